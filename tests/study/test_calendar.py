import csv
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

import ttapc
from support.commands import ttapc_cli
from support.lines import faults
from ttapc.calendars.spells import Outcome, clashes, spells
from ttapc.formats.dated_works import read_dated_works
from ttapc.model.instance import StationWork, Work

HEADER = "from,to,tracks,speed,start,end\n"


def dated(text, name="works.csv"):
    if text is not None:
        Path(name).write_text(text)
    return read_dated_works(name, ttapc.read("toy.yaml"), None, print)


def test_a_calendar_is_solved_once_for_each_set_and_resumes(examples):
    Path("works.csv").write_text(
        HEADER + "Brook,Cairn,1,,2027-05-01,2027-05-02\nCairn,Dale,1,,2027-05-02 06:00,2027-05-04 06:00\n"
        "cairn,brook,1,,2027-05-08,2027-05-08\nAldmoor,Brook,,80,2027-06-30 22:00,2027-07-01 05:00\n"
    )
    said = ttapc_cli("calendar", "toy.yaml", "works.csv", "--out", "year", "--keep", "X1").stdout
    assert "Stretches of time: 5. Distinct sets of works: 4." in said
    rows = list(csv.DictReader(Path("year/calendar.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["hours"] for row in rows] == ["30.0", "18.0", "30.0", "24.0", "7.0"] and rows[0]["report"] == rows[3][
        "report"
    ]
    both = ttapc.solve(ttapc.read("toy.yaml", single_track=[("B", "C"), ("C", "D")]), keep=["X1"])
    assert float(rows[1]["objective"]) == both.objective
    assert rows[1]["cancelled"] == ", ".join(dict.fromkeys(row.service for row in both.summary.cancelled))
    page = Path("year/calendar.html").read_text(encoding="utf-8")
    assert all(Path("year", row["report"]).is_file() and row["report"] in page for row in rows)
    assert (
        "4 are done already" in ttapc_cli("calendar", "toy.yaml", "works.csv", "--out", "year", "--keep", "X1").stdout
    )
    assert "done already" not in ttapc_cli("calendar", "toy.yaml", "works.csv", "--out", "year").stdout


def test_works_that_cost_more_together_are_pointed_out(examples):
    Path("works.csv").write_text(
        "from,to,extra run,start,end\nA,B,2,2027-05-01,2027-05-02\nB,C,2,2027-05-02,2027-05-03\n"
    )
    said = " ".join(ttapc_cli("calendar", "toy.yaml", "works.csv").stdout.split())
    apart = sum(ttapc.solve(ttapc.read("toy.yaml", extra_run=[(*ends, 2)])).objective for ends in ("AB", "BC"))
    assert f"together and {apart:g} apart. They overlap for 24 hours, from Sun 02 May 2027." in said


def test_a_clash_is_told_once_and_as_proved_only_where_it_is():
    a, b, c = (frozenset([StationWork(name, 0)]) for name in "ABC")
    alone = dict.fromkeys((a, b, c), Outcome("optimal", 10, 10))
    found = clashes(alone | {a | b: Outcome("feasible", 25, 19), a | b | c: Outcome("optimal", 35, 35)})
    assert [(clash.works, clash.proved) for clash in found] == [(a | b, False)]
    assert clashes(alone | {a | c: Outcome("infeasible", None, 0)})[0].together is None


def test_back_to_back_rows_are_one_stretch():
    work, days = Work(("A", "B"), 0), [datetime(2027, 5, day) for day in (1, 2, 3, 5, 6)]
    rows = [(work, days[0], days[1]), (work, days[1], days[2]), (work, days[3], days[4])]
    assert [spell[:2] for spell in spells(rows)] == [(days[0], days[2]), (days[3], days[4])]


@pytest.mark.parametrize(
    "dates",
    [
        "2027-05-01T00:00:00,2027-05-13 24:00",
        "1.5.2027,13.5.2027",
        "01/05/2027,13/05/2027",
        "5/1/2027 12:00 AM,5/13/2027",
    ],
)
def test_dates_as_people_write_them(examples, dates):
    assert dated(f"{HEADER}Cairn,,0,,{dates}\n") == [(StationWork("C", 0), datetime(2027, 5, 1), datetime(2027, 5, 14))]


def test_a_workbook_tells_a_day_from_its_midnight(examples):
    book = openpyxl.Workbook()
    book.active.append(HEADER.strip().split(","))
    for end in datetime(2027, 5, 2), datetime(2027, 5, 2).date():
        book.active.append(["A", "B", 1.0, None, datetime(2027, 5, 1, 5), end])
    book.save("works.xlsx")
    assert [row.end.day for row in dated(None, "works.xlsx")] == [2, 3]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("Brok,Cairn,0,,2027-05-01,2027-05-02", "unknown point 'Brok'; did you mean 'Brook'?"),
        ("Brook,Cairn,,,2027-05-01,2027-05-02", "does not say what the works do"),
        ("Brook,,,40,2027-05-01,2027-05-02", "speed is for a line"),
        ("Brook,Cairn,0,,01/05/2027,02/05/2027", "the day or the month may come first"),
        ("Brook,Cairn,0,,2027-02-30,2027-05-02", "no such moment"),
        ("Brook,Cairn,0,,2027-05-03,2027-05-01", "before they start"),
        ("Brook,Cairn,one,,2027-05-01,2027-05-02", "'tracks'"),
    ],
)
def test_a_bad_row_is_named(examples, row, words):
    (fault,) = faults(dated, f"{HEADER}A,B,0,,2027-05-01,2027-05-02\n{row}\n")
    assert fault.line == 3 and words in str(fault)


