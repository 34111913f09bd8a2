"""Dated works over many service days: what each day has to solve, and whether the answers fit together."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import chain
from math import ceil, floor
from typing import NamedTuple

from ttapc.calendars.guests import among, guests, label_of, planned_span, previews, reach
from ttapc.calendars.sets.nights import Away, Night, in_the_morning, night_after
from ttapc.model import checker, limits
from ttapc.model.dates import Adjusted, DatedWork, Zone
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Activity, Instance, Service, StationWork, Work, later_times
from ttapc.model.journeys.trips import seconds
from ttapc.model.time import Window
from ttapc.model.timetable import Timetable, Turnaround, cost, planned_times, with_extra
from ttapc.model.works import services_through

Solver = Callable[[Mapping[date, Instance]], Mapping[date, Adjusted | None]]
Ties = Callable[[date, date, str], Sequence[Activity]]
"""The connections between two days' trains. Those of the second day have the given tag after their ids."""

_DAY, _MOST_FAULTS = timedelta(1), 5
EMPTY_RUN_HOURS = 3  # so long before the first train and after the last, an empty run may meet works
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


class _Answer(NamedTuple):
    first: date
    adjusted: Adjusted
    previewed: float
    failed: bool


class Dates:
    """`days` has those that works touch. Each is solved as the first that is `like` it, unless that has `failed`.

    A day's cost may include that of a later day's trains, which that day counts again: `previewed` says how much.
    Where sets are counted, `following` has the next day with trains, and `nights` what the sets do until then.
    """

    def __init__(
        self,
        plans: Mapping[date, Instance],
        works: Sequence[DatedWork],
        zone: Zone,
        ties: Ties = lambda *_: (),
        following: Mapping[date, date] | None = None,
    ) -> None:
        self.following = following or {}
        self._preceding = {after: day for day, after in self.following.items()}
        self.nights: dict[date, Night] = {}
        self._nights: dict[object, tuple[Timetable, Night]] = {}
        self.plans, self.works, self.zone, self._ties = plans, works, zone, ties
        self.days: dict[date, Adjusted] = {}
        self.like: dict[date, date] = {}
        self.failed: set[date] = set()
        self.previewed: dict[date, float] = {}
        self._spans = {key: planned_span(plan) for key, plan in {id(plan): plan for plan in plans.values()}.items()}
        self._planned: dict[int, Adjusted] = {}
        self._spells: list[tuple[Work | StationWork, int, int]] = []
        latest: dict[Work | StationWork, int] = {}
        for work, first, last in sorted(works, key=lambda dated: dated.start):
            start, end = zone.at(work).instant(first), zone.at(work).instant(last, latest=True)
            if work in latest and start <= (before := self._spells[latest[work]])[2]:
                self._spells[latest[work]] = work, before[1], max(before[2], end)
            else:
                latest[work] = len(self._spells)
                self._spells.append((work, start, end))

    def solve(self, solver: Solver, kind: Callable[[date], object] = lambda _: None) -> None:
        """A day waits for the earlier ones that it depends on. Each problem is solved once for each `kind` of day.

        So that days can be solved side by side, each is first taken to find its sets at home, unless a closure may
        keep them away. If the night before then says otherwise, it is solved again.
        """
        at_works = {day for day, plan in self.plans.items() if _at_works(self._under_works(day, plan))}
        tied = {other for day in at_works for other in self._beside(day) if self._tied(day, other)}
        every = at_works | tied | {day for day, plan in self.plans.items() if plan.depots}
        waiting, answers = set(every), dict[object, _Answer]()
        while waiting:
            ready = sorted(day for day in waiting if waiting.isdisjoint(self._depends_on(day)))
            problems = {day: self._problem(day) for day in ready}
            to_solve = (day for day in ready if day in at_works or self._upset(day, problems[day]))
            keys = {day: (kind(day), self._key(day, problems[day])) for day in to_solve}
            first = {keys[day]: day for day in reversed(keys) if keys[day] not in answers}
            new = {day: problems[day] for day in sorted(first.values())}
            for day, found in (solver(new) if new else {}).items():
                # A date names one problem, so the days that were like its last one need another.
                answers = {key: answer for key, answer in answers.items() if answer.first != day}
                waiting.update(other for other, like in self.like.items() if like == day)
                answers[keys[day]] = _answer(day, self.plans[day], new[day], found)
            answered = [day for day in ready if day not in keys or keys[day] in answers]
            waiting.difference_update(answered)
            for day in answered:
                if self._settle(day, answers.get(keys.get(day))):
                    affected = every.intersection([*self._beside(day), self.following.get(day)])
                    waiting.update(other for other in affected if other > day)

    def _depends_on(self, day: date) -> list[date]:
        found = [other for other in self._beside(day) if other < day]
        if (before := self._preceding.get(day)) is not None:
            start, end = self._span(before)[1], self._span(day)[0] + self._later(before, day)
            closed = (self._during(before, *spell) for work, *spell in self._spells if work.tracks == 0)
            if self._away_in_the_morning(before) or any(a < max(start, end) and b > min(start, end) for a, b in closed):
                found.append(before)
        return found

    def _upset(self, day: date, problem: Instance) -> bool:
        """Whether a day that meets no works must change all the same."""
        if problem.depots != (plan := self.plans[day]).depots:
            return True
        return len(problem.services) > len(plan.services) and bool(checker.plan_conflicts(problem))

    def _key(self, day: date, problem: Instance) -> object:
        plan = self.plans[day]
        return id(plan), problem.works, problem.services[len(plan.services) :], problem.activities, problem.depots

    def _settle(self, day: date, answer: _Answer | None) -> bool:
        """Without an answer it runs as planned. Says whether that is news to the days after it."""
        run, away = self._as_run(day), self._away_after(day)
        for known in self.days, self.like, self.previewed, self.nights:
            known.pop(day, None)
        self.failed.discard(day)
        if answer:
            self.like[day], self.days[day], self.previewed[day] = answer.first, answer.adjusted, answer.previewed
            if answer.failed:
                self.failed.add(day)
        if self.plans[day].depots:
            self.nights[day] = self._night(day)
        return run is not self._as_run(day) or away != self._away_after(day)

    def _night(self, day: date) -> Night:
        """The sets of a stock that does not run stay where they are, and so do all on a day without a timetable."""
        plan, run, morning = self._as_planned(day), self._as_run(day), self._away_in_the_morning(day)
        if day in self.failed:
            return Night(run, morning)
        other = self.following.get(day, day)
        later = self._later(day, other) if other > day else 0
        both = _joined(run, self._as_planned(other), later, _tag(day, other), ()) if later else run
        dawn = self._spans[id(self.plans[other])][0] + later - plan.instance.rules.max_deviation if later else 0
        both = both._replace(instance=self._under_works(day, both.instance))
        if (key := (id(run.timetable), id(self.plans[other]), later, both.instance.works)) not in self._nights:
            self._nights[key] = run.timetable, night_after(plan, run, both, dawn)  # kept, so that its id stays its own
        night, idle = self._nights[key][1], {k: n for k, n in morning.items() if k not in plan.instance.depot_at}
        return night._replace(away={**night.away, **idle})

    def _away_in_the_morning(self, day: date) -> Away:
        return self._away_after(self._preceding[day]) if day in self._preceding else {}

    def _away_after(self, day: date) -> Away:
        return self.nights[day].away if day in self.nights else {}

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
        return self.nights[day].run if day in self.nights else self.days.get(day) or self._as_planned(day)

    def _as_planned(self, day: date) -> Adjusted:
        if id(plan := self.plans[day]) not in self._planned:
            self._planned[id(plan)] = Adjusted(plan, checker.planned_timetable(plan))
        return self._planned[id(plan)]

    def _span(self, day: date) -> Window:
        """From its first planned train or empty run to its last."""
        extra = self._as_run(day).timetable.extra if day in self.days else ()
        times = [*self._spans[id(self.plans[day])], *(own.route[end].time for own in extra for end in (0, -1))]
        return min(times), max(times)

    def _during(self, day: date, start: int, end: int) -> tuple[float, float]:
        return self._ticks(day, start), self._ticks(day, end)

    def _ticks(self, day: date, instant: int) -> float:
        return round((instant - self.zone.origin(day)) / 60 / self.plans[day].resolution, 3)

    def _beside(self, day: date) -> list[date]:
        """The days whose trains are out while its own are."""
        return [other for other in _around(day) if other in self.plans and self._overlap(*sorted((day, other)))]

    def _overlap(self, day: date, later: date) -> bool:
        return self._span(later)[0] + self._later(day, later) < self._span(day)[1] + reach(self.plans[day])

    def _tied(self, day: date, other: date) -> Sequence[Activity]:
        return self._ties(day, other, _tag(day, other))

    def _under_works(self, day: date, instance: Instance, held: Iterable[Service] = ()) -> Instance:
        """With the works that its own trains may meet, and then with the guests that are `held`.

        An end beyond the reach of any train is left out, so that more days are alike.
        """
        whole, margin = replace(instance, services=(*instance.services, *held)), instance.rules.max_deviation
        (first, last), (earliest, latest), works = planned_span(instance), planned_span(whole), []
        for work, *instants in self._spells:
            on_tracks = isinstance(work, Work) or work.tracks is not None
            wide = EMPTY_RUN_HOURS * instance.hour if instance.depots and on_tracks else margin
            start, end = self._during(day, *instants)
            if end > first - wide and start < last + wide:
                begins, ends = start > earliest - margin or end <= 0, end < latest + margin
                start = max(start, earliest - wide)
                works.append(replace(work, start=floor(start) if begins else None, end=ceil(end) if ends else None))
        return replace(whole, works=tuple(sorted(works, key=lambda work: (work.start or 0, repr(work)))))

    def _problem(self, day: date) -> Instance:
        """With the earlier days as they run, and those trains of the later days that need not change.

        A later day's train that has a connection with one of this day is there too, and free to move.
        """
        plan, ties = self.plans[day], {other: self._tied(day, other) for other in self._beside(day)}
        movable, held, changing = list(plan.services), list[Service](), {other: set[str]() for other in ties}
        for other in (other for other in ties if other > day):
            names = (event.service for tie in ties[other] for event in (tie.source, tie.target))
            tied = {name.removesuffix(tag) for name in names if name.endswith(tag := _tag(day, other))}
            movable += previews(self.plans[other], tied, self._later(day, other), label_of(day, other))
            changing[other] = tied | _at_works(self._under_works(other, self.plans[other]))
        morning = in_the_morning(plan, self._away_in_the_morning(day))
        host = self._under_works(day, replace(morning, services=tuple(movable)))
        for other in ties:
            run = self._as_run(other) if other < day else self._as_planned(other)
            held += guests(host, run, self._later(day, other), label_of(day, other), changing[other])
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


