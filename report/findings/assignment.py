"""A track for each train that is the same in every period: the colouring of arcs on a circle.

The count of trains can fit where no such assignment does, so this is a search. It is exact, and its effort is bounded.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ttapc.model.checker.occupation import Stay
from ttapc.model.time import Period

EFFORT = 5000
"""The dead ends that one search may meet."""

_Gap = tuple[int, int]
"""A track is free from one tick to another."""


class Assignment(NamedTuple):
    """`none` is proved, and `unknown` means that the effort ran out. `fixed` has a track, from 0, for each stay."""

    verdict: Literal["fixed", "none", "unknown"]
    tracks: tuple[int, ...] = ()


def assign(stays: Sequence[Stay], period: int, tracks: int, effort: int = EFFORT) -> Assignment:
    """Cuts the circle where fewest trains are. Each of those gets a track, and the others must fit the gaps."""
    if any(stay.length + stay.clearance > period for stay in stays) or (stays and not tracks):
        return Assignment("none")
    wait = Period(period).wait

    def across(cut: int) -> list[int]:
        return [i for i, s in enumerate(stays) if wait(cut, s.start) + s.length + s.clearance > period]

    cut = min((stay.start for stay in stays), key=lambda cut: len(across(cut)), default=0)
    spans = [(start := wait(cut, stay.start), start + stay.length + stay.clearance) for stay in stays]
    chosen = {i: track for track, i in enumerate(across(cut))}
    if len(chosen) > tracks:
        return Assignment("none")
    gaps = [(spans[i][1] - period, spans[i][0]) for i in chosen]
    gaps += [(0, period)] * (min(tracks, len(stays)) - len(chosen))
    order = sorted((i for i, (a, b) in enumerate(spans) if a < b and i not in chosen), key=spans.__getitem__)
    found = _fill(tuple(gaps), [spans[i] for i in order], effort)
    if found.verdict != "fixed":
        return found
    chosen.update(zip(order, found.tracks, strict=True))
    for i in set(range(len(stays))) - chosen.keys():  # a pass without clearance holds nothing, but reads best apart
        taken = {t for j, t in chosen.items() if wait(spans[j][0], spans[i][0]) < spans[j][1] - spans[j][0]}
        chosen[i] = next((track for track in range(len(gaps)) if track not in taken), 0)
    return Assignment("fixed", tuple(chosen[i] for i in range(len(stays))))


def _fill(empty: tuple[_Gap, ...], spans: Sequence[tuple[int, int]], effort: int) -> Assignment:
    """Depth first, in the order of arrival. Tracks with equal gaps are alike, so a dead end is known in any order."""
    if not spans:
        return Assignment("fixed")
    dead: set[tuple[object, ...]] = set()

    def state(depth: int, gaps: tuple[_Gap, ...]) -> tuple[object, ...]:
        now = spans[depth][0]
        return depth, *sorted((max(free, now), until) for free, until in gaps if until > now)

    def choices(depth: int, gaps: tuple[_Gap, ...]) -> Iterator[int]:
        start, end = spans[depth]
        # Of tracks that are alike from here on, the one that has been free longest leaves most slack.
        fitting: dict[int, int] = {}
        for track, (free, until) in sorted(enumerate(gaps), key=lambda entry: entry[1]):
            if free <= start and end <= until:
                fitting.setdefault(until, track)
        return (fitting[until] for until in sorted(fitting))

    path = [(empty, choices(0, empty), 0)]
    while path:
        depth, (gaps, left, _) = len(path) - 1, path[-1]
        if (track := next(left, None)) is None:
            dead.add(state(depth, gaps))
            path.pop()
            if path and len(dead) > effort:
                return Assignment("unknown")
        elif len(path) == len(spans):
            return Assignment("fixed", (*(step[2] for step in path[1:]), track))
        else:
            after = (*gaps[:track], (spans[depth][1], gaps[track][1]), *gaps[track + 1 :])
            if state(depth + 1, after) not in dead:
                path.append((after, choices(depth + 1, after), track))
    return Assignment("none")
