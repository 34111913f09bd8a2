"""Importing one period of one day of a GTFS feed."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain, pairwise
from typing import NamedTuple

from ttapc.formats.files.fields import clean_text
from ttapc.formats.files.text import Source
from ttapc.formats.gtfs.calendar import Calendar
from ttapc.formats.gtfs.catalogue import Filters, Trip, read_agencies, read_routes, read_stations, read_trips
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.stop_times import StopTimes, read_frequencies
from ttapc.formats.inference import Assumptions, Draft, Notify, complete, some, unique
from ttapc.formats.inference.routes import Lines, in_first_period, shadows
from ttapc.formats.inference.stock import with_stocks
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, Point, Service, Stop

_HOUR, _DAY = 3600, 86_400
_OFF_PEAK = range(10, 15)


class _Run(NamedTuple):
    """A trip on the day: when it starts, and how much later than its stop times that is."""

    start: int
    trip: int
    delay: int


@dataclass(frozen=True)
class _Day:
    """One day of a feed. `usable` numbers the trips without a flaw, and `templates` those that have frequencies."""

    date: date
    trips: Sequence[Trip]
    stations: Sequence[Point]
    times: StopTimes
    usable: Sequence[int]
    templates: Collection[int]
    runs: Sequence[_Run]


def import_gtfs(
    source: Source,
    day: date | None,
    start: float | None,
    period: float,
    filters: Filters,
    assumptions: Assumptions,
    notify: Notify,
) -> Instance:
    """Takes the trips that start within `period` minutes from `start`, which is in minutes after midnight."""
    draft, length = Draft.empty(source, "", period), round(period * 60)
    # A night train belongs to the day before, and a period may reach into the day after.
    offsets = (0,) if start is None else (-1, 0, 1) if start * 60 + length > _DAY else (-1, 0)
    with Feed(source, assumptions.encoding) as feed:
        agencies, draft.timezone = read_agencies(feed)
        trips, listed = read_trips(feed, read_routes(feed, agencies, filters), notify)
        today = _read_day(feed, trips, listed, day, offsets, notify)
    first = _off_peak(today.runs, today.times, length) if start is None else round(start * 60)
    taken = sorted(run for run in today.runs if first <= run.start < first + length)
    window = f"from {_clock(first)} to {_clock(first + length)}"
    if not taken:
        hint = "choose another --start or --date"
        raise InputError(Fault(f"no trip starts {window} on {today.date}", str(source), hint=hint))
    others = sum(run.start >= 0 for run in today.runs) - len(taken)
    notify(f"Took the {len(taken):,} trips that start {window}; {others:,} start at other times.")
    operators = some(dict.fromkeys(filter(None, agencies.values())), 2) or feed.source.stem
    draft.name, draft.points = f"{operators}, {today.date} {window}", {point.id: point for point in today.stations}
    lines, names = _lines(draft.points, today), set[str]()
    services = {run: in_first_period(lines.threaded(_service(draft, today, run, names)), draft.period) for run in taken}
    if twice := shadows(services.values(), draft.period):
        notify(f"Left out trips that run in another's slot: {some(f'{a} (as {b})' for a, b in twice.items())}.")
    kept = {run: service for run, service in services.items() if service.id not in twice}
    draft.services = with_stocks(list(kept.values()), _blocks(draft, today, kept))
    calls = Counter(today.stations[station].id for trip in today.usable for station in today.times.pattern(trip))
    return complete(draft, assumptions, notify, calls=calls)


def _read_day(
    feed: Feed, every: Sequence[Trip], listed: Collection[str], day: date | None, offsets: Sequence[int], notify: Notify
) -> _Day:
    calendar = Calendar(feed, Counter(trip.service for trip in every))
    if undated := calendar.undated():
        notify(f"Left out the trips of services that no calendar lists: {some(undated)}.")
    chosen = calendar.choose(day)
    running = {offset: calendar.running(chosen.toordinal() + offset) for offset in offsets}
    others = sum(trip.service not in running[0] for trip in every)
    notify(f"Took {chosen:%A} {chosen}{'' if day else ', a busy ordinary day'}; {others:,} trips run on other days.")
    trips = [trip for trip in every if any(trip.service in services for services in running.values())]
    numbers = {trip.id: number for number, trip in enumerate(trips)}
    stations, stops = read_stations(feed)
    times, templates = StopTimes(feed, numbers, stops), read_frequencies(feed, numbers)
    if strays := [trip for trip in times.passed_over if trip not in listed]:
        notify(f"Left out the stop times of trips that trips.txt does not list: {some(strays)}.")
    usable = _usable(trips, times, notify)
    runs = [
        _Run(begin + offset * _DAY, trip, begin + offset * _DAY - times.departure(trip))
        for trip in usable
        for offset, services in running.items()
        if trips[trip].service in services
        for begin in chain(*templates.get(trip, [[times.departure(trip)]]))
    ]
    return _Day(chosen, trips, stations, times, usable, templates, runs)


def _usable(trips: Sequence[Trip], times: StopTimes, notify: Notify) -> list[int]:
    flawed: dict[str | None, list[int]] = defaultdict(list)
    for number in range(len(trips)):
        flawed[times.flaw(number)].append(number)
    for flaw, numbers in flawed.items():
        if flaw:
            notify(f"Left out trips that {flaw}: {some(f'{trips[n].id} ({trips[n].series})' for n in numbers)}.")
    return flawed[None]


def _off_peak(runs: Sequence[_Run], times: StopTimes, length: int) -> int:
    """The midday hour whose trips most often repeat a period later; failing that, the busiest hour."""
    slots = {(times.pattern(run.trip)[0], run.start) for run in runs}

    def score(hour: int) -> tuple[bool, int, int]:
        own = [(station, start) for station, start in slots if 0 <= start - hour * _HOUR < length]
        return (
            bool(own) and hour in _OFF_PEAK,
            sum((station, start + length) in slots for station, start in own),
            len(own),
        )

    return max(range(max((run.start for run in runs), default=0) // _HOUR + 1), key=score) * _HOUR


def _lines(points: Mapping[str, Point], day: _Day) -> Lines:
    """From all the day's stopping patterns, which show more of the lines than one period does."""
    patterns = {day.times.pattern(trip): trip for trip in day.usable}
    routes = (day.times.calls(trip, day.stations) for trip in patterns.values())
    return Lines(points, [[Stop(day.stations[c.station].id, c.arr, c.dep) for c in calls] for calls in routes], 1 / 60)


