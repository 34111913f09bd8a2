"""What changes at each station on a day, and what to take instead."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ttapc.model.dates import Adjusted
from ttapc.model.instance import Instance
from ttapc.model.journeys.trips import NOT_ALLOWED, Journey, as_told, train_journeys
from ttapc.model.timetable import Timetable, planned_times
from ttapc.model.travel.passengers import passenger_services
from ttapc.model.works import before_works
from ttapc.report.findings.ways import Ride, Way, Ways

# In seconds: a delay further on that is worth telling, a detour that needs no advice of its own, and a long gap.
_NOTABLE, _BEARABLE, _LONG = 5 * 60, 15 * 60, 60 * 60


class Call(NamedTuple):
    """A train from one station on, as `usual` and `now`. An added call is the same in both."""

    usual: Ride
    now: Ride | None

    @property
    def added(self) -> bool:
        return self.usual is self.now

    @property
    def lost(self) -> list[str]:
        """The stops to which it no longer takes anyone."""
        reached = self.now.stops if self.now else ()
        return [stop for stop in self.usual.stops if stop not in reached]

    @property
    def late(self) -> bool:
        """At its usual destination."""
        old, new = self.usual.visits[-1], (self.now or self.usual).visits[-1]
        return new.at == old.at and new.arr >= old.arr + _NOTABLE


class Calls:
    """By station, the `departures` and `arrivals` that change, and what `runs` from there."""

    def __init__(self, day: Adjusted, buses: Sequence[Journey]) -> None:
        plan = before_works(day.instance)
        usual = _trains(plan, Timetable({service.id: planned_times(service) for service in plan.services}))
        trains = _trains(*day)
        journeys = [*(piece for pieces in trains.values() for piece in pieces), *buses]
        self.ways, self.runs = Ways(day.instance, journeys), defaultdict[str, list[Ride]](list)
        for ride in sorted(_rides(journeys), key=lambda ride: ride.visits[0].dep):
            self.runs[ride.visits[0].at].append(ride)
        self.departures, self.arrivals = defaultdict[str, list[Call]](list), defaultdict[str, list[Call]](list)
        for name in usual | trains:
            if usual[name] != trains[name]:
                self._compare(list(_rides(usual[name])), trains[name])

    def _compare(self, usual: Sequence[Ride], pieces: Sequence[Journey]) -> None:
        kept: dict[int, Ride] = {}
        for ride in _rides(pieces):
            at, _, dep, *_ = ride.visits[0]
            if same := [i for i, old in enumerate(usual) if old.visits[0].at == at]:
                kept[min((abs(usual[i].visits[0].dep - dep), i) for i in same)[1]] = ride
            else:
                (self.departures if boards(ride) else self.arrivals)[at].append(Call(ride, ride))
        for i, ride in enumerate(usual):
            call, old, new = Call(ride, kept.get(i)), ride.visits[0], kept.get(i, ride).visits[0]
            if boards(ride) and (call.lost or call.late or new.dep != old.dep):
                self.departures[old.at].append(call)
            elif not call.now or (new.arr != old.arr and new is not call.now.journey.visits[0]):
                self.arrivals[old.at].append(call)

    def instead(self, call: Call) -> Iterator[tuple[list[str], Way | None]]:
        """The lost stops, in groups that one way serves. For the last group there may be none."""
        here = call.usual.visits[0]
        time = min(here.dep, call.now.visits[0].dep) if call.now and boards(call.now) else here.dep
        best = {stop: self.ways.best(here.at, time, stop) for stop in call.lost if stop != here.at}
        left = {stop: way for stop, way in best.items() if way}
        while left:
            way = left[next(reversed(left))]
            reached = {v.at: v.arr for ride in way.rides for v in ride.visits[1:] if v.drop_off != NOT_ALLOWED}
            served = [stop for stop, own in left.items() if reached.get(stop, inf) <= own.cost + _BEARABLE]
            yield served, way
            left = {stop: own for stop, own in left.items() if stop not in served}
        if stranded := [stop for stop, way in best.items() if not way]:
            yield stranded, None

    def gaps(self, station: str) -> list[tuple[int | None, int | None]]:
        """From one train to the next, where a call is lost and that is long. None is the day's start or end."""
        changed = *self.departures[station], *self.arrivals[station]
        lost = [call.usual.visits[0].dep for call in changed if not call.now]
        visits = (ride.visits[0] for ride in self.runs[station] if ride.journey.series)
        times = sorted(time for visit in visits for time in (visit.arr, visit.dep))
        found = []
        for start, end in pairwise([None, *times, None]):
            first, last = -inf if start is None else start, inf if end is None else end
            if last - first >= _LONG and any(first < time < last for time in lost):
                found.append((start, end))
        return found


def boards(ride: Ride) -> bool:
    return len(ride.visits) > 1 and ride.visits[0].pickup != NOT_ALLOWED


def usual_name(instance: Instance, train: str) -> str:
    """A diverted train is, to passengers, the one that it replaces."""
    replaces = instance.by_id[train].replaces
    return replaces[0] if len(replaces) == 1 else train


def _trains(instance: Instance, timetable: Timetable) -> dict[str, list[Journey]]:
    found = defaultdict(list)
    services = (service for service in passenger_services(instance) if service.id in timetable.times)
    for journey in train_journeys(instance, timetable, services):
        found[usual_name(instance, journey.name)].append(journey._replace(visits=as_told(journey.visits, False)))
    return found


def _rides(journeys: Sequence[Journey]) -> Iterator[Ride]:
    return (Ride(journey, journey.visits[i:]) for journey in journeys for i in range(len(journey.visits)))
