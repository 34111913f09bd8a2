"""From an adjustment to the timetable that it stands for, and back."""

from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.network.turning import turn_pairs
from ttapc.model.timetable import Timetable, Turnaround, planned_times


def as_timetable(network: Network, adjustment: Adjustment) -> Timetable:
    """The times, with turnarounds that keep as many of the planned ones as these times allow."""
    times = {service.id: planned_times(service) for service in network.instance.services}
    for service in adjustment.changed_services(network):
        own = [
            None
            if network.events[e].part in adjustment.cancelled
            else network.events[e].time + adjustment.shifts.get(e, 0)
            for e in network.service_events(service)
        ]
        times[network.service_id(service)] = tuple(zip([None, *own[1::2]], [*own[::2], None], strict=True))
    turns = []
    for terminus in network.termini:
        for a, d in sorted((turn_pairs(network, terminus, adjustment) or {}).items()):
            arrival, departure = network.events[a], network.events[d]
            source, target = network.service_id(arrival.service), network.service_id(departure.service)
            turns.append(Turnaround(terminus.point, source, arrival.position, target, departure.position))
    return Timetable(times, tuple(turns))


def as_adjustment(network: Network, timetable: Timetable) -> Adjustment:
    """A service that the timetable lacks, or has with another route, stays as planned."""
    cancelled, shifts = set(), {}
    for number, service in enumerate(network.instance.services):
        times = timetable.times.get(service.id, ())
        changed = len(times) == len(service.route) and times != planned_times(service)
        for e in network.service_events(number) if changed else ():
            event = network.events[e]
            if (time := times[event.position][event.kind == "dep"]) is None:
                cancelled.add(event.part)
            elif time != event.time:
                shifts[e] = time - event.time
    running = {e: shift for e, shift in shifts.items() if network.events[e].part not in cancelled}
    return Adjustment(frozenset(cancelled), running)
