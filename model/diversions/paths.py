"""The stops of an extra train along given points, as fast as the rules for such trains allow."""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from ttapc.model.diversions.routes import Atlas, Route
from ttapc.model.diversions.slots import cheapest_times
from ttapc.model.diversions.traffic import IMPOSSIBLE, Prices, Traffic
from ttapc.model.instance import Instance, Service, Stop, section_key
from ttapc.model.sets.extra import Speeds
from ttapc.model.works import at_worst, layout


class Paths:
    """What the generators of empty runs, shuttles and diversions share."""

    def __init__(self, instance: Instance) -> None:
        self.speeds, self.left, self._slow = Speeds(instance), layout(instance), at_worst(instance).slow
        self.atlas = Atlas(instance, self.left)

    def least_run(self, train: Service, a: str, b: str, stands: Collection[str]) -> int:
        """For one of this kind and stock, as slow as under any of the works."""
        least = self.speeds.least(train.stock, a, b, frozenset({a, b}.intersection(stands)), train.kind) or 0
        limit, extra = self._slow.get(section_key(a, b), (0, 0))
        return max(least, limit) + extra

    def like(self, train: Service, stops: Sequence[Stop]) -> tuple[Stop, ...]:
        """With the calls and times of some of a planned train's stops, as far as the works allow. It leaves at 0."""
        route, ends = [Stop(stops[0].at, None, 0)], (stops[0].at, stops[-1].at)
        stands = {*ends, *(stop.at for stop in stops if not stop.passing and stop.at not in self.left.no_stop)}
        for a, b in pairwise(stops):
            arr = (route[-1].dep or 0) + max(b.time - (a.dep or 0), self.least_run(train, a.at, b.at, stands))
            dep = None if b is stops[-1] else arr + ((b.dep or 0) - b.time if b.at in stands else 0)
            route.append(Stop(b.at, arr, dep, b.at not in stands))
        return tuple(route)

    def cheapest(
        self,
        traffic: Traffic,
        train: Service,
        points: Sequence[str],
        prices: tuple[Prices, Prices],
        dwells: Mapping[str, int] | None = None,
    ) -> tuple[Stop, ...] | None:
        """Given the `prices` of leaving and of arriving at each tick, and the least time at each call.

        A passenger train waits at no other station. None if every path meets a train that cannot give way.
        """
        dwells, reverses = dwells or {}, self.atlas.reversals(points)
        stands = {points[0], points[-1], *reverses, *dwells}
        passes = self.speeds.stations - stands if train.kind == "passenger" else set()
        while True:  # a halt makes the runs beside it longer
            route = Route(tuple(points), self._runs(train, points, stands), reverses, dwells, passes)
            price, times = cheapest_times(traffic, route, *prices)
            too_late = traffic.instance.day and (times[0] < 0 or times[-1] >= traffic.time.length)
            if price >= IMPOSSIBLE or too_late:
                return None
            calls = list(zip(points, [None, *times[1::2]], [*times[::2], None], strict=True))
            if (halts := {point for point, arr, dep in calls if arr != dep}) <= stands:
                break
            stands |= halts
        return tuple(Stop(point, arr, dep, arr == dep) for point, arr, dep in calls)

    def _runs(self, train: Service, points: Sequence[str], stands: Collection[str]) -> tuple[int, ...]:
        """Without the time that lasting works add to every run, as a `Route` has them."""
        steps = list(pairwise(points))
        lasting = (self.left.slow.get(section_key(*step), (0, 0))[1] for step in steps)
        return tuple(self.least_run(train, *step, stands) - extra for step, extra in zip(steps, lasting, strict=True))
