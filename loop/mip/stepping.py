"""A scope's program, solved a little at a time, so that it can take turns with other searches."""

import threading
from collections.abc import Callable, Generator, Sequence
from functools import cache, partial
from itertools import count
from queue import SimpleQueue
from typing import Any, NamedTuple

import highspy
import numpy as np

from ttapc.loop.lp.highs import new_highs
from ttapc.loop.mip.folding import Chains
from ttapc.loop.mip.program import MipProgram
from ttapc.loop.mip.vertex import at_vertex
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope

_LOOKS_PER_PAUSE = 8  # waking another thread takes about as long as a node
_HEURISTICS = "feasibility_jump", "rins", "rens", "root_reduced_cost"
# These programs are small and solved often. HiGHS's defaults spend longer at each node than the nodes that they save.
_OPTIONS: dict[str, Any] = {
    "mip_rel_gap": 0.0,
    "mip_detect_symmetry": False,
    "mip_find_analytic_centre": False,
    "mip_pool_soft_limit": 10,
    "mip_allow_restart": False,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pscost_minreliable": 2,
    "mip_heuristic_effort": 0.0,
    **{f"mip_heuristic_run_{name}": False for name in _HEURISTICS},
}


class Step(NamedTuple):
    """What is proved, the least cost reached in the scope, and the way to that `answer` if this step found it.

    HiGHS has so far had so many `looks` up from its work, on a program of so many `rows`.
    """

    bound: float
    cost: float
    answer: Callable[[], tuple[Adjustment, float]] | None = None
    looks: int = 0
    rows: int = 0

    @property
    def found(self) -> Adjustment | None:
        return self.answer()[0] if self.answer else None


def mip_steps(
    network: Network, scope: Scope, best: Adjustment | None, seed: int, chains: Chains | None = None
) -> Generator[Step, None, None]:
    """Starts from the best timetable, and leaves guessing to others. HiGHS runs only while this is advanced."""
    program = MipProgram(network, scope, chains)
    highs = new_highs(mip_abs_gap=network.tolerance / 2, random_seed=seed % 2**31, **_OPTIONS)
    program.pass_to(highs)
    model = highs.getLp()
    if best is not None and (start := _completed(model, program.values(best))) is not None:
        highs.setSolution(start)
    pauses, go_on = SimpleQueue[tuple[Step, Sequence[float] | None] | None](), SimpleQueue[bool]()
    stopped, looks = False, count(1)

    def pause(event: Any, values: Sequence[float] | None = None) -> None:
        nonlocal stopped
        look = next(looks)
        if not stopped and (values is not None or look % _LOOKS_PER_PAUSE == 0):
            own = event.data_out
            pauses.put((Step(own.mip_dual_bound, own.mip_primal_bound, None, look, len(program.rows)), values))
            stopped = not go_on.get()
        if stopped and values is None:
            event.interrupt()

    def with_timetable(step: Step, values: Sequence[float] | None) -> Step:
        return (
            step if values is None else step._replace(answer=cache(partial(at_vertex, network, program, model, values)))
        )

    def run() -> None:
        try:
            highs.run()
        finally:
            pauses.put(None)

    highs.cbMipInterrupt.subscribe(pause)
    highs.cbMipImprovingSolution.subscribe(lambda event: pause(event, np.array(event.data_out.mip_solution).tolist()))
    solver = threading.Thread(target=run, name="ttapc-mip", daemon=True)
    solver.start()
    try:
        while (paused := pauses.get()) is not None:
            yield with_timetable(*paused)
            go_on.put(True)
    finally:
        go_on.put(False)
        solver.join()
        highs.cbMipInterrupt.clear()  # type: ignore[no-untyped-call]
        highs.cbMipImprovingSolution.clear()  # type: ignore[no-untyped-call]
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        cost = highs.getInfo().objective_function_value
        bound = highs.getInfo().mip_dual_bound if program.integers else cost
        yield with_timetable(Step(bound, cost, None, next(looks), len(program.rows)), highs.getSolution().col_value)


def _completed(model: highspy.HighsLp, known: dict[int, int]) -> highspy.HighsSolution | None:
    """HiGHS can complete a start itself, but meanwhile reports bounds that hold for that start alone."""
    other, values = new_highs(**_OPTIONS), np.array(list(known.values()), float)
    other.passModel(model)
    other.changeColsBounds(len(known), np.array(list(known), np.int32), values, values)
    other.run()
    return other.getSolution() if other.getModelStatus() == highspy.HighsModelStatus.kOptimal else None
