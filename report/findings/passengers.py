"""What passengers lose and gain, hop by hop, joined into stretches that a planner can read."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ttapc.model.errors import InputError
from ttapc.model.instance import Instance
from ttapc.model.journeys.buses import BUS_SPEED, assumption, bus_journeys
from ttapc.model.journeys.trips import Journey
from ttapc.model.names import listed, plural
from ttapc.model.timetable import Timetable, planned_times
from ttapc.model.travel import passengers as travel
from ttapc.model.travel.buses import bus_chains, lost_hops, needed_buses
from ttapc.model.travel.passengers import Chain, Connection, Departure, Pair
from ttapc.model.works import before_works, describe_time, layout, with_replaced

NOTABLE_MINUTES = 3


class Frequency(NamedTuple):
    """A stretch before and after. It is `notable` if it loses or gains trains, or its gap grows by some minutes."""

    name: str
    trains: str
    gap: str
    notable: bool


class Trains(NamedTuple):
    """What a hop gets in the plan and now: trains an hour or in the day, and the longest gap in minutes.

    A gap is infinite without trains. A day's is the one that grows most, and `when` says where it lies.
    """

    planned: float
    running: float
    planned_gap: float
    gap: float
    when: str = ""

    @property
    def grows(self) -> bool:
        return round(self.gap - self.planned_gap, 2) >= NOTABLE_MINUTES

    @staticmethod
    def worst(hops: Sequence["Trains"]) -> "Trains":
        """Of hops with as many trains."""
        longest = max(hops, key=lambda hop: hop.gap)
        return longest if longest.when else longest._replace(planned_gap=max(hop.planned_gap for hop in hops))


@dataclass(frozen=True)
class Passengers:
    instance: Instance
    timetable: Timetable

    @property
    def counted(self) -> str:
        return "Trains in the day" if self.instance.day else "Trains an hour"

    @cached_property
    def trains(self) -> dict[Pair, Trains]:
        return self.on(self.hops)

    @cached_property
    def touched(self) -> dict[Pair, Trains]:
        """The `trains` of the hops where anything may differ. On a large network those are few."""
        points = {point for own in travel.disturbed(self.instance, self.timetable.times) for point in own.points}
        return self.on([hop for hop in self.hops if points.issuperset(hop)])

    def on(self, pairs: Sequence[Pair]) -> dict[Pair, Trains]:
        instance, plan = self.instance, before_works(self.instance)
        before = travel.departures(plan, {service.id: planned_times(service) for service in plan.services}, pairs)
        after = travel.departures(instance, self.timetable.times, pairs)
        return {hop: (_in_day if instance.day else _in_period)(instance, before[hop], after[hop]) for hop in pairs}

    @cached_property
    def stretches(self) -> list[Frequency]:
        """Where the trains or their longest gap change, the largest loss first."""
        stories = {
            hop: (own.planned, own.running, own.planned == own.running and own.grows)
            for hop, own in self.touched.items()
            if (own.planned, own.planned_gap) != (own.running, own.gap)
        }
        rows = []
        for chain in travel.joined_hops(self.patterns, stories):
            planned, running, grows = stories[chain.hops[0]]
            *_, old, new, when = Trains.worst([self.touched[hop] for hop in chain.hops])
            gap = " → ".join("no train" if minutes == inf else f"{minutes:g} min" for minutes in (old, new))
            gap = "no train" if old == new == inf else gap.replace(" min", "", gap.count(" min") - 1)
            gap = gap + when if new else when
            name, notable = chain_name(self.instance, chain), planned != running or grows
            rank = not notable, planned == running, running / (planned or 1), -planned, old - new
            rows.append((rank, Frequency(name, f"{planned:g} → {running:g}", gap.lstrip(", "), notable)))
        return [row for _, row in sorted(rows)]

    @cached_property
    def lost(self) -> list[str]:
        """The hops without trains, in the order of the line. One name stands for both ways."""
        chains = travel.joined_hops(self.patterns, dict.fromkeys(self._lost, True))
        hops = (Chain(list(hop), chain.both_ways) for chain in chains for hop in pairwise(chain.stops))
        return [self._named(hop, self._lost) for hop in hops]

    @cached_property
    def buses(self) -> list[str]:
        """The hops without trains, joined up, without the pieces that trains still serve."""
        return [self._named(chain, self._needed) for chain in bus_chains(self.patterns, self._needed)]

    @cached_property
    def bus_trips(self) -> list[str]:
        """Sentences on the buses that run, and on those that go further so that nobody is stranded."""
        instance = self.instance

        def leaving(bus: Journey) -> str:
            return instance.clock(round(bus.visits[0].dep / 60 / instance.resolution))

        try:
            buses = list(bus_journeys(instance, self.timetable, BUS_SPEED, self._needed))
        except InputError:
            return ["Their times are unknown without the points' lat and lon, or the sections' km."]
        if not buses:
            return []
        when = f"in the day, from {leaving(buses[0])} to {leaving(buses[-1])}" if instance.day else "in a period"
        told = [f"{plural(len(buses), 'bus trip')} {when}. {assumption(BUS_SPEED, buses)}"]
        for bus in buses:
            start, end = (instance.place(bus.visits[i].at) for i in (0, -1))
            if bus.starts_back:
                told.append(f"The {leaving(bus)} to {end} starts at {start}, for the first passengers.")
            if bus.runs_on:
                told.append(f"The {leaving(bus)} from {start} runs on to {end}, for the last passengers.")
        return told

    @property
    def advice(self) -> str:
        instance = self.instance
        stated = "cut_off" in (instance.stated | instance.overlay).costs.get("passenger", {})
        free = self._lost and not stated and not instance.costs["passenger"].cut_off
        return "A hop without trains costs nothing here; use --detailed to price it." if free else ""

    @cached_property
    def unserved(self) -> list[str]:
        """Stations where passenger trains stopped, and none does now; in a day, for a clock hour or more."""
        instance, left, calling = self.instance, layout(self.instance), defaultdict[str, list[int]](list)
        planned = defaultdict[str, dict[int, int]](dict)
        disturbed = replace(instance, services=tuple(travel.disturbed(instance, self.timetable.times)))
        for service in travel.planned_services(disturbed):
            for stop in (stop for stop in service.route if stop.public):
                planned[stop.at][travel.hour_of(instance, stop.time)] = stop.time
        points = set(planned)
        for service in (own for own in travel.passenger_services(instance) if not points.isdisjoint(own.points)):
            times = self.timetable.times[service.id]
            for i in (i for i in travel.calls(service, times) if not left.bars(service.route[i])):
                planned[service.route[i].at].pop(travel.hour_of(instance, service.route[i].time), None)
                calling[service.route[i].at] += (time for time in times[i] if time is not None)
        lost = {point: sorted(hours.values()) for point, hours in planned.items() if hours}
        return sorted(instance.place(point) + self._gaps(times, calling[point]) for point, times in lost.items())

    def _gaps(self, lost: Sequence[int], calls: Sequence[int]) -> str:
        """From the last call before each lost one to the first after it."""

        def gap(time: int) -> str:
            before = [self.instance.clock(call) for call in sorted(calls) if call <= time]
            after = [self.instance.clock(call) for call in sorted(calls) if call > time]
            if before and after:
                return f"{before[-1]}–{after[0]}"
            return f"after {before[-1]}" if before else f"until {after[0]}" if after else "all day"

        return f" ({', '.join(dict.fromkeys(map(gap, lost)))})" if self.instance.day else ""

    @property
    def short(self) -> list[str]:
        """The requirements that get too few trains."""
        return [
            f"{chain_name(self.instance, Chain(list(wish.pair), False))} has {wish.trains - missing} of {wish.trains}"
            + describe_time(self.instance, wish.hours)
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
        return with_replaced(self.instance)

    @cached_property
    def hops(self) -> list[Pair]:
        return travel.hops(self.patterns, public=True)

    @cached_property
    def _lost(self) -> dict[Pair, set[int]]:
        return lost_hops(self.instance, self.timetable.times)

    @cached_property
    def _needed(self) -> dict[Pair, set[int]]:
        return needed_buses(self.instance, self.timetable.times, self._lost)

    @cached_property
    def _missing(self) -> list[tuple[Connection, int]]:
        short = (
            (wish, wish.trains - len(trains)) for wish, trains in travel.served(self.instance, self.timetable.times)
        )
        return [(wish, missing) for wish, missing in short if missing > 0]

    def _named(self, chain: Chain, hours: Mapping[Pair, set[int]]) -> str:
        own = set[int]().union(*(hours[hop] for hop in chain.hops))
        return chain_name(self.instance, chain) + self._when(own)

    def _when(self, hours: set[int]) -> str:
        instance, clock = self.instance, self.instance.clock
        firsts, lasts = sorted(h for h in hours if h - 1 not in hours), sorted(h for h in hours if h + 1 not in hours)
        ends = zip(firsts, lasts, strict=True)
        spells = (f"{clock(a * instance.hour)}–{clock((b + 1) * instance.hour)}" for a, b in ends)
        return f" ({', '.join(spells)})" if instance.day else ""


def _in_period(instance: Instance, *sides: list[Departure]) -> Trains:
    planned, running = (round(len(trains) * 60 / instance.minutes(instance.period), 2) for trains in sides)
    old, new = (round(instance.minutes(travel.longest_gap(instance, trains) or 0), 2) or inf for trains in sides)
    return Trains(planned, running, old, new)


def _in_day(instance: Instance, before: list[Departure], after: list[Departure]) -> Trains:
    old, new, when = 0, 0, ""
    for a, b in set(pairwise(after)).difference(pairwise(before)):
        usual = (y.time - x.time for x, y in pairwise(before) if y.time > a.planned and x.time < b.planned)
        if (ticks := b.time - a.time) > (own := max(usual, default=ticks)):
            old, new, when = max((old, new, when), (own, ticks, f" from {instance.clock(a.time)}"), key=_growth)
    for end, word, sign in (0, "before", 1), (-1, "after", -1):
        if before and after and sign * (after[end].planned - before[end].planned) > 0:
            when += f", none {word} {instance.clock(after[end].time)}"
    old_gap, gap = (round(instance.minutes(ticks)) for ticks in (old, new))
    return Trains(len(before), len(after), old_gap, gap, when) if after else Trains(len(before), 0, inf, inf)


def _growth(gap: tuple[int, int, str]) -> tuple[int, str]:
    return gap[1] - gap[0], gap[2]


def chain_name(instance: Instance, chain: Chain) -> str:
    """The stops in between tell a stopping train's stretch from an intercity's."""
    first, *inner, last = map(instance.place, chain.stops)
    via = listed(inner if len(inner) < 3 else [inner[0], f"{len(inner) - 1} more"])
    return (f"{first}–{last}" if chain.both_ways else f"{first} to {last}") + (f" calling at {via}" if via else "")
