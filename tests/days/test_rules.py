"""A day's rules, each on a line with numbers that can be followed by hand."""

import pytest

import ttapc
from support.lines import faults, kinds, line, line_document, retimed, train
from support.random_instances import instance_of
from ttapc.formats.native.dump import instance_yaml
from ttapc.formats.native.instance import parse_instance
from ttapc.model.checker import check
from ttapc.model.timetable import empty_runs, planned_times

OUT, BACK = train("1", "A 600, B 610"), train("2", "B 602, A 612")


def day(*services, **more):
    return line(*services, **{"day": True, "stations": "AB"} | more)


def work(**keys):
    return [{"between": ["A", "B"]} | keys]


@pytest.mark.parametrize(
    ("start", "end", "times", "cost"),
    [
        ("10:10", "12:00", (600, 610), 0),
        ("09:00", "10:00", (600, 610), 0),
        ("10:08", "12:00", (598, 608), 8),
        ("09:00", "10:03", (603, 613), 6),
        ("10:04", "10:06", (None, None), 100),
    ],
)
def test_a_train_hurries_through_waits_or_is_cancelled(start, end, times, cost):
    instance = day(OUT, works=work(tracks=0, start=start, end=end))
    result = ttapc.solve(instance)
    assert (result.status, result.objective) == ("optimal", cost)
    assert result.solution.timetable.times == retimed(instance, **{"1": times}).times
    assert kinds(ttapc.check(instance)) == ["closed"] * bool(cost)


def test_single_track_binds_only_two_runs_that_are_both_during_it():
    assert kinds(ttapc.check(day(OUT, BACK, works=work(tracks=1, start="10:09")))) == ["single track"]
    assert not ttapc.check(day(OUT, BACK, works=work(tracks=1, start="10:10")))
    assert ttapc.solve(day(OUT, BACK, works=work(tracks=1, start="10:09"))).objective == 4


def test_a_slow_run_may_take_longer_all_day():
    instance = day(OUT, train("3", "A 700, B 710"), works=work(extra_run=4, end="11:00"))
    assert ttapc.solve(instance).objective == 4
    assert not check(instance, retimed(instance, **{"1": (600, 614), "3": (699, 715)}))
    assert kinds(check(instance, retimed(instance, **{"1": (600, 613)}))) == ["run"]


@pytest.mark.parametrize(("start", "broken"), [("10:10", ["station tracks"]), ("10:11", [])])
def test_a_station_is_closed_from_the_tick_of_its_start(start, broken):
    assert kinds(ttapc.check(day(OUT, works=[{"at": "B", "tracks": 0, "start": start}]))) == broken


def test_a_set_without_a_partner_runs_empty_at_its_price():
    out, back = train("1", "A 600, B 610", stock="s"), train("2", "B 620, A 630", stock="s")
    out["route"][0]["open"] = back["route"][1]["open"] = True
    for price, cost, runs in (500, 200, []), (30, 130, [("2", "B", "dep")]):
        costs = {"passenger": {"empty_run": price}}
        instance = day(out, back, works=work(tracks=0, end="10:10"), costs=costs)
        result = ttapc.solve(instance)
        assert result.objective == cost
        assert [(r.service.id, r.at, r.event) for r in empty_runs(instance, result.solution.timetable)] == runs


def test_a_hop_is_priced_for_each_hour_that_loses_it():
    trains = (train(str(n), f"A {time}, B {time + 10}") for n, time in enumerate((600, 630, 660, 720, 750)))
    instance = day(*trains, works=work(tracks=0, start="10:20", end="12:20"), costs={"passenger": {"cut_off": 1000}})
    result = ttapc.solve(instance)
    assert (result.objective, result.summary.buses) == (1300, ["A to B (11:00–12:00)"])


def test_times_are_read_quoted_or_not_and_written_back():
    text = """
day: 2027-05-01
points: [{id: A}, {id: B}]
sections: [{between: [A, B]}]
services: [{id: 1, route: [{at: A, dep: 6:30:30}, {at: B, arr: "24:12"}]}]
works: [{between: [A, B], tracks: 1, start: 9:00, end: 1500}]
"""
    instance = parse_instance(text, "day.yaml")
    assert planned_times(instance.services[0]) == ((None, 3905), (14520, None))
    assert (instance.works[0].window, str(instance.day)) == ((5400, 15000), "2027-05-01")
    assert parse_instance(instance_yaml(instance), "day.yaml") == instance


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"works": work(tracks=0, start="22:00", end="05:00")}, "not after its start"),
        ({"works": work(tracks=0, start="9:75")}, "not a time"),
        ({"works": work(tracks=0, start="0930")}, "not a time"),
        ({"works": work(tracks=0, start="09:00"), "day": False}, "only in a day"),
        ({"services": [train("1", "A 1430, B 10")]}, "is before 23:50"),
        ({"period": 60}, "a day has no period"),
        ({"day": "someday"}, "cannot be"),
    ],
)
def test_bad_times_are_named(more, cause):
    [fault] = faults(instance_of, line_document(OUT, stations="AB", day=True) | more)
    assert cause in fault.cause and fault.line and fault.hint
