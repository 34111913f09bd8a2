"""The thesis's encoding (definition 5.11): clock times, with forbidden line segments."""

from collections.abc import Iterator

from ttapc.compiler.clauses import Block, Clause, Pool
from ttapc.model.network.rules import Bound


class ClockEncoding:
    """One variable for each 'the clock time is at most m', over the whole period.

    `modulus` is the period, or one more where a shift of half a period either way would read the same.
    """

    def __init__(self, pool: Pool, modulus: int) -> None:
        self._pool = pool
        self.modulus = modulus
        self.domains: dict[int, tuple[int, int, int]] = {}
        self._times: dict[int, int] = {}

    def declare(self, event: int, low: int, high: int, time: int = 0) -> list[Block]:
        first = self._pool.new(self.modulus - 1)
        self.domains[event], self._times[event] = (first, low, high), time
        last = first + self.modulus - 2
        order = Block((), (range(-first, -last, -1), range(first + 1, last + 1)))
        return [order, *map(Block, self._outside(event, high + 1, low - 1 + self.modulus))]

    def bound(self, guard: tuple[int, ...], bound: Bound) -> list[Block]:
        e, f, low, high = bound
        off = tuple([-literal for literal in guard])
        (_, e_low, e_high), (_, f_low, f_high) = self.domains[e], self.domains[f]
        return [
            Block((*off, *elsewhere, *segment))
            for shift in range(e_low, e_high + 1)
            for elsewhere in self._outside(e, shift, shift)
            for start, stop in ((f_low, min(shift + low - 1, f_high)), (max(shift + high + 1, f_low), f_high))
            for segment in self._outside(f, start, stop)
        ]

    def confine(self, guard: int, event: int, most: int) -> list[Block]:
        return [Block((-guard, *clause)) for clause in self._outside(event, most + 1, self.modulus - most - 1)]

    def _outside(self, event: int, start: int, stop: int) -> Iterator[Clause]:
        """Clauses that keep the shift out of [start, stop]: one, or two where that crosses the hour."""
        if start > stop:
            return
        first, end = self.domains[event][0], self.modulus - 1
        begin = (self._times[event] + start) % self.modulus
        finish = begin + stop - start
        for a, b in [(begin, finish)] if finish <= end else [(begin, end), (0, finish - self.modulus)]:
            yield (*([first + a - 1] if a else []), *([-(first + b)] if b < end else []))
