"""The quotas of station tracks. The count peaks when a stay starts, so each such event has one.

Its facts are the stays that could hold a track at that moment, and a fact holds if its stay does not. A halt on single
track has such quotas too. There, two trains that run on may overlap, so each quota counts just one of those.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice
from math import inf
from typing import NamedTuple

from ttapc.model.instance import Instance
from ttapc.model.network.rules import Event, Fact, Halt, Network, Option, Quota, Station, Way, between
from ttapc.model.works import Layout

_Visit = tuple[int | None, int | None]


class Held(NamedTuple):
    """A track is held from `start` for `length`, the clearance included, by the stay from `first` to `last`."""

    start: int
    length: int
    first: int
    last: int


def stations_of(instance: Instance, left: Layout, events: Sequence[Event]) -> dict[str, Station]:
    visits = _visits(events, {point for point, tracks in left.station_tracks.items() if tracks})
    return {p: Station(left.station_tracks[p], instance.clearance(p), tuple(own)) for p, own in visits.items()}


def halts_of(network: Network, left: Layout) -> dict[str, Halt]:
    events, lines, found = network.events, left.halts(network.instance), {}
    for point, visits in _visits(events, lines.keys() & network.termini_at).items():
        steps = ((e, e + step) for visit in visits for e, step in zip(visit, (-1, 1), strict=True) if e is not None)
        # A stay includes the tick of its departure, which is a clearance of one.
        found[point] = Halt(
            Station(1, 1, tuple(visits)), frozenset(e for e, f in steps if events[f].point in lines[point])
        )
    return found


def _visits(events: Sequence[Event], points: Collection[str]) -> dict[str, list[_Visit]]:
    visits: dict[str, list[_Visit]] = defaultdict(list)
    for e, event in enumerate(events) if points else ():
        if event.point in points:
            if event.kind == "arr":
                onward = e + 1 < len(events) and events[e + 1].service == event.service
                visits[event.point].append((e, e + 1 if onward else None))
            elif event.position == 0:
                visits[event.point].append((None, e))
    return visits


def moments(network: Network, station: Station) -> Iterator[int]:
    """The events at which a stay can start: any arrival, and a departure that needs no turnaround."""
    for arr, dep in station.visits:
        if arr is not None:
            yield arr
        starts = dep is not None and (arr is None or network.events[arr].part != network.events[dep].part)
        if dep is not None and starts and dep not in network.terminus_at:
            yield dep


def halt_quotas(network: Network, halt: Halt) -> Iterator[int]:
    """The numbers of its quotas that can be short."""
    for moment in moments(network, halt.station):
        for visit, own in enumerate(halt.station.visits, 1):
            number = moment + visit * len(network.events)
            if (moment in own or moment in network.terminus_at) and station_quota(network, number).least > 0:
                yield number


def station_quota(network: Network, number: int) -> Quota:
    """A station's is numbered as its moment. A halt has one for each moment and visit, numbered after those."""
    if number not in network.station_quotas:
        visit, moment = divmod(number, len(network.events))
        event = network.events[moment]
        if visit:
            kind, tracks, facts = (
                "running line",
                1,
                _on_the_line(network, network.halts[event.point], moment, visit - 1),
            )
        else:
            station = network.stations[event.point]
            kind, tracks = "station tracks", station.tracks
            facts = (*_visiting(network, station, moment, station.visits), *_turning(network, station, moment))
        least, place = len(facts) - tracks, (event.point,)
        network.station_quotas[number] = Quota(kind, facts, least, place, None, (event.part,), tracks, moment)
    return network.station_quotas[number]


def _on_the_line(network: Network, halt: Halt, moment: int, visit: int) -> tuple[Fact, ...]:
    """The visit of the moment itself is held against all turns. Any other is held against the turn that starts then."""
    station, own = halt.station, halt.station.visits[visit]
    stays = [f for f in _visiting(network, station, moment, [own], 1) if not halt.line.isdisjoint(f.events)]
    turns = _turning(network, station, moment, None if moment in own else moment) if stays or moment in own else ()
    on_line = [fact for fact in turns if not halt.line.isdisjoint(fact.events)]
    return (*stays, *on_line) if on_line else ()


def _visiting(
    network: Network, station: Station, moment: int, visits: Sequence[_Visit], most: int | None = None
) -> Iterator[Fact]:
    """The stays that are no turnarounds, each counted so many times at the `most`."""
    events, reach = network.events, network.reach
    for arr, dep in visits:
        own = [e for e in (arr, dep) if e is not None]
        parts = tuple(dict.fromkeys(events[e].part for e in own))
        if len(own) == 2:
            link = network.links.get(own[1])
            planned = events[own[1]].time - events[own[0]].time
            longest = link.windows[-1][1] if link else planned + 2 * reach
            unless = [Way(cancelled=(part,)) for part in parts]
            yield from islice(_stay(network, station, moment, own[0], own[1], {0: ()}, longest, parts, unless), most)
        for e in own if len(parts) == 2 or len(own) == 1 else ():
            if e not in network.terminus_at:
                beyond = tuple(part for part in parts if part != events[e].part)
                unless = [Way(cancelled=(events[e].part,)), *[Way(beyond)] * len(beyond)]
                yield from _stay(network, station, moment, e, e, {0: ()}, 0, (events[e].part,), unless)


