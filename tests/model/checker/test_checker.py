from dataclasses import replace

import pytest

from support.lines import kinds, line, retimed, train
from ttapc.model.checker import check, conflicts_without_works, plan_conflicts, planned_timetable
from ttapc.model.timetable import Turnaround, cost


@pytest.mark.parametrize(
    ("first", "second", "broken"),
    [
        ("A 0, B 10", "A 3, B 13", []),
        ("A 0, B 10", "A 2.9, B 13", ["headway"]),
        ("A 0, B 10", "A 5, B 12.9", ["headway"]),
        ("A 58, B 68", "A 1, B 11", []),
        ("A 58, B 68", "A 0.9, B 11", ["headway"]),
        ("A 0, B 20", "A 5, B 10", ["headway"]),
    ],
)
def test_headway_holds_at_both_ends_and_across_the_hour(first, second, broken):
    services = train("S", first), train("T", second)
    assert kinds(plan_conflicts(line(*services))) == broken
    assert not plan_conflicts(line(*services, tracks=3))


@pytest.mark.parametrize(("opposing", "broken"), [("B 6, A 16", False), ("B 5.9, A 16", True), ("B 45, A 54.1", True)])
def test_single_track_needs_the_crossing_time(opposing, broken):
    assert bool(plan_conflicts(line(train("S", "A 55, B 5"), train("T", opposing), tracks=1))) == broken


@pytest.mark.parametrize(("meet_at", "broken"), [([], ["single track"]), (["B"], [])])
def test_works_forbid_meeting_inside_a_stretch(meet_at, broken):
    services = train("S", "A 0, B 5 8, C 13"), train("T", "C 0, B 5 8, A 13")
    instance = line(*services, works=[{"between": ["A", "C"], "tracks": 1, "meet_at": meet_at}])
    assert kinds(plan_conflicts(instance)) == broken
    assert not conflicts_without_works(instance)


@pytest.mark.parametrize(
    ("times", "broken"),
    [
        ((0, 7, 8, 13), []),
        ((0, 7.1, 8.1, 13.1), ["run"]),
        ((0, 4.9, 7, 12), ["run"]),
        ((0, 5, 5.9, 12), ["dwell"]),
        ((5.1, 10.1, 11.1, 16.1), ["deviation"]),
        ((0, 5, None, None), ["parts"]),
    ],
)
def test_runs_dwells_and_deviation(times, broken):
    instance = line(train("S", "A 0, B 5 7, C 12"))
    assert kinds(check(instance, retimed(instance, S=times))) == broken


@pytest.mark.parametrize(("stand", "broken"), [(0, []), (1.9, ["pass"]), (2, [])])
def test_an_extra_stop_takes_at_least_the_penalty(stand, broken):
    instance = line(train("S", "A 0, B ~5, C 10"), points={"B": {"extra_stop": True}})
    assert kinds(check(instance, retimed(instance, S=(0, 5, 5 + stand, 10 + stand)))) == broken


def test_a_service_runs_in_at_most_three_pieces():
    stations = "ABCDEFGH"
    route = ", ".join(["A 0", *(f"{name} {i} {i}" for i, name in enumerate(stations[1:-1], 1)), "H 7"])
    instance = line(train("S", route), stations=stations, points={name: {"turning": True} for name in stations})
    three = (0, 1, None, None, 2, 3, None, None, 4, 5)
    assert not check(instance, retimed(instance, S=(*three, None, None, None, None)))
    assert kinds(check(instance, retimed(instance, S=(*three, None, None, 6, 7)))) == ["pieces"]


def test_turnarounds_pair_every_loose_end_in_time():
    instance = line(train("S", "A 0, B 10", stock="x"), train("T", "B 20, A 30", stock="x"))
    plan = planned_timetable(instance)
    assert set(plan.turnarounds) == {Turnaround("B", "S", 1, "T", 0), Turnaround("A", "T", 1, "S", 0)}
    assert not check(instance, plan)
    assert len(check(instance, replace(plan, turnarounds=plan.turnarounds[:1]))) == 2
    assert len(check(instance, replace(plan, turnarounds=plan.turnarounds * 2))) == 4
    (hasty,) = check(instance, retimed(instance, plan.turnarounds, S=(4, 14), T=(17, 27)))
    assert hasty.text == "S turns into T at B in 3 min; allowed is 4 to 40 min"


def test_freight_stays_and_closed_sections_are_empty():
    instance = line(train("G", "A 0, B 10", kind="freight"), works=[{"between": ["A", "B"], "tracks": 0}])
    assert kinds(plan_conflicts(instance)) == ["closed"]
    assert kinds(check(instance, retimed(instance, G=(None, None)))) == ["cancel"]


@pytest.mark.parametrize(("windows", "broken"), [([[50, 5]], False), ([[10, 20], [1, 3]], False), ([[4, 57]], True)])
def test_activities_take_any_window(windows, broken):
    ends = {"from": {"service": "S", "at": "B", "event": "arr"}, "to": {"service": "T", "at": "B", "event": "dep"}}
    services = train("S", "A 50, B 59"), train("T", "B 2, C 9")
    assert bool(plan_conflicts(line(*services, activities=[{"kind": "link", "windows": windows} | ends]))) == broken


def test_the_objective_adds_parts_and_shifts():
    instance = line(train("S", "A 0, B 5 7, C 12"), points={"B": {"turning": True}})
    assert cost(instance, retimed(instance, S=(-1, 5.5, None, None))) == (100, 2.5)
