"""Handing a study's jobs to an executor, and keeping each result as it comes."""

import re
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from ttapc.backends.protocol import BackendError, BackendMissing
from ttapc.formats.files.text import read_bytes
from ttapc.model.errors import Notify, quiet
from ttapc.model.limits import FORMULA_BYTES
from ttapc.planning.result import write_folder
from ttapc.study.job import PLAN, Job, Order
from ttapc.study.plan import Study
from ttapc.study.results import RESULTS, Results, Row
from ttapc.study.supervisor import KeptProcesses, run_on_worker, run_order

_CONNECT_SECONDS = 10
_WAKE_SECONDS = 0.2
_WORKER_POLL_SECONDS = 1
_Findings = Future[dict[str, Any]]
Pool = tuple[Executor, Callable[[Order], dict[str, Any]]]


@dataclass(frozen=True)
class Runner:
    """Runs so many jobs at once here, or else on the scheduler's cluster, and keeps their results in the folder."""

    folder: Path
    at_once: int
    scheduler: str | None
    notify: Notify
    on_progress: Callable[[int, int], None]
    """Hears how many jobs are done, and of how many."""

    def run(self, studies: Sequence[Study]) -> Results:
        """Jobs that the folder has results for are not run again."""
        jobs = [job for study in studies for job in study.jobs]
        results = Results(self.folder / RESULTS, jobs)
        done = sum(job.id in results.rows for job in jobs)
        self.notify(f"Jobs: {len(jobs)}" + (f", of which {done} are done already." if done else "."))
        self.on_progress(done, len(jobs))
        with dask_pool(self.scheduler, self._note) if self.scheduler else local_pool(self.at_once) as pool:
            rows = (row for study in studies for row in run_jobs(study, results, self.folder, pool))
            for finished, _ in enumerate(rows, done + 1):
                self.on_progress(finished, len(jobs))
        results.save()
        return results

    @contextmanager
    def workers(self, like: Job) -> Iterator["Workers"]:
        """For many short jobs `like` this one, of which each depends on those before it."""
        results = Results(self.folder / RESULTS, [like])
        with dask_pool(self.scheduler, self._note) if self.scheduler else local_pool(self.at_once, keep=True) as pool:
            yield Workers(results, self.folder, pool, self.at_once)
        results.save()

    def _note(self, text: str) -> None:
        self.notify(f"note: {text}")


@contextmanager
def local_pool(at_once: int, keep: bool = False) -> Iterator[Pool]:
    """Each job is a process already, so threads are enough to watch them. It can `keep` the process for the next."""
    stop, executor, kept = threading.Event(), ThreadPoolExecutor(at_once), KeptProcesses()
    try:
        yield executor, partial(run_order, halt=stop.is_set, kept=kept if keep else None)
    finally:
        stop.set()
        executor.shutdown(cancel_futures=True)
        kept.close()


@contextmanager
def dask_pool(address: str, notify: Notify = quiet) -> Iterator[Pool]:
    """Jobs wait for workers, since a cluster may start them on demand. Leaving it cancels the jobs."""
    try:
        from distributed import Client
    except ImportError:
        raise BackendMissing("--scheduler needs Dask: install ttapc's `dask` extra, here and on the workers") from None
    connect: Callable[..., Any] = Client
    try:
        client = connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise BackendError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    closed = threading.Event()

    def watch_workers() -> None:
        had_some = True
        with suppress(Exception):  # a lost scheduler shows in the jobs
            while not closed.wait(_WORKER_POLL_SECONDS):
                has_some = bool(client.nthreads())
                if had_some and not has_some:
                    notify(f"The cluster at {address} has no workers. The jobs wait until one joins; Ctrl-C gives up.")
                had_some = has_some

    threading.Thread(target=watch_workers, daemon=True).start()
    try:
        yield client.get_executor(pure=False), run_on_worker
    finally:
        closed.set()
        client.close()


def run_jobs(study: Study, results: Results, out: Path, pool: Pool) -> Iterator[Row]:
    """Runs the jobs that have no result yet."""
    waiting = iter([(study, job) for job in study.jobs if job.id not in results.rows])
    return (row for _, row in Workers(results, out, pool, len(study.jobs)).run(partial(next, waiting, None)))


@dataclass(frozen=True)
class Workers:
    """A pool that is given so many jobs `at_once`, and the `results` in the folder `out`."""

    results: Results
    out: Path
    pool: Pool
    at_once: int

    def run(self, next_job: Callable[[], tuple[Study, Job] | None]) -> Iterator[tuple[Job, Row]]:
        """Asks for a job whenever there is room, so it may depend on the results so far. Ends when none is left."""
        (executor, run), running, done = self.pool, dict[_Findings, Job](), SimpleQueue[_Findings]()
        content = cache(partial(read_bytes, most=FORMULA_BYTES))
        while True:
            while len(running) < self.at_once and (wanted := next_job()):
                running[future := executor.submit(run, _order(*wanted, content))] = wanted[1]
                future.add_done_callback(done.put)
            if not running:
                return
            job = running.pop(future := _next_finished(done))
            yield job, self._recorded(job, future)

    def _recorded(self, job: Job, future: _Findings) -> Row:
        try:
            findings = future.result()
        except (CancelledError, OSError) as error:
            raise BackendError(f"the cluster dropped a job ({error!r}); run the study again to resume") from None
        except Exception as error:  # such as a job that took every worker it was tried on down with it
            findings = {"status": "crashed", "note": repr(error)}
        if files := findings.pop("files", None):
            write_folder(self.out / _folder(job), files)
            findings["folder"] = _folder(job)
        return self.results.add(job, findings)


def _order(study: Study, job: Job, read: Callable[[Path], bytes]) -> Order:
    def content(name: str | None) -> bytes:
        return read(study.path.parent / name) if name else b""

    files = content(job.instance), content(job.works)
    demand, start = (
        content(job.demand if job.demand in job.files else ""),
        content(job.start if job.start != PLAN else ""),
    )
    back = study.home and (study.home[0], f"../../{study.home[1]}")  # from the job's own folder
    order = Order(job, *files, study.solvers, study.solutions, study.options, demand, study.count)
    return replace(order, start=start, reports=study.reports, back=back)


def _next_finished(done: SimpleQueue[_Findings]) -> _Findings:
    """Wakes now and then: on Windows, Ctrl-C does not end a wait."""
    while True:
        with suppress(Empty):
            return done.get(timeout=_WAKE_SECONDS)


def _folder(job: Job) -> str:
    return "runs/" + re.sub(r"[^\w.-]", "_", f"{Path(job.works or job.instance).stem}-{job.id}")
