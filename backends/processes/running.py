"""Running a program: no shell, and nothing left behind."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple

from ttapc.backends.protocol import BackendError, Halt, Stopped

if TYPE_CHECKING:
    import psutil

POLL_SECONDS = 0.05
WINDOWS = sys.platform == "win32"

_MOST_OUTPUT = 2**30
_DYING_SECONDS = 2
_WINDOWS_ERRORS = 0xC0000000


class Finished(NamedTuple):
    status: int
    output: str
    errors: str

    def failure(self, name: str, what: str) -> BackendError:
        how = f"was killed by signal {-self.status}" if self.status < 0 else f"{what} (exit status {self.status})"
        if self.status >= _WINDOWS_ERRORS:
            how = f"crashed with Windows error 0x{self.status:X}"
        last = [line for line in (self.errors or self.output).splitlines() if line.strip() and line[:2] != "c "]
        return BackendError(f"{name} {how}" + (f"; it said {last[-1][:120]!r}" if last else ""))


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def fits(command: Sequence[str]) -> bool:
    """Whether the command line is short enough for Windows, where cmd.exe runs batch files and takes less."""
    most = 8_000 if command[0].lower().endswith((".bat", ".cmd")) else 32_000
    return not WINDOWS or len(subprocess.list2cmdline(command)) <= most


def start(
    command: Sequence[str],
    stdin: int = subprocess.DEVNULL,
    stdout: int | IO[bytes] = subprocess.DEVNULL,
    stderr: int | IO[bytes] = subprocess.DEVNULL,
    folder: Path | None = None,
    environment: Mapping[str, str] | None = None,
) -> subprocess.Popen[bytes]:
    """In a process group of its own, so that Ctrl-C reaches only us, and a wrapper script's children end with it."""
    if sys.platform == "win32":
        group, flags = None, subprocess.CREATE_NEW_PROCESS_GROUP
    else:
        group, flags = 0, 0
    try:
        return subprocess.Popen(
            command,
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            cwd=folder,
            env=environment,
            process_group=group,
            creationflags=flags,
        )
    except OSError as error:
        raise BackendError(f"cannot start {command[0]}: {error.strerror}") from None


def family(process: subprocess.Popen[bytes]) -> list["psutil.Process"]:
    """The process and then its descendants, while it runs."""
    if process.poll() is None:
        import psutil

        with suppress(psutil.Error):
            parent = psutil.Process(process.pid)
            return [parent, *parent.children(recursive=True)]
    return []


def end(process: subprocess.Popen[bytes]) -> None:
    """Descendants too: Windows cannot kill a group, and a child Python's solvers have groups of their own."""
    descendants = family(process)[1:]
    with suppress(OSError):
        if sys.platform == "win32" or WINDOWS:
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)
    if descendants:
        import psutil

        for member in descendants:
            with suppress(psutil.Error):
                member.kill()
        if WINDOWS:  # their files cannot be deleted until they are gone
            with suppress(psutil.Error):
                psutil.wait_procs(descendants, _DYING_SECONDS)
    process.wait()


def run_program(
    command: Sequence[str], folder: Path, halt: Halt, environment: dict[str, str] | None = None
) -> Finished:
    if halt():
        raise Stopped
    with tempfile.TemporaryFile(dir=folder) as output, tempfile.TemporaryFile(dir=folder) as errors:
        process = start(command, stdout=output, stderr=errors, folder=folder, environment=environment)
        # A timed wait polls, which would double the time of a short call; a thread wakes at once.
        waiter = threading.Thread(target=process.wait, daemon=True)
        try:
            waiter.start()
            while waiter.is_alive():
                waiter.join(POLL_SECONDS)
                if halt():
                    raise Stopped
                if os.fstat(output.fileno()).st_size + os.fstat(errors.fileno()).st_size > _MOST_OUTPUT:
                    raise BackendError(f"{command[0]} printed more than {_MOST_OUTPUT // 2**20} MB")
        finally:
            end(process)
        return Finished(process.returncode, text_of(output), text_of(errors))


def text_of(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read().decode(errors="replace").replace("\r\n", "\n")


@contextmanager
def scratch() -> Iterator[Path]:
    """A folder for one call's files."""
    try:
        folder = tempfile.mkdtemp(prefix="ttapc-")
        try:
            yield Path(folder)
        finally:  # on Windows a virus scanner may still hold a file, which is no reason to lose the answer
            shutil.rmtree(folder, ignore_errors=True)
    except OSError as error:
        raise BackendError(f"cannot write the solver's files: {error.strerror}; set TMPDIR to another folder") from None
