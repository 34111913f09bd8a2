"""When a search should stop."""

import atexit
import threading
from collections.abc import Callable
from math import inf
from time import monotonic
from typing import TypeVar

from ttapc.backends.protocol import Stopped

T = TypeVar("T")

_GRACE_SECONDS = 0.4
_LAST_SECONDS = 30


class Clock:
    """Says when to stop: at the time limit, or when the user interrupts."""

    spare = 0.0
    """It stops so many seconds before the limit, which are kept for what comes after."""

    def __init__(self, limit: float = inf, started: float | None = None) -> None:
        self.started = monotonic() if started is None else started
        self.deadline = self.started + limit
        self.interrupted = False

    def __call__(self) -> bool:
        return self.interrupted or time_left(self) <= 0

    @property
    def seconds(self) -> float:
        return monotonic() - self.started

    def run(self, work: Callable[[], T]) -> T:
        """Does the work on another thread, and raises `Stopped` soon after this clock says stop.

        On the main thread python-sat would take over Ctrl-C and leave its solver in a broken state,
        and a step of HiGHS that overruns would hold up the answer.
        """
        outcome: list[T] = []
        failure: list[BaseException] = []
        done = threading.Event()

        def attempt() -> None:
            try:
                outcome.append(work())
            except BaseException as error:
                failure.append(error)
            finally:
                done.set()

        give_up = inf
        thread = threading.Thread(target=attempt, name="ttapc-search", daemon=True)
        thread.start()
        while not done.is_set() and monotonic() < give_up:
            try:
                if not done.wait(0.05) and self():
                    give_up = min(give_up, monotonic() + _GRACE_SECONDS)
            except KeyboardInterrupt:
                self.interrupted = True
        if failure:
            raise failure[0]
        if not outcome:
            _raise_in(thread, Stopped)
            atexit.register(thread.join, _LAST_SECONDS)  # Python aborts if it shuts down under a solver's call
            raise Stopped
        return outcome[0]


def _raise_in(thread: threading.Thread, error: type[Exception]) -> None:
    """At its next step in Python. Left to itself, it would halve the speed at which the answer is written."""
    import ctypes

    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread.ident or 0), ctypes.py_object(error))


class Share(Clock):
    """It stops after so many seconds, or when the whole does."""

    def __init__(self, whole: Clock, seconds: float) -> None:
        super().__init__(min(seconds, time_left(whole)))
        self._whole = whole

    def __call__(self) -> bool:
        if self.interrupted or self._whole.interrupted:  # Ctrl-C is for both, whichever hears it
            self.interrupted = self._whole.interrupted = True
        return super().__call__() or self._whole()


class Watch(Clock):
    """It stops when this halt says so."""

    def __init__(self, halt: Callable[[], bool]) -> None:
        super().__init__()
        self._halt = halt

    def __call__(self) -> bool:
        return self._halt()


class Until(Clock):
    """The same time as the whole, but it also stops when this halt says so."""

    def __init__(self, whole: Clock, halt: Callable[[], bool]) -> None:
        super().__init__(time_left(whole) + whole.seconds, whole.started)
        self._whole, self._halt = whole, halt

    def __call__(self) -> bool:
        return self._whole() or self._halt()


def time_left(clock: Clock) -> float:
    return clock.deadline - clock.started - clock.seconds - clock.spare
