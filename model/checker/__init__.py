"""The judge of timetables.

It works from the instance and the clock times, and never from the derived rule list,
so that it can catch a mistake in that derivation. `check` calls one file for each family of rules, in the order to
read them.
"""

from collections.abc import Mapping
from dataclasses import replace

from ttapc.model.checker.activities import check_activities
from ttapc.model.checker.connections import check_connections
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
from ttapc.model.timetable import Times, Timetable, Turnaround, planned_times, with_extra
from ttapc.model.works import layout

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
    """These times, with as many of their ends paired as can be, and the least time spent turning."""
    turns = []
    for (point, _), (arrivals, departures) in loose_ends(instance, Timetable(times)).items():
        low, high = instance.turn_window(point)
        waits = [[(d.time - a.time - low) % instance.period for d in departures] for a in arrivals]
        for i, j in shortest_match([{j: w for j, w in enumerate(row) if w <= high - low} for row in waits]).items():
            a, d = arrivals[i], departures[j]
            turns.append(Turnaround(point, a.service.id, a.position, d.service.id, d.position))
    return Timetable(times, tuple(turns))


def plan_conflicts(instance: Instance) -> list[Violation]:
    """What breaks if every train runs as planned."""
    return check(instance, planned_timetable(instance))


def conflicts_without_works(instance: Instance) -> list[Violation]:
    """The plan's own conflicts, leaving aside the services that a works file adds."""
    own = tuple(service for service in instance.services if service.id not in instance.added)
    broken = plan_conflicts(replace(instance, works=(), services=own, require=()))
    changed = {"turnaround": instance.removed, "depot": instance.removed or instance.overlay.depots}
    return [violation for violation in broken if not changed.get(violation.kind)]
