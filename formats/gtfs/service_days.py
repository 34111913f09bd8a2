"""All of a feed's service days, as days on one and the same network."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from functools import cache
from itertools import chain
from typing import NamedTuple

from ttapc.formats.gtfs.catalogue import Filters, read_agencies, read_owners, read_routes, read_trips, read_zone
from ttapc.formats.gtfs.day import HOUR, MOST_NIGHTS, Day, Run, read_calendar, read_timed
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.importer import fill, operators, own_series
from ttapc.formats.gtfs.trains import Trains
from ttapc.formats.gtfs.transfers import IN_SEAT, read_transfers
from ttapc.formats.inference import Assumptions, Draft, Notify, inferred
from ttapc.formats.inference.fitting import fitted
from ttapc.formats.inference.fleet import assumed_depots, share_stocks, with_depots
from ttapc.formats.inference.overrides import StatedSets, read_sets
from ttapc.formats.inference.routes import Lines, lines_like, lines_under
from ttapc.formats.inference.stock import with_open_ends
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError, quiet
from ttapc.model.instance import Activity, Instance, Service
from ttapc.model.time import Window

# A longer wait for a train of another day needs no guarding.
_LONGEST_TIE = 2 * HOUR


class FeedDay(NamedTuple):
    """`names` has the train of each of the day's runs."""

    draft: Draft
    trains: Trains
    names: Mapping[Run, str]


