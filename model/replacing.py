"""What the replacement service takes out of the plan: thinned trains, and those that others stand in for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, pairwise, takewhile
from typing import NamedTuple

from ttapc.model.instance import Divert, Instance, SectionKey, Service, Shuttle, Stop, Thin, Timed, Times, section_key
from ttapc.model.works import Layout, Phase, layout, shortest_path, work_sections


class Thinning(NamedTuple):
    """One direction of a series. Of its `trains`, only those of one of the `patterns` run."""

    wish: Thin
    trains: frozenset[str]
    patterns: Sequence[frozenset[str]]


class Replaced(NamedTuple):
    """A shuttle runs in place of a train, from one of its route positions to another."""

    service: Service
    first: int
    last: int


def applies(instance: Instance, wish: Timed, time: int) -> bool:
    """In its own hours, or else while any of the works last."""
    windows = [wish.window] if wish.window or not instance.works else [work.window for work in instance.works]
    return any(window is None or window[0] <= time < window[1] for window in windows)


def open_times(instance: Instance, left: Layout, service: Service) -> Times:
    """The plan, without the parts that the works close."""
    route, running = service.route, set[int]()
    for first, last in pairwise(instance.cuts(service)):
        points = [stop.at for stop in route[first : last + 1]]
        closed = any(left.tracks[section_key(*step)] == 0 for step in pairwise(points))
        closed |= any(left.station_tracks.get(point) == 0 for point in points)
        closed |= any(_shut(route[first : last + 1], phase, instance.rules.max_deviation) for phase in left.phases)
        if not closed and not any(left.bars(route[i]) for i in {first, last} & {0, len(route) - 1}):
            running.update(range(first, last))
    return tuple((s.arr if i - 1 in running else None, s.dep if i in running else None) for i, s in enumerate(route))


def _shut(stops: Sequence[Stop], phase: Phase, reach: int) -> bool:
    """Whether a timed work closes their way at a time that no shift avoids."""
    (start, end), left = (phase.during[0] + reach, phase.during[1] - reach), phase.left
    runs = ((a, b) for a, b in pairwise(stops) if b.time > start and (a.dep or 0) < end)
    return any(
        0 in (left.tracks[section_key(a.at, b.at)], *map(left.station_tracks.get, (a.at, b.at))) for a, b in runs
    )


def _replaceable(instance: Instance) -> Iterator[Service]:
    planned = (s for s in instance.services if s.kind == "passenger" and not s.optional)
    return (s for s in planned if s.costs.cancel is not None and s.id not in instance.overlay.fix)


def thinnings(instance: Instance) -> Iterator[Thinning]:
    for wish in (wish for wish in instance.replacement if isinstance(wish, Thin)):
        for times in _directions(instance, wish.series):
            during = {name: time for name, time in times.items() if applies(instance, wish, time)}
            ordered = sorted(times, key=times.__getitem__)
            staying = during.keys() & {ordered[0], ordered[-1]} if instance.day else set()
            if during:
                yield Thinning(wish, frozenset(during), _patterns(instance, during, wish.every, staying))


def _directions(instance: Instance, series: str) -> list[dict[str, int]]:
    """When each train enters the series' busiest section, from either end. Of several, that under works counts."""
    entering = defaultdict[SectionKey, dict[str, dict[str, int]]](dict)
    for service in (service for service in _replaceable(instance) if service.series == series):
        for a, b in pairwise(service.route):
            entering[section_key(a.at, b.at)].setdefault(a.at, {})[service.id] = instance.time.moment(a.dep or 0)
    if not entering:
        return []
    worked = _worked(instance)
    busiest = max(entering, key=lambda key: (sum(map(len, entering[key].values())), key in worked))
    return list(entering[busiest].values())


def _worked(instance: Instance) -> set[SectionKey]:
    return {key for work in instance.works for key in work_sections(instance, work)}


