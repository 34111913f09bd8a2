"""`explain` and `explain_service`."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ttapc.backends.embedded import Embedded
from ttapc.backends.protocol import Stopped
from ttapc.backends.registry import Solver
from ttapc.loop.clock import Clock, Share, time_left
from ttapc.loop.explain.sites import explanations, obstacle
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.case import Case
from ttapc.model.instance import Instance, Service
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.depots import uncounted
from ttapc.model.network.derive import derive
from ttapc.model.network.timetables import as_adjustment, as_timetable
from ttapc.model.timetable import Progress, Solution, as_run
from ttapc.model.words.changes.accounts import account_of
from ttapc.model.words.explanation import Explanation, ServiceAnswer, Site
from ttapc.model.words.sentences import stretch_names
from ttapc.model.words.sites import joined_sites
from ttapc.model.words.stock import describe_shortages
from ttapc.model.words.tolls import Toll
from ttapc.model.works import layout, released, within
from ttapc.planning.counting import counted, lost_without, objective_of
from ttapc.planning.options import clock_for
from ttapc.planning.reading import held
from ttapc.planning.solvers import sat_backend
from ttapc.planning.solving import solve

_QUICK_SHARE = 0.2


def explain(
    instance: Instance, *, backend: str | Solver | None = None, most: int = 3, time_limit: float = 60
) -> Explanation:
    """Which trains cannot all run and why, with the smallest repairs: at most so many of each for each site."""
    clock, solver, found = clock_for(time_limit), sat_backend(backend), [Explanation(None, (), (), complete=False)]
    sets = None
    with suppress(Stopped):
        # Whoever names a solver wants the answer from it.
        quick = partial(_all_can_run, replace(instance, depots=()), clock) if backend is None else lambda: False
        network = clock.run(partial(derive, instance))
        if instance.depots:
            sets = tuple(describe_shortages(instance, as_timetable(network, Adjustment(network.barred))))
            network = uncounted(network, _for_free)
        clock.run(lambda: found.extend(explanations(network, solver, clock, most, quick, lost_without(network))))
        if (whole := found[-1]).feasible and instance.depots:  # the trains that must run may yet lack sets
            found.append(replace(whole, feasible=None, complete=False))
        if found[-1].feasible is not True:
            found.append(_with_ways_out(whole, instance, clock, most))
    return replace(found[-1], sets=sets)


def _with_ways_out(explanation: Explanation, instance: Instance, clock: Clock, most: int) -> Explanation:
    from ttapc.freight.advice import ExplainedImpasse
    from ttapc.freight.outcomes import why_none

    if (impasse := clock.run(partial(why_none, Case(instance), clock))) is None:
        return explanation
    sites = joined_sites((Site(conflict.place, (conflict,), ()) for conflict in impasse.conflicts), most)
    advice = impasse.no_diversion, impasse.needed, impasse.ways_out
    return ExplainedImpasse(False, explanation.closed, sites, True, *advice)


def _all_can_run(instance: Instance, clock: Clock) -> bool:
    """A busy station's tracks take millions of clauses over times, and the optimal search needs none of those."""
    if not layout(instance).station_tracks:
        return False
    from ttapc.loop.optimal import solve_optimally

    def stop_at_first(moment: Progress) -> None:
        if moment.best is not None:
            raise Stopped

    optional = {service.id for service in instance.services if service.optional}
    network = derive(instance, instance.by_id.keys() - optional, optional)
    tracker = Tracker(network, Share(clock, time_left(clock) * _QUICK_SHARE), stop_at_first)
    with suppress(Stopped, Infeasible):
        solve_optimally(tracker, Embedded(), Settings())
    return tracker.best is not None


def explain_service(
    instance: Instance, solution: Solution, service: str, *, backend: str | Solver | None = None, time_limit: float = 60
) -> ServiceAnswer:
    """Why the solution cancels or moves the service or series, and what keeping it, or its times, would cost."""
    clock, solver = clock_for(time_limit), sat_backend(backend)
    instance = as_run(instance, solution)
    instance = instance if solution.region is None else within(instance, set(solution.region))
    network = derive(instance, solution.keep, solution.drop, solution.fixed)
    adjustment = as_adjustment(network, solution.timetable)
    answer, names = account_of(network, solution, adjustment, service)
    if not names:
        return answer
    instance = released(held(instance, False, solution.fix), names)
    if answer.state == "moved":
        instance = _with_fixed_times(instance, names)
    keep, drop = (*solution.keep, *names), tuple(other for other in solution.drop if other not in names)
    patterned = tuple(name for name in solution.pattern if name not in names)
    others = replace(solution, pattern=patterned, fix=instance.overlay.fix)
    objective, search = objective_of(instance, solution), partial(solve, instance, backend=solver, keep=keep, drop=drop)
    share = clock if objective == "costs" else Share(clock, time_limit * (1 - _QUICK_SHARE))  # that search seldom ends
    pattern, start = others if others.pattern else None, others if others.fix else None
    result = search(clock=share, pattern=pattern, objective=objective, start=start)
    answer = replace(answer, keeping=result.status, conflict=result.conflict)
    if result.solution is None:
        return answer
    other = as_adjustment(result.network, result.solution.timetable)
    instead = tuple(stretch_names(network, other.cancelled - adjustment.cancelled))
    price = round(result.solution.objective - solution.objective, 6)
    answer = replace(answer, objective=result.objective, price=price, instead=instead)
    if instance.demand:
        before, after = Toll.of(instance, counted(instance, solution)), Toll.of(instance, result.solution)
        answer = replace(answer, minutes_lost=result.minutes_lost, difference=after.against(before))
    with suppress(Stopped):
        if instead:
            running = set(range(len(network.parts))) - adjustment.on(network).cancelled
            wanted = running | {n for n, part in enumerate(network.parts) if network.service_id(part.service) in names}
            keeping = derive(instance, solution.keep, drop, others.fixed)
            keeping = uncounted(keeping, _for_free) if instance.depots else keeping
            answer = replace(answer, conflict=clock.run(lambda: obstacle(keeping, wanted, solver, clock)))
    return answer


def _for_free(point: str, stock: str) -> float:
    """An empty run might bring or take a set anywhere."""
    return 0


def _with_fixed_times(instance: Instance, names: Collection[str]) -> Instance:
    def pinned(service: Service) -> Service:
        return replace(service, route=tuple(stop._replace(fixed=True) for stop in service.route))

    return replace(instance, services=tuple(pinned(s) if s.id in names else s for s in instance.services))
