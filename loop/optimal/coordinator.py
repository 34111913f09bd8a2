"""One search for each cluster, taking turns, and regrouped where their timetables clash."""

from contextlib import ExitStack
from dataclasses import replace
from math import ceil

from ttapc.backends.protocol import Backend, Stopped
from ttapc.loop.clusters import demands, first_clusters, is_valid, joined, merged, offer_if_valid, unpriced
from ttapc.loop.optimal.search import ClusterSearch
from ttapc.loop.optimal.small import settle_by_cores
from ttapc.loop.optimal.team import Team
from ttapc.loop.optimal.team.workers import Workers
from ttapc.loop.optimal.tidy import tidy
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Statistics, Tracker
from ttapc.model.network.adjustment import Adjustment, combined
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change, conflicts_of_plan
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, whole, with_stock

_TURN = 50
# A cluster that takes more effort than this goes to a team. Effort is counted, never timed, so that a run repeats.
_QUICK_PROOF = 2000
_SMALL_PROOF = 100
# Clashing clusters are joined once they have finished, or their teams have worked so many rounds.
_PATIENCE = 15

Search = ClusterSearch | Team


class Coordinator:
    """All decisions between clusters are taken here, in a fixed order, so the number of threads changes nothing."""

    def __init__(
        self,
        tracker: Tracker,
        network: Network,
        backend: Backend,
        settings: Settings,
        stack: ExitStack,
        start: Adjustment | None = None,
        team_backend: Backend | None = None,
    ) -> None:
        self.tracker, self.network, self.backend, self.settings, self.stack = tracker, network, backend, settings, stack
        self.workers = Workers(network, team_backend or backend, settings, tracker.clock)
        stack.callback(self.workers.close)
        self.plan = conflicts_of_plan(self.network)
        self.earlier = start
        self.open: list[ClusterSearch] = []
        self.tried_cores: list[ClusterSearch] = []
        self.closed = Statistics()

    def run(self) -> None:
        tracker, gap = self.tracker, self.settings.gap
        # Only a split network counts the pieces of a train that is not in a scope.
        if self.earlier is not None and self.network.trains and is_valid(self.network, self.earlier, self.plan):
            tracker.offer(self.earlier)
        seeds = first_clusters(self.network, self.plan)
        if "clusters" in self.settings.without:
            seeds = [joined([Scope(whole(self.network).services), *seeds])]
        searches: list[Search] = list(map(self.start, seeds))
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
                for search in searches:
                    if search not in regrouped:
                        self.close(search)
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
        self.open.append(ClusterSearch(self.network, seed, session, self.settings, self.tracker.best or self.earlier))
        return self.open[-1]

    def close(self, search: Search) -> None:
        if isinstance(search, Team):
            search.close()
        else:
            self.closed += search.proposer.statistics
            self.open.remove(search)
            search.proposer.session.close()

    def first_timetable(self, searches: list[Search]) -> None:
        """Clusters that are joined for this stay apart afterwards: their best timetables may well not clash."""
        while True:
            adjustment, conflicts = self.combine(self.first_solutions(searches))
            if not conflicts:
                self.tracker.offer(adjustment)
                return
            searches = self.regroup(searches, conflicts, patient=False)

    def first_solutions(self, searches: list[Search]) -> list[Search]:
        while self.take_turns([search for search in searches if search.best is None], searches):
            pass
        return searches

    def take_turns(self, busy: list[Search], searches: list[Search]) -> bool:
        """The quick searches go first. One that needs help is replaced in `searches`."""

        def taken(search: Search) -> frozenset[int]:
            return frozenset().union(*(other.claimed for other in searches if other is not search))

        if self.tracker.clock() and busy:
            raise Stopped
        quick = [search for search in busy if isinstance(search, ClusterSearch)]
        for search in quick:
            search.advance(_TURN)
            if search.wanted:
                search.grant(search.wanted - taken(search))
            elif search.dived and not search.finished:
                searches[searches.index(search)] = self.reinforced(search, taken(search))
        if teams := [] if quick else [search for search in busy if isinstance(search, Team)]:

            def stand_in() -> None:
                for team in teams:
                    team.stand_in(taken(team))

            tasks = [(*task, taken(team)) for team in teams for task in team.tasks()]
            reports = iter(self.workers.round(tasks, stand_in))
            for team in teams:
                team.hear([next(reports) for _ in team.seats], taken(team))
        # A cost is a whole number of units, so each bound rounds up.
        unit = 2 * self.network.tolerance
        self.tracker.prove(self.network.unavoidable + sum(ceil(s.bound / unit - 0.25) * unit for s in searches))
        counts = (search.proposer.statistics for search in self.open)
        self.tracker.statistics = sum(counts, self.closed + self.workers.statistics)
        return bool(busy)

    def reinforced(self, search: ClusterSearch, taken: frozenset[int]) -> Search:
        """The search itself while it is quick, or if cores settle it; and else a team."""
        effort = search.effort - search.dived
        if effort > _SMALL_PROOF and search not in self.tried_cores and "times" not in self.settings.without:
            self.tried_cores.append(search)
            self.closed += settle_by_cores(search, taken, self.backend, self.tracker.clock)
            return search
        if effort > 0.8 * _QUICK_PROOF:
            self.workers.warm_up()
        return Team(search, taken, self.workers, self.close) if effort > _QUICK_PROOF else search

    def paid(self, searches: list[Search]) -> float:
        return self.network.unavoidable + sum(search.cost for search in searches)

    def combine(self, searches: list[Search]) -> tuple[Adjustment, Conflicts]:
        adjustment = combined(search.best for search in searches if search.best is not None)
        return adjustment, conflicts_of_change(self.network, adjustment)

    def regroup(self, searches: list[Search], conflicts: Conflicts, patient: bool) -> list[Search]:
        """A search that has only looked at a service, and does not change it, gives it up and starts again."""
        needs = demands(self.network, conflicts)
        if patient:
            busy = [
                s.claimed for s in searches if not s.finished and not (isinstance(s, Team) and s.rounds > _PATIENCE)
            ]
            needs = [need for need in needs if all(map(need.services.isdisjoint, busy))]
        wanted = joined(needs).services
        touched = [search for search in searches if not wanted.isdisjoint(search.claimed)]
        seeds = [search.seed | Scope(with_stock(self.network, self.changed(search))) for search in touched]
        return [*(search for search in searches if search not in touched), *map(self.start, merged(seeds + needs))]

    def changed(self, search: Search) -> set[int]:
        assert search.best is not None
        return search.best.changed_services(self.network)

    def offer_each(self, searches: list[Search]) -> None:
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
