"""A scope's program, solved a little at a time, so that it can take turns with other searches."""

import threading
from collections.abc import Generator
from math import inf
from queue import SimpleQueue
from typing import Any, NamedTuple

import highspy
import numpy as np

from ttapc.loop.lp.highs import new_highs
from ttapc.loop.mip.program import MipProgram
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope

_HEURISTICS = "feasibility_jump", "rins", "rens", "root_reduced_cost"
_Status = highspy.HighsModelStatus


class Step(NamedTuple):
    """What is proved, and a cheaper timetable of the scope if this step found one."""

    bound: float
    found: Adjustment | None = None


def mip_steps(network: Network, scope: Scope, cutoff: float, seed: int) -> Generator[Step, None, None]:
    """Looks only below the cutoff, and leaves finding timetables to others. HiGHS runs only while this is advanced."""
    program = MipProgram(network, scope)
    program.row({column: cost for column, cost in enumerate(program.costs) if cost}, upper=cutoff)
    highs = new_highs(
        mip_rel_gap=0.0,
        mip_abs_gap=network.tolerance / 2,
        random_seed=seed % 2**31,
        mip_heuristic_effort=0.0,
        **{f"mip_heuristic_run_{name}": False for name in _HEURISTICS},
    )
    program.pass_to(highs)
    steps, go_on = SimpleQueue[Step | None](), SimpleQueue[bool]()
    stopped = False

    def pause(event: Any, found: Adjustment | None = None) -> None:
        nonlocal stopped
        if not stopped:
            steps.put(Step(min(event.data_out.mip_dual_bound, cutoff), found))
            stopped = not go_on.get()
        if stopped and found is None:
            event.interrupt()

    def improved(event: Any) -> None:
        pause(event, program.adjustment(np.array(event.data_out.mip_solution).tolist()))

    def run() -> None:
        try:
            highs.run()
        finally:
            steps.put(None)

    highs.cbMipInterrupt.subscribe(pause)
    highs.cbMipImprovingSolution.subscribe(improved)
    solver = threading.Thread(target=run, name="ttapc-mip", daemon=True)
    solver.start()
    try:
        while (step := steps.get()) is not None:
            yield step
            go_on.put(True)
    finally:
        go_on.put(False)
        solver.join()
    if highs.getModelStatus() in (_Status.kOptimal, _Status.kInfeasible):
        optimal = highs.getModelStatus() == _Status.kOptimal
        yield Step(min(highs.getInfo().mip_dual_bound if optimal else inf, cutoff))
