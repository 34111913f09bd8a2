"""A rolling horizon for a day: a few trains that follow each other through the works are planned anew, the rest held.

Each step is the usual search, on a network that holds the rest. So a step costs the same however long the day is.
"""

import random
from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, takewhile
from math import inf
from typing import Any

from ttapc.loop.clock import Watch
from ttapc.loop.clusters import offer_if_better, seeds_of
from ttapc.loop.log import ClusterLog
from ttapc.loop.optimal.bisection import Bisection
from ttapc.loop.optimal.branching import BranchingSearch, only_retimes
from ttapc.loop.optimal.coordinator import Coordinator
from ttapc.loop.optimal.search import Steps
from ttapc.loop.pool import Context, ProcessPool
from ttapc.loop.tracker import Statistics, Tracker
from ttapc.model.network.adjustment import Adjustment, combined, holds
from ttapc.model.network.conflicts import Conflicts, conflicts_since, stuck
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import joined, services_of
from ttapc.model.network.split import holding
from ttapc.model.network.turning import planned_turns, with_ways_out

_State = tuple[Adjustment, float, frozenset[int]]
"""The best timetable, its cost, and the trains that the clusters are done with."""


def with_sweep(coordinator: Coordinator, stack: ExitStack) -> None:
    """Its clusters prove the lower bound. Unless that is soon done, a sweep beside them finds the timetables.

    That starts from a sketch. Another start is often better, so the clusters wait while each site gets that one.
    """
    tracker, settings, steps = coordinator.tracker, coordinator.settings, coordinator.steps()
    context, tuning = Context(coordinator.network, coordinator.backend, settings, tracker.clock), settings.tuning
    pool, opener, finished = stack.enter_context(closing(ProcessPool(*context))), None, False

    def work_until(effort: float) -> None:
        nonlocal finished
        try:
            while tracker.best is None or coordinator.effort + (opener.effort if opener else 0) < effort:
                next(steps)
                if coordinator.effort > tuning.sweep_warm_up:
                    pool.warm_up()
        except StopIteration:
            finished = True

    work_until(tuning.sweep_after)
    if finished:
        return
    coordinator.pool.spare = max(coordinator.pool.spare - 1, 0)  # the sweep takes one of its processes
    sweep = pool.place(partial(Sweep, coordinator.plan), away=True)
    if "mip" not in settings.without:
        opener = Sweep(coordinator.plan, context)
        steps = chain(stack.enter_context(closing(opener.stock_by_stock(tracker))), steps)
    log, effort = ClusterLog("day", lambda: tracker.clock.seconds), coordinator.effort
    while not finished:
        assert tracker.best is not None
        old, old_cost = tracker.best, tracker.cost
        effort += tuning.sweep_round / tuning.sweep_share
        state = old, old_cost, coordinator.done_with
        [(new, new_cost, _)] = pool.round([(sweep, state)], meanwhile=partial(work_until, effort))
        if new_cost < old_cost - tracker.network.tolerance:
            _merge(tracker, coordinator.network, coordinator.plan, old, new)
        log.note("sweep", tracker.cost, 0)
    tracker.statistics += pool.statistics


def _merge(tracker: Tracker, network: Network, plan: Conflicts, old: Adjustment, new: Adjustment) -> None:
    """The best timetable may have changed since `old`, most often at another site. Both gains are kept if they fit."""
    assert tracker.best is not None
    if tracker.best is not old:
        trains = services_of(network, old.differing_parts(network, new))
        parts = {part for train in trains for part in network.service_parts[train]}
        own = new.without(network, new.touched_parts(network) - parts)
        turns = {a: d for a, d in new.turns.items() if not parts.isdisjoint(network.events[e].part for e in (a, d))}
        both = combined((tracker.best.without(network, parts), replace(own, turns=turns)))
        offer_if_better(tracker, network, both, plan)
    tracker.offer(new)


@dataclass
class _Pass:
    """Goes along each of its `lines` of trains, `size` trains at a time."""

    lines: list[list[int]]
    size: float


