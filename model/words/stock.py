"""The balance of a stock in railway words: which train would lack a set, or which set a train."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from ttapc.model.instance import Instance, Service
from ttapc.model.names import listed, plural, some_of
from ttapc.model.network.rules import Network, Terminus
from ttapc.model.sets.duties import Duty
from ttapc.model.sets.needs import sets_standing
from ttapc.model.timetable import PieceEnd, Timetable, unpaired_ends

_LOOSE = {"arr": "leaves its set at {}", "dep": "starts from {} with no set to form it"}


def loose_sets(instance: Instance, timetable: Timetable) -> Iterator[tuple[str, str]]:
    """Each service with a piece that starts or ends without a turnaround or a priced empty run, and a sentence."""
    new = set(instance.added).difference(service.id for service in instance.replaced)
    for service, own in groupby(unpaired_ends(instance, timetable), lambda end: end.service):
        planned = () if service.id in new and service.kind == "passenger" else (0, len(service.route) - 1)
        ends = [
            _LOOSE[end.event].format(f"{instance.place(end.at)} at {instance.clock(end.time)}")
            for end in own
            if end.position not in planned and not (end.needs_partner and instance.day)
        ]
        if ends:
            why = "it has no stock" if service.stock is None else "its route is marked open there"
            yield service.id, f"{listed(ends)}. No turnaround was sought, since {why}."


def depot_name(instance: Instance, point: str, stock: str) -> str:
    """The point, with a warning if its number of sets is only a guess."""
    depot = instance.depot_at.get((point, stock))
    assumed = f" (assumed to have {depot.sets})" if depot and depot.assumed.get("sets") == depot.sets else ""
    return instance.place(point) + assumed


def describe_task(duties: Sequence[Duty], service: Service) -> str:
    """Whose set an extra train takes, and what for."""
    for duty in duties:
        if service.id in (trains := [piece.service.id for piece in duty.pieces]):
            i = trains.index(service.id)
            after = f"after {trains[i - 1]}" if i else "from the depot"
            return f"set {duty.number}, {after}, for {trains[i + 1] if trains[i + 1 :] else 'the night'}"
    return f"a set of stock {service.stock}"


def describe_shortages(instance: Instance, timetable: Timetable) -> Iterator[str]:
    """Where a timetable that cancels only what it must has too few counted sets, or leaves some without a depot."""
    for (point, stock), moves in sets_standing(instance, timetable).items():
        depot, where = instance.depot_at.get((point, stock)), depot_name(instance, point, stock)
        held = depot.sets if depot else 0
        short = [move.end for move in moves if move.end.event == "dep" and held + move.sets < 0]
        if short and stock in instance.counted:
            lacking = plural(-held - min(move.sets for move in moves), "more set")
            first = f"No set is left at {where} for {short[0].service.id} at {instance.clock(short[0].time)}"
            yield f"{first}{_stays_away(instance, timetable, short[0])}. It would take {lacking} there."
        if depot is None and stock in instance.counted and (over := moves[-1].sets - min(0, *(m.sets for m in moves))):
            yield f"{plural(over, 'set')} would end the day at {where}, which has no depot."
        if depot and not short and (left := held + moves[-1].sets) < depot.wanted:
            yield f"{where} would end the day with {plural(left, 'set')} instead of {depot.wanted}."


def _stays_away(instance: Instance, timetable: Timetable, end: PieceEnd) -> str:
    """The last set that was to come before this departure, and no longer does."""
    missing = []
    for service in (service for service in instance.services if service.stock == end.service.stock):
        times = timetable.times[service.id]
        for i, stop in enumerate(service.route):
            if i and stop.at == end.at and stop.time <= end.time and times[i][0] is None and not service.optional:
                reached = next(own for own, (_, dep) in zip(service.route, times, strict=True) if dep is None)
                why = f": the set of {service.id} gets no further than {instance.place(reached.at)}"
                missing.append((stop.time, why))
    return max(missing, default=(0, ""))[1]


def describe_balances(network: Network, termini: Sequence[Terminus], running: Collection[int] = ()) -> Iterator[str]:
    """One clause for each group of termini that trains link, told from the side of the parts that are `running`.

    Within a group the balances cancel out, but for the parts that enter it and those that leave it.
    """
    for group in _linked(termini):
        arriving = {end.part: terminus.point for terminus in group for end in terminus.arrivals}
        leaving = {end.part: terminus.point for terminus in group for end in terminus.departures}
        bring, take = sorted(arriving.keys() - leaving), sorted(leaving.keys() - arriving)
        lacks_set = not bring or (bool(take) and _share(take, running) >= _share(bring, running))
        first, others, points = (take, bring, leaving) if lacks_set else (bring, take, arriving)
        if first:
            where = listed(dict.fromkeys(network.instance.place(points[part]) for part in first))
            yield _clause(network, first, others, where, lacks_set)


def _clause(network: Network, first: list[int], others: list[int], where: str, lacks_set: bool) -> str:
    def names(parts: list[int]) -> str:
        return some_of([f"{network.services_of([p])[0]} {network.instance.place(*network.way([p]))}" for p in parts])

    one = len(first) == 1
    if lacks_set:
        does = f"{'takes a set' if one else 'take sets'} from {where}"
        can = f"can bring {'one' if one or not others else 'them'}"
        result = f"{network.services_of(first)[0] if one else 'a train'} is left without a set"
    else:
        does = f"{'brings a set' if one else 'bring sets'} to {where}"
        can = f"can take {'it' if one else 'them'} away"
        result = f"{'that' if one else 'a'} set is left without a train"
    if not others:
        return f"{names(first)} {does}, and no train {can}, so {result}"
    unless = f"{network.services_of(others)[0]} runs" if one and len(others) == 1 else "as many of those run"
    return f"{names(first)} {does}, and only {names(others)} {can}: unless {unless}, {result}"


def _share(parts: Sequence[int], running: Collection[int]) -> int:
    return sum(part in running for part in parts)


def _linked(termini: Sequence[Terminus]) -> list[list[Terminus]]:
    groups: list[list[Terminus]] = []
    for terminus in termini:
        own = {end.part for end in terminus.ends}
        near = [group for group in groups if any(end.part in own for other in group for end in other.ends)]
        groups = [*(group for group in groups if group not in near), [*(t for g in near for t in g), terminus]]
    return groups
