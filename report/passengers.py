"""What passengers lose and gain, hop by hop, joined into stretches that a planner can read."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.instance import Instance
from ttapc.model.names import listed, plural
from ttapc.model.timetable import Timetable, planned_times
from ttapc.model.travel.buses import bus_stretches
from ttapc.model.travel.passengers import (
    Chain,
    Connection,
    Departure,
    Pair,
    calls,
    connections,
    departures,
    hops,
    joined_hops,
    longest_gap,
    passenger_services,
    stations,
)
from ttapc.model.works import before_works, layout

NOTABLE_MINUTES = 3


class Frequency(NamedTuple):
    """A stretch before and after. It is `notable` if it loses or gains trains, or its gap grows by some minutes."""

    name: str
    trains: str
    gap: str
    notable: bool


@dataclass(frozen=True)
class Passengers:
    instance: Instance
    timetable: Timetable

    @cached_property
    def stretches(self) -> list[Frequency]:
        """Where the trains or their longest gap change, the largest loss first."""
        instance, before, after = self.instance, self._before, self._after
        stories = {}
        for hop in self.hops:
            old, new = (longest_gap(instance, side[hop]) or 0 for side in (before, after))
            if len(before[hop]) != len(after[hop]):
                stories[hop] = len(before[hop]), len(after[hop]), False
            elif old != new:
                stories[hop] = len(before[hop]), len(after[hop]), self._grows(old, new)
        rows = []
        for chain in joined_hops(self.patterns, stories):
            planned, running, grows = stories[chain.hops[0]]
            old, new = (max(longest_gap(instance, side[hop]) or 0 for hop in chain.hops) for side in (before, after))
            trains = " → ".join(f"{round(n * 60 / instance.minutes(instance.period), 2):g}" for n in (planned, running))
            gap = " → ".join(instance.span(ticks) if ticks else "no train" for ticks in (old, new))
            gap = gap.replace(" min", "", gap.count(" min") - 1)
            row = Frequency(chain_name(self.instance, chain), trains, gap, planned != running or grows)
            rows.append(((not row.notable, planned == running, running / (planned or 1), -planned, old - new), row))
        return [row for _, row in sorted(rows)]

    @cached_property
    def lost(self) -> list[str]:
        """The hops without trains, in the order of the line. One name stands for both ways."""
        chains = joined_hops(self.patterns, self._lost)
        return [
            chain_name(self.instance, Chain(list(hop), chain.both_ways))
            for chain in chains
            for hop in pairwise(chain.stops)
        ]

    @cached_property
    def buses(self) -> list[str]:
        """The hops without trains, joined up, without the pieces that trains still serve."""
        return [
            chain_name(self.instance, chain)
            for chain in bus_stretches(self.patterns, self.instance, self.timetable.times, self._lost)
        ]

    @property
    def advice(self) -> str:
        instance = self.instance
        stated = "cut_off" in (instance.stated | instance.overlay).costs.get("passenger", {})
        free = self._lost and not stated and not instance.costs["passenger"].cut_off
        return "A hop without trains costs nothing here; use --detailed to price it." if free else ""

    @cached_property
    def unserved(self) -> list[str]:
        """Stations where passenger trains stopped, and none does now."""
        no_stop, lost = layout(self.instance).no_stop, stations(self.patterns, public=True)
        for service in passenger_services(self.instance):
            lost.difference_update(
                service.route[i].at for i in calls(service, self.timetable.times[service.id], no_stop)
            )
        return sorted(map(self.instance.place, lost))

    @property
    def short(self) -> list[str]:
        """The requirements that get too few trains."""
        return [
            f"{chain_name(self.instance, Chain(list(wish.pair), False))} has {wish.trains - missing} of {wish.trains}"
            for wish, missing in self._missing
            if wish.kind == "require"
        ]

    @property
    def prices(self) -> list[tuple[float, str]]:
        """Their terms in the objective."""
        terms = []
        for kind, noun, state in ("hop", "hop", "without trains"), ("require", "required train", "short"):
            if own := [(wish.cost, missing) for wish, missing in self._missing if wish.kind == kind and wish.cost]:
                count = sum(missing for _, missing in own)
                terms.append((sum(price * missing for price, missing in own), f"{plural(count, noun)} {state}"))
        return terms

    @cached_property
    def patterns(self) -> Instance:
        """For the stopping patterns only: the services that the works take out, beside those that they put in."""
        return replace(self.instance, services=(*self.instance.services, *self.instance.replaced))

    @cached_property
    def hops(self) -> list[Pair]:
        return hops(self.patterns, public=True)

    @cached_property
    def _before(self) -> dict[Pair, list[Departure]]:
        plan = before_works(self.instance)
        return departures(plan, {service.id: planned_times(service) for service in plan.services}, self.hops)

    @cached_property
    def _after(self) -> dict[Pair, list[Departure]]:
        required = (wish.pair for wish in connections(self.instance))
        return departures(self.instance, self.timetable.times, [*self.hops, *required])

    @cached_property
    def _lost(self) -> dict[Pair, bool]:
        return {hop: True for hop in self.hops if not self._after[hop]}

    @cached_property
    def _missing(self) -> list[tuple[Connection, int]]:
        short = ((wish, wish.trains - len(self._after[wish.pair])) for wish in connections(self.instance))
        return [(wish, missing) for wish, missing in short if missing > 0]

    def _grows(self, old: int, new: int) -> bool:
        return self.instance.minutes(new - old) >= NOTABLE_MINUTES


def chain_name(instance: Instance, chain: Chain) -> str:
    """The stops in between tell a stopping train's stretch from an intercity's."""
    first, *inner, last = map(instance.place, chain.stops)
    via = listed(inner if len(inner) < 3 else [inner[0], f"{len(inner) - 1} more"])
    return (f"{first}–{last}" if chain.both_ways else f"{first} to {last}") + (f" calling at {via}" if via else "")
