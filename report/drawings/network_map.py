"""The network from above, with the works and the trains that they change."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from math import cos, radians
from operator import itemgetter

from markupsafe import Markup

from ttapc.model.instance import SectionKey, section_key
from ttapc.model.works import work_path, worked_sections
from ttapc.report.drawings import svg
from ttapc.report.drawings.svg import Box, Spot, stroke, swatch, tag
from ttapc.report.drawings.works import slow_marks, station_marks
from ttapc.report.summary import Summary

_WIDTH, _HEIGHT, _MARGIN = 520, 500, 30


def network_map(summary: Summary) -> Markup | None:
    """None where fewer than two points have coordinates."""
    instance, times = summary.instance, summary.solution.timetable.times
    placed = {p.id: (p.lon, p.lat) for p in instance.points.values() if p.lat is not None and p.lon is not None}
    if len(set(placed.values())) < 2:
        return None
    spots, height = _project(placed)
    thinned, retimed = set[SectionKey](), set[SectionKey]()
    for service in summary.changed:
        for i, (a, b) in enumerate(pairwise(service.route)):
            if (new := (times[service.id][i][1], times[service.id][i + 1][0])) != (a.dep, b.arr):
                (thinned if new[0] is None else retimed).add(section_key(a.at, b.at))
    worked = worked_sections(instance)
    layers = [
        ("as planned", instance.sections, svg.PLAN, 1.2),
        ("trains retimed", retimed, svg.PALETTE[6], 2.2),
        ("trains cancelled", thinned, svg.PALETTE[4], 2.8),
        ("slower", {key for keys, _ in slow_marks(instance) for key in keys}, svg.SLOWED, 10),
        ("fewer tracks", {key for key in worked if worked[key]}, svg.NARROWED, 6.5),
        ("closed", {key for key in worked if not worked[key]}, svg.CLOSED, 6.5),
    ]
    lines = [
        stroke(
            [[spots[a], spots[b]] for a, b in sorted(keys) if a in spots and b in spots],
            colour,
            width,
            stroke_linecap="round",
        )
        for _, keys, colour, width in layers
    ]
    named = [end for work in instance.works for end in itemgetter(0, -1)(work_path(instance, work))] + [
        turn.at for turn in summary.new_turnarounds
    ]
    named += sorted(spots, key=lambda point: (not instance.points[point].turning, -len(instance.neighbours[point])))[:8]
    labels = _labels(
        [(instance.place(point), spots[point]) for point in dict.fromkeys(named) if point in spots], height
    )
    samples = {name: swatch(colour, width) for name, keys, colour, width in layers if keys}
    for point, marks in station_marks(instance).items():
        for i, mark in enumerate(marks if point in spots else ()):
            lines.append(_ring(spots[point], 5 + 3 * i, mark.colour, class_="station-works"))
            samples[mark.kind] = _ring((11, 0), 5, mark.colour)
    legend, bottom = svg.legend(samples.items(), 10, _WIDTH, height + 6)
    return svg.canvas(_WIDTH, bottom, "Map of the network", *lines, *labels, *legend, class_="map")


def _ring(spot: Spot, radius: float, colour: str, **attributes: object) -> Markup:
    return tag("circle", cx=spot[0], cy=spot[1], r=radius, fill="none", stroke=colour, stroke_width=3, **attributes)


def _project(placed: Mapping[str, Spot]) -> tuple[dict[str, Spot], float]:
    """Also returns the height that the map needs."""
    (west, east), (south, north) = ((min(axis), max(axis)) for axis in zip(*placed.values(), strict=True))
    squeeze = max(cos(radians((south + north) / 2)), 0.05)
    scale = 1 / max((east - west) * squeeze / (_WIDTH - 2 * _MARGIN), (north - south) / (_HEIGHT - 2 * _MARGIN))
    left = (_WIDTH - (east - west) * squeeze * scale) / 2
    spots = {
        p: (left + (lon - west) * squeeze * scale, _MARGIN + (north - lat) * scale) for p, (lon, lat) in placed.items()
    }
    return spots, (north - south) * scale + 2 * _MARGIN


def _labels(names: Iterable[tuple[str, Spot]], height: float) -> Iterator[Markup]:
    """The first names get the best places, and one that finds no room is left out."""
    taken: list[Box] = []
    for name, (x, y) in names:
        width = svg.text_width(text := svg.shortened(name, 26), 10)
        dot = x - 3, y - 3, x + 3, y + 3
        for left, top in ((x + 6, y + 1), (x - 6 - width, y - 14), (x + 6, y - 14), (x - 6 - width, y + 1)):
            box = left, top, left + width, top + 13
            fits = left > 0 and left + width < _WIDTH and top + 13 < height
            if fits and not any(svg.overlap(box, other) or svg.overlap(dot, other) for other in taken):
                taken += [box, dot]
                yield tag("circle", cx=x, cy=y, r=2.6, fill="#fff", stroke=svg.INK, stroke_width=1.2)
                anchor, at = ("start", left) if left > x else ("end", left + width)
                yield svg.halo_text(text, x=at, y=top + 10, font_size=10, text_anchor=anchor)
                break
