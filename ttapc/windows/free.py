"""The longest window in which works are in no planned train's way."""

from bisect import bisect_left
from collections.abc import Sequence

from ttapc.model.time import Window
from ttapc.windows.days import Days, Shift, Site

_MINUTE = 60


def longest_free(days: Days, sites: Sequence[Site], earliest: int, latest: int) -> Window | None:
    """To the minute, between two instants. A part of a free window is free, so bisection finds the ends."""

    def disturbs(start: int, end: int) -> bool:
        problems = days.problems(Shift(site, start, end) for site in sites)
        return any(days.disturbs(*problem) for problem in problems.values())

    def first_free_start(start: int, end: int) -> int:
        starts = range(start, end, _MINUTE)
        return start + _MINUTE * bisect_left(starts, True, key=lambda own: not disturbs(own, end))

    def last_free_end(start: int, end: int) -> int:
        ends = range(end + _MINUTE, latest + 1, _MINUTE)
        return end + _MINUTE * bisect_left(ends, True, key=lambda own: disturbs(start, own))

    best, start, to_beat = None, earliest, _MINUTE
    while (end := start + to_beat) <= latest:
        if disturbs(start, end):
            start = first_free_start(start, end)
        else:
            best = start, last_free_end(start, end)
            to_beat = best[1] - start + _MINUTE
    return best
