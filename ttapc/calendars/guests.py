"""The trains of other service days that share the tracks with a day's own, on that day's clock."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from datetime import date
from itertools import groupby, pairwise

from ttapc.model import limits
from ttapc.model.dates import Adjusted
from ttapc.model.instance import NEVER, Activity, EventName, Instance, Service, StationWork, Stop, later_times
from ttapc.model.time import Window

# Far above any price in the plan, so that a guest keeps its turnaround and the track that this holds.
_EMPTY_RUN = 10_000


def reach(instance: Instance) -> int:
    """How far apart two trains can be planned and still get in each other's way."""
    rules = instance.rules
    return 2 * rules.max_deviation + rules.headway + min(rules.max_turn, instance.hour)


def planned_span(instance: Instance) -> Window:
    routes = [service.route for service in instance.services]
    return min((route[0].time for route in routes), default=0), max((route[-1].time for route in routes), default=0)


def label_of(day: date, other: date) -> str:
    nights = abs(other - day).days
    return f"{'day' if nights == 1 else f'{nights} days'} {'after' if other > day else 'before'}"


def guests(host: Instance, other: Adjusted, later: int, label: str, without: Collection[str] = ()) -> Iterator[Service]:
    """They run as they are, and only where they are within reach of the host's trains."""
    (first, last), (instance, timetable), margin = planned_span(host), other, reach(host)
    start, end = first - margin, last + margin
    turning = {
        side
        for _, source, i, target, j in timetable.turnarounds
        if source not in without and target not in without
        if (timetable.times[source][i][0] or 0) + later > start and (timetable.times[target][j][1] or 0) + later < end
        for side in ((source, i), (target, j))
    }
    no_stop = {work.at for work in host.works if isinstance(work, StationWork) and not work.stop}
    for service in instance.services:
        route = service.route
        if service.id in without or route[-1].time + later + margin < start or route[0].time + later - margin > end:
            continue
        times = later_times(timetable.times[service.id], later)
        inside = [
            dep is not None and arr is not None and start < arr <= _latest(host) and dep < end
            for (_, dep), (arr, _) in pairwise(times)
        ]
        pieces = (list(run) for within, run in groupby(range(len(inside)), inside.__getitem__) if within)
        for number, run in enumerate(pieces, 1):
            ends = [i for i in (*run, run[-1] + 1) if route[i].at not in no_stop]
            if len(ends) > 1:
                stops = [_held(route[i], *times[i]) for i in range(ends[0], ends[-1] + 1)]
                comes, goes = ((service.id, ends[k]) not in turning for k in (0, -1))
                stops[0] = Stop(stops[0].at, None, stops[0].dep, fixed=True, open=comes)
                stops[-1] = Stop(stops[-1].at, stops[-1].arr, None, min_run=0, fixed=True, open=goes)
                yield replace(
                    service,
                    id=f"{service.id} ({label})" if number == 1 else f"{service.id} ({label}) {number}",
                    route=tuple(stops),
                    stock=service.stock and f"{service.stock} ({label})",
                    costs=replace(service.costs, cancel=None, empty_run=_EMPTY_RUN),
                    optional=False,
                    replaces=(),
                    extra=False,
                )


def previews(other: Instance, names: Collection[str], later: int, label: str) -> Iterator[Service]:
    """Trains of a later day that are free to move, so that the search weighs their wait against the host's own."""
    for service in other.services:
        if service.id in names and service.route[-1].time + later <= _latest(other):
            yield replace(service.later(later), id=f"{service.id} ({label})", stock=None)


def among(ties: Iterable[Activity], services: Collection[Service]) -> Iterator[Activity]:
    """The ties whose events these trains have. A guest may be in several pieces."""

    def found(event: EventName) -> EventName | None:
        for service in services:
            piece = event.service.endswith(")") and service.id.startswith(f"{event.service} ")
            times = (getattr(stop, event.event) for stop in service.route if stop.at == event.at)
            if (piece or service.id == event.service) and sum(time is not None for time in times) == 1:
                return replace(event, service=service.id)
        return None

    for tie in ties:
        if (source := found(tie.source)) and (target := found(tie.target)):
            yield replace(tie, source=source, target=target)


def _latest(instance: Instance) -> int:
    return limits.DAY_MINUTES // 60 * instance.hour


def _held(stop: Stop, arr: int | None, dep: int | None) -> Stop:
    """Its times already have whatever works add."""
    if stop.passing and arr == dep:
        return Stop(stop.at, arr, dep, True, min_run=0, fixed=True)
    pickup, drop_off = (NEVER, NEVER) if stop.passing else (stop.pickup, stop.drop_off)
    return Stop(stop.at, arr, dep, min_run=0, fixed=True, pickup=pickup, drop_off=drop_off)
