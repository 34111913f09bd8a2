"""A rolling horizon for a day: a few trains that follow each other through the works are planned anew, the rest held.

Each step is the usual search, on a network that holds the rest. So a step costs the same however long the day is.
"""

import random
from collections import defaultdict
from collections.abc import Callable, Generator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import chain, takewhile
from math import inf

from ttapc.backends.protocol import Backend, Halt
from ttapc.loop.clock import Watch
from ttapc.loop.clusters import offer_if_valid, seeds_of
from ttapc.loop.optimal.coordinator import Coordinator
from ttapc.loop.optimal.log import ClusterLog
from ttapc.loop.optimal.portfolio.pool import ProcessPool
from ttapc.loop.optimal.portfolio.worker import SharedState
from ttapc.loop.optimal.search import ClusterSearch, Steps, half_step
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Statistics, Tracker
from ttapc.model.network.adjustment import Adjustment, combined, holds
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change, stuck
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, joined, services_of
from ttapc.model.network.split import holding
from ttapc.model.network.turning import planned_turns, with_empty_runs


def with_sweep(coordinator: Coordinator, stack: ExitStack) -> None:
    """Its clusters prove the bound. Unless that is soon done, a sweep beside them finds the timetables."""
    tracker, settings, steps = coordinator.tracker, coordinator.settings, coordinator.steps()
    if all(tracker.best is None or coordinator.effort < settings.tuning.sweep_after for _ in steps):
        return
    pool = ProcessPool(coordinator.network, coordinator.backend, settings, tracker.clock)
    stack.callback(pool.close)
    coordinator.pool.spare = max(coordinator.pool.spare - 1, 0)
    sweep, log = (
        pool.place(partial(Sweep, coordinator.plan), away=True),
        ClusterLog("day", lambda: tracker.clock.seconds),
    )
    until, going = coordinator.effort, True

    def prove() -> None:
        nonlocal going
        going = coordinator.effort >= until or any(coordinator.effort >= until for _ in steps)

    while going:
        assert tracker.best is not None
        until += settings.tuning.sweep_round / settings.tuning.sweep_share
        known = SharedState(tracker.best, tracker.cost, Scope(), frozenset(), tracker.bound, {})
        [found] = pool.round([(sweep, known, frozenset())], prove)
        if found.cost < known.cost - tracker.network.tolerance:
            _merge(tracker, coordinator.network, coordinator.plan, known.best, found.best)
            log.note("sweep", tracker.cost, 0)
    tracker.statistics += pool.statistics


def _merge(tracker: Tracker, network: Network, plan: Conflicts, old: Adjustment, new: Adjustment) -> None:
    """The best timetable may have changed since `old`, most often at another site. Both gains are kept if they fit."""
    assert tracker.best is not None
    if tracker.best is not old:
        events = {e for e, _ in old.shifts.items() ^ new.shifts.items()}.union(*old.turns.items() ^ new.turns.items())
        trains = services_of(network, (*old.cancelled ^ new.cancelled, *(network.events[e].part for e in events)))
        parts = {part for train in trains for part in network.service_parts[train]}
        own = new.without(network, new.changed_parts(network) - parts)
        turns = {a: d for a, d in new.turns.items() if not parts.isdisjoint(network.events[e].part for e in (a, d))}
        offer_if_valid(
            tracker, network, combined((tracker.best.without(network, parts), replace(own, turns=turns))), plan
        )
    tracker.offer(new)


