"""Tables as planners save them: the rows under each header, with a word on all that is not read."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ttapc.formats.files.fields import Reader, clean_text
from ttapc.formats.files.tables.cells import decimal as decimal
from ttapc.formats.files.tables.cells import in_own_unit
from ttapc.formats.files.tables.grids import HEADER_WITHIN, Grid, read_grids
from ttapc.formats.files.tables.header import Columns as Columns
from ttapc.formats.files.tables.header import Header, Headings
from ttapc.formats.files.tables.words import FOOTER, NOTHING, REMARK, UNITS, plain
from ttapc.formats.files.text import Source
from ttapc.model.errors import Fault, InputError, Notify
from ttapc.model.names import listed, some_of
from ttapc.model.sheet import CHANGED_SHEET as CHANGED_SHEET
from ttapc.model.sheet import TIMETABLE_SHEET as TIMETABLE_SHEET


class Row(NamedTuple):
    """Quantities are in their column's own unit. `units` has what the headings said, such as hh:mm or mdy."""

    line: int
    cells: dict[str, str]
    units: Mapping[str, str] = {}
    labels: Sequence[str] = ()


class Meaning(NamedTuple):
    """What one kind of table knows of its rows, so that nothing that matters is ignored."""

    weighty: Collection[str] = ()
    """The columns whose loss would change a row."""
    is_data: Callable[[Row], bool] = lambda row: True
    """True of a row that is no footer, however short."""
    doubt: Callable[[Row, Header, str], str | None] = lambda row, header, text: None
    """What this text in an ignored column may be."""
    own_sheets: Collection[str] = (TIMETABLE_SHEET,)
    knows_points: bool = False
    """Whether `is_data` goes by the instance's stations, and so can tell a first row from a header's second."""


def read_rows(
    path: Source,
    columns: Columns,
    required: Collection[str],
    encoding: str | None,
    notify: Notify,
    meaning: Meaning | None = None,
) -> list[Row]:
    """The rows below each header that names the required columns, without empty cells. 'a|b' requires either."""
    table = _Table(Reader(str(path)), Headings(columns), required, meaning or Meaning())
    grids = [grid for grid in read_grids(path, encoding, notify, table.headings.knows) if grid.rows]
    own = {TIMETABLE_SHEET, CHANGED_SHEET} <= {grid.title for grid in grids}
    shown = [grid for grid in grids if (grid.title in table.meaning.own_sheets if own else not grid.hidden)]
    found = {grid.title: table.first_header(grid) for grid in shown}
    if not any(header and not table.lacking(header) for header in found.values()):
        found |= {grid.title: table.first_header(grid) for grid in grids if grid.hidden}
    nearest = max(filter(None, found.values()), key=lambda header: len(header.positions), default=None)
    read = [grid for grid in grids if (header := found.get(grid.title)) and not table.lacking(header)]
    if not read:
        raise InputError(table.no_header(nearest))
    for header in found.values():  # a sheet that is so nearly this table was meant to be read
        if header and len(header.positions) > 2 and len(table.lacking(header)) == 1:
            table.reader.faults.append(table.no_header(header))
    rows = [row for grid in read for row in table.rows(grid)]
    table.reader.finish()
    others = [f"'{grid.title}'" + (" (hidden)" if grid.hidden else "") for grid in grids if grid not in read]
    if len(read) > 1:
        notify(f"Read the sheets {listed(repr(grid.title) for grid in read)} of {Path(path).name}.")
    for noun, names in ("sheet", others), ("column", list(table.ignored)):
        if names:
            notify(f"Ignored the {noun}{'s' if len(names) > 1 else ''} {listed(names)} of {Path(path).name}.")
    if table.remarks:
        notify(f"Ignored {listed(table.remarks)} of {Path(path).name}.")
    if table.asides:
        notify(f"Passed over {some_of(table.asides, 12)} of {Path(path).name}.")
    return rows