class Sweep:
    def __init__(self, plan: Conflicts, context: Context) -> None:
        network, self._backend, settings, halt = context
        self._network, self._plan, self._tuning = network, plan, settings.tuning
        self._settings = replace(settings, gap=0)
        self._tracker, self._random = Tracker(network, Watch(halt)), random.Random(settings.seed)
        sites = _sites(network, plan, self._tuning.sweep_trains)
        self._disturbed = {train for site in sites for train in site}
        self._spent = {self._sweeps(site): 0.0 for site in sites}
        self._trains = dict(zip(self._spent, sites, strict=True))
        self.effort, self.statistics, self._gains = 0.0, Statistics(), 0

    def advance(self, state: _State) -> _State:
        """One round. Of the sites that are not proved, the one that has had least effort goes on."""
        best, cost, proved = state
        if cost < self._tracker.cost - self._network.tolerance:
            self._tracker.offer(best)
        until = self.effort + self._tuning.sweep_round
        unproved = [sweeps for sweeps, trains in self._trains.items() if not proved.issuperset(trains)]
        while unproved and self.effort < until:
            sweeps, before = min(unproved, key=self._spent.__getitem__), self.effort
            weight = next(sweeps)
            self._spent[sweeps] += weight * (self.effort - before)
        return self._tracker.best or best, self._tracker.cost, proved

    def stock_by_stock(self, tracker: Tracker) -> Generator[None, None, None]:
        """From a timetable that cancels whatever is in the way, one stock after the other gets its trains back."""
        assert tracker.best is not None
        self._tracker.offer(tracker.best)
        improve = partial(self._do_without_empty_runs, effort=self._tuning.sweep_effort)
        for site in self._trains.values():
            before = self._tracker.best
            for line in filter(self._runs_empty, self._by_stock(site)):
                yield from (None for _ in self._step(line, improve))
            assert before is not None and self._tracker.best is not None
            _merge(tracker, self._network, self._plan, before, self._tracker.best)

    def close(self) -> None:
        for sweeps in self._spent:
            sweeps.close()

    def _sweeps(self, site: list[int]) -> Generator[int, None, None]:
        """Each cycle starts afresh on the whole site. Then come a pass by stock and a pass by time.

        Turning short hands a shortage on from train to train, and only a pass by stock sees enough of that chain.
        It pauses with the weight of its effort, which rises while it gains nothing.
        """
        tuning = self._tuning
        by_stock = _Pass(self._by_stock(site), tuning.sweep_trains)
        passes = by_stock, _Pass([site], tuning.sweep_trains)
        effort, fruitless = tuning.sweep_effort, 0
        while True:
            yield from self._step(site, partial(self._start_afresh, effort=effort))
            for line in filter(self._runs_empty, by_stock.lines):
                yield from self._step(line, partial(self._do_without_empty_runs, effort=effort))
            for own in passes:
                for trains in self._horizons(own):
                    gains, began = self._gains, self.effort
                    yield from self._step(trains, partial(self._descend, effort=effort), 1 + fruitless)
                    fruitless = 0 if self._gains > gains else fruitless + 1
                    growth = tuning.sweep_growth if self.effort - began < effort else 1 / tuning.sweep_growth
                    own.size = max(min(own.size * growth, len(site)), tuning.fewest_trains)
            effort *= tuning.day_growth

    def _by_stock(self, site: list[int]) -> list[list[int]]:
        network, stocks = self._network, defaultdict[str | None, list[int]](list)
        for train in site:
            stocks[next((network.termini[n].stock for n in network.termini_of[train]), None)].append(train)
        return list(stocks.values())

    def _horizons(self, own: _Pass) -> Iterator[list[int]]:
        """The trains of each step. Steps overlap by half, and their borders are not those of the last time."""
        for line in own.lines:
            offset = self._random.random() * own.size / 2
            start, stop = -offset if own.size < len(line) else 0, 0
            while stop < len(line) and round(start) < len(line):
                first, stop = max(round(start), 0), round(start + own.size)
                start += own.size / 2
                yield line[first:stop]

    def _runs_empty(self, trains: list[int]) -> bool:
        assert self._tracker.best is not None
        return any(self._network.events[e].service in trains for e in self._tracker.best.unpaired)

    def _step(self, trains: list[int], improve: Callable[[BranchingSearch], Steps], weight: int = 1) -> Iterator[int]:
        network, best = self._network, self._tracker.best
        assert best is not None
        free = self._with_followers(best, trains)
        held = _held(network, best, free)
        plan = conflicts_since(network, best, held)
        plan = plan._replace(services=self._plan.services.intersection(services_of(network, free)))
        view = holding(network, held, free)
        own = best.beyond(view)
        before, counted = own.cost(view), -self._tuning.step_effort
        seed, session = joined(seeds_of(view, plan)), self._backend.open(self._tracker.clock)
        with closing(BranchingSearch(view, seed, session, self._settings)) as search:
            search.best, search.cost = own, before
            for _ in chain([None], improve(search)):  # the first pause is after setting up
                search.grant(search.wanted)
                self.effort, counted = self.effort + search.effort - counted, search.effort
                yield weight
            self.statistics += search.master.statistics
        if search.best and search.cost < before - network.tolerance:
            self._gains += 1
            new = with_ways_out(network, combined((held, search.best)), self._plan.ends)
            if not conflicts_since(network, best, new):
                _merge(self._tracker, network, self._plan, best, new)

    def _start_afresh(self, search: BranchingSearch, effort: float) -> Steps:
        """From a sketch by branch and bound, which sees all turnarounds at once. Without that, from the plan."""
        sketch = None
        if "mip" not in self._settings.without:
            sketch = yield from search.sketch(self._tuning.sketch_share * self._for_all(search, effort))
        if search.bound < search.to_beat():
            yield from self._restart(search, sketch or Adjustment(), effort)

    def _do_without_empty_runs(self, search: BranchingSearch, effort: float) -> Steps:
        """They may lie hours apart, so that no step of a pass sees both ends of their chain."""
        assert search.best is not None
        yield from self._restart(search, replace(search.best, turns={}, unpaired=frozenset()), effort)

    def _restart(self, search: BranchingSearch, start: Adjustment, effort: float) -> Steps:
        until = search.effort + self._for_all(search, effort)
        search.best, search.cost = None, inf
        yield from takewhile(lambda _: search.effort < until, search.follow(start))
        if search.best:
            yield from self._descend(search, effort)

    def _for_all(self, search: BranchingSearch, effort: float) -> float:
        return effort * len(services_of(search.network, search.seed.parts)) / self._tuning.restart_trains

    def _descend(self, search: BranchingSearch, effort: float) -> Steps:
        tuning, until = self._tuning, search.effort + effort
        if "mip" not in self._settings.without and only_retimes(search.network, search.seed):
            with closing(search.branch()) as steps:
                yield from takewhile(lambda _: search.effort < until, steps)
            return
        bisection = Bisection(search.network, tuning, tuning.sweep_bisect, search.bound)
        while bisection.has_gap(search.cost) and search.effort < until:
            yield from bisection.attempt(search, bisection.budget(search.cost), effort / tuning.window_tries)

    def _with_followers(self, best: Adjustment, trains: list[int]) -> set[int]:
        """Their parts, and those of the trains that the works change only through them."""
        network, found = self._network, list(trains)
        others, events = best.changed_services(network) - self._disturbed, network.events
        for train in found:
            alone = {e: best.shifts[e] for e in network.service_events(train) if e in best.shifts}
            near = {number for e in alone for number in network.rules_at[e]}
            pushed = [e for n in near if not holds(network.rules[n].options, alone) for e in network.rules[n].events]
            pushed += (e for turn in best.turns.items() if train in (events[e].service for e in turn) for e in turn)
            found += sorted(new := others.intersection(events[e].service for e in pushed))
            others -= new
        return {part for train in found for part in network.service_parts[train]}


