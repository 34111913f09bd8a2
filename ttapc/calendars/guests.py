"""The trains of a neighbouring service day that share the tracks with a day's own. They run as they are."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from ttapc.model import limits
from ttapc.model.dates import Adjusted
from ttapc.model.instance import NEVER, Instance, Service, StationWork, Stop, later_times, section_key
from ttapc.model.time import Window
from ttapc.model.timetable import planned_times
from ttapc.model.works import slowed_sections

# Far above any price in the plan, so that a guest keeps its turnaround and the track that this holds.
_EMPTY_RUN = 10_000


def reach(instance: Instance) -> int:
    """How far apart two trains can be planned and still get in each other's way."""
    rules = instance.rules
    return 2 * rules.max_deviation + rules.headway + min(rules.max_turn, instance.hour)


def planned_span(instance: Instance) -> Window:
    routes = [service.route for service in instance.services]
    return min((route[0].time for route in routes), default=0), max((route[-1].time for route in routes), default=0)


def guests(host: Instance, other: Adjusted, later: int, label: str, without: Collection[str] = ()) -> Iterator[Service]:
    """Where they run within reach of the host's trains, on its clock. That has no time before 00:00."""
    (first, last), (instance, timetable), margin = planned_span(host), other, reach(host)
    start, end = max(first - margin, 0), min(last + margin, limits.DAY_MINUTES // 60 * host.hour)
    turning = {
        side
        for _, source, i, target, j in timetable.turnarounds
        if source not in without and target not in without
        if (timetable.times[source][i][0] or 0) + later > start and (timetable.times[target][j][1] or 0) + later < end
        for side in ((source, i), (target, j))
    }
    # A run over midnight is taken to start then, unless that would break a rule that it does not.
    runs = [(s, planned_times(s), 0) for s in host.services] + [
        (s, timetable.times[s.id], later) for s in instance.services
    ]
    tight = set(slowed_sections(host)).union(
        section_key(a.at, b.at)
        for service, times, offset in runs
        for (a, b), (_, dep) in zip(pairwise(service.route), times, strict=False)
        if dep is not None and 0 <= dep + offset < host.headway(a.at, b.at)
    )
    no_stop = {work.at for work in host.works if isinstance(work, StationWork) and not work.stop}
    for service in instance.services:
        route = service.route
        if service.id in without or route[-1].time + later + margin < start or route[0].time + later - margin > end:
            continue
        times = later_times(timetable.times[service.id], later)
        inside = [
            dep is not None and (arr or 0) > start and dep < end and (dep >= 0 or section_key(a.at, b.at) not in tight)
            for ((_, dep), (arr, _)), (a, b) in zip(pairwise(times), pairwise(route), strict=True)
        ]
        for i in (i for i, within in enumerate(inside) if within and (times[i][1] or 0) < 0):
            tight.add(section_key(route[i].at, route[i + 1].at))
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
                    id=f"{service.id} ({label}{f', {number}' * (number > 1)})",
                    route=tuple(stops),
                    stock=service.stock and f"{service.stock} ({label})",
                    costs=replace(service.costs, cancel=None, empty_run=_EMPTY_RUN),
                )


def _held(stop: Stop, arr: int | None, dep: int | None) -> Stop:
    """Its times already have whatever works add."""
    arr, dep = (time and max(time, 0) for time in (arr, dep))
    if stop.passing and arr == dep:
        return Stop(stop.at, arr, dep, True, min_run=0, fixed=True)
    pickup, drop_off = (NEVER, NEVER) if stop.passing else (stop.pickup, stop.drop_off)
    return Stop(stop.at, arr, dep, min_run=0, fixed=True, pickup=pickup, drop_off=drop_off)
