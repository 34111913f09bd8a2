"""The judge of timetables.

It works from the instance and the clock times, and never from the derived rule list,
so that it can catch a mistake in that derivation. `check` calls one file for each family of rules, in the order to
read them.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ttapc.model.checker.activities import check_activities
from ttapc.model.checker.connections import check_connections
from ttapc.model.checker.occupation import loads, overlapping, present, stays
from ttapc.model.checker.sections import check_sections
from ttapc.model.checker.services import (
    check_cancellations,
    check_durations,
    check_replacements,
    check_shape,
    check_timed_works,
)
from ttapc.model.checker.sets import check_depots, check_extra_trains
from ttapc.model.checker.stations import check_halts, check_station_tracks, check_visits
from ttapc.model.checker.turnarounds import check_turnarounds, loose_ends, with_sound_turnarounds
from ttapc.model.checker.violation import Violation
from ttapc.model.instance import Instance
from ttapc.model.matching import shortest_match
from ttapc.model.time import Window
from ttapc.model.timetable import PieceEnd, Times, Timetable, Turnaround, planned_times, with_extra
from ttapc.model.works import layout

_Pairs = Iterator[tuple[PieceEnd, PieceEnd]]

NEWER_RULES = ("running line",)
"""Stored timetables may predate these. One that breaks them can be read, with the fault named, but not published."""


def check(instance: Instance, timetable: Timetable) -> list[Violation]:
    """Every rule that the timetable breaks under the instance's works."""
    instance = with_extra(instance, timetable)
    broken = [v for s in instance.services for v in check_shape(instance, s, timetable.times.get(s.id))]
    if broken:
        return broken
    left = layout(instance)
    for service in instance.services:
        broken += check_cancellations(instance, left, service, timetable.times[service.id])
        broken += check_durations(instance, left, service, timetable.times[service.id])
        broken += check_timed_works(instance, left, service, timetable.times[service.id])
        broken += check_visits(instance, left, service, timetable.times[service.id])
    broken += check_replacements(instance, timetable)
    broken += check_sections(instance, left, timetable)
    broken += check_activities(instance, timetable)
    broken += check_connections(instance, timetable)
    broken += check_turnarounds(instance, timetable)
    broken += check_depots(instance, timetable)
    broken += check_extra_trains(instance, timetable)
    if left.station_tracks or left.no_meet or left.phases:
        sound = with_sound_turnarounds(instance, timetable)
        broken += (*check_station_tracks(instance, left, sound), *check_halts(instance, left, sound))
    return broken


def planned_timetable(instance: Instance) -> Timetable:
    return paired(instance, {service.id: planned_times(service) for service in instance.services})


def paired(instance: Instance, times: Mapping[str, Times]) -> Timetable:
    """These times, with as many of their ends paired as can be, and the least time spent turning.

    At a depot, the pairs are instead those that take the fewest sets and leave the station room.
    """
    turns = list[Turnaround]()
    for terminus, (arrivals, departures) in loose_ends(instance, Timetable(times)).items():
        pair = _last_in_first_out if terminus in instance.depot_at else _most_pairs
        pairs = pair(instance, arrivals, departures, instance.turn_window(terminus[0]))
        turns += (Turnaround(a.at, a.service.id, a.position, d.service.id, d.position) for a, d in pairs)
    return _stabled_where_crowded(instance, Timetable(times, tuple(turns)))


def _most_pairs(instance: Instance, arrivals: list[PieceEnd], departures: list[PieceEnd], window: Window) -> _Pairs:
    low, high = window
    waits = [[(d.time - a.time - low) % instance.period for d in departures] for a in arrivals]
    for i, j in shortest_match([{j: w for j, w in enumerate(row) if w <= high - low} for row in waits]).items():
        yield arrivals[i], departures[j]


def _last_in_first_out(_: Instance, arrivals: list[PieceEnd], departures: list[PieceEnd], window: Window) -> _Pairs:
    """No train takes a set from the depot while one stands ready for it."""
    (low, high), waiting = window, sorted(arrivals, key=lambda end: -end.time)
    for leaving in sorted(departures, key=lambda end: end.time):
        if end := next((end for end in waiting if low <= leaving.time - end.time <= high), None):
            waiting.remove(end)
            yield end, leaving


def _stabled_where_crowded(instance: Instance, timetable: Timetable) -> Timetable:
    """A set that waits long enough for the depot need not hold a track."""
    depots, stabled = {depot.at for depot in instance.depots}, set[tuple[str, str, str | None]]()
    counts = [count for count in layout(instance).counts() if count[0] in depots] if depots else []
    held = stays(instance, timetable, {point for point, _, _ in counts})
    for point, tracks, during in counts:
        own = overlapping(held[point], during, instance.period)
        full = (moment for moment, load in loads(own, instance.period).items() if load > tracks)
        for stay in (stay for moment in full for stay in present(own, moment, instance.period)):
            if stay.length >= instance.min_stable and (point, instance.by_id[stay.service].stock) in instance.depot_at:
                stabled.add((point, stay.service, stay.turns_into))
    turns = (turn for turn in timetable.turnarounds if (turn.at, turn.source, turn.target) not in stabled)
    return replace(timetable, turnarounds=tuple(turns))


def plan_conflicts(instance: Instance) -> list[Violation]:
    """What breaks if every train runs as planned."""
    return check(instance, planned_timetable(instance))


def conflicts_without_works(instance: Instance) -> list[Violation]:
    """The plan's own conflicts, leaving aside the services that a works file adds."""
    own = tuple(service for service in instance.services if service.id not in instance.added)
    broken = plan_conflicts(replace(instance, works=(), services=own, require=()))
    changed = {"turnaround": instance.removed, "depot": instance.removed or instance.overlay.depots}
    return [violation for violation in broken if not changed.get(violation.kind)]
