"""A sheet of a workbook, as data. `report/` says what is on it, and `formats/` how it looks."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

Cell = str | float | None
TIMETABLE_SHEET, CHANGED_SHEET = "Timetable", "Changed services"
"""Of ttapc's own workbooks, which have both, only the first is read as a rule."""
_WIDEST = 40


class Styled(NamedTuple):
    value: Cell
    style: str


class Sheet(NamedTuple):
    """`frozen` is the first cell that scrolls."""

    title: str
    rows: Sequence[Sequence[Cell | Styled]]
    widths: Sequence[float]
    frozen: str | None = None
    filtered: bool = False

    @classmethod
    def listing(cls, title: str, header: Sequence[str], rows: Iterable[Sequence[Cell]], widest: int = 0) -> "Sheet":
        """A table with a filter. Given a `widest`, longer text wraps."""
        body = list(rows)
        columns = zip(header, *body, strict=True)
        widths = [min(max(len(str(cell)) for cell in column) + 4, widest or _WIDEST) for column in columns]
        cells = [[Styled(cell, "prose" if widest else "") for cell in row] for row in body]
        return cls(title, [[Styled(name, "heading") for name in header], *cells], widths, "A2", True)
