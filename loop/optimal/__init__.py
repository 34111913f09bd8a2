"""The `optimal` strategy: logic-based Benders decomposition (Hooker and Ottosson, 2003), on lazily grown clusters.

Read `coordinator` (the clusters), `search` (the budgets of one cluster), `master` (SAT proposes and the LP prices, in
`units`) and `cuts` (from prices to clauses). `tidy` breaks ties. A day's clusters, and those that can only
be retimed, are proved by `branching`. Any other that is not soon proved is either `small`, or goes to a `portfolio`,
which counts shifts at its `focus` and searches large `neighbourhoods`. A day's timetables also come from a `sweep`.
Both look for timetables by `bisection`.
"""

from contextlib import ExitStack
from dataclasses import replace

from ttapc.backends.protocol import Backend
from ttapc.loop.mip import solve_by_mip
from ttapc.loop.optimal.coordinator import Coordinator
from ttapc.loop.optimal.sweep import with_sweep
from ttapc.loop.optimal.tidy import tidy
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.scope import around
from ttapc.model.network.split import by_parts


def solve_optimally(
    tracker: Tracker,
    backend: Backend,
    settings: Settings,
    start: Adjustment | None = None,
    team_backend: Backend | None = None,
) -> None:
    """`start` is an earlier timetable, valid or not. Hard clusters go to the `team_backend`, if there is one."""
    split = settings.without.isdisjoint(("parts", "clusters"))
    network = by_parts(tracker.network) if split else tracker.network
    try:
        if "sat" in settings.without:
            solve_by_mip(tracker, network, settings, lazy="lazy-rules" not in settings.without)
        else:
            with ExitStack() as stack:
                coordinator = Coordinator(tracker, network, backend, settings, stack, start, team_backend)
                if network.time.wraps or "sweep" in settings.without:
                    coordinator.run()
                else:
                    with_sweep(coordinator, stack)
            if tracker.best is not None and tracker.within(0) and "tidy" not in settings.without:
                tracker.offer(tidy(tracker.network, tracker.best, settings.tuning))
    except Infeasible as error:
        rules = frozenset(number for number in error.scope.rules if number < len(tracker.network.rules))
        raise Infeasible(replace(error.scope, parts=around(tracker.network, error.scope.parts), rules=rules)) from None
