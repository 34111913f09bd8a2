"""The network, as a search that takes it in by single parts or in a narrow window sees it."""

from dataclasses import replace

from ttapc.model.network.rules import Network, Rule


def by_parts(network: Network) -> Network:
    """A scope then holds only the parts that its shifts reach, so two can share a train that passes both sites.

    The dwells between parts become rules, which are in a scope only once it asks for them. So does the choice between
    passing and an extra stop: until then, a pass takes any time up to the longest stop.
    """
    links = {f: _widened(link) for f, link in network.links.items() if len(link.parts) == 1}
    lazy = [link for f, link in network.links.items() if f not in links or len(link.options) > 1]
    return replace(network, links=links, rules=[*network.rules, *lazy], by_fleets=False)


def narrowed(network: Network, reach: int) -> Network:
    """With a narrower window for the trains that may be cancelled. Its timetables are valid in both networks."""
    events = [e if network.parts[e.part].required else e._replace(reach=min(e.reach, reach)) for e in network.events]
    return replace(network, events=events, _turns={}, station_quotas={})


def _widened(link: Rule) -> Rule:
    if len(link.options) == 1:
        return link
    (e, f, low, _), (*_, high) = link.options[0][0], link.options[-1][0]
    return link._replace(options=(((e, f, low, high),),))
