"""A piece of the network that can be solved alone.

Whatever a scope leaves out can only make timetables dearer, so its optimum is a lower bound,
and the optima of scopes without a common part add up.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from ttapc.model.network.quotas import all_quotas
from ttapc.model.network.rules import Fact, Network


@dataclass(frozen=True)
class Scope:
    """Parts with the links along them, and some of the rules among them.

    At the `termini` turnarounds are paired and timed. At any other whose parts it has, it only counts
    that as many trains leave as arrive. The pieces of a train are counted once it has all its parts.
    In a day it has no termini, but single `ends` that must turn or run empty, with all parts that they can turn with.
    """

    parts: frozenset[int] = frozenset()
    rules: frozenset[int] = frozenset()
    termini: frozenset[int] = frozenset()
    quotas: frozenset[int] = frozenset()
    """Their facts count as true wherever they name a part or a terminus outside the scope."""
    ends: frozenset[int] = frozenset()

    def __or__(self, other: "Scope") -> "Scope":
        return joined((self, other))

    def __le__(self, other: "Scope") -> bool:
        return all(own <= theirs for own, theirs in zip(vars(self).values(), vars(other).values(), strict=True))

    def sees(self, parts: Iterable[int]) -> bool:
        return self.parts.issuperset(parts)

    def sees_fact(self, fact: Fact) -> bool:
        turned = fact.terminus is None or fact.terminus in self.termini or fact.events[0] in self.ends
        return turned and self.sees(fact.parts)

    def contested(self, network: Network) -> set[int]:
        """The parts in its rules between trains."""
        return {part for number in self.rules for part in network.rules[number].parts}

    def all_termini(self, network: Network) -> list[int]:
        if not network.time.wraps:
            return []
        near = {number for service in services_of(network, self.parts) for number in network.termini_of[service]}
        return sorted(n for n in near if all(end.part in self.parts for end in network.termini[n].ends))


def joined(scopes: Iterable[Scope]) -> Scope:
    fields = zip(*(vars(scope).values() for scope in scopes), strict=True)
    return Scope(*(frozenset[int]().union(*own) for own in fields))


def whole(network: Network) -> Scope:
    parts, rules, termini = (frozenset(range(len(own))) for own in (network.parts, network.rules, network.termini))
    scope = Scope(parts, rules, quotas=frozenset(all_quotas(network)))
    return replace(scope, termini=termini) if network.time.wraps else replace(scope, ends=frozenset(network.end_at))


def services_of(network: Network, parts: Iterable[int]) -> set[int]:
    return {network.parts[part].service for part in parts}


def by_train(network: Network, parts: Iterable[int]) -> Iterator[list[int]]:
    return (list(own) for _, own in groupby(sorted(parts), lambda part: network.parts[part].service))


def events_of(network: Network, parts: Iterable[int]) -> list[int]:
    return [event for part in sorted(parts) for event in network.parts[part].events]


def with_stock(network: Network, services: Iterable[int]) -> frozenset[int]:
    """The parts of these services, and of all that their trains can turn into."""
    fleets = {network.fleets[service] for service in services}
    return frozenset(part for fleet in fleets for service in fleet for part in network.service_parts[service])


def turning_parts(network: Network, event: int) -> set[int]:
    """Those that decide whether this end of a day needs a turnaround, and whether it can have one."""
    ends = (network.end_at[e] for pair in ((event,), *network.turns_of(event)) for e in pair)
    return {part for end in ends for part in (end.part, end.beyond) if part is not None}


def around(network: Network, parts: Iterable[int]) -> frozenset[int]:
    """The least that a scope with these parts holds."""
    return with_stock(network, services_of(network, parts)) if network.by_fleets else frozenset(parts)


def with_all_rules(network: Network, parts: frozenset[int]) -> Scope:
    """The parts with every rule among them."""
    near = {number for event in events_of(network, parts) for number in network.rules_at[event]}
    among = frozenset(number for number in near if parts.issuperset(network.rules[number].parts))
    ends = () if network.time.wraps else (e for e in events_of(network, parts) if e in network.end_at)
    inside = frozenset(e for e in ends if parts.issuperset(turning_parts(network, e)))
    return Scope(parts, among, frozenset(Scope(parts).all_termini(network)), ends=inside)
