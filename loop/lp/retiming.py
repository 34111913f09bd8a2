"""The LP that finds the cheapest times once the discrete choices are made.

Its rows bound differences of shifts, so its vertices are whole ticks and its dual is a flow.
"""

from collections.abc import Iterable, Sequence
from math import inf
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from ttapc.compiler.constraint import Constraint, Timed
from ttapc.compiler.skeleton import Skeleton
from ttapc.loop.lp.highs import Program, failure, new_highs, set_row_bounds
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import LINKS, MIDNIGHT

Integers = NDArray[np.intp]
Floats = NDArray[np.float64]
Truth = NDArray[np.bool_]
"""A model: position v holds the value of variable v, and position 0 is true."""

ZERO_FLOW = 1e-7


class Flow(NamedTuple):
    """A solved LP. Each arc is a tight or broken row, directed from the event that pushes to the one pushed."""

    rows: Integers
    tails: Integers
    heads: Integers
    amounts: Floats
    broken: Truth
    inner: Truth
    """Arcs along one part, which need no choice to hold."""
    shifts: Floats
    costs: Floats
    reach: Floats


class Retiming:
    """Keeps its basis between choices, and grows with the skeleton. A node is an event, or a few rigidly tied ones."""

    def __init__(self, skeleton: Skeleton) -> None:
        self._skeleton, self._network = skeleton, skeleton.network
        self._program = Program()
        self.highs = new_highs(
            presolve="off",
            simplex_scale_strategy=0,
            simplex_dual_edge_weight_strategy=1,
            dual_simplex_cost_perturbation_multiplier=0.0,
        )
        self.solves = 0
        self.guards: list[tuple[int, ...]] = []
        self.places: list[frozenset[str] | None] = []
        """For each row, like the `guards`: where a closure or another train is in the way, if one is."""
        self.node_of: dict[int, int] = {}
        self.columns: list[int] = []
        """For each node, the column of its lateness. That of its earliness is the next."""
        self._rows: list[tuple[int, int, float, float, int]] = []
        self._on: Truth = np.zeros(0, bool)
        # Costs are scaled to stay clear of HiGHS's tolerances. No shift is worth breaking a row for.
        self._scale = 1 / min(self._network.rates, default=1)
        self._penalty = 1 + self._network.total_rate * self._scale
        self._program.column(upper=0)  # stands in as the slack of rows that have none
        if self._network.anchored:
            self._add_nodes(range(MIDNIGHT, 0))

    def extend(self, constraints: Iterable[Constraint]) -> None:
        network, known = self._network, len(self._rows)
        for part in sorted(self._skeleton.scope.parts):
            if (events := network.parts[part].events)[0] not in self.node_of:
                self._add_nodes(events)
        for constraint in constraints:
            for timed in constraint.timed:
                self._add_row(timed, constraint)
        self._program.pass_to(self.highs)
        table = np.array(self._rows, float).reshape(-1, 5)
        self._tails, self._heads, self._slacks = (table[:, i].astype(np.intp) for i in (0, 1, 4))
        self._low, self._high = table[:, 2], table[:, 3]
        widest = max([1, *map(len, self.guards)])
        padded = [guard + (0,) * (widest - len(guard)) for guard in self.guards]
        self._guard_table = np.array(padded, np.intp).reshape(-1, widest)
        self._inner = self._guard_table[:, 0] == 0
        self._on = np.concatenate([self._on, np.ones(len(self._rows) - known, bool)])
        self._late = np.array(self.columns, np.intp)
        self._prices = np.array(self._program.costs) / self._scale
        self._reach = np.array(self._program.upper)[self._late]

    def truth(self, model: Sequence[int]) -> Truth:
        values = np.zeros(max(self._skeleton.pool.top, len(model)) + 1, bool)
        values[0] = True
        values[1 : len(model) + 1] = np.fromiter(model, np.int32, len(model)) > 0
        return values

    def price(self, truth: Truth) -> float:
        """The least cost of shifts under these choices; infinite if no times fit."""
        on = np.asarray(truth[self._guard_table].all(axis=1))
        changed = np.flatnonzero(on != self._on).astype(np.int32)
        self._on = on
        low, high = (np.where(on[changed], self._low[changed], -inf), np.where(on[changed], self._high[changed], inf))
        set_row_bounds(self.highs, changed, low, high)
        self.solves += 1
        self.run()
        self._solution = self.highs.getSolution()
        values = self._solution.col_value
        self._values: Floats = np.fromiter(values, float, len(values)).round()
        return inf if self._values[self._slacks].any() else float(self._values @ self._prices)

    def run(self) -> None:
        self.highs.run()
        if self.highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            self.highs.clearSolver()  # a stale basis is the likely cause
            self.highs.run()
            if self.highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                raise failure(self.highs)

    def adjustment(self, truth: Truth) -> Adjustment:
        """The timetable of the last `price`."""
        shifts = (self._values[self._late] - self._values[self._late + 1]).astype(int).tolist()
        moved = {event: shifts[node] for event, node in self.node_of.items() if shifts[node]}
        return self._skeleton.adjustment(truth.__getitem__, moved)

    def active_guards(self) -> set[int]:
        return set(self._guard_table[self._on].ravel().tolist()) - {0}

    def flow(self) -> Flow:
        """The dual of the last `price`."""
        duals = np.fromiter(self._solution.row_dual, float, len(self._rows))
        rows = np.flatnonzero(np.abs(duals) > ZERO_FLOW)
        forward = duals[rows] > 0
        first, second = self._tails[rows], self._heads[rows]
        late, early = self._values[self._late], self._values[self._late + 1]
        return Flow(
            rows,
            np.where(forward, first, second),
            np.where(forward, second, first),
            np.abs(duals[rows]),
            self._values[self._slacks[rows]] > 0,
            self._inner[rows],
            late - early,
            late * self._prices[self._late] + early * self._prices[self._late + 1],
            self._reach,
        )

    def _add_nodes(self, events: range) -> None:
        network, program = self._network, self._program
        for number in events:
            event, link = network.events[number], network.links.get(number)
            rigid = link and len(link.parts) == 1 and link.options == (((number - 1, number, 0, 0),),)
            if not (rigid and network.events[number - 1].reach == event.reach):
                self.columns.append(program.column(upper=event.reach))
                program.column(upper=event.reach)
            self.node_of[number] = len(self.columns) - 1
            program.costs[self.columns[-1]] += event.late * self._scale
            program.costs[self.columns[-1] + 1] += event.early * self._scale

    def _add_row(self, timed: Timed, source: Constraint) -> None:
        e, f, low, high = timed.bound
        tail, head = self.node_of[e], self.node_of[f]
        as_planned = low <= 0 <= high
        if tail == head and as_planned:
            return
        a, b = self.columns[tail], self.columns[head]
        terms: dict[int, float] = {} if tail == head else {b: 1, b + 1: -1, a: -1, a + 1: 1}
        slack = 0
        if not as_planned:  # with these rows elastic, the plan is always a solution
            slack = self._program.column(self._penalty)
            terms[slack] = 1 if low > 0 else -1
        span = self._network.events[e].reach + self._network.events[f].reach
        lower, upper = low if low > -span else -inf, high if high < span else inf
        self._program.row(terms, lower, upper)
        self._rows.append((tail, head, lower, upper, slack))
        in_the_way = source.between_trains or source.kind == "closure"
        self.places.append(frozenset(source.place) if in_the_way else None)
        along_part = source.kind in LINKS and len(source.parts) == 1 and not source.clauses
        # Such a row may stay on while its part is cancelled: nothing else then holds those events.
        self.guards.append(() if along_part and as_planned else timed.guard)
