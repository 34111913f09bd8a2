"""The sheets that a planner sends round."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.instance import Instance, Service
from ttapc.model.names import plural
from ttapc.model.sheet import Cell, Sheet, Styled
from ttapc.model.timetable import stabling
from ttapc.report.drawings.corridor import Corridor, corridors_at_works
from ttapc.report.findings.day import HOUR_HEADER
from ttapc.report.findings.summary import Summary

_PROSE = 80
_HOUR = 60
_EDGE_HEADER = "Works", "Direction", "Last before", "First after"
_KEY = {"{}:07": "time", "({}:07) passes": "passing", "{}:09 +2": "changed", "× {}:07": "cancelled"}


class _Column(NamedTuple):
    """A train along a corridor: for each of its points there, the route position."""

    service: Service
    positions: dict[str, int]


def planner_sheets(summary: Summary, corridors: Sequence[Corridor] = ()) -> list[Sheet]:
    instance = summary.instance
    series = {service.id: service.series for service in instance.services}
    cancelled = ((row.service, series[row.service], row.stretch, row.parts, row.reason) for row in summary.cancelled)
    moved = ((row.service, series[row.service], row.largest, row.at, row.reason) for row in summary.moved)
    edges = Sheet.listing("Last and first trains", _EDGE_HEADER, summary.day.edges, _PROSE)
    day = [edges, Sheet.listing("By the hour", HOUR_HEADER, summary.day.hours)]
    if summary.day.empty_runs or not instance.depots:
        day.append(Sheet.listing("Empty runs", ("Time", "At", "A set runs", "Train"), summary.day.empty_runs))
    if instance.depots:
        day.append(Sheet.listing("Depots", ("Depot", "Stock", "Time", "What", "Sets there"), _depots(summary)))
    return [
        _summary(summary),
        *(day if instance.day else ()),
        Sheet.listing("Cancellations", ("Train", "Series", "Cancelled", "Parts", "Reason"), cancelled, _PROSE),
        Sheet.listing("Turnarounds", _TURN_HEADER, _turns(summary), _PROSE),
        Sheet.listing("Retimed", ("Train", "Series", "Largest shift", "Where", "Because"), moved, _PROSE),
        *(_corridor(summary, corridor) for corridor in corridors or corridors_at_works([summary])),
    ]


def _summary(summary: Summary) -> Sheet:
    passengers, trains = summary.passengers, {row.service for row in summary.cancelled}
    periodic = not summary.instance.day
    facts: list[tuple[str, Sequence[str]]] = [
        ("Works", summary.works or ["none"]),
        ("Overruled", summary.overrules),
        *summary.premises.items(),
        ("Cancelled", [f"{plural(len(trains), 'train')}{' in each period' if periodic else ''}, wholly or in part"]),
        ("Optional trains", [f"{row.service} ({row.way}) {row.runs}. {row.reason}" for row in summary.optional]),
        *summary.sets.sentences.items(),
        *((heading, ["{} {}: {}".format(*run) for run in runs]) for heading, runs in summary.sets.runs.items()),
        ("Retimed", [plural(len(summary.moved), "train")]),
        ("Early departures", [", ".join(filter(None, map(str, summary.early)))]),
        ("New turnarounds", [f"{at}: {', '.join(turns)}" for at, turns in summary.turns.items()]),
        ("Sets", [" ".join(row) for row in summary.loose_sets]),
        ("No trains stop at", [", ".join(passengers.unserved)] if passengers.unserved else []),
        ("Replacement buses", passengers.buses),
        (passengers.counted, [f"{r.name}: {r.trains}; longest gap {r.gap}" for r in passengers.stretches if r.notable]),
        ("Cost", [summary.objective, summary.proof]),
        ("Period", [summary.instance.span(summary.instance.period)] if periodic else []),
    ]
    rows: list[list[Cell | Styled]] = [[Styled(summary.instance.name, "sheet title")], []]
    for label, lines in facts:
        rows += ([Styled(None if i else label, "heading"), Styled(line, "prose")] for i, line in enumerate(lines))
    return Sheet("Summary", rows, (22, 110))


def _depots(summary: Summary) -> Iterator[tuple[Cell, ...]]:
    instance, what = summary.instance, {"arr": "a set is ready again after", "dep": "a set leaves for"}
    for depot, moves in stabling(instance, summary.solution.timetable).items():
        where = instance.place(depot.at), depot.stock
        yield *where, None, "in the morning", depot.sets
        yield from ((*where, instance.clock(t), f"{what[end.event]} {end.service.id}", sets) for t, end, sets in moves)
        yield *where, None, f"at night, when {depot.wanted} should be", moves[-1].sets if moves else depot.sets


_TURN_HEADER = "Turns at", "Arriving train", "Arrives", "Leaving train", "Leaves", "Minutes", "New"


def _turns(summary: Summary) -> Iterator[tuple[Cell, ...]]:
    """The new ones first, and then the others of the trains that change."""
    instance, new, changed = summary.instance, set(summary.new_turnarounds), {s.id for s in summary.changed}
    shown = [t for t in summary.solution.timetable.turnarounds if t in new or changed & {t.source, t.target}]
    shown.sort(key=lambda turn: (turn not in new, instance.place(turn.at), instance.time.moment(summary.wait(turn)[0])))
    for turn in shown:
        arrives, wait = summary.wait(turn)
        ends = turn.source, _clock(instance, arrives), turn.target, _clock(instance, arrives + wait)
        yield instance.place(turn.at), *ends, instance.minutes(wait), "yes" if turn in new else None


def _corridor(summary: Summary, corridor: Corridor) -> Sheet:
    instance = summary.instance
    rows: list[Sequence[Cell | Styled]] = []
    key = [Styled(text.format("10" if instance.day else ""), style) for text, style in _KEY.items()]
    for way in corridor, corridor[::-1]:
        columns = _columns(summary, way)
        rows += [Styled(f"{instance.place(way[0])} to {instance.place(way[-1])}", "sheet title")], [None, None, *key]
        about = {
            "Train": [Styled(column.service.id, "train") for column in columns],
            "Series": [Styled(column.service.series or column.service.kind, "about") for column in columns],
            "Planned route": [Styled(instance.place(*(s.at for s in c.service.route)), "about") for c in columns],
        }
        rows += ([Styled(label, "heading"), Styled(None, "heading"), *cells] for label, cells in about.items())
        for point in way:
            sides = [[_time(summary, column, point, side) for column in columns] for side in (0, 1)]
            # One row will do where no train stands, starts or ends.
            for side in (1,) if sides[0] == sides[1] else (0, 1):
                name = instance.place(point) if side == 0 or sides[0] == sides[1] else None
                if any(sides[side]):
                    rows.append([Styled(name, "heading"), Styled(("arr", "dep")[side], "about"), *sides[side]])
        rows.append([])
    return Sheet(instance.place(*corridor), rows, [28, 5, *[15] * (max(map(len, rows)) - 2)], "C1")


def _columns(summary: Summary, way: Corridor) -> list[_Column]:
    """Each pass along it, in the order in which the trains would leave its first point."""
    steps, columns, fastest = set(pairwise(way)), list[_Column](), dict[str, int]()
    instance = summary.instance
    for service in summary.services:
        along = None
        for i, (a, b) in enumerate(pairwise(service.route)):
            if (a.at, b.at) in steps:
                if along is None or along.positions.get(a.at) != i:
                    columns.append(along := _Column(service, {a.at: i}))
                along.positions[b.at], run = i + 1, (b.arr or 0) - (a.dep or 0)
                fastest[b.at] = min(fastest.get(b.at, run), run)

    def leaves(column: _Column) -> int:
        point, position = next(iter(column.positions.items()))
        before = sum(fastest.get(earlier, 0) for earlier in way[: way.index(point) + 1])
        leaves = column.service.route[position].dep or 0
        return leaves - before if instance.day else instance.time.wait(before, leaves)

    return sorted(columns, key=leaves)


def _time(summary: Summary, column: _Column, point: str, side: int) -> Styled | None:
    if (position := column.positions.get(point)) is None:
        return None
    instance, stop = summary.instance, column.service.route[position]
    times = summary.solution.timetable.times[column.service.id][position]
    if (planned := (stop.arr, stop.dep)[side]) is None:
        return None
    if (new := times[side]) is None:
        return Styled(f"× {_clock(instance, planned)}", "cancelled")
    passes = stop.passing and times[0] == times[1]
    text = f"({_clock(instance, new)})" if passes else _clock(instance, new)
    marks = [f"{instance.minutes(new - planned):+.3g}"] if new != planned else []
    if stop.passing and not passes:
        marks.append("stops")
    return Styled(" ".join([text, *marks]), "changed" if marks else "passing" if passes else "time")


def _clock(instance: Instance, ticks: int) -> str:
    """The minute of the hour; in a period of several hours, after the hour."""
    if instance.day:
        return instance.clock(ticks)
    hours, minutes = divmod(round(instance.minutes(instance.time.moment(ticks)), 2), _HOUR)
    whole, dot, fraction = f"{round(minutes, 2):g}".partition(".")
    return f"{int(hours) if instance.minutes(instance.period) > _HOUR else ''}:{whole:0>2}{dot}{fraction}"
