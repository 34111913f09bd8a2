"""All quotas under one numbering, and those that an adjustment leaves short."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.depots import depot_quota, depot_quotas, without_a_set
from ttapc.model.network.rules import Fact, Network, Quota
from ttapc.model.network.stations import crowds, halt_quotas, in_the_way, numbered, station_quota, station_quotas
from ttapc.model.network.turning import clear_turns, with_turns_at


class Shortfall(NamedTuple):
    """A quota that is short, with the parts and the ends that it takes to see that."""

    quota: int
    parts: frozenset[int]
    ends: frozenset[int] = frozenset()


def quota(network: Network, number: int) -> Quota:
    """The listed ones come first, then those of depots by their events, and then those of stations and halts."""
    if (beyond := number - len(network.quotas)) < 0:
        return network.quotas[number]
    return depot_quota(network, beyond) if beyond < len(network.events) else station_quota(network, beyond)


def all_quotas(network: Network) -> Iterator[int]:
    yield from range(len(network.quotas))
    yield from (len(network.quotas) + number for number in (*depot_quotas(network), *station_quotas(network)))


def broken_quotas(
    network: Network, adjustment: Adjustment, parts: Collection[int], known: Iterable[int] = ()
) -> frozenset[Shortfall]:
    """The short ones that have no price, among the `known` and those that these parts have a say in."""
    listed, events = len(network.quotas), network.events
    numbers = {n for part in parts for n in network.quotas_at[part]} if listed else set()
    changed = [e for part in parts for e in network.parts[part].events] if network.stations or network.halts else []
    for number in known:
        if number < listed:
            numbers.add(number)
        else:
            changed.append((number - listed) % len(events))
    found = list(_short(network, adjustment, (n for n in numbers if network.quotas[n].price is None)))
    found += _short(network, adjustment, (listed + departure for departure in without_a_set(network, adjustment)))
    times: dict[str, list[int]] = defaultdict(list)
    for e in changed:
        times[events[e].point].append(events[e].time)
    for point in times.keys() & network.stations.keys():
        turned, span = with_turns_at(network, adjustment, point), (min(times[point]), max(times[point]))
        for index, station in enumerate(network.stations[point]):
            over = (listed + numbered(network, moment, index) for moment in crowds(network, station, turned, span))
            # A cluster's adjustment lets the barred parts of other clusters run, and no quota counts those.
            found += _short(network, turned, over)
    for point in times.keys() & network.halts.keys():
        if not network.time.wraps:
            turned = with_turns_at(network, adjustment, point)
            for index, halt in enumerate(network.halts[point]):
                for blamed in in_the_way(network, halt, turned):
                    near = halt_quotas(network, point, index, (events[blamed[0][0]].time,) * 2)
                    found += _short(network, turned, (listed + number for number in near))
            continue
        # Which of a halt's quotas is short depends on who turns into whom, so they are all asked for together.
        crowded = any(quota(network, short.quota).place == (point,) for short in found if short.quota >= listed)
        if crowded or clear_turns(network, point, adjustment) is None:
            every = {listed + n: station_quota(network, n) for n in halt_quotas(network, point, 0)}
            facts = [fact for own in every.values() for fact in own.facts]
            found += (_shortfall(network, number, own, facts) for number, own in every.items())
    return frozenset(found)


def priced_shortfalls(network: Network, adjustment: Adjustment) -> list[Shortfall]:
    """Without those that are unavoidable."""
    near = (number for number in adjustment.priced(network) if network.quotas[number].facts)
    return list(_short(network, adjustment.on(network), near))


def _short(network: Network, adjustment: Adjustment, numbers: Iterable[int]) -> Iterator[Shortfall]:
    for number in numbers:
        own = quota(network, number)
        if len(failing := adjustment.failing(own)) > own.slack and adjustment.cancelled.isdisjoint(own.parts):
            yield _shortfall(network, number, own, failing)


def _shortfall(network: Network, number: int, own: Quota, failing: Collection[Fact]) -> Shortfall:
    parts = frozenset(own.parts).union(*(fact.parts for fact in failing))
    return Shortfall(number, parts, frozenset(fact.events[0] for fact in failing if fact.terminus is not None))
