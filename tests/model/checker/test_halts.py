"""Turning on single track, and braking for a cut, on made-up lines."""

import json
import shutil
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from support.lines import kinds, line, line_document, retimed, train
from support.random_instances import instance_of
from support.server import text_of
from ttapc.formats.native.solution import solution_json
from ttapc.model.checker import check, plan_conflicts, planned_timetable
from ttapc.model.timetable import Solution
from ttapc.web.app import application

TURNING = {point: {"turning": True} for point in "ABC"}


def halt_document(passes=16, leaves=40, works=None, **more):
    """S turns into T at B, from :05 on, and X runs through."""
    services = (
        train("S", "A 0, B 5", stock="s"),
        train("T", f"B {leaves}, A {leaves + 5}", stock="s"),
        train("X", f"C {passes - 0.5}, B ~{passes}, A {passes + 0.5}"),
    )
    services[0]["route"][0]["open"] = services[1]["route"][1]["open"] = True
    works = [{"between": ["A", "C"], "tracks": 1} | (works or {})]
    return line_document(*services, points=TURNING, works=works, **more)


@pytest.mark.parametrize(("passes", "blocked"), [(4.9, False), (5, True), (16, True), (40, True), (40.1, False)])
def test_no_train_passes_one_that_turns_on_the_line(passes, blocked):
    assert ("running line" in kinds(plan_conflicts(instance_of(halt_document(passes))))) == blocked


def test_a_meeting_place_is_free_of_the_rule():
    assert not plan_conflicts(instance_of(halt_document(works={"meet_at": ["B"]})))


def test_a_turn_of_a_whole_period_is_in_its_own_way():
    document = halt_document(leaves=6, rules={"max_turn": 70})
    document["services"].pop()
    (fault,) = plan_conflicts(instance_of(document))
    assert "while the same train of the next period is there too" in fault.text


@pytest.mark.parametrize("strategy", ["optimal", "mip", "maxsat"])
def test_the_search_keeps_the_line_clear_and_says_why(strategy):
    result = ttapc.solve(instance_of(halt_document()), strategy=strategy)
    assert (result.status, result.objective) == ("optimal", 100)
    (lost,) = result.summary.cancelled
    assert (lost.service, lost.reason[-36:]) == ("X", "at B (where a turn blocks the line).")


def test_a_conflict_names_the_turning_train():
    conflict = ttapc.solve(instance_of(halt_document()), keep=["S", "X"]).conflict
    assert "a train that turns at B stands on the single track" in conflict.summary and conflict.place == "B"


def stored(folder, solution):
    instance = instance_of(document := halt_document())
    (folder / "instance.yaml").write_text(json.dumps(document))
    solution.write_text(solution_json(instance, Solution(planned_timetable(instance), "optimal", 0, 0)))


def test_a_stored_solution_that_breaks_it_opens_but_is_not_exported(examples):
    stored(Path(), Path("solution.json"))
    fault = "S turns into T at B (:05–:40), where it stands on the single track, while X (:16) is there too"
    assert fault in ttapc_cli("report", "instance.yaml", "solution.json").stderr
    page = Path("report.html").read_text(encoding="utf-8")
    assert f"This timetable cannot run: {fault}" in page and "Proved optimal" not in page
    assert fault in ttapc_cli("export", "csv", "instance.yaml", "solution.json", "--out", "t.csv", status=None).stderr
    assert not Path("t.csv").exists()
    assert "Objective: 100" in ttapc_cli("run", "instance.yaml", "--from", "solution.json", "--out", "new").stdout


def test_the_server_shows_such_a_solution_with_its_fault(examples):
    shutil.copytree(Path(__file__).parents[2] / "fixtures/plans", "plans")
    stored(Path("plans/toy"), Path("plans/toy/variant-1/solution.json"))
    Path("plans/toy/variant-1/works.yaml").write_text("works: [{between: [A, C], tracks: 1}]")
    with application(Path("plans")) as app:
        reply = app.test_client().get("/networks/toy/variants/variant-1/state").json
    assert "This timetable cannot run" in text_of(reply, "timetable") and "Proved" not in text_of(reply, "status")


def cut_express(**rules):
    """With B–C closed, the express ends and starts at B, which it was to pass."""
    services = train("X", "A 0, B ~5, C 10"), train("Y", "C 20, B ~25, A 30")
    works = [{"between": ["B", "C"], "tracks": 0}]
    return line(*services, points=TURNING, works=works, rules={"turn_at_passes": True} | rules)


def test_a_train_that_is_cut_at_a_pass_has_to_brake():
    at_speed = {"X": [0, 5, None, None], "Y": [None, None, 25, 30]}
    plain, braked = cut_express(), cut_express(braking=1)
    assert not check(plain, retimed(plain, **at_speed))
    faults = check(braked, retimed(braked, **at_speed))
    assert kinds(faults) == ["braking"] and len(faults) == 2
    assert faults[0].text == "X takes 5 min for A–B; since it stands at B instead of passing, it needs 6 min"


def test_the_search_gives_braking_and_starting_their_time():
    result = ttapc.solve(cut_express(braking=1))
    assert result.objective == 202 and result.solution.timetable.times["X"][1] == (60, None)
    assert [row.reason for row in result.summary.moved] == [
        "X needs 6 min for A–B if it has to brake for B instead of passing",
        "Y needs 6 min for B–A if it has to start from B instead of passing",
    ]
    assert ttapc.solve(cut_express(braking=3)).objective == 400  # more than a run may be extended by
