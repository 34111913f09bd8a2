"""A planner edits what a run wrote, and hands it back."""

import csv
import json
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import openpyxl
import pytest

import ttapc
from support.commands import ttapc_cli
from support.lines import faults
from ttapc.formats.edited import read_edited
from ttapc.formats.native.comments import with_comments
from ttapc.planning.editing import read_timetable

TABLE = Path("out/timetable.csv")


@pytest.fixture
def toy(examples):
    ttapc.solve(instance := ttapc.read("toy.yaml")).write("out", report=False)
    return instance


def said(*arguments, **options):
    done = ttapc_cli(*arguments, **options)
    return " ".join((done.stdout + done.stderr).split())


def edit(changes, path=TABLE, **dialect):
    """`changes` has the new cells by train and point; None removes the row."""
    rows = list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
    with path.open("w", newline="", encoding="utf-8") as file:
        (writer := csv.DictWriter(file, list(rows[0]), **dialect)).writeheader()
        new = ((row, changes.get((row["service"], row["point"]), {})) for row in reversed(rows))
        writer.writerows(row | cells for row, cells in new if cells is not None)
    return path


def times(folder, name):
    [service] = (s for s in json.loads(Path(folder, "solution.json").read_text())["services"] if s["id"] == name)
    return [time for entry in service["route"] for time in (entry["arr"], entry["dep"])][1:-1]


def test_a_table_is_a_solution_for_check_report_and_export(toy):
    assert "Valid, with objective 212," in said("check", "toy.yaml", TABLE)
    edit({("S1", "E"): {"arr": "37,5"}}, delimiter=";")
    assert "Valid, with objective 213.5," in said("check", "toy.yaml", TABLE)
    assert "solution.json are used" in said("report", "toy.yaml", TABLE, "--against", "out/solution.json")
    assert "213.5" in Path("out/report.html").read_text()
    ttapc_cli("export", "gtfs", "toy.yaml", TABLE, "--date", "2026-03-02", "--out", "feed.zip")
    assert "06:38:00" in zipfile.ZipFile("feed.zip").read("stop_times.txt").decode()


def test_what_breaks_a_rule_is_listed_and_repaired_around_the_edit(toy):
    edit({("S1", "A"): {"dep": "11"}, ("X2", "E"): {"dep": "44"}})
    for command in "check", "report":
        text = said(command, "toy.yaml", TABLE, status=1)
        assert "S1 takes 5 min for Aldmoor–Brook" in text and "X2 moves by 7 min at Eastport" in text
    text = said("run", "toy.yaml", "--from", TABLE, "--out", "new")
    assert "kept 1 of 2 edited times" in text and "X2 at Eastport (:39 for :44)" in text and "not proved" in text
    assert times("new", "S1") == [11, 17, 18, 23, 24, 28, 30, 36] and times("new", "S2") == times("out", "S2")
    assert "Objective: 212 " in said("run", "toy.yaml", "--from", TABLE, "--objective", "costs", "--out", "best")


def test_a_solution_edited_by_a_minute(toy):
    text = Path("out/solution.json").read_text()
    Path("out/solution.json").write_text(text.replace('"arr": 36,', '"arr": 37,'))
    assert "worked out anew" in (told := said("check", "toy.yaml", "out/solution.json")) and "objective 213," in told
    assert "stays as it is" in said("run", "toy.yaml", "--from", "out/solution.json", "--out", "new")
    assert times("new", "S1")[-1] == 37
    said("run", "toy.yaml", "--from", "new/solution.json", "--fix", "S1", "--out", "held")
    assert times("held", "S1")[-1] == 37 and json.loads(Path("held/solution.json").read_text())["fix"] == ["S1"]
    assert "planner fixed it" in said("explain", "toy.yaml", "--solution", "held/solution.json", "--service", "S1")
    assert "S1 is fixed, but" in said("check", "toy.yaml", "new/solution.json", "--fix", "S1", status=1)


