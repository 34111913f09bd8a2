"""`--reroute`: which trains get a new path, and which of the proposed paths they take."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

from ttapc.freight.dead_ends import DeadEnds, dead_ends, first_conflict
from ttapc.loop.clock import Clock, Share, time_left
from ttapc.model import checker
from ttapc.model.case import Case
from ttapc.model.diversions.dropping import divertible
from ttapc.model.diversions.proposals import Proposal, proposals
from ttapc.model.diversions.routes import Atlas
from ttapc.model.instance import Instance, Overlay
from ttapc.model.replacing import open_times
from ttapc.model.timetable import planned_times
from ttapc.model.works import layout, overlaid, swapped

Trial = Callable[[Case, Clock], float | None]
"""The least cost of a small case; None if the time ran out before it was known."""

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
    """The solver prices the likeliest ones, each among only the trains that any of them runs into."""
    best = choices[0]
    likely = [p for p in choices[:_MOST_TRIALS] if p.price - best.own <= _HOPELESS * (best.price - best.own) + 1e-6]
    if len(likely) < 2 or best.price - best.own < 1:
        return best
    near = {name for proposal in likely for name in _in_the_way(diverted(case, proposal).instance, proposal)}
    small, share = _only(case, near.union(d.service for p in likely for d in p.diversions)), _share(clock)
    minute, least = case.instance.costs["passenger"].late or 1, inf
    for proposal in likely:
        if proposal.own * minute < least:
            loose = proposal._replace(services=tuple(replace(service, stock=None) for service in proposal.services))
            if (cost := trial(diverted(small, loose), share)) is None:
                break
            if cost + proposal.own * minute < least:
                best, least = proposal, cost + proposal.own * minute
    return best


def _in_the_way(instance: Instance, proposal: Proposal) -> set[str]:
    new = {service.id for service in proposal.services}
    clashes = (broken.services for broken in checker.plan_conflicts(instance))
    return {name for services in clashes if not new.isdisjoint(services) for name in services} - new


def _only(case: Case, names: set[str]) -> Case:
    """These trains, without the rules that count on the others."""
    instance = swapped(case.instance, case.instance.by_id.keys() - names)
    instance = replace(instance, services=tuple(replace(s, stock=None) for s in instance.services), require=())
    return replace(case, instance=overlaid(instance, Overlay(costs={"passenger": {"cut_off": 0}})))
