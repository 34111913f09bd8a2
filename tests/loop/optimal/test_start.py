"""Starting from an earlier timetable."""

import pytest

import ttapc
from support.commands import ttapc_cli
from support.lines import faults


@pytest.fixture
def corridor(examples):
    return ttapc.read("oss-wijchen.yaml", "oss-wijchen-works.yaml")


def first_cost(result):
    return next(moment.best for moment in result.course if moment.best is not None)


def test_a_valid_timetable_is_the_first_answer(corridor):
    cold = ttapc.solve(corridor)
    warm = ttapc.solve(corridor, start=cold.solution)
    assert first_cost(warm) == warm.objective == cold.objective < first_cost(cold) and warm.status == "optimal"


def test_it_is_repaired_for_new_overrules_and_other_works(corridor, examples):
    earlier = ttapc.solve(corridor)
    keep = [earlier.summary.cancelled[0].service]
    cold, warm = (ttapc.solve(corridor, keep=keep, start=start) for start in (None, earlier.solution))
    assert (warm.status, warm.objective) == ("optimal", cold.objective) and first_cost(warm) <= first_cost(cold)
    for changed in ttapc.read("oss-wijchen.yaml", "oss-wijchen-works.yaml", 1), ttapc.read("oss-wijchen.yaml"):
        assert ttapc.solve(changed, start=earlier.solution).objective == ttapc.solve(changed).objective


def test_a_run_continues_from_its_own_output(examples):
    assert ttapc_cli("run", "toy.yaml", "--no-report").returncode == 0
    again = ttapc_cli("run", "toy.yaml", "--no-report", "--from", "out/solution.json", "--keep", "S4")
    assert again.returncode == 0 and "610" in again.stdout


def test_a_start_that_does_not_fit_is_refused(corridor, examples, tmp_path):
    ttapc.solve(ttapc.read("toy.yaml")).write(tmp_path, report=False)
    (fault,) = faults(ttapc.solve, corridor, start=tmp_path / "solution.json")
    assert "none of its services" in fault.cause and fault.line
    assert (
        "only the optimal" in faults(ttapc.solve, corridor, strategy="mip", start=tmp_path / "solution.json")[0].cause
    )
