"""Who turns into whom. An adjustment leaves that to follow from its times."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from ttapc.model.matching import cheapest_match, match, shortest_match
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.rules import End, Network, Terminus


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
    """
    arrivals = loose(terminus.arrivals, adjustment.cancelled)
    departures = loose(terminus.departures, adjustment.cancelled)
    if not arrivals and not departures:
        return {}
    planned = planned_turns(network, terminus)
    waits = _waits(network, terminus, arrivals, departures, adjustment.shifts)
    rate, unplanned = (
        (len(arrivals), 1) if terminus.point in network.stations else (1, network.instance.period * len(arrivals))
    )
    prices = [
        {d: rate * wait + unplanned * (planned.get(a) != d) for d, wait in row.items()}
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
    rows = [{d: (time[d] - time[a] - low) % network.instance.period for d in departures} for a in arrivals]
    return [{d: wait for d, wait in row.items() if wait <= high - low} for row in rows]
