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
    """A list of literals joins, and a number asks for that level. As in the search, each literal joins in one step."""
    pool = Pool()
    pool.new(5)
    tally, joined, levels = Tally(pool), [], {}
    with Solver(name="minisat22") as solver:
        for step in [*steps, 2]:
            if isinstance(step, list):
                fresh = [literal for literal in step if literal not in joined]
                tally.include(fresh)
                joined += fresh
            else:
                level = tally.at_least(step)
                assert levels.setdefault(step, level) == level
            solver.append_formula(tally.take())
        assert tally.size == len(joined)
        for values, (many, level) in product(assignments(5), levels.items()):
            assert solver.solve([*values, -level]) == (sum(literal in values for literal in joined) < many)
            assert solver.solve([*values, level])
