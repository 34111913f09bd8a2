"""`--demand`: a list of pairs, a square matrix, or the stations' boardings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from ttapc.formats.files.fields import Reader, clean_text
from ttapc.formats.files.tables.axes import is_aside, sides_of
from ttapc.formats.files.tables.cells import clock_minutes, decimal
from ttapc.formats.files.tables.delimited import Meaning, Row, read_rows
from ttapc.formats.files.tables.grids import HEADER_WITHIN, Grid, read_grids
from ttapc.formats.files.tables.header import Header, Headings, columns_of
from ttapc.formats.files.tables.units import COUNTS, titled_unit
from ttapc.formats.files.tables.weekdays import daily_hours
from ttapc.formats.files.tables.words import NOTHING, plain
from ttapc.formats.files.text import Source
from ttapc.formats.spreadsheet import csv_text
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError, Notify, quiet
from ttapc.model.instance import Demand, Instance, Wish
from ttapc.model.journeys import estimate
from ttapc.model.names import find_point, plural, some_of, squeezed

_DAYS = {"daily": 1, "weekly": 7, "monthly": 30, "yearly": 365}
_SCALES = {"hundreds": 100, "thousands": 1000, "millions": 10**6}
_STORED = ["from", "to", "passengers", "start", "end"]
_SERVICE_HOURS = 19
_WIDEST, _MOST_UNKNOWN = 4096, 20
_USUAL = columns_of("from", "to", "station", *COUNTS, start="start start_time", end="end end_time")
_COLUMNS = {
    **_USUAL,
    "from": [*_USUAL["from"], "source", "originstation", "originid", "fromid", "herkomst", "quelle", "leftstopid"],
    "to": [*_USUAL["to"], "target", "destinationstation", "destinationid", "toid", "rightstopid"],
    "station": [*_USUAL["station"], "stopid", "stationid", "name"],
}
_HOUR_COLUMN = re.compile(
    r"(^|;)(\w+ (?<!per )(?<!pro )(?<!par ))?(hour|uur|stunde|heure)\b|(^|;)(time|tijd|uhrzeit|zeit)(;|$)"
)
_THOUSANDS = r"[1-9]\d{0,2}([M]\d{3})+([^M\d]\d+)?"  # for the mark M


def read_demand(source: Source, instance: Instance, encoding: str | None = None, notify: Notify = quiet) -> Demand:
    table = _Table(source, instance, notify)
    return table.demand(table.rows(encoding))


def demand_csv(instance: Instance, demand: Demand) -> str:
    """Of the instance's own stations. Times are to the second."""
    own = (wish for wish in demand.wishes if wish.source in instance.points and wish.target in instance.points)
    header = _STORED if instance.day else _STORED[:3]
    rows = ([*wish[:2], f"{wish.passengers:.10g}", *map(instance.clock, wish[3:])][: len(header)] for wish in own)
    remark = f"# Estimated from {demand.estimate}\n" if demand.estimate else ""
    return remark + csv_text([header, *rows])


