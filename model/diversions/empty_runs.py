"""Paths for the empty runs that a circulation wants. Each is a candidate, and a solver has the last word."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from ttapc.model.diversions.paths import Paths
from ttapc.model.diversions.traffic import IMPOSSIBLE, Prices, Traffic
from ttapc.model.instance import Instance, Service
from ttapc.model.sets.ways import Ways
from ttapc.model.timetable import Timetable

_WAITING = 0.001  # for each minute off the preferred time, in minutes of the journey


class WantedRun(NamedTuple):
    """A set is at the origin from `since`, and is needed at the destination `by` some time, if at all.

    It may come straight `from_train`, or go straight `to_train`, and must then turn in time. A place that is None is
    the nearest depot.
    """

    stock: str
    origin: str | None
    destination: str | None
    since: int
    by: int | None
    from_train: bool
    to_train: bool


class EmptyRuns:
    """The generator. Its paths keep clear of a timetable's trains, and of each other."""

    def __init__(self, instance: Instance) -> None:
        self._instance, self._paths = instance, Paths(instance)
        self.ways = {stock: Ways(instance, self._paths.speeds, stock) for stock in instance.counted}

    def offers(self, instance: Instance, timetable: Timetable, wanted: Iterable[WantedRun]) -> list[Service]:
        """New ones for this instance, which may have some already."""
        traffic = Traffic(instance, self._paths.left, frozenset(), frozenset(instance.by_id), timetable)
        known, found = {(s.stock, s.route) for s in instance.services if s.extra}, []
        names = (name for number in count(1) if (name := f"E{number}") not in instance.by_id)
        for own in wanted:
            direct = self._path(traffic, own)
            if direct is None and own.by is not None and not own.to_train:  # the depot may manage until it comes
                direct = self._path(traffic, own._replace(by=None))
            options = [direct]
            if direct is None or own.origin == own.destination:
                options += self._by_depots(traffic, own)
            elif own.by is not None and not own.from_train:  # another set may be there sooner, when the line is clear
                options.append(self._path(traffic, own._replace(since=0)))
            for service in filter(None, options):
                if (service.stock, service.route) not in known:
                    known.add((service.stock, service.route))
                    found.append(replace(service, id=next(names)))
                    traffic = traffic.with_train(service)
        return found

    def _by_depots(self, traffic: Traffic, run: WantedRun) -> Iterator[Service | None]:
        """A set that cannot go straight on can go into a depot, and another can come out of one."""
        depots = {depot.at for depot in self._instance.depots if depot.stock == run.stock}
        for point, leaves in (run.origin, True), (run.destination, False):
            if point is None or not (run.from_train if leaves else run.to_train):
                continue
            reached = self.ways[run.stock].quickest(point)
            for depot in sorted(depots.intersection(reached), key=reached.__getitem__):
                inward = run._replace(destination=depot, by=None, to_train=False)
                outward = run._replace(origin=depot, since=0, from_train=False)
                if service := self._path(traffic, inward if leaves else outward):
                    yield service
                    break

    def _path(self, traffic: Traffic, run: WantedRun) -> Service | None:
        if run.origin is None or run.destination is None:
            return None
        if not (points := self._points(run.stock, run.origin, run.destination, run)):
            return None
        train = Service("", (), kind="deadhead", stock=run.stock)
        route = self._paths.cheapest(traffic, train, points, self._windows(traffic, run, points))
        return self._paths.speeds.as_extra(replace(train, route=route)) if route else None

    def _points(self, stock: str, origin: str, destination: str, run: WantedRun) -> tuple[str, ...]:
        """To come back, it reverses at the nearest turning point."""
        ways, points = self.ways[stock], self._instance.points
        reached = ways.quickest(origin, run.since)
        if origin != destination:
            return reached[destination].points if destination in reached else ()
        turning = [arrival for place, arrival in reached.items() if place != origin and points[place].turning]
        return (out := min(turning).points) + out[-2::-1] if turning else ()

    def _windows(self, traffic: Traffic, run: WantedRun, points: tuple[str, ...]) -> tuple[Prices, Prices]:
        """The prices of leaving and of arriving at each tick. It is as late as it may be, or else as early."""
        instance, ticks = self._instance, traffic.ticks
        (first, last), waiting = (instance.turn_window(points[i]) for i in (0, -1)), _WAITING * instance.resolution
        since = ticks - run.since
        leaves = (first[0] <= since) & (since <= first[1]) if run.from_train else since >= 0
        leaving = np.where(leaves, 0, IMPOSSIBLE) + (waiting * since if run.from_train or run.by is None else 0)
        if run.by is None:
            return leaving, np.zeros(len(ticks))
        left = run.by - ticks
        arrives = (last[0] <= left) & (left <= last[1]) if run.to_train else left >= instance.min_stable
        return leaving, np.where(arrives, 0 if run.from_train else waiting * left, IMPOSSIBLE)
