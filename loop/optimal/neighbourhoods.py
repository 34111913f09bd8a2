"""Which choices of a timetable to hold while the rest is searched again."""

import random
from collections.abc import Collection, Sequence

from ttapc.compiler.skeleton import Skeleton
from ttapc.model.network.adjustment import Adjustment, holds

_BY_TIME = 0.7


class Neighbourhoods:
    """A neighbourhood is a few fleets that share rules, or parts that are adjacent in the `order`.

    Its size follows what a short search can exhaust.
    """

    def __init__(self, skeleton: Skeleton, seed: int, order: Sequence[int] = ()) -> None:
        self._order = order
        self._skeleton, self._network = skeleton, skeleton.network
        self._random = random.Random(seed)
        self._size = 2.0

    def widen(self) -> None:
        self._size = min(self._size + 0.3, len(self._skeleton.scope.services))

    def narrow(self) -> None:
        self._size = max(self._size - 0.5, 1)

    def draw(self, best: Adjustment) -> list[int]:
        """The literals that hold the cancellations and orders of everything outside a new neighbourhood."""
        by_time = self._order and self._random.random() < _BY_TIME
        return choices_of(self._skeleton, best, self._around_a_moment() if by_time else self._fleets(best))

    def _fleets(self, best: Adjustment) -> set[int]:
        network, skeleton = self._network, self._skeleton
        changed = [network.parts[part].service for part in sorted(best.cancelled) if not network.parts[part].barred]
        changed += sorted({network.events[event].service for event in best.shifts})
        free = set(network.fleets[self._random.choice(changed or sorted(skeleton.scope.services))])
        rules = [{network.parts[part].service for part in network.rules[n].parts} for n in sorted(skeleton.scope.rules)]
        for _ in range(int(self._size + self._random.random()) - 1):
            if near := [other for pair in rules if not free.isdisjoint(pair) for other in sorted(pair - free)]:
                free |= network.fleets[self._random.choice(near)]
        return {part for part in skeleton.runs if network.parts[part].service in free}

    def _around_a_moment(self) -> set[int]:
        """Trains that follow each other through the focus, and a few anywhere that they can turn into."""
        network, order = self._network, self._order
        first = self._random.randrange(len(order))
        parts = [order[(first + i) % len(order)] for i in range(int(3 * self._size + self._random.random()))]
        fleet = network.fleets[network.parts[self._random.choice(parts)].service]
        parts += [part for part in order if network.parts[part].service in fleet]
        return {other for part in parts for other in network.train(part)}


def choices_of(skeleton: Skeleton, adjustment: Adjustment, free: Collection[int] = ()) -> list[int]:
    """Literals that hold its cancellations, and rule out the choices that its times break; but not for `free` parts."""
    events, cancelled = skeleton.network.events, adjustment.cancelled
    held = [-runs if part in cancelled else runs for part, runs in skeleton.runs.items() if part not in free]
    for choice, bounds in skeleton.bounds.items():
        parts = events[bounds[0][0]].part, events[bounds[0][1]].part
        if parts[0] not in free and parts[1] not in free and not holds([bounds], adjustment.shifts):
            held.append(-choice)
    return held
