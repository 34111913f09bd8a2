"""A formula in groups, and some of its groups in a solver."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from ttapc.backends.confirmed import Relay
from ttapc.backends.dimacs import highest_variable
from ttapc.backends.embedded import Embedded
from ttapc.backends.mus.deletion import in_core
from ttapc.backends.protocol import Backend, Clause, Halt, Session, never


class Groups(NamedTuple):
    """A MUS is a minimal set of `groups` that is unsatisfiable with the `hard` clauses. It is given by positions."""

    hard: Sequence[Clause]
    groups: Sequence[Sequence[Clause]]
    variables: int

    @classmethod
    def of(cls, hard: Sequence[Clause], groups: Sequence[Sequence[Clause]]) -> "Groups":
        return cls(hard, groups, highest_variable(chain(hard, *groups)))

    def only(self, positions: Iterable[int]) -> "Groups":
        return self._replace(groups=[self.groups[position] for position in positions])

    def clauses(self) -> list[Clause]:
        return [*self.hard, *chain.from_iterable(self.groups)]

    def true_in(self, model: Sequence[int]) -> set[int]:
        """Its literals that hold. A model may stop short of the last variables, which are then false."""
        return {*model[: self.variables], *range(-self.variables, -len(model))}

    def renumbered(self) -> "Groups":
        """Without the variables that no clause has. Each answer of a solver costs as much as the highest one."""
        used = sorted(set(map(abs, set(chain.from_iterable(self.clauses())))))
        if len(used) == self.variables:
            return self
        new = {sign * old: sign * number for number, old in enumerate(used, 1) for sign in (1, -1)}.__getitem__
        groups = [[tuple(map(new, clause)) for clause in group] for group in self.groups]
        return Groups([tuple(map(new, clause)) for clause in self.hard], groups, len(used))


class Solvers:
    """Opens sessions on one backend, and counts the calls in all of them.

    `core` is the smallest set of groups that an extraction has shown to be unsatisfiable so far.
    """

    def __init__(self, backend: Backend, halt: Halt = never) -> None:
        self.backend = replace(backend, incremental=True) if isinstance(backend, Embedded) else backend
        self.halt = halt
        self.other_calls = 0
        self.core: Sequence[int] | None = None
        self._sessions: list[Session] = []
        self._among: list[Sequence[int]] = []

    @property
    def calls(self) -> int:
        return self.other_calls + sum(session.calls for session in self._sessions)

    @contextmanager
    def among(self, positions: Sequence[int]) -> Iterator[None]:
        """Inside, the formula has only the groups at these positions."""
        self._among.append(positions)
        try:
            yield
        finally:
            self._among.pop()

    def refuted(self, positions: Sequence[int]) -> None:
        if self.core is None or len(positions) < len(self.core):
            for outer in reversed(self._among):
                positions = [outer[position] for position in positions]
            self.core = positions

    def watched(self, session: Session, selectors: Sequence[int]) -> Session:
        """Each of its refutations is a `core`."""
        return _Watched(session, lambda blamed: self.refuted([selector - selectors[0] for selector in blamed]))

    def open(self) -> Session:
        self._sessions.append(self.backend.open(self.halt))
        return self._sessions[-1]

    def load(self, formula: Groups) -> tuple[Session, list[int]]:
        """With a selector for each group, which switches its clauses on."""
        session, first = self.open(), formula.variables + 1
        session.add(formula.hard)
        session.add([(*clause, -selector) for selector, own in enumerate(formula.groups, first) for clause in own])
        return session, list(range(first, first + len(formula.groups)))


class _Watched(Relay):
    def __init__(self, inner: Session, tell: Callable[[Sequence[int]], None]) -> None:
        super().__init__(inner)
        self._tell = tell

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        if not (satisfiable := super().solve(assumptions)):
            self._tell(in_core(self, assumptions))
        return satisfiable
