"""One search for each cluster, taking turns, and regrouped where their timetables clash."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace

from ttapc.backends.protocol import Backend
from ttapc.loop.clusters import demands, first_clusters, joined, merged, offer_if_valid, unpriced
from ttapc.loop.optimal.search import ClusterSearch
from ttapc.loop.optimal.tidy import tidy
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Tracker
from ttapc.model.network.adjustment import Adjustment, combined
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change, conflicts_of_plan
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, whole, with_stock

_TURN = 50
# Clashing clusters are joined once they have finished, or have priced this many proposals without finishing.
_PATIENCE = 1500


class Coordinator:
    """All decisions between clusters are taken here, in a fixed order, so the number of threads changes nothing."""

    def __init__(
        self, tracker: Tracker, network: Network, backend: Backend, settings: Settings, stack: ExitStack
    ) -> None:
        self.tracker, self.network, self.backend, self.settings, self.stack = tracker, network, backend, settings, stack
        self.spread: Callable[..., Iterable[None]] = map
        if settings.threads > 1:
            self.spread = stack.enter_context(ThreadPoolExecutor(settings.threads)).map
        self.plan = conflicts_of_plan(self.network)
        self.started: list[ClusterSearch] = []

    def run(self) -> None:
        tracker, gap = self.tracker, self.settings.gap
        seeds = first_clusters(self.network, self.plan)
        if "clusters" in self.settings.without:
            seeds = [joined([Scope(whole(self.network).services), *seeds])]
        searches = list(map(self.start, seeds))
        self.first_timetable(searches)
        while not tracker.within(gap):
            adjustment, conflicts = self.combine(searches)
            if not conflicts:
                tracker.offer(adjustment)
                if adjustment.cost(self.network) > self.paid(searches) + self.network.tolerance:
                    conflicts = unpriced(self.network, adjustment, [search.scope for search in searches])
                elif all(search.finished for search in searches):
                    break
            if conflicts:
                regrouped = self.regroup(searches, conflicts, patient=True)
                for search in set(searches) - set(regrouped):
                    search.proposer.session.close()
                searches = self.first_solutions(regrouped)
                self.offer_each(searches)
            before = [search.best for search in searches]
            while self.take_turns([s for s in searches if not s.finished], searches) and not conflicts:
                if any(s.best is not best for s, best in zip(searches, before, strict=True)) or tracker.within(gap):
                    break
        adjustment, conflicts = self.combine(searches)
        if not conflicts:  # the last turn may have found a tidier timetable of the same cost
            tracker.offer(adjustment)
        if tracker.best is not None and tracker.within(0):
            tracker.offer(tidy(tracker.network, tracker.best))

    def start(self, seed: Scope) -> ClusterSearch:
        session = self.stack.enter_context(self.backend.open(self.tracker.clock))
        self.started.append(ClusterSearch(self.network, seed, session, self.settings))
        return self.started[-1]

    def first_timetable(self, searches: list[ClusterSearch]) -> None:
        """Clusters that are joined for this stay apart afterwards: their best timetables may well not clash."""
        while True:
            adjustment, conflicts = self.combine(self.first_solutions(searches))
            if not conflicts:
                self.tracker.offer(adjustment)
                return
            searches = self.regroup(searches, conflicts, patient=False)

    def first_solutions(self, searches: list[ClusterSearch]) -> list[ClusterSearch]:
        while self.take_turns([search for search in searches if search.best is None], searches):
            pass
        return searches

    def take_turns(self, busy: list[ClusterSearch], searches: list[ClusterSearch]) -> bool:
        list((self.spread if len(busy) > 1 else map)(lambda search: search.advance(_TURN), busy))
        for search in busy:
            if search.wanted:
                others = (other.claimed for other in searches if other is not search)
                search.grant(search.wanted.difference(*others))
        self.tracker.prove(self.network.unavoidable + sum(search.bound for search in searches))
        statistics = self.tracker.statistics
        statistics.solver_calls = sum(search.proposer.session.calls for search in self.started)
        statistics.lp_solves = sum(search.proposer.retiming.solves for search in self.started)
        for search in busy:
            statistics.formula(search.proposer.skeleton.pool.top, search.proposer.clauses)
        return bool(busy)

    def paid(self, searches: list[ClusterSearch]) -> float:
        return self.network.unavoidable + sum(search.cost for search in searches)

    def combine(self, searches: list[ClusterSearch]) -> tuple[Adjustment, Conflicts]:
        adjustment = combined(search.best for search in searches if search.best is not None)
        return adjustment, conflicts_of_change(self.network, adjustment)

    def regroup(self, searches: list[ClusterSearch], conflicts: Conflicts, patient: bool) -> list[ClusterSearch]:
        """A search that has only looked at a service, and does not change it, gives it up and starts again."""
        needs = demands(self.network, conflicts)
        if patient:
            busy = [s.claimed for s in searches if not s.finished and s.proposer.retiming.solves < _PATIENCE]
            needs = [need for need in needs if all(map(need.services.isdisjoint, busy))]
        wanted = joined(needs).services
        touched = [search for search in searches if not wanted.isdisjoint(search.claimed)]
        seeds = [search.seed | Scope(with_stock(self.network, self.changed(search))) for search in touched]
        return [search for search in searches if search not in touched] + list(map(self.start, merged(seeds + needs)))

    def changed(self, search: ClusterSearch) -> set[int]:
        assert search.best is not None
        return search.best.changed_services(self.network)

    def offer_each(self, searches: list[ClusterSearch]) -> None:
        """While some clusters clash, the others can still improve the best timetable."""
        network = self.network
        for search in searches:
            best = self.tracker.best
            assert best is not None and search.best is not None
            rest = replace(
                best,
                cancelled=frozenset(p for p in best.cancelled if network.parts[p].service not in search.claimed),
                shifts={e: d for e, d in best.shifts.items() if network.events[e].service not in search.claimed},
            )
            if (trial := combined([rest, search.best])).cost(network) < self.tracker.cost - network.tolerance:
                offer_if_valid(self.tracker, network, trial, self.plan)
