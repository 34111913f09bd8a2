"""Every backend, for real, against a count of all assignments."""

import random
from itertools import combinations, product

import pytest

from support.commands import real
from support.effort import some
from ttapc.backends.dimacs import satisfies
from ttapc.backends.mus import ALGORITHMS, mus
from ttapc.backends.protocol import Stopped, is_true
from ttapc.backends.registry import BUILT_IN
from ttapc.loop.clock import Clock

SAT = [entry.name for entry in BUILT_IN if entry.kind != "maxsat"]
MAXSAT = [entry.name for entry in BUILT_IN if entry.kind == "maxsat"]
VARIABLES = 5
ASSIGNMENTS = list(product(*((v, -v) for v in range(1, VARIABLES + 1))))


def random_clauses(rng, count):
    """So few variables make many duplicates, which is where MUSer2 goes wrong."""
    return [
        [rng.choice((v, -v)) for v in rng.sample(range(1, VARIABLES + 1), rng.choice((1, 2, 2)))] for _ in range(count)
    ]


def satisfiable(clauses):
    return any(satisfies(assignment, clauses) for assignment in ASSIGNMENTS)


def pigeons(holes):
    seats = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    return seats + [[-a, -b] for column in zip(*seats, strict=True) for a, b in combinations(column, 2)]


@pytest.mark.parametrize(
    ("name", "algorithm"), [*product(SAT, ["auto"]), *product(["embedded", "cadical"], ALGORITHMS)]
)
def test_verdicts_are_right_and_every_mus_is_minimal(name, algorithm):
    backend, verdicts = real(name), set()
    for seed in range(12):
        rng = random.Random(seed)
        hard = random_clauses(rng, rng.choice((0, 2, 8)))
        groups = {VARIABLES + 1 + i: random_clauses(rng, 2) for i in range(rng.randint(1, 7))}

        def under(selectors, hard=hard, groups=groups):
            return hard + [clause for selector in selectors for clause in groups[selector]]

        with backend.open() as session:
            session.add(hard)
            session.add([[*clause, -selector] for selector, own in groups.items() for clause in own])
            verdict = session.solve(list(groups))
            verdicts.add(verdict)
            assert verdict == satisfiable(under(groups))
            if verdict:
                assert all(any(is_true(session.model(), literal) for literal in clause) for clause in under(groups))
            else:
                found = mus(session, list(groups), algorithm=algorithm)
                assert not satisfiable(under(found))
                assert all(satisfiable(under(set(found) - {spare})) for spare in found)
    assert verdicts == {True, False}


@pytest.mark.parametrize("name", SAT)
def test_empty_formulas_and_empty_clauses(name):
    with real(name).open() as session:
        assert session.solve()
        assert session.solve([3, -4]) and is_true(session.model(), 3)
        session.add([[]])
        assert not session.solve()


@pytest.mark.parametrize("name", SAT)
def test_a_variable_may_first_appear_after_a_solve(name):
    with real(name).open() as session:
        session.add([[v, -v - 1] for v in range(5, 400)])
        assert session.solve([400]) and session.solve([-1, 2])
        session.add([[3, 1]])
        assert not session.solve([-1, -3])


@pytest.mark.parametrize("name", MAXSAT)
def test_maxsat_optima(name):
    for seed in some(range(0, 15, 5 if name == "aperture" else 1)):  # it takes seconds over the smallest formula
        rng = random.Random(seed)
        hard, soft = random_clauses(rng, rng.randint(1, 7)), [(rng.randint(1, 9), c) for c in random_clauses(rng, seed)]
        costs = [sum(w for w, c in soft if not satisfies(a, [c])) for a in ASSIGNMENTS if satisfies(a, hard)]
        found = real(name).optimise(hard, soft)
        assert (found and found.cost) == min(costs, default=None)


@pytest.mark.parametrize("name", ["embedded", "minisat22", "lingeling", "minisat", "rc2", "clasp"])
def test_a_call_that_would_take_years_can_be_stopped(name):
    backend, clock = real(name), Clock(0.3)
    with pytest.raises(Stopped):
        if name in MAXSAT:
            backend.optimise(pigeons(20), [(1, [1])], clock)
        with backend.open(clock) as session:
            # Lingeling sees through the plain pigeonhole formula.
            rng = random.Random(0)
            session.add([[rng.choice((v, -v)) for v in rng.sample(range(1, 900), 3)] for _ in range(4000)])
            session.solve()
