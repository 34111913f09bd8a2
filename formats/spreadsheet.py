"""A timetable as a table: CSV and xlsx, with a row for each train and point."""

import csv
import io
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import count
from typing import Any

from ttapc.formats.native.dump import minutes, moment
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance
from ttapc.model.sheet import CHANGED_SHEET, TIMETABLE_SHEET, Sheet, Styled
from ttapc.model.sheet import Cell as Cell
from ttapc.model.timetable import Timetable, extra_trains

_TIME = {"horizontal": "center"}
_STYLES: dict[str, tuple[dict[str, Any], str | None, dict[str, Any]]] = {
    "sheet title": ({"bold": True, "size": 15}, None, {}),
    "heading": ({"bold": True}, "E6E9ED", {"vertical": "top"}),
    "prose": ({}, None, {"wrap_text": True, "vertical": "top", "horizontal": "left"}),
    "train": ({"bold": True}, "E6E9ED", _TIME | {"wrap_text": True}),
    "about": ({"size": 9}, "E6E9ED", _TIME | {"wrap_text": True}),
    "time": ({}, None, _TIME),
    "passing": ({"italic": True, "color": "5B6773"}, None, _TIME),
    "changed": ({"bold": True}, "FCEFCD", _TIME),
    "cancelled": ({"strike": True, "color": "A84400"}, "F6D9CC", _TIME),
}
"""Font, fill and alignment."""

HEADER = (
    *("service", "series", "kind", "point", "name", "call", "status", "planned_arr", "planned_dep"),
    *("arr", "dep", "arr_shift", "dep_shift", "turns_into"),
)
FORMULA_STARTS = ("=", "+", "-", "@")
UTF8_MARK = "\ufeff"
"""Starts a CSV file for people: without it Excel reads the system's code page, and garbles Zürich."""
EXTRA = "extra"
"""The status of a train that the timetable brings with it. The table has to say all about it, so its stock too."""


def _header(timetable: Timetable) -> tuple[str, ...]:
    return (*HEADER, "stock") if timetable.extra else HEADER


def timetable_rows(instance: Instance, timetable: Timetable) -> Iterator[list[Cell]]:
    onward = {(turn.source, turn.source_index): turn.target for turn in timetable.turnarounds}
    names = {point: instance.place(point) for point in instance.points}
    moments, spans = cache(partial(moment, instance)), cache(partial(minutes, instance))
    for service in instance.services:
        for i, (stop, new) in enumerate(zip(service.route, timetable.times[service.id], strict=True)):
            shifts = _shift(new[0], stop.arr), _shift(new[1], stop.dep)
            call = "stop" if not stop.passing else "extra stop" if None not in new and new[0] != new[1] else "pass"
            starts, ends = new[0] is None and stop.arr is not None, new[1] is None and stop.dep is not None
            status = "starts" if starts else "ends" if ends else "retimed" if any(shifts) else "as planned"
            if new == (None, None):
                status = "not running" if service.optional else "cancelled"
            elif service.extra:
                status = EXTRA
            row: list[Cell] = [service.id, service.series, service.kind, stop.at, names[stop.at], call, status]
            row += moments(stop.arr), moments(stop.dep), moments(new[0]), moments(new[1])
            row += spans(shifts[0]), spans(shifts[1]), onward.get((service.id, i))
            yield [*row, service.stock] if timetable.extra else row


def _shift(time: int | None, planned: int | None) -> int | None:
    return None if time is None or planned is None else time - planned


def csv_text(rows: Iterable[Sequence[Cell]]) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and cell[:1] in FORMULA_STARTS else cell for cell in row] for row in rows
    )
    return text.getvalue()


def csv_rows(text: str) -> Iterator[list[str]]:
    """The rows that `csv_text` was given."""
    for row in csv.reader(io.StringIO(text, newline="")):
        yield [cell[1:] if cell.startswith("'") and cell.startswith(FORMULA_STARTS, 1) else cell for cell in row]


def timetable_csv(instance: Instance, timetable: Timetable) -> str:
    return UTF8_MARK + csv_text([_header(timetable), *timetable_rows(instance, timetable)])


def timetable_sheets(instance: Instance, timetable: Timetable) -> list[Sheet]:
    rows = list(timetable_rows(instance, timetable))
    changed = {row[0] for row in rows if row[HEADER.index("status")] not in ("as planned", "not running")}
    changed.update(service.id for service in extra_trains(instance, timetable))
    shown = (TIMETABLE_SHEET, rows), (CHANGED_SHEET, [row for row in rows if row[0] in changed])
    return [Sheet.listing(title, _header(timetable), own) for title, own in shown]


def workbook(sheets: Iterable[Sheet]) -> bytes:
    """openpyxl drafts each sheet in the temporary folder, which can be full."""
    from openpyxl import Workbook

    book: Any = Workbook(write_only=True)
    content = io.BytesIO()
    try:
        _fill(book, sheets)
        book.save(content)
    except OSError as error:
        for sheet in book.worksheets:  # one that is left open fails again, aloud, when it is collected
            for stream in sheet._rows, sheet._writer:
                with suppress(Exception):
                    stream.close()
        cause = f"cannot write the workbook's temporary files: {(error.strerror or str(error)).lower()}"
        raise InputError(Fault(cause, tempfile.tempdir, hint="free some space, or set TMPDIR")) from None
    return content.getvalue()


def _fill(book: Any, sheets: Iterable[Sheet]) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, NamedStyle, PatternFill
    from openpyxl.utils import get_column_letter

    titles = set[str]()
    for name, (font, fill, alignment) in _STYLES.items():
        pattern = PatternFill("solid", fgColor=fill) if fill else PatternFill()
        own_font = Font(name="Calibri", **{"size": 11, **font})
        book.add_named_style(NamedStyle(name, own_font, pattern, None, Alignment(**alignment)))
    for stated in sheets:
        sheet = book.create_sheet(_title(stated.title, titles))
        sheet.freeze_panes, sheet.page_setup.orientation, sheet.page_setup.fitToHeight = stated.frozen, "landscape", 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        if stated.filtered:
            sheet.auto_filter.ref = f"A1:{get_column_letter(len(stated.widths))}{len(stated.rows)}"
        for number, width in enumerate(stated.widths, 1):
            sheet.column_dimensions[get_column_letter(number)].width = width
        for row in stated.rows:
            styled = [entry if isinstance(entry, Styled) else Styled(entry, "") for entry in row]
            cells = [WriteOnlyCell(sheet, entry.value) for entry in styled]
            for cell, (value, style) in zip(cells, styled, strict=True):
                if isinstance(value, str):
                    cell.data_type = "s"  # openpyxl would take a leading = for a formula
                if style:
                    cell.style = style
            sheet.append(cells)


def _title(wanted: str, taken: set[str]) -> str:
    """As Excel allows one: at most 31 characters, without a few signs, and unlike the others in any letter case."""
    plain = re.sub(r"[\\/*?:\[\]']", " ", wanted).strip()
    titles = (plain[:31] if number == 1 else f"{plain[:27]} {number}" for number in count(1))
    taken.add((title := next(title for title in titles if title.casefold() not in taken)).casefold())
    return title
