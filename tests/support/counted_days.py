"""Seeded made-up days with depots, and their optimum by brute force."""

import random
from dataclasses import replace
from itertools import pairwise, permutations, product
from math import inf

from support.brute_force import own_times, pairings
from support.random_instances import day_document, instance_of
from ttapc.model.checker import check
from ttapc.model.checker.turnarounds import loose_ends
from ttapc.model.instance import Service, Stop
from ttapc.model.sets.extra import Speeds
from ttapc.model.sets.needs import sets_needed
from ttapc.model.timetable import Timetable, cost, with_extra


def shuttle_document(seed, tiny=True):
    """Trains of one stock on a short line, and one work. Empty runs are cheap enough to be wanted."""
    rng = random.Random(f"shuttle {seed} {tiny}")
    names = list("ABC" if tiny else "ABCDE")
    runs, services = {key: rng.randint(1, 3) for key in pairwise(names)}, []
    for number in range(rng.randint(2, 3) if tiny else rng.randint(6, 12)):
        first, last = (0, len(names) - 1) if rng.random() < 0.6 else sorted(rng.sample(range(len(names)), 2))
        way, time = names[first : last + 1][:: -1 if number % 2 else 1], 2 + 6 * number + rng.randint(0, 5)
        route = [{"at": way[0], "dep": time}]
        for a, b in pairwise(way):
            time += runs[min(a, b), max(a, b)]
            route.append({"at": b, "arr": time} | ({"dep": time} if b != way[-1] else {}))
        route = [entry | {"fixed": tiny and number != seed % 3} for entry in route]  # or brute force takes minutes
        services.append({"id": f"T{number}", "stock": "local", "route": route})
    start, tracks = rng.randint(0, time), lambda: {"tracks": rng.randint(1, 2)} if rng.random() < 0.3 else {}
    work = {"between": list(rng.choice(list(runs))), "tracks": rng.choice([0, 0, 1]), "start": start}
    document = {
        "day": True,
        "resolution": 1,
        "rules": {
            "max_deviation": rng.randint(0, 1 if tiny else 3),
            **{key: 0 if tiny else rng.randint(0, 2) for key in ("run_extension", "dwell_extension")},
            **{"headway": 1, "min_turn": rng.randint(0, 2), "max_turn": rng.randint(3, 9), "stop_penalty": 1},
            "min_stable": rng.randint(1, 6),
        },
        "costs": {
            "passenger": {"cancel": rng.choice([20, 60]), "displaced": rng.choice([0, 15, 90])},
            "deadhead": {"extra": rng.choice([5, 12]), "extra_per_minute": rng.choice([0, 1])},
        },
        "points": [{"id": name, "turning": rng.random() < 0.7} | tracks() for name in names],
        "sections": [{"between": list(key)} for key in runs],
        "services": services,
        "works": [work | ({"end": start + rng.randint(2, 14)} if rng.random() < 0.7 else {})],
    }
    return with_depots(document, rng)


def counted_document(seed, tiny=False):
    """One of the days that use every other rule."""
    rng, document = random.Random(f"depots {seed} {tiny}"), day_document(seed, tiny)
    document["costs"]["passenger"]["displaced"] = rng.choice([0, 7, 60])
    document["costs"].setdefault("deadhead", {}).update(extra=rng.choice([3, 20, 900]))
    document["rules"]["min_stable"] = document["resolution"] * rng.randint(0, 8)
    return with_depots(document, rng)


def with_depots(document, rng):
    """At most of the places where the plan needs one, and at a few others."""
    instance = instance_of(document)
    needs, depots = sets_needed(instance), []
    for at, stock in product(instance.points, sorted({service.stock for service in instance.services} - {None})):
        need = needs.get((at, stock))
        if rng.random() < (0.9 if need and need.sets + need.left else 0.2):
            sets, end = (need.sets, need.left) if need else (0, 0)
            more = rng.choice([0, 0, 0, 1])
            depots.append({"at": at, "stock": stock, "sets": sets + more, "end": end + rng.choice([more, more, 1])})
    return document | {"depots": depots}


def optimum_with_a_run(instance):
    """The least cost with at most one empty run along a line, at any time and as fast as it may go; or None."""
    best, runs = inf, [(), *((run,) for run in _empty_runs(instance))]
    choices = product(*(own_times(replace(instance, depots=()), service) for service in instance.services))
    timetables = (Timetable(dict(zip(instance.by_id, times, strict=True))) for times in choices)
    clear = [own for own in timetables if _only_sets_wrong(instance, own)]
    least = {id(own): cost(replace(instance, depots=(), day=False), own).total for own in clear}
    for extra, plain in product(runs, sorted(clear, key=lambda own: least[id(own)])):
        if least[id(plain)] + sum(map(instance.extra_cost, extra)) >= best:
            continue
        timetable = Timetable({**plain.times, **{run.id: run.times for run in extra}}, (), extra)
        whole = with_extra(instance, timetable)
        sides = (own for key, own in loose_ends(whole, timetable).items() if key not in instance.depot_at)
        if all(len(arriving) == len(leaving) for arriving, leaving in sides) and _only_sets_wrong(whole, timetable):
            for trial in (replace(timetable, turnarounds=turns) for turns in pairings(whole, timetable)):
                if cost(whole, trial).total < best and not check(whole, trial):
                    best = cost(whole, trial).total
    return None if best == inf else best


def _only_sets_wrong(instance, timetable):
    return all(v.kind in ("turnaround", "depot", "station tracks", "running line") for v in check(instance, timetable))


def _empty_runs(instance):
    speeds, names = Speeds(instance), list(instance.points)
    last = max([*(service.route[-1].time for service in instance.services), instance.works[0].end or 0])
    for (i, j), leaves in product(permutations(range(len(names)), 2), range(last + 9)):
        way = names[min(i, j) : max(i, j) + 1][:: 1 if i < j else -1]
        least = [speeds.least("local", a, b, frozenset({a, b} & {way[0], way[-1]})) for a, b in pairwise(way)]
        if None not in least and instance.counted:
            times = [leaves + sum(least[:k]) for k in range(len(way))]
            route = [Stop(at, time, time, True) for at, time in zip(way, times, strict=True)]
            route[0], route[-1] = Stop(way[0], None, leaves), Stop(way[-1], times[-1], None)
            yield speeds.as_extra(Service("E1", tuple(route), kind="deadhead", stock="local"))
