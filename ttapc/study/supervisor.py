"""Running one job under its limits, here or on a worker of a cluster."""

import os
import platform
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any

import psutil

from ttapc import __version__
from ttapc.backends.processes.child import Child, ChildEnded
from ttapc.backends.processes.running import WINDOWS, family, scratch
from ttapc.backends.protocol import Halt, Stopped, never
from ttapc.study.job import Order

_OVERRUN_SECONDS = 2
_LOOK_SECONDS = 1  # between two looks at a kept process, since each takes time from the jobs
# What is not limited by the wall clock may not hang either.
_UNTIMED_FACTOR, _UNTIMED_SECONDS = 5, 120


class KeptProcesses:
    """For jobs so short that starting a process would be much of each. Their times and memory are not for a study."""

    def __init__(self) -> None:
        self._idle = SimpleQueue[tuple[Child, ExitStack]]()

    def give(self, order: Order, stack: ExitStack) -> Child:
        """The process that has the order. The `stack` ends it."""
        try:
            child, ending = self._idle.get_nowait()
        except Empty:
            return _started(order, stack)
        stack.enter_context(ending)
        child.send(order)
        return child

    def take_back(self, child: Child, ending: ExitStack) -> None:
        self._idle.put((child, ending))

    def close(self) -> None:
        while not self._idle.empty():
            self._idle.get()[1].close()


def _started(order: Order, stack: ExitStack) -> Child:
    folder = stack.enter_context(scratch())
    variables = {"TMPDIR": str(folder), "OPENBLAS_NUM_THREADS": "1"}
    child = Child("its process", "ttapc.study.worker:_work", order, folder, monotonic(), **variables)
    return stack.enter_context(closing(child))


def run_order(order: Order, halt: Halt = never, kept: KeptProcesses | None = None) -> dict[str, Any]:
    """The findings. A time-out or a crash is one too."""
    job, findings = order.job, dict[str, Any]()
    since, looked, peak, ended = monotonic(), monotonic(), 0.0, dict[str, str]()

    def over_a_limit() -> bool:
        """The memory includes that of its solver programs."""
        nonlocal peak, looked
        if kept and monotonic() < looked + _LOOK_SECONDS:
            return halt()
        looked = monotonic()
        memory, phase = sum(map(_resident_mb, family(child.process))), findings.get("phase")
        if phase == "timed" or (memory > job.memory_limit and phase != "checking"):
            peak = max(peak, memory)
        allowed = job.time_limit + _OVERRUN_SECONDS
        allowed = allowed if phase == "timed" and not job.time else _UNTIMED_FACTOR * job.time_limit + _UNTIMED_SECONDS
        if memory > job.memory_limit or monotonic() - since > allowed:
            ended.update(status="memout" if memory > job.memory_limit else "timeout", note="")
        return bool(ended) or halt()

    with ExitStack() as stack:
        child = kept.give(order, stack) if kept else _started(order, stack)
        try:
            while news := child.receive(over_a_limit):
                findings |= news
                since = monotonic() if "phase" in news else since
        except ChildEnded as error:
            ended.update(status="crashed", note=str(error))
        except Stopped:
            if not ended:
                raise
        if findings.pop("idle", False) and kept and not ended and peak < job.memory_limit / 2:
            kept.take_back(child, stack.pop_all())
    findings["peak_mb"] = peak = max(peak, findings.get("peak_mb", 0))
    if findings.pop("phase", None) == "checking" and ended:
        ended = {"verified": "unfinished", "note": "the check of its MUSes did not finish"}
    findings |= ended
    if peak > job.memory_limit:
        findings["status"] = "memout"
    if findings["status"] == "timeout":
        findings.setdefault("cpu_seconds" if job.time else "wall_seconds", job.time_limit)
    return findings | {"machine": machine(), "ttapc": __version__}


def run_on_worker(order: Order) -> dict[str, Any]:
    """Dask only marks a running task as cancelled, as it does when the client has gone. The task must end itself."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    return run_order(order, lambda: task.state == "cancelled")


def machine() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = Path("/proc/cpuinfo").read_text().split("model name")[1].partition("\n")[0].strip("\t: ")
    memory = psutil.virtual_memory().total / 2**30
    software = f"{platform.system()}, Python {platform.python_version()}"
    return f"{processor}, {os.cpu_count()} cores, {memory:.0f} GB, {software}"


def _resident_mb(process: psutil.Process) -> float:
    """A child that has not yet become its program shares its parent's memory, and must not count it twice.

    Windows does not fork, and there a launcher's child may have its parent's command line for good.
    """
    with suppress(psutil.Error):
        parent = None if WINDOWS else process.parent()
        if parent is None or parent.cmdline() != process.cmdline():
            return float(process.memory_info().rss) / 2**20
    return 0
