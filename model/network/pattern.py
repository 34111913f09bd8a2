"""Which of a day's trains keep to a periodic solution, and at what times."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, Service, Times, later_times
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import conflicts_of_change, conflicts_of_plan
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import Network
from ttapc.model.network.timetables import as_adjustment
from ttapc.model.time import Period, Window
from ttapc.model.timetable import Pattern, Timetable
from ttapc.model.works import work_path


class _Site(NamedTuple):
    points: frozenset[str]
    spells: list[Window | None]


def kept_to(network: Network, pattern: Pattern) -> dict[str, Times]:
    """The trains that repeat it, that it changes or that pass its works, and whose changes fall within the works.

    Where one of them clashes with another train, as in the peak, all that are there within half a period are free.
    """
    instance, sites = network.instance, _sites(network.instance, pattern)
    worked, held = frozenset[str]().union(*(site.points for site in sites)), {}
    for service, times in _repeats(instance, pattern):
        calls = zip(service.route, times, strict=True)
        when = [stop.time for stop, new in calls if stop.at in worked or new != (stop.arr, stop.dep)]
        if when and all(any(not w or w[0] <= when[0] <= when[-1] < w[1] for w in site.spells) for site in sites):
            held[service.id] = times
    clashes, margin = _clashes(network, held), pattern.period // 2

    def disturbed(service: Service) -> bool:
        return any(abs(stop.time - time) <= margin for stop in service.route for time in clashes.get(stop.at, ()))

    return {name: times for name, times in held.items() if not disturbed(instance.by_id[name])}


def _sites(instance: Instance, pattern: Pattern) -> list[_Site]:
    """The day's works at the places that the pattern was made for."""
    spells = defaultdict[frozenset[str], list[Window | None]](list)
    for work in instance.works:
        if (path := frozenset(work_path(instance, work))) & pattern.places or not pattern.places:
            spells[path].append(work.window)
    if not spells:
        raise InputError(Fault("the day has no works where the pattern has", hint="give the same works, with times"))
    return [_Site(*site) for site in spells.items()]


def _repeats(instance: Instance, pattern: Pattern) -> Iterator[tuple[Service, Times]]:
    """A train of the pattern stands for the day's train of its name, or else for the nearest on its route."""
    time, reach = Period(pattern.period), instance.rules.max_deviation
    slots = defaultdict[tuple[str, ...], dict[Times, list[Service]]](lambda: defaultdict(list))
    named = {}
    for service in instance.services:
        plan = later_times(service.times, -time.lap(service.route[0].time))
        key = tuple(stop.at for stop in service.route), plan
        slots[key[0]][key[1]].append(service)
        named[service.id] = key
        named.setdefault(service.id.rpartition("-")[0], key)

    def shifts(plan: Times, times: Times) -> list[int]:
        pairs = zip((t for call in plan for t in call), (t for call in times for t in call), strict=True)
        return [time.offset(old, new) for old, new in pairs if old is not None and new is not None]

    found = False
    for name, times in pattern.times.items():
        route, plan = named.get(name, ((), ()))
        if pattern.routes.get(name, route) != route or len(route) != len(times):
            route = pattern.routes.get(name, ())
            near = ((sum(map(abs, own)), plan) for plan in slots[route] if (own := shifts(plan, times)))
            if not (plan := min(near, default=(0, ()))[1]) or max(map(abs, shifts(plan, times))) > reach:
                continue
        if (largest := max(map(abs, shifts(plan, times)), default=0)) > reach:
            cause = f"the pattern moves {name} by {instance.span(largest)}, and the day allows {instance.span(reach)}"
            raise InputError(Fault(cause, hint="raise --max-deviation"))
        for service in slots[route].pop(plan, []):
            found, calls = True, zip(service.times, times, strict=True)
            yield service, tuple((_near(time, old[0], new[0]), _near(time, old[1], new[1])) for old, new in calls)
    if not found:
        raise InputError(Fault("no train of the day repeats the pattern", hint="give a solution of the day's own hour"))


def _near(time: Period, planned: int | None, new: int | None) -> int | None:
    return None if planned is None or new is None else planned + time.offset(planned, new)


def _clashes(network: Network, held: Mapping[str, Times]) -> dict[str, list[int]]:
    """By point, when a held train breaks a rule while all others run as planned."""
    adjustment = as_adjustment(network, Timetable(held))
    adjustment = Adjustment(adjustment.cancelled | network.barred, adjustment.shifts, extra=adjustment.extra)
    broken, found = conflicts_of_change(network, adjustment, conflicts_of_plan(network)), defaultdict(list)
    troubles = [(network.rules[number].parts, network.rules[number].events) for number in broken.rules]
    troubles += ((tuple(s.parts), (e,)) for s in broken.quotas if (e := quota(network, s.quota).event) is not None)
    for parts, events in troubles:
        for e in events if not held.keys().isdisjoint(network.services_of(parts)) else ():
            found[network.events[e].point].append(network.events[e].time)
    return found
