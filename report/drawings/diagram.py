"""The time-space diagram: time from left to right, and a corridor's stations from top to bottom."""

from bisect import bisect_left, insort
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import atan2, degrees, dist

from markupsafe import Markup

from ttapc.model.instance import Instance, SectionKey, Service, section_key
from ttapc.model.timetable import Times, empty_runs, planned_times
from ttapc.model.works import slowed_sections, work_path, worked_sections
from ttapc.report.drawings import svg
from ttapc.report.drawings.brackets import brackets
from ttapc.report.drawings.corridor import Corridor, distances
from ttapc.report.drawings.frame import EMPTY_RUN, Frame, Line, series_of, steps_along
from ttapc.report.drawings.svg import Spot, patch, stroke, swatch, tag
from ttapc.report.drawings.works import slow_marks, station_marks
from ttapc.report.findings.day import around
from ttapc.report.findings.summary import Summary

_TOP, _RIGHT, _LABEL_GAP, _BULGE = 26, 30, 15, 13
_DASHED, _DOTTED = "6 5", "2 2"
_HOUR_WIDTH = 300  # in a day


def series_colours(summaries: Sequence[Summary], corridor: Corridor) -> dict[str, str]:
    """First the series that cross the works, then those with the most to show, as far as the palette goes."""
    instance = summaries[0].instance
    worked = {key for summary in summaries for key in _sections_at_works(summary.instance)}
    ranks = {}
    for service in (s for summary in summaries for s in summary.services if series_of(s) != EMPTY_RUN):
        if steps := steps_along(service, corridor):
            crosses = any(section_key(service.route[i].at, service.route[i + 1].at) in worked for i in steps)
            if crosses or len(steps) > len(corridor) // 5 or len(instance.services) <= len(svg.PALETTE):
                ranks[service.id] = not crosses, service.kind != "passenger", -len(steps), series_of(service)
    series = dict.fromkeys(rank[-1] for rank in sorted(ranks.values()))
    return dict(zip(series, svg.PALETTE, strict=False)) | {EMPTY_RUN: svg.INK}


