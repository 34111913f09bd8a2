import csv
import datetime
from pathlib import Path

import openpyxl
import pytest

import ttapc
from support.commands import ttapc_cli
from support.feeds import calls
from support.lines import faults, line, train
from ttapc.formats.inference import Assumptions
from ttapc.formats.native.dump import instance_yaml
from ttapc.formats.spreadsheet import timetable_csv, timetable_sheets, workbook
from ttapc.formats.table import import_table

CLEAN = "train,station,arr,dep\n1,Köln,,55\n1,Bonn,2.5,3\n1,Mainz,20,\n2,Mainz,,25\n2,Bonn,42,43\n2,Köln,50,\n"
ROUTES = ["Köln 55, Bonn 62.5 63, Mainz 80", "Mainz 25, Bonn 42 43, Köln 50"]
CLOCKS = "train,station,arr,dep\n1,Köln,,23:55\n1,Bonn,0:02:30,12:03 AM\n1,Mainz,24:20,\n2,Mainz,,8:25\n2,Bonn,08:42,8:43\n2,Köln,8:50,\n"


def routes(path, data=None, notes=None, **assumptions):
    if data is not None:
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
    instance = import_table(path, 60, None, Assumptions(**assumptions), ([] if notes is None else notes).append)
    return [calls(instance, name) for name in instance.by_id]


