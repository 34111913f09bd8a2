"""The steps for a list: search, prove where that can be done, and price the answer beside the earliest one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import combinations
from math import inf, log2

from ttapc.loop.clock import Clock, Share, time_left
from ttapc.model.dates import DatedWork, WishedWork
from ttapc.windows.days import Problem, Shift, Site
from ttapc.windows.lists.proof import best_of_all
from ttapc.windows.lists.search import Schedule, Search
from ttapc.windows.prices import Price, Prices, Request

# Shares of the time limit: up to which the search goes on, up to which the proof does, and for one job.
_SEARCH, _PROOF, _JOB = 0.55, 0.85, 0.1


@dataclass(frozen=True)
class Choice:
    """The `shifts` of each wish, and the price of each day that they or the `fixed` works touch.

    It is `proved` if no choice of times on the grid costs less. `at_earliest` has the days' prices with each work done
    as soon as it can be. `shadows` are works that hinder the same trains at once. Of the closures that cut each
    other's diversions, some are kept `apart`, and any that are `together` could not be.
    """

    shifts: Mapping[WishedWork, Sequence[DatedWork]]
    fixed: Sequence[DatedWork]
    days: Mapping[date, Price]
    touching: Mapping[date, Sequence[Site]]
    at_earliest: Mapping[date, Price]
    proved: bool
    shadows: Sequence[tuple[DatedWork, DatedWork]]
    apart: Sequence[tuple[Site, Site]]
    together: Sequence[tuple[DatedWork, DatedWork]]

    @property
    def works(self) -> list[DatedWork]:
        return [*self.fixed, *(shift for own in self.shifts.values() for shift in own)]

    @property
    def total(self) -> Price:
        return total_of(self.days)


def total_of(days: Mapping[date, Price]) -> Price:
    return Price(round(sum(own.value for own in days.values()), 4), round(sum(own.floor for own in days.values()), 4))


def choose(search: Search, earliest: Schedule, fixed: Sequence[DatedWork], clock: Clock) -> Choice:
    prices, seconds = search.prices, time_left(clock)
    for_proof = Share(clock, _PROOF * seconds)
    found = search.run(Share(clock, _SEARCH * seconds))
    prices.survey(search.problems(earliest).values())
    found, proved = best_of_all(search, min(found, earliest, key=search.price), _rung(_JOB * seconds), for_proof)
    for schedule in found, earliest:
        _settle(prices, list(search.problems(schedule).values()), _JOB * seconds, clock)
    found = min(found, earliest, key=search.price)

    def dated(shift: Shift) -> DatedWork:
        return DatedWork(shift.site, *map(search.days.zone.at(shift.site).local, shift[1:]))

    def priced(schedule: Schedule) -> dict[date, Price]:
        problems = search.problems(schedule).items()
        return {day: prices[own]._replace(floor=min(prices.floor(own), prices[own].value)) for day, own in problems}

    shifts, hit = search.shifts(found), search.parts_hit
    together, sites = search.clashes(shifts), list(dict.fromkeys(shift.site for shift in shifts))
    clashing = {frozenset((a.site, b.site)) for a, b in together}
    return Choice(
        {search.wishes[number].wish: list(map(dated, found[number])) for number in sorted(found)},
        fixed,
        priced(found),
        {
            day: sorted({p.site for p in own.possessions}, key=sites.index)
            for day, own in search.problems(found).items()
        },
        priced(earliest),
        proved,
        [(dated(a), dated(b)) for a, b in combinations(shifts, 2) if a.overlaps(b) and hit(a) & hit(b)],
        [pair for pair in combinations(sites, 2) if pair in search.rivals and frozenset(pair) not in clashing],
        [(dated(a), dated(b)) for a, b in together],
    )


def _settle(prices: Prices, problems: Sequence[Problem], longest: float, clock: Clock) -> None:
    """They share the time that is left, the dearest first."""
    unproved = [problem for problem in dict.fromkeys(problems) if not prices[problem].proved]
    unproved.sort(key=lambda problem: -prices[problem].value)
    prices.expect(len(unproved))

    def next_request() -> Request | None:
        while unproved and not clock():
            share = time_left(clock) * min(prices.workers.at_once / len(unproved), 1)
            request = Request(unproved.pop(0), _rung(min(share, longest)), inf)
            if prices.is_open(request):
                return request
        return None

    prices.work(next_request)


def _rung(seconds: float) -> float:
    """A power of two, so that a command which is run again finds the same limits."""
    return float(2 ** int(log2(max(seconds, 1))))
