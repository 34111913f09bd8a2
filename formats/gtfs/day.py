"""The runs of one day of a feed."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import chain
from typing import NamedTuple

from ttapc.formats.gtfs.calendar import Calendar
from ttapc.formats.gtfs.catalogue import Trip, as_stations, read_parents
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.stop_times import Call, StopTimes, read_frequencies
from ttapc.formats.inference import Notify, some
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError, quiet
from ttapc.model.instance import Point, Stop

HOUR, DAY = 3600, 86_400
MOST_NIGHTS = 60 * limits.DAY_MINUTES // DAY


class Run(NamedTuple):
    """A trip on the day: when it starts, how much later than its stop times that is, and if it is of another day."""

    start: int
    trip: int
    delay: int
    borrowed: bool = False

    def later(self, seconds: int) -> "Run":
        """As another day sees it."""
        return Run(self.start + seconds, self.trip, self.delay + seconds, True)


class Timed:
    """Some trips with their times. `usable` numbers those without a flaw, and `templates` those with frequencies."""

    def __init__(self, feed: Feed, trips: Sequence[Trip], notify: Notify = quiet) -> None:
        self.trips, self.numbers = trips, {trip.id: number for number, trip in enumerate(trips)}
        self.parents = read_parents(feed)
        self.stations, self.stops = as_stations(self.parents)
        self.times = StopTimes(feed, self.numbers, self.stops)
        self.templates = read_frequencies(feed, self.numbers)
        self.used = self.times.used_stops()
        for stop in reversed(self.used):  # not a bus stop of the same name
            self.stations[self.stops[stop]] = self.parents[stop]
        flawed: dict[str | None, list[int]] = defaultdict(list)
        for number in range(len(trips) if self.used else 0):
            flawed[self.times.flaw(number)].append(number)
        self.usable = flawed.pop(None, [])
        for flaw, numbers in flawed.items():
            notify(f"Left out trips that {flaw}: {some(f'{trips[n].id} ({trips[n].series})' for n in numbers)}.")

    def runs(self, trip: int, later: int = 0) -> list[Run]:
        leaves = self.times.departure(trip)
        starts = (start + later for start in chain(*self.templates.get(trip, [[leaves]])))
        return [Run(start, trip, start - leaves, bool(later)) for start in starts]

    def of(self, services: Collection[str], later: int = 0) -> list[Run]:
        return [run for trip in self.usable if self.trips[trip].service in services for run in self.runs(trip, later)]

    def patterns(self, trips: Iterable[int], tick: float = 1) -> list[list[Stop]]:
        """Their stopping patterns, with times in ticks of so many seconds."""
        routes = (self.times.calls(trip, self.stations) for trip in {self.times.pattern(t): t for t in trips}.values())
        return [
            [Stop(self.stations[call.station].id, round(call.arr / tick), round(call.dep / tick)) for call in calls]
            for calls in routes
        ]

    def ranks(self, trips: Iterable[int]) -> Mapping[str, int]:
        """How many of them call at each station."""
        return Counter(self.stations[station].id for trip in trips for station in self.times.pattern(trip))

    def calls(self, run: Run) -> list[Call]:
        own = self.times.calls(run.trip, self.stations)
        return [call._replace(arr=call.arr + run.delay, dep=call.dep + run.delay) for call in own] if run.delay else own

    @property
    def points(self) -> dict[str, Point]:
        return {point.id: point for point in self.stations}

    @property
    def platforms(self) -> Mapping[str, int]:
        return Counter(self.stations[self.stops[stop]].id for stop in self.used)


@dataclass(frozen=True)
class Day:
    date: date
    timed: Timed
    runs: Sequence[Run]


def read_calendar(feed: Feed, every: Sequence[Trip], notify: Notify) -> Calendar:
    if not every:
        raise InputError(Fault("it has no trip of the chosen routes", feed.file("trips"), hint="check its route_id"))
    calendar = Calendar(feed, Counter(trip.service for trip in every))
    if len(undated := calendar.undated()) == len({trip.service for trip in every}):
        line = next(feed.where()[1] for (key,) in feed.rows("trips", ("trip_id",)) if key.strip() == every[0].id)
        cause = f"neither calendar.txt nor calendar_dates.txt has the service_id '{undated[0]}', or that of any train"
        raise InputError(Fault(cause, feed.file("trips"), line, "give each service_id its days there"))
    if undated:
        notify(f"Left out the trips of services that no calendar lists: {some(undated)}.")
    return calendar


def read_timed(feed: Feed, trips: Sequence[Trip], listed: Collection[str], when: str, notify: Notify) -> Timed:
    """`listed` has the ids of the trips of all routes."""
    timed = Timed(feed, trips, notify)
    if not timed.used:
        cause = f"it has no row for any train{when}" if timed.times.passed_over else "it has no rows below its header"
        raise InputError(Fault(cause, feed.file("stop_times"), 1, "it must give the times of the trips in trips.txt"))
    if strays := [trip for trip in timed.times.passed_over if trip not in listed]:
        notify(f"Left out the stop times of trips that trips.txt does not list: {some(strays)}.")
    for table, columns in ("frequencies", ["trip_id"]), ("transfers", ["from_trip_id", "to_trip_id"]):
        named = (cell.strip() for cells in feed.rows_if_any(table, (), columns) for cell in cells)
        if unknown := dict.fromkeys(trip for trip in named if trip and trip not in listed):
            notify(f"Left out the {table} of trips that trips.txt does not list: {some(unknown)}.")
    return timed


def read_day(
    feed: Feed, every: Sequence[Trip], listed: Collection[str], day: date | None, offsets: Sequence[int], notify: Notify
) -> Day:
    """With the trips of the days at these `offsets`."""
    calendar = read_calendar(feed, every, notify)
    chosen = calendar.choose(day)
    running = {offset: calendar.running(chosen.toordinal() + offset) for offset in offsets}
    others = sum(trip.service not in running[0] for trip in every)
    notify(f"Took {chosen:%A} {chosen}{'' if day else ', a busy ordinary day'}; {others:,} trips run on other days.")
    trips = [trip for trip in every if any(trip.service in own for own in running.values())]
    timed = read_timed(feed, trips, listed, f" of {chosen}", notify)
    return Day(chosen, timed, [run for offset, services in running.items() for run in timed.of(services, offset * DAY)])


def clock(seconds: int) -> str:
    return f"{seconds // HOUR:02}:{seconds // 60 % 60:02}"
