"""The count against a slow one, and the search and its bound against brute force."""

from dataclasses import replace

import pytest

import ttapc
from support.brute_force import valid_timetables
from support.effort import slow, some
from support.journeys import slow_count, with_random_demand
from support.lines import faults, line, train
from support.random_instances import day_document, instance_of, random_instance
from ttapc.model.instance import Demand, Wish
from ttapc.model.journeys.loss import count_of
from ttapc.model.timetable import planned_times


def case(seed, tiny):
    day = seed % 3 == 0
    return with_random_demand(
        instance_of(day_document(seed, tiny)) if day else random_instance(seed, tiny, seed % 2), seed
    )


def hourly(*rows):
    return Demand([Wish(*row, 0, 600) for row in rows])


@pytest.mark.parametrize("seed", range(0, 36, 6))
def test_the_count_is_that_of_a_slow_one(seed):
    compared = 0
    for instance in (case(own, tiny=False) for own in range(seed, seed + 6)):
        if solution := ttapc.solve(instance, objective="costs", gap=0.9).solution:
            assert solution.journeys == pytest.approx(slow_count(instance, solution.timetable.times), abs=0.06)
            assert count_of(instance)(solution.timetable.times).minutes == pytest.approx(solution.journeys[2], abs=0.06)
            compared += 1
    assert compared


@pytest.mark.parametrize("seed", some(range(0, 60, 15), 4))
@slow
def test_the_least_loss_lies_between_the_bound_and_the_answer(seed):
    excess = []
    for instance in (case(own, tiny=True) for own in range(seed, seed + 15)):
        result, cheapest = ttapc.solve(instance), ttapc.solve(instance, objective="costs")
        if result.solution is None:
            assert result.status == cheapest.status == "infeasible"
            continue
        count, own = count_of(instance), result.solution
        least = min(count(t.times, with_legs=False).minutes for t in valid_timetables(instance))
        assert own.least_lost - 0.06 <= least <= result.minutes_lost + 0.06 <= cheapest.minutes_lost + 0.06
        assert own.status == "feasible" or result.minutes_lost == pytest.approx(least, abs=0.06)
        assert own.bound <= own.objective and not ttapc.check(instance, own)
        excess.append(result.minutes_lost > least + 0.06)
    assert excess and sum(excess) <= len(excess) / 4


def rivals(**more):
    """One of two trains must go, and the dearer one is the emptier."""
    services = train("Full", "A 0, B 10"), train("Empty", "B 0, A 10", costs={"cancel": 500})
    works = [{"between": ["A", "B"], "tracks": 1}]
    return line(*services, *more.pop("others", ()), works=works, rules={"max_deviation": 1}, **more)


def test_the_train_that_people_use_is_kept_and_others_stay_as_planned():
    others = train("Far", "B 30, C 40"), train("G", "C 30, B 45", kind="freight", costs={"cancel": 1})
    instance, demand = rivals(others=others), hourly(("A", "B", 100), ("B", "A", 2), ("B", "C", 9))
    counted, best = (ttapc.solve(instance, demand=demand, objective=word) for word in ("costs", None))
    assert (counted.minutes_lost, counted.objective, counted.status) == (6000, 100, "optimal")
    assert (best.minutes_lost, best.objective, best.status, best.bound) == (120, 500, "feasible", 100)
    assert [s.id for s in instance.services if best.solution.timetable.times[s.id] != planned_times(s)] == ["Empty"]


def test_a_closure_and_a_slow_run_force_a_loss_that_is_proved():
    demand, services = hourly(("A", "B", 10)), [train("T", "A 0, B 10")]
    closed = ttapc.solve(line(*services, works=[{"between": ["A", "B"], "tracks": 0}]), demand=demand)
    assert (closed.status, closed.solution.least_lost, closed.solution.journeys.give_up) == ("optimal", 600, 10)
    slow = line(*services, works=[{"between": ["A", "B"], "extra_run": 4}], points={"A": {"fixed": True}})
    result = ttapc.solve(slow, demand=demand)
    assert (result.status, result.minutes_lost) == ("optimal", 40)
    assert result.summary.proof == "Proved optimal: no timetable costs passengers less."
    lying = replace(result.solution, least_lost=10)
    assert "does not reach the minutes lost" in ttapc.check(slow, lying)[0].text


def test_a_connection_is_held_where_the_costs_would_break_it():
    services = train("In", "A 0, B 10"), train("On", "B 13, C 23")
    instance = line(*services, works=[{"between": ["A", "B"], "extra_run": 2}], points={"A": {"fixed": True}})
    counted, best = (ttapc.solve(instance, demand=hourly(("A", "C", 50)), objective=o) for o in ("costs", "passengers"))
    assert (counted.minutes_lost, best.minutes_lost) == (3000, 100)
    assert counted.summary.journeys.missed == [("B", "In to On", "50", "2 min short")]
    assert not best.summary.journeys.missed
    assert "for the passengers" in next(row.reason for row in best.summary.moved if row.service == "On")


def test_no_one_boards_where_that_is_forbidden():
    instance = line(train("T", "A 0, B 5 6, C 10"))
    [service] = instance.services
    route = service.route[0], service.route[1]._replace(pickup="never"), service.route[2]
    instance = replace(instance, services=(replace(service, route=route),))
    result = ttapc.solve(instance, demand=hourly(("A", "B", 3), ("B", "C", 7)))
    assert result.solution.journeys.passengers == 3
    assert list(result.summary.journeys.notes) == ["Left out: 7 passengers who have no journey in the plan either."]


def test_an_earlier_timetable_that_loses_less_is_kept(tmp_path):
    instance = replace(rivals(), demand=hourly(("A", "B", 100), ("B", "A", 2)))
    ttapc.solve(instance).write(tmp_path)
    worse = ttapc.solve(instance, objective="costs")
    worse = replace(worse, status="feasible", solution=replace(worse.solution, status="feasible", least_lost=0))
    assert worse.or_earlier(tmp_path).minutes_lost == 120


def test_objectives_that_make_no_sense_are_refused():
    assert "needs a demand" in faults(ttapc.solve, rivals(), objective="passengers")[0].cause
    [fault] = faults(ttapc.solve, rivals(), demand="estimate", objective="passengers", strategy="mip")
    assert "only the optimal strategy" in fault.cause
    assert ttapc.solve(rivals(), demand="estimate", strategy="mip").solution.least_lost is None
