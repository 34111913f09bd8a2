"""The OLL algorithm for MaxSAT, one question at a time on any backend. Costs that lie apart add up by themselves."""

from collections import Counter
from collections.abc import Mapping

from ttapc.backends.protocol import Session
from ttapc.compiler.clauses import Pool
from ttapc.compiler.counting import Tally
from ttapc.loop.tuning import DEFAULTS, Tuning


class Cores:
    """`weights` has what each literal costs where it is false, and no model costs less than `least`.

    Clauses may join the session between steps.
    """

    def __init__(self, session: Session, pool: Pool, weights: Mapping[int, int], tuning: Tuning = DEFAULTS) -> None:
        self.least, self._trims = 0, tuning.core_trims
        self._session, self._pool, self._weights = session, pool, +Counter(weights)
        self._sums: dict[int, tuple[Tally, int]] = {}
        self._threshold = max(self._weights.values(), default=0)
        self._found: list[tuple[list[int], int]] = []

    def step(self) -> bool | None:
        """True if the session's model costs `least`, False if there is no going on, and else None."""
        weights, session = self._weights, self._session
        wishes = [literal for literal, weight in weights.items() if weight >= self._threshold]
        answer = session.attempt(wishes)
        if answer and self._found:  # cores that share nothing are collected first, since sums slow the solver
            self._relax()
        elif answer and len(wishes) < len(weights):  # the heaviest wishes go first
            self._threshold = max(weight for weight in weights.values() if weight < self._threshold) // 2
        elif answer is False and (core := self._shrunk()):
            session.confirm(core)
            weight = min(weights[literal] for literal in core)
            weights -= Counter(dict.fromkeys(core, weight))
            self.least += weight
            self._found.append((core, weight))
        else:
            return answer
        return None

    def _shrunk(self) -> list[int]:
        session, core = self._session, list(self._session.core() or ())
        for _ in range(self._trims):
            if len(core) < 2 or session.attempt(core) is not False or len(session.core() or core) == len(core):
                break
            core = list(session.core() or core)
        return core

    def _relax(self) -> None:
        """One of a core fails for certain. Each further one costs again, also in the sums that were in it."""
        for core, weight in self._found:
            tally = Tally(self._pool)
            tally.include([-literal for literal in core])
            for counter, count in [(tally, 1), *(self._sums[literal] for literal in core if literal in self._sums)]:
                if count < counter.size:
                    self._sums[literal := -counter.at_least(count + 1)] = counter, count + 1
                    self._weights[literal] += weight
                    self._session.add(counter.take())
        self._found.clear()
