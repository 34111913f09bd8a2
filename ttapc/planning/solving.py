"""`solve`: picks the strategy, runs it against the clock, and has the checker judge what it found."""

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ttapc.backends.embedded import Embedded
from ttapc.backends.processes.running import usable_cores
from ttapc.backends.proofs import Recorded
from ttapc.backends.protocol import BackendError, Stopped
from ttapc.backends.registry import Solver
from ttapc.formats.files.text import Source
from ttapc.formats.native.solution import read_pattern
from ttapc.freight.outcomes import rerouted, why_infeasible
from ttapc.loop import choices
from ttapc.loop.clock import Clock
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Iteration, Tracker
from ttapc.loop.tuning import DEFAULTS, Tuning
from ttapc.model import checker
from ttapc.model.case import Case, overruled
from ttapc.model.errors import Fault, InputError, did_you_mean
from ttapc.model.instance import Demand, Instance, Times
from ttapc.model.names import listed
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.centred import Centred
from ttapc.model.network.pattern import kept_to
from ttapc.model.network.rules import Network
from ttapc.model.network.timetables import as_adjustment, as_timetable, with_fewest_turns
from ttapc.model.timetable import Edited, Pattern, Progress, Solution, Timetable, cost
from ttapc.model.words.explanation import Conflict
from ttapc.planning.counting import counted
from ttapc.planning.editing import describe_repair, read_start, turned
from ttapc.planning.reading import Region, held, region_points, with_demand
from ttapc.planning.result import Result
from ttapc.planning.solvers import maxsat_backend, sat_backend, searchers

if TYPE_CHECKING:
    from ttapc.loop.passengers import PassengerSearch

# Two for each of two hard clusters. More seldom have work, and each costs memory.
_MOST_THREADS = 4


def solve(
    instance: Instance,
    *,
    strategy: str = "optimal",
    backend: str | Solver | None = None,
    time_limit: float = 60,
    gap: float = 0,
    threads: int | None = None,
    seed: int = 0,
    keep: Iterable[str] = (),
    drop: Iterable[str] = (),
    region: Region | None = None,
    cancel: str = "part",
    granularity: str = "part",
    mus: str = "auto",
    encoding: str = "shift",
    without: Iterable[str] = (),
    on_progress: Callable[[Progress], None] | None = None,
    on_iteration: Callable[[Iteration], None] | None = None,
    clock: Clock | None = None,
    reroute: bool = False,
    start: Solution | Source | None = None,
    on_search: Callable[[Callable[[], Result]], None] | None = None,
    tuning: Tuning = DEFAULTS,
    pattern: Solution | Pattern | Source | None = None,
    demand: Demand | Source | None = None,
    objective: str | None = None,
    no_early: bool = False,
    fix: Iterable[str] = (),
    notify: Callable[[str], None] = lambda _: None,
) -> Result:
    """The best timetable found within the time limit. Ctrl-C ends the search and still returns it.

    The keywords are the flags of `ttapc run`. A `clock` replaces the time limit, so that calls can share one.
    Trains that are diverted, or dropped although they may not be cancelled, are in the solution's `remove` and `add`.
    `start` is `--from`: an earlier solution, or its file. `pattern` is a periodic one; as a `Solution`, of an hour.
    An edited file as `start` is repaired with the least change, unless an `objective` is given; `notify` hears how.
    With a `demand`, here or in the instance, the optimal strategy minimises the minutes that passengers lose, unless
    the `objective` is costs.
    As the search begins, `on_search` gets a function that gives the result so far, from any thread.
    """
    without = frozenset(without)
    if threads is None:
        threads = min(usable_cores(), _MOST_THREADS) if strategy == "optimal" and "sat" not in without else 1
    settings = Settings(strategy, time_limit, gap, threads, seed, cancel, granularity, mus, encoding, without, tuning)
    require_valid(settings)
    instance, follows = held(instance, no_early, fix), strategy == "optimal" and "sat" not in settings.without
    if start is not None and not follows and not instance.overlay.fix:
        raise InputError(Fault("only the optimal strategy can start from a solution", hint="leave out --from"))
    clock = clock or Clock(time_limit)
    instance = with_demand(instance, demand)
    for_passengers = minimises_loss(instance.demand is not None, objective, strategy)
    case = overruled(instance, keep, drop, None if region is None else region_points(instance, region))
    first = read_start(start, case.instance, notify) if start else None
    times, edited = (first.timetable, first) if isinstance(first, Edited) else (first, None)
    edited, fixed = edited if follows and objective is None else None, instance.overlay.fix
    case = replace(case, pattern={name: times.times[name] for name in fixed if times and name in times.times})
    try:
        found = clock.run(partial(rerouted, case, seed, clock)) if reroute else case
    except Stopped:
        return _empty_handed(case, clock)
    if isinstance(found, Conflict):
        return _result(Tracker(case.network(), clock), "infeasible", conflict=found)
    case = found if pattern is None else replace(found, pattern=_held(found, pattern) | dict(found.pattern))
    if start and case.diversions:  # the earlier timetable may have those trains too
        first = read_start(start, case.instance, lambda _: None)
        times, edited = (first.timetable, edited and first) if isinstance(first, Edited) else (first, None)
    if edited and (repaired := _repaired(case, edited, settings, backend, clock)):
        for note in describe_repair(case.instance, edited, repaired.solution.timetable) if repaired.solution else ():
            notify(note)
        return repaired
    while True:
        try:
            tracker = Tracker(network := clock.run(case.network), clock, on_progress)
        except Stopped:
            return _empty_handed(case, clock)
        earlier = as_adjustment(network, times) if times else None
        search, solvers = _strategy(tracker, settings, backend, on_iteration, earlier)
        passengers = None
        if for_passengers:
            from ttapc.loop.passengers import PassengerSearch
            from ttapc.model.journeys.loss import count_of

            # Proposals prove nothing, so they need no program's word and leave no certificate.
            passengers, proposer = (
                PassengerSearch(tracker, settings, partial(count_of, case.instance)),
                sat_backend(backend),
            )
            search = partial(
                passengers.run, search, proposer if isinstance(proposer, Embedded) else Embedded(), earlier
            )
        so_far = partial(_judged, tracker, case, strategy, solvers, passengers)
        if on_search:
            on_search(so_far)
        try:
            with suppress(Stopped):
                clock.run(search)
            return so_far()
        except Infeasible as error:
            if not (freed := (case.pattern.keys() - fixed) & set(network.services_of(sorted(error.scope.parts)))):
                conflict = why_infeasible(case.releasing(case.pattern.keys() - fixed), network, error.scope, clock)
                return _result(tracker, "infeasible", conflict=conflict)
            case = case.releasing(freed)


