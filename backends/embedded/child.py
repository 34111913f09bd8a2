"""An embedded solver in a child process: the only way to stop one that takes no budget."""

from collections.abc import Iterable, Sequence

from ttapc.backends.dimacs import highest_variable
from ttapc.backends.embedded.session import EmbeddedSession
from ttapc.backends.processes.child import Child, Link
from ttapc.backends.protocol import Clause, Halt, Session


class ChildSession(Session):
    def __init__(self, name: str, halt: Halt) -> None:
        self._child, self._halt = Child(name, f"{__name__}:_serve", name), halt
        self._clauses: list[Clause] = []
        self._preferred: list[int] = []
        self._answer: list[int] = []

    def add(self, clauses: Iterable[Clause]) -> None:
        self._clauses += clauses

    def prefer(self, literals: Sequence[int]) -> None:
        self._preferred += literals

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        self.calls += 1
        self._child.send((self._clauses, self._preferred, list(assumptions)))
        self._clauses, self._preferred = [], []
        satisfiable, self._answer = self._child.receive(self._halt)
        return bool(satisfiable)

    def model(self) -> Sequence[int]:
        return self._answer

    def core(self) -> Sequence[int]:
        return self._answer

    def close(self) -> None:
        self._child.close()


def _serve(link: Link, name: str) -> None:
    known = 0
    with EmbeddedSession(name) as session:
        for clauses, preferred, assumptions in link:
            # Lingeling eliminates a variable that no clause has named, and aborts if it comes back.
            highest = max(known, highest_variable([*clauses, preferred, assumptions]))
            session.add([*((v, -v) for v in range(known + 1, highest + 1)), *clauses])
            known = highest
            session.prefer(preferred)
            satisfiable = session.solve(assumptions)
            link.send((satisfiable, session.model() if satisfiable else session.core()))
