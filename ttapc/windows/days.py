"""What works ask of each service day. Works that can meet the same trains in the same way are one problem."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ttapc.calendars.dates import EMPTY_RUN_HOURS
from ttapc.calendars.guests import planned_span
from ttapc.model import checker, limits
from ttapc.model.dates import Zone
from ttapc.model.instance import Instance, StationWork, Work
from ttapc.model.time import Window
from ttapc.model.timetable import Timetable, cost
from ttapc.planning.options import Options
from ttapc.windows.passages import Passage, passages

Site = Work | StationWork
"""Works without their times."""
Times = NDArray[np.int64]
_NEVER = 10**12


class Shift(NamedTuple):
    """From one instant to another."""

    site: Site
    start: int
    end: int

    def overlaps(self, other: "Shift") -> bool:
        return self.start < other.end and other.start < self.end


@dataclass(frozen=True)
class Possession:
    """A site on one day's clock. `start` and `end` leave out any time in which no train can be there."""

    site: Site
    start: int
    end: int
    stated: Window = field(compare=False)

    def within(self, other: "Possession") -> bool:
        return other.start <= self.start and self.end <= other.end and self.site == other.site


class Problem(NamedTuple):
    """Its `day` is the first with those trains."""

    day: date
    possessions: frozenset[Possession]