@pytest.mark.parametrize(
    ("changes", "name", "position", "expected"),
    [
        ({("S3", "E"): {"arr": "7.5"}}, "S3", 4, (135, None)),
        ({("S1", "E"): {"arr_shift": "1"}}, "S1", 4, (74, None)),
        ({("X1", "B"): {"arr": "5"}}, "X1", 1, (10, 10)),
        ({("S1", "E"): {"status": "Cancelled"}}, "S1", 3, (56, None)),
        ({("S1", "E"): {"status": "fällt aus", "arr_shift": ""}}, "S1", 3, (56, None)),
        ({("S1", "E"): {"status": "VERVALLEN", "arr_shift": "x", "arr": "x"}}, "S1", 3, (56, None)),
        ({("S1", "E"): {"status": "Supprimé", "arr_shift": "2"}}, "S1", 3, (56, None)),
        ({("S1", "E"): {"status": "Verspätet", "arr": "37"}}, "S1", 4, (74, None)),
        ({("S1", "A"): {"dep": "-"}}, "S1", 1, (None, 36)),
        ({("S3", "B"): {"dep": "48"}, ("S3", "C"): {"arr": "53", "dep": "54", "status": ""}, ("S3", "D"): {"arr": "58"}}, "S3", 2, (106, 108)),
    ],
)  # fmt: skip
def test_ways_to_edit_a_row(toy, changes, name, position, expected):
    assert read_timetable(edit(changes), toy).timetable.times[name][position] == expected


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({("S4", "A"): {"arr": "soon"}}, "'soon' is no time"),
        ({("S4", "A"): {"arr": "77.2"}}, "off the grid"),
        ({("S4", "A"): {"dep": "80"}}, "S4 has no dep here"),
        ({("S4", "A"): {"point": "B"}}, "no further call"),
        ({("S4", "A"): {"status": "canceld"}}, "unknown status 'canceld'"),
        ({("S4", "A"): {"turns_into": "S9"}}, "unknown service 'S9'"),
        ({("S4", "A"): None}, "S4 has no row for Aldmoor"),
    ],
)
def test_a_faulty_row_is_named(toy, changes, cause):
    fault, *_ = faults(read_timetable, edit(changes), toy)
    assert cause in fault.cause and fault.file == str(TABLE) and 2 <= fault.line <= 6


@pytest.fixture
def commuter(examples):
    instance = ttapc.read("commuter.yaml", close=[("Cairn", "Dunmore")], start=600, end=780)
    ttapc.solve(instance).write("out", report=False)
    return instance


@pytest.mark.parametrize("shifts", [{}, {"arr_shift": "", "dep_shift": ""}])
def test_cancelling_a_train_of_a_day_changes_no_other(commuter, shifts):
    before, notes = read_timetable(TABLE, commuter).timetable.times, []
    edit({("116", point): {"status": "cancelled"} | shifts for point in "ABCDE"})
    expected = before | {"116": ((None, None),) * 5}
    result = ttapc.solve(commuter, start=TABLE, notify=notes.append)
    assert result.solution.timetable.times == expected and result.objective == 5424 and "stays as it is" in notes[-1]
    assert ("clear the status" in notes[0]) == bool(shifts)
    # Nor when something else needs repair.
    edit({("130", "E"): {"arr": "15:50"}})
    repaired = ttapc.solve(commuter, start=TABLE).solution.timetable.times
    assert {name for name in expected if repaired[name] != expected[name]} == {"130"}


def test_a_valid_table_still_gives_way_to_keep_and_drop(commuter):
    edit({("116", point): {"status": "cancelled"} for point in "ABCDE"})
    timetable = ttapc.solve(commuter, start=TABLE, keep=["116"]).solution.timetable
    assert timetable.runs("116", 0) and not ttapc.solve(commuter, start=TABLE, drop=["130"]).solution.timetable.runs(
        "130", 0
    )


@pytest.mark.parametrize("saved", ["{}.0", "{},00", "0{}"])
def test_train_numbers_as_a_spreadsheet_saves_them(commuter, saved):
    before, rows = read_edited(TABLE, commuter, pytest.fail), csv.DictReader(TABLE.read_text("utf-8-sig").splitlines())
    numbers = "service", "turns_into"
    edit({(row["service"], row["point"]): {key: saved.format(row[key]) for key in numbers if row[key]} for row in rows})
    after = read_edited(TABLE, commuter, pytest.fail).timetable
    assert (
        after.times == before.timetable.times and set(after.turnarounds) == set(before.timetable.turnarounds) != set()
    )


