"""From an instance under its works to the event-activity network."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, product

from ttapc.model import limits
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import EventName, Instance, section_key
from ttapc.model.network.braking import braking_quotas
from ttapc.model.network.connections import passenger_quotas
from ttapc.model.network.rules import Bound, End, Event, Network, Part, Rule, Terminus, periodic_options
from ttapc.model.network.stations import halts_of, stations_of
from ttapc.model.works import Layout, layout

_Passages = dict[tuple[str, ...], list[tuple[int, int]]]


def derive(instance: Instance, keep: Collection[str] = (), drop: Collection[str] = ()) -> Network:
    """`keep` names services that run wherever the track is open; `drop`, services that do not run at all."""
    left = layout(instance)
    shut = {point for point, count in left.station_tracks.items() if not count}
    events: list[Event] = []
    parts: list[Part] = []
    service_parts = []
    links: dict[int, Rule] = {}
    passages: _Passages = defaultdict(list)
    for number, service in enumerate(instance.services):
        if service.id in drop and (service.costs.cancel is None or service.id in keep):
            raise InputError(Fault(f"{service.id} cannot be dropped: it is kept, or may not be cancelled"))
        start, first_part = len(events), len(parts)
        points = [stop.at for stop in service.route]
        tracks = [left.tracks[section_key(a, b)] for a, b in pairwise(points)]
        for first, last in pairwise(instance.cuts(service)):
            closed = 0 in tracks[first:last] or bool(shut and not shut.isdisjoint(points[first : last + 1]))
            closed |= any(points[i] in left.no_stop for i in (first, last) if i in (0, len(points) - 1))
            required = service.costs.cancel is None or (service.id in keep and not closed)
            own = range(start + 2 * first, start + 2 * last)
            events += _events(instance, number, first, last, len(parts))
            cost = instance.cancelling(service, first, last)
            parts.append(Part(number, own, cost, required, closed or service.id in drop, closed))
        service_parts.append(range(first_part, len(parts)))
        links.update(_links(instance, left, events, start))
        _add_passages(passages, left, points, tracks, start)
    rules = [*_track_rules(instance, left, events, passages), *_activity_rules(instance, events)]
    termini = _termini(instance, events, parts, service_parts)
    network = Network(instance, events, parts, service_parts, links, rules, termini)
    quotas = [*passenger_quotas(network, left), *braking_quotas(network)]
    return replace(network, quotas=quotas, stations=stations_of(instance, left, events), halts=halts_of(network, left))


def _events(instance: Instance, number: int, first: int, last: int, part: int) -> Iterator[Event]:
    service, deviation = instance.services[number], instance.rules.max_deviation
    late, early = service.costs.late * instance.resolution, service.costs.early * instance.resolution
    for i in range(first, last + 1):
        stop = service.route[i]
        reach = 0 if stop.fixed or instance.points[stop.at].fixed else deviation
        if i > first and stop.arr is not None:
            yield Event(number, i, stop.at, "arr", stop.arr, part, reach, late, early)
        if i < last and stop.dep is not None:
            yield Event(number, i, stop.at, "dep", stop.dep, part, reach, late, early)


def _links(instance: Instance, left: Layout, events: Sequence[Event], start: int) -> Iterator[tuple[int, Rule]]:
    route = instance.services[events[start].service].route
    for f in range(start + 1, len(events)):
        before, event = events[f - 1], events[f]
        stop = route[event.position]
        place: tuple[str, ...]
        if event.kind == "dep":
            kind, place, windows = ("pass" if stop.passing else "dwell", (stop.at,), left.dwell_windows(instance, stop))
        else:
            kind, place, windows = (
                "run",
                (before.point, stop.at),
                (left.run_window(instance, route[before.position], stop),),
            )
        planned = event.time - before.time
        options = tuple([((f - 1, f, low - planned, high - planned),) for low, high in windows])
        parts = (event.part,) if before.part == event.part else (before.part, event.part)
        yield f, Rule(kind, parts, options, (f - 1, f), place, windows)


def _add_passages(passages: _Passages, left: Layout, points: list[str], tracks: list[int], start: int) -> None:
    for i, count in enumerate(tracks):
        entry = start + 2 * i
        if count in (1, 2):
            passages[points[i], points[i + 1]].append((entry, entry + 1))
        if i and count == tracks[i - 1] == 1 and points[i] in left.no_meet and points[i - 1] != points[i + 1]:
            passages[tuple(points[i - 1 : i + 2])].append((entry - 2, entry + 1))


def _track_rules(instance: Instance, left: Layout, events: Sequence[Event], passages: _Passages) -> list[Rule]:
    period, wait, defaults = instance.period, instance.time.wait, instance.rules
    pairs = sum(len(trains) ** 2 for trains in passages.values()) // 2
    if pairs > limits.TRAIN_PAIRS:
        raise InputError(f"{pairs:,} pairs of trains share a track; the limit is {limits.TRAIN_PAIRS:,}")
    rules = []

    def add(kind: str, path: tuple[str, ...], touched: tuple[int, ...], margin: int, *gaps: Bound) -> None:
        options = periodic_options(events, instance.time, *gaps)
        if options != ((),):
            parts = tuple(dict.fromkeys([events[e].part for e in touched]))
            rules.append(Rule(kind, parts, options, touched, path, ((margin, period - margin),)))

    for path, trains in passages.items():
        h = 0 if len(path) > 2 else instance.headway(*path)
        clear = h + 2 * defaults.max_deviation
        for (a_in, a_out), (b_in, b_out) in combinations(trains, 2):
            at_entry = wait(events[a_in].time, events[b_in].time)
            at_exit = at_entry + events[b_out].time - events[b_in].time - events[a_out].time + events[a_in].time
            if not (clear <= at_entry <= period - clear and clear <= at_exit <= period - clear):
                gaps = (a_in, b_in, h, period - h), (a_out, b_out, h, period - h)
                add("headway", path, (a_in, a_out, b_in, b_out), h, *gaps)
        if left.tracks[section_key(*path[:2])] == 1 and path < path[::-1]:
            c = instance.crossing(*path)
            for (a_in, a_out), (b_in, b_out) in product(trains, passages.get(path[::-1], ())):
                # Each gap's far side follows from the other gap; it is set wide, so as to cost no clauses.
                gaps = (a_out, b_in, c, 4 * period), (a_in, b_out, -3 * period, period - c)
                add("single track", path, (a_in, a_out, b_in, b_out), c, *gaps)
    return rules


def _activity_rules(instance: Instance, events: Sequence[Event]) -> Iterator[Rule]:
    if not instance.activities:
        return
    period = instance.period
    first = {
        EventName(instance.services[event.service].id, event.point, event.kind): number
        for number, event in reversed(list(enumerate(events)))
    }
    for activity in instance.activities:
        e, f = first[activity.source], first[activity.target]
        options = tuple(
            option
            for low, high in activity.windows
            for option in periodic_options(events, instance.time, (e, f, low, high + period * (high < low)))
        )
        if e == f:  # the gap is zero whatever the shift
            options = ((),) if any(low <= 0 <= high for o in options for _, _, low, high in o or [(e, f, 0, 0)]) else ()
        if () not in options:
            parts = tuple(dict.fromkeys((events[e].part, events[f].part)))
            place = tuple(dict.fromkeys((events[e].point, events[f].point)))
            yield Rule(f"activity {activity.kind}", parts, options, (e, f), place, activity.windows)


def _termini(
    instance: Instance, events: Sequence[Event], parts: Sequence[Part], service_parts: Sequence[range]
) -> list[Terminus]:
    sides: dict[tuple[str, str], tuple[list[End], list[End]]] = defaultdict(lambda: ([], []))
    for service, own in zip(instance.services, service_parts, strict=True):
        if service.stock is None:
            continue
        for part in own:
            span = parts[part].events
            for side, event, beyond in (0, span[-1], part + 1), (1, span[0], part - 1):
                if not service.route[events[event].position].open:
                    end = End(event, part, beyond if beyond in own else None)
                    sides[events[event].point, service.stock][side].append(end)
    return [
        Terminus(point, stock, instance.turn_window(point), tuple(arrivals), tuple(departures))
        for (point, stock), (arrivals, departures) in sides.items()
    ]
