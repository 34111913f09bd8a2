"""A day that repeats a period."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ttapc.formats.inference.fleet import with_depots
from ttapc.model import limits
from ttapc.model.checker import planned_timetable
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Activity, EventName, Instance, Service, to_ticks
from ttapc.model.time import NEVER, Day

_Copies = Mapping[str, Mapping[int, str]]
"""For each service, the names of its copies by how much later they run."""


def unrolled(instance: Instance, start: int, end: int, count_sets: bool = False) -> Instance:
    """A train is named after its hour. Where its partner in the plan does not run, it has a depot or an open end."""
    day = replace(instance, day=True, period=NEVER // 60 * instance.hour)
    if instance.day or not to_ticks(60, instance.resolution):
        cause = "it is a day already" if instance.day else "an hour is not a whole number of its ticks"
        raise InputError(f"{instance.name} cannot be unrolled: {cause}")
    if end <= start:
        hint = f"write the next morning's as {day.clock(end + 24 * day.hour)}"
        raise InputError(Fault(f"the end, {day.clock(end)}, is not after the start, {day.clock(start)}", hint=hint))
    copies = {service.id: dict(_names(instance, service, start, end)) for service in instance.services}
    unpaired, plan = set[tuple[str, int, int]](), planned_timetable(instance)
    for _, source, i, target, j in () if count_sets else plan.turnarounds:
        arr, dep = plan.times[source][i][0] or 0, plan.times[target][j][1] or 0
        later = arr + instance.time.wait(arr, dep, instance.turn_window(instance.by_id[source].route[i].at)[0]) - dep
        unpaired |= {(source, lap, i) for lap in copies[source] if lap + later not in copies[target]}
        unpaired |= {(target, lap, j) for lap in copies[target] if lap - later not in copies[source]}

    def copy(service: Service, lap: int) -> Service:
        stops = enumerate(service.later(lap).route)
        route = (stop._replace(open=stop.open or (service.id, lap, i) in unpaired) for i, stop in stops)
        leaves = service.route[0].time + lap  # it replaces the copies that leave nearest to it
        starts = ((name, instance.by_id[name].route[0].time) for name in service.replaces if name in copies)
        nearest = (copies[name].get(leaves + instance.time.offset(leaves, start) - start) for name, start in starts)
        return replace(service, id=copies[service.id][lap], route=tuple(route), replaces=tuple(filter(None, nearest)))

    services = tuple(copy(service, lap) for service in instance.services for lap in copies[service.id])
    latest = max((service.route[-1].time for service in services), default=-1)
    if not 0 <= instance.minutes(latest) <= limits.DAY_MINUTES:
        cause = f"a train would run past {limits.DAY_MINUTES // 60}:00" if services else "no train starts in that time"
        raise InputError(Fault(cause, hint="choose another --end"))
    activities = tuple(new for activity in instance.activities for new in _activities(instance, activity, copies))
    day = replace(day, services=services, activities=activities)
    return with_depots([day])[0] if count_sets else day


def _names(instance: Instance, service: Service, start: int, end: int) -> Iterator[tuple[int, str]]:
    leaves, hour = service.route[0].time, instance.hour
    for lap in instance.time.laps(start - leaves, end - 1 - leaves):
        hours, *rest = Day(2**62).written(leaves + lap, instance.resolution).split(":")
        yield lap, f"{service.id}-{hours}" + ("".join(rest) if instance.period < hour else "")


def _activities(instance: Instance, activity: Activity, copies: _Copies) -> Iterator[Activity]:
    """Each copy is tied to the one that the first window means. A wide window, as of a headway, binds on both sides."""

    def planned(name: EventName) -> int:
        stops = (stop for stop in instance.by_id[name.service].route if stop.at == name.at)
        return next(time for stop in stops if (time := stop.arr if name.event == "arr" else stop.dep) is not None)

    time, period, source, target = instance.time, instance.period, activity.source, activity.target
    spans = [(low, high + period if high < low else high) for low, high in activity.windows]
    middle, apart = sum(spans[0]) // 2, planned(target) - planned(source)
    gap, half = middle + time.offset(middle, apart), period // 2
    for own in [time.moment(gap), time.moment(gap) - period] if any(b - a > half for a, b in spans) else [gap]:
        windows = tuple((a + lap, b + lap) for a, b in spans for lap in time.laps(own - b - half, own - a + half))
        for lap, name in copies[source.service].items():
            if other := copies[target.service].get(lap + own - apart):
                yield Activity(activity.kind, replace(source, service=name), replace(target, service=other), windows)
