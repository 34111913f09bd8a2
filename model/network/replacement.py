"""The quotas of the replacement service: a thinning keeps to one pattern, and shuttles and diversions are wanted."""

from collections import defaultdict
from collections.abc import Iterator
from math import ceil

from ttapc.model.instance import Instance, Service
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Fact, Network, Quota, Way
from ttapc.model.replacing import thinnings

# The planner has asked for such a train, so it is given up only where it costs this many times its worth.
_INSISTENCE = 5


def replacement_quotas(network: Network) -> Iterator[Quota]:
    yield from _thinning_quotas(network) if network.instance.replacement else ()
    yield from _wanted_quotas(network)


def _thinning_quotas(network: Network) -> Iterator[Quota]:
    """The trains that are in no pattern are barred already."""
    parts_of = defaultdict[str, list[int]](list)
    for service, own in zip(network.instance.services, network.service_parts, strict=True):
        for name in service.replaces if service.extra else (service.id,):  # a diversion goes with its train
            parts_of[name] += own

    def open_parts(names: frozenset[str]) -> tuple[int, ...]:
        own = (part for name in names for part in parts_of[name])
        return tuple(sorted(p for p in own if not network.parts[p].barred and not network.parts[p].required))

    for wish, trains, patterns in thinnings(network.instance):
        ways = tuple(Way(cancelled=open_parts(trains - pattern)) for pattern in patterns)
        if all(way.cancelled for way in ways):
            parts = open_parts(trains)
            first = network.parts[parts[0]].events[0]
            fact = Fact(ways, parts, (first,))
            yield Quota("thinning", (fact,), 1, network.part_ends(parts[0]), number=wish.every, event=first)


def _wanted_quotas(network: Network) -> Iterator[Quota]:
    """One for each shuttle, and one for all paths of a diverted train. Their prices are no part of the objective.

    A freight train has been taken out of the instance, and one of its paths must run.
    """
    instance, choices = network.instance, defaultdict[tuple[str, ...], list[int]](list)
    for part in sorted(part for part in network.candidates if not network.parts[part].required):
        service = instance.services[network.parts[part].service]
        asked_for = instance.replacement and service.extra and service.kind == "passenger"
        if asked_for or not set(service.replaces).isdisjoint(instance.removed):
            choices[service.replaces or (service.id,)].append(part)
    for parts in choices.values():
        first = network.parts[parts[0]].events[0]
        service = instance.services[network.events[first].service]
        price = ceil(_INSISTENCE * _worth(instance, service)) or 1 if service.extra else None
        fact = Fact(tuple(Way(running=(part,)) for part in parts), tuple(parts), (first,))
        yield Quota("wanted", (fact,), 1, network.part_ends(parts[0]), price, event=first)


def _worth(instance: Instance, service: Service) -> float:
    """What it costs to run, and what cancelling such a train would."""
    costs, minutes = instance.costs["passenger"], instance.minutes(service.running(0, len(service.route) - 1))
    return instance.extra_cost(service) + (costs.cancel or 0) + costs.cancel_per_minute * minutes


def unmet_price(network: Network, adjustment: Adjustment) -> float:
    """What a search charges beyond the objective: for wanted trains that do not run, or run later than offered."""
    whole, events, services = adjustment.on(network), network.events, network.instance.services
    late = sum(shift * events[e].late for e, shift in adjustment.shifts.items() if services[events[e].service].extra)
    return late + sum(whole.price(quota) for quota in network.quotas if quota.kind == "wanted")
