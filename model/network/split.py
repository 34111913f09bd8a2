"""The network with every part standing alone.

A cluster then holds only the parts that its shifts reach, and two clusters can share a train that passes both sites.
"""

from dataclasses import replace

from ttapc.model.network.rules import Event, Network, Part, Rule
from ttapc.model.network.scope import Scope, with_stock


def by_parts(network: Network) -> Network:
    """Each part is a service of its own, under the same numbers for events, parts, rules and termini.

    The dwells between parts become rules between trains. Like the termini and the limits on pieces,
    they are in a scope only once it asks for them. So is the choice between passing and an extra stop:
    until then, a pass takes any time up to the longest stop.
    """
    links = {f: _widened(link) for f, link in network.links.items() if len(link.parts) == 1}
    lazy = [link for f, link in network.links.items() if f not in links or len(link.options) > 1]
    return replace(
        network,
        events=[Event(event.part, *event[1:]) for event in network.events],
        parts=[Part(number, *part[1:]) for number, part in enumerate(network.parts)],
        service_parts=[range(number, number + 1) for number in range(len(network.parts))],
        links=links,
        rules=[*network.rules, *lazy],
        trains=[network.service_parts[part.service] for part in network.parts],
    )


def whole_services(network: Network, scope: Scope) -> Scope:
    """A scope of `by_parts(network)`, in the network's own terms."""
    services = with_stock(network, (network.parts[part].service for part in scope.services))
    return Scope(
        services,
        frozenset(rule for rule in scope.rules if rule < len(network.rules)),
        scope.termini,
        quotas=scope.quotas,
    )


def narrowed(network: Network, reach: int) -> Network:
    """With a narrower window for the trains that may be cancelled. Its timetables are valid in both networks."""
    events = [e if network.parts[e.part].required else e._replace(reach=min(e.reach, reach)) for e in network.events]
    return replace(network, events=events, _turns={}, station_quotas={})


def _widened(link: Rule) -> Rule:
    if len(link.options) == 1:
        return link
    (e, f, low, _), (*_, high) = link.options[0][0], link.options[-1][0]
    return link._replace(options=(((e, f, low, high),),))
