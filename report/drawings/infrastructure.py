"""What a map shows of the infrastructure: tracks, turning points, depots, and what a planner has corrected."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from math import dist

from markupsafe import Markup

from ttapc.model.instance import Instance, SectionKey
from ttapc.model.names import plural
from ttapc.report.drawings import svg
from ttapc.report.drawings.svg import Spot, tag

Corrected = Collection[str | SectionKey]
"""Points and sections."""
Layer = tuple[str, Collection[SectionKey], str, float]
"""Its name in the legend, its sections, and their colour and width."""

LINE, _CORRECTED = "#aab2bb", "#f7e463"
_BESIDE = (-19, 15), (19, -15), (19, 15), (-19, -15), (0, 22), (0, -22), (-24, 0), (24, 0)
_SHED = 22  # the room that one takes


def track_layers(instance: Instance, corrected: Corrected, few: bool) -> list[Layer]:
    scale, by_tracks = 1 if few else 0.6, defaultdict[int, list[SectionKey]](list)
    for key, section in instance.sections.items():
        by_tracks[min(section.tracks, 3)].append(key)
    return [
        ("corrected", [key for key in instance.sections if key in corrected], _CORRECTED, 12 * scale),
        ("1 track", by_tracks[1], LINE, 1.2 * scale),
        ("2 tracks", by_tracks[2], LINE, 3 * scale),
        ("more tracks", by_tracks[3], "#7d8793", 5 * scale),
    ]


def shed_spots(instance: Instance, spots: Mapping[str, Spot]) -> dict[str, Spot]:
    """Each depot is drawn on the side of its point that has most room."""
    found = dict[str, Spot]()
    for point in dict.fromkeys(depot.at for depot in instance.depots):
        (x, y), taken = spots[point], [*(spots[other] for other in spots if other != point), *found.values()]
        room = {(x + dx, y + dy): min((dist((x + dx, y + dy), own) for own in taken), default=0) for dx, dy in _BESIDE}
        found[point] = max(room, key=lambda spot: min(room[spot], _SHED))
    return found


def point_marks(
    instance: Instance, corrected: Corrected, spots: Mapping[str, Spot], sheds: Mapping[str, Spot], few: bool
) -> tuple[list[Markup], dict[str, Markup]]:
    """With their samples for the legend."""
    drawn, samples = list[Markup](), dict[str, Markup]()
    for point, (x, y) in spots.items():
        marks, sets = list[Markup](), [depot.sets for depot in instance.depots if depot.at == point]
        if point in corrected:
            marks.append(tag("circle", cx=x, cy=y, r=10, fill=_CORRECTED, fill_opacity=0.8))
            samples["corrected"] = svg.swatch(_CORRECTED, 12)
        if instance.points[point].turning:
            marks.append(_turning(x, y, 5.5 if few else 3))
            samples["trains can turn"] = _turning(11, 0, 5.5)
        if sets:
            marks = [svg.stroke([[(x, y), sheds[point]]], svg.PALETTE[4], 1), *marks, _depot(*sheds[point], sum(sets))]
            samples["a depot, with its sets"] = _depot(11, 0, 3)
        shed = svg.numbers((sheds[point][0] - x, sheds[point][1] - y)) if sets else None
        drawn += [tag("g", *marks, class_="station-facts", data_x=x, data_y=y, data_shed=shed)] if marks else []
    return drawn, samples


def point_facts(instance: Instance, point: str, corrected: Corrected) -> list[str]:
    own, facts = instance.points[point], []
    if own.tracks is not None:
        facts.append(plural(own.tracks, "track") + _guess(own.assumed.get("tracks") == own.tracks))
    if own.turning:
        facts.append("trains can turn" + _guess(bool(own.assumed.get("turning"))))
    for depot in (depot for depot in instance.depots if depot.at == point):
        facts.append(f"a depot with {plural(depot.sets, 'set')} of {depot.stock}" + _guess(bool(depot.assumed)))
    return [*facts, *(["corrected"] if point in corrected else [])]


def section_facts(instance: Instance, key: SectionKey, corrected: Corrected) -> list[str]:
    own = instance.sections[key]
    tracks = plural(own.tracks, "track") + _guess(own.assumed.get("tracks") == own.tracks)
    return [tracks, *(["corrected"] if key in corrected else [])]


def _guess(assumed: bool) -> str:
    return " (assumed)" if assumed else ""


def _turning(x: float, y: float, half: float) -> Markup:
    return tag("rect", x=x - half, y=y - half, width=2 * half, height=2 * half, fill="#fff", stroke=svg.INK)


def _depot(x: float, y: float, sets: int) -> Markup:
    shed = tag("path", d=f"M{x - 9:.1f} {y + 7:.1f}v-11l9 -5l9 5v11z", fill=svg.PALETTE[4])
    return tag("g", shed, tag("text", sets, x=x, y=y + 4.5, text_anchor="middle", font_size=10, fill="#fff"))
