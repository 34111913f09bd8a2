"""Clusters: groups of parts that are solved apart, and that grow only as conflicts demand."""

from collections.abc import Callable, Collection, Iterable

from ttapc.loop.tracker import Tracker
from ttapc.model.network.adjustment import Adjustment, combined, holds
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change, conflicts_of_plan, conflicts_since, stuck
from ttapc.model.network.quotas import Shortfall, priced_shortfalls
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, around, end_groups, joined, turning_parts, whole, with_all_rules
from ttapc.model.network.turning import with_ways_out


def demands(network: Network, conflicts: Conflicts) -> list[Scope]:
    """For each conflict, the least scope that sees it."""

    def scope(
        parts: Iterable[int], rules: Iterable[int] = (), ends: Iterable[int] = (), quotas: Iterable[int] = ()
    ) -> Scope:
        turning = frozenset[int]().union(*end_groups(network, ends))
        seen = around(network, turning_parts(network, turning).union(parts))
        return Scope(seen, frozenset(rules), turning, frozenset(quotas))

    parts = (part for service in sorted(conflicts.services) for part in network.service_parts[service])
    return [
        *(scope([part]) for part in parts if stuck(network, part)),
        *(scope(network.rules[number].parts, rules=[number]) for number in sorted(conflicts.rules)),
        *(scope((), ends=ends) for ends in end_groups(network, conflicts.ends)),
        *(scope(network.service_parts[service]) for service in sorted(conflicts.pieces)),
        *(
            scope(own.parts, ends=own.ends, quotas=[own.quota])
            for own in sorted(conflicts.quotas, key=lambda own: own.quota)
        ),
    ]


def unpriced(network: Network, adjustment: Adjustment, scopes: Collection[Scope]) -> Conflicts:
    """The priced quotas that the adjustment leaves short, and that none of the scopes has paid for."""

    def paid(short: Shortfall) -> bool:
        return any(short.quota in own.quotas and own.sees(short.parts) and short.ends <= own.ends for own in scopes)

    return Conflicts(quotas=frozenset(short for short in priced_shortfalls(network, adjustment) if not paid(short)))


def unpriced_near(network: Network, adjustment: Adjustment, scope: Scope) -> Conflicts:
    """Those of the `unpriced` quotas that this scope's parts have a say in."""
    short = unpriced(network, adjustment, [scope]).quotas
    return Conflicts(quotas=frozenset(own for own in short if not scope.parts.isdisjoint(own.parts)))


def price_of(network: Network, adjustment: Adjustment, conflicts: Conflicts) -> float:
    return sum(adjustment.on(network).price(network.quotas[short.quota]) for short in conflicts.quotas)


def merged(scopes: Iterable[Scope]) -> list[Scope]:
    """Joins the scopes that share a part."""
    apart: list[Scope] = []
    for scope in scopes:
        sharing = [other for other in apart if not other.parts.isdisjoint(scope.parts)]
        apart = [other for other in apart if other.parts.isdisjoint(scope.parts)]
        apart.append(joined([scope, *sharing]))
    return sorted(apart, key=lambda scope: min(scope.parts, default=-1))


def seeds_of(network: Network, plan: Conflicts, priced: bool = True) -> list[Scope]:
    return demands(network, plan) + (demands(network, unpriced(network, Adjustment(), ())) if priced else [])


def first_clusters(network: Network, plan: Conflicts | None = None, priced: bool = True) -> list[Scope]:
    """The plan's conflicts. With the turnarounds that cancelling their parts calls for, unless they count those."""
    seeds = seeds_of(network, conflicts_of_plan(network) if plan is None else plan, priced)
    ends = {network.parts[part].events[i] for part in joined(seeds).parts for i in (0, -1)}
    ends = {end for end in ends if network.terminus_at.get(end) in network.balanced}
    for seed in set(seeds):
        ends -= {end.event for number in seed.all_termini(network) for end in network.termini[number].ends} - seed.ends
    return merged(seeds + demands(network, Conflicts(ends=frozenset(ends))))


def settle(
    network: Network,
    solve: Callable[[Scope], Adjustment],
    clusters: list[Scope],
    widen: Callable[[Scope], Scope] = lambda scope: scope,
    on_round: Callable[[Adjustment], None] = lambda _: None,
    priced: bool = True,
) -> tuple[Adjustment, list[Scope]]:
    """Solves each cluster alone, and merges or extends those that then conflict, until nothing is broken.

    If `priced`, also until every price that the answer incurs has been seen by a cluster.
    """
    solved: dict[Scope, Adjustment] = {}
    while True:
        clusters = merged(map(widen, clusters))
        solved = {scope: solved[scope] if scope in solved else solve(scope) for scope in clusters}
        adjustment = combined(solved.values())
        on_round(adjustment)
        conflicts = conflicts_of_change(network, adjustment)
        needs = demands(network, conflicts)
        if priced:
            needs += demands(network, unpriced(network, adjustment, clusters))
        if not needs:
            return adjustment, clusters
        grown = merged([*clusters, *needs])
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
    solved: list[Scope] = []

    def remembering(scope: Scope) -> Adjustment:
        solved[:] = [scope, *(other for other in solved if other.parts.isdisjoint(scope.parts))]
        return solve(scope)

    def prove(adjustment: Adjustment) -> None:
        unseen = price_of(network, adjustment, unpriced(network, adjustment, solved))
        tracker.prove((adjustment.cost(network) - unseen) * (1 - gap))

    def widen(scope: Scope) -> Scope:
        return scope if lazy else scope | with_all_rules(network, scope.parts)

    seeds = [whole(network)] if "clusters" in without else seeds or first_clusters(network)
    adjustment, _ = settle(network, remembering, seeds, widen, prove)
    tracker.offer(adjustment)


def is_valid(network: Network, adjustment: Adjustment, plan: Conflicts) -> bool:
    """For an adjustment from elsewhere, which may not even keep to its own trains' rules."""
    cancelled, shifts = adjustment.on(network).cancelled, adjustment.shifts
    trains = plan.services | adjustment.changed_services(network)
    links = filter(None, (network.links.get(e) for train in trains for e in network.service_events(train)))
    return (
        network.barred <= cancelled
        and not any(network.parts[part].required for part in cancelled)
        and all(abs(shift) <= network.events[event].reach for event, shift in shifts.items())
        and all(holds(link.options, shifts) for link in links if cancelled.isdisjoint(link.parts))
        and not conflicts_of_change(network, adjustment, plan)
    )


def offer_if_valid(tracker: Tracker, network: Network, adjustment: Adjustment, plan: Conflicts) -> None:
    """Offers an adjustment that no one has checked against the whole network. `plan` has the plan's conflicts."""
    if not conflicts_of_change(network, adjustment := with_ways_out(network, adjustment, plan.ends), plan):
        tracker.offer(adjustment)


def offer_if_better(tracker: Tracker, network: Network, change: Adjustment, plan: Conflicts) -> None:
    """The same for a change to the best timetable, in a time that grows with that change alone."""
    assert tracker.best is not None
    if change.gain_over(network, tracker.best) > network.tolerance:
        change = with_ways_out(network, change, plan.ends)
        if not conflicts_since(network, tracker.best, change):
            tracker.offer(change)
