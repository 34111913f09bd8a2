"""The network from above, with the works and the trains that they change."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from math import dist, sqrt

from markupsafe import Markup

from ttapc.model.instance import Instance, SectionKey, section_key
from ttapc.model.words.tolls import hours
from ttapc.model.works import work_path, worked_sections
from ttapc.report.drawings import svg
from ttapc.report.drawings.infrastructure import (
    LINE,
    Corrected,
    Layer,
    point_facts,
    point_marks,
    section_facts,
    shed_spots,
    track_layers,
)
from ttapc.report.drawings.positions import has_geography, positions
from ttapc.report.drawings.svg import Box, Spot, stroke, swatch, tag
from ttapc.report.drawings.works import slow_marks, station_marks
from ttapc.report.findings.summary import Summary

_WIDTH, _HEIGHT, _LEAST_HEIGHT, _MARGIN, _FONT = 640, 600, 150, 44, 11
_NEAR = 50  # at this distance from the works, a station counts for half its size
_FEW_POINTS, _MOST_LABELS = 40, 30
_LARGEST_LOSS = 16  # a radius
_PLACES = (0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, 1), (1, 1), (-1, -1)
"""Where a name may stand beside its point. labels.js has the same, in the same order."""


def instance_map(instance: Instance, corrected: Corrected | None = None) -> Markup:
    """The whole network and its works. A point has `data-point`, and a section `data-from` and `data-to`.

    Given what was `corrected`, even if that is nothing, it also shows tracks, turning points and depots.
    """
    return _map(instance, corrected)


def network_map(summary: Summary, corrected: Corrected | None = None) -> Markup:
    """As `instance_map`, with what the solution changes. In a page, it opens on the works."""
    times, thinned, retimed = summary.solution.timetable.times, set[SectionKey](), set[SectionKey]()
    for service in summary.changed:
        for i, (a, b) in enumerate(pairwise(service.route)):
            if (new := (times[service.id][i][1], times[service.id][i + 1][0])) != (a.dep, b.arr):
                (thinned if new[0] is None else retimed).add(section_key(a.at, b.at))
    lost = summary.journeys.by_station if summary.journeys else None
    return _map(summary.instance, corrected, (retimed, thinned), [turn.at for turn in summary.new_turnarounds], lost)


def _map(
    instance: Instance,
    corrected: Corrected | None,
    changes: tuple[Collection[SectionKey], Collection[SectionKey]] | None = None,
    turning: Sequence[str] = (),
    lost: Mapping[str, float] | None = None,
) -> Markup:
    spots, height = _fitted(positions(instance))
    worked, (retimed, thinned) = worked_sections(instance), changes or ((), ())
    few = len(spots) <= _FEW_POINTS
    plain = [("as planned" if changes else "line", instance.sections, LINE, 2.2 if few else 1.3)]
    layers: list[Layer] = [
        *(plain if corrected is None else track_layers(instance, corrected, few)),
        ("slower", {key for keys, _ in slow_marks(instance) for key in keys}, svg.SLOWED, 10),
        ("trains retimed", retimed, svg.PALETTE[6], 2.4),
        ("trains cancelled", thinned, svg.PALETTE[4], 2.8),
        ("fewer tracks", {key for key in worked if worked[key]}, svg.NARROWED, 6.5),
        ("closed", {key for key in worked if not worked[key]}, svg.CLOSED, 6.5),
    ]
    lines = [
        stroke([[spots[a], spots[b]] for a, b in sorted(keys)], colour, width, stroke_linecap="round")
        for _, keys, colour, width in layers
        if keys
    ]
    samples = {name: swatch(colour, width) for name, keys, colour, width in layers if keys}
    rings, most, lost = [], max(lost.values()) if lost else 0, lost or {}
    for point, minutes in lost.items():
        (x, y), radius = spots[point], _LARGEST_LOSS * sqrt(minutes / most)
        if radius > 1.5:
            rings.append(_disc((x, y), radius, class_="station-loss", data_x=x, data_y=y))
        samples[f"passenger-hours lost by those who start there, up to {hours(most)}"] = _disc((11, 0), 6)
    for point, own in station_marks(instance).items():
        for i, mark in enumerate(own):
            x, y = spots[point]
            rings.append(_ring((x, y), 6 + 3 * i, mark.colour, class_="station-works", data_x=x, data_y=y))
            samples[mark.kind] = _ring((11, 0), 5, mark.colour)
    sheds = {} if corrected is None else shed_spots(instance, spots)
    if corrected is not None:
        marks, legend_marks = point_marks(instance, corrected, spots, sheds, few)
        rings, samples = [*rings, *marks], samples | legend_marks
    paths = [work_path(instance, work) for work in instance.works]
    leading, ranked = _ranked(instance, spots, paths, [*turning, *(sheds if few else ())])
    sites = {point for path in paths for point in path}
    in_view = [spots[point] for point in (*ranked[: len(paths)], *turning, *sites)]
    focus = _bounds(in_view) if changes and paths and not few else None
    grips = tag(
        "g",
        *_sections(instance, spots, sites, corrected),
        stroke="transparent",
        stroke_width=10,
        pointer_events="stroke",
    )
    about = {p: [f"{hours(lost[p])} passenger-hours lost"] if lost.get(p) else [] for p in spots}
    about = {p: own if corrected is None else [*point_facts(instance, p, corrected), *own] for p, own in about.items()}
    points = (_point(instance, p, spots, few, p in leading, p in sites, about[p]) for p in ranked[::-1])
    legend, bottom = svg.legend(samples.items() if len(samples) > 1 else (), 10, _WIDTH, height + 14)
    return svg.canvas(
        _WIDTH,
        bottom,
        "Map of the network" if has_geography(instance) else "Schematic map of the network",
        svg.plot(tag("g", *lines), grips, *rings, *points),
        svg.labels(*_labels(instance, spots, ranked, set(ranked if few else leading), sites, height)),
        tag("g", *legend, class_="legend"),
        class_="map",
        data_focus=focus and svg.numbers(focus),
        **svg.zoomable("map", (0, 0, _WIDTH, height)),
    )


def _ring(spot: Spot, radius: float, colour: str, **attributes: object) -> Markup:
    return tag("circle", cx=spot[0], cy=spot[1], r=radius, fill="none", stroke=colour, stroke_width=3, **attributes)


def _disc(spot: Spot, radius: float, **attributes: object) -> Markup:
    return tag("circle", cx=spot[0], cy=spot[1], r=radius, fill=svg.PALETTE[7], fill_opacity=0.3, **attributes)


def _bounds(spots: Collection[Spot]) -> Box:
    xs, ys = zip(*spots or [(0, 0)], strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _fitted(spots: Mapping[str, Spot]) -> tuple[dict[str, Spot], float]:
    """Also returns the height that the map needs."""
    left, top, right, bottom = _bounds(spots.values())
    scale = 1 / (max((right - left) / (_WIDTH - 2 * _MARGIN), (bottom - top) / (_HEIGHT - 2 * _MARGIN)) or 1)
    height = max((bottom - top) * scale + 2 * _MARGIN, _LEAST_HEIGHT)
    dx, dy = (_WIDTH - (left + right) * scale) / 2, (height - (top + bottom) * scale) / 2
    # Rounded as the lines are, so that they still meet their stations when zoomed.
    return {point: (round(x * scale + dx, 1), round(y * scale + dy, 1)) for point, (x, y) in spots.items()}, height


def _ranked(
    instance: Instance, spots: Mapping[str, Spot], paths: Sequence[Sequence[str]], turning: Sequence[str]
) -> tuple[list[str], list[str]]:
    """The points that tell where the works are, and all points in the order in which they get a name."""
    size = Counter(stop.at for service in instance.services for stop in service.route if not stop.passing)
    # Every train on a busy line calls at some halts; they start and end at the stations that people know.
    size.update(stop.at for service in instance.services for stop in (service.route[0], service.route[-1]))

    def largest_near(ends: Sequence[str]) -> list[str]:
        away = {point: min(dist(spots[point], spots[end]) for end in ends) for point in size}
        return sorted(size, key=lambda point: -size[point] / (1 + (away[point] / _NEAR) ** 2))[:3]

    ends = [(path[0], path[-1]) for path in paths]
    near = [largest_near(pair) for pair in ends]
    groups = *(own[:1] for own in near), *ends, turning, *near
    leading = list(dict.fromkeys(point for group in groups for point in group))
    by_size = sorted(spots, key=lambda point: (-size[point], -len(instance.neighbours[point])))
    return leading, list(dict.fromkeys([*leading, *by_size]))


def _sections(
    instance: Instance, spots: Mapping[str, Spot], sites: Collection[str], corrected: Corrected | None
) -> Iterator[Markup]:
    """Unseen, and wide enough to point at."""
    for a, b in (section.between for section in instance.sections.values()):
        facts = [] if corrected is None else section_facts(instance, section_key(a, b), corrected)
        title, line = tag("title", "\n".join([instance.place(a, b), *facts])), svg.path_data([[spots[a], spots[b]]])
        classes = "section worked" if a in sites and b in sites else "section"
        yield tag("path", title, d=line, class_=classes, data_from=a, data_to=b)


def _point(
    instance: Instance,
    point: str,
    spots: Mapping[str, Spot],
    few: bool,
    leading: bool,
    worked: bool,
    about: Sequence[str],
) -> Markup:
    """The unseen stroke is there to point at."""
    x, y = spots[point]
    return tag(
        "circle",
        tag("title", "\n".join([instance.place(point), *about])),
        cx=x,
        cy=y,
        r=2.4 if few else 1.4,
        fill=svg.FAINT,
        stroke="transparent",
        stroke_width=14 if few else 8,
        class_="point" + (" leading" if few or leading else "") + (" worked" if worked else ""),
        data_point=point,
        data_x=x,
        data_y=y,
        data_places="".join(map(str, _clearest(instance, point, spots))),
    )


def _clearest(instance: Instance, point: str, spots: Mapping[str, Spot]) -> list[int]:
    """The numbers of the `_PLACES`, first those that the point's own sections do not run through."""
    (x, y), crossed = spots[point], [0] * len(_PLACES)
    for other in instance.neighbours[point]:
        length = dist(spots[other], (x, y)) or 1
        dx, dy = (spots[other][0] - x) / length, (spots[other][1] - y) / length
        for i, (left, top, right, bottom) in enumerate(_TYPICAL):
            crossed[i] += sum(left < dx * far < right and top < dy * far < bottom for far in (9, 16, 30))
    return sorted(range(len(_PLACES)), key=crossed.__getitem__)


