"""The report: one page that needs no other file, and its diagrams as SVG files."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from markupsafe import Markup

from ttapc.model.diversions.sentences import CAVEAT, describe_diversions
from ttapc.model.instance import Service
from ttapc.report.drawings.chart import chart
from ttapc.report.drawings.corridor import corridor_through, corridors_at_works
from ttapc.report.drawings.diagram import call_text, diagram, series_colours
from ttapc.report.drawings.network_map import network_map
from ttapc.report.drawings.occupation import occupation_chart
from ttapc.report.html import render
from ttapc.report.summary import Summary


class _Call(NamedTuple):
    point: str
    planned: str
    new: str
    shift: str


def report_files(sides: Sequence[Summary], corridors: Sequence[Sequence[str]] = ()) -> dict[str, str]:
    """By file name. Two summaries are set side by side."""
    instance = sides[0].instance
    shown = [corridor_through(instance, words) for words in corridors] or corridors_at_works(sides)
    width, files, sites = 1040 if len(sides) == 1 else 760, dict[str, str](), []
    for corridor in shown:
        colours, drawings = series_colours(sides, corridor), []
        for side in sides:
            name = f"diagram-{len(files) + 1}"
            drawings.append(diagram(side, corridor, colours, name, width))
            files[f"{name}.svg"] = f"{drawings[-1]}\n"
        sites.append((instance.place(*corridor), drawings))
    page = render(
        "report.html",
        name=instance.name,
        sides=sides,
        sites=sites,
        differing=_differing(sides),
        maps=[network_map(side) for side in sides],
        courses=[_course(side) for side in sides],
        calls=_calls,
        diversions=lambda side: describe_diversions(side.instance, side.solution),
        caveat=CAVEAT,
        occupation=partial(occupation_chart, width=width),
    )
    return {"report.html": page, **files}


def _differing(sides: Sequence[Summary]) -> list[str]:
    first, last = (side.solution.timetable.times for side in (sides[0], sides[-1]))
    return [name for name in {**first, **last} if first.get(name) != last.get(name)]


def _course(summary: Summary) -> Markup | None:
    if not summary.course:
        return None
    best = [(moment.seconds, moment.best) for moment in summary.course if moment.best is not None]
    bounds = [(moment.seconds, moment.bound) for moment in summary.course]
    return chart({"best timetable": best, "proved lower bound": bounds}, "seconds", "objective")


def _calls(summary: Summary, service: Service) -> Iterator[_Call]:
    """The calls that change, and the one on each side of them."""
    instance, route, times = summary.instance, service.route, summary.solution.timetable.times[service.id]
    changed = {i for i, stop in enumerate(route) if times[i] != (stop.arr, stop.dep)}
    rows = [i for i in range(len(route)) if not changed.isdisjoint((i - 1, i, i + 1))]
    for i in rows:
        if i != rows[0] and i - 1 not in rows:
            yield _Call("…", "", "", "")
        planned = route[i].arr, route[i].dep
        moves = [new - old for new, old in zip(times[i], planned, strict=True) if new is not None and old is not None]
        shift = (
            " / ".join(dict.fromkeys(f"{instance.minutes(move):+.4g}" if move else "0" for move in moves))
            if any(moves)
            else ""
        )
        yield _Call(
            instance.place(route[i].at),
            call_text(instance, planned),
            call_text(instance, times[i]) or "cancelled",
            shift,
        )
