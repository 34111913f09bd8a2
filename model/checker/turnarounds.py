"""Every piece that ends must leave again as another. A day's ends have other ways out, which `sets` judges."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ttapc.model.checker.violation import Violation, allowed
from ttapc.model.instance import Instance
from ttapc.model.timetable import PieceEnd, Timetable, piece_ends


def loose_ends(instance: Instance, timetable: Timetable) -> dict[tuple[str, str], list[list[PieceEnd]]]:
    """By point and stock, the arrivals and the departures that need a partner."""
    ends = defaultdict[tuple[str, str], list[list[PieceEnd]]](lambda: [[], []])
    for end in (end for end in piece_ends(instance, timetable).values() if end.needs_partner):
        ends[end.terminus][end.event == "dep"].append(end)
    return ends


def check_turnarounds(instance: Instance, timetable: Timetable) -> Iterator[Violation]:
    ends = {key: end for key, end in piece_ends(instance, timetable).items() if end.needs_partner}
    for turn in timetable.turnarounds:
        who, where = (turn.source, turn.target), (turn.at,)
        what = f"{turn.source} turns into {turn.target} at {instance.place(turn.at)}"
        source, target = map(ends.get, turn.ends)
        if not source or not target or source.terminus != target.terminus or source.at != turn.at:
            yield Violation("turnaround", who, where, f"{what}, but they do not end and start there with one stock")
            continue
        (low, high), gap = instance.turn_window(turn.at), target.time - source.time
        if (gap - low) % instance.period > high - low:
            wait = instance.span(gap if instance.day else gap % instance.period)
            yield Violation("turnaround", who, where, f"{what} in {wait}; allowed is {allowed(instance, (low, high))}")
    uses = Counter(key for turn in timetable.turnarounds for key in turn.ends)
    for key, end in sorted(ends.items(), key=lambda entry: entry[1].event):
        if uses[key] > 1 or not (uses[key] or instance.day):
            yield unpartnered(instance, end, "more than one" if uses[key] else "no")


def unpartnered(instance: Instance, end: PieceEnd, partners: str, besides: str = "") -> Violation:
    verb, partner = ("ends", "departure") if end.event == "arr" else ("starts", "arrival")
    event = f"{end.service.id} {verb} at {instance.place(end.at)} at {instance.clock(end.time)}"
    text = f"{event} with {partners} {partner} of stock {end.service.stock} to turn with{besides}"
    return Violation("turnaround", (end.service.id,), (end.at,), text)


def with_sound_turnarounds(instance: Instance, timetable: Timetable) -> Timetable:
    """Without those that name no end of a piece: they are reported, and hold no track."""
    places = {key: end.at for key, end in piece_ends(instance, timetable).items() if end.needs_partner}
    sound = (turn for turn in timetable.turnarounds if all(places.get(key) == turn.at for key in turn.ends))
    return replace(timetable, turnarounds=tuple(sound))
