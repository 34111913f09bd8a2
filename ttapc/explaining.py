"""`explain` and `explain_service`."""

from contextlib import suppress
from dataclasses import replace

from ttapc.backends.protocol import Stopped
from ttapc.backends.registry import Solver
from ttapc.freight.case import Case
from ttapc.freight.outcomes import why_none
from ttapc.loop.explain.sites import explanations, obstacle
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Clock
from ttapc.model.diversions.sentences import describe_diversions
from ttapc.model.instance import Instance
from ttapc.model.names import find_service
from ttapc.model.network.derive import derive
from ttapc.model.network.timetables import as_adjustment
from ttapc.model.timetable import Solution, as_run
from ttapc.model.words.explanation import Conflict, Explanation, ServiceAnswer, Site
from ttapc.model.words.reasons import cancelled_stretches, why_cancelled, why_moved
from ttapc.model.words.sentences import stretch_names
from ttapc.model.works import layout, within
from ttapc.solvers import sat_backend
from ttapc.solving import require_valid, solve


def explain(
    instance: Instance, *, backend: str | Solver | None = None, most: int = 3, time_limit: float = 60
) -> Explanation:
    """Which trains cannot all run and why, with the smallest repairs: at most so many of each for each site."""
    require_valid(Settings(time_limit=time_limit))
    clock, solver, found = (Clock(time_limit), sat_backend(backend), [Explanation(None, (), (), complete=False)])
    with suppress(Stopped):
        clock.run(lambda: found.extend(explanations(derive(instance), solver, clock, most)))
        if found[-1].feasible is False and (all_of_it := clock.run(lambda: why_none(Case(instance), clock))):
            from ttapc.freight.advice import ExplainedImpasse

            places: dict[str, list[Conflict]] = {}
            for conflict in all_of_it.conflicts:
                places.setdefault(conflict.place, []).append(conflict)
            sites = tuple(Site(place, tuple(conflicts), ()) for place, conflicts in places.items())
            advice = all_of_it.no_diversion, all_of_it.needed, all_of_it.ways_out
            return ExplainedImpasse(False, found[-1].closed, sites, True, *advice)
    return found[-1]


def explain_service(
    instance: Instance, solution: Solution, service: str, *, backend: str | Solver | None = None, time_limit: float = 60
) -> ServiceAnswer:
    """Why the solution cancels or moves the service, and what keeping it, or its times, would cost."""
    require_valid(Settings(time_limit=time_limit))
    instance = as_run(instance, solution)
    diverted = {diversion.service.casefold(): diversion.replacement for diversion in solution.diversions}
    gone = {name.casefold(): name for name in instance.removed if name not in instance.by_id}
    if service not in instance.by_id and service.casefold() in gone.keys() - diverted.keys():
        reason = "It was taken out of the plan, by --drop or a works file."
        return ServiceAnswer(gone[service.casefold()], "cancelled", (reason,))
    service = diverted.get(service.casefold(), service)
    clock, solver, name = Clock(time_limit), sat_backend(backend), find_service(instance, service)
    if solution.region is not None:
        instance = within(instance, set(solution.region))
    network = derive(instance, solution.keep, solution.drop)
    adjustment, number = as_adjustment(network, solution.timetable), list(instance.by_id).index(name)
    stretches, left = cancelled_stretches(network, adjustment, number), layout(instance)
    reasons = [f"{stretch_names(network, s)[0]}: {why_cancelled(network, left, adjustment, s)}" for s in stretches]
    moved = any(event in adjustment.shifts for event in network.service_events(number))
    reasons += [f"It moves because {reason}." for reason in why_moved(network, adjustment, number)] if moved else []
    sentences = zip(solution.diversions, describe_diversions(instance, solution), strict=True)
    for diversion, sentence in sentences:
        if diversion.replacement == name:
            if not reasons:
                return ServiceAnswer(diversion.service, "moved", (sentence,))
            reasons.insert(0, sentence)
    answer = ServiceAnswer(name, "cancelled" if stretches else "moved" if moved else "unchanged", tuple(reasons))
    if all(network.parts[part].closed for stretch in stretches for part in stretch):
        if not moved:
            return answer
        answer, instance = replace(answer, state="moved"), _with_fixed_times(instance, name)
    keep, drop = (*solution.keep, name), tuple(other for other in solution.drop if other != name)
    result = solve(instance, backend=solver, keep=keep, drop=drop, clock=clock)
    answer = replace(answer, keeping=result.status, conflict=result.conflict)
    if result.solution is None:
        return answer
    other = as_adjustment(result.network, result.solution.timetable)
    instead = tuple(stretch_names(network, other.cancelled - adjustment.cancelled))
    price = round(result.solution.objective - solution.objective, 6)
    answer = replace(answer, objective=result.objective, price=price, instead=instead)
    with suppress(Stopped):
        if instead:
            running = set(range(len(network.parts))) - adjustment.cancelled
            wanted = running | set(network.service_parts[number])
            keeping = derive(instance, solution.keep, drop)
            answer = replace(answer, conflict=clock.run(lambda: obstacle(keeping, wanted, solver, clock)))
    return answer


def _with_fixed_times(instance: Instance, name: str) -> Instance:
    pinned = replace(
        instance.by_id[name], route=tuple(stop._replace(fixed=True) for stop in instance.by_id[name].route)
    )
    return replace(instance, services=tuple(pinned if service.id == name else service for service in instance.services))
