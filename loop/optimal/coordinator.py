"""One search for each cluster, taking turns, and regrouped where their timetables clash."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import count
from math import ceil, inf
from typing import NamedTuple

from ttapc.backends.protocol import Backend, Stopped
from ttapc.loop.clusters import demands, first_clusters, is_valid, merged, offer_if_better, seeds_of, unpriced
from ttapc.loop.log import ClusterLog
from ttapc.loop.optimal.branching import BranchingSearch, only_retimes, suits_branching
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
from ttapc.model.network.turning import with_ways_out

Search = ClusterSearch | Portfolio
_NOTHING = Scope()


class _Group(NamedTuple):
    """A cluster while clusters are regrouped. It keeps its `search` as long as nothing joins it."""

    seed: Scope
    claimed: frozenset[int]
    bound: float = 0
    search: Search | None = None
    learnt: Scope = Scope()


def _time(network: Network, need: Scope) -> int:
    """When its first rule or end is; or else its first part."""
    events = [*(network.rules[number].events[0] for number in need.rules), *need.ends]
    events = events or [network.parts[part].events[0] for part in need.parts]
    return min((network.events[e].time for e in events), default=0)


def _claimed(searches: Iterable[Search]) -> frozenset[int]:
    return frozenset[int]().union(*(search.claimed for search in searches))


def _sites(searches: list[Search], needs: list[Scope]) -> Iterator[tuple[list[Search], list[Scope]]]:
    """The searches that these needs tie together, with those needs."""
    for site in merged([*(Scope(search.claimed) for search in searches), *(Scope(need.parts) for need in needs)]):
        own = [search for search in searches if search.claimed and search.claimed <= site.parts]
        yield own, [need for need in needs if need.parts and need.parts <= site.parts]
    yield [search for search in searches if not search.claimed], [need for need in needs if not need.parts]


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
    ) -> None:
        self.tracker, self.network, self.backend, self.settings, self.stack = tracker, network, backend, settings, stack
        self.pool = ProcessPool(network, team_backend or backend, settings, tracker.clock)
        stack.callback(self.pool.close)
        stack.callback(self.close_all)
        self.open: dict[ClusterSearch, ClusterLog] = {}
        self.plan, self.earlier = conflicts_of_plan(network), start
        self.tried_cores: list[ClusterSearch] = []
        self.closed = Statistics()
        self.numbers = count(1)
        self.effort = 0.0
        self.limited = not network.time.wraps and "clusters" not in settings.without
        self.first_limit = settings.tuning.day_trains
        self.done_with: frozenset[int] = frozenset()
        """In a day, the trains of the sites that are proved."""
        self.offered: dict[Search, Adjustment] = {}

    def run(self) -> None:
        for _ in self.steps():
            pass

    def steps(self) -> Steps:
        """Each round holds the clusters' best timetables against each other, and lets the searches go on."""
        if self.earlier is not None and is_valid(self.network, self.earlier, self.plan):
            self.tracker.offer(with_ways_out(self.network, self.earlier))
        searches = self.first_searches()
        yield from self.first_timetable(searches)
        while not self.tracker.within(self.settings.gap):
            if conflicts := self.offer_together(searches):
                searches = self.resolve(searches, conflicts)
                yield from self.first_solutions(searches)
                self.offer_each(searches)
            elif all(search.finished for search in searches):
                return
            yield from self.search_on(searches, one_turn=bool(conflicts))
        self.offer_together(searches)  # the last turn may have found a tidier timetable of the same cost

    def first_searches(self) -> list[Search]:
        if self.limited:
            seeds, tuning = seeds_of(self.network, self.plan), self.settings.tuning
            if "mip" not in self.settings.without and only_retimes(self.network, joined(seeds)):
                self.first_limit = tuning.retimed_trains
            return self.regroup([], seeds, self.first_limit)
        seeds = first_clusters(self.network, self.plan)
        if "clusters" in self.settings.without:
            seeds = [joined([Scope(whole(self.network).parts), *seeds])]
        return list(map(self.start, seeds))

    def offer_together(self, searches: list[Search]) -> Conflicts:
        """Returns where their best timetables clash; or, if they fit together, the prices that none has paid."""
        network = self.network
        adjustment, conflicts = self.combine(searches)
        if conflicts:
            return conflicts
        self.tracker.offer(with_ways_out(network, adjustment))
        paid = network.unavoidable + sum(search.cost for search in searches)
        if adjustment.cost(network) > paid + network.tolerance:
            return unpriced(network, adjustment, [search.scope | search.learnt for search in searches])
        return Conflicts()

    def resolve(self, searches: list[Search], conflicts: Conflicts) -> list[Search]:
        """Regroups for the conflicts between settled searches. The others may yet go away."""
        needs = demands(self.network, conflicts)
        if self.limited:
            self.offer_each(searches)
            sites = list(_sites(searches, needs))
            regrouped = [own for site in sites for own in self.regroup_site(*site)]
            unproved = _claimed(s for own, open_needs in sites for s in own if open_needs or not s.finished)
            trains = (services_of(self.network, parts) for parts in (_claimed(searches), unproved))
            self.done_with = frozenset(set.difference(*trains))
        else:
            unsettled = _claimed(search for search in searches if not self.settled(search))
            regrouped = self.regroup(searches, [need for need in needs if need.parts.isdisjoint(unsettled)])
        for search in searches:
            if search not in regrouped:
                self.close(search)
        return regrouped

    def search_on(self, searches: list[Search], one_turn: bool) -> Steps:
        """Until one has a new timetable, or the gap is closed."""
        before = [search.best for search in searches]
        while self.take_turns([search for search in searches if not search.finished], searches):
            yield
            changed = any(search.best is not best for search, best in zip(searches, before, strict=True))
            if one_turn or changed or self.tracker.within(self.settings.gap):
                return

    def start(
        self, seed: Scope, claimed: Iterable[int] = (), bound: float = 0, learnt: Scope = _NOTHING
    ) -> ClusterSearch:
        session = self.backend.open(self.tracker.clock)
        branches = "mip" not in self.settings.without and suits_branching(self.network, seed)
        search = (BranchingSearch if branches else ClusterSearch)(
            self.network, seed, session, self.settings, self.tracker.best or self.earlier
        )
        search.learnt = learnt
        search.claimed, search.bound = search.claimed.union(claimed), max(search.bound, bound)
        place = next((self.network.rules[n].place for n in sorted(seed.rules)), None)
        place = place or self.network.part_ends(min(seed.parts)) if seed.parts else ()
        name = f"cluster {next(self.numbers)} ({'–'.join(place)})"
        if seed.parts and not self.network.time.wraps:
            name += f" from {self.network.time.written(_time(self.network, seed), 1 / self.network.minute)}"
        self.open[search] = ClusterLog(name, lambda: self.tracker.clock.seconds)
        return search

    def close_all(self) -> None:
        while self.open:
            self.open.popitem()[0].close()

    def close(self, search: Search) -> None:
        self.offered.pop(search, None)
        if isinstance(search, Portfolio):
            search.close()
        else:
            self.closed += search.master.statistics
            del self.open[search]
            search.close()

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
            searches = self.regroup(searches, demands(self.network, conflicts))

    def first_solutions(self, searches: list[Search]) -> Steps:
        while self.take_turns([search for search in searches if search.best is None], searches):
            yield

    def take_turns(self, busy: list[Search], searches: list[Search]) -> bool:
        """The quick searches go first. One that needs help is replaced in `searches`."""

        def taken(search: Search) -> frozenset[int]:
            return _claimed(other for other in searches if other is not search)

        if self.tracker.clock() and busy:
            raise Stopped
        quick = [search for search in busy if isinstance(search, ClusterSearch)]
        for search in quick:
            technique = search.technique if search.best else "first timetable"
            self.effort -= search.effort
            search.advance(self.settings.tuning.turn)
            self.effort += search.effort
            self.open[search].note(technique, search.cost, search.bound)
            if search.wanted:
                search.grant(search.wanted - taken(search))
            elif search.dived and not search.finished and not isinstance(search, BranchingSearch):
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

    def settled(self, search: Search) -> bool:
        """Whether it is proved, or has had its chance."""
        weary = isinstance(search, Portfolio) and search.rounds > self.settings.tuning.merge_rounds
        return search.finished or weary

    def combine(self, searches: list[Search], repaired: bool = False) -> tuple[Adjustment, Conflicts]:
        adjustment = combined(search.best for search in searches if search.best is not None)
        adjustment = with_ways_out(self.network, adjustment, self.plan.ends) if repaired else adjustment
        return adjustment, conflicts_of_change(self.network, adjustment, self.plan if self.limited else Conflicts())

    def regroup_site(self, searches: list[Search], needs: list[Scope]) -> list[Search]:
        """Its clusters outgrow their first limit once all are settled, and then little further than they must."""
        tuning, unsettled = self.settings.tuning, _claimed(search for search in searches if not search.finished)
        most = float(self.first_limit)
        if all(map(self.settled, searches)):
            groups = [self.as_group(search, anew=False) for search in searches]
            near = ([need, *(g.seed for g in groups if not g.claimed.isdisjoint(need.parts))] for need in needs)
            sizes = (len(services_of(self.network, joined(own).parts)) for own in near if len(own) > 1)
            most, unsettled = max(most, tuning.day_growth * min(sizes, default=0)), frozenset()
        return self.regroup(searches, [need for need in needs if need.parts.isdisjoint(unsettled)], most)

    def regroup(self, searches: list[Search], needs: list[Scope], most_trains: float = inf) -> list[Search]:
        """Each need joins the clusters whose parts it names, in order of time and as far as the limit allows.

        Clusters with a limit are there for the bound, so they keep that and all their parts. Any other gives up the
        parts that it has only looked at, and may well stay apart after all.
        """
        network, limited = self.network, most_trains < inf
        wanted = frozenset[int]() if limited else joined(needs).parts
        groups = [self.as_group(search, anew=not wanted.isdisjoint(search.claimed)) for search in searches]
        for need in sorted(needs, key=lambda own: (bool(own.ends), _time(network, own))):
            near = [group for group in groups if not group.claimed.isdisjoint(need.parts)]
            seed = joined([need, *(group.seed for group in near)])
            if near and len(services_of(network, seed.parts)) > most_trains:
                continue
            if near or not limited or need.quotas or need.ends <= self.plan.ends:  # no chain of turnarounds alone
                claimed = need.parts.union(*(group.claimed for group in near))
                groups = [group for group in groups if group.claimed.isdisjoint(need.parts)]
                learnt = joined(group.learnt for group in near)
                groups.append(_Group(seed, claimed, sum(group.bound for group in near), learnt=learnt))
        return [group.search or self.start(group.seed, group.claimed, group.bound, group.learnt) for group in groups]

    def as_group(self, search: Search, anew: bool) -> _Group:
        assert search.best is not None
        seed = search.seed | Scope(around(self.network, search.best.changed_parts(self.network)))
        return _Group(seed, seed.parts) if anew else _Group(seed, search.claimed, search.bound, search, search.learnt)

    def offer_each(self, searches: list[Search]) -> None:
        """While some clusters clash, the others can still improve the best timetable."""
        network = self.network
        for search in searches:
            best = self.tracker.best
            assert best is not None and search.best is not None
            if self.limited and self.offered.get(search) is search.best:
                continue
            self.offered[search] = search.best
            trial = combined([best.without(network, search.claimed), search.best])
            offer_if_better(self.tracker, network, trial, self.plan)
