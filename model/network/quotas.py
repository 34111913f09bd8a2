"""All quotas under one numbering, and those that an adjustment leaves short."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Fact, Network, Quota
from ttapc.model.network.stations import crowds, halt_quotas, moments, station_quota
from ttapc.model.network.turning import clear_turns, turn_pairs


class Shortfall(NamedTuple):
    """A quota that is short, with the parts and termini that it takes to see that."""

    quota: int
    parts: frozenset[int]
    termini: frozenset[int] = frozenset()


def quota(network: Network, number: int) -> Quota:
    """Those of passengers come first, and then those of stations and halts."""
    listed = len(network.quotas)
    return network.quotas[number] if number < listed else station_quota(network, number - listed)


def all_quotas(network: Network) -> Iterator[int]:
    yield from range(len(network.quotas))
    for station in network.stations.values():
        yield from (len(network.quotas) + moment for moment in moments(network, station))
    for halt in network.halts.values():
        yield from (len(network.quotas) + number for number in halt_quotas(network, halt))


def broken_quotas(
    network: Network, adjustment: Adjustment, parts: Collection[int], known: Iterable[int] = ()
) -> frozenset[Shortfall]:
    """The short ones that have no price, among the `known` and those that these parts have a say in."""
    listed, events = len(network.quotas), network.events
    numbers = {n for part in parts for n in network.quotas_at[part]} if listed else set()
    counting = parts if network.stations or network.halts else ()
    points = {events[e].point for part in counting for e in network.parts[part].events}
    for number in known:
        if number < listed:
            numbers.add(number)
        else:
            points.add(events[(number - listed) % len(events)].point)
    found = list(_short(network, adjustment, (n for n in numbers if network.quotas[n].price is None)))
    for point in points.intersection(network.stations):
        turns = turns_at(network, adjustment, point)
        for moment in crowds(network, point, adjustment.cancelled, adjustment.shifts, turns):
            own = station_quota(network, moment)
            # A cluster's adjustment lets the barred parts of other clusters run, and no quota counts those.
            if len(failing := adjustment.failing(own, turns)) > own.slack:
                found.append(_shortfall(listed + moment, own, failing))
    for point in points.intersection(network.halts):
        # Which of a halt's quotas is short depends on who turns into whom, so they are all asked for together.
        crowded = any(quota(network, short.quota).place == (point,) for short in found if short.quota >= listed)
        if crowded or clear_turns(network, point, adjustment) is None:
            every = {listed + n: station_quota(network, n) for n in halt_quotas(network, network.halts[point])}
            facts = [fact for own in every.values() for fact in own.facts]
            found += (_shortfall(number, own, facts) for number, own in every.items())
    return frozenset(found)


def priced_shortfalls(network: Network, adjustment: Adjustment) -> list[Shortfall]:
    """Without those that are unavoidable."""
    return list(_short(network, adjustment, (n for n in adjustment.priced(network) if network.quotas[n].facts)))


def turns_at(network: Network, adjustment: Adjustment, point: str) -> dict[int, int]:
    turns: dict[int, int] = {}
    for terminus in network.termini_at.get(point, ()):
        turns |= turn_pairs(network, network.termini[terminus], adjustment) or {}
    return turns


def _short(network: Network, adjustment: Adjustment, numbers: Iterable[int]) -> Iterator[Shortfall]:
    for number in numbers:
        own = network.quotas[number]
        if len(failing := adjustment.failing(own)) > own.slack:
            yield _shortfall(number, own, failing)


def _shortfall(number: int, own: Quota, failing: Collection[Fact]) -> Shortfall:
    parts = frozenset(own.parts).union(*(fact.parts for fact in failing))
    return Shortfall(number, parts, frozenset(fact.terminus for fact in failing if fact.terminus is not None))
