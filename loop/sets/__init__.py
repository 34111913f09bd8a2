"""Counted sets. Counts tie a whole day together, which clauses are bad at; but a circulation of sets is a flow.

Read `questions`, then `program` (the circulation, with a `timeline` for each depot), `pathless` (empty runs, for the
bound) and the `solver`, which `asking` joins. The `search` starts from the `disturbance`, and takes turns at bounds,
paths and timetables.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from math import inf

from ttapc.backends.protocol import Stopped
from ttapc.loop.clock import Clock, Until, time_left
from ttapc.loop.sets.search import SetSearch
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.depots import uncounted
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import whole
from ttapc.model.network.turning import with_ways_out
from ttapc.model.offers import RunOffers
from ttapc.model.timetable import Progress

__all__ = ["SetSearch", "Strategy", "solve_with_sets", "wanted_runs"]

Strategy = Callable[[Tracker, Adjustment | None], None]
"""It searches a tracker's network, perhaps from an earlier timetable."""


def solve_with_sets(
    tracker: Tracker, settings: Settings, strategy: Strategy, start: Adjustment | None, empty_runs: RunOffers | None
) -> None:
    """The circulation gives every strategy its first timetable, its empty runs, and a bound over all of those."""
    search = SetSearch(tracker, settings, empty_runs)
    without_runs = start and start.without(tracker.network, tracker.network.candidates)  # those get other numbers
    search.begin(start)
    if settings.strategy != "optimal":
        search.offer_runs()
        _counting(search, strategy)
        return
    if not search.done and (search.network.barred or not search.disturbance.retimes):
        search.go_round()
    by_clauses = "flow" in settings.without
    if not search.done and (search.disturbance.retimes or by_clauses):
        seconds = min(time_left(tracker.clock), settings.tuning.longest_limit)
        patience = inf if by_clauses else settings.tuning.set_patience * seconds
        _not_counting(search, strategy, without_runs, empty_runs, patience)
    while not search.done and not search.exhausted:
        search.go_round()


def wanted_runs(network: Network, empty_runs: RunOffers) -> tuple[Network, float]:
    """The network with the empty runs that the circulation wants, and a bound on the timetables that have others."""
    search = SetSearch(Tracker(network, Clock()), Settings(), empty_runs)
    try:
        search.begin(None)
        search.offer_runs()
    except Infeasible:
        return search.network, inf
    return search.network, max(search.tracker.bound, search.bound_with_a_run())


def _counting(search: SetSearch, strategy: Strategy) -> None:
    """The strategy counts the sets itself. Its bound holds for the timetables with no empty run but those on offer."""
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


def _not_counting(
    search: SetSearch, strategy: Strategy, start: Adjustment | None, empty_runs: RunOffers | None, patience: float
) -> None:
    """Where the cost lies in shifts, the usual search gets far soonest. It has depots that never run out of sets.

    It ends when it has brought no gain for so many seconds.
    """
    tracker, network, followed = search.tracker, search.network, inf
    began = tracker.clock.seconds

    def hear(_: Progress) -> None:
        nonlocal followed
        tracker.prove(own.bound)
        if own.best is None or own.cost >= min(followed, tracker.cost):
            return
        search.offer(with_ways_out(network, own.best, network.end_at), "clusters")
        gains = own.within(0) or own.cost < followed * (1 - search.settings.tuning.set_gain)
        if gains and own.cost < tracker.cost - network.tolerance:
            followed = own.cost
            search.improve(own.best, "sets for the clusters' times")

    def ends() -> bool:
        last_gain = max(began, tracker.course[-1].seconds if tracker.course else 0)
        return search.done or (own.best is not None and tracker.clock.seconds > last_gain + patience)

    relaxed = uncounted(network, empty_runs.least_share if empty_runs else lambda *_: inf)
    own = Tracker(relaxed, Until(tracker.clock, ends), hear)
    try:
        with suppress(Stopped):
            strategy(own, start)
    except Infeasible:
        raise Infeasible(whole(network)) from None
    finally:
        tracker.statistics += own.statistics
