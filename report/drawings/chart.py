"""Small line and scatter charts."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import ceil, floor, log10

from markupsafe import Markup

from ttapc.report.drawings import svg
from ttapc.report.drawings.svg import Spot, stroke, tag

SIZE = 520, 270
_LEFT, _TOP, _RIGHT = 68, 14, 22
_DASHES = (None, "6 3", "2 3")


def ticks(low: float, high: float, most: int = 6) -> list[float]:
    """Round numbers that span the range."""
    high = max(high, low + 1e-6)
    power = 10.0 ** floor(log10((high - low) / most))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if (high - low) / (power * factor) < most)
    return [round(i * step, 9) for i in range(floor(low / step), ceil(high / step - 1e-9) + 1)]


class _Axis:
    def __init__(self, values: Sequence[float], logarithmic: bool, start: float, end: float) -> None:
        self._logarithmic, self._start, self._end = logarithmic, start, end
        if logarithmic:
            low, high = floor(log10(min(values, default=1))), ceil(log10(max(values, default=1)))
            self.marks = [10.0**power for power in range(low, max(high, low + 1) + 1)]
        else:
            top = max(values, default=0) or 1
            self.marks = ticks(0, top, min(6, int(top) + 1) if all(isinstance(v, int) for v in values) else 6)

    def __call__(self, value: float) -> float:
        low, at, high = map(log10 if self._logarithmic else float, (self.marks[0], value, self.marks[-1]))
        return self._start + (self._end - self._start) * (at - low) / (high - low)


def chart(
    series: Mapping[str, Sequence[Spot]],
    x_label: str,
    y_label: str,
    kind: str = "steps",
    first_colour: int = 0,
    size: tuple[int, int] = SIZE,
    limit: float | None = None,
) -> Markup:
    """`kind` is steps; cactus, with a logarithmic y; or scatter, with both axes logarithmic and a diagonal.

    A `limit` is a line across, at that y.
    """
    width, height = size
    xs, ys = ([spot[side] for spots in series.values() for spot in spots] for side in (0, 1))
    if kind == "scatter":
        xs = ys = xs + ys
    x = _Axis(xs, kind == "scatter", _LEFT, width - _RIGHT)
    y = _Axis([*ys, limit] if limit else ys, kind != "steps", height, _TOP)
    drawn, lines, keys = list(_frame(x, y, x_label, y_label, width, height)), [], []
    if kind == "scatter":
        drawn.append(stroke([[(_LEFT, height), (width - _RIGHT, _TOP)]], svg.PLAN))
    if limit:
        drawn.append(stroke([[(_LEFT, y(limit)), (width - _RIGHT, y(limit))]], svg.FAINT, stroke_dasharray=_DASHES[1]))
        drawn.append(tag("text", f"limit: {limit:g} s", x=_LEFT + 5, y=y(limit) + 13, font_size=11, fill=svg.FAINT))
    for number, (name, values) in enumerate(series.items(), first_colour):
        colour, dash = (svg.PALETTE[number % len(svg.PALETTE)], _DASHES[number // len(svg.PALETTE) % len(_DASHES)])
        spots = [(x(a), y(b)) for a, b in values]
        corners = (corner for a, b in pairwise(spots) for corner in ((b[0], a[1]), b))
        line = [*spots[:1], *corners] if kind == "steps" else spots
        dots = [tag("circle", cx=a, cy=b, r=2.8, fill=colour) for a, b in spots]
        path = stroke([line], colour, 1.8, stroke_dasharray=dash) if spots and kind != "scatter" else ""
        lines.append(tag("g", tag("title", name), path, *dots))
        keys.append((svg.shortened(name, 64), svg.swatch(colour, stroke_dasharray=dash)))
    legend, bottom = svg.legend(keys if len(keys) > 1 else [], _LEFT, width, height + 56)
    drawn += reversed(lines) if kind == "cactus" else lines  # or the virtual best would hide the others
    return svg.canvas(width, bottom, f"{y_label} against {x_label}", *drawn, *legend, class_="chart")


def _frame(x: _Axis, y: _Axis, x_label: str, y_label: str, width: int, height: int) -> Iterator[Markup]:
    yield stroke([[(x(mark), _TOP), (x(mark), height)] for mark in x.marks], svg.GRID)
    yield stroke([[(_LEFT, y(mark)), (width - _RIGHT, y(mark))] for mark in y.marks], svg.GRID)
    small = {"font_size": 11, "fill": svg.FAINT}
    yield from (tag("text", f"{mark:g}", x=x(mark), y=height + 16, text_anchor="middle", **small) for mark in x.marks)
    yield from (tag("text", f"{mark:g}", x=_LEFT - 6, y=y(mark) + 4, text_anchor="end", **small) for mark in y.marks)
    yield tag("text", svg.shortened(x_label, 64), x=(_LEFT + width) / 2, y=height + 34, text_anchor="middle", **small)
    turned = f"translate(14 {(_TOP + height) / 2:.0f}) rotate(-90)"
    yield tag("text", svg.shortened(y_label, 40), transform=turned, text_anchor="middle", **small)
