"""A timetable as a table: CSV and xlsx, with a row for each train and point."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from ttapc.formats.native.dump import minutes
from ttapc.model.instance import Instance
from ttapc.model.timetable import Timetable

Cell = str | float | None

HEADER = (
    *("service", "series", "kind", "point", "name", "call", "status", "planned_arr", "planned_dep"),
    *("arr", "dep", "arr_shift", "dep_shift", "turns_into"),
)
FORMULA_STARTS = ("=", "+", "-", "@")
UTF8_MARK = "\ufeff"
"""Starts a CSV file for people: without it Excel reads the system's code page, and garbles Zürich."""


def timetable_rows(instance: Instance, timetable: Timetable) -> Iterator[list[Cell]]:
    onward = {(turn.source, turn.source_index): turn.target for turn in timetable.turnarounds}
    for service in instance.services:
        for i, (stop, new) in enumerate(zip(service.route, timetable.times[service.id], strict=True)):
            planned = stop.arr, stop.dep
            shifts = [
                None if time is None or plan is None else time - plan for time, plan in zip(new, planned, strict=True)
            ]
            call = "stop" if not stop.passing else "extra stop" if None not in new and new[0] != new[1] else "pass"
            lost = [time is None and plan is not None for time, plan in zip(new, planned, strict=True)]
            status = "starts" if lost[0] else "ends" if lost[1] else "retimed" if any(shifts) else "as planned"
            status = "cancelled" if new == (None, None) else status
            names = service.id, service.series, service.kind, stop.at, instance.place(stop.at), call, status
            yield [*names, *(minutes(instance, t) for t in (*planned, *new, *shifts)), onward.get((service.id, i))]


def csv_text(rows: Iterable[Sequence[Cell]]) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and cell.startswith(FORMULA_STARTS) else cell for cell in row]
        for row in rows
    )
    return text.getvalue()


def timetable_csv(instance: Instance, timetable: Timetable) -> str:
    return UTF8_MARK + csv_text([HEADER, *timetable_rows(instance, timetable)])


def timetable_xlsx(instance: Instance, timetable: Timetable) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    rows = list(timetable_rows(instance, timetable))
    changed = {row[0] for row in rows if row[HEADER.index("status")] != "as planned"}
    book = Workbook(write_only=True)
    for title, shown in ("Timetable", rows), ("Changed services", [row for row in rows if row[0] in changed]):
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(HEADER))}{len(shown) + 1}"
        for number, column in enumerate(zip(HEADER, *shown, strict=True), 1):
            sheet.column_dimensions[get_column_letter(number)].width = min(
                max(len(str(cell)) for cell in column) + 4, 40
            )
        for row in list[Sequence[Cell]]([HEADER, *shown]):
            cells = [WriteOnlyCell(sheet, value) for value in row]
            for cell, value in zip(cells, row, strict=True):
                if isinstance(value, str):
                    cell.data_type = "s"  # openpyxl would take a leading = for a formula
                if row is HEADER:
                    cell.font = Font(bold=True)
            sheet.append(cells)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
