"""Timetables from narrow windows. Those are searched quickly, and what they hold is valid in the wide one."""

from collections.abc import Generator
from math import inf

from ttapc.loop.optimal.search import Steps, half_step
from ttapc.loop.optimal.team.desk import Desk
from ttapc.loop.optimal.units import Counting
from ttapc.model.network.split import narrowed

# The same whatever the deviation allowed, so that a wide window starts as a narrow one does.
_MINUTES = (1, 2, 3, 5, 8, 13, 20)
# The effort after which a window that has yielded nothing more is given up, and the wider ones with it.
_PATIENCE = 1500
_CLOSE_ENOUGH = 0.003


def widen(desk: Desk) -> Steps:
    instance = desk.network.instance
    for reach in sorted({max(round(minutes / instance.resolution), 1) for minutes in _MINUTES}):
        if reach >= instance.rules.max_deviation or not (yield from _bisect(desk, reach)):
            return


def _bisect(desk: Desk, reach: int) -> Generator[None, None, bool]:
    """Whether it got to the end. A budget that takes too long counts as too low, since nothing is proved here."""
    network, low, search = narrowed(desk.network, reach), desk.standing.bound, None
    patience, ceiling = desk.effort + _PATIENCE, inf
    while (cost := desk.standing.cost) - low > max(_CLOSE_ENOUGH * cost, 4 * network.tolerance):
        if desk.effort > patience:
            return False
        budget = half_step(network, low + 0.4 * (cost - low) if low > cost / 2 else max(1.6 * low, cost / 16))
        if search is None or not ceiling / 3 < budget < 3 * ceiling:
            ceiling = budget
            search = desk.open(network, desk.brief.seed, Counting(desk.brief.focus, ceiling))
        limit = min(patience, desk.effort + _PATIENCE / 3)
        for _ in search.exhaust(budget, None):
            yield
            if search.cost < budget or desk.effort > limit:
                break
        if search.cost >= budget:
            low = budget + network.tolerance
        else:
            low, patience = min(low, 0.97 * search.cost), desk.effort + _PATIENCE
    return True
