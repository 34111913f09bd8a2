"""What an adjustment breaks."""

from collections.abc import Collection, Iterable
from itertools import chain
from typing import NamedTuple

from ttapc.model.checker.services import MOST_PIECES
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.lazy import doubtful
from ttapc.model.network.quotas import Shortfall, broken_quotas
from ttapc.model.network.rules import Network
from ttapc.model.network.turning import pairing, touched_termini


class Conflicts(NamedTuple):
    """Rules between trains, termini, services with a part that is `stuck`, those in too many pieces, and quotas.

    The `ends` are those at the termini that find no partner and take no way out, with their rivals.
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
    """Whether it cannot run as planned, whatever the others do. A candidate is off, unless it must run."""
    if part in network.candidates:
        return network.parts[part].required
    links = filter(None, map(network.links.get, network.parts[part].events))
    return network.parts[part].barred or not all(holds(link.options, {}) for link in links)


def conflicts_of_plan(network: Network) -> Conflicts:
    """What breaks if nothing changes. This is the only scan of the whole network in a search."""
    plan, counted = Adjustment().on(network), range(len(network.parts) if network.stations or network.halts else 0)
    parts = {network.events[f].part for f in doubtful(network.links)} | network.barred | network.candidates
    return _broken(network, plan, doubtful(network.rules), range(len(network.termini)))._replace(
        services=frozenset(network.parts[part].service for part in parts if stuck(network, part)),
        quotas=broken_quotas(network, plan, counted, network.unsure),
    )


def conflicts_of_change(network: Network, adjustment: Adjustment, known: Conflicts = _NONE) -> Conflicts:
    """The rules between trains, termini and quotas that break, of the `known` and those that it touches."""
    whole, rules_at = adjustment.on(network), network.rules_at
    changed = chain(adjustment.shifts, *(network.parts[part].events for part in adjustment.extra))
    rules = {number for event in changed for number in rules_at[event]} | known.rules
    cut, short = {network.parts[part].service for part in adjustment.cancelled}, (own.quota for own in known.quotas)
    return _broken(network, whole, rules, touched_termini(network, adjustment) | known.termini)._replace(
        pieces=frozenset(s for s in cut if _pieces(network.service_parts[s], whole.cancelled) > MOST_PIECES),
        quotas=broken_quotas(network, whole, adjustment.touched_parts(network), short),
    )


def conflicts_since(network: Network, valid: Adjustment, new: Adjustment) -> Conflicts:
    """The same for a change to a timetable that breaks nothing. It looks only where the two differ."""
    parts, events, whole = valid.differing_parts(network, new), network.events, new.on(network)
    own = [e for part in parts for e in network.parts[part].events]
    termini = {network.terminus_at[e] for e in own if e in network.terminus_at}
    # Other trains may turn in another order there, and so hold a track at other times.
    points = {network.termini[number].point for number in termini}
    ends = ((part, network.parts[part].events[i]) for part in new.touched_parts(network) for i in (0, -1))
    counted = parts.union(part for part, end in ends if events[end].point in points)
    trains = {network.parts[part].service for part in parts}
    return _broken(network, whole, {n for e in own for n in network.rules_at[e]}, termini)._replace(
        pieces=frozenset(s for s in trains if _pieces(network.service_parts[s], whole.cancelled) > MOST_PIECES),
        quotas=broken_quotas(network, whole, counted),
    )


def _broken(network: Network, whole: Adjustment, numbers: Iterable[int], termini: Iterable[int]) -> Conflicts:
    rules, shifts, cancelled = network.rules, whole.shifts, whole.cancelled
    broken = (n for n in numbers if not holds(rules[n].options, shifts) and cancelled.isdisjoint(rules[n].parts))
    ends = frozenset(e for number in termini for e in pairing(network, network.termini[number], whole).rivals)
    return Conflicts(frozenset(broken), frozenset(network.terminus_at[e] for e in ends), ends=ends)