class Days:
    """Each is priced on its own, with its sets at home in the morning. Dates with the same trains share their plan."""

    def __init__(self, plans: Mapping[date, Instance], zone: Zone, options: Options) -> None:
        self.plans, self.zone, self.options = plans, zone, options
        first = {id(plan): day for day, plan in sorted(plans.items(), reverse=True)}
        self.like = {day: first[id(plan)] for day, plan in plans.items()}
        self.origin, self.passages, self.planned = cache(zone.origin), cache(self._passages), cache(self._planned)
        self.possessions, self._busy = cache(self._possessions), cache(self._busy_times)

    def problems(self, shifts: Iterable[Shift]) -> dict[date, Problem]:
        """Of the days whose trains they can meet."""
        found = defaultdict[date, set[Possession]](set)
        for day, possession in chain.from_iterable(map(self.possessions, shifts)):
            found[day].add(possession)
        return {day: Problem(self.like[day], frozenset(found[day])) for day in sorted(found)}

    def near(self, start: int, end: int) -> list[date]:
        """The days whose clocks can show some of that time."""
        first = (self.zone.local(start) - timedelta(minutes=limits.DAY_MINUTES)).date()
        dates = (first + timedelta(n) for n in range((self.zone.local(end).date() - first).days + 2))
        return [day for day in dates if day in self.plans]

    def on_clock(self, day: date, starts: Times, ends: Times) -> tuple[Times, Times]:
        """From instants to the ticks of that day."""
        tick = 60 * self.plans[day].resolution
        first, last = (np.round((instants - self.origin(day)) / tick, 3) for instants in (starts, ends))
        return np.floor(first).astype(int), np.ceil(last).astype(int)

    def narrowed(self, day: date, site: Site, starts: Times, ends: Times) -> tuple[Times, Times]:
        """To the time in which a train can be there. A window without any no longer starts before it ends."""
        opens, closes = self._busy(self.like[day], site)
        next_opens = np.append(opens, _NEVER)[np.searchsorted(closes, starts, "right")]
        last_closes = np.append(-_NEVER, closes)[np.searchsorted(opens, ends, "left")]
        return np.maximum(starts, next_opens).astype(int), np.minimum(ends, last_closes).astype(int)

    def _possessions(self, shift: Shift) -> list[tuple[date, Possession]]:
        found = []
        for day in self.near(shift.start, shift.end):
            stated = self.on_clock(day, np.array(shift.start), np.array(shift.end))
            start, end = map(int, self.narrowed(day, shift.site, *stated))
            if start < end:
                latest = limits.DAY_MINUTES // 60 * self.plans[day].hour
                window = max(int(stated[0]), 0), min(int(stated[1]), latest)
                found.append((day, Possession(shift.site, start, end, window)))
        return found

    def instance(self, problem: Problem) -> Instance:
        plan, timed = self.plans[problem.day], sorted(problem.possessions, key=lambda own: (own.stated, repr(own.site)))
        works = (replace(own.site, start=own.stated[0], end=own.stated[1]) for own in timed)
        return replace(plan, works=(*plan.works, *works))

    def is_free(self, problem: Problem) -> bool:
        """Whether the checker accepts the plan as it stands, and that costs nothing."""
        instance = self.instance(problem)
        if instance.replacement or self.options.drop or self.disturbs(problem.day, problem.possessions):
            return False
        timetable = self.planned(problem.day)
        return not checker.check(instance, timetable) and not cost(instance, timetable).total

    def disturbs(self, day: date, possessions: Iterable[Possession]) -> bool:
        """Whether one of them is in the way of a planned train. Only the trains near it are checked."""
        plan, planned = self.plans[day], self.planned(self.like[day])
        for own in possessions:
            (start, end), every = own.stated, self.passages(self.like[day], own.site)
            near = {p.service.id: p.service for p in every if p.held(plan)[0] < end and start < p.held(plan)[1]}
            turns = tuple(turn for turn in planned.turnarounds if turn.source in near and turn.target in near)
            timetable = Timetable({name: planned.times[name] for name in near}, turns)
            before = replace(plan, services=tuple(near.values()), activities=(), depots=(), require=(), works=())
            after = replace(before, works=(replace(own.site, start=start, end=end),))
            if near and (broken := checker.check(after, timetable)) and broken != checker.check(before, timetable):
                return True
            if near and _bars_stops(own.site) and cost(after, timetable) != cost(before, timetable):
                return True
        return False

    def relaxes(self, smaller: Problem, problem: Problem) -> bool:
        """Whether every timetable for the `problem` is one for the `smaller`, and no dearer there.

        Works that slow trains also let them run longer, and what the planner asks for may depend on the works' times.
        """
        if smaller.day != problem.day or not self._is_plain(problem.day) or self.options.keep:
            return False
        if not all(any(map(own.within, problem.possessions)) for own in smaller.possessions):
            return False
        sites = {own.site for own in smaller.possessions}
        return not any(_bars_stops(o.site) or (_slows(o.site) and o.site not in sites) for o in problem.possessions)

    def _is_plain(self, day: date) -> bool:
        """Whether its planned trains are all that run, apart from empty runs."""
        return not self.plans[day].replacement and not self.options.reroute

    def _passages(self, day: date, site: Site) -> list[Passage]:
        return passages(self.plans[day], site)

    def _planned(self, day: date) -> Timetable:
        return checker.planned_timetable(self.plans[day])

    def _busy_times(self, day: date, site: Site) -> tuple[list[int], list[int]]:
        """The starts and the ends of the times in which a train can be at the site."""
        plan = self.plans[day]
        if plan.depots or not self._is_plain(day):  # a train that the search adds can come at any time
            (first, last), wide = planned_span(plan), EMPTY_RUN_HOURS * plan.hour + plan.rules.max_deviation
            return [max(first - wide, 0)], [last + wide]
        margin, opens, closes = plan.rules.max_deviation, list[int](), list[int]()
        if isinstance(site, StationWork) or site.tracks == 1:  # a train that is turned short stands there
            margin += max(plan.turn_window(point)[1] for point in plan.points)
        for start, end in sorted(own.held(plan) for own in self.passages(day, site)):
            if closes and start - margin <= closes[-1]:
                closes[-1] = max(closes[-1], end + margin)
            else:
                opens.append(max(start - margin, 0))
                closes.append(end + margin)
        return opens, closes


def _bars_stops(site: Site) -> bool:
    return isinstance(site, StationWork) and not site.stop


def _slows(site: Site) -> bool:
    return isinstance(site, Work) and bool(site.speed or site.extra_run)
