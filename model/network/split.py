"""The network, as a search that takes it in by single parts, in a narrow window or hour by hour sees it."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.lazy import Links, WithLinks, doubtful
from ttapc.model.network.rules import Holding, Network, Rule


def by_parts(network: Network) -> Network:
    """A scope then holds only the parts that its shifts reach, so two can share a train that passes both sites.

    The dwells between parts become rules, which are in a scope only once it asks for them. So does the choice between
    passing and an extra stop: until then, a pass takes any time up to the longest stop.
    """
    events = len(network.events)
    links = Links(events, partial(_within_part, network.links), doubtful(network.links))
    split = replace(network, links=links, rules=WithLinks(network), by_fleets=False)
    return split.made_by(partial(by_parts, network))


def narrowed(network: Network, reach: int) -> Network:
    """With a narrower window for the trains that may be cancelled. Its timetables are valid in both networks."""
    events = [e if network.parts[e.part].required else e._replace(reach=min(e.reach, reach)) for e in network.events]
    return replace(network, events=events, _turns={}, station_quotas={})


def holding(network: Network, held: Adjustment, free: Collection[int], reach: int | None = None) -> Network:
    """The parts that this adjustment changes or turns keep to it, and cost nothing. Others are seen on top of it.

    Of the prices that it incurs, only those count that the `free` parts have a say in.
    """
    events, parts = list(network.events), list(network.parts)
    own = held.changed_parts(network).union(events[e].part for e in held.ends)
    for number in own:
        runs = number not in held.cancelled
        parts[number] = parts[number]._replace(cost=0, required=runs, barred=not runs)
        if number in held.extra:
            parts[number] = parts[number]._replace(extra=0)
        for e in parts[number].events:
            events[e] = events[e]._replace(late=0, early=0)
    if reach is not None:
        for e in (e for number in free if not parts[number].required for e in parts[number].events):
            events[e] = events[e]._replace(reach=min(events[e].reach, reach))
    near = sorted({number for part in free for number in network.quotas_at[part]})
    whole = held.on(network)
    short = [number for number in near if whole.price(network.quotas[number])]
    settled = Holding(network, held, frozenset(own), held.ends, network.running(free), short)
    ways_out = dict(network.ways_out)
    for e in ways_out.keys() & settled.ends:
        del ways_out[e]
    ways_out |= {e: network.ways_out[e]._replace(price=0) for e in held.unpaired}
    return replace(network, events=events, parts=parts, held=settled, ways_out=ways_out, _turns={}, station_quotas={})


def _within_part(links: Mapping[int, Rule], event: int) -> Rule | None:
    if (link := links.get(event)) is None or len(link.parts) > 1:
        return None
    if len(link.options) == 1:
        return link
    (e, f, low, _), (*_, high) = link.options[0][0], link.options[-1][0]
    return link._replace(options=(((e, f, low, high),),))
