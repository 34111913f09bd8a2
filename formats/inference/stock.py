"""Series, stock, turning points and open ends."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise, product

from ttapc.model.checker import planned_timetable
from ttapc.model.checker.turnarounds import loose_ends
from ttapc.model.instance import Instance, Service
from ttapc.model.timetable import Timetable, planned_times

_LONGEST_PART_MINUTES = 30
_Step = tuple[str, str]


def with_stocks(services: Sequence[Service], links: Iterable[tuple[str, str]] = ()) -> list[Service]:
    """A series shares a stock, and so do services that `links` pairs by id. A stated stock stays.

    Passenger trains that nothing comes back for get no stock, and so need no turnarounds.
    """
    steps: dict[str, set[_Step]] = defaultdict(set)
    for service in services:
        own = {(a.at, b.at) for a, b in pairwise(service.route)}
        # Up a spur and down again is no way back.
        steps[service.series or service.id].update((a, b) for a, b in own if (b, a) not in own)
    one_way = {name: own for name, own in steps.items() if own and not any((b, a) in own for a, b in own)}
    paired = _opposites(one_way)
    series = {s.id: paired.get(s.series or s.id, s.series or s.id) for s in services}
    parent = {name: name for name in series.values()}
    rings = {s.series or s.id for s in services if s.route[0].at == s.route[-1].at}
    lone = one_way.keys() - paired.keys() - rings

    def root(name: str) -> str:
        while parent[name] != name:
            name = parent[name]
        return name

    for first, second in links:
        low, high = sorted((root(series[first]), root(series[second])))
        parent[high] = low
        lone -= {series[first], series[second]}
    stocks = {s.id: root(series[s.id]) for s in services if s.kind == "passenger" and series[s.id] not in lone}
    return [replace(s, series=series[s.id], stock=s.stock or stocks.get(s.id)) for s in services]


def _opposites(one_way: Mapping[str, set[_Step]]) -> dict[str, str]:
    """Joins one-way series that retrace each other, for feeds that give each train a route of its own."""
    users: dict[_Step, list[str]] = defaultdict(list)
    for name, own in one_way.items():
        for step in own:
            users[step].append(name)
    retracing = ((name, other) for name, own in one_way.items() for a, b in own for other in users[b, a])
    shared = Counter((name, other) for name, other in retracing if name < other)
    scores = {pair: count / max(len(one_way[name]) for name in pair) for pair, count in shared.items()}
    paired: dict[str, str] = {}
    for (name, other), score in sorted(scores.items(), key=lambda item: (-item[1], item[0])):
        if score >= 0.5 and name not in paired and other not in paired:
            paired[name] = paired[other] = f"{name}/{other}"
    return paired


def with_turning_points(instance: Instance, calls: Mapping[str, int] | None) -> Instance:
    """Termini, junctions where trains stop, and the busiest station in any part that is still very long."""
    stops = Counter(stop.at for service in instance.services for stop in service.route if not stop.passing)
    rank = calls or stops
    turning = {service.route[end].at for service in instance.services for end in (0, -1)}
    turning |= {point.id for point in instance.points.values() if point.turning}
    turning |= {point for point in stops if len(instance.neighbours[point]) > 2}
    longest = _LONGEST_PART_MINUTES / instance.resolution
    for service in instance.services:
        own = [(stop.at, stop.dep if stop.arr is None else stop.arr) for stop in service.route if not stop.passing]
        timed = [(point, time or 0) for point, time in own]
        pending = list(pairwise(i for i, (point, _) in enumerate(timed) if point in turning))
        for first, last in pending:
            start, length = timed[first][1], timed[last][1] - timed[first][1]
            middle = [i for i in range(first + 1, last) if 0.25 <= (timed[i][1] - start) / (length or 1) <= 0.75]
            if length > longest and middle:
                cut = max(middle, key=lambda i: (rank.get(timed[i][0], 0), -abs(timed[i][1] - start - length / 2)))
                turning.add(timed[cut][0])
                pending += [(first, cut), (cut, last)]
    new = (point for point in map(instance.points.__getitem__, turning) if not point.turning)
    assumed = {point.id: replace(point, turning=True, assumed={"turning": True}) for point in new}
    return replace(instance, points={**instance.points, **assumed})


def with_quick_turns(instance: Instance) -> Instance:
    """A point's shortest turnaround falls as far as it must, for the trains that reverse there to find partners.

    A day's trains need none.
    """
    while not instance.day:
        plan, points = planned_timetable(instance), dict(instance.points)
        sources, targets = {turn[1:3] for turn in plan.turnarounds}, {turn[3:] for turn in plan.turnarounds}
        for (point, _), (arrivals, departures) in loose_ends(instance, plan).items():
            waits = (
                instance.time.wait(a.time, d.time)
                for a, d in product(arrivals, departures)
                if (a.service.id, a.position) not in sources and (d.service.id, d.position) not in targets
                if reverses(a.service, d.service)
            )
            if quick := [wait for wait in waits if wait < instance.turn_window(point)[0]]:
                points[point] = replace(points[point], min_turn=max(quick))
        if points == instance.points:
            break
        instance = replace(instance, points=points)
    return instance


def reverses(arriving: Service, leaving: Service) -> bool:
    """Whether the second leaves over the section by which the first came."""
    return arriving.route[-2].at == leaving.route[1].at


def with_open_ends(instance: Instance, links: Iterable[tuple[str, str]] = ()) -> Instance:
    """An end is open where the plan has no turnaround for it: the train comes from or goes to a yard."""
    if instance.day:
        paired = set(_turning_ends(instance, dict(links)))
    else:
        paired = {end for turn in planned_timetable(instance).turnarounds for end in (turn[1:3], turn[3:])}
    services = []
    for service in instance.services:
        route = list(service.route)
        for end in (0, len(route) - 1) if service.stock is not None else ():
            route[end] = route[end]._replace(open=(service.id, end) not in paired)
        services.append(replace(service, route=tuple(route)))
    return replace(instance, services=tuple(services))


def _turning_ends(instance: Instance, links: Mapping[str, str]) -> Iterator[tuple[str, int]]:
    """By the blocks, for a stock that has any. Else the set that came last leaves first, so that few stand about."""
    linked = {instance.by_id[name].stock for name in links}
    plan = Timetable({service.id: planned_times(service) for service in instance.services})
    for (point, stock), (arrivals, departures) in loose_ends(instance, plan).items():
        (low, high), waiting = instance.turn_window(point), sorted(arrivals, key=lambda end: -end.time)
        for leaving in sorted(departures, key=lambda end: end.time):
            fits = (end for end in waiting if low <= leaving.time - end.time <= high)
            fits = (end for end in fits if stock not in linked or links.get(end.service.id) == leaving.service.id)
            if end := next(fits, None):
                waiting.remove(end)
                yield from ((own.service.id, own.position) for own in (end, leaving))
