"""A lever as a sentence, as a flag, and as the keys of a works file."""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ttapc.formats.native.dump import flow_yaml, setting_document, work_document
from ttapc.model.instance import Instance
from ttapc.model.levers import Change
from ttapc.model.names import listed, plural
from ttapc.model.words.tolls import Toll

_KINDS = {
    "deviation": "wider shifts",
    "meeting": "a meeting place",
    "turning": "a further turning point",
    "turn": "shorter turns",
    "tracks": "one more station track",
    "layover": "longer layovers",
    "set": "one more set",
    "stabling": "a further place to stable sets",
    "shuttle": "a shuttle",
    "thinning": "a thinning",
    "diversion": "a diversion",
}


def kind(change: Change) -> str:
    if change.replaces:
        return "shuttle" if change.shuttle else "thinning" if change.thin else "diversion"
    if change.depots:
        return "set" if change.depots[0][2] else "stabling"
    stated = change.max_deviation is not None, change.meet_at, change.turn_at, change.min_turn, change.tracks_at
    return next(name for name, value in zip(_KINDS, (*stated, change.max_turn), strict=False) if value)


def sentence(
    instance: Instance,
    change: Change,
    saving: float,
    cost: float,
    trains: tuple[int, int],
    minutes: tuple[float, float],
) -> str:
    before, after = Toll(trains[0], minutes[0], 0, cost, None), Toll(trains[1], minutes[1], 0, cost - saving, None)
    return f"{subject(instance, change)} {after.against(before)}."


def subject(instance: Instance, change: Change) -> str:
    place, several = instance.place, len(instance.counted) > 1
    depots = listed(place(at) + (f" (stock {stock})" if several else "") for at, stock, _ in change.depots)
    return {
        "deviation": f"Allowing shifts of up to {change.max_deviation or 0:g} min",
        "meeting": f"Letting trains meet at {listed(map(place, change.meet_at))}",
        "turning": f"Letting trains turn at {listed(map(place, change.turn_at))}",
        "turn": "Turning in " + listed(f"{least:g} min at {place(point)}" for point, least in change.min_turn),
        "tracks": "One more track at " + listed(place(point) for point, _ in change.tracks_at),
        "layover": "Letting trains stand for "
        + listed(f"{most:g} min " + (f"at {place(point)}" if point else "anywhere") for point, most in change.max_turn),
        "set": f"One more set at {depots}",
        "stabling": f"Stabling sets at {depots}, also overnight,",
        "shuttle": listed(f"A shuttle {place(a, b)} every {every:g} min" for a, b, every in change.shuttle),
        "thinning": listed(f"Thinning series {series} to a train every {every:g} min" for series, every in change.thin),
        "diversion": listed(f"Diverting series {series} by {listed(map(place, via))}" for series, via in change.divert),
    }[kind(change)]


def flag(change: Change) -> str:
    words = [] if change.max_deviation is None else ["--max-deviation", f"{change.max_deviation:g}"]
    for name, points in ("--meet-at", change.meet_at), ("--turn-at", change.turn_at):
        words += (word for point in points for word in (name, point))
    for name, pairs in ("--min-turn", change.min_turn), ("--tracks-at", change.tracks_at):
        words += (word for point, value in pairs for word in (name, point, f"{value:g}"))
    words += (word for point, most in change.max_turn for word in ("--max-turn", point, f"{most:g}") if word)
    words += (word for at, stock, sets in change.depots for word in ("--depot", at, stock, str(sets)))
    words += (word for series, every in change.thin for word in ("--thin", series, f"{every:g}"))
    words += (word for a, b, every in change.shuttle for word in ("--shuttle", a, b, f"{every:g}"))
    words += (word for series, via in change.divert for word in ("--divert", series, ",".join(via)))
    return shlex.join(words)


def key(instance: Instance, change: Change) -> str:
    """One line for each key. The `works` are those that change, in place of their old entries."""
    document = setting_document(replace(instance, overlay=change.overlay(instance), removed=(), added=()))
    if works := [new for old, new in zip(instance.works, change.works(instance), strict=True) if new != old]:
        document["works"] = [work_document(work, instance.resolution) for work in works]
    return "\n".join(f"{name}: {flow_yaml(value)}" for name, value in document.items())


def notes(changes: Sequence[Change], unsettled: int, helped: bool, proved: bool) -> Iterator[str]:
    """What a reader must know besides the levers that were found."""
    if helped and not proved:
        yield "The timetable in hand is not proved best, so a longer search might save some of this without a lever."
    if unsettled:
        yield f"The time ran out on {unsettled} of {plural(len(changes), 'lever')}."
    elif changes and not helped:
        yield f"Tried, and of little or no help: {listed(dict.fromkeys(_KINDS[kind(change)] for change in changes))}."
