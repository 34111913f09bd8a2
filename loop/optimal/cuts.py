"""Benders cuts, from charges to clauses: few choices that, with so many cancellations, cost more than the budget."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import ceil, inf

from ttapc.compiler.clauses import Clause
from ttapc.compiler.counting import Tally
from ttapc.compiler.skeleton import Skeleton
from ttapc.loop.lp.duals import Charge
from ttapc.loop.tuning import DEFAULTS, Tuning


def units(cost: float, unit: float, tuning: Tuning = DEFAULTS) -> int:
    """How much a cancellation of this cost counts."""
    return min(int(cost / unit), tuning.most_part_units)


class Choices:
    """Gives literals a bit each, so that sets of them are integers."""

    def __init__(self) -> None:
        self._bits: dict[int, int] = {}
        self._literals: list[int] = []
        self._unpacked: dict[int, tuple[int, ...]] = {}

    def mask(self, literals: Iterable[int]) -> int:
        mask = 0
        for literal in literals:
            if literal not in self._bits:
                self._bits[literal] = 1 << len(self._literals)
                self._literals.append(literal)
            mask |= self._bits[literal]
        return mask

    def literals(self, mask: int) -> tuple[int, ...]:
        if mask not in self._unpacked:
            found, rest = [], mask
            while rest:
                bit = rest.bit_length() - 1
                found.append(self._literals[bit])
                rest ^= 1 << bit
            self._unpacked[mask] = tuple(found)
        return self._unpacked[mask]


class Cuts:
    """One way to book cancellations. The counted parts cost whole `unit`s, in any combination.

    What else a part costs is its `rest`. That is booked by name where the part is cancelled; and where it runs,
    a clause need not say so, as long as cancelling it would cost more than the shifts that it saves.
    """

    def __init__(
        self, skeleton: Skeleton, unit: float, base: "Cuts | None" = None, step: int = 1, tuning: Tuning = DEFAULTS
    ) -> None:
        """What the `base` has counted so far is counted here too. The clauses of a cut lie `step` counts apart."""
        self._unit, self._step, self._tuning = unit, step, tuning
        self._own = Tally(skeleton.pool)
        self.tally: Tally = Tally(skeleton.pool, (base.tally, self._own)) if base else self._own
        self.fewest = 0
        """A lower bound on the count."""
        self._units: dict[int, int] = dict(base._units) if base else {}
        self._rest: dict[int, float] = dict(base._rest) if base else {}
        self._cuts: dict[tuple[int, ...], float] = {}

    def book(self, prices: Mapping[int, float], counted: bool) -> None:
        """Literals that cost something where they are false: parts that run, and quotas that are met."""
        inputs = []
        for runs, cost in prices.items():
            weight = self._units[runs] = units(cost, self._unit, self._tuning) if counted else 0
            if weight:
                inputs.append({weight: -runs})
            if cost > weight * self._unit:
                self._rest[runs] = cost - weight * self._unit
        self._own.add(inputs)

    def count(self, cancelled: Iterable[int]) -> int:
        """`cancelled` has the run variables that are false."""
        return sum(map(self._units.__getitem__, cancelled))

    def learn(
        self, choices: Choices, charges: Sequence[Charge], cancelled: Iterable[int], budget: float
    ) -> Iterator[tuple[int, Clause]]:
        """Clauses that hold below the budget, each with the count from which on it applies."""
        items = [(choices.literals(mask), cost) for mask, cost in charges]
        items += [((-runs,), self._rest[runs]) for runs in cancelled if runs in self._rest]
        for _ in range(self._tuning.cuts_per_proposal):
            heaviest = None
            for count, cost, literals in self._covers(items, budget):
                cut = tuple(sorted(literals))
                self._cuts[cut] = max(cost, self._cuts.get(cut, 0))
                yield count, self.clause(cut, count)
                heaviest = literals[-1] if literals else heaviest
            if heaviest is None:
                return
            items = [item for item in items if heaviest not in item[0]]

    def recall(self, budget: float, above: float) -> Iterator[Clause]:
        """All earlier cuts under a new budget, where they say more than under the next one `above`."""
        last = self._highest_count(budget)
        for cut, cost in self._cuts.items():
            count = self._count_for(cost, budget)
            if count <= last and (above == inf or count < self._count_for(cost, above)):
                yield self.clause(cut, count)

    def clause(self, literals: Iterable[int], level: int) -> Clause:
        """Forbids these choices from the count `level` on."""
        counted = (-self.tally.at_least(level),) if level > self.fewest else ()
        return (*counted, *[-literal for literal in literals])

    def _count_for(self, cost: float, budget: float) -> int:
        """The count from which on this cost reaches the budget."""
        return max(ceil((budget - cost) / self._unit), self.fewest)

    def _highest_count(self, budget: float) -> int:
        return min(max(ceil(budget / self._unit) - 1, self.fewest), self.tally.size)

    def _covers(
        self, items: list[tuple[tuple[int, ...], float]], budget: float
    ) -> Iterator[tuple[int, float, list[int]]]:
        """For ever higher counts, ever fewer literals: each is dropped, the least telling first, if it can be."""
        costs = [cost for _, cost in items]
        total = sum(costs)
        count, last = self._count_for(total, budget), self._highest_count(budget)
        if count > last:
            return
        holding: dict[int, list[int]] = defaultdict(list)
        for number, (literals, _) in enumerate(items):
            for literal in literals:
                holding[literal].append(number)
        cost_of, ranked = costs.__getitem__, []
        for literal, numbers in holding.items():
            rest = self._rest.get(literal, 0)
            if (loss := sum(map(cost_of, numbers)) - rest) > 0:
                ranked.append((loss, literal, numbers, rest))
        ranked.sort()
        while count <= last:
            spare, kept, cheapest = total + count * self._unit - budget, [], inf
            for entry in ranked:
                _, _, numbers, rest = entry
                loss = sum(map(cost_of, numbers)) - rest
                if loss > spare:
                    kept.append(entry)
                    cheapest = min(cheapest, loss)
                elif loss > 0:
                    spare -= loss
                    total -= loss
                    if not rest:
                        for number in numbers:
                            costs[number] = 0
            yield count, total, [literal for _, literal, _, _ in kept]
            if not kept:
                return
            ranked, count = kept, count + max(self._step, ceil((cheapest - spare) / self._unit))
