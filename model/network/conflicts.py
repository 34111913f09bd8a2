"""What an adjustment breaks."""

from collections.abc import Collection
from typing import NamedTuple

from ttapc.model.checker.services import MOST_PIECES
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.quotas import Shortfall, broken_quotas
from ttapc.model.network.rules import Network
from ttapc.model.network.turning import can_turn


class Conflicts(NamedTuple):
    """Rules between trains, termini, services with a part that is `stuck`, those in too many pieces, and quotas."""

    rules: frozenset[int] = frozenset()
    termini: frozenset[int] = frozenset()
    services: frozenset[int] = frozenset()
    pieces: frozenset[int] = frozenset()
    quotas: frozenset[Shortfall] = frozenset()

    def __bool__(self) -> bool:
        return any(self)


_NONE = Conflicts()


def _pieces(train: range, cancelled: Collection[int]) -> int:
    return sum(part not in cancelled and (part == train[0] or part - 1 in cancelled) for part in train)


def stuck(network: Network, part: int) -> bool:
    """Whether it cannot run as planned, whatever the others do."""
    links = filter(None, map(network.links.get, network.parts[part].events))
    return network.parts[part].barred or not all(holds(link.options, {}) for link in links)


def conflicts_of_plan(network: Network) -> Conflicts:
    """What breaks if nothing changes. This is the only scan of the whole network in a search."""
    plan = Adjustment()
    return Conflicts(
        frozenset(number for number, rule in enumerate(network.rules) if not holds(rule.options, {})),
        frozenset(n for n, terminus in enumerate(network.termini) if not can_turn(network, terminus, plan)),
        frozenset(part.service for number, part in enumerate(network.parts) if stuck(network, number)),
        quotas=broken_quotas(
            network, plan, range(len(network.parts) if network.stations or network.halts else 0), network.unsure
        ),
    )


def conflicts_of_change(network: Network, adjustment: Adjustment, known: Conflicts = _NONE) -> Conflicts:
    """The rules between trains, termini and quotas that break, of the `known` and those that it touches."""
    cancelled, shifts, rules, rules_at = (adjustment.cancelled, adjustment.shifts, network.rules, network.rules_at)
    touched = {number for event in shifts for number in rules_at[event]} | known.rules
    ends = {*shifts, *(network.parts[part].events[i] for part in cancelled for i in (0, -1))}
    termini = {network.terminus_at[event] for event in ends if event in network.terminus_at} | known.termini
    cut = {network.parts[part].service for part in cancelled}
    return Conflicts(
        frozenset(n for n in touched if not holds(rules[n].options, shifts) and cancelled.isdisjoint(rules[n].parts)),
        frozenset(n for n in termini if not can_turn(network, network.termini[n], adjustment)),
        pieces=frozenset(s for s in cut if _pieces(network.service_parts[s], cancelled) > MOST_PIECES),
        quotas=broken_quotas(network, adjustment, adjustment.changed_parts(network), (s.quota for s in known.quotas)),
    )
