"""From the options to a search of `loop/`. Each is imported where it is chosen, so that a run loads only its own."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from ttapc.backends.embedded import Embedded
from ttapc.backends.processes.running import usable_cores
from ttapc.backends.proofs import Recorded
from ttapc.backends.registry import Solver
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Iteration, Tracker
from ttapc.model.network.adjustment import Adjustment
from ttapc.planning.options import Options
from ttapc.planning.solvers import maxsat_backend, sat_backend, searchers

if TYPE_CHECKING:
    from ttapc.loop.passengers import PassengerSearch
    from ttapc.loop.sets import Strategy
    from ttapc.model.offers import Offering

# Two for each of two hard clusters. More seldom have work, and each costs memory.
_MOST_THREADS = 4


class Search(NamedTuple):
    """`run` hands what it finds to a tracker. `solvers` says which solver does what in it."""

    run: Callable[[], None]
    solvers: dict[str, str]
    passengers: "PassengerSearch | None" = None


def least_cost(
    tracker: Tracker,
    options: Options,
    earlier: Adjustment | None,
    on_iteration: Callable[[Iteration], None] | None,
    offering: "Offering | None" = None,
) -> Search:
    """Counted sets get empty runs only with an `offering`."""
    settings = _settings(options)
    if isinstance(options.backend, Recorded):  # a bound from these would be no part of the proof
        settings = replace(settings, without=settings.without | {"flow"})
    strategy, roles = _strategy(settings, options.backend, on_iteration, not tracker.network.time.wraps)
    if not tracker.network.instance.depots:
        return Search(partial(strategy, tracker, earlier), roles)
    from ttapc.loop.lp.highs import highs_version
    from ttapc.loop.sets import solve_with_sets
    from ttapc.model.offers import RunOffers

    empty_runs = RunOffers(tracker.network.instance, offering) if offering else None
    run = partial(solve_with_sets, tracker, settings, strategy, earlier, empty_runs)
    return Search(run, roles | {"circulation": highs_version()})


def _strategy(
    settings: Settings, backend: str | Solver | None, on_iteration: Callable[[Iteration], None] | None, day: bool
) -> tuple["Strategy", dict[str, str]]:
    if settings.strategy == "maxsat":
        from ttapc.loop.maxsat import solve_by_maxsat

        optimiser = maxsat_backend(backend)
        return lambda tracker, _: solve_by_maxsat(tracker, optimiser, settings), {"MaxSAT": optimiser.describe()}
    from ttapc.loop.lp.highs import highs_version

    if settings.strategy == "mip":
        from ttapc.loop.mip import solve_by_mip

        return lambda tracker, _: solve_by_mip(tracker, tracker.network, settings), {"MIP": highs_version()}
    solver = sat_backend(backend)
    if settings.strategy == "feedback":
        from ttapc.loop.feedback import solve_by_feedback

        roles = {"SAT and MUS": solver.describe(), "retiming LP": highs_version()}
        return lambda tracker, _: solve_by_feedback(tracker, solver, settings, on_iteration), roles
    from ttapc.loop.optimal import solve_optimally

    if backend is not None:  # whoever names a solver wants the proof from it
        settings = replace(settings, without=settings.without | {"mip"})
    quick, hard, roles = searchers(solver, named=backend is not None)
    roles = {"MIP": highs_version()} if "sat" in settings.without else roles | {"retiming LP": highs_version()}
    if day and settings.without.isdisjoint(("mip", "sat")):
        roles["branch and bound"] = highs_version()
    return lambda tracker, earlier: solve_optimally(tracker, quick, settings, earlier, hard), roles


def least_loss(tracker: Tracker, options: Options, earlier: Adjustment | None, costs: Search) -> Search:
    """For passengers. The search for the least `costs` goes on beside it."""
    from ttapc.loop.passengers import PassengerSearch
    from ttapc.model.journeys.loss import count_of

    passengers = PassengerSearch(tracker, _settings(options), partial(count_of, tracker.network.instance))
    # Proposals prove nothing, so they need no program's word and leave no certificate.
    proposer = solver if isinstance(solver := sat_backend(options.backend), Embedded) else Embedded()
    return Search(partial(passengers.run, costs.run, proposer, earlier), costs.solvers, passengers)


def _settings(options: Options) -> Settings:
    usual = min(usable_cores(), _MOST_THREADS) if options.optimal_by_sat else 1
    return replace(options.settings, threads=options.threads or usual)