def _patterns(instance: Instance, times: Mapping[str, int], every: int, staying: set[str]) -> list[frozenset[str]]:
    """From each of the first few trains on, the one that is nearest to each step. The sparsest patterns count."""
    first, last, moment = min(times.values()), max(times.values()), instance.time.moment

    def nearest(step: int) -> str:
        def distance(name: str) -> tuple[int, int]:
            later = times[name] - step
            return abs(later) if instance.day else min(moment(later), moment(-later)), -times[name]

        return min(times, key=distance)

    def pattern(start: int) -> frozenset[str]:
        end = last + 1 if instance.day else start + instance.period - every // 2
        return frozenset(map(nearest, takewhile(end.__gt__, count(start, every)))).union(staying)

    found = dict.fromkeys(pattern(time) for time in sorted(times.values()) if time < first + every)
    return [own for own in found if len(own) == min(map(len, found))]


def thinned_out(instance: Instance, times: Mapping[str, Times]) -> dict[str, Thin]:
    """The trains that a timetable leaves out for a thinning."""
    found: dict[str, Thin] = {}
    for wish, trains, patterns in thinnings(instance):
        running = {name for name in trains if any(dep is not None for _, dep in times[name])}
        found |= dict.fromkeys(trains - running - max(patterns, key=lambda own: len(own & running)), wish)
    return found


def replaced_by(instance: Instance, wish: Shuttle) -> list[Replaced]:
    """What the works leave of the trains that they cut there. If they cut none, the trains that meet them there."""
    sections = {section_key(*step) for step in pairwise(shortest_path(instance, *wish.between))}
    left, worked = layout(instance), _worked(instance)
    cut, meeting = list[Replaced](), list[Replaced]()
    for service in _replaceable(instance):
        steps = [section_key(a.at, b.at) for a, b in pairwise(service.route)]
        if sections.isdisjoint(steps):
            continue
        times = open_times(instance, left, service)
        inside = (part for part in pairwise(instance.cuts(service)) if sections.issuperset(steps[slice(*part)]))
        for first, last in _joined(part for part in inside if times[part[0]][1] is not None):
            in_time = applies(instance, wish, service.route[first].dep or 0)
            if times != service.times and (in_time or not wish.window):
                cut.append(Replaced(service, first, last))
            elif in_time and (wish.window or worked.intersection(steps[first:last])):
                meeting.append(Replaced(service, first, last))
    return cut + meeting if wish.window else cut or meeting


def _joined(parts: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """Those that follow each other, as one."""
    stretches: list[tuple[int, int]] = []
    for first, last in parts:
        follows = stretches and stretches[-1][1] == first
        stretches.append((stretches.pop()[0] if follows else first, last))
    return stretches


def to_divert(instance: Instance, wish: Divert) -> Iterator[tuple[Service, int, int]]:
    """Each train that the works cut, with the route positions of its last call before them and its first after."""
    left = layout(instance)
    for service in (service for service in _replaceable(instance) if service.series == wish.series):
        runs = enumerate(pairwise(service.route))
        closed = [i for i, stops in runs if _closed(left, stops, instance.rules.max_deviation)]
        if closed and (not wish.window or applies(instance, wish, service.route[closed[0]].dep or 0)):
            calls = [i for i, stop in enumerate(service.route) if not stop.passing or i in (0, len(service.route) - 1)]
            calls = [i for i in calls if left.station_tracks.get(service.route[i].at) != 0]
            before, after = [i for i in calls if i <= closed[0]], [i for i in calls if i > closed[-1]]
            if before and after:
                yield service, before[-1], after[0]


def _closed(left: Layout, run: tuple[Stop, Stop], reach: int) -> bool:
    points = [stop.at for stop in run]
    lasting = 0 in (left.tracks[section_key(*points)], *map(left.station_tracks.get, points))
    return lasting or any(_shut(run, phase, reach) for phase in left.phases)


def left_out(instance: Instance) -> set[tuple[str, int]]:
    """By train and route position, the runs that no timetable has, whichever pattern of a thinning it picks."""
    shuttles = (wish for wish in instance.replacement if isinstance(wish, Shuttle))
    stretches = [own for wish in shuttles for own in replaced_by(instance, wish)]
    for _, trains, patterns in thinnings(instance):
        services = map(instance.by_id.__getitem__, trains.difference(*patterns))
        stretches += (Replaced(service, 0, len(service.route) - 1) for service in services)
    return {(service.id, i) for service, first, last in stretches for i in range(first, last)}
