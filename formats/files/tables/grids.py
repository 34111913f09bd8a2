"""The cells of a CSV file or a workbook, as the text that a spreadsheet shows."""

import csv
import datetime
import io
import re
import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ttapc.formats.files.archive import open_zip
from ttapc.formats.files.text import Source, read_text
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError, Notify

HEADER_WITHIN = 50
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_UNCALCULATED = re.compile(rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


class Grid(NamedTuple):
    """The rows that hold something, each with its line. A CSV file has no title."""

    rows: list[tuple[int, list[str]]]
    title: str = ""
    hidden: bool = False
    separator: str = ""


class SheetLine(int):
    """A line that names its sheet wherever it is shown."""

    sheet = ""

    def __str__(self) -> str:
        return f"{int(self)} of sheet '{self.sheet}'"


def read_grids(
    path: Source,
    encoding: str | None,
    notify: Notify,
    is_heading: Callable[[str], bool],
    widest: int = 256,
) -> list[Grid]:
    """The separator of a CSV file is the one that lays bare the most headings. A sheet has the `widest` columns."""
    suffix = Path(path).suffix.lower()
    if suffix in (".xls", ".ods", ".numbers"):
        raise InputError(Fault(f"{suffix} files are not read", str(path), hint="save it as xlsx or CSV"))
    if suffix in (".xlsx", ".xlsm"):
        return _sheets(path, widest)
    text = read_text(path, encoding, notify)
    head = text[:20_000].split("\n")[: 2 * HEADER_WITHIN]
    separator = max(";,\t|", key=lambda mark: max(sum(map(is_heading, line.split(mark))) for line in head))
    return [Grid(list(_records(path, text, separator)), separator=separator)]


def _records(path: Source, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    lines, done = io.StringIO(text).readlines(), 0
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            if "\n" in (joined := "".join(cells)):  # a remark of several lines, or a stray quote that swallows rows
                next(csv.reader(lines[done : reader.line_num], reader.dialect, strict=True))
                row, inner = len(cells) - 1, joined.split("\n")[1:]
                counts = joined.count(separator) / len(inner), *(line.count(separator) for line in inner)
                if row > 1 and row in counts and re.search(r"\d", "".join(cell for cell in cells if "\n" in cell)):
                    raise csv.Error("a quote is not closed")
            if any(map(str.strip, cells)):
                yield done + 1, cells
            done = reader.line_num
    except csv.Error as error:
        cause = error if "limit" in str(error) else "a quote is not closed"
        raise InputError(Fault(f"not valid CSV: {cause}", str(path), done + 1, "check its quotes")) from None


def _sheets(path: Source, widest: int) -> list[Grid]:
    from openpyxl import load_workbook

    open_zip(path, 8 * limits.FILE_BYTES).close()
    try:
        with warnings.catch_warnings(action="ignore"), Path(path).open("rb") as file:
            sheets = load_workbook(file, read_only=True, data_only=True).worksheets
            return [_sheet(sheet, len(sheets) > 1, widest) for sheet in sheets]
    except Exception as error:  # openpyxl raises whatever its parsers do
        raise InputError(Fault(f"not a readable xlsx workbook: {error}", str(path))) from None


def _sheet(sheet: Any, one_of_several: bool, widest: int) -> Grid:
    from openpyxl.utils import coordinate_to_tuple
    from openpyxl.worksheet.cell_range import CellRange

    sheet.reset_dimensions()
    shown = enumerate((list(map(_shown, row[:widest])) for row in sheet.iter_rows()), 1)
    rows = {line: cells for line, cells in shown if any(map(str.strip, cells))}
    lines, width = list(rows), max(map(len, rows.values()), default=0)
    for cells in rows.values():
        cells += [""] * (width - len(cells))
    # openpyxl gives merged cells only by making an object of every cell in them, which may be millions.
    with sheet._get_source() as source:
        xml = source.read()
    for line, column in (coordinate_to_tuple(cell.decode()) for cell in _UNCALCULATED.findall(xml)):
        if line in rows and column <= width:
            rows[line][column - 1] = "#formula without a saved value"
    merged = (CellRange(span.decode()) for span in _MERGED.findall(xml))
    for span in (span for span in merged if span.min_row in rows and span.min_col <= width):
        value = rows[span.min_row][span.min_col - 1]
        # Across columns, a day or a time holds for each; other text is one title, remark or station.
        last = min(span.max_col, width) if re.fullmatch(r"[\d :.-]{5,}", value) else span.min_col
        for line in lines[bisect_left(lines, span.min_row) : bisect_right(lines, span.max_row)]:
            rows[line][span.min_col - 1 : last] = [value] * (last - span.min_col + 1)
    if one_of_several:
        rows = {SheetLine(line): cells for line, cells in rows.items()}
        for line in rows:
            vars(line)["sheet"] = sheet.title
    return Grid(list(rows.items()), sheet.title, sheet.sheet_state != "visible")


def _shown(cell: Any) -> str:
    """A format tells a whole day from its midnight, and keeps the zeros of 0858 and 22.30."""
    value = cell.value
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value)
    form = re.sub(r'\[[^]]*\]|"[^"]*"|\\.', "", cell.number_format).lower()
    if isinstance(value, datetime.datetime):
        if value.year <= 1904:  # a time past midnight, in a format without [h]
            return _clock(value - datetime.datetime(value.year, value.month, value.day))
        if value.time() == datetime.time() and "h" not in form:
            return str(value.date())
        return f"{value.date()} {_clock(value - datetime.datetime(value.year, value.month, value.day))}"
    if isinstance(value, datetime.time):
        return _clock(datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min)
    if isinstance(value, datetime.timedelta):
        return _clock(value)
    if isinstance(value, datetime.date):
        return str(value)
    if form in ("0.00", "00.00") and round(value, 2) == value:
        return f"{value:0{len(form)}.2f}"
    return f"{value:.9f}".rstrip("0").rstrip(".").zfill(4 if form == "0000" else 0)


def _clock(time: datetime.timedelta) -> str:
    minutes, seconds = divmod(round(time.total_seconds()), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
