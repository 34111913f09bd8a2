"""Dead ends for lack of sets. A formula has no empty runs, so these questions go to the search for counted sets."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ttapc.backends.embedded import Embedded
from ttapc.backends.protocol import Stopped
from ttapc.loop.clock import Clock
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.case import Case
from ttapc.model.instance import Service
from ttapc.model.levers import Change
from ttapc.model.names import some_of
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.offers import RunOffers
from ttapc.model.words.explanation import Conflict
from ttapc.model.words.sentences import stretches
from ttapc.model.words.stock import depot_name


@dataclass(frozen=True)
class LackOfSets(Conflict):
    """With this `depot`, as a lever has it, the sets would add up."""

    depot: tuple[str, str, int] | None = None


def lack_of_sets(case: Case, clock: Clock) -> Conflict | None:
    """It blames the first train of the day that cannot run beside the earlier ones that must."""
    case = replace(case, instance=replace(case.instance, services=tuple(map(_unpriced, case.instance.services))))
    instance = case.instance
    firm = sorted(case.firm, key=lambda name: instance.by_id[name].route[0].time)

    def only(names: Sequence[str]) -> Case:
        return case.without([name for name in firm if name not in names])

    if not _ruled_out(case, clock) and _can_run(case, clock):
        return None
    count = bisect_left(range(len(firm)), True, key=lambda n: _ruled_out(only(firm[:n]), clock))
    if not count:
        return LackOfSets((), "", "The sets do not suffice for the required trains, even with empty runs.", ())
    *earlier, train = firm[:count]
    names = [*earlier, train] if earlier and not _ruled_out(only([train]), clock) else [train]
    cannot = f"{train} cannot run in full" + (f" beside {some_of(earlier)}" if len(names) > 1 else "")
    own = only(names)
    for depot, cause in _remedies(case, train) if _ruled_out(own, clock) else ():
        if not _ruled_out(replace(own, instance=Change(depots=(depot,)).applied(own.instance)), clock):
            summary = f"{cannot}: {cause}, and no empty run helps."
            return LackOfSets(tuple(names), instance.place(depot[0]), summary, (), depot)
    return LackOfSets(tuple(names), "", f"{cannot}: the sets do not suffice, even with empty runs.", ())


def _unpriced(service: Service) -> Service:
    """Any timetable will do, and the search is far quicker if most are equally good."""
    cancel = None if service.costs.cancel is None else 0
    return replace(service, costs=replace(service.costs, cancel=cancel, cancel_per_minute=0))


def _remedies(case: Case, train: str) -> Iterator[tuple[tuple[str, str, int], str]]:
    """A depot where an open stretch of the train starts, or one more set there; and what was wrong if that helps."""
    instance, network, stock = case.instance, case.network(), case.instance.by_id[train].stock or ""
    parts = network.service_parts[list(instance.by_id).index(train)]
    for stretch in stretches(network, set(parts) - network.barred) if stock in instance.counted else ():
        depot = instance.depot_at.get((point := network.way(stretch)[0], stock))
        if depot is None:
            yield (point, stock, 0), f"its set would have nowhere to stand, since {instance.place(point)} has no depot"
        yield (point, stock, depot.sets + 1 if depot else 1), f"no set is left at {depot_name(instance, point, stock)}"


def _ruled_out(case: Case, clock: Clock) -> bool:
    """By the count of sets alone, which is quick."""
    from ttapc.loop.sets import SetSearch

    try:
        SetSearch(Tracker(case.network(), clock), Settings(gap=1), RunOffers(case.instance, case.network)).relax()
    except Infeasible:
        return True
    return False


def _can_run(case: Case, clock: Clock) -> bool:
    from ttapc.loop.optimal import solve_optimally
    from ttapc.loop.sets import solve_with_sets

    def strategy(tracker: Tracker, start: Adjustment | None) -> None:
        solve_optimally(tracker, Embedded(), settings, start)

    settings, tracker = Settings(gap=1), Tracker(case.network(), clock)
    try:
        solve_with_sets(tracker, settings, strategy, None, RunOffers(case.instance, case.network))
    except Infeasible:
        return False
    if tracker.best is None:  # some empty run might do, but none that was tried
        raise Stopped
    return True
