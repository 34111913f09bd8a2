"""What a command leaves behind on the terminal: its words and its exit status, after errors and signals too."""

import errno
import gc
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from types import FrameType
from typing import TYPE_CHECKING, Any, NoReturn, TextIO

if TYPE_CHECKING:
    from ttapc.loop.clock import Clock

BROKEN, BAD_INPUT, NOT_IN_TIME, BACKEND_FAILED, INTERRUPTED = 1, 2, 3, 4, 130

_MOST_FAULTS = 100
_CONTROL = {code: "?" for code in (*range(32), *range(127, 160)) if code != ord("\n")}


def say(*lines: object) -> None:
    _write(sys.stdout, lines)


def warn(*lines: object) -> None:
    _write(sys.stderr, lines)


def leave(status: int, *lines: object) -> NoReturn:
    warn(*lines)
    raise SystemExit(status)


def wrote(paths: Sequence[Path]) -> str:
    """A line about files in one folder."""
    names = [path.name for path in paths if path.suffix != ".svg"]
    drawn = len(paths) - len(names)
    diagrams = f" and {drawn} diagram{'s' if drawn > 1 else ''}" if drawn else ""
    return f"Wrote {', '.join(names)}{diagrams} to {paths[0].parent}"


def silence_libraries() -> None:
    """What a loaded solver prints must not get into the answer, so only Python keeps the standard output."""
    with suppress(OSError, AttributeError, ValueError):
        sys.stdout.flush()
        own = open(os.dup(1), "w", encoding=sys.stdout.encoding)  # noqa: PTH123, SIM115
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        sys.stdout = own


def _write(stream: TextIO | None, lines: tuple[object, ...]) -> None:
    """A reader that has gone away is no reason to stop: the files matter more than the words."""
    if stream is None:
        return
    text = "".join(f"{line}\n" for line in lines).translate(_CONTROL)
    encoding = stream.encoding or "utf-8"
    if not encoding.lower().startswith("utf"):
        text = text.replace("–", "-").encode(encoding, "replace").decode(encoding)
    try:
        stream.write(text.encode("utf-8", "replace").decode())
        stream.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        closed = isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL)
        if stream is sys.stdout and not closed:
            leave(BAD_INPUT, f"error: cannot write to the standard output: {error.strerror}")


@contextmanager
def stopping_gently(clock: "Clock") -> Iterator[None]:
    """Inside, a signal only stops the clock, so that what has been found is still checked and written."""
    before = _handle_signals(lambda *_: setattr(clock, "interrupted", True))
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _handle_signals(handler: Callable[[int, FrameType | None], object]) -> dict[int, Any]:
    """Returns the earlier handlers. A signal that the caller has us ignore, as nohup does, stays ignored."""
    numbers = (getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name))
    return {n: signal.signal(n, handler) for n in numbers if signal.getsignal(n) != signal.SIG_IGN}


def run_to_exit(command: Callable[[], object]) -> NoReturn:
    from ttapc.backends.protocol import BackendError
    from ttapc.model.errors import InputError

    _handle_signals(signal.default_int_handler)
    status = 0
    try:
        command()
    except SystemExit as error:
        status = error.code if isinstance(error.code, int) else int(error.code is not None)
    except KeyboardInterrupt:
        status = INTERRUPTED
    except InputError as error:
        warn(*(f"error: {fault}" for fault in error.faults[:_MOST_FAULTS]))
        if more := error.faults[_MOST_FAULTS:]:
            warn(f"... and {len(more):,} more")
        status = BAD_INPUT
    except BackendError as error:
        warn(f"error: {error}")
        status = BACKEND_FAILED
    except MemoryError:
        warn("error: out of memory; lower --max-deviation, or give a --region")
        status = BACKEND_FAILED
    if any(thread.name == "ttapc-search" for thread in threading.enumerate()):
        # A solver that is still inside a call would hold up the interpreter's shutdown, or crash it.
        with suppress(OSError, AttributeError):
            sys.stdout.flush()
        os._exit(status)
    gc.freeze()  # spares the shutdown a last collection over the whole network
    sys.exit(status)
