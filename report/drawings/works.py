"""How each kind of works looks, in a diagram and on the map."""

from collections import defaultdict
from typing import NamedTuple

from ttapc.model.instance import Instance, SectionKey, StationWork, Work
from ttapc.model.names import plural
from ttapc.model.time import Window
from ttapc.model.works import work_sections
from ttapc.report.drawings import svg


class Mark(NamedTuple):
    """`kind` is for a legend, and `text` has the numbers."""

    kind: str
    colour: str
    text: str
    during: Window | None = None


def slow_marks(instance: Instance) -> list[tuple[list[SectionKey], Mark]]:
    """For each work that slows trains, its sections."""
    found = []
    for work in instance.works:
        if isinstance(work, Work) and (work.speed or work.extra_run):
            terms = [f"{work.speed:g} km/h"] if work.speed else []
            terms += [f"+{instance.span(work.extra_run)}"] if work.extra_run else []
            found.append((work_sections(instance, work), Mark("slower", svg.SLOWED, ", ".join(terms), work.window)))
    return found


def station_marks(instance: Instance) -> dict[str, list[Mark]]:
    """By point. Nothing more needs saying of a closed station."""
    marks, works = defaultdict[str, list[Mark]](list), [w for w in instance.works if isinstance(w, StationWork)]
    for point, during in dict.fromkeys((work.at, work.window) for work in works):
        own = [work for work in works if (work.at, work.window) == (point, during)]
        counts = [work.tracks for work in own if work.tracks is not None]
        tracks = min((*counts, instance.points[point].tracks or max(counts))) if counts else None
        if tracks == 0:
            marks[point].append(Mark("station closed", svg.CLOSED, "closed", during))
            continue
        if tracks:
            marks[point].append(Mark("fewer station tracks", svg.NARROWED, plural(tracks, "track"), during))
        if not all(work.stop for work in own):
            marks[point].append(Mark("no stops", svg.NO_STOPS, "no stops", during))
    return dict(marks)
