"""From an hour to a day, and the day keeping to the hour's solution."""

import json

import pytest

import ttapc
from support.commands import ttapc_cli
from support.lines import faults, line, train
from support.random_instances import random_instance
from ttapc.model.checker import planned_timetable
from ttapc.model.timetable import cost

TIMES = "--start", "09:00", "--end", "15:00"


def test_trains_are_named_by_their_hour_and_only_the_outer_ones_are_open():
    hour = line(train("out", "A 50, B 65", stock="s"), train("back", "B 15, A 30", stock="s"), stations="AB")
    day = ttapc.unroll(hour, "05:00", "07:00")
    ends = {s.id: (day.clock(s.route[0].dep), s.route[0].open, s.route[1].open) for s in day.services}
    assert ends == {
        "out-05": ("05:50", False, False),
        "out-06": ("06:50", False, True),
        "back-05": ("05:15", True, False),
        "back-06": ("06:15", False, False),
    }


@pytest.mark.parametrize("seed", range(60))
def test_a_day_breaks_a_rule_if_and_only_if_its_hour_does(seed):
    hour = random_instance(seed)
    day = ttapc.unroll(hour, 120, 120 + 8 * hour.minutes(hour.period))
    broken = [{fault.kind for fault in ttapc.check(own)} - {"turnaround"} for own in (hour, day)]
    assert broken[0] == broken[1]
    assert ttapc.check(hour) or cost(day, planned_timetable(day)).total == 0


def test_what_cannot_be_unrolled(examples):
    hour = ttapc.read("toy.yaml")
    assert "a day already" in faults(ttapc.unroll, ttapc.read("commuter.yaml"))[0].cause
    assert "29:00" in faults(ttapc.unroll, hour, "22:00", "05:00")[0].hint
    assert "not a time" in faults(ttapc.unroll, hour, "five")[0].cause
    assert "unroll" in ttapc_cli("run", "toy.yaml", "--close", "A", "B", *TIMES, status=2).stderr
    assert "given as flags" in ttapc_cli("run", "commuter.yaml", *TIMES, status=2).stderr


@pytest.fixture
def hour(examples):
    ttapc_cli("run", "toy.yaml", "--works", "toy-works.yaml", "--out", "hour", "--no-levers", "--no-report")
    return json.loads((examples / "hour" / "solution.json").read_text())


def minutes(service):
    return [None if t is None else round(t % 60, 1) for entry in service["route"] for t in (entry["arr"], entry["dep"])]


def test_a_day_keeps_to_the_hours_solution_while_the_works_last(examples, hour):
    ttapc_cli("unroll", "toy.yaml", "--start", "07:00", "--end", "17:00", "--out", "day.yaml")
    flags = "--single-track", *hour["works"][0]["between"], *TIMES
    said = ttapc_cli("run", "day.yaml", *flags, "--pattern", "hour/solution.json", "--gap", "0.2", "--no-levers").stdout
    day = json.loads((examples / "out" / "solution.json").read_text())
    wanted, found = ({service["id"]: minutes(service) for service in own["services"]} for own in (hour, day))
    assert f"{len(day['pattern'])} trains held to a pattern" in said
    assert all(found[name] == wanted[name[:-3]] for name in day["pattern"])
    assert all(found[f"{name}-{h}"] == wanted[name] for name in wanted for h in (11, 12))
    assert not any(name.endswith(("-07", "-16")) for name in day["pattern"])
    ttapc_cli("check", "day.yaml", "out/solution.json", *flags)
    assert (
        "not a periodic one" in ttapc_cli("run", "day.yaml", *flags, "--pattern", "out/solution.json", status=2).stderr
    )


def test_the_peak_is_planned_freely_and_a_train_that_must_run_goes_first():
    works = [{"between": ["A", "B"], "tracks": 1}]
    hour = line(train("out", "A 0, B 10"), train("back", "B 8, A 18"), stations="AB", works=works)
    pattern = ttapc.solve(hour).solution
    trains = [
        train(f"{s}-{h}", f"{a} {60 * h + m}, {b} {60 * h + m + 10}")
        for h in range(6, 10)
        for s, a, b, m in (("out", *"AB", 0), ("back", *"BA", 8))
    ]
    extra = train("goods", "A 500, B 510", kind="freight")
    result = ttapc.solve(line(*trains, extra, stations="AB", works=works, day=True), pattern=pattern)
    assert result.status == "optimal" and "under these overrules" in result.summary.proof
    assert set(result.solution.pattern) == {f"{name}-{h}" for name in ("out", "back") for h in (6, 7, 9)}
    assert "only a day" in faults(ttapc.solve, hour, pattern=pattern)[0].cause
