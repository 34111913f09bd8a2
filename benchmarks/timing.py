"""Whole-process times of `ttapc run`: starting Python, reading, searching, checking and the report all count.

The levers do not: they come after the answer is written, and only one strategy tries them.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

from known import check

# -P keeps the working folder off the path, so that what is timed is the installed ttapc.
TTAPC = sys.executable, "-P", "-m", "ttapc"
CLUSTERED_MIP = "--strategy", "mip"
WHOLE_MIP = *CLUSTERED_MIP, "--without", "clusters"
EARLY_SECONDS = 10
_REPEAT_BELOW_SECONDS = 15


class Run(NamedTuple):
    seconds: float
    megabytes: float
    status: str = "none"
    objective: float | None = None
    bound: float | None = None
    first: float | None = None
    """When the first valid timetable was there."""
    bests: tuple[tuple[float, float], ...] = ()
    """The seconds and the objective of each timetable."""
    lost: float | None = None
    least_lost: float | None = None

    @property
    def cell(self) -> str:
        """The time, or what had been reached when it ran out."""
        if self.status in ("optimal", "infeasible"):
            return f"{self.seconds:.1f} s"
        return "none" if self.objective is None else f"({self.objective:,.0f} ≥ {self.bound:,.0f})"

    @property
    def early(self) -> float | str:
        """The objective after `EARLY_SECONDS`."""
        return min((best for seconds, best in self.bests if seconds <= EARLY_SECONDS), default="none")

    @property
    def proof(self) -> str:
        if self.status == "optimal":
            return "proved"
        return f"{self.bound:.1f}, a gap of {1 - self.bound / self.objective:.1%}" if self.objective else ""


def timed(arguments: Sequence[object], limit: float, repeats: int = 1) -> Run:
    """The median of the repeats. A long run is not repeated."""
    runs = [_once(arguments, limit)]
    runs += [_once(arguments, limit) for _ in range(repeats - 1) if runs[0].seconds < _REPEAT_BELOW_SECONDS]
    return runs[0]._replace(seconds=median(run.seconds for run in runs))


def _once(arguments: Sequence[object], limit: float) -> Run:
    with tempfile.TemporaryDirectory() as out:
        command = [*TTAPC, "run", *map(str, arguments), "--time-limit", str(limit), "--no-levers", "--out", out]
        started = perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        megabytes = wait(process)
        run = Run(perf_counter() - started, megabytes)
        if process.returncode not in (0, 1, 3):
            sys.exit(f"exit status {process.returncode}: {' '.join(command)}")
        if process.returncode == 1:
            check(arguments, None, None)
        if process.returncode:
            return run._replace(status="infeasible" if process.returncode == 1 else "none")
        solution, search = (json.loads(Path(out, name).read_bytes()) for name in ("solution.json", "search.json"))
        bests = tuple((moment["seconds"], moment["best"]) for moment in search["course"] if moment["best"] is not None)
        outcome = solution["status"], solution["objective"], solution["bound"]
        check(arguments, *outcome[1:])
        lost = solution.get("journeys", {}).get("minutes_lost"), solution.get("minutes_lost_bound")
        return Run(run.seconds, megabytes, *outcome, bests[0][0], bests, *lost)


def wait(process: subprocess.Popen[bytes]) -> float:
    """Its peak memory in MB, which Windows does not give for a process that has ended."""
    if sys.platform == "win32":
        process.wait()
        return float("nan")
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def header(*titles: str) -> None:
    row(titles)
    row(["---"] * len(titles))


def row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
