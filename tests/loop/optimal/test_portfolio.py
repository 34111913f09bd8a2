"""Hard clusters: the processes, and what happens when one ends."""

import shutil

import psutil
import pytest

import ttapc
from support.effort import by_portfolio, slow
from support.random_instances import random_instance
from ttapc.backends.confirmed import Confirmed
from ttapc.backends.embedded import Embedded
from ttapc.formats.native.solution import solution_json
from ttapc.loop.clock import Clock

EARLY = ttapc.Tuning(portfolio_after=0, turn=2, overlap=-1)


@pytest.fixture
def corridor(examples):
    return ttapc.read("oss-wijchen.yaml", "oss-wijchen-works.yaml")


def workers():
    return [child for child in psutil.Process().children() if "loop.pool" in " ".join(child.cmdline())]


@pytest.mark.parametrize("off", [[], ["windows"], ["flow", "mip"], ["times"], ["lns"]])
@slow
def test_a_portfolio_reaches_the_same_optimum(corridor, off):
    expected = ttapc.solve(corridor).objective
    result = ttapc.solve(corridor, threads=1, without=off, tuning=by_portfolio())
    assert (result.status, result.objective) == ("optimal", expected)
    assert all(moment.bound <= expected for moment in result.course)


def test_the_result_is_the_same_in_one_process_and_in_several(corridor):
    seen = []
    alone = ttapc.solve(corridor, threads=1, tuning=EARLY)
    shared = ttapc.solve(corridor, threads=3, tuning=EARLY, on_progress=lambda _: seen.append(len(workers())))
    assert solution_json(corridor, alone.solution) == solution_json(corridor, shared.solution)
    assert alone.statistics == shared.statistics and max(seen) >= 1 and not workers()


def test_a_killed_worker_loses_nothing(corridor):
    killed = []

    def kill(_):
        for worker in workers():
            killed.append(worker.kill())

    result = ttapc.solve(corridor, threads=2, tuning=EARLY, on_progress=kill)
    assert killed and (result.status, result.objective) == ("optimal", ttapc.solve(corridor, threads=1).objective)


def test_a_stop_keeps_the_best_and_leaves_no_process(corridor):
    clock = Clock()
    result = ttapc.solve(
        corridor,
        threads=2,
        tuning=EARLY,
        clock=clock,
        on_progress=lambda _: setattr(clock, "interrupted", bool(workers())),
    )
    assert result.interrupted and not ttapc.check(corridor, result.solution)
    assert not psutil.wait_procs(workers(), timeout=20)[1]


def test_a_small_cluster_on_a_coarse_grid_is_settled_by_cores():
    instance = random_instance(3978)
    result = ttapc.solve(instance)
    assert (result.status, result.objective) == ("optimal", ttapc.solve(instance, strategy="maxsat").objective)
    assert result.statistics.lp_solves < 200


@pytest.mark.skipif(not shutil.which("cadical"), reason="needs the cadical program")
def test_a_program_confirms_the_bound_in_few_launches(corridor):
    result = ttapc.solve(corridor, backend="cadical")
    assert (result.status, result.objective) == ("optimal", ttapc.solve(corridor).objective)
    assert 0 < result.statistics.confirmations < result.statistics.solver_calls / 4
    assert "cadical program" in result.solution.solvers["SAT"]


def test_a_judge_that_disagrees_stops_the_proof():
    with Confirmed(Embedded(), Embedded("minisat22")).open() as session:
        session.add([(1, 2), (-1, 2)])
        session.confirm([-2])
        with pytest.raises(ttapc.BackendError, match=r"minisat22 .* finds a model"):
            session.confirm([-1])
