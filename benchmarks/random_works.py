"""Seeded random single-track stretches on a network, the default strategy beside the clustered MIP."""

import argparse
import random
from contextlib import suppress
from pathlib import Path
from statistics import geometric_mean, median

from timing import CLUSTERED_MIP, header, row, timed

import ttapc
from ttapc.formats.native.works import make_work

options = argparse.ArgumentParser(description=__doc__)
options.add_argument("network", type=Path)
options.add_argument("--count", type=int, default=24)
options.add_argument("--time-limit", type=float, default=20)
options.add_argument("--seed", type=int, default=0)
arguments = options.parse_args()
instance, rng = ttapc.read(arguments.network), random.Random(arguments.seed)


def stretch() -> tuple[str, str]:
    """One to five sections along a random train, so that busy lines come up often."""
    while True:
        route, length = rng.choice(instance.services).route, rng.randint(1, 5)
        start = rng.randrange(len(route))
        with suppress(IndexError, ttapc.InputError):
            return make_work(instance, (route[start].at, route[start + length].at), 1).between


header("Single track", "First timetable", "`optimal`", "Clustered MIP")
pairs = []
for number in range(arguments.count):
    sites = [stretch() for _ in range(2 if number % 4 == 3 else 1)]
    case = [arguments.network, *(word for site in sites for word in ("--single-track", *site))]
    ours, mip = (timed([*case, *flags], arguments.time_limit) for flags in ((), CLUSTERED_MIP))
    if ours.status == mip.status == "optimal" and ours.objective != mip.objective:
        raise SystemExit(f"{sites}: the optima differ")
    pairs.append((ours, mip))
    places = ", ".join("–".join(site) for site in sites)
    row([places, "" if ours.first is None else f"{ours.first:.1f} s", ours.cell, mip.cell])
for name, runs in zip(("optimal", "mip"), zip(*pairs, strict=True), strict=True):
    proved = [run.seconds for run in runs if run.status in ("optimal", "infeasible")]
    empty = sum(run.status == "none" for run in runs)
    print(f"{name}: {len(proved)} proved, in a median of {median(proved or [0]):.1f} s; {empty} without a timetable")
both = [mip.seconds / ours.seconds for ours, mip in pairs if ours.status == mip.status == "optimal"]
if both:
    print(f"Where both proved ({len(both)}), the ratio is {geometric_mean(both):.1f}, and at least {min(both):.2f}.")
