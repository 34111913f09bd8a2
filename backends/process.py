"""Running a solver program: no shell, and nothing left behind."""

import os
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, NamedTuple

from ttapc.backends.protocol import BackendError, Halt, Stopped

POLL_SECONDS = 0.05
_MOST_OUTPUT = 2**30


class Finished(NamedTuple):
    status: int
    output: str
    errors: str

    def failure(self, name: str, what: str) -> BackendError:
        how = f"was killed by signal {-self.status}" if self.status < 0 else f"{what} (exit status {self.status})"
        last = [line for line in (self.errors or self.output).splitlines() if line.strip() and line[:2] != "c "]
        return BackendError(f"{name} {how}" + (f"; it said {last[-1][:120]!r}" if last else ""))


def start(
    command: Sequence[str],
    stdin: int = subprocess.DEVNULL,
    stdout: int | IO[bytes] = subprocess.DEVNULL,
    stderr: int | IO[bytes] = subprocess.DEVNULL,
    folder: Path | None = None,
    environment: Mapping[str, str] | None = None,
) -> subprocess.Popen[bytes]:
    """In a process group of its own, so that a wrapper script's children end with it."""
    try:
        group = 0 if os.name == "posix" else None
        return subprocess.Popen(
            command, stdin=stdin, stdout=stdout, stderr=stderr, cwd=folder, env=environment, process_group=group
        )
    except OSError as error:
        raise BackendError(f"cannot start {command[0]}: {error.strerror}") from None


def end(process: subprocess.Popen[bytes]) -> None:
    with suppress(OSError):
        if os.name == "posix":
            os.killpg(process.pid, signal.SIGKILL)
        else:
            process.kill()
    process.wait()


def run_program(command: Sequence[str], folder: Path, halt: Halt) -> Finished:
    if halt():
        raise Stopped
    with tempfile.TemporaryFile(dir=folder) as output, tempfile.TemporaryFile(dir=folder) as errors:
        process = start(command, stdout=output, stderr=errors, folder=folder)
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
        output.seek(0)
        errors.seek(0)
        return Finished(
            process.returncode, output.read().decode(errors="replace"), errors.read().decode(errors="replace")
        )


@contextmanager
def scratch() -> Iterator[Path]:
    """A folder for one call's files."""
    try:
        with tempfile.TemporaryDirectory(prefix="ttapc-") as folder:
            yield Path(folder)
    except OSError as error:
        raise BackendError(f"cannot write the solver's files: {error.strerror}; set TMPDIR to another folder") from None