class ServiceDays:
    """Days with the same trips share one `FeedDay`. `plans` sets `lines`, `days` and `planned`."""

    lines: Lines

    def __init__(self, feed: Feed, filters: Filters, notify: Notify, zone: str | None = None) -> None:
        agencies, _ = read_agencies(feed)
        self.feed, self.zone, self._notify = feed, read_zone(feed, zone or "Etc/UTC"), notify
        self.routes, self._owners = read_routes(feed, agencies, filters, notify), read_owners(feed, agencies)
        self._stated = StatedSets()
        trips, self.trip_ids = read_trips(feed, self.routes, notify, filters.route_types)
        self.calendar = read_calendar(feed, trips, notify)
        self.timed = read_timed(feed, trips, self.trip_ids, "", notify)
        self.name, self.transfers, self._runs = operators(feed, agencies), read_transfers(feed), cache(self.timed.of)
        self.days: dict[date, FeedDay] = {}
        self.planned: dict[date, Instance] = {}
        self._ties: dict[tuple[int, int, int, tuple[str, str]], list[Activity]] = {}

    def stations(self) -> Instance:
        """With neither trains nor sections."""
        return replace(Draft.empty(self.feed.source, self.name, None), points=self.timed.points).instance()

    def span(self, day: date) -> Window | None:
        """From the first departure to the last arrival, in seconds."""
        runs, times = self._runs(self.running(day)), self.timed.times
        return (min(r.start for r in runs), max(times.arrival(r.trip) + r.delay for r in runs)) if runs else None

    def plans(self, dates: Collection[date], assumptions: Assumptions) -> dict[date, Instance]:
        """The network is inferred from these days, and from a busy ordinary one."""
        draft, timed = replace(Draft.empty(self.feed.source, self.name, None), points=self.timed.points), self.timed
        every = [self.calendar.choose(None), *sorted(dates)]
        self.lines = lines_under(draft, timed.patterns(self._trips(every)), 1 / 60, assumptions, self._notify)
        draft.platforms = dict(timed.platforms)
        return self._on(self._network(draft, every, assumptions, self._notify), dates, assumptions.stock != "uncounted")

    def plans_like(self, dates: Collection[date], known: Instance) -> dict[date, Instance]:
        """On the network of an instance that came from this feed, with whatever more the days need."""
        timed, source = self.timed, str(self.feed.source)
        if not (found := [point for point in known.points if point in timed.stops]):
            hint = "give the feed that was imported"
            raise InputError(Fault("it has no station and no train of the instance", source, hint=hint))
        for point in found:
            timed.stations[timed.stops[point]] = replace(timed.stations[timed.stops[point]], id=point)
        draft = replace(Draft.empty(source, self.name, None, known.resolution), points=timed.points, rules=known.rules)
        routes = timed.patterns(self._trips(dates), 60 * known.resolution)
        self.lines = lines_like(draft, routes, known)
        draft.points = {**known.points, **draft.points}
        network = self._network(draft, sorted(dates), Assumptions(stock="uncounted"), quiet)
        return self._on(fitted(known, network, self.lines, draft.links, self._notify), dates, False)

    def ties(self, day: date, other: date, tag: str) -> list[Activity]:
        """The timed transfers and in-seat links between two days' trains. The other's have the tag after their ids."""
        (first, second), tags = sorted((day, other)), ("", tag) if day < other else (tag, "")
        earlier, later, gap = self.days[first].draft, self.days[second].draft, self.zone.between(first, second)
        if self.transfers and (id(earlier), id(later), gap, tags) not in self._ties:
            trains, ticks = self._overlapping(first, second), round(gap / 60 / earlier.resolution)
            own = (replace(service, id=service.id + tags[0]) for service in earlier.services)
            trains.settle(own, (replace(service.later(ticks), id=service.id + tags[1]) for service in later.services))
            found = *trains.connections(chain(*trains.all)), *trains.in_seat_links()
            between = (tie for tie in found if tie.source.service.endswith(tag) != tie.target.service.endswith(tag))
            self._ties[id(earlier), id(later), gap, tags] = list(between)
        return self._ties.get((id(earlier), id(later), gap, tags), [])

    def seated_overnight(self, day: date) -> list[tuple[Run, Run, str]]:
        """As `Trains.seated`, for runs whose passengers stay seated for one of the next day."""
        if day not in self.days or day + timedelta(1) not in self.days:
            return []
        if all(transfer.kind != IN_SEAT for transfer in self.transfers):
            return []
        links = self._overlapping(day, day + timedelta(1)).seated()
        return [(run, onward, at) for run, onward, at in links if onward.borrowed and not run.borrowed]

    def _overlapping(self, day: date, other: date) -> Trains:
        """The runs of both days in the hours that they share, on the first one's clock."""
        own, times, later = self.days[day], self.timed.times, self.zone.between(day, other)
        both = list(own.names), [run.later(later) for run in self.days[other].names]
        ends = {run: times.arrival(run.trip) + run.delay for runs in both for run in runs}
        first = max(min((run.start for run in runs), default=0) for runs in both) - _LONGEST_TIE
        last = min(max(map(ends.__getitem__, runs), default=0) for runs in both) + _LONGEST_TIE
        runs = [run for run, end in ends.items() if first < end and run.start < last]
        return Trains(own.draft, Day(day, self.timed, runs), self.lines, self.transfers)

    def running(self, day: date) -> frozenset[str]:
        """The feed's services. Dates with the same ones have the same trains."""
        return frozenset(self.calendar.running(day.toordinal()))

    def _trips(self, dates: Collection[date]) -> list[int]:
        return sorted({run.trip for own in set(map(self.running, dates)) for run in self._runs(own)})

    def _network(self, draft: Draft, dates: Sequence[date], assumptions: Assumptions, notify: Notify) -> Instance:
        """Inferred once, from the distinct days laid end to end, each with the late trains of the days before."""
        distinct: dict[frozenset[str], FeedDay] = {}
        for day in dates:
            if (running := self.running(day)) not in distinct:
                own = replace(draft, services=[], activities=[], links=[])
                trains = Trains(own, Day(day, self.timed, self._runs(running)), self.lines, self.transfers)
                names = fill(own, trains, trains.all, quiet if distinct else notify)
                own_series(own, self.timed, names, self._owners)
                distinct[running] = FeedDay(own, trains, names)
            self.days[day] = distinct[running]
        drafts = [own.draft for own in distinct.values()]
        self._stated = read_sets(drafts, assumptions, notify)
        share_stocks(drafts, assumptions, self._stated, notify)
        laid, hour = set[object](), draft.instance().hour
        apart = 3 * hour * limits.DAY_MINUTES // 60
        for day, (own, *_) in self.days.items():
            still_out = list(self._still_out(day, hour))
            if (key := (id(own), *((id(before), gap) for before, _, gap in still_out))) not in laid:
                laid.add(key)
                for nights, (before, late, gap) in enumerate(still_out, 1):
                    _lay(draft, before, late, len(laid) * apart - gap, f" {nights} before {day}")
                _lay(draft, own, own.services, len(laid) * apart, f" of {day}")
        ranks, draft.period = self.timed.ranks(self._trips(dates)), 2 * (len(laid) + 1) * apart
        try:
            return inferred(draft, assumptions, notify, calls=ranks)
        except InputError:
            for own in drafts:  # a day of its own names the fault by its own clock
                inferred(own, assumptions, quiet)
            raise

    def _still_out(self, day: date, hour: int) -> Iterator[tuple[Draft, list[Service], int]]:
        """Earlier days, their trains that run until about when this one begins, and how many ticks earlier they are."""
        for before in (day - timedelta(nights) for nights in range(1, MOST_NIGHTS + 1)):
            if before in self.days:
                draft, gap = self.days[before].draft, self.zone.between(before, day) * hour // HOUR
                if late := [service for service in draft.services if service.route[-1].time > gap - hour]:
                    yield draft, late, gap

    def _on(self, network: Instance, dates: Collection[date], counted: bool) -> dict[date, Instance]:
        plans: dict[int, Instance] = {}
        for draft in (self.days[day].draft for day in dates):
            if id(draft) not in plans:
                services = tuple(replace(service, costs=network.costs[service.kind]) for service in draft.services)
                own = replace(network, period=draft.period, services=services, activities=tuple(draft.activities))
                own = replace(own, timezone=self.zone.name, depots=())
                plans[id(draft)] = own if counted else with_open_ends(own, draft.links)
        if counted:
            plans = dict(zip(plans, with_depots(list(plans.values()), self._stated), strict=True))
            for note in assumed_depots(list(plans.values())):
                self._notify(note)
        self.planned = {day: plans[id(self.days[day].draft)] for day in dates}
        return self.planned


def _lay(draft: Draft, day: Draft, services: Sequence[Service], later: int, tag: str) -> None:
    names = {service.id for service in services}
    draft.services += (replace(s.later(later), id=s.id + tag, stock=s.stock and s.stock + tag) for s in services)
    draft.links += ((a + tag, b + tag) for a, b in day.links if a in names and b in names)
