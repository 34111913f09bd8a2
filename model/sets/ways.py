"""The quickest ways of an empty set around the works, on an otherwise empty railway. No real run is quicker."""

from collections import defaultdict
from functools import cache
from heapq import heappop, heappush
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
        self.places = [point for point in served if speeds.may_end(point, stock) and point not in self._left.no_stop]

    def quickest(self, origin: str, leaves: int | None = None) -> dict[str, Arrival]:
        """To each place that can be reached, waiting for closures to end. Without a time, as if all had ended.

        The way back to the origin takes no time to reverse.
        """
        queue: list[tuple[int, tuple[str, ...]]] = [(leaves or 0, (origin,))]
        passed, found = set[str](), dict[str, Arrival]()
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
                if leaves is not None:
                    passing, stopping = (self._through(here, there, time, run) - time for run in (passing, stopping))
                if time + stopping < self._instance.period:
                    heappush(queue, (time + passing, (*points, there)))
                    stop = Arrival(time + stopping, (*points, there))
                    found[there] = min(found.get(there, stop), stop)
        return {place: found[place] for place in self.places if place in found}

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
