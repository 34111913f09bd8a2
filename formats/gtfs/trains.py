"""From a day's runs to trains: trips that run through are one, and blocks and transfers tie the others."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

from ttapc.formats.files.fields import clean_text
from ttapc.formats.gtfs.day import DAY, MOST_NIGHTS, Day, Run, clock
from ttapc.formats.gtfs.stop_times import Call
from ttapc.formats.gtfs.transfers import IN_SEAT, TIMED, Side, Transfer
from ttapc.formats.inference import Draft, Notify, some, unique
from ttapc.formats.inference.routes import Lines
from ttapc.formats.inference.slots import coupling
from ttapc.formats.inference.stock import reverses
from ttapc.model.instance import BOARDING, Activity, EventName, Service, Stop

# In minutes. A vehicle that stands longer than the first before it runs on starts a new train.
_LONGEST_THROUGH, _LONGEST_CONNECTION, _USUAL_CHANGE = 10, 15, 2
_LIMITS = None, *BOARDING
_Slot = tuple[str, str, str, int]


class _Event(NamedTuple):
    run: Run
    position: int
    service: str
    time: int


class _Handover(NamedTuple):
    """Vehicles of one run go on in another, from and to these positions among their calls."""

    run: Run
    onward: Run
    seated: bool
    positions: tuple[int, int] | None


class Trains:
    """A train is a list of runs."""

    def __init__(self, draft: Draft, day: Day, lines: Lines, transfers: Sequence[Transfer]) -> None:
        self._draft, self._day, self._timed, self._lines, self._transfers = draft, day, day.timed, lines, transfers
        self._calls, self.alone = cache(day.timed.calls), cache(self._threaded)
        self._cycle = 60 if draft.day else draft.period * draft.resolution
        self._handovers = list(self._stated_handovers())
        self._links = dict(self._linked())
        self._slots = self._borrowed_slots = dict[_Slot, str]()
        self.all = self._joined()

    def route(self, train: Sequence[Run]) -> list[Stop]:
        route: list[Stop] = []
        for run in train:
            first, *rest = map(self._stop, self._timed.calls(run))
            before = route.pop() if route else first._replace(arr=None)
            route += first._replace(arr=before.arr, drop_off=before.drop_off, passing=False), *rest
        route[0], route[-1] = route[0]._replace(drop_off=None), route[-1]._replace(dep=None, passing=False, pickup=None)
        return route

    def service(self, train: Sequence[Run], names: set[str]) -> Service:
        trip = self._timed.trips[train[0].trip]
        # A route name such as 'ICE 1672' names the train better than an id such as '17' does.
        numbered = trip.series[-1:].isdigit() and " " in trip.series and trip.series not in names
        name = trip.name or (trip.series if numbered else clean_text(trip.id))
        name = f"{name}@{clock(train[0].start)}" if train[0].trip in self._timed.templates else name
        series = "/".join(sorted({self._timed.trips[run.trip].series for run in train}))
        return self._lines.threaded(Service(unique(name, names), tuple(self.route(train)), series))

    def settle(self, services: Iterable[Service], of_another_day: Iterable[Service] | None = None) -> None:
        """From here on, a run of any hour stands for the one of these services whose slot it has."""
        self._slots = dict(self._slots_of(services))
        self._borrowed_slots = self._slots if of_another_day is None else dict(self._slots_of(of_another_day))

    def _slots_of(self, services: Iterable[Service]) -> Iterator[tuple[_Slot, str]]:
        for service in services:
            stops = [s for i, s in enumerate(service.route) if not s.passing or i in (0, len(service.route) - 1)]
            for a, b in pairwise(stops):
                yield (a.at, b.at, "dep", self._draft.time.moment(a.dep or 0)), service.id
                yield (b.at, a.at, "arr", self._draft.time.moment(b.arr or 0)), service.id

    def turns(self, runs: Iterable[Run]) -> Iterator[tuple[str, str]]:
        """Services that one vehicle works in turn. A reversal quicker than the rule gives its point that time."""
        draft, ends = self._draft, {train[-1] for train in self.all}.intersection(runs)
        for run, onward in (link for link in self._links if link[0] in ends):
            arrival, departure = self._event(run, len(self._calls(run)) - 1, "arr"), self._event(onward, 0, "dep")
            if arrival and departure:
                point, wait = draft.points[self.alone(onward).route[0].at], departure.time - arrival.time
                least = draft.rules.min_turn if point.min_turn is None else point.min_turn
                if wait < least and reverses(self.alone(run), self.alone(onward)):
                    draft.points[point.id] = replace(point, min_turn=wait)
                yield arrival.service, departure.service

    def seated(self) -> Iterator[tuple[Run, Run, str]]:
        """Runs whose passengers stay seated for another, and the station where they do."""
        through = [(run, onward, -1) for train in self.all for run, onward in pairwise(train)]
        stated = [(run, onward, at[0]) for run, onward, seated, at in self._handovers if seated and at]
        for run, onward, position in (*through, *stated):
            yield run, onward, self._timed.stations[self._calls(run)[position].station].id

    def couplings(self, runs: Iterable[Run], notify: Notify) -> list[Activity]:
        """Where vehicles leave a train or join one, the train that goes on waits for them."""
        taken, trips, found, lost = set(runs), self._timed.trips, [], dict[str, None]()
        starts, ends = {train[0] for train in self.all}, {train[-1] for train in self.all}
        placed = [handover for handover in self._handovers if handover.positions]
        gives, takes = Counter(h.run for h in placed), Counter(h.onward for h in placed)
        for run, onward, _, positions in (h for h in self._handovers if h.run in taken or h.onward in taken):
            if not positions:
                lost[f"{trips[run.trip].id} to {trips[onward.trip].id}"] = None
                continue
            whole = run in ends and onward in starts and gives[run] == takes[onward] == 1
            if whole and positions == (len(self._calls(run)) - 1, 0):
                continue  # a turnaround
            arrival, departure = self._event(run, positions[0], "arr"), self._event(onward, positions[1], "dep")
            if arrival and departure and arrival.service != departure.service:
                names = self._name(arrival, "arr"), self._name(departure, "dep")
                found.append(coupling(self._draft, *names, departure.time - arrival.time))
        if lost:
            what = "in-seat transfers whose second trip does not leave where the first has come"
            notify(f"Left out {what}: {some(lost)}.")
        return list(dict.fromkeys(found))

    def in_seat_links(self) -> Iterator[Activity]:
        """Each stated handover as the time that it needs at least, for trips that cannot be one train."""
        rules = self._draft.rules
        for run, onward, _, positions in self._handovers:
            if not positions:
                continue
            arrival, departure = self._event(run, positions[0], "arr"), self._event(onward, positions[1], "dep")
            if arrival and departure:
                wait, turns = departure.time - arrival.time, reverses(self.alone(run), self.alone(onward))
                least = min(wait, rules.min_turn if turns else rules.min_dwell)
                names = self._name(arrival, "arr"), self._name(departure, "dep")
                yield Activity("coupling", *names, ((least, wait + 2 * rules.max_deviation),))

    def connections(self, runs: Iterable[Run]) -> list[Activity]:
        """For each timed transfer, an arrival of these runs keeps its connection to the next train of each route."""
        draft, timed, taken = self._draft, self._timed, set(runs)
        rows = [transfer for transfer in self._transfers if transfer.kind == TIMED]
        wanted = {timed.stops.get(side.stop) for row in rows for side in (row.source, row.target)}
        calling: dict[int, list[tuple[Run, int]]] = defaultdict(list)
        for run in self._day.runs if rows else ():
            if not wanted.isdisjoint(timed.times.pattern(run.trip)):
                for position, call in enumerate(self._calls(run)):
                    calling[call.station].append((run, position))
        found: dict[tuple[EventName, EventName], Activity] = {}
        for row in rows:
            feeders = [own for own in calling[timed.stops.get(row.source.stop, -1)] if own[0] in taken]
            arrivals = list(self._fitting(row.source, feeders, "arr"))
            leaving = calling[timed.stops.get(row.target.stop, -1)] if arrivals else []
            departures = sorted(self._fitting(row.target, leaving, "dep"), key=lambda event: event.time)
            for arrival in arrivals:
                for departure in self._onward(row, arrival, departures):
                    wait, stated = departure.time - arrival.time, row.least_seconds
                    least = min(wait, self._ticks(60 * _USUAL_CHANGE if stated is None else stated))
                    names = self._name(arrival, "arr"), self._name(departure, "dep")
                    found[names] = Activity("connection", *names, ((least, wait + 2 * draft.rules.max_deviation),))
        return list(found.values())

    def _onward(self, row: Transfer, arrival: _Event, departures: Sequence[_Event]) -> Iterator[_Event]:
        """Unless the row names the trip, only another route that does not lead back is a connection."""
        trips, came_from = self._timed.trips, self._calls(arrival.run)[arrival.position - 1].station
        longest = self._draft.period - 1 if row.target.trip else self._ticks(60 * _LONGEST_CONNECTION)
        met = set() if row.target.trip or row.target.route else {trips[arrival.run.trip].route}
        for departure in departures:
            route, goes_to = trips[departure.run.trip].route, self._calls(departure.run)[departure.position + 1].station
            in_time = self._ticks(row.least_seconds or 0) <= departure.time - arrival.time <= longest
            other = route not in met and departure.service != arrival.service
            if in_time and other and (row.target.trip or goes_to != came_from):
                met.add(route)
                yield departure

    def _fitting(self, side: Side, calls: Iterable[tuple[Run, int]], kind: str) -> Iterator[_Event]:
        for run, position in calls:
            trip, call = self._timed.trips[run.trip], self._calls(run)[position]
            at = side.stop in (call.stop, self._timed.parents[call.stop].id)
            allowed = (call.drop_off if kind == "arr" else call.pickup) != 1
            named = side.route in ("", trip.route) and side.trip in ("", trip.id)
            if at and allowed and named and (event := self._event(run, position, kind)):
                yield event

    def _event(self, run: Run, position: int, kind: str) -> _Event | None:
        stops = list(map(self._stop, self._calls(run)))
        others = stops[position + 1 :] if kind == "dep" else stops[:position][::-1]
        if not others:
            return None
        here, neighbour = stops[position], next((stop for stop in others if not stop.passing), others[-1])
        time: int = getattr(here, kind)
        slots = self._borrowed_slots if run.borrowed else self._slots
        service = slots.get((here.at, neighbour.at, kind, self._draft.time.moment(time)))
        return None if service is None else _Event(run, position, service, time)

    def _name(self, event: _Event, kind: str) -> EventName:
        return EventName(event.service, self._stop(self._calls(event.run)[event.position]).at, kind)

    def _stated_handovers(self) -> Iterator[_Handover]:
        """To the first run of the other trip that leaves after this one has come."""
        of_trip = defaultdict[str, list[Run]](list)
        for run in sorted(self._day.runs):
            of_trip[self._timed.trips[run.trip].id].append(run)
        for row in dict.fromkeys(transfer for transfer in self._transfers if transfer.kind != TIMED):
            others = of_trip[row.target.trip]
            for run in of_trip[row.source.trip]:
                tried = (_Handover(run, o, row.kind == IN_SEAT, self._meeting(row, run, o)) for o in others)
                if handover := next((handover for handover in tried if handover.positions), None):
                    yield handover
                elif len(today := [other for other in others if not other.borrowed]) == 1 and not run.borrowed:
                    on_later_days = (today[0].later(nights * DAY) for nights in range(1, MOST_NIGHTS))
                    if not any(self._meeting(row, run, other) for other in on_later_days):
                        yield _Handover(run, today[0], False, None)

    def _meeting(self, row: Transfer, run: Run, onward: Run) -> tuple[int, int] | None:
        """Where one ends and the other starts; else at the row's stop; else where either does."""
        arriving, leaving = self._calls(run), self._calls(onward)
        named = {self._timed.stops.get(side.stop) for side in (row.source, row.target)}
        ranked = (
            (all(ends), a.station in named, any(ends), (i, j))
            for (i, a), (j, b) in product(enumerate(arriving[1:], 1), enumerate(leaving[:-1]))
            if a.station == b.station and 0 <= b.dep - a.arr < DAY / 2
            for ends in [(i == len(arriving) - 1, j == 0)]
        )
        return max((rank for rank in ranked if any(rank[:3])), default=(None,))[-1]

    def _linked(self) -> Iterator[tuple[tuple[Run, Run], bool | None]]:
        """Runs that a vehicle works one after the other, and whether passengers stay seated, where the feed says so."""
        timed, blocks = self._timed, defaultdict[str, list[Run]](list)
        for run in sorted(self._day.runs):
            block = timed.trips[run.trip].block
            if block:
                blocks[block].append(run)
        links: dict[tuple[Run, Run], bool | None] = {pair: None for runs in blocks.values() for pair in pairwise(runs)}
        links |= {(run, onward): seated for run, onward, seated, positions in self._handovers if positions}
        for (run, onward), seated in links.items():
            end = self._calls(run)[-1]
            if end.station == timed.times.pattern(onward.trip)[0] and end.arr <= onward.start:
                yield (run, onward), seated

    def _joined(self) -> list[list[Run]]:
        """A train ends before it would go round again, or most of the way back."""
        onward: dict[Run, list[tuple[Run, bool | None]]] = defaultdict(list)
        for (run, other), seated in self._links.items():
            onward[run].append((other, seated))
        trains, used = [], set[Run]()
        for first in (run for run in sorted(self._day.runs) if run not in used):
            trains.append(train := [first])
            while more := [r for r, seated in onward[train[-1]] if r not in used and self._runs_on(train, r, seated)]:
                train.append(more[0])
                used.add(more[0])
        return trains

    def _runs_on(self, train: Sequence[Run], onward: Run, seated: bool | None) -> bool:
        wait = onward.start - self._calls(train[-1])[-1].arr
        if wait > 60 * (self._cycle / 2 if seated else _LONGEST_THROUGH):
            return False
        before = {(a.at, b.at) for run in train for a, b in pairwise(self.alone(run).route)}
        steps = [(a.at, b.at) for a, b in pairwise(self.alone(onward).route)]
        back = sum((b, a) in before for a, b in steps)
        if not before.isdisjoint(steps) or 2 * back > min(len(steps), len(before)):
            return False
        return bool(seated) or not reverses(self.alone(train[-1]), self.alone(onward))

    def _threaded(self, run: Run) -> Service:
        """The run as if it were a whole train."""
        return self._lines.threaded(Service("", tuple(self.route([run]))))

    def _stop(self, call: Call) -> Stop:
        at, arr, dep = self._timed.stations[call.station].id, self._ticks(call.arr), self._ticks(call.dep)
        if call.passing and call.arr == call.dep:
            return Stop(at, arr, dep, passing=True)
        return Stop(at, arr, dep, pickup=_LIMITS[call.pickup], drop_off=_LIMITS[call.drop_off])

    def _ticks(self, seconds: int) -> int:
        return round(seconds / 60 / self._draft.resolution)
