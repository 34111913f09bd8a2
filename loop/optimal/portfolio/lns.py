"""Better timetables, from large neighbourhoods and narrow windows. What a narrow one holds is valid in the wide."""

from collections.abc import Generator
from itertools import takewhile
from math import inf

from ttapc.loop.optimal.bisection import Bisection
from ttapc.loop.optimal.neighbourhoods import Neighbourhoods
from ttapc.loop.optimal.portfolio.worker import Worker
from ttapc.loop.optimal.search import ClusterSearch, Steps, half_step
from ttapc.loop.optimal.units import Counting
from ttapc.model.network.split import narrowed


def widen(worker: Worker, whole: bool = True) -> Steps:
    """Each window is searched `whole` for as long as that ends in time, and then in neighbourhoods while that pays."""
    for reach in sorted({max(round(minutes * worker.network.minute), 1) for minutes in worker.tuning.windows}):
        if reach >= worker.network.reach:
            return
        if whole:
            whole = yield from _search_whole(worker, reach)
        if not whole and ("lns" in worker.settings.without or not (yield from _descend(worker, reach))):
            return


def improve(worker: Worker, search: ClusterSearch, neighbourhoods: Neighbourhoods, gain: float = 0) -> Steps:
    """Rearranges a few trains of the best timetable, and holds the rest. It looks only for at least this `gain`.

    A scope grows for a timetable that may well be better, so the effort starts anew then.
    """
    scope, patience = search.scope, worker.effort + worker.tuning.neighbourhood_effort
    budget = half_step(worker.network, search.cost - gain)
    for _ in search.exhaust(budget, None, neighbourhoods.draw(worker.state.best)):
        yield
        if scope is not search.scope:
            scope, patience = search.scope, inf
        elif patience == inf:
            patience = worker.effort + worker.tuning.neighbourhood_effort
        elif worker.effort > patience:
            neighbourhoods.narrow()
            return
    neighbourhoods.widen()
    yield


def _descend(worker: Worker, reach: int) -> Generator[None, None, bool]:
    """Whether a wider window is worth a try."""
    (scope, focus, _), before, tuning = worker.configuration, worker.state.cost, worker.tuning
    if any(abs(shift) > reach for shift in worker.state.best.shifts.values()):
        return True
    worker.technique, counting = "windows and lns", Counting(focus, before, tuning.part_units)
    search = worker.open(narrowed(worker.network, reach), scope | worker.state.scope, counting)
    yield from search.follow(worker.state.best)
    neighbourhoods = Neighbourhoods(search.master.skeleton, worker.random_seed(reach), focus.parts, tuning)
    failures = 0
    while failures < tuning.failures:
        cost = search.cost
        gain = tuning.wanted_gain * (cost - search.master.forced) if failures % 2 else 0
        yield from improve(worker, search, neighbourhoods, gain)
        failures = 0 if search.cost < (1 - tuning.small_gain) * cost else failures + 1
    return search.cost < (1 - tuning.large_gain) * before


def _search_whole(worker: Worker, reach: int) -> Generator[None, None, bool]:
    """Whether it got to the end. Budgets rise by a factor up to half the best cost, and are bisected from there."""
    network, tuning, (seed, focus, _) = narrowed(worker.network, reach), worker.tuning, worker.configuration
    bisection = Bisection(network, tuning, tuning.bisect_at, worker.state.bound)
    search, ceiling, patience = None, inf, worker.effort + tuning.window_effort
    while bisection.has_gap(cost := worker.state.cost):
        if worker.effort > patience:
            return False
        rising = max(tuning.budget_factor * bisection.low, tuning.lowest_budget * cost)
        budget = bisection.budget(cost) if bisection.low > cost / 2 else half_step(network, rising)
        if search is None or not ceiling / tuning.unit_range < budget < tuning.unit_range * ceiling:
            ceiling = budget
            search = worker.open(network, seed, Counting(focus, ceiling, tuning.part_units))
        effort = min(patience - worker.effort, tuning.window_effort / tuning.window_tries)
        if (yield from bisection.attempt(search, budget, effort)):
            patience = worker.effort + tuning.window_effort
    if search is not None:  # the last little bit is far easier to find here than in the wide window
        patience = worker.effort + tuning.window_effort / tuning.window_tries
        yield from takewhile(lambda _: worker.effort < patience, search.exhaust(search.cost, None))
    return True
