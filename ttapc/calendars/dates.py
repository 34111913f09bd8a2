"""Dated works over many service days: what each day has to solve, and whether the answers fit together."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import chain
from math import ceil, floor

from ttapc.calendars.guests import among, guests, label_of, planned_span, previews, reach
from ttapc.model import checker, limits
from ttapc.model.dates import Adjusted, DatedWork, Zone
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Activity, Instance, Service, StationWork, Work, later_times
from ttapc.model.journeys.trips import seconds
from ttapc.model.time import Window
from ttapc.model.timetable import Timetable, Turnaround, cost, planned_times
from ttapc.model.works import services_through

Solver = Callable[[Mapping[date, Instance]], Mapping[date, Adjusted | None]]
Ties = Callable[[date, date, str], Sequence[Activity]]
"""The connections between two days' trains. Those of the second day have the given tag after their ids."""

_DAY, _MOST_FAULTS = timedelta(1), 5
_LONGEST = timedelta(minutes=limits.DAY_MINUTES)


def concerned(
    times: Iterable[tuple[datetime, datetime]], zone: Zone, span: Callable[[date], Window | None], rules: Instance
) -> list[date]:
    """The service days whose trains run in those times, and the other days whose trains are out with theirs.

    `span` has a day's first and last time in seconds. The times may be on the clock of any of the stations.
    """
    margin, found, out = seconds(rules, reach(rules)), set[date](), dict[date, Window | None]()
    clocks = {zone, *map(zone.at, rules.points)}

    def meets(day: date, start: int, end: int) -> bool:
        if day not in out:
            out[day] = (own := span(day)) and (zone.origin(day) + own[0], zone.origin(day) + own[1])
        return (own := out[day]) is not None and own[0] - margin < end and start < own[1] + margin

    for start, end in times:
        during = min(own.instant(start) for own in clocks), max(own.instant(end, latest=True) for own in clocks)
        first = (start - _LONGEST).date() - _DAY
        days = (first + timedelta(number) for number in range((end.date() - first).days + 3))
        found.update(day for day in days if meets(day, *during))
    beside = (other for day in found for other in _around(day) if meets(other, *out[day] or (0, 0)))
    return sorted(found.union(beside))


def _around(day: date) -> list[date]:
    return [day + timedelta(nights) for nights in range(-_LONGEST.days, _LONGEST.days + 1) if nights]


class Dates:
    """`days` has those that works touch. Each is solved as the first that is `like` it, unless that has `failed`.

    A day's cost may include that of a later day's trains, which that day counts again: `previewed` says how much.
    """

    def __init__(
        self, plans: Mapping[date, Instance], works: Sequence[DatedWork], zone: Zone, ties: Ties = lambda *_: ()
    ) -> None:
        self.plans, self.works, self.zone, self._ties = plans, works, zone, ties
        self.days: dict[date, Adjusted] = {}
        self.like: dict[date, date] = {}
        self.failed: set[date] = set()
        self.previewed: dict[date, float] = {}
        self._spans = {key: planned_span(plan) for key, plan in {id(plan): plan for plan in plans.values()}.items()}
        self._planned: dict[int, Timetable] = {}
        self._spells: list[tuple[Work | StationWork, int, int]] = []
        latest: dict[Work | StationWork, int] = {}
        for work, first, last in sorted(works, key=lambda dated: dated.start):
            start, end = zone.at(work).instant(first), zone.at(work).instant(last, latest=True)
            if work in latest and start <= (before := self._spells[latest[work]])[2]:
                self._spells[latest[work]] = work, before[1], max(before[2], end)
            else:
                latest[work] = len(self._spells)
                self._spells.append((work, start, end))

    def solve(self, solver: Solver) -> None:
        """A day waits for the earlier ones whose trains are out with its own. The solver gets each problem once."""
        at_works = {day for day, plan in self.plans.items() if _at_works(self._under_works(day, plan))}
        tied = {other for day in at_works for other in self._beside(day) if self._tied(day, other)}
        waiting, first, answers = at_works | tied, dict[object, date](), dict[date, Adjusted]()
        while waiting:
            ready = sorted(day for day in waiting if not any(day > other in waiting for other in self._beside(day)))
            problems = {day: self._problem(day, waiting) for day in ready}
            problems = {day: own for day, own in problems.items() if day in at_works or checker.plan_conflicts(own)}
            for day, problem in problems.items():
                plan = self.plans[day]
                key = id(plan), problem.works, problem.services[len(plan.services) :], problem.activities
                self.like[day] = first.setdefault(key, day)
            new = {day: problem for day, problem in problems.items() if self.like[day] == day}
            for day, answer in (solver(new) if new else {}).items():
                strangers = new[day].by_id.keys() - self.plans[day].by_id.keys()
                answers[day] = _without(answer or _withdrawn(new[day], strangers), strangers)
                self.previewed[day] = _cost_of_changing(answer, strangers) if answer else 0
                if not answer:
                    self.failed.add(day)
            for day in problems:
                self.days[day], self.previewed[day] = answers[self.like[day]], self.previewed[self.like[day]]
            self.failed.update([day for day in problems if self.like[day] in self.failed])
            waiting.difference_update(ready)

    def require_sound(self, hint: str) -> None:
        """The checker judges each day with all its trains and those of the later days, under the works of that time."""
        seen, faults = set[object](), list[Fault]()
        for day in sorted(self.plans):
            together = self._as_run(day)
            key: list[object] = [id(together.timetable)]
            for other in (other for other in self._beside(day) if other > day):
                later, run = self._later(day, other), self._as_run(other)
                together = _joined(together, run, later, _tag(day, other), self._tied(day, other))
                key += id(run.timetable), later
            instance = replace(self._under_works(day, together.instance), require=())
            if (case := (*key, instance.works)) not in seen:
                seen.add(case)
                faults += (Fault(f"on {day}, {broken.text}") for broken in checker.check(instance, together.timetable))
        if faults:
            more = f", and {len(faults) - _MOST_FAULTS:,} more faults" if len(faults) > _MOST_FAULTS else ""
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

    def _beside(self, day: date) -> list[date]:
        """The days whose trains are out while its own are."""
        return [other for other in _around(day) if other in self.plans and self._overlap(*sorted((day, other)))]

    def _overlap(self, day: date, later: date) -> bool:
        begins = self._spans[id(self.plans[later])][0] + self._later(day, later)
        return begins < self._spans[id(self.plans[day])][1] + reach(self.plans[day])

    def _tied(self, day: date, other: date) -> Sequence[Activity]:
        return self._ties(day, other, _tag(day, other))

    def _under_works(self, day: date, instance: Instance, held: Iterable[Service] = ()) -> Instance:
        """With the works that its own trains may meet, and then with the guests that are `held`.

        An end beyond the reach of any train is left out, so that more days are alike.
        """
        whole, margin = replace(instance, services=(*instance.services, *held)), instance.rules.max_deviation
        (first, last), (earliest, latest), works = planned_span(instance), planned_span(whole), []
        for work, *instants in self._spells:
            start, end = (self._ticks(day, instant) for instant in instants)
            if end > first - margin and start < last + margin:
                begins, ends = start > earliest - margin or end <= 0, end < latest + margin
                start = max(start, earliest - margin)
                works.append(replace(work, start=floor(start) if begins else None, end=ceil(end) if ends else None))
        return replace(whole, works=tuple(sorted(works, key=lambda work: (work.start or 0, repr(work)))))

    def _problem(self, day: date, waiting: set[date]) -> Instance:
        """With the earlier days as they run, and those trains of the later days that need not change.

        A later day's train that has a connection with one of this day is there too, and free to move.
        """
        plan, ties = self.plans[day], {other: self._tied(day, other) for other in self._beside(day)}
        movable, held, changing = list(plan.services), list[Service](), {other: set[str]() for other in ties}
        for other in sorted(waiting.intersection(ties)):
            names = (event.service for tie in ties[other] for event in (tie.source, tie.target))
            tied = {name.removesuffix(tag) for name in names if name.endswith(tag := _tag(day, other))}
            movable += previews(self.plans[other], tied, self._later(day, other), label_of(day, other))
            changing[other] = tied | _at_works(self._under_works(other, self.plans[other]))
        host = self._under_works(day, replace(plan, services=tuple(movable)))
        for other in ties:
            held += guests(host, self._as_run(other), self._later(day, other), label_of(day, other), changing[other])
        activities = *plan.activities, *among(chain(*ties.values()), [*movable, *held])
        return self._under_works(day, replace(host, activities=activities), held)

    def _later(self, day: date, other: date) -> int:
        """How many ticks after the one day the other begins."""
        return round(self._ticks(day, self.zone.origin(other)))


