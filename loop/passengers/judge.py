"""The true count of each candidate, and the best so far."""

from collections.abc import Callable
from math import inf

from ttapc.model.journeys.loss import Count, Loss
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import Conflicts
from ttapc.model.network.rules import Network
from ttapc.model.network.timetables import changed_times


class Judge:
    """Of two timetables that lose the same, the cheaper is better. No proposal cancels the `kept` parts."""

    tolerance = 1e-3

    def __init__(self, network: Network, count: Count, plan: Conflicts, kept: frozenset[int]) -> None:
        self.network, self.count, self.plan, self.kept = network, count, plan, kept
        self.on_gain: Callable[[], None] = lambda: None
        self.best, self.lost = Adjustment(), inf
        self._offered: list[Adjustment] = []
        # The empty runs that were offered later have no stops, and nor has the event of midnight.
        starts = [*count.first_of, *[None] * (len(network.service_parts) - len(count.first_of) + 1)]
        self.stop = [-1 if (own := starts[e.service]) is None else own + e.position for e in network.events]
        """Each event's place among the count's stops; -1 if it carries no one."""

    def loss(self, adjustment: Adjustment, with_legs: bool = False) -> Loss:
        return self.count.judged(changed_times(self.network, adjustment), with_legs)

    def keeps(self, adjustment: Adjustment) -> bool:
        return self.kept.isdisjoint(adjustment.on(self.network).cancelled)

    def offer(self, adjustment: Adjustment, lost: float | None = None) -> bool:
        """A timetable that breaks no rule. Says whether it is the new best."""
        if adjustment in self._offered:
            return False
        self._offered.append(adjustment)
        lost, network = self.loss(adjustment).minutes if lost is None else lost, self.network
        if lost > self.lost + self.tolerance:
            return False
        if lost > self.lost - self.tolerance and adjustment.cost(network) > self.best.cost(network) - network.tolerance:
            return False
        self.best, self.lost = adjustment, min(lost, self.lost)
        self.on_gain()
        return True
