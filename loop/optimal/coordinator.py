"""One search for each cluster, taking turns, and regrouped where their timetables clash."""

from contextlib import ExitStack
from dataclasses import replace
from itertools import count
from math import ceil

from ttapc.backends.protocol import Backend, Stopped
from ttapc.loop.clusters import demands, first_clusters, is_valid, merged, offer_if_valid, unpriced
from ttapc.loop.optimal.log import ClusterLog
from ttapc.loop.optimal.portfolio import Portfolio
from ttapc.loop.optimal.portfolio.pool import ProcessPool
from ttapc.loop.optimal.search import ClusterSearch
from ttapc.loop.optimal.small import settle_by_cores
from ttapc.loop.optimal.tidy import tidy
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Statistics, Tracker
from ttapc.model.network.adjustment import Adjustment, combined
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change, conflicts_of_plan
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, around, joined, whole

Search = ClusterSearch | Portfolio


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
        self.pool = ProcessPool(network, team_backend or backend, settings, tracker.clock)
        stack.callback(self.pool.close)
        self.plan = conflicts_of_plan(self.network)
        self.earlier = start
        self.open: dict[ClusterSearch, ClusterLog] = {}
        self.tried_cores: list[ClusterSearch] = []
        self.closed = Statistics()
        self.numbers = count(1)

    def run(self) -> None:
        tracker, gap = self.tracker, self.settings.gap
        if self.earlier is not None and is_valid(self.network, self.earlier, self.plan):
            tracker.offer(self.earlier)
        seeds = first_clusters(self.network, self.plan)
        if "clusters" in self.settings.without:
            seeds = [joined([Scope(whole(self.network).parts), *seeds])]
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
            tracker.offer(tidy(tracker.network, tracker.best, self.settings.tuning))

    def start(self, seed: Scope) -> ClusterSearch:
        session = self.stack.enter_context(self.backend.open(self.tracker.clock))
        search = ClusterSearch(self.network, seed, session, self.settings, self.tracker.best or self.earlier)
        place = next((self.network.rules[n].place for n in sorted(seed.rules)), None)
        place = place or self.network.part_ends(min(seed.parts)) if seed.parts else ()
        name = f"cluster {next(self.numbers)} ({'–'.join(place)})"
        self.open[search] = ClusterLog(name, lambda: self.tracker.clock.seconds)
        return search

    def close(self, search: Search) -> None:
        if isinstance(search, Portfolio):
            search.close()
        else:
            self.closed += search.master.statistics
            del self.open[search]
            search.master.session.close()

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
            technique = "benders" if search.best else "first timetable"
            search.advance(self.settings.tuning.turn)
            self.open[search].note(technique, search.cost, search.bound)
            if search.wanted:
                search.grant(search.wanted - taken(search))
            elif search.dived and not search.finished:
                searches[searches.index(search)] = self.reinforced(search, taken(search))
        if portfolios := [] if quick else [search for search in busy if isinstance(search, Portfolio)]:

            def overlap() -> None:
                for portfolio in portfolios:
                    portfolio.continue_first_search(taken(portfolio))

            tasks = [(*task, taken(portfolio)) for portfolio in portfolios for task in portfolio.tasks()]
            reports = iter(self.pool.round(tasks, overlap))
            for portfolio in portfolios:
                portfolio.hear([next(reports) for _ in portfolio.placements], taken(portfolio))
        # A cost is a whole number of units, so each bound rounds up.
        unit = 2 * self.network.tolerance
        self.tracker.prove(self.network.unavoidable + sum(ceil(s.bound / unit - 0.25) * unit for s in searches))
        counts = (search.master.statistics for search in self.open)
        self.tracker.statistics = sum(counts, self.closed + self.pool.statistics)
        return bool(busy)

    def reinforced(self, search: ClusterSearch, taken: frozenset[int]) -> Search:
        """The search itself while it is quick, or if cores settle it; and else a portfolio."""
        effort, tuning, log = search.effort - search.dived, self.settings.tuning, self.open[search]
        if effort > tuning.cores_after and search not in self.tried_cores and "cores" not in self.settings.without:
            self.tried_cores.append(search)
            self.closed += (statistics := settle_by_cores(search, taken, self.backend, self.tracker.clock))
            if statistics.solver_calls:
                log.note("cores", search.cost, search.bound)
            return search
        if effort > tuning.warm_up * tuning.portfolio_after:
            self.pool.warm_up()
        return Portfolio(search, taken, self.pool, self.close, log) if effort > tuning.portfolio_after else search

    def paid(self, searches: list[Search]) -> float:
        return self.network.unavoidable + sum(search.cost for search in searches)

    def combine(self, searches: list[Search]) -> tuple[Adjustment, Conflicts]:
        adjustment = combined(search.best for search in searches if search.best is not None)
        return adjustment, conflicts_of_change(self.network, adjustment)

    def regroup(self, searches: list[Search], conflicts: Conflicts, patient: bool) -> list[Search]:
        """A search that has only looked at a part, and does not change it, gives it up and starts again."""
        needs = demands(self.network, conflicts)
        if patient:
            weary = [s for s in searches if isinstance(s, Portfolio) and s.rounds > self.settings.tuning.merge_rounds]
            busy = [search.claimed for search in searches if not search.finished and search not in weary]
            needs = [need for need in needs if all(map(need.parts.isdisjoint, busy))]
        wanted = joined(needs).parts
        touched = [search for search in searches if not wanted.isdisjoint(search.claimed)]
        seeds = [search.seed | Scope(self.changed(search)) for search in touched]
        return [*(search for search in searches if search not in touched), *map(self.start, merged(seeds + needs))]

    def changed(self, search: Search) -> frozenset[int]:
        assert search.best is not None
        return around(self.network, search.best.changed_parts(self.network))

    def offer_each(self, searches: list[Search]) -> None:
        """While some clusters clash, the others can still improve the best timetable."""
        network = self.network
        for search in searches:
            best = self.tracker.best
            assert best is not None and search.best is not None
            rest = replace(
                best,
                cancelled=best.cancelled - search.claimed,
                shifts={e: d for e, d in best.shifts.items() if network.events[e].part not in search.claimed},
            )
            if (trial := combined([rest, search.best])).cost(network) < self.tracker.cost - network.tolerance:
                offer_if_valid(self.tracker, network, trial, self.plan)
