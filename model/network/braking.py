"""A train that is cut where it was planned to pass has to brake there, or to start from a stand."""

from collections.abc import Iterator
from itertools import combinations
from math import inf

from ttapc.model.network.rules import Fact, Network, Quota, Way, between, outside


def braking_quotas(network: Network) -> Iterator[Quota]:
    """For each run, and each set of its ends that can be such cuts: the train runs on at one, or takes longer."""
    events, links, braking = network.events, network.links, network.instance.rules.braking
    starts = (part.events[0] for part in network.parts) if braking else ()
    for f in sorted({e + step for e in starts if network.stop(e).passing and events[e].position for step in (-1, 1)}):
        part, run, ends = events[f].part, links[f], (links.get(f - 1), links.get(f + 1))
        cuts = [link for link in ends if link and link.kind == "pass" and len(link.parts) == 2]
        for chosen in (chosen for size in (1, 2) for chosen in combinations(cuts, size)):
            beyond = tuple(other for link in chosen for other in link.parts if other != part)
            ways = *(Way((other,)) for other in beyond), Way(cancelled=(part,))
            timed = (rule for number in network.rules_at[f] if (rule := network.rules[number]).kind == "slow run")
            for rule in run, *(timed if network.layout.phases else ()):
                least = rule.windows[0][0] + len(chosen) * braking
                spared = outside(events, f - 1, f, rule.during) if rule is not run and rule.during else ()
                options = between(events, f - 1, f, least, inf), *spared
                slower = (Way((part,), beyond, option) for option in options if option is not None)
                fact = Fact((*ways, *slower), (part, *beyond), run.events)
                yield Quota("braking", (fact,), 1, tuple(link.place[0] for link in chosen), number=least, event=f)
