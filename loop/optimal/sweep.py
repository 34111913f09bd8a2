"""A rolling horizon for a day: a few trains that follow each other through the works are planned anew, the rest held.

Each step is the usual search, on a network that holds the rest. So a step costs the same however long the day is.
"""

import random
from collections.abc import Generator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from math import inf

from ttapc.backends.protocol import Backend, Halt
from ttapc.loop.clusters import offer_if_valid
from ttapc.loop.optimal.coordinator import Coordinator
from ttapc.loop.optimal.log import ClusterLog
from ttapc.loop.optimal.portfolio.pool import ProcessPool
from ttapc.loop.optimal.portfolio.worker import SharedState
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Statistics, Tracker, Watch
from ttapc.model.network.adjustment import Adjustment, combined, holds
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change, stuck
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, services_of
from ttapc.model.network.split import holding
from ttapc.model.network.turning import planned_turns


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
        until += settings.tuning.sweep_round
        known = SharedState(tracker.best, tracker.cost, Scope(), frozenset(), tracker.bound, {})
        [found] = pool.round([(sweep, known, frozenset())], prove)
        if found.cost < tracker.cost - tracker.network.tolerance:
            tracker.offer(found.best)
            log.note("sweep", found.cost, 0)
    tracker.statistics += pool.statistics


class Sweep:
    def __init__(self, plan: Conflicts, network: Network, backend: Backend, settings: Settings, halt: Halt) -> None:
        self._network, self._backend, self._plan, self._tuning = network, backend, plan, settings.tuning
        self._settings = replace(settings, threads=1, gap=0, tuning=replace(settings.tuning, portfolio_after=inf))
        self._tracker, self._random = Tracker(network, Watch(halt)), random.Random(settings.seed)
        sites = _sites(network, plan)
        self._disturbed = {train for site in sites for train in site}
        self._spent = {self._sweeps(site): 0.0 for site in sites}
        self.effort, self.statistics = 0.0, Statistics()

    def advance(self, state: SharedState, taken: frozenset[int]) -> SharedState:
        """One round, in which the site that has had least effort goes on."""
        if state.cost < self._tracker.cost - self._network.tolerance:
            self._tracker.offer(state.best)
        until = self.effort + self._tuning.sweep_round
        while self._spent and self.effort < until:
            sweeps, before = min(self._spent, key=self._spent.__getitem__), self.effort
            if next(sweeps, True):
                del self._spent[sweeps]
            else:
                self._spent[sweeps] += self.effort - before
        return state._replace(best=self._tracker.best or state.best, cost=self._tracker.cost)

    def close(self) -> None:
        for sweeps in self._spent:
            sweeps.close()

    def _sweeps(self, site: list[int]) -> Generator[None, None, None]:
        """Each allows larger shifts than the last, and then they start again. Narrow ones can free more trains."""
        network, tuning = self._network, self._tuning
        reaches = sorted({min(max(round(minutes * network.minute), 1), network.reach) for minutes in tuning.windows})
        sizes, effort = dict.fromkeys(reaches, tuning.sweep_trains), tuning.sweep_effort
        while True:
            gain = 0.0
            for reach in reaches:
                start = -self._random.random() * sizes[reach] / 2 * (sizes[reach] < len(site))
                while True:
                    trains = site[max(round(start), 0) : round(start + sizes[reach])]
                    saved, finished = yield from self._step(trains, reach, effort)
                    if finished and len(trains) == len(site) and reach == network.reach:
                        return
                    gain, last, start = gain + saved, round(start + sizes[reach]) >= len(site), start + sizes[reach] / 2
                    sizes[reach] *= tuning.sweep_growth if finished else 1 / tuning.sweep_growth**2
                    sizes[reach] = min(max(sizes[reach], 2), len(site))
                    if last:
                        break
            effort *= 1 if gain else tuning.day_growth

    def _step(self, trains: list[int], reach: int, effort: float) -> Generator[None, None, tuple[float, bool]]:
        """Whether it has found the best timetable for these trains within the effort."""
        network, best = self._network, self._tracker.best
        assert best is not None
        free = self._with_followers(best, trains)
        held = _held(network, best, free)
        plan = conflicts_of_change(network, held, self._plan)
        plan = plan._replace(services=self._plan.services.intersection(services_of(network, free)))
        view = holding(network, held, free, reach)
        tracker = Tracker(view, self._tracker.clock)
        tracker.offer(
            replace(best.without(network, view.held_parts), turns=dict(best.turns.items() - held.turns.items()))
        )
        before, finished = tracker.cost, False
        with ExitStack() as stack:
            coordinator, spent = Coordinator(tracker, view, self._backend, self._settings, stack, plan=plan), 0.0
            for _ in coordinator.steps():
                self.effort, spent = self.effort + coordinator.effort - spent, coordinator.effort
                yield
                if spent > effort:
                    break
            else:
                finished = True
        self.effort += self._tuning.step_effort
        self.statistics += tracker.statistics
        assert tracker.best is not None
        if tracker.cost < before - network.tolerance:
            now = self._tracker.best or best  # another site's step may have changed it meanwhile
            rest = held if now is best else _held(network, now, free)
            offer_if_valid(self._tracker, network, combined((rest, tracker.best)), self._plan)
        yield
        return max(before - tracker.cost, 0), finished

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
