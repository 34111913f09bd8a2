"""One work: every start is priced, the best is proved, and a few other lengths show what more or less time costs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from math import inf
from typing import NamedTuple

from ttapc.calendars.period_jobs import outcome
from ttapc.model.time import Window
from ttapc.windows.cheapest import Contest
from ttapc.windows.days import Problem, Shift, Site
from ttapc.windows.free import longest_free
from ttapc.windows.prices import SAME, Price, Prices, Request

HOUR, _HALF_HOUR = 60, 30
_BRIEFLY = 0.05  # of the time limit, for the best window with an hour more
_SAMPLE_EVERY, _FEWEST_SAMPLES = 9, 3  # for the picture, a shorter length is priced at one in so many starts


class Asked(NamedTuple):
    """In minutes, on the clock of the service day."""

    length: int
    earliest: int
    latest: int
    step: int

    def windows(self, length: int) -> list[Window]:
        return [(start, start + length) for start in range(self.earliest, self.latest - length + 1, self.step)]


@dataclass(frozen=True)
class PricedWindow:
    """From `start` to `end`, in minutes on the clock of its `day`. The figures are those of all days that it touches.

    `value` is what it is ranked by: the objective, or the minutes that passengers lose. No timetable is below `floor`.
    `report` is the path of the dearest day's report in the folder, and `cut` counts the trains that lose a part.
    """

    day: date
    start: int
    end: int
    status: str
    objective: float | None
    bound: float | None
    minutes_lost: float | None
    value: float
    floor: float
    cut: int
    report: str
    note: str


@dataclass(frozen=True)
class Ranking:
    """Of one kind of day. Its `windows` have the length that was asked for, the best first.

    It is `proved` if no timetable for any of them costs less than the first. `free` is the longest window in which all
    trains run as planned. `longer` and `beyond_free` are the best and that one, with an hour more at the better end.
    """

    day: date
    kind: str
    windows: Sequence[PricedWindow]
    proved: bool
    others: Sequence[PricedWindow]
    free: PricedWindow | None
    longer: PricedWindow
    beyond_free: PricedWindow | None


class Ranker:
    """For the windows that start on one `day`. A job gets `limit` seconds."""

    def __init__(self, prices: Prices, sites: Sequence[Site], day: date, asked: Asked, limit: float) -> None:
        self._prices, self._days, self._sites = prices, prices.days, sites
        self._day, self._asked, self._limit = day, asked, limit

    def ranking(self, kind: str) -> Ranking:
        prices, asked = self._prices, self._asked
        self._survey(windows := asked.windows(asked.length))
        promising = sorted(map(self._problems, windows), key=prices.total)
        if not prices.for_passengers:  # a rough search's bound is nearer to the optimum than its timetable is
            promising.sort(key=lambda problems: sum(map(prices.floor, problems)))
        (contest := Contest(prices, promising, self._limit)).run()
        best, free = min(windows, key=self._rank), self._free()
        samples, longer = self._samples(), self._with_an_hour_more(best, asked.length)
        beyond = self._with_an_hour_more(free, free[1] - free[0]) if free else []
        if free and free[1] - free[0] >= asked.length:
            longer = self._with_an_hour_more(free, asked.length)
        self._survey([*samples, *filter(None, [free]), *beyond])
        briefly = (Request(own, _BRIEFLY * self._limit) for window in longer for own in self._problems(window))
        prices.work(partial(next, (own for own in briefly if prices.is_open(own)), None))
        self._survey(longer)  # a large day may have needed more time
        return Ranking(
            self._day,
            kind,
            list(map(self._priced, sorted(windows, key=self._rank))),
            contest.proved,
            list(map(self._priced, (*samples, *longer))),
            self._priced(free) if free else None,
            self._priced(min(longer, key=self._rank)),
            self._priced(min(beyond, key=self._rank)) if beyond else None,
        )

    def _survey(self, windows: Iterable[Window]) -> None:
        self._prices.survey(problem for window in windows for problem in self._problems(window))

    def _rank(self, window: Window) -> tuple[float, float, int]:
        """Of equally dear ones, that with the higher floor has the better proof."""
        problems = self._problems(window)
        value, floor = self._prices.total(problems), sum(map(self._prices.floor, problems))
        return round(value, 3), floor if value == inf else -round(floor, 3), window[0]

    def _problems(self, window: Window) -> list[Problem]:
        """A day without a train near the works still has its price, since it may have other works."""
        start, end = (self._instant(minutes) for minutes in window)
        found = self._days.problems(Shift(site, start, end) for site in self._sites)
        return list(found.values()) or [Problem(self._days.like[self._day], frozenset())]

    def _instant(self, minutes: int) -> int:
        return self._days.origin(self._day) + 60 * minutes

    def _free(self) -> Window | None:
        asked, origin = self._asked, self._instant(0)
        found = longest_free(self._days, self._sites, self._instant(asked.earliest), self._instant(asked.latest))
        return found and ((found[0] - origin) // 60, (found[1] - origin) // 60)

    def _with_an_hour_more(self, window: Window, length: int) -> list[Window]:
        """Than this length. Each shares one end with the window, and lies within the range if that has room."""
        (start, end), asked, longer = window, self._asked, length + HOUR
        both = [own for own in ((end - longer, end), (start, start + longer)) if own[0] >= 0]
        return [own for own in both if asked.earliest <= own[0] and own[1] <= asked.latest] or both

    def _samples(self) -> list[Window]:
        """Shorter windows at some starts, spread evenly."""
        asked, found = self._asked, list[Window]()
        count = max(len(asked.windows(asked.length)) // _SAMPLE_EVERY, _FEWEST_SAMPLES)
        shares = (1 / 3, 2 / 3) if count > _FEWEST_SAMPLES else (1 / 2,)
        lengths = {round(share * asked.length / _HALF_HOUR) * _HALF_HOUR for share in shares} - {0}
        for every in (asked.windows(length) for length in sorted(lengths) if length < asked.length):
            found += dict.fromkeys(every[round(n * (len(every) - 1) / (count - 1))] for n in range(count))
        return found

    def _priced(self, window: Window) -> PricedWindow:
        prices, problems = self._prices, self._problems(window)
        value, floor = round(prices.total(problems), 4), round(sum(map(prices.floor, problems)), 4)
        dearest_first = sorted((prices[problem] for problem in problems), key=lambda price: -price.value)
        rows = [price.row for price in dearest_first if price.row]
        outcomes, whole = [outcome(prices.workers.out, row) for row in rows], Price(value, floor)
        objective = round(sum(own.objective or 0 for own in outcomes), 4) if value < inf else None
        bound = round(sum(price.bound for price in dearest_first), 4) if prices.for_passengers else floor
        counted = value < inf and all(row["minutes_lost"] for row in rows)
        return PricedWindow(
            self._day,
            *window,
            whole.status,
            objective,
            None if floor == inf else objective if whole.proved and not prices.for_passengers else bound,
            round(sum(float(row["minutes_lost"]) for row in rows), 1) if counted else None,
            value,
            value if floor > value - SAME else floor,
            sum(len(own.cancelled) for own in outcomes),
            outcomes[0].report if value < inf else "",
            next((own.note for own in outcomes if own.note), ""),
        )
