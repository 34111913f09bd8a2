"""The formula's models are exactly the timetables that the checker accepts."""

from itertools import product

import pytest
from pysat.solvers import Solver

import ttapc
from support.brute_force import optimum, valid_timetables
from support.effort import some
from support.random_instances import random_instance
from ttapc.backends.rc2 import Rc2
from ttapc.compiler.clauses import expand
from ttapc.compiler.formula import Formula
from ttapc.model.network.derive import derive
from ttapc.model.network.scope import whole
from ttapc.model.network.timetables import as_timetable


def models(formula):
    """As times and turnarounds. Variables that mean neither, such as a cancelled event's, are projected away."""
    network, found = formula.network, set()
    width = getattr(formula.times, "modulus", None)
    with Solver(name="minisat22", bootstrap_with=formula.clauses()) as solver:
        solver.add_clause([formula.pool.top + 1])
        while solver.solve():
            model = solver.get_model()
            adjustment = formula.adjustment(model)
            pairs = [pair for turn, pair in formula.skeleton.turns.items() if model[turn - 1] > 0]
            ends = (
                [(network.service_id(network.events[e].service), network.events[e].position) for e in p] for p in pairs
            )
            found.add((tuple(as_timetable(network, adjustment).times.values()), frozenset((*a, *d) for a, d in ends)))
            meaningful = [*formula.runs.values(), *formula.skeleton.turns]
            for event, (first, low, high) in formula.times.domains.items():
                if network.events[event].part not in adjustment.cancelled:
                    meaningful += range(first, first + (width - 1 if width else high - low))
            solver.add_clause([-model[variable - 1] for variable in meaningful])
    return found


@pytest.mark.parametrize("detailed", [False, True])
@pytest.mark.parametrize("seed", some(range(60)))
def test_models_are_the_valid_timetables(seed, detailed):
    instance = random_instance(seed, tiny=True, detailed=detailed)
    network = derive(instance)
    expected = {
        (tuple(t.times.values()), frozenset(turn[1:] for turn in t.turnarounds)) for t in valid_timetables(instance)
    }
    for encoding in ("shift", "clock"):
        assert models(Formula(network, whole(network), encoding)) == expected


@pytest.mark.parametrize("detailed", [False, True])
@pytest.mark.parametrize("seed", some(range(60, 90)))
def test_the_weighted_optimum_is_the_instances(seed, detailed):
    instance = random_instance(seed, tiny=True, detailed=detailed)
    network = derive(instance)
    formula = Formula(network, whole(network))
    found = Rc2().optimise(formula.clauses(), [(w, c) for w, block in formula.penalties() for c in block.clauses()])
    assert (found and pytest.approx(found.cost * network.cost_unit)) == optimum(instance)


@pytest.mark.parametrize(("seed", "detailed"), [*product(some(range(30)), [False]), *product(some(range(15)), [True])])
def test_folding_keeps_exactly_the_same_cancellations_possible(seed, detailed):
    network = derive(random_instance(seed, detailed=detailed))
    answers = []
    for folded in (False, True):
        formula = Formula(network, whole(network), folded=folded)
        runs = list(formula.runs.values())
        with Solver(name="minisat22", bootstrap_with=formula.clauses()) as solver:
            choices = product(*((literal, -literal) for literal in runs[:7]))
            answers.append([(solver.solve(choice), solver.solve([*choice, *runs[7:]])) for choice in choices])
    assert answers[0] == answers[1]


def test_the_cnf_asks_whether_everything_open_can_run(examples):
    answers = []
    for works in (None, "toy-works.yaml"):
        network = derive(ttapc.read("toy.yaml", works))
        formula = Formula(network, whole(network))
        demands = expand(block for group in formula.demands() for block in group.blocks)
        with Solver(bootstrap_with=[*formula.clauses(), *demands]) as solver:
            answers.append(solver.solve())
    assert answers == [False, True]
