"""Exit statuses, and how errors and signals become them."""

import gc
import os
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn, TextIO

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
        if stream is sys.stdout and not isinstance(error, BrokenPipeError):
            leave(BAD_INPUT, f"error: cannot write to the standard output: {error.strerror}")


def run_to_exit(command: Callable[[], object]) -> NoReturn:
    from ttapc.backends.protocol import BackendError
    from ttapc.model.errors import InputError

    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    status = 0
    try:
        command()
    except SystemExit as error:
        status = error.code if isinstance(error.code, int) else int(error.code is not None)
    except KeyboardInterrupt:
        status = INTERRUPTED
    except InputError as error:
        more = len(error.faults) - _MOST_FAULTS
        warn(*(f"error: {fault}" for fault in error.faults[:_MOST_FAULTS]), *[f"... and {more:,} more"] * (more > 0))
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
