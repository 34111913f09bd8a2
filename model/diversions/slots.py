"""The cheapest times along one route: a shortest path through its points and the ticks of the period or day."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ttapc.model.diversions.routes import REVERSAL_MINUTES, Route
from ttapc.model.diversions.traffic import Prices, Traffic
from ttapc.model.instance import Service, Stop, section_key

_Ticks = NDArray[np.int64]

# In minutes of the journey: for each halt, each minute of starting off the plan, and a turnaround that is lost.
_HALT, _OFF_PLAN, _NO_TURN = 3, 0.02, 300
_SLOWER_RUNS = 4


class Slot(NamedTuple):
    """`own` is what the train itself loses, in minutes; `price` adds an estimate of what others do."""

    price: float
    own: float
    stops: tuple[Stop, ...]
    route: Route


def best_slot(traffic: Traffic, service: Service, route: Route, unlike: int | None = None) -> Slot:
    """With `unlike`, the start keeps further from that tick than the solver could move it."""
    instance, ticks = traffic.instance, traffic.ticks
    tick, points = instance.resolution, route.points

    def away(moment: int) -> _Ticks:
        return np.minimum(instance.time.moment(ticks - moment), instance.time.moment(moment - ticks))

    prices: Prices = _OFF_PLAN * tick * away(service.route[0].dep or 0).astype(float)
    late = tick * np.maximum(away(service.route[0].dep or 0) - instance.cycle // 2, 0)  # only a day has such ticks
    prices += _lost_turn(traffic, service, arriving=False) + late
    if unlike is not None:
        prices += np.where(away(unlike) <= 2 * instance.rules.max_deviation, _NO_TURN, 0)
    price, times = cheapest_times(traffic, route, prices, _lost_turn(traffic, service, arriving=True))
    times = [time - traffic.time.lap(times[0]) for time in times]
    extras = _extras(traffic, route)
    stops = [Stop(points[0], None, times[0], service.route[0].passing, open=service.route[0].open)]
    for i, point in enumerate(points[1:]):
        arr, dep = times[2 * i + 1], times[2 * i + 2] if 2 * i + 2 < len(times) else None
        # The works add their extra time to both bounds, so these leave it out.
        planned, least = arr - times[2 * i], route.runs[i]
        low, high = (None, None) if planned == least else (least, planned - extras[i] + instance.rules.run_extension)
        turn = max(instance.turn_window(point)[0], 1) if point in route.reverses_at and dep is not None else None
        stops.append(Stop(point, arr, dep, arr == dep, low, high, min_dwell=turn))
    stops[-1] = stops[-1]._replace(passing=service.route[-1].passing, open=service.route[-1].open)
    reversing = REVERSAL_MINUTES * len(route.reverses_at)
    return Slot(price + reversing, (times[-1] - times[0]) * tick + reversing + late[times[0]], tuple(stops), route)


def cheapest_times(traffic: Traffic, route: Route, leaving: Prices, arriving: Prices) -> tuple[float, list[int]]:
    """The price, and each departure and arrival in turn, given the prices of starting and of ending at each tick."""
    instance, extras = traffic.instance, _extras(traffic, route)
    prices, tick = leaving + traffic.standing(route.points[0]), instance.resolution
    slower = np.unique(np.linspace(0, instance.rules.run_extension, _SLOWER_RUNS + 1).astype(np.int64))
    steps: list[_Ticks] = []
    for i, (a, b) in enumerate(pairwise(route.points)):
        if i and a in route.passes:
            steps.append(np.zeros_like(traffic.ticks))
        elif i:
            least = max(instance.turn_window(a)[0], 1) if a in route.reverses_at else 0
            prices, waits = _wait(traffic, a, prices, max(least, route.dwells.get(a, 0)))
            steps.append(waits)
        runs = route.runs[i] + extras[i] + slower
        through = np.array([np.roll(prices + traffic.entering(a, b, int(run)) + run * tick, run) for run in runs])
        # Rounding lets ties fall to the shortest run, whatever the order of the sums.
        prices = through.min(axis=0) + traffic.standing(b)
        steps.append(runs[through.round(6).argmin(axis=0)])
    prices += arriving
    times = [int(prices.round(6).argmin())]
    for step in reversed(steps):
        times.append(times[-1] - int(step[traffic.time.moment(times[-1])]))
    return float(prices.min()), times[::-1]


def _extras(traffic: Traffic, route: Route) -> list[int]:
    """The time that works add to each run."""
    return [traffic.left.slow.get(section_key(*step), (0, 0))[1] for step in pairwise(route.points)]


def _wait(traffic: Traffic, point: str, prices: Prices, least: int) -> tuple[Prices, _Ticks]:
    """From the price of arriving at each tick to that of leaving, with the wait that gives it."""
    instance, left, ticks = traffic.instance, traffic.left, traffic.ticks
    period, none = traffic.time.length, np.zeros_like(ticks)
    if not least and (point in left.no_meet or point in left.no_stop):
        return prices, none
    shortest = least or max(instance.rules.min_dwell, 1)
    laps = 2 + len(traffic.time.laps(0, shortest - 1))
    # A wait costs the difference of two running sums, so a running minimum finds the best arrival for every departure.
    standing = np.cumsum(np.tile(1 + traffic.standing(point), laps)) * instance.resolution
    start = (np.tile(prices, laps) - standing).round(6)
    best = np.minimum.accumulate(start)
    arrivals = np.maximum.accumulate(np.where(start == best, np.arange(laps * period), 0))
    leaving = ticks + (laps - 1) * period
    halting, waits = best[leaving - shortest] + standing[leaving] + _HALT, leaving - arrivals[leaving - shortest]
    if least:
        return halting, waits
    return np.minimum(prices, halting), np.where(halting < prices, waits, none)


def _lost_turn(traffic: Traffic, service: Service, arriving: bool) -> Prices:
    """For the ticks at which it would miss the train that the plan turns it into, or from."""
    instance, times = traffic.instance, traffic.plan.times
    for at, source, i, target, j in traffic.plan.turnarounds:
        if (source if arriving else target) == service.id:
            low, high = instance.turn_window(at)
            arr, dep = times[source][i][0] or 0, times[target][j][1] or 0
            turning = dep - traffic.ticks if arriving else traffic.ticks - arr
            return np.where(traffic.time.moment(turning - low) > high - low, float(_NO_TURN), 0)
    return np.zeros(traffic.time.length)
