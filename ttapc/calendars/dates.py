"""Dated works over many service days: what each day has to solve, and whether the answers fit together."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from math import ceil, floor

from ttapc.calendars.guests import guests, planned_span, reach
from ttapc.model import checker, limits
from ttapc.model.dates import Adjusted, DatedWork, Zone
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, StationWork, Work, later_times
from ttapc.model.journeys.trips import seconds
from ttapc.model.time import Window
from ttapc.model.timetable import Timetable, Turnaround
from ttapc.model.works import services_through

Solver = Callable[[Mapping[date, Instance]], Mapping[date, Adjusted | None]]
_DAY, _MOST_FAULTS = timedelta(1), 5
_LONGEST = timedelta(minutes=limits.DAY_MINUTES)


def concerned(
    times: Iterable[tuple[datetime, datetime]], zone: Zone, span: Callable[[date], Window | None], rules: Instance
) -> list[date]:
    """The service days whose trains run in those times, and their neighbours where trains of both are out at once.

    `span` has a day's first and last time in seconds.
    """
    margin, found, out = seconds(rules, reach(rules)), set[date](), dict[date, Window | None]()

    def meets(day: date, start: int, end: int) -> bool:
        if day not in out:
            out[day] = (own := span(day)) and (zone.origin(day) + own[0], zone.origin(day) + own[1])
        return (own := out[day]) is not None and own[0] - margin < end and start < own[1] + margin

    for start, end in times:
        first, during = (start - _LONGEST).date(), (zone.instant(start), zone.instant(end, latest=True))
        days = (first + timedelta(number) for number in range((end.date() - first).days + 2))
        found.update(day for day in days if meets(day, *during))
    beside = (other for day in found for other in (day - _DAY, day + _DAY) if meets(other, *out[day] or (0, 0)))
    return sorted(found.union(beside))


class Dates:
    """`days` has those that works touch. Each is solved as the first that is `like` it, unless that has `failed`."""

    def __init__(self, plans: Mapping[date, Instance], works: Sequence[DatedWork], zone: Zone) -> None:
        self.plans, self.works, self.zone = plans, works, zone
        self.days: dict[date, Adjusted] = {}
        self.like: dict[date, date] = {}
        self.failed: set[date] = set()
        self._planned: dict[int, Timetable] = {}
        self._spells: list[tuple[Work | StationWork, int, int]] = []
        latest: dict[Work | StationWork, int] = {}
        for work, first, last in sorted(works, key=lambda dated: dated.start):
            start, end = zone.instant(first), zone.instant(last, latest=True)
            if work in latest and start <= (before := self._spells[latest[work]])[2]:
                self._spells[latest[work]] = work, before[1], max(before[2], end)
            else:
                latest[work] = len(self._spells)
                self._spells.append((work, start, end))

    def solve(self, solver: Solver) -> None:
        """A day waits for the one before, if their trains are out at once. The solver gets each problem once."""
        waiting = [day for day in sorted(self.plans) if _at_works(self._under_works(day, self.plans[day]))]
        first, answers = dict[object, date](), dict[date, Adjusted]()
        while waiting:
            ready = [day for day in waiting if day - _DAY not in waiting or not self._overlap(day - _DAY)]
            problems = {day: self._problem(day) for day in ready}
            for day, problem in problems.items():
                key = id(self.plans[day]), problem.works, problem.services[len(self.plans[day].services) :]
                self.like[day] = first.setdefault(key, day)
            new = {day: problem for day, problem in problems.items() if self.like[day] == day}
            for day, answer in (solver(new) if new else {}).items():
                strangers = new[day].by_id.keys() - self.plans[day].by_id.keys()
                answers[day] = _without(answer or _withdrawn(new[day], strangers), strangers)
                self.failed |= set() if answer else {day}
            self.days |= {day: answers[self.like[day]] for day in ready}
            self.failed.update([day for day in ready if self.like[day] in self.failed])
            waiting = [day for day in waiting if day not in self.days]

    def require_sound(self, hint: str) -> None:
        """The checker judges each day with all its trains, together with the next, under all the works of that time."""
        seen, faults = set[object](), list[Fault]()
        for day in sorted(self.plans):
            instance, timetable = own = self._as_run(day)
            key: tuple[object, ...] = (id(own.timetable),)
            if self._overlap(day):
                other, later = self._as_run(day + _DAY), self._ticks(day, self.zone.origin(day + _DAY))
                instance, timetable = _joined(own, other, round(later), " of the next day")
                key += id(other.timetable), later
            instance = replace(self._under_works(day, instance), require=())
            if (key := (*key, instance.works)) not in seen:
                seen.add(key)
                faults += (Fault(f"on {day}, {broken.text}") for broken in checker.check(instance, timetable))
        if faults:
            more = f", and {len(faults) - _MOST_FAULTS:,} more faults" * (len(faults) > _MOST_FAULTS)
            raise InputError(*faults[:_MOST_FAULTS], Fault(f"nothing is published with that{more}", hint=hint))

    def clock_changes(self) -> Iterator[str]:
        days = sorted({other for day in self.days for other in (day, day + _DAY)})
        for day in (day for day in days if self.zone.between(day - _DAY, day) != _DAY.total_seconds()):
            yield (
                f"The clocks change on {day}. Works keep to the local clock; in that day's report, times before the "
                "change are an hour off it, as in GTFS."
            )

    def _as_run(self, day: date) -> Adjusted:
        if day not in self.days and id(plan := self.plans[day]) not in self._planned:
            self._planned[id(plan)] = checker.planned_timetable(plan)
        return self.days.get(day) or Adjusted(self.plans[day], self._planned[id(self.plans[day])])

    def _ticks(self, day: date, instant: int) -> float:
        return round((instant - self.zone.origin(day)) / 60 / self.plans[day].resolution, 3)

    def _overlap(self, day: date) -> bool:
        """With the day after."""
        if day not in self.plans or (other := day + _DAY) not in self.plans:
            return False
        begins = planned_span(self.plans[other])[0] + self._ticks(day, self.zone.origin(other))
        return begins < planned_span(self.plans[day])[1] + reach(self.plans[day])

    def _under_works(self, day: date, instance: Instance) -> Instance:
        """An end beyond the reach of any train is left out, so that more days are alike."""
        (first, last), margin, works = planned_span(instance), instance.rules.max_deviation, []
        for work, *instants in self._spells:
            start, end = (self._ticks(day, instant) for instant in instants)
            if end > max(first - margin, 0) and start < last + margin:
                begins, ends = start > max(first - margin, 0), end < last + margin
                works.append(replace(work, start=floor(start) if begins else None, end=ceil(end) if ends else None))
        return replace(instance, works=tuple(sorted(works, key=lambda work: (work.start or 0, repr(work)))))

    def _problem(self, day: date) -> Instance:
        """With the day before as it runs, and those trains of the day after that need not change."""
        host, services = self._under_works(day, self.plans[day]), list(self.plans[day].services)
        for other, label in (day - _DAY, "day before"), (day + _DAY, "day after"):
            if self._overlap(min(day, other)):
                free = _at_works(self._under_works(other, self.plans[other])) if other > day else ()
                later = round(self._ticks(day, self.zone.origin(other)))
                services += guests(host, self._as_run(other), later, label, free)
        return self._under_works(day, replace(host, services=tuple(services)))


def _at_works(instance: Instance) -> set[str]:
    """The trains that pass works. At a station, a set that came earlier may still stand there."""
    found = set[str]()
    for work in instance.works:
        during, standing = work.window, reach(instance) * isinstance(work, StationWork)
        found.update(s.id for s in services_through(instance, work, during and (during[0] - standing, during[1])))
    return found


def _withdrawn(problem: Instance, strangers: Iterable[str]) -> Adjusted:
    """For a day without a timetable: no train runs that would meet the works."""
    plan, gone = checker.planned_timetable(problem), _at_works(problem).difference(strangers)
    times = {name: ((None, None),) * len(own) if name in gone else own for name, own in plan.times.items()}
    turns = (turn for turn in plan.turnarounds if gone.isdisjoint((turn.source, turn.target)))
    return Adjusted(problem, Timetable(times, tuple(turns)))


def _without(day: Adjusted, names: set[str]) -> Adjusted:
    instance, timetable = day
    services = tuple(service for service in instance.services if service.id not in names)
    turns = tuple(turn for turn in timetable.turnarounds if turn.source not in names)
    times = {service.id: timetable.times[service.id] for service in services}
    return Adjusted(replace(instance, services=services), Timetable(times, turns))


def _joined(own: Adjusted, other: Adjusted, later: int, tag: str) -> Adjusted:
    services = (replace(s.later(later), id=s.id + tag) for s in other.instance.services)
    times = {name + tag: later_times(times, later) for name, times in other.timetable.times.items()}
    turns = (Turnaround(at, a + tag, i, b + tag, j) for at, a, i, b, j in other.timetable.turnarounds)
    return Adjusted(
        replace(own.instance, services=(*own.instance.services, *services)),
        Timetable({**own.timetable.times, **times}, (*own.timetable.turnarounds, *turns)),
    )
