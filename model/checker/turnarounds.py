"""Every piece that ends must leave again as another; in a day its set may run empty instead."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ttapc.model.checker.violation import Violation, allowed
from ttapc.model.instance import Instance
from ttapc.model.timetable import Timetable


class _LooseEnd(NamedTuple):
    service: str
    position: int
    time: int


_LooseEnds = dict[tuple[str, str], tuple[list[_LooseEnd], list[_LooseEnd]]]


def loose_ends(instance: Instance, timetable: Timetable) -> _LooseEnds:
    """By point and stock, the arrivals that end a running piece and the departures that start one."""
    ends: _LooseEnds = defaultdict(lambda: ([], []))
    for service in instance.services:
        if service.stock is None:
            continue
        for i, (stop, (arr, dep)) in enumerate(zip(service.route, timetable.times[service.id], strict=True)):
            if arr is not None and dep is None and not stop.open:
                ends[stop.at, service.stock][0].append(_LooseEnd(service.id, i, arr))
            if dep is not None and arr is None and not stop.open:
                ends[stop.at, service.stock][1].append(_LooseEnd(service.id, i, dep))
    return ends


def check_turnarounds(instance: Instance, timetable: Timetable) -> Iterator[Violation]:
    ends = loose_ends(instance, timetable)
    arriving, leaving = (
        {(end.service, end.position): (key, end.time) for key, sides in ends.items() for end in sides[side]}
        for side in (0, 1)
    )
    for turn in timetable.turnarounds:
        who, where = (turn.source, turn.target), (turn.at,)
        what = f"{turn.source} turns into {turn.target} at {instance.place(turn.at)}"
        source = arriving.get((turn.source, turn.source_index))
        target = leaving.get((turn.target, turn.target_index))
        if source is None or target is None or source[0] != target[0] or source[0][0] != turn.at:
            yield Violation("turnaround", who, where, f"{what}, but they do not end and start there with one stock")
            continue
        low, high = instance.turn_window(turn.at)
        if (target[1] - source[1] - low) % instance.period > high - low:
            wait = instance.span(target[1] - source[1] if instance.day else (target[1] - source[1]) % instance.period)
            yield Violation("turnaround", who, where, f"{what} in {wait}; allowed is {allowed(instance, (low, high))}")
    sources = Counter((turn.source, turn.source_index) for turn in timetable.turnarounds)
    targets = Counter((turn.target, turn.target_index) for turn in timetable.turnarounds)
    for table, uses, verb, partner in (
        (arriving, sources, "ends", "departure"),
        (leaving, targets, "starts", "arrival"),
    ):
        for (service, position), ((point, stock), time) in table.items():
            if (count := uses[service, position]) > 1 or not (count or instance.day):
                text = (
                    f"{service} {verb} at {instance.place(point)} at {instance.clock(time)} with "
                    f"{'more than one' if count else 'no'} {partner} of stock {stock} to turn with"
                )
                yield Violation("turnaround", (service,), (point,), text)


def with_sound_turnarounds(instance: Instance, timetable: Timetable) -> Timetable:
    """Without those that name no end of a piece: they are reported, and hold no track."""
    ends = {
        (point, side, *end[:2])
        for (point, _), both in loose_ends(instance, timetable).items()
        for side in (0, 1)
        for end in both[side]
    }
    sound = (t for t in timetable.turnarounds if {(t.at, 0, *t[1:3]), (t.at, 1, *t[3:])} <= ends)
    return replace(timetable, turnarounds=tuple(sound))
