"""Who turns into whom. An adjustment leaves that to follow from its times."""

from collections.abc import Collection, Iterable, Mapping, Sequence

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
    arrivals, departures = loose(terminus.arrivals, ()), loose(terminus.departures, ())
    waits = _waits(network, terminus, arrivals, departures, {})
    return {arrivals[i]: d for i, d in shortest_match(waits).items()}


def turn_pairs(network: Network, terminus: Terminus, adjustment: Adjustment) -> dict[int, int] | None:
    """From each loose arrival to its departure: planned pairs first, then the shortest waits.

    Where tracks are counted the waits come first, since that pairing holds the fewest at every tick.
    At a halt, the pairs keep the line clear if any can.
    """
    if terminus.point in network.halts and (clear := clear_turns(network, terminus.point, adjustment)):
        return {end.event: clear[end.event] for end in terminus.arrivals if end.event in clear}
    return _cheapest_pairs(network, terminus, adjustment, frozenset())


def clear_turns(
    network: Network, point: str, adjustment: Adjustment, banned: _Banned = frozenset()
) -> dict[int, int] | None:
    """The shortest turnarounds at a halt that are in no train's way; None if there are none."""
    halt, changes, turns = network.halts[point], (adjustment.cancelled, adjustment.shifts), dict[int, int]()
    for terminus in (network.termini[number] for number in network.termini_at[point]):
        pairs = _cheapest_pairs(network, terminus, adjustment, banned)
        if pairs is None and banned and can_turn(network, terminus, adjustment):
            return None
        turns |= pairs or {}
    if not (blamed := in_the_way(network, halt, *changes, turns)):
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
