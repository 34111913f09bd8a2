"""A train that is cut where it was planned to pass has to brake there, or to start from a stand."""

from collections.abc import Iterator
from itertools import combinations
from math import inf

from ttapc.model.network.rules import Fact, Network, Quota, Way, between


def braking_quotas(network: Network) -> Iterator[Quota]:
    """For each run, and each set of its ends that can be such cuts: the train runs on at one, or takes longer."""
    events, links, braking = network.events, network.links, network.instance.rules.braking
    for f, run in links.items() if braking else ():
        part, ends = events[f].part, (links.get(f - 1), links.get(f + 1)) if run.kind == "run" else ()
        cuts = [link for link in ends if link and link.kind == "pass" and len(link.parts) == 2]
        for chosen in (chosen for size in (1, 2) for chosen in combinations(cuts, size)):
            beyond = tuple(other for link in chosen for other in link.parts if other != part)
            least = run.windows[0][0] + len(chosen) * braking
            slower = between(events, f - 1, f, least, inf)
            ways = [*(Way((other,)) for other in beyond), Way(cancelled=(part,))]
            ways += [] if slower is None else [Way((part,), beyond, slower)]
            fact = Fact(tuple(ways), (part, *beyond), run.events)
            yield Quota("braking", (fact,), 1, tuple(link.place[0] for link in chosen), number=least, event=f)
