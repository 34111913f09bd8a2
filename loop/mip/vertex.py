"""From a program's answer to a timetable."""

from collections.abc import Sequence

import highspy
import numpy as np

from ttapc.loop.lp.highs import failure, new_highs
from ttapc.loop.mip.program import MipProgram
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network


def at_vertex(
    network: Network, program: MipProgram, model: highspy.HighsLp, values: Sequence[float]
) -> tuple[Adjustment, float]:
    """The cheapest times for its choices, and their cost.

    The LP's vertices are whole ticks, which a MIP's answer need not be.
    Where a shift is free it is made as small as can be, so that it runs into no other train for nothing.
    """
    highs, costs = new_highs(), np.array(program.costs)
    free = [column for late in program.shifts.columns.values() for column in (late, late + 1) if not costs[column]]
    costs[free] = network.cost_unit / (len(free) + 1)  # together less than any true difference in cost
    highs.passModel(model)
    highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
    columns = np.array(program.integers, np.int32)
    choices = np.array(values).round()[columns]
    highs.changeColsIntegrality(len(columns), columns, np.zeros(len(columns), np.uint8))
    highs.changeColsBounds(len(columns), columns, choices, choices)
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise failure(highs)
    vertex = highs.getSolution().col_value
    return program.adjustment(vertex), float(np.dot(program.costs, np.round(vertex, 6)))
