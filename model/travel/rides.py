"""Which buses stand in for which train: those that the planner states, and assumed ones for what those leave out."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.instance import Bus, Instance, Service, Times
from ttapc.model.replacing import applies
from ttapc.model.travel.buses import Hours, bus_chains, owed_hops, stated_buses
from ttapc.model.travel.passengers import hour_of, planned_services
from ttapc.model.works import with_replaced


class Line(NamedTuple):
    """One direction of a stated `bus`, or of an assumed one for these `hours`. It stands in for runs `along` it."""

    stops: Sequence[str]
    along: Sequence[str]
    bus: Bus | None = None
    hours: Collection[int] = ()


class Ride(NamedTuple):
    """A bus for the passengers of a train, who board and alight at these of its route positions."""

    line: Line
    service: Service
    first: int
    last: int

    @property
    def origins(self) -> set[str]:
        return {stop.at for stop in self.service.route[: self.first] if stop.public}

    @property
    def goals(self) -> set[str]:
        return {stop.at for stop in self.service.route[self.last + 1 :] if stop.public}


def bus_rides(instance: Instance, times: Mapping[str, Times], needed: Hours) -> list[list[Ride]]:
    """Train by train, for the stated buses and the `needed` ones."""
    lines = list(_lines(instance, needed))
    return [own for lost in _lost_runs(instance, times) if (own := _rides(instance, lines, *lost))] if lines else []


def stated_lines(instance: Instance) -> Iterator[Line]:
    """A bus across to another line runs along none."""
    buses = stated_buses(instance)
    routes = sorted({service.points for service in planned_services(with_replaced(instance))}) if buses else []
    for bus in buses:
        way = bus.between[0], *bus.calls, bus.between[1]
        for stops in way, way[::-1]:
            onward = (own for route in routes if stops[-1] in (own := onward_from(route, stops[0])))
            yield Line(stops, min((own[: own.index(stops[-1]) + 1] for own in onward), key=len, default=()), bus)


def _lines(instance: Instance, needed: Hours) -> Iterator[Line]:
    yield from stated_lines(instance)
    for chain in bus_chains(with_replaced(instance), needed):
        for stops in (chain.stops, chain.stops[::-1]) if chain.both_ways else (chain.stops,):
            yield Line(stops, stops, None, set[int]().union(*(needed[hop] for hop in pairwise(stops))))


def _lost_runs(instance: Instance, times: Mapping[str, Times]) -> list[tuple[Service, set[int]]]:
    """The trains that are owed a bus, each with the route positions from which it does not run."""
    services, lost = dict[int, Service](), defaultdict[int, set[int]](set)
    for service, i, j in owed_hops(instance, times):
        own, services[id(service)] = times_of(instance, times, service), service
        lost[id(service)].update(k for k in range(i, j) if own[k][1] is None)
    return [(services[key], runs) for key, runs in lost.items() if runs]


def _rides(instance: Instance, lines: Sequence[Line], service: Service, runs: set[int]) -> list[Ride]:
    """In the order of its route. An assumed bus goes only as far as the train is lost, and only if it adds a stop."""
    route, found, stated = service.route, list[Ride](), list[Line]()
    for line in lines:
        if (span := _span(line, service, runs)) is None:
            continue
        first, last = span
        if line.bus is None:
            boards = max((i for i in range(first + 1) if route[i].public), default=first)
            stops = line.stops[line.stops.index(route[first].at) : line.stops.index(route[last].at) + 1]
            covered = all(any(at in own.along for own in stated) for at in stops)
            called = all(any(at in own.stops for own in stated) for at in stops[1:-1])
            in_hours = any(hour_of(instance, stop.dep or 0) in line.hours for stop in route[boards:last])
            if in_hours and not (covered and called):
                found.append(Ride(line._replace(stops=stops), service, first, last))
        elif not line.bus.window or applies(instance, line.bus, route[first].dep or route[first].time):
            first = max((i for i in range(first + 1) if route[i].at == line.stops[0]), default=first)
            last = next((j for j in range(last, len(route)) if route[j].at == line.stops[-1]), last)
            found.append(Ride(line, service, first, last))
            stated.append(line)
    return sorted(found, key=lambda ride: ride.first)


def _span(line: Line, service: Service, runs: set[int]) -> tuple[int, int] | None:
    """The route positions between which the train is lost along the line, or else where it is cut at an end of it."""
    route, order = service.route, {point: number for number, point in enumerate(line.along)}
    along = pairwise(i for i, stop in enumerate(route) if stop.at in order)
    lost = [(i, j) for i, j in along if order[route[i].at] < order[route[j].at] and runs.intersection(range(i, j))]
    if not order:
        lost += ((i, i) for i in runs if i and i - 1 not in runs and route[i].at == line.stops[0])
        lost += ((i + 1, i + 1) for i in runs if i + 1 not in runs and route[i + 1].at == line.stops[-1])
    return (lost[0][0], lost[-1][1]) if lost else None


def times_of(instance: Instance, times: Mapping[str, Times], service: Service) -> Times:
    """A train that the works take out has none."""
    return times[service.id] if instance.by_id.get(service.id) is service else ((None, None),) * len(service.route)


def onward_from(points: Sequence[str], start: str) -> Sequence[str]:
    return points[points.index(start) :] if start in points else ()
