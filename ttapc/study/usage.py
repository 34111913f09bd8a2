"""The processor time and the memory that a job's process has used."""

import os
import sys
from contextlib import suppress
from pathlib import Path
from time import monotonic, process_time

from ttapc.loop.clock import Clock

_LOOK_SECONDS = 0.1


class CpuClock(Clock):
    """It counts CPU time from `spent`, with that of the solver programs that are still running."""

    def __init__(self, limit: float, spent: float) -> None:
        super().__init__(limit)
        self._spent, self._with_programs, self._looked = spent, 0.0, (monotonic(), process_time())

    @property
    def seconds(self) -> float:
        waited, worked = monotonic() - self._looked[0], process_time() - self._looked[1]
        if waited > _LOOK_SECONDS:
            self._looked = monotonic(), process_time()
            if worked < waited / 2:  # looking is slow, and a busy process is not waiting for a program
                self._with_programs = cpu_seconds() + _running_seconds()
        return max(cpu_seconds(), self._with_programs) - self._spent


def _running_seconds() -> float:
    import psutil

    total = 0.0
    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            total += sum(child.cpu_times()[:4])
    return total


def cpu_seconds() -> float:
    """Solver programs included, but on Windows, which does not add up the time of children."""
    times = os.times()
    return process_time() + times.children_user + times.children_system


def peak_mb() -> float:
    """This process's exact peak. The supervisor's samples add its solver programs."""
    if sys.platform == "win32":
        import psutil

        peak = psutil.Process().memory_info().peak_wset
    elif sys.platform == "darwin":
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    else:  # here ru_maxrss would start from the parent's
        peak = 0
        with suppress(OSError, IndexError):
            peak = 1024 * int(Path("/proc/self/status").read_bytes().split(b"VmHWM:")[1].split()[0])
    return float(peak) / 2**20
