"""What passengers get from a timetable, read off its clock times: calls, and trains between two stations."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.instance import Instance, Service, Times
from ttapc.model.works import layout

Pair = tuple[str, str]


class Connection(NamedTuple):
    """So many trains must serve a pair of stations in one direction, or each one short costs `cost`.

    `kind` is hop or require.
    """

    kind: str
    pair: Pair
    trains: int
    cost: float | None
    max_gap: int | None = None


class Departure(NamedTuple):
    """`time` lies within the period."""

    time: int
    service: str


def passenger_services(instance: Instance) -> list[Service]:
    return [service for service in instance.services if service.kind == "passenger"]


def hops(instance: Instance) -> list[Pair]:
    """The pairs of stations at which some train calls one after the other in the plan."""
    stops = ([stop.at for stop in service.route if not stop.passing] for service in passenger_services(instance))
    return sorted({hop for own in stops for hop in pairwise(own)})


def stations(instance: Instance) -> set[str]:
    """The points where the plan has a passenger train stop."""
    return {stop.at for service in passenger_services(instance) for stop in service.route if not stop.passing}


def connections(instance: Instance) -> list[Connection]:
    """Those that are a rule or have a price."""
    cut_off = instance.costs["passenger"].cut_off
    found = [Connection("hop", hop, 1, cut_off) for hop in (hops(instance) if cut_off else ())]
    for wish in instance.require:
        a, b = wish.between
        found += (Connection("require", pair, wish.trains, wish.cost, wish.max_gap) for pair in ((a, b), (b, a)))
    return found


def calls(service: Service, times: Times, no_stop: Collection[str] = ()) -> Iterator[int]:
    """The route positions of its planned stops, its extra stops, and the ends of its pieces."""
    for i, (stop, (arr, dep)) in enumerate(zip(service.route, times, strict=True)):
        if (arr != dep or (arr is not None and not stop.passing)) and stop.at not in no_stop:
            yield i


def departures(instance: Instance, times: Mapping[str, Times], pairs: Iterable[Pair]) -> dict[Pair, list[Departure]]:
    """For each pair, the trains that call at the first station and run on to call at their next visit to the second."""
    found: dict[Pair, list[Departure]] = {pair: [] for pair in pairs}
    targets = defaultdict(list)
    for source, target in found:
        targets[source].append(target)
    no_stop = layout(instance).no_stop
    for service in passenger_services(instance) if found else ():
        own, points = times[service.id], [stop.at for stop in service.route]
        calling = set(calls(service, own, no_stop))
        for i in calling:
            for target in targets.get(points[i], ()):
                j = points.index(target, i + 1) if target in points[i + 1 :] else None
                if j in calling and all(dep is not None for _, dep in own[i:j]):
                    found[points[i], target].append(Departure((own[i][1] or 0) % instance.period, service.id))
    return {pair: sorted(trains) for pair, trains in found.items()}


def served(instance: Instance, times: Mapping[str, Times]) -> list[tuple[Connection, list[Departure]]]:
    wanted = connections(instance)
    found = departures(instance, times, (connection.pair for connection in wanted)) if wanted else {}
    return [(connection, found[connection.pair]) for connection in wanted]


def shortfall_cost(instance: Instance, times: Mapping[str, Times]) -> float:
    """The price of the hops without trains, and of the required trains that are missing."""
    return sum((c.cost or 0) * max(c.trains - len(trains), 0) for c, trains in served(instance, times))


def longest_gap(instance: Instance, trains: list[Departure]) -> int | None:
    """Between departures in the order of the period; None without trains."""
    times = [train.time for train in trains]
    return max(b - a for a, b in pairwise([*times, times[0] + instance.period])) if times else None
