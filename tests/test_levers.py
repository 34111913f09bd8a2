"""What would help, on made-up lines: each saving is real, by the flag, by the key and by the data."""

import json
import shlex
from dataclasses import replace
from pathlib import Path

import pytest
import yaml

import ttapc
from support.commands import ttapc_cli
from support.effort import slow, some
from support.lines import faults, line, line_document, train
from support.random_instances import instance_of, random_instance
from ttapc.formats.native.dump import works_yaml
from ttapc.levers import Change, levers_for, quick_levers
from ttapc.loop.clock import Clock
from ttapc.model.timetable import cancellations

SINGLE = [{"between": ["A", "C"], "tracks": 1}]
PAIR = train("S", "A 0, B 10 12, C 22"), train("T", "C 0, B 10 12, A 22")


def levers(instance, **overrules):
    return {lever.kind: lever for lever in reversed(ttapc.find_levers(ttapc.solve(instance, **overrules)).found)}


def shuttle(**more):
    """With B–C closed, S reaches B 3 min before T leaves it."""
    services = train("S", "A 0, B 10 11, C 21", stock="s"), train("T", "C 2, B 12 13, A 23", stock="s")
    return line(*services, works=[{"between": ["B", "C"], "tracks": 0}], **more)


def test_a_meeting_place_and_wider_shifts():
    found = levers(line(*PAIR, works=SINGLE, rules={"max_deviation": 6}))
    meeting = found["meeting"]
    assert (
        meeting.sentence
        == "Letting trains meet at B leaves no train cancelled instead of 1 train (20 min); in cost units, it saves 100 of 100."
    )
    assert (meeting.flag, meeting.key) == ("--meet-at B", "works: [{between: [A, C], tracks: 1, meet_at: [B]}]")
    assert (meeting.trains, meeting.minutes, meeting.change) == ((1, 0), (20, 0), Change(meet_at=("B",)))
    dear = levers(line(*PAIR, works=SINGLE, rules={"max_deviation": 8}, costs={"passenger": {"cancel": 1000}}))
    assert dear["deviation"].trains == (1, 0) and dear["deviation"].key.startswith("rules: {max_deviation: ")


def test_a_further_turning_point_may_save_minutes_alone():
    (lever,) = levers(shuttle(rules={"min_turn": 3})).values()
    assert (
        lever.sentence
        == "Letting trains turn at B leaves 20 train-minutes cancelled instead of 40; the cost is the same."
    )
    assert (lever.flag, lever.key) == ("--turn-at B", "points: [{id: B, turning: true}]")


def test_a_shorter_turn_is_asked_only_where_it_is_used():
    lever = levers(shuttle(points={"B": {"turning": True}}, rules={"max_deviation": 0}))["turn"]
    assert (lever.flag, lever.saving) == ("--min-turn B 3", 200)


@pytest.mark.parametrize(
    ("setting", "key"),
    [
        ({"points": {"B": {"tracks": 1}}}, "points: [{id: B, tracks: 2}]"),
        ({"points": {"B": {"tracks": 3}}, "works": [{"at": "B", "tracks": 1}]}, "works: [{at: B, tracks: 2}]"),
    ],
)
def test_one_more_track_goes_where_the_limit_is(setting, key):
    lever = levers(line(*PAIR, rules={"max_deviation": 0}, **setting))["tracks"]
    assert (lever.flag, lever.key, lever.saving) == ("--tracks-at B 2", key, 100)


def test_the_overrules_hold_for_the_levers_too():
    instance = line(*PAIR, train("U", "A 30, B 35 36, C 41"), works=SINGLE)
    lever = levers(instance, drop=["U"])["meeting"]
    assert (lever.trains, lever.solution.drop) == ((2, 1), ("U",))


def test_nothing_is_claimed_without_time_or_without_cancellations():
    result = ttapc.solve(line(*PAIR, works=SINGLE))
    stopped = ttapc.find_levers(result, clock=Clock(0))
    assert not stopped.found and not stopped.complete and "The time ran out" in stopped.notes[0]
    assert ttapc.find_levers(ttapc.solve(line(*PAIR))).candidates == 0
    assert "positive" in faults(ttapc.find_levers, result, 0)[0].cause