def _label_box(spot: Spot, place: tuple[int, int], width: float) -> Box:
    across, down = place
    left = spot[0] + across * (width / 2 + (6 if down else 8)) - width / 2
    top = spot[1] + down * (10 if across else 14) - 6.5
    return left, top, left + width, top + 13


_TYPICAL = [_label_box((0, 0), place, 80) for place in _PLACES]


def _labels(
    instance: Instance,
    spots: Mapping[str, Spot],
    ranked: Sequence[str],
    leading: Collection[str],
    sites: Collection[str],
    height: float,
) -> Iterator[Markup]:
    """The first names get the best places, and one that finds no room is left out."""
    taken: list[Box] = [(x - 3, y - 3, x + 3, y + 3) for x, y in map(spots.__getitem__, {*sites, *leading})]
    for point in ranked[: max(_MOST_LABELS, len(leading))]:
        (x, y), air = spots[point], 0 if point in leading else 8
        width = svg.text_width(text := svg.shortened(instance.place(point), 26), _FONT)
        for number in _clearest(instance, point, spots):
            left, top, right, bottom = box = _label_box((x, y), _PLACES[number], width)
            aired = left - air, top - air, right + air, bottom + air
            fits = left > 0 and right < _WIDTH and top > 0 and bottom < height
            if fits and not any(svg.overlap(aired, other) for other in taken):
                taken += [box, (x - 3, y - 3, x + 3, y + 3)]
                yield tag("circle", cx=x, cy=y, r=3, fill="#fff", stroke=svg.INK, stroke_width=1.3)
                side = 1 - _PLACES[number][0]  # the width is a guess, so the end beside the point is anchored
                x, anchor = ((left, "start"), (left + width / 2, "middle"), (right, "end"))[side]
                yield svg.halo_text(text, x=x, y=top + 10, font_size=_FONT, text_anchor=anchor)
                break
