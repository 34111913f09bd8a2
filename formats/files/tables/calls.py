"""The rows of a planner's timetable, with their times and words as ttapc writes them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from ttapc.formats.files.tables.cells import clock_minutes, decimal
from ttapc.formats.files.tables.delimited import Meaning, Row, read_rows
from ttapc.formats.files.tables.header import Header, columns_of
from ttapc.formats.files.tables.units import CLOCK, CLOCK_HOURS
from ttapc.formats.files.tables.units import TIMES as TIMES
from ttapc.formats.files.tables.words import FLAGS, FOOTER, VALUES, plain
from ttapc.formats.files.text import Source
from ttapc.model.errors import Fault, InputError, Notify
from ttapc.model.names import some_of

_COLUMNS = columns_of(
    "train", "station", *TIMES, "series", "name", "lat", "lon", "kind", "stock", "km", "status", call="call stop"
)
_NO_TIME = frozenset(("|", "..", "...", "…", "na"))
_BARE, _HHMM = re.compile(r"\d{1,4}|\d\d?[.,]\d\d?"), re.compile(r"\d{3,4}")
_KNOWN = {
    "status": ("as planned", "retimed", "starts", "ends", "cancelled", "extra"),
    "call": ("stop", "extra stop", "pass"),
}


def read_calls(path: Source, encoding: str | None, notify: Notify, of_a_day: bool = False) -> list[Row]:
    required, meaning = ["train", "station", "dep|arr|pass"], Meaning((*TIMES, "call"), _is_data, _doubt)
    rows = read_rows(path, _COLUMNS, required, encoding, notify, meaning)
    _plain_values(rows, notify)
    if not is_own(rows):
        _plain_clocks(path, rows, of_a_day, notify)
    return rows


def is_own(rows: Sequence[Row]) -> bool:
    """ttapc writes a period's times in minutes, and a day's on the clock."""
    return all({"planned_arr", "arr_shift", "turns_into"} <= set(row.labels) for row in rows)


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


def _plain_values(rows: list[Row], notify: Notify) -> None:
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


def _plain_clocks(path: Source, rows: list[Row], of_a_day: bool, notify: Notify) -> None:
    """22.30 and 2230 may be minutes or clock times. The heading tells, or else the table as a whole."""
    cells, train = [], ""
    for row in rows:
        train = row.cells.get("train", train)
        cells += [(train, row, key) for key in TIMES if key in row.cells]
    times = defaultdict(list)
    for train, row, key in cells:
        times[train].append(row.cells[key])
    texts = [row.cells[key] for _, row, key in cells]
    packed = any(map(_HHMM.fullmatch, texts))
    numbers = [(train, row, key) for train, row, key in cells if decimal(row.cells[key]) is not None]
    clocks = [_as_clock(row.cells[key], times[train], packed) for train, row, key in numbers]
    stated = [row.units[key] in (CLOCK, CLOCK_HOURS) for _, row, key in numbers]
    guessed = not all(stated) and _are_clocks(texts, all(clocks), of_a_day, notify)
    for (_, row, key), clock, is_stated in zip(numbers, clocks, stated, strict=True):
        if is_stated and not clock:
            cause = f"'{row.cells[key]}' does not fit its heading, which says {row.units[key]}"
            raise InputError(Fault(cause, str(path), row.line, "write it as 8:12"))
        if is_stated or guessed:
            row.cells[key] = clock


def _as_clock(text: str, beside: Sequence[str], packed: bool) -> str:
    """Or empty. A spreadsheet drops the zeros of 22.30, and in a table with times `packed` as 2230, those of 0005."""
    if not _BARE.fullmatch(text):
        return ""
    number = decimal(text) or 0
    if packed and text.isdigit() and len(text) < 3:
        hours = {int(other) // 100 % 24 for other in beside if _HHMM.fullmatch(other)}
        is_hour = hours.isdisjoint((23, 0, 1)) and not hours.isdisjoint((number - 1, number))
        text = text if is_hour else text.zfill(4)
    clock = f"{text[:-2]}:{text[-2:]}" if _HHMM.fullmatch(text) else f"{number:.2f}".replace(".", ":")
    return "" if clock_minutes(clock) is None else clock


def _are_clocks(texts: Sequence[str], can_be: bool, of_a_day: bool, notify: Notify) -> bool:
    """Whether the numbers among these times are. In a day, and beside other clock times, they are if they can be."""
    bare = [text for text in texts if decimal(text) is not None]
    example = next((text for text in bare if re.fullmatch(r"\d{3,4}|\d+[.,]\d\d", text)), None)
    marked = sum(clock_minutes(text) is not None for text in texts)
    if not can_be or not (example or of_a_day or marked >= len(bare)):
        if of_a_day and len(bare) == len(texts):
            notify("Read the times as minutes after midnight, since not all of them can be clock times.")
        return False
    numbers = [decimal(text) or 0 for text in bare]
    steps = [abs(b - a) for a, b in pairwise(numbers) if a != b] or [0]
    likely = median(numbers) >= 300 if all(map(str.isdigit, bare)) else median(steps) < 1
    # Minutes have no leading zero, and come in tenths or quarters.
    odd = any(re.fullmatch(r"0\d[.,]?\d\d|\d+[.,](?!25)\d[1-9]", text) for text in bare)
    if of_a_day or marked or likely or odd:
        notify(f"Read times such as {example or bare[0]} as clock times. For minutes, put (min) in the headings.")
        return True
    notify(f"Read times such as {example} as minutes. For clock times, put (hh:mm) in the headings.")
    return False
