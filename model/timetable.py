"""A timetable, its cost, and a solution: a timetable with what is proved about it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.instance import Instance, Service
from ttapc.model.instance import Times as Times
from ttapc.model.passengers import shortfall_cost


class Turnaround(NamedTuple):
    """The train of `source` leaves again as `target`. The indices are positions in the routes."""

    at: str
    source: str
    source_index: int
    target: str
    target_index: int


@dataclass(frozen=True)
class Timetable:
    times: Mapping[str, Times] = field(repr=False)
    turnarounds: tuple[Turnaround, ...] = field(default=(), repr=False)

    def runs(self, service: str, index: int) -> bool:
        """Whether the service runs from this route position to the next."""
        return self.times[service][index][1] is not None


class Stretch(NamedTuple):
    """Consecutive parts of a service, from route position `first` to `last`."""

    service: Service
    first: int
    last: int
    parts: int

    @property
    def ends(self) -> tuple[str, str]:
        return self.service.route[self.first].at, self.service.route[self.last].at


class Shift(NamedTuple):
    service: Service
    position: int
    event: str
    ticks: int


class Cost(NamedTuple):
    """`cancellations` includes the price of hops without trains, and of required trains that are missing."""

    cancellations: float
    shifts: float

    @property
    def total(self) -> float:
        return round(self.cancellations + self.shifts, 6)


@dataclass(frozen=True)
class Solution:
    """`bound` is a proved lower bound; `solvers` says which solver and version did what."""

    timetable: Timetable
    status: str
    objective: float
    bound: float | None = None
    strategy: str | None = None
    solvers: Mapping[str, str] = field(default_factory=dict)
    keep: tuple[str, ...] = ()
    drop: tuple[str, ...] = ()
    region: tuple[str, ...] | None = None


class Progress(NamedTuple):
    """A moment in a search."""

    seconds: float
    best: float | None
    bound: float


def planned_times(service: Service) -> Times:
    return tuple((stop.arr, stop.dep) for stop in service.route)


def cancellations(instance: Instance, timetable: Timetable) -> Iterator[Stretch]:
    """Each longest stretch that a service does not run."""
    for service in instance.services:
        stretch = None
        for first, last in pairwise(instance.cuts(service)):
            if not timetable.runs(service.id, first):
                start, before = (stretch.first, stretch.parts) if stretch else (first, 0)
                stretch = Stretch(service, start, last, before + 1)
            elif stretch:
                yield stretch
                stretch = None
        if stretch:
            yield stretch


def shifts(instance: Instance, timetable: Timetable) -> Iterator[Shift]:
    """Each event that runs at another time than planned."""
    for service in instance.services:
        for position, (stop, (arr, dep)) in enumerate(zip(service.route, timetable.times[service.id], strict=True)):
            if arr != stop.arr and arr is not None and stop.arr is not None:
                yield Shift(service, position, "arr", arr - stop.arr)
            if dep != stop.dep and dep is not None and stop.dep is not None:
                yield Shift(service, position, "dep", dep - stop.dep)


def cost(instance: Instance, timetable: Timetable) -> Cost:
    cancelled = shortfall_cost(instance, timetable.times) + sum(
        instance.cancelling(*s) for s in cancellations(instance, timetable)
    )
    moved = sum(
        max(s.ticks * s.service.costs.late, -s.ticks * s.service.costs.early) for s in shifts(instance, timetable)
    )
    return Cost(round(float(cancelled), 6), round(moved * instance.resolution, 6))
