"""What the works do to the plan, as far as it decides where a search starts."""

from collections.abc import Iterable

from ttapc.loop.clusters import demands
from ttapc.loop.sets.questions import Question, ends_near, parts_of, with_stocks
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change, stuck
from ttapc.model.network.quotas import priced_shortfalls, quota
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import events_of, joined, services_of
from ttapc.model.network.turning import with_ways_out


class Disturbance:
    """The `trains` cannot run as `planned`, and the `slowed` ones not at their times. `margin` is in ticks.

    The plan's turnarounds may be too many for the tracks at a depot, or a depot may lack a set. That disturbs no
    train in particular, but its stock must be shared out anew, so one of its trains is among the `reshared`.
    """

    def __init__(self, network: Network, plan: Conflicts, margin: int) -> None:
        self._network, self._margin = network, margin
        self.planned = with_ways_out(network, Adjustment(), network.end_at)
        broken = conflicts_of_change(network, self.planned, plan)._replace(services=plan.services)
        short = broken.quotas.union(priced_shortfalls(network, self.planned))
        depots = {(point,) for point, _ in network.depots}
        at_depots = {own for own in short if quota(network, own.quota).place in depots}
        needs = demands(network, broken._replace(quotas=short - at_depots))
        paying = (network.events[end].part for end in self.planned.unpaired if network.ways_out[end].price)
        self.trains = frozenset(services_of(network, joined(needs).parts.union(paying)))
        places = {quota(network, own.quota).place for own in at_depots}
        places |= {own.place for own in network.quotas if own.kind == "night" and self.planned.on(network).price(own)}
        stocks = {stock for point, stock in network.depots if (point,) in places}
        one_of = {network.stock(train): train for train in reversed(range(len(network.service_parts)))}
        self.reshared = frozenset(one_of[stock] for stock in stocks if stock in one_of)
        open_parts = parts_of(network, plan.services) - network.barred
        self.slowed = frozenset(services_of(network, (part for part in open_parts if stuck(network, part))))
        clashes = {number for number in plan.rules if len(network.services_of(network.rules[number].parts)) > 1}
        self._own_rules = plan.rules - clashes
        self.at_the_edge = frozenset(services_of(network, (network.rules[n].parts[0] for n in self._own_rules)))
        """The trains that a shift can take past the start or the end of some works."""
        troubled = (part for part in parts_of(network, plan.services) if stuck(network, part))
        self._places = {network.events[e].point for e in events_of(network, troubled)}
        self._places.update(point for number in plan.rules for point in network.rules[number].place)
        self.retimes = bool(clashes or self.slowed)
        """Whether trains are in each other's way, or slowed down."""

    def relaxation(self) -> Question:
        """At first it knows the trains at the edges of a closure, and the turnarounds that the closure calls for."""
        network = self._network
        cut = (network.parts[part].events[i] for part in network.barred for i in (0, -1))
        paired = ends_near(network, network.end_at.keys() & cut, self._margin)
        parts = with_stocks(network, self.trains | self.reshared)
        return Question(parts, self.at_the_edge, self._own_rules, paired=paired)

    def in_order(self, network: Network, trains: Iterable[int]) -> list[int]:
        """Of the times at which they are at the disturbed places, or else start."""

        def time(train: int) -> tuple[int, int]:
            events = [network.events[e] for e in network.service_events(train)]
            return next((event for event in events if event.point in self._places), events[0]).time, train

        return sorted(trains, key=time)

    def circles(self) -> Iterable[frozenset[int]]:
        """Ever more trains: those of their series at about their time, those of their stocks then, and all day."""
        network = self._network
        first, last = network.running(parts_of(network, self.trains))
        stocks = frozenset(services_of(network, with_stocks(network, self.trains | self.reshared)))
        spans = {train: network.running(network.service_parts[train][:1]) for train in stocks}
        then = frozenset(
            n for n, span in spans.items() if span[1] > first - self._margin and span[0] < last + self._margin
        )
        series = {network.series(train) for train in self.trains}
        return dict.fromkeys((frozenset(train for train in then if network.series(train) in series), then, stocks))
