"""Seeded made-up instances that use every rule of the format."""

import json
import random
from itertools import pairwise

from ttapc.formats.inference.unrolling import unrolled
from ttapc.formats.native.dump import instance_document
from ttapc.formats.native.instance import parse_instance


def instance_of(document):
    return parse_instance(json.dumps(document), "made-up.json")


def random_document(seed, tiny=False, detailed=False):
    """A tiny one has few enough timetables to list them all. A detailed one is the same, with stations and passengers."""
    document = _plain_document(seed, tiny)
    return _with_details(document, random.Random(f"details {seed} {tiny}"), tiny) if detailed else document


def day_document(seed, tiny=False):
    """A few periods about 01:00, with ends that lack a partner, and works that start and end within trains' reach."""
    rng = random.Random(f"day {seed} {tiny}")
    kind = rng.choice(["plain", "detailed", "detailed", "halt"])
    hour = instance_of(halt_document(seed, tiny) if kind == "halt" else random_document(seed, tiny, kind == "detailed"))
    start = max(hour.hour - rng.randrange(hour.period), hour.period)
    day = unrolled(hour, start, start + hour.period * (1 if tiny else rng.choice([1, 2, 3])))
    document, reach = instance_document(day), day.rules.max_deviation + 1
    document.setdefault("costs", {}).setdefault("passenger", {})["empty_run"] = rng.choice([0, 6, 30, 500])
    for entry in (entry for service in document["services"] for entry in service["route"]):
        if rng.random() < 0.3:
            entry.pop("open", None)
    times = [stop.time for service in day.services for stop in service.route]
    for work in document.get("works", []):
        start, end = sorted(max(rng.choice(times) + rng.randint(-reach, reach), 0) for _ in range(2))
        stated = {"start": day.minutes(start), "end": day.minutes(end + 1)}
        work |= {key: value for key, value in stated.items() if rng.random() < 0.8}
    return document


def with_candidates(document, seed, tiny=False):
    """Some of its trains become optional, and a few get an optional copy, which may be shorter, later or reversed."""
    rng, services = random.Random(f"candidates {seed} {tiny}"), document["services"]
    instance = instance_of(document)
    for service in rng.sample(instance.services, min(len(services), 1 if tiny else rng.randint(1, 4))):
        first = rng.randrange(len(service.route) - 1)
        stops = service.route[first : first + 2] if tiny or rng.random() < 0.5 else service.route
        times = [(stop.arr, stop.dep) for stop in stops]
        later, points = rng.randint(0, 4), [stop.at for stop in stops][:: rng.choice([1, -1])]
        route = [
            {"at": at, "open": rng.random() < 0.3}
            | ({"arr": instance.minutes(arr + later)} if i else {})
            | ({"dep": instance.minutes(dep + later)} if i < len(stops) - 1 else {})
            for i, (at, (arr, dep)) in enumerate(zip(points, times, strict=True))
        ]
        stock = {"stock": service.stock} if service.stock and rng.random() < 0.8 else {}
        kind = rng.choice(["passenger", "passenger", "deadhead"])
        services.append({"id": f"X{service.id}", "kind": kind, "route": route} | stock)
    optional = [s for s in services if s["id"].startswith("X") or rng.random() < 0.2]
    for service in optional:
        service |= {
            "optional": True,
            "costs": {"extra": rng.choice([0, 1, 4, 30]), "extra_per_minute": rng.choice([0, 0.5])},
        }
    for service in optional:
        others = (s["id"] for s in services if s in optional or instance.by_id[s["id"]].costs.cancel is not None)
        service["replaces"] = [name for name in others if name != service["id"] and rng.random() < 0.15]
    return document


