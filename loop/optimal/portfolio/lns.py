"""Better timetables, from large neighbourhoods and narrow windows. What a narrow one holds is valid in the wide."""

from collections.abc import Generator
from itertools import takewhile
from math import inf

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
        whole = whole and (yield from _bisect(worker, reach))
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
    (scope, focus, leads), before, tuning = worker.configuration, worker.state.cost, worker.tuning
    if any(abs(shift) > reach for shift in worker.state.best.shifts.values()):
        return True
    worker.technique, counting = "windows and lns", Counting(focus, before, tuning.part_units)
    search = worker.open(narrowed(worker.network, reach), scope | worker.state.scope, counting)
    yield from search.follow(worker.state.best)
    seed = 2 * (worker.settings.seed + reach) + leads
    neighbourhoods = Neighbourhoods(search.master.skeleton, seed, focus.parts, tuning)
    failures = 0
    while failures < tuning.failures:
        cost = search.cost
        yield from improve(
            worker, search, neighbourhoods, failures % 2 * tuning.wanted_gain * (cost - search.master.forced)
        )
        failures = 0 if search.cost < (1 - tuning.small_gain) * cost else failures + 1
    return search.cost < (1 - tuning.large_gain) * before


def _bisect(worker: Worker, reach: int) -> Generator[None, None, bool]:
    """Whether it got to the end. A budget that takes too long counts as too low, since nothing is proved here."""
    network, low, search = narrowed(worker.network, reach), worker.state.bound, None
    tuning, (seed, focus, _) = worker.tuning, worker.configuration
    patience, ceiling = worker.effort + tuning.window_effort, inf
    while (cost := worker.state.cost) - low > max(tuning.small_gain * cost, 4 * network.tolerance):
        if worker.effort > patience:
            return False
        rising = max(tuning.budget_factor * low, tuning.lowest_budget * cost)
        budget = half_step(network, low + tuning.bisect_at * (cost - low) if low > cost / 2 else rising)
        if search is None or not ceiling / tuning.unit_range < budget < tuning.unit_range * ceiling:
            ceiling = budget
            search = worker.open(network, seed, Counting(focus, ceiling, tuning.part_units))
        limit = min(patience, worker.effort + tuning.window_effort / tuning.window_tries)
        for _ in search.exhaust(budget, None):
            yield
            if search.cost < budget or worker.effort > limit:
                break
        if search.cost >= budget:
            low = budget + network.tolerance
        else:
            low, patience = min(low, (1 - tuning.large_gain) * search.cost), worker.effort + tuning.window_effort
    if search is not None:  # the last little bit is far easier to find here than in the wide window
        patience = worker.effort + tuning.window_effort / tuning.window_tries
        yield from takewhile(lambda _: worker.effort < patience, search.exhaust(search.cost, None))
    return True
