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


class _ConfirmedSession(Session):
    def __init__(self, solvers: Confirmed, halt: Halt) -> None:
        self._solvers = solvers
        self._scout, self._judge = solvers.scout.open(halt), solvers.judge.open(halt)
        self._unsent: list[Clause] = []

    def add(self, clauses: Iterable[Clause]) -> None:
        new = list(clauses)
        self._scout.add(new)
        self._unsent += new

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        self.calls += 1
        return self._scout.solve(assumptions)

    def attempt(self, assumptions: Sequence[int] = ()) -> bool | None:
        answer = self._scout.attempt(assumptions)
        self.calls += answer is not None
        return answer

    def confirm(self, assumptions: Sequence[int]) -> None:
        self._judge.add(self._unsent)
        self._unsent = []
        self.confirmations += 1
        if self._judge.solve(assumptions):
            names = self._solvers.judge.describe(), self._solvers.scout.describe()
            raise BackendError("{} finds a model for a question that {} calls unsatisfiable".format(*names))

    def model(self) -> Sequence[int]:
        return self._scout.model()

    def core(self) -> Sequence[int] | None:
        return self._scout.core()

    def propagations(self) -> int:
        return self._scout.propagations()

    def prefer(self, literals: Sequence[int]) -> None:
        self._scout.prefer(literals)

    def close(self) -> None:
        self._scout.close()
        self._judge.close()