def _answer(day: date, plan: Instance, problem: Instance, found: Adjusted | None) -> _Answer:
    strangers = problem.by_id.keys() - plan.by_id.keys()
    if found is None:
        return _Answer(day, _without(_withdrawn(problem, strangers), strangers), 0, True)
    return _Answer(day, _without(found, strangers), _cost_of_changing(found, strangers), False)


def _withdrawn(problem: Instance, strangers: Iterable[str]) -> Adjusted:
    """For a day without a timetable: no train runs that would meet the works, and no set is counted."""
    plan, gone = checker.planned_timetable(problem), _at_works(problem).difference(strangers)
    times = {name: ((None, None),) * len(own) if name in gone else own for name, own in plan.times.items()}
    turns = (turn for turn in plan.turnarounds if gone.isdisjoint((turn.source, turn.target)))
    return Adjusted(replace(problem, depots=()), Timetable(times, tuple(turns)))


def _cost_of_changing(day: Adjusted, names: set[str]) -> float:
    instance, timetable = day
    planned = {service.id: planned_times(service) for service in instance.services if service.id in names}
    if all(timetable.times[name] == times for name, times in planned.items()):
        return 0
    unchanged = replace(timetable, times={**timetable.times, **planned})
    return cost(instance, timetable).total - cost(instance, unchanged).total


