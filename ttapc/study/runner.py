"""Handing a study's jobs to an executor, and keeping each result as it comes."""

import re
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from ttapc.backends.protocol import BackendError, BackendMissing
from ttapc.formats.files.text import read_bytes
from ttapc.model.errors import Notify, quiet
from ttapc.model.limits import FORMULA_BYTES
from ttapc.planning.result import write_folder
from ttapc.study.job import Job, Order
from ttapc.study.plan import Study
from ttapc.study.results import RESULTS, Results, Row
from ttapc.study.supervisor import run_on_worker, run_order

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

    def _note(self, text: str) -> None:
        self.notify(f"note: {text}")


@contextmanager
def local_pool(at_once: int) -> Iterator[Pool]:
    """Each job is a process of its own already, so threads are enough to watch them."""
    stop, executor = threading.Event(), ThreadPoolExecutor(at_once)
    try:
        yield executor, partial(run_order, halt=stop.is_set)
    finally:
        stop.set()
        executor.shutdown(cancel_futures=True)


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
    executor, run = pool
    content = cache(lambda name: read_bytes(study.path.parent / name, FORMULA_BYTES) if name else b"")

    def order(job: Job) -> Order:
        files = content(job.instance), content(job.works)
        demand = content(job.demand) if job.demand in job.files else b""
        return Order(job, *files, study.solvers, study.solutions, study.options, demand, study.count)

    futures = {executor.submit(run, order(job)): job for job in study.jobs if job.id not in results.rows}
    for future in _as_completed(futures):
        job = futures.pop(future)
        try:
            findings = future.result()
        except (CancelledError, OSError) as error:
            raise BackendError(f"the cluster dropped a job ({error!r}); run the study again to resume") from None
        except Exception as error:  # such as a job that took every worker it was tried on down with it
            findings = {"status": "crashed", "note": repr(error)}
        if files := findings.pop("files", None):
            write_folder(out / _folder(job), files)
            findings["folder"] = _folder(job)
        yield results.add(job, findings)


def _as_completed(futures: Iterable[_Findings]) -> Iterator[_Findings]:
    """Wakes now and then: on Windows, Ctrl-C does not end a wait."""
    done, left = SimpleQueue[_Findings](), 0
    for future in futures:
        future.add_done_callback(done.put)
        left += 1
    for _ in range(left):
        finished = None
        while finished is None:
            with suppress(Empty):
                finished = done.get(timeout=_WAKE_SECONDS)
        yield finished


def _folder(job: Job) -> str:
    return "runs/" + re.sub(r"[^\w.-]", "_", f"{Path(job.works or job.instance).stem}-{job.id}")
