"""What the other trains make a new one pay, at each tick of the period or the day.

The prices are estimates, in minutes of the new train's journey. They only rank paths; a solver has the last word.
"""

from collections import defaultdict
from collections.abc import Sequence
from copy import copy
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ttapc.model.checker import planned_timetable
from ttapc.model.checker.occupation import stays
from ttapc.model.instance import Instance, Service, Stop, Times, section_key
from ttapc.model.replacing import open_times as open_times
from ttapc.model.time import Period
from ttapc.model.timetable import Timetable
from ttapc.model.works import Layout

Prices = NDArray[np.float64]

_CLASH, _EACH_MINUTE, _CANCELLING, IMPOSSIBLE = 3, 6, 150, 10_000
_FULL_STATION = 30
_LATEST_HOURS = 12  # that a new path may end after the last train of a day


class _Passage(NamedTuple):
    enters: int
    leaves: int
    firm: bool


def _still_open(instance: Instance, left: Layout, plan: Timetable, absent: frozenset[str]) -> Timetable:
    times = {
        s.id: ((None, None),) * len(s.route) if s.id in absent or s.optional else open_times(instance, left, s)
        for s in instance.services
    }
    turns = (
        turn
        for turn in plan.turnarounds
        if None not in (times[turn.source][turn.source_index][0], times[turn.target][turn.target_index][1])
    )
    return Timetable(times, tuple(turns))


class Traffic:
    """The plan's trains where the track is open, but for the `absent` ones; or else those of a `timetable`.

    The `firm` ones cannot be cancelled. The others' shifts count by this `weight`.
    """

    def __init__(
        self,
        instance: Instance,
        left: Layout,
        absent: frozenset[str],
        firm: frozenset[str],
        timetable: Timetable | None = None,
        weight: float = 1,
    ) -> None:
        self._weight = weight
        self.time = Period(instance.extent[1] + _LATEST_HOURS * instance.hour) if instance.day else instance.time
        self.instance, self.left, self.ticks = instance, left, np.arange(self.time.length)
        self._passages: dict[tuple[str, str], tuple[_Passage, ...]] = defaultdict(tuple)
        self._known: dict[tuple[str, str, int, tuple[_Passage, ...], tuple[_Passage, ...]], Prices] = {}
        self.plan = timetable or planned_timetable(instance)
        timetable = timetable or _still_open(instance, left, self.plan, absent)
        self._stays = stays(instance, timetable, instance.points)
        self._guests: dict[str, tuple[tuple[int, int], ...]] = defaultdict(tuple)
        for service in instance.services:
            self._run(service, timetable.times[service.id], service.id in firm)

    def with_train(self, service: Service) -> "Traffic":
        """A new path, which later ones must keep clear of."""
        more = copy(self)
        more._passages, more._guests = copy(self._passages), copy(self._guests)
        more._run(service, service.times, True)
        for stop in service.route:
            known = [time for time in (stop.arr, stop.dep) if time is not None]
            more._guests[stop.at] += ((known[0], known[-1] - known[0]),)
        return more

    def _run(self, service: Service, times: Times, firm: bool) -> None:
        for (a, (_, dep)), (b, (arr, _)) in pairwise(zip(service.route, times, strict=True)):
            if dep is not None and arr is not None:
                least = self.left.run_window(self.instance, a, b)[0]
                self._passages[a.at, b.at] += (_Passage(dep, max(arr, dep + least), firm),)

    def entering(self, a: str, b: str, run: int) -> Prices:
        """For a train that enters the section at each tick, and takes so long."""
        ahead, opposing = self._passages[a, b], self._passages[b, a]
        if (key := (a, b, run, ahead, opposing)) not in self._known:
            instance, prices, section = self.instance, np.zeros(self.time.length), section_key(a, b)
            tracks, headway, crossing = self.left.tracks[section], instance.headway(a, b), instance.crossing(a, b)
            phases = [(during, own) for during, own, sections in self.left.phases if section in sections]
            for enters, leaves, firm in ahead if tracks < 3 else ():
                first, last = sorted((enters, leaves - run))
                self._clash(prices, first - headway, last + headway, firm)
            for enters, leaves, firm in opposing:
                if 1 in (tracks, *(own.tracks[section] for (x, y), own in phases if leaves > x and enters < y)):
                    self._clash(prices, enters - crossing - run, leaves + crossing, firm)
            for (start, end), own in phases:
                if not own.tracks[section] or own.slow.get(section, (0, 0))[0] > run:
                    prices += IMPOSSIBLE * ((self.ticks + run > start) & (self.ticks < end))
            self._known[key] = prices
        return self._known[key]

    def along(self, route: Sequence[Stop]) -> Prices:
        """For a train that keeps these times, but later by each number of ticks."""
        prices = np.zeros(self.time.length)
        for a, b in pairwise(route):
            prices += np.roll(self.entering(a.at, b.at, b.time - (a.dep or 0)), -(a.dep or 0))
        return prices

    def standing(self, point: str) -> Prices:
        """For a train that is at the point at each tick. Where trains cannot meet, there is room for one."""
        prices, shut = np.zeros(self.time.length), np.zeros(self.time.length)
        for (start, end), own, _ in self.left.phases:
            if own.station_tracks.get(point) == 0:
                shut += IMPOSSIBLE * ((self.ticks >= start) & (self.ticks < end))
        lines = (self.left.tracks[section_key(point, other)] for other in self.instance.neighbours[point])
        single = point in self.left.no_meet and 1 in lines
        tracks, clearance = 1 if single else self.left.station_tracks.get(point), self.instance.clearance(point)
        if tracks is None:
            return shut
        for start, length in (*((stay.start, stay.length) for stay in self._stays[point]), *self._guests[point]):
            prices[self.time.moment(np.arange(start - clearance + 1, start + length + clearance))] += 1
        return np.where(prices >= tracks, float(_FULL_STATION), 0) + shut

    def _clash(self, prices: Prices, first: int, last: int, firm: bool) -> None:
        """Entering strictly between these ticks is a conflict, and the deeper inside, the more must give way."""
        instance, inside = self.instance, np.arange(first + 1, last)
        depth = np.minimum(inside - first, last - inside)
        shifting = _CLASH + _EACH_MINUTE * instance.resolution * depth
        beyond = np.where(depth > instance.rules.max_deviation, IMPOSSIBLE if firm else _CANCELLING, 0)
        np.add.at(prices, self.time.moment(inside), shifting * (5 if firm else self._weight) + beyond)