def _tag(day: date, other: date) -> str:
    return f" ({label_of(day, other)})"


def _at_works(instance: Instance) -> set[str]:
    """The trains that pass works. At a station, a set that came earlier may still stand there."""
    found = set[str]()
    for work in instance.works:
        during, standing = work.window, reach(instance) if isinstance(work, StationWork) else 0
        found.update(s.id for s in services_through(instance, work, during and (during[0] - standing, during[1])))
    return found


def _withdrawn(problem: Instance, strangers: Iterable[str]) -> Adjusted:
    """For a day without a timetable: no train runs that would meet the works."""
    plan, gone = checker.planned_timetable(problem), _at_works(problem).difference(strangers)
    times = {name: ((None, None),) * len(own) if name in gone else own for name, own in plan.times.items()}
    turns = (turn for turn in plan.turnarounds if gone.isdisjoint((turn.source, turn.target)))
    return Adjusted(problem, Timetable(times, tuple(turns)))


def _cost_of_changing(day: Adjusted, names: set[str]) -> float:
    instance, timetable = day
    planned = {service.id: planned_times(service) for service in instance.services if service.id in names}
    if all(timetable.times[name] == times for name, times in planned.items()):
        return 0
    unchanged = Timetable({**timetable.times, **planned}, timetable.turnarounds)
    return cost(instance, timetable).total - cost(instance, unchanged).total


def _without(day: Adjusted, names: set[str]) -> Adjusted:
    instance, timetable = day
    services = tuple(service for service in instance.services if service.id not in names)
    activities = tuple(own for own in instance.activities if names.isdisjoint((own.source.service, own.target.service)))
    turns = tuple(turn for turn in timetable.turnarounds if turn.source not in names)
    times = {service.id: timetable.times[service.id] for service in services}
    return Adjusted(replace(instance, services=services, activities=activities), Timetable(times, turns))


def _joined(own: Adjusted, other: Adjusted, later: int, tag: str, ties: Iterable[Activity]) -> Adjusted:
    services = *own.instance.services, *(replace(s.later(later), id=s.id + tag) for s in other.instance.services)
    times = {name + tag: later_times(times, later) for name, times in other.timetable.times.items()}
    turns = (Turnaround(at, a + tag, i, b + tag, j) for at, a, i, b, j in other.timetable.turnarounds)
    return Adjusted(
        replace(own.instance, services=services, activities=(*own.instance.activities, *among(ties, services))),
        Timetable({**own.timetable.times, **times}, (*own.timetable.turnarounds, *turns)),
    )
