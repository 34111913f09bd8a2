"""The sides into which closures cut the lines of a counted stock. No set gets from one to another."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.instance import Instance, SectionKey, Times, section_key
from ttapc.model.time import Window
from ttapc.model.works import at_worst, before_works


class Side(NamedTuple):
    """Its `ends` are those of its lines, the ones at a closure first."""

    stock: str
    during: Window | None
    points: frozenset[str]
    ends: tuple[str, ...]


def closure_sides(instance: Instance) -> Iterator[Side]:
    """For the time of each closure, with all that are in force throughout it. A lone point counts if it is a depot."""
    closures = [work for work in instance.works if work.tracks == 0]
    for stock in sorted(instance.counted):
        routes = [service.route for service in before_works(instance).services if service.stock == stock]
        lines = list(dict.fromkeys(section_key(a.at, b.at) for route in routes for a, b in pairwise(route)))
        whole = _joined(lines, lines)
        for during in dict.fromkeys(work.window for work in closures):
            left = at_worst(replace(instance, works=tuple(w for w in closures if _covers(w.window, during))))
            usable = [key for key in lines if left.tracks[key] and 0 not in map(left.station_tracks.get, key)]
            branches = Counter(point for key in usable for point in key)
            cut = {point for key in set(lines).difference(usable) for point in key}
            for points in (points for points in _joined(lines, usable) if points not in whole):
                if len(points) > 1 or (*points, stock) in instance.depot_at:
                    ends = sorted(p for p in points if branches[p] < 2 or p in cut)
                    yield Side(stock, during, points, tuple(sorted(ends, key=lambda point: point not in cut)))


def sets_on(instance: Instance, times: Mapping[str, Times], side: Side) -> int:
    """When its closure begins: those of its depots, and those that have come in or gone out until then."""
    sets = sum(depot.sets for depot in instance.depots if depot.stock == side.stock and depot.at in side.points)
    for service in (service for service in instance.services if service.stock == side.stock):
        for (a, b), (_, dep) in zip(pairwise(service.route), times[service.id], strict=False):
            if dep is not None and side.during and dep < side.during[0]:
                sets += (b.at in side.points) - (a.at in side.points)
    return sets


def _covers(window: Window | None, other: Window | None) -> bool:
    return window is None or (other is not None and window[0] <= other[0] and other[1] <= window[1])


def _joined(lines: list[SectionKey], usable: list[SectionKey]) -> list[frozenset[str]]:
    """The points of the lines, in the groups that the usable ones join."""
    group = {point: frozenset([point]) for key in lines for point in key}
    for a, b in usable:
        group |= dict.fromkeys(both := group[a] | group[b], both)
    return list(dict.fromkeys(group.values()))