def _repaired(
    case: Case, edited: Edited, settings: Settings, backend: str | Solver | None, clock: Clock
) -> Result | None:
    """None if no timetable exists. What the planner cancelled runs again only if nothing else helps."""
    try:
        plain = Tracker(clock.run(case.network), clock)
    except Stopped:
        return _empty_handed(case, clock)
    edited = edited._replace(timetable=turned(plain.network, edited.timetable))
    if _is_allowed(case, plain.network, edited.timetable):
        plain.offer(as_adjustment(plain.network, edited.timetable))
        return replace(_judged(plain, case, settings.strategy, {}, None, edited.timetable), repaired=True)
    for strict in True, False:
        centred = Centred(plain.network, edited, strict)
        search, solvers = _strategy(tracker := Tracker(centred.network, clock), settings, backend, None, centred.start)
        with suppress(Infeasible):
            with suppress(Stopped):
                clock.run(search)
            if tracker.best is not None:
                plain.offer(as_adjustment(plain.network, centred.timetable(tracker.best)))
            plain.statistics = tracker.statistics
            return replace(_judged(plain, case, settings.strategy, solvers, None), repaired=True)
    return None


def _is_allowed(case: Case, network: Network, timetable: Timetable) -> bool:
    """By the checker, and by the overrules, which that does not know."""
    cancelled = as_adjustment(network, timetable).cancelled
    kept = network.barred <= cancelled and not any(network.parts[part].required for part in cancelled)
    holds = all(timetable.times[name] == times for name, times in case.pattern.items())
    return kept and holds and not checker.check(network.instance, timetable)


def minimises_loss(has_demand: bool, objective: str | None, strategy: str) -> bool:
    if objective not in (None, *choices.OBJECTIVES):
        raise InputError(Fault(f"unknown objective '{objective}'", hint=f"choose {' or '.join(choices.OBJECTIVES)}"))
    if objective == "passengers" and not has_demand:
        raise InputError(Fault("the objective 'passengers' needs a demand", hint="give --demand FILE, or estimate"))
    if objective == "passengers" and strategy != "optimal":
        raise InputError(Fault("only the optimal strategy minimises the minutes lost", hint="leave out --strategy"))
    return has_demand and objective != "costs" and strategy == "optimal"


def _held(case: Case, pattern: Solution | Pattern | Source) -> dict[str, Times]:
    """A day's own solution stands for the pattern that it kept to. What the planner overrules goes first."""
    if not (instance := case.instance).day:
        raise InputError(Fault("only a day can keep to a pattern", hint="make one with `ttapc unroll`, or use --from"))
    if isinstance(pattern, Solution) and pattern.pattern:
        return pattern.fixed
    if isinstance(pattern, Solution):
        pattern = Pattern(pattern.timetable.times, instance.hour)
    kept = kept_to(case.network(), pattern if isinstance(pattern, Pattern) else read_pattern(pattern, instance))
    return {name: times for name, times in kept.items() if name not in (*case.keep, *case.drop, *instance.overlay.fix)}


