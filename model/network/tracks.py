"""The rules between trains that share a section: headways and single tracks."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from math import comb, inf

from ttapc.model import limits
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, section_key
from ttapc.model.network.lazy import Rules
from ttapc.model.network.rules import Event, Rule, outside, periodic_options
from ttapc.model.time import Window
from ttapc.model.works import Layout

_Run = tuple[int, int]
_Path = tuple[str, ...]


def track_rules(instance: Instance, left: Layout, events: Sequence[Event]) -> Rules:
    """Those that a timed work brings bind two runs that are both during it."""
    lefts, runs = (left, *(phase.left for phase in left.phases)), defaultdict[_Path, list[_Run]](list)
    no_meet = frozenset[str]().union(*(own.no_meet for own in lefts))
    for e in range(0, len(events) - 1, 2):
        here, there = events[e].point, events[e + 1].point
        runs[here, there].append((e, e + 1))
        if here in no_meet and events[e].position and events[e - 2].point != there:
            runs[events[e - 2].point, here, there].append((e - 2, e + 1))
    if _may_be_too_many([len(own) for own in runs.values()]):
        require_few_pairs(instance)
    rules = Rules(events, partial(_noted_headway, instance, events))
    for path in runs:
        always = _kinds(left, path)
        timed = ((kind, during) for during, own, _ in left.phases for kind in _kinds(own, path) if kind not in always)
        for kind, during in dict.fromkeys([*((kind, None) for kind in always), *timed]):
            others = runs[path] if kind == "headway" else runs.get(path[::-1], [])
            plain = kind == "headway" and len(path) == 2 and not during
            rules.extend(_between(instance, events, kind, path, runs[path], others, during), path if plain else None)
    return rules


def passages_of(instance: Instance) -> dict[tuple[str, str], list[Window]]:
    """From one point to the next, when each train is planned to leave and to arrive."""
    passages = defaultdict[tuple[str, str], list[Window]](list)
    for service in instance.services:
        for before, stop in pairwise(service.route):
            assert before.dep is not None and stop.arr is not None
            passages[before.at, stop.at].append((before.dep, stop.arr))
    return passages


def _may_be_too_many(trains: Sequence[int]) -> bool:
    """From the trains on each section, which is quicker than looking at their times."""
    pairs = sum(comb(count, 2) for count in trains)
    return max(trains, default=0) > limits.SECTION_TRAINS or pairs > min(limits.TRAIN_PAIRS, limits.DAY_TRAIN_PAIRS)


def require_few_pairs(instance: Instance) -> None:
    """Each pair takes a rule, so they are counted before any is made. In a day, only those that can come close."""
    pairs = 0
    for (here, there), own in passages_of(instance).items():
        if len(own) > limits.SECTION_TRAINS:
            way = f"from {instance.place(here)} to {instance.place(there)}"
            cause = f"{len(own):,} trains run {way}; the limit is {limits.SECTION_TRAINS:,}"
            raise InputError(Fault(cause, hint="look for trains that are listed twice, or take fewer routes"))
        starts = sorted(start for start, _ in own)
        longest = max(end - start for start, end in own)
        reach = longest + instance.rules.headway + 2 * instance.rules.max_deviation if instance.day else inf
        pairs += sum(bisect_right(starts, start + reach) - i for i, start in enumerate(starts, 1))
    if pairs > (most := limits.DAY_TRAIN_PAIRS if instance.day else limits.TRAIN_PAIRS):
        hint = "take fewer routes" + (", or lower --max-deviation" if instance.day else "")
        raise InputError(Fault(f"{pairs:,} pairs of trains can meet on a track; the limit is {most:,}", hint=hint))


def _kinds(left: Layout, path: _Path) -> tuple[str, ...]:
    """Over a point where trains cannot meet, a path has two sections. A single track is stated from one end."""
    tracks = {left.tracks[section_key(*step)] for step in pairwise(path)}
    if tracks == {1} and (len(path) == 2 or path[1] in left.no_meet):
        return ("headway", "single track") if path < path[::-1] else ("headway",)
    return ("headway",) if tracks == {2} and len(path) == 2 else ()


def _between(
    instance: Instance,
    events: Sequence[Event],
    kind: str,
    path: _Path,
    these: list[_Run],
    those: list[_Run],
    during: Window | None,
) -> Iterator[Rule | int]:
    time, period, margin = instance.time, instance.period, _margin(instance, kind, path)
    if during:  # the others are out of the way whatever their shifts
        these, those = ([run for run in own if () not in outside(events, *run, during)] for own in (these, those))
    first, second = ([(events[e].time, events[f].time) for e, f in own] for own in (these, those))
    for i, j in time.near(first, second, margin + 2 * instance.rules.max_deviation):
        if kind == "headway":
            if i >= j:
                continue
            (a_in, a_out), (b_in, b_out) = these[i], those[j]
            at_entry = time.wait(first[i][0], second[j][0])
            at_exit = at_entry + second[j][1] - second[j][0] - first[i][1] + first[i][0]
            spare_in, spare_out = min(at_entry, period - at_entry) - margin, min(at_exit, period - at_exit) - margin
            span_in, span_out = events[a_in].reach + events[b_in].reach, events[a_out].reach + events[b_out].reach
            if spare_in >= span_in and spare_out >= span_out:
                continue
            if spare_in >= 0 and spare_out >= 0 and len(path) == 2 and not during:
                yield a_in * len(events) + b_in
                continue
        if () not in (rule := _rule(instance, events, kind, path, these[i], those[j], during)).options:
            yield rule


def _noted_headway(instance: Instance, events: Sequence[Event], number: int) -> Rule:
    a, b = divmod(number, len(events))
    return _rule(instance, events, "headway", (events[a].point, events[a + 1].point), (a, a + 1), (b, b + 1), None)


def _margin(instance: Instance, kind: str, path: _Path) -> int:
    return instance.crossing(*path) if kind != "headway" else 0 if len(path) > 2 else instance.headway(*path)


def _rule(
    instance: Instance, events: Sequence[Event], kind: str, path: _Path, a: _Run, b: _Run, during: Window | None
) -> Rule:
    period, margin, (a_in, a_out), (b_in, b_out) = instance.period, _margin(instance, kind, path), a, b
    if kind == "headway":
        gaps = (a_in, b_in, margin, period - margin), (a_out, b_out, margin, period - margin)
    else:  # Each gap's far side follows from the other gap; it is set wide, so as to cost no clauses.
        gaps = (a_out, b_in, margin, 4 * period), (a_in, b_out, -3 * period, period - margin)
    options = periodic_options(events, instance.time, *gaps)
    if during:
        options += outside(events, *a, during) + outside(events, *b, during)
    parts = tuple(dict.fromkeys([events[e].part for e in (*a, *b)]))
    return Rule(kind, parts, options, (*a, *b), path, ((margin, period - margin),), during)
