"""What works cost, against the time at which they start."""

from collections.abc import Iterator, Mapping, Sequence
from math import ceil, inf
from typing import NamedTuple

from markupsafe import Markup

from ttapc.model.time import Window
from ttapc.report.drawings import svg
from ttapc.report.drawings.chart import ticks
from ttapc.report.drawings.svg import stroke, tag

_WIDTH, _LEFT, _RIGHT, _TOP, _BASE = 1040, 72, 1016, 24, 330
_FREE = "#e6f5f0"
_MOST_HOURS = 14


class Dot(NamedTuple):
    """It starts at this minute. The best timetable found has the `value`, and none is below the `floor`."""

    start: int
    value: float
    floor: float
    title: str
    link: str
    best: bool = False


def cost_by_start(lines: Mapping[str, Sequence[Dot]], what: str, free: Window | None) -> Markup:
    """A line for each length, of which the first was asked for. In the `free` time the works cost nothing."""
    dots = [dot for line in lines.values() for dot in line]
    first, last = min(dot.start for dot in dots) // 60, max(ceil(dot.start / 60) for dot in dots)
    last = max(last, first + 1)
    marks = ticks(0, max((dot.value for dot in dots if dot.value < inf), default=0) or 1)

    def x(minute: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (min(max(minute / 60, first), last) - first) / (last - first)

    def y(value: float) -> float:
        return _BASE - (_BASE - _TOP) * min(value / marks[-1], 1)

    def drawn(line: Sequence[Dot], colour: str, asked: bool) -> Iterator[Markup]:
        solved, dash = [dot for dot in line if dot.value < inf], None if asked else "2 4"
        yield stroke(
            [[(x(dot.start), y(dot.value)) for dot in solved]] if solved else [], colour, 1.8, stroke_dasharray=dash
        )
        yield stroke(
            [[(x(dot.start), y(end)) for end in (dot.floor, dot.value)] for dot in solved if dot.floor],
            colour,
            4,
            opacity=0.25,
        )
        yield from (_dot(dot, x(dot.start), y(dot.value), colour) for dot in line)

    hours, small = range(first, last + 1, ceil((last - first) / _MOST_HOURS)), {"font_size": 11, "fill": svg.FAINT}
    frame = [
        stroke([[(x(60 * hour), _TOP), (x(60 * hour), _BASE)] for hour in hours], svg.GRID),
        stroke([[(_LEFT, y(mark)), (_RIGHT, y(mark))] for mark in marks], svg.GRID),
        *(tag("text", f"{hour:02}:00", x=x(60 * hour), y=_BASE + 20, text_anchor="middle", **small) for hour in hours),
        *(tag("text", f"{mark:,.10g}", x=_LEFT - 12, y=y(mark) + 4, text_anchor="end", **small) for mark in marks),
        tag("text", what, x=_LEFT - 12, y=12, **small),
        tag("text", "start", x=_RIGHT, y=_BASE + 36, text_anchor="end", **small),
    ]
    colours = dict(zip(lines, svg.PALETTE, strict=False))
    samples = [(name, svg.swatch(colours[name], stroke_dasharray="2 4" if n else None)) for n, name in enumerate(lines)]
    if any(dot.floor < dot.value < inf for dot in dots):
        samples.append(("not proved; the stem goes down to the bound", _ring(11, 0, svg.FAINT, "#fff")))
    if any(dot.value == inf for dot in dots):
        samples.append(("no timetable", svg.diamond(11, 0, svg.CLOSED)))
    if free and x(free[0]) < x(free[1]):
        frame.insert(
            0, tag("rect", x=x(free[0]), y=_TOP, width=x(free[1]) - x(free[0]), height=_BASE - _TOP, fill=_FREE)
        )
        samples.append(("the longest window that costs nothing", svg.patch(_FREE)))
    curves = [own for n, name in reversed(list(enumerate(lines))) for own in drawn(lines[name], colours[name], not n)]
    key, bottom = svg.legend(samples, _LEFT, _WIDTH, _BASE + 52)
    return svg.canvas(_WIDTH, bottom, f"The {what} against start and length", *frame, *curves, *key, role="group")


def _dot(dot: Dot, x: float, y: float, colour: str) -> Markup:
    proved = dot.floor >= dot.value
    mark = svg.diamond(x, y, svg.CLOSED) if dot.value == inf else _ring(x, y, colour, colour if proved else "#fff")
    label = svg.halo_text("best", x=x, y=y - 14, text_anchor="middle", font_weight=600) if dot.best else ""
    reach = tag("circle", cx=x, cy=y, r=9, fill="transparent", stroke=svg.INK if dot.best else None)
    return tag("a", tag("title", dot.title), mark, reach, label, href=dot.link or None)


def _ring(x: float, y: float, colour: str, fill: str) -> Markup:
    return tag("circle", cx=x, cy=y, r=4, fill=fill, stroke=colour, stroke_width=1.8)
