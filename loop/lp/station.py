"""An LP that counts the trains in one station at every tick, for timetables that cancel nothing more there.

Each event there has a column for each time: the share of the event that is over by then.
"""

from collections import defaultdict
from collections.abc import Collection
from math import inf
from typing import NamedTuple

import highspy
import numpy as np

from ttapc.loop.lp.highs import MARGIN, Program, Terms, new_highs
from ttapc.loop.tuning import DEFAULTS, Tuning
from ttapc.model.network.rules import Network
from ttapc.model.network.spread import spread
from ttapc.model.network.turning import loose

_Fleet = str | range


class Counted(NamedTuple):
    """The `least` that is spent on the `used` parts, `shifts` that come near it, and the work that this took."""

    least: float
    used: set[int]
    shifts: dict[int, int]
    iterations: int


def count_station(
    network: Network, point: str, paid: Collection[int], budget: float, tuning: Tuning = DEFAULTS
) -> Counted:
    """For timetables that spend less than the budget on the `paid` parts, which must include those at the station.

    Where a fleet can cancel a train there for less, that is a case of its own, without any of that fleet's trains.
    """
    program = _StationProgram(network, point, paid, budget, ())
    least, shifts, iterations = program.solve(tuning.station_iterations)
    cases: list[tuple[tuple[_Fleet, ...], float]] = [((fleet,), cost) for fleet, cost in program.cheap.items()]
    fleets = list(program.cheap)
    for number, (gone, cost) in enumerate(cases):
        if cost < least and number < tuning.station_cases:
            rest, _, more = _StationProgram(network, point, paid, budget, gone).solve(tuning.station_iterations)
            cases += (((*gone, f), cost + program.cheap[f]) for f in fleets[fleets.index(gone[-1]) + 1 :])
            cost, iterations = cost + rest, iterations + more
        least = min(least, cost)
    return Counted(least, program.used, shifts, iterations)


