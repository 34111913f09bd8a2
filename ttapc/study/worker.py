"""One job, in a process of its own. It sends its findings as it goes, and an empty message at the end.

A job on a formula is timed from the start of this process, so what only instances need is imported late.
"""

import gc
import shutil
import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, replace
from functools import cache, lru_cache, partial
from importlib import import_module
from itertools import chain
from math import inf
from pathlib import Path
from time import monotonic, sleep
from typing import TYPE_CHECKING, Any

from ttapc.backends.extractor import Extractor
from ttapc.backends.mus.extraction import correction_flaw, flaw, satisfiable
from ttapc.backends.mus.groups import Solvers
from ttapc.backends.processes.child import Link
from ttapc.backends.protocol import Backend, BackendError, BackendMissing, Stopped
from ttapc.backends.registry import Solver, find_entry
from ttapc.loop.clock import Clock
from ttapc.model.errors import InputError
from ttapc.research.muses import FormulaFile, Subject, found_sets
from ttapc.study.job import PLAN, Job, Order
from ttapc.study.usage import CpuClock, cpu_seconds, peak_mb

if TYPE_CHECKING:
    from ttapc.loop.tracker import Tracker
    from ttapc.model.instance import Instance
    from ttapc.model.timetable import Solution

INSTANCE, WORKS, START = "instance.yaml", "works.yaml", "start.json"
# Of an enumeration, about so many sets are checked and so many moments are kept.
_CHECKED, _MOMENTS = 100, 40
# A rough search takes its time at this gap. It takes more or less in proportion, but at least this share.
_ROUGH_GAP, _ROUGH_SHARE = 0.3, 0.5


