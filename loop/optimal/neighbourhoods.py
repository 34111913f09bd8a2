"""Which choices of a timetable to hold while the rest is searched again."""

import random

from ttapc.compiler.skeleton import Skeleton
from ttapc.model.network.adjustment import Adjustment, holds


class Neighbourhoods:
    """A neighbourhood is a few fleets that share rules. Its size follows what a short search can exhaust."""

    def __init__(self, skeleton: Skeleton, seed: int) -> None:
        self._skeleton, self._network = skeleton, skeleton.network
        self._random = random.Random(seed)
        self._size = 2.0

    def widen(self) -> None:
        self._size = min(self._size + 0.3, len(self._skeleton.scope.services))

    def narrow(self) -> None:
        self._size = max(self._size - 0.5, 1)

    def draw(self, best: Adjustment) -> list[int]:
        """The literals that hold the cancellations and orders of everything outside a new neighbourhood."""
        network, skeleton = self._network, self._skeleton
        changed = [network.parts[part].service for part in sorted(best.cancelled) if not network.parts[part].barred]
        changed += sorted({network.events[event].service for event in best.shifts})
        free = set(network.fleets[self._random.choice(changed or sorted(skeleton.scope.services))])
        rules = [{network.parts[part].service for part in network.rules[n].parts} for n in sorted(skeleton.scope.rules)]
        for _ in range(int(self._size + self._random.random()) - 1):
            if near := [other for pair in rules if not free.isdisjoint(pair) for other in sorted(pair - free)]:
                free |= network.fleets[self._random.choice(near)]
        held = {part for part in skeleton.runs if network.parts[part].service not in free}
        fixed = [-runs if part in best.cancelled else runs for part, runs in skeleton.runs.items() if part in held]
        running, taken = held - best.cancelled, dict[int, int]()
        for choice, (rule, option) in skeleton.options.items():
            if running.issuperset(rule.parts) and holds([option], best.shifts):
                taken.setdefault(id(rule), choice)
        return fixed + list(taken.values())
