import json
import shlex
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from support.lines import faults, line, line_document, train
from support.triangle import BACK, BRANCH, OUT, saved, triangle, triangle_document


def pastes(conflict):
    return [step.paste for step in conflict.ways_out]


@pytest.mark.parametrize("strategy", ["optimal", "feedback", "maxsat", "mip"])
def test_all_stuck_trains_are_named_at_once(strategy):
    result = ttapc.solve(triangle(OUT, BACK, BRANCH, closed=["AB", "CT"]), strategy=strategy)
    assert result.status == "infeasible" and set(result.conflict.services) == {"G1", "G2", "G3"}
    assert result.conflict.no_diversion == ("The network offers no diversion for G3: no open line leads from C to T.",)
    assert pastes(result.conflict)[0] == "--reroute --drop G3"


def test_every_way_out_that_is_printed_works(examples):
    saved("t.yaml", triangle_document(OUT, BACK, BRANCH))
    works = "--close", "A", "B", "--close", "C", "T"
    printed = ttapc_cli("run", "t.yaml", *works, status=1).stdout
    assert not Path("out").exists()
    reroute, drop, costs = (text.strip() for text in printed.splitlines() if text.startswith(" " * 6))
    Path("w.yaml").write_text(f"works: []\n{costs}")
    for flags, objective in (shlex.split(reroute), 0), (shlex.split(drop), 0), (["--works", "w.yaml"], 3000):
        ttapc_cli("run", "t.yaml", *works, *flags)
        assert json.loads(Path("out/solution.json").read_text())["objective"] == objective
    explained = ttapc_cli("explain", "t.yaml", *works, status=1).stdout
    assert all(paste in explained for paste in (reroute, drop, costs))
    assert json.loads(ttapc_cli("explain", "t.yaml", *works, "--json", status=1).stdout)["ways_out"][1]["paste"] == drop


def test_of_two_trains_that_cannot_both_run_only_one_must_go():
    trains = train("G1", "A 0, B 20", kind="freight"), train("G2", "B 0, A 20", kind="freight")
    instance = line(*trains, stations="AB", works=[{"between": ["A", "B"], "tracks": 1}])
    conflict = ttapc.solve(instance).conflict
    (drop,) = (paste.split() for paste in pastes(conflict) if paste.startswith("--drop"))
    assert set(conflict.services) == {"G1", "G2"} and len(drop) == 2
    assert ttapc.solve(instance, drop=drop[1:]).status == "optimal"


def test_dropped_freight_is_recorded_as_removed(examples):
    saved("t.yaml", triangle_document(OUT, BACK, train("P", "A 0, D 9")))
    printed = ttapc_cli("run", "t.yaml", "--drop", "g1", "--drop", "P").stdout
    solution = json.loads(Path("out/solution.json").read_text())
    assert (solution["remove"], solution["drop"], solution["objective"]) == (["G1"], ["P"], 100)
    assert [service["id"] for service in solution["services"]] == ["G2", "P"]
    assert "counts nothing for leaving out G1" in printed
    assert "the solution removes G1" in ttapc_cli("check", "t.yaml", "out/solution.json").stdout
    assert (
        "G1 is cancelled" in ttapc_cli("explain", "t.yaml", "--solution", "out/solution.json", "--service", "g1").stdout
    )


def test_freight_that_a_works_file_adds_can_be_dropped_or_diverted(examples):
    saved("t.yaml", triangle_document(train("P", "A 0, D 9")))
    saved("w.yaml", {"works": [{"between": ["A", "B"], "tracks": 0}], "add": [OUT]})
    for flags in ["--drop", "G1"], ["--reroute"]:
        ttapc_cli("run", "t.yaml", "--works", "w.yaml", *flags)
        assert "Valid" in ttapc_cli("check", "t.yaml", "out/solution.json", "--works", "w.yaml").stdout
        assert "report.html" in ttapc_cli("report", "t.yaml", "out/solution.json").stdout


def test_a_train_cannot_be_dropped_and_kept():
    assert "dropped and kept" in faults(ttapc.solve, triangle(OUT), keep=["G1"], drop=["g1"])[0].cause


def test_a_requirement_that_cannot_be_met_is_named_with_its_cause(examples):
    trains = train("P1", "A 0, B 5 6, C 11"), train("P2", "C 20, B 25 26, A 31")
    wish = {"between": ["A", "B"]}
    saved("l.yaml", line_document(*trains, require=[wish]))
    printed = " ".join(ttapc_cli("run", "l.yaml", "--no-stop", "B", status=1).stdout.split())
    assert "The `require` for A–B cannot be met (B" in printed and "cost: 1000" in printed
    saved("l.yaml", line_document(*trains, require=[wish | {"cost": 1000}]))
    assert "Objective: 2,000" in ttapc_cli("run", "l.yaml", "--no-stop", "B", "--no-report").stdout


def test_a_station_with_too_few_tracks_is_a_way_out():
    trains = train("G1", "A 0, B 5 25, C 30", kind="freight"), train("G2", "C 0, B 5 25, A 30", kind="freight")
    for service in trains:
        service["route"][1]["min_dwell"] = 20
    conflict = ttapc.solve(line(*trains, works=[{"at": "B", "tracks": 1}])).conflict
    assert "--station-tracks B 2" in pastes(conflict)
    assert ttapc.solve(line(*trains, works=[{"at": "B", "tracks": 2}])).status == "optimal"