class Sweep:
    def __init__(self, plan: Conflicts, network: Network, backend: Backend, settings: Settings, halt: Halt) -> None:
        self._network, self._backend, self._plan, self._tuning = network, backend, plan, settings.tuning
        self._settings = replace(settings, gap=0)
        self._tracker, self._random = Tracker(network, Watch(halt)), random.Random(settings.seed)
        sites = _sites(network, plan)
        self._disturbed = {train for site in sites for train in site}
        self._spent = {self._sweeps(site): 0.0 for site in sites}
        self.effort, self.statistics, self._gained = 0.0, Statistics(), 0

    def advance(self, state: SharedState, taken: frozenset[int]) -> SharedState:
        """One round, in which the site that has had least effort goes on. Effort weighs more where it gains nothing."""
        if state.cost < self._tracker.cost - self._network.tolerance:
            self._tracker.offer(state.best)
        until = self.effort + self._tuning.sweep_round
        while self._spent and self.effort < until:
            sweeps, before = min(self._spent, key=self._spent.__getitem__), self.effort
            weight = next(sweeps)
            self._spent[sweeps] += weight * (self.effort - before)
        return state._replace(best=self._tracker.best or state.best, cost=self._tracker.cost)

    def close(self) -> None:
        for sweeps in self._spent:
            sweeps.close()

    def _sweeps(self, site: list[int]) -> Generator[int, None, None]:
        """First all trains run that can. Then passes take turns: by stock, by time, and by time with small shifts.

        Turning short hands a shortage on from train to train, and only a pass by stock sees enough of that chain.
        """
        network, tuning, stocks = self._network, self._tuning, defaultdict[str | None, list[int]](list)
        for train in site:
            stocks[next((network.termini[n].stock for n in network.termini_of[train]), None)].append(train)
        narrow = min(max(round(tuning.sweep_window * network.minute), 1), network.reach)
        passes = (list(stocks.values()), network.reach), ([site], network.reach), ([site], narrow)
        sizes, effort, fruitless = [tuning.sweep_trains] * len(passes), tuning.sweep_effort, 0
        yield from (1 for _ in self._step(site, network.reach, partial(self._restart, effort=effort, plan=True)))
        while True:
            for line in stocks.values():
                assert self._tracker.best is not None
                if any(a == d and network.events[a].service in line for a, d in self._tracker.best.turns.items()):
                    yield from (1 for _ in self._step(line, network.reach, partial(self._restart, effort=effort)))
            for kind, (lines, reach) in enumerate(passes):
                for line in lines:
                    start = -self._random.random() * sizes[kind] / 2 * (sizes[kind] < len(line))
                    while start < len(line):
                        trains, cost, spent = (
                            line[max(round(start), 0) : round(start + sizes[kind])],
                            self._gained,
                            self.effort,
                        )
                        yield from (
                            1 + fruitless for _ in self._step(trains, reach, partial(self._descend, effort=effort))
                        )
                        fruitless = 0 if self._gained > cost else fruitless + 1
                        start += len(line) if trains[-1] == line[-1] else sizes[kind] / 2
                        grown = sizes[kind] * tuning.sweep_growth ** (1 if self.effort - spent < effort else -1)
                        sizes[kind] = max(min(grown, len(site)), tuning.fewest_trains)
            effort *= tuning.day_growth

    def _step(self, trains: list[int], reach: int, improve: Callable[[ClusterSearch], Steps]) -> Steps:
        network, best = self._network, self._tracker.best
        assert best is not None
        free = self._with_followers(best, trains)
        held = _held(network, best, free)
        plan = conflicts_of_change(network, held, self._plan)
        plan = plan._replace(services=self._plan.services.intersection(services_of(network, free)))
        view = holding(network, held, free, reach)
        own = replace(best.without(network, view.held_parts), turns=dict(best.turns.items() - held.turns.items()))
        with self._backend.open(self._tracker.clock) as session:
            search = ClusterSearch(view, joined(seeds_of(view, plan)), session, self._settings)
            search.best, search.cost, spent = own, (before := own.cost(view)), -self._tuning.step_effort
            for _ in chain([None], improve(search)):
                search.grant(search.wanted)
                self.effort, spent = self.effort + search.effort - spent, search.effort
                yield
            self.statistics += search.master.statistics
        if search.best and search.cost < before - network.tolerance:
            self._gained += 1
            new = with_empty_runs(network, combined((held, search.best)), self._plan.ends)
            if not conflicts_of_change(network, new, self._plan):
                _merge(self._tracker, network, self._plan, best, new)

    def _restart(self, search: ClusterSearch, effort: float, plan: bool = False) -> Steps:
        """From the plan, or from the best timetable without its empty runs, which may lie hours apart."""
        start = Adjustment() if plan or search.best is None else replace(search.best, turns={})
        most = effort * len(services_of(search.network, search.seed.parts)) / self._tuning.restart_trains
        search.best, search.cost = None, inf
        yield from takewhile(lambda _: search.effort < most, search.follow(start))
        yield from self._descend(search, effort) if search.best else ()

    def _descend(self, search: ClusterSearch, effort: float) -> Steps:
        """Bisects on the cost. A budget that takes too long counts as too low, since nothing is proved here."""
        network, tuning, low, begun = search.network, self._tuning, search.bound, search.effort
        while (
            search.cost - low > max(tuning.small_gain * search.cost, network.tolerance)
            and search.effort < begun + effort
        ):
            budget = half_step(network, low + tuning.sweep_bisect * (search.cost - low))
            patience = search.effort + effort / tuning.window_tries
            for _ in search.exhaust(budget, None):
                yield
                if search.cost < budget or search.effort > patience:
                    break
            found = search.cost < budget
            low = min(low, (1 - tuning.large_gain) * search.cost) if found else budget + network.tolerance

    def _with_followers(self, best: Adjustment, trains: list[int]) -> set[int]:
        """Their parts, and those of the trains that the works change only through them."""
        network, found = self._network, list(trains)
        others, events = best.changed_services(network) - self._disturbed, network.events
        for train in found:
            moved = (e for e in network.service_events(train) if e in best.shifts)
            near = {number for e in moved for number in network.rules_at[e]}
            alone = {e: best.shifts[e] for e in network.service_events(train) if e in best.shifts}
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
    return planned_turns(network, network.termini[network.terminus_at[arrival]]).get(arrival) == departure


def _sites(network: Network, plan: Conflicts) -> list[list[int]]:
    """For each group of neighbouring places with conflicts, its trains in the order in which they come."""
    parts = (part for service in sorted(plan.services) for part in network.service_parts[service])
    troubles = [list(network.rules[number].events) for number in sorted(plan.rules)]
    troubles += (list(network.parts[part].events) for part in parts if stuck(network, part))
    for short in sorted(plan.quotas, key=lambda own: own.quota):
        troubles.append(
            [
                e
                for fact in quota(network, short.quota).facts
                for e in fact.events
                if network.events[e].part in short.parts
            ]
        )
    sites: list[tuple[set[str], list[int]]] = []
    for events in filter(None, troubles):
        points = {network.events[e].point for e in events}
        near = [site for site in sites if not points.isdisjoint(site[0])]
        sites = [site for site in sites if site not in near]
        sites.append((points.union(*(site[0] for site in near)), [*events, *(e for site in near for e in site[1])]))
    ordered = (sorted(events, key=lambda e: (network.events[e].time, e)) for _, events in sites)
    return [list(dict.fromkeys(network.events[e].service for e in events)) for events in ordered]
