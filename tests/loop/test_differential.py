from dataclasses import replace

import pytest

import ttapc
from support.differential import TooLittleCompared, compare
from support.effort import by_portfolio, slow, some
from support.random_instances import halt_document, instance_of, with_candidates

# A variable that Lingeling first meets in an assumption; a gap that is smaller than one step of the objective.
ONCE_FAILED = 10386, 10925
TOO_LONG = 6  # this one alone takes over a minute


@pytest.mark.parametrize("seed", [seed for seed in (*some(range(100), 7), *ONCE_FAILED) if seed != TOO_LONG])
def test_strategies_backends_and_brute_force_agree(seed):
    status, _ = compare(seed)
    assert status in ("optimal", "infeasible")


@pytest.mark.parametrize("seed", [0, 1])
def test_searches_that_run_out_of_time_do_not_count_as_agreeing(seed):
    with pytest.raises(TooLittleCompared):
        compare(seed, limit=1e-9)


def test_a_strategy_with_another_optimum_is_noticed(monkeypatch):
    solve = ttapc.solve

    def dearer(instance, **variant):
        result = solve(instance, **variant)
        if variant["strategy"] != "maxsat":
            return result
        return replace(result, solution=replace(result.solution, objective=result.objective + 1))

    monkeypatch.setattr(ttapc, "solve", dearer)
    with pytest.raises(AssertionError, match=r"maxsat.*expected"):
        compare(0, halt=True)


@pytest.mark.parametrize("seed", [*some(range(6)), *some(range(8, 140, 4), 5), *some([26, 31, 58, 101])])
@slow
def test_they_agree_on_stations_and_passengers(seed):
    status, _ = compare(seed, detailed=True)
    assert status in ("optimal", "infeasible")


@pytest.mark.parametrize("seed", some(range(40), 5))
@slow
def test_they_agree_on_turning_on_single_track(seed):
    status, _ = compare(seed, halt=True)
    assert status == "optimal"


@pytest.mark.parametrize("seed", [*some(range(20), 7), *some(range(20, 180, 4), 5)])
def test_they_agree_on_days(seed):
    status, _ = compare(seed, day=True)
    assert status in ("optimal", "infeasible")


@pytest.mark.parametrize("kind", ["detailed", "halt", "day"])
@pytest.mark.parametrize("seed", some(range(0, 96, 4), 8))
@slow
def test_they_agree_on_optional_trains(seed, kind):
    status, _ = compare(seed, candidates=True, **{kind: True})
    assert status in ("optimal", "infeasible")


def test_a_focus_takes_in_the_train_at_which_a_halt_is_counted():
    instance = instance_of(with_candidates(halt_document(6), 6))
    assert ttapc.solve(instance, tuning=by_portfolio(0), threads=1).objective == ttapc.solve(instance).objective
