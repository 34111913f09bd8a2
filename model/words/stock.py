"""The balance of a stock in railway words: which train would lack a set, or which set a train."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from ttapc.model.instance import Instance
from ttapc.model.names import listed, some_of
from ttapc.model.network.rules import Network, Terminus
from ttapc.model.timetable import Timetable, unpaired_ends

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
