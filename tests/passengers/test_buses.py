"""The replacement buses on a line from A to E, of which B–D is closed."""

from dataclasses import replace

import pytest

import ttapc
from support.lines import line, line_document, train
from support.random_instances import instance_of
from ttapc.model.instance import Demand, Wish
from ttapc.model.journeys.buses import BUS_SPEED, bus_journeys, transfer_ticks
from ttapc.model.journeys.estimate import from_timetable
from ttapc.model.journeys.loss import count_of
from ttapc.model.timetable import as_run
from ttapc.report.findings.summary import Summary

# Two stations are 5.56 km apart, which takes an assumed bus 11 minutes.
POINTS = {name: {"lat": 50 + n / 20, "lon": 8, "turning": name in "BD"} for n, name in enumerate("ABCDE")}
EXPRESS, STOPPING = {"bus": ["B", "D"], "minutes": 15}, {"bus": ["B", "D"], "minutes": 20, "calls": ["C"]}


def up(start):
    calls = (f"{at} {start + 5 * n} {start + 5 * n}" for n, at in enumerate("BCD", 1))
    return train(f"U{start}", f"A {start}, {', '.join(calls)}, E {start + 20}", series="U")


def closed(*replacement, starts=range(600, 721, 30), works=None, **more):
    """Nothing moves, so that the times are those of the plan."""
    works, rules = [{"between": ["B", "D"], "tracks": 0} | (works or {})], {"max_deviation": 0}
    keys = {"day": True, "points": POINTS, "works": works, "rules": rules, "replacement": list(replacement)} | more
    return line(*map(up, starts), stations="ABCDE", **keys)


def buses(instance):
    solution = ttapc.solve(instance, threads=1).solution
    return list(bus_journeys(as_run(instance, solution), solution.timetable, BUS_SPEED))


def told(bus):
    calls = ", ".join(f"{visit.at} {visit.dep // 60}" for visit in bus.visits)
    return f"{bus.feeds} > {calls} > {bus.meets}"


def test_a_stated_bus_keeps_its_times_and_the_last_one_runs_on():
    found = buses(closed(STOPPING | {"change": 2}))
    assert [told(bus) for bus in found[::4]] == [
        "U600 > B 607, C 617, D 627 > U630",
        "U720 > B 727, C 737, D 748, E 759 > ",
    ]
    assert [(bus.stated, bus.runs_on) for bus in found] == [(True, False)] * 4 + [(True, True)]


def test_a_station_that_an_express_skips_keeps_a_stopping_bus():
    assumed, express = "U600 > B 610, C 622, D 633 > U630", "U600 > B 608, D 623 > U630"
    assert [told(bus) for bus in buses(closed(EXPRESS))[:2]] == [express, assumed]
    both = buses(closed(EXPRESS, STOPPING))
    assert len(both) == 10 and all(bus.stated for bus in both)


def test_outside_its_hours_the_buses_are_assumed():
    found = buses(closed(STOPPING | {"start": "10:30", "end": "11:30"}))
    assert [bus.stated for bus in found] == [False, True, True, False, False]


def test_a_thinned_train_gets_no_bus():
    found = buses(closed(STOPPING, {"thin": "U", "every": 60}))
    assert [(bus.replaces, bus.meets) for bus in found] == [("U600", "U660"), ("U660", "U720"), ("U720", "")]


def test_a_bus_before_the_first_train_starts_further_back():
    instance = closed(STOPPING)
    timetable = ttapc.solve(instance, threads=1).solution.timetable
    times = {**timetable.times, "U600": ((None, None),) * 3 + timetable.times["U600"][3:]}
    first = next(bus_journeys(instance, replace(timetable, times=times), BUS_SPEED))
    assert told(first) == " > A 580, B 592, C 602, D 612 > U600" and first.starts_back


def test_in_a_period_a_bus_meets_the_next_train_that_comes_round():
    assert [told(bus) for bus in buses(closed(STOPPING, starts=(20, 50), day=False))] == [
        "U20 > B 28, C 38, D 48 > U50",
        "U50 > B 58, C 68, D 78 > U20",
    ]


@pytest.mark.parametrize("stated, change", [((), 5), ((STOPPING,), 3), ((STOPPING, EXPRESS), 3)])
def test_shuttles_are_timed_by_the_buses_that_run(stated, change):
    arrives = min(bus.visits[-1].arr for bus in buses(closed(*stated))) // 60
    assert transfer_ticks(closed(*stated), "B", "D") == 10 * (arrives + change - 605)


def test_a_bus_from_the_terminus_leaves_no_last_passenger_behind():
    instance = closed({"bus": ["A", "D"], "minutes": 25, "change": 4})
    stated = [told(bus) for bus in buses(instance) if bus.stated]
    assert stated[-2:] == [" > A 706, D 731 > U720", " > A 720, D 746, E 757 > "]
    assert transfer_ticks(instance, "B", "D") == 10 * (25 + 2 * 4 - 5)


