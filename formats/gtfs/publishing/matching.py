"""A trip of the operator's feed under the works. Hop by hop, it does what the service in whose slot it runs does."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ttapc.formats.gtfs.publishing.journeys import PublicCalls, Visit, seconds
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance, Service
from ttapc.model.time import Period
from ttapc.model.timetable import Timetable, planned_times
from ttapc.model.travel.passengers import passenger_services
from ttapc.model.works import closed_paths, layout, shortest_path, work_path

# An import rounds times to ticks.
_ROUNDING_SECONDS = 6


class Slot(NamedTuple):
    """A hop as the route positions of a service."""

    service: Service
    first: int
    last: int


class Piece(NamedTuple):
    """`sources` has each visit's position in the trip, or None for a call that the plan lacks."""

    visits: list[Visit]
    sources: list[int | None]


class Matcher:
    """`plan` has the services that the works take out. A visit to a station that the instance lacks has no `at`."""

    def __init__(self, plan: Instance, instance: Instance, timetable: Timetable) -> None:
        self._instance, self._timetable, self._left = instance, timetable, layout(instance)
        self._public, self._period = PublicCalls(instance, timetable, plan), seconds(instance, instance.period)
        self._near = max(seconds(instance, instance.rules.headway) // 2, _ROUNDING_SECONDS)
        self._worked = [work_path(instance, work) for work in instance.works]
        self._leaving: dict[str, list[tuple[Service, int]]] = defaultdict(list)
        for service in passenger_services(plan):
            for i, stop in enumerate(service.route[:-1]):
                self._leaving[stop.at].append((service, i))

    def slots(self, visits: Sequence[Visit]) -> list[Slot | None]:
        """For each hop, the nearest in time; of equally near ones, that which goes on from the hop before."""
        found: list[Slot | None] = []
        for a, b in pairwise(visits):
            before, ranked = found[-1] if found else None, list[tuple[int, bool, int, Slot]]()
            for service, i in self._leaving.get(a.at, ()):
                if (early := abs(self._off(a.dep, service.route[i].dep))) <= self._near:
                    for j in [j for j in range(i + 1, len(service.route)) if service.route[j].at == b.at][:1]:
                        run = seconds(self._instance, (service.route[j].arr or 0) - (service.route[i].dep or 0))
                        if (slower := abs(b.arr - a.dep - run)) <= self._near:
                            goes_on = before is not None and before.service is service and before.last == i
                            ranked.append((early + slower, not goes_on, len(ranked), Slot(service, i, j)))
            found.append(min(ranked)[-1] if ranked else None)
        return found

    def pieces(self, visits: Sequence[Visit], slots: Sequence[Slot | None]) -> list[Piece]:
        """What is left of the trip. A hop without a slot keeps its times, unless it is closed."""
        pieces = [Piece([], [])]

        def add(visit: Visit, source: int | None, arrives: bool, leaves: bool, public: bool) -> None:
            if public and (arrives or leaves):
                pieces[-1].visits.append(visit)
                pieces[-1].sources.append(source)
            if not leaves:
                pieces.append(Piece([], []))

        for k, visit in enumerate(visits):
            late = self._shift(visits[k - 1], visit, slots[k - 1], 0) if k else None
            later = self._shift(visit, visits[k + 1], slots[k], 1) if k < len(slots) else None
            arr = visit.arr + (late or 0)
            moved = visit._replace(arr=arr, dep=max(visit.dep + (later or 0), arr if late is not None else 0))
            add(moved, k, late is not None, later is not None, visit.at not in self._left.no_stop)
            if k < len(slots) and (slot := slots[k]):
                for inner, *flags in self._between(visit, visits[k + 1], slot):
                    add(inner, None, *flags)
        return _for_passengers(pieces)

    def unplanned_at_works(self, visits: Sequence[Visit], slots: Sequence[Slot | None]) -> bool:
        """Whether it comes by the works where no service stands for it."""
        ways = (self._way(a, b) for (a, b), slot in zip(pairwise(visits), slots, strict=True) if slot is None)
        return any(len(set(way) & set(path)) >= min(len(path), 2) for way in ways for path in self._worked)

    def _shift(self, a: Visit, b: Visit, slot: Slot | None, side: int) -> int | None:
        """Of the hop's arrival (side 0) or departure (1); None if that is cancelled."""
        if slot is None:
            way = self._way(a, b)
            shut = closed_paths(self._left, way) or any(self._left.station_tracks.get(point) == 0 for point in way)
            return None if shut else 0
        position = slot.first if side else slot.last
        if slot.service.id in self._instance.removed:
            return None
        new, planned = (
            self._timetable.times[slot.service.id][position][side],
            planned_times(slot.service)[position][side],
        )
        return None if new is None else seconds(self._instance, new - (planned or 0))

    def _between(self, a: Visit, b: Visit, slot: Slot) -> Iterator[tuple[Visit, bool, bool, bool]]:
        """The points that the trip passes: whether it arrives there, leaves, and now calls."""
        service = slot.service
        if service.id not in self._instance.removed:
            times, public = self._timetable.times[service.id], self._public(service)
            later = a.dep - seconds(self._instance, service.route[slot.first].dep or 0)
            latest = b.arr + (self._shift(a, b, slot, 0) or 0) if times[slot.last][0] is not None else None
            for i in range(slot.first + 1, slot.last):
                known = [seconds(self._instance, time) + later for time in times[i] if time is not None] or [0]
                arr, dep = (time if latest is None else min(time, latest) for time in (known[0], known[-1]))
                arrives, leaves = (time is not None for time in times[i])
                calls = i in public and (service.route[i].passing or arrives != leaves)
                yield Visit(service.route[i].at, arr, dep), arrives, leaves, calls

    def _way(self, a: Visit, b: Visit) -> list[str]:
        try:
            return shortest_path(self._instance, a.at, b.at) if a.at and b.at else []
        except InputError:  # it may take either of two lines
            return []

    def _off(self, time: int, planned: int | None) -> int:
        return Period(self._period).offset(seconds(self._instance, planned or 0), time)


def as_planned(visits: Sequence[Visit]) -> list[Piece]:
    """What `Matcher.pieces` gives for a trip that nothing happens to."""
    return _for_passengers([Piece(list(visits), list(range(len(visits))))])


def _for_passengers(pieces: Sequence[Piece]) -> list[Piece]:
    """Each from the first visit where passengers get on or off, to the last."""
    kept = []
    for visits, sources in pieces:
        if len(calls := [i for i, visit in enumerate(visits) if not visit.pickup == visit.drop_off == 1]) > 1:
            kept.append(Piece(visits[calls[0] : calls[-1] + 1], sources[calls[0] : calls[-1] + 1]))
    return kept
