"""The trains that passengers change from and to at the ends of a bus's way. Times are whole minutes, in seconds."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from math import ceil, floor
from typing import NamedTuple

from ttapc.model.instance import Instance
from ttapc.model.journeys.trips import seconds, train_journeys
from ttapc.model.time import Period
from ttapc.model.timetable import Timetable
from ttapc.model.travel.passengers import passenger_services


class Call(NamedTuple):
    """An arrival with the `stops` before it, or a departure with those after it."""

    time: int
    train: str
    stops: tuple[str, ...]
    ends: bool = False


class Meeting:
    def __init__(self, instance: Instance, timetable: Timetable, stations: Collection[str]) -> None:
        self.time, self._day = Period(seconds(instance, instance.period)), instance.day
        self._arriving, self._leaving = defaultdict[str, list[Call]](list), defaultdict[str, list[Call]](list)
        wanted = set(stations)
        near = (s for s in passenger_services(instance) if not wanted.isdisjoint(s.points))
        for name, _, visits, *_ in train_journeys(instance, timetable, near):
            stops = tuple(visit.at for visit in visits)
            for i in (i for i, at in enumerate(stops) if at in stations):
                arr, dep = 60 * ceil(visits[i].arr / 60), 60 * floor(visits[i].dep / 60)
                self._arriving[stops[i]].append(Call(arr, name, stops[:i], ends=i == len(stops) - 1))
                self._leaving[stops[i]].append(Call(dep, name, stops[i + 1 :]))

    def arriving(self, at: str, origins: Collection[str]) -> list[Call]:
        return sorted(call for call in self._arriving[at] if any(stop in origins for stop in call.stops))

    def leaving(self, at: str, goals: Collection[str]) -> list[Call]:
        return sorted(call for call in self._leaving[at] if any(stop in goals for stop in call.stops))

    def before(self, calls: Iterable[Call], time: int) -> list[Call]:
        """The nearest first."""
        found = (call for call in calls if not self._day or call.time <= time)
        return sorted(found, key=lambda call: self.time.wait(call.time, time))

    def after(self, calls: Iterable[Call], time: int) -> list[Call]:
        """The nearest first."""
        found = (call for call in calls if not self._day or call.time >= time)
        return sorted(found, key=lambda call: self.time.wait(time, call.time))
