"""Empty runs without paths. They meet no other train, and a set waits for them anywhere, for nothing.

So every real empty run has one of these that is no dearer, and a circulation with them gives a lower bound.
"""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from ttapc.loop.sets.program import Circulation
from ttapc.loop.sets.timeline import Timeline
from ttapc.model.diversions.empty_runs import WantedRun
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.sets.ways import Ways


class _Source(NamedTuple):
    """A set can run empty from `leaves` on. Its place's timeline has it from `listed` on."""

    listed: int
    leaves: int
    end: int | None


class _Run(NamedTuple):
    stock: str
    origin: str
    destination: str
    sources: list[_Source]
    column: int


class Pathless:
    """Adds them to a program, about so many at `most`. The ends and the pairs of depots in `without` get none.

    Where there is no depot, the sets that wait to leave and those that have come are on two timelines, so that none
    can stay without running.
    """

    def __init__(self, program: Circulation, ways: Mapping[str, Ways], most: int, without: Container[object]) -> None:
        self._program, self._without = program, without
        self._leaving = defaultdict[tuple[str, str], Timeline](Timeline, program.depots)
        self._coming = defaultdict[tuple[str, str], Timeline](Timeline, program.depots)
        self._sources = defaultdict[tuple[str, str], list[_Source]](list)
        self._empty: dict[int, int] = {}
        """For an end where there is no depot, the column that says its set runs empty."""
        self.runs: list[_Run] = []
        stocks = {stock: ways[stock] for _, stock in program.depots}
        self._add_ends(stocks)
        first, last = program.network.instance.extent
        step = (last - first) * sum(len(own.places) ** 2 for own in stocks.values()) // most + 1
        for (origin, stock), sources in self._sources.items():
            least = ways[stock].quickest(origin)
            for _, together in groupby(sorted(sources, key=lambda own: own.listed), lambda own: own.listed // step):
                own = list(together)
                for place, arrival in ways[stock].quickest(origin, min(source.leaves for source in own)).items():
                    self._add_run(_Run(stock, origin, place, own, -1), least[place].time, arrival.time)
        for key, timeline in (*self._leaving.items(), *self._coming.items()):
            if key not in program.depots:
                timeline.close(program, most_left=0)

    def ends(self, values: Sequence[float]) -> frozenset[int]:
        """Those whose sets run empty."""
        return frozenset(end for end, column in self._empty.items() if values[column] > 0.5)

    def wanted(self, values: Sequence[float], adjustment: Adjustment) -> Iterator[tuple[object, WantedRun]]:
        """The runs that an answer uses, each with what `without` must hold for it to be left out."""
        network, empty = self._program.network, self.ends(values)
        instance, end_of = network.instance, {column: end for end, column in self._empty.items()}

        def time(event: int) -> int:
            return network.events[event].time + adjustment.shifts.get(event, 0)

        served = set[int]()
        for run in (run for run in self.runs if values[run.column] > 0.1):
            source = next((own.end for own in run.sources if own.end in empty - served), None)
            need = self._coming[run.destination, run.stock].needed_by(run.column, values)
            target = end_of.get(need.column) if need else None
            served.update(end for end in (source, target) if end is not None)
            if source is None and (run.origin, run.stock) not in instance.depot_at:
                continue
            leaves = max(own.leaves for own in run.sources) if source is None else time(source)
            by = time(target) if target is not None else need.time + network.reach if need else None
            ends = source is not None, target is not None
            key = source if source is not None else target if target is not None else run[:3]
            yield key, WantedRun(run.stock, run.origin, run.destination, leaves, by, *ends)
        for end in sorted(empty - served):
            event, stock = network.events[end], network.terminus(end).stock
            if event.kind == "arr":
                yield end, WantedRun(stock, event.point, None, time(end), None, True, False)
            else:
                yield end, WantedRun(stock, None, event.point, 0, time(end), False, True)

    def _add_ends(self, stocks: Mapping[str, Ways]) -> None:
        program, instance = self._program, self._program.network.instance
        for key, depot in program.depots.items():
            if depot.sets and key[0] in stocks[key[1]].places:
                self._sources[key].append(_Source(0, 0, None))
        for end in program.ends:
            terminus, arrives = program.network.terminus(end), program.network.events[end].kind == "arr"
            if terminus.stock not in stocks or terminus.point not in stocks[terminus.stock].places:
                continue
            key, (earliest, latest) = (terminus.point, terminus.stock), program.times(end)
            leaves = earliest + self._least_wait(*key)
            if key in program.depots:
                if arrives:
                    self._sources[key].append(_Source(latest + instance.min_stable, leaves, None))
            elif end not in self._without:
                column = self._empty[end] = program.binary()
                program.ends[end].append(column)
                if arrives:
                    self._leaving[key].comes(leaves, column)
                    self._sources[key].append(_Source(leaves, leaves, end))
                else:
                    self._coming[key].goes(latest, column)

    def _add_run(self, run: _Run, ticks: int, arrival: int) -> None:
        program, instance = self._program, self._program.network.instance
        if run[:3] in self._without:
            return
        costs, key = instance.costs["deadhead"], (run.destination, run.stock)
        column = program.column(costs.extra + costs.extra_per_minute * instance.minutes(ticks))
        self._leaving[run.origin, run.stock].goes(run.sources[-1].listed, column)
        # A depot lists each departure at its earliest, but a late one may wait for this set.
        allowance = 2 * program.network.reach if key in program.depots else 0
        self._coming[key].comes(arrival + self._least_wait(*key) - allowance, column)
        self.runs.append(run._replace(column=column))

    def _least_wait(self, point: str, stock: str) -> int:
        instance = self._program.network.instance
        turn = instance.turn_window(point)[0]
        return min(turn, instance.min_stable) if (point, stock) in instance.depot_at else turn
