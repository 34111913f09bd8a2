"""`--reroute`: which trains get a new path, and which of the proposed paths they take."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from ttapc.freight.dead_ends import DeadEnds, dead_ends, first_conflict
from ttapc.loop.clock import Clock, Share, time_left
from ttapc.model import checker
from ttapc.model.case import Case
from ttapc.model.diversions.dropping import divertible
from ttapc.model.diversions.proposals import Proposal, proposals
from ttapc.model.diversions.routes import Atlas
from ttapc.model.instance import Instance, Overlay, Service
from ttapc.model.replacing import open_times
from ttapc.model.timetable import planned_times
from ttapc.model.works import as_candidate, layout, overlaid, swapped

Trial = Callable[[Case, Clock], Collection[str]]
"""The candidates that run in a good timetable for a small case; none if the time ran out before there was one."""

_SHARE_OF_TIME, _MOST_TRIALS = 0.25, 3
# A proposal that is estimated at more than this many times the best one's harm is not worth a trial.
_HOPELESS = 3


class Rerouting(NamedTuple):
    """The `choices` leave a timetable possible, if the `pathless` and the `crowded` trains that must run give way.

    The former have no open route, and the latter no room on any that was tried.
    """

    choices: Sequence[Proposal] = ()
    pathless: tuple[str, ...] = ()
    crowded: tuple[str, ...] = ()


def _share(whole: Clock) -> Clock:
    return Share(whole, time_left(whole) * _SHARE_OF_TIME)


def diverted(case: Case, proposal: Proposal) -> Case:
    return case.diverting(proposal.diversions, proposal.services)


def find_paths(case: Case, ends: DeadEnds, clock: Clock) -> Rerouting:
    """For freight and deadhead trains that the works stop, or that are stuck; if need be, for their rivals too."""
    instance, left, share = case.instance, layout(case.instance), _share(clock)
    goods = [s for s in instance.services if divertible(s) and s.id not in case.drop]
    first = [s.id for s in goods if s.id in ends.stuck or open_times(instance, left, s) != planned_times(s)]
    if not first:
        return Rerouting()
    rivals = {name for conflict in ends.conflicts for name in conflict.services if name in case.firm}
    atlas = Atlas(instance, left)
    routes = {s.id: atlas.routes(s) for s in goods if s.id in first or s.id in rivals}
    pathless = tuple(name for name in first if not routes[name])
    # What no diversion mends is left out, so that it does not count against the proposals.
    lost = [name for name in ends.stuck if not routes.get(name)]
    rest = case.without(lost).requiring(*(ends.unmet.get(wish, wish) for wish in instance.require))
    made: list[Proposal] = []
    for names in dict.fromkeys([tuple(first), tuple(routes)]):
        if wanted := {name: routes[name] for name in names if routes[name]}:
            new = proposals(rest.instance, wanted, case.drop, rest.firm, share)
            if choices := [proposal for proposal in new if not first_conflict(diverted(rest, proposal), clock)]:
                return Rerouting(choices, pathless)
            made += new
    if not made:
        return Rerouting((), pathless)
    # Of all the proposals, that which leaves fewest trains without room.
    stuck, best = min(((dead_ends(diverted(rest, p), clock).stuck, p) for p in made), key=lambda pair: len(pair[0]))
    old = {diversion.replacement: diversion.service for diversion in best.diversions}
    return Rerouting([best], pathless, tuple(old.get(name, name) for name in stuck))


def choose(case: Case, choices: Sequence[Proposal], trial: Trial, clock: Clock) -> Proposal:
    """The paths of the likeliest ones are candidates in one search, among only the trains that they run into."""
    best = choices[0]
    likely = [p for p in choices[:_MOST_TRIALS] if p.price - best.own <= _HOPELESS * (best.price - best.own) + 1e-6]
    likely = [proposal for proposal in likely if len(proposal.diversions) == len(best.diversions)]
    if len(likely) < 2 or best.price - best.own < 1:
        return best
    paths = dict.fromkeys(path for p in likely for path in zip(p.services, p.diversions, p.each, strict=True))
    named = {f"{path[0].id} {number}": path for number, path in enumerate(paths)}
    near = {name for proposal in likely for name in _in_the_way(diverted(case, proposal).instance, proposal)}
    small, minute = _only(case, near), case.instance.costs["passenger"].late or 1
    offered = (
        _candidate(name, service, own.service, minutes * minute) for name, (service, own, minutes) in named.items()
    )
    running = trial(replace(small, instance=swapped(small.instance, (), list(offered))), _share(clock))
    if len(running) != len(best.diversions):
        return best
    order = [diversion.service for diversion in best.diversions]
    chosen = sorted((named[name] for name in running), key=lambda path: order.index(path[1].service))
    services, diversions, each = zip(*chosen, strict=True)
    mixed = Proposal(best.price, sum(each), services, diversions, each)
    known = any(proposal.services == services for proposal in likely)
    return mixed if known or not first_conflict(diverted(case, mixed), clock) else best


def _candidate(name: str, service: Service, replaces: str, price: float) -> Service:
    costs = replace(service.costs, extra=round(price, 1), extra_per_minute=0)
    return as_candidate(replace(service, id=name, stock=None, costs=costs), [replaces])


def _in_the_way(instance: Instance, proposal: Proposal) -> set[str]:
    new = {service.id for service in proposal.services}
    clashes = (broken.services for broken in checker.plan_conflicts(instance))
    return {name for services in clashes if not new.isdisjoint(services) for name in services} - new


def _only(case: Case, names: set[str]) -> Case:
    """These trains, without the rules that count on the others."""
    instance = swapped(case.instance, case.instance.by_id.keys() - names)
    instance = replace(instance, services=tuple(replace(s, stock=None) for s in instance.services), require=())
    return replace(case, instance=overlaid(instance, Overlay(costs={"passenger": {"cut_off": 0}})))
