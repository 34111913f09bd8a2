"""Cardinality constraints, held against every assignment of their inputs."""

from itertools import product

from hypothesis import example, given
from hypothesis import strategies as st
from pysat.solvers import Solver

from ttapc.compiler.clauses import Pool
from ttapc.compiler.counting import Tally, at_most, exactly


def assignments(variables):
    return product(*((v, -v) for v in range(1, variables + 1)))


# Above eight literals the encoding changes.
@given(
    st.integers(0, 10).flatmap(lambda n: st.tuples(st.lists(st.booleans(), min_size=n, max_size=n), st.integers(0, n)))
)
def test_at_most_and_exactly_count(case):
    signs, many = case
    literals = [v if positive else -v for v, positive in enumerate(signs, 1)]
    for encode, allowed in (at_most, range(many + 1)), (exactly, [many]):
        pool = Pool()
        pool.new(len(literals))
        clauses = encode(pool, literals, many)
        assert all(abs(literal) <= pool.top for clause in clauses for literal in clause)
        with Solver(name="minisat22", bootstrap_with=clauses) as solver:
            for values in assignments(len(literals)):
                assert solver.solve(values) == (len(set(values) & set(literals)) in allowed)


@given(st.lists(st.lists(st.sampled_from([1, 2, 3, 4, 5, -1, -2]), max_size=4) | st.integers(1, 7), max_size=7))
@example([[1, 2], 4, [3, 3, 4, 5]])
def test_a_tally_keeps_counting_as_literals_join(steps):
    """A list of literals joins, and a number asks for that level."""
    pool = Pool()
    pool.new(5)
    tally, joined, levels = Tally(pool), [], {}
    with Solver(name="minisat22") as solver:
        for step in [*steps, 2]:
            if isinstance(step, list):
                tally.include(step)
                joined += step
            else:
                level = tally.at_least(step)
                assert levels.setdefault(step, level) == level
            solver.append_formula(tally.take())
        assert tally.size == len(joined)
        for values, (many, level) in product(assignments(5), levels.items()):
            assert solver.solve([*values, -level]) == (sum(literal in values for literal in joined) < many)
            assert solver.solve([*values, level])


@given(st.lists(st.integers(1, 40), min_size=1, max_size=6), st.lists(st.integers(1, 120), min_size=1, max_size=4))
def test_a_rounded_sum_never_overstates_and_loses_little(weights, asked):
    pool = Pool()
    pool.new(len(weights))
    first, second = Tally(pool, digits=3), Tally(pool, digits=3)
    weights = [first.rounded(weight) for weight in weights]
    first.add([{weight: v} for v, weight in enumerate(weights[:3], 1)])
    total = Tally(pool, (first, second), digits=3)
    levels = {many: total.at_least(many) for many in asked[:1]}
    second.add([{weight: v} for v, weight in enumerate(weights[3:], 4)])
    levels |= {many: total.at_least(many) for many in asked}
    with Solver(name="minisat22", bootstrap_with=total.take()) as solver:
        for values, (many, level) in product(assignments(len(weights)), levels.items()):
            exact = sum(weight for weight, value in zip(weights, values, strict=True) if value > 0)
            if exact < many:
                assert solver.solve([*values, -level])
            elif exact * 0.8**4 >= many:  # three sums and the level each lose less than a fifth
                assert not solver.solve([*values, -level])