def _judged(
    tracker: Tracker,
    case: Case,
    strategy: str,
    solvers: dict[str, str],
    passengers: "PassengerSearch | None",
    stated: Timetable | None = None,
) -> Result:
    """A `stated` timetable is the best one with the planner's own turnarounds."""
    best, network = (passengers or tracker).best, tracker.network
    if best is None:
        return _result(tracker, "unknown")
    timetable = stated or as_timetable(network, with_fewest_turns(network, best))
    if broken := checker.check(network.instance, timetable):
        raise BackendError(f"the checker rejects the timetable of {listed(solvers.values())}: {broken[0].text}")
    objective = cost(network.instance, timetable).total
    proved = tracker.bound > objective - network.tolerance
    bound = objective if proved else round(tracker.bound, 6)
    status = "optimal" if proved else "feasible"
    solution = case.recorded_in(Solution(timetable, status, objective, bound, strategy, solvers))
    solution = counted(network.instance, solution, passengers.lower_bound if passengers else None)
    result = _result(tracker, solution.status, solution)
    return replace(result, course=tuple(passengers.course)) if passengers else result


def require_valid(settings: Settings) -> None:
    faults = []
    named: list[tuple[str, str, Collection[str]]] = [
        ("strategy", settings.strategy, choices.STRATEGIES),
        ("cancel policy", settings.cancel, choices.POLICIES),
        ("granularity", settings.granularity, choices.GRANULARITIES),
        ("MUS algorithm", settings.mus, choices.MUS_ALGORITHMS),
        ("encoding", settings.encoding, choices.ENCODINGS),
        *(("technique", technique, choices.TECHNIQUES) for technique in sorted(settings.without)),
    ]
    for what, value, known in named:
        if value not in known:
            faults.append(
                Fault(f"unknown {what} '{value}'", hint=did_you_mean(value, known) or f"choose {', '.join(known)}")
            )
    faults += choices.time_limit_faults(settings.time_limit)
    if not 0 <= settings.gap < 1:
        faults.append(Fault("the gap must be a fraction from 0 to below 1", hint="0.05 is 5%"))
    if settings.threads < 1:
        faults.append(Fault("the number of threads must be at least 1"))
    if faults:
        raise InputError(*faults)


def _strategy(
    tracker: Tracker,
    settings: Settings,
    backend: str | Solver | None,
    on_iteration: Callable[[Iteration], None] | None,
    earlier: Adjustment | None,
) -> tuple[Callable[[], None], dict[str, str]]:
    """The search, and which solver does what in it. Each is imported here, so that a run loads only its own."""
    if settings.strategy == "maxsat":
        from ttapc.loop.maxsat import solve_by_maxsat

        optimiser = maxsat_backend(backend)
        return partial(solve_by_maxsat, tracker, optimiser, settings), {"MaxSAT": optimiser.describe()}
    from ttapc.loop.lp.highs import highs_version

    if settings.strategy == "mip":
        from ttapc.loop.mip import solve_by_mip

        return partial(solve_by_mip, tracker, tracker.network, settings), {"MIP": highs_version()}
    solver = sat_backend(backend)
    if settings.strategy == "feedback":
        from ttapc.loop.feedback import solve_by_feedback

        roles = {"SAT and MUS": solver.describe(), "retiming LP": highs_version()}
        return partial(solve_by_feedback, tracker, solver, settings, on_iteration), roles
    from ttapc.loop.optimal import solve_optimally

    if backend is not None:  # whoever names a solver wants the proof from it
        settings = replace(settings, without=settings.without | {"mip"})
    if isinstance(solver, Recorded):  # a bound from these would be no part of the proof
        settings = replace(settings, without=settings.without | {"flow"})
    quick, hard, roles = searchers(solver, named=backend is not None)
    roles = {"MIP": highs_version()} if "sat" in settings.without else roles | {"retiming LP": highs_version()}
    return partial(solve_optimally, tracker, quick, settings, earlier, hard), roles


def _empty_handed(case: Case, clock: Clock) -> Result:
    """Stopped before the search. Its network has no rules, since deriving those of a large instance takes long."""
    return _result(Tracker(Network(case.instance, [], [], [], {}, [], []), clock), "unknown")


def _result(
    tracker: Tracker, status: str, solution: Solution | None = None, conflict: Conflict | None = None
) -> Result:
    clock, course, iterations = tracker.clock, tuple(tracker.course), tuple(tracker.iterations)
    bound = solution.bound if solution and solution.bound is not None else round(tracker.bound, 6)
    return Result(
        status,
        solution,
        bound,
        conflict,
        clock.seconds,
        clock.interrupted,
        course,
        iterations,
        tracker.statistics,
        tracker.network,
        tracker.audits,
    )
