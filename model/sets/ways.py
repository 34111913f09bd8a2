"""The quickest ways of an empty set around the works, on an otherwise empty railway. No real run is quicker."""

from collections import defaultdict
from functools import cache
from heapq import heappop, heappush
from math import inf
from typing import NamedTuple

from ttapc.model.instance import Instance, SectionKey, section_key
from ttapc.model.sets.extra import Speeds
from ttapc.model.time import Window
from ttapc.model.works import layout


class Arrival(NamedTuple):
    time: int
    points: tuple[str, ...]


class Ways:
    """For one stock. Its `places` are those where an empty run can start or end."""

    def __init__(self, instance: Instance, speeds: Speeds, stock: str) -> None:
        self._instance, self._speeds, self._stock, self._left = instance, speeds, stock, layout(instance)
        self._least = cache(self._least_run)
        self._closed = defaultdict[SectionKey | str, list[Window]](list)
        for during, own, sections in sorted(self._left.phases, key=lambda phase: phase.during):
            for key in (key for key in sections if not own.tracks[key]):
                self._closed[key].append(during)
            for point in (point for point, tracks in own.station_tracks.items() if not tracks):
                self._closed[point].append(during)
        served = (p for p, beside in instance.neighbours.items() if any(self._least(p, n) is not None for n in beside))
        self._reversing = [point for point in served if speeds.may_end(point, stock)]
        self.places = [point for point in self._reversing if point not in self._left.no_stop]

    def quickest(self, origin: str, leaves: int | None = None) -> dict[str, Arrival]:
        """To each place that can be reached, waiting for closures to end. Without a time, as if all had ended.

        The origin is among them if a set can come back: round a ring, or by reversing at another place in no time.
        """
        found, has_ring = self._outward(origin, leaves)
        if not has_ring:
            found.pop(origin, None)
            back = self._outward(origin, None)[0]
            turns = [at for at in self._reversing if at in found]
            if turns:
                found[origin] = min(Arrival(found[at].time + back[at].time, found[at].points) for at in turns)
        return {place: found[place] for place in self.places if place in found}

    def price(self, ticks: int) -> float:
        """Of a run that takes so long."""
        costs = self._instance.costs["deadhead"]
        return costs.extra + costs.extra_per_minute * self._instance.minutes(ticks)

    def least_share(self, point: str) -> float:
        """Of a run's price, for a train that ends or starts here. Another shares it, unless the run is to a depot."""
        reached = self.quickest(point) if point in self.places else {}
        depots = {depot.at for depot in self._instance.depots if depot.stock == self._stock}
        return min((self.price(own.time) / (1 if at in depots else 2) for at, own in reached.items()), default=inf)

    def least_wait(self, point: str) -> int:
        """Between a run and the train before or after it."""
        instance, turn = self._instance, self._instance.turn_window(point)[0]
        return min(turn, instance.min_stable) if (point, self._stock) in instance.depot_at else turn

    def _outward(self, origin: str, leaves: int | None) -> tuple[dict[str, Arrival], bool]:
        """To every point, the origin too, as if a set could reverse anywhere; and whether there is a ring."""
        queue: list[tuple[int, tuple[str, ...]]] = [(leaves or 0, (origin,))]
        passed, found, has_ring = set[str](), dict[str, Arrival](), False
        while queue:
            time, points = heappop(queue)
            if (here := points[-1]) in passed:
                continue
            passed.add(here)
            starts = (here,) if here == origin else ()
            for there in self._instance.neighbours[here]:
                passing, stopping = self._least(here, there, *starts), self._least(here, there, *starts, there)
                if passing is None or stopping is None:
                    continue
                has_ring |= there in passed and there != points[-2]
                if leaves is not None:
                    passing, stopping = (self._through(here, there, time, run) - time for run in (passing, stopping))
                if time + stopping < self._instance.period:
                    heappush(queue, (time + passing, (*points, there)))
                    stop = Arrival(time + stopping, (*points, there))
                    found[there] = min(found.get(there, stop), stop)
        return found, has_ring

    def _through(self, a: str, b: str, time: int, run: int) -> int:
        """The arrival at the far end of a section."""
        for start, end in self._closed.get(section_key(a, b), ()):
            if time < end and time + run > start:
                time = end
        time += run
        for start, end in self._closed.get(b, ()):
            if start <= time < end:
                time = end
        return time

    def _least_run(self, a: str, b: str, *stands: str) -> int | None:
        left, key = self._left, section_key(a, b)
        least = self._speeds.least(self._stock, a, b, frozenset(stands))
        if least is None or 0 in (left.tracks[key], left.station_tracks.get(a), left.station_tracks.get(b)):
            return None
        limit, extra = left.slow.get(key, (0, 0))
        return max(least, limit) + extra