@pytest.mark.parametrize(
    "data",
    [
        CLEAN,
        CLOCKS,
        CLEAN.replace(",", ";").replace("2.5", "2,5"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.encode("utf-8-sig"),
        "sep=,\nTimetable 2026, draft,,\n,,,\n" + CLEAN + ",,,\n",
        CLEAN.replace("train,station,arr,dep", " Zug , Bahnhof ,Ankunft (min),ABFAHRT")
        .replace(",Bonn", ", BONN ", 1)
        .replace("BONN", "Bonn"),
        CLEAN.replace("\n1,Bonn", "\n,Bonn").replace("\n1,Mainz", "\n,Mainz").replace(",,", ",-,"),
        CLEAN.replace("1,Bonn,2.5,3", "1,Bonn,2.5,\n1,bonn,,3"),
    ],
)
def test_tables_as_spreadsheets_save_them(tmp_path, data):
    assert routes(tmp_path / "t.csv", data) == ROUTES


def test_a_code_page_is_announced_or_stated(tmp_path):
    notes = []
    assert routes(tmp_path / "t.csv", CLEAN.encode("cp1252"), notes) == ROUTES
    assert "Windows-1252" in notes[0] and "Köln" in notes[0]
    assert routes(tmp_path / "t.csv", CLEAN.encode("cp850"), encoding="cp850") == ROUTES


@pytest.mark.parametrize(
    "data", [CLEAN.replace("Köln", "Москва").encode("cp1251"), CLEAN.encode().replace(b"Bonn", b"B\xf6nn")]
)
def test_text_that_cannot_be_windows_1252_is_refused(tmp_path, data):
    assert "--encoding" in faults(routes, tmp_path / "t.csv", data)[0].hint


def test_xlsx_with_time_cells_on_a_later_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    for row in ["Title"], [], ["Train", "Station", "Arrival", "Departure"], [1, "A", None, datetime.time(8, 5)]:
        sheet.append(row)
    sheet.append([1.0, "B", datetime.datetime(2026, 1, 1, 8, 12, 30), datetime.timedelta(hours=8, minutes=13)])
    sheet.append([1, "C", "8:20"])
    book.save(tmp_path / "t.xlsx")
    assert routes(tmp_path / "t.xlsx") == ["A 5, B 12.5 13, C 20"]


@pytest.mark.parametrize(
    ("data", "line", "words"),
    [
        (CLEAN.replace("2.5", "soon"), 3, "not a time"),
        (CLEAN.replace("2.5", "2,5"), 3, "more cells than the header"),
        (CLEAN.replace("42", "8:42"), 6, "mixes clock times and minutes"),
        (CLOCKS.replace("08:42", "8:12"), 6, "before the one above"),
        (CLEAN + "3,Bonn,,4\n", 8, "fewer than two stations"),
        (CLEAN.replace("station", "place"), 1, "no header row"),
    ],
)
def test_faults_in_a_table(tmp_path, data, line, words):
    fault = faults(routes, tmp_path / "t.csv", data)[0]
    assert fault.line == line and words in fault.cause


def test_an_express_passes_the_stations_of_the_stopping_train(examples):
    assert routes(Path("table.csv"))[2] == "Aldmoor 35, Brook ~39.9, Cairn ~43.9, Dale 48"


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_exported_timetable_imports_again(examples, format):
    ttapc_cli("run", "toy.yaml")
    ttapc_cli("export", format, "toy.yaml", "out/solution.json", "--out", f"new.{format}")
    assert {"A 40, B 46", "D 1, E 7", "A 0, B ~4, C ~7.5, D ~10.5, E 15"} < set(routes(Path(f"new.{format}")))


def test_a_name_that_looks_like_a_formula_stays_text(tmp_path):
    instance = line(train("=1+1", "A 0, B 5"), points={"A": {"name": "@SUM(A1)"}})
    timetable = ttapc.solve(instance).solution.timetable
    row = list(csv.reader(timetable_csv(instance, timetable).splitlines()))[1]
    assert (row[0], row[4]) == ("'=1+1", "'@SUM(A1)")
    (tmp_path / "t.xlsx").write_bytes(workbook(timetable_sheets(instance, timetable)))
    cell = openpyxl.load_workbook(tmp_path / "t.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_names_that_differ_in_case_width_or_spacing_are_one(tmp_path):
    text = "train,series,station,time\nIC 1,VALLEY,Köln,0\nic1,,Bad Ems,9\n2,Valley,BadEms,30\n２,,köln.,39\n"
    (tmp_path / "t.csv").write_text(text.replace("time", "dep"), encoding="utf-8")
    notes = []
    instance = import_table(tmp_path / "t.csv", 60, None, Assumptions(), notes.append)
    assert [(s.id, s.stock) for s in instance.services] == [("IC 1", "VALLEY"), ("2", "VALLEY")]
    assert list(instance.points) == ["Köln", "Bad Ems"] and "'Valley' as 'VALLEY'" in notes[0]


BRANCH = "train,station,dep\n1,A,6:10\n1,B,6:17\n2,B,12:12\n2,A,12:19\n3,A,19:40\n3,B,19:47\n"


def test_a_table_that_spans_a_day_is_one_unless_a_period_is_asked_for(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("t.csv").write_text(BRANCH)
    assert "taken as a day" in ttapc_cli("import", "table", "t.csv", "--out", "t.yaml").stdout
    assert calls(ttapc.read("t.yaml"), "3") == "A 1180, B 1187"
    assert routes(Path("t.csv"), notes=(notes := []))[2] == "A 40, B 47" and "folded" in notes[0]


def test_an_hour_over_midnight_is_no_day(tmp_path):
    (tmp_path / "t.csv").write_text("train,station,dep\n1,A,23:50\n1,B,23:57\n2,B,0:12\n2,A,0:19\n")
    instance = import_table(tmp_path / "t.csv", 60, None, Assumptions(), (notes := []).append, or_day=True)
    assert not instance.day and "folded" not in " ".join(notes)


@pytest.mark.parametrize(
    ("times", "seconds", "resolution"),
    [
        (("5", "12.5"), 750, 6),
        (("5.25", "12.75"), 765, 3),
        (("8:05", "8:12:20"), 740, 2),
        (("8:05", "8:12:07"), 727, 1),
    ],
)
def test_times_keep_their_precision(tmp_path, times, seconds, resolution):
    (tmp_path / "t.csv").write_text("train,station,dep\n1,A,{}\n1,B,{}\n".format(*times))
    instance = import_table(tmp_path / "t.csv", 60, None, Assumptions(), (notes := []).append)
    (tmp_path / "t.yaml").write_text(instance_yaml(instance))
    again = ttapc.read(tmp_path / "t.yaml")
    assert again.services[0].route[1].arr * resolution == seconds and again.rules.headway * resolution == 180
    assert "Rounded" not in " ".join(notes)


def test_its_own_minutes_are_never_taken_for_clock_times(tmp_path):
    instance = line(train("T", "A 300, B 310 312, C 330"), period=360)
    (tmp_path / "t.csv").write_text(timetable_csv(instance, ttapc.solve(instance).solution.timetable), encoding="utf-8")
    assert calls(import_table(tmp_path / "t.csv", 360, None, Assumptions(), print), "T") == "A 300, B 310 312, C 330"
