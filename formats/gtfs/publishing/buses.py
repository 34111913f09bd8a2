"""Replacement buses over the hops that are left without trains. Their times are assumed."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil

from ttapc.formats.gtfs.publishing.journeys import Journey, Visit, seconds
from ttapc.model.errors import Fault, InputError
from ttapc.model.geography import kilometres
from ttapc.model.instance import Instance, Service, section_key
from ttapc.model.timetable import Timetable
from ttapc.model.travel import passengers
from ttapc.model.works import shortest_path

CHANGE_MINUTES = 5
_DWELL = 60
# A road is so much longer than the straight line.
_DETOUR = 1.3


def bus_journeys(instance: Instance, timetable: Timetable, speed: float) -> Iterator[Journey]:
    hops = passengers.hops(instance, public=True)
    lost = {hop: True for hop, trains in passengers.departures(instance, timetable.times, hops).items() if not trains}
    trips: dict[tuple[Visit, ...], None] = {}
    for chain in passengers.joined_hops(instance, lost):
        for stops in [chain.stops, chain.stops[::-1]][: 1 + chain.both_ways]:
            trips |= dict.fromkeys(_trips(instance, timetable, stops, speed))
    return (Journey(f"bus{number}", None, visits) for number, visits in enumerate(trips, 1))


def assumption(speed: float) -> str:
    return f"Times are assumed: {speed:g} km/h, and {CHANGE_MINUTES} min to change between train and bus."


def _trips(instance: Instance, timetable: Timetable, stops: Sequence[str], speed: float) -> Iterator[tuple[Visit, ...]]:
    """After the trains that turn at its start; else for those that start at its end; else as the lost trains left."""
    arrivals, departures = _turns(instance, timetable, stops[:2], 0), _turns(instance, timetable, stops[-2:], 1)
    # A train may turn at a station that it used to pass. The bus then has only the gap to bridge.
    first, last = next(iter(arrivals), stops[0]), next(iter(departures), stops[-1])
    visits = [Visit(first, 0, 0)]
    for a, b in pairwise([first, *stops[1:-1], last]):
        arr = visits[-1].dep + 60 * max(ceil(60 * _road(instance, a, b) / speed), 1)
        visits.append(Visit(b, arr, arr + _DWELL * (b != last)))
    change = 60 * CHANGE_MINUTES
    starts = (
        [ceil(time / 60) * 60 + change for time in arrivals.get(first, ())]
        or [time // 60 * 60 - change - visits[-1].arr for time in departures.get(last, ())]
        or [seconds(instance, own.route[i].dep or 0) // 60 * 60 for own, i, _ in _makers(instance, *stops[:2])]
    )
    for start in sorted({start % seconds(instance, instance.period) for start in starts}) if first != last else ():
        yield tuple(visit._replace(arr=visit.arr + start, dep=visit.dep + start) for visit in visits)


def _turns(instance: Instance, timetable: Timetable, hop: Sequence[str], side: int) -> dict[str, list[int]]:
    """Where and when the hop's trains end (side 0) or start again (1). The station furthest into it comes first."""
    found, stations = [], passengers.stations(instance, public=True)
    for service, i, j in _makers(instance, *hop):
        times = timetable.times[service.id]
        for depth, k in enumerate(range(j, i, -1) if side else range(i, j)):
            if times[k][1 - side] is None:
                if (time := times[k][side]) is not None and service.route[k].at in stations:
                    found.append((-depth, service.route[k].at, seconds(instance, time)))
                break
    return {at: [time for _, other, time in found if other == at] for _, at, _ in sorted(found)}


def _makers(instance: Instance, a: str, b: str) -> Iterator[tuple[Service, int, int]]:
    """The services that make this hop in the plan, with its route positions."""
    for service in passengers.passenger_services(instance):
        for i, j in pairwise(i for i, stop in enumerate(service.route) if stop.public):
            if (service.route[i].at, service.route[j].at) == (a, b):
                yield service, i, j


def _road(instance: Instance, a: str, b: str) -> float:
    if (straight := kilometres(instance.points[a], instance.points[b])) is not None:
        return _DETOUR * straight
    lengths = [instance.sections[section_key(*step)].km for step in pairwise(shortest_path(instance, a, b))]
    if None in lengths:
        cause = f"a bus needs the distance of {instance.place(a, b)}"
        raise InputError(Fault(cause, hint="give both points a lat and a lon, or the sections their km"))
    return sum(filter(None, lengths))
