"""The occupation chart of a station: a row for each track, and below them how many trains it holds at once."""

from collections import Counter
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from ttapc.model.checker.occupation import Stay, overlapping
from ttapc.report.drawings import svg
from ttapc.report.drawings.axis import Minutes
from ttapc.report.drawings.svg import Spot, patch, stroke, swatch, tag
from ttapc.report.findings.stations import StationUse

LEFT, RIGHT, TOP, _ROW, BAR, _FONT = 84, 30, 26, 28, 11, 10
_MOST_ROWS_OUT_OF_USE = 12
_COLOURS = {
    "stops": svg.PALETTE[0],
    "passes": svg.FAINT,
    "extra stop": svg.PALETTE[2],
    "turns as planned": svg.PALETTE[4],
    "new turnaround": svg.PALETTE[1],
}


def occupation_chart(use: StationUse, width: int = 1040) -> Markup:
    """Without a fixed assignment there are no rows of tracks, and the count stands alone."""
    minutes, found = Minutes(use.instance, LEFT, width - RIGHT, hours=use.hours), use.assignment
    used = max(found.tracks, default=-1) + 1
    rows = min(use.tracks or used, max(used, len(use.stays))) if used else 0
    shut = use.taken(use.tracks or used)
    lost = min(use.out_of_use, _MOST_ROWS_OUT_OF_USE) if used and rows == use.tracks else 0
    top = TOP + _ROW * (rows + lost) + 16
    most = max(use.peak, use.planned_peak, 1)
    bottom = top + min(16 * most, 64)
    drawn, names = _count(use, minutes, top, bottom, most), list[Markup]()
    side = [row_name(f"{most} at once", top), row_name("0", bottom)]
    for track in range(rows + lost):
        y = TOP + _ROW * (track + 1) - BAR / 2 - 2
        side.append(row_name(f"track {track + 1}", y))
        if track < rows:
            drawn.append(stroke([[(LEFT, y), (minutes.right, y)]], svg.PLAN))
            own = [stay for stay, on in zip(use.stays, found.tracks, strict=False) if on == track]
            works = (stay for stay, on in zip(shut, found.tracks[len(use.stays) :], strict=False) if on == track)
            if spans := [[(a, y), (b, y)] for stay in works for a, b in _spans(minutes, stay.start, stay.length)]:
                drawn.append(stroke(spans, svg.CLOSED_TINT, BAR, class_="works"))
            drawn += (_bar(use, minutes, stay, y) for stay in own)
            names += bar_names(minutes, own, y)
        else:
            drawn.append(stroke([[(LEFT, y), (minutes.right, y)]], svg.CLOSED_TINT, BAR, class_="works"))
    kinds = {_kind(use, stay) for stay in use.stays} if used else set()
    keys = [(kind, patch(colour)) for kind, colour in _COLOURS.items() if kind in kinds]
    if used and use.instance.clearance(use.point):
        keys.append(("clearance", patch(svg.FAINT, opacity=0.3)))
    if lost or shut:
        keys.append(("out of use", patch(svg.CLOSED_TINT)))
    keys += [("trains at once", swatch(svg.INK, 1.4)), ("in the plan", patch(svg.GRID))]
    body = *side, svg.plot(tag("g", *drawn)), svg.labels(*names)
    return bar_chart(f"Tracks held at {use.name}", minutes, bottom, body, keys, "occupation")


def bar_chart(
    label: str, minutes: Minutes, bottom: float, body: Sequence[Markup], keys: Sequence[tuple[str, Markup]], class_: str
) -> Markup:
    """The `body` between the axis and a legend of the `keys`."""
    legend, height = svg.legend(keys, LEFT, minutes.right, bottom + 18)
    children = minutes.axis(TOP, bottom), *body, tag("g", *legend, class_="legend")
    zoom = svg.zoomable("occupation", (LEFT, TOP, minutes.right, bottom + 1))
    return svg.canvas(minutes.right + RIGHT, height, label, *children, class_=class_, **zoom)


