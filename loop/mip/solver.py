"""One cluster's program, solved by HiGHS."""

from math import floor, isfinite
from typing import Any

import highspy
import numpy as np

from ttapc.backends.protocol import Stopped
from ttapc.loop.clusters import first_clusters, offer_if_valid
from ttapc.loop.lp.highs import failure, new_highs
from ttapc.loop.mip.program import MipProgram
from ttapc.loop.mip.vertex import at_vertex
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.network.adjustment import Adjustment, combined
from ttapc.model.network.conflicts import conflicts_of_plan
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, joined

_Status = highspy.HighsModelStatus


class MipSolver:
    """Keeps each cluster's latest incumbent and bound, so that a search that is stopped has something to show."""

    def __init__(self, tracker: Tracker, network: Network, settings: Settings) -> None:
        self.tracker, self.network, self.settings = tracker, network, settings
        self.plan = conflicts_of_plan(self.network)
        self.seeds = first_clusters(self.network, self.plan)
        self.disturbed = joined(self.seeds).parts
        self.incumbents: dict[Scope, Adjustment] = {}
        self.bounds: dict[Scope, float] = {}

    def solve(self, scope: Scope) -> Adjustment:
        if not scope.parts:
            if any(self.network.quotas[number].price is None for number in scope.quotas):
                raise Infeasible(scope)
            return Adjustment()
        tracker, program = self.tracker, MipProgram(self.network, scope)
        tracker.statistics.formula(len(program.costs), len(program.rows))
        tracker.statistics.solver_calls += 1
        if any(lower > upper for lower, upper in zip(program.lower, program.upper, strict=True)):
            raise Infeasible(scope)
        highs = new_highs(
            mip_rel_gap=float(self.settings.gap),
            mip_abs_gap=self.network.tolerance,
            random_seed=self.settings.seed % 2**31,
            threads=self.settings.threads,
        )
        program.pass_to(highs)
        self.bounds = {other: b for other, b in self.bounds.items() if other.parts.isdisjoint(scope.parts)}

        def watch(event: Any) -> None:
            if tracker.clock():
                event.interrupt()

        def improved(event: Any) -> None:
            self.note(scope, event.data_out.mip_dual_bound)
            values = np.array(event.data_out.mip_solution)
            if np.abs(values - values.round()).max() < 1e-5:
                self.offer(scope, program.adjustment(values.tolist()))

        highs.cbMipInterrupt.subscribe(watch)
        highs.cbMipImprovingSolution.subscribe(improved)
        highs.run()
        if highs.getModelStatus() == _Status.kInfeasible:
            raise Infeasible(scope)
        self.note(scope, highs.getInfo().mip_dual_bound)
        if highs.getModelStatus() != _Status.kOptimal:
            raise Stopped if tracker.clock() else failure(highs)
        found, _ = at_vertex(self.network, program, highs.getLp(), highs.getSolution().col_value)
        return self.offer(scope, found)

    def note(self, scope: Scope, bound: float) -> None:
        if isfinite(bound):
            unit = self.network.cost_unit
            self.bounds[scope] = floor(bound / unit) * unit
            self.tracker.prove(self.network.unavoidable + sum(self.bounds.values()))

    def offer(self, scope: Scope, adjustment: Adjustment) -> Adjustment:
        self.incumbents = {s: a for s, a in self.incumbents.items() if s.parts.isdisjoint(scope.parts)}
        self.incumbents[scope] = adjustment
        if self.disturbed <= joined(self.incumbents).parts:
            offer_if_valid(self.tracker, self.network, combined(self.incumbents.values()), self.plan)
        return adjustment
