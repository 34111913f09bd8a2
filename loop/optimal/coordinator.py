"""One search for each cluster, taking turns, and regrouped where their timetables clash."""

from contextlib import ExitStack
from itertools import count
from math import ceil, inf
from typing import NamedTuple

from ttapc.backends.protocol import Backend, Stopped
from ttapc.loop.clusters import demands, first_clusters, is_valid, merged, offer_if_valid, seeds_of, unpriced
from ttapc.loop.log import ClusterLog
from ttapc.loop.optimal.portfolio import Portfolio
from ttapc.loop.optimal.search import ClusterSearch, Steps
from ttapc.loop.optimal.small import settle_by_cores
from ttapc.loop.pool import ProcessPool
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Statistics, Tracker
from ttapc.model.network.adjustment import Adjustment, combined
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change, conflicts_of_plan
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, around, joined, services_of, whole
from ttapc.model.network.turning import with_empty_runs

Search = ClusterSearch | Portfolio


class _Group(NamedTuple):
    """A cluster while a day's are gathered. It has a `search` as long as it is unchanged."""

    seed: Scope
    claimed: frozenset[int]
    bound: float
    search: Search | None


def _time(network: Network, need: Scope) -> int:
    events = (network.rules[number].events[0] for number in need.rules), need.ends
    first = (network.parts[part].events[0] for part in need.parts)
    return min((network.events[e].time for e in [*events[0], *events[1]] or first), default=0)