def titled_bar(service: str, name: str, title: str, *strokes: Markup) -> Markup:
    short = svg.shortened(name, 32)
    return tag("g", tag("title", title), *strokes, class_="stay", data_service=service, data_name=short)


def row_name(text: str, y: float) -> Markup:
    return tag("text", text, x=LEFT - 18, y=y + 4, text_anchor="end", font_size=11, fill=svg.FAINT)


def _kind(use: StationUse, stay: Stay) -> str:
    if stay.turns_into is not None:
        return "new turnaround" if (stay.service, stay.turns_into) in use.new_turns else "turns as planned"
    if (stay.service, stay.start) in use.extra:
        return "extra stop"
    return "stops" if stay.length or stay.service in use.stopping else "passes"


def _spans(minutes: Minutes, start: int, length: int) -> list[tuple[float, float]]:
    """From left to right, in two pieces where the period ends in between."""
    period, start = minutes.instance.period, minutes.instance.time.moment(start)
    end = start + length
    if minutes.instance.day:
        return [minutes.during((start, end))]
    pieces = [(start, period), (0, end - period)] if end > period else [(start, end)]
    return [(minutes.x(a), minutes.x(b)) for a, b in pieces]


def _bar(use: StationUse, minutes: Minutes, stay: Stay, y: float) -> Markup:
    instance, kind = use.instance, _kind(use, stay)
    times = "–".join(dict.fromkeys(map(instance.clock, (stay.start, stay.start + stay.length))))
    held = [[(a, y), (max(b, a + 2), y)] for a, b in _spans(minutes, stay.start, stay.length)]
    clearing = [[(a, y), (b, y)] for a, b in _spans(minutes, stay.start + stay.length, stay.clearance)]
    bars = stroke(clearing, _COLOURS[kind], BAR, opacity=0.3), stroke(held, _COLOURS[kind], BAR)
    return titled_bar(stay.service, stay.name, f"{stay.name}\n{times}, {kind}", *bars)


def bar_names(minutes: Minutes, stays: Sequence[Stay], y: float) -> Iterator[Markup]:
    """Above one row's bars, those of the longest stays first. One that finds no room is left to the tooltip."""
    taken: list[tuple[float, float]] = []
    for stay in sorted(stays, key=lambda stay: -stay.length):
        name = svg.shortened(stay.name, 32)
        width = svg.text_width(name, _FONT)
        start, end = max(_spans(minutes, stay.start, stay.length), key=lambda span: span[1] - span[0])
        for wish in start, end - width:
            x = max(min(wish, minutes.right + RIGHT - width), minutes.left)
            if all(x + width <= a or b <= x for a, b in taken):
                taken.append((x, x + width))
                yield tag("text", name, x=x, y=y - BAR / 2 - 3, font_size=_FONT, data_service=stay.service)
                break


def _count(use: StationUse, minutes: Minutes, top: float, bottom: float, most: int) -> list[Markup]:
    def steps(stays: Sequence[Stay]) -> list[Spot]:
        (first, last), held, changes = minutes.span, 0, Counter[int]()
        for stay in overlapping(stays, use.hours, use.instance.period):
            end = use.instance.time.moment(freed := stay.start + stay.length + stay.clearance)
            held += len(use.instance.time.laps(1, freed))
            changes[max(stay.start, first)] += 1
            changes[min(end, last)] -= 1
        corners = [(first, held := held + changes.pop(first, 0))]
        for time in sorted(changes):
            corners += (time, held), (time, held := held + changes[time])
        return [(minutes.x(time), bottom - (bottom - top) * n / most) for time, n in (*corners, (last, held))]

    return count_lines(minutes, steps(use.planned), steps(use.stays), bottom)


def count_lines(minutes: Minutes, planned: list[Spot], now: list[Spot], bottom: float) -> list[Markup]:
    """A count over time, as an area for the plan and a line for now."""
    floor = [(minutes.right, bottom), (minutes.left, bottom)]
    area = tag("path", d=svg.path_data([planned + floor]), fill=svg.GRID, stroke=svg.PLAN)
    return [area, stroke([now], svg.INK, 1.4, class_="count")]
