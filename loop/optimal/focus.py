"""Where a hard cluster's trains get in each other's way: the places at which the solver should know the times."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ttapc.loop.clusters import demands
from ttapc.loop.tuning import Tuning
from ttapc.model.network.conflicts import Conflicts
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, around, joined, with_all_rules

Pressure = Counter[frozenset[str]]
"""How often a closure or another train was in the way, at each place."""


class Focus(NamedTuple):
    """All rules at these places, and their `anchors` and `parts` by place and then by time."""

    scope: Scope
    anchors: tuple[int, ...]
    parts: tuple[int, ...]


def focus_on(
    network: Network, seed: Scope, scope: Scope, pressure: Pressure, taken: frozenset[int], tuning: Tuning
) -> Focus:
    """The works' places, and those with most pressure in a search of this scope. `taken` parts are left alone."""
    works = {frozenset(network.rules[number].place) for number in seed.rules}
    works |= {frozenset(quota(network, number).place) for number in seed.quotas}
    ranked = [place for place, _ in pressure.most_common() if place in works]
    # Beside the works, only stations: other sections get their anchors when a proof turns out to need them.
    enough = tuning.focus_share * max(pressure.values(), default=0)
    ranked += [p for p, n in pressure.most_common() if n >= enough and (not ranked or len(p) == 1)]
    rules: dict[frozenset[str], list[int]] = {place: [] for place in ranked}
    if network.time.wraps:
        points = frozenset[str]().union(*rules)
        near = sorted(
            {n for e, event in enumerate(network.events) if event.point in points for n in network.rules_at[e]}
        )
    else:  # it has all its other hours at these places too
        near = sorted(with_all_rules(network, scope.parts).rules)
    for number in near:
        if len((rule := network.rules[number]).place) > 1 and (place := frozenset(rule.place)) in rules:
            rules[place].append(number)
    scopes, anchors = list[Scope](), dict[int, None]()
    for place, numbers in rules.items():
        needs = [n for n in demands(network, Conflicts(frozenset(numbers))) if taken.isdisjoint(n.parts)]
        events = _telling(network, [number for need in needs for number in need.rules])
        counted = frozenset(n for n in scope.quotas if frozenset(quota(network, n).place) == place)
        stays = {e for n in counted for fact in quota(network, n).facts for e in fact.events}
        stays = {e for e in stays if network.events[e].part in scope.parts}
        if anchors and len(anchors) + len(events | stays) > tuning.anchors:
            break
        parts = {network.events[e].part for e in stays}.union(*(quota(network, n).parts for n in counted))
        scopes += [*needs, Scope(around(network, parts), quotas=counted)]
        ends = frozenset(end for end in scope.ends if counted and network.events[end].point in place)
        scopes += demands(network, Conflicts(ends=ends))
        anchors |= dict.fromkeys(_by_time(network, events | stays))
    running = [e for e in anchors if not network.parts[network.events[e].part].barred]
    return Focus(joined(scopes), tuple(running), _parts(network, running))


def in_time_order(network: Network, rules: Iterable[int]) -> tuple[int, ...]:
    """The parts in these rules. Counting neighbours in time together lets a solver prove one time of day at a time."""
    return _parts(network, _by_time(network, {e for number in rules for e in network.rules[number].events}))


def _telling(network: Network, numbers: Iterable[int]) -> set[int]:
    """An entry says nearly all about the exit, unless a slower train can hold this one up on a single track."""
    rules = [network.rules[number] for number in numbers]
    events = {e for rule in rules for e in rule.events[:: 2 if len(rule.events) == 4 else 1]}
    single = {frozenset(rule.place) for rule in rules if rule.kind == "single track"}

    def run(entry: int) -> int:
        return network.events[entry + 1].time - network.events[entry].time + network.leeway(entry + 1)[0]

    for rule in rules:
        if rule.kind == "headway" and frozenset(rule.place) in single:
            quicker, slower = sorted(rule.events[::2], key=run)
            if run(quicker) < run(slower):
                events.add(quicker + 1)
    return events


def _by_time(network: Network, events: Iterable[int]) -> list[int]:
    return sorted(events, key=lambda e: (network.time.moment(network.events[e].time), e))


def _parts(network: Network, events: Iterable[int]) -> tuple[int, ...]:
    return tuple(dict.fromkeys(network.events[e].part for e in events))
