"""Every reason why no timetable exists, and what must give way so that one does."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace

from ttapc.backends.embedded import Embedded
from ttapc.freight.sets import lack_of_sets
from ttapc.loop.clock import Clock
from ttapc.loop.explain.sites import obstacle
from ttapc.model.case import Case
from ttapc.model.diversions.dropping import cancellable, divertible
from ttapc.model.instance import Overlay, Requirement
from ttapc.model.words.explanation import Conflict
from ttapc.model.works import overlaid, swapped


@dataclass
class DeadEnds:
    """Without the `stuck` trains, and with each `unmet` requirement eased as given, a timetable exists.

    The `contested` requirements could be met, were it not for trains that must run.
    """

    conflicts: list[Conflict] = field(default_factory=list)
    stuck: list[str] = field(default_factory=list)
    unmet: dict[Requirement, Requirement] = field(default_factory=dict)
    contested: list[Requirement] = field(default_factory=list)
    released: list[str] = field(default_factory=list)
    """Fixed trains that must be free to move as well."""


def first_conflict(case: Case, clock: Clock) -> Conflict | None:
    """None if a timetable exists."""
    case = essential(case)
    if not case.instance.counted.isdisjoint(service.stock for service in case.instance.services):
        uncounted = replace(case, instance=replace(case.instance, depots=()))
        return first_conflict(uncounted, clock) or lack_of_sets(case, clock)
    return obstacle(case.network(), (), Embedded(), clock) if case.instance.services or case.instance.require else None


def essential(case: Case) -> Case:
    """Only the trains that may have to run. Cancelling the others breaks no rule, so they decide nothing."""
    instance = case.instance
    wishes = tuple(wish for wish in instance.require if wish.cost is None or wish.max_gap is not None)
    needed = set(case.firm)
    for service in instance.services if wishes else ():
        points = {stop.at for stop in service.route}
        if not divertible(service) and any(points.issuperset(wish.between) for wish in wishes):
            needed.add(service.id)
    stocks = {instance.by_id[name].stock for name in needed} - {None}
    if instance.day:  # any set that is not counted can come from a depot
        stocks &= instance.counted
    others = [s.id for s in instance.services if s.id not in needed and s.stock not in stocks]
    instance = overlaid(swapped(instance, others), Overlay(costs={"passenger": {"cut_off": 0, "displaced": 0}}))
    return replace(case, instance=replace(instance, require=wishes))


def dead_ends(case: Case, clock: Clock) -> DeadEnds:
    found, case = DeadEnds(), essential(case)
    case = _ease_requirements(case, found, clock)
    while conflict := first_conflict(rest := case.without(found.stuck), clock):
        found.conflicts.append(conflict)
        if fixed := _to_release(rest, conflict, clock):
            found.released.append(fixed)
            case = case.releasing([fixed])
        elif trains := [name for name in conflict.services if name in rest.firm] or rest.firm:
            found.contested += _contested(rest, trains, clock)
            found.stuck.append(max(reversed(trains), key=lambda name: _gives_way(case, name)))
        else:  # a requirement counted on a train that is gone
            found.unmet |= {wish: replace(wish, cost=1, max_gap=None) for wish in case.instance.require}
            case = case.requiring()
    for name in list(found.stuck):
        rest = case.without([other for other in found.stuck if other != name])
        if len(found.stuck) > 1 and not first_conflict(rest, clock):
            found.stuck.remove(name)
        else:
            found.conflicts += _further_conflicts(rest, name, found.conflicts, clock)
    return found


def _to_release(case: Case, conflict: Conflict, clock: Clock) -> str | None:
    """A fixed train of the conflict, unless that is there even if none is fixed."""
    fixed = [name for name in case.instance.overlay.fix if name in case.instance.by_id]
    inherent = fixed and (other := first_conflict(case.releasing(fixed), clock)) and other.services == conflict.services
    return None if inherent else next((name for name in (*conflict.services[::-1], *fixed) if name in fixed), None)


def _gives_way(case: Case, name: str) -> tuple[bool, bool]:
    service = case.instance.by_id[name]
    return service.costs.cancel is not None, divertible(service)


def _ease_requirements(case: Case, found: DeadEnds, clock: Clock) -> Case:
    """Those that fail even if every train may be cancelled, each by as little as helps."""
    free = Case(replace(case.instance, services=tuple(map(cancellable, case.instance.services))), (), case.drop)
    met: list[Requirement] = []
    if not case.instance.require or not first_conflict(free, clock):
        return case
    for wish in case.instance.require:
        if conflict := first_conflict(free.requiring(*met, wish), clock):
            found.conflicts.append(conflict)
            # Any price will do, and with one, cancelling every train also keeps the gap.
            found.unmet[wish] = replace(wish, cost=1)
        met.append(found.unmet.get(wish, wish))
    return case.requiring(*met)


def _contested(case: Case, trains: Collection[str], clock: Clock) -> list[Requirement]:
    """The requirements without any one of which these trains could run."""
    wishes, alone = case.instance.require, case.without([name for name in case.firm if name not in trains])
    if not wishes or not first_conflict(alone, clock):
        return []
    return [w for w in wishes if not first_conflict(alone.requiring(*(o for o in wishes if o is not w)), clock)]


def _further_conflicts(case: Case, name: str, known: Collection[Conflict], clock: Clock) -> Iterator[Conflict]:
    """Taking a train out for its first conflict hides those that it has with yet other trains."""
    own = [conflict.services for conflict in known if name in conflict.services]
    rivals = {other for services in own for other in services if other != name and other in case.firm}
    seen = {conflict.services for conflict in known}
    while rivals and (conflict := first_conflict(case := case.without(rivals), clock)) and name in conflict.services:
        if conflict.services not in seen:
            yield conflict
        rivals = {other for other in conflict.services if other != name and other in case.firm}
