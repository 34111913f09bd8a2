"""The `mip` strategy: the baseline, and an oracle for the tests.

Read `folding` and `shifts` (the columns), `program` (the rules as rows), then `solver` and `vertex`.
`stepping` lends the program to the optimal strategy, and `loop/sets/` builds on it.
"""

from ttapc.loop.clusters import settle_exactly
from ttapc.loop.mip.folding import Chains
from ttapc.loop.mip.program import MipProgram
from ttapc.loop.mip.solver import MipSolver
from ttapc.loop.mip.stepping import Step, mip_steps
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Tracker
from ttapc.model.network.rules import Network


def solve_by_mip(tracker: Tracker, network: Network, settings: Settings, lazy: bool = False) -> None:
    solver = MipSolver(tracker, network, settings)
    settle_exactly(tracker, network, solver.solve, settings.without, lazy, settings.gap, solver.seeds)


__all__ = ["Chains", "MipProgram", "Step", "mip_steps", "solve_by_mip"]
