"""A piece of the network that can be solved alone.

Whatever a scope leaves out can only make timetables dearer, so its optimum is a lower bound,
and the optima of scopes without a common service add up.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from ttapc.model.network.quotas import all_quotas
from ttapc.model.network.rules import Network


@dataclass(frozen=True)
class Scope:
    """Services, with every one that they can turn into, and some of the rules among them.

    At the `termini` turnarounds are paired and timed. At the services' other termini, it only counts
    that as many trains leave as arrive.
    """

    services: frozenset[int]
    rules: frozenset[int] = frozenset()
    termini: frozenset[int] = frozenset()
    pieces: frozenset[int] = frozenset()
    """In a network that is split by parts: the first parts of the trains whose pieces are counted."""
    quotas: frozenset[int] = frozenset()
    """Their facts count as true wherever they name a part or a terminus outside the scope."""

    def __or__(self, other: "Scope") -> "Scope":
        return Scope(
            self.services | other.services,
            self.rules | other.rules,
            self.termini | other.termini,
            self.pieces | other.pieces,
            self.quotas | other.quotas,
        )

    def __le__(self, other: "Scope") -> bool:
        return all(own <= theirs for own, theirs in zip(vars(self).values(), vars(other).values(), strict=True))

    def sees(self, network: Network, parts: Iterable[int], terminus: int | None = None) -> bool:
        inside = all(network.parts[part].service in self.services for part in parts)
        return inside and (terminus is None or terminus in self.termini)

    def touches(self, network: Network, parts: Iterable[int]) -> bool:
        return any(network.parts[part].service in self.services for part in parts)

    def contested(self, network: Network) -> set[int]:
        """The parts in its rules between trains."""
        return {part for number in self.rules for part in network.rules[number].parts}

    def parts(self, network: Network) -> list[int]:
        return [part for service in sorted(self.services) for part in network.service_parts[service]]

    def all_termini(self, network: Network) -> list[int]:
        if network.trains:
            return sorted(self.termini)
        return sorted({number for service in self.services for number in network.termini_of[service]})


def whole(network: Network) -> Scope:
    counts = len(network.service_parts), len(network.rules), len(network.termini)
    services, rules, termini = (frozenset(range(count)) for count in counts)
    return Scope(services, rules, termini, quotas=frozenset(all_quotas(network)))


def with_stock(network: Network, services: Iterable[int]) -> frozenset[int]:
    """These services and all that their trains can turn into."""
    if network.trains:
        return frozenset(services)
    return frozenset().union(*(network.fleets[service] for service in services))


def with_all_rules(network: Network, services: frozenset[int]) -> Scope:
    """The services with every rule among them."""
    events, rules = network.events, network.rules
    near = {number for service in services for e in network.service_events(service) for number in network.rules_at[e]}
    among = frozenset(number for number in near if all(events[e].service in services for e in rules[number].events))
    return Scope(services, among, frozenset(Scope(services).all_termini(network)))
