"""Made-up networks of any size, whose plans have no conflicts.

Lines hang together in a tree, and each is drawn from a seed of its own, so that a larger network
holds a smaller one unchanged. Trains keep to their line, as most do in a real network.
"""

import random
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import cos, sin

from ttapc.model.checker import plan_conflicts
from ttapc.model.errors import InputError
from ttapc.model.instance import (
    DEFAULT_COSTS,
    Instance,
    Point,
    Rules,
    Section,
    Service,
    StationWork,
    Stop,
    Work,
    section_key,
)

_RESOLUTION, _PERIOD = 0.1, 600
_STATIONS, _MAIN_EVERY = 21, 5


def generate(lines: int = 20, sites: int = 1, seed: int = 0, varied: bool = False) -> Instance:
    """The first `sites` lines each get a single-track stretch; or, if `varied`, each kind of works in turn."""
    if not 0 <= sites <= lines:
        raise InputError(f"{lines} lines have room for at most {lines} sites of works")
    hubs = [Point("H0", "Hub 0", 50.0, 10.0, turning=True)]
    pieces = []
    for number in range(1, lines + 1):
        pieces.append(_line(number, hubs[(number - 1) // 2], random.Random(f"{seed} {number}")))
        hubs.append(pieces[-1].points[f"H{number}"])
    return Instance(
        f"Made-up network of {lines} lines",
        _PERIOD,
        _RESOLUTION,
        Rules.default(_RESOLUTION),
        {key: point for piece in pieces for key, point in piece.points.items()},
        {key: section for piece in pieces for key, section in piece.sections.items()},
        tuple(service for piece in pieces for service in piece.services),
        works=tuple(piece.works[n % len(piece.works) if varied else -1] for n, piece in enumerate(pieces[:sites])),
    )


def _line(number: int, hub: Point, rng: random.Random) -> Instance:
    heading, points, sections = rng.uniform(0, 6.283), [hub], {}
    for i in range(1, _STATIONS):
        km, last = round(rng.uniform(3, 8), 1), i == _STATIONS - 1
        heading += rng.uniform(-0.2, 0.2)
        lat, lon = ((points[-1].lat or 0) + km * sin(heading) / 111, (points[-1].lon or 0) + km * cos(heading) / 71)
        key, name = (f"H{number}", f"Hub {number}") if last else (f"L{number}s{i}", f"Line {number} stop {i}")
        points.append(Point(key, name, round(lat, 4), round(lon, 4), turning=i % _MAIN_EVERY == 0))
        sections[section_key(points[-2].id, key)] = Section((points[-2].id, key), km=km)
    start = rng.randrange(_MAIN_EVERY + 1, 3 * _MAIN_EVERY - 2)
    works = _works([point.id for point in points], start, start + rng.choice((2, 3)))
    line = Instance("", _PERIOD, _RESOLUTION, Rules.default(_RESOLUTION), {p.id: p for p in points}, sections, ())
    middle = 2 * _MAIN_EVERY
    patterns = (
        ("X", points, 135),
        ("S", points[: middle + 1], 125),
        ("T", points[middle:], 125),
        ("G", points[_MAIN_EVERY:], 100),
    )
    services: list[Service] = []
    for letter, path, speed in patterns:
        ways = [_fitted(line, services, f"{letter}{number}", path[::step], step, speed, rng) for step in (1, -1)]
        # Freight runs one way, so that no site can leave two trains that may not be cancelled face to face.
        services += ways[0] if letter == "G" else [*ways[0], *ways[1]] if all(ways) else []
    return replace(line, services=tuple(services), works=works)


def _works(points: Sequence[str], start: int, end: int) -> tuple[Work | StationWork, ...]:
    """One of each kind, single track last. All leave the freight train a way through."""
    stretch = points[start], points[end]
    return (
        Work(stretch, None, speed=80),
        StationWork(points[2 * _MAIN_EVERY], tracks=2),
        StationWork(points[_MAIN_EVERY + 1], stop=False),
        Work(stretch, None, extra_run=round(3 / _RESOLUTION)),
        StationWork(points[_MAIN_EVERY - 2], tracks=0),
        Work(stretch, 1),
    )


def _fitted(
    line: Instance,
    others: Sequence[Service],
    name: str,
    path: Sequence[Point],
    step: int,
    speed: int,
    rng: random.Random,
) -> list[Service]:
    """One direction of a series, at a minute that fits; none if no minute does.

    G is an hourly freight train. X is an express and the others stop everywhere, all half-hourly,
    which always leaves them a turnaround.
    """
    freight = name.startswith("G")
    stops = {point.id for point in path if not freight and (point.turning or not name.startswith("X"))}
    steps = set(pairwise(point.id for point in path))
    ahead = [replace(s, stock=None) for s in others if not steps.isdisjoint(pairwise(stop.at for stop in s.route))]
    kind = "freight" if freight else "passenger"
    for start in rng.sample(range(0, _PERIOD // 2, 10), 30):
        starts = zip("ac" if step > 0 else "bd", (start,) if freight else (start, start + _PERIOD // 2), strict=False)
        trains = [
            Service(name + c, _route(line, path, stops, speed, t), name, kind, None, DEFAULT_COSTS[kind])
            for c, t in starts
        ]
        if not plan_conflicts(replace(line, services=(*ahead, trains[0]))):
            return [replace(train, stock=None if freight else name) for train in trains]
    return []


def _route(line: Instance, path: Sequence[Point], stops: set[str], speed: int, time: int) -> tuple[Stop, ...]:
    route = [Stop(path[0].id, None, time)]
    for a, b in pairwise(path):
        km = line.sections[section_key(a.id, b.id)].km or 0
        starting, braking = 5 if a.id in stops else 0, 4 if b.id in stops else 0
        time += starting + round(km / speed * _PERIOD) + braking
        dwell = 0 if b.id not in stops else 20 if b.turning else 5
        route.append(Stop(b.id, time, None) if b is path[-1] else Stop(b.id, time, time + dwell, passing=not dwell))
        time += dwell
    return tuple(route)