def test_the_verdict_has_the_true_times_and_the_buses():
    instance = closed(STOPPING, works={"start": "10:30", "end": "12:00"})
    passengers = ttapc.solve(instance, threads=1).summary.passengers
    assert passengers.unserved == ["C (10:10–12:10)"]
    assert passengers.bus_trips == ["3 bus trips in the day, from 10:38 to 11:38. Times are as stated."]
    passengers = ttapc.solve(closed(), threads=1).summary.passengers
    assert passengers.unserved == ["C (all day)"] and "Times are assumed" in passengers.bus_trips[0]
    assert passengers.bus_trips[1:] == ["The 12:10 from B runs on to E, for the last passengers."]


def test_with_a_stated_bus_the_search_minimises_the_loss_with_buses():
    """No one gets through by train alone, so that no shift would change that count."""
    demand, rules = Demand([Wish("A", "E", 100, 5700, 6600)]), {"max_deviation": 5}
    instance = replace(closed(STOPPING | {"minutes": 36}, rules=rules, journeys={"give_up": 200}), demand=demand)
    cheapest, best = (ttapc.solve(instance, threads=1, objective=goal).solution for goal in ("costs", "passengers"))
    assert best.minimised == best.journeys_with_buses.minutes_lost < cheapest.journeys_with_buses.minutes_lost - 500
    assert best.journeys.minutes_lost == 100 * 200 and best.status == "feasible" and not ttapc.check(instance, best)
    assert count_of(instance).with_buses(best.timetable) == pytest.approx(best.minimised, abs=0.06)
    summary = Summary.of(instance, best)
    assert summary.totals == best.journeys_with_buses and "at B bus, at D U" in summary.journeys.suffering[0].after


def test_the_search_keeps_shuttles_that_passengers_would_do_without():
    """Without them the bus would run through to E, and save a change."""
    down = train("D600", "E 600, D 605 605, C 610 610, B 615 615, A 620")
    keys = {"stations": "ABCDE", "day": True, "points": POINTS, "works": [{"between": ["B", "D"], "tracks": 0}]}
    trains = (own | {"stock": "unit"} for own in (up(600), down))
    instance = line(
        *trains,
        replacement=[{"shuttle": ["D", "E"], "every": 60}, STOPPING | {"minutes": 40}],
        journeys={"give_up": 999},
        **keys,
    )
    instance = replace(instance, demand=Demand([Wish("C", "E", 10, 5700, 6600)]))
    cheapest, best = (ttapc.solve(instance, threads=1, objective=goal).solution for goal in ("costs", "passengers"))
    assert len(best.timetable.extra) == len(cheapest.timetable.extra) > 0
    idle = {train.id: ((None, None),) * 2 for train in best.timetable.extra}
    without = replace(best.timetable, times={**best.timetable.times, **idle})
    assert count_of(as_run(instance, best)).with_buses(without) < best.minimised


def test_an_estimate_follows_the_hour_and_the_weekday():
    def passengers(day, hour):
        demand = from_timetable(closed(starts=(480, 720, 1440), day=day))
        return sum(wish.passengers for wish in demand.wishes if wish.start == 600 * hour)

    monday, saturday = "2099-05-04", "2099-05-09"
    assert 0 < passengers(monday, 24) < passengers(saturday, 8) < passengers(saturday, 12) < passengers(monday, 8)
    assert passengers(True, 8) == passengers(monday, 8)


def branched(*replacement, calls_at_c=True, other="B 630, F 636 637, D 643 644, E 650"):
    """With a second way from B to D, by F, which has a train of its own."""
    trains = up(600), up(660), train("L", other)
    document = line_document(*trains, stations="ABCDE", day=True, points=POINTS, replacement=list(replacement))
    document["points"].append({"id": "F", "lat": 50.1, "lon": 8.05})
    document["sections"] += [{"between": ["B", "F"]}, {"between": ["F", "D"]}]
    for service in document["services"][:2] if not calls_at_c else ():
        service["route"][2] = {"at": "C", "pass": service["route"][2]["dep"]}
    works = [{"between": ["B", "C"], "tracks": 0}]
    services, costs = [own | {"stock": "unit"} for own in trains], {"passenger": {"empty_run": 0}}
    return instance_of(document | {"works": works, "services": services, "costs": costs})


def test_a_diverted_train_gets_a_bus_only_for_the_calls_that_it_loses():
    diversion = {"divert": "U", "via": ["F"]}
    assert buses(branched(diversion, EXPRESS, calls_at_c=False)) == []
    assert told(buses(branched(diversion))[0]).startswith("U600-diverted > B 610, C 622, D 633 > ")


def test_a_bus_across_to_another_line_follows_the_trains_that_are_cut():
    across = {"bus": ["B", "F"], "minutes": 9}
    stated = [told(bus) for bus in buses(branched(across, other="F 637, D 643 644, E 650")) if bus.stated]
    assert stated == ["U600 > B 608, F 617 > L", "U660 > B 668, F 678, D 692, E 703 > "]


def test_without_distances_an_assumed_bus_has_the_pace_of_a_stated_one():
    instance = closed(EXPRESS | {"minutes": 16}, points={at: {"turning": True} for at in "BD"})
    assert told(buses(instance)[1]) == "U600 > B 610, C 619, D 627 > U630"