class _Worker:
    """`phase` tells the supervisor when the timed part runs. Checking does not count, nor reading an instance."""

    def __init__(self, link: Link, order: Order, folder: Path, launched: float) -> None:
        self.link, self.order, self.folder, self.launched = link, order, folder, launched
        self.job, self.clock, self.findings = order.job, Clock(), dict[str, Any]()
        (folder / INSTANCE).write_bytes(order.instance)
        (folder / WORKS).write_bytes(order.works)
        link.wind_up = self.wind_up

    def run(self) -> None:
        try:
            job = self.job
            solver = find_entry(job.backend, self.order.solvers).load() if job.backend else None
            self.note(solver=solver.describe() if solver else "")
            for module in () if job.formula else ("loop.optimal", "loop.feedback", "loop.mip", "backends.rc2"):
                import_module(f"ttapc.{module}")
            import_module("pysat.solvers")
            self.verify((self.solve if job.mode == "run" else self.extract)(solver))
        except BackendMissing as error:
            self.note(status="missing", note=str(error))
        except BackendError as error:
            self.note(status="crashed", note=str(error))
        except InputError as error:
            self.note(status="refused", note=str(error).replace(str(self.folder / INSTANCE), self.job.instance))
        except MemoryError:
            self.note(status="memout")
        except Stopped:
            self.stop_timing(status="timeout")
        if self.link.orphaned.is_set():
            self.wind_up()

    def instance(self) -> "Instance":
        from ttapc.planning.reading import read

        works = self.folder / WORKS if self.job.works else None
        demand: str | Path | None = self.job.demand or None
        if self.order.demand:
            (demand := self.folder / f"demand{Path(self.job.demand).suffix}").write_bytes(self.order.demand)
        plan = _plan(self.folder / INSTANCE, self.order.instance) if self.job.start else self.folder / INSTANCE
        return read(plan, works, self.job.max_deviation, detailed=self.job.detailed, demand=demand)

    def start(self, instance: "Instance") -> "Solution | None":
        from ttapc.formats.native.solution import read_earlier
        from ttapc.model.checker import planned_timetable
        from ttapc.model.timetable import Solution

        if not self.job.start:
            return None
        (self.folder / START).write_bytes(self.order.start)
        earlier = planned_timetable(instance) if self.job.start == PLAN else read_earlier(self.folder / START, instance)
        return Solution(earlier, "feasible", 0)

    def subject(self) -> Callable[[], Subject]:
        """Reads an instance now; what it returns builds the formula, or reads it."""
        job = self.job
        if job.formula:
            return cache(self.file)
        from ttapc.model.network.derive import derive
        from ttapc.research.trains import Trains
        from ttapc.study.formulas import formula_of

        formula = formula_of(network := derive(self.instance()), job)
        self.note(variables=formula.pool.top, clauses=formula.size)
        return lambda: Trains(formula_of(network, job), job.granularity or "part")

    def file(self) -> FormulaFile:
        file = FormulaFile(self.folder / INSTANCE, seed=self.job.seed)
        self.note(variables=file.groups.variables, clauses=file.clauses)
        return file

    def extract(self, solver: Solver | None) -> Sequence[Callable[[], str | None]]:
        job, build = self.job, self.subject()
        corrections, smallest = job.mode == "mcs", job.mode == "smallest"
        count = 1 if job.mode == "mus" else self.order.count
        sets, moments, built = list[list[int]](), list[float](), list[float]()
        if not isinstance(solver, Backend):
            from ttapc.planning.solvers import sat_backend

            solver = sat_backend(solver)
        # An extractor that does the whole job is timed as a process of its own, on a file that is ready.
        alone = job.formula and job.mode == "mus" and job.mus in ("auto", "own")
        program = solver if alone and isinstance(solver, Extractor) and solver.extracts(build().groups) else None
        text = program.text(build().groups) if program else []
        self.start_timing(whole=job.formula and not program)
        solvers = Solvers(solver, self.clock)

        def finding(subject: Subject) -> Iterable[list[int]]:
            if program is None:
                return found_sets(subject, solvers, job.mus or "auto", corrections, smallest, count)
            solvers.other_calls += 1
            return [] if (found := program.ask(text, len(subject.groups.groups), self.clock)) is None else [found]

        def search() -> str:
            subject = build()
            built.append(self.clock.seconds)
            for found in finding(subject):
                sets[0 if smallest else len(sets) :] = [found]
                moments.append(self.clock.seconds)
            return "mcs" if corrections else "mus"

        try:
            status = self.clock.run(search)
        except Stopped:
            status = "timeout"
        found = list(sets)  # a solver that overran may still add to them
        self.stop_timing(
            status=status,
            solver_calls=solvers.calls,
            mus_count=len(found),
            mus_size=sum(map(len, found)) / len(found) if found else None,
            mus_seconds=self.clock.seconds - built[0] if built else None,
            found_at=_thinned(moments[: len(found)]) if job.mode in ("all", "mcs") else None,
        )
        if status != "timeout" and found == ([[]] if corrections else []):
            if not satisfiable(build().groups):
                return [lambda: "it calls an unsatisfiable formula satisfiable"]
            self.note(status="satisfiable", note="the formula has no conflict to extract")
            return []
        check = partial(correction_flaw if corrections else flaw, build().groups) if found else None
        return [partial(check, own) for own in found[:: 1 + len(found) // _CHECKED] if check]

    def solve(self, solver: Solver | None) -> Sequence[Callable[[], str | None]]:
        from ttapc.planning.result import SOLUTION
        from ttapc.planning.solving import Run

        job, instance = self.job, self.instance()
        solver = None if job.backend == "embedded" else solver  # as for `ttapc run`, it names no solver in particular
        # One core for each job, so that jobs side by side are timed fairly.
        options = job.options(self.order.options)._replace(backend=solver, threads=1)
        start, enough = self.start(instance), partial(_enough, job) if job.rough or job.cutoff else None
        self.start_timing()
        result = Run(options, self.clock, enough=enough).solve(instance, start)
        # The search for the least loss is meant to use its time.
        cut_short = result.status == "feasible" and self.clock() and job.minimise != "passengers"
        late = result.status == "unknown" or cut_short
        sizes = [iteration.mus_size for iteration in result.iterations]
        self.stop_timing(
            status="timeout" if late else result.status,
            objective=result.objective,
            bound=result.bound,
            mus_count=len(sizes),
            mus_size=sum(sizes) / len(sizes) if sizes else None,
            note=result.conflict.summary if result.conflict else "",
            **asdict(result.statistics),
        )
        if result.solution:
            self.note(
                cancelled=sum(row.parts for row in result.summary.cancelled),
                solver="; ".join(result.solution.solvers.values()),
                minutes_lost=result.minutes_lost,
                minutes_lost_bound=result.solution.least_lost,
            )
            if self.order.solutions:
                files = result.files(report=self.order.reports, back=self.order.back)
                self.note(files=files if self.order.reports else {SOLUTION: files[SOLUTION]})
        return result.audits

    def verify(self, audits: Sequence[Callable[[], str | None]]) -> None:
        if flaw := next(filter(None, (check() for check in audits)), None):
            self.note(status="wrong", verified="no", note=flaw)
        elif audits:
            self.note(verified="yes")

    def start_timing(self, whole: bool = False) -> None:
        """If `whole`, from the start of this process."""
        self.note(phase="timed")
        self._wall, self._cpu = (self.launched, 0.0) if whole else (monotonic(), cpu_seconds())
        limit = self.job.time_limit
        self.clock = CpuClock(limit, self._cpu) if self.job.time else Clock(limit, self._wall)
        self.clock.interrupted = self.link.orphaned.is_set()

    def stop_timing(self, **findings: Any) -> None:
        if self.findings.get("phase") == "timed":
            measured = {
                "wall_seconds": monotonic() - self._wall,
                "cpu_seconds": cpu_seconds() - self._cpu,
                "peak_mb": peak_mb(),
            }
            self.note(phase="checking", **measured, **findings)

    def note(self, **findings: Any) -> None:
        self.findings |= findings
        self.link.send(findings)

    def wind_up(self) -> None:
        self.clock.interrupted = True
        sleep(1)
        shutil.rmtree(self.folder, ignore_errors=True)


@lru_cache(1)
def _plan(path: Path, content: bytes) -> "Instance":
    """A process that is kept for further jobs reads the same `content` once, and derives much of it once."""
    from ttapc.formats.native.instance import read_instance

    return replace(read_instance(path), memo={})


def _enough(job: Job, tracker: "Tracker") -> bool:
    if tracker.best is None:
        return False
    if job.cutoff and tracker.bound >= job.cutoff:
        return True
    gap = 1 - tracker.bound / tracker.cost if tracker.cost else 0
    return tracker.clock.seconds > (job.rough or inf) * max(gap / _ROUGH_GAP, _ROUGH_SHARE)


def _thinned(moments: Sequence[float]) -> str:
    """As `count:seconds`, with the last one."""
    kept = range(len(moments) - 1, -1, -1 - len(moments) // _MOMENTS)
    return " ".join(f"{index + 1}:{moments[index]:.3f}" for index in reversed(kept))


def _work(link: Link, order: Order, folder: Path, launched: float) -> None:
    """A supervisor that keeps this process sends further orders. It may not if a solver is still at work here."""
    if order.job.start:  # as the command line does, since reading makes many objects and no cycles
        gc.set_threshold(1_000_000, 20, 100)
    for own in chain([order], link):
        _Worker(link, own, folder, launched).run()
        link.send({"idle": all(thread.name != "ttapc-search" for thread in threading.enumerate())})
        link.send({})
