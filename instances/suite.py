"""A family of made-up conflicts for comparing MUS and MaxSAT solvers.

Each puts a few more trains into some minutes than the works leave room for. That is a pigeonhole argument, so the
conflict is certain, and its hardness grows with the trains and with the ticks in the window.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from ttapc.model.instance import Instance, Point, Rules, Section, Service, StationWork, Stop, Work, section_key

KINDS = "single-track", "station-tracks", "stock"
_HEADWAY = 3
# The trains, the window and the resolution, in minutes. Each kind takes every step in both encodings.
_STEPS = (
    *((5, 2, 0.1), (6, 3, 0.5), (7, 4, 1), (7, 4, 0.25), (8, 5, 0.5)),
    *((9, 5, 1), (9, 5, 0.25), (10, 6, 0.5), (11, 7, 1), (13, 8, 0.5)),
)
_WIDEST_FOR_STOCK = 2
MEMBERS = 2 * len(KINDS) * len(_STEPS)


class Member(NamedTuple):
    name: str
    kind: str
    trains: int
    window: float
    resolution: float
    encoding: str
    instance: Instance


def suite(seed: int = 0) -> Iterator[Member]:
    for kind in KINDS:
        for step, (trains, window, resolution) in enumerate(_STEPS):
            window = min(window, _WIDEST_FOR_STOCK) if kind == "stock" else window
            for encoding in "shift", "clock":
                name = f"{kind}-{step + 1:02}-{encoding}"
                line = _Line(name, window, resolution, random.Random(f"{seed} {name}"))
                make = {"single-track": _single_track, "station-tracks": _station, "stock": _stock}[kind]
                instance = make(line, trains)
                yield Member(name, kind, len(instance.services), window, resolution, encoding, instance)


def suite_study() -> str:
    return Path(__file__).with_name("suite-study.yaml").read_text(encoding="utf-8")


class _Line:
    """Points in a row. The works lie at the `middle` one, and from there to the next. Times are ticks."""

    def __init__(self, name: str, window: float, resolution: float, rng: random.Random) -> None:
        self.name, self.resolution, self.rng = name, resolution, rng
        self.minute, self.window = round(1 / resolution), round(window / resolution)
        self.middle = rng.randint(1, 3)
        self.points = [f"P{number}" for number in range(self.middle + 2 + rng.randint(1, 3))]
        self.runs = [self.minute * rng.randint(3, 7) for _ in self.points[1:]]
        self.runs[self.middle] = 2 * self.minute
        self.start = self.minute * rng.randrange(60)

    def spread(self, trains: int, span: int) -> list[int]:
        """Evenly over the span."""
        return [number * span // (trains - 1) for number in range(trains)]

    def train(self, number: int, up: bool, at: int, leaves: int, dwell: int, stock: str | None = None) -> Service:
        """It leaves the point `at` at this time, after this dwell."""
        order = list(range(len(self.points)))[:: 1 if up else -1]
        times, clock = [], 0
        for before, point in pairwise([order[0], *order]):
            arrives = clock + (self.runs[min(before, point)] if before != point else 0)
            times.append((arrives, clock := arrives + (dwell if point == at else self.minute)))
        later = self.start + leaves - times[order.index(at)][1]
        later = (later + times[0][1]) % (60 * self.minute) - times[0][1]
        route = [Stop(self.points[p], arr + later, dep + later) for p, (arr, dep) in zip(order, times, strict=True)]
        route[order.index(at)] = route[order.index(at)]._replace(min_dwell=dwell)
        route[0] = route[0]._replace(arr=None, open=bool(stock))
        route[-1] = route[-1]._replace(dep=None, open=bool(stock))
        return Service(f"{'U' if up else 'D'}{number + 1}", tuple(route), "U" if up else "D", stock=stock)

    def instance(self, services: Sequence[Service], work: Work | StationWork, **middle: Any) -> Instance:
        points = {point: Point(point, **(middle if n == self.middle else {})) for n, point in enumerate(self.points)}
        sections = {section_key(*step): Section(step) for step in pairwise(self.points)}
        rules = replace(Rules.default(self.resolution), max_deviation=self.window)
        name = f"Made-up conflict {self.name}"
        period = 60 * self.minute
        return Instance(name, period, self.resolution, rules, points, sections, tuple(services), works=(work,))

    def span(self, trains: int) -> int:
        """One tick too little for trains that must follow each other by a headway, however they use the window."""
        return (trains - 1) * _HEADWAY * self.minute - 2 * self.window - 1


def _single_track(line: _Line, trains: int) -> Instance:
    """Its run and the crossing time take as long as a headway."""
    entries = enumerate(line.spread(trains, line.span(trains)))
    services = [line.train(n, n % 2 == 0, line.middle + n % 2, time, line.minute) for n, time in entries]
    return line.instance(services, Work((line.points[line.middle], line.points[line.middle + 1]), 1))


def _station(line: _Line, trains: int) -> Instance:
    """One track is left, and a stop and the clearance take as long as a headway."""
    departures = enumerate(line.spread(trains, line.span(trains)))
    services = [line.train(n, n % 2 == 0, line.middle, time, 2 * line.minute) for n, time in departures]
    return line.instance(services, StationWork(line.points[line.middle], 1), tracks=4)


def _stock(line: _Line, trains: int) -> Instance:
    """The line is closed beyond the middle, so trains turn there.

    In one half of the hour, a set more arrives than trains leave. No set may stand until the other half.
    """
    minute, services = line.minute, list[Service]()
    for half in 0, 1:
        for up, count, first in (True, trains - half, 1), (False, trains - 1 + half, trains + 4):
            times = ((30 * half + first + number) * minute for number in range(count))
            services += [
                line.train(len(services) + n, up, line.middle, time, minute, "S") for n, time in enumerate(times)
            ]
    closure = Work((line.points[line.middle], line.points[-1]), 0)
    instance = line.instance(services, closure, turning=True, max_turn=(2 * trains + 3) * minute)
    return replace(instance, rules=replace(instance.rules, headway=minute))
