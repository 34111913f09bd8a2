"""Putting express trains on the sections of the stopping trains."""

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from math import inf

from ttapc.formats.inference.draft import Assumptions, Draft, Notify, some
from ttapc.formats.inference.overrides import parallel_sections, stated_sections
from ttapc.formats.inference.positions import Map, drop_false_positions, with_guessed_positions
from ttapc.formats.inference.slots import shadows as shadows
from ttapc.model.errors import quiet
from ttapc.model.geography import kilometres
from ttapc.model.instance import Instance, Point, Section, SectionKey, Service, Stop, section_key
from ttapc.model.time import Period

_DETOUR, _DETOUR_OF_ONE_TRAIN = 1.25, 1.6
_FASTEST, _SLOWEST = 0.55, 2.0
_STRAIGHT, _SHORTEST_GAP_KM = 1.03, 0.5
_MOST_NAMED = 50


class Lines:
    """Tells which stations lie between two consecutive stops.

    Hops are taken from the shortest up. One that shorter sections already span, without much of a detour
    and at a plausible speed, runs along them; any other is a section itself, such as a high-speed line.
    Shorter sections may leave one gap, which no train runs from stop to stop. It then counts as a hop too.

    `stated` says of a hop that it is a section, or is none. With None, it is one unless a train was seen to go round.
    """

    def __init__(
        self,
        points: Mapping[str, Point],
        routes: Collection[Sequence[Stop]],
        resolution: float,
        stated: Mapping[SectionKey, bool | None] | None = None,
    ) -> None:
        self._stated, points = stated or {}, with_guessed_positions(points, routes)
        self.guessed: dict[SectionKey, list[str]] = {}
        """The hops that are led past other stations only because those lie on the way."""
        self.doubtful: list[SectionKey] = []
        """The hops that are sections of their own although other stations lie on the way, the shortest first."""
        self._minutes: dict[SectionKey, float] = {}
        for before, stop in (step for route in routes for step in pairwise(route)):
            key, minutes = section_key(before.at, stop.at), ((stop.arr or 0) - (before.dep or 0)) * resolution
            self._minutes[key] = min(self._minutes.get(key, minutes), minutes)
        hops = [*self._minutes, *(key for key, direct in self._stated.items() if direct)]
        crow = {hop: kilometres(points[hop[0]], points[hop[1]]) for hop in hops}
        self._map = None if None in crow.values() else Map(points)
        # Without a map a length is a time, at a kilometre a minute.
        self._length = {
            hop: self._map.km(*hop) if self._map else max(self._minutes.get(hop, crow[hop] or 1), 0.01) for hop in hops
        }
        self._calling: dict[str, dict[int, list[int]]] = defaultdict(dict)
        for number, route in enumerate(routes):
            for position, stop in enumerate(route):
                self._calling[stop.at].setdefault(number, []).append(position)
        while self._lay():
            pass

    def path(self, start: str, goal: str) -> list[str]:
        """The stations of a hop, with its ends."""
        path = self._paths.get(section_key(start, goal), [start, goal])
        return path if path[0] == start else path[::-1]

    def threaded(self, service: Service) -> Service:
        """With the stations that it passes, at times in proportion to the distance."""
        route = [service.route[0]]
        for before, stop in pairwise(service.route):
            assert before.dep is not None and stop.arr is not None
            path = self.path(before.at, stop.at)
            along = list(accumulate(self._length.get(section_key(*step), 1) for step in pairwise(path)))
            for point, distance in zip(path[1:-1], along, strict=False):
                time = before.dep + round((stop.arr - before.dep) * distance / along[-1])
                route.append(Stop(point, time, time, passing=True))
            route.append(stop)
        return replace(service, route=tuple(route))

    def _lay(self) -> bool:
        """Sorts the hops into sections and paths. Says whether that showed gaps, which shorter hops may use too."""
        self.guessed, self.doubtful, hops = {}, [], sorted(self._length, key=lambda hop: (self._length[hop], hop))
        self._beside: dict[str, list[str]] = defaultdict(list)
        self._passed: dict[str, list[str]] = defaultdict(list)
        self._paths: dict[SectionKey, list[str]] = {}
        for hop in hops:
            path = self._along(*hop)
            if path:
                self._paths[hop] = path
            for a, b in (step for step in pairwise(path or hop) if step[1] not in self._beside[step[0]]):
                self._length[section_key(a, b)] = self._span(a, b)
                for end, other in (a, b), (b, a):
                    self._beside[end].append(other)
                    for point in self._between(a, b):
                        self._passed[end].append(point)
                        self._passed[point].append(end)
        return len(self._length) > len(hops)

    def _along(self, start: str, goal: str) -> list[str] | None:
        hop, direct = (start, goal), self._length[start, goal]
        if stated := self._stated.get(hop):
            return None
        if stated is False:
            return self._shortest(start, goal, inf) or self._shortest(start, goal, inf, gap=True)
        known = self._shortest(start, goal, direct * (_DETOUR_OF_ONE_TRAIN if self._map else 3))
        if known and self._seen(known) and self._plausible(known):
            return known
        if hop in self._stated:
            return None
        for gap in (False, True) if self._map else ():
            if path := self._shortest(start, goal, direct * _DETOUR, gap):
                known = known or path
                if self._plausible(path) and self._vouched(path):
                    return self.guessed.setdefault(hop, path) if hop in self._minutes else path
        if known or self._between(start, goal):
            self.doubtful.append(hop)
        return None

    def _shortest(self, start: str, goal: str, reach: float, gap: bool = False) -> list[str] | None:
        """Over the sections so far, and one gap if that is allowed, without doubling back."""
        queue, settled = [(0.0, gap, [start])], set[tuple[str, bool]]()
        while queue:
            length, may_jump, path = heapq.heappop(queue)
            if (here := path[-1]) == goal:
                return path
            if (here, may_jump) in settled:
                continue
            settled.add((here, may_jump))
            steps = [(point, 1.0, may_jump) for point in self._beside[here]]
            steps += ((point, price, False) for point, price in (self._gaps(here, start, goal) if may_jump else ()))
            for point, price, still in steps:
                further = length + price * self._span(here, point)
                if further <= reach and point not in path and not self._doubles_back(*path[-2:], point):
                    heapq.heappush(queue, (further, still, [*path, point]))
        return None

    def _gaps(self, here: str, start: str, goal: str) -> Iterator[tuple[str, float]]:
        """To a station that a section passes, or else straight on along the hop; with a price for each kilometre."""
        straight = [start, goal, *(p for p, detour in self._between(start, goal).items() if detour <= _STRAIGHT)]
        for points, price in (self._passed[here], _STRAIGHT), (straight if here in straight else [], _DETOUR):
            for point in points:
                key = section_key(here, point)
                if key not in self._length and key not in self._stated and self._span(*key) > _SHORTEST_GAP_KM:
                    yield point, price

    def _doubles_back(self, *way: str) -> bool:
        return len(way) == 3 and (way[2] in self._between(*way[:2]) or way[0] in self._between(*way[1:]))

    def _between(self, a: str, b: str) -> Mapping[str, float]:
        return self._map.between(a, b) if self._map else {}

    def _span(self, a: str, b: str) -> float:
        return self._length.get(section_key(a, b)) or (self._map.km(a, b) if self._map else inf)

    def _seen(self, path: Sequence[str]) -> bool:
        """Whether a train calls at both ends, and between those calls at a station of the path."""
        first, *inner, last = (self._calling[point] for point in path)
        ends = {route: first[route] + last[route] for route in first.keys() & last.keys()}
        return any(min(own) < i < max(own) for route, own in ends.items() for at in inner for i in at.get(route, ()))

    def _vouched(self, path: Sequence[str]) -> bool:
        """Whether gaps at its ends lie on the way, and gaps are the lesser part of it or leave it straight."""
        gaps, ends = [step for step in pairwise(path) if section_key(*step) not in self._minutes], (path[0], path[-1])
        if any(a in ends and b not in self._between(*ends) for gap in gaps for a, b in (gap, gap[::-1])):
            return False
        # One station in line says too little, unless a section runs that way.
        if len(path) == 3 and any(b not in (*self._beside[a], *self._passed[a]) for a, b in gaps):
            return False
        length = sum(self._span(*step) for step in pairwise(path))
        return 2 * sum(self._span(*gap) for gap in gaps) < length or length <= _STRAIGHT * self._span(*ends)

    def _plausible(self, path: Sequence[str]) -> bool:
        """Whether the hop's speed fits that of the path, as far as trains are timed on it."""
        steps, hop = [section_key(*step) for step in pairwise(path)], (path[0], path[-1])
        timed = [step for step in steps if step in self._minutes]
        if not timed or hop not in self._minutes:
            return True
        share = sum(self._span(*step) for step in timed) / sum(self._span(*step) for step in steps)
        runs, minutes = [self._minutes[step] for step in timed], share * self._minutes[hop]
        # A stopping train loses about a minute at each stop.
        return _FASTEST * sum(max(run - 1, run / 2) for run in runs) <= minutes <= _SLOWEST * sum(runs) + 5


