"""Tables whose rows are each about a line or a station: dated works, and infrastructure."""

import re
from collections.abc import Collection
from functools import cache

from ttapc.formats.files.tables.cells import clock_minutes, written_day
from ttapc.formats.files.tables.delimited import Meaning, Row, read_rows
from ttapc.formats.files.tables.header import Columns, Header, columns_of
from ttapc.formats.files.tables.weekdays import daily_hours, weekday_readings
from ttapc.formats.files.tables.words import REPEATING, TRACKS, VALUES, plain
from ttapc.formats.files.text import Source
from ttapc.model.errors import InputError, Notify
from ttapc.model.instance import Instance
from ttapc.model.names import find_point


def read_sites(
    path: Source,
    columns: Columns,
    required: Collection[str],
    instance: Instance,
    encoding: str | None,
    notify: Notify,
) -> list[Row]:
    """With `from`, and for a line `to`, besides these columns."""
    dated = "start" in columns

    @cache
    def is_point(text: str) -> bool:
        try:
            return bool(find_point(instance, text))
        except InputError as error:
            return not error.faults[0].cause.startswith("unknown")

    def is_data(row: Row) -> bool:
        return any(is_point(row.cells[key]) for key in ("from", "station", "to") if key in row.cells)

    def doubt(row: Row, header: Header, text: str) -> str | None:
        if "to" not in header.positions and is_point(text) and not _same(instance, text, row):
            return "the other end of a line ('to')"
        if not dated:
            return None
        moments = [cell for key, cell in row.cells.items() if key.startswith(("start", "end"))]
        clocks = sum(not (day := written_day(cell)) or bool(day.rest) for cell in moments)
        first = text.replace("–", "-").partition("-")[0]
        if clocks < 2 and clock_minutes(first, bare=bool(re.fullmatch(r"0\d{3,} ?|\d+\.\d\d.*", first))) is not None:
            return "a time of day ('start time', 'end time')"
        if "hours" not in row.cells and clocks < 2 and daily_hours(text) and re.search(r"\d{4}\D+\d{4}|[:hum]", text):
            return "the hours of the works ('hours')"
        repeats = REPEATING.fullmatch(plain(text)) or any(len(days) > 1 for days in weekday_readings(text).values())
        if repeats and "days" not in row.cells:
            return "a sign that the works repeat ('days')"
        return "a sign that the works are off" if VALUES.get(plain(text)) == "cancelled" else None

    places = dict(columns_of("from", "to", "station"))
    places["station"] = [word for word in places["station"] if not any(word in own for own in columns.values())]
    if not dated:  # two ends may be headed a and b; after de, à is the second
        places["from"], places["to"] = [*places["from"], "a"], [*places["to"], "b"]
    weighty = [key for key in ("to", *columns) if key not in ("date", "days", "hours", "km", "lat", "lon")]
    meaning = Meaning(weighty, is_data, doubt, knows_points=True)
    rows = read_rows(path, {**places, **columns}, ["from|station|series", *required], encoding, notify, meaning)
    for cells in (row.cells for row in rows):
        if "station" in cells:
            cells.setdefault("from", cells.pop("station"))
        if "tracks" in cells:
            cells["tracks"] = TRACKS.get(plain(cells["tracks"]), cells["tracks"])
    return rows


def _same(instance: Instance, text: str, row: Row) -> bool:
    """A table may have both a station's code and its name."""
    try:
        return find_point(instance, text) == find_point(instance, row.cells.get("from") or row.cells["station"])
    except (InputError, KeyError):
        return False
