"""Which services run on which days, and which day is a busy ordinary one."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from functools import cached_property

import numpy as np

from ttapc.formats.gtfs.feed import Feed
from ttapc.model.errors import Fault, InputError

_WEEKDAYS = "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"
_BUSY = 0.9


class Calendar:
    """Days are ordinals. `trips` counts the wanted trips of each service; other services are not kept."""

    def __init__(self, feed: Feed, trips: Mapping[str, int]) -> None:
        self._source, self._trips = str(feed.source), trips
        self._weekly: dict[str, tuple[int, int, list[bool]]] = {}
        self._exceptions: dict[int, dict[str, bool]] = defaultdict(dict)
        self._days: dict[str, int] = {}
        if not feed.has("calendar") and not feed.has("calendar_dates"):
            cause = "it has neither calendar.txt nor calendar_dates.txt"
            raise InputError(Fault(cause, self._source, hint="a GTFS feed needs one"))
        for cells in feed.rows_if_any("calendar", ("service_id", "start_date", "end_date", *_WEEKDAYS)):
            service, start, end, *flags = map(str.strip, cells)
            if service in trips:
                if set(flags) - {"0", "1"}:
                    feed.fault("a weekday is neither 0 nor 1")
                self._weekly[service] = (self._day(feed, start), self._day(feed, end), [flag == "1" for flag in flags])
        for cells in feed.rows_if_any("calendar_dates", ("service_id", "date", "exception_type")):
            service, day, kind = map(str.strip, cells)
            if service in trips:
                if kind not in ("1", "2"):
                    feed.fault(f"the exception_type is '{kind}'", "give 1 or 2")
                self._exceptions[self._day(feed, day)][service] = kind == "1"

    def undated(self) -> list[str]:
        dated = set(self._weekly).union(*self._exceptions.values())
        return [service for service in self._trips if service not in dated]

    def running(self, day: int) -> set[str]:
        exceptions = self._exceptions.get(day, {})
        return {service for service in self._trips if exceptions.get(service, self._usually(service, day))}

    @cached_property
    def covers(self) -> tuple[date, date]:
        """The first and the last day with trains."""
        days, counts = self._counts
        if not counts.any():
            raise InputError(Fault("none of the chosen trips runs on any day", self._source))
        first, last = (date.fromordinal(int(day)) for day in days[counts > 0][[0, -1]])
        return first, last

    def choose(self, stated: date | None) -> date:
        """Tuesday to Thursday if any has trains; of the busiest such days, one with the commonest number of trips."""
        (first, last), (days, counts) = self.covers, self._counts
        if stated is not None:
            if self.running(stated.toordinal()) or self.running(stated.toordinal() - 1):
                return stated
            hint = f"the feed covers {first} to {last}"
            raise InputError(Fault(f"no train runs on {stated}", self._source, hint=hint))
        weekday = (days - 1) % 7
        by_preference = (counts * np.isin(weekday, allowed) for allowed in ((1, 2, 3), (0, 4), (5, 6)))
        scores = next(own for own in by_preference if own.any())
        usual = Counter(scores[scores >= _BUSY * scores.max()].tolist())
        return date.fromordinal(int(days[scores == max(usual, key=lambda count: (usual[count], count))][0]))

    @cached_property
    def _counts(self) -> tuple[np.ndarray, np.ndarray]:
        known = [*self._exceptions, *(day for start, end, _ in self._weekly.values() for day in (start, end))]
        days = np.arange(min(known, default=1), max(known, default=1) + 1)
        steps = np.zeros((7, len(days) + 1), np.int32)
        for service, (start, end, flags) in self._weekly.items():
            if start <= end:
                steps[flags, start - days[0]] += self._trips[service]
                steps[flags, end - days[0] + 1] -= self._trips[service]
        counts = steps.cumsum(axis=1, dtype=np.int32)[(days - 1) % 7, np.arange(len(days))]
        for day, changes in self._exceptions.items():
            counts[day - days[0]] += sum((runs - self._usually(s, day)) * self._trips[s] for s, runs in changes.items())
        return days, counts

    def _usually(self, service: str, day: int) -> bool:
        start, end, flags = self._weekly.get(service, (1, 0, []))
        return start <= day <= end and flags[(day - 1) % 7]

    def _day(self, feed: Feed, text: str) -> int:
        if text not in self._days:
            with suppress(ValueError):
                if re.fullmatch("[0-9]{8}|[0-9]{4}-[0-9]{2}-[0-9]{2}", text):
                    self._days[text] = date.fromisoformat(text).toordinal()
            if text not in self._days:
                feed.fault(f"'{text}' is not a date", "write it as 20260131")
        return self._days.get(text, 1)