@slow
def test_every_saving_is_that_of_a_valid_timetable_and_of_a_fresh_search():
    kinds = set()
    for seed in some(range(40)):
        instance = random_instance(seed, detailed=bool(seed % 2))
        if (result := ttapc.solve(instance, threads=1)).solution is None:
            continue
        for lever in levers_for(instance, result.solution).found:
            changed = lever.change.applied(instance)
            assert not ttapc.check(changed, lever.solution)
            assert ttapc.solve(changed, threads=1).objective == pytest.approx(result.objective - lever.saving)
            assert lever.trains[1] == len({s.service.id for s in cancellations(changed, lever.solution.timetable)})
            kinds.add(lever.kind)
    assert len(kinds) >= 4


def test_the_flag_the_key_and_the_change_all_give_the_saving(examples):
    ttapc_cli("import", "table", "table.csv", "--detailed", "--out", "valley.yaml")
    works = "valley.yaml", "--single-track", "Aldmoor", "Dale"
    printed = ttapc_cli("run", *works, "--no-report").stdout
    assert "--meet-at Cairn" in printed and "would help" not in ttapc_cli("run", *works, "--no-levers").stdout
    answer = json.loads(
        ttapc_cli("explain", "valley.yaml", "--solution", "out/solution.json", "--levers", "--json").stdout
    )
    instance = ttapc.read("valley.yaml", single_track=[("Aldmoor", "Dale")])
    assert answer["complete"] and {lever["kind"] for lever in answer["found"]} == {"meeting", "turning", "deviation"}
    for lever in {lever["kind"]: lever for lever in answer["found"]}.values():
        flags = shlex.split(lever["flag"])
        ttapc_cli("run", *works, *flags, "--no-levers", "--no-report", "--out", "pulled")
        assert json.loads((examples / "pulled/solution.json").read_text())["objective"] == lever["objective"]
        ttapc_cli("check", *works, "pulled/solution.json", *flags)
        keys = yaml.safe_dump(yaml.safe_load(works_yaml(instance)) | yaml.safe_load(lever["key"]))
        for text in keys, works_yaml(Change(**lever["change"]).applied(instance)):
            (examples / "pulled.yaml").write_text(text)
            assert ttapc.solve(ttapc.read("valley.yaml", "pulled.yaml")).objective == lever["objective"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("run toy.yaml --meet-at Aldmoor", "Aldmoor does not lie inside single-track works"),
        ("run toy.yaml --turn-at Nowhere", "unknown point 'Nowhere'"),
        ("check toy.yaml --min-turn Brook 99", "longer than Brook allows"),
        ("check toy.yaml --min-turn Brook soon", "'min_turn'"),
        ("check toy.yaml --tracks-at Brook", "--tracks-at takes a station and its number of tracks"),
        ("explain toy.yaml --levers --service S1", "--levers goes with neither"),
    ],
)
def test_a_lever_that_cannot_be_pulled(examples, arguments, words):
    assert words in ttapc_cli(*arguments.split(), status=2).stderr


def test_a_longer_layover_is_a_lever_and_a_flag(examples):
    """With B–C closed, S would stand at B for 46 min before it leaves as T."""
    services = train("S", "A 0, B 10 11, C 21", stock="s"), train("T", "C 45, B 55 56, A 66", stock="s")
    for service in services:
        service["route"][0]["open"] = service["route"][-1]["open"] = True
    document = line_document(*services, points={"B": {"turning": True}}, works=[{"between": ["B", "C"], "tracks": 0}])
    Path("line.yaml").write_text(json.dumps(document))
    lever = levers(instance_of(document))["layover"]
    assert (lever.flag, lever.key, lever.solution.objective) == (
        "--max-turn B 46",
        "points: [{id: B, max_turn: 46}]",
        200,
    )
    for flags in ["--max-turn", "B", 46], ["--max-turn", 60]:
        assert "Objective: 200 " in ttapc_cli("run", *flags, "line.yaml", "--no-levers").stdout
    assert ttapc.read("line.yaml", max_turn=50).turn_window("B") == (40, 500)
    assert ttapc.read("line.yaml", detailed=True).turn_window("B") == (40, 600)
    assert "is longer than A allows" in faults(ttapc.read, "line.yaml", max_turn=3)[0].cause


def test_a_short_run_on_a_large_network_only_counts_its_levers(examples, monkeypatch):
    result = ttapc.solve(ttapc.read("toy.yaml"))
    monkeypatch.setattr("ttapc.levers.search._SMALL_EVENTS", 0)
    monkeypatch.setattr("ttapc.levers.search._LARGE_EVENTS", 0)
    levers = quick_levers(replace(result, seconds=1), Clock(60))
    assert not levers.found and not levers.complete and "too short to try" in levers.notes[0]
    assert quick_levers(replace(result, seconds=20), Clock(60)).found
