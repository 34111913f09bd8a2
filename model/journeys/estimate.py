"""A demand from less than a table of pairs: a gravity model on the stations' boardings, or on their trains."""

from bisect import bisect
from calendar import MONDAY, SATURDAY, SUNDAY
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from itertools import groupby

import numpy as np

from ttapc.model.instance import Demand, Instance, Wish
from ttapc.model.journeys.loss import Count
from ttapc.model.journeys.routing import Graph, Wishes
from ttapc.model.travel.passengers import passenger_services
from ttapc.model.works import before_works

_BOARDING_EACH_TRAIN = 20
_FADING_MINUTES = 30  # a journey that is so much longer is made e times less often
_BALANCING_ROUNDS = 30
_COVERED = 0.97  # the smallest pairs are most of the pairs, and would be most of a count's work
_BANDS = 0, 5, 7, 9, 16, 19, 22
"""The hours at which the parts of a day begin."""
_WEEKDAY = 0.15, 0.5, 1.8, 0.9, 1.8, 0.7, 0.35
_SATURDAY = 0.25, 0.2, 0.5, 0.9, 0.9, 0.7, 0.5
_SUNDAY = 0.15, 0.15, 0.3, 0.7, 0.8, 0.5, 0.25


def profile(day: bool | date) -> tuple[float, ...]:
    """How full a train is in each part of the day, against an average one. It is assumed, and not measured."""
    return {SATURDAY: _SATURDAY, SUNDAY: _SUNDAY}.get(day.weekday() if isinstance(day, date) else MONDAY, _WEEKDAY)


def departures(instance: Instance) -> dict[str, Counter[int]]:
    """The planned trains that passengers can board at each station, by the hour of a day."""
    found = defaultdict[str, Counter[int]](Counter)
    for service in passenger_services(before_works(instance)):
        for stop in (stop for stop in service.route[:-1] if stop.public):
            found[stop.at][max(stop.dep or 0, 0) // instance.hour if instance.day else 0] += 1
    return dict(found)


def _by_fullness(instance: Instance) -> dict[str, dict[int, float]]:
    """The departures, each weighed by the profile of its day."""

    def fullness(hour: int) -> float:
        return profile(instance.day)[bisect(_BANDS, hour % 24) - 1] if instance.day else 1

    return {point: {hour: n * fullness(hour) for hour, n in own.items()} for point, own in departures(instance).items()}


def spread(instance: Instance, pairs: Iterable[tuple[str, str, float]], estimated: bool = False) -> Iterator[Wish]:
    """Over the period; or over a day, like the trains that leave their station, and if `estimated`, by the profile."""
    hour, shares = instance.hour, dict[str, list[tuple[float, int, int]]]()
    leaving: Mapping[str, Mapping[int, float]] = _by_fullness(instance) if estimated else departures(instance)
    for point, trains in leaving.items() if instance.day else ():
        runs = ((count, list(own)) for count, own in groupby(range(max(trains) + 1), trains.get) if count)
        total = sum(trains.values())
        shares[point] = [(n * len(own) / total, own[0] * hour, (own[-1] + 1) * hour) for n, own in runs]
    for source, target, passengers in pairs:
        for share, start, end in shares.get(source, [(1, *instance.extent)]):
            yield Wish(source, target, share * passengers, start, end)


def from_timetable(instance: Instance) -> Demand:
    boardings = {
        point: float(_BOARDING_EACH_TRAIN * sum(own.values())) for point, own in _by_fullness(instance).items()
    }
    basis = f"the timetable alone, with {_BOARDING_EACH_TRAIN} boarding at each call"
    basis += ", more or fewer by the hour and the weekday" if instance.day else ""
    return from_boardings(instance, boardings, basis)


def with_some_demand(instance: Instance) -> Instance:
    """Its own, or else an estimate."""
    return instance if instance.demand else replace(instance, demand=from_timetable(before_works(instance)))


def from_boardings(instance: Instance, boardings: Mapping[str, float], basis: str = "the boardings") -> Demand:
    """As many start at each station as board there, and as nearly as can be, as many end there."""
    count, names = Count(instance, Demand(())), list(boardings)
    numbers, size = np.array([count.points[name] for name in names], np.int64), len(names)
    ones = np.ones(size * size, np.int64)
    sources, targets = np.repeat(numbers, size), np.tile(numbers, size)
    pairs = Wishes(np.arange(size * size), sources, targets, 0 * ones, ones, ones.astype(float))
    found, minutes = Graph(count.plan, count.terms.without_waits).journeys(pairs, False), np.empty(size * size)
    minutes[found.wishes.origin] = found.value * instance.resolution
    flows, wanted = np.exp(-minutes / _FADING_MINUTES).reshape(size, size), np.array(list(boardings.values()))
    np.fill_diagonal(flows, 0)

    def balance(axis: int) -> None:
        sums = flows.sum(axis)
        np.multiply(flows, np.expand_dims(np.divide(wanted, sums, np.zeros(size), where=sums > 0), axis), flows)

    for axis in (0, 1) * _BALANCING_ROUNDS:
        balance(axis)
    ranked = -np.sort(-flows)
    least = np.where(np.cumsum(ranked, 1) - ranked < _COVERED * wanted[:, None], ranked, np.inf).min(1, initial=np.inf)
    flows[flows < least[:, None] * (1 - 1e-9)] = 0
    balance(1)
    kept = ((names[a], names[b], float(flows[a, b])) for a, b in zip(*np.nonzero(flows), strict=True))
    return Demand(tuple(spread(instance, kept, estimated=True)), basis)
