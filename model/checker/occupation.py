"""Which trains hold a track at a station, read off a timetable's clock times."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from ttapc.model.instance import Instance
from ttapc.model.time import Window
from ttapc.model.timetable import Timetable


class Stay(NamedTuple):
    """A track is held from `start`, within the period, for `length` and then for the `clearance`.

    A turning train arrives as `service` and leaves as `turns_into`. `sides` are the points it comes from and goes to.
    """

    service: str
    turns_into: str | None
    start: int
    length: int
    clearance: int
    sides: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.service if self.turns_into is None else f"{self.service} into {self.turns_into}"


def stays(instance: Instance, timetable: Timetable, points: Collection[str]) -> dict[str, list[Stay]]:
    """At each of these points, in the order of arrival."""
    period, times = instance.period, timetable.times
    clearance = {point: instance.clearance(point) for point in points}
    found: dict[str, list[Stay]] = defaultdict(list)
    turning = set()
    for at, source, i, target, j in timetable.turnarounds:
        if at in clearance:
            arr, dep, least = times[source][i][0] or 0, times[target][j][1] or 0, instance.turn_window(at)[0]
            sides = instance.by_id[source].route[i - 1].at, instance.by_id[target].route[j + 1].at
            length = least + (dep - arr - least) % period
            found[at].append(Stay(source, target, arr % period, length, clearance[at], sides))
            turning |= {(source, i), (target, j)}
    for service in (own for own in instance.services if not clearance.keys().isdisjoint(own.points)):
        for i, (stop, own) in enumerate(zip(service.route, times[service.id], strict=True)):
            if stop.at in clearance and (service.id, i) not in turning and (known := [t for t in own if t is not None]):
                ways = tuple(service.route[i + step].at for step, t in zip((-1, 1), own, strict=True) if t is not None)
                start, length = known[0] % period, known[-1] - known[0]
                found[stop.at].append(Stay(service.id, None, start, length, clearance[stop.at], ways))
    return {point: sorted(found[point], key=lambda stay: stay.start) for point in clearance}


def overlapping(own: Sequence[Stay], during: Window | None, period: int) -> list[Stay]:
    """Those that hold a track at some time during a timed work."""
    if during is None:
        return list(own)
    starts = ((stay, (stay.start + period // 2) % period - period // 2) for stay in own)
    return [stay for stay, start in starts if start < during[1] and start + stay.length + stay.clearance > during[0]]


def present(own: Sequence[Stay], moment: int, period: int) -> list[Stay]:
    """Those that hold a track at this tick. A stay that outlasts the period counts again."""
    return [stay for stay in own for _ in range((moment - stay.start) % period, stay.length + stay.clearance, period)]


def blocked(own: Sequence[Stay], line: frozenset[str], period: int) -> Iterator[tuple[Stay, Stay]]:
    """Each train that turns on the single track towards these points, with each other that is there meanwhile.

    One that stands for a whole period is in its own way.
    """
    on_line = [stay for stay in own if not line.isdisjoint(stay.sides)]
    for i, stay in enumerate(on_line):
        for j, other in enumerate(on_line) if stay.turns_into else ():
            gap = (other.start - stay.start) % period
            apart = stay.length < period if i == j else stay.length < gap < period - other.length
            if not apart and (i <= j or not other.turns_into):
                yield stay, other


def fullest(own: Sequence[Stay], period: int) -> tuple[int, list[Stay]]:
    """The first tick at which most tracks are held, and by whom."""
    held = loads(own, period)
    moment = max(held, key=held.__getitem__, default=0)
    return moment, present(own, moment, period)


def loads(own: Sequence[Stay], period: int) -> dict[int, int]:
    """How many are `present` as each stay starts."""
    freed = [divmod(stay.start + stay.length + stay.clearance, period) for stay in own]
    starts, ends = sorted(stay.start for stay in own), sorted(moment for _, moment in freed)
    over = sum(laps for laps, _ in freed)
    return {stay.start: over + bisect_right(starts, stay.start) - bisect_right(ends, stay.start) for stay in own}
