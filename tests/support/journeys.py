"""Made-up demands, and a slow count of their journeys that shares nothing with the product's."""

import random
from dataclasses import replace
from heapq import heappop, heappush
from itertools import permutations
from math import inf

from ttapc.model.instance import Demand, JourneyTerms, Wish
from ttapc.model.timetable import planned_times
from ttapc.model.works import layout


def with_random_demand(instance, seed):
    rng, tick = random.Random(f"demand {seed}"), instance.resolution
    times = [stop.time for service in instance.services for stop in service.route]
    span = (max(min(times) - 5, 0), max(times)) if instance.day else (0, instance.period)
    pairs = list(permutations(instance.points, 2))
    wishes = [Wish(a, b, rng.choice([1, 5, 40]), *span) for a, b in rng.sample(pairs, min(len(pairs), 6))]
    terms = rng.randint(0, 2) * tick, rng.choice([0, 2, 10]) * tick, rng.choice([1, 1, 0, 0.5, 2]), 15 * tick
    return replace(instance, demand=Demand(wishes), journeys=JourneyTerms(*terms))


def slow_count(instance, times):
    """Passengers, minutes, minutes lost and gained, and those who give up."""
    plan = _rides(replace(instance, works=()), {service.id: planned_times(service) for service in instance.services})
    now, totals, most = _rides(instance, times), [0] * 5, instance.journeys.give_up
    for source, target, passengers, start, end in instance.demand.wishes:
        for tick in range(start, end):
            before, after = (_minutes(instance, rides, source, target, tick) for rides in (plan, now))
            if before < inf:
                lost = after - before
                own = 1, before, min(max(lost, 0), most), max(-lost, 0), lost > most + 1e-6
                totals = [total + passengers / (end - start) * more for total, more in zip(totals, own, strict=True)]
    return totals


def _rides(instance, times):
    rides, bars = {point: [] for point in instance.points}, layout(instance).bars
    for service in (service for service in instance.services if service.kind == "passenger"):
        aboard = []
        for stop, (arr, dep) in zip(service.route, times[service.id], strict=True):
            calls = (not stop.passing or arr != dep) and not bars(stop)
            for point, left in aboard if calls and arr is not None else ():
                rides[point].append((left, stop.at, arr))
            aboard = [] if dep is None else aboard + [(stop.at, dep)] * calls
    return rides


def _minutes(instance, rides, source, target, tick):
    terms, minute, heap, seen = instance.journeys, instance.resolution, [(0, tick, source, True)], set()
    while heap:
        spent, time, point, first = heappop(heap)
        if point == target:
            return spent
        if (key := (point, time % instance.period, first)) not in seen:
            seen.add(key)
            least = 0 if first else round(terms.min_change / minute)
            for dep, onward, arr in rides[point]:
                if not instance.day or dep >= time + least:
                    wait = (least + (dep - time - least) % instance.period) * minute
                    wait = wait * terms.wait_weight if first else wait + terms.change_penalty
                    heappush(heap, (spent + wait + (arr - dep) * minute, arr, onward, False))
    return inf