@pytest.mark.parametrize("text", ["0736", "736", "7.36", "7:36 am"])
def test_a_bare_number_in_a_day_is_a_clock_time(commuter, text):
    assert read_timetable(edit({("114", "E"): {"arr": text}}), commuter).timetable.times["114"][-1] == (456, None)


def test_a_days_workbook_on_either_sheet(examples):
    works = "--close", "Cairn", "Dunmore", "--start", "10:00", "--end", "13:00"
    ttapc_cli("run", "commuter.yaml", *works, "--no-levers", "--no-report")
    ttapc_cli("export", "xlsx", "commuter.yaml", "out/solution.json", "--out", "day.xlsx")
    cost, book = json.loads(Path("out/solution.json").read_text())["objective"], openpyxl.load_workbook("day.xlsx")
    assert f"objective {cost:,g}," in said("check", "commuter.yaml", "day.xlsx", *works)
    for title in "Timetable", "Changed services":
        cell = [row for row in book[title].iter_rows() if row[11].value == 0 and not row[10].value][-1][9]
        cell.value = (datetime.strptime(cell.value, "%H:%M") + timedelta(minutes=1)).time()
    book.save("day.xlsx")
    assert f"objective {cost + 2:,g}," in said("check", "commuter.yaml", "day.xlsx", *works)


def test_a_train_is_cancelled_on_the_second_sheet_and_what_is_not_read_is_named(commuter):
    ttapc_cli("export", "xlsx", "commuter.yaml", "out/solution.json", "--out", "day.xlsx")
    book, notes = openpyxl.load_workbook("day.xlsx"), []
    for row in book["Changed services"].iter_rows():
        if row[0].value == "125":
            row[6].value, row[11].value, row[12].value = "annulé", None, None
        elif (row[0].value, row[3].value) == ("119", "A"):
            row[9].value, row[11].value = "10:20", 2
        elif (row[0].value, row[3].value) == ("120", "A"):
            row[12].value = "#REF!"
    book.save("day.xlsx")
    times = read_edited("day.xlsx", commuter, notes.append).timetable.times
    assert times["125"] == ((None, None),) * 5 and times["119"][-1] == (618, None)
    assert all(words in " ".join(notes) for words in ("cancels 125", "shifts of 120", "differ on 119"))


def test_a_works_file_and_a_calendar_take_both(examples):
    Path("w.yaml").write_text("works: [{between: [B, D], tracks: 1}]\nrules: {no_early: true}\nfix: [express]\n")
    text = said("run", "toy.yaml", "--works", "w.yaml", "--max-deviation", 6, "--no-levers")
    assert "X1 and X2 fixed" in text and "no early departures" in text and "Early departures: none" in text
    Path("w.yaml").write_text("works: []\nfix: [X9]\n")
    assert "w.yaml:2: unknown service 'X9'" in said("run", "toy.yaml", "--works", "w.yaml", status=2)
    Path("w.csv").write_text("from,to,tracks,start,end\nBrook,Dale,1,2026-03-02 10:00,2026-03-02 12:00\n")
    ttapc_cli("calendar", "toy.yaml", "w.csv", "--no-early", "--fix", "X1")
    [path] = Path("out/calendar/runs").glob("*/solution.json")
    assert [json.loads(path.read_text())[key] for key in ("fix", "rules")] == [["X1"], {"no_early": True}]


def test_comments_stay_with_their_entries():
    old = "# Week 12\nworks:\n  # bridge\n  - between: [Brook, '#C']  # one\n    tracks: 1\n  # old\n  - {at: D, tracks: 1} # two\n# why\nfix: [a]\n# end\n"
    first, second = "- between: [B, '#C']\n  tracks: 1\n", "- {at: D, tracks: 1}\n"
    new = with_comments(old, f"works:\n{first}{second}fix: [a]\n", f"name: n\nworks:\n{first}fix: [a, b]\n")
    assert all(f"# {word}" in new for word in ("old", "two", "why")) and new.endswith("# end\n")
    assert new.startswith("# Week 12\nname: n\nworks:\n# bridge\n- between: [B, '#C']  # one\n")
