"""How two moments relate. Nothing else takes a remainder by the period, but for the checker."""

from typing import Any, NamedTuple, TypeVar

Ticks = TypeVar("Ticks", bound=Any)
"""A number of ticks, or an array of them."""


class Period(NamedTuple):
    """Time that comes round after `length` ticks."""

    length: int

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