class _StationProgram(Program):
    """Nothing is cancelled but the barred parts. `cheap` has the fleets that could cancel within the budget."""

    def __init__(
        self, network: Network, point: str, paid: Collection[int], budget: float, gone: Collection[_Fleet]
    ) -> None:
        super().__init__()
        self._network, self._time, self._paid, self._budget = network, network.time, paid, budget
        self.used: set[int] = set()
        self.cheap: dict[_Fleet, float] = {}
        self._one = self.column(lower=1, upper=1)
        self._times: dict[int, tuple[int, int, int]] = {}
        """For each event: its first column, and its earliest and latest clock time."""
        tracks, clearance, visits, *_ = network.stations[point][0]
        held: list[Terms] = [defaultdict(float) for _ in range(self._time.length)]
        charged: set[range] = set()
        for visit in visits:
            own = [e for e in visit if e is not None and network.events[e].part not in network.barred]
            if not own or self._fleet(own[0]) in gone:
                continue
            train = network.train(network.events[own[0]].part)
            for e in own:
                self._declare(e, train not in charged)
            charged.add(train)
            if len(own) == 2:
                self._dwell(*own)
            if len(own) == 2 or own[0] not in network.terminus_at:
                self._count(held, own[0], 0, 1)
                self._count(held, own[-1], clearance, -1)
        for terminus in (network.termini[number] for number in network.termini_at.get(point, ())):
            arrivals, departures = loose(terminus.arrivals, network.barred), loose(terminus.departures, network.barred)
            if terminus.stock not in gone and (arrivals or departures):
                self._turning(held, arrivals, departures, terminus.window[0], clearance)
        self._rows(held, -inf, tracks)

    def solve(self, most_iterations: int) -> tuple[float, dict[int, int], int]:
        highs = new_highs(simplex_iteration_limit=most_iterations)
        self.pass_to(highs)
        highs.run()
        status, info = highs.getModelStatus(), highs.getInfo()
        if status != highspy.HighsModelStatus.kOptimal:
            least = self._budget if status == highspy.HighsModelStatus.kInfeasible else 0
            return least, {}, info.simplex_iteration_count
        values, shifts = np.array(highs.getSolution().col_value), {}
        for event, (first, earliest, latest) in self._times.items():
            over = int((values[first : first + latest - earliest] > 0.5).sum())
            shifts[event] = latest - over - self._network.events[event].time
        return min(info.objective_function_value * (1 - MARGIN), self._budget), shifts, info.simplex_iteration_count

    def _turning(
        self, held: list[Terms], arrivals: list[int], departures: list[int], turn: int, clearance: int
    ) -> None:
        """Whoever turns into whom, no train leaves unless one has stood long enough."""
        if len(arrivals) != len(departures):
            self.row({self._one: 1}, upper=0)
        standing = self.column(lower=-inf)
        ready: list[Terms] = [defaultdict(float, {standing: 1}) for _ in held]
        for terms in held:
            terms[standing] = 1
        for e in arrivals:
            self._count(held, e, 0, 1)
            self._count(ready, e, turn, 1)
        for e in departures:
            self._count(held, e, clearance, -1)
            self._count(ready, e, 0, -1)
        self._rows(ready, 0, inf)

    def _fleet(self, event: int) -> _Fleet:
        """Its train's stock, or the train itself if that turns nowhere."""
        network = self._network
        train = network.train(network.events[event].part)
        ends = (network.terminus_at.get(network.parts[part].events[i]) for part in train for i in (0, -1))
        return next((network.termini[number].stock for number in ends if number is not None), train)

    def _cancelling(self, part: int) -> tuple[float, set[int]]:
        """The least that it costs, and on which parts: the stock makes a train in the other direction go too."""
        network, own = self._network, self._network.parts[part]
        least, others = 0.0, set[int]()
        for event in own.events[0], own.events[-1]:
            if event in network.terminus_at:
                terminus = network.termini[network.terminus_at[event]]
                opposite = {end.part for end in (terminus.departures if event > own.events[0] else terminus.arrivals)}
                usual = len(terminus.arrivals) == len(terminus.departures) and part not in opposite
                if usual and all(p in self._paid and not network.parts[p].barred for p in opposite):
                    least, others = max((least, others), (min(network.parts[p].cost for p in opposite), opposite))
        return inf if own.required else own.cost + least, others | {part}

    def _declare(self, event: int, charged: bool) -> None:
        """An arrival pays for the train's way here, and a departure for its way on, up to a part that may go."""
        network, own, budget = self._network, self._network.events[event], self._budget
        last, direction = own.part, -1 if own.kind == "arr" else 1
        cost, parts = self._cancelling(own.part)
        if cost < budget:
            self.cheap[self._fleet(event)] = min(cost, self.cheap.get(self._fleet(event), inf))
        self.used |= parts
        while (part := last + direction) in network.train(own.part) and part in self._paid:
            cost, parts = self._cancelling(part)
            if cost < budget or network.parts[part].barred:
                break
            self.used |= parts
            last = part
        shifts = np.arange(-own.reach, own.reach + 1)
        way = range(min(own.part, last), max(own.part, last) + 1)
        costs = spread(network, event, way, shifts, direction) if charged else np.zeros(len(shifts))
        shifts, costs = shifts[costs < budget], costs[costs < budget]
        self._times[event] = len(self.costs), own.time + int(shifts[0]), own.time + int(shifts[-1])
        self.costs[self._one] += costs[-1]
        columns = [self.column(cost, upper=1) for cost in (-np.diff(costs)).tolist()]
        for column in columns[1:]:
            self.row({column: 1, column - 1: -1}, lower=0)

    def _over(self, event: int, time: int) -> Terms:
        first, earliest, latest = self._times[event]
        return {} if time < earliest else {self._one if time >= latest else first + time - earliest: 1}

    def _dwell(self, arr: int, dep: int) -> None:
        events = self._network.events
        least, most = (events[dep].time - events[arr].time + more for more in self._network.leeway(dep))
        for e, f, lag in (dep, arr, -least), (arr, dep, most):  # once e is over, so is f that much later
            for time in range(self._times[e][1], self._times[e][2] + 1):
                if self._one not in (then := self._over(f, time + lag)):
                    self.row(then | dict.fromkeys(self._over(e, time), -1), lower=0)

    def _count(self, ticks: list[Terms], event: int, lag: int, sign: int) -> None:
        """Adds how often the event, so much later, has come round by each tick, from any fixed start."""
        _, earliest, latest = self._times[event]
        for tick, terms in enumerate(ticks):
            terms[self._one] += sign * (self._time.lap(tick - lag - latest) // len(ticks) + 1)
            for lap in self._time.laps(earliest - tick + lag, latest - 1 - tick + lag):
                for column in self._over(event, tick - lag + lap):
                    terms[column] += sign

    def _rows(self, ticks: list[Terms], lower: float, upper: float) -> None:
        for terms, before in zip(ticks, [{}, *ticks], strict=False):
            if terms != before:
                self.row({column: value for column, value in terms.items() if value}, lower, upper)
