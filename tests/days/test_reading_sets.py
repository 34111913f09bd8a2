"""What a planner reads about counted sets, and what reads a timetable with empty runs back."""

import csv
import json
import shlex
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from openpyxl import load_workbook

import ttapc
from support.commands import ttapc_cli
from support.lines import faults, line, train
from support.server import settled, text_of
from support.shuttle import closed, day_file, one_set, shuttle_document, solved
from ttapc.exchange.exporting import planner_workbook
from ttapc.planning.editing import read_timetable
from ttapc.report.documents.page import report_files
from ttapc.report.drawings.duties import duty_chart
from ttapc.report.text.terminal import explanation_lines, summary_lines
from ttapc.web.app import application

CHEAP_NIGHT = {"costs": {"passenger": {"displaced": 50}}}


def said(lines):
    return " ".join(" ".join(lines).split())


@pytest.fixture
def with_a_run(tmp_path):
    """D1 ends at Birch, and its set follows once the line is open."""
    result = solved(tmp_path, one_set(closed(end="10:30")))
    result.write(tmp_path / "out")
    return result


@pytest.fixture
def stranded(tmp_path):
    """The line closes behind D1."""
    return solved(tmp_path, one_set(closed(start="10:30"), **CHEAP_NIGHT))


def test_the_verdict_names_the_empty_run_and_counts_each_side(with_a_run):
    text = said(summary_lines(with_a_run.summary))
    [run] = with_a_run.solution.timetable.extra
    leaves, arrives = (with_a_run.network.instance.clock(stop.time) for stop in run.route)
    assert f"Empty runs: E1 Birch {leaves} to Cedar {arrives}: set 1, after D1, for U1" in text
    assert "Sets needed: 1 of stock local (plan 1, depots hold 1)" in text
    assert "Birch–Ash until 10:30: 1 there, and up to 1 at work (plan 1)" in text
    assert "for 1 empty run" in text and "ptional" not in text and "New turnarounds" not in text
    assert sum(hour.empty_runs for hour in with_a_run.summary.day.hours) == 1


def test_a_set_behind_the_closure_is_shut_in_and_displaced(stranded):
    sentences = stranded.summary.sets.sentences
    assert sentences["Sets shut in"] == ["set 1 at Cedar from 10:30, with no train to work"]
    assert sentences["Sets at night"] == ["Ash has 0 sets instead of 1", "Cedar has 1 set instead of 0, with set 1"]
    assert "50 for 1 displaced set" in stranded.summary.objective
    assert "Cedar has 1 set instead of 0" in stranded.files()["report.html"]


def test_a_set_between_two_closures_has_no_depot(tmp_path):
    trains = train("D1", "A 600, B 610 611, C 620 621, D 630"), train("U1", "D 700, C 710 711, B 720 721, A 730")
    works = [closed(*ends, start="10:21", end="10:50") for ends in ("AB", "CD")]
    document = shuttle_document(*trains, depots=(("A", 1), ("D", 0)), stations="ABCD", works=works)
    document["points"][2]["turning"] = True
    sentences = solved(tmp_path, document, keep=["U1"]).summary.sets.sentences
    assert sentences["Sets shut in"] == ["set 1 at Birch–Cedar from 10:21 to 10:50, with no depot"]


def test_a_period_counts_the_sets_of_each_changed_stock():
    trains = [train(f"D{t}", f"A {t}, B {t + 10} {t + 11}, C {t + 24}", stock="local") for t in (0, 30)]
    trains += [train(f"U{t}", f"C {t}, B {t + 13} {t + 14}, A {t + 24}", stock="local") for t in (0, 30)]
    plan = line(*trains, points={"B": {"turning": True}})
    assert not ttapc.solve(plan).summary.sets.fleets
    assert ttapc.solve(plan, drop=["D0", "U30"]).summary.sets.sentences["Sets needed"] == ["1 of stock local (plan 2)"]


