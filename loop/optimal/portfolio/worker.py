"""What a worker of a portfolio knows, the one search that it has open, and the effort that it has spent."""

from collections.abc import Mapping
from typing import NamedTuple

from ttapc.loop.optimal.branching import BranchingSearch
from ttapc.loop.optimal.focus import Focus
from ttapc.loop.optimal.units import Counting
from ttapc.loop.pool import Context
from ttapc.loop.tracker import Statistics
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope


class Configuration(NamedTuple):
    """The worker that `leads` mostly proves, from the fewest cancellations up. The other starts from the most."""

    seed: Scope
    focus: Focus
    leads: bool


class SharedState(NamedTuple):
    """What is known of a cluster. No timetable costs less than `bound`; `bounds` has one for each cancellation count.

    `scope` is that in which the best was priced, `taken` has the parts of other clusters, and `busy` is the count that
    the sender is working on. The `trail` has the techniques of its round, each with the cost and bound that it left.
    """

    best: Adjustment
    cost: float
    scope: Scope
    claimed: frozenset[int]
    bound: float
    bounds: Mapping[int, float]
    taken: frozenset[int] = frozenset()
    busy: int | None = None
    trail: tuple[tuple[str, float, float], ...] = ()


class Worker:
    state: SharedState

    def __init__(self, configuration: Configuration, context: Context) -> None:
        self.network, self._backend, self.settings, self._halt = context
        self.configuration, self.tuning, self.technique = configuration, self.settings.tuning, ""
        self.busy: int | None = None
        self.spent = 0.0
        """The effort outside the open search."""
        self._search: BranchingSearch | None = None
        self._counted = Statistics()

    @property
    def effort(self) -> float:
        return self.spent + (self._search.effort if self._search else 0)

    @property
    def statistics(self) -> Statistics:
        return self._counted + self._search.master.statistics if self._search else self._counted

    def open(self, network: Network, seed: Scope, counting: Counting) -> BranchingSearch:
        self.close_search()
        self._search = BranchingSearch(network, seed, self._backend.open(self._halt), self.settings, None, counting)
        self.hear(self.state)
        return self._search

    def close_search(self) -> None:
        if self._search is not None:
            self.spent, self._counted = self.effort, self.statistics
            self._search.close()
            self._search = None

    def hear(self, state: SharedState) -> None:
        self.state = state
        if (search := self._search) is not None:
            search.best, search.cost, search.claimed = state.best, state.cost, state.claimed

    def collect(self) -> None:
        """After each step of the search: grants what it wants, unless that is taken, and notes what it has found."""
        if (search := self._search) is not None:
            if search.wanted:
                search.grant(search.wanted - self.state.taken)
                self.state = self.state._replace(claimed=search.claimed)
            if search.best is not None and search.best is not self.state.best:
                self.state = self.state._replace(best=search.best, cost=search.cost, scope=search.scope | search.learnt)

    def random_seed(self, salt: int = 0) -> int:
        """The leading worker has the odd ones."""
        return 2 * (self.settings.seed + salt) + (1 if self.configuration.leads else 0)

    def bound_at(self, count: int) -> float:
        return max(self.state.bounds.get(count, 0), self.state.bound)

    def raise_bound_at(self, count: int, bound: float) -> None:
        self.state = self.state._replace(bounds={**self.state.bounds, count: max(bound, self.bound_at(count))})

    def raise_bound(self, bound: float) -> None:
        self.state = self.state._replace(bound=max(bound, self.state.bound))