def _held(network: Network, best: Adjustment, free: set[int]) -> Adjustment:
    """A turn that is as planned is left open, so that a free train can take its place."""
    held = best.without(network, free)
    return replace(held, turns={a: d for a, d in held.turns.items() if not _as_planned(network, a, d)})


def _as_planned(network: Network, arrival: int, departure: int) -> bool:
    return planned_turns(network, network.terminus(arrival)).get(arrival) == departure


def _sites(network: Network, plan: Conflicts, fewest: float) -> list[list[int]]:
    """For each group of neighbouring places with conflicts, its trains in the order in which they come.

    Those with less than the `fewest` trains are joined where they share one, as where delays cause meetings all over.
    """
    parts = (part for service in sorted(plan.services) for part in network.service_parts[service])
    troubles = [list(network.rules[number].events) for number in sorted(plan.rules)]
    troubles += (list(network.parts[part].events) for part in parts if stuck(network, part))
    for short in sorted(plan.quotas, key=lambda own: own.quota):
        counted = (e for fact in quota(network, short.quota).facts for e in fact.events)
        troubles.append([e for e in counted if network.events[e].part in short.parts])
    sites = _joined(filter(None, troubles), lambda events: {network.events[e].point for e in events})

    def trains(events: list[int]) -> set[int]:
        return {network.events[e].service for e in events}

    small = [site for site in sites if len(trains(site)) < fewest]
    sites = [*(site for site in sites if site not in small), *_joined(small, trains)]
    ordered = (sorted(events, key=lambda e: (network.events[e].time, e)) for events in sites)
    return [list(dict.fromkeys(network.events[e].service for e in events)) for events in ordered]


def _joined(groups: Iterable[list[int]], marks: Callable[[list[int]], set[Any]]) -> list[list[int]]:
    """Groups of events that share a mark become one."""
    apart: list[tuple[set[Any], list[int]]] = []
    for events in groups:
        own = marks(events)
        near = [other for other in apart if not own.isdisjoint(other[0])]
        apart = [other for other in apart if own.isdisjoint(other[0])]
        apart.append((own.union(*(other[0] for other in near)), [*events, *(e for other in near for e in other[1])]))
    return [events for _, events in apart]
