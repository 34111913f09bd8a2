"""The quotas of depots: none gives out a set that it does not hold, and each set that one lacks at night has a price.

Both count the same facts: that an arrival brings a set, and that a departure does not take one. With the sets of the
morning, at least as many must hold as there are departures.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import inf

from ttapc.model.instance import Depot
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import End, Fact, Network, Option, Quota, Terminus, Way, WayOut, between


def depot_termini(network: Network) -> Iterator[tuple[Depot, Terminus]]:
    for depot in network.instance.depots:
        there = (network.termini[number] for number in network.termini_at.get(depot.at, ()))
        empty = Terminus(depot.at, depot.stock, network.instance.turn_window(depot.at), (), ())
        yield depot, next((terminus for terminus in there if terminus.stock == depot.stock), empty)


def night_quotas(network: Network) -> Iterator[Quota]:
    price = network.instance.costs["passenger"].displaced
    for depot, terminus in depot_termini(network) if price else ():
        facts = [_brings(network, end, ()) for end in terminus.arrivals]
        facts += (_leaves_it(network, end, None) for end in terminus.departures)
        if (least := len(terminus.departures) + depot.wanted - depot.sets) > 0:
            yield Quota("night", tuple(facts), least, (depot.at,), price, number=depot.wanted)


def depot_quotas(network: Network) -> Iterator[int]:
    """The count is lowest when a train leaves, so each departure has a quota."""
    return (end.event for _, terminus in depot_termini(network) for end in terminus.departures)


def depot_quota(network: Network, departure: int) -> Quota:
    if departure not in network.station_quotas:
        events, terminus, facts = network.events, network.terminus(departure), list[Fact]()
        depot = network.instance.depot_at[terminus.point, terminus.stock]
        for end in terminus.departures:
            if (later := between(events, departure, end.event, 1, inf)) != ():
                facts.append(_leaves_it(network, end, later, events[departure].part))
        least = len(facts) - depot.sets
        for end in terminus.arrivals:
            if (ready := between(events, end.event, departure, network.instance.min_stable, inf)) is not None:
                facts.append(_brings(network, end, ready, events[departure].part))
        stated = (depot.at,), None, (events[departure].part,), depot.sets, departure
        network.station_quotas[departure] = Quota("depot", tuple(facts), least, *stated)
    return network.station_quotas[departure]


def without_a_set(network: Network, adjustment: Adjustment) -> Iterator[int]:
    """At each depot, the first departure whose quota is short, found without deriving any."""
    events, shift, stable = network.events, adjustment.shifts.get, network.instance.min_stable
    for depot, terminus in depot_termini(network):
        moves = [(events[e].time + shift(e, 0) + stable, -1, e) for e, _, _ in terminus.arrivals]
        moves += ((events[e].time + shift(e, 0), 1, e) for e, _, _ in terminus.departures)
        sets = depot.sets
        for _, taken, event in sorted(move for move in moves if move[2] in adjustment.unpaired):
            if (sets := sets - taken) < 0:
                yield event
                break


def _brings(network: Network, end: End, ready: Option, *at: int) -> Fact:
    """`at` is the part of the moment at which the sets are counted."""
    beyond = () if end.beyond is None else (end.beyond,)
    way = Way(tuple(dict.fromkeys((end.part, *at))), beyond, ready, unpaired=(end.event,))
    return Fact((way,), tuple(sorted({end.part, *beyond, *at})), (end.event,), network.terminus_at[end.event])


def _leaves_it(network: Network, end: End, later: Option | None, *at: int) -> Fact:
    parts = tuple(sorted({end.part, *at}))
    ways = Way(paired=(end.event,)), *([Way(parts, bounds=later)] if later else [])
    return Fact(ways, parts, (end.event,), network.terminus_at[end.event])


def uncounted(network: Network, share: Callable[[str, str], float]) -> Network:
    """A relaxation: depots never run out of sets, and any other end can run empty for a `share` of the price.

    That goes by point and stock, and is infinite where no run is possible.
    """
    instance = network.instance
    termini = [terminus for terminus in network.termini if (terminus.point, terminus.stock) not in instance.depot_at]
    ways_out = {e: way_out for e, way_out in network.ways_out.items() if way_out.kind != "depot"}
    for terminus in (terminus for terminus in termini if terminus.stock in instance.counted):
        if (price := share(terminus.point, terminus.stock)) < inf:
            ways_out |= {end.event: WayOut("empty run", price) for end in terminus.ends}
    quotas = [quota for quota in network.quotas if quota.kind != "night"]
    relaxed = replace(network, instance=replace(instance, depots=()), station_quotas={})
    return replace(relaxed, termini=termini, ways_out=ways_out, quotas=quotas)
