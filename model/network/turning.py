"""Who turns into whom. An adjustment leaves that to follow from its times, but for what it states of its `ends`.

Where one terminus or point is asked about, the adjustment is in full; see `Adjustment.on`.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ttapc.model.matching import cheapest_match, match, shortest_match
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import End, Network, Terminus, Turn
from ttapc.model.network.stations import holding, in_the_way


def loose(ends: Iterable[End], cancelled: Collection[int]) -> list[int]:
    """The events among these ends that need a turnaround or a way out."""
    return [e.event for e in ends if e.part not in cancelled and (e.beyond is None or e.beyond in cancelled)]


def planned_turns(network: Network, terminus: Terminus) -> dict[int, int]:
    """The plan's own turnarounds, which an instance leaves implicit: the shortest that fit."""
    if (key := (terminus.point, terminus.stock)) not in network.planned_turns:
        arrivals, departures = (loose(side, network.candidates) for side in (terminus.arrivals, terminus.departures))
        waits = _waits(network, terminus, arrivals, departures, {})
        network.planned_turns[key] = {arrivals[i]: d for i, d in shortest_match(waits).items()}
    return network.planned_turns[key]


def open_turns(network: Network, event: int) -> list[Turn]:
    """The turnarounds that a search may give this end."""
    turns, held = network.turns_of(event), network.held
    if held is None:
        return turns
    if event in held.ends:
        return [(a, d) for a, d in turns if held.adjustment.turns.get(a) == d]
    events, planned, (first, last) = network.events, planned_turns(network, network.terminus(event)), held.hours
    free = filter(held.ends.isdisjoint, turns)
    return [(a, d) for a, d in free if planned.get(a) == d or (first <= events[d].time and events[a].time <= last)]


class Pairing(NamedTuple):
    """The `turns` at a terminus, and the ends that are `stranded` without a partner although they take no way out.

    `rivals` are those and all that could be stranded in their place.
    """

    turns: dict[int, int]
    stranded: list[int]
    rivals: list[int]


def pairing(network: Network, terminus: Terminus, adjustment: Adjustment) -> Pairing:
    """The stated turns that can be made, then the planned ones, and then whatever pairs the most ends."""
    events, wait, (low, high) = network.events, network.time.wait, terminus.window
    time = {e: events[e].time + adjustment.shifts.get(e, 0) for e in _to_pair(terminus.ends, adjustment)}

    def fits(a: int, d: int) -> bool:
        return a in time and d in time and wait(time[a], time[d], low) <= high

    stated = {}
    for a in [e for e in time if e in adjustment.turns]:
        if fits(a, d := adjustment.turns[a]):
            stated[a] = d
            del time[a], time[d]
    kept = {a: d for a, d in planned_turns(network, terminus).items() if fits(a, d)}
    if 2 * len(kept) == len(time):
        return Pairing(stated | kept, [], [])
    partners = {e: [d if a == e else a for a, d in network.turns_of(e) if fits(a, d)] for e in time}
    arrivals = [*kept, *(e for e in time if events[e].kind == "arr" and e not in kept)]
    wishes = [sorted(partners[a], key=kept.get(a, a).__ne__) for a in arrivals]
    found = {arrivals[i]: d for i, d in match(wishes).items()}
    mate = found | {d: a for a, d in found.items()}
    stranded = [e for e in time if e not in mate]
    rivals = list(stranded)
    for e in rivals:
        rivals += [mate[other] for other in partners[e] if mate[other] not in rivals]
    return Pairing(stated | found, stranded, rivals)


def can_turn(network: Network, terminus: Terminus, adjustment: Adjustment) -> bool:
    return not pairing(network, terminus, adjustment).stranded


def touched_termini(network: Network, adjustment: Adjustment) -> set[int]:
    ends = (network.parts[part].events[i] for part in adjustment.cancelled | adjustment.extra for i in (0, -1))
    at = network.terminus_at
    return {at[event] for event in (*adjustment.shifts, *ends, *adjustment.ends) if event in at}


