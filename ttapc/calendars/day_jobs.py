"""A calendar's distinct days as the jobs of a study."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path

from ttapc.backends.registry import Entry
from ttapc.calendars.folder import DAYS
from ttapc.calendars.period_jobs import demand_text, digested, outcome
from ttapc.calendars.spells import Outcome
from ttapc.formats.files.output import write_file
from ttapc.formats.native.dump import instance_yaml
from ttapc.formats.native.solution import read_solution
from ttapc.model.dates import Adjusted
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance
from ttapc.model.names import find_services
from ttapc.model.timetable import as_run
from ttapc.planning.options import OF_TRAINS, Options
from ttapc.planning.result import SOLUTION
from ttapc.study.job import Job, digest_of
from ttapc.study.plan import Study, normal
from ttapc.study.results import Row


class DayJobs:
    """A solver for `Dates`. The folder gets each problem as an instance, which `ttapc run` can take up."""

    def __init__(
        self,
        folder: Path,
        options: Options,
        solvers: Iterable[Entry],
        run: Callable[[Sequence[Study]], Mapping[str, Row]],
        with_demand: Callable[[Instance], Instance] = lambda day: day,
    ) -> None:
        self._folder, self._options, self._with_demand = folder, options, with_demand
        self._solvers, self._run = tuple(solvers), run
        self.rows: dict[date, Row] = {}

    def __call__(self, problems: Mapping[date, Instance]) -> dict[date, Adjusted | None]:
        jobs, studies, stated = dict[date, Job](), defaultdict[Options, list[Job]](list), digested(self._options)
        for day, problem in problems.items():
            # A train that the planner overrules need not run every day.
            overrules = {verb: known(problem, names) for verb, names in stated.items() if verb in OF_TRAINS}
            jobs[day] = self._written(day, problem, json.dumps(stated | overrules))
            studies[self._options.given(overrules)].append(jobs[day])
        path = self._folder.absolute() / DAYS
        rows = self._run([Study("", path, tuple(own), self._solvers, True, shared) for shared, own in studies.items()])
        self.rows |= {day: rows[job.id] for day, job in jobs.items()}
        return {day: self._answer(self.rows[day], problem) for day, problem in problems.items()}

    def outcomes(self) -> dict[date, Outcome]:
        return {day: outcome(self._folder, row) for day, row in self.rows.items()}

    def _written(self, day: date, problem: Instance, stated: str) -> Job:
        job = Job.of(f"{DAYS}/{day}.yaml", self._options)
        text = instance_yaml(replace(problem, name=f"{problem.name}, {day} and the days like it", day=day))
        write_file(self._folder / job.instance, text)
        if demand := demand_text(self._with_demand(problem)):
            job = replace(job, demand=f"{DAYS}/{day}-demand.csv")
            write_file(self._folder / job.demand, demand)
        return normal(replace(job, inputs=digest_of((text + stated + demand).encode())))

    def _answer(self, row: Row, problem: Instance) -> Adjusted | None:
        if not row["folder"]:
            return None
        solution = read_solution(self._folder / row["folder"] / SOLUTION, problem)
        return Adjusted(as_run(problem, solution), solution.timetable)


def known(instance: Instance, words: Iterable[str]) -> list[str]:
    """Those that name one of its trains or series."""
    found = []
    for word in words:
        with suppress(InputError):
            find_services(instance, word)
            found.append(word)
    return found
