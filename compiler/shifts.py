"""Order encoding of shifts: one variable for each 'the shift is at most v'."""

from collections.abc import Iterator

from ttapc.compiler.clauses import Block, Clause, Pool
from ttapc.model.network.rules import Bound


class ShiftEncoding:
    """A bound on a difference takes one clause for each value, with two literals beside its guard."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self.domains: dict[int, tuple[int, int, int]] = {}
        """For each event: its first variable, and its lowest and highest value."""

    def declare(self, event: int, low: int, high: int, time: int = 0) -> list[Block]:
        first = self._pool.new(high - low)
        self.domains[event] = first, low, high
        last = first + high - low - 1
        return [Block((), (range(-first, -last, -1), range(first + 1, last + 1)))] if last > first else []

    def bound(self, guard: tuple[int, ...], bound: Bound) -> list[Block]:
        e, f, low, high = bound
        off = tuple([-literal for literal in guard])
        return [*self._no_later(off, f, e, high), *self._no_later(off, e, f, -low)]

    def confine(self, guard: int, event: int, most: int) -> list[Block]:
        """While the guard is true, the event moves by at most so much."""
        _, low, high = self.domains[event]
        if most >= high:
            return []
        return [Block((-guard, self.at_most(event, most))), Block((-guard, -self.at_most(event, max(-most - 1, low))))]

    def at_most(self, event: int, value: int) -> int:
        first, low, _ = self.domains[event]
        return first + value - low

    def _no_later(self, off: Clause, a: int, b: int, lead: int) -> Iterator[Block]:
        """a <= b + lead: wherever b <= v, also a <= v + lead."""
        _, a_low, a_high = self.domains[a]
        _, b_low, b_high = self.domains[b]
        start, stop = a_low - lead, a_high - lead
        if start > b_high:
            yield Block(off)
            return
        if start > b_low:
            yield Block((*off, -self.at_most(b, start - 1)))
        first, last = max(start, b_low), min(stop, b_high)
        if first < last:
            b_first, a_first = self.at_most(b, first), self.at_most(a, first + lead)
            yield Block(off, (range(-b_first, -b_first - last + first, -1), range(a_first, a_first + last - first)))
        if b_high < stop:
            yield Block((*off, self.at_most(a, b_high + lead)))
