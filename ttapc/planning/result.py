"""What a search returns, and the files that it makes."""

import hashlib
import json
import tempfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from ttapc.formats.duties import duties_csv
from ttapc.formats.files.output import Locked, Outputs
from ttapc.formats.files.text import Source, read_text
from ttapc.formats.native.dump import instance_document
from ttapc.formats.native.solution import read_solution, search_json, solution_json
from ttapc.formats.spreadsheet import timetable_csv
from ttapc.loop.tracker import Iteration, Statistics
from ttapc.model import checker
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance
from ttapc.model.network.derive import derive
from ttapc.model.network.rules import Network
from ttapc.model.sets.duties import duties
from ttapc.model.timetable import LossProgress, Progress, Solution, Timetable, cost, with_extra
from ttapc.model.words.explanation import Conflict
from ttapc.planning.counting import counted
from ttapc.report.findings.summary import Summary

FILES = SOLUTION, TIMETABLE, SEARCH, REPORT = "solution.json", "timetable.csv", "search.json", "report.html"
DUTIES = "duties.csv"


@dataclass(frozen=True)
class Result:
    """`status` is optimal, feasible, infeasible (see `conflict`), or unknown if the search stopped empty-handed."""

    status: str
    solution: Solution | None = field(repr=False)
    bound: float
    conflict: Conflict | None
    seconds: float
    interrupted: bool
    course: tuple[Progress, ...] = field(repr=False)
    iterations: tuple[Iteration, ...] = field(repr=False)
    statistics: Statistics = field(repr=False)
    network: Network = field(repr=False)
    audits: Sequence[Callable[[], str | None]] = field(default=(), repr=False)
    repaired: bool = False
    """Whether it is the least change to an edited timetable, whatever that costs."""

    @property
    def objective(self) -> float | None:
        return self.solution.objective if self.solution else None

    @property
    def minutes_lost(self) -> float | None:
        """By all passengers together, if there is a demand."""
        return self.solution.totals.minutes_lost if self.solution and self.solution.totals else None

    @cached_property
    def summary(self) -> Summary:
        """What is cancelled, turned and moved, in words."""
        if self.solution is None:
            raise InputError(f"there is no timetable: the status is {self.status}")
        return Summary(self.network, self.solution, self.course)

    def or_earlier(self, folder: Source) -> "Result":
        """Itself, unless the folder has a better timetable that the checker accepts for this problem.

        The earlier bound counts only if it was proved for this very problem: the instance may have been edited since.
        """
        instance, own, tolerance = self.network.instance, self.solution, self.network.tolerance
        if own is None or own.status == "optimal" or self.repaired:
            return self
        try:
            old = read_solution(Path(folder, SOLUTION), instance)
        except InputError:
            return self
        alike = (set(old.keep), set(old.drop), old.fixed) == (set(own.keep), set(own.drop), own.fixed)
        alike &= _wanted(old) == _wanted(own)
        if not alike or old.remove or old.add or checker.check(instance, old.timetable):
            return self
        instance = with_extra(instance, old.timetable)
        objective, bound = cost(instance, old.timetable).total, own.bound or 0
        with suppress(InputError):
            if self._seal(solution_json(instance, old)) in read_text(Path(folder, SEARCH)):
                bound = max(bound, old.bound or 0)
        if own.totals and own.least_lost is not None:
            return self._losing_less(old, replace(own, objective=objective), own.totals.minutes_lost, own.least_lost)
        same_bound = bound == (own.bound or 0)
        if objective > own.objective + tolerance or (objective > own.objective - tolerance and same_bound):
            return self
        status, bound = ("optimal", objective) if bound > objective - tolerance else ("feasible", bound)
        kept = replace(own, timetable=old.timetable, strategy=old.strategy, solvers=old.solvers)
        kept = counted(instance, replace(kept, status=status, objective=objective, bound=bound))
        course = (*self.course, Progress(self.seconds, objective, bound))
        return replace(self._with(kept), bound=bound, course=course, iterations=())

    def _losing_less(self, old: Solution, own: Solution, lost: float, floor: float) -> "Result":
        """The earlier timetable, if passengers lose less by it and no freight pays for that."""
        instance, timetable = with_extra(self.network.instance, old.timetable), old.timetable
        freight = (service.id for service in instance.services if service.kind != "passenger" and not service.extra)
        runs = (
            (timetable.runs(name, i), own.timetable.runs(name, i))
            for name in freight
            for i in range(len(timetable.times[name]))
        )
        if any(now and not then for then, now in runs):
            return self
        kept = counted(instance, replace(own, timetable=timetable, strategy=old.strategy, solvers=old.solvers), floor)
        if kept.totals is None or kept.totals.minutes_lost >= lost:
            return self
        course = (*self.course, LossProgress(self.seconds, kept.totals.minutes_lost, floor))
        return replace(self._with(kept), course=course)

    def _with(self, solution: Solution) -> "Result":
        """The network has the solution's extra trains."""
        instance, network = with_extra(self.network.instance, solution.timetable), self.network
        if instance is not network.instance:
            network = derive(instance, solution.keep, solution.drop, solution.fixed)
        return replace(self, status=solution.status, solution=solution, network=network)

    def _seal(self, solution: str) -> str:
        """Ties a solution's text to the problem that it was found for."""
        problem = instance_document(with_extra(self.network.instance, Timetable({})))
        return hashlib.sha256(json.dumps([problem, solution]).encode()).hexdigest()

    def write(self, folder: Source, *, report: bool = True, corridors: Sequence[Sequence[str]] = ()) -> list[Path]:
        """Writes the solution, its timetable and any duties as CSV, the record of the search and the report.

        It writes all of them or none. If an earlier file is locked, the error names a temporary folder with the new
        ones, so the search is not lost.
        """
        files = self.files(report=report, corridors=corridors)
        try:
            return write_folder(Path(folder), files)
        except Locked as error:
            (fault,) = error.faults
            with suppress(OSError, InputError):
                write_folder(spare := Path(tempfile.mkdtemp(prefix="ttapc-result-")), files)
                hint = f"{folder} is as it was; close the file, and copy this run's files from {spare}"
                fault = replace(fault, hint=hint)
            raise Locked(fault) from None

    def files(
        self, *, report: bool = True, corridors: Sequence[Sequence[str]] = (), back: tuple[str, str] | None = None
    ) -> dict[str, str]:
        """What `write` writes, by file name. The report links `back` with these words, to this address."""
        instance, solution = self.network.instance, self.summary.solution
        iterations = (iteration._asdict() for iteration in self.iterations)
        files = {
            SOLUTION: (text := solution_json(instance, solution)),
            **tables(instance, solution.timetable),
            SEARCH: search_json(self.seconds, self.course, iterations, self._seal(text)),
        }
        if report:
            from ttapc.report.documents.page import report_files

            files |= report_files([self.summary], corridors, back)
        return files


