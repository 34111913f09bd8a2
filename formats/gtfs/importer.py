"""Importing one period of one day of a GTFS feed."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from ttapc.formats.fields import clean_text
from ttapc.formats.gtfs.calendar import Calendar
from ttapc.formats.gtfs.catalogue import Filters, Trip, read_agencies, read_routes, read_stations, read_trips
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.stop_times import Call, StopTimes, read_frequencies
from ttapc.formats.inference import Assumptions, Draft, Notify, complete, some, unique
from ttapc.formats.inference.routes import Lines, in_first_period, shadows
from ttapc.formats.inference.stock import with_stocks
from ttapc.formats.text import Source
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, Point, SectionKey, Service, Stop, section_key

_HOUR, _DAY = 3600, 86_400
_OFF_PEAK = range(10, 15)


class _Run(NamedTuple):
    """A trip on the day: when it starts, and how much later than its stop times that is."""

    start: int
    trip: int
    delay: int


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
    with Feed(source, assumptions.encoding) as feed:
        agencies, draft.timezone = read_agencies(feed)
        every = read_trips(feed, read_routes(feed, agencies, filters), notify)
        calendar = Calendar(feed, Counter(trip.service for trip in every))
        chosen = calendar.choose(day)
        # A night train belongs to the day before, and a period may reach into the day after.
        offsets = (0,) if start is None else (-1, 0, 1) if start * 60 + length > _DAY else (-1, 0)
        running = {offset: calendar.running(chosen.toordinal() + offset) for offset in offsets}
        trips = [trip for trip in every if any(trip.service in services for services in running.values())]
        numbers = {trip.id: number for number, trip in enumerate(trips)}
        stations, stops = read_stations(feed)
        times, templates = StopTimes(feed, numbers, stops), read_frequencies(feed, numbers)
    notify(
        f"Took {chosen:%A} {chosen}{'' if day else ', a busy ordinary day'}; {sum(t.service not in running[0] for t in every):,} trips run on other days."
    )
    usable = _usable(trips, times, notify)
    runs = [
        _Run(begin + offset * _DAY, number, begin + offset * _DAY - times.departure(number))
        for number in usable
        for offset, services in running.items()
        if trips[number].service in services
        for begin in (
            [b for starts in templates[number] for b in starts]
            if number in templates
            else [times.departure(number)]
        )
    ]
    first = _off_peak(runs, times, length) if start is None else round(start * 60)
    taken = sorted(run for run in runs if first <= run.start < first + length)
    window = f"from {_clock(first)} to {_clock(first + length)}"
    if not taken:
        raise InputError(
            Fault(
                f"no trip starts {window} on {chosen}", str(source), hint="choose another --start or --date"
            )
        )
    others = sum(run.start >= 0 for run in runs) - len(taken)
    notify(f"Took the {len(taken):,} trips that start {window}; {others:,} start at other times.")
    draft.name = (
        f"{some(dict.fromkeys(filter(None, agencies.values())), 2) or feed.source.stem}, {chosen} {window}"
    )
    draft.points = {point.id: point for point in stations}
    patterns = {times.pattern(number): number for number in usable}
    lines = _lines(draft.points, stations, [times.calls(number, stations) for number in patterns.values()])
    names: set[str] = set()
    services = {
        run: _service(
            draft,
            run,
            trips[run.trip],
            times.calls(run.trip, stations),
            stations,
            run.trip in templates,
            names,
        )
        for run in taken
    }
    threaded = [in_first_period(lines.threaded(service), draft.period) for service in services.values()]
    if twice := shadows(threaded, draft.period):
        notify(
            f"Left out trips that run in another's slot: {some(f'{a} (as {b})' for a, b in twice.items())}."
        )
    kept = {run: service for run, service in services.items() if service.id not in twice}
    draft.services = with_stocks(
        [s for s in threaded if s.id not in twice], _blocks(draft, runs, kept, trips, times, stations)
    )
    calls = Counter(stations[station].id for number in usable for station in times.pattern(number))
    return complete(draft, assumptions, notify, calls=calls)


def _usable(trips: Sequence[Trip], times: StopTimes, notify: Notify) -> list[int]:
    flawed: dict[str | None, list[int]] = defaultdict(list)
    for number in range(len(trips)):
        flawed[times.flaw(number)].append(number)
    for flaw, numbers in flawed.items():
        if flaw:
            notify(
                f"Left out trips that {flaw}: {some(f'{trips[n].id} ({trips[n].series})' for n in numbers)}."
            )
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


def _lines(
    points: Mapping[str, Point], stations: Sequence[Point], patterns: Sequence[Sequence[Call]]
) -> Lines:
    """From all the day's stopping patterns, which show more of the lines than one period does."""
    hops: dict[SectionKey, float] = {}
    for calls in patterns:
        for a, b in pairwise(calls):
            key, minutes = section_key(stations[a.station].id, stations[b.station].id), (b.arr - a.dep) / 60
            hops[key] = min(hops.get(key, minutes), minutes)
    return Lines(points, hops, ([stations[call.station].id for call in calls] for calls in patterns))


def _service(
    draft: Draft,
    run: _Run,
    trip: Trip,
    calls: Sequence[Call],
    stations: Sequence[Point],
    repeated: bool,
    names: set[str],
) -> Service:
    def ticks(seconds: int) -> int:
        return round((seconds + run.delay) / 60 / draft.resolution)

    route = [
        Stop(stations[c.station].id, ticks(c.arr), ticks(c.dep), bool(c.passing) and c.arr == c.dep)
        for c in calls
    ]
    route[0], route[-1] = (
        route[0]._replace(arr=None, passing=False),
        route[-1]._replace(dep=None, passing=False),
    )
    # A route name such as 'ICE 1672' names the train better than an id such as '17' does.
    numbered = trip.series[-1].isdigit() and " " in trip.series
    name = trip.name or (trip.series if numbered and trip.series not in names else clean_text(trip.id))
    return Service(
        unique(f"{name}@{_clock(run.start)}" if repeated else name, names), tuple(route), trip.series
    )


def _blocks(
    draft: Draft,
    runs: Sequence[_Run],
    kept: Mapping[_Run, Service],
    trips: Sequence[Trip],
    times: StopTimes,
    stations: Sequence[Point],
) -> Iterator[tuple[str, str]]:
    """Services that one vehicle works in turn. A terminus where it turns faster than the rule gets that time."""
    tick = round(draft.resolution * 60)
    slots = {
        (times.pattern(run.trip), run.start // tick % draft.period): service.id
        for run, service in kept.items()
    }
    blocks: dict[str, list[_Run]] = defaultdict(list)
    for run in sorted(run for run in runs if trips[run.trip].block):
        blocks[trips[run.trip].block].append(run)
    for run, onward in (pair for block in blocks.values() for pair in pairwise(block) if pair[0] in kept):
        end, pattern = times.calls(run.trip, stations)[-1], times.pattern(onward.trip)
        successor, wait = (
            slots.get((pattern, onward.start // tick % draft.period)),
            (onward.start - end.arr - run.delay) // tick,
        )
        if successor and pattern[0] == end.station and wait >= 0:
            point = draft.points[stations[end.station].id]
            if wait < (draft.rules.min_turn if point.min_turn is None else point.min_turn):
                draft.points[point.id] = replace(point, min_turn=wait)
            yield kept[run].id, successor


def _clock(seconds: int) -> str:
    return f"{seconds // _HOUR:02}:{seconds // 60 % 60:02}"
