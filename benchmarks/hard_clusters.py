"""What each technique for hard clusters gives: the search on one core, with that technique switched off.

A run repeats exactly, so a technique that the log shows unused on a case is not switched off there.
"""

import logging
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import product
from logging.handlers import BufferingHandler
from pathlib import Path
from statistics import geometric_mean, mean
from typing import NamedTuple

from cases import Parser
from known import check
from sweep import read, stretches
from timing import header, row

import ttapc
from ttapc.model.instance import Work
from ttapc.study.usage import CpuClock, cpu_seconds

sys.path.append(str(Path(__file__).parents[1] / "tests"))

# For each, the word by which the log shows that it matters, and the keywords that switch it off.
TECHNIQUES = {
    "cores": ("cores", {"without": ["cores"]}),
    "portfolio": ("portfolio", {"tuning": ttapc.Tuning(portfolio_after=1e11)}),
    "overlap": ("portfolio", {"tuning": ttapc.Tuning(overlap=0)}),
    "times": ("portfolio", {"without": ["times"]}),
    "windows": ("windows", {"without": ["windows"]}),
    "lns": ("lns", {"without": ["lns"]}),
    "flow": ("flow", {"without": ["flow"]}),
    "mip": ("mip", {"without": ["mip"]}),
}


class Outcome(NamedTuple):
    seconds: float
    cost: float
    bound: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s" if self.cost == self.bound else f"{self.cost:,.0f} ≥ {self.bound:,.0f}"


def outcomes(limit: float, names: list[str], instance: ttapc.Instance) -> dict[str, Outcome]:
    """By the technique that is off, and with all on under ''."""
    log, heard = logging.getLogger("ttapc.search"), BufferingHandler(10**6)
    log.handlers, log.level = [heard], logging.INFO

    def run(keywords: dict[str, object]) -> Outcome:
        result = ttapc.solve(instance, threads=1, reroute=True, clock=CpuClock(limit, cpu_seconds()), **keywords)
        return Outcome(result.seconds, result.objective or 0, result.bound if result.solution else 0)

    usual, used = run({}), " ".join(record.args[2] for record in heard.buffer)
    return {"": usual} | {name: run(TECHNIQUES[name][1]) for name in names if TECHNIQUES[name][0] in used}


def main() -> None:
    from support.random_instances import random_instance

    options = Parser(description=__doc__)
    options.add_argument("network", nargs="?", type=Path)
    options.add_argument("works", nargs="*", type=Path)
    options.add_argument("--sweep", type=Path, help="a network whose stretches are closed, and cut to one track")
    options.add_argument("--every", type=int, default=8, help="take only every so many of those stretches")
    options.add_argument("--random", type=int, default=0, help="so many small made-up instances on a coarse grid")
    options.add_argument("--only", nargs="+", default=list(TECHNIQUES), choices=TECHNIQUES)
    options.add_argument("--time-limit", type=float, default=30, help="in processor seconds")
    options.add_argument("--jobs", type=int, default=1)
    arguments = options.parse_args()
    cases = {works.stem: read(arguments.network, works) for works in arguments.works}
    for path in stretches(read(arguments.sweep))[:: arguments.every] if arguments.sweep else ():
        for tracks in 0, 1:
            work = Work((path[0], path[-1]), tracks, path[1:-1])
            cases[f"{path[0]}–{path[-1]}, {tracks}"] = replace(read(arguments.sweep), works=(work,))
    cases |= {f"seed {seed}": random_instance(seed) for seed in range(arguments.random)}
    header("Case", "All on", *(f"No {name}" for name in arguments.only))
    table = []
    with ProcessPoolExecutor(arguments.jobs) as pool:
        work = partial(outcomes, arguments.time_limit, arguments.only)
        for name, own in zip(cases, pool.map(work, cases.values()), strict=True):
            for works, run in product(arguments.works, own.values()):
                if works.stem == name and run.cost:
                    check([arguments.network, "--works", works], run.cost, run.bound)
            if len(own) > 1:
                table.append(own)
                row([name, *(own.get(key, "") for key in ("", *arguments.only))])
    print(f"\n{len(table)} of {len(cases)} cases use one of them.\n")
    header("Switched off", "Cases", "Proved", "Time to a proof", "Cost", "Mean gap")
    for name in arguments.only:
        if pairs := [(own[""], own[name]) for own in table if name in own and own[""].cost]:
            proved = [sum(run.cost == run.bound for run in side) for side in zip(*pairs, strict=True)]
            gaps = [mean(1 - run.bound / (run.cost or 1) for run in side) for side in zip(*pairs, strict=True)]
            slower = [off.seconds / on.seconds for on, off in pairs if on.cost == on.bound or off.cost == off.bound]
            dearer = geometric_mean(off.cost / on.cost for on, off in pairs) - 1
            times = f"× {geometric_mean(slower):.2f}" if slower else ""
            row([name, len(pairs), "{} → {}".format(*proved), times, f"{dearer:+.1%}", "{:.1%} → {:.1%}".format(*gaps)])


if __name__ == "__main__":
    main()
