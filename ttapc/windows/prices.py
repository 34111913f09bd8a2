"""What each problem costs, as far as that is known. A job finds out more, and the folder keeps what it found."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, partial
from math import inf
from typing import NamedTuple

from ttapc.backends.registry import Entry
from ttapc.calendars.day_jobs import known
from ttapc.calendars.period_jobs import demand_text
from ttapc.formats.files.output import write_file
from ttapc.formats.native.dump import instance_yaml, works_yaml
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance, Overlay, laid_over
from ttapc.planning.options import Options
from ttapc.planning.result import SOLUTION
from ttapc.study.job import PLAN, Job, digest_of
from ttapc.study.plan import Study, normal
from ttapc.study.results import Row
from ttapc.study.runner import Workers
from ttapc.windows.days import Days, Problem

PLANS, WINDOWS, PAGE = "plans", "windows", "when.html"
_HOME = "All windows", PAGE
SAME = 1e-3
_ROUGH_SECONDS, _ROUGH_STOPS = 1.0, 2500  # for a rough timetable, and as much again for each so many stops more
_NEIGHBOUR = 0.5  # the share of their time that two problems have in common, for one to start from the other
_LEAST_LOSS = 0.5  # the share of a cheapest timetable's loss that the search for passengers is taken to leave at least


class Price(NamedTuple):
    """The `value` is the best timetable's cost, or the minutes that passengers lose; none is below the `floor`.

    `row` is that of the job which found it, and `bound` is on the cost.
    """

    value: float = inf
    floor: float = 0
    bound: float = 0
    row: Row | None = None

    @property
    def proved(self) -> bool:
        return self.floor >= self.value - SAME

    @property
    def status(self) -> str:
        if self.value == inf:
            return "infeasible" if self.proved else "unknown"
        return "optimal" if self.proved else "feasible"


class Request(NamedTuple):
    """Without a `limit` in seconds, a rough timetable will do. No proof is needed beyond the `cutoff`."""

    problem: Problem
    limit: float | None = None
    cutoff: float = inf


class Prices:
    """`on_progress` hears how many jobs are done, and how many there are as far as can be told."""

    def __init__(
        self,
        days: Days,
        workers: Workers,
        solvers: Sequence[Entry],
        for_passengers: bool,
        reports: bool,
        on_progress: Callable[[int, int], None],
    ) -> None:
        self.days, self.workers, self.for_passengers = days, workers, for_passengers
        self._study = Study("", workers.out.absolute() / PLANS, (), tuple(solvers), True, reports=reports, home=_HOME)
        self._on_progress, self._done, self._expected = on_progress, 0, 0
        self._rows = defaultdict[str, list[Row]](list)
        """By the works file, whose name is a digest of the problem."""
        for row in workers.results.rows.values():
            self._rows[row["works"]].append(row)
        self.known: dict[Problem, Price] = {}
        self._news: list[Problem] = []
        self._inherited: dict[Problem, tuple[int, float]] = {}
        self._running: dict[str, Problem] = {}
        self._job, self._plan_job = cache(self._job_for), cache(self._written)

    def __getitem__(self, problem: Problem) -> Price:
        return self.known.get(problem, Price())

    @property
    def rows(self) -> list[Row]:
        """Of the jobs that the known prices rest on."""
        return list({row["job"]: row for problem in self.known for row in self._rows_of(problem)}.values())

    def total(self, problems: Iterable[Problem]) -> float:
        return sum(self[problem].value for problem in problems)

    def floor(self, problem: Problem) -> float:
        """Its own, or that of a problem with less works."""
        seen, floor = self._inherited.get(problem, (0, 0))
        for other in self._news[seen:]:
            if self.known[other].floor > floor and (other == problem or self.days.relaxes(other, problem)):
                floor = self.known[other].floor
        self._inherited[problem] = len(self._news), floor
        return floor

    def is_running(self, problem: Problem) -> bool:
        return self._job(problem).works in self._running

    def needs(self, request: Request) -> bool:
        """Whether a job could tell more than the folder knows."""
        problem, limit, cutoff = request
        if not (rows := self._rows_of(problem)):
            return True
        price = self._learn(problem)
        if limit is None:  # a rough search goes on until it has a timetable, or to the whole time limit
            limit = self.days.options.settings.time_limit
            return not price.row and not any(_settles(row, limit, inf) for row in rows)
        if price.proved or any(_settles(row, limit, cutoff) for row in rows):
            return False
        hope = _LEAST_LOSS * price.value if self.for_passengers and price.row else 0
        return max(self.floor(problem), hope) < cutoff - SAME

    def is_open(self, request: Request) -> bool:
        return not self.is_running(request.problem) and self.needs(request)

    def expect(self, jobs: int) -> None:
        self._expected = self._done + jobs
        self._on_progress(self._done, max(self._expected, self._done + 1))

    def finish(self) -> None:
        self._on_progress(self._done, self._done)

    def survey(self, problems: Iterable[Problem]) -> None:
        """A rough timetable for each. A worker goes from one to the next, so that it starts from a neighbour's."""
        wanted = list(dict.fromkeys(problems))
        self.expect(sum(self.needs(Request(problem)) for problem in wanted))
        self.work(partial(next, self._in_chains(wanted), None))
        for problem in wanted:
            self._learn(problem)

    def work(self, next_request: Callable[[], Request | None]) -> None:
        """Asks for a request whenever a worker is free, until there is none and no job runs."""

        def next_job() -> tuple[Study, Job] | None:
            return self._started(request) if (request := next_request()) else None

        for job, row in self.workers.run(next_job):
            if row["status"] == "refused":
                raise InputError(row["note"])
            self._rows[row["works"]].append(row)
            self._learn(self._running.pop(str(job.works)))
            self._done += 1
            self.expect(self._expected - self._done)

    def _in_chains(self, problems: Sequence[Problem]) -> Iterator[Request]:
        count, chains = len(problems), self.workers.at_once
        left = [list(problems[count * n // chains : count * (n + 1) // chains]) for n in range(chains)]
        latest: dict[int, Problem] = {}
        while any(left):
            idle = [n for n in range(chains) if left[n] and not (n in latest and self.is_running(latest[n]))]
            # A worker whose own chain is done takes the longest from its far end.
            problem = left[idle[0]].pop(0) if idle else max(left, key=len).pop()
            if self.is_open(Request(problem)):
                latest |= dict.fromkeys(idle[:1], problem)
                yield Request(problem)

    def _rows_of(self, problem: Problem) -> list[Row]:
        return self._rows[str(self._job(problem).works)]

    def _learn(self, problem: Problem) -> Price:
        if (price := _price(self._rows_of(problem), self.for_passengers)) != self.known.get(problem):
            self.known[problem] = price
            self._news.append(problem)
        return price

    def _started(self, request: Request) -> tuple[Study, Job]:
        (problem, limit, cutoff), options = request, self.days.options
        job, instance = self._job(problem), self.days.instance(problem)
        overlay = Overlay(fix=instance.overlay.fix, depots=instance.overlay.depots, replacement=instance.replacement)
        setting = replace(instance, overlay=overlay, removed=(), added=())
        write_file(self.workers.out / str(job.works), works_yaml(setting))
        stops = sum(len(service.route) for service in instance.services)
        thorough = self.for_passengers and limit is not None
        job = replace(
            job,
            start=self._start(problem),
            time_limit=float(limit or job.time_limit),
            rough=None if limit else round(_ROUGH_SECONDS * max(stops / _ROUGH_STOPS, 1), 1),
            cutoff=None if cutoff == inf or self.for_passengers else round(cutoff, 4),
            minimise="passengers" if thorough else "costs",
        )
        self._running[str(job.works)] = problem
        return replace(self._study, options=_overruling(options, instance)), normal(job)

    def _start(self, problem: Problem) -> str:
        """Its own best timetable, or else a neighbour's. Even the plan gives a better first one than no start does."""
        solved = {other: own.row["folder"] for other, own in self.known.items() if own.row and own.row["folder"]}
        for other in sorted(solved, key=lambda other: -_likeness(problem, other)):
            if _likeness(problem, other) > _NEIGHBOUR and (self.workers.out / solved[other] / SOLUTION).is_file():
                return f"{solved[other]}/{SOLUTION}"
        return PLAN

    def _job_for(self, problem: Problem) -> Job:
        """All problems of a day in which it runs as planned have one job."""
        job, free = self._plan_job(problem.day), self.days.is_free(problem)
        works = ["free"] if free else sorted(repr((own.site, own.start, own.end)) for own in problem.possessions)
        name = digest_of(" ".join([job.inputs, *works]).encode())
        return replace(job, works=f"{WINDOWS}/{name}.yaml")

    def _written(self, day: date) -> Job:
        """Writes the day's plan and its demand. The digest has all that a price depends on, but for the possessions."""
        plan, options = self.days.plans[day], self.days.options
        # An instance must have the sets that its plan needs; only the works file can say that it has fewer.
        depots = laid_over(plan.depots, (replace(own, sets=len(plan.services)) for own in plan.overlay.depots))
        text = instance_yaml(replace(plan, works=(), replacement=(), depots=depots))
        demand, settings = demand_text(plan), options.settings
        asked = options.stated, settings.gap, settings.seed, self._study.solvers, self._study.reports
        inputs = digest_of(f"{text}{demand}{works_yaml(plan)}{plan.replacement}{asked}".encode())
        job = replace(Job.of(f"{PLANS}/{inputs}.yaml", options), inputs=inputs)
        write_file(self.workers.out / job.instance, text)
        if demand:
            job = replace(job, demand=f"{PLANS}/{inputs}-demand.csv")
            write_file(self.workers.out / job.demand, demand)
        return job


def _overruling(options: Options, day: Instance) -> Options:
    """A train that the planner overrules need not run every day."""
    return options._replace(keep=tuple(known(day, options.keep)), drop=tuple(known(day, options.drop)))


def _price(rows: Sequence[Row], for_passengers: bool) -> Price:
    if refuted := next((row for row in rows if row["status"] == "infeasible"), None):
        return Price(inf, inf, inf, refuted)
    value, floor = ("minutes_lost", "minutes_lost_bound") if for_passengers else ("objective", "bound")
    sound = [row for row in rows if row["status"] != "wrong"]
    least, bound = (max((float(row[key] or 0) for row in sound), default=0) for key in (floor, "bound"))
    if not (solved := [row for row in sound if row[value]]):
        return Price(inf, least, bound)
    best = min(reversed(solved), key=lambda row: float(row[value]))
    return Price(float(best[value]), min(least, float(best[value])), min(bound, float(best["objective"])), best)


def _settles(row: Row, limit: float, cutoff: float) -> bool:
    """Whether another job would only repeat that of this row."""
    if row["status"] == "timeout":
        return float(row["time_limit"]) >= limit
    if row["status"] not in ("feasible", "optimal"):
        return True
    in_time = not row["demand"] or float(row["time_limit"]) >= limit  # the search for passengers fills its time
    return not row["rough"] and in_time and float(row["cutoff"] or inf) >= cutoff - SAME


def _likeness(problem: Problem, other: Problem) -> float:
    """The share of their possessions' time that both have."""
    if problem.day != other.day:
        return 0
    pairs = ((a, b) for a in problem.possessions for b in other.possessions if a.site == b.site)
    shared = sum(max(min(a.end, b.end) - max(a.start, b.start), 0) for a, b in pairs)
    whole = sum(own.end - own.start for own in (*problem.possessions, *other.possessions))
    return 2 * shared / whole if whole else 1
