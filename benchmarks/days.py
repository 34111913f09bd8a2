"""Whole days: how soon a timetable comes, how good it is after ten seconds and at the end, and what the MIP reaches.

The network may also be caltrain or netherlands; or, with counted sets, caltrain-sets, metro or bart. All works are
made up.
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

from cases import cases, parser
from known import INSTANCES
from public import public
from timing import CLUSTERED_MIP, EARLY_SECONDS, TTAPC, header, row, timed

import ttapc
from ttapc.formats.inference.detailed import with_own_details
from ttapc.formats.native.dump import instance_yaml
from ttapc.formats.native.instance import parse_instance
from ttapc.instances.generator import generate
from ttapc.model.instance import Work, section_key


def suburban(first: int = 4, last: int = 25) -> ttapc.Instance:
    """Two made-up lines without freight, with stations and passenger costs: 504 trains from 04:00 to 25:00."""
    hour = generate(2, 0)
    hour = replace(hour, services=tuple(service for service in hour.services if service.kind == "passenger"))
    return with_own_details(ttapc.unroll(hour, 60 * first, 60 * last))


def work(
    a: int | str, b: int | str, tracks: int | None, start: float | None = None, end: float | None = None, **more
) -> Work:
    """Numbers are stations of the made-up line, and times are hours."""
    start, end = (None if hours is None else round(600 * hours) for hours in (start, end))
    return Work(tuple(f"L1s{at}" if isinstance(at, int) else at for at in (a, b)), tracks, start=start, end=end, **more)


def imported(folder: str, feed: Path, *flags: object) -> ttapc.Instance:
    path = Path(folder, "day.yaml")
    command = [*TTAPC, "import", "gtfs", feed, "--day", "--detailed", *flags, "--out", path]
    subprocess.run(list(map(str, command)), check=True, capture_output=True)
    return ttapc.read(path)


def caltrain(folder: str) -> Iterator[tuple[str, ttapc.Instance]]:
    works = {
        "evening closure": [work("place_MLBR", "redwood_city", 0, 20.5)],
        "three shifts": [
            work("bayshore", "south_sf", 0, 10, 13),
            work("bayshore", "south_sf", None, 13, 15.5, speed=40),
            work("sunnyvale", "santa_clara", 1, 19, 25),
        ],
        "midday single": [work("palo_alto", "mountain_view", 1, 9, 15)],
        "single all day": [work("san_mateo", "hillsdale", 1)],
    }
    day = imported(folder, *public("caltrain"), "--stock", "uncounted")
    yield from ((name, replace(day, works=tuple(own))) for name, own in works.items())
    yield "ten copies", copies(replace(day, works=tuple(works["midday single"])), 10)


def copies(day: ttapc.Instance, count: int) -> ttapc.Instance:
    """So many networks that share nothing, each with its works."""
    points, sections, services, activities, works = {}, {}, [], [], []
    for number in range(count):
        own = f"{{}} {number}".format
        points |= {own(key): replace(point, id=own(key), name=own(point.name)) for key, point in day.points.items()}
        sections |= {
            section_key(*map(own, key)): replace(s, between=tuple(map(own, key))) for key, s in day.sections.items()
        }
        for service in day.services:
            route = tuple(stop._replace(at=own(stop.at)) for stop in service.route)
            services.append(replace(service, id=own(service.id), stock=own(service.stock), route=route))
        for link in day.activities:
            source, target = (replace(e, service=own(e.service), at=own(e.at)) for e in (link.source, link.target))
            activities.append(replace(link, source=source, target=target))
        works += (replace(site, between=tuple(map(own, site.between))) for site in day.works)
    trains = {"services": tuple(services), "activities": tuple(activities)}
    return replace(day, points=points, sections=sections, works=tuple(works), **trains)


def caltrain_sets(folder: str) -> Iterator[tuple[str, ttapc.Instance]]:
    day, closed = imported(folder, *public("caltrain")), partial(work, "place_MLBR", "redwood_city", 0)
    works = {
        "morning closure": closed(None, 8.5),
        "midday closure": closed(10, 15),
        "evening closure": closed(20.5),
        "midday single": work("palo_alto", "mountain_view", 1, 9, 15),
    }
    yield from ((name, replace(day, works=(own,))) for name, own in works.items())


def bart(feed: Path | None, folder: str) -> Iterator[tuple[str, ttapc.Instance]]:
    """A weekday of April 2023. Trains can also turn at three stations beside the first closure."""
    if feed is None:
        sys.exit("give BART's feed as --feed")
    (turning := Path(folder, "turning.csv")).write_text("from,turning\nRockridge,yes\nOrinda,yes\nLafayette,yes\n")
    flags = "--route-type", 1, "--date", "2023-04-11", "--min-tracks", 2, "--infrastructure", turning
    day = imported(folder, feed, *flags)
    for a, b in ("ROCK", "ORIN"), ("SANL", "BAYF"), ("GLEN", "BALB"), ("WOAK", "EMBR"):
        closure = work(f"place_{a}", f"place_{b}", 0, 10, 14)
        yield day.place(*closure.between), replace(day, works=(closure,))
    tube = (work("place_WOAK", "place_EMBR", 1, 21),)
    yield "tube", replace(imported(folder, feed, *flags[:6]), works=tube)
    yield "tube, uncounted", replace(imported(folder, feed, *flags[:6], "--stock", "uncounted"), works=tube)


def netherlands(_: str) -> Iterator[tuple[str, ttapc.Instance]]:
    day = ttapc.unroll(ttapc.read(INSTANCES / "netherlands.yaml"), "05:00", "24:00")
    yield "six hours", replace(day, works=(work("O", "Wc", 1, 9.5, 15.5),))
    yield "evening", replace(day, works=(work("Gdm", "Htnc", 0, 21), work("Zl", "Mp", 1, 20)))


def metro(_: str) -> Iterator[tuple[str, ttapc.Instance]]:
    """A made-up line of 21 stations with a depot at each end: 1,000 trains, 2.4 minutes apart from 05:00 to 25:00."""
    names, services = [f"M{number}" for number in range(21)], []
    for number in range(1000):
        leaves, way = 300 + number // 2 * 2.4, names[:: -1 if number % 2 else 1]
        route = [{"at": at, "arr": leaves + 2 * i - 0.5, "dep": leaves + 2 * i} for i, at in enumerate(way)]
        del route[0]["arr"], route[-1]["dep"]
        services.append({"id": str(number), "series": "M", "stock": "metro", "route": route})
    document = {
        "name": "A made-up metro",
        "day": True,
        "rules": {"headway": 1.5, "min_turn": 2, "max_turn": 10, "clearance": 0.5, "max_deviation": 3},
        "costs": {"passenger": {"cancel": 0, "cancel_per_minute": 10, "cut_off": 300}},
        "points": [{"id": at, "turning": i % 4 == 0, "tracks": 2 if i % 20 else 4} for i, at in enumerate(names)],
        "sections": [{"between": pair} for pair in pairwise(names)],
        "depots": [{"at": at, "stock": "metro", "sets": 18} for at in (names[0], names[-1])],
        "services": services,
    }
    day = parse_instance(json.dumps(document), "metro.json")
    yield "closure", replace(day, works=(work("M9", "M11", 0, 10, 14),))


def made_up(growth: bool) -> Iterator[tuple[str, ttapc.Instance]]:
    if growth:
        for first, last in (9, 15), (4, 24):
            yield f"2 hours of {last - first}", replace(suburban(first, last), works=(work(6, 8, 1, 11, 13),))
        for hours in 4, 8, 16:
            yield f"{hours} hours of 20", replace(suburban(4, 24), works=(work(6, 8, 1, 6, 6 + hours),))
        return
    works = {
        "evening closure": [work(5, 10, 0, 20.5)],
        "three shifts": [work(2, 3, 0, 10, 13), work(2, 3, None, 13, 15.5, speed=40), work(12, 14, 1, 19, 25)],
        "midday single": [work(6, 8, 1, 9, 15)],
        "single all day": [work(7, 8, 1)],
    }
    yield from ((name, replace(suburban(), works=tuple(own))) for name, own in works.items())


def main() -> None:
    options = parser(__doc__, 60)
    options.add_argument("--growth", action="store_true", help="longer works and longer days, on the made-up network")
    options.add_argument("--mip", action="store_true", help="also run the clustered MIP")
    options.add_argument("--ablate", action="store_true", help="also run without the sweep, and without branching")
    options.add_argument("--only", nargs="+", help="the works whose names start so")
    options.add_argument("--feed", type=Path, help="for bart: the operator's GTFS feed")
    arguments = options.parse_args()
    titles = "Works", "First timetable", f"After {EARLY_SECONDS} s", "At the end", "Bound", "Time", "Memory"
    others = {"MIP": CLUSTERED_MIP} if arguments.mip else {}
    others |= {"No sweep": ("--without", "sweep"), "No branching": ("--without", "mip")} if arguments.ablate else {}
    header(*titles, *others)
    with tempfile.TemporaryDirectory() as folder:
        days = {
            None: lambda _: made_up(arguments.growth),
            "caltrain": caltrain,
            "netherlands": netherlands,
            "caltrain-sets": caltrain_sets,
            "metro": metro,
            "bart": partial(bart, arguments.feed),
        }
        day = days.get(arguments.network and str(arguments.network))
        named = [] if day else list(cases(arguments))
        for name, instance in day(folder) if day else ():
            (path := Path(folder, f"{name}.yaml")).write_text(instance_yaml(instance), encoding="utf-8")
            named.append((name, [path]))
        for name, case in (own for own in named if own[0].startswith(tuple(arguments.only or [""]))):
            run = timed(case, arguments.time_limit, arguments.repeats)
            cells = [timed([*case, *flags], arguments.time_limit).cell for flags in others.values()]
            usage = f"{run.seconds:.1f} s", f"{run.megabytes:.0f} MB"
            row([name, f"{run.first:.1f} s", run.early, run.objective, run.proof, *usage, *cells])


if __name__ == "__main__":
    main()
