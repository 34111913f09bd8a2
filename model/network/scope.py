"""A piece of the network that can be solved alone.

Whatever a scope leaves out can only make timetables dearer, so its optimum is a lower bound,
and the optima of scopes without a common part add up.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from ttapc.model.network.quotas import all_quotas
from ttapc.model.network.rules import Fact, Network


@dataclass(frozen=True)
class Scope:
    """Parts with the links along them, and some of the rules among them.

    Its `ends` must turn in time or take their way out, and it has all parts that they can turn with. At a terminus
    without ways out whose parts it has, it counts that as many trains leave as arrive. The pieces of a train are
    counted once it has all its parts.
    """

    parts: frozenset[int] = frozenset()
    rules: frozenset[int] = frozenset()
    ends: frozenset[int] = frozenset()
    quotas: frozenset[int] = frozenset()
    """Their facts count as true wherever they name a part or an end outside the scope."""

    def __or__(self, other: "Scope") -> "Scope":
        return joined((self, other))

    def __le__(self, other: "Scope") -> bool:
        return all(own <= theirs for own, theirs in zip(vars(self).values(), vars(other).values(), strict=True))

    def sees(self, parts: Iterable[int]) -> bool:
        return self.parts.issuperset(parts)

    def sees_fact(self, fact: Fact) -> bool:
        return (fact.terminus is None or fact.events[0] in self.ends) and self.sees(fact.parts)

    def contested(self, network: Network) -> set[int]:
        """The parts in its rules between trains."""
        return {part for number in self.rules for part in network.rules[number].parts}

    def all_termini(self, network: Network) -> list[int]:
        """Those that it has in full, and that have no way out."""
        near = {number for service in services_of(network, self.parts) for number in network.termini_of[service]}
        return sorted(n for n in near & network.balanced if self.sees(end.part for end in network.termini[n].ends))


def joined(scopes: Iterable[Scope]) -> Scope:
    fields = zip(*(vars(scope).values() for scope in scopes), strict=True)
    return Scope(*(frozenset[int]().union(*own) for own in fields))


def whole(network: Network) -> Scope:
    numbers = range(len(network.parts)), all_rules(network), network.end_at, all_quotas(network)
    return Scope(*map(frozenset[int], numbers))


def all_rules(network: Network) -> Sequence[int]:
    """Without the numbers that a split network leaves unused."""
    if network.by_fleets:
        return range(len(network.rules))
    return sorted({number for event in range(len(network.events)) for number in network.rules_at[event]})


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


def end_groups(network: Network, events: Iterable[int]) -> list[Sequence[int]]:
    """These ends as a scope takes them in. In a period any two at a terminus can meet, so they all come together."""
    if not network.time.wraps:
        return [[event] for event in sorted(events)]
    termini = sorted({network.terminus_at[event] for event in events})
    return [[end.event for end in network.termini[number].ends] for number in termini]


def turning_parts(network: Network, events: Collection[int]) -> set[int]:
    """Those that decide whether these ends need a turnaround, and whether they can have one."""
    partners = {e for event in events for turn in network.turns_of(event) for e in turn}
    ends = (network.end_at[e] for e in partners.union(events))
    return {part for end in ends for part in (end.part, end.beyond) if part is not None}


def around(network: Network, parts: Iterable[int]) -> frozenset[int]:
    """The least that a scope with these parts holds."""
    return with_stock(network, services_of(network, parts)) if network.by_fleets else frozenset(parts)


def with_all_rules(network: Network, parts: frozenset[int]) -> Scope:
    """The parts with every rule among them."""
    near = {number for event in events_of(network, parts) for number in network.rules_at[event]}
    among = frozenset(number for number in near if parts.issuperset(network.rules[number].parts))
    groups = end_groups(network, (e for e in events_of(network, parts) if e in network.end_at))
    inside = (group for group in groups if parts.issuperset(turning_parts(network, group)))
    return Scope(parts, among, frozenset[int]().union(*inside))
