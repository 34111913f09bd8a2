"""The rows of a planner's timetable, with their times and words as ttapc writes them."""

import re
from collections.abc import Callable
from itertools import pairwise
from statistics import median

from ttapc.formats.files.tables.cells import clock_minutes, decimal
from ttapc.formats.files.tables.delimited import Meaning, Row, read_rows
from ttapc.formats.files.tables.header import Header, columns_of
from ttapc.formats.files.tables.words import FLAGS, FOOTER, VALUES, plain
from ttapc.formats.files.text import Source
from ttapc.model.names import some_of

TIMES = "arr", "dep", "pass"
_COLUMNS = columns_of(
    "train", "station", *TIMES, "series", "name", "lat", "lon", "kind", "stock", "km", "status", call="call stop"
)
_NO_TIME = frozenset(("|", "..", "...", "…", "na"))
_KNOWN = {"status": ("as planned", "retimed", "starts", "ends", "cancelled"), "call": ("stop", "extra stop", "pass")}


def read_calls(path: Source, encoding: str | None, notify: Callable[[str], None]) -> list[Row]:
    required, meaning = ["train", "station", "dep|arr|pass"], Meaning(TIMES, _is_data, _doubt)
    rows = read_rows(path, _COLUMNS, required, encoding, notify, meaning)
    _plain_values(rows, notify)
    _plain_clocks(rows, notify)
    return rows


def _is_data(row: Row) -> bool:
    """A train may head its rows, and a station that it skips has no time."""
    if len(row.cells) == 1:
        ((key, text),) = row.cells.items()
        return not FOOTER.match(plain(text)) and (key == "station" or (key == "train" and text[-1].isdigit()))
    return "station" in row.cells and not row.cells.keys().isdisjoint(TIMES)


def _doubt(row: Row, header: Header, text: str) -> str | None:
    """In a row that has no time, or in a table without arrivals or without departures, a time cannot be spared."""
    untimed, both = row.cells.keys().isdisjoint(TIMES), {"arr", "dep"} <= header.positions.keys()
    if "status" in row.cells or (both and not untimed):
        return None
    is_time = clock_minutes(text) is not None or (untimed and not both and decimal(text) is not None)
    return "a time ('arrival', 'departure' or 'pass')" if is_time else None


def _plain_values(rows: list[Row], notify: Callable[[str], None]) -> None:
    """Kinds, calls and statuses in ttapc's own words."""
    unknown: dict[str, None] = {}
    for cells in (row.cells for row in rows):
        for key in [key for key in TIMES if cells.get(key, "").lower() in _NO_TIME]:
            del cells[key]
        for key in cells.keys() & {"train", "station", "series"}:  # numbers that passed through a data frame
            cells[key] = re.sub(r"^(\d+)\.0$", r"\1", cells[key])
        for key in [key for key in ("kind", *_KNOWN) if key in cells]:
            text, word = cells[key], plain(cells[key])
            cells[key] = VALUES.get(word, word)
            if key == "call" and word in FLAGS and not word.isdigit():
                cells[key] = "stop" if FLAGS[word] == "yes" else "pass"
            if key in _KNOWN and cells[key] not in _KNOWN[key]:
                unknown[f"{key} '{text}'"] = None
    if unknown:
        notify(f"Ignored {some_of(list(unknown))}.")


def _plain_clocks(rows: list[Row], notify: Callable[[str], None]) -> None:
    """22.30 and 2230 may be minutes or clock times. The heading tells, or else the table as a whole."""
    cells = [(row, key) for row in rows for key in TIMES if key in row.cells]
    bare = [(row, key, text) for row, key in cells if re.fullmatch(r"\d{1,4}|\d\d?[.,]\d\d?", text := row.cells[key])]
    units, texts = {unit for row in rows for unit in row.units.values() if unit}, [text for *_, text in bare]
    stated = any(unit.startswith(("h", "u")) for unit in units)
    if not bare or (units and not stated):
        return
    numbers, dotted = [decimal(text) or 0 for text in texts], [text for text in texts if not text.isdigit()]
    # A spreadsheet drops the zeros of 0005 and 22.30.
    clocks = [
        f"{number:.2f}".replace(".", ":") if dotted and number < 100 else f"{number // 100:.0f}:{number % 100:02.0f}"
        for number in numbers
    ]
    if not stated:
        example = next((text for text in texts if re.fullmatch(r"\d{3,4}|\d+[.,]\d\d", text)), None)
        if example is None or None in map(clock_minutes, clocks):
            return
        steps = [abs(b - a) for a, b in pairwise(numbers) if a != b] or [0]
        sure = len(bare) < len(cells) or any(re.fullmatch(r"0\d[.,]?\d\d", text) for text in texts)
        if not (sure or (median(steps) < 1 if dotted else median(numbers) >= 300)):
            if len(dotted) == len(texts):
                notify(f"Read times such as {example} as minutes. For clock times, put (hh:mm) in the headings.")
            return
        if any(text.isdigit() and len(text) < 3 for text in texts) and len(bare) < len(cells):
            return  # minutes among clock times
        notify(f"Read times such as {example} as clock times. For minutes, put (min) in the headings.")
    for (row, key, _), clock in zip(bare, clocks, strict=True):
        row.cells[key] = clock if clock_minutes(clock) is not None else row.cells[key]
