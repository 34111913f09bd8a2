"""The tightest infrastructure under which a plan has no conflicts."""

from collections.abc import Mapping
from dataclasses import replace

from ttapc.model.geography import kilometres
from ttapc.model.instance import Instance, Section, SectionKey, section_key
from ttapc.model.network.tracks import passages_of, require_few_pairs
from ttapc.model.time import Period, Window

_UNCHECKED = 3


def with_sections(
    instance: Instance, lengths: Mapping[SectionKey, float], min_tracks: int, day: Instance | None = None
) -> Instance:
    """A section for each step of a route: single unless trains meet on it, and double unless they overtake.

    It has no fewer tracks than the whole `day` needs.
    """
    require_few_pairs(instance)
    time, rules, passages = instance.time, instance.rules, passages_of(instance)
    sections, all_day = {}, with_sections(day, lengths, 1).sections if day else {}
    for a, b in passages:
        if (key := section_key(a, b)) in sections:
            continue
        there, back = passages[a, b], passages.get((b, a), [])
        following = ((own[i], own[j]) for own in (there, back) for i, j in time.near(own, own, rules.headway) if i < j)
        gap = min((_gap(*pair, time) for pair in following), default=time.length)
        opposing = ((there[i], back[j]) for i, j in time.near(there, back, rules.crossing))
        meet = any(
            time.wait(enters, other, leaves - enters + rules.crossing) + gone - other + rules.crossing > time.length
            for (enters, leaves), (other, gone) in opposing
        )
        tracks = max(
            _UNCHECKED if gap < 0 else 2 if meet else 1, min_tracks, all_day[key].tracks if key in all_day else 1
        )
        km = lengths.get(key) or kilometres(instance.points[a], instance.points[b])
        headway = gap if 0 <= gap < rules.headway else None
        sections[key] = Section(
            (a, b), tracks, None if km is None else round(km, 1), headway, assumed={"tracks": tracks}
        )
    return replace(instance, sections=sections)


def _gap(first: Window, second: Window, time: Period) -> int:
    """How close two trains in one direction come; negative if one overtakes the other."""
    period, at_entry = time.length, time.wait(first[0], second[0])
    at_exit = at_entry + (second[1] - second[0]) - (first[1] - first[0])
    return (
        0 if at_entry == 0 and abs(at_exit) <= period else min(at_entry, at_exit, period - at_entry, period - at_exit)
    )
