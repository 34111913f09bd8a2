"""What `solve` and `explain` ask of this room. They load it only to divert, or where a train is stuck."""

from contextlib import suppress
from functools import partial

from ttapc.backends.embedded import Embedded
from ttapc.backends.protocol import BackendError, Stopped
from ttapc.freight.advice import Impasse, impasse
from ttapc.freight.dead_ends import dead_ends
from ttapc.freight.rerouting import choose, diverted, find_paths
from ttapc.loop.clock import Clock
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.case import Case
from ttapc.model.errors import InputError
from ttapc.model.names import listed
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope
from ttapc.model.words.explanation import Conflict

_TRIAL_GAP = 0.2


def rerouted(case: Case, seed: int, clock: Clock) -> Case | Conflict:
    """The case with new paths for the trains that need them, or why even those leave no timetable."""
    ends = dead_ends(case, clock)
    paths = find_paths(case, ends, clock)
    if paths.crowded and not ends.conflicts:  # a timetable exists without the paths that do not fit
        return case
    helped = {diversion.service for proposal in paths.choices[:1] for diversion in proposal.diversions}
    if ends.unmet or ends.released or paths.crowded or not helped.issuperset(ends.stuck):
        return impasse(case, ends, paths, rerouted=True)
    return diverted(case, choose(case, paths.choices, partial(_running, seed), clock)) if paths.choices else case


def why_none(case: Case, clock: Clock) -> Impasse | None:
    """Every reason why no timetable exists, with the ways out; None if one does."""
    ends = dead_ends(case, clock)
    return impasse(case, ends, find_paths(case, ends, clock)) if ends.conflicts else None


def why_infeasible(case: Case, network: Network, scope: Scope, clock: Clock) -> Conflict:
    """After a search has found the scope infeasible. The embedded solver explains, and so checks the verdict."""
    with suppress(Stopped, InputError):  # out of time, or the formula is too large
        if conflict := clock.run(partial(why_none, case, clock)):
            return conflict
        raise BackendError("the backend says that no timetable exists, but the embedded solver refutes its proof")
    names = network.services_of([part for part in sorted(scope.parts) if network.parts[part].required])
    cannot = "cannot all run" if len(names) > 1 else "cannot run"
    summary = f"{listed(names)} may not be cancelled, and {cannot}." if names else "A `require` cannot be met."
    return Conflict(names, "", summary, ())


def _running(seed: int, case: Case, clock: Clock) -> tuple[str, ...]:
    """Always by the default search, so that every strategy and backend gets the same paths."""
    from ttapc.loop.optimal import solve_optimally

    tracker = Tracker(network := case.network(), clock)
    with suppress(Stopped, Infeasible):
        solve_optimally(tracker, Embedded(), Settings(gap=_TRIAL_GAP, seed=seed))
    return network.services_of(sorted(tracker.best.extra)) if tracker.best else ()
