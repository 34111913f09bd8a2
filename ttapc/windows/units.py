"""Prices and lengths of time in words."""

from math import inf
from typing import NamedTuple

from ttapc.model.names import figure
from ttapc.model.words.tolls import hours
from ttapc.windows.prices import SAME


class Units(NamedTuple):
    """A value is a cost, or else the minutes that passengers lose."""

    for_passengers: bool

    @property
    def heading(self) -> str:
        return "Passenger-hours lost" if self.for_passengers else "Cost"

    def number(self, value: float) -> str:
        return "" if value == inf else hours(value) if self.for_passengers else figure(round(value, 1))

    def amount(self, value: float) -> str:
        return self.number(value) + (" passenger-hours" if self.for_passengers else "")

    def price(self, value: float, floor: float) -> str:
        """It goes on from what has the price."""
        if value == inf:
            return "leaves no timetable" if floor == inf else "got no timetable in the time"
        if value < SAME:
            return "costs nothing"
        if floor > value - SAME:
            return f"costs {self.amount(value)}"
        least = f" and at least {self.number(floor)}" if floor > SAME else ""
        return f"costs at most {self.amount(value)}{least}"


def length_of(minutes: int) -> str:
    whole, rest = divmod(minutes, 60)
    return " ".join([*([f"{whole} h"] if whole else []), *([f"{rest} min"] if rest else [])])


def clock_of(minutes: int) -> str:
    """On the clock of a service day, which runs past 24:00."""
    return "{:02}:{:02}".format(*divmod(minutes, 60))
