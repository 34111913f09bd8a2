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
from ttapc.model.sets.ways import Arrival, Ways

_USED = 0.1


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

    Two runs in a row are never better than one, so each run belongs to the train that last brought its set, or to the
    morning. Where there is no depot, the sets that have come are on a timeline that ends empty.
    """

    def __init__(self, program: Circulation, ways: Mapping[str, Ways], most: int, without: Container[object]) -> None:
        self._program, self._ways, self._without = program, ways, without
        self._coming = defaultdict[tuple[str, str], Timeline](Timeline, program.depots)
        self._sources = defaultdict[tuple[str, str], list[_Source]](list)
        self._empty: dict[int, int] = {}
        """For an end where there is no depot, the column that says its set runs empty."""
        self._runs: list[_Run] = []
        stocks = {stock: ways[stock] for _, stock in program.depots if stock in ways}
        self._add_ends(stocks)
        self._hours, pairs = program.hours, sum(len(own.places) ** 2 for own in stocks.values())
        spans = self._hours, program.network.running(program.question.parts)
        self._steps = [max(last - first, 0) * pairs // most + 1 for first, last in spans]
        for (origin, stock), sources in self._sources.items():
            least = ways[stock].quickest(origin)
            for own in self._grouped(sources):
                reached = ways[stock].quickest(origin, min(source.leaves for source in own))
                runs = (_Run(stock, origin, place, own, -1) for place in reached)
                runs = (run for run in runs if run[:3] not in without)
                columns = [self._add_run(run, least, reached) for run in runs]
                self._add_sets_for(columns, own, (origin, stock))
        for key, timeline in self._coming.items():
            if key not in program.depots:
                timeline.close(program, most_left=0)

    @property
    def columns(self) -> list[int]:
        return [run.column for run in self._runs]

    def ends(self, values: Sequence[float]) -> frozenset[int]:
        """Those whose sets run empty."""
        return frozenset(end for end, column in self._empty.items() if values[column] > 0.5)

    def wanted(self, values: Sequence[float], adjustment: Adjustment) -> Iterator[tuple[object, WantedRun]]:
        """The runs that an answer uses, each with what `without` must hold for it to be left out."""
        network, empty = self._program.network, self.ends(values)
        end_of = {column: end for end, column in self._empty.items()}

        def time(event: int) -> int:
            return network.events[event].time + adjustment.shifts.get(event, 0)

        served = set[int]()
        for run in (run for run in self._runs if values[run.column] > _USED):
            source = next((own.end for own in run.sources if own.end in empty - served), None)
            need = self._coming[run.destination, run.stock].needed_by(run.column, values)
            target = end_of.get(need.column) if need else None
            served.update(end for end in (source, target) if end is not None)
            if source is None and (run.origin, run.stock) not in network.depots:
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
        program = self._program
        for key, depot in program.depots.items():
            if depot.sets and key[1] in stocks and key[0] in stocks[key[1]].places:
                self._sources[key].append(_Source(0, 0, None))
        for end in program.ends:
            terminus, arrives = program.network.terminus(end), program.network.events[end].kind == "arr"
            if terminus.stock not in stocks or terminus.point not in stocks[terminus.stock].places:
                continue
            key, (earliest, latest) = (terminus.point, terminus.stock), program.times(end)
            leaves = earliest + stocks[terminus.stock].least_wait(terminus.point)
            if key in program.depots:
                if arrives:
                    self._sources[key].append(_Source(latest + program.network.min_stable, leaves, end))
            elif end not in self._without:
                column = self._empty[end] = program.binary()
                program.ends[end].append(column)
                if arrives:
                    self._sources[key].append(_Source(leaves, leaves, end))
                else:
                    self._coming[key].goes(latest, column)

    def _grouped(self, sources: Sequence[_Source]) -> Iterator[list[_Source]]:
        """Those of one step of time share their runs, which are as early as for the first. A paired end has its own."""
        paired, (first, last), (short, long) = self._program.question.paired, self._hours, self._steps

        def step(source: _Source) -> tuple[int, int]:
            if first <= source.listed <= last:
                return source.listed // short, 0
            return source.listed // long, -1 if source.listed < first else 1

        yield from ([source] for source in sources if source.end is None or source.end in paired)
        others = (source for source in sources if source.end is not None and source.end not in paired)
        yield from (list(together) for _, together in groupby(sorted(others), step))

    def _add_run(self, run: _Run, least: Mapping[str, Arrival], reached: Mapping[str, Arrival]) -> int:
        """It costs the `least` running time, and arrives as soon as it has `reached` its place."""
        program, ways, key = self._program, self._ways[run.stock], (run.destination, run.stock)
        column = program.column(ways.price(least[run.destination].time))
        if depot := program.depots.get((run.origin, run.stock)):
            depot.goes(run.sources[-1].listed, column)
        # A depot lists each departure at its earliest, but a late one may wait for this set.
        allowance = 2 * program.network.reach if key in program.depots else 0
        self._coming[key].comes(reached[run.destination].time + ways.least_wait(run.destination) - allowance, column)
        self._runs.append(run._replace(column=column))
        return column

    def _add_sets_for(self, runs: Sequence[int], sources: Sequence[_Source], key: tuple[str, str]) -> None:
        """These runs have only the sets of their sources. Without a depot, all of those must run."""
        program, terms = self._program, dict.fromkeys(runs, 1.0)
        ends = [source.end for source in sources if source.end is not None]
        if not ends:
            program.row(terms, upper=program.depots[key].sets)
        elif key in program.depots:
            program.row(terms | {program.way_out(end): -1 for end in ends}, upper=0)
        else:
            program.row(terms | {self._empty[end]: -1 for end in ends}, 0, 0)
