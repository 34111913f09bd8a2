"""The turnarounds in a diagram: a bracket from each arrival to its departure, in a lane where it meets no other."""

from collections.abc import Collection, Mapping
from itertools import count
from typing import NamedTuple

from markupsafe import Markup

from ttapc.model.timetable import Turnaround
from ttapc.report.drawings.frame import Frame, series_of, steps_along
from ttapc.report.drawings.svg import stroke, tag
from ttapc.report.findings.summary import Summary

_FIRST_LANE, _LANE = 7, 6
_APART = 0.015  # of the period or hour; closer brackets in one lane would read as one


class Bracket(NamedTuple):
    """`depth` leads from the station's row to the lane, and is positive downwards."""

    turn: Turnaround
    arrival: int
    wait: int
    depth: float

    def draw(self, frame: Frame, colours: Mapping[str, str]) -> Markup:
        instance, (turn, arrival, wait, depth) = frame.instance, self
        row, colour = frame.rows[turn.at], colours[series_of(instance.by_id[turn.source])]
        spans = [(frame.x(arrival - lap), frame.x(arrival + wait - lap)) for lap in frame.laps(arrival, arrival + wait)]
        title = f"{turn.source} turns into {turn.target} at {instance.place(turn.at)} in {instance.span(wait)}"
        lines = [[(a, row), (a, row + depth), (b, row + depth), (b, row)] for a, b in spans]
        bracket = stroke(lines, colour, 1.3, stroke_linejoin="round")
        return tag("g", tag("title", title), bracket, class_="turn", data_service=turn.source, data_y=row)


def brackets(summary: Summary, rows: Mapping[str, float], series: Collection[str]) -> list[Bracket]:
    """`rows` is in the corridor's order. Short waits get the inner lanes, so that brackets nest."""
    time, placed = summary.instance.time, list[Bracket]()
    for turn in sorted(summary.solution.timetable.turnarounds, key=lambda turn: summary.wait(turn)[1]):
        if series_of(summary.instance.by_id[turn.source]) not in series or not (side := _side(summary, turn, rows)):
            continue
        (arrival, wait), margin = summary.wait(turn), _APART * summary.instance.cycle
        taken = [
            rows[other.turn.at] + other.depth - rows[turn.at]
            for other in placed
            if time.wait(arrival, other.arrival) <= wait + margin
            or time.wait(other.arrival, arrival) <= other.wait + margin
        ]
        lanes = (side * depth for depth in count(_FIRST_LANE, _LANE))
        depth = next(lane for lane in lanes if all(abs(lane - other) > _LANE - 1 for other in taken))
        placed.append(Bracket(turn, arrival, wait, depth))
    return placed


def _side(summary: Summary, turn: Turnaround, rows: Mapping[str, float]) -> int:
    """1 below the row and -1 above it, as the train was heading; 0 for a turnaround that the diagram leaves out."""
    corridor, service = tuple(rows), summary.instance.by_id[turn.source]
    if turn.at not in rows:
        return 0
    steps, index = steps_along(service, corridor), turn.source_index
    if index - 1 in steps:
        return 1 if rows[service.route[index - 1].at] < rows[turn.at] else -1
    # A train that now turns back before it enters the corridor explains the dashed line that does.
    if index in steps and turn in summary.new_turnarounds:
        onward = 1 if rows[service.route[index + 1].at] > rows[turn.at] else -1
        return -onward if turn.at in (corridor[0], corridor[-1]) else onward
    return 0
