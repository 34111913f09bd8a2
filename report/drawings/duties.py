"""The duty chart of a stock: a row for each set, and below them how many each depot holds."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from markupsafe import Markup

from ttapc.model.checker.occupation import Stay
from ttapc.model.instance import Depot
from ttapc.model.sets.duties import Duty, Piece
from ttapc.model.timetable import Stabling, stabling
from ttapc.report.drawings import occupation, svg
from ttapc.report.drawings.axis import Minutes
from ttapc.report.drawings.occupation import BAR, LEFT, RIGHT, TOP
from ttapc.report.drawings.svg import Spot, patch, stroke, swatch, tag
from ttapc.report.findings.summary import Summary

_ROW, _DEPOT, _COUNT = 24, 62, 36
_COLOURS = {
    "as planned": "#9aa3ad",
    "retimed": svg.PALETTE[0],
    "cut short": svg.PALETTE[1],
    "added": svg.PALETTE[2],
    "empty run": svg.INK,
}
_NEW_TURN = svg.PALETTE[3]


def duty_chart(summary: Summary, stock: str, width: int = 1040) -> Markup:
    instance, own = summary.instance, [duty for duty in summary.sets.duties if duty.stock == stock]
    minutes, drawn, side, names = Minutes(instance, LEFT, width - RIGHT), list[Markup](), [], list[Markup]()
    top = bottom = TOP + _ROW * len(own) + 8
    for row, duty in enumerate(own, 1):
        y = TOP + _ROW * row - BAR / 2
        side.append(occupation.row_name(f"set {duty.number}", y))
        drawn += _duty(summary, minutes, duty, y)
        stays = [Stay(p.service.id, None, p.departure, p.arrival - p.departure, 0) for p in duty.pieces]
        names += occupation.bar_names(minutes, stays, y)
    planned = stabling(*summary.sets.before_and_after[0])
    for depot, moves in stabling(instance, summary.solution.timetable).items():
        if depot.stock == stock:
            bottom += _DEPOT
            most = max(depot.sets, 1, *(move.sets for move in (*moves, *planned[depot])))
            old, new = (_steps(minutes, depot, each, bottom, most) for each in (planned[depot], moves))
            drawn += occupation.count_lines(minutes, old, new, bottom)
            left = moves[-1].sets if moves else depot.sets
            night = f"{left} at night" + ("" if left == depot.wanted else f" instead of {depot.wanted}")
            title = f"Depot at {instance.place(depot.at)}: {depot.sets} in the morning, and {night}"
            side.append(svg.halo_text(title, x=LEFT, y=bottom - _COUNT - 7, font_size=11))
            side += occupation.row_name(str(most), bottom - _COUNT), occupation.row_name("0", bottom)
    times = (minutes.during(work.window) for work in instance.works if work.window)
    tint = {"fill": svg.CLOSED_TINT, "opacity": 0.5}
    bands = [tag("rect", x=a, y=TOP, width=b - a, height=top - TOP, **tint) for a, b in times]
    kinds = {_kind(summary, piece) for duty in own for piece in duty.pieces}
    keys = [(kind, patch(colour)) for kind, colour in _COLOURS.items() if kind in kinds]
    keys += [("turns as planned", swatch(svg.FAINT, 1.4)), ("new turnaround", swatch(_NEW_TURN, 4))]
    if any(duty in summary.sets.displaced for duty in own):
        keys.append(("ends the night elsewhere", svg.diamond(11, 0, fill=svg.CLOSED)))
    keys += [("works", patch(svg.CLOSED_TINT, opacity=0.5))] if bands else []
    keys += [("sets in the depot", swatch(svg.INK, 1.4)), ("in the plan", patch(svg.GRID))]
    body = svg.plot(*bands, *drawn), *side, svg.labels(*names)
    return occupation.bar_chart(f"Duties of stock {stock}", minutes, bottom, body, keys, "occupation duties")


def _kind(summary: Summary, piece: Piece) -> str:
    service = piece.service
    if service.optional or service.id in summary.instance.added:
        return "empty run" if service.kind == "deadhead" else "added"
    if (piece.first, piece.last) != (0, len(service.route) - 1):
        return "cut short"
    return "as planned" if summary.solution.timetable.times[service.id] == service.times else "retimed"


def _duty(summary: Summary, minutes: Minutes, duty: Duty, y: float) -> Iterator[Markup]:
    """Where a row is blank, the set is in a depot."""
    instance, turns = summary.instance, summary.turning_ends
    for piece, following in pairwise(duty.pieces):
        if (new := turns.get((piece.service.id, piece.last))) is not None:
            line = [(x, y) for x in minutes.during((piece.arrival, following.departure))]
            yield stroke([line], _NEW_TURN, 4) if new else stroke([line], svg.FAINT, 1.4)
    for piece in duty.pieces:
        (start, end), kind = map(instance.place, piece.ends), _kind(summary, piece)
        way = f"{start} {instance.clock(piece.departure)} to {end} {instance.clock(piece.arrival)}"
        bar = stroke([[(x, y) for x in minutes.during((piece.departure, piece.arrival))]], _COLOURS[kind], BAR)
        title = f"{piece.service.id}, set {duty.number}\n{way}, {kind}"
        yield occupation.titled_bar(piece.service.id, piece.service.id, title, bar)
    if duty in summary.sets.displaced:
        x = minutes.x(duty.pieces[-1].arrival if duty.pieces else minutes.span[0]) + 7
        yield svg.diamond(x, y, fill=svg.CLOSED, class_="displaced", data_x=x - 7, data_y=y)


def _steps(minutes: Minutes, depot: Depot, moves: Sequence[Stabling], bottom: float, most: int) -> list[Spot]:
    (first, last), sets = minutes.span, depot.sets
    corners = [(first, sets)]
    for move in moves:
        corners += (min(move.time, last), sets), (min(move.time, last), sets := move.sets)
    return [(minutes.x(time), bottom - _COUNT * max(n, 0) / most) for time, n in (*corners, (last, sets))]
