"""Tables and paragraphs as plain lines that fit the terminal. rich gets `Text`, so no name is taken for markup."""

import io
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console

_PIPED, _NARROWEST, _WIDEST = 80, 60, 120
_GAP = 2
_WIDE_CHARACTER = 2


def screen_width() -> int:
    """Output that goes to a file or a pipe is the same everywhere."""
    with suppress(AttributeError, OSError, ValueError):
        if sys.stdout.isatty() and (columns := os.get_terminal_size(sys.stdout.fileno()).columns):
            return min(max(columns, _NARROWEST), _WIDEST)
    return _PIPED


def grid(
    rows: Sequence[Sequence[str]], width: int, header: Sequence[str] = (), right: Sequence[bool] = ()
) -> list[list[str]]:
    """The lines of each row, the header's first. The columns marked in `right` are set to the right."""
    from rich.table import Table
    from rich.text import Text

    widths = _widths(rows, header, width)
    # The gaps are columns, since versions of rich differ on whether a width includes the padding.
    spans = [span for own in widths for span in (own, _GAP)][:-1]
    options = _console().options.update_width(sum(spans))
    laid: list[list[str]] = []
    for row in [header, *rows] if header else rows:
        table = Table.grid()
        for i, span in enumerate(spans):
            table.add_column(
                width=span,
                overflow="fold",
                justify="right" if right and right[i // 2] else "left",
                vertical="bottom" if header and not laid else "top",
            )
        table.add_row(*[Text(text) for cell in map(_breakable, row, widths) for text in (cell, "")][:-1])
        laid.append(["".join(s.text for s in line).rstrip() for line in _console().render_lines(table, options)])
    return laid


def wrapped(text: str, indent: str = "", bullet: str = "", width: int | None = None) -> list[str]:
    return paragraph(text, width or screen_width(), indent, bullet)


def paragraphs(texts: Iterable[str], indent: str = "", bullet: str = "", width: int | None = None) -> list[str]:
    return [line for text in texts for line in wrapped(text, indent, bullet, width)]


def paragraph(text: str, width: int, indent: str = "", bullet: str = "") -> list[str]:
    """Further lines hang under the first one's text, unless the bullet leaves too little room for that."""
    from rich.cells import cell_len

    text = " ".join(text.split())
    if not text:
        return []
    if cell_len(indent + bullet + text) <= width:
        return [indent + bullet + text]
    from rich.text import Text

    hang = indent + " " * cell_len(bullet)
    if bullet and len(hang) > width // 2:
        return paragraph(bullet + text, width, indent)
    lines = Text(text).wrap(_console(), max(width - len(hang), _WIDE_CHARACTER), overflow="fold")
    return [(hang if i else indent + bullet) + line.plain.rstrip() for i, line in enumerate(lines)]


def _breakable(text: str, width: int) -> str:
    """A stretch that is too long for its column breaks at the dash, and not inside a station's name."""
    from rich.cells import cell_len

    return " ".join(
        word.replace("–", "– ", 1) if cell_len(word.partition("–")[0]) < width < cell_len(word) else word
        for word in text.split()
    )


def _widths(rows: Sequence[Sequence[str]], header: Sequence[str], width: int) -> list[int]:
    """Headings wrap first, then cells, and words break last. rich alone would break words that have room."""
    from rich.cells import cell_len

    widths, cells, words = [], [], []
    for i, column in enumerate(zip(*rows, strict=True)):
        heading = header[i] if header else ""
        words.append(max([1, *(cell_len(word) for text in (heading, *column) for word in text.split())]))
        cells.append(max(words[-1], *map(cell_len, column)))
        widths.append(min(max(cells[-1], cell_len(heading)), width))
    room = width - _GAP * (len(widths) - 1)
    for floors in cells, words, [_WIDE_CHARACTER] * len(widths):
        while sum(widths) > room and (loose := [i for i, floor in enumerate(floors) if widths[i] > floor]):
            widths[max(loose, key=widths.__getitem__)] -= 1
    return widths


@cache
def _console() -> "Console":
    from rich.console import Console

    return Console(file=io.StringIO(), width=_PIPED, height=1, force_jupyter=False, legacy_windows=False)