def test_the_drawings_show_the_run_the_duty_and_the_depots(with_a_run, stranded):
    diagram = ElementTree.fromstring(with_a_run.files()["diagram-1.svg"])
    assert diagram.find(".//*[@data-service='E1']/*[@class='running']").get("stroke-dasharray")
    chart = ElementTree.fromstring(duty_chart(with_a_run.summary, "local"))
    bars = [bar[0].text.split(", ")[::2] for bar in chart.iterfind(".//*[@class='stay']")]
    assert bars == [["D1", "cut short"], ["E1", "empty run"], ["U1", "as planned"]]
    assert len(chart.findall(".//*[@class='count']")) == 2
    assert 'class="displaced"' in duty_chart(stranded.summary, "local")
    page = report_files([with_a_run.summary, stranded.summary])["report.html"]
    assert "Sets displaced" in page and page.count("Duties of stock local") == 2


def test_an_open_stretch_is_lost_for_its_set(tmp_path, stranded):
    [row] = stranded.summary.cancelled
    assert row.reason.endswith("For Birch–Ash, no set is left at Birch: none has come there.")
    document = shuttle_document()
    document["services"][2] = train("D2", "A 605, B 615 616, C 625", stock="local")
    document["depots"][0]["sets"] = 2
    Path(works := tmp_path / "works.yaml").write_text(
        "works: []\ndepots: [{at: A, stock: local, sets: 1, assumed: {sets: 1}}]"
    )
    instance = ttapc.read(day_file(tmp_path, document), works)
    result = ttapc.solve(instance, keep=["D1"], threads=1)
    assert result.summary.premises["Only assumed"] == ["a depot at Ash (1 set)"]
    answer = ttapc.explain_service(instance, result.solution, "D2")
    assert "No set is left at Ash (assumed to have 1): set 1 has left with D1 (10:00 to Cedar)." in answer.reasons[0]
    assert answer.keeping == "optimal" and answer.price > 0 and not answer.conflict  # an empty run can bring one


def test_explain_says_where_the_sets_do_not_add_up(tmp_path, with_a_run):
    instance = ttapc.read(tmp_path / "day.json")
    text = said(explanation_lines(explanation := ttapc.explain(instance)))
    assert explanation.feasible and "Everything else can run" not in text
    assert "No set is left at Cedar for U1 at 11:10: the set of D1 gets no further than Birch." in text
    answer = ttapc.explain_service(instance, with_a_run.solution, "E1")
    assert answer.reasons[0].startswith("It runs empty with set 1, after D1, for U1.")
    assert ttapc.explain(ttapc.read(tmp_path / "day.json", fix=["U1"])).feasible  # but only by an empty run


def test_a_dead_end_names_the_depot_and_its_flag_helps(tmp_path):
    day = day_file(tmp_path, one_set(closed(end="11:08")))
    explanation = ttapc.explain(ttapc.read(day, fix=["U1"]))
    assert explanation.feasible is False
    assert "no set is left at Cedar, and no empty run helps" in explanation.sites[0].conflicts[0].summary
    flag = explanation.ways_out[-1].paste
    assert flag == "--depot C local 1"
    ttapc_cli("run", day, "--fix", "U1", *shlex.split(flag), "--no-levers", "--out", tmp_path / "out")
    assert json.loads((tmp_path / "out/solution.json").read_text())["depots"] == [
        {"at": "C", "stock": "local", "sets": 1}
    ]


@pytest.mark.parametrize(
    ("works", "depot", "kind", "flag"),
    [([closed()], (), "stabling", "--depot B local 0"), ([], [("Ash", 0)], "set", "--depot A local 1")],
)
def test_levers_for_sets(tmp_path, works, depot, kind, flag):
    instance = ttapc.read(day := day_file(tmp_path, one_set(*works)), depot=depot)
    lever = next(lever for lever in ttapc.find_levers(ttapc.solve(instance, threads=1)).found if lever.kind == kind)
    assert lever.flag == flag and lever.saving >= 200
    (tmp_path / "works.yaml").write_text(f"works: {json.dumps(works)}\n{lever.key}")
    for pulled in ttapc.read(day, tmp_path / "works.yaml"), ttapc.read(day, depot=[flag.split()[1:]]):
        assert not ttapc.check(pulled, lever.solution)


def test_a_depot_flag_is_checked(examples, tmp_path):
    day = day_file(tmp_path, one_set())
    assert "unknown point" in faults(ttapc.read, day, depot=[("Oak", 1)])[0].cause
    assert "not 'express'" in faults(ttapc.read, day, depot=[("A", "express", 1)])[0].cause
    assert "only in a day" in faults(ttapc.read, "toy.yaml", depot=[("A", 1)])[0].cause
    assert "'sets'" in ttapc_cli("check", day, "--depot", "Ash", "-1", status=2).stderr
    assert "takes a station" in ttapc_cli("check", day, "--depot", "Ash", status=2).stderr
    assert "no set of local is left at Ash" in ttapc_cli("check", "--depot", "Ash", "0", day, status=1).stdout


