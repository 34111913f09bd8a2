"""The quotas of passengers: trains between two stations, the gaps between them, and stations without stops."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from math import inf
from typing import NamedTuple

from ttapc.model.network.rules import Fact, Network, Quota, Way, between, periodic_options
from ttapc.model.travel.passengers import Connection, connections
from ttapc.model.works import Layout


class _Ride(NamedTuple):
    """One train from one station to another: the fact that it serves them, and the ways in which it does not."""

    serves: Fact
    fails: tuple[Way, ...]


def passenger_quotas(network: Network, left: Layout) -> list[Quota]:
    found = list(_through_or_not_at_all(network, left))
    wanted, leaving = connections(network.instance), defaultdict(list)
    for e, event in enumerate(network.events) if wanted else ():
        if event.kind == "dep" and network.instance.services[event.service].kind == "passenger":
            leaving[event.point].append(e)

    known = _known_rides(network)

    @cache
    def rides_of(source: str, target: str) -> list[_Ride]:
        if (source, target) not in known:
            known[source, target] = list(filter(None, (_ride(network, e, target) for e in leaving[source])))
        rides = known[source, target]
        return (
            [r for r in rides if not any(left.bars(network.stop(e)) for e in r.serves.events)]
            if left.barring
            else rides
        )

    for wish in wanted:
        rides = [ride for ride in rides_of(*wish.pair) if wish.counts(network.events[ride.serves.events[0]].time)]
        found += _trains(network, wish, rides)
        found += _gaps(network, wish, rides)
    return found


def _known_rides(network: Network) -> dict[tuple[str, str], list[_Ride]]:
    """They are most of what a day takes to derive, and do not depend on the works."""
    instance = network.instance
    memo = instance.memo if instance.memo is not None else {}
    trains = instance.services, instance.points, instance.rules, network.events
    if memo.get("trains") != trains:
        memo.update(trains=trains, rides={})
    rides: dict[tuple[str, str], list[_Ride]] = memo["rides"]
    return rides


def _through_or_not_at_all(network: Network, left: Layout) -> Iterator[Quota]:
    for f in (part.events[0] for part in network.parts) if left.barring else ():
        if left.bars(network.stop(f)) and (link := network.links.get(f)):
            fact = Fact((Way(running=link.parts), Way(cancelled=link.parts)), link.parts, link.events)
            yield Quota("no stop", (fact,), 1, link.place, event=f)


def _ride(network: Network, departure: int, target: str) -> _Ride | None:
    events, own = network.events, network.service_events(network.events[departure].service)
    arrival = next((e for e in range(departure + 1, own.stop, 2) if events[e].point == target), None)
    if arrival is None:
        return None
    parts = tuple(range(events[departure].part, events[arrival].part + 1))
    boards, passes = _call(network, departure, departure - 1)
    alights, runs_through = _call(network, arrival, arrival + 1)
    ways = tuple(_both(Way(parts), _both(a, b)) for a, b in product(boards, alights))
    named = tuple(sorted({part for way in ways for part in way.running + way.cancelled}))
    fails = (*(Way(cancelled=(part,)) for part in parts), *passes, *runs_through)
    return _Ride(Fact(ways, named, (departure, arrival)), fails) if ways else None


def _call(network: Network, event: int, other: int) -> tuple[list[Way], list[Way]]:
    """The ways in which a train that runs at this event calls there, and those in which it does not."""
    events, link = network.events, network.links.get(max(event, other))
    if link is None or link.kind != "pass":
        return [Way()], []
    ways = [Way(cancelled=(events[other].part,))] if len(link.parts) == 2 else []
    shortest, longest = link.windows[-1]
    stands = between(events, link.events[0], link.events[1], max(shortest, 1), inf) if longest else None
    if stands is None:
        return ways, [Way(link.parts)]
    return [*ways, Way(link.parts, bounds=stands)], [Way(link.parts, bounds=link.options[0])]


def _both(a: Way, b: Way) -> Way:
    return Way(tuple(dict.fromkeys(a.running + b.running)), a.cancelled + b.cancelled, a.bounds + b.bounds)


def _trains(network: Network, wish: Connection, rides: Sequence[_Ride]) -> Iterator[Quota]:
    """What the works rule out of a priced quota stands apart, so that no search has to find that out."""
    facts, least = [ride.serves for ride in rides], wish.trains
    if wish.cost == 0 or not least:
        return
    if wish.cost is not None:
        parts = network.parts
        facts = [f for f in facts if any(not any(parts[p].barred for p in way.running) for way in f.ways)]
        if least > len(facts):
            yield Quota(wish.kind, (), least - len(facts), wish.pair, wish.cost, number=wish.trains, during=wish.hours)
            least = len(facts)
    if least:
        yield Quota(wish.kind, tuple(facts), least, wish.pair, wish.cost, number=wish.trains, during=wish.hours)


def _gaps(network: Network, wish: Connection, rides: Sequence[_Ride]) -> Iterator[Quota]:
    """After each train that serves the pair, another leaves in time. In a day, only if a later one does."""
    if wish.max_gap is None or wish.max_gap >= network.time.length:
        return
    events = network.events
    for ride in rides:
        e, ways, near = ride.serves.events[0], list(ride.fails), [ride]
        for other in (other for other in rides if other is not ride):
            options = periodic_options(events, network.time, (e, other.serves.events[0], 1, wish.max_gap))
            follows = (Way((events[e].part,), bounds=option) for option in options)
            ways += (_both(*pair) for pair in product(follows, other.serves.ways))
            if options:
                near.append(other)
        cases = [(rides, ways)] if network.time.wraps else []
        for later in () if network.time.wraps else (other for other in rides if other is not ride):
            if (no_later := between(events, e, f := later.serves.events[0], -inf, 0)) != ():
                before = [Way((events[e].part, events[f].part), bounds=no_later)] if no_later else []
                cases.append(([*near, later], [*ways, *later.fails, *before]))
        for own, either in cases:
            named = tuple(sorted({part for other in own for part in other.serves.parts}))
            fact = Fact(tuple(either), named, tuple(event for other in own for event in other.serves.events))
            yield Quota("gap", (fact,), 1, wish.pair, number=wish.max_gap, event=e)
