import json
import shlex
from dataclasses import replace
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from support.effort import slow, some
from support.lines import faults, line, train
from support.random_instances import instance_of, random_document
from support.triangle import BACK, BRANCH, OUT, saved, triangle, triangle_document
from ttapc.model.timetable import Timetable


def paths(result):
    return {service.id: "".join(stop.at for stop in service.route) for service in result.solution.add}


@pytest.mark.parametrize("strategy", ["optimal", "feedback", "maxsat", "mip"])
def test_the_shortest_open_way_is_taken_at_the_old_speed(strategy):
    instance = triangle(OUT, BACK, BRANCH, closed=["AB"])
    result = ttapc.solve(instance, reroute=True, strategy=strategy)
    solution = result.solution
    assert paths(result) == {"G1-diverted": "ADC", "G2-diverted": "CDA"} and solution.remove == ("G1", "G2")
    assert [(d.via, d.extra(solution.timetable)) for d in solution.diversions] == [(("D",), 10)] * 2
    assert result.objective == 0 and not ttapc.check(instance, solution)


def test_a_longer_way_is_taken_where_the_shorter_is_full():
    dense = [train(f"P{minute}", f"A {minute}, D {minute + 5}") for minute in range(0, 60, 5)]
    result = ttapc.solve(triangle(OUT, *dense, closed=["AB"]), reroute=True)
    assert paths(result) == {"G1-diverted": "AEFC"} and result.objective == 0


def test_a_train_gets_another_minute_on_its_own_line():
    trains = train("G1", "A 0, B 20", kind="freight"), train("G2", "B 0, A 20", kind="freight")
    instance = line(*trains, stations="AB", works=[{"between": ["A", "B"], "tracks": 1}])
    solution = ttapc.solve(instance, reroute=True).solution
    assert [diversion.via for diversion in solution.diversions] == [()] and not ttapc.check(instance, solution)


def test_where_no_path_leaves_room_it_says_so():
    trains = train("G1", "A 0, B 35", kind="freight"), train("G2", "B 0, A 35", kind="freight")
    result = ttapc.solve(line(*trains, stations="AB", works=[{"between": ["A", "B"], "tracks": 1}]), reroute=True)
    assert result.status == "infeasible" and "None of the paths tried" in result.conflict.no_diversion[0]


def test_a_path_that_does_not_fit_is_no_proof_that_no_timetable_exists():
    kept = train("G1", "A 0, B ~20, C 40", kind="freight", costs={"cancel": 50})
    rival = train("G2", "D 0, A 40", kind="freight")
    instance = triangle(kept, rival, closed=["AB", "EF"], works=[{"between": ["A", "D"], "tracks": 1}])
    result = ttapc.solve(instance, keep=["G1"], reroute=True)
    assert (result.status, result.objective, result.solution.diversions) == ("optimal", 50, ())


def test_plain_words_where_there_is_no_diversion_or_no_need(examples):
    saved("t.yaml", triangle_document(OUT, BRANCH))
    assert "No freight train needed a new path." in ttapc_cli("run", "t.yaml", "--reroute").stdout
    printed = ttapc_cli("run", "t.yaml", "--reroute", "--close-station", "T", "--close", "A", "B", status=1).stdout
    assert (
        "no diversion for G3: no train can start or end at T." in printed
        and "G1" not in printed.partition("No timetable")[2]
    )
    saved("t.yaml", triangle_document(BRANCH, costs={"freight": {"cancel": 7}}))
    assert "offers no diversion for G3." in ttapc_cli("run", "t.yaml", "--reroute", "--close", "C", "T").stdout


def test_every_command_takes_a_solution_with_diversions(examples):
    saved("t.yaml", triangle_document(OUT, BACK, train("P", "A 30, D 39")))
    stored, works = ("t.yaml", "out/solution.json"), ("--close", "A", "B")
    sentence = "G1 runs via D as G1-diverted: it leaves A at :10 as planned and takes 30 min, 10 min more than planned."
    assert sentence in " ".join(ttapc_cli("run", "t.yaml", *works, "--reroute").stdout.split())
    solution = json.loads(Path(stored[1]).read_text())
    assert solution["remove"] == ["G1", "G2"] and solution["diversions"][0]["extra_minutes"] == 10
    assert "Valid" in ttapc_cli("check", *stored, *works).stdout
    assert "breaks" in ttapc_cli("check", *stored, "--close", "A", "D", status=1).stdout
    for flags in (), works:
        ttapc_cli("report", *stored, *flags, "--out", "again")
        assert "G1-diverted" in Path("again/report.html").read_text(encoding="utf-8")
    answer = ttapc_cli("explain", "t.yaml", "--solution", stored[1], "--service", "G1").stdout
    assert answer.startswith("G1 is diverted.") and sentence in " ".join(answer.split())
    ttapc_cli("export", "csv", *stored, "--out", "t.csv")
    assert Path("t.csv").read_bytes() == Path("out/timetable.csv").read_bytes()


def test_a_solution_cannot_dodge_a_cost_by_removing_a_passenger_train():
    instance = triangle(train("P", "A 0, B 9"), closed=["AB"])
    cheat = replace(ttapc.solve(instance).solution, timetable=Timetable({}), objective=0, bound=0, remove=("P",))
    assert [violation.kind for violation in ttapc.check(instance, cheat)] == ["exchange"]


def test_a_diversion_without_its_service_is_bad_input(tmp_path):
    instance = triangle(OUT, closed=["AB"])
    ttapc.solve(instance, reroute=True).write(tmp_path, report=False)
    path = tmp_path / "solution.json"
    path.write_text(path.read_text().replace('"replacement": "G1-diverted"', '"replacement": "G9"'))
    (fault,) = faults(ttapc.check, instance, path)
    assert "does not fit a service 'G9'" in fault.cause and "G9" in path.read_text().splitlines()[fault.line - 1]


@pytest.mark.parametrize("detailed", [False, True])
@slow
def test_on_random_instances_rerouting_loses_no_timetable_and_dropping_finds_one(detailed, tmp_path):
    diverted = 0
    for seed in some(range(60), 2):
        document = random_document(seed, detailed=detailed)
        for service in document["services"][::2]:
            service |= {"kind": "freight", "costs": {"cancel": None}}
        instance = instance_of(document)
        plain, result = ttapc.solve(instance), ttapc.solve(instance, reroute=True)
        assert result.solution or not plain.solution, seed
        if plain.conflict and not plain.conflict.needed:
            drops = next(step.paste for step in plain.conflict.ways_out if step.paste.startswith("--drop"))
            assert ttapc.solve(instance, drop=shlex.split(drops)[1::2]).solution, seed
        if result.solution:
            result.write(tmp_path, report=False)
            assert not ttapc.check(instance, tmp_path / "solution.json"), seed
            diverted += len(result.solution.diversions)
    assert diverted


def test_the_report_shows_the_diversion_and_its_minutes():
    page = ttapc.solve(triangle(OUT, BACK, BRANCH, closed=["AB"]), reroute=True).files()["report.html"]
    assert "G1 runs via D as G1-diverted" in page and "10 min more than planned" in page
