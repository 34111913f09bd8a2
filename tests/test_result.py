"""What a new result does with the folder's earlier one."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli


def poor(instance, **overrules):
    """As a search that is stopped early leaves it: valid, dear and unproved."""
    result = ttapc.solve(instance, **overrules)
    dear = ttapc.solve(instance, drop=["S1", "S2", "S3", "S4"]).solution
    solution = replace(result.solution, timetable=dear.timetable, objective=dear.objective, status="feasible", bound=0)
    return replace(result, status="feasible", solution=solution, bound=0)


@pytest.fixture
def toy(examples):
    ttapc.solve(instance := ttapc.read("toy.yaml")).write("out", report=False)
    return instance


def test_the_better_timetable_stays_with_its_proof_however_often_a_run_is_stopped(toy):
    for _ in range(2):
        kept = poor(toy).or_earlier("out")
        assert (kept.status, kept.objective, kept.bound) == ("optimal", 212, 212) and not ttapc.check(
            toy, kept.solution
        )
        kept.write("out", report=False)


def test_a_proof_does_not_outlive_its_problem(toy):
    wider = ttapc.read("toy.yaml", max_deviation=4)
    kept = poor(wider).or_earlier("out")
    assert (kept.status, kept.objective, kept.bound) == ("feasible", 212, 0) and ttapc.solve(wider).objective < 212


def test_a_timetable_that_does_not_answer_this_problem_is_not_kept(toy):
    for result in poor(ttapc.read("toy.yaml", close=[("B", "C")])), poor(toy, drop=["S1"]):
        assert result.or_earlier("out") is result


def test_a_file_is_not_taken_at_its_word(toy):
    result, path = poor(toy), Path("out/solution.json")
    document = json.loads(path.read_text())
    path.write_text(json.dumps(document | {"objective": 1, "bound": 1}))
    assert (result.or_earlier("out").objective, result.or_earlier("out").status) == (212, "feasible")
    for text in json.dumps(document | {"turnarounds": []}), "{":
        path.write_text(text)
        assert result.or_earlier("out") is result


def test_decode_leaves_nothing_of_an_earlier_run(examples):
    from pysat.formula import CNF
    from pysat.solvers import Solver

    ttapc.solve(ttapc.read("toy.yaml")).write("out")
    compiled = ttapc.compile(ttapc.read("toy.yaml", max_deviation=10), "formula")
    with Solver(bootstrap_with=CNF(from_file=str(compiled.formula))) as solver:
        assert solver.solve()
        Path("model.txt").write_text(" ".join(map(str, solver.get_model())))
    ttapc_cli("decode", compiled.map, "model.txt")
    assert sorted(path.name for path in Path("out").iterdir()) == ["solution.json", "timetable.csv"]
