"""A calendar's distinct days as the jobs of a study."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from ttapc.backends.registry import Entry
from ttapc.calendars.folder import DAYS
from ttapc.calendars.period_jobs import demand_text, outcome
from ttapc.calendars.spells import Outcome
from ttapc.formats.files.output import write_file
from ttapc.formats.native.dump import instance_yaml
from ttapc.formats.native.solution import read_solution
from ttapc.model.dates import Adjusted
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance
from ttapc.model.names import find_services
from ttapc.model.timetable import as_run
from ttapc.planning.result import SOLUTION
from ttapc.study.job import Job, digest_of
from ttapc.study.plan import Study, normal
from ttapc.study.results import Row


class DayJobs:
    """A solver for `Dates`. The folder gets each problem as an instance, which `ttapc run` can take up."""

    def __init__(
        self,
        folder: Path,
        pattern: Job,
        options: Mapping[str, Any],
        solvers: Iterable[Entry],
        run: Callable[[Sequence[Study]], Mapping[str, Row]],
        with_demand: Callable[[Instance], Instance] = lambda day: day,
    ) -> None:
        self._with_demand = with_demand
        self._folder, self._pattern, self._options = folder, pattern, options
        self._solvers, self._run = tuple(solvers), run
        self.rows: dict[date, Row] = {}

    def __call__(self, problems: Mapping[date, Instance]) -> dict[date, Adjusted | None]:
        jobs, studies = dict[date, Job](), defaultdict[str, list[Job]](list)
        for day, problem in problems.items():
            text = instance_yaml(replace(problem, name=f"{problem.name}, {day} and the days like it", day=day))
            # A train that the planner overrules need not run every day.
            overrules = {
                verb: known(problem, self._options[verb]) for verb in ("keep", "drop", "fix") if verb in self._options
            }
            options, file = json.dumps({**self._options, **overrules}), f"{DAYS}/{day}.yaml"
            write_file(self._folder / file, text)
            job = replace(self._pattern, instance=file)
            if demand := demand_text(self._with_demand(problem)):
                job = replace(job, demand=f"{DAYS}/{day}-demand.csv")
                write_file(self._folder / job.demand, demand)
            jobs[day] = normal(replace(job, inputs=digest_of((text + options + demand).encode())))
            studies[options].append(jobs[day])
        path = self._folder.absolute() / DAYS
        rows = self._run(
            [Study("", path, tuple(own), self._solvers, True, json.loads(o)) for o, own in studies.items()]
        )
        self.rows |= {day: rows[job.id] for day, job in jobs.items()}
        return {day: self._answer(self.rows[day], problem) for day, problem in problems.items()}

    def outcomes(self) -> dict[date, Outcome]:
        return {day: outcome(self._folder, row) for day, row in self.rows.items()}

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
