"""`solve`, and its steps: overrule, divert, search against the clock, and have the checker judge what was found."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from ttapc.backends.protocol import BackendError, Stopped
from ttapc.backends.registry import Solver
from ttapc.formats.files.text import Source
from ttapc.formats.native.solution import read_pattern
from ttapc.loop.clock import Clock, Share, Until, time_left
from ttapc.loop.tracker import Infeasible, Iteration, Tracker
from ttapc.loop.tuning import DEFAULTS, Tuning
from ttapc.model import checker
from ttapc.model.case import Case
from ttapc.model.errors import Fault, InputError, Notify, quiet
from ttapc.model.instance import Demand, Divert, Instance, Shuttle
from ttapc.model.names import listed
from ttapc.model.network.centred import Centred
from ttapc.model.network.pattern import kept_to
from ttapc.model.network.replacement import unmet_price
from ttapc.model.network.rules import Network
from ttapc.model.network.timetables import as_adjustment, as_timetable, with_fewest_turns
from ttapc.model.sets.extra import with_final_times
from ttapc.model.timetable import Edited, Pattern, Progress, Solution, Timetable, cost, with_extra
from ttapc.model.words.explanation import Conflict
from ttapc.planning.counting import counted
from ttapc.planning.editing import describe_repair, read_start, turned
from ttapc.planning.options import Options, minimises_loss
from ttapc.planning.reading import Region, Words, with_demand, with_replacement
from ttapc.planning.replacing import offering, settled, wants, with_diversions, with_offers_running, with_shuttles
from ttapc.planning.result import Result
from ttapc.planning.strategies import Search, least_cost, least_loss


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
    notify: Notify = quiet,
    thin: Words = (),
    shuttle: Words = (),
    divert: Words = (),
    bus: Words = (),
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
    run = Run(Options().given(locals()), clock or Clock(time_limit), on_progress, on_iteration, on_search, notify)
    return run.solve(with_demand(with_replacement(instance, thin, shuttle, divert, bus), demand), start, pattern)


@dataclass(frozen=True)
class Run:
    """What stays the same through a solve. The instance goes through its steps as a `Case`."""

    options: Options
    clock: Clock
    on_progress: Callable[[Progress], None] | None = None
    on_iteration: Callable[[Iteration], None] | None = None
    on_search: Callable[[Callable[[], Result]], None] | None = None
    notify: Notify = quiet
    hurry: Clock | None = None
    """For a rough timetable. Once this has run out, any will do."""
    spare: float = 0
    """The seconds of the limit that a search with a timetable leaves for checking and writing that."""
    enough: Callable[[Tracker], bool] | None = None
    """It ends the search once the caller has learnt what it needs, such as that the bound is too high."""
    proved: float = 0
    """A bound from an earlier search of this very problem."""

    def solve(
        self,
        instance: Instance,
        start: Solution | Source | None = None,
        pattern: Solution | Pattern | Source | None = None,
    ) -> Result:
        options, case = self.options, self.options.case(instance)
        if start is not None and not options.optimal_by_sat and not case.instance.overlay.fix:
            raise InputError(Fault("only the optimal strategy can start from a solution", hint="leave out --from"))
        for_passengers = minimises_loss(instance.demand is not None, options.objective, options.settings.strategy)
        earlier = read_start(start, case.instance, self.notify) if start else None
        repairs = isinstance(earlier, Edited) and options.optimal_by_sat and options.objective is None
        case = case.fixed_at(_times(earlier))
        try:
            found = self._diverted(case) if options.reroute else case
            if isinstance(found, Conflict):
                return _result(Tracker(case.network(), self.clock), "infeasible", conflict=found)
            case = found if pattern is None else _kept_to(found, pattern)
            if start and case.diversions:  # the earlier timetable may have those trains too
                earlier = read_start(start, case.instance, quiet)
            if repairs and isinstance(earlier, Edited) and (repaired := self._repaired(case, earlier)):
                return repaired
            return self._searched(*self.with_wanted_trains(case, _times(earlier)), for_passengers)
        except Stopped:  # before the search; the network has no rules, since deriving a large one takes long
            return _result(Tracker(Network(case.instance, [], [], [], {}, [], []), self.clock), "unknown")

    def _diverted(self, case: Case) -> Case | Conflict:
        from ttapc.freight.outcomes import rerouted

        return self.clock.run(partial(rerouted, case, self.options.settings.seed, self.clock))

    def with_wanted_trains(self, case: Case, earlier: Timetable | None) -> tuple[Case, Timetable | None]:
        """The case with them on offer, and a rough timetable. That shows which diversions fit, and times shuttles."""
        if not wants(case.instance, Shuttle, Divert):
            return case, earlier
        case, settings = self.clock.run(partial(with_diversions, case)), self.options.settings
        tuning = settings.tuning
        rough = self.options._replace(settings=replace(settings, gap=max(settings.gap, tuning.rough_gap)))
        share = Share(self.clock, tuning.rough_share * min(time_left(self.clock), tuning.longest_limit))
        if (solution := Run(rough, self.clock, hurry=share)._searched(case, earlier).solution) is None:
            return case, earlier
        case = self.clock.run(partial(with_shuttles, settled(case, solution.timetable), solution.timetable))
        return case, solution.timetable

    def _searched(self, case: Case, earlier: Timetable | None, for_passengers: bool = False) -> Result:
        """Trains that keep to a pattern are let go where they leave no timetable."""
        if earlier := with_offers_running(case, earlier):  # its extra trains are on offer again
            case = offering(case, earlier.extra)
        while True:
            tracker = self._tracker(network := self.clock.run(case.network))
            if not case.diversions and not wants(case.instance, Shuttle, Divert):  # those get other paths each time
                tracker.prove(self.proved)
            start = as_adjustment(network, earlier) if earlier else None
            search = least_cost(tracker, self.options, start, self.on_iteration, case.network)
            if for_passengers:
                search = least_loss(tracker, self.options, start, search)
            if self.on_search:
                self.on_search(partial(self._judged, tracker, case, search))
            try:
                with suppress(Stopped):
                    self.clock.run(search.run)
                return self._judged(tracker, case, search)
            except Infeasible as error:
                scope, network = error.scope, tracker.network
            in_the_way = case.patterned.intersection(network.services_of(sorted(scope.parts)))
            if not in_the_way:
                from ttapc.freight.outcomes import why_infeasible

                conflict = why_infeasible(case.releasing(case.patterned), network, scope, self.clock)
                return _result(tracker, "infeasible", conflict=conflict)
            case = case.releasing(in_the_way)

    def _tracker(self, network: Network) -> Tracker:
        def hear(moment: Progress) -> None:
            if moment.best is not None:
                self.clock.spare = max(self.clock.spare, self.spare)
            if self.on_progress:
                self.on_progress(moment)

        tracker = Tracker(network, self.clock, hear)
        if hurry := self.hurry:
            patient = wants(network.instance, Shuttle)  # the better the timetable, the better their minutes

            def will_do() -> bool:
                best = tracker.best
                return best is not None and (hurry() or not (patient or unmet_price(tracker.network, best)))

            tracker.clock = Until(self.clock, will_do)
        elif self.enough:
            tracker.clock = Until(self.clock, partial(self.enough, tracker))
        return tracker

    def _repaired(self, case: Case, edited: Edited) -> Result | None:
        """None if no timetable exists."""
        if edited.timetable.extra:
            case = replace(case, instance=with_extra(case.instance, edited.timetable))
        tracker = Tracker(network := self.clock.run(case.network), self.clock)
        whole = edited._replace(timetable=turned(network, edited.timetable))
        if _is_allowed(case, network, whole.timetable):
            tracker.offer(as_adjustment(network, whole.timetable))
            result = self._judged(tracker, case, stated=whole.timetable)
        elif search := self._least_change(tracker, whole):
            result = self._judged(tracker, case, search)
        else:
            return None
        for note in describe_repair(case.instance, edited, result.solution.timetable) if result.solution else ():
            self.notify(note)
        return replace(result, repaired=True)

    def _least_change(self, tracker: Tracker, edited: Edited) -> Search | None:
        """The search that has given the tracker a repair. What was cancelled runs again only if nothing else helps."""
        for strict in True, False:
            centred = Centred(tracker.network, edited, strict)
            search = least_cost(near := Tracker(centred.network, self.clock), self.options, centred.start, None)
            with suppress(Infeasible):
                with suppress(Stopped):
                    self.clock.run(search.run)
                if near.best is not None:
                    tracker.offer(as_adjustment(tracker.network, centred.timetable(near.best)))
                tracker.statistics = near.statistics
                return search
        return None

    def _judged(
        self, tracker: Tracker, case: Case, search: Search | None = None, stated: Timetable | None = None
    ) -> Result:
        """A `stated` timetable needed no search, and has the planner's own turnarounds."""
        solvers, passengers = (search.solvers, search.passengers) if search else ({}, None)
        best, network = (passengers or tracker).best, tracker.network
        if best is None:
            return _result(tracker, "unknown")
        timetable = stated or as_timetable(network, with_fewest_turns(network, best))
        unmet = unmet_price(network, best)
        if timetable.extra:
            timetable = with_final_times(network.instance, timetable)
            network = case.as_run(timetable)
        if broken := checker.check(network.instance, timetable):
            raise BackendError(f"the checker rejects the timetable of {listed(solvers.values())}: {broken[0].text}")
        objective = cost(network.instance, timetable).total
        proved = tracker.bound - unmet > objective - network.tolerance
        status, bound = ("optimal", objective) if proved else ("feasible", round(max(tracker.bound - unmet, 0), 6))
        solution = Solution(timetable, status, objective, bound, self.options.settings.strategy, solvers)
        solution = counted(network.instance, case.recorded_in(solution), passengers.lower_bound if passengers else None)
        result = _result(tracker, solution.status, solution)
        course = passengers.course if passengers else (_less(moment, unmet) for moment in result.course)
        return replace(result, network=network, course=tuple(course))


