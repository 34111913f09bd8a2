"""Cardinality constraints from python-sat's encoders, and a weighted sum that can grow, which it lacks."""

from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations

from pysat.card import CardEnc, EncType

from ttapc.compiler.clauses import Clause, Pool

_MOST_PAIRWISE = 8
_COMPLETE = 2**62
_EXACT = 62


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


Number = Mapping[int, int]
"""A whole number in order encoding: for each value, a literal that is true if the number is at least that."""


class Tally:
    """Adds up literals and numbers. More can join, and `at_least(k)` stays the same literal when they do.

    That literal is forced true by a sum of k, and is never forced false. The sum starts from those of the `terms`.
    Neighbours in one call are added first, so related inputs should stand side by side. With few `digits`, every
    partial sum is rounded down to so many significant binary digits, which saves most of the clauses.
    """

    def __init__(self, pool: Pool, terms: Sequence["Tally"] = (), digits: int = _EXACT) -> None:
        self._pool, self._terms, self._digits = pool, terms, digits
        self._pending: list[Clause] = []
        self._levels = _Sum({})
        self._sums: list[_Sum] = []
        self._root = self._tree([term._levels for term in terms]) if terms else None
        self._linked: set[tuple[int, int]] = set()
        self._own = 0

    @property
    def size(self) -> int:
        """The largest sum."""
        return self._own + sum(term.size for term in self._terms)

    def include(self, literals: Sequence[int]) -> None:
        """A literal listed twice counts twice."""
        self.add([{weight: literal} for literal, weight in Counter(literals).items()])

    def add(self, numbers: Sequence[Number]) -> None:
        """Their values must be `rounded`."""
        if leaves := [_Sum(number) for number in numbers if number]:
            self._own += sum(leaf.values[-1] for leaf in leaves)
            tree = self._tree(leaves)
            self._root = tree if self._root is None else self._tree([self._root, tree])
            self._update()

    def at_least(self, many: int) -> int:
        levels = self._levels
        if many > levels.values[-1]:
            while many > (top := levels.values[-1]):
                levels.literal(top + _spacing(top, self._digits), self._pool, self._pending)
            for term in self._terms:
                term.at_least(top)
            self._update()
        return levels.literals[levels.values[bisect_left(levels.values, many)]]

    def rounded(self, value: int) -> int:
        return value - value % _spacing(value, self._digits)

    def take(self) -> list[Clause]:
        """The clauses made since the last call, those of the terms too."""
        clauses, self._pending = self._pending, []
        return [*(clause for term in self._terms for clause in term.take()), *clauses]

    def _tree(self, leaves: Sequence["_Sum"]) -> "_Sum":
        if len(leaves) == 1:
            return leaves[0]
        half = len(leaves) // 2
        self._sums.append(_Sum({}, (self._tree(leaves[:half]), self._tree(leaves[half:]))))
        return self._sums[-1]

    def _update(self) -> None:
        cap = self._levels.values[-1]
        if self._root is None or not cap:
            return
        for node in self._sums:
            node.count_to(cap, self.rounded, self._pool, self._pending)
        links = {(-literal, self._levels.literals[min(value, cap)]) for value, literal in self._root.literals.items()}
        self._pending += sorted(links - self._linked)
        self._linked = links


def _spacing(value: int, digits: int) -> int:
    return 1 << max(value.bit_length() - digits, 0)


class _Sum:
    """A node of a generalised totalizer. It has literals only for the values that occur, up to a cap."""

    def __init__(self, literals: Number, terms: tuple["_Sum", "_Sum"] | None = None) -> None:
        self.literals, self.values = dict(literals), [0, *sorted(literals)]
        self._terms, self._cap = terms, _COMPLETE if literals else 0

    def literal(self, value: int, pool: Pool, clauses: list[Clause]) -> int:
        if value not in self.literals:
            new = self.literals[value] = pool.new()
            place = bisect_left(self.values, value)
            if place > 1:
                clauses.append((-new, self.literals[self.values[place - 1]]))
            if place < len(self.values):
                clauses.append((-self.literals[self.values[place]], new))
            insort(self.values, value)
        return self.literals[value]

    def count_to(self, cap: int, rounded: Callable[[int], int], pool: Pool, clauses: list[Clause]) -> None:
        """Adds the pairs of values that sum to less than the cap, and for each value the first that reaches it."""
        assert self._terms is not None
        (left, right), done, known = self._terms, max(self._cap, 1), self.literals
        if cap <= self._cap:
            return
        self._cap = cap
        reached: dict[int, int] = {}
        for a in left.values[: bisect_left(left.values, cap) + 1]:
            unless, last = (-left.literals[a],) if a else (), 0
            for b in right.values[bisect_left(right.values, done - a) : bisect_left(right.values, cap - a) + 1]:
                total = a + b if a + b in known else rounded(a + b)
                if total != last and total != reached.get(b):  # or else a smaller pair says the same
                    literal = known.get(total) or self.literal(total, pool, clauses)
                    clauses.append((*unless, -right.literals[b], literal) if b else (*unless, literal))
                last = reached[b] = total
        if left._cap == right._cap == _COMPLETE and left.values[-1] + right.values[-1] <= cap:
            self._cap = _COMPLETE
