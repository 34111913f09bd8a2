"""Where buses must run so that every hop without trains can still be travelled."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations, groupby, pairwise

from ttapc.model.instance import Instance, Times
from ttapc.model.travel.passengers import (
    Chain,
    Pair,
    departures,
    hop_hours,
    hour_of,
    joined_hops,
    passenger_services,
    stations,
)
from ttapc.model.works import with_replaced


def lost_hops(instance: Instance, times: Mapping[str, Times]) -> dict[Pair, set[int]]:
    """The public hops that are left without trains, with their hours."""
    planned = hop_hours(with_replaced(instance))
    left = departures(instance, times, planned)
    lost = {hop: own.difference(hour_of(instance, t.planned) for t in left[hop]) for hop, own in planned.items()}
    return {hop: hours for hop, hours in lost.items() if hours}


def bus_stretches(
    plan: Instance, instance: Instance, times: Mapping[str, Times], lost: Collection[Pair]
) -> list[Chain]:
    """The `lost` hops of a periodic plan, joined up."""
    return bus_chains(plan, bus_hops(plan, instance, times, {hop: {0} for hop in lost}))


def bus_hops(
    plan: Instance, instance: Instance, times: Mapping[str, Times], lost: Mapping[Pair, set[int]]
) -> dict[Pair, set[int]]:
    """With their hours. An express's hop shrinks to what no train and no other bus covers."""
    lines, buses = dict(_lines(plan, lost)), defaultdict[Pair, set[int]](set)
    riding = departures(instance, times, {pair for line in lines.values() for pair in combinations(line, 2)})
    for hour in sorted(set[int]().union(*lost.values())):
        served = {pair for pair, trains in riding.items() if any(hour_of(plan, t.planned) == hour for t in trains)}
        for line in sorted((line for hop, line in lines.items() if hour in lost[hop]), key=len):
            for pair in list(_gaps(line, served)):
                served.add(pair)
                buses[pair].add(hour)
    return dict(buses)


def bus_chains(plan: Instance, buses: Collection[Pair]) -> list[Chain]:
    chains = list(joined_hops(plan, dict.fromkeys(buses, True)))
    joined = {hop for chain in chains for hop in chain.hops}
    for pair in buses:
        if pair not in joined:
            chains.append(Chain(list(pair), pair[::-1] in buses))
            joined.update(chains[-1].hops)
    return chains


def _lines(plan: Instance, hops: Collection[Pair]) -> Iterator[tuple[Pair, list[str]]]:
    """Each hop with the stations along it."""
    known = stations(plan, public=True) if hops else set()
    for service in passenger_services(plan) if hops else ():
        route = service.route
        for i, j in pairwise(i for i, stop in enumerate(route) if stop.public):
            if (hop := (route[i].at, route[j].at)) in hops:
                yield hop, [stop.at for stop in route[i : j + 1] if stop.at in known]


def _gaps(line: Sequence[str], served: Collection[Pair]) -> Iterator[Pair]:
    """The fewest steps from station to station that leave the rest to be ridden, joined where they touch."""
    best: list[tuple[int, ...]] = [()]
    for j in range(1, len(line)):
        rides = (best[i] for i in range(j) if (line[i], line[j]) in served)
        best.append(min([*rides, (*best[j - 1], j)], key=len))
    for needed, run in groupby(range(1, len(line)), best[-1].__contains__):
        if needed:
            steps = list(run)
            yield line[steps[0] - 1], line[steps[-1]]
