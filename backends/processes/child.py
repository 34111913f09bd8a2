"""A function in a child Python, and the messages between it and its parent."""

import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from pkgutil import resolve_name
from typing import IO, Any

from ttapc.backends.processes import launch
from ttapc.backends.processes.running import POLL_SECONDS, Finished, end, start, text_of
from ttapc.backends.protocol import BackendError, Halt, Stopped, never

_PARENT_VARIABLE = "TTAPC_PARENT"
_PARENT_POLL_SECONDS = 0.2


class ChildEnded(BackendError):
    """It ended while its parent waited for a message."""


class Child:
    """Calls `module:function` with a `Link` and the arguments. Keywords are added to its environment."""

    def __init__(self, name: str, target: str, *arguments: object, **variables: str) -> None:
        first, (command, environment) = pickle.dumps(arguments), python_child(f"{__name__}:_serve", target)
        try:
            self._name, self._errors = name, tempfile.TemporaryFile()  # noqa: SIM115
        except OSError as error:
            raise BackendError(f"cannot start {name}: {error.strerror}; set TMPDIR to another folder") from None
        self.process = start(command, subprocess.PIPE, subprocess.PIPE, self._errors, None, environment | variables)
        assert self.process.stdin and self.process.stdout
        self._stdin, self._stdout, self._thread = self.process.stdin, self.process.stdout, ThreadPoolExecutor(1)
        self._started = self._thread.submit(_write, self._stdin, first)

    def send(self, message: object) -> None:
        """From this thread, since a solver here would keep any other from running."""
        self._started.result()
        _write(self._stdin, pickle.dumps(message))

    def receive(self, halt: Halt = never) -> Any:
        """The next message; one that is an exception is raised. A halt ends the child."""
        reply = self._thread.submit(pickle.load, self._stdout)
        while not wait([reply], POLL_SECONDS).done:
            if halt():
                end(self.process)
                raise Stopped
        try:
            message = reply.result()
        except (OSError, EOFError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):  # for its own exit status
                self.process.wait(1)
            end(self.process)
            failure = Finished(self.process.returncode, "", text_of(self._errors))
            raise ChildEnded(failure.failure(self._name, "ended without an answer")) from None
        if isinstance(message, Exception):
            raise message
        return message

    def hang_up(self) -> None:
        """Ends the messages to it."""
        with suppress(OSError):
            self._stdin.close()

    def close(self) -> None:
        end(self.process)
        self._thread.shutdown()  # the pipes can be closed only once it has let go
        self.hang_up()
        self._stdout.close()
        self._errors.close()


class Link:
    """A child's line to its parent. When that has gone, `orphaned` is set, `wind_up` is called, and the child ends."""

    def __init__(self, pipe: IO[bytes]) -> None:
        self._pipe, self._lock, self.orphaned = pipe, threading.Lock(), threading.Event()
        self.wind_up: Callable[[], None] = lambda: time.sleep(1)

    def send(self, message: object) -> None:
        with self._lock:
            _write(self._pipe, pickle.dumps(message))

    def __iter__(self) -> Iterator[Any]:
        """The parent's messages, until it hangs up."""
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            while True:
                yield pickle.load(sys.stdin.buffer)


def _write(pipe: IO[bytes], message: bytes) -> None:
    with suppress(OSError, ValueError):  # a dead process shows when it is read
        pipe.write(message)
        pipe.flush()


def _serve(target: str) -> None:
    link, status = Link(os.fdopen(os.dup(sys.stdout.fileno()), "wb")), 0
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what a solver prints must not get into the messages

    def watch() -> None:
        wait_for_parent()
        link.orphaned.set()
        link.wind_up()
        os._exit(1)

    try:
        function, arguments = resolve_name(target), next(iter(link))
        threading.Thread(target=watch, daemon=True).start()
        with suppress(Stopped):
            function(link, *arguments)
    except BackendError as error:
        link.send(error)
    except BaseException:
        traceback.print_exc()
        status = 1
    os._exit(status)  # a solver that overran may still be inside a call


def python_child(target: str, *arguments: str) -> tuple[list[str], dict[str, str]]:
    """The command and environment for `start`, to call `module:function` with these arguments in a child Python.

    The child loads this very ttapc, however it was installed, and whatever the working folder holds.
    """
    wanted = {"-P": True, "-E": sys.flags.ignore_environment, "-s": sys.flags.no_user_site}
    flags = [flag for flag in wanted if wanted[flag]]
    command = [sys.executable, *flags, launch.__file__, str(sys.modules["ttapc"].__file__), target, *arguments]
    return command, os.environ | {
        "PYTHONPATH": _absolute_only(os.environ.get("PYTHONPATH", "").split(os.pathsep)),
        launch.PATH_VARIABLE: _absolute_only(sys.path),
        _PARENT_VARIABLE: str(os.getpid()),
    }


def _absolute_only(entries: Sequence[str]) -> str:
    return os.pathsep.join(str(entry) for entry in entries if Path(entry).is_absolute())


def wait_for_parent() -> None:
    """In a `python_child`: returns once the process that started it has ended, however it ended.

    Waiting for the end of stdin will not do: on Windows, a thread that reads it makes `import numpy` hang.
    """
    # They differ where a launcher stands between the two, as in a virtual environment on Windows.
    starter, parent = int(os.environ[_PARENT_VARIABLE]), os.getppid()
    time.sleep(_PARENT_POLL_SECONDS)  # a short child is spared the import
    import psutil

    while psutil.pid_exists(starter) and os.getppid() == parent:
        time.sleep(_PARENT_POLL_SECONDS)
