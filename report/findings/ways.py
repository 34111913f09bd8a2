"""How to get from one station to another on a day's trains and buses, at the times that passengers are told."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ttapc.model.instance import Instance
from ttapc.model.journeys.buses import CHANGE_MINUTES, transfer_ticks
from ttapc.model.journeys.trips import NOT_ALLOWED, Journey, Visit, seconds
from ttapc.model.travel.buses import stated_buses


class Ride(NamedTuple):
    """The `visits` of a journey, from where one gets on to where one gets off."""

    journey: Journey
    visits: Sequence[Visit]

    @property
    def stops(self) -> list[str]:
        """Where one can get off."""
        return [visit.at for visit in self.visits[1:] if visit.drop_off != NOT_ALLOWED]


class Way(NamedTuple):
    """Its `cost` is the time of arrival, and a penalty for each change."""

    cost: float
    dep: int
    rides: tuple[Ride, ...]


_Ways = dict[tuple[str, bool], list[Way]]
"""By station, and by whether they start on a bus. The latest comes first, and none is worse than a later one."""


class Ways:
    def __init__(self, instance: Instance, journeys: Sequence[Journey]) -> None:
        self._journeys, self._penalty = journeys, 60 * instance.journeys.change_penalty
        hops = ((visit.dep, i, n) for n, own in enumerate(journeys) for i, visit in enumerate(own.visits[:-1]))
        self._hops, self._towards = sorted(hops, reverse=True), cache(self._scan)
        self._change = {at: seconds(instance, transfer_ticks(instance, at, at)) for at in instance.points}
        buses = stated_buses(instance)
        self._bus_change = {at: seconds(instance, bus.change) for bus in buses for at in (*bus.between, *bus.calls)}

    def best(self, source: str, time: int, target: str) -> Way | None:
        """Of those that leave at this time or later."""
        return _best(self._towards(target), source, time, time)

    def last(self, source: str, target: str) -> Way | None:
        latest = [way.dep for by_bus in (False, True) for way in self._towards(target)[source, by_bus][:1]]
        return self.best(source, max(latest), target) if latest else None

    def _scan(self, target: str) -> _Ways:
        """Backwards through the day. `aboard` has each journey's cost, where to leave it, and the rides after that."""
        ways: _Ways = defaultdict(list)
        aboard: dict[int, tuple[float, int, tuple[Ride, ...]]] = {}
        for dep, i, n in self._hops:
            journey = self._journeys[n]
            here, there, by_bus = journey.visits[i], journey.visits[i + 1], journey.series is None
            if there.drop_off != NOT_ALLOWED:
                for_bus = there.arr + self._bus_change.get(there.at, 60 * CHANGE_MINUTES)
                for_train = for_bus if by_bus else there.arr + self._change[there.at]
                if there.at == target:
                    aboard[n] = there.arr, i + 1, ()
                elif (onward := _best(ways, there.at, for_train, for_bus)) and (
                    n not in aboard or onward.cost + self._penalty < aboard[n][0]
                ):
                    aboard[n] = onward.cost + self._penalty, i + 1, onward.rides
            if n in aboard and here.pickup != NOT_ALLOWED:
                (cost, off, rest), later = aboard[n], ways[here.at, by_bus]
                if not later or cost <= later[-1].cost:
                    later.append(Way(cost, dep, (Ride(journey, journey.visits[i : off + 1]), *rest)))
        return ways


def _best(ways: _Ways, station: str, for_train: int, for_bus: int) -> Way | None:
    """For someone who is ready for a train at the one time, and for a bus at the other."""
    found = []
    for own, time in (ways[station, False], for_train), (ways[station, True], for_bus):
        if in_time := bisect_right(own, -time, key=lambda way: -way.dep):
            found.append(own[in_time - 1])
    return min(found, key=lambda way: way[:2], default=None)