def diagram(summary: Summary, corridor: Corridor, colours: Mapping[str, str], key: str, width: int = 1040) -> Markup:
    """`key` keeps the ids of one page's diagrams apart."""
    instance = summary.instance
    if instance.day:
        width = max(width, (instance.extent[1] - instance.extent[0]) // instance.hour * _HOUR_WIDTH)
    names = [svg.shortened(instance.place(point), 28) for point in corridor]
    along, height = (distances(instance, corridor), min(max(320, 56 * len(corridor)), max(560, 17 * len(corridor))))
    rows = {point: height * km / along[-1] for point, km in zip(corridor, along, strict=True)}
    turns = brackets(summary, rows, colours)
    tips = [rows[bracket.turn.at] + bracket.depth for bracket in turns]
    first = _TOP + _BULGE - min([0, *tips])
    left = 28 + max(svg.text_width(name, 12.8) for name in (*names, "minute"))
    floor = first + max([height, *tips]) + _BULGE
    frame = Frame(instance, left, width - _RIGHT, _TOP, floor, {point: first + row for point, row in rows.items()})
    services = [service for service in summary.services if steps_along(service, corridor)]
    trains = [_Train(summary, service, corridor, colours.get(series_of(service))) for service in services]
    area = tag("rect", x=frame.left, y=_TOP, width=frame.right - frame.left, height=frame.bottom - _TOP)
    plan = stroke([spots for train in trains for spots in frame.wrapped(train.planned)], svg.PLAN, 1.6, class_="plan")
    labels = _Labels(frame)
    bands, captions = _works(frame, corridor)
    marked = [*_slow_zones(frame, corridor), *_worked_stations(frame)]
    bands += (shape for shape, _, _ in marked)
    captions += {f"works: {what}": sample for _, what, sample in marked}.items()
    if stops := list(_extra_stops(summary, frame, trains)):
        captions.append(("extra stop", _ring(11, 0)))
    if empties := list(_empty_runs(summary, frame)):
        captions.append(("empty run without a path", svg.diamond(11, 0)))
    clip = f"url(#area-{key})"
    lines = tag("g", plan, *(train.draw(frame) for train in sorted(trains, key=lambda train: train.colour is not None)))
    named = (train for train in sorted(trains, key=lambda train: not train.changed) if train.colour)
    shown = (name for name in colours if name in map(series_of, services))
    keys = [(svg.shortened(name, 24), swatch(colours[name], stroke_dasharray=_dots(name))) for name in shown]
    if any(train.colour is None for train in trains):
        keys.append(("other series", swatch(svg.FAINT, 0.9)))
    keys += [("plan", swatch(svg.PLAN)), ("cancelled", swatch(svg.FAINT, 1.6, stroke_dasharray=_DASHED))]
    keys += [("turnaround", tag("path", d="M0 -4v8h22v-8", fill="none", stroke=svg.FAINT, stroke_width=1.6)), *captions]
    legend, bottom = svg.legend(keys, frame.left, frame.right, frame.bottom + 24)
    return svg.canvas(
        width,
        bottom,
        f"Time-space diagram, {instance.place(*corridor)}",
        tag("clipPath", area, id=f"area-{key}"),
        svg.plot(*bands),
        frame.axis(_TOP, frame.bottom),
        tag("g", *_rows(frame, corridor, names), class_="rows"),
        svg.plot(lines, *(bracket.draw(frame, colours) for bracket in turns), *stops, *empties, clip_path=clip),
        svg.labels(*(label for train in named for label in labels.place(train))),
        tag("g", *legend, class_="legend"),
        class_="diagram",
        data_hour=f"{frame.x(instance.hour) - frame.x(0):.3f}",
        data_focus=_focus(frame) if instance.day else None,
        **svg.zoomable("diagram", (frame.left, _TOP, frame.right, frame.bottom)),
    )


class _Train:
    def __init__(self, summary: Summary, service: Service, corridor: Corridor, colour: str | None) -> None:
        self.service, self.colour, self._instance = service, colour, summary.instance
        self._times, self._steps = summary.solution.timetable.times[service.id], steps_along(service, corridor)
        plan, runs = planned_times(service), [i for i in self._steps if self._times[i][1] is not None]
        self.changed = self._times != plan
        self.planned = [] if service.optional else self._lines(plan, self._steps)
        self.running = self._lines(self._times, runs)
        self.cancelled = self._lines(plan, [i for i in self._steps if i not in runs])

    def draw(self, frame: Frame) -> Markup:
        running, cancelled = frame.wrapped(self.running), frame.wrapped(self.cancelled)
        colour = self.colour or svg.FAINT
        dots = _dots(series_of(self.service))
        width = 0.9 if not self.colour else 2.2 if self.service.kind == "passenger" or dots else 1.3
        solid = stroke(running, colour, width, stroke_linejoin="round", stroke_dasharray=dots, class_="running")
        dashed = stroke(cancelled, colour, min(width, 1.6), stroke_dasharray=_DASHED, class_="cancelled")
        return tag(
            "g",
            tag("title", "\n".join(self._tooltip())),
            stroke(running + cancelled, "transparent", 9, class_="grip", pointer_events="stroke"),
            dashed if cancelled else "",
            solid if running else "",
            class_="train",
            data_service=self.service.id,
            data_name=svg.shortened(self.service.id, 14) if self.colour else None,
            data_times=";".join(self._minutes(frame)),
        )

    def _minutes(self, frame: Frame) -> Iterator[str]:
        """For a zoomed page: x, y, the side of the row, d(eparture) or a(rrival), whether it moved, and the minute."""
        instance, route, times = self._instance, self.service.route, self._times
        runs = [i for i in self._steps if times[i][1] is not None]
        for i in runs:
            down = 1 if frame.rows[route[i].at] < frame.rows[route[i + 1].at] else -1
            events = [(route[i].at, times[i][1], route[i].dep, down, "d")]
            if i + 1 not in runs or times[i + 1][0] != times[i + 1][1]:
                events.append((route[i + 1].at, times[i + 1][0], route[i + 1].arr, -down, "a"))
            for point, time, planned, side, kind in events:
                place = f"{frame.x(instance.time.moment(time or 0)):.1f} {frame.rows[point]:.1f} {side}"
                yield f"{place} {kind} {int(time != planned)} {instance.clock(time or 0).partition(':')[2]}"

    def _lines(self, times: Times, steps: Sequence[int]) -> list[Line]:
        lines: list[Line] = []
        for i in steps:
            if i - 1 not in steps:
                lines.append([])
            start, end = self.service.route[i : i + 2]
            lines[-1] += (times[i][1] or 0, start.at), (times[i + 1][0] or 0, end.at)
        return lines

    def _tooltip(self) -> Iterator[str]:
        instance, route = self._instance, self.service.route
        yield f"{self.service.id}, {instance.place(route[0].at, route[-1].at)}"
        for i in sorted({i + end for i in self._steps for end in (0, 1)}):
            old, new = call_text(instance, (route[i].arr, route[i].dep)), call_text(instance, self._times[i])
            yield f"{instance.place(route[i].at)}  {new or 'cancelled'}" + ("" if new == old else f"  (plan {old})")


_APART = 22  # pixels between two names


class _Labels:
    """Writes each train's name along its line, where no other name is."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._taken: list[Spot] = []

    def place(self, train: _Train) -> Iterator[Markup]:
        frame, name = self._frame, svg.shortened(train.service.id, 14)
        half = svg.text_width(name, 10) / 2
        lines = frame.wrapped(train.running) + frame.wrapped(train.cancelled)
        pieces = [(a, b) for line in lines for a, b in pairwise(line) if a[1] != b[1] and dist(a, b) > half]
        for a, b in sorted(pieces, key=lambda piece: -dist(*piece))[:6]:
            dx, dy = (b[0] - a[0]) / dist(a, b), (b[1] - a[1]) / dist(a, b)
            for share in (0.5, 0.25, 0.75):
                x, y = a[0] + (b[0] - a[0]) * share + 7 * dy, a[1] + (b[1] - a[1]) * share - 7 * dx
                spots = [(x + dx * half * step / 3, y + dy * half * step / 3) for step in range(-3, 4)]
                inside = all(
                    frame.left + 6 < sx < frame.right - 6 and _TOP + 6 < sy < frame.bottom - 6 for sx, sy in spots
                )
                if inside and all(map(self._is_free, spots)):
                    for spot in spots:
                        insort(self._taken, spot)
                    turned = f"translate({x:.1f} {y:.1f}) rotate({degrees(atan2(dy, dx)):.0f})"
                    style = {"dy": 3, "text_anchor": "middle", "font_size": 10, "class_": "name"}
                    yield svg.halo_text(name, transform=turned, **style, data_service=train.service.id)
                    return

    def _is_free(self, spot: Spot) -> bool:
        first, last = (bisect_left(self._taken, (spot[0] + side, 0)) for side in (-_APART - 1, _APART + 1))
        return all(dist(spot, other) > _APART for other in self._taken[first:last])


def _dots(series: str) -> str | None:
    return _DOTTED if series == EMPTY_RUN else None


def call_text(instance: Instance, times: tuple[int | None, int | None]) -> str:
    return "–".join(dict.fromkeys(instance.clock(time) for time in times if time is not None))


def _sections_at_works(instance: Instance) -> set[SectionKey]:
    beside = (section_key(point, other) for point in station_marks(instance) for other in instance.neighbours[point])
    return {*worked_sections(instance), *slowed_sections(instance), *beside}


def _rows(frame: Frame, corridor: Corridor, names: Sequence[str]) -> Iterator[Markup]:
    instance, rows = frame.instance, [frame.rows[point] for point in corridor]
    # Close stations keep their true rows, and their names move apart.
    down, up = list(rows), list(rows)
    for i in range(1, len(rows)):
        down[i], up[-i - 1] = max(down[i], down[i - 1] + _LABEL_GAP), min(up[-i - 1], up[-i] - _LABEL_GAP)
    heights = [(low + high) / 2 for low, high in zip(down, up, strict=True)]
    for i in range(len(rows)):
        heights[i] = max(heights[i], heights[i - 1] + _LABEL_GAP if i else _TOP + 6)
    for point, name, row, y in zip(corridor, names, rows, heights, strict=True):
        turning = instance.points[point].turning
        line = [(frame.left - 14, y), (frame.left - 4, row), (frame.right, row)]
        yield stroke([line], svg.PLAN if turning else svg.GRID)
        x, weight = frame.left - 18, 600 if turning else None
        yield tag("text", name, x=x, y=y + 4, text_anchor="end", font_weight=weight, class_="station", data_y=row)


def _works(frame: Frame, corridor: Corridor) -> tuple[list[Markup], list[tuple[str, Markup]]]:
    """The shaded bands, and their entries for the legend."""
    instance, bands, captions = frame.instance, [], {}
    for during in dict.fromkeys(work.window for work in instance.works):
        worked = worked_sections(instance, [work for work in instance.works if work.window == during])
        for a, b in (step for step in pairwise(corridor) if section_key(*step) in worked):
            left, (x, end) = worked[section_key(a, b)], frame.during(during)
            fill = {0: svg.CLOSED_TINT, 1: "#fcefcd"}.get(left, "#eef1f4")
            box = {"x": x, "y": frame.rows[a], "width": end - x, "height": frame.rows[b] - frame.rows[a]}
            bands.append((-left, tag("rect", fill=fill, shape_rendering="crispEdges", class_="works", **box)))
            caption = {0: "works: closed", 1: "works: single track"}.get(left, "works: fewer tracks")
            captions[caption] = patch(fill, stroke=svg.PLAN)
    return [band for _, band in sorted(bands, key=lambda band: band[0])], list(captions.items())


def _slow_zones(frame: Frame, corridor: Corridor) -> Iterator[tuple[Markup, str, Markup]]:
    """Each with its caption and its sample. The tint lets a single track's band show through."""
    for keys, mark in slow_marks(frame.instance):
        spans = [(frame.rows[a], frame.rows[b]) for a, b in pairwise(corridor) if section_key(a, b) in keys]
        if spans:
            x, end = frame.during(mark.during)
            boxes = (tag("rect", x=x, y=a, width=end - x, height=b - a) for a, b in spans)
            tint = tag("g", *boxes, fill=mark.colour, opacity=0.12)
            bar = stroke([[(end - 2, y) for y in span] for span in spans], mark.colour, 4)
            sample = tag("g", patch(mark.colour, opacity=0.12), stroke([[(20, -6), (20, 6)]], mark.colour, 4))
            yield tag("g", tint, bar, class_="slow"), mark.text, sample


def _worked_stations(frame: Frame) -> Iterator[tuple[Markup, str, Markup]]:
    """A stripe along each one's row, with its caption and its sample."""
    for point, marks in station_marks(frame.instance).items():
        for i, mark in enumerate(marks if point in frame.rows else ()):
            y = frame.rows[point] + 8 * i - 4 * (len(marks) - 1)
            line = [(x, y) for x in frame.during(mark.during)]
            stripe = stroke([line], mark.colour, 8, opacity=0.4, class_="station-works", data_y=frame.rows[point])
            name = svg.shortened(frame.instance.place(point), 28)
            yield stripe, f"{name}, {mark.text}", swatch(mark.colour, 8, opacity=0.4)


def _extra_stops(summary: Summary, frame: Frame, trains: Sequence[_Train]) -> Iterator[Markup]:
    shown, times = {train.service.id for train in trains}, summary.solution.timetable.times
    for stop in summary.extra_stops:
        if stop.service in shown and stop.at in frame.rows:
            middle = (times[stop.service][stop.position][0] or 0) + stop.ticks / 2
            x = frame.x(frame.instance.time.moment(middle))
            y = frame.rows[stop.at]
            yield _ring(x, y, class_="extra-stop", data_service=stop.service, data_x=x, data_y=y)


def _empty_runs(summary: Summary, frame: Frame) -> Iterator[Markup]:
    for run in empty_runs(frame.instance, summary.solution.timetable):
        if run.at in frame.rows:
            x, y = frame.x(run.time), frame.rows[run.at]
            yield svg.diamond(x, y, class_="empty-run", data_service=run.service.id, data_x=x, data_y=y)


def _focus(frame: Frame) -> str:
    """The time of the works that it shows, and of the empty runs that are near it."""
    instance = frame.instance
    works = (work for work in instance.works if frame.rows.keys() >= set(work_path(instance, work)))
    times = [time for work in works for time in work.window or frame.span]
    runs = [stop.time for service in instance.services if service.extra for stop in service.route]
    times += [run for run in runs if any(abs(run - time) <= 2 * instance.hour for time in times)]
    left, right = frame.during(around(instance, times))
    return svg.numbers((left, frame.top, right, frame.bottom))


def _ring(x: float, y: float, **attributes: object) -> Markup:
    return tag("circle", cx=x, cy=y, r=4.5, fill="none", stroke=svg.INK, stroke_width=1.4, **attributes)
