"""Clusters: groups of services that are solved apart, and that grow only as conflicts demand."""

from collections.abc import Callable, Iterable

from ttapc.loop.tracker import Tracker
from ttapc.model.network.adjustment import Adjustment, Conflicts, combined, conflicts_of_change, conflicts_of_plan
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, whole, with_all_rules, with_stock


def demands(network: Network, conflicts: Conflicts) -> list[Scope]:
    """For each conflict, the least scope that sees it."""
    events = network.events
    scopes = [Scope(with_stock(network, [service])) for service in sorted(conflicts.services)]
    for number in sorted(conflicts.rules):
        services = (events[e].service for e in network.rules[number].events)
        scopes.append(Scope(with_stock(network, services), rules=frozenset([number])))
    for number in sorted(conflicts.termini):
        services = (events[end.event].service for end in network.termini[number].ends)
        scopes.append(Scope(with_stock(network, services), termini=frozenset([number])))
    scopes += (Scope(frozenset(network.trains[first]), pieces=frozenset([first])) for first in sorted(conflicts.pieces))
    return scopes


def merged(scopes: Iterable[Scope]) -> list[Scope]:
    """Joins the scopes that share a service."""
    apart: list[Scope] = []
    for scope in scopes:
        sharing = [other for other in apart if not other.services.isdisjoint(scope.services)]
        apart = [other for other in apart if other.services.isdisjoint(scope.services)]
        apart.append(joined([scope, *sharing]))
    return sorted(apart, key=lambda scope: min(scope.services))


def joined(scopes: Iterable[Scope]) -> Scope:
    everything = Scope(frozenset())
    for scope in scopes:
        everything |= scope
    return everything


def first_clusters(network: Network, plan: Conflicts | None = None) -> list[Scope]:
    """The plan's conflicts. Where parts stand alone, with the turnarounds that cancelling them would call for."""
    seeds = demands(network, conflicts_of_plan(network) if plan is None else plan)
    if network.trains:
        termini = frozenset(number for seed in seeds for part in seed.services for number in network.termini_of[part])
        seeds += demands(network, Conflicts(termini=termini))
    return merged(seeds)


def settle(
    network: Network,
    solve: Callable[[Scope], Adjustment],
    clusters: list[Scope],
    widen: Callable[[Scope], Scope] = lambda scope: scope,
    on_round: Callable[[Adjustment], None] = lambda _: None,
) -> tuple[Adjustment, list[Scope]]:
    """Solves each cluster alone, and merges or extends those that then conflict, until nothing is broken."""
    solved: dict[Scope, Adjustment] = {}
    while True:
        clusters = merged(map(widen, clusters))
        solved = {scope: solved[scope] if scope in solved else solve(scope) for scope in clusters}
        adjustment = combined(solved.values())
        on_round(adjustment)
        conflicts = conflicts_of_change(network, adjustment)
        if not conflicts:
            return adjustment, clusters
        grown = merged([*clusters, *demands(network, conflicts)])
        assert grown != clusters, "a solver's answer breaks a rule that it was given"
        clusters = grown


def settle_exactly(
    tracker: Tracker,
    network: Network,
    solve: Callable[[Scope], Adjustment],
    without: frozenset[str],
    lazy: bool = False,
    gap: float = 0,
    seeds: list[Scope] | None = None,
) -> None:
    """For a solver that is optimal, within the gap, on each scope: every round then proves a bound."""
    adjustment, _ = settle(
        network,
        solve,
        [whole(network)] if "clusters" in without else first_clusters(network) if seeds is None else seeds,
        lambda scope: scope if lazy else scope | with_all_rules(network, scope.services),
        lambda adjustment: tracker.prove(adjustment.cost(network) * (1 - gap)),
    )
    tracker.offer(adjustment)


def offer_if_valid(tracker: Tracker, network: Network, adjustment: Adjustment, plan: Conflicts) -> None:
    """Offers an adjustment that no one has checked against the whole network. `plan` has the plan's conflicts."""
    if not conflicts_of_change(network, adjustment, plan):
        tracker.offer(adjustment)