def _service(draft: Draft, day: _Day, run: _Run, names: set[str]) -> Service:
    def ticks(seconds: int) -> int:
        return round((seconds + run.delay) / 60 / draft.resolution)

    trip, calls = day.trips[run.trip], day.times.calls(run.trip, day.stations)
    route = [
        Stop(day.stations[c.station].id, ticks(c.arr), ticks(c.dep), bool(c.passing) and c.arr == c.dep) for c in calls
    ]
    route[0], route[-1] = route[0]._replace(arr=None, passing=False), route[-1]._replace(dep=None, passing=False)
    # A route name such as 'ICE 1672' names the train better than an id such as '17' does.
    numbered = trip.series[-1:].isdigit() and " " in trip.series and trip.series not in names
    name = trip.name or (trip.series if numbered else clean_text(trip.id))
    return Service(
        unique(f"{name}@{_clock(run.start)}" if run.trip in day.templates else name, names), tuple(route), trip.series
    )


def _blocks(draft: Draft, day: _Day, kept: Mapping[_Run, Service]) -> Iterator[tuple[str, str]]:
    """Services that one vehicle works in turn. A terminus where it turns faster than the rule gets that time."""
    times, tick = day.times, round(draft.resolution * 60)
    slots = {(times.pattern(run.trip), run.start // tick % draft.period): service.id for run, service in kept.items()}
    blocks: dict[str, list[_Run]] = defaultdict(list)
    for run in sorted(run for run in day.runs if day.trips[run.trip].block):
        blocks[day.trips[run.trip].block].append(run)
    for run, onward in (pair for block in blocks.values() for pair in pairwise(block) if pair[0] in kept):
        end, pattern = times.calls(run.trip, day.stations)[-1], times.pattern(onward.trip)
        successor = slots.get((pattern, onward.start // tick % draft.period))
        wait = (onward.start - end.arr - run.delay) // tick
        if successor and pattern[0] == end.station and wait >= 0:
            point = draft.points[day.stations[end.station].id]
            if wait < (draft.rules.min_turn if point.min_turn is None else point.min_turn):
                draft.points[point.id] = replace(point, min_turn=wait)
            yield kept[run].id, successor


def _clock(seconds: int) -> str:
    return f"{seconds // _HOUR:02}:{seconds // 60 % 60:02}"
