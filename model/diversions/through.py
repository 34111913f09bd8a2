"""Paths on which passenger trains run through round a closure, by the points that the planner has named."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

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


class Detour(NamedTuple):
    """A train `leaves` its own way at one route position, runs by the `points`, and is `back` at another."""

    leaves: int
    points: Sequence[str]
    back: int

    def whole(self, service: Service) -> list[str]:
        own = [stop.at for stop in service.route]
        return [*own[: self.leaves], *self.points, *own[self.back + 1 :]]

    def without_doubling_back(self, service: Service, via: Sequence[str]) -> "Detour":
        (leaves, points, back), own = self, [stop.at for stop in service.route]
        while leaves and len(points) > 2 and points[1] == own[leaves - 1] and points[0] not in via:
            leaves, points = leaves - 1, points[1:]
        while back + 1 < len(own) and len(points) > 2 and points[-2] == own[back + 1] and points[-1] not in via:
            back, points = back + 1, points[:-1]
        return Detour(leaves, points, back)


def diversions(instance: Instance) -> list[Service]:
    """A candidate for each train that has a path. Each keeps clear of those before it."""
    wishes = [wish for wish in instance.replacement if isinstance(wish, Divert)]
    gone, paths, found = left_out(instance), Paths(instance), list[Service]()
    cut = ((wish, *own) for wish in wishes for own in to_divert(instance, wish))
    wanted = {train.id: (wish, train, first, last) for wish, train, first, last in cut if (train.id, first) not in gone}
    firm = frozenset(s.id for s in instance.services if s.costs.cancel is None or s.id in instance.overlay.fix)
    traffic = Traffic(instance, paths.left, frozenset(wanted), firm, weight=_OTHERS)
    for wish, service, first, last in wanted.values():
        way = detour(instance, paths, wish, service, first, last)
        if way and (route := _timed(traffic, paths, wish, service, way)):
            name = diverted_name(instance, service.id)
            own = Service(name, route, service.series, stock=service.stock, replaces=(service.id,))
            offer = paths.speeds.as_extra(own)
            found.append(replace(offer, costs=replace(offer.costs, late=service.costs.late)))  # for the search alone
            traffic = traffic.with_train(own)
    return found


def detour(instance: Instance, paths: Paths, wish: Divert, service: Service, first: int, last: int) -> Detour | None:
    """From one of its route positions to another. The `via` points count in whichever order is quicker."""
    route, speeds, closed = service.route, paths.speeds, at_worst(instance)
    if service.stock not in speeds.stocks or not all(speeds.may_end(route[i].at, service.stock) for i in (0, -1)):
        return None
    shut = {point for point, tracks in closed.station_tracks.items() if not tracks}
    usable = (key for key in instance.sections if closed.tracks[key] and shut.isdisjoint(key))
    runs = {key: run for key in usable if (run := speeds.least(service.stock, *key, frozenset(), service.kind))}
    found = []
    for via in wish.via, wish.via[::-1]:
        legs = pairwise(dict.fromkeys((route[first].at, *via, route[last].at)))
        ways = [paths.atlas.quickest(a, b, runs, REVERSAL_MINUTES / instance.resolution) for a, b in legs]
        if all(ways):
            points = [route[first].at, *(point for way in ways for point in way[1:])]
            found.append(Detour(first, points, last).without_doubling_back(service, via))
    allowed = (own for own in found if _reverses_where_it_may(instance, own.whole(service)))
    return min(allowed, key=lambda own: sum(runs[section_key(*step)] for step in pairwise(own.points)), default=None)


def _reverses_where_it_may(instance: Instance, points: Sequence[str]) -> bool:
    return all(a != c or instance.points[b].turning for a, b, c in zip(points, points[1:], points[2:], strict=False))


def _timed(traffic: Traffic, paths: Paths, wish: Divert, service: Service, way: Detour) -> tuple[Stop, ...] | None:
    """It keeps its planned times up to its last call before the detour, and its running times from the first after.

    So it often takes over the path that a later train of its series has left.
    """
    instance, route, whole = traffic.instance, service.route, way.whole(service)
    stops = [i for i, stop in enumerate(route) if not stop.passing or i in (0, len(route) - 1)]
    before, after = max(i for i in stops if i <= way.leaves), min(i for i in stops if i >= way.back)
    rejoins = after + len(whole) - len(route)

    def stay(stop: Stop, position: int) -> int:
        """As planned, unless the train now reverses there."""
        if stop.arr is None or stop.dep is None:
            return 0
        reverses = paths.atlas.reverses(*whole[position - 1 : position + 2])
        return max(stop.dep - stop.arr, instance.turn_window(stop.at)[0] if reverses else 0)

    ready = route[before].time + stay(route[before], before)
    onward = _later(paths.like(service, route[after:]), stay(route[after], rejoins))
    wait = instance.time.moment(traffic.ticks - ready) * instance.resolution
    prices = np.where(wait <= _LONGEST_WAIT, wait, IMPOSSIBLE), traffic.along(onward)
    calls = (point for point in (wish.via if wish.calls is None else wish.calls) if point not in paths.left.no_stop)
    dwells = dict.fromkeys(calls, max(instance.rules.min_dwell, 1))
    if (around := paths.cheapest(traffic, service, whole[before : rejoins + 1], prices, dwells)) is None:
        return None
    leaves = ready + instance.time.wait(ready, around[0].time)
    first, *inner, last = _later(around, leaves - around[0].time)
    goes_on, *rest = _later(onward, last.time)
    first, last = first._replace(arr=route[before].arr), last._replace(dep=goes_on.dep if rest else None)
    return *_as_run(route[:before]), first, *inner, last, *rest


def _later(stops: tuple[Stop, ...], ticks: int) -> tuple[Stop, ...]:
    return Service("", stops).later(ticks).route


def _as_run(stops: Sequence[Stop]) -> Iterator[Stop]:
    """An extra train has no more than places and times."""
    return (Stop(s.at, s.arr, s.dep, s.passing and s.arr == s.dep) for s in stops)