def _without(day: Adjusted, names: set[str]) -> Adjusted:
    instance, timetable = with_extra(*day), day.timetable
    services = tuple(service for service in instance.services if service.id not in names)
    activities = tuple(own for own in instance.activities if names.isdisjoint((own.source.service, own.target.service)))
    turns = tuple(turn for turn in timetable.turnarounds if turn.source not in names)
    times = {service.id: timetable.times[service.id] for service in services}
    instance = replace(instance, services=services, activities=activities)
    return Adjusted(instance, Timetable(times, turns, timetable.extra))


def _joined(own: Adjusted, other: Adjusted, later: int, tag: str, ties: Iterable[Activity]) -> Adjusted:
    """The other day's sets are not counted, since they have depots of their own."""
    others = (
        replace(s.later(later), id=s.id + tag, stock=s.stock and s.stock + tag, replaces=(), extra=False)
        for s in other.instance.services
    )
    services = *own.instance.services, *others
    times = {name + tag: later_times(times, later) for name, times in other.timetable.times.items()}
    turns = (Turnaround(at, a + tag, i, b + tag, j) for at, a, i, b, j in other.timetable.turnarounds)
    return Adjusted(
        replace(own.instance, services=services, activities=(*own.instance.activities, *among(ties, services))),
        Timetable({**own.timetable.times, **times}, (*own.timetable.turnarounds, *turns), own.timetable.extra),
    )
