import openpyxl

from support.commands import ttapc_cli
from support.lines import line, train
from ttapc import solve
from ttapc.exchange.exporting import planner_workbook


def values(sheet):
    return [[cell for cell in row if cell is not None] for row in sheet.iter_rows(values_only=True)]


def test_the_workbook_has_what_a_planner_sends_round(examples):
    ttapc_cli("run", "toy.yaml", "--no-report")
    ttapc_cli("export", "xlsx", "toy.yaml", "out/solution.json", "--out", "new.xlsx")
    book = openpyxl.load_workbook("new.xlsx")
    assert book.sheetnames[:4] == ["Summary", "Cancellations", "Turnarounds", "Retimed"]
    assert book.sheetnames[-2:] == ["Timetable", "Changed services"]
    assert "single track" in values(book["Summary"])[2][1] and "single track" in values(book["Cancellations"])[1][-1]
    assert values(book["Turnarounds"])[1][-1] == "yes"
    corridor = book.worksheets[4]
    assert {"X1", "S1", "S3"} < set(values(corridor)[2])
    times = [cell for row in corridor.iter_rows(min_row=6, min_col=3) for cell in row if ":" in str(cell.value)]
    assert all(int(cell.value.partition(":")[2][:2]) < 60 for cell in times)
    assert {cell.font.strike for cell in times if "×" in cell.value} == {True}
    assert {cell.style for cell in times if "+" in cell.value or "-" in cell.value} == {"changed"}


def test_odd_names_are_text_and_make_valid_sheet_titles(tmp_path):
    instance = line(train("=1+1", "A 46, B 106"), points={"A": {"name": "=A/B [north]: " + "long " * 9}})
    (tmp_path / "t.xlsx").write_bytes(planner_workbook(instance, solve(instance).solution))
    corridor = openpyxl.load_workbook(tmp_path / "t.xlsx").worksheets[4]
    assert len(corridor.title) == 31 and values(corridor)[6][-1] == ":46"
    assert {cell.data_type for row in corridor.iter_rows() for cell in row if cell.value} == {"s"}