def _turning(network: Network, station: Station, moment: int, arrival: int | None = None) -> Iterator[Fact]:
    """The turnarounds; all of them, or those of one arrival."""
    events, time = network.events, network.time
    for number in network.termini_at.get(events[moment].point, ()):
        low, high = network.termini[number].window
        longest = min(high, low + time.length - 1)
        for a, d in (pair for pair in network.termini[number].pairs() if arrival in (None, pair[0])):
            planned, span = events[d].time - events[a].time, events[a].reach + events[d].reach
            fitting = time.laps(low - planned - span, longest - planned + span)
            # Too late a wrap only overstates the stay, so the last needs no bound.
            wraps = {w: () if w == fitting[-1] else between(events, a, d, low - w, inf) or () for w in fitting}
            parts = tuple(dict.fromkeys((events[a].part, events[d].part)))
            if wraps:
                yield from _stay(network, station, moment, a, d, wraps, longest, parts, [Way(unmade=(a, d))], number)


def _stay(
    network: Network,
    station: Station,
    moment: int,
    first: int,
    last: int,
    wraps: Mapping[int, Option],
    longest: int,
    parts: tuple[int, ...],
    unless: Sequence[Way],
    terminus: int | None = None,
) -> Iterator[Fact]:
    """One fact for each time that the stay can count: that it counts fewer times, or does not take place.

    It lasts from `first` to `last` plus one of the `wraps`, at most `longest`.
    """
    events, time = network.events, network.time
    if any(network.parts[part].barred for part in parts):
        return
    clearance = station.clearance
    running = tuple(dict.fromkeys((*parts, events[moment].part)))
    since, span = events[moment].time - events[first].time, events[moment].reach + events[first].reach
    laps = time.laps(time.lap(since - span), since + span) if first != moment else range(1)
    for again in time.laps(0, longest + clearance - 1):
        ways = []
        for lap in laps:
            # The moment comes before the stay starts again, and after it has cleared.
            before = between(events, first, moment, -inf, lap + time.length - 1)
            for wrap, fits in wraps.items():
                cleared = between(events, last, moment, clearance + wrap + lap - again, inf)
                hopeless = first == moment and not again and clearance
                if before is not None and cleared is not None and not hopeless:
                    ways.append(Way(running, bounds=before + cleared + fits))
        if all(way.bounds for way in ways):
            named = tuple(sorted({*running, *(part for way in unless for part in way.running)}))
            yield Fact((*unless, *ways), named, (first, last), terminus)


def holding(
    network: Network, station: Station, cancelled: frozenset[int], shifts: Mapping[int, int], turns: Mapping[int, int]
) -> Iterator[Held]:
    """The stays that take place. `turns` leads from arrivals to departures."""
    events, time, shift, clearance = network.events, network.time, shifts.get, station.clearance
    for arr, dep in station.visits:
        arrives = arr is not None and events[arr].part not in cancelled
        first = arr if arrives else dep
        if first is None or events[first].part in cancelled:
            continue
        last = dep if dep is not None and events[dep].part not in cancelled else first
        start = events[first].time + shift(first, 0)
        if first != last or first not in network.terminus_at:
            yield Held(time.moment(start), events[last].time + shift(last, 0) - start + clearance, first, last)
        elif first in turns:
            last, least = turns[first], network.termini[network.terminus_at[first]].window[0]
            length = time.wait(start, events[last].time + shift(last, 0), least)
            yield Held(time.moment(start), length + clearance, first, last)


def crowds(
    network: Network, point: str, cancelled: frozenset[int], shifts: Mapping[int, int], turns: Mapping[int, int]
) -> list[int]:
    """The moments whose quota is short, found without deriving any."""
    time, tracks = network.time, network.stations[point].tracks
    stays = holding(network, network.stations[point], cancelled, shifts, turns)
    held, changes = 0, list[tuple[int, int, int]]()
    for start, length, first, _ in (stay for stay in stays if stay.length > 0):
        held += len(time.laps(start + 1, start + length))
        changes += (start, 1, first), (time.moment(start + length), -1, first)
    over = []
    for _, change, first in sorted(changes):
        held += change
        if change > 0 and held > tracks:
            over.append(first)
    return over


def in_the_way(
    network: Network, halt: Halt, cancelled: frozenset[int], shifts: Mapping[int, int], turns: Mapping[int, int]
) -> list[tuple[int, int]]:
    """Turnarounds of which one must be given up, since a train turns on the line while another is there."""
    events, time, period = network.events, network.time, network.time.length
    stays = [
        stay
        for stay in holding(network, halt.station, cancelled, shifts, turns)
        if not halt.line.isdisjoint(stay[2:]) and not any(network.parts[events[e].part].barred for e in stay[2:])
    ]
    for turn in (stay for stay in stays if stay.first in turns):
        for other in stays:
            gap = time.wait(turn.start, other.start)
            if turn.length > period if other is turn else not turn.length <= gap <= period - other.length:
                # A train that comes or goes by the line meanwhile does so whatever it turns into.
                times = (events[e].time + shifts.get(e, 0) for e in halt.line.intersection(other[2:]))
                sure = other.first not in turns or any(time.wait(turn.start, own) < turn.length for own in times)
                return [turn[2:]] if sure else [turn[2:], other[2:]]
    return []