class _Table:
    def __init__(self, path: Source, instance: Instance, notify: Notify) -> None:
        self.path, self.instance, self.notify, self.reader = path, instance, notify, Reader(str(path))
        self.labels = {squeezed(label): p.id for p in instance.points.values() for label in (p.id, p.name) if label}
        self._points: dict[str, str | None] = {}
        self._told = cache(notify)
        self._basis = ""
        self._exact = ".xls" in Path(path).suffix.lower()
        """Whether a point in a number is known to be a decimal one."""

    def is_point(self, text: str) -> bool:
        return squeezed(clean_text(text).strip('"')) in self.labels

    def rows(self, encoding: str | None) -> list[Row]:
        headings, notes = Headings(_COLUMNS), list[str]()
        grids = read_grids(self.path, encoding, notes.append, lambda c: self.is_point(c) or headings.knows(c), _WIDEST)
        tops = [cells for grid in grids for _, cells in grid.rows[:HEADER_WITHIN]]
        self._basis = ",".join(tops[0]).partition("# Estimated from ")[2].strip(",") if tops else ""
        for grid in (grid for grid in grids if not grid.hidden):
            if (rows := self._stored(grid) or self._matrix(grid) or self._bare(grid)) is not None:
                if others := [repr(other.title) for other in grids if other is not grid and other.rows]:
                    notes.append(f"Ignored {some_of(others)} of {Path(self.path).name}.")
                for note in notes:
                    self.notify(note)
                return rows

        def is_data(row: Row) -> bool:
            return any(self.is_point(row.cells.get(key, "")) for key in ("from", "to", "station"))

        def doubt(row: Row, header: Header, text: str) -> str | None:
            own = row.cells.get("from") or row.cells.get("station", "")
            if "to" not in header.positions and self.is_point(text) and self.is_point(own):
                return "a destination ('to')" if self._point(row, text) != self._point(row, own) else None
            by_hour = _HOUR_COLUMN.search(plain(";".join(header.labels))) and clock_minutes(text, bare=True) is not None
            timed = by_hour or daily_hours(text) or clock_minutes(text[:5]) is not None
            untimed = self.instance.day and "start" not in header.positions
            return "a time of day ('start', 'end')" if timed and untimed else None

        required, meaning = ("from|station", "|".join(COUNTS)), Meaning(("to",), is_data, doubt, knows_points=True)
        return read_rows(self.path, _COLUMNS, required, encoding, self.notify, meaning)

    def _stored(self, grid: Grid) -> list[Row] | None:
        """What `demand_csv` may have written is read as it was written, without a guess."""
        body = grid.rows[1:] if self._basis else grid.rows
        if grid.separator != "," or not body or (header := body[0][1]) not in (_STORED, _STORED[:3]):
            return None
        rows = []
        for line, cells in body[1:]:
            if len(cells) != len(header) or (count := decimal(cells[2])) is None or f"{count:.10g}" != cells[2]:
                return None
            ends = [cell if cell in self.instance.points else cell.removeprefix("'") for cell in cells[:2]]
            clocks = [re.fullmatch(r"(\d\d):([0-5]\d)(?::([0-5]\d))?", cell) for cell in cells[3:]]
            if not all(clocks) or not self.instance.points.keys() >= set(ends):
                return None
            times = (f"{60 * int(c[1]) + int(c[2]) + int(c[3] or 0) / 60} min" for c in clocks if c)
            rows.append(Row(line, dict(zip(header, (*ends, cells[2], *times), strict=True))))
        if text := next((cells[2] for _, cells in body if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cells[2])), None):
            self.notify(f"Read the point in '{text}' as a decimal one, as in the lists that ttapc writes.")
        self._exact = True
        return rows

    def _matrix(self, grid: Grid) -> list[Row] | None:
        """Its first row names stations, and its first column the same ones."""
        first_column = [clean_text(cells[0]) for _, cells in grid.rows]
        for i, (top_line, top) in enumerate(grid.rows[:HEADER_WITHIN]):
            body, names, down = grid.rows[i + 1 :], list(map(clean_text, top)), first_column[i + 1 :]
            if names[0] in down and body and len(body[0][1]) == len(names) + 1:  # R leaves out the corner
                names.insert(0, "")
            heads, sides = (
                {self.labels.get(key := squeezed(n), key) for n in own if n} for own in (names[1:], {*down})
            )
            if self.is_point(names[0]) or 2 * len(heads & sides) <= max(len(heads), 2):
                continue
            totals = {name for name in (*names[1:], *down) if not self.is_point(name) and is_aside(name)}
            with self.reader.at(top_line):
                of_rows, of_columns = sides_of(
                    names, [cells for _, cells in grid.rows[:i]], [cells for _, cells in body], totals
                )
            self.reader.finish()
            way = "row's station to each column's" if of_rows == "from" else "column's station to each row's"
            self.notify(f"Read {Path(self.path).name} as a matrix, from each {way}.")
            if totals - {""}:
                self.notify(f"Passed over {some_of(sorted(map(repr, totals - {''})))} in it.")
            for name in (name for name in names[1:] if name not in totals):
                self._point(Row(top_line, {}), name)
            rows, units = list[Row](), self._units(top_line, [names[0], *(c for _, r in grid.rows[:i] for c in r)])
            for (line, cells), source in zip(body, down, strict=True):
                filled = {k: clean_text(c) for k, c in enumerate(cells) if k and c.strip().lower() not in NOTHING}
                unnamed = source == "" or any(k >= len(names) or not names[k] for k in filled)
                if filled and unnamed and source not in totals - {""}:
                    self.reader.fault(line, "a number has no station", "name one for each row and column")
                elif source not in totals:
                    for k in (k for k in filled if names[k] not in totals):
                        rows.append(Row(line, {of_rows: source, of_columns: names[k], "passengers": filled[k]}, units))
            return rows
        return None

    def _units(self, line: int, titles: Sequence[str]) -> dict[str, str]:
        """Of passengers who have no column of their own."""
        units, headings = [titled_unit("passengers", "; ".join(filter(None, titles)))], Headings(columns_of(*COUNTS))
        for header in (headings.header(line, [title], ()) for title in titles if title):
            units += (None if header.faults else f"{key} {unit}" for key, unit in header.units.items())
        if None in units:
            self.reader.fault(line, "the unit of the passengers is not known", "give them per hour, day or year")
        return {"passengers": " ".join(filter(None, units))}

    def _bare(self, grid: Grid) -> list[Row] | None:
        """Pairs under no header but a comment, as LinTim writes them."""
        body = [(line, cells) for line, cells in grid.rows if not cells[0].lstrip().startswith("#")]
        lines = [(line, [clean_text(cell.partition("#")[0]) for cell in cells if cell.strip()]) for line, cells in body]
        comments = [cells for _, cells in grid.rows[: len(grid.rows) - len(body)]]
        header = next(filter(None, (Headings(_COLUMNS).header(0, cells, ()).positions for cells in comments)), {})
        if not lines or len(first := lines[0][1]) != 3 or decimal(first[2]) is None or len(header) == 3:
            return None
        for line in (line for line, cells in lines if len(cells) != 3):
            self.reader.fault(line, "the row does not have three cells", "give from, to and passengers")
        keys = ("to", "from") if header.get("to") == 0 or header.get("from") == 1 else ("from", "to")
        units = self._units(1, [cell for cells in comments for cell in cells])
        return [Row(line, dict(zip((*keys, "passengers"), cells, strict=False)), units) for line, cells in lines]

    def demand(self, rows: Sequence[Row]) -> Demand:
        instance, wishes, untimed, boardings = self.instance, list[Wish](), [], Counter[str]()
        pairs, circular = any("to" in row.cells for row in rows), 0.0
        self._plain_clocks(rows)
        for row, key, count in self._counts(rows):
            ends = [self._point(row, row.cells.get("from") or row.cells.get("station", ""))]
            ends += [self._point(row, row.cells.get("to", ""))] if pairs else []
            window = self._window(row, pairs)
            source, target, count = ends[0], ends[-1], count * self._factor(key, window)
            if source is None or target is None:
                continue
            if not pairs:
                boardings[source] += count  # type: ignore[assignment]
            elif source == target:
                circular += count
            elif window:
                wishes.append(Wish(source, target, count, *window))
            else:
                untimed.append((source, target, count))
        self.reader.finish()
        if circular:
            self.notify(f"Left out {circular:,.10g} passengers whose journey ends where it starts.")
        if instance.day and (untimed or boardings):
            self.notify("Passengers without a start and an end are spread over the day like their station's trains.")
        demand = Demand((*wishes, *estimate.spread(instance, untimed)), self._basis)
        demand = estimate.from_boardings(instance, boardings) if boardings else demand
        if not demand.wishes:
            raise InputError(Fault("it has no passengers who travel between two stations", str(self.path), 1))
        return demand

    def _counts(self, rows: Sequence[Row]) -> Iterator[tuple[Row, str, float]]:
        """Those above 0, each with its span of time. Marks part thousands only if all in the file can."""
        keys = [next((key for key in COUNTS if key in row.cells), "") for row in rows]
        texts = [re.sub(r"(?<=\d)[ '’](?=\d{3})", "", row.cells.get(k, "0")) for row, k in zip(rows, keys, strict=True)]
        for mark in ",." if not self._exact else "":
            marked = [text for text in texts if mark in text]
            if marked and all(re.fullmatch(_THOUSANDS.replace("M", mark), text) for text in marked):
                row, whole = rows[texts.index(marked[0])], marked[0].replace(mark, "")
                if any(word in _SCALES for unit in row.units.values() for word in unit.split()):
                    cause = f"the mark in '{marked[0]}' may be a decimal one, or part thousands"
                    self.reader.fault(row.line, cause, "give the passengers in full")
                self.notify(f"Read '{marked[0]}' as {whole} passengers, and the others alike.")
                texts = [text.replace(mark, "") for text in texts]
                break
        if empty := [str(row.line) for row, key in zip(rows, keys, strict=True) if not key]:
            self.notify(f"Passed over the rows without a number of passengers, on line {some_of(empty)}.")
        for row, key, text in zip(rows, keys, texts, strict=True):
            count = decimal(text)
            if count is None or count < 0:
                self.reader.fault(row.line, f"the passengers are '{text[:30]}'", "give a number from 0")
            elif count:
                said = [key, *row.units.get(key, "").split()]
                if scale := next((word for word in said if word in _SCALES), ""):
                    self._told(f"Read the passengers as {scale}.")
                yield row, next((word for word in said if word in COUNTS[1:]), key), count * _SCALES.get(scale, 1)

    def _plain_clocks(self, rows: Sequence[Row]) -> None:
        """A bare number is a clock time, unless all are from 60 and one cannot be: then they count from midnight."""
        cells = [(row, key) for row in rows for key in ("start", "end") if not row.units.get(key)]
        bare = [(row, key, text) for row, key in cells if re.fullmatch(r"\d{1,4}", text := row.cells.get(key, ""))]
        numbers = [text for *_, text in bare if text != "0"]
        if not numbers or any(text[0] == "0" or int(text) < 60 for text in numbers):
            return
        if no_clock := next((text for text in numbers if clock_minutes(text, bare=True) is None), None):
            self.notify(f"Read times such as {no_clock} as minutes after midnight.")
            for row, key, text in bare:
                row.cells[key] = f"{text} min"
        else:
            self.notify(f"Read times such as {numbers[0]} as clock times. For minutes, put (min) in the headings.")

    def _point(self, row: Row, text: str) -> str | None:
        """An unknown station is named once, where it first stands."""
        if not text:
            self.reader.fault(row.line, "the row lacks a station", "give from and to")
        elif text not in self._points:
            self._points[text] = None
            with self.reader.at(row.line):
                self._points[text] = find_point(self.instance, text)
            if sum(point is None for point in self._points.values()) > _MOST_UNKNOWN:
                cause = f"more than {plural(_MOST_UNKNOWN, 'station')} are unknown"
                self.reader.fault(row.line, cause, "check the file")
                self.reader.finish()
        return self._points.get(text)

    def _window(self, row: Row, pairs: bool) -> tuple[int, int] | None:
        texts = [row.cells.get(key, "") for key in ("start", "end")]
        if not any(texts):
            return None
        start, end = (clock_minutes(text, bare=True) for text in texts)
        if not self.instance.day or not pairs:
            what = "a table of boardings" if self.instance.day else "a period's demand"
            self.reader.fault(row.line, f"{what} has no start and end", "leave out those columns")
            self.reader.finish()
        if start is None or end is None:
            self.reader.fault(row.line, f"'{texts[start is not None]}' is no time", "give start and end as HH:MM")
        elif (ticks := [round(minutes / self.instance.resolution) for minutes in (start, end)])[0] >= ticks[1]:
            self.reader.fault(row.line, "the end is not after the start", "write 25:00 for one the next morning")
        elif start < 0 or end > limits.DAY_MINUTES:
            cause = f"'{texts[0]}' to '{texts[1]}' is not within the day"
            self.reader.fault(row.line, cause, "give start and end as HH:MM")
        else:
            return ticks[0], ticks[1]
        return None

    def _factor(self, key: str, window: tuple[int, int] | None) -> float:
        """From what a heading counts by, to the period, the day or the row's own time."""
        instance = self.instance
        if key == "passengers" or (key == "daily" and instance.day):
            return 1
        if key != "hourly" and instance.day:
            self._told(f"Took a day to have 1/{_DAYS[key]} of the {key} passengers.")
            return 1 / _DAYS[key]
        start, end = window or instance.extent
        if key != "hourly":
            self._told(f"Took an hour to have 1/{_DAYS[key] * _SERVICE_HOURS} of the {key} passengers.")
        return (end - start) / instance.hour / (1 if key == "hourly" else _DAYS[key] * _SERVICE_HOURS)
