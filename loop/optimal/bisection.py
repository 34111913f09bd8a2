"""Bisection on the cost, to find cheap timetables soon. It proves nothing."""

from collections.abc import Generator
from dataclasses import dataclass

from ttapc.loop.optimal.search import ClusterSearch, half_step
from ttapc.loop.tuning import Tuning
from ttapc.model.network.rules import Network


@dataclass
class Bisection:
    """No timetable is thought to cost less than `low`. Budgets lie this `share` of the way from there to the best."""

    network: Network
    tuning: Tuning
    share: float
    low: float

    def has_gap(self, cost: float) -> bool:
        return cost - self.low > max(self.tuning.small_gain * cost, self.network.tolerance)

    def budget(self, cost: float) -> float:
        return half_step(self.network, self.low + self.share * (cost - self.low))

    def attempt(self, search: ClusterSearch, budget: float, effort: float) -> Generator[None, None, bool]:
        """Whether it finds a timetable below the budget. A budget that takes more effort counts as too low."""
        patience = search.effort + effort
        for _ in search.exhaust(budget, None):
            yield
            if search.cost < budget or search.effort > patience:
                break
        if search.cost >= budget:
            self.low = budget + self.network.tolerance
            return False
        self.low = min(self.low, (1 - self.tuning.large_gain) * search.cost)
        return True
