"""What the works leave of the infrastructure, and the region around them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations, pairwise
from math import ceil, inf
from typing import NamedTuple

from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, Overlay, SectionKey, Service, StationWork, Stop, Work, laid_over, section_key
from ttapc.model.time import Window

Works = Sequence[Work | StationWork]


class Phase(NamedTuple):
    """What is `left` during a timed work, and its `sections`."""

    during: Window
    left: "Layout"
    sections: frozenset[SectionKey]


@dataclass(frozen=True)
class Layout:
    """The tracks left on each section and at each point that counts them, and what else the works forbid.

    That is for all of the time. Each timed work adds one of the `phases`.
    """

    tracks: Mapping[SectionKey, int]
    no_meet: frozenset[str]
    station_tracks: Mapping[str, int] = field(default_factory=dict)
    no_stop: frozenset[str] = frozenset()
    slow: Mapping[SectionKey, tuple[int, int]] = field(default_factory=dict)
    """The shortest run that a speed limit allows, and the time that works add to any run."""
    phases: tuple[Phase, ...] = ()

    @cached_property
    def _slowed(self) -> set[SectionKey]:
        return set(self.slow).union(*(phase.left.slow for phase in self.phases))

    @cached_property
    def barring(self) -> frozenset[str]:
        """The points where trains may not stop, at some time."""
        return self.no_stop.union(*(phase.left.no_stop for phase in self.phases))

    @cached_property
    def hindering(self) -> frozenset[str]:
        """The points where a run or a dwell may take another time than planned."""
        return self.barring.union(*self._slowed)

    def run_window(self, instance: Instance, before: Stop, stop: Stop) -> tuple[int, int]:
        """The longest run is as long all day as under any timed work."""
        low, high = instance.run_window(before, stop)
        if not self._slowed or (key := section_key(before.at, stop.at)) not in self._slowed:
            return low, high
        lefts = self, *(phase.left for phase in self.phases)
        slower = [max(least - low, 0) + extra for least, extra in (left.slow.get(key, (0, 0)) for left in lefts)]
        return low + slower[0], high + max(slower)

    def dwell_windows(self, instance: Instance, stop: Stop) -> tuple[tuple[int, int], ...]:
        windows = instance.dwell_windows(stop)
        return ((0, windows[0][1]),) if not stop.passing and self.bars(stop) else windows

    def bars(self, stop: Stop) -> bool:
        """Whether the train may not stop there. That goes by its planned time."""
        if stop.at in self.no_stop or stop.at not in self.barring:
            return stop.at in self.no_stop
        return any(stop.at in left.no_stop and start <= stop.time < end for (start, end), left, _ in self.phases)

    def counts(self) -> Iterator[tuple[str, int, Window | None]]:
        """Each limit on the tracks of a station, and when it holds. One that is closed for good is left out."""
        yield from ((point, tracks, None) for point, tracks in self.station_tracks.items() if tracks)
        for during, left, _ in self.phases:
            yield from ((*own, during) for own in left.station_tracks.items() - self.station_tracks.items())

    def running_lines(self, instance: Instance) -> Iterator[tuple[str, frozenset[str], Window | None]]:
        """The `halts`, each with the time for which it is one."""
        always = self.halts(instance).items()
        yield from ((*halt, None) for halt in always)
        for during, left, _ in self.phases:
            yield from ((*halt, during) for halt in left.halts(instance).items() if halt not in always)

    def halts(self, instance: Instance) -> dict[str, frozenset[str]]:
        """The points where a train stands on the running line, each with its neighbours along that single track."""
        lines = {
            point: frozenset(n for n in instance.neighbours[point] if self.tracks[section_key(point, n)] == 1)
            for point in sorted(self.no_meet)
        }
        return {point: own for point, own in lines.items() if len(own) > 1}


def layout(instance: Instance) -> Layout:
    lasting = [work for work in instance.works if work.window is None]
    left, timed = _under(instance, lasting), [((work,), work.window) for work in instance.works if work.window]
    singles = [(work, during) for (work,), during in timed if isinstance(work, Work) and work.tracks == 1]
    together = [  # two single tracks that are one stretch while both last
        ((a, b), during)
        for (a, one), (b, other) in combinations(singles, 2)
        if (during := (max(one[0], other[0]), min(one[1], other[1])))[0] < during[1]
        and _under(instance, [*lasting, a, b]).no_meet.intersection(work_path(instance, a), work_path(instance, b))
    ]
    phases = (
        Phase(during, _under(instance, [*lasting, *own]), frozenset(k for w in own for k in work_sections(instance, w)))
        for own, during in (*timed, *together)
    )
    return replace(left, phases=tuple(phases))


def at_worst(instance: Instance) -> Layout:
    """As if all works lasted all the time."""
    return _under(instance, instance.works)


def _under(instance: Instance, works: Works) -> Layout:
    no_meet = {point.id for point in instance.points.values() if not point.meet}
    stations = {point.id: point.tracks for point in instance.points.values() if point.tracks is not None}
    for work in works:
        if isinstance(work, StationWork):
            if work.tracks is not None:
                stations[work.at] = min(stations.get(work.at, work.tracks), work.tracks)
        elif work.tracks == 1:
            no_meet |= set(work_path(instance, work)[1:-1]) - set(work.meet_at)
    no_stop = frozenset(work.at for work in works if isinstance(work, StationWork) and not work.stop)
    tracks = {key: section.tracks for key, section in instance.sections.items()}
    tracks |= worked_sections(instance, works)
    return Layout(tracks, frozenset(no_meet), stations, no_stop, slowed_sections(instance, works))


def worked_sections(instance: Instance, works: Works | None = None) -> dict[SectionKey, int]:
    """The tracks left on each section where works take some."""
    left: dict[SectionKey, int] = {}
    for work in instance.works if works is None else works:
        if isinstance(work, Work) and work.tracks is not None:
            for key in work_sections(instance, work):
                left[key] = min(left.get(key, instance.sections[key].tracks), work.tracks)
    return left


def slowed_sections(instance: Instance, works: Works | None = None) -> dict[SectionKey, tuple[int, int]]:
    slow: dict[SectionKey, tuple[int, int]] = {}
    for work in instance.works if works is None else works:
        if isinstance(work, Work) and (work.speed or work.extra_run):
            keys = work_sections(instance, work)
            for k, key in enumerate(keys):
                least, extra = slow.get(key, (0, 0))
                minutes = (instance.sections[key].km or 0) / work.speed * 60 if work.speed else 0
                share = work.extra_run * (k + 1) // len(keys) - work.extra_run * k // len(keys)
                slow[key] = max(least, ceil(round(minutes / instance.resolution, 6))), extra + share
    return slow


def closed_paths(left: Layout, path: Sequence[str]) -> list[tuple[str, ...]]:
    """The unbroken closed stretches along a path. One that it takes there and back counts once."""
    found: list[list[str]] = []
    seen, end = set[SectionKey](), None
    for i, step in enumerate(pairwise(path)):
        if left.tracks[key := section_key(*step)] == 0 and key not in seen:
            if i != end:
                found.append([step[0]])
            found[-1].append(step[1])
            seen.add(key)
            end = i + 1
    return list(map(tuple, found))


def share_section(path: Sequence[str], other: Sequence[str]) -> bool:
    return not {section_key(*step) for step in pairwise(path)}.isdisjoint(section_key(*s) for s in pairwise(other))


def work_sections(instance: Instance, work: Work | StationWork) -> list[SectionKey]:
    return [section_key(*step) for step in pairwise(work_path(instance, work))]


def services_through(instance: Instance, work: Work | StationWork, during: Window | None = None) -> list[Service]:
    """Those that use one of its sections, or its station; in the plan `during` some time, if one is given."""
    start, end = during or (-inf, inf)
    steps = {step for key in work_sections(instance, work) for step in (key, key[::-1])}

    def uses(service: Service) -> bool:
        if isinstance(work, StationWork):
            return any(stop.at == work.at and start <= stop.time < end for stop in service.route)
        return any((a.at, b.at) in steps and b.time > start and (a.dep or 0) < end for a, b in pairwise(service.route))

    return [service for service in instance.services if not service.optional and uses(service)]


def work_path(instance: Instance, work: Work | StationWork) -> list[str]:
    """The points of a work, from one end to the other."""
    if isinstance(work, StationWork):
        return [work.at]
    path = [work.between[0]]
    for goal in (*work.via, work.between[1]):
        path += shortest_path(instance, path[-1], goal)[1:]
    return path


def shortest_path(instance: Instance, start: str, goal: str) -> list[str]:
    """The path with fewest sections. A tie is an error: guessing could close the wrong line."""
    before: dict[str, list[str]] = {start: []}
    front = [start]
    while front and goal not in before:
        reached: dict[str, list[str]] = {}
        for point in front:
            for neighbour in instance.neighbours[point]:
                if neighbour not in before:
                    reached.setdefault(neighbour, []).append(point)
        before |= reached
        front = list(reached)
    ends = f"{instance.place(start)} to {instance.place(goal)}"
    if goal not in before:
        raise InputError(f"no sections lead from {ends}")
    path = [goal]
    while path[-1] != start:
        first, *others = before[path[-1]]
        if others:
            hint = f"choose one with 'via: [{first}]' or 'via: [{others[0]}]' in a works file"
            raise InputError(Fault(f"two paths from {ends} have equally few sections", hint=hint))
        path.append(first)
    return path[::-1]


def describe_time(instance: Instance, during: Window | None) -> str:
    """With a space before it, unless it is all the time."""
    edges = zip(("from", "until" if during and during[0] <= -instance.period else "to"), during or (), strict=False)
    return "".join(f" {word} {instance.clock(time)}" for word, time in edges if abs(time) < instance.period)


def describe_work(instance: Instance, work: Work | StationWork) -> str:
    return _describe_state(instance, work) + describe_time(instance, work.window)


def _describe_state(instance: Instance, work: Work | StationWork) -> str:
    one = "1 track" if isinstance(work, StationWork) else "single track"
    states = [] if work.tracks is None else [{0: "closed", 1: one}.get(work.tracks, f"{work.tracks} tracks")]
    if isinstance(work, StationWork):
        return f"{instance.place(work.at)}: {', '.join(states if work.stop else [*states, 'no stops'])}"
    if work.meet_at:
        states.append(f"trains can meet at {', '.join(map(instance.place, work.meet_at))}")
    if work.speed:
        states.append(f"{work.speed:g} km/h")
    if work.extra_run or not states:
        states.append(f"{instance.span(work.extra_run)} more running time")
    return f"{instance.place(*work.between)}: {', '.join(states)}"


def around_works(instance: Instance, sections: int) -> set[str]:
    """The points of the works, and those at most this many sections from them."""
    region = {point for work in instance.works for point in work_path(instance, work)}
    front = set(region)
    for _ in range(min(sections, len(instance.points))):
        front = {neighbour for point in front for neighbour in instance.neighbours[point]} - region
        region |= front
    return region


def within(instance: Instance, region: Collection[str]) -> Instance:
    """The instance with all times outside the region fixed."""
    points = {key: p if key in region else replace(p, fixed=True) for key, p in instance.points.items()}
    return replace(instance, points=points)


def swapped(instance: Instance, remove: Collection[str], add: Sequence[Service] = ()) -> Instance:
    """The instance without some services and the activities that name them, and with others at the end."""
    gone = {name for name in (*remove, *(service.id for service in add)) if name in instance.by_id}
    return replace(
        instance,
        services=(*(service for service in instance.services if service.id not in gone), *add),
        activities=tuple(a for a in instance.activities if gone.isdisjoint((a.source.service, a.target.service))),
        removed=tuple(sorted(gone.difference(instance.added).union(instance.removed))),
        replaced=(*instance.replaced, *(s for s in instance.services if s.id in gone and s.id not in instance.added)),
        added=(*(name for name in instance.added if name not in gone), *(service.id for service in add)),
    )


def as_candidate(service: Service, replaces: Sequence[str] = ()) -> Service:
    costs, own = replace(service.costs, cancel=0, cancel_per_minute=0), {"cancel", "cancel_per_minute"}
    replaces = tuple(dict.fromkeys(replaces))
    return replace(service, costs=costs, own_costs=service.own_costs | own, optional=True, replaces=replaces)


def before_works(instance: Instance) -> Instance:
    """The plan as it was: without the works, and with the services that they took out in place of those they put in."""
    own = (service for service in instance.services if service.id not in instance.added and not service.extra)
    services = *own, *instance.replaced
    return replace(instance, services=services, works=(), removed=(), added=(), replaced=(), replacement=())


def overlaid(instance: Instance, overlay: Overlay) -> Instance:
    """The instance with these values over its own. A service keeps the costs that are its own."""

    def repriced(service: Service) -> Service:
        usual = instance.costs[service.kind]
        new = {
            key: value
            for key, value in overlay.costs.get(service.kind, {}).items()
            if key not in service.own_costs and getattr(service.costs, key) == getattr(usual, key)
        }
        return replace(service, costs=replace(service.costs, **new)) if new else service

    return replace(
        instance,
        rules=replace(instance.rules, **overlay.rules),
        costs={kind: replace(costs, **overlay.costs.get(kind, {})) for kind, costs in instance.costs.items()},
        points={k: replace(p, **overlay.points[k]) if k in overlay.points else p for k, p in instance.points.items()},
        services=tuple(map(repriced, instance.services)),
        require=instance.require + overlay.require,
        journeys=replace(instance.journeys, **overlay.journeys),
        depots=laid_over(instance.depots, overlay.depots),
        replacement=tuple(dict.fromkeys(instance.replacement + overlay.replacement)),
        overlay=instance.overlay | overlay,
    )


def released(instance: Instance, names: Collection[str]) -> Instance:
    """These trains are no longer fixed."""
    overlay = instance.overlay
    return replace(instance, overlay=replace(overlay, fix=tuple(name for name in overlay.fix if name not in names)))


def with_replaced(instance: Instance) -> Instance:
    """For its stopping patterns: the services that the works take out, beside those that they put in."""
    return replace(instance, services=(*instance.services, *instance.replaced))
