"""The ways over open track between a train's ends, and how fast it may run there."""

from collections.abc import Collection, Mapping, Sequence
from heapq import heappop, heappush
from itertools import pairwise
from math import ceil, cos, hypot, radians
from typing import NamedTuple

from ttapc.model.geography import kilometres
from ttapc.model.instance import Instance, SectionKey, Service, section_key
from ttapc.model.works import Layout, slowed_sections, worked_sections

REVERSAL_MINUTES = 45
"""The detour that is still better than a change of direction."""

_SHARPEST_CURVE = cos(radians(70))
_ATTEMPTS, _USED, _WORKED = 6, 1.5, 100


class Route(NamedTuple):
    """`runs` are the shortest, without the time that works add to every run. `dwells` are the shortest stops."""

    points: tuple[str, ...]
    runs: tuple[int, ...]
    reverses_at: tuple[str, ...]
    dwells: Mapping[str, int] = {}
    passes: Collection[str] = ()
    """Where the train may not wait."""


class Atlas:
    """The open network, with what the plan's trains tell of it."""

    def __init__(self, instance: Instance, left: Layout) -> None:
        self._instance, self._left = instance, left
        self._through: set[tuple[str, str, str]] = set()
        self._fastest: dict[SectionKey, int] = {}
        for service in instance.services:
            for a, b, c in zip(service.route, service.route[1:], service.route[2:], strict=False):
                if b.passing or not instance.points[b.at].turning:
                    self._through |= {(a.at, b.at, c.at), (c.at, b.at, a.at)}
            for key, run in _runs(service).items():
                self._fastest[key] = min(run, self._fastest.get(key, run))

    def shut_end(self, service: Service) -> str | None:
        """An end of its route where no train can start or end."""
        ends = service.route[0].at, service.route[-1].at
        return next((p for p in ends if self._left.station_tracks.get(p) == 0 or p in self._left.no_stop), None)

    def routes(self, service: Service) -> list[Route]:
        """Its own if that is open, the quickest, the quickest clear of all works, and others that differ from these.

        Each search makes the sections that it used dearer. The k shortest paths would differ only by small loops.
        """
        instance, own = self._instance, tuple(stop.at for stop in service.route)
        if self.shut_end(service):
            return []
        runs = self._shortest_runs(service)
        weights = {key: float(run + self._left.slow.get(key, (0, 0))[1]) for key, run in runs.items()}
        worked = {*worked_sections(instance), *slowed_sections(instance)}
        clear = {key: weight * (_WORKED if key in worked else 1) for key, weight in weights.items()}
        reversal = REVERSAL_MINUTES / instance.resolution
        found = [own if all(section_key(*step) in runs for step in pairwise(own)) else ()]
        found.append(self.quickest(own[0], own[-1], clear, reversal))
        for _ in range(_ATTEMPTS):
            found.append(self.quickest(own[0], own[-1], weights, reversal))
            weights |= {(key := section_key(*step)): weights[key] * _USED for step in pairwise(found[-1])}
        # A loop that spares a reversal would have the train cross its own path.
        simple = [path for path in dict.fromkeys(found) if path and (path == own or len(set(path)) == len(path))]
        paths = simple or [path for path in [self.quickest(own[0], own[-1], weights, 0)] if path]
        return [self._route(path, runs) for path in paths]

    def _route(self, path: tuple[str, ...], runs: Mapping[SectionKey, int]) -> Route:
        return Route(path, tuple(runs[section_key(*step)] for step in pairwise(path)), self.reversals(path))

    def reversals(self, path: Sequence[str]) -> tuple[str, ...]:
        return tuple(b for a, b, c in zip(path, path[1:], path[2:], strict=False) if self.reverses(a, b, c))

    def _shortest_runs(self, service: Service) -> dict[SectionKey, int]:
        """On each open section: no faster than its old mean speed, than it or any train was there, or than a limit."""
        left, own = self._left, _runs(service)
        steps = [section_key(a.at, b.at) for a, b in pairwise(service.route)]
        duration = (service.route[-1].arr or 0) - (service.route[0].dep or 0)
        measured = [key for key in steps if self._length(key)]
        with_stops = duration / (sum(own[key] for key in steps) or 1)
        pace = with_stops * sum(own[key] for key in measured) / (sum(map(self._length, measured)) or 1)
        slowness = duration / (sum(self._fastest[key] for key in steps) or 1)
        runs = {}
        for key, tracks in left.tracks.items():
            if tracks and all(left.station_tracks.get(point) != 0 for point in key):
                known = self._fastest.get(key, 0)
                mean = self._length(key) * pace or known * slowness or duration / len(steps)
                runs[key] = max(ceil(round(mean, 6)), known, own.get(key, 1), left.slow.get(key, (0, 0))[0])
        return runs

    def _length(self, key: SectionKey) -> float:
        """0 where it is unknown."""
        points = self._instance.points
        return self._instance.sections[key].km or kilometres(points[key[0]], points[key[1]]) or 0

    def reverses(self, a: str, b: str, c: str) -> bool:
        """Whether both lines leave `b` on one side. Not on a plain line, nor where planned trains run through."""
        if a == c or (a, b, c) in self._through or len(self._instance.neighbours[b]) < 3:
            return a == c
        here, arms = self._instance.points[b], []
        for there in self._instance.points[a], self._instance.points[c]:
            if here.lat is None or here.lon is None or there.lat is None or there.lon is None:
                return False
            arms.append(((there.lon - here.lon) * cos(radians(here.lat)), there.lat - here.lat))
        (x, y), (u, v) = arms
        return x * u + y * v > _SHARPEST_CURVE * hypot(x, y) * hypot(u, v)

    def quickest(self, start: str, goal: str, weights: Mapping[SectionKey, float], reversal: float) -> tuple[str, ...]:
        """Dijkstra's search over directed sections, so that a reversal has a price. Empty if there is no way."""
        queue: list[tuple[float, tuple[str, ...]]] = [(0, (start,))]
        seen = set()
        while queue:
            cost, path = heappop(queue)
            if (here := path[-1]) == goal and len(path) > 1:
                return path
            if path[-2:] in seen:
                continue
            seen.add(path[-2:])
            for there in self._instance.neighbours[here]:
                if (key := section_key(here, there)) in weights and (here, there) not in seen:
                    turns = len(path) > 1 and self.reverses(path[-2], here, there)
                    if not turns or (there != path[-2] and here not in self._left.no_stop):
                        heappush(queue, (cost + weights[key] + (reversal if turns else 0), (*path, there)))
        return ()


def _runs(service: Service) -> dict[SectionKey, int]:
    return {section_key(a.at, b.at): (b.arr or 0) - (a.dep or 0) for a, b in pairwise(service.route)}