def with_ways_out(network: Network, adjustment: Adjustment, ends: Iterable[int] = ()) -> Adjustment:
    """Stranded ends take theirs, where it changes anything and at the termini of these `ends`."""
    if not network.ways_out:
        return adjustment
    whole, turns, unpaired = adjustment.on(network), dict[int, int](), set[int]()
    termini = touched_termini(network, adjustment).union(network.terminus_at[e] for e in ends)
    for terminus in (network.termini[number] for number in sorted(termini)):
        found = pairing(network, terminus, whole)
        turns |= {a: d for a, d in found.turns.items() if adjustment.turns.get(a) == d}
        unpaired |= adjustment.unpaired.intersection(loose(terminus.ends, whole.cancelled))
        unpaired |= network.ways_out.keys() & found.stranded
    return replace(adjustment, turns=turns, unpaired=frozenset(unpaired))


def with_turns_at(network: Network, adjustment: Adjustment, point: str) -> Adjustment:
    """It states all the turnarounds at this point, and no others."""
    turns: dict[int, int] = {}
    for number in network.termini_at.get(point, ()):
        turns |= turn_pairs(network, network.termini[number], adjustment) or {}
    return replace(adjustment, turns=turns)


def turn_pairs(network: Network, terminus: Terminus, adjustment: Adjustment) -> dict[int, int] | None:
    """From each loose arrival to its departure. A period has so few that the best pairs can be sought.

    Those are the planned pairs, and then the shortest waits. Where tracks are counted the waits come first, since that
    pairing holds the fewest at every tick. At a halt, the pairs keep the line clear if any can.
    """
    if not network.time.wraps:
        return pairing(network, terminus, adjustment).turns
    if terminus.point in network.halts and (clear := clear_turns(network, terminus.point, adjustment)):
        return {end.event: clear[end.event] for end in terminus.arrivals if end.event in clear}
    return _cheapest_pairs(network, terminus, adjustment, frozenset())


def clear_turns(
    network: Network, point: str, adjustment: Adjustment, banned: frozenset[Turn] = frozenset()
) -> dict[int, int] | None:
    """The shortest turnarounds at a halt that are in no train's way; None if there are none."""
    [halt], turns = network.halts[point], dict[int, int]()

    def standing(turns: dict[int, int]) -> int:
        return sum(stay.length for stay in holding(network, halt.station, replace(adjustment, turns=turns)))

    for terminus in (network.termini[number] for number in network.termini_at[point]):
        pairs = _cheapest_pairs(network, terminus, adjustment, banned)
        if pairs is None and banned and can_turn(network, terminus, adjustment):
            return None
        turns |= pairs or {}
    if not (blamed := next(in_the_way(network, halt, replace(adjustment, turns=turns)), None)):
        return turns
    others = filter(None, (clear_turns(network, point, adjustment, banned | {pair}) for pair in blamed))
    return min(others, key=standing, default=None)


def _to_pair(ends: Iterable[End], adjustment: Adjustment) -> list[int]:
    return [e for e in loose(ends, adjustment.cancelled) if e not in adjustment.unpaired]


def _cheapest_pairs(
    network: Network, terminus: Terminus, adjustment: Adjustment, banned: frozenset[Turn]
) -> dict[int, int] | None:
    arrivals, departures = _to_pair(terminus.arrivals, adjustment), _to_pair(terminus.departures, adjustment)
    if len(arrivals) != len(departures):
        return None
    planned = planned_turns(network, terminus)
    waits = _waits(network, terminus, arrivals, departures, adjustment.shifts)
    counted = terminus.point in network.stations or terminus.point in network.halts
    rate, unplanned = (len(arrivals), 1) if counted else (1, network.time.length * len(arrivals))
    prices = [
        {d: rate * wait + (0 if planned.get(a) == d else unplanned) for d, wait in row.items() if (a, d) not in banned}
        for a, row in zip(arrivals, waits, strict=True)
    ]
    paired = cheapest_match(prices)
    return None if paired is None else {arrivals[i]: d for i, d in paired.items()}


def _waits(
    network: Network, terminus: Terminus, arrivals: Sequence[int], departures: Sequence[int], shifts: Mapping[int, int]
) -> list[dict[int, int]]:
    """For each arrival, how much longer than the least each departure that fits makes it stand."""
    low, high = terminus.window
    time = {e: network.events[e].time + shifts.get(e, 0) for e in (*arrivals, *departures)}
    rows = [{d: network.time.wait(time[a] + low, time[d]) for d in departures} for a in arrivals]
    return [{d: wait for d, wait in row.items() if wait <= high - low} for row in rows]
