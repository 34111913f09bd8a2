"""What a search has found so far."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from ttapc.loop.clock import Clock
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope
from ttapc.model.timetable import Progress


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
        total = Statistics(*map(sum, zip(vars(self).values(), vars(other).values(), strict=True)))
        total.clauses, total.variables = max((self.clauses, self.variables), (other.clauses, other.variables))
        return total

    def formula(self, variables: int, clauses: int) -> None:
        """Keeps the size of the largest."""
        self.clauses, self.variables = max((self.clauses, self.variables), (clauses, variables))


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
