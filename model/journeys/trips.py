"""What runs for passengers, and the times that they are told."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ttapc.model.instance import BOARDING, Instance, Service
from ttapc.model.timetable import Timetable
from ttapc.model.travel import passengers
from ttapc.model.works import layout, with_replaced

NOT_ALLOWED = 1


class Visit(NamedTuple):
    """In seconds. The limits are as GTFS numbers them."""

    at: str
    arr: int
    dep: int
    pickup: int = 0
    drop_off: int = 0


class Journey(NamedTuple):
    """A `series` of None is the replacement bus, which `replaces` a train.

    The train that `feeds` a bus arrives at its first stop, and the one that it `meets` leaves from its last. A bus that
    is too early for the one `starts_back` along the line, and one that is too late for the other `runs_on`.
    """

    name: str
    series: str | None
    visits: Sequence[Visit]
    replaces: str = ""
    feeds: str = ""
    meets: str = ""
    stated: bool = False
    """Whether the planner gave the bus's time on the road."""
    starts_back: bool = False
    runs_on: bool = False


class PublicCalls:
    """An extra stop away from stations is a wait at a signal, and a route that ends in a pass goes on elsewhere."""

    def __init__(self, instance: Instance, timetable: Timetable, plan: Instance | None = None) -> None:
        self._timetable, self.bars = timetable, layout(instance).bars
        self._stations = passengers.stations(plan or with_replaced(instance), public=True)

    def __call__(self, service: Service) -> set[int]:
        """The route positions."""
        times, last = self._timetable.times[service.id], len(service.route) - 1
        return {
            i
            for i in passengers.calls(service, times)
            if not self.bars(stop := service.route[i])
            if stop.public or (0 < i < last and stop.at in self._stations and (stop.passing or None in times[i]))
        }


def train_journeys(instance: Instance, timetable: Timetable, services: Iterable[Service]) -> Iterator[Journey]:
    """One for each running piece."""
    public = PublicCalls(instance, timetable)
    for service in services:
        calling, visits = public(service), list[Visit]()
        for i, (stop, (arr, dep)) in enumerate(zip(service.route, timetable.times[service.id], strict=True)):
            if i in calling:
                known = [seconds(instance, time) for time in (arr, dep) if time is not None]
                limits = (BOARDING.index(limit) + 1 if limit else 0 for limit in (stop.pickup, stop.drop_off))
                visits.append(Visit(stop.at, known[0], known[-1], *(limits if stop.public else ())))
            if dep is None:
                if len(visits) > 1:
                    yield Journey(service.id, service.series or service.id, with_open_ends(visits))
                visits = []


def with_open_ends(visits: Sequence[Visit]) -> list[Visit]:
    """Passengers can get on where a journey starts and off where it ends, if only on request."""
    first, *inner, last = visits
    return [as_start(first), *inner, as_end(last)]


def moved(visits: Iterable[Visit], later: int) -> tuple[Visit, ...]:
    return tuple(visit._replace(arr=visit.arr + later, dep=visit.dep + later) for visit in visits)


def as_start(visit: Visit) -> Visit:
    return visit._replace(arr=visit.dep, pickup=0 if visit.pickup == NOT_ALLOWED else visit.pickup)


def as_end(visit: Visit) -> Visit:
    return visit._replace(dep=visit.arr, drop_off=0 if visit.drop_off == NOT_ALLOWED else visit.drop_off)


def as_told(visits: Sequence[Visit], exact: bool) -> list[Visit]:
    """Departures round down and arrivals up, but no further than the departure that follows."""
    if exact:
        return list(visits)
    told = [visit._replace(arr=-(-visit.arr // 60) * 60, dep=visit.dep // 60 * 60) for visit in visits]
    *rest, last = told
    return [*(visit._replace(arr=min(visit.arr, visit.dep)) for visit in rest), last._replace(dep=max(last[1:3]))]


def seconds(instance: Instance, ticks: int) -> int:
    return round(ticks * instance.resolution * 60)
