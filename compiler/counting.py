"""Cardinality constraints, from python-sat's encoders."""

from collections.abc import Sequence
from itertools import combinations

from pysat.card import CardEnc, EncType, ITotalizer

from ttapc.compiler.clauses import Clause, Pool

_MOST_PAIRWISE = 8


def at_most(pool: Pool, literals: Sequence[int], most: int) -> list[Clause]:
    if len(literals) <= _MOST_PAIRWISE or most == 0:
        return list(combinations([-literal for literal in literals], most + 1))
    if most >= len(literals):
        return []
    encoded = CardEnc.atmost(list(literals), most, pool.top, encoding=EncType.seqcounter)
    pool.top = max(pool.top, encoded.nv)
    return list(map(tuple, encoded.clauses))


def exactly(pool: Pool, literals: Sequence[int], many: int) -> list[Clause]:
    return at_most(pool, literals, many) + at_most(pool, [-literal for literal in literals], len(literals) - many)


class Tally:
    """Counts true literals. More can join, and `at_least(k)` stays the same literal when they do.

    That literal is forced true by k true inputs, and is never forced false.
    """

    def __init__(self, pool: Pool) -> None:
        self.size = 0
        self._pending: list[Clause] = []
        self._pool = pool
        self._tree: ITotalizer | None = None
        self._levels: list[int] = []

    def include(self, literals: Sequence[int]) -> None:
        """A literal listed twice counts twice."""
        inputs: dict[int, None] = {}
        for literal in literals:
            if literal in inputs:
                copy = self._pool.new()
                self._pending.append((-literal, copy))
                inputs[copy] = None
            else:
                inputs[literal] = None
        if not inputs:
            return
        self.size += len(inputs)
        if self._tree is None:
            self._tree = ITotalizer(list(inputs), max(len(self._levels), 1), self._pool.top)
        else:
            self._tree.increase(len(self._levels), self._pool.top)
            self._pool.top = max(self._pool.top, self._tree.top_id)
            self._tree.extend(list(inputs), len(self._levels), self._pool.top)
        self._link(0)

    def at_least(self, many: int) -> int:
        known = len(self._levels)
        if many > known:
            first = self._pool.new(many - known)
            self._levels += range(first, first + many - known)
            self._pending += [(-self._levels[k], self._levels[k - 1]) for k in range(max(known, 1), many)]
            if self._tree is not None:
                self._tree.increase(many, self._pool.top)
                self._link(known)
        return self._levels[many - 1]

    def take(self) -> list[Clause]:
        """The clauses made since the last call."""
        clauses, self._pending = self._pending, []
        return clauses

    def _link(self, first: int) -> None:
        assert self._tree is not None
        self._pool.top = max(self._pool.top, self._tree.top_id)
        self._pending += map(tuple, self._tree.cnf.clauses)
        self._tree.cnf.clauses.clear()
        self._pending += [
            (-out, level) for out, level in zip(self._tree.rhs[first:], self._levels[first:], strict=False)
        ]
