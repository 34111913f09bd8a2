"""A change to the plan in the network's terms, and its cost."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field

from ttapc.model.network.rules import Fact, Network, Option, Quota, Way


@dataclass(frozen=True)
class Adjustment:
    """The parts that are cancelled, and the shift of each running event that moves.

    The turnarounds follow from that, but for a day's `turns`: from arrivals to departures, and from each end that runs
    empty to itself.
    """

    cancelled: frozenset[int] = frozenset()
    shifts: Mapping[int, int] = field(default_factory=dict)
    turns: Mapping[int, int] = field(default_factory=dict)

    def on(self, network: Network) -> "Adjustment":
        """With what the network holds."""
        return self if network.held is None else combined((network.held, self))

    def without(self, network: Network, parts: Container[int]) -> "Adjustment":
        """These parts are as planned again."""
        events = network.events
        return Adjustment(
            frozenset(part for part in self.cancelled if part not in parts),
            {e: shift for e, shift in self.shifts.items() if events[e].part not in parts},
            {a: d for a, d in self.turns.items() if events[a].part not in parts and events[d].part not in parts},
        )

    def changed_services(self, network: Network) -> set[int]:
        moved = {network.events[event].service for event in self.shifts}
        return {network.parts[part].service for part in self.cancelled} | moved

    def cost(self, network: Network) -> float:
        """For the whole network: the quotas that it leaves short count too, even those that the plan does."""
        return self.own_cost(network) + sum(
            map(self.on(network).price, (network.quotas[n] for n in self.priced(network)))
        )

    def own_cost(self, network: Network) -> float:
        """Of its shifts, its cancelled parts and its empty runs."""
        events = network.events
        moved = sum(d * events[e].late if d > 0 else -d * events[e].early for e, d in self.shifts.items())
        empty = sum(network.end_at[e].price for e, other in self.turns.items() if e == other)
        return moved + empty + sum(network.parts[part].cost for part in sorted(self.cancelled))

    def changed_parts(self, network: Network) -> set[int]:
        return {network.events[event].part for event in self.shifts} | self.cancelled

    def priced(self, network: Network) -> list[int]:
        """The priced quotas that may be short."""
        near = {n for part in self.changed_parts(network) for n in network.quotas_at[part]} if network.quotas else set()
        return [n for n in sorted(near.union(network.unsure)) if network.quotas[n].price is not None]

    def price(self, quota: Quota) -> float:
        return (quota.price or 0) * max(len(self.failing(quota)) - quota.slack, 0)

    def failing(self, quota: Quota, turns: Mapping[int, int] | None = None) -> list[Fact]:
        """`turns` leads from arrivals to departures, for a quota that names turnarounds."""
        return [fact for fact in quota.facts if not any(self.takes(way, turns) for way in fact.ways)]

    def takes(self, way: Way, turns: Mapping[int, int] | None = None) -> bool:
        if way.unmade is not None:
            return not turns or turns.get(way.unmade[0]) != way.unmade[1]
        fits = self.cancelled.isdisjoint(way.running) and self.cancelled.issuperset(way.cancelled)
        return fits and (not way.bounds or holds((way.bounds,), self.shifts))


def combined(adjustments: Iterable[Adjustment]) -> Adjustment:
    """Adjustments of different services as one."""
    cancelled: set[int] = set()
    shifts, turns = dict[int, int](), dict[int, int]()
    for adjustment in adjustments:
        cancelled |= adjustment.cancelled
        shifts |= adjustment.shifts
        turns |= adjustment.turns
    return Adjustment(frozenset(cancelled), shifts, turns)


def holds(options: Iterable[Option], shifts: Mapping[int, int]) -> bool:
    shift = shifts.get
    for option in options:
        for e, f, low, high in option:
            if not low <= shift(f, 0) - shift(e, 0) <= high:
                break
        else:
            return True
    return False
