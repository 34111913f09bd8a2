"""Paths on which passenger trains run through round a closure, by the points that the planner has named."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ttapc.model.diversions.paths import Paths
from ttapc.model.diversions.routes import REVERSAL_MINUTES
from ttapc.model.diversions.traffic import IMPOSSIBLE, Traffic
from ttapc.model.instance import Divert, Instance, Service, Stop, section_key
from ttapc.model.names import diverted_name
from ttapc.model.replacing import left_out, to_divert
from ttapc.model.works import at_worst

_LONGEST_WAIT = 15  # minutes by which a train may leave its own route later than planned
_OTHERS = 0.15  # what the shifts of other trains count, beside the minutes of a train with passengers


def diversions(instance: Instance) -> list[Service]:
    """A candidate for each train that has a path. Each keeps clear of those before it."""
    wishes = [wish for wish in instance.replacement if isinstance(wish, Divert)]
    gone, paths, found = left_out(instance), Paths(instance), list[Service]()
    wanted = {own[0].id: (wish, *own) for wish in wishes for own in to_divert(instance, wish)}
    wanted = {name: own for name, own in wanted.items() if (name, own[2]) not in gone}
    firm = frozenset(s.id for s in instance.services if s.costs.cancel is None or s.id in instance.overlay.fix)
    traffic = Traffic(instance, paths.left, frozenset(wanted), firm, weight=_OTHERS)
    for wish, service, first, last in wanted.values():
        way = detour(instance, paths, wish, service, first, last)
        if way and (route := _timed(traffic, paths, wish, service, *way)):
            name = diverted_name(instance, service.id)
            own = Service(name, route, service.series, stock=service.stock, replaces=(service.id,))
            offer = paths.speeds.as_extra(own)
            found.append(replace(offer, costs=replace(offer.costs, late=service.costs.late)))  # for the search alone
            traffic = traffic.with_train(own)
    return found


def detour(
    instance: Instance, paths: Paths, wish: Divert, service: Service, first: int, last: int
) -> tuple[int, Sequence[str], int] | None:
    """The route position at which it leaves its own way, the points from there, and the position at which it is back.

    The `via` points count in whichever order is shorter. Where the way would double back, it branches off sooner.
    """
    if service.stock not in paths.speeds.stocks:
        return None
    own, closed = [stop.at for stop in service.route], at_worst(instance)
    runs = {key: paths.speeds.least(service.stock, *key, frozenset(), service.kind) for key in instance.sections}
    shut = {point for point, tracks in closed.station_tracks.items() if not tracks}
    weights = {key: run for key, run in runs.items() if run is not None and closed.tracks[key] and shut.isdisjoint(key)}
    found = []
    for via in wish.via, wish.via[::-1]:
        legs = pairwise(dict.fromkeys((own[first], *via, own[last])))
        ways = [paths.atlas.quickest(a, b, weights, REVERSAL_MINUTES / instance.resolution) for a, b in legs]
        if all(ways):
            points, leaves, back = [own[first], *(point for way in ways for point in way[1:])], first, last
            while leaves and len(points) > 2 and points[1] == own[leaves - 1] and points[0] not in via:
                leaves, points = leaves - 1, points[1:]
            while back + 1 < len(own) and len(points) > 2 and points[-2] == own[back + 1] and points[-1] not in via:
                back, points = back + 1, points[:-1]
            whole = [*own[:leaves], *points, *own[back + 1 :]]
            reverses = (b for a, b, c in zip(whole, whole[1:], whole[2:], strict=False) if a == c)
            may_end = all(paths.speeds.may_end(point, service.stock) for point in (own[0], own[-1]))
            if may_end and all(instance.points[point].turning for point in reverses):
                found.append((sum(weights[section_key(*step)] for step in pairwise(points)), leaves, points, back))
    return min(found)[1:] if found else None


def _timed(
    traffic: Traffic, paths: Paths, wish: Divert, service: Service, leaves: int, way: Sequence[str], back: int
) -> tuple[Stop, ...] | None:
    """It keeps its planned times up to its last call before the detour, and its running times from the first after.

    So it often takes over the path that a later train of its series has left.
    """
    instance, route, last = traffic.instance, service.route, len(service.route) - 1
    before = max(i for i in range(leaves + 1) if not i or not route[i].passing)
    after = min(i for i in range(back, last + 1) if i == last or not route[i].passing)
    points = [stop.at for stop in route[before:leaves]] + [*way] + [stop.at for stop in route[back + 1 : after + 1]]
    calls = (point for point in (wish.via if wish.calls is None else wish.calls) if point not in paths.left.no_stop)
    dwells = dict.fromkeys(calls, max(instance.rules.min_dwell, 1))
    ready = route[before].time + _stay(instance, paths, route[before], [s.at for s in route[:before][-1:]], points[1:2])
    stay = _stay(instance, paths, route[after], points[-2:-1], [stop.at for stop in route[after + 1 :][:1]])
    onward = replace(service, route=paths.like(service, route[after:])).later(stay).route
    wait = instance.time.moment(traffic.ticks - ready) * instance.resolution
    prices = np.where(wait <= _LONGEST_WAIT, wait, IMPOSSIBLE), traffic.along(onward)
    if (stops := paths.cheapest(traffic, service, points, prices, dwells)) is None:
        return None
    start = stops[0].time
    first, *inner, end = replace(service, route=stops).later(ready + instance.time.wait(ready, start) - start).route
    rejoin, *rest = replace(service, route=onward).later(end.time).route
    ends = first._replace(arr=route[before].arr), end._replace(dep=rejoin.dep if rest else None)
    return *_as_run(route[:before]), ends[0], *inner, ends[1], *rest


def _stay(instance: Instance, paths: Paths, stop: Stop, comes: Sequence[str], goes: Sequence[str]) -> int:
    """As planned, unless the train now reverses there. It `comes` from one point and `goes` to another, or none."""
    planned = stop.dep - stop.arr if stop.dep is not None and stop.arr is not None else 0
    reverses = comes and goes and paths.atlas.reverses(comes[0], stop.at, goes[0])
    return max(planned, instance.turn_window(stop.at)[0]) if reverses else planned


def _as_run(stops: Sequence[Stop]) -> Iterator[Stop]:
    """An extra train has no more than places and times."""
    return (Stop(s.at, s.arr, s.dep, s.passing and s.arr == s.dep) for s in stops)