def test_the_workbook_has_duties_and_depots_and_reads_back_alone(tmp_path, with_a_run):
    (book := tmp_path / "book.xlsx").write_bytes(planner_workbook(with_a_run.network.instance, with_a_run.solution))
    sheets = load_workbook(book)
    assert [row[:3] for row in sheets["Duties"].values][1:] == [
        (1, "D1", "passenger"),
        (1, "E1", "deadhead"),
        (1, "U1", "passenger"),
    ]
    assert [row[-1] for row in sheets["Depots"].values if row[0] == "Ash"] == [1, 0, 1, 1]
    instance = ttapc.read(tmp_path / "day.json")
    back = read_timetable(book, instance)
    assert back.objective == with_a_run.objective and not ttapc.check(instance, back)


def edited(folder, change):
    rows = list(csv.DictReader((folder / "out/timetable.csv").read_text(encoding="utf-8-sig").splitlines()))
    with (path := folder / "out/edited.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(filter(None, (change(row) if row["service"] == "E1" else row for row in reversed(rows))))
    return path


def test_an_empty_run_can_be_edited_in_the_table(tmp_path, with_a_run):
    def timed(dep, arr):
        return edited(tmp_path, lambda row: row | ({"dep": dep} if row["dep"] else {"arr": arr}))

    instance, notes = ttapc.read(tmp_path / "day.json"), []
    slower = read_timetable(timed("10:35", "10:50"), instance)
    assert not ttapc.check(instance, slower) and slower.objective == 100 + 100 + 2 * 15
    assert ttapc.solve(instance, start=timed("10:35", "10:50")).objective == slower.objective
    assert [fault.kind for fault in ttapc.check(instance, timed("10:35", "10:36"))] == ["extra"]
    assert ttapc.solve(instance, start=timed("10:35", "10:36"), notify=notes.append).solution
    assert "so it is left out" in notes[0]
    for gone in lambda row: None, lambda row: row | {"status": "cancelled"}:
        assert {fault.kind for fault in ttapc.check(instance, edited(tmp_path, gone))} == {"turnaround", "depot"}


def test_stored_empty_runs_pass_through_the_commands(tmp_path, with_a_run):
    day, solution = tmp_path / "day.json", tmp_path / "out/solution.json"
    ttapc_cli("report", day, solution, "--out", tmp_path / "again")
    assert "after D1, for U1" in (tmp_path / "again/report.html").read_text(encoding="utf-8")
    ttapc_cli("export", "csv", day, solution, "--out", tmp_path / "table.csv")
    assert "Valid" in ttapc_cli("check", day, tmp_path / "table.csv").stdout


def test_an_earlier_answer_is_kept_with_its_empty_runs(tmp_path, with_a_run):
    worse = solved(tmp_path, one_set(closed(end="10:30")), drop=["D1", "U1"])
    worse = replace(worse, solution=replace(worse.solution, status="feasible", bound=0, drop=()))
    kept = worse.or_earlier(tmp_path / "out")
    assert kept.objective == with_a_run.objective and "1,E1,deadhead" in kept.files()["duties.csv"]


def test_the_server_shows_and_edits_a_day_with_an_empty_run(tmp_path):
    day_file(tmp_path, one_set(closed(end="10:30")))
    with application(tmp_path / "plans") as app, (tmp_path / "day.json").open("rb") as file:
        client, variant = app.test_client(), "/networks/day/variants/variant-1"
        client.post("/uploads", data={"file": file})
        client.post(f"{variant}/solve")
        assert "after D1, for U1" in text_of(settled(client, variant), "timetable")
        assert "Cedar" in client.get(f"{variant}/train?service=E1").text
        client.post(f"{variant}/retime", data={"action": "cancel", "service": "D1", "part": "0"})
        assert "You changed D1" in text_of(settled(client, variant), "changes")
        client.post(f"{variant}/solve")
        assert "Empty runs E1" not in text_of(settled(client, variant), "timetable")
        for name in "report.html", "timetable.xlsx":
            assert client.get(f"{variant}/files/{name}").status_code == 200
