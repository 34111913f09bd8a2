"""All that works on an hour works on a day."""

import csv
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

import ttapc
from support.commands import ttapc_cli
from support.effort import slow
from support.lines import faults, train
from support.triangle import triangle
from ttapc.report.documents.page import report_files

WORKS = "--works", "commuter-works.yaml"
CLOSURE = {"close": [("Cairn", "Dunmore")], "start": "10:00", "end": "13:00"}


@pytest.fixture
def solved(examples):
    result = ttapc.solve(ttapc.read("commuter.yaml", "commuter-works.yaml"))
    result.write("out")
    return result


def test_a_bare_time_is_on_the_clock_and_a_number_is_minutes(examples):
    for start, end in ("10", "20"), ("1000", "2000"), ("10.00", "8pm"), (600, 1200):
        instance = ttapc.read("commuter.yaml", close=CLOSURE["close"], start=start, end=end)
        assert list(map(instance.clock, instance.works[0].window)) == ["10:00", "20:00"]
    assert "'780' is not a time" in faults(ttapc.unroll, ttapc.read("toy.yaml"), "600", "780")[0].cause


def test_the_planner_reads_the_edges_the_hours_and_the_empty_runs(examples):
    flags = "--close", "Cairn", "Dunmore", "--start", "10:00", "--end", "13:00"
    said = [
        " ".join(text.split()) for text in ttapc_cli("run", "commuter.yaml", *flags, "--no-levers").stdout.splitlines()
    ]
    assert "Cairn to Dunmore 118, 09:20 126, 13:20" in said
    assert "10:00 0 2 0 1" in said
    assert "10:29 Dunmore from a depot, for 120" in said
    assert "Replacement buses: Cairn–Dunmore (10:00–13:00)" in said
    assert "Valid" in ttapc_cli("check", "commuter.yaml", "out/solution.json", *flags).stdout
    assert "which is closed from 10:00" in ttapc_cli("check", "commuter.yaml", *flags, status=1).stdout


def test_the_workbook_and_the_table_have_clock_times(solved):
    ttapc_cli("export", "xlsx", "commuter.yaml", "out/solution.json", "--out", "day.xlsx")
    book = load_workbook("day.xlsx")
    assert list(book["Empty runs"].values)[1] == ("10:29", "Dunmore", "from a depot, for", "120")
    assert len(list(book["Last and first trains"].values)) == 5
    corridor = next(sheet for sheet in book if "–" in sheet.title)
    assert next(row[2] for row in corridor.values if row[0] == "Eastwick") == "06:35"
    rows = list(csv.DictReader(Path("out/timetable.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert (rows[0]["planned_dep"], rows[0]["dep"], rows[0]["dep_shift"]) == ("06:05", "06:05", "0")
    assert (
        "periodic" in ttapc_cli("export", "lintim", "commuter.yaml", "out/solution.json", "--out", "l", status=2).stderr
    )


def test_a_search_starts_from_a_days_solution_with_its_turnarounds(solved):
    again = ttapc.solve(solved.network.instance, start="out/solution.json", gap=0.99)
    assert next(moment.best for moment in again.course if moment.best) == solved.objective


@slow
def test_explanations_and_levers(solved):
    instance = solved.network.instance
    explanation = ttapc.explain(instance)
    assert "120 Cairn–Dunmore" in explanation.closed
    assert any("single track" in conflict.summary for site in explanation.sites for conflict in site.conflicts)
    answer = ttapc.explain_service(instance, solved.solution, "532")
    assert (answer.state, answer.keeping) == ("cancelled", "optimal") and answer.price > 0
    assert "--meet-at C" in [lever.flag for lever in ttapc.find_levers(solved).found]


def test_any_solvers_optimum_is_decoded_with_its_empty_runs(examples):
    instance = ttapc.read("commuter.yaml", max_deviation=2, **CLOSURE)
    compiled = ttapc.compile(instance, "formula", "wcnf")
    with RC2(WCNF(from_file=str(compiled.formula))) as solver:
        model = solver.compute()
        Path("answer").write_text(f"o {solver.cost}\ns OPTIMUM FOUND\nv {' '.join(map(str, model))} 0\n")
    decoded = ttapc.decode(compiled.map, "answer").solution
    assert (decoded.status, decoded.objective) == ("optimal", ttapc.solve(instance).objective)
    assert json.loads(compiled.map.read_text())["empty_runs"]


def test_a_study_runs_on_a_day(examples):
    study = {"name": "day", "instances": [{"instance": "commuter.yaml", "works": ["commuter-works.yaml"]}]}
    Path("study.yaml").write_text(json.dumps(study | {"grid": {"strategy": ["optimal", "mip"]}}))
    ttapc_cli("study", "study.yaml", "--out", "study")
    rows = list(csv.DictReader(Path("study/results.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert len(rows) == 2 and {(row["status"], float(row["objective"])) for row in rows} == {("optimal", 3892)}


@pytest.mark.parametrize(("end", "via", "leaves"), [("20:00", ("D",), 610), ("10:35", (), 635)])
def test_freight_goes_round_a_long_closure_and_waits_for_a_short_one(end, via, leaves):
    goods = [train(f"G{n}", f"A {t}, B ~{t + 10}, C {t + 20}", kind="freight") for n, t in enumerate((310, 610))]
    instance = triangle(*goods, day=True, works=[{"between": ["A", "B"], "tracks": 0, "start": "09:00", "end": end}])
    assert "closed from 09:00" in ttapc.solve(instance).conflict.summary
    solution = ttapc.solve(instance, reroute=True).solution
    assert [(diversion.service, diversion.via) for diversion in solution.diversions] == [("G1", via)]
    assert solution.timetable.times["G1-diverted"][0][1] == leaves


def test_a_day_with_stations_under_timed_works(examples):
    instance = ttapc.read("commuter.yaml", detailed=True, station_tracks=[("Cairn", 1)], start="07:00", end="09:00")
    summary = ttapc.solve(instance).summary
    [use] = [use for use in summary.stations.changed if use.name == "Cairn"]
    assert use.assignment.verdict == "fixed" and [stay.length for stay in use.taken(use.tracks)] == [120]
    assert "out of use" in report_files([summary])["report.html"]


def test_two_days_side_by_side(solved):
    other = ttapc.solve(ttapc.read("commuter.yaml", **CLOSURE))
    page = report_files([solved.summary, other.summary])["report.html"]
    assert "Trains in the day, before and after" in page and "Empty runs" in page


def test_the_diagram_opens_on_the_works_and_shows_the_whole_day_on_demand(solved, page, examples):
    page.goto((examples / "out" / "report.html").as_uri())
    figure = page.locator(".of-diagram").first

    def axis():
        return figure.locator(".minutes text").all_text_contents()

    assert (axis()[0], axis()[-1]) == ("09:00", "20:00")
    ticks = {text.text_content(): text.bounding_box() for text in figure.locator(".minutes text").all()}
    closed = figure.locator("rect.works").last.bounding_box()
    for edge, time in (closed["x"], "10:00"), (closed["x"] + closed["width"], "13:00"):
        assert edge == pytest.approx(ticks[time]["x"] + ticks[time]["width"] / 2, abs=2)
    assert figure.locator(".empty-run").count() == 2
    figure.get_by_role("button", name="Show all").click()
    assert axis()[0] == "06:00" and axis()[-1] >= "22:00"
