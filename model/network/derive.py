"""From an instance under its works to the event-activity network."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import EventName, Instance, Service, Times, section_key
from ttapc.model.network.braking import braking_quotas
from ttapc.model.network.connections import passenger_quotas
from ttapc.model.network.depots import night_quotas
from ttapc.model.network.lazy import Links
from ttapc.model.network.replacement import replacement_quotas
from ttapc.model.network.rules import MIDNIGHT, End, Event, Network, Part, Rule, Terminus, WayOut, periodic_options
from ttapc.model.network.stations import with_stations
from ttapc.model.network.timed_works import hindrances
from ttapc.model.network.tracks import track_rules
from ttapc.model.replacing import left_out
from ttapc.model.timetable import planned_times
from ttapc.model.works import Layout, layout


def derive(
    instance: Instance, keep: Collection[str] = (), drop: Collection[str] = (), fixed: Mapping[str, Times] | None = None
) -> Network:
    """`keep` names services that run wherever the track is open; `drop`, services that do not run at all.

    The `fixed` ones run at the given times, and nowhere else; the instance's own, by default at the planned times.
    """
    planned = {name: planned_times(instance.by_id[name]) for name in instance.overlay.fix if name in instance.by_id}
    left, fixed, holds = layout(instance), {**planned, **(fixed or {})}, list[Rule]()
    shut = {point for point, count in left.station_tracks.items() if not count}
    blocked = {point for section, count in left.tracks.items() if not count for point in section}
    replaced = {run for run in left_out(instance) if run[0] not in keep and run[0] not in fixed}
    events: list[Event] = []
    parts: list[Part] = []
    service_parts = []
    strained: list[int] = []
    for number, service in enumerate(instance.services):
        if service.id in drop and (service.costs.cancel is None or service.id in keep):
            raise InputError(Fault(f"{service.id} cannot be dropped: it is kept, or may not be cancelled"))
        start, first_part = len(events), len(parts)
        points = service.points
        tracks = [] if blocked.isdisjoint(points) else [left.tracks[section_key(*step)] for step in pairwise(points)]
        for first, last in pairwise(instance.cuts(service)):
            closed = 0 in tracks[first:last] or bool(shut and not shut.isdisjoint(points[first : last + 1]))
            closed |= bool(left.barring) and any(
                left.bars(service.route[i]) for i in {first, last} & {0, len(points) - 1}
            )
            required = service.costs.cancel is None or (service.id in keep and not closed)
            own = range(start + 2 * first, start + 2 * last)
            events += _events(instance, number, first, last, len(parts))
            if service.id in fixed:
                holds += _hold(events, own, fixed[service.id])
                required |= not closed and fixed[service.id][first][1] is not None
            if (instance.rules.no_early or service.extra) and service.kind == "passenger":
                holds += _not_early(service, events, own)
            cost = instance.cancelling(service, first, last)
            extra = instance.extra_cost(service) if service.optional else None
            barred = closed or service.id in drop or (service.id, first) in replaced
            parts.append(Part(number, own, cost, required, barred, closed, extra))
        service_parts.append(range(first_part, len(parts)))
        if not (left.hindering.isdisjoint(points) and service.keeps_its_limits):
            strained += range(start, len(events))
    if instance.day or holds:
        events.append(Event.midnight())
    links = Links(len(events), partial(_link, instance, left, events), strained)
    slowed, shut_out = hindrances(instance, left, events, links)
    for number in shut_out:
        required = instance.services[parts[number].service].costs.cancel is None
        parts[number] = parts[number]._replace(required=required, barred=True, closed=True)
    rules = track_rules(instance, left, events)
    rules.extend([*_activity_rules(instance, events), *slowed, *holds, *_replacements(instance, parts, service_parts)])
    network = Network(instance, events, parts, service_parts, links, rules, ())
    network = replace(network, termini=_termini(network))
    quotas = [*passenger_quotas(network, left), *braking_quotas(network), *night_quotas(network)]
    quotas += replacement_quotas(network)
    network = with_stations(replace(network, quotas=quotas, ways_out=dict(_ways_out(network))), left)
    return network.made_by(partial(derive, instance, keep, drop, fixed))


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


def _hold(events: list[Event], own: range, times: Times) -> Iterator[Rule]:
    """The rule that keeps a part to these times. One that keeps to the plan needs none: it just cannot move."""
    wanted = [times[events[e].position][events[e].kind == "dep"] for e in own]
    shifts = {e: time - events[e].time for e, time in zip(own, wanted, strict=True) if time is not None}
    runs = len(shifts) == len(own) and all(abs(shift) <= events[e].reach for e, shift in shifts.items())
    for e in own:
        events[e] = events[e]._replace(reach=abs(shifts[e]) if runs else 0)
    option = tuple((MIDNIGHT, e, shift, shift) for e, shift in shifts.items() if shift)
    if option or not runs:
        yield Rule("fixed", (events[own[0]].part,), (option,) if runs else (), tuple(own), (), ())


def _not_early(service: Service, events: Sequence[Event], own: range) -> Iterator[Rule]:
    if calls := tuple(e for e in own[::2] if events[e].reach and service.route[events[e].position].public):
        option = tuple((MIDNIGHT, e, 0, events[e].reach) for e in calls)
        yield Rule("early", (events[own[0]].part,), (option,), calls, (), ())


def _link(instance: Instance, left: Layout, events: Sequence[Event], f: int) -> Rule | None:
    before, event = events[f - 1], events[f]
    if not event.position:
        return None
    service = instance.services[event.service]
    stop = service.route[event.position]
    if event.kind == "dep":
        kind, windows = "pass" if stop.passing else "dwell", left.dwell_windows(instance, stop)
    else:
        kind, windows = "run", (left.run_window(instance, service.route[before.position], stop),)
    place = (before.point, stop.at) if kind == "run" else (stop.at,)
    planned = event.time - before.time
    if service.extra:  # it costs by the minute, so it takes no more and no fewer
        windows = ((max(windows[0][0], planned), planned),)
    options = tuple([((f - 1, f, low - planned, high - planned),) for low, high in windows])
    parts = (event.part,) if before.part == event.part else (before.part, event.part)
    return Rule(kind, parts, options, (f - 1, f), place, windows)


def _activity_rules(instance: Instance, events: Sequence[Event]) -> Iterator[Rule]:
    if not instance.activities:
        return
    first: dict[EventName, int] = {}
    for number, event in enumerate(events):
        if event.service >= 0:
            first.setdefault(EventName(instance.services[event.service].id, event.point, event.kind), number)
    for activity in instance.activities:
        e, f = first[activity.source], first[activity.target]
        gaps = ((e, f, low, high if low <= high else high + instance.period) for low, high in activity.windows)
        options = tuple(option for gap in gaps for option in periodic_options(events, instance.time, gap))
        if e == f:  # the gap is zero whatever the shift
            options = ((),) if any(low <= 0 <= high for o in options for _, _, low, high in o or [(e, f, 0, 0)]) else ()
        if () not in options:
            parts = tuple(dict.fromkeys((events[e].part, events[f].part)))
            place = tuple(dict.fromkeys((events[e].point, events[f].point)))
            yield Rule(f"activity {activity.kind}", parts, options, (e, f), place, activity.windows)


def _replacements(instance: Instance, parts: Sequence[Part], service_parts: Sequence[range]) -> Iterator[Rule]:
    """A rule without options: a candidate and a part that it replaces cannot both run."""
    trains = dict(zip(instance.by_id, service_parts, strict=True))
    for service, own in zip(instance.services, service_parts, strict=True):
        for part in (part for name in service.replaces for part in trains.get(name, ())):
            yield Rule("replaces", (own[0], part), (), (parts[own[0]].events[0], parts[part].events[0]), (), ())


def _termini(network: Network) -> list[Terminus]:
    instance, events = network.instance, network.events
    sides: dict[tuple[str, str], tuple[list[End], list[End]]] = defaultdict(lambda: ([], []))
    for number, part in enumerate(network.parts):
        for side, event, beyond in (0, part.events[-1], number + 1), (1, part.events[0], number - 1):
            if (stock := instance.services[part.service].stock) is not None and not network.stop(event).open:
                end = End(event, number, beyond if beyond in network.train(number) else None)
                sides[events[event].point, stock][side].append(end)
    for ends in (ends for both in sides.values() for ends in both if instance.day):
        ends.sort(key=lambda end: events[end.event].time)
    return [Terminus(at, stock, instance.turn_window(at), tuple(a), tuple(d)) for (at, stock), (a, d) in sides.items()]


def _ways_out(network: Network) -> Iterator[tuple[int, WayOut]]:
    """A period's ends have none. In a day, a counted set can go into a depot, and any other can always run empty."""
    instance = network.instance
    for terminus in network.termini if instance.day else ():
        if (terminus.point, terminus.stock) in instance.depot_at:
            yield from ((end.event, WayOut("depot", 0)) for end in terminus.ends)
        elif terminus.stock not in instance.counted:
            prices = (instance.services[network.parts[end.part].service].costs.empty_run for end in terminus.ends)
            yield from ((end.event, WayOut("empty run", p)) for end, p in zip(terminus.ends, prices, strict=True))
