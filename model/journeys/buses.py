"""Replacement buses over the hops that are left without trains. Their times are assumed."""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from math import ceil

from ttapc.model.errors import Fault, InputError
from ttapc.model.geography import kilometres
from ttapc.model.instance import Bus, Instance, section_key
from ttapc.model.journeys.trips import Journey, Visit, seconds
from ttapc.model.time import Period
from ttapc.model.timetable import Timetable
from ttapc.model.travel.buses import bus_chains, bus_hops, lost_hops
from ttapc.model.travel.passengers import hour_of, passenger_services, stations
from ttapc.model.works import shortest_path, with_replaced

CHANGE_MINUTES, BUS_SPEED = 5, 40
_DWELL = 60
# A road is so much longer than the straight line.
_DETOUR = 1.3


def bus_journeys(instance: Instance, timetable: Timetable, speed: float) -> Iterator[Journey]:
    """Over the stretches that the report names, and in its hours."""
    plan, trips = with_replaced(instance), dict[tuple[Visit, ...], str]()
    needed = bus_hops(plan, instance, timetable.times, lost_hops(instance, timetable.times))
    for chain in bus_chains(plan, needed):
        for stops in (chain.stops, chain.stops[::-1]) if chain.both_ways else (chain.stops,):
            hours = set[int]().union(*(needed[hop] for hop in pairwise(stops)))
            trips |= dict(_trips(plan, timetable, stops, hours, speed))
    return (Journey(f"bus{number}", None, visits, trips[visits]) for number, visits in enumerate(trips, 1))


def transfer_ticks(instance: Instance, a: str, b: str) -> int:
    """From a train's arrival at one station, by the quickest bus, to the earliest train at another."""
    if a == b:
        own = instance.points[a].min_change
        return round((instance.journeys.min_change if own is None else own) / instance.resolution)
    if stated := [bus for bus in instance.replacement if isinstance(bus, Bus) and {*bus.between} == {a, b}]:
        return min(bus.road + 2 * bus.change for bus in stated)
    known = stations(instance, public=True)
    stops = [point for point in shortest_path(instance, a, b) if point in known]
    road = sum(max(ceil(60 * _road(instance, *hop) / BUS_SPEED), 1) for hop in pairwise(stops))
    return round((road + (len(stops) - 2) * _DWELL / 60 + 2 * CHANGE_MINUTES) / instance.resolution)


def assumption(speed: float) -> str:
    return f"Times are assumed: {speed:g} km/h, and {CHANGE_MINUTES} min to change between train and bus."


def _trips(
    plan: Instance, timetable: Timetable, stops: Sequence[str], hours: Collection[int], speed: float
) -> Iterator[tuple[tuple[Visit, ...], str]]:
    """One for each train that is lost there: after it ends, or else before it starts again, or else in its place."""
    visits, change, starts = [Visit(stops[0], 0, 0)], 60 * CHANGE_MINUTES, dict[int, str]()
    for a, b in pairwise(stops):
        arr = visits[-1].dep + 60 * max(ceil(60 * _road(plan, a, b) / speed), 1)
        visits.append(Visit(b, arr, arr if b == stops[-1] else arr + _DWELL))
    order = {point: number for number, point in enumerate(stops)}
    for service in passenger_services(plan):
        route, times = service.route, timetable.times.get(service.id) or [(None, None)] * len(service.route)
        along = pairwise(i for i, stop in enumerate(route) if stop.at in order)
        onward = ((i, j) for i, j in along if order[route[i].at] < order[route[j].at])
        if not (lost := [(i, j) for i, j in onward if any(dep is None for _, dep in times[i:j])]):
            continue
        (first, _), (_, last) = lost[0], lost[-1]
        boards = max((i for i in range(first + 1) if route[i].public), default=first)
        if not any(hour_of(plan, stop.dep or 0) in hours for stop in route[boards:last]):
            continue
        leaves, arrives = visits[order[route[first].at]].dep, visits[order[route[last].at]].arr
        if (ends := times[first][0]) is not None:
            start = ceil(seconds(plan, ends) / 60) * 60 + change - leaves
        elif (goes_on := times[last][1]) is not None:
            start = seconds(plan, goes_on) // 60 * 60 - change - arrives
        else:
            start = seconds(plan, route[first].dep or 0) // 60 * 60 - leaves
        starts[start if plan.day else Period(seconds(plan, plan.period)).moment(start)] = service.id
    for start, train in sorted(starts.items()):
        yield tuple(visit._replace(arr=visit.arr + start, dep=visit.dep + start) for visit in visits), train


def _road(instance: Instance, a: str, b: str) -> float:
    if (straight := kilometres(instance.points[a], instance.points[b])) is not None:
        return _DETOUR * straight
    lengths = [instance.sections[section_key(*step)].km for step in pairwise(shortest_path(instance, a, b))]
    if None in lengths:
        cause = f"a bus needs the distance of {instance.place(a, b)}"
        raise InputError(Fault(cause, hint="give both points a lat and a lon, or the sections their km"))
    return sum(filter(None, lengths))
