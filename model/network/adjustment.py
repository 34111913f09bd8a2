"""A change to the plan in the network's terms, and its cost."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field, replace

from ttapc.model.network.rules import Fact, Network, Option, Quota, Way


@dataclass(frozen=True)
class Adjustment:
    """The cancelled parts, the candidates that run as `extra` trains, and the shift of each running event that moves.

    The `unpaired` ends take their way out. The others turn as the times allow, and first as `turns` says, which leads
    from arrivals to departures.
    """

    cancelled: frozenset[int] = frozenset()
    shifts: Mapping[int, int] = field(default_factory=dict)
    turns: Mapping[int, int] = field(default_factory=dict)
    unpaired: frozenset[int] = frozenset()
    extra: frozenset[int] = frozenset()

    @property
    def ends(self) -> frozenset[int]:
        """Those of which it says how they turn."""
        return self.unpaired.union(self.turns, self.turns.values())

    def on(self, network: Network) -> "Adjustment":
        """In full: with what the network holds, and with the candidates that stay off among the cancelled parts."""
        whole = self if network.held is None else combined((network.held.adjustment, self))
        if not network.candidates:
            return whole
        return replace(whole, cancelled=(whole.cancelled | network.candidates) - whole.extra)

    def without(self, network: Network, parts: Container[int]) -> "Adjustment":
        """These parts are as planned again."""
        events = network.events
        return Adjustment(
            frozenset(part for part in self.cancelled if part not in parts),
            {e: shift for e, shift in self.shifts.items() if events[e].part not in parts},
            {a: d for a, d in self.turns.items() if events[a].part not in parts and events[d].part not in parts},
            frozenset(e for e in self.unpaired if events[e].part not in parts),
            frozenset(part for part in self.extra if part not in parts),
        )

    def beyond(self, network: Network) -> "Adjustment":
        """The reverse of `on`, for a solver's choices. A period's turns are left out too: they follow from times."""
        shifts = {e: d for e, d in self.shifts.items() if d and network.events[e].part not in self.cancelled}
        turns = {} if network.time.wraps else self.turns
        own = replace(self, cancelled=self.cancelled - network.candidates, shifts=shifts, turns=turns)
        if (held := network.held) is None:
            return own
        turns = {a: d for a, d in own.turns.items() if a not in held.ends}  # a held part's end may be free to turn
        return replace(own.without(network, held.parts), turns=turns, unpaired=own.unpaired - held.ends)

    def changed_services(self, network: Network) -> set[int]:
        return {network.parts[part].service for part in self.changed_parts(network)}

    def cost(self, network: Network) -> float:
        """For the whole network: the quotas that it leaves short count too, even those that the plan does."""
        whole = self.on(network)
        return self.own_cost(network) + sum(whole.price(network.quotas[number]) for number in self.priced(network))

    def own_cost(self, network: Network) -> float:
        """Of its shifts, its cancelled parts, its ways out and its extra trains."""
        events = network.events
        moved = sum(d * events[e].late if d > 0 else -d * events[e].early for e, d in self.shifts.items())
        unpaired = sum(network.ways_out[e].price for e in sorted(self.unpaired))
        extra = sum(network.parts[part].extra or 0 for part in sorted(self.extra))
        return moved + unpaired + extra + sum(network.parts[part].cost for part in sorted(self.cancelled))

    def changed_parts(self, network: Network) -> set[int]:
        return {network.events[event].part for event in self.shifts} | self.cancelled | self.extra

    def touched_parts(self, network: Network) -> set[int]:
        """The changed ones, and those whose stay at a terminus it changes."""
        return self.changed_parts(network).union(network.events[e].part for e in (*self.turns, *self.unpaired))

    def differing_parts(self, network: Network, other: "Adjustment") -> set[int]:
        events = {e for e, _ in self.shifts.items() ^ other.shifts.items()} | (self.unpaired ^ other.unpaired)
        events.update(*self.turns.items() ^ other.turns.items())
        return (
            {network.events[e].part for e in events} | (self.cancelled ^ other.cancelled) | (self.extra ^ other.extra)
        )

    def gain_over(self, network: Network, other: "Adjustment") -> float:
        """By how much it costs less. Only the quotas where they differ are priced."""
        near = {n for part in self.differing_parts(network, other) for n in network.quotas_at[part]}
        quotas = [network.quotas[number] for number in sorted(near) if network.quotas[number].price]
        ours, theirs = (own.own_cost(network) + sum(map(own.on(network).price, quotas)) for own in (self, other))
        return theirs - ours

    def priced(self, network: Network) -> list[int]:
        """The priced quotas that may be short."""
        near = {n for part in self.touched_parts(network) for n in network.quotas_at[part]} if network.quotas else set()
        return [n for n in sorted(near.union(network.unsure)) if network.quotas[n].price is not None]

    def price(self, quota: Quota) -> float:
        return (quota.price or 0) * max(len(self.failing(quota)) - quota.slack, 0)

    def failing(self, quota: Quota) -> list[Fact]:
        """For a quota that names turnarounds it must state them all; see `turning.with_turns_at`."""
        return [fact for fact in quota.facts if not any(map(self.takes, fact.ways))]

    def takes(self, way: Way) -> bool:
        return (
            self.cancelled.isdisjoint(way.running)
            and self.cancelled.issuperset(way.cancelled)
            and self.unpaired.isdisjoint(way.paired)
            and self.unpaired.issuperset(way.unpaired)
            and self.turns.items().isdisjoint(way.unmade)
            and (not way.bounds or holds((way.bounds,), self.shifts))
        )


def combined(adjustments: Iterable[Adjustment]) -> Adjustment:
    """Adjustments of different services as one."""
    cancelled, unpaired, extra = set[int](), set[int](), set[int]()
    shifts, turns = dict[int, int](), dict[int, int]()
    for adjustment in adjustments:
        cancelled |= adjustment.cancelled
        shifts |= adjustment.shifts
        turns |= adjustment.turns
        unpaired |= adjustment.unpaired
        extra |= adjustment.extra
    return Adjustment(frozenset(cancelled), shifts, turns, frozenset(unpaired), frozenset(extra))


def holds(options: Iterable[Option], shifts: Mapping[int, int]) -> bool:
    shift = shifts.get
    for option in options:
        for e, f, low, high in option:
            if not low <= shift(f, 0) - shift(e, 0) <= high:
                break
        else:
            return True
    return False
