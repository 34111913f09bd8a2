"""A change to the plan in the network's terms, what it breaks, and the timetable it stands for."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ttapc.model.checker.services import MOST_PIECES
from ttapc.model.matching import cheapest_match, match
from ttapc.model.network.rules import End, Network, Option, Terminus
from ttapc.model.timetable import Timetable, Turnaround, planned_times


@dataclass(frozen=True)
class Adjustment:
    """The parts that are cancelled, and the shift of each running event that moves."""

    cancelled: frozenset[int] = frozenset()
    shifts: Mapping[int, int] = field(default_factory=dict)

    def changed_services(self, network: Network) -> set[int]:
        moved = {network.events[event].service for event in self.shifts}
        return {network.parts[part].service for part in self.cancelled} | moved

    def cost(self, network: Network) -> float:
        events = network.events
        moved = sum(d * events[e].late if d > 0 else -d * events[e].early for e, d in self.shifts.items())
        return moved + sum(network.parts[part].cost for part in sorted(self.cancelled))


class Conflicts(NamedTuple):
    """Rules between trains, termini, services that are at odds with themselves, and `pieces` as in a scope."""

    rules: frozenset[int] = frozenset()
    termini: frozenset[int] = frozenset()
    services: frozenset[int] = frozenset()
    pieces: frozenset[int] = frozenset()

    def __bool__(self) -> bool:
        return any(self)


_NONE = Conflicts()


def combined(adjustments: Iterable[Adjustment]) -> Adjustment:
    """Adjustments of different services as one."""
    cancelled: set[int] = set()
    shifts: dict[int, int] = {}
    for adjustment in adjustments:
        cancelled |= adjustment.cancelled
        shifts |= adjustment.shifts
    return Adjustment(frozenset(cancelled), shifts)


def holds(options: Iterable[Option], shifts: Mapping[int, int]) -> bool:
    shift = shifts.get
    for option in options:
        for e, f, low, high in option:
            if not low <= shift(f, 0) - shift(e, 0) <= high:
                break
        else:
            return True
    return False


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


def _pieces(train: range, cancelled: Collection[int]) -> int:
    return sum(part not in cancelled and (part == train[0] or part - 1 in cancelled) for part in train)


def conflicts_of_plan(network: Network) -> Conflicts:
    """What breaks if nothing changes. This is the only scan of the whole network in a search."""
    plan = Adjustment()
    barred = {part.service for part in network.parts if part.barred}
    strained = {network.events[f].service for f, link in network.links.items() if not holds(link.options, {})}
    return Conflicts(
        frozenset(number for number, rule in enumerate(network.rules) if not holds(rule.options, {})),
        frozenset(n for n, terminus in enumerate(network.termini) if not can_turn(network, terminus, plan)),
        frozenset(barred | strained),
    )


def conflicts_of_change(network: Network, adjustment: Adjustment, known: Conflicts = _NONE) -> Conflicts:
    """The rules between trains and the termini that break, among the `known` and those that the adjustment touches."""
    cancelled, shifts, rules, rules_at = (adjustment.cancelled, adjustment.shifts, network.rules, network.rules_at)
    touched = {number for event in shifts for number in rules_at[event]} | known.rules
    ends = {*shifts, *(network.parts[part].events[i] for part in cancelled for i in (0, -1))}
    termini = {network.terminus_at[event] for event in ends if event in network.terminus_at} | known.termini
    trains = {network.trains[part] for part in cancelled} if network.trains else ()
    return Conflicts(
        frozenset(n for n in touched if not holds(rules[n].options, shifts) and cancelled.isdisjoint(rules[n].parts)),
        frozenset(n for n in termini if not can_turn(network, network.termini[n], adjustment)),
        pieces=frozenset(train[0] for train in trains if _pieces(train, cancelled) > MOST_PIECES),
    )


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
    cancelled, shifts = set(), {}
    for number, service in enumerate(network.instance.services):
        times = timetable.times[service.id]
        for e in network.service_events(number) if times != planned_times(service) else ():
            event = network.events[e]
            if (time := times[event.position][event.kind == "dep"]) is None:
                cancelled.add(event.part)
            elif time != event.time:
                shifts[e] = time - event.time
    return Adjustment(frozenset(cancelled), shifts)


def planned_turns(network: Network, terminus: Terminus) -> dict[int, int]:
    """The plan's own turnarounds, which an instance leaves implicit: the shortest that fit."""
    arrivals, departures = loose(terminus.arrivals, ()), loose(terminus.departures, ())
    waits = _waits(network, terminus, arrivals, departures, {})
    return {arrivals[i]: d for i, d in match([sorted(row, key=row.__getitem__) for row in waits]).items()}


def turn_pairs(network: Network, terminus: Terminus, adjustment: Adjustment) -> dict[int, int] | None:
    """From each loose arrival to its departure: planned pairs first, then the shortest waits."""
    arrivals = loose(terminus.arrivals, adjustment.cancelled)
    departures = loose(terminus.departures, adjustment.cancelled)
    if not arrivals and not departures:
        return {}
    planned = planned_turns(network, terminus)
    waits = _waits(network, terminus, arrivals, departures, adjustment.shifts)
    unplanned = network.instance.period * len(arrivals)
    prices = [
        {d: wait + unplanned * (planned.get(a) != d) for d, wait in row.items()}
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
