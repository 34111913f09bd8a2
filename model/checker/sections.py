"""Trains that share a section: headways and single tracks."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, pairwise, product
from typing import NamedTuple

from ttapc.model.checker.violation import Violation
from ttapc.model.instance import Instance, section_key
from ttapc.model.timetable import Timetable
from ttapc.model.works import Layout


class _Passage(NamedTuple):
    service: str
    enters: int
    leaves: int


def check_sections(instance: Instance, left: Layout, timetable: Timetable) -> Iterator[Violation]:
    period, rules = instance.period, instance.rules
    passages = _passages(instance, left, timetable)

    def both(a: _Passage, b: _Passage) -> str:
        return " and ".join(f"{p.service} ({instance.clock(p.enters)}–{instance.clock(p.leaves)})" for p in (a, b))

    for path, trains in passages.items():
        sections = [instance.sections[section_key(*step)] for step in pairwise(path)]
        own = sections[0].headway
        headway = 0 if len(sections) > 1 else rules.headway if own is None else own
        for a, b in combinations(trains, 2):
            at_entry = (b.enters - a.enters) % period
            at_exit = at_entry + (b.leaves - b.enters) - (a.leaves - a.enters)
            if at_entry == 0 and at_exit < 0:  # entering together, either train counts as the first
                at_entry, at_exit = period, at_exit + period
            gap = min(at_entry, at_exit, period - at_entry, period - at_exit)
            if gap < headway:
                where = instance.place(*path)
                fault = f"overtake each other on {where}"
                if gap >= 0:
                    fault = f"are {instance.span(gap)} apart on {where}; the headway is {instance.span(headway)}"
                yield Violation("headway", (a.service, b.service), path, f"{both(a, b)} {fault}")
        if left.tracks[section_key(*path[:2])] == 1 and path < path[::-1]:
            crossing = min(rules.crossing if s.crossing is None else s.crossing for s in sections)
            for a, b in product(trains, passages.get(path[::-1], ())):
                wait = (b.enters - a.leaves - crossing) % period
                if (a.leaves - a.enters) + (b.leaves - b.enters) + 2 * crossing + wait > period:
                    text = (
                        f"{both(a, b)} meet on single track {instance.place(*path)}; "
                        f"one must leave it {instance.span(crossing)} before the other enters"
                    )
                    yield Violation("single track", (a.service, b.service), path, text)


def _passages(instance: Instance, left: Layout, timetable: Timetable) -> dict[tuple[str, ...], list[_Passage]]:
    """Who uses each checked section, and each two single-track sections with no meeting between them."""
    passages = defaultdict(list)
    for service in instance.services:
        times, points = timetable.times[service.id], [stop.at for stop in service.route]
        tracks = [left.tracks[section_key(a, b)] for a, b in pairwise(points)]
        for i, count in enumerate(tracks):
            leaves = times[i + 1][0]
            if leaves is None or count not in (1, 2):
                continue
            joined = i and count == tracks[i - 1] == 1 and points[i] in left.no_meet
            for start in (i, i - 1) if joined and points[i - 1] != points[i + 1] else (i,):
                if (enters := times[start][1]) is not None:
                    passages[tuple(points[start : i + 2])].append(_Passage(service.id, enters, leaves))
    return passages
