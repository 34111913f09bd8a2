"""Retiming alone: snapshots of delayed trains on two Norwegian single-track lines, beside a small MIP on HiGHS.

Times are those of whole processes, and of the work after Python and the libraries have started.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from itertools import pairwise
from pathlib import Path
from statistics import geometric_mean
from time import perf_counter

import norway_mip
from public import public
from timing import header, row, timed

import ttapc

SETS = "norway-original", "norway-longer-runs"
# A train may be an hour later than it could be alone. The optimum of these two needs more.
HOUR, WIDE = 3600, {("norway-longer-runs", "InstanceB2"), ("norway-longer-runs", "InstanceB12")}
_FAR = 1400  # minutes


def document(trains: list[list[norway_mip.Visit]], window: int) -> tuple[dict, int]:
    """A day in which a second is written as a hundredth of a minute, and the delay that no timetable avoids.

    Each train has a line of its own, and activities keep two off one track. Only the delay at the last track counts,
    so that is paid by a second train, which waits for the first.
    """
    lines, services, activities, unavoidable = [], [], [], 0

    def entry(train: int, position: int) -> dict:
        return {"service": f"train{train}", "at": f"{train}/{position}", "event": "dep"}

    for number, visits in enumerate(trains):
        route = [{"at": f"{number}/{i}"} for i in range(len(visits) + 1)]
        for i, visit in enumerate(visits):
            route[i] |= {"dep": _minutes(visit.earliest)} | ({"min_dwell": visit.wait / 100} if i else {})
            route[i + 1]["arr"] = _minutes(visit.earliest + visit.run)
        last = visits[-1]
        unavoidable, due = unavoidable + max(last.earliest - last.aimed, 0), _minutes(max(last.earliest, last.aimed))
        paying = [{"at": f"{number}/due", "dep": due}, {"at": f"{number}/end", "arr": due + 250, "min_run": 0}]
        lines += ([stop["at"] for stop in own] for own in (route, paying))
        services.append({"id": f"train{number}", "route": route, "costs": {"cancel": None, "late": 0}})
        services.append({"id": f"delay{number}", "route": paying, "costs": {"cancel": None, "late": 100}})
        waits = {"service": f"delay{number}", "at": f"{number}/due", "event": "dep"}
        activities.append({"kind": "connection", "from": entry(number, len(visits) - 1), "to": waits})
        activities[-1]["windows"] = [[0, _FAR]]
    for a, b in norway_mip.rivals(trains):
        one, other = trains[a[0]][a[1]], trains[b[0]][b[1]]
        if one.run + other.run and abs(one.earliest - other.earliest) < window + max(one.run, other.run):
            either = [[one.run / 100, _FAR], [-_FAR, -other.run / 100]]
            activities.append({"kind": "crossing", "from": entry(*a), "to": entry(*b), "windows": either})
    rules = {"max_deviation": window / 100, "no_early": True, "run_extension": 0, "dwell_extension": window / 100}
    points = [{"id": point} for line in lines for point in line]
    sections = [{"between": step, "tracks": 3} for line in lines for step in pairwise(line)]
    stated = {"points": points, "sections": sections, "services": services, "activities": activities}
    return {"format": 1, "day": True, "resolution": 0.01, "rules": rules, **stated}, unavoidable


def _minutes(seconds: int) -> float:
    return round(300 + seconds / 100, 2)


def peer(snapshot: Path, window: int, limit: float) -> tuple[int | None, float, float]:
    """Its optimum, and its seconds as a process and without the start."""
    began, command = perf_counter(), [sys.executable, norway_mip.__file__, snapshot, window, limit]
    delay, own = subprocess.run(list(map(str, command)), capture_output=True, check=True, text=True).stdout.split()
    return None if delay == "none" else int(delay), perf_counter() - began, float(own)


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("--time-limit", type=float, default=20)
    limit, both = options.parse_args().time_limit, []
    header("Snapshot", "Delay", "`ttapc run`", "MIP", "`ttapc.solve`", "MIP without its start")
    with tempfile.TemporaryDirectory() as folder:
        for kind, snapshot in ((name, path) for name in SETS for path in public(name)):
            window, path = 3 * HOUR if (kind, snapshot.stem) in WIDE else HOUR, Path(folder, "day.json")
            day, unavoidable = document(norway_mip.read(snapshot), window)
            path.write_text(json.dumps(day), encoding="utf-8")
            run, (least, whole, own) = timed([path], limit), peer(snapshot, window, limit)
            delay, proved = round(run.objective + unavoidable), run.status == "optimal"
            if least is not None and not run.bound + unavoidable - 0.5 <= least <= delay:
                sys.exit(f"{snapshot}: ttapc has {delay}, and the MIP {least}")
            solving = ttapc.solve(ttapc.read(path), time_limit=limit).seconds if proved else None
            times = run.seconds if proved else None, least and whole, solving, least and own
            both += [times] if all(times) else []
            found = delay if proved else f"{delay} ≥ {run.bound + unavoidable:.0f}"
            row([f"{kind} {snapshot.stem}", found, *(f"{time:.2f} s" if time else "over" for time in times)])
    means = (f"{geometric_mean(column):.2f} s" for column in zip(*both, strict=True))
    row([f"Geometric mean of the {len(both)} that both prove", "", *means])


if __name__ == "__main__":
    main()
