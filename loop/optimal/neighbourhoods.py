"""Large neighbourhood search (Shaw, 1998): which choices of a timetable to hold while the rest is searched again."""

import random
from collections.abc import Collection, Sequence

from ttapc.compiler.skeleton import Skeleton
from ttapc.loop.tuning import DEFAULTS, Tuning
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.scope import with_stock


class Neighbourhoods:
    """A neighbourhood is a few fleets that share rules, or parts that are adjacent in the `order`.

    Its size follows what a short search can exhaust.
    """

    def __init__(self, skeleton: Skeleton, seed: int, order: Sequence[int] = (), tuning: Tuning = DEFAULTS) -> None:
        self._order, self._tuning = order, tuning
        self._skeleton, self._network = skeleton, skeleton.network
        self._random = random.Random(seed)
        self._size = tuning.first_size

    def widen(self) -> None:
        self._size = min(self._size + self._tuning.grow_by, len(self._skeleton.runs))

    def narrow(self) -> None:
        self._size = max(self._size - self._tuning.shrink_by, 1)

    def draw(self, best: Adjustment) -> list[int]:
        """The literals that hold the cancellations and orders of everything outside a new neighbourhood."""
        by_time = self._order and self._random.random() < self._tuning.by_time
        return choices_of(self._skeleton, best, self._around_a_moment() if by_time else self._fleets(best))

    def _fleet(self, parts: Sequence[int]) -> frozenset[int]:
        """That of any one of these."""
        return with_stock(self._network, [self._network.parts[self._random.choice(parts)].service])

    def _fleets(self, best: Adjustment) -> frozenset[int]:
        network, scope = self._network, self._skeleton.scope
        changed = [part for part in sorted(best.changed_parts(network)) if not network.parts[part].barred]
        free = self._fleet(changed or sorted(scope.parts))
        rules = [set(network.rules[number].parts) for number in sorted(scope.rules)]
        for _ in range(int(self._size + self._random.random()) - 1):
            if near := [other for pair in rules if not free.isdisjoint(pair) for other in sorted(pair - free)]:
                free |= self._fleet(near)
        return free

    def _around_a_moment(self) -> set[int]:
        """Trains that follow each other through the focus, and a few anywhere that they can turn into."""
        network, order = self._network, self._order
        first = self._random.randrange(len(order))
        size = int(self._tuning.parts_per_size * self._size + self._random.random())
        parts = [order[(first + i) % len(order)] for i in range(size)]
        parts += self._fleet(parts).intersection(order)
        return {other for part in parts for other in network.train(part)}


def choices_of(skeleton: Skeleton, adjustment: Adjustment, free: Collection[int] = ()) -> list[int]:
    """Literals that hold its cancellations, and rule out other ways out and the choices that its times break.

    They leave the `free` parts alone.
    """
    events, extra = skeleton.network.events, adjustment.extra
    cancelled = adjustment.cancelled.union(part for part in skeleton.off if part not in extra)
    held = [-runs if part in cancelled else runs for part, runs in skeleton.runs.items() if part not in free]
    ends = (e for e in skeleton.paired if e not in adjustment.unpaired and events[e].part not in free)
    held += map(skeleton.paired.__getitem__, ends)
    for choice, bounds in skeleton.bounds.items():
        parts = events[bounds[0][0]].part, events[bounds[0][1]].part
        if parts[0] not in free and parts[1] not in free and not holds([bounds], adjustment.shifts):
            held.append(-choice)
    return held
