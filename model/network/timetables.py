"""From an adjustment to the timetable that it stands for, and back."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.quotas import broken_quotas
from ttapc.model.network.rules import Network, Turn
from ttapc.model.network.turning import loose, pairing, planned_turns, turn_pairs, with_ways_out
from ttapc.model.timetable import Times, Timetable, Turnaround, planned_times


def changed_times(network: Network, adjustment: Adjustment) -> dict[str, Times]:
    events, cancelled, shift, times = network.events, adjustment.on(network).cancelled, adjustment.shifts.get, {}
    for service in adjustment.changed_services(network):
        route = network.service_events(service)
        own = [None if events[e].part in cancelled else events[e].time + shift(e, 0) for e in route]
        times[network.service_id(service)] = tuple(zip([None, *own[1::2]], [*own[::2], None], strict=True))
    return times


def as_timetable(network: Network, adjustment: Adjustment) -> Timetable:
    """The times, with turnarounds that keep as many of the planned ones as these times allow.

    Where not all ends pair up, as many as can do, so that only the others are at fault.
    """
    times, turns = {service.id: planned_times(service) for service in network.instance.services}, list[Turn]()
    whole = adjustment.on(network)
    for terminus in network.termini:
        pairs = turn_pairs(network, terminus, whole) or pairing(network, terminus, whole).turns
        turns += sorted(pairs.items())
    extra = tuple(service for service in network.instance.services if service.extra)
    return Timetable(times | changed_times(network, adjustment), tuple(as_turnarounds(network, turns)), extra)


def as_turnarounds(network: Network, turns: Iterable[Turn]) -> Iterator[Turnaround]:
    for a, d in ((network.events[a], network.events[d]) for a, d in turns):
        yield Turnaround(a.point, network.service_id(a.service), a.position, network.service_id(d.service), d.position)


def with_turnarounds(network: Network, timetable: Timetable) -> Timetable:
    """For times from elsewhere, valid or not. A day keeps those of its stated turnarounds that still fit."""
    own = with_ways_out(network, as_adjustment(network, timetable), network.end_at)
    return replace(as_timetable(network, with_fewest_turns(network, own)), times=timetable.times)


def with_fewest_turns(network: Network, adjustment: Adjustment) -> Adjustment:
    """Without the new turnarounds and the ways out that its times do not call for."""
    for terminus in (network.termini[n] for n in sorted({network.terminus_at[e] for e in adjustment.ends})):
        own = {end.event for end in terminus.ends}
        turns = {a: d for a, d in adjustment.turns.items() if a not in own}
        trial = replace(adjustment, turns=turns, unpaired=adjustment.unpaired - own)
        stranded = pairing(network, terminus, trial.on(network)).stranded
        if not all(e in network.ways_out for e in stranded):
            continue
        trial = replace(trial, unpaired=trial.unpaired.union(stranded))
        counted = terminus.point in network.stations or terminus.point in network.halts or network.instance.depots
        if trial.own_cost(network) < adjustment.own_cost(network) + network.tolerance and not (
            counted and broken_quotas(network, trial.on(network), {end.part for end in terminus.ends})
        ):
            adjustment = trial
    return adjustment


def as_adjustment(network: Network, timetable: Timetable) -> Adjustment:
    """A service that the timetable lacks, or has with another route, stays as planned."""
    cancelled, shifts, extra = set(), {}, set[int]()
    for number, service in enumerate(network.instance.services):
        times = timetable.times.get(service.id, ())
        changed = len(times) == len(service.route) and times != planned_times(service)
        if changed and service.optional:
            extra.update(network.service_parts[number])
        for e in network.service_events(number) if changed else ():
            event = network.events[e]
            if (time := times[event.position][event.kind == "dep"]) is None:
                cancelled.add(event.part)
            elif time != event.time:
                shifts[e] = time - event.time
    first = {service.id: network.service_events(n)[0] for n, service in enumerate(network.instance.services)}
    known = (turn for turn in timetable.turnarounds if turn.source in first and turn.target in first)
    stated = {first[source] + 2 * i - 1: first[target] + 2 * j for _, source, i, target, j in known}
    whole = Adjustment(frozenset(cancelled), shifts, extra=frozenset(extra - cancelled)).on(network)
    ends = loose(network.end_at.values(), whole.cancelled)
    new = (a for a in ends if a in stated and stated[a] != planned_turns(network, network.terminus(a)).get(a))
    alone = network.ways_out.keys() - {*stated, *stated.values()}
    unpaired = (e for e in ends if e in alone and network.service_id(network.events[e].service) in timetable.times)
    return replace(whole, turns={a: stated[a] for a in new}, unpaired=frozenset(unpaired)).beyond(network)
