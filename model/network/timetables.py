"""From an adjustment to the timetable that it stands for, and back."""

from dataclasses import replace

from ttapc.model.checker import paired
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.quotas import broken_quotas
from ttapc.model.network.rules import Network
from ttapc.model.network.turning import loose, pairing, planned_turns, turn_pairs, with_empty_runs
from ttapc.model.timetable import Times, Timetable, Turnaround, planned_times


def changed_times(network: Network, adjustment: Adjustment) -> dict[str, Times]:
    times = {}
    for service in adjustment.changed_services(network):
        own = [
            None
            if network.events[e].part in adjustment.cancelled
            else network.events[e].time + adjustment.shifts.get(e, 0)
            for e in network.service_events(service)
        ]
        times[network.service_id(service)] = tuple(zip([None, *own[1::2]], [*own[::2], None], strict=True))
    return times


def as_timetable(network: Network, adjustment: Adjustment) -> Timetable:
    """The times, with turnarounds that keep as many of the planned ones as these times allow."""
    times, turns = {service.id: planned_times(service) for service in network.instance.services}, []
    times |= changed_times(network, adjustment)
    for terminus in network.termini:
        for a, d in sorted((turn_pairs(network, terminus, adjustment) or {}).items()):
            arrival, departure = network.events[a], network.events[d]
            source, target = network.service_id(arrival.service), network.service_id(departure.service)
            turns.append(Turnaround(terminus.point, source, arrival.position, target, departure.position))
    return Timetable(times, tuple(turns))


def with_turnarounds(network: Network, timetable: Timetable) -> Timetable:
    """For times from elsewhere, valid or not. A day keeps those of its stated turnarounds that still fit."""
    own, ends = as_adjustment(network, timetable), [terminus.ends[0].event for terminus in network.termini]
    turns = as_timetable(network, with_fewest_turns(network, with_empty_runs(network, own, ends))).turnarounds
    if network.time.wraps:  # where not all ends pair up, as many as can, so that only the others are at fault
        stock = {name: service.stock for name, service in network.instance.by_id.items()}
        whole, most = {(t.at, stock[t.source]) for t in turns}, paired(network.instance, timetable.times).turnarounds
        turns += tuple(turn for turn in most if (turn.at, stock[turn.source]) not in whole)
    return Timetable(timetable.times, turns)


def with_fewest_turns(network: Network, adjustment: Adjustment) -> Adjustment:
    """A day's, without the new turnarounds and the empty runs that its times do not call for."""
    for terminus in (network.termini[n] for n in sorted({network.terminus_at[e] for e in adjustment.turns})):
        own = {end.event for end in terminus.ends}
        trial = replace(adjustment, turns={a: d for a, d in adjustment.turns.items() if a not in own})
        trial = replace(trial, turns={**trial.turns, **{e: e for e in pairing(network, terminus, trial).stranded}})
        counted = terminus.point in network.stations or terminus.point in network.halts
        if trial.own_cost(network) < adjustment.own_cost(network) + network.tolerance and not (
            counted and broken_quotas(network, trial, {end.part for end in terminus.ends})
        ):
            adjustment = trial
    return adjustment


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
    adjustment = Adjustment(frozenset(cancelled), running)
    return adjustment if network.time.wraps else replace(adjustment, turns=_turns(network, timetable, adjustment))


def _turns(network: Network, timetable: Timetable, adjustment: Adjustment) -> dict[int, int]:
    """A day's turnarounds that are not the plan's, and its empty runs."""
    first = {network.service_id(n): network.service_events(n)[0] for n in range(len(network.service_parts))}
    stated = {
        first[source] + 2 * i - 1: first[target] + 2 * j
        for _, source, i, target, j in timetable.turnarounds
        if source in first and target in first
    }
    turns, turning = {}, {*stated, *stated.values()}
    for terminus in network.termini:
        planned = planned_turns(network, terminus)
        for e in loose(terminus.ends, adjustment.cancelled):
            if e not in turning and network.service_id(network.events[e].service) in timetable.times:
                turns[e] = e
            elif e in stated and stated[e] != planned.get(e):
                turns[e] = stated[e]
    return turns
