"""The units in which the solver counts cancellations and shifts."""

from collections import Counter
from collections.abc import Iterable
from statistics import mean, median_high
from typing import NamedTuple

from ttapc.compiler.shift_costs import ShiftCosts
from ttapc.compiler.skeleton import Skeleton
from ttapc.loop.optimal.focus import Focus
from ttapc.model.network.rules import Network

# Where parts differ in cost, an average one is so many units.
UNITS_A_PART = 4
# What a budget leaves for shifts is counted in so many units, and summed to so many binary digits.
_SHIFT_UNITS = 120
_DIGITS = 5
# A unit is a hair smaller, so that a cost of exactly so many is not rounded down.
_HAIR = 1 - 1e-9


class Counting(NamedTuple):
    """Has the solver count shifts too: at the `focus`, and finely enough for costs up to the `ceiling`.

    An average part is `fineness` units. Each step of `sharpness` halves the unit of shifts.
    """

    focus: Focus
    ceiling: float
    fineness: int = UNITS_A_PART
    sharpness: int = 0

    def shift_costs(self, skeleton: Skeleton, forced: float) -> ShiftCosts:
        network, anchors, most = skeleton.network, self.focus.anchors, _SHIFT_UNITS << self.sharpness
        unit = max((self.ceiling - forced) / most, network.cost_unit)
        return ShiftCosts(skeleton, anchors, unit * _HAIR, most + 1, _DIGITS + bool(self.sharpness))


class Scale(NamedTuple):
    """Cancellations are counted in `unit`s of cost, and a level takes in `width` counts: about one part."""

    unit: float
    width: int


def scale_of(network: Network, parts: Iterable[int], fineness: int) -> Scale:
    costs = [network.parts[part].cost for part in parts if network.parts[part].cost] or [1.0]
    common, often = Counter(costs).most_common(1)[0]
    # Where these parts are cheap beside other things that a budget pays for, their unit would make the count too long.
    dear = median_high(quota.price or 0 for quota in network.quotas) if network.quotas else 0
    finest = max(dear, median_high(part.cost for part in network.parts)) / (8 * fineness)
    if often > 0.9 * len(costs) and common >= finest:
        return Scale(common, 1)
    return Scale(max(mean(costs) / fineness, finest), fineness)
