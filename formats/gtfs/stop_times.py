"""`stop_times.txt`, streamed into arrays of 25 bytes a row, and `frequencies.txt`."""

import re
from array import array
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ttapc.formats.gtfs.feed import Feed
from ttapc.model.errors import Fault, InputError
from ttapc.model.geography import kilometres
from ttapc.model.instance import Point
from ttapc.model.limits import LEAST_HEADWAY_SECONDS, REPEATED_TRIPS

_TIME = re.compile(r"\s*([0-9]{1,3}):([0-5][0-9])(?::([0-5][0-9]))?\s*")
_UNTIMED = -1
_LIMITS = {"": 0, **{f"{number}{tail}": number for number in range(4) for tail in ("", ".0")}}
_NO_CALL = 4 * 1 + 1


class Call(NamedTuple):
    """In seconds after the service day's midnight. `row` counts along the trip, and the limits are as GTFS has them."""

    station: int
    arr: int
    dep: int
    passing: bool
    stop: str = ""
    row: int = 0
    pickup: int = 0
    drop_off: int = 0


class _Seconds(dict[str, int]):
    """A feed has few distinct times, so each is parsed once."""

    def __init__(self, feed: Feed) -> None:
        self._feed = feed

    def __missing__(self, text: str) -> int:
        if (seconds := seconds_in(text)) == _UNTIMED and text.strip():
            self._feed.fault(f"'{text}' is not a time", "write it as 08:05:00")
        else:
            self[text] = seconds
        return seconds


def seconds_in(text: str) -> int:
    """Negative where it is no time."""
    found = _TIME.fullmatch(text)
    return 3600 * int(found[1]) + 60 * int(found[2]) + int(found[3] or 0) if found else _UNTIMED


class StopTimes:
    """The calls of the trips in `trips`, which gives each its number."""

    def __init__(self, feed: Feed, trips: Mapping[str, int], stops: Mapping[str, int]) -> None:
        seconds, values, limits = _Seconds(feed), array("i"), array("b")
        self._stop_ids, numbers = list(stops), {stop: number for number, stop in enumerate(stops)}
        self.passed_over: dict[str, None] = {}
        columns = "trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time"
        rows = feed.rows("stop_times", columns, ("pickup_type", "drop_off_type"))
        for trip, stop, sequence, arr, dep, pickup, drop_off in rows:
            if (number := trips.get(trip.strip())) is None:
                self.passed_over[trip.strip()] = None
                continue
            try:
                row = number, int(sequence.removesuffix(".0")), numbers[stop.strip()], seconds[arr], seconds[dep]
                values.extend(array("i", row))
                limits.append(4 * _LIMITS[pickup.strip()] + _LIMITS[drop_off.strip()])
            except KeyError as error:
                if stop.strip() in stops:
                    feed.fault(f"the pickup_type or drop_off_type is {error}", "give 0 to 3, or leave it empty")
                else:
                    feed.fault(f"there is no stop '{stop}' in stops.txt")
            except (ValueError, OverflowError):
                feed.fault(f"the stop_sequence is '{sequence}'", "give a whole number")
        table = np.frombuffer(values, np.int32).reshape(-1, 5)
        order = np.lexsort((table[:, 1], table[:, 0]))
        self._trip, self._stop, arrives, leaves = (table[order, column] for column in (0, 2, 3, 4))
        self._station = np.array(list(stops.values()), np.int32)[self._stop]
        self._arr, self._dep = np.where(arrives < 0, leaves, arrives), np.where(leaves < 0, arrives, leaves)
        self._limits = np.frombuffer(limits, np.int8)[order]
        self._starts = np.searchsorted(self._trip, np.arange(len(trips) + 1)).tolist()

    def used_stops(self) -> list[str]:
        """The busiest first."""
        stops, calls = np.unique(self._stop, return_counts=True)
        return [self._stop_ids[stop] for stop in stops[np.argsort(-calls, kind="stable")].tolist()]

    def departure(self, trip: int) -> int:
        return int(self._dep[self._starts[trip]])

    def arrival(self, trip: int) -> int:
        return int(self._arr[self._starts[trip + 1] - 1])

    def pattern(self, trip: int) -> tuple[int, ...]:
        return tuple(self._station[self._starts[trip] : self._starts[trip + 1]].tolist())

    def flaw(self, trip: int) -> str | None:
        """Why the trip cannot be used, if it cannot."""
        rows = slice(self._starts[trip], self._starts[trip + 1])
        if len(set(self._station[rows].tolist())) < 2:
            return "call at fewer than two stations"
        times = [time for pair in zip(self._arr[rows].tolist(), self._dep[rows].tolist(), strict=True) for time in pair]
        if _UNTIMED in (times[0], times[-1]):
            return "have no time at an end"
        known = [time for time in times[1:-1] if time != _UNTIMED]
        return None if known == sorted(known) else "run backwards in time"

    def calls(self, trip: int, stations: Sequence[Point]) -> list[Call]:
        """With empty times filled in by distance, and two calls at one station made one."""
        rows = slice(self._starts[trip], self._starts[trip + 1])
        columns = (column[rows].tolist() for column in (self._station, self._arr, self._dep, self._stop, self._limits))
        calls = [
            Call(station, arr, dep, limits == _NO_CALL, self._stop_ids[stop], row, *divmod(limits, 4))
            for row, (station, arr, dep, stop, limits) in enumerate(zip(*columns, strict=True))
        ]
        for first, last in pairwise([i for i, call in enumerate(calls) if call.arr != _UNTIMED]):
            if last > first + 1:
                steps = pairwise(stations[call.station] for call in calls[first : last + 1])
                along = list(accumulate(kilometres(a, b) or 1 for a, b in steps))
                for i, distance in enumerate(along[:-1], first + 1):
                    time = calls[first].dep + round((calls[last].arr - calls[first].dep) * distance / along[-1])
                    calls[i] = calls[i]._replace(arr=time, dep=time)
        joined = calls[:1]
        for call in calls[1:]:
            if call.station == joined[-1].station:
                pickup, drop_off = min(joined[-1].pickup, call.pickup), min(joined[-1].drop_off, call.drop_off)
                joined[-1] = joined[-1]._replace(dep=call.dep, passing=False, pickup=pickup, drop_off=drop_off)
            else:
                joined.append(call)
        return joined


def read_frequencies(feed: Feed, trips: Mapping[str, int]) -> dict[int, list[range]]:
    """For each trip that is only a template, the times at which it starts."""
    seconds, starts, count = _Seconds(feed), defaultdict[int, list[range]](list), 0
    hint = "correct the row, or choose other routes with --route or --route-type"
    rows = feed.rows_if_any("frequencies", ("trip_id", "start_time", "end_time", "headway_secs"))
    for trip, start, end, headway in (row for row in rows if row[0].strip() in trips):
        if not (re.fullmatch(r"\s*0*[1-9][0-9]{0,6}\s*", headway) and start.strip() and end.strip()):
            feed.fault("the row needs a start_time, an end_time, and headway_secs above 0")
        elif int(headway) < LEAST_HEADWAY_SECONDS:
            feed.fault(f"headway_secs is {int(headway)}, below the limit of {LEAST_HEADWAY_SECONDS} seconds", hint)
        else:
            starts[trips[trip.strip()]].append(own := range(seconds[start], seconds[end], int(headway)))
            if (count := count + len(own)) > REPEATED_TRIPS:
                cause = f"the rows up to here make {count:,} trips; the limit is {REPEATED_TRIPS:,}"
                raise InputError(Fault(cause, *feed.where(), hint))
    return dict(starts)
