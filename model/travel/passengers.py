"""What passengers get from a timetable, read off its clock times: calls, and trains between two stations."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from functools import cache
from itertools import filterfalse, groupby, pairwise
from typing import NamedTuple

from ttapc.model.instance import Instance, Service, Times
from ttapc.model.time import Window
from ttapc.model.works import layout

Pair = tuple[str, str]


class Connection(NamedTuple):
    """So many trains must serve a pair of stations in one direction, or each one short costs `cost`.

    `kind` is hop or require. In a day, it is served by the trains that are planned to leave in these `hours`.
    """

    kind: str
    pair: Pair
    trains: int
    cost: float | None
    max_gap: int | None = None
    hours: Window | None = None

    def counts(self, planned: int) -> bool:
        return self.hours is None or self.hours[0] <= planned < self.hours[1]


class Departure(NamedTuple):
    """`time` lies within the period."""

    time: int
    service: str
    planned: int = 0


class Chain(NamedTuple):
    """Hops that some train makes one after the other."""

    stops: list[str]
    both_ways: bool

    @property
    def hops(self) -> list[Pair]:
        return [*pairwise(self.stops), *(pairwise(self.stops[::-1]) if self.both_ways else ())]


def passenger_services(instance: Instance) -> list[Service]:
    return [service for service in instance.services if service.kind == "passenger"]


def planned_services(instance: Instance) -> list[Service]:
    """The passenger trains that make the hops. An optional one may serve those, but adds none."""
    return [service for service in passenger_services(instance) if not service.optional]


def is_new(instance: Instance, service: Service) -> bool:
    """Whether the plan lacks it, as it does a shuttle, a diverted train, or one that a works file adds."""
    return service.optional or service.id in instance.added


def disturbed(instance: Instance, times: Mapping[str, Times]) -> list[Service]:
    """The trains that are taken out, put in, changed, or barred from a stop. On a large network those are few."""
    left, added = layout(instance), set(instance.added)

    def as_planned(service: Service) -> bool:
        if service.optional or service.id in added or times[service.id] != service.times:
            return False
        return left.barring.isdisjoint(service.points) or not any(map(left.bars, service.route))

    return [*filterfalse(as_planned, instance.services), *instance.replaced]


def stopping_patterns(instance: Instance, public: bool = False) -> list[tuple[str, ...]]:
    """Where passenger trains stop in the plan. The prices count every stop; passengers see only the `public` ones."""
    if public:
        ways = dict.fromkeys((service.points, service.public_calls) for service in planned_services(instance))
        return list(dict.fromkeys(tuple(points[i] for i in calls) for points, calls in ways))
    return list(dict.fromkeys(tuple(s.at for s in own.route if not s.passing) for own in planned_services(instance)))


def hops(instance: Instance, public: bool = False) -> list[Pair]:
    """The pairs of stations at which some train calls one after the other in the plan."""
    return sorted({hop for pattern in stopping_patterns(instance, public) for hop in pairwise(pattern)})


def hop_hours(instance: Instance) -> dict[Pair, set[int]]:
    """The public hops, each with the clock hours in which the plan has it; in a period that is hour 0."""
    found = defaultdict(set)
    for service in planned_services(instance):
        for a, b in pairwise(stop for stop in service.route if stop.public):
            found[a.at, b.at].add(hour_of(instance, a.dep or 0))
    return dict(sorted(found.items()))


def hour_of(instance: Instance, planned: int) -> int:
    return planned // instance.hour if instance.day else 0


def stations(instance: Instance, public: bool = False) -> set[str]:
    """The points where the plan has a passenger train stop."""
    return {point for pattern in stopping_patterns(instance, public) for point in pattern}


def joined_hops(instance: Instance, stories: Mapping[Pair, Hashable]) -> Iterator[Chain]:
    """Each hop once, with its way back and its neighbours where they tell the same story. Longest chains first."""
    left = {hop: (story, stories.get(hop[::-1]) == story) for hop, story in stories.items()}
    lines = stopping_patterns(instance, public=True) if stories else []
    runs = [list(run) for line in lines for key, run in groupby(pairwise(line), left.get) if key]
    for run in sorted(runs, key=len, reverse=True):
        chain = None
        for hop in run:
            if hop in left:
                chain = chain or Chain([hop[0]], left[hop][1])
                chain.stops.append(hop[1])
                if left.pop(hop)[1]:
                    left.pop(hop[::-1], None)
            elif chain:
                yield chain
                chain = None
        if chain:
            yield chain


def connections(instance: Instance) -> list[Connection]:
    """Those that are a rule or have a price."""
    cut_off = instance.costs["passenger"].cut_off
    if instance.day:
        return list(_by_the_hour(instance, cut_off))
    found = [Connection("hop", hop, 1, cut_off) for hop in (hops(instance) if cut_off else ())]
    for wish in instance.require:
        a, b = wish.between
        found += (Connection("require", pair, wish.trains, wish.cost, wish.max_gap) for pair in ((a, b), (b, a)))
    return found


def _by_the_hour(instance: Instance, cut_off: float) -> Iterator[Connection]:
    """For each clock hour in which the plan has the hop, or meets the requirement. A gap spans such hours in a row."""
    hour, services = instance.hour, planned_services(instance) if cut_off or instance.require else []
    stops = ([stop for stop in service.route if not stop.passing] for service in services if cut_off)
    for a, b, when in sorted({(a.at, b.at, (a.dep or 0) // hour) for own in stops for a, b in pairwise(own)}):
        yield Connection("hop", (a, b), 1, cut_off, hours=(when * hour, (when + 1) * hour))
    for wish in instance.require:
        for a, b in wish.between, wish.between[::-1]:
            planned = Counter(
                (stop.dep or 0) // hour
                for service in services
                for i, stop in enumerate(service.route)
                if stop.at == a and not stop.passing
                if next((not later.passing for later in service.route[i + 1 :] if later.at == b), False)
            )
            start, end = wish.window or (0, instance.period)
            wanted = (when for when in planned if start < (when + 1) * hour and when * hour < end)
            met = sorted(when for when in wanted if planned[when] >= wish.trains)
            for when in met:
                yield Connection("require", (a, b), wish.trains, wish.cost, hours=(when * hour, (when + 1) * hour))
            for _, row in groupby(enumerate(met), lambda entry: entry[1] - entry[0]) if wish.max_gap else ():
                own = [when for _, when in row]
                yield Connection("require", (a, b), 0, None, wish.max_gap, (own[0] * hour, (own[-1] + 1) * hour))


def calls(service: Service, times: Times, no_stop: Collection[str] = ()) -> Iterator[int]:
    """The route positions of its planned stops, its extra stops, and the ends of its pieces."""
    for i, (stop, (arr, dep)) in enumerate(zip(service.route, times, strict=True)):
        if (arr != dep or (arr is not None and not stop.passing)) and stop.at not in no_stop:
            yield i


def departures(instance: Instance, times: Mapping[str, Times], pairs: Iterable[Pair]) -> dict[Pair, list[Departure]]:
    """For each pair, the trains that call at the first station and run on to call at their next visit to the second."""
    found: dict[Pair, list[Departure]] = {pair: [] for pair in pairs}
    targets = defaultdict(list)
    for source, target in found:
        targets[source].append(target)

    @cache
    def rides(points: tuple[str, ...]) -> list[tuple[int, int]]:
        ends = ((i, target) for i, at in enumerate(points) for target in targets.get(at, ()))
        return [(i, points.index(target, i + 1)) for i, target in ends if target in points[i + 1 :]]

    left, time = layout(instance), instance.time
    for service in passenger_services(instance) if found else ():
        own, route = times[service.id], service.route
        if not (steps := rides(service.points)):
            continue
        calling, whole = set(calls(service, own)), own == service.times
        if not left.barring.isdisjoint(service.points):
            calling = {i for i in calling if not left.bars(route[i])}
        for i, j in steps:
            if i in calling and j in calling and (whole or all(dep is not None for _, dep in own[i:j])):
                leaves = (own[i][1] or 0) if instance.day else time.moment(own[i][1] or 0)
                found[route[i].at, route[j].at].append(Departure(leaves, service.id, route[i].dep or 0))
    return {pair: sorted(trains) for pair, trains in found.items()}


def served(instance: Instance, times: Mapping[str, Times]) -> list[tuple[Connection, list[Departure]]]:
    wanted = connections(instance)
    found = departures(instance, times, (connection.pair for connection in wanted)) if wanted else {}
    by_hour = defaultdict[tuple[Pair, int], list[Departure]](list)
    for pair, train in ((pair, train) for pair, trains in found.items() for train in trains):
        by_hour[pair, hour_of(instance, train.planned)].append(train)

    def serving(wish: Connection) -> list[Departure]:
        hours = range(*(hour_of(instance, time) for time in wish.hours)) if wish.hours else [0]
        return sorted(train for hour in hours for train in by_hour[wish.pair, hour])

    return [(wish, serving(wish)) for wish in wanted]


def shortfall_cost(instance: Instance, times: Mapping[str, Times]) -> float:
    """The price of the hops without trains, and of the required trains that are missing."""
    return sum((c.cost or 0) * max(c.trains - len(trains), 0) for c, trains in served(instance, times))


def longest_gap(instance: Instance, trains: list[Departure]) -> int | None:
    """Between departures in the order of the period; None without trains."""
    times = [train.time for train in trains]
    again = [time + instance.period for time in times[:1] if not instance.day]
    return max((b - a for a, b in pairwise(times + again)), default=None)
