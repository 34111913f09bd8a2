"""How two moments relate. Nothing else takes a remainder by the period, but for the checker."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple, TypeVar

Ticks = TypeVar("Ticks", bound=Any)
"""A number of ticks, or an array of them."""

Window = tuple[int, int]
"""From a start to before an end."""

NEVER = 100 * 1440
"""More minutes than any day has."""


class Period(NamedTuple):
    """Time that comes round after `length` ticks."""

    length: int

    @property
    def wraps(self) -> bool:
        return True

    def moment(self, time: Ticks) -> Ticks:
        """Its place within the period."""
        place: Ticks = time % self.length
        return place

    def wait(self, start: int, end: int, least: int = 0) -> int:
        """From `start` until `end` comes round, at least so much later."""
        return least + (end - start - least) % self.length

    def offset(self, start: int, end: int) -> int:
        """From `start` to the nearest time that `end` comes round, before or after."""
        return self.wait(start, end, -(self.length // 2))

    def lap(self, time: int) -> int:
        """The start of the period that it lies in."""
        return time - time % self.length

    def laps(self, low: int, high: int) -> range:
        """The starts of periods from `low` to `high`: what can be added to a time so that it reads the same."""
        return range(low + -low % self.length, high + 1, self.length)

    def near(self, these: Sequence[Window], those: Sequence[Window], margin: int) -> Iterator[tuple[int, int]]:
        """The positions of all pairs that come within the margin of each other, and perhaps of more."""
        return product(range(len(these)), range(len(those)))

    def written(self, time: int, resolution: float) -> str:
        """For people, such as ':07.5'."""
        whole, _, fraction = f"{round(self.moment(time) * resolution, 2):g}".partition(".")
        return f":{whole:0>2}.{fraction}" if fraction else f":{whole:0>2}"


class Day(Period):
    """Time that never wraps: a period so long that nothing in it comes round."""

    @property
    def wraps(self) -> bool:
        return False

    def near(self, these: Sequence[Window], those: Sequence[Window], margin: int) -> Iterator[tuple[int, int]]:
        order = sorted(range(len(those)), key=those.__getitem__)
        starts, longest = [those[j][0] for j in order], max((end - start for start, end in those), default=0)
        for i, (start, end) in enumerate(these):
            for j in order[bisect_left(starts, start - longest - margin) : bisect_right(starts, end + margin)]:
                yield i, j

    def written(self, time: int, resolution: float) -> str:
        """Such as '09:07', '09:07:30' or '24:15'."""
        seconds = round(self.offset(0, time) * resolution * 60)
        minutes, rest = divmod(abs(seconds), 60)
        clock = f"{'-' if seconds < 0 else ''}{minutes // 60:02}:{minutes % 60:02}"
        return f"{clock}:{rest:02}" if rest else clock
