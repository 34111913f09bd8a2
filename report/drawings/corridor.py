"""Which line of stations a diagram shows, and how far apart they are."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import accumulate, pairwise

from ttapc.model.errors import Fault, InputError
from ttapc.model.geography import kilometres
from ttapc.model.instance import Instance, Service, StationWork, Work, section_key
from ttapc.model.names import find_point
from ttapc.model.timetable import cancellations
from ttapc.model.works import shortest_path, work_path
from ttapc.report.findings.summary import Summary

Corridor = tuple[str, ...]

_ENOUGH_POINTS, _MOST_POINTS = 9, 24


def corridors_at_works(summaries: Sequence[Summary]) -> list[Corridor]:
    """One for each site: works that touch each other and lie along one corridor share it."""
    found: list[tuple[set[str], Corridor]] = []
    for summary in summaries:
        for work in sorted(summary.instance.works, key=_lines_first):
            path = work_path(summary.instance, work)
            site = next((points for points, shown in found if points & set(path) and set(path) <= set(shown)), None)
            if site is not None:
                site.update(path)
            elif len(way := path if len(path) > 1 else _through(summary, path[0])) > 1:
                found.append((set(path), _around(summary, way)))
    services = summaries[0].changed or summaries[0].instance.services
    if not found and services:
        longest = max(services, key=lambda service: len(service.route))
        return [_extended([], [stop.at for stop in longest.route[: 2 * _MOST_POINTS]])]
    return list(dict.fromkeys(corridor for _, corridor in found))


def corridor_through(instance: Instance, words: Sequence[str]) -> Corridor:
    """Between each two points by the fewest sections, or the way of a train where that is a tie."""
    points = [find_point(instance, word) for word in words]
    path = points[:1]
    for start, goal in pairwise(points):
        path += _leg(instance, start, goal)[1:]
    if len(path) < 2 or len(set(path)) < len(path):
        raise InputError(Fault("a corridor leads through two or more points, and through none twice", hint="write A,B"))
    return tuple(path)


def distances(instance: Instance, corridor: Corridor) -> list[float]:
    """From the first point: by the sections' lengths, else as the crow flies, else by running time."""
    steps = list(pairwise(corridor))
    lengths = [
        instance.sections[section_key(a, b)].km or kilometres(instance.points[a], instance.points[b]) for a, b in steps
    ]
    if not all(lengths):
        fastest = dict.fromkeys((section_key(*step) for step in steps), 0)
        for service in instance.services:
            for a, b in pairwise(service.route):
                if (key := section_key(a.at, b.at)) in fastest:
                    run = (b.arr or 0) - (a.dep or 0)
                    fastest[key] = min(fastest[key] or run, run)
        lengths = [max(run, 1) for run in fastest.values()]
    return list(accumulate((length or 0 for length in lengths), initial=0.0))


def _lines_first(work: Work | StationWork) -> tuple[bool, int]:
    """A station then finds the corridor of the works beside it. Of each sort, those that leave fewest tracks lead."""
    return isinstance(work, StationWork), 99 if work.tracks is None else work.tracks


def _through(summary: Summary, point: str) -> list[str]:
    """The station between its neighbours, on the way that most changed trains take, or else most trains."""
    for services in summary.changed, summary.instance.services:
        routes = ([stop.at for stop in service.route] for service in services)
        visits = (route[max(i - 1, 0) : i + 2] for route in routes for i, at in enumerate(route) if at == point)
        if ways := Counter(tuple(dict.fromkeys(min(way, way[::-1]))) for way in visits):
            return list(max(ways, key=lambda way: (len(way), ways[way])))
    return [point, *summary.instance.neighbours[point][:1]]


def _leg(instance: Instance, start: str, goal: str) -> list[str]:
    try:
        return shortest_path(instance, start, goal)
    except InputError:
        for route in ([stop.at for stop in service.route] for service in instance.services):
            with suppress(ValueError):
                i, j = route.index(start), route.index(goal)
                return route[i : j + 1] if i < j else route[j : i + 1][::-1]
        raise


def _around(summary: Summary, path: list[str]) -> Corridor:
    """The path, drawn out at each end along the train that has the most to show there."""
    instance = summary.instance
    cancelled = cancellations(instance, summary.solution.timetable)
    here = (s for s in cancelled if sum(stop.at in path for stop in s.service.route[s.first : s.last + 1]) > 1)
    edges = {point for stretch in here for point in stretch.ends}
    changed = {service.id for service in summary.changed}
    corridor = tuple(dict.fromkeys(path))
    for _ in range(2):
        ways = [(service, _onward(service, corridor)) for service in instance.services]
        _, way = max(
            ways, key=lambda w: (bool(w[1]), w[0].id in changed, len(edges & set(w[1])), len(w[1])), default=(None, [])
        )
        room = (_MOST_POINTS - len(path)) // 2
        turning = [i for i, point in enumerate(way[:room], 1) if instance.points[point].turning]
        telling = [i for i in turning if way[i - 1] in edges or 2 * i + len(path) <= _ENOUGH_POINTS]
        cut = max(telling or turning[:1] or [min(room, 3)])
        corridor = _extended(corridor, way[: max(cut, 0)])[::-1]
    return corridor


def _onward(service: Service, corridor: Corridor) -> list[str]:
    """Where the service goes beyond the corridor's last section, in either direction."""
    route = list(service.points)
    for way in (route, route[::-1]) if corridor[-1] in route else ():
        for i, step in enumerate(pairwise(way)):
            if step == corridor[-2:]:
                return way[i + 2 :]
    return []


def _extended(corridor: Sequence[str], way: Sequence[str]) -> Corridor:
    points = list(corridor)
    for point in way:
        if point in points:
            break
        points.append(point)
    return tuple(points)