class _Table:
    def __init__(self, reader: Reader, headings: Headings, required: Collection[str], meaning: Meaning) -> None:
        self.reader, self.headings, self.required, self.meaning = reader, headings, required, meaning
        self.ignored: dict[str, None] = {}
        self.remarks: dict[str, None] = {}
        self.asides: list[str] = []
        self._refused: set[str] = set()

    def lacking(self, header: Header | None) -> list[str]:
        keys = set(header.positions if header else ())
        return [either.partition("|")[0] for either in self.required if keys.isdisjoint(either.split("|"))]

    def no_header(self, nearest: Header | None) -> Fault:
        cause, hint = f"no header row names {listed(map(repr, self.lacking(nearest)))}", None
        if nearest and (unknown := [label for label in nearest.labels if label and not self.headings.knows(label)]):
            hint = f"not understood: {some_of(list(map(repr, unknown)))}"
        return Fault(cause, self.reader.file, nearest.line if nearest else 1, hint or "add the column, or head it so")

    def first_header(self, grid: Grid) -> Header | None:
        """Or else the row that is most like one."""
        headers = filter(None, (self._header(grid, i)[0] for i in range(min(len(grid.rows), HEADER_WITHIN))))
        return min(headers, key=lambda header: (len(self.lacking(header)), -len(header.positions)), default=None)

    def rows(self, grid: Grid) -> Iterator[Row]:
        """A later header starts a new table, as on each printed page."""
        header, skip, title = None, 0, ""
        for i, (line, cells) in enumerate(grid.rows):
            if i < skip:
                continue
            new, height = self._header(grid, i, title) if not header or self._heads_anew(header, cells) else (None, 0)
            if new and not self.lacking(new):
                header, skip = new, i + height
                self.remarks |= dict.fromkeys(new.remarks)
                for fault in new.faults:
                    self.reader.fault(line, fault.cause, fault.hint)
            elif not header:
                title += " ".join(["", *cells])
            elif row := self._row(header, line, cells):
                yield row

    def _heads_anew(self, header: Header, cells: list[str]) -> bool:
        """Short words do not count, since stations may be called A and B."""
        if any(cell.strip()[:1].isdigit() for cell in cells):
            return False
        has_headings = sum(len(cell) > 2 and self.headings.knows(cell) for cell in cells) > 1
        return cells == header.labels or (has_headings and not self._names_point(header, cells))

    def _header(self, grid: Grid, i: int, title: str = "") -> tuple[Header | None, int]:
        (line, cells), below = grid.rows[i], [cells for _, cells in grid.rows[i + 1 : i + HEADER_WITHIN]]
        if not any(map(self.headings.knows, cells)):
            return None, 0
        single = self.headings.header(line, cells, below, title)
        stacked = self.headings.stacked(cells, below[0]) if below and not self._names_point(single, below[0]) else None
        over = f"{title} {cells[0]}" if not any(cells[1:]) else title
        if stacked and not self.lacking(header := self.headings.header(line, stacked, below[1:], over)):
            return header, 2
        return single, 1

    def _names_point(self, header: Header, cells: list[str]) -> bool:
        """A station may be called like a heading or a unit, as Halt and M are."""
        own = {key: clean_text(cells[i]) for key, i in header.positions.items() if cells[i:] and cells[i].strip()}
        return self.meaning.knows_points and self.meaning.is_data(Row(header.line, own))

    def _row(self, header: Header, line: int, cells: list[str]) -> Row | None:
        # A leading apostrophe, or ="...", is how a spreadsheet is told that a cell is text.
        texts = (re.sub(r"""^'(?=[-=+@\d])|^="(.*)"$""", r"\1", clean_text(cell)) for cell in cells)
        filled = {i: text for i, text in enumerate(texts) if text.lower() not in NOTHING}
        if not "".join(filled.values()).strip("-=_"):  # empty, or a ruled line
            return None
        first, count, wide = next(iter(filled.values())), len(filled), max(filled) >= len(header.labels)
        own = {key: filled.pop(i) for key, i in header.positions.items() if i in filled}
        row = Row(line, own, header.units, header.labels)
        if not own or ((count == 1 or FOOTER.match(plain(first))) and not self.meaning.is_data(row)):
            self.asides.append(f"line {line} ('{first[:30]}')")
            return None
        if wide:
            hint = "put quotes around a cell that holds the separator, such as a decimal comma"
            self.reader.fault(line, "the row has more cells than the header", hint)
            return None
        with self.reader.at(line):
            own |= {key: in_own_unit(key, text, header.units[key]) for key, text in own.items() if key in UNITS}
        for i, text in filled.items():
            self._ignore(header, row, i, text)
        return row

    def _ignore(self, header: Header, row: Row, i: int, text: str) -> None:
        label = header.labels[i]
        name = f"'{label}'" if label else f"{i + 1} (no heading)"
        if name in self._refused or REMARK.search(plain(label)):
            self.ignored[name] = None
            return
        keys = () if name in self.ignored else self.meaning.weighty
        alike = (f"what belongs under '{key}'" for key in keys if self.headings.may_be(header, label, key))
        if doubt := self.meaning.doubt(row, header, text) or next(alike, None):
            cause = f"the column {name} is not understood, and its '{text[:30]}' may be {doubt}"
            self.reader.fault(row.line, cause, "state that in the usual columns, or head this one 'remark'")
            self._refused.add(name)
        self.ignored[name] = None
