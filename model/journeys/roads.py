"""How long a bus takes, as the planner states it or as the distances suggest. Its times are whole minutes from 0."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil

from ttapc.model.errors import Fault, InputError
from ttapc.model.geography import kilometres
from ttapc.model.instance import Bus, Instance, section_key
from ttapc.model.journeys.trips import Visit, seconds
from ttapc.model.travel.buses import stated_buses
from ttapc.model.works import shortest_path

DWELL = 60
# A road is so much longer than the straight line.
_DETOUR = 1.3


def assumed_visits(instance: Instance, stops: Sequence[str], speed: float) -> list[Visit]:
    visits = [Visit(stops[0], 0, 0)]
    for a, b in pairwise(stops):
        arr = visits[-1].dep + 60 * max(ceil(_minutes(instance, a, b, speed)), 1)
        visits.append(Visit(b, arr, arr if b == stops[-1] else arr + DWELL))
    return visits


def stated_visits(instance: Instance, bus: Bus, stops: Sequence[str], speed: float) -> list[Visit]:
    """Its calls divide the stated time as they would an assumed one."""
    road = whole_minutes(instance, bus.road)
    shape = assumed_visits(instance, stops, speed) if bus.calls else [Visit(at, n, n) for n, at in enumerate(stops)]
    times = (60 * round(road / 60 * visit.dep / shape[-1].dep) for visit in shape)
    return [Visit(at, time, time) for at, time in zip(stops, times, strict=True)]


def whole_minutes(instance: Instance, ticks: int) -> int:
    """In seconds, rounded up."""
    return 60 * ceil(seconds(instance, ticks) / 60)


def _minutes(instance: Instance, a: str, b: str, speed: float) -> float:
    if (straight := kilometres(instance.points[a], instance.points[b])) is not None:
        return 60 * _DETOUR * straight / speed
    lengths = [instance.sections[section_key(*step)].km for step in pairwise(shortest_path(instance, a, b))]
    if None not in lengths:
        return 60 * sum(filter(None, lengths)) / speed
    for bus in stated_buses(instance):  # without distances, each section takes as long as one of a stated bus
        return instance.minutes(bus.road) * len(lengths) / (len(shortest_path(instance, *bus.between)) - 1)
    cause = f"a bus needs the distance of {instance.place(a, b)}"
    raise InputError(Fault(cause, hint="give both points a lat and a lon, or the sections their km"))
