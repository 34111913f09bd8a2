"""The shuttles and diversions that the planner wants, as candidates of a case."""

from collections.abc import Iterable
from dataclasses import replace

from ttapc.model.case import Case
from ttapc.model.instance import Divert, Instance, Service, Shuttle
from ttapc.model.timetable import Timetable, with_extra


def wants(instance: Instance, *kinds: type) -> bool:
    return any(isinstance(wish, kinds) for wish in instance.replacement)


def offering(case: Case, trains: Iterable[Service]) -> Case:
    """Beside the extra trains that it has, unless their names are taken."""
    new = tuple(train for train in trains if train.id not in case.instance.by_id)
    return replace(case, instance=replace(case.instance, services=case.instance.services + new)) if new else case


def with_diversions(case: Case) -> Case:
    if not wants(case.instance, Divert):
        return case
    from ttapc.model.diversions.through import diversions

    overruled = {*case.keep, *case.drop, *case.pattern}
    return offering(case, [train for train in diversions(case.instance) if overruled.isdisjoint(train.replaces)])


def settled(case: Case, timetable: Timetable) -> Case:
    """The diversions that run in this timetable must go on running."""
    return replace(case, settled=tuple(service.id for service in timetable.extra if service.replaces))


def with_shuttles(case: Case, timetable: Timetable) -> Case:
    """They meet the trains of this timetable."""
    if not wants(case.instance, Shuttle):
        return case
    from ttapc.model.diversions.shuttles import Shuttles
    from ttapc.model.journeys.buses import transfer_ticks

    instance = with_extra(case.instance, timetable)
    generator = Shuttles(instance, timetable, lambda a, b: transfer_ticks(instance, a, b))
    for wish in (wish for wish in instance.replacement if isinstance(wish, Shuttle)):
        trains, connections = generator.offers(wish)
        case = replace(offering(case, trains), connections=(*case.connections, *connections))
    return case


def with_offers_running(case: Case, earlier: Timetable | None) -> Timetable | None:
    """Where a search starts: with the earlier times, and with all the trains that are wanted."""
    instance = case.instance
    if not wants(instance, Shuttle, Divert):
        return earlier
    earlier = earlier or Timetable({})
    wanted = [s for s in instance.services if s.extra and s.kind == "passenger" and s.id not in case.settled]
    gone = (instance.by_id[name] for service in wanted for name in service.replaces)
    times = {s.id: ((None, None),) * len(s.route) for s in gone} | {s.id: s.times for s in wanted}
    turns = tuple(turn for turn in earlier.turnarounds if times.keys().isdisjoint((turn.source, turn.target)))
    return Timetable({**earlier.times, **times}, turns, tuple(earlier.empty_runs))
