"""The `optimal` strategy: SAT proposes, an LP prices, and what it learns returns as clauses.

Read `coordinator` (the clusters), `search` (the budgets of one cluster), `proposer` (one round of proposing and
pricing, in `units`) and `lessons` (from prices to clauses). `tidy` breaks ties. A cluster that is not soon proved is
either `small`, or goes to a `team`, which counts shifts at its `focus` and improves timetables in `neighbourhoods`.
"""

from contextlib import ExitStack

from ttapc.backends.protocol import Backend
from ttapc.loop.mip import solve_by_mip
from ttapc.loop.optimal.coordinator import Coordinator
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.split import by_parts, whole_services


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
                Coordinator(tracker, network, backend, settings, stack, start, team_backend).run()
    except Infeasible as error:
        raise Infeasible(whole_services(tracker.network, error.scope) if split else error.scope) from None
