"""What only a day has to tell: the trains at the edges of each work, the changes by the hour, and the empty runs."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.instance import Instance, Service, StationWork, Work
from ttapc.model.time import Window
from ttapc.model.timetable import Timetable, empty_runs, extra_trains
from ttapc.model.travel.passengers import passenger_services
from ttapc.model.works import describe_work, work_path


class Edge(NamedTuple):
    """The passenger trains that run one way over a work, on either side of its time."""

    work: str
    direction: str
    last_before: str
    first_after: str


class Hour(NamedTuple):
    """A train counts once, in the hour in which its change begins."""

    hour: str
    cancelled: int
    turned_short: int
    retimed: int
    empty_runs: int


class EmptyRow(NamedTuple):
    time: str
    place: str
    what: str
    service: str


class _Passage(NamedTuple):
    enters: int
    leaves: int
    words: str


HOUR_HEADER = "Hour", "Cancelled", "Turned short", "Retimed", "Empty runs"


@dataclass(frozen=True)
class DayFindings:
    """Each is empty for a period."""

    instance: Instance
    timetable: Timetable
    changed: Sequence[Service]

    @cached_property
    def edges(self) -> list[Edge]:
        instance, found = self.instance, []
        for work in instance.works:
            for way in _ways(instance, work) if (during := work.window) else ():
                if passages := list(self._passages(way, isinstance(work, StationWork))):
                    assert during
                    last = max((own for own in passages if own.leaves <= during[0]), default=None)
                    first = min((own for own in passages if own.enters >= during[1]), default=None)
                    direction = f"{instance.place(way[0])} to {instance.place(way[-1])}"
                    trains = (own.words if own else "none" for own in (last, first))
                    found.append(Edge(describe_work(instance, work), direction, *trains))
        return found

    @cached_property
    def hours(self) -> list[Hour]:
        instance, counts = self.instance, defaultdict[int, Counter[str]](Counter)
        for service in (service for service in self.changed if instance.day and not service.optional):
            calls = list(zip(service.route[:-1], self.timetable.times[service.id], strict=False))
            lost = [stop.dep or 0 for stop, (_, dep) in calls if dep is None]
            moved = (stop.time for stop, new in calls if new != (stop.arr, stop.dep))
            kind = "cancelled" if len(lost) == len(calls) else "turned" if lost else "retimed"
            counts[next(iter(lost or moved), service.route[-1].time) // instance.hour][kind] += 1
        for time in self.empty_starts:
            counts[time // instance.hour]["empty"] += 1
        return [
            Hour(instance.clock(hour * instance.hour), own["cancelled"], own["turned"], own["retimed"], own["empty"])
            for hour, own in sorted(counts.items())
        ]

    @cached_property
    def empty_starts(self) -> list[int]:
        """Of all empty runs, with a path or without."""
        extra = extra_trains(self.instance, self.timetable) if self.instance.day else ()
        timed = (s.route[0].time for s in extra if s.extra and s.kind == "deadhead")
        return [*timed, *(run.time for run in empty_runs(self.instance, self.timetable))]

    @cached_property
    def empty_runs(self) -> list[EmptyRow]:
        """Those of the stocks that are not counted, which have no path."""
        instance, what = self.instance, {"arr": "to a depot, after", "dep": "from a depot, for"}
        runs = sorted(empty_runs(instance, self.timetable), key=lambda run: run.time)
        return [EmptyRow(instance.clock(r.time), instance.place(r.at), what[r.event], r.service.id) for r in runs]

    def _passages(self, way: Sequence[str], at_first: bool) -> Iterator[_Passage]:
        """Of the trains that run all of the way that they were planned to. `at_first` counts only its first point."""
        instance, points, steps = self.instance, set(way), set(pairwise(way))
        for service in (own for own in passenger_services(instance) if not points.isdisjoint(own.points)):
            route, times = service.route, self.timetable.times[service.id]
            on = [i for i, (a, b) in enumerate(pairwise(route)) if (a.at, b.at) in steps]
            if on and all(times[i][1] is not None for i in on):
                enters = times[on[0]][1] or 0
                joins = f" at {instance.place(route[on[0]].at)}" if route[on[0]].at != way[0] else ""
                words = f"{service.id}, {instance.clock(enters)}{joins}"
                yield _Passage(enters, enters if at_first else times[on[-1] + 1][0] or 0, words)


def _ways(instance: Instance, work: Work | StationWork) -> list[list[str]]:
    path = work_path(instance, work)
    return [path, path[::-1]] if len(path) > 1 else [[*path, other] for other in instance.neighbours[path[0]]]


def around(instance: Instance, times: Sequence[int]) -> Window:
    """What a drawing shows of these times: the whole hours that hold them with a margin; or all of a period."""
    (first, last), hour = instance.extent, instance.hour
    if not instance.day or not times:
        return first, last
    start = min(max((min(times) - hour // 4) // hour * hour, first), last - hour)
    return start, max(min(-(-(max(times) + hour // 4) // hour) * hour, last), start + hour)
