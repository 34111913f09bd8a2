"""Every valid timetable of a tiny instance, found with nothing but the checker."""

from dataclasses import replace
from itertools import pairwise, product

from ttapc.model.checker import check
from ttapc.model.timetable import Timetable, Turnaround, cost


def valid_timetables(instance):
    """One for each choice of times and turnarounds."""
    for times in product(*(own_times(instance, service) for service in instance.services)):
        timetable = Timetable(dict(zip(instance.by_id, times, strict=True)))
        if all(
            violation.kind in ("turnaround", "station tracks", "running line")
            for violation in check(instance, timetable)
        ):
            trials = (replace(timetable, turnarounds=turns) for turns in pairings(instance, timetable))
            yield from (trial for trial in trials if not check(instance, trial))


def optimum(instance):
    return min((cost(instance, timetable).total for timetable in valid_timetables(instance)), default=None)


def own_times(instance, service):
    alone = replace(instance, services=(replace(service, stock=None, replaces=()),), activities=(), require=())
    planned = [time for stop in service.route for time in (stop.arr, stop.dep)][1:-1]
    reach = range(-instance.rules.max_deviation, instance.rules.max_deviation + 1)
    parts = []
    for first, last in pairwise(instance.cuts(service)):
        own = planned[2 * first : 2 * last]
        parts.append([(None,) * len(own), *product(*([time + shift for shift in reach] for time in own))])
    flat = ([None, *(time for part in choice for time in part), None] for choice in product(*parts))
    candidates = (tuple(zip(times[::2], times[1::2], strict=True)) for times in flat)
    broken = ((times, check(alone, Timetable({service.id: times}))) for times in candidates)
    return [times for times, faults in broken if all(fault.kind == "station tracks" for fault in faults)]


def pairings(instance, timetable):
    ends = [[], []]
    for service in instance.services:
        for i, (stop, (arr, dep)) in enumerate(zip(service.route, timetable.times[service.id], strict=True)):
            if service.stock and not stop.open and (arr is None) != (dep is None):
                ends[arr is None].append((stop.at, service.id, i))
    arrivals, departures = ends
    choices = ([d for d in departures if d[0] == a[0]] + [None] * bool(instance.day) for a in arrivals)
    for order in product(*choices) if instance.day or len(arrivals) == len(departures) else ():
        if len(taken := list(filter(None, order))) == len(set(taken)):
            yield tuple(Turnaround(*a, *d[1:]) for a, d in zip(arrivals, order, strict=True) if d)
