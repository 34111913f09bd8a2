"""A solver program in a search of thousands of questions, where a launch for each would take all the time.

An incremental solver answers them. The program is asked only those unsatisfiable ones on which a proof rests.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ttapc.backends.protocol import Backend, BackendError, Clause, Halt, Session, never


@dataclass(frozen=True)
class Confirmed:
    scout: Backend
    judge: Backend

    def describe(self) -> str:
        return self.judge.describe()

    def open(self, halt: Halt = never) -> Session:
        return _ConfirmedSession(self, halt)


class Relay(Session):
    """Passes every question on, and keeps the clauses for `confirm`."""

    def __init__(self, inner: Session) -> None:
        self._inner, self._clauses = inner, list[Clause]()

    def add(self, clauses: Iterable[Clause]) -> None:
        new = list(clauses)
        self._inner.add(new)
        self._clauses += new

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        self.calls += 1
        return self._inner.solve(assumptions)

    def attempt(self, assumptions: Sequence[int] = ()) -> bool | None:
        answer = self._inner.attempt(assumptions)
        self.calls += answer is not None
        return answer

    def model(self) -> Sequence[int]:
        return self._inner.model()

    def core(self) -> Sequence[int] | None:
        return self._inner.core()

    def own_mus(self, selectors: Sequence[int], fixed: Sequence[int] = ()) -> list[int] | None:
        return self._inner.own_mus(selectors, fixed)

    def propagations(self) -> int:
        return self._inner.propagations()

    def prefer(self, literals: Sequence[int]) -> None:
        self._inner.prefer(literals)

    def close(self) -> None:
        self._inner.close()


class _ConfirmedSession(Relay):
    def __init__(self, solvers: Confirmed, halt: Halt) -> None:
        super().__init__(solvers.scout.open(halt))
        self._solvers, self._judge = solvers, solvers.judge.open(halt)

    def confirm(self, assumptions: Sequence[int]) -> None:
        self._judge.add(self._clauses)
        self._clauses = []
        self.confirmations += 1
        if self._judge.solve(assumptions):
            names = self._solvers.judge.describe(), self._solvers.scout.describe()
            raise BackendError("{} finds a model for a question that {} calls unsatisfiable".format(*names))

    def close(self) -> None:
        super().close()
        self._judge.close()
