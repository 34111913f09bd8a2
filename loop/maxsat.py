"""The `maxsat` strategy: each cluster's WCNF goes to a MaxSAT solver."""

from ttapc.backends.protocol import MaxSatBackend
from ttapc.compiler.formula import Formula
from ttapc.loop.clusters import settle_exactly
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.scope import Scope


def solve_by_maxsat(tracker: Tracker, backend: MaxSatBackend, settings: Settings) -> None:
    def solve(scope: Scope) -> Adjustment:
        formula = Formula(tracker.network, scope, balance_from=settings.tuning.balance_from)
        tracker.statistics.formula(formula.pool.top, formula.size)
        tracker.statistics.solver_calls += 1
        soft = ((weight, clause) for weight, block in formula.penalties() for clause in block.clauses())
        optimum = backend.optimise(formula.clauses(), soft, tracker.clock)
        if optimum is None:
            raise Infeasible(scope)
        return formula.adjustment(optimum.model)

    settle_exactly(tracker, tracker.network, solve, settings.without)
