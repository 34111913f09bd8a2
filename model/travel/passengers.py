"""What passengers get from a timetable, read off its clock times: calls, and trains between two stations."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from itertools import groupby, pairwise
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


class Chain(NamedTuple):
    """Hops that some train makes one after the other."""

    stops: list[str]
    both_ways: bool

    @property
    def hops(self) -> list[Pair]:
        return [*pairwise(self.stops), *(pairwise(self.stops[::-1]) if self.both_ways else ())]


def passenger_services(instance: Instance) -> list[Service]:
    return [service for service in instance.services if service.kind == "passenger"]


def stopping_patterns(instance: Instance, public: bool = False) -> list[tuple[str, ...]]:
    """Where passenger trains stop in the plan. The prices count every stop; passengers see only the `public` ones."""
    routes = (service.route for service in passenger_services(instance))
    return list(dict.fromkeys(tuple(s.at for s in own if (s.public if public else not s.passing)) for own in routes))


def hops(instance: Instance, public: bool = False) -> list[Pair]:
    """The pairs of stations at which some train calls one after the other in the plan."""
    return sorted({hop for pattern in stopping_patterns(instance, public) for hop in pairwise(pattern)})


def stations(instance: Instance, public: bool = False) -> set[str]:
    """The points where the plan has a passenger train stop."""
    return {point for pattern in stopping_patterns(instance, public) for point in pattern}


def joined_hops(instance: Instance, stories: Mapping[Pair, Hashable]) -> Iterator[Chain]:
    """Each hop once, with its way back and its neighbours where they tell the same story. Longest chains first."""
    left = {hop: (story, stories.get(hop[::-1]) == story) for hop, story in stories.items()}
    lines = stopping_patterns(instance, public=True) if stories else []
    runs = [list(run) for line in lines for key, run in groupby(pairwise(line), left.get) if key]
    for run in sorted(runs, key=len, reverse=True):
        chain = None
        for hop in run:
            if hop in left:
                chain = chain or Chain([hop[0]], left[hop][1])
                chain.stops.append(hop[1])
                if left.pop(hop)[1]:
                    left.pop(hop[::-1], None)
            elif chain:
                yield chain
                chain = None
        if chain:
            yield chain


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
                    found[points[i], target].append(Departure(instance.time.moment(own[i][1] or 0), service.id))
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
