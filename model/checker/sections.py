"""Trains that share a section: headways and single tracks."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, combinations, pairwise, product
from typing import NamedTuple

from ttapc.model.checker.violation import Violation
from ttapc.model.instance import Instance, section_key
from ttapc.model.timetable import Timetable
from ttapc.model.works import Layout


class _Passage(NamedTuple):
    """From one route position to another."""

    service: str
    first: int
    last: int
    enters: int
    leaves: int

    def overlaps(self, other: "_Passage") -> bool:
        return self.service == other.service and self.first < other.last and other.first < self.last

    def __or__(self, other: "_Passage") -> "_Passage":
        start, end = min(self, other, key=lambda p: p.first), max(self, other, key=lambda p: p.last)
        return _Passage(self.service, start.first, end.last, start.enters, end.leaves)


class _Clash(NamedTuple):
    """`margin` is what the rule asks for, and `gap` what is left of a headway: below zero, one train overtakes."""

    kind: str
    a: _Passage
    b: _Passage
    margin: int
    gap: int = -1


def check_sections(instance: Instance, left: Layout, timetable: Timetable) -> Iterator[Violation]:
    """One meeting or overtaking can break the rules of several overlapping paths. It is reported once."""
    pairs: dict[tuple[str, frozenset[str]], list[_Clash]] = defaultdict(list)
    clashes = [_clashes(instance, left, _passages(instance, left, timetable))]
    for (start, end), during, sections in (phase for phase in left.phases if phase.sections):
        passages = {
            path: [train for train in trains if train.leaves > start and train.enters < end]
            for path, trains in _passages(instance, during, timetable).items()
            if any(section_key(*step) in sections for step in pairwise(path))
        }
        clashes.append(_clashes(instance, during, passages))
    for clash in dict.fromkeys(chain(*clashes)):
        others = []
        for known in pairs[key := (clash.kind, frozenset((clash.a.service, clash.b.service)))]:
            if both := _as_one(known, clash):
                clash = both
            else:
                others.append(known)
        pairs[key] = [*others, clash]
    return (_violation(instance, clash) for own in pairs.values() for clash in own)


def _as_one(known: _Clash, new: _Clash) -> _Clash | None:
    for a, b in (new.a, new.b), (new.b, new.a):
        if known.a.overlaps(a) and known.b.overlaps(b):
            if known.kind == "single track":
                return known._replace(a=known.a | a, b=known.b | b, margin=min(known.margin, new.margin))
            shorter, longer = sorted((known, new), key=lambda clash: clash.a.last - clash.a.first)
            # Too short a headway on one section, and an overtaking further on, are two faults.
            return shorter if shorter.gap < 0 and longer.gap < 0 else None
    return None


def _violation(instance: Instance, clash: _Clash) -> Violation:
    kind, a, b, margin, gap = clash
    path = tuple(stop.at for stop in instance.by_id[a.service].route[a.first : a.last + 1])
    both = " and ".join(f"{p.service} ({instance.clock(p.enters)}–{instance.clock(p.leaves)})" for p in (a, b))
    where, least = instance.place(*path), instance.span(margin)
    if kind == "single track":
        fault = f"meet on single track {where}; one must leave it {least} before the other enters"
    elif gap < 0:
        fault = f"overtake each other on {where}"
    else:
        fault = f"are {instance.span(gap)} apart on {where}; the headway is {least}"
    return Violation(kind, (a.service, b.service), path, f"{both} {fault}")


def _clashes(instance: Instance, left: Layout, passages: dict[tuple[str, ...], list[_Passage]]) -> Iterator[_Clash]:
    period, rules = instance.period, instance.rules
    for path, trains in passages.items():
        sections = [instance.sections[section_key(*step)] for step in pairwise(path)]
        own = sections[0].headway
        headway = 0 if len(sections) > 1 else rules.headway if own is None else own
        for a, b in _following(trains, headway) if instance.day else combinations(trains, 2):
            at_entry = (b.enters - a.enters) % period
            at_exit = at_entry + (b.leaves - b.enters) - (a.leaves - a.enters)
            if at_entry == 0 and at_exit < 0:  # entering together, either train counts as the first
                at_entry, at_exit = period, at_exit + period
            if (gap := min(at_entry, at_exit, period - at_entry, period - at_exit)) < headway:
                yield _Clash("headway", a, b, headway, gap)
        if left.tracks[section_key(*path[:2])] == 1 and path < path[::-1]:
            crossing = min(rules.crossing if s.crossing is None else s.crossing for s in sections)
            for a, b in product(trains, passages.get(path[::-1], ())):
                wait = (b.enters - a.leaves - crossing) % period
                if (a.leaves - a.enters) + (b.leaves - b.enters) + 2 * crossing + wait > period:
                    yield _Clash("single track", a, b, crossing)


def _following(trains: list[_Passage], headway: int) -> Iterator[tuple[_Passage, _Passage]]:
    """In a day, the pairs of which the second enters before the first is a headway away."""
    trains = sorted(trains, key=lambda train: train.enters)
    for i, first in enumerate(trains, 1):
        while i < len(trains) and trains[i].enters <= first.leaves + headway:
            yield first, trains[i]
            i += 1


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
                    passages[tuple(points[start : i + 2])].append(_Passage(service.id, start, i + 1, enters, leaves))
    return passages
