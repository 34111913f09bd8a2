"""Where a time and a station lie in a time-space diagram."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ttapc.model.instance import Service
from ttapc.report.drawings.axis import Minutes
from ttapc.report.drawings.corridor import Corridor
from ttapc.report.drawings.svg import Spot

EMPTY_RUN = "empty run"
Line = list[tuple[int, str]]
"""Times, in ticks, and points."""


@dataclass(frozen=True)
class Frame(Minutes):
    top: float
    bottom: float
    rows: Mapping[str, float]

    def laps(self, first: int, last: int) -> range:
        """The shifts, by whole periods, that bring some of these times into view."""
        time = self.instance.time
        return time.laps(time.lap(first), last)[:101] if time.wraps else range(1)

    def wrapped(self, lines: Sequence[Line]) -> list[list[Spot]]:
        return [
            [(self.x(time - lap), self.rows[point]) for time, point in line]
            for line in lines
            for lap in self.laps(line[0][0], line[-1][0])
        ]


def series_of(service: Service) -> str:
    """What its colour stands for."""
    if service.extra and service.kind == "deadhead":
        return EMPTY_RUN
    return service.series or (service.id if service.kind == "passenger" else service.kind)


def steps_along(service: Service, corridor: Corridor) -> list[int]:
    """The route positions from which the service runs along the corridor."""
    place = {point: i for i, point in enumerate(corridor)}
    return [
        i for i, (a, b) in enumerate(pairwise(service.route)) if abs(place.get(a.at, -9) - place.get(b.at, -5)) == 1
    ]
