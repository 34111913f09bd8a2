"""Counted sets, and the extra trains that a timetable brings with it."""

from collections.abc import Iterator
from itertools import pairwise

from ttapc.model.checker.turnarounds import unpartnered
from ttapc.model.checker.violation import Violation
from ttapc.model.instance import Instance, Service, later_times
from ttapc.model.names import plural
from ttapc.model.sets.extra import Speeds
from ttapc.model.timetable import Timetable, extra_trains, stabling, unpaired_ends


def check_depots(instance: Instance, timetable: Timetable) -> Iterator[Violation]:
    """A counted set waits only in a depot, and no depot gives out a set that it does not hold."""
    for end in unpaired_ends(instance, timetable) if instance.depots else ():
        if end.needs_partner and end.service.stock in instance.counted and end.terminus not in instance.depot_at:
            yield unpartnered(instance, end, "no", ", and there is no depot")
    for depot, moves in stabling(instance, timetable).items():
        if short := [move for move in moves if move.sets < 0 and move.end.event == "dep"]:
            first, most = short[0], -min(move.sets for move in short)
            text = (
                f"no set of {depot.stock} is left at {instance.place(depot.at)} for {first.end.service.id} at "
                f"{instance.clock(first.time)}; that depot needs {plural(most, 'set')} more than its {depot.sets}"
            )
            yield Violation("depot", tuple(move.end.service.id for move in short), (depot.at,), text)


def check_extra_trains(instance: Instance, timetable: Timetable) -> Iterator[Violation]:
    """On their own. The rules for all trains bind them too."""
    if extra := [service for service in extra_trains(instance, timetable) if service.extra]:
        speeds = Speeds(instance)
        for service in extra:
            faults = _faults(instance, speeds, service, timetable)
            yield from (Violation("extra", (service.id,), place, f"{service.id} {text}") for place, text in faults)


def _faults(
    instance: Instance, speeds: Speeds, service: Service, timetable: Timetable
) -> Iterator[tuple[tuple[str, ...], str]]:
    route, span = service.route, instance.span
    if service.kind == "freight" or service.stock not in speeds.stocks:
        yield (), "is no passenger train or empty run of one of the plan's stocks"
        return
    if (times := timetable.times[service.id]) != later_times(service.times, (times[0][1] or 0) - route[0].time):
        yield (), "is an extra train, and can move only as a whole"
    for verb, stop in ("starts", route[0]), ("ends", route[-1]):
        if not speeds.may_end(stop.at, service.stock):
            yield (stop.at,), f"{verb} at {instance.place(stop.at)}, which is no turning point, depot or terminus"
    for before, stop, after in zip(route, route[1:], route[2:], strict=False):
        least, wait = instance.turn_window(stop.at)[0], (stop.dep or 0) - stop.time
        if before.at == after.at and not instance.points[stop.at].turning:
            yield (stop.at,), f"reverses at {instance.place(stop.at)}, where trains cannot turn"
        elif before.at == after.at and wait < least:
            yield (stop.at,), f"reverses at {instance.place(stop.at)} in {span(wait)}; it needs {span(least)}"
    for a, b in pairwise(route):
        quickest, run, way = speeds.least_between(service, a, b), b.time - (a.dep or 0), instance.place(a.at, b.at)
        if quickest is None:
            trains = "passenger train" if service.kind == "passenger" else f"train of {service.stock}"
            yield (a.at, b.at), f"runs {way}, where the plan has no {trains}"
        elif run < quickest:
            yield (a.at, b.at), f"takes {span(run)} for {way}; it needs {span(quickest)}"
