"""Counted sets. Counts tie a whole day together, which clauses are bad at; but a circulation of sets is a flow.

Read `program` (the circulation, with a `timeline` for each depot) and `pathless` (empty runs, for the bound). `answers`
solves one and learns the rules that it breaks, and `search` takes turns between bounds, paths and timetables.
"""

from collections.abc import Callable
from functools import cache
from math import inf

from ttapc.loop.sets.search import Offering, SetSearch
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.depots import uncounted
from ttapc.model.network.scope import whole
from ttapc.model.timetable import Progress

__all__ = ["Offering", "Strategy", "solve_with_sets"]

Strategy = Callable[[Tracker, Adjustment | None], None]
"""It searches a tracker's network, perhaps from an earlier timetable."""


def solve_with_sets(
    tracker: Tracker, settings: Settings, strategy: Strategy, start: Adjustment | None, offering: Offering | None
) -> None:
    """The circulation gives every strategy its first timetable, its empty runs, and a bound over all of those."""
    search = SetSearch(tracker, settings, offering)
    search.begin(start)
    if search.network.barred or not search.retimes:
        search.go_round()
    if settings.strategy != "optimal":
        search.offer_other_runs()
        _counting(search, strategy)
        return
    if search.retimes or "flow" in settings.without:
        _not_counting(search, strategy)
    while not search.done and not search.exact:
        search.go_round()
    search.offer_other_runs()


def _counting(search: SetSearch, strategy: Strategy) -> None:
    """It counts the sets itself, with the empty runs on offer. A timetable with any other has at least one."""
    tracker, with_a_run = search.tracker, cache(search.bound_with_a_run)

    def hear(_: Progress) -> None:
        if own.best is not None:
            tracker.offer(own.best)
        if own.bound > tracker.bound:
            tracker.prove(min(own.bound, with_a_run()))

    own = Tracker(search.network, tracker.clock, hear)
    own.statistics, own.iterations, own.audits = tracker.statistics, tracker.iterations, tracker.audits
    try:
        strategy(own, None)
    except Infeasible:
        if with_a_run() == inf:
            raise Infeasible(whole(search.network)) from None


def _not_counting(search: SetSearch, strategy: Strategy) -> None:
    """Where the cost lies in shifts, the usual search is the better one. It gets depots that never run out of sets."""
    tracker, followed = search.tracker, inf

    def hear(_: Progress) -> None:
        nonlocal followed
        tracker.prove(own.bound)
        if own.best is None or own.cost >= min(followed, tracker.cost) or search.adopt(own.best):
            return
        if own.within(0) or own.cost < followed * (1 - search.settings.tuning.set_gain):
            followed = own.cost
            search.improve(own.best, (), "sets for a timetable")

    own = Tracker(uncounted(search.network, search.least_run_cost), tracker.clock, hear)
    try:
        if not search.done:
            strategy(own, None)
    except Infeasible:
        raise Infeasible(whole(search.network)) from None
    finally:
        tracker.statistics += own.statistics
