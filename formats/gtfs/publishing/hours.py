"""The dates and hours of the works, as GTFS counts them.

A service day starts twelve hours before its noon. Where clocks change, that is not midnight.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import cache, cached_property
from zoneinfo import ZoneInfo

from ttapc.formats.gtfs.day import DAY, HOUR
from ttapc.model.errors import Fault, InputError
from ttapc.model.time import Period

_FIRST, _LAST = date.min + timedelta(7), date.max - timedelta(7)


@dataclass(frozen=True)
class Publication:
    """Trains start from `start` to before `end`, in minutes after midnight. Periods count from midnight.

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

    def covers(self, day: date, seconds: int) -> bool:
        """Whether a train of this service day starts in the hours of the works."""
        return any(first <= seconds < last for first, last in self._hours.get(day, ()))

    @property
    def service_days(self) -> list[date]:
        """Those whose trains can start in the hours."""
        return sorted(self._hours)

    def starts(self, phase: int, period: int) -> Iterator[tuple[int, tuple[date, ...]]]:
        """When a periodic train starts, in seconds, and on which service days. No moment comes twice."""
        days: dict[int, list[date]] = defaultdict(list)
        for day, (first, last) in self._spans.items():
            before = day - timedelta(1)
            longer = _origin(day, self.timezone) - _origin(before, self.timezone)
            for own, begin, end in (before, first + longer, min(last, 0) + longer), (day, max(first, 0), last):
                for start in range(begin + Period(period).wait(begin, phase), end, period):
                    days[start].append(own)
        return ((start, tuple(sorted(set(own)))) for start, own in sorted(days.items()))

    @cached_property
    def _spans(self) -> dict[date, tuple[int, int]]:
        try:
            spans, ended, zone = {}, None, ZoneInfo(self.timezone)
        except (KeyError, ValueError, OSError):
            raise InputError(
                Fault(f"unknown time zone '{self.timezone}'", hint="name one such as Europe/Paris")
            ) from None
        for day in sorted({min(max(day, _FIRST), _LAST) for day in self.dates}):
            midnight, origin = datetime.combine(day, time(), zone), _origin(day, self.timezone)
            first, last = (_instant(midnight + timedelta(minutes=minutes)) for minutes in (self.start, self.end))
            spans[day], ended = (max(first, ended or first) - origin, last - origin), last
        return spans

    @cached_property
    def _hours(self) -> dict[date, list[tuple[int, int]]]:
        hours = defaultdict(list)
        for day, (first, last) in self._spans.items():
            for other in (day + timedelta(offset) for offset in (-1, 0, 1)):
                later = _origin(day, self.timezone) - _origin(other, self.timezone)
                if last + later > 0 and first + later < 2 * DAY:
                    hours[other].append((first + later, last + later))
        return hours


@cache
def _origin(day: date, zone: str) -> int:
    return _instant(datetime.combine(day, time(12), ZoneInfo(zone))) - 12 * HOUR


def _instant(moment: datetime) -> int:
    return round((moment - datetime(2000, 1, 1, tzinfo=UTC)).total_seconds())
