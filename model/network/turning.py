"""Who turns into whom. An adjustment leaves that to follow from its times, but for the `turns` that it states."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ttapc.model.matching import cheapest_match, match, shortest_match
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.rules import End, Network, Terminus
from ttapc.model.network.stations import holding, in_the_way

_Banned = frozenset[tuple[int, int]]


def loose(ends: Iterable[End], cancelled: Collection[int]) -> list[int]:
    """The events among these ends that need a turnaround."""
    return [e.event for e in ends if e.part not in cancelled and (e.beyond is None or e.beyond in cancelled)]


def can_turn(network: Network, terminus: Terminus, adjustment: Adjustment) -> bool:
    arrivals = loose(terminus.arrivals, adjustment.cancelled)
    departures = loose(terminus.departures, adjustment.cancelled)
    if len(arrivals) != len(departures):
        return False
    partners = [[d for d in departures if holds(network.turn_options(a, d), adjustment.shifts)] for a in arrivals]
    return len(match(partners)) == len(arrivals)


def planned_turns(network: Network, terminus: Terminus) -> dict[int, int]:
    """The plan's own turnarounds, which an instance leaves implicit: the shortest that fit."""
    if (key := (terminus.point, terminus.stock)) not in network.planned_turns:
        arrivals, departures = loose(terminus.arrivals, ()), loose(terminus.departures, ())
        waits = _waits(network, terminus, arrivals, departures, {})
        network.planned_turns[key] = {arrivals[i]: d for i, d in shortest_match(waits).items()}
    return network.planned_turns[key]


class Pairing(NamedTuple):
    """The `turns` at a day's terminus, empty runs included, and the ends that are `stranded` without either.

    `rivals` are those and all that could be stranded in their place.
    """

    turns: dict[int, int]
    stranded: list[int]
    rivals: list[int]


def pairing(network: Network, terminus: Terminus, adjustment: Adjustment) -> Pairing:
    """The stated turns that can be made, then the planned ones, and then whatever pairs the most ends."""
    events, shift, (low, high) = network.events, adjustment.shifts.get, terminus.window
    time = {e: events[e].time + shift(e, 0) for e in loose(terminus.ends, adjustment.cancelled)}
    turns, planned = dict[int, int](), planned_turns(network, terminus)

    def fits(a: int, d: int | None) -> bool:
        return a in time and d in time and (a == d or low <= time[d] - time[a] <= high)

    for a in [e for e in time if e in adjustment.turns]:
        if fits(a, d := adjustment.turns[a]):
            turns[a] = d
            time.pop(a), time.pop(d, None)
    kept = {a: d for a, d in planned.items() if fits(a, d)}
    if 2 * len(kept) == len(time):
        return Pairing(turns | kept, [], [])
    partners = {e: [sum(pair) - e for pair in network.turns_of(e) if fits(*pair)] for e in time}
    arrivals = [*kept, *(e for e in time if events[e].kind == "arr" and e not in kept)]
    wishes = [sorted(partners[a], key=kept.get(a, a).__ne__) for a in arrivals]
    found = {arrivals[i]: d for i, d in match(wishes).items()}
    mate = found | {d: a for a, d in found.items()}
    stranded = [e for e in time if e not in mate]
    rivals = list(stranded)
    for e in rivals:
        rivals += [mate[other] for other in partners[e] if mate[other] not in rivals]
    return Pairing(turns | found, stranded, rivals)


def touched_termini(network: Network, adjustment: Adjustment) -> set[int]:
    ends = (network.parts[part].events[i] for part in adjustment.cancelled for i in (0, -1))
    at = network.terminus_at
    return {at[event] for event in (*adjustment.shifts, *ends, *adjustment.turns) if event in at}


def with_empty_runs(network: Network, adjustment: Adjustment, ends: Iterable[int] = ()) -> Adjustment:
    """In a day: with one for each stranded end where it changes anything, or at the termini of these `ends`."""
    if network.time.wraps:
        return adjustment
    whole, turns = adjustment.on(network), dict[int, int]()
    for number in sorted(touched_termini(network, adjustment).union(map(network.terminus_at.__getitem__, ends))):
        found = pairing(network, network.termini[number], whole)
        turns |= {a: d for a, d in found.turns.items() if adjustment.turns.get(a) == d} | {e: e for e in found.stranded}
    return replace(adjustment, turns=turns)


def turn_pairs(network: Network, terminus: Terminus, adjustment: Adjustment) -> dict[int, int] | None:
    """From each loose arrival to its departure: planned pairs first, then the shortest waits.

    Where tracks are counted the waits come first, since that pairing holds the fewest at every tick.
    At a halt, the pairs keep the line clear if any can.
    """
    if not network.time.wraps:
        return {a: d for a, d in pairing(network, terminus, adjustment).turns.items() if a != d}
    if terminus.point in network.halts and (clear := clear_turns(network, terminus.point, adjustment)):
        return {end.event: clear[end.event] for end in terminus.arrivals if end.event in clear}
    return _cheapest_pairs(network, terminus, adjustment, frozenset())


def clear_turns(
    network: Network, point: str, adjustment: Adjustment, banned: _Banned = frozenset()
) -> dict[int, int] | None:
    """The shortest turnarounds at a halt that are in no train's way; None if there are none."""
    [halt], changes, turns = network.halts[point], (adjustment.cancelled, adjustment.shifts), dict[int, int]()
    for terminus in (network.termini[number] for number in network.termini_at[point]):
        pairs = _cheapest_pairs(network, terminus, adjustment, banned)
        if pairs is None and banned and can_turn(network, terminus, adjustment):
            return None
        turns |= pairs or {}
    if not (blamed := next(in_the_way(network, halt, *changes, turns), None)):
        return turns
    others = filter(None, (clear_turns(network, point, adjustment, banned | {pair}) for pair in blamed))
    return min(others, key=lambda t: sum(s.length for s in holding(network, halt.station, *changes, t)), default=None)


def _cheapest_pairs(
    network: Network, terminus: Terminus, adjustment: Adjustment, banned: _Banned
) -> dict[int, int] | None:
    arrivals = loose(terminus.arrivals, adjustment.cancelled)
    departures = loose(terminus.departures, adjustment.cancelled)
    if not arrivals and not departures:
        return {}
    planned = planned_turns(network, terminus)
    waits = _waits(network, terminus, arrivals, departures, adjustment.shifts)
    counted = terminus.point in network.stations or terminus.point in network.halts
    rate, unplanned = (len(arrivals), 1) if counted else (1, network.time.length * len(arrivals))
    prices = [
        {d: rate * wait + unplanned * (planned.get(a) != d) for d, wait in row.items() if (a, d) not in banned}
        for a, row in zip(arrivals, waits, strict=True)
    ]
    paired = cheapest_match(prices) if len(arrivals) == len(departures) else None
    return None if paired is None else {arrivals[i]: d for i, d in paired.items()}


def _waits(
    network: Network, terminus: Terminus, arrivals: Sequence[int], departures: Sequence[int], shifts: Mapping[int, int]
) -> list[dict[int, int]]:
    """For each arrival, how much longer than the least each departure that fits makes it stand."""
    low, high = terminus.window
    time = {e: network.events[e].time + shifts.get(e, 0) for e in (*arrivals, *departures)}
    rows = [{d: network.time.wait(time[a] + low, time[d]) for d in departures} for a in arrivals]
    return [{d: wait for d, wait in row.items() if wait <= high - low} for row in rows]
