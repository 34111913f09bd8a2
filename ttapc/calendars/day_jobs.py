"""A calendar's distinct days as the jobs of a study."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path

from ttapc.backends.registry import Entry
from ttapc.calendars.folder import DAYS, HOME
from ttapc.calendars.period_jobs import demand_text, digested, outcome
from ttapc.calendars.spells import Outcome
from ttapc.formats.files.output import write_file
from ttapc.formats.native.dump import instance_yaml, works_yaml
from ttapc.formats.native.solution import read_solution
from ttapc.levers import levers_for
from ttapc.model.dates import Adjusted
from ttapc.model.errors import InputError
from ttapc.model.instance import Bus, Instance, Overlay, Replacement, Shuttle
from ttapc.model.names import find_services
from ttapc.model.timetable import Solution, as_run
from ttapc.planning.options import OF_TRAINS, Options
from ttapc.planning.result import SOLUTION
from ttapc.study.job import Job, digest_of
from ttapc.study.plan import Study, normal
from ttapc.study.results import Row

_SHARE_FOR_LEVERS = 0.1


class DayJobs:
    """A solver for `Dates`. The folder gets each problem as an instance, which `ttapc run` can take up."""

    def __init__(
        self,
        folder: Path,
        options: Options,
        solvers: Iterable[Entry],
        run: Callable[[Sequence[Study]], Mapping[str, Row]],
        with_demand: Callable[[Instance], Instance] = lambda day: day,
        plans: Mapping[date, Instance] | None = None,
        replacement: Sequence[Replacement] = (),
    ) -> None:
        self._folder, self._options, self._with_demand = folder, options, with_demand
        self._solvers, self._run = tuple(solvers), run
        self._plans, self._replacement = plans or {}, replacement
        self.rows: dict[date, Row] = {}
        self.solved: dict[date, tuple[Instance, Solution]] = {}
        self.every: list[Row] = []
        """With those of days that had to be solved again, for the next run to find."""

    def __call__(self, problems: Mapping[date, Instance]) -> dict[date, Adjusted | None]:
        jobs, studies, stated = dict[date, Job](), defaultdict[Options, list[Job]](list), digested(self._options)
        problems = {day: replace(own, day=day, replacement=self._wanted(own)) for day, own in problems.items()}
        for day, problem in problems.items():
            # A train that the planner overrules need not run every day.
            overrules = {verb: known(problem, names) for verb, names in stated.items() if verb in OF_TRAINS}
            jobs[day] = self._written(day, problem, json.dumps(stated | overrules))
            studies[self._options.given(overrules)].append(jobs[day])
        path = self._folder.absolute() / DAYS
        study = Study("", path, (), self._solvers, True, home=HOME)
        rows = self._run([replace(study, jobs=tuple(own), options=shared) for shared, own in studies.items()])
        self.rows |= {day: rows[job.id] for day, job in jobs.items()}
        self.every += (self.rows[day] for day in jobs)
        return {day: self._answer(day, problem) for day, problem in problems.items()}

    def outcomes(self) -> dict[date, Outcome]:
        return {day: outcome(self._folder, row) for day, row in self.rows.items()}

    def best_lever(self, day: date) -> str:
        """For one of the days that were solved, in a small share of its time limit; or else what was tried."""
        problem, solution = self.solved[day]
        seconds = _SHARE_FOR_LEVERS * self._options.settings.time_limit
        levers = levers_for(self._with_demand(problem), solution, seconds)
        return levers.found[0].sentence if levers.found else " ".join(["Nothing was found.", *levers.notes])

    def _wanted(self, problem: Instance) -> tuple[Replacement, ...]:
        """A series need not run every day, and a day without works needs no replacement."""
        series = {service.series for service in problem.services}
        own = (wish for wish in self._replacement if isinstance(wish, Shuttle | Bus) or wish.series in series)
        return tuple(own) if problem.works else ()

    def _written(self, day: date, problem: Instance, stated: str) -> Job:
        job = Job.of(f"{DAYS}/{day}.yaml", self._options)
        usual, name = self._plans.get(day, problem).depots, f"{problem.name}, {day} and the days like it"
        text = instance_yaml(replace(problem, name=name, depots=usual))
        write_file(self._folder / job.instance, text)
        if moved := tuple(depot for depot in problem.depots if depot not in usual):
            # An instance has the sets that its plan needs; only a works file can say that some are elsewhere.
            works = works_yaml(replace(problem, overlay=Overlay(depots=moved)))
            job, text = replace(job, works=f"{DAYS}/{day}-sets.yaml"), text + works
            write_file(self._folder / str(job.works), works)
        if demand := demand_text(self._with_demand(problem)):
            job = replace(job, demand=f"{DAYS}/{day}-demand.csv")
            write_file(self._folder / job.demand, demand)
        return normal(replace(job, inputs=digest_of((text + stated + demand).encode())))

    def _answer(self, day: date, problem: Instance) -> Adjusted | None:
        if not (folder := self.rows[day]["folder"]):
            return None
        solution = read_solution(self._folder / folder / SOLUTION, problem)
        self.solved[day] = problem, solution
        return Adjusted(as_run(problem, solution), solution.timetable)


def known(instance: Instance, words: Iterable[str]) -> list[str]:
    """Those that name one of its trains or series."""
    found = []
    for word in words:
        with suppress(InputError):
            find_services(instance, word)
            found.append(word)
    return found
