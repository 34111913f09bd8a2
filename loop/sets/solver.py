"""Whole numbers for a circulation: by diving, since its LP has few that are not, or else by branch and bound."""

from collections.abc import Callable
from math import inf
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from ttapc.backends.protocol import Stopped
from ttapc.loop.clock import Clock, time_left
from ttapc.loop.lp.highs import Program, failure, new_highs

_Status = highspy.HighsModelStatus
Values = NDArray[np.float64]
# On a circulation, each of these takes many times longer than solving the LP.
_PLAIN: dict[str, Any] = {"mip_detect_symmetry": False, "mip_heuristic_run_feasibility_jump": False}
# These solve smaller programs of their own, which no limit on nodes holds up.
_SUBPROGRAMS = "mip_heuristic_run_rins", "mip_heuristic_run_rens", "mip_heuristic_run_root_reduced_cost"
_WHOLE = 1e-6


class Solver:
    """Both ways give the columns' values, or None, and prove a `bound`. Objectives within the `gap` are the same."""

    def __init__(self, program: Program, clock: Clock, gap: float, seed: int) -> None:
        self._highs = new_highs(random_seed=seed % 2**31, mip_rel_gap=0.0, mip_abs_gap=gap, **_PLAIN)
        program.pass_to(self._highs)
        self._columns, self._clock = np.array(program.integers, np.int32), clock
        self._lower, self._upper = (np.array(side, float)[self._columns] for side in (program.lower, program.upper))
        self.bound = inf

    @property
    def infeasible(self) -> bool:
        return self.bound == inf

    def close(self) -> None:
        """HiGHS and its callbacks refer to each other, so its memory would wait for the garbage collector."""
        self._highs.cbMipInterrupt.clear()  # type: ignore[no-untyped-call]
        self._highs.clear()

    def dive(self) -> Values | None:
        """Rounds up the column that is nearest to that, or else down, and solves the LP again (fractional diving)."""
        lower, upper = self._lower.copy(), self._upper.copy()
        if (values := self._run(lower, upper)) is not None:
            self.bound = self._highs.getInfo().objective_function_value
        while values is not None and (fractional := self._fractional(values)).any():
            own = values[self._columns]
            chosen = int(np.argmax(np.where(fractional, own % 1, -1)))
            before, lower[chosen] = lower[chosen], np.ceil(own[chosen])
            if (values := self._run(lower, upper)) is None:
                lower[chosen], upper[chosen] = before, np.floor(own[chosen])
                values = self._run(lower, upper)
        return values

    def branch(
        self, nodes: int | None, below: float = inf, on_bound: Callable[[float], None] = lambda _: None
    ) -> Values | None:
        """It stops after so many nodes, and looks only for answers that cost less than `below`."""

        def watch(event: Any) -> None:
            on_bound(min(event.data_out.mip_dual_bound, below))
            if self._clock():
                event.interrupt()

        highs = self._highs
        highs.cbMipInterrupt.subscribe(watch)
        highs.setOptionValue("mip_max_nodes", nodes or highspy.kHighsIInf)
        highs.setOptionValue("objective_bound", below)
        for option in _SUBPROGRAMS:
            highs.setOptionValue(option, False)
        highs.setOptionValue("mip_pscost_minreliable", 0)  # strong branching takes longer than the nodes it saves
        values = self._run(self._lower, self._upper, whole=True)
        exhausted = highs.getModelStatus() in (_Status.kInfeasible, _Status.kObjectiveBound)
        self.bound = below if exhausted or (self._lower > self._upper).any() else highs.getInfo().mip_dual_bound
        self.bound = min(self.bound, below)
        if values is None:
            return None
        highs.setOptionValue("objective_bound", inf)
        fixed = values[self._columns].round()  # the LP's vertices are then whole ticks
        return self._run(fixed, fixed)

    def _fractional(self, values: Values) -> NDArray[np.bool_]:
        own = values[self._columns]
        return np.asarray(np.abs(own - own.round()) > _WHOLE)

    def _run(self, lower: Values, upper: Values, whole: bool = False) -> Values | None:
        if (lower > upper).any():
            return None
        highs, count = self._highs, len(self._columns)
        highs.changeColsBounds(count, self._columns, lower, upper)
        highs.changeColsIntegrality(count, self._columns, np.full(count, whole, np.uint8))
        highs.setOptionValue("presolve", "on" if whole or lower is upper else "off")  # a dive keeps its basis
        highs.setOptionValue("time_limit", max(time_left(self._clock), 0) + (0 if whole else highs.getRunTime()))
        highs.run()
        if self._clock() or (status := highs.getModelStatus()) == _Status.kTimeLimit:
            raise Stopped
        if status in (_Status.kInfeasible, _Status.kObjectiveBound):
            return None
        if status not in (_Status.kOptimal, _Status.kSolutionLimit):
            raise failure(highs)
        return np.array(highs.getSolution().col_value) if highs.getInfo().objective_function_value < inf else None
