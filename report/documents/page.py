"""The report: one page that needs no other file, its diagrams as SVG files, and its parts for other pages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from markupsafe import Markup

from ttapc.model.diversions.sentences import CAVEAT, describe_diversions
from ttapc.model.errors import InputError
from ttapc.model.instance import Service
from ttapc.model.timetable import LossProgress, Progress
from ttapc.report.documents.html import render
from ttapc.report.drawings.chart import SIZE, chart
from ttapc.report.drawings.corridor import corridor_through, corridors_at_works
from ttapc.report.drawings.diagram import call_text, diagram, series_colours
from ttapc.report.drawings.duties import duty_chart
from ttapc.report.drawings.network_map import network_map
from ttapc.report.drawings.occupation import occupation_chart
from ttapc.report.drawings.positions import has_geography
from ttapc.report.findings.ruling import ruling
from ttapc.report.findings.summary import Summary
from ttapc.report.findings.verdict import Verdict, comparison, shared_premises

PARTS = (
    "verdict",
    "figures",
    "journeys",
    "stretches",
    "comparison",
    "findings",
    "diagrams",
    "network",
    "stations",
    "services",
    "service",
)
_OF_COUNTED_SETS = "sets"
Link = tuple[str, str]
"""Its words, and its address."""


class _Call(NamedTuple):
    point: str
    planned: str
    new: str
    shift: str


def report_files(
    sides: Sequence[Summary], corridors: Sequence[Sequence[str]] = (), back: Link | None = None
) -> dict[str, str]:
    """By file name. Several summaries are set side by side. It links `back` to the page that it is one of many for."""
    page = _Page(sides, corridors)
    drawings = (drawing for _, own in page.sites for drawing in own)
    files = {f"diagram-{number}.svg": f"{drawing}\n" for number, drawing in enumerate(drawings, 1)}
    return {"report.html": page.render("report.html", name=sides[0].instance.name, back=back), **files}


def fragment(
    part: str, sides: Sequence[Summary], corridors: Sequence[Sequence[str]] = (), service: str | None = None
) -> Markup:
    """One of `PARTS`, for a page that loads `assets`. The part "service" shows the whole route of `service`.

    Where sets are counted, "sets" has their duties.
    """
    if part not in (*PARTS, _OF_COUNTED_SETS):
        raise InputError(f"the report has no part '{part}'; it has {', '.join(PARTS)}")
    if part == "service" and not any(service in side.instance.by_id for side in sides):
        raise InputError(f"there is no service '{service}'")
    return Markup(_Page(sides, corridors).render(f"{part}.html", wanted=service))


def assets() -> dict[str, str]:
    """The script and the style sheet that report.html holds, by file name."""
    return {name: render(name) for name in ("report.js", "style.css")}


@dataclass(frozen=True)
class _Page:
    """What the templates draw on. Each part works out only what it shows."""

    sides: Sequence[Summary]
    corridors: Sequence[Sequence[str]]

    def render(self, template: str, **values: object) -> str:
        return render(
            template,
            page=self,
            sides=self.sides,
            verdict=Verdict.of,
            comparison=comparison,
            ruling=ruling,
            shared_premises=shared_premises,
            network_map=network_map,
            has_geography=has_geography,
            course=course_chart,
            calls=_calls,
            diversions=describe_diversions,
            caveat=CAVEAT,
            duties=duty_chart,
            occupation=occupation_chart,
            **values,
        )

    @property
    def width(self) -> int:
        return 1040 if len(self.sides) == 1 else 760

    @cached_property
    def sites(self) -> list[tuple[str, list[Markup]]]:
        """Each corridor's name, and its diagram for each side."""
        sides, instance, found = self.sides, self.sides[0].instance, list[tuple[str, list[Markup]]]()
        for corridor in [corridor_through(instance, words) for words in self.corridors] or corridors_at_works(sides):
            colours, numbered = series_colours(sides, corridor), enumerate(sides, len(found) * len(sides) + 1)
            drawings = [diagram(side, corridor, colours, f"diagram-{n}", self.width) for n, side in numbered]
            found.append((instance.place(*corridor), drawings))
        return found

    @cached_property
    def differing(self) -> list[str]:
        times = [side.solution.timetable.times for side in self.sides]
        names = dict.fromkeys(name for own in times for name in own)
        return [name for name in names if any(own.get(name) != times[0].get(name) for own in times)]


def course_chart(course: Sequence[Progress], size: tuple[int, int] = SIZE) -> Markup | None:
    if not course:
        return None
    best = [(moment.seconds, moment.best) for moment in course if moment.best is not None]
    bounds = [(moment.seconds, moment.bound) for moment in course]
    unit = "passenger-minutes lost" if isinstance(course[-1], LossProgress) else "objective"
    return chart({"best timetable": best, "proved lower bound": bounds}, "seconds", unit, size=size)


def _calls(summary: Summary, service: Service, whole: bool) -> Iterator[_Call]:
    """Unless the `whole` route is wanted, the calls that change and the one on each side of them."""
    instance, route, times = summary.instance, service.route, summary.solution.timetable.times[service.id]
    changed = {i for i, stop in enumerate(route) if times[i] != (stop.arr, stop.dep)}
    rows = [i for i in range(len(route)) if whole or service.optional or not changed.isdisjoint((i - 1, i, i + 1))]
    for i in rows:
        if i != rows[0] and i - 1 not in rows:
            yield _Call("…", "", "", "")
        planned = route[i].arr, route[i].dep
        moves = [new - old for new, old in zip(times[i], planned, strict=True) if new is not None and old is not None]
        shift = " / ".join(dict.fromkeys(f"{instance.minutes(move):+.4g}" if move else "0" for move in moves))
        old, new = call_text(instance, planned), call_text(instance, times[i]) or "cancelled"
        yield _Call(instance.place(route[i].at), "" if service.extra else old, new, shift if any(moves) else "")