def _with_details(document, rng, tiny):
    tick, names = document["resolution"], [point["id"] for point in document["points"]]
    period = round(document["period"] / tick)

    def minutes(low, high):
        return round(rng.randint(low, high) * tick, 6)

    def maybe(chance, **values):
        return values if rng.random() < chance else {}

    def pair():
        return rng.sample(names, 2)

    document["rules"] |= {"clearance": minutes(0, 2), "turn_at_passes": rng.random() < 0.6}
    document["rules"] |= maybe(0.15, stop_penalty=0)
    document["costs"]["passenger"] |= maybe(0.5, cancel=0, cancel_per_minute=rng.choice([2, 10, 0.7]))
    document["costs"]["passenger"] |= maybe(0.7, cut_off=rng.choice([3, 30, 300]))
    for point in document["points"]:
        point |= maybe(0.6, tracks=rng.choice([1, 1, 2] if tiny else [1, 2, 2, 3])) | maybe(
            0.15, clearance=minutes(0, 3)
        )
        point |= maybe(0.5, extra_stop=True)
    for section in document["sections"]:
        section["km"] = rng.choice([1, 1.5, 2]) * tick
    document["require"] = [
        {"between": pair(), "trains": rng.choice([0, 1, 1, 2])}
        | maybe(0.8, cost=rng.choice([0, 2.5, 50]))
        | maybe(0.3, max_gap=minutes(period // 3, period))
        for _ in range(rng.choice([0, 0, 1, 2]))
    ]
    further = [
        {"at": rng.choice(names), "tracks": rng.choice([0, 1, 1, 2])},
        {"at": rng.choice(names), "stop": False},
        {"between": pair(), "speed": rng.choice([25, 40, 60])} | maybe(0.2, tracks=1),
        {"between": pair(), "extra_run": minutes(1, 3)} | maybe(0.2, speed=45),
    ]
    document["works"] = document["works"][: rng.choice([1, 5])] + [work for work in further if rng.random() < 0.25]
    document["rules"] |= maybe(0.5, braking=minutes(1, 1))
    return document


def halt_document(seed, tiny=False):
    """Trains turn at a halt H on single track, some of them from a branch B, while others run through."""
    rng = random.Random(f"halt {seed} {tiny}")
    period, services = rng.choice([8, 12] if tiny else [20, 30]), []

    def train(path, **keys):
        clock, route = rng.randrange(period), []
        for point in path:
            stands = rng.randint(0, 3) if point == "H" and len(path) > 2 else 0
            times = {"arr": clock} if route else {}
            times |= {} if len(route) == len(path) - 1 else {"dep": clock + stands}
            route.append({"at": point, "open": point != "H"} | times)
            clock += stands + 1
        services.append({"id": f"S{len(services)}", "route": route} | keys)

    for _ in range(rng.randint(1, 2 if tiny else 4)):
        stock = rng.choice("aab")
        train(rng.choice("ACBB") + "H", stock=stock)
        train("H" + rng.choice("ACBB"), stock=stock)
    for _ in range(2 - len(services) // 2 if tiny else rng.randint(0, 2)):
        train(rng.choice(["AHC", "CHA", "BHC", "AHB", "AH", "HC"]), **({"stock": "a"} if rng.random() < 0.5 else {}))
    return {
        "format": 1,
        "period": period,
        "resolution": 1,
        "rules": {
            "max_deviation": rng.choice([0, 1] if tiny else [0, 1, 3]),
            "headway": rng.randint(0, 1),
            "crossing": 0,
            "run_extension": 0,
            "min_turn": rng.randint(0, 2),
            "max_turn": rng.choice([period // 2, period, period + 2]),
        },
        "costs": {"passenger": {"cancel": 10}},
        "points": [{"id": point, "turning": True} for point in "ABC"]
        + [{"id": "H", "turning": True} | ({"tracks": 2} if rng.random() < 0.3 else {})],
        "sections": [{"between": [point, "H"]} for point in "ABC"],
        "services": services,
        "works": [{"between": ["A", "C"], "tracks": 1}],
    }


def _plain_document(seed, tiny):
    rng = random.Random(f"{seed} {tiny}")
    tick = rng.choice([1, 1, 0.5, 0.1, 2])
    period = rng.choice([6, 8, 12] if tiny else [12, 20, 30, 40])

    def minutes(low, high=None):
        return round(rng.randint(low, low if high is None else high) * tick, 6)

    def maybe(chance, **values):
        return values if rng.random() < chance else {}

    names = [f"P{i}" for i in range(rng.randint(2, 3) if tiny else rng.choice([3, 4, 5, 6, 9]))]
    long_line = len(names) == 9
    points = [
        {"id": name, "turning": long_line or rng.random() < 0.6}
        | maybe(0.15, meet=False)
        | maybe(0.4, extra_stop=True)
        | maybe(0.05, fixed=True)
        | maybe(0.15, min_turn=minutes(0, 2), max_turn=minutes(3, period))
        for name in names
    ]
    sections = [
        {"between": list(pair), "tracks": rng.choice([1, 2, 2, 2, 4])}
        | maybe(0.2, headway=minutes(0, 3))
        | maybe(0.2, crossing=minutes(0, 2))
        for pair in pairwise(names)
    ]

    def route(path):
        clock, entries = rng.randrange(period), []
        for i, point in enumerate(path):
            entry = {"at": point} | maybe(0.04, fixed=True) | maybe(0.3 if i in (0, len(path) - 1) else 0.05, open=True)
            if i:
                run = rng.randint(1, 2 if tiny else 3)
                clock += run
                entry |= maybe(0.2, min_run=minutes(0, run + 1), max_run=minutes(run + 1, run + 2))
            time = minutes(clock % period if rng.random() < 0.5 else clock)
            if i in (0, len(path) - 1):
                entry["arr" if i else "dep"] = time
            elif rng.random() < (0.05 if long_line else 0.3):
                entry["pass"] = time
            else:
                clock += rng.randint(0, 2)
                entry |= {"arr": time, "dep": minutes(clock)} | maybe(
                    0.15, min_dwell=minutes(0, 2), max_dwell=minutes(2, 3)
                )
            entries.append(entry)
        return entries

    services, events = [], 0
    for series in range(rng.randint(1, 2 if tiny or long_line else 4)):
        first, last = (0, 8) if long_line else sorted(rng.sample(range(len(names)), 2))
        path = names[first : last + 1]
        kind = rng.choices(["passenger", "freight", "deadhead"], [12, 2, 1])[0]
        stock = maybe(0.7 if kind == "passenger" else 0.1, stock=rng.choice("ab"))
        ways = [path, path[::-1]] + ([path + path[-2:-1]] if rng.random() < 0.15 else [])
        for number, way in enumerate(ways):
            events += 2 * len(way) - 2
            if not tiny or events <= 8:
                costs = maybe(0.3, cancel=rng.choice([0, 3, 7.5, 40, 450])) | maybe(0.2, late=rng.choice([0, 0.3, 5]))
                head = {"id": f"S{series}{'abc'[number]}", "series": f"S{series}", "kind": kind}
                services.append(head | stock | {"costs": costs, "route": route(way)})

    def event():
        service = rng.choice(services)
        i = rng.randrange(len(service["route"]))
        kind = "dep" if i == 0 else "arr" if i == len(service["route"]) - 1 else rng.choice(["arr", "dep"])
        return {"service": service["id"], "at": service["route"][i]["at"], "event": kind}

    def window():
        start = rng.randrange(period)
        return [minutes(start), minutes((start + rng.randint(1, period * 2 // 3)) % period)]

    def work():
        first, last = sorted(rng.sample(range(len(names)), 2))
        last = first + 1 if long_line else last
        meeting = maybe(0.3, meet_at=names[first + 1 : last][:1])
        return {"between": [names[first], names[last]], "tracks": rng.choice([0, 1, 1, 1, 2])} | meeting

    return {
        "format": 1,
        "period": minutes(period),
        "resolution": tick,
        "rules": {
            "max_deviation": minutes(1) if tiny else minutes(rng.choice([0, 1, 2, 3, 3, period // 2])),
            "headway": minutes(0, 2),
            "crossing": minutes(0, 1),
            "run_extension": minutes(0, 2),
            "min_dwell": minutes(0, 1),
            "dwell_extension": minutes(0, 3),
            "min_turn": minutes(0, 2),
            "max_turn": minutes(period // 2, period + 2),
            "stop_penalty": minutes(1, 2),
            "max_extra_dwell": minutes(0, 2),
        },
        "costs": {"passenger": {"cancel": rng.choice([4, 10, 100])}, "freight": maybe(0.5, cancel=25)},
        "points": points,
        "sections": sections,
        "services": services,
        "activities": [
            {
                "kind": "connection",
                "from": event(),
                "to": event(),
                "windows": [window() for _ in range(rng.randint(1, 2))],
            }
            for _ in range(rng.choice([0, 0, 1, 2]))
        ],
        "works": [work() for _ in range(rng.randint(0, 5 if long_line else 2))],
    }


def random_instance(seed, tiny=False, detailed=False):
    return instance_of(random_document(seed, tiny, detailed))
