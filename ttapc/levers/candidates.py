"""The levers that could save some of a timetable's cancellations, the likeliest first."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from math import floor

from ttapc.levers.replacing import diversions, shuttles, thinnings
from ttapc.model.checker.occupation import fullest, stays
from ttapc.model.instance import Instance, StationWork, Work, section_key
from ttapc.model.levers import Change
from ttapc.model.network.rules import Network
from ttapc.model.network.timetables import as_adjustment
from ttapc.model.timetable import Timetable, cancellations, planned_times, stabling
from ttapc.model.travel.passengers import stations
from ttapc.model.works import at_worst, share_section, work_path

_LEAST_WIDENING_MINUTES = 2
_QUICK, _THOROUGH = 2, 6  # places to meet, and to turn


def candidates(network: Network, timetable: Timetable, thorough: bool, diverting: bool = True) -> list[Change]:
    """One of each kind before a second of any. A `thorough` list has more places, and larger steps.

    Diversions need the speeds and routes of the whole network, so a list that is only counted is not `diverting`.
    """
    instance, cancelled = network.instance, as_adjustment(network, timetable).cancelled
    # Only a further turning point wins back anything of a part that the works close.
    ways = [network.way([part]) for part in sorted(cancelled) if not network.parts[part].barred]
    places, steps = (_THOROUGH, 2) if thorough else (_QUICK, 1)
    kinds = (
        _meeting_places(instance, ways)[:places],
        _more_sets(instance, timetable, ways)[:places],
        _stabling_places(instance, timetable, ways)[:places],
        _turning_points(network, timetable)[:places],
        list(_more_tracks(instance, timetable, ways)),
        list(_longer_layovers(instance, timetable, ways if thorough else ())),
        list(_shorter_turns(instance, ways))[:steps],
    )
    mixed = (change for row in zip_longest(*kinds) for change in row if change)
    # Wider shifts come last, since they make the search much harder.
    wider = list(_wider(instance))[:steps] if ways else []
    cut = map(instance.by_id.__getitem__, network.services_of([n for n, p in enumerate(network.parts) if p.closed]))
    trains = [service for service in cut if service.kind == "passenger" and not service.optional]
    services = [shuttles(instance, trains)[:places]]
    if trains and diverting:
        services.append(diversions(instance, trains)[:steps])
    if trains or thorough:
        services.append(thinnings(instance, timetable)[:steps])
    replacing = (change for row in zip_longest(*services) for change in row if change)
    return list(dict.fromkeys([*mixed, *replacing, *wider]))


def _wider(instance: Instance) -> Iterator[Change]:
    now = instance.rules.max_deviation
    step = max(now, round(_LEAST_WIDENING_MINUTES / instance.resolution), 1)
    for ticks in sorted({min(now + n * step, max(instance.cycle // 2, now)) for n in (1, 2)} - {now}):
        yield Change(max_deviation=instance.minutes(ticks))


def _meeting_places(instance: Instance, ways: Sequence[Sequence[str]]) -> list[Change]:
    """Stations before junctions, and those that split their stretch most evenly first."""
    left, known, ranks = at_worst(instance), stations(instance), {}
    for work in (work for work in instance.works if isinstance(work, Work) and work.tracks == 1):
        path = work_path(instance, work)
        if any(share_section(way, path) for way in ways):
            open_at = [i for i, point in enumerate(path) if i in (0, len(path) - 1) or point not in left.no_meet]
            for i, point in enumerate(path):
                if i not in open_at and instance.points[point].meet and left.station_tracks.get(point, 2) > 1:
                    ranks[point] = point not in known, -min(abs(i - other) for other in open_at)
    return [Change(meet_at=(point,)) for point in sorted(ranks, key=ranks.__getitem__)]


def _turning_points(network: Network, timetable: Timetable) -> list[Change]:
    """Stations inside cancelled stretches, by the running time that turning there would win back."""
    instance, left = network.instance, at_worst(network.instance)
    worked = {point for work in instance.works for point in work_path(instance, work)}
    known, gains = stations(instance), Counter[str]()
    dropped = network.services_of([n for n, part in enumerate(network.parts) if part.barred and not part.closed])
    for service, first, last, _ in cancellations(instance, timetable):
        if service.kind != "passenger" or service.id in dropped:
            continue
        route = service.route
        start, end = route[first].dep or 0, route[last].arr or 0
        at_works = [i for i in range(first, last + 1) if route[i].at in worked] or [first, last]
        for i, stop in enumerate(route[first + 1 : last], first + 1):
            can = stop.at in known and (instance.rules.turn_at_passes or not stop.passing)
            barred = stop.at in left.no_stop or left.station_tracks.get(stop.at) == 0
            shut = all(left.tracks[section_key(stop.at, route[j].at)] == 0 for j in (i - 1, i + 1))
            if can and not (barred or shut or instance.points[stop.at].turning):
                before, after = (stop.arr or 0) - start, end - (stop.dep or 0)
                gains[stop.at] += before if i <= at_works[0] else after if i >= at_works[-1] else 0
    return [Change(turn_at=(point,)) for point, _ in gains.most_common()]


def _more_sets(instance: Instance, timetable: Timetable, ways: Sequence[Sequence[str]]) -> list[Change]:
    """At depots that run out: first those that an empty run supplies, and those where most cancelled parts start."""
    wanting = Counter([*(way[0] for way in ways), *(service.route[-1].at for service in timetable.empty_runs)])
    lowest = {depot: min([depot.sets, *(m.sets for m in own)]) for depot, own in stabling(instance, timetable).items()}
    stocks = _suffering(instance, timetable) if wanting else set()
    empty = [depot for depot, sets in lowest.items() if not sets and depot.stock in stocks]
    empty.sort(key=lambda depot: -wanting[depot.at])
    return [Change(depots=((*depot.key, depot.sets + 1),)) for depot in empty]


def _stabling_places(instance: Instance, timetable: Timetable, ways: Sequence[Sequence[str]]) -> list[Change]:
    """Where most open stretches that are cancelled, and most empty runs, start or end without a depot."""
    ways = [*ways, *([stop.at for stop in service.route] for service in timetable.empty_runs)]
    ends, stocks = Counter(way[i] for way in ways for i in (0, -1)), _suffering(instance, timetable)
    served = {(stop.at, s.stock) for s in instance.services if s.stock in stocks for stop in s.route}
    places = ((point, stock) for point, _ in ends.most_common() for stock in sorted(stocks))
    return [Change(depots=((*key, 0),)) for key in places if key in served and key not in instance.depot_at]


def _suffering(instance: Instance, timetable: Timetable) -> frozenset[str]:
    """The counted stocks that lose something, or run empty."""
    services = *(stretch.service for stretch in cancellations(instance, timetable)), *timetable.empty_runs
    return instance.counted.intersection(service.stock for service in services)


def _shorter_turns(instance: Instance, ways: Sequence[Sequence[str]]) -> Iterator[Change]:
    """At the ends of all cancelled parts at once. The timetable then shows which of them matter."""
    now = {point: instance.turn_window(point)[0] for way in ways for point in (way[0], way[-1])}
    minute = max(round(1 / instance.resolution), 1)
    for share in 0.75, 0.5:
        shorter = {point: floor(ticks * share / minute) * minute for point, ticks in now.items()}
        if turns := tuple((point, instance.minutes(ticks)) for point, ticks in shorter.items() if ticks):
            yield Change(min_turn=turns)


def _longer_layovers(instance: Instance, timetable: Timetable, ways: Sequence[Sequence[str]]) -> Iterator[Change]:
    """Wherever a changed train stands as long as it may, and at the ends of these ways, all at once."""
    changed = {service.id for service in instance.services if timetable.times[service.id] != planned_times(service)}
    turning = dict.fromkeys(turn.at for turn in timetable.turnarounds if changed & {turn.source, turn.target})
    tight = [
        point
        for point, own in stays(instance, timetable, turning).items()
        if any(s.length == instance.turn_window(point)[1] and changed & {s.service, s.turns_into} for s in own)
    ]
    points = dict.fromkeys([*tight, *(way[i] for way in ways for i in (0, -1))])
    most = 2 * instance.hour if instance.day else instance.period
    if longer := tuple((point, instance.minutes(most)) for point in points if instance.turn_window(point)[1] < most):
        yield Change(max_turn=longer)


def _more_tracks(instance: Instance, timetable: Timetable, ways: Sequence[Sequence[str]]) -> Iterator[Change]:
    """At each station under works; then at once wherever cancelled parts end or would pass a full station."""
    left = at_worst(instance).station_tracks
    near = [point for point in dict.fromkeys(point for way in ways for point in way) if left.get(point)]
    worked = {work.at for work in instance.works if isinstance(work, StationWork) and work.tracks}
    yield from (Change(tracks_at=((point, left[point] + 1),)) for point in near if point in worked)
    ends, held = {way[i] for way in ways for i in (0, -1)}, stays(instance, timetable, near)
    full = (p for p in near if p in ends or len(fullest(held[p], instance.period)[1]) >= left[p])
    if more := tuple((point, left[point] + 1) for point in full if point not in worked):
        yield Change(tracks_at=more)
