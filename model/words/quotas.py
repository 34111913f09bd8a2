"""Quotas in railway words: station tracks, trains between two stations, gaps, braking, and stations without stops."""

from collections import defaultdict
from collections.abc import Sequence

from ttapc.model.checker.occupation import Stay, present
from ttapc.model.names import listed, plural
from ttapc.model.network.rules import Fact, Network, Quota
from ttapc.model.works import describe_time

_COUNTS = dict(enumerate(("two", "three", "four", "five", "six", "seven", "eight", "nine"), 2))


def describe_quota(network: Network, quota: Quota, facts: Sequence[Fact] = ()) -> str:
    """With `facts`, it names their trains."""
    instance = network.instance
    if quota.kind == "night":
        wanted, where = plural(quota.number, "set"), instance.place(*quota.place)
        return f"{wanted} must end the day at {where}, or each one short costs {quota.price:g}"
    if quota.event is None:
        price = "" if quota.price is None else f", or each one short costs {quota.price:g}"
        return f"{plural(quota.number, 'train')} must run {way(network, quota)} and call at both{price}"
    event, where = network.events[quota.event], instance.place(*quota.place)
    who, clock = network.service_id(event.service), instance.clock(event.time)
    if quota.kind == "thinning":
        return f"of {who} and the trains like it, only one runs about every {instance.span(quota.number)}"
    if quota.kind == "wanted":
        return f"{who} is wanted" + (f", and the search counts {quota.price:g} without it" if quota.price else "")
    if quota.kind == "gap":
        serves = f"{who} ({clock}) serves passengers {way(network, quota)}"
        return f"if {serves}, the next train to do so leaves at most {instance.span(quota.number)} later"
    if quota.kind == "depot":
        return f"a set must be left at {where} for {who} ({clock}); the day starts with {quota.number} there"
    if quota.kind == "no stop":
        return f"{who} may not start or end at {where}"
    if quota.kind == "braking":
        return braking(network, quota)
    if quota.kind == "running line":
        names = list(dict.fromkeys(_name(network, own) for own in _by_train(facts)))
        sharing = f" ({listed(names)})" if len(names) > 1 else ""
        return f"a train that turns at {where} stands on the single track, so no other can be there meanwhile{sharing}"
    if crowded := crowd(network, quota, facts):
        return crowded
    names = [_name(network, own) for own in _by_train(facts)]
    sharing = f", to be shared by {listed(names)}" if len(names) > 1 else ""
    verb = "arrives" if event.kind == "arr" else "starts"
    if not quota.number:
        return f"{where} is closed{describe_time(instance, quota.during)}, and {who} {verb} at {clock} in the plan"
    return f"{where} has {_tracks(network, quota)} when {who} {verb} ({clock} in the plan){sharing}"


def _tracks(network: Network, quota: Quota) -> str:
    return plural(quota.number, "track") + describe_time(network.instance, quota.during)


def way(network: Network, quota: Quota) -> str:
    start, end = map(network.instance.place, quota.place)
    return f"from {start} to {end}{describe_time(network.instance, quota.during)}"


def gap_limit(network: Network, quota: Quota) -> str:
    return f"trains {way(network, quota)} must leave at most {network.instance.span(quota.number)} apart"


def braking(network: Network, quota: Quota) -> str:
    instance, (start, end) = network.instance, (network.events[e] for e in quota.facts[0].events)
    verbs = (f"{'brake for' if point == end.point else 'start from'} {instance.place(point)}" for point in quota.place)
    needs = f"needs {instance.span(quota.number)} for {instance.place(start.point, end.point)}"
    return f"{network.service_id(end.service)} {needs} if it has to {listed(verbs)} instead of passing"


def crowd(network: Network, quota: Quota, facts: Sequence[Fact]) -> str:
    """That these trains are too many for a station; empty unless they all are there at their planned times."""
    assert quota.event is not None
    instance, moment, trains = network.instance, network.events[quota.event].time, _by_train(facts)
    counts = [min(len(present([_stay(network, fact)], moment, instance.period)) for fact in own) for own in trains]
    if not all(counts) or not quota.number or sum(counts) <= quota.number:
        return ""
    periods = (f" from {count} periods" if count > 1 else "" for count in counts)
    names = (_name(network, own) + more for own, more in zip(trains, periods, strict=True))
    room = f"{instance.place(*quota.place)} has {_tracks(network, quota)}"
    trains_at_once = f"these {_COUNTS.get(sum(counts), sum(counts))} trains"
    return f"{room}; at {instance.clock(moment)} {trains_at_once} need one: {listed(names)}"


def _by_train(facts: Sequence[Fact]) -> list[list[Fact]]:
    """A train that arrives has a fact for running on, and one for each departure that it may turn into."""
    trains = defaultdict(list)
    for fact in facts:
        trains[fact.events[0]].append(fact)
    return [trains[event] for event in sorted(trains)]


def _name(network: Network, facts: Sequence[Fact]) -> str:
    turning = all(fact.terminus is not None for fact in facts)
    turning &= any(fact.events[0] != fact.events[1] for fact in facts)
    return network.service_id(network.events[facts[0].events[0]].service) + (" (turning)" if turning else "")


def _stay(network: Network, fact: Fact) -> Stay:
    """At the planned times."""
    instance, (first, last) = network.instance, (network.events[e] for e in fact.events)
    length = last.time - first.time
    if fact.terminus is not None and first is not last:
        length = network.time.wait(first.time, last.time, network.termini[fact.terminus].window[0])
    name = network.service_id(first.service)
    return Stay(name, None, network.time.moment(first.time), length, instance.clearance(first.point))
