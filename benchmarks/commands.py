"""One run each of the commands other than `run`, on large input."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from time import perf_counter

from known import INSTANCES, TABLE
from public import public
from timing import TTAPC, header, row, wait

_ROUTES, _TRIPS, _STOPS = 500, 1000, 20


def large_feed(folder: Path) -> Path:
    """Made up: 10 million stop times, on lines that share no station."""
    trips = [(route, trip) for route in range(_ROUTES) for trip in range(_TRIPS)]

    def calls() -> Iterator[str]:
        for route, trip in trips:
            for stop in range(_STOPS):
                at = "{:02}:{:02}:00".format(*divmod(300 + 30 * (trip % 36) + 3 * stop, 60))
                yield f"{route}-{trip},{at},{at},{route}-{stop},{stop}"

    places = ((f"{r}-{stop}", 40 + r / 50, stop / 20) for r in range(_ROUTES) for stop in range(_STOPS))
    tables = {
        "agency": ("agency_name,agency_url,agency_timezone", ["Made up,https://example.org,UTC"]),
        "stops": ("stop_id,stop_name,stop_lat,stop_lon", (f"{name},{name},{lat},{lon}" for name, lat, lon in places)),
        "routes": ("route_id,route_short_name,route_type", (f"r{r},r{r},2" for r in range(_ROUTES))),
        "trips": ("route_id,service_id,trip_id", (f"r{r},{trip // 36},{r}-{trip}" for r, trip in trips)),
        "calendar_dates": ("service_id,date,exception_type", (f"{n},202703{n + 1:02},1" for n in range(28))),
        "stop_times": ("trip_id,arrival_time,departure_time,stop_id,stop_sequence", calls()),
    }
    folder.mkdir()
    for name, (heading, lines) in tables.items():
        with (folder / f"{name}.txt").open("w", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for part in ([heading], lines) for line in part)
    return folder


def commands(folder: Path) -> Iterator[tuple[str, list[object]]]:
    network, works = INSTANCES / "netherlands.yaml", TABLE.parent / "works" / "oss-wijchen.yaml"
    for format in "cnf", "gcnf", "wcnf":
        yield f"`compile --format {format}`", ["compile", network, "--works", works, "--format", format]
    yield "`calendar --reroute`, Dutch", ["calendar", network, TABLE.with_name("closures-2026.csv"), "--reroute"]
    nights = (date(2023, 10, 1) + timedelta(n) for n in range(31))
    rows = (f"Millbrae,Redwood City,0,{night} 22:00,{night + timedelta(1)} 05:00\n" for night in nights)
    (listed := folder / "nights.csv").write_text("from,to,tracks,start,end\n" + "".join(rows), encoding="utf-8")
    yield "`calendar`, Caltrain", ["calendar", *public("caltrain"), listed, "--stock", "uncounted", "--no-levers"]
    yield from ((f"`run`, PESPlib's {path.stem}", ["run", path]) for path in public("pesplib"))
    yield "`import gtfs --route`", ["import", "gtfs", large_feed(folder / "feed"), "--route", "r7"]


header("Command", "Time", "Memory")
with tempfile.TemporaryDirectory() as name:
    for number, (title, words) in enumerate(commands(Path(name))):
        command, started = [*TTAPC, *map(str, words), "--out", f"{name}/{number}"], perf_counter()
        megabytes = wait(process := subprocess.Popen(command, stdout=subprocess.DEVNULL))
        if process.returncode > 1:
            sys.exit(f"exit status {process.returncode}: {' '.join(command)}")
        row([title, f"{perf_counter() - started:.1f} s", f"{megabytes:.0f} MB"])
