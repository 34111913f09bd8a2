"""Dates, and the clock of a service day.

A service day starts twelve hours before its noon. Where clocks change, that is not midnight.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple
from zoneinfo import ZoneInfo

from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, StationWork, Work
from ttapc.model.timetable import Timetable

_EPOCH = datetime(2000, 1, 1, tzinfo=UTC)


class DatedWork(NamedTuple):
    """In local time, up to but without the `end`."""

    work: Work | StationWork
    start: datetime
    end: datetime


class WishedWork(NamedTuple):
    """It needs so many `minutes` of work, between two local times. Each shift loses the minutes of its `setup`.

    A shift lasts from `shortest` to `longest` minutes, and starts on one of the `days`, of which Monday is 0.
    """

    work: Work | StationWork
    minutes: int
    earliest: datetime
    latest: datetime
    setup: int
    shortest: int
    longest: int
    days: frozenset[int]
    line: int


class Adjusted(NamedTuple):
    """A day under its works. A planned train that it lacks does not run."""

    instance: Instance
    timetable: Timetable


def alike(days: Mapping[date, Adjusted]) -> list[tuple[tuple[date, ...], Adjusted]]:
    """Each with all its dates."""
    dates = defaultdict(list)
    for day in sorted(days):
        dates[id(days[day])].append(day)
    return [(tuple(own), days[own[0]]) for own in dates.values()]


@dataclass(frozen=True)
class Zone:
    """An instant is a number of seconds, the same everywhere. `stations` has those that keep another clock."""

    name: str
    stations: Mapping[str, "Zone"] = field(default_factory=dict, compare=False)
    stated_in: tuple[str | None, int | None] = field(default=(None, None), compare=False)

    def at(self, place: str | Work | StationWork) -> "Zone":
        """Works along a line keep to the clock of the station that they name first."""
        if not isinstance(place, str):
            place = place.at if isinstance(place, StationWork) else place.between[0]
        return self.stations.get(place, self)

    def instant(self, moment: datetime, latest: bool = False) -> int:
        """A time that the clocks skip or repeat can be read in two ways."""
        both = ((moment.replace(tzinfo=self._rules, fold=fold) - _EPOCH).total_seconds() for fold in (0, 1))
        return round((max if latest else min)(both))

    def local(self, instant: int) -> datetime:
        return (_EPOCH + timedelta(seconds=instant)).astimezone(self._rules).replace(tzinfo=None)

    def origin(self, day: date) -> int:
        return self.instant(datetime.combine(day, time(12))) - 12 * 3600

    def between(self, day: date, other: date) -> int:
        return self.origin(other) - self.origin(day)

    def on(self, days: Iterable[date], start: int) -> Iterator[tuple[int, tuple[date, ...]]]:
        """When a train of these days starts, and on which. One that leaves before 00:00 belongs to the day before."""
        found = defaultdict(list)
        for day in days:
            own = day - timedelta(1) if start < 0 else day
            found[start + self.between(own, day)].append(own)
        return ((moment, tuple(own)) for moment, own in found.items())

    @cached_property
    def _rules(self) -> ZoneInfo:
        try:
            return ZoneInfo(self.name)
        except (KeyError, ValueError, OSError):
            fault = Fault(f"unknown time zone '{self.name}'", *self.stated_in, "name one such as Europe/Paris")
            raise InputError(fault) from None
