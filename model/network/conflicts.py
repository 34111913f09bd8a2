"""What an adjustment breaks."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from ttapc.model.checker.services import MOST_PIECES
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.quotas import Shortfall, broken_quotas
from ttapc.model.network.rules import Network
from ttapc.model.network.turning import can_turn, pairing, touched_termini


class Conflicts(NamedTuple):
    """Rules between trains, termini, services with a part that is `stuck`, those in too many pieces, and quotas.

    A day has no termini here, but the `ends` that find no turnaround and no empty run, with their rivals.
    """

    rules: frozenset[int] = frozenset()
    termini: frozenset[int] = frozenset()
    services: frozenset[int] = frozenset()
    pieces: frozenset[int] = frozenset()
    quotas: frozenset[Shortfall] = frozenset()
    ends: frozenset[int] = frozenset()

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
    plan, counted = Adjustment(), range(len(network.parts) if network.stations or network.halts else 0)
    return _unturned(network, plan, range(len(network.termini)))._replace(
        rules=frozenset(number for number, rule in enumerate(network.rules) if not holds(rule.options, {})),
        services=frozenset(part.service for number, part in enumerate(network.parts) if stuck(network, number)),
        quotas=broken_quotas(network, plan, counted, network.unsure),
    )


def conflicts_of_change(network: Network, adjustment: Adjustment, known: Conflicts = _NONE) -> Conflicts:
    """The rules between trains, termini and quotas that break, of the `known` and those that it touches."""
    whole, rules, rules_at = adjustment.on(network), network.rules, network.rules_at
    cancelled, shifts = whole.cancelled, whole.shifts
    touched = {number for event in adjustment.shifts for number in rules_at[event]} | known.rules
    termini = touched_termini(network, adjustment) | known.termini | {network.terminus_at[e] for e in known.ends}
    cut = {network.parts[part].service for part in adjustment.cancelled}
    changed = adjustment.changed_parts(network).union(network.events[e].part for e in adjustment.turns)
    return _unturned(network, whole, termini)._replace(
        rules=frozenset(
            n for n in touched if not holds(rules[n].options, shifts) and cancelled.isdisjoint(rules[n].parts)
        ),
        pieces=frozenset(s for s in cut if _pieces(network.service_parts[s], cancelled) > MOST_PIECES),
        quotas=broken_quotas(network, whole, changed, (short.quota for short in known.quotas)),
    )


def _unturned(network: Network, adjustment: Adjustment, termini: Iterable[int]) -> Conflicts:
    if network.time.wraps:
        return Conflicts(termini=frozenset(n for n in termini if not can_turn(network, network.termini[n], adjustment)))
    return Conflicts(
        ends=frozenset(e for n in termini for e in pairing(network, network.termini[n], adjustment).rivals)
    )
