"""How many sets the trains take."""

from collections import defaultdict
from typing import NamedTuple

from ttapc.model.instance import Instance
from ttapc.model.timetable import Stabling, Timetable, piece_ends, planned_times


class Need(NamedTuple):
    """So many `sets` must be at a point in the morning, the last of them for this `train`. `left` end the day there."""

    sets: int
    train: str
    time: int
    left: int


def sets_standing(instance: Instance, timetable: Timetable) -> dict[tuple[str, str], list[Stabling]]:
    """By point and stock, what comes and goes, if any set that has arrived can wait there for any train.

    The sets are counted from none, whatever a depot holds.
    """
    moves, found = list[Stabling](), defaultdict[tuple[str, str], list[Stabling]](list)
    for end in (end for end in piece_ends(instance, timetable).values() if end.needs_partner):
        ready = min(instance.turn_window(end.at)[0], instance.min_stable) if end.event == "arr" else 0
        moves.append(Stabling(end.time + ready, end, 1 if end.event == "arr" else -1))
    for move in sorted(moves, key=lambda move: (move.time, move.end.event, move.end.service.id)):
        before = found[move.end.terminus]
        before.append(move._replace(sets=move.sets + (before[-1].sets if before else 0)))
    return dict(found)


def sets_needed(instance: Instance, timetable: Timetable | None = None) -> dict[tuple[str, str], Need]:
    """By point and stock, the fewest for the timetable, or else for the plan."""
    timetable, needs = timetable or Timetable({s.id: planned_times(s) for s in instance.services}), {}
    for terminus, moves in sets_standing(instance, timetable).items():
        lowest = min(moves, key=lambda move: move.sets)
        need = Need(-lowest.sets, lowest.end.service.id, lowest.time, 0) if lowest.sets < 0 else Need(0, "", 0, 0)
        needs[terminus] = need._replace(left=need.sets + moves[-1].sets)
    return needs
