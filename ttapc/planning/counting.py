"""A solution's passengers."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from ttapc.model.instance import Instance
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.network.timetables import changed_times
from ttapc.model.timetable import Solution

SAME_MINUTES = 0.051  # totals are kept to a tenth


def counted(instance: Instance, solution: Solution, floor: float | None = None) -> Solution:
    """With its journeys, if there is a demand. Given a `floor` on the minutes lost, its status is about those."""
    if instance.demand is None:
        return solution
    from ttapc.model.journeys.loss import count_of

    count = count_of(instance)
    by_train, with_buses, _ = count.in_full(solution.timetable)
    by_bus = with_buses.totals if with_buses else None
    solution = replace(solution, journeys=by_train.totals, journeys_with_buses=by_bus, buses_count=bool(count.stated))
    if floor is None:
        return solution
    loss = with_buses if with_buses and count.stated else by_train
    lost = loss.totals.minutes_lost
    if floor > loss.minutes - 1e-3:
        return replace(solution, status="optimal", least_lost=lost)
    return replace(solution, status="feasible", least_lost=min(floor * 10 // 1 / 10, lost))


def objective_of(instance: Instance, solution: Solution) -> str:
    """What a search minimises, to be set against this solution."""
    return "costs" if solution.least_lost is None or instance.demand is None else "passengers"


def lost_without(network: Network) -> Callable[[frozenset[int]], float | None]:
    """Gives the minutes that cancelling some parts, or running some candidates, adds to what the works force."""
    if network.instance.demand is None:
        return lambda _: None
    from ttapc.model.journeys.loss import count_of

    @cache
    def lost(parts: frozenset[int]) -> float:
        adjustment = Adjustment(network.barred | parts, extra=parts & network.candidates)
        return count_of(network.instance).judged(changed_times(network, adjustment)).minutes

    return lambda parts: round(lost(parts) - lost(frozenset()), 1)
