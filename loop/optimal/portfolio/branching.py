"""Branch and bound on the scope that the search has learnt.

Where few trains meet at the works, but their delays run on into many places, cuts must name every mix of choices
there. An LP relaxation adds those places up.
"""

from contextlib import closing

from ttapc.loop.mip import mip_steps
from ttapc.loop.optimal.portfolio.worker import Worker
from ttapc.loop.optimal.search import ClusterSearch, Steps

_ROUNDING = 1e-9


def branch(worker: Worker, search: ClusterSearch) -> Steps:
    """Starts again whenever a timetable that it finds is too good to be true, and the scope has grown for that."""
    patience, scope = worker.effort + worker.tuning.branching_effort, None
    yield from search.follow(worker.state.best)
    while scope is not search.scope and worker.effort < patience:
        scope = search.scope
        with closing(mip_steps(worker.network, scope, worker.state.best, worker.settings.seed)) as steps:
            for step in steps:
                worker.spent += worker.tuning.node_effort
                worker.raise_bound(min(step.bound * (1 - _ROUNDING), search.cost))
                if step.found is not None and step.cost < search.to_beat():
                    yield from search.follow(step.found)
                yield
                if (scope is not search.scope and step.cost < search.to_beat()) or worker.effort > patience:
                    break
