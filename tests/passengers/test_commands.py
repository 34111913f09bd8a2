"""`--demand` on each command, as a planner gives it. The demands are made up."""

import csv
import json
from pathlib import Path

import pytest

from support.commands import ttapc_cli
from support.effort import slow

DEMAND = "from,to,passengers\nAldmoor,Eastport,10\nEastport,Aldmoor,10\nCairn,Aldmoor,150\nAldmoor,Cairn,150\n"


@pytest.fixture
def toy(examples):
    Path("demand.csv").write_text(DEMAND)
    return "toy.yaml", "--demand", "demand.csv"


def said(*arguments, **options):
    return " ".join(ttapc_cli(*arguments, **options).stdout.split())


def solution(folder):
    return json.loads(Path(folder, "solution.json").read_text())


def rows(path):
    return list(csv.DictReader(Path(path).read_text("utf-8-sig").splitlines()))


def test_run_report_and_explain_speak_in_passengers(toy):
    counted, best = said("run", *toy, "--objective", "costs", "--out", "a"), said("run", *toy, "--out", "b")
    assert "Passenger-hours lost: 76.9 " in counted and "Cairn to Aldmoor: " in counted and "Proved optimal" in counted
    assert "saves 7" in counted and "passenger-hours lost, with" in counted
    assert solution("b")["journeys"]["minutes_lost"] < solution("a")["journeys"]["minutes_lost"] / 5
    assert "the best found for passengers" in best and "minutes_lost_bound" not in solution("a")
    assert "Valid" in said("check", "toy.yaml", "b/solution.json")

    ttapc_cli("report", *toy, "b/solution.json", "--against", "a/solution.json", "--out", "both")
    page = Path("both/report.html").read_text()
    assert (
        page.index("Passenger-hours lost") < page.index("Delayed over 15 min") < page.index("Train-minutes cancelled")
    )
    assert all(text in page for text in ("Journeys that suffer most", "on board at the works", 'class="station-loss"'))
    ttapc_cli("report", "toy.yaml", "b/solution.json")
    assert "As counted when it was solved" in Path("b/report.html").read_text()
    ttapc_cli("report", "toy.yaml", "b/solution.json", "--demand", "estimate")
    assert "made for another demand" in Path("b/report.html").read_text()

    assert "passenger-hours before any shifts" in said("explain", *toy)
    assert "Keeping X1 adds" in said("explain", *toy, "--solution", "b/solution.json", "--service", "X1")
    levers = json.loads(ttapc_cli("explain", *toy, "--solution", "a/solution.json", "--levers", "--json").stdout)
    assert all(own["minutes_lost"][0] == 4612.3 for own in levers["found"]) and levers["found"]


def test_buses_are_counted_and_a_works_files_terms_are_recorded(toy):
    Path("works.yaml").write_text("works: [{between: [B, D], tracks: 0}]\njourneys: {give_up: 90}\n")
    assert "320 passengers take one" in (text := said("run", *toy, "--works", "works.yaml", "--no-levers"))
    own = solution("out")
    assert own["journeys"]["minutes_lost"] == 320 * 90 > own["journeys_with_buses"]["minutes_lost"] > 0
    assert "of a 50-seat bus" in text and own["status"] == "optimal"
    ttapc_cli("report", *toy, "out/solution.json")
    assert "no timetable costs passengers less" in Path("out/report.html").read_text()


def test_a_study_sets_the_objectives_side_by_side(toy):
    Path("s.yaml").write_text("instances: [{instance: toy.yaml}]\ngrid: {minimise: [costs, passengers]}\n")
    assert "needs a demand" in ttapc_cli("study", "s.yaml", status=2).stderr
    assert "76.9" in said("study", "s.yaml", "--demand", "demand.csv")
    costs, passengers = (float(row["minutes_lost"]) for row in rows("out/s/results.csv"))
    assert costs == 4612.3 > passengers


def test_a_periods_calendar_adds_up_passenger_hours(toy):
    Path("works.csv").write_text("from,to,tracks,start,end\nBrook,Dale,0,2026-03-02 10:00,2026-03-02 12:00\n")
    assert "640 passenger-hours in 2 hours" in said("calendar", toy[0], "works.csv", *toy[1:])
    assert rows("out/calendar/calendar.csv")[0]["passenger_hours"] == "320.0"


@slow
def test_a_days_calendar_too(examples):
    Path("works.csv").write_text("from,to,tracks,start,end\nCairn,Dunmore,0,2026-03-02 10:00,2026-03-02 11:00\n")
    Path("demand.csv").write_text("from,to,passengers,start,end\nCairn,Dunmore,60,09:30,10:00\n")
    text = said("calendar", "commuter.yaml", "works.csv", "--demand", "demand.csv", "--time-limit", 20)
    assert "In all: 60 passenger-hours lost" in text
    assert "Passenger-hours lost" in Path("out/calendar/calendar.html").read_text()


@pytest.mark.parametrize(("name", "totals"), [("toy_2", [2622, 19127]), ("Schweiz_Fernverkehr", [1347686, 65015877])])
def test_timpasslibs_totals(samples, tmp_path, name, totals):
    folder = samples / "timpasslib" / name
    ttapc_cli("import", "lintim", folder, "--out", tmp_path / "i.yaml")
    ttapc_cli("run", tmp_path / "i.yaml", "--demand", folder / "OD.csv", "--no-report", "--out", tmp_path)
    assert list(solution(tmp_path)["journeys"].values())[:2] == totals