def test_the_apostrophe_that_guards_a_csv_cell_is_no_part_of_a_name(examples):
    Path("toy.yaml").write_text(Path("toy.yaml").read_text().replace("id: S3", "id: +S3"))
    Path("works.csv").write_text(HEADER + "Brook,Dale,0,,2027-05-01,2027-05-02\n")
    ttapc_cli("calendar", "toy.yaml", "works.csv", "--out", "year")
    page = Path("year/calendar.html").read_text(encoding="utf-8")
    assert "+S3" in page and "&#39;+S3" not in page


def test_a_night_without_trains_costs_nothing_and_totals_count_the_hours_of_service(examples):
    Path("works.csv").write_text(
        HEADER + "Brook,Dale,0,,2027-05-01 02:15,2027-05-01 05:00\nBrook,Dale,1,,2027-05-02 22:00,2027-05-03 06:00\n"
    )
    said = " ".join(ttapc_cli("calendar", "toy.yaml", "works.csv").stdout.split())
    assert "The dearest: Sun 02 May 2027 22:00 to Mon 03 May 06:00, costs 636 in 3 hours of service" in said
    assert "Brook–Dale: closed: 0 in 0 hours (outside the hours of service)" in said
    said = " ".join(ttapc_cli("calendar", "toy.yaml", "works.csv", "--start", "06:00", "--end", "01:00").stdout.split())
    assert "single track: 636 in 3 hours" in said and "trains run from 06:00 to 25:00" in said


def test_a_site_without_a_timetable_does_not_hide_the_others(examples):
    Path("works.csv").write_text(
        HEADER + "Brook,Dale,1,,2027-05-01,2027-05-01\nAldmoor,Brook,,80,2027-05-01,2027-05-01\n"
    )
    kept = [word for name in ("X1", "X2", "S3", "S4") for word in ("--keep", name)]
    said = " ".join(ttapc_cli("calendar", "toy.yaml", "works.csv", *kept).stdout.split())
    (row,) = csv.DictReader(Path("out/calendar/calendar.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (
        (row["status"], row["stuck"]) == ("infeasible", "Brook–Dale: single track") and row["total"] and row["report"]
    )
    assert "is unknown: Brook–Dale (single track) has no timetable" in said and "No works cost more" not in said
