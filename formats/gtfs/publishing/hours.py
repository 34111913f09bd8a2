"""The dates and hours of the works, and how they are published."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from ttapc.model.dates import Zone
from ttapc.model.time import Period

_FIRST, _LAST = date.min + timedelta(7), date.max - timedelta(7)


@dataclass(frozen=True)
class Publication:
    """A periodic timetable holds from `start` to before `end`, in minutes after midnight. Periods count from midnight.

    Unless `exact`, times are whole minutes. With a `bus_speed`, in km/h, buses serve the hops without trains.
    """

    dates: Sequence[date]
    start: float
    end: float
    agency: str
    url: str
    timezone: str
    exact: bool = False
    bus_speed: float | None = None

    @property
    def days(self) -> list[date]:
        return sorted({min(max(day, _FIRST), _LAST) for day in self.dates})

    def hours(self, day: date) -> tuple[datetime, datetime]:
        midnight = datetime.combine(day, time())
        return midnight + timedelta(minutes=self.start), midnight + timedelta(minutes=self.end)

    def starts(self, phase: int, period: int) -> Iterator[tuple[int, tuple[date, ...]]]:
        """When a periodic train starts, in seconds, and on which service days. No moment comes twice."""
        days, zone, ended = defaultdict[int, list[date]](list), Zone(self.timezone), None
        for day in self.days:
            first, last = map(zone.instant, self.hours(day))
            origin, before = zone.origin(day), day - timedelta(1)
            first, last, ended = max(first, ended or first) - origin, last - origin, last
            longer = zone.between(before, day)
            for own, begin, end in (before, first + longer, min(last, 0) + longer), (day, max(first, 0), last):
                for start in range(begin + Period(period).wait(begin, phase), end, period):
                    days[start].append(own)
        return ((start, tuple(sorted(set(own)))) for start, own in sorted(days.items()))
