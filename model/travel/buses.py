"""Where buses must run so that every hop without trains can still be travelled."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, groupby, pairwise

from ttapc.model.instance import Bus, Instance, Service, Shuttle, Times
from ttapc.model.replacing import thinned_out
from ttapc.model.travel.passengers import (
    Chain,
    Pair,
    departures,
    disturbed,
    hop_hours,
    hour_of,
    is_new,
    joined_hops,
    passenger_services,
    planned_services,
    stations,
)
from ttapc.model.works import with_replaced

Hours = Mapping[Pair, set[int]]
"""Hops, each with some clock hours."""


def stated_buses(instance: Instance) -> list[Bus]:
    return [wish for wish in instance.replacement if isinstance(wish, Bus)]


def lost_hops(instance: Instance, times: Mapping[str, Times]) -> dict[Pair, set[int]]:
    """The public hops that are left without trains, with their hours."""
    planned = hop_hours(replace(instance, services=tuple(disturbed(instance, times))))
    left = departures(instance, times, planned)
    lost = {hop: own.difference(hour_of(instance, t.planned) for t in left[hop]) for hop, own in planned.items()}
    return {hop: hours for hop, hours in lost.items() if hours}


def owed_hops(instance: Instance, times: Mapping[str, Times]) -> Iterator[tuple[Service, int, int]]:
    """The hops that a bus may stand in for, by route positions.

    Those of a thinned train are not among them, nor those that its diversion makes, or a shuttle within the hour.
    A train that runs as planned has none.
    """
    own = tuple(service for service in instance.services if service.id not in instance.added)
    thinned, shuttles = thinned_out(replace(instance, services=own), times), _shuttle_times(instance, times)
    running = (service for service in passenger_services(instance) if times[service.id][0][1] is not None)
    stand_ins = {name: service for service in running for name in (service.id, *service.replaces)}
    lost = planned_services(replace(instance, services=tuple(disturbed(instance, times))))
    for service in (service for service in lost if service.id not in thinned):
        stand_in, route = stand_ins.get(service.id, service), service.route
        served = set() if stand_in is service else {stop.at for stop in stand_in.route if stop.public}
        for i, j in pairwise(service.public_calls):
            hop = route[i].at, route[j].at
            apart = (abs(instance.time.offset(route[i].dep or 0, time)) for time in shuttles.get(hop, ()))
            if not served.issuperset(hop) and all(ticks > instance.hour for ticks in apart):
                yield service, i, j


def _shuttle_times(instance: Instance, times: Mapping[str, Times]) -> dict[Pair, list[int]]:
    """When they leave, for each pair of their calls."""
    found, wanted = defaultdict(list), any(isinstance(wish, Shuttle) for wish in instance.replacement)
    for service in passenger_services(instance) if wanted else ():
        if is_new(instance, service) and not service.replaces and times[service.id][0][1] is not None:
            for a, b in combinations((stop for stop in service.route if stop.public), 2):
                found[a.at, b.at].append(a.dep or 0)
    return found


def needed_buses(instance: Instance, times: Mapping[str, Times], lost: Hours | None = None) -> dict[Pair, set[int]]:
    """From station to station, with the hours. Whoever has the `lost_hops` may pass them."""
    lost = lost_hops(instance, times) if lost is None else lost
    owed = defaultdict[Pair, set[int]](set)
    for service, i, j in owed_hops(instance, times) if lost else ():
        hop, hour = (service.route[i].at, service.route[j].at), hour_of(instance, service.route[i].dep or 0)
        if hour in lost.get(hop, ()):
            owed[hop].add(hour)
    return bus_hops(with_replaced(instance), instance, times, owed)


def bus_stretches(
    plan: Instance, instance: Instance, times: Mapping[str, Times], lost: Collection[Pair]
) -> list[Chain]:
    """The `lost` hops of a periodic plan, joined up."""
    return bus_chains(plan, bus_hops(plan, instance, times, {hop: {0} for hop in lost}))


def bus_hops(plan: Instance, instance: Instance, times: Mapping[str, Times], lost: Hours) -> dict[Pair, set[int]]:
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
    ways = {(service.points, service.public_calls): service for service in passenger_services(plan)} if hops else {}
    for service in ways.values():
        route = service.route
        for i, j in pairwise(service.public_calls):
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