def tables(instance: Instance, timetable: Timetable) -> dict[str, str]:
    """The CSV files, by name."""
    files = {TIMETABLE: timetable_csv(instance, timetable)}
    if instance.depots:
        files[DUTIES] = duties_csv(instance, duties(instance, timetable))
    return files


def write_folder(folder: Path, files: dict[str, str], solution_follows: bool = False) -> list[Path]:
    """What was made of an earlier solution must not outlive it, nor an earlier diagram its report."""
    with Outputs() as outputs:
        for name, content in files.items():
            outputs.write(folder / name, content)
        if REPORT in files or SOLUTION in files or solution_follows:
            diagrams = (path for path in folder.glob("diagram-*.svg") if path.stem.removeprefix("diagram-").isdigit())
            names = [REPORT]
            if (folder / SOLUTION).exists():  # or else files of these names are someone else's
                names += [*FILES, DUTIES] if SOLUTION in files else [DUTIES] if solution_follows else []
            for stale in *(folder / name for name in names), *diagrams:
                if stale.name not in files and stale.is_file():
                    outputs.remove(stale)
    return [folder / name for name in files]


def _wanted(solution: Solution) -> set[object]:
    """Its shuttles and diversions. A timetable without one is cheaper, but is not what the planner asked for."""
    return {service.replaces or service.times for service in solution.timetable.extra if service.kind == "passenger"}
