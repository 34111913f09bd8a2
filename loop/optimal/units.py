"""The units in which the solver counts cancellations and shifts."""

from collections import Counter
from collections.abc import Iterable
from statistics import mean
from typing import NamedTuple

from ttapc.compiler.shift_costs import ShiftCosts
from ttapc.compiler.skeleton import Skeleton
from ttapc.loop.optimal.focus import Focus
from ttapc.loop.tuning import Tuning
from ttapc.model.network.rules import Network

# A unit is a hair smaller, so that a cost of exactly so many is not rounded down.
_HAIR = 1 - 1e-9


class Counting(NamedTuple):
    """Has the solver count shifts too: at the `focus`, and finely enough for costs up to the `ceiling`.

    An average part is `fineness` units.
    """

    focus: Focus
    ceiling: float
    fineness: int

    def shift_costs(self, skeleton: Skeleton, forced: float, tuning: Tuning) -> ShiftCosts:
        network, anchors, most = skeleton.network, self.focus.anchors, tuning.shift_units
        unit = max((self.ceiling - forced) / most, network.cost_unit)
        return ShiftCosts(skeleton, anchors, unit * _HAIR, most + 1, tuning.shift_digits)


class Scale(NamedTuple):
    """Cancellations are counted in `unit`s of cost, and `width` counts, about one part, are searched together."""

    unit: float
    width: int


def scale_of(network: Network, parts: Iterable[int], fineness: int, tuning: Tuning) -> Scale:
    costs = [network.parts[part].cost for part in parts if network.parts[part].cost] or [1.0]
    common, often = Counter(costs).most_common(1)[0]
    # Where these parts are cheap beside other things that a budget pays for, their unit would make the count too long.
    finest = network.typical_price / (tuning.finest_unit * fineness)
    if often > tuning.same_cost * len(costs) and common >= finest:
        return Scale(common, 1)
    return Scale(max(mean(costs) / fineness, finest), fineness)
