"""How each kind of works looks, in a diagram and on the map."""

from collections import defaultdict
from typing import NamedTuple

from ttapc.model.instance import Instance, SectionKey, StationWork, Work
from ttapc.model.names import plural
from ttapc.model.works import layout, work_sections
from ttapc.report.drawings import svg


class Mark(NamedTuple):
    """`kind` is for a legend, and `text` has the numbers."""

    kind: str
    colour: str
    text: str


def slow_marks(instance: Instance) -> list[tuple[list[SectionKey], Mark]]:
    """For each work that slows trains, its sections."""
    found = []
    for work in instance.works:
        if isinstance(work, Work) and (work.speed or work.extra_run):
            terms = [f"{work.speed:g} km/h"] if work.speed else []
            terms += [f"+{instance.span(work.extra_run)}"] if work.extra_run else []
            found.append((work_sections(instance, work), Mark("slower", svg.SLOWED, ", ".join(terms))))
    return found


def station_marks(instance: Instance) -> dict[str, list[Mark]]:
    """By point. Nothing more needs saying of a closed station."""
    left, marks = layout(instance), defaultdict[str, list[Mark]](list)
    works = [work for work in instance.works if isinstance(work, StationWork)]
    for point in dict.fromkeys(work.at for work in works):
        if left.station_tracks.get(point) == 0:
            marks[point].append(Mark("station closed", svg.CLOSED, "closed"))
            continue
        if any(work.at == point and work.tracks is not None for work in works):
            marks[point].append(Mark("fewer station tracks", svg.NARROWED, plural(left.station_tracks[point], "track")))
        if point in left.no_stop:
            marks[point].append(Mark("no stops", svg.NO_STOPS, "no stops"))
    return dict(marks)
