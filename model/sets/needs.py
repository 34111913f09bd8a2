"""How many sets the planned trains take."""

from collections import defaultdict
from typing import NamedTuple

from ttapc.model.instance import Instance
from ttapc.model.timetable import Timetable, piece_ends, planned_times


class Need(NamedTuple):
    """So many `sets` must be at a point in the morning, the last of them for this `train`. `left` end the day there."""

    sets: int
    train: str
    time: int
    left: int


def sets_needed(instance: Instance) -> dict[tuple[str, str], Need]:
    """By point and stock, the fewest for the plan, if any set that has arrived can wait there for any train."""
    plan, moves = Timetable({s.id: planned_times(s) for s in instance.services}), defaultdict(list)
    for end in (end for end in piece_ends(instance, plan).values() if end.needs_partner):
        ready = min(instance.turn_window(end.at)[0], instance.min_stable) if end.event == "arr" else 0
        moves[end.terminus].append((end.time + ready, end.event, end.service.id))
    needs = {}
    for terminus, own in moves.items():
        need, taken = Need(0, "", 0, 0), 0
        for time, event, train in sorted(own):
            taken += 1 if event == "dep" else -1
            if taken > need.sets:
                need = Need(taken, train, time, 0)
        needs[terminus] = need._replace(left=need.sets - taken)
    return needs
