"""Branch and bound on the scope that the search has learnt.

Where few trains meet at the works, but their delays run on into many places, lessons must name every mix of choices
there. An LP relaxation adds those places up.
"""

from contextlib import closing

from ttapc.loop.mip import mip_steps
from ttapc.loop.optimal.search import ClusterSearch, Steps
from ttapc.loop.optimal.team.desk import Desk

_MOST_EFFORT = 45_000
_EFFORT_OF_A_STEP = 2.5
_ROUNDING = 1e-9


def branch(desk: Desk, search: ClusterSearch) -> Steps:
    """Starts again whenever a timetable that it finds is too good to be true, and the scope has grown for that."""
    patience, scope = desk.effort + _MOST_EFFORT, None
    yield from search.follow(desk.standing.best)
    while scope is not search.scope and desk.effort < patience:
        scope = search.scope
        with closing(mip_steps(desk.network, scope, desk.standing.best, desk.settings.seed)) as steps:
            for step in steps:
                desk.spent += _EFFORT_OF_A_STEP
                desk.raise_bound(min(step.bound * (1 - _ROUNDING), search.cost))
                if step.found is not None and step.cost < search.to_beat():
                    yield from search.follow(step.found)
                yield
                if (scope is not search.scope and step.cost < search.to_beat()) or desk.effort > patience:
                    break
