"""The quotas of station tracks. The count peaks when a stay starts, so each such event has one.

Its facts are the stays that could hold a track at that moment, and a fact holds if its stay does not.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import inf

from ttapc.model.instance import Instance
from ttapc.model.network.rules import Event, Fact, Network, Option, Quota, Station, Way, between
from ttapc.model.works import Layout


def stations_of(instance: Instance, left: Layout, events: Sequence[Event]) -> dict[str, Station]:
    visits: dict[str, list[tuple[int | None, int | None]]] = defaultdict(list)
    for e, event in enumerate(events) if left.station_tracks else ():
        if left.station_tracks.get(event.point):
            if event.kind == "arr":
                onward = e + 1 < len(events) and events[e + 1].service == event.service
                visits[event.point].append((e, e + 1 if onward else None))
            elif event.position == 0:
                visits[event.point].append((None, e))
    return {p: Station(left.station_tracks[p], instance.clearance(p), tuple(own)) for p, own in visits.items()}


def moments(network: Network, station: Station) -> Iterator[int]:
    """The events at which a stay can start: any arrival, and a departure that needs no turnaround."""
    for arr, dep in station.visits:
        if arr is not None:
            yield arr
        starts = dep is not None and (arr is None or network.events[arr].part != network.events[dep].part)
        if dep is not None and starts and dep not in network.terminus_at:
            yield dep


def station_quota(network: Network, moment: int) -> Quota:
    if moment not in network.station_quotas:
        event = network.events[moment]
        station = network.stations[event.point]
        facts = tuple(_facts(network, station, moment))
        least, place = len(facts) - station.tracks, (event.point,)
        network.station_quotas[moment] = Quota(
            "station tracks", facts, least, place, None, (event.part,), station.tracks, moment
        )
    return network.station_quotas[moment]


def _facts(network: Network, station: Station, moment: int) -> Iterator[Fact]:
    events, period, reach = network.events, network.instance.period, network.instance.rules.max_deviation
    for arr, dep in station.visits:
        own = [e for e in (arr, dep) if e is not None]
        parts = tuple(dict.fromkeys(events[e].part for e in own))
        if len(own) == 2:
            link = network.links.get(own[1])
            planned = events[own[1]].time - events[own[0]].time
            longest = link.windows[-1][1] if link else planned + 2 * reach
            unless = [Way(cancelled=(part,)) for part in parts]
            yield from _stay(network, moment, own[0], own[1], {0: ()}, longest, parts, unless)
        for e in own if len(parts) == 2 or len(own) == 1 else ():
            if e not in network.terminus_at:
                beyond = tuple(part for part in parts if part != events[e].part)
                unless = [Way(cancelled=(events[e].part,)), *[Way(beyond)] * len(beyond)]
                yield from _stay(network, moment, e, e, {0: ()}, 0, (events[e].part,), unless)
    for number in network.termini_at.get(events[moment].point, ()):
        low, high = network.termini[number].window
        longest = min(high, low + period - 1)
        for a, d in network.termini[number].pairs():
            first = -((events[d].time - events[a].time + 2 * reach - low) // period)
            fitting = [
                wrap
                for wrap in range(first * period, first * period + longest + 4 * reach + 1, period)
                if between(events, a, d, low - wrap, longest - wrap) is not None
            ]
            # Too late a wrap only overstates the stay, so the last needs no bound.
            wraps = {w: () if w == fitting[-1] else between(events, a, d, low - w, inf) or () for w in fitting}
            parts = tuple(dict.fromkeys((events[a].part, events[d].part)))
            if wraps:
                yield from _stay(network, moment, a, d, wraps, longest, parts, [Way(unmade=(a, d))], number)


def _stay(
    network: Network,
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
    events, period = network.events, network.instance.period
    if any(network.parts[part].barred for part in parts):
        return
    clearance = network.stations[events[moment].point].clearance
    running = tuple(dict.fromkeys((*parts, events[moment].part)))
    since, span = events[moment].time - events[first].time, events[moment].reach + events[first].reach
    laps = range((since - span) // period, (since + span) // period + 1) if first != moment else range(1)
    for again in range(-(-(longest + clearance) // period)):
        ways = []
        for lap in laps:
            # The moment comes before the stay starts again, and after it has cleared.
            before = between(events, first, moment, -inf, (lap + 1) * period - 1)
            for wrap, fits in wraps.items():
                cleared = between(events, last, moment, clearance + wrap + (lap - again) * period, inf)
                hopeless = first == moment and not again and clearance
                if before is not None and cleared is not None and not hopeless:
                    ways.append(Way(running, bounds=before + cleared + fits))
        if all(way.bounds for way in ways):
            named = tuple(sorted({*running, *(part for way in unless for part in way.running)}))
            yield Fact((*unless, *ways), named, (first, last), terminus)


def crowds(
    network: Network, point: str, cancelled: frozenset[int], shifts: Mapping[int, int], turns: Mapping[int, int]
) -> list[int]:
    """The moments whose quota is short, found without deriving any. `turns` leads from arrivals to departures."""
    events, period, shift = network.events, network.instance.period, shifts.get
    tracks, clearance, visits = network.stations[point]
    stays = []
    for arr, dep in visits:
        arrives = arr is not None and events[arr].part not in cancelled
        first = arr if arrives else dep
        if first is None or events[first].part in cancelled:
            continue
        last = dep if dep is not None and events[dep].part not in cancelled else first
        start = events[first].time + shift(first, 0)
        if first != last or first not in network.terminus_at:
            stays.append((start % period, events[last].time + shift(last, 0) - start + clearance, first))
        elif first in turns:
            least, leaves = network.instance.turn_window(point)[0], events[turns[first]].time + shift(turns[first], 0)
            stays.append((start % period, least + (leaves - start - least) % period + clearance, first))
    held, changes = 0, list[tuple[int, int, int]]()
    for start, length, first in (stay for stay in stays if stay[1] > 0):
        laps, end = divmod(start + length, period)
        held += laps
        changes += (start, 1, first), (end, -1, first)
    over = []
    for _, change, first in sorted(changes):
        held += change
        if change > 0 and held > tracks:
            over.append(first)
    return over
