"""The quotas of station tracks. The count peaks when a stay starts, so each such event has one.

Its facts are the stays that could hold a track at that moment, and a fact holds if its stay does not. A halt on single
track has such quotas too. There, two trains that run on may overlap, so each quota counts just one of those.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from math import inf
from typing import NamedTuple

from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Event, Fact, Halt, Network, Option, Quota, Station, Turn, Way, between, outside
from ttapc.model.time import Window
from ttapc.model.works import Layout

_Visit = tuple[int | None, int | None]


class Held(NamedTuple):
    """A track is held from `start` for `length`, the clearance included, by the stay from `first` to `last`."""

    start: int
    length: int
    first: int
    last: int


def with_stations(network: Network, left: Layout) -> Network:
    """With the stations and the halts that the works leave."""
    events, stations, halts = network.events, defaultdict(list), defaultdict(list)
    counts = list(left.counts())
    lines = [own for own in left.running_lines(network.instance) if own[0] in network.termini_at]
    visits = _visits(events, {point for point, _, _ in (*counts, *lines)})
    for point, tracks, during in (count for count in counts if count[0] in visits):
        clearance = max(network.instance.clearance(point), 0 if tracks else 1)  # or a train could pass a closed one
        stations[point].append(_station(network, point, Station(tracks, clearance, tuple(visits[point]), during)))
    for point, line, during in lines:
        steps = ((e, e + step) for own in visits[point] for e, step in zip(own, (-1, 1), strict=True) if e is not None)
        # A stay includes the tick of its departure, which is a clearance of one.
        station = _station(network, point, Station(1, 1, tuple(visits[point]), during and (during[0] + 1, during[1])))
        halts[point].append(Halt(station, frozenset(e for e, f in steps if events[f].point in line)))
    return replace(network, stations=dict(stations), halts=dict(halts))


def _station(network: Network, point: str, station: Station) -> Station:
    if network.time.wraps:
        return station
    stays = [network.links[dep].windows[-1][1] for arr, dep in station.visits if arr is not None and dep is not None]
    stays += (network.termini[number].window[1] for number in network.termini_at.get(point, ()))
    planned = (_time(network, visit[::-1]) - _time(network, visit) for visit in station.visits)
    longest = max(stays, default=0) + max(planned) + station.clearance + 2 * network.reach
    return station._replace(visits=tuple(sorted(station.visits, key=partial(_time, network))), longest=longest)


def _time(network: Network, visit: _Visit) -> int:
    return network.events[visit[0] if visit[0] is not None else visit[1] or 0].time


def _near(network: Network, station: Station, span: Window | None) -> range:
    """The positions of the visits that can hold a track at the same time as one that is planned in this span."""
    if span is None or network.time.wraps:
        return range(len(station.visits))
    time, first, last = partial(_time, network), span[0] - station.longest, span[1] + station.longest
    return range(bisect_left(station.visits, first, key=time), bisect_right(station.visits, last, key=time))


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


def moments(network: Network, visits: Iterable[_Visit]) -> Iterator[int]:
    """The events at which a stay can start: any arrival, and a departure that can go without a turnaround."""
    for arr, dep in visits:
        if arr is not None:
            yield arr
        starts = dep is not None and (arr is None or network.events[arr].part != network.events[dep].part)
        if dep is not None and starts and (dep not in network.end_at or dep in network.ways_out):
            yield dep


def numbered(network: Network, moment: int, index: int, visit: int = -1) -> int:
    """The quota of a moment for one of its point's `stations`; or with a visit, for one of its `halts`.

    The numbers of the events themselves are left for the quotas of depots.
    """
    return moment + len(network.events) * (1 + index + (len(network.layout.phases) + 1) * (visit + 1))


def station_quotas(network: Network) -> Iterator[int]:
    for stations in network.stations.values():
        for index, station in enumerate(stations):
            own = (station.visits[position] for position in _near(network, station, station.during))
            yield from (numbered(network, moment, index) for moment in moments(network, own))
    for point, halts in network.halts.items():
        for index, halt in enumerate(halts):
            yield from halt_quotas(network, point, index, halt.station.during)


def halt_quotas(network: Network, point: str, index: int, span: Window | None = None) -> Iterator[int]:
    """The numbers of its quotas that can be short."""
    station = network.halts[point][index].station
    for moment in moments(network, (station.visits[position] for position in _near(network, station, span))):
        for visit in _near(network, station, (network.events[moment].time,) * 2):
            number, own = numbered(network, moment, index, visit), station.visits[visit]
            if (moment in own or moment in network.terminus_at) and station_quota(network, number).least > 0:
                yield number


def station_quota(network: Network, number: int) -> Quota:
    if number not in network.station_quotas:
        rest, moment = divmod(number, len(network.events))
        (visit, index), event = divmod(rest - 1, len(network.layout.phases) + 1), network.events[moment]
        if visit:
            halt = network.halts[event.point][index]
            kind, station, facts = "running line", halt.station, _on_the_line(network, halt, moment, visit - 1)
        else:
            kind, station = "station tracks", network.stations[event.point][index]
            near = [station.visits[position] for position in _near(network, station, (event.time, event.time))]
            facts = (*_visiting(network, station, moment, near), *_turning(network, station, moment))
        stated = (event.point,), None, (event.part,), station.tracks, moment, station.during
        network.station_quotas[number] = Quota(kind, facts, len(facts) - station.tracks, *stated)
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
                unless = [Way(cancelled=(events[e].part,)), *(Way((p,)) for p in parts if p != events[e].part)]
                yield from _stay(network, station, moment, e, e, {0: ()}, 0, (events[e].part,), unless)
            elif e in network.ways_out:
                unpaired = (events[e].part,), [Way(paired=(e,))], network.terminus_at[e]
                yield from _stay(network, station, moment, e, e, {0: ()}, 0, *unpaired)


def _turning(network: Network, station: Station, moment: int, arrival: int | None = None) -> Iterator[Fact]:
    """The turnarounds; all of them, or those of one arrival."""
    events, time, now = network.events, network.time, network.events[moment].time
    for number in network.termini_at.get(events[moment].point, ()):
        low, high = network.termini[number].window
        longest = min(high, low + time.length - 1)
        near = network.within(network.termini[number].arrivals, now - station.longest, now + station.longest)
        for a, d in (turn for end in near if arrival in (None, end.event) for turn in network.turns_of(end.event)):
            planned, span = events[d].time - events[a].time, events[a].reach + events[d].reach
            fitting = time.laps(low - planned - span, longest - planned + span)
            # Too late a wrap only overstates the stay, so the last needs no bound.
            wraps = {w: () if w == fitting[-1] else between(events, a, d, low - w, inf) or () for w in fitting}
            parts = tuple(dict.fromkeys((events[a].part, events[d].part)))
            if wraps:
                unless = [Way(unmade=((a, d),))]
                yield from _stay(network, station, moment, a, d, wraps, longest, parts, unless, number)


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
    during = station.during
    spared = outside(events, first, last, (during[0] - clearance, during[1])) if during else ()
    for again in time.laps(0, longest + clearance - 1):
        ways = [Way(running, bounds=option) for option in spared]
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


def holding(network: Network, station: Station, adjustment: Adjustment, span: Window | None = None) -> Iterator[Held]:
    """The stays that take place and count; in a day, at least those that matter for changes in this `span`.

    Here and below, the adjustment states all turns at the station.
    """
    events, time, clearance = network.events, network.time, station.clearance
    cancelled, shift, turns = adjustment.cancelled, adjustment.shifts.get, adjustment.turns
    begin, end = station.during or (-inf, inf)
    wider = span and (span[0] - station.longest, span[1] + station.longest)
    for arr, dep in map(station.visits.__getitem__, _near(network, station, wider)):
        arrives = arr is not None and events[arr].part not in cancelled
        first = arr if arrives else dep
        if first is None or events[first].part in cancelled:
            continue
        last = dep if dep is not None and events[dep].part not in cancelled else first
        start = events[first].time + shift(first, 0)
        if first != last or first not in network.terminus_at or first in adjustment.unpaired:
            length = events[last].time + shift(last, 0) - start
        elif first in turns:
            last, least = turns[first], network.terminus(first).window[0]
            length = time.wait(start, events[last].time + shift(last, 0), least)
        else:
            continue
        if start < end and start + length + clearance > begin:
            yield Held(time.moment(start), length + clearance, first, last)


def crowds(network: Network, station: Station, adjustment: Adjustment, span: Window | None = None) -> list[int]:
    """The moments whose quota is short, found without deriving any."""
    time, tracks = network.time, station.tracks
    stays = holding(network, station, adjustment, span)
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


def in_the_way(network: Network, halt: Halt, adjustment: Adjustment) -> Iterator[list[Turn]]:
    """For each train that turns on the line while another is there: turnarounds of which one must be given up."""
    if not (turns := adjustment.turns):
        return
    events, time, period = network.events, network.time, network.time.length
    on_line = (stay for stay in holding(network, halt.station, adjustment) if not halt.line.isdisjoint(stay[2:]))
    stays = [stay for stay in on_line if not any(network.parts[events[e].part].barred for e in stay[2:])]
    for turn in (stay for stay in stays if stay.first in turns):
        for other in stays:
            gap = time.wait(turn.start, other.start)
            if turn.length > period if other is turn else not turn.length <= gap <= period - other.length:
                # A train that comes or goes by the line meanwhile does so whatever it turns into.
                times = (events[e].time + adjustment.shifts.get(e, 0) for e in halt.line.intersection(other[2:]))
                sure = other.first not in turns or any(time.wait(turn.start, own) < turn.length for own in times)
                yield [turn[2:]] if sure else [turn[2:], other[2:]]
                break
