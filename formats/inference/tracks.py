"""The tightest infrastructure under which a plan has no conflicts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ttapc.model.geography import kilometres
from ttapc.model.instance import Instance, Section, SectionKey, section_key
from ttapc.model.network.tracks import passages_of, require_few_pairs
from ttapc.model.time import Period, Window

_UNCHECKED = 3


def with_sections(
    instance: Instance, lengths: Mapping[SectionKey, float], min_tracks: int, day: Instance | None = None
) -> Instance:
    """A section for each step of a route: single unless trains meet on it, and double unless two are abreast.

    It has no fewer tracks than the whole `day` needs.
    """
    require_few_pairs(instance)
    time, rules, passages = instance.time, instance.rules, passages_of(instance)
    sections, all_day = {}, with_sections(day, lengths, 1).sections if day else {}
    for a, b in passages:
        if (key := section_key(a, b)) in sections:
            continue
        there, back = passages[a, b], passages.get((b, a), [])
        gap = _least_gap(instance, there, back)
        opposing = ((there[i], back[j]) for i, j in time.near(there, back, rules.crossing))
        meet = any(
            time.wait(enters, other, leaves - enters + rules.crossing) + gone - other + rules.crossing > time.length
            for (enters, leaves), (other, gone) in opposing
        )
        needed = _UNCHECKED if gap <= 0 else 2 if meet else 1
        tracks = max(needed, min_tracks, all_day[key].tracks if key in all_day else 1)
        km = lengths.get(key) or kilometres(instance.points[a], instance.points[b])
        headway = gap if 0 < gap < rules.headway else None
        length = None if km is None else round(km, 1)
        sections[key] = Section((a, b), tracks, length, headway, assumed={"tracks": tracks})
    return replace(instance, sections=sections)


def with_trains_abreast(instance: Instance, inferred: Instance) -> Instance:
    """Trains at the very same time need a track each. Where fewer are stated than that, they need no headway."""
    sections, passages = dict(instance.sections), passages_of(instance)
    for (a, b), section in instance.sections.items():
        narrowed = (a, b) in inferred.sections and section.tracks < _UNCHECKED <= inferred.sections[a, b].tracks
        if narrowed and section.headway is None and not _least_gap(instance, passages[a, b], passages[b, a]):
            sections[a, b] = replace(section, headway=0)
    return replace(instance, sections=sections)


def _least_gap(instance: Instance, *directions: Sequence[Window]) -> int:
    time, headway = instance.time, instance.rules.headway
    following = ((own[i], own[j]) for own in directions for i, j in time.near(own, own, headway) if i < j)
    return min((_gap(*pair, time) for pair in following), default=time.length)


def _gap(first: Window, second: Window, time: Period) -> int:
    """How close two trains in one direction come; negative if one overtakes the other."""
    period, at_entry = time.length, time.wait(first[0], second[0])
    at_exit = at_entry + (second[1] - second[0]) - (first[1] - first[0])
    return (
        0 if at_entry == 0 and abs(at_exit) <= period else min(at_entry, at_exit, period - at_entry, period - at_exit)
    )
