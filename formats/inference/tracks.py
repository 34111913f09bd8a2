"""The tightest infrastructure under which a plan has no conflicts."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations, pairwise, product

from ttapc.model import limits
from ttapc.model.errors import Fault, InputError
from ttapc.model.geography import kilometres
from ttapc.model.instance import Instance, Section, SectionKey, section_key
from ttapc.model.time import Period

_UNCHECKED = 3


def with_sections(instance: Instance, lengths: Mapping[SectionKey, float], min_tracks: int) -> Instance:
    """A section for each step of a route: single unless trains meet on it, and double unless they overtake."""
    period, rules = instance.period, instance.rules
    passages: dict[tuple[str, str], list[tuple[int, int]]] = defaultdict(list)
    for service in instance.services:
        for before, stop in pairwise(service.route):
            assert before.dep is not None and stop.arr is not None
            passages[before.at, stop.at].append((before.dep, stop.arr - before.dep))
    if sum(len(trains) ** 2 for trains in passages.values()) // 2 > limits.TRAIN_PAIRS:
        raise InputError(
            Fault(f"over {limits.TRAIN_PAIRS:,} pairs of trains share a track", hint="import fewer routes")
        )
    sections = {}
    for a, b in passages:
        if (key := section_key(a, b)) in sections:
            continue
        there, back = passages[a, b], passages.get((b, a), [])
        gap = min((_gap(*pair, period) for side in (there, back) for pair in combinations(side, 2)), default=period)
        meet = any(
            Period(period).wait(enters, other, run + rules.crossing) + other_run + rules.crossing > period
            for (enters, run), (other, other_run) in product(there, back)
        )
        tracks = max(_UNCHECKED if gap < 0 else 2 if meet else 1, min_tracks)
        km = lengths.get(key) or kilometres(instance.points[a], instance.points[b])
        headway = gap if 0 <= gap < rules.headway else None
        sections[key] = Section(
            (a, b), tracks, None if km is None else round(km, 1), headway, assumed={"tracks": tracks}
        )
    return replace(instance, sections=sections)


def _gap(first: tuple[int, int], second: tuple[int, int], period: int) -> int:
    """How close two trains in one direction come; negative if one overtakes the other."""
    at_entry = Period(period).wait(first[0], second[0])
    at_exit = at_entry + second[1] - first[1]
    return (
        0 if at_entry == 0 and abs(at_exit) <= period else min(at_entry, at_exit, period - at_entry, period - at_exit)
    )
