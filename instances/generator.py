"""Made-up networks of any size, whose plans have no conflicts.

Lines hang together in a tree, and each is drawn from a seed of its own, so that a larger network
holds a smaller one unchanged. Trains keep to their line, as most do in a real network.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import cos, sin

from ttapc.model.checker import plan_conflicts
from ttapc.model.errors import InputError
from ttapc.model.instance import DEFAULT_COSTS, Instance, Point, Rules, Section, Service, Stop, Work, section_key

_RESOLUTION, _PERIOD = 0.1, 600
_STATIONS, _MAIN_EVERY = 21, 5
_ATTEMPTS = 300


def generate(lines: int = 20, sites: int = 1, seed: int = 0) -> Instance:
    """The first `sites` lines each get a single-track stretch."""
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
        works=tuple(work for piece in pieces[:sites] for work in piece.works),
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
    works = (Work((points[start].id, points[start + rng.choice((1, 2))].id), 1),)
    line = Instance("", _PERIOD, _RESOLUTION, Rules.default(_RESOLUTION), {p.id: p for p in points}, sections, ())
    middle = 2 * _MAIN_EVERY
    patterns = (
        ("X", points, 135),
        ("S", points[: middle + 1], 125),
        ("T", points[middle:], 125),
        ("G", points[_MAIN_EVERY:], 100),
    )
    for letter, path, speed in patterns:
        for _ in range(_ATTEMPTS):
            trial = replace(line, services=(*line.services, *_series(line, f"{letter}{number}", path, speed, rng)))
            if not plan_conflicts(trial):
                line = trial
                break
    return replace(line, works=works)


def _series(line: Instance, name: str, path: Sequence[Point], speed: int, rng: random.Random) -> Iterator[Service]:
    """G is an hourly freight train in one direction; X is an express, and the others stop everywhere, half-hourly."""
    if name.startswith("G"):
        route = _route(line, path, set(), speed, 10 * rng.randrange(60))
        yield Service(name, route, name, "freight", None, DEFAULT_COSTS["freight"])
        return
    stops = {point.id for point in path if point.turning or not name.startswith("X")}
    for letters, way in ("ac", path), ("bd", path[::-1]):
        start = 10 * rng.randrange(30)
        for half, letter in enumerate(letters):
            yield Service(
                f"{name}{letter}", _route(line, way, stops, speed, start + half * _PERIOD // 2), name, stock=name
            )


def _route(line: Instance, path: Sequence[Point], stops: set[str], speed: int, time: int) -> tuple[Stop, ...]:
    route = [Stop(path[0].id, None, time)]
    for a, b in pairwise(path):
        km = line.sections[section_key(a.id, b.id)].km or 0
        time += round(km / speed * _PERIOD) + 5 * (a.id in stops) + 4 * (b.id in stops)
        dwell = 0 if b.id not in stops else 20 if b.turning else 5
        route.append(Stop(b.id, time, None) if b is path[-1] else Stop(b.id, time, time + dwell, passing=not dwell))
        time += dwell
    return tuple(route)
