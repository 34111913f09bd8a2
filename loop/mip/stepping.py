"""A scope's program, solved a little at a time, so that it can take turns with other searches."""

import threading
from collections.abc import Generator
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


class Step(NamedTuple):
    """What is proved, the least cost reached in the scope, and the timetable if this step found it."""

    bound: float
    cost: float
    found: Adjustment | None = None


def mip_steps(network: Network, scope: Scope, best: Adjustment, seed: int) -> Generator[Step, None, None]:
    """Starts from the best timetable, and leaves guessing to others. HiGHS runs only while this is advanced."""
    program = MipProgram(network, scope)
    highs = new_highs(
        mip_rel_gap=0.0,
        mip_abs_gap=network.tolerance / 2,
        random_seed=seed % 2**31,
        mip_heuristic_effort=0.0,
        **{f"mip_heuristic_run_{name}": False for name in _HEURISTICS},
    )
    program.pass_to(highs)
    if (start := _completed(highs, program.values(best))) is not None:
        highs.setSolution(start)
    steps, go_on = SimpleQueue[Step | None](), SimpleQueue[bool]()
    stopped = False

    def pause(event: Any, found: Adjustment | None = None) -> None:
        nonlocal stopped
        if not stopped:
            steps.put(Step(event.data_out.mip_dual_bound, event.data_out.mip_primal_bound, found))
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
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        yield Step(highs.getInfo().mip_dual_bound, highs.getInfo().objective_function_value)


def _completed(highs: highspy.Highs, known: dict[int, int]) -> highspy.HighsSolution | None:
    """HiGHS can complete a start itself, but meanwhile reports bounds that hold for that start alone."""
    other, values = new_highs(), np.array(list(known.values()), float)
    other.passModel(highs.getModel())
    other.changeColsBounds(len(known), np.array(list(known), np.int32), values, values)
    other.run()
    if other.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    start = highspy.HighsSolution()
    start.col_value = np.ceil(np.array(other.getSolution().col_value) - 1e-5).tolist()
    return start
