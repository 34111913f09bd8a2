"""What a search has found so far, and whether it should stop."""

import atexit
import threading
from collections.abc import Callable
from dataclasses import astuple, dataclass
from math import inf
from time import monotonic
from typing import NamedTuple, TypeVar

from ttapc.backends.protocol import Stopped
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope
from ttapc.model.timetable import Progress

T = TypeVar("T")

_GRACE_SECONDS = 0.7
_LAST_SECONDS = 30


class Infeasible(Exception):
    """No timetable exists, because none exists for this scope."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope


class Iteration(NamedTuple):
    """One round of the feedback loop."""

    mus_size: int
    services: tuple[str, ...]
    place: str
    cancelled: tuple[str, ...]
    seconds: float


@dataclass
class Statistics:
    solver_calls: int = 0
    lp_solves: int = 0
    variables: int = 0
    clauses: int = 0
    mus_seconds: float = 0
    confirmations: int = 0
    """How often a solver program confirmed that a question is unsatisfiable."""

    def __add__(self, other: "Statistics") -> "Statistics":
        total = Statistics(*map(sum, zip(astuple(self), astuple(other), strict=True)))
        total.clauses, total.variables = max((self.clauses, self.variables), (other.clauses, other.variables))
        return total

    def formula(self, variables: int, clauses: int) -> None:
        """Keeps the size of the largest."""
        self.clauses, self.variables = max((self.clauses, self.variables), (clauses, variables))


class Clock:
    """Says when to stop: at the time limit, or when the user interrupts."""

    def __init__(self, limit: float = inf, started: float | None = None) -> None:
        self.started = monotonic() if started is None else started
        self.deadline = self.started + limit
        self.interrupted = False

    def __call__(self) -> bool:
        return self.interrupted or monotonic() >= self.deadline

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
                if not done.wait(0.1) and self():
                    give_up = min(give_up, monotonic() + _GRACE_SECONDS)
            except KeyboardInterrupt:
                self.interrupted = True
        if failure:
            raise failure[0]
        if not outcome:
            atexit.register(thread.join, _LAST_SECONDS)  # Python aborts if it shuts down under a solver's call
            raise Stopped
        return outcome[0]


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


def time_left(clock: Clock) -> float:
    return clock.deadline - clock.started - clock.seconds


class Tracker:
    """Strategies hand their timetables and bounds in here, so that a stop at any moment loses nothing."""

    def __init__(self, network: Network, clock: Clock, on_progress: Callable[[Progress], None] | None = None) -> None:
        self.network, self.clock = network, clock
        self.best: Adjustment | None = None
        self.cost = inf
        self.bound = 0.0
        self.course: list[Progress] = []
        self.iterations: list[Iteration] = []
        self.statistics = Statistics()
        self.audits: list[Callable[[], str | None]] = []
        """For each MUS, a check that says what is wrong with it. Only studies take the time to run them."""
        self.on_progress = on_progress

    def offer(self, adjustment: Adjustment) -> None:
        """A timetable for the whole network that breaks no rule. It replaces one that is no cheaper."""
        cost = adjustment.cost(self.network)
        if cost < self.cost + self.network.tolerance:
            self.best, self.cost = adjustment, cost
            self._report()

    def prove(self, bound: float) -> None:
        if bound > self.bound:
            self.bound = bound
            self._report()

    def within(self, gap: float) -> bool:
        """Whether the best timetable is proved to be within this fraction of the optimum."""
        return min(self.cost * (1 - gap), self.cost - self.network.tolerance) <= self.bound

    def _report(self) -> None:
        best = None if self.best is None else round(self.cost, 6)
        moment = Progress(self.clock.seconds, best, round(min(self.bound, self.cost), 6))
        if not self.course or self.course[-1][1:] != moment[1:]:
            self.course.append(moment)
            if listener := self.on_progress:
                listener(moment)
