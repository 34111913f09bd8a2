"""Importing a planner's table: a row for each train and station."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from ttapc.formats.files.fields import Reader
from ttapc.formats.files.tables.calls import TIMES, is_own, read_calls
from ttapc.formats.files.tables.cells import clock_minutes as clock_minutes
from ttapc.formats.files.tables.cells import decimal, written_day
from ttapc.formats.files.tables.cells import time_of_day as time_of_day
from ttapc.formats.files.tables.delimited import Row
from ttapc.formats.files.text import Source
from ttapc.formats.inference import Assumptions, Draft, Notify, complete, some, unique
from ttapc.formats.inference.draft import Spellings, is_on_grid, resolution_for
from ttapc.formats.inference.routes import in_first_period, lines_under
from ttapc.formats.inference.slots import departures_of, one_to_a_slot, whole_day
from ttapc.formats.inference.stock import with_stocks
from ttapc.model.errors import Fault, InputError, did_you_mean
from ttapc.model.instance import DEFAULT_COSTS, Instance, Point, Service, Stop, section_key
from ttapc.model.time import Period

_NAMES = "train", "station", "series", "stock"
_DAY, _HOURS_ON_END = 24 * 60, 3 * 60


class _Time(NamedTuple):
    minutes: float
    on_clock: bool


def import_table(
    path: Source,
    period: float | None,
    start: float | None,
    assumptions: Assumptions,
    notify: Notify,
    or_day: bool = False,
) -> Instance:
    """With `start`, in minutes after midnight, only the trains that leave in the period from then are taken.

    Without a `period`, it is a day. With `or_day`, so is a table whose trains start over hours on end.
    """
    reader, spelling = Reader(str(path)), Spellings()
    rows = read_calls(path, assumptions.encoding, notify, of_a_day=period is None or start is not None)
    trains = list(_trains(rows, reader, spelling, notify))
    times = [[time for row in own for key in TIMES if (time := _time(row.cells.get(key, "")))] for _, own in trains]
    if period is not None and start is None:
        period = _period_or_day([own[0] for own in times if own], period, or_day, is_own(rows), notify)
    resolution = resolution_for([time.minutes for own in times for time in own], period, notify)
    table = _Table(draft := Draft.empty(path, Path(path).stem, period, resolution), reader)
    services = [service for name, own in trains if (service := table.service(name, own))]
    reader.finish()
    if table.rounded:
        notify(f"Rounded the times on lines {some(map(str, table.rounded))} to {60 * resolution:g} seconds.")
    dates = {date[:3] for row in rows for key in TIMES if (date := written_day(row.cells.get(key, "")))}
    if len(dates) > 1:
        notify(f"The times are on {len(dates)} dates. Those were ignored: each train starts at its time of day.")
    spelling.tell(notify)
    routes = [service.route for service in services]
    lines = lines_under(draft, routes, draft.resolution, assumptions, notify)
    services = list(map(lines.threaded, services))
    if start is not None:
        draft.whole_day = whole_day(draft, services)
        chosen = [s for s in services if 0 <= (s.route[0].dep or 0) - round(start / draft.resolution) < draft.period]
        notify(f"Left out {len(services) - len(chosen)} trains that start outside the chosen period; --day takes all.")
        services = chosen
    day = None if start is None and not draft.day else departures_of(routes)
    services = one_to_a_slot(draft, services, day, notify)
    draft.services = with_stocks([in_first_period(service, draft.period) for service in services])
    stated = {s.series for s, own in zip(draft.services, services, strict=True) if own.stock or s.kind != "passenger"}
    draft.owners = {s.series or s.id: ("fleet", "") for s in draft.services if s.series not in stated}
    return complete(draft, assumptions, notify)


def _period_or_day(starts: list[_Time], period: float, or_day: bool, own: bool, notify: Notify) -> float | None:
    """None for a day. Starts on either side of midnight are close together."""
    minutes = sorted(start.minutes % _DAY for start in starts) or [0]
    spread = _DAY - max(later - earlier for earlier, later in pairwise([*minutes, minutes[0] + _DAY]))
    is_day = any(start.on_clock for start in starts) if own else spread >= _HOURS_ON_END
    said = f"The trains start over {spread / 60:.1f} hours"
    if or_day and is_day:
        notify(f"{said}, so the table is taken as a day. --period folds it into one period, and --start takes one.")
        return None
    if spread >= period:
        notify(f"{said}, and were folded into one period of {period:g} min. --day keeps each at its own time.")
    return period


def _trains(rows: list[Row], reader: Reader, spelling: Spellings, notify: Notify) -> Iterator[tuple[str, list[Row]]]:
    """An empty train cell repeats the one above, as merged cells do. A train cut in pieces becomes several."""
    trains: dict[str, list[list[Row]]] = defaultdict(lambda: [[]])
    name, sheets = None, dict[str | None, str]()
    for row in rows:
        row.cells.update({key: spelling(key, row.cells[key]) for key in _NAMES if key in row.cells})
        name = row.cells.get("train", name)
        if row.cells.keys().isdisjoint(("station", *TIMES)):
            notify(f"Line {row.line} has no station and no time.")
        elif sheets.setdefault(name, sheet := getattr(row.line, "sheet", "")) != sheet:
            cause = f"train {name} is also on sheet '{sheets[name]}'"
            sheets[name] = sheet
            reader.fault(row.line, cause, "put each train on one sheet, or hide those that do not apply")
        elif name is None or "station" not in row.cells:
            reader.fault(row.line, f"the row has no {'train' if name is None else 'station'}", "fill it in")
        elif row.cells.get("status") != "cancelled":
            if row.cells.get("status") == "starts" and trains[name][-1]:
                trains[name].append([])
            trains[name][-1].append(row)
    taken = set(trains)
    for name, pieces in trains.items():
        yield from ((unique(name, taken) if i else name, piece) for i, piece in enumerate(pieces))


def _time(text: str) -> _Time | None:
    """None for text that is no time."""
    day = written_day(text)
    number = None if day else decimal(text.removeprefix(":").removesuffix(" min"))
    minutes = clock_minutes(day.rest if day else text, bare=True) if number is None else number
    return None if minutes is None or minutes < 0 else _Time(minutes, number is None)


class _Table:
    def __init__(self, draft: Draft, reader: Reader) -> None:
        self.draft, self.reader = draft, reader
        self.rounded: dict[int, None] = {}
        self._clock_times: bool | None = None

    def service(self, name: str, rows: list[Row]) -> Service | None:
        before, route, clock, timed = len(self.reader.faults), list[Stop](), 0, list[Row]()
        for row in rows:
            with self.reader.at(row.line):
                arr, dep, passing = (self._ticks(row, key) for key in TIMES)
                times = [time for time in ((passing,) if arr is dep is None else (arr, dep)) if time is not None]
                if not times:  # a printed timetable lists the stations that a train skips
                    continue
                arrives = self._after(clock, times[0])
                clock = self._after(arrives, times[-1])
                passes = arrives == clock and (passing is not None or row.cells.get("call") == "pass")
                passes &= row.cells.get("status") not in ("starts", "ends")  # a train that turns short calls
                route.append(Stop(self._point(row), arrives, clock, passes))
                timed.append(row)
                # The arrival and the departure may be on rows of their own.
                if len(route) > 1 and route[-2].at == route[-1].at:
                    route[-2:], timed[-2:] = [route[-2]._replace(dep=clock, passing=False)], [row]
        first = {key: text for row in reversed(rows) for key, text in row.cells.items()}
        kind = first.get("kind") or "passenger"
        if kind not in DEFAULT_COSTS:
            hint = did_you_mean(kind, DEFAULT_COSTS) or "give passenger, freight or deadhead"
            self.reader.fault(rows[0].line, f"unknown kind '{kind}'", hint)
        if len(route) < 2 and len(self.reader.faults) == before:
            cause = f"train {name} has times at fewer than two stations"
            self.reader.fault(rows[0].line, cause, "give its arrivals and departures")
        if len(self.reader.faults) > before:
            return None
        for (a, a_row), (b, b_row) in pairwise(zip(route, timed, strict=True)):
            with self.reader.at(b_row.line):
                if "km" in a_row.cells and "km" in b_row.cells:
                    km = abs(self._number(b_row, "km") - self._number(a_row, "km"))
                    self.draft.lengths[section_key(a.at, b.at)] = km
        route[0], route[-1] = route[0]._replace(arr=None), route[-1]._replace(dep=None)
        return Service(name, tuple(route), first.get("series"), kind, first.get("stock"), DEFAULT_COSTS[kind])

    def _point(self, row: Row) -> str:
        points, key = self.draft.points, row.cells["station"]
        point = points.get(key) or Point(key)
        if row.cells.get("name", key) != key:
            point = replace(point, name=row.cells["name"])
        if "lat" in row.cells and "lon" in row.cells:
            point = replace(point, lat=self._number(row, "lat", 90), lon=self._number(row, "lon", 180))
        points[key] = point
        return key

    def _number(self, row: Row, key: str, most: float = 10**6) -> float:
        if (number := decimal(row.cells[key])) is None or abs(number) > most:
            raise InputError(Fault(f"{key} is '{row.cells[key]}'", hint=f"give a number up to {most:,}"))
        return number

    def _ticks(self, row: Row, key: str) -> int | None:
        if (text := row.cells.get(key)) is None:
            return None
        if (time := _time(text)) is None:
            hint = "write minutes, as 12.5, or a clock time, as 8:12"
            raise InputError(Fault(f"{key} is '{text}', which is not a time", hint=hint))
        minutes, is_clock = time
        if self._clock_times is None:
            self._clock_times = is_clock
        if self._clock_times != is_clock:
            cause = f"{key} is '{text}', but the table mixes clock times and minutes"
            raise InputError(Fault(cause, hint="use one kind"))
        if not is_on_grid(minutes, self.draft.resolution):
            self.rounded[row.line] = None
        return round(minutes / self.draft.resolution)

    def _after(self, clock: int, time: int) -> int:
        """Minutes wrap at the period, and clock times at midnight."""
        if time >= clock:
            return time
        day = round(_DAY / self.draft.resolution)
        wait = (Period(day) if self._clock_times else self.draft.time).wait(clock, time)
        if wait > day / 4 and (self._clock_times or self.draft.day):
            hint = "list each train's stations in running order"
            raise InputError(Fault("this time is before the one above it", hint=hint))
        return clock + wait