def _less(moment: Progress, price: float) -> Progress:
    best = None if moment.best is None else max(moment.best - price, 0)
    return Progress(moment.seconds, best, max(moment.bound - price, 0))


def _times(earlier: Timetable | Edited | None) -> Timetable | None:
    return earlier.timetable if isinstance(earlier, Edited) else earlier


def _kept_to(case: Case, pattern: Solution | Pattern | Source) -> Case:
    """A day's own solution stands for the pattern that it kept to. What the planner overrules goes first."""
    if not (instance := case.instance).day:
        raise InputError(Fault("only a day can keep to a pattern", hint="make one with `ttapc unroll`, or use --from"))
    if isinstance(pattern, Solution) and pattern.pattern:
        return replace(case, pattern={**pattern.fixed, **case.pattern})
    if isinstance(pattern, Solution):
        pattern = Pattern(pattern.timetable.times, instance.hour)
    kept = kept_to(case.network(), pattern if isinstance(pattern, Pattern) else read_pattern(pattern, instance))
    free = {name: times for name, times in kept.items() if name not in (*case.keep, *case.drop, *instance.overlay.fix)}
    return replace(case, pattern={**free, **case.pattern})


def _is_allowed(case: Case, network: Network, timetable: Timetable) -> bool:
    """By the checker, and by the overrules, which that does not know."""
    cancelled = as_adjustment(network, timetable).cancelled
    kept = network.barred <= cancelled and not any(network.parts[part].required for part in cancelled)
    holds = all(timetable.times[name] == times for name, times in case.pattern.items())
    return kept and holds and not checker.check(network.instance, timetable)


def _result(
    tracker: Tracker, status: str, solution: Solution | None = None, conflict: Conflict | None = None
) -> Result:
    bound = solution.bound if solution and solution.bound is not None else round(tracker.bound, 6)
    clock, searched = tracker.clock, (tuple(tracker.course), tuple(tracker.iterations), tracker.statistics)
    return Result(
        status, solution, bound, conflict, clock.seconds, clock.interrupted, *searched, tracker.network, tracker.audits
    )