def lines_under(
    draft: Draft, routes: Collection[Sequence[Stop]], resolution: float, assumptions: Assumptions, notify: Notify
) -> Lines:
    """With the sections that the user states. Positions that cannot be true are taken out of the draft."""
    drop_false_positions(draft, routes, resolution, notify)
    used = {stop.at: draft.points[stop.at] for route in routes for stop in route}
    instance = replace(draft.instance(), points=used)
    path = assumptions.infrastructure
    lines = Lines(used, routes, resolution, stated_sections(path, instance, assumptions.encoding) if path else None)
    if path:
        ways = (lines.path(a.at, b.at) for route in routes for a, b in pairwise(route))
        sections = {section_key(*step): Section(step) for way in ways for step in pairwise(way)}
        draft.parallel = parallel_sections(path, replace(instance, sections=sections), assumptions.encoding)
    if lines.guessed:
        middles = {hop: way[len(way) // 2] for hop, way in lines.guessed.items()}
        hops = (f"{instance.place(*hop)} (via {instance.place(middle)})" for hop, middle in middles.items())
        notify(
            f"Assumed from the map alone that these run past other stations: {some(hops, 4)}. "
            "A row for one in --infrastructure gives it a section of its own."
        )
    if own := some((instance.place(*hop) for hop in reversed(lines.doubtful)), _MOST_NAMED):
        notify(
            f"Assumed that these are lines of their own, though other stations lie near the way: {own}. "
            "Works there miss their trains, unless a row in --infrastructure has 'no' under 'direct'."
        )
    return lines


def lines_like(draft: Draft, routes: Collection[Sequence[Stop]], known: Instance) -> Lines:
    """With the sections of an instance, but where these routes call at more stations on the way. Times are in ticks."""
    drop_false_positions(draft, routes, draft.resolution, quiet)
    own = [service.route for service in (*known.services, *known.replaced)]
    steps = {section_key(a.at, b.at): (a, b) for route in own for a, b in pairwise(route)}
    hops = (hop for route in own for hop in pairwise(stop.at for stop in route if not stop.passing))
    stated = {section_key(*hop): False for hop in hops if hop[0] != hop[1]} | dict.fromkeys(steps)
    routes = [*routes, *steps.values()]
    used = {stop.at: draft.points.get(stop.at) or known.points[stop.at] for route in routes for stop in route}
    lines = Lines(used, routes, draft.resolution, stated)
    direct = {key: True for key in steps if len(path := lines.path(*key)) > 2 and known.points.keys() & path[1:-1]}
    return Lines(used, routes, draft.resolution, stated | direct) if direct else lines


def in_first_period(service: Service, period: int) -> Service:
    """The same train, so many periods earlier that it starts in the first."""
    return service.later(-Period(period).lap(service.route[0].dep or 0))
