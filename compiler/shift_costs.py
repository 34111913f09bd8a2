"""The least that shifts cost, as a sum that a SAT solver can count.

A few events on each train, its anchors, get time variables. A shift there spreads along the train, which gives the
train a least cost, and a totalizer adds those up. Every step rounds down, so no timetable is charged too much.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise, takewhile

import numpy as np
from numpy.typing import NDArray

from ttapc.compiler.clauses import Clause, expand
from ttapc.compiler.constraint import Constraint, Timed
from ttapc.compiler.counting import Tally
from ttapc.compiler.shifts import ShiftEncoding
from ttapc.compiler.skeleton import Skeleton
from ttapc.model.network.rules import LINKS, MIDNIGHT
from ttapc.model.network.spread import spread

# On each side of the plan. A wider window is counted in steps of several ticks.
_MOST_TIMES = 60
# A bound on another event is moved to an anchor at most so many events away, and loses the leeway between.
_NEAR = 3


class ShiftCosts:
    """`total` counts in `unit`s, and no train counts more than `most`. Trains are summed in the order of `anchors`.

    For `digits`, see `Tally`.
    """

    def __init__(self, skeleton: Skeleton, anchors: Sequence[int], unit: float, most: int, digits: int) -> None:
        self._skeleton, self._network, self.unit = skeleton, skeleton.network, unit
        self.total = Tally(skeleton.pool, digits=digits)
        self._rounded, self._reaching = cache(self.total.rounded), cache(self._costs_up_to)
        self._times = ShiftEncoding(skeleton.pool)
        events = self._network.events
        self._step = -(-max([1, *(events[e].reach for e in anchors)]) // _MOST_TIMES)
        self._pending: list[Clause] = []
        self._times.declare(MIDNIGHT, 0, 0)
        self._anchors: dict[range, list[int]] = defaultdict(list)
        for e in anchors:
            self._anchors[self._network.train(events[e].part)].append(e)
            reach = events[e].reach
            self._pending += expand(self._times.declare(e, -reach // self._step, reach // self._step))
        self._costs: dict[tuple[range, int], dict[int, int]] = {}
        """For each train and sign of its shifts, the literals that say how many units it costs at least."""
        self._most = most
        numbers: list[dict[int, int]] = []
        self._spreads: dict[tuple[int, int, range], list[int]] = {}
        for train, own in self._anchors.items():
            own.sort()
            # With anchors far apart, a train can be early at one and late at another.
            for signs in [(1,), (-1,)] if own[-1] - own[0] > 2 * _NEAR else [(1, -1)]:
                spreads = (self._spread(e, s, parts) for e in own for s in signs for parts in self._around(e, train))
                numbers.append({level: skeleton.pool.new() for level in sorted({0}.union(*spreads))[1:]})
                self._costs |= {(train, sign): numbers[-1] for sign in signs}
                self._pending += [(-higher, lower) for lower, higher in pairwise(numbers[-1].values())]
        self.total.add(numbers)
        self._seen: dict[range, int] = {}
        self._charged: set[tuple[int, int, range]] = set()
        self._journeys: set[tuple[int, int]] = set()

    def extend(self, constraints: Iterable[Constraint]) -> list[Clause]:
        """The clauses for these new constraints, and for the parts that have joined the skeleton."""
        clauses, self._pending = self._pending, []
        for train, own in self._anchors.items():
            if (seen := sum(part in self._skeleton.runs for part in train)) != self._seen.get(train):
                self._seen[train] = seen
                clauses += self._link(own)
                clauses += (clause for e in own for sign in (1, -1) for clause in self._charge(e, sign, train))
        leads: dict[tuple[tuple[int, ...], int, int], int] = {}
        for constraint in constraints:
            for timed in constraint.timed if constraint.kind not in LINKS or constraint.clauses else ():
                for e, f, lead in self._moved_to_anchors(timed):
                    leads[timed.guard, e, f] = max(lead, leads.get((timed.guard, e, f), lead))
        for (guard, e, f), lead in leads.items():
            clauses += self._push(guard, e, f, lead)
        return clauses

    def _push(self, guard: tuple[int, ...], e: int, f: int, lead: int) -> Iterator[Clause]:
        """Under the guard, f's shift is at least e's plus the lead."""
        low = lead // self._step
        return expand(self._times.bound(guard, (e, f, low, abs(low) + 4 * _MOST_TIMES)))

    def _link(self, anchors: Sequence[int]) -> Iterator[Clause]:
        events, runs = self._network.events, self._skeleton.runs
        for e, f in pairwise(anchors):
            parts = range(events[e].part, events[f].part + 1)
            if (e, f) not in self._journeys and all(part in runs for part in parts):
                self._journeys.add((e, f))
                guard = tuple(runs[part] for part in parts)
                yield from self._push(guard, e, f, self._lead(e, f))
                yield from self._push(guard, f, e, self._lead(f, e))

    def _moved_to_anchors(self, timed: Timed) -> Iterator[tuple[int, int, int]]:
        first, second, low, high = timed.bound
        for e, f, lead in (first, second, low), (second, first, -high):
            a, b = self._anchor(e, pushes=True), self._anchor(f, pushes=False)
            if a is not None and b is not None and a != b:
                yield a, b, self._lead(a, e) + lead + self._lead(f, b)

    def _anchor(self, event: int, pushes: bool) -> int | None:
        """Trains have less time to make up than to lose, so a push is best felt from behind and passed on ahead."""
        if event == MIDNIGHT:
            return event
        part = self._network.events[event].part
        own = self._anchors.get(self._network.train(part), [])
        behind, ahead = own[: bisect_right(own, event)][-1:], own[bisect_left(own, event) :][:1]
        near = behind + ahead if pushes else ahead + behind
        return next((a for a in near if abs(a - event) <= _NEAR and a in self._network.parts[part].events), None)

    def _lead(self, e: int, f: int) -> int:
        """The least by which f's shift exceeds e's, on one train."""
        leeway = self._network.leeway
        if e <= f:
            return sum(leeway(event)[0] for event in range(e + 1, f + 1))
        return -sum(leeway(event)[1] for event in range(f + 1, e + 1))

    def _within(self, anchor: int, sign: int, steps: int) -> int:
        """The literal that says that it is less than so many steps late, or early."""
        return self._times.at_most(anchor, steps - 1) if sign > 0 else -self._times.at_most(anchor, -steps)

    def _around(self, anchor: int, train: range) -> list[range]:
        """The runs of parts that its shift can spread over, each after those within it."""
        network, own = self._network, self._network.events[anchor].part
        behind, ahead = (
            list(takewhile(lambda part: not network.parts[part].barred, parts))
            for parts in (range(own, train.start - 1, -1), range(own, train.stop))
        )
        return [range(first, last + 1) for first in behind for last in ahead]

    def _charge(self, anchor: int, sign: int, train: range) -> Iterator[Clause]:
        """For each run of parts around the anchor: while they run, its shift costs what it spreads over them."""
        runs, costs = self._skeleton.runs, self._costs[train, sign]
        for parts in self._around(anchor, train):
            if (anchor, sign, parts) in self._charged or not all(part in runs for part in parts):
                continue
            self._charged.add((anchor, sign, parts))
            levels = self._spreads[anchor, sign, parts]
            fewer = [self._spreads.get((anchor, sign, inner)) for inner in (parts[1:], parts[:-1])]
            for steps, level in enumerate(levels[1:], 1):
                if level > levels[steps - 1] and all(level > inner[steps] for inner in fewer if inner):
                    yield *(-runs[part] for part in parts), self._within(anchor, sign, steps), costs[level]

    def _spread(self, anchor: int, sign: int, parts: range) -> list[int]:
        """The units that these parts cost if the anchor is 0, 1, ... steps late, or for a negative sign early."""
        own = self._network.events[anchor].part
        behind, ahead, middle = (self._reaching(anchor, sign, part) for part in (parts[0], parts[-1], own))
        units = np.minimum((behind + ahead - middle) / self.unit, self._most).astype(int)
        self._spreads[anchor, sign, parts] = [0, *map(self._rounded, units.tolist())]
        return self._spreads[anchor, sign, parts]

    def _costs_up_to(self, anchor: int, sign: int, part: int) -> NDArray[np.float64]:
        """What each step of the anchor costs, from its own part up to this one."""
        (_, earliest, latest), step, own = self._times.domains[anchor], self._step, self._network.events[anchor].part
        shifts = np.arange(step, latest * step + 1, step) if sign > 0 else np.arange(-1, earliest * step - 1, -step)
        return spread(self._network, anchor, range(min(own, part), max(own, part) + 1), shifts)
