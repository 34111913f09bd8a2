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
from ttapc.model.network.rules import LINKS, MIDNIGHT, Event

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


class _Row(NamedTuple):
    """It bounds the shift of the `head` node less that of the `tail`."""

    tail: int
    head: int
    low: float
    high: float


class Retiming:
    """Keeps its basis between choices, and grows with the skeleton. A node is an event, or a few rigidly tied ones.

    Most trains of a scope never move, and most turnarounds have time to spare. So a row enters the LP only once an
    answer has broken it, and brings in the parts of its two events. All other parts are folded away, at their plan.
    """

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
        self._nodes: list[Event] = []
        """The first event of each, with the rates of all."""
        self._rows: list[_Row] = []
        self._along: dict[int, list[int]] = {}
        """For each part that is still folded away, the rows along it."""
        self._node_table, self._row_table = np.zeros((0, 3)), np.zeros((0, 4))
        self._guard_table, self._waiting = np.zeros((0, 1), np.intp), np.zeros(0, bool)
        self._column_of: dict[int, int] = {}
        """For each node in the LP, the column of its lateness. That of its earliness is the next."""
        self._slack_of: dict[int, int] = {}
        """For each row in the LP, in its order, the column by which it is broken."""
        self._enforced: Truth = np.zeros(0, bool)
        self._shifts: Floats = np.zeros(0)
        # Costs are scaled to stay clear of HiGHS's tolerances. No shift is worth breaking a row for.
        self._scale = 1 / min(self._network.rates, default=1)
        self._penalty = 1 + self._network.total_rate * self._scale
        self._program.column(upper=0)  # stands in as the slack of rows that have none
        self._take_in(())
        if self._network.anchored:
            self._add_nodes(range(MIDNIGHT, 0))

    @property
    def size(self) -> int:
        """The number of rows in the LP."""
        return len(self._slack_of)

    def extend(self, constraints: Iterable[Constraint]) -> None:
        network, known = self._network, len(self._row_table)
        for part in sorted(self._skeleton.scope.parts):
            if (events := network.parts[part].events)[0] not in self.node_of:
                self._add_nodes(events)
        for constraint in constraints:
            for timed in constraint.timed:
                self._add_row(timed, constraint)
        nodes = [(node.late, node.early, node.reach) for node in self._nodes[len(self._node_table) :]]
        self._node_table = np.vstack([self._node_table, np.array(nodes, float).reshape(-1, 3)])
        self._row_table = np.vstack([self._row_table, np.array(self._rows[known:], float).reshape(-1, 4)])
        self._tails, self._heads = (self._row_table[:, i].astype(np.intp) for i in (0, 1))
        self._low, self._high = (self._row_table[:, i].copy() for i in (2, 3))
        old, new = self._guard_table, self.guards[known:]
        widest = max([old.shape[1], *map(len, new)])
        padded = np.array([guard + (0,) * (widest - len(guard)) for guard in new], np.intp).reshape(-1, widest)
        self._guard_table = np.asfortranarray(np.vstack([np.pad(old, ((0, 0), (0, widest - old.shape[1]))), padded]))
        self._waiting = np.append(self._waiting, np.ones(len(new), bool))
        self._shifts = np.append(self._shifts, np.zeros(len(nodes)))

    def truth(self, model: Sequence[int]) -> Truth:
        values = np.zeros(max(self._skeleton.pool.top, len(model)) + 1, bool)
        values[0] = True
        values[1 : len(model) + 1] = np.fromiter(model, np.int32, len(model)) > 0
        return values

    def price(self, truth: Truth) -> float:
        """The least cost of shifts under these choices; infinite if no times fit."""
        self._on = np.asarray(truth[self._guard_table].all(axis=1))
        self.solves += 1
        while True:
            self._solve()
            if self._values[self._slacks].any():
                return inf
            gaps = self._shifts[self._heads] - self._shifts[self._tails]
            broken = np.flatnonzero(self._waiting & self._on & ((gaps < self._low) | (gaps > self._high)))
            if not len(broken):
                return float(self._costs().sum())
            self._take_in(broken.tolist())

    def run(self) -> None:
        self.highs.run()
        if self.highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            self.highs.clearSolver()  # a stale basis is the likely cause
            self.highs.run()
            if self.highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                raise failure(self.highs)

    def adjustment(self, truth: Truth) -> Adjustment:
        """The timetable of the last `price`."""
        shifts = self._shifts.astype(int).tolist()
        moved = {event: shifts[node] for event, node in self.node_of.items() if shifts[node]}
        return self._skeleton.adjustment(truth.__getitem__, moved)

    def active_guards(self) -> set[int]:
        return set(self._guard_table[self._on].ravel().tolist()) - {0}

    def flow(self) -> Flow:
        """The dual of the last `price`."""
        duals = np.fromiter(self._solution.row_dual, float, self.size)
        priced = np.flatnonzero(np.abs(duals) > ZERO_FLOW)
        rows, forward = self._in_lp[priced], duals[priced] > 0
        first, second = self._tails[rows], self._heads[rows]
        return Flow(
            rows,
            np.where(forward, first, second),
            np.where(forward, second, first),
            np.abs(duals[priced]),
            self._values[self._slacks[priced]] > 0,
            self._guard_table[rows, 0] == 0,
            self._shifts,
            self._costs(),
            self._node_table[:, 2],
        )

    def _costs(self) -> Floats:
        return np.maximum(self._shifts * self._node_table[:, 0], -self._shifts * self._node_table[:, 1])

    def _solve(self) -> None:
        on = self._on[self._in_lp]
        changed = np.flatnonzero(on != self._enforced).astype(np.int32)
        self._enforced, rows = on, self._in_lp[changed]
        low, high = np.where(on[changed], self._low[rows], -inf), np.where(on[changed], self._high[rows], inf)
        set_row_bounds(self.highs, changed, low, high)
        self.run()
        self._solution = self.highs.getSolution()
        values = self._solution.col_value
        self._values: Floats = np.fromiter(values, float, len(values)).round()
        self._shifts[self._unfolded] = self._values[self._late] - self._values[self._late + 1]

    def _take_in(self, broken: Sequence[int]) -> None:
        parts = (self._nodes[node].part for number in broken for node in self._rows[number][:2])
        along = [number for part in parts for number in self._along.pop(part, ())]
        for number in dict.fromkeys([*along, *broken]):
            tail, head, low, high = self._rows[number]
            a, b = self._column(tail), self._column(head)
            terms: dict[int, float] = {} if tail == head else {b: 1, b + 1: -1, a: -1, a + 1: 1}
            self._slack_of[number], self._waiting[number] = 0, False
            if not low <= 0 <= high:  # with these rows elastic, the plan is always a solution
                self._slack_of[number] = self._program.column(self._penalty)
                terms[self._slack_of[number]] = 1 if low > 0 else -1
            self._program.row(terms, low, high)
        self._program.pass_to(self.highs)
        self._enforced = np.append(self._enforced, np.ones(self.size - len(self._enforced), bool))
        self._in_lp, self._slacks = _keys_and_values(self._slack_of)
        self._unfolded, self._late = _keys_and_values(self._column_of)

    def _column(self, node: int) -> int:
        if node not in self._column_of:
            own = self._nodes[node]
            self._column_of[node] = self._program.column(own.late * self._scale, upper=own.reach)
            self._program.column(own.early * self._scale, upper=own.reach)
        return self._column_of[node]

    def _add_nodes(self, events: range) -> None:
        network, nodes = self._network, self._nodes
        for number in events:
            event, link = network.events[number], network.links.get(number)
            rigid = link and len(link.parts) == 1 and link.options == (((number - 1, number, 0, 0),),)
            if rigid and nodes[-1].reach == event.reach:
                nodes[-1] = nodes[-1]._replace(late=nodes[-1].late + event.late, early=nodes[-1].early + event.early)
            else:
                nodes.append(event)
            self.node_of[number] = len(nodes) - 1

    def _add_row(self, timed: Timed, source: Constraint) -> None:
        e, f, low, high = timed.bound
        tail, head = self.node_of[e], self.node_of[f]
        as_planned = low <= 0 <= high
        if tail == head and as_planned:
            return
        along_part = as_planned and source.kind in LINKS and len(source.parts) == 1 and not source.clauses
        if along_part:
            self._along.setdefault(source.parts[0], []).append(len(self._rows))
        span = self._network.events[e].reach + self._network.events[f].reach
        self._rows.append(_Row(tail, head, low if low > -span else -inf, high if high < span else inf))
        in_the_way = source.between_trains or source.kind == "closure"
        self.places.append(frozenset(source.place) if in_the_way else None)
        # Such a row may stay on while its part is cancelled: nothing else then holds those events.
        self.guards.append(() if along_part else timed.guard)


def _keys_and_values(table: dict[int, int]) -> tuple[Integers, Integers]:
    return np.fromiter(table, np.intp, len(table)), np.fromiter(table.values(), np.intp, len(table))