class Coordinator:
    """All decisions between clusters are taken here, in a fixed order, so the number of threads changes nothing.

    In a day, clusters hold a limited number of trains, and conflicts between them stay open until that limit has
    grown. Meanwhile their bounds add up.
    """

    def __init__(
        self,
        tracker: Tracker,
        network: Network,
        backend: Backend,
        settings: Settings,
        stack: ExitStack,
        start: Adjustment | None = None,
        team_backend: Backend | None = None,
        plan: Conflicts | None = None,
    ) -> None:
        self.tracker, self.network, self.backend, self.settings, self.stack = tracker, network, backend, settings, stack
        self.pool = ProcessPool(network, team_backend or backend, settings, tracker.clock)
        stack.callback(self.pool.close)
        self.plan = conflicts_of_plan(network) if plan is None else plan
        self.earlier = start
        self.open: dict[ClusterSearch, ClusterLog] = {}
        self.tried_cores: list[ClusterSearch] = []
        self.closed = Statistics()
        self.numbers = count(1)
        self.effort = 0.0
        self.limited = not network.time.wraps and "clusters" not in settings.without
        self.most_trains = settings.tuning.day_trains if network.held is None else inf
        self.offered: dict[Search, Adjustment] = {}

    def run(self) -> None:
        for _ in self.steps():
            pass

    def steps(self) -> Steps:
        tracker, gap = self.tracker, self.settings.gap
        if self.earlier is not None and is_valid(self.network, self.earlier, self.plan):
            tracker.offer(with_empty_runs(self.network, self.earlier))
        if self.limited:
            searches = self.gather([], seeds_of(self.network, self.plan))
        else:
            seeds = first_clusters(self.network, self.plan)
            if "clusters" in self.settings.without:
                seeds = [joined([Scope(whole(self.network).parts), *seeds])]
            searches = list(map(self.start, seeds))
        yield from self.first_timetable(searches)
        while not tracker.within(gap):
            adjustment, conflicts = self.combine(searches)
            if not conflicts:
                tracker.offer(with_empty_runs(self.network, adjustment))
                if adjustment.cost(self.network) > self.paid(searches) + self.network.tolerance:
                    conflicts = unpriced(self.network, adjustment, [search.scope for search in searches])
                elif all(search.finished for search in searches):
                    break
            if conflicts:
                if self.limited:
                    self.offer_each(searches)
                    regrouped = self.gather(searches, demands(self.network, conflicts))
                else:
                    regrouped = self.regroup(searches, conflicts, patient=True)
                for search in searches:
                    if search not in regrouped:
                        self.close(search)
                yield from self.first_solutions(searches := regrouped)
                self.offer_each(searches)
            before = [search.best for search in searches]
            while self.take_turns([s for s in searches if not s.finished], searches):
                yield
                changed = any(s.best is not best for s, best in zip(searches, before, strict=True))
                if conflicts or changed or tracker.within(gap):
                    break
        adjustment, conflicts = self.combine(searches)
        if not conflicts:  # the last turn may have found a tidier timetable of the same cost
            tracker.offer(with_empty_runs(self.network, adjustment))

    def start(self, seed: Scope) -> ClusterSearch:
        session = self.stack.enter_context(self.backend.open(self.tracker.clock))
        search = ClusterSearch(self.network, seed, session, self.settings, self.tracker.best or self.earlier)
        place = next((self.network.rules[n].place for n in sorted(seed.rules)), None)
        place = place or self.network.part_ends(min(seed.parts)) if seed.parts else ()
        name = f"cluster {next(self.numbers)} ({'–'.join(place)})"
        if seed.parts and not self.network.time.wraps:
            name += f" from {self.network.time.written(_time(self.network, seed), 1 / self.network.minute)}"
        self.open[search] = ClusterLog(name if self.network.held is None else "", lambda: self.tracker.clock.seconds)
        return search

    def close(self, search: Search) -> None:
        if isinstance(search, Portfolio):
            search.close()
        else:
            self.closed += search.master.statistics
            del self.open[search]
            search.master.session.close()

    def first_timetable(self, searches: list[Search]) -> Steps:
        """Clusters that are joined for this stay apart afterwards: their best timetables may well not clash."""
        while True:
            yield from self.first_solutions(searches)
            if self.limited and self.tracker.best:
                return
            adjustment, conflicts = self.combine(searches, repaired=True)
            if not conflicts:
                self.tracker.offer(adjustment)
                return
            searches = self.regroup(searches, conflicts, patient=False)

    def first_solutions(self, searches: list[Search]) -> Steps:
        while self.take_turns([search for search in searches if search.best is None], searches):
            yield

    def take_turns(self, busy: list[Search], searches: list[Search]) -> bool:
        """The quick searches go first. One that needs help is replaced in `searches`."""

        def taken(search: Search) -> frozenset[int]:
            return frozenset().union(*(other.claimed for other in searches if other is not search))

        if self.tracker.clock() and busy:
            raise Stopped
        quick = [search for search in busy if isinstance(search, ClusterSearch)]
        for search in quick:
            technique = "benders" if search.best else "first timetable"
            self.effort -= search.effort
            search.advance(self.settings.tuning.turn)
            self.effort += search.effort
            self.open[search].note(technique, search.cost, search.bound)
            if search.wanted:
                search.grant(search.wanted - taken(search))
            elif search.dived and not search.finished:
                searches[searches.index(search)] = self.reinforced(search, taken(search))
        if portfolios := [] if quick else [search for search in busy if isinstance(search, Portfolio)]:

            def overlap() -> None:
                for portfolio in portfolios:
                    portfolio.continue_first_search(taken(portfolio))

            tasks = [task for portfolio in portfolios for task in portfolio.tasks(taken(portfolio))]
            self.effort += 2 * len(portfolios) * self.settings.tuning.round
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

    def combine(self, searches: list[Search], repaired: bool = False) -> tuple[Adjustment, Conflicts]:
        adjustment = combined(search.best for search in searches if search.best is not None)
        adjustment = with_empty_runs(self.network, adjustment, self.plan.ends) if repaired else adjustment
        return adjustment, conflicts_of_change(self.network, adjustment, self.plan if self.limited else Conflicts())

    def gather(self, searches: list[Search], needs: list[Scope]) -> list[Search]:
        """Joins finished clusters, in order of time and as far as the limit allows. Their bounds carry over."""
        network, tuning, refused = self.network, self.settings.tuning, False
        groups = [_Group(s.seed | Scope(self.changed(s)), s.claimed, s.bound, s) for s in searches]
        for need in sorted(needs, key=lambda own: (bool(own.ends), _time(network, own))):
            near = [group for group in groups if not group.claimed.isdisjoint(need.parts)]
            if any(group.search and not group.search.finished for group in near):
                continue
            seed = joined([need, *(group.seed for group in near)])
            if near and len(services_of(network, seed.parts)) > self.most_trains:
                refused = True
            elif near or need.quotas or need.ends <= self.plan.ends:
                claimed = need.parts.union(*(group.claimed for group in near))
                groups = [group for group in groups if group not in near]
                groups.append(_Group(seed, claimed, sum(group.bound for group in near), None))
        weary = (s.finished or (isinstance(s, Portfolio) and s.rounds > tuning.merge_rounds) for s in searches)
        if refused and all(group.search for group in groups) and all(weary):
            self.most_trains *= tuning.day_growth
        gathered = []
        for seed, claimed, bound, search in groups:
            gathered.append(own := search or self.start(seed))
            own.claimed, own.bound = claimed, max(own.bound, bound)
        return gathered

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
            if self.limited and self.offered.get(search) is search.best:
                continue
            self.offered[search] = search.best
            rest = best.without(network, search.claimed)
            if (trial := combined([rest, search.best])).cost(network) < self.tracker.cost - network.tolerance:
                offer_if_valid(self.tracker, network, trial, self.plan)
