"""`ttapc mus` beside MUSer2 on public formulas, each as a whole process on the same plain file."""

import argparse
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import geometric_mean, mean
from time import perf_counter

from public import public
from timing import TTAPC, header, row

from ttapc.backends.dimacs import clause_lines, parse_answer
from ttapc.backends.mus.extraction import flaw
from ttapc.backends.mus.groups import Groups
from ttapc.backends.registry import find_entry
from ttapc.formats.dimacs import read_dimacs


def timed(limit: float, command: list[object]) -> tuple[float, list[int]] | None:
    """The wall-clock seconds and the MUS, if it comes in time."""
    started = perf_counter()
    try:
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=limit)
    except subprocess.TimeoutExpired:
        return None
    if done.returncode not in (0, 20):
        sys.exit(f"exit status {done.returncode}: {command}")
    return perf_counter() - started, parse_answer(done.stdout).numbers


options = argparse.ArgumentParser(description=__doc__)
options.add_argument("half", nargs="?", choices=("held-out", "tuning"), default="held-out")
options.add_argument("--time-limit", type=float, default=30)
options.add_argument("--jobs", type=int, default=1, help="runs side by side; each uses one core")
options.add_argument("--verify", action="store_true", help="check each MUS afterwards")
arguments = options.parse_args()
limit = arguments.time_limit
rivals = {
    "`ttapc mus`": [*TTAPC, "mus", "--time-limit", 2 * limit],
    "MUSer2": [find_entry("muser2").load().path, "-comp", "-ichk"],
}
with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(arguments.jobs) as pool:
    formulas = {}
    for source in public(arguments.half):
        formula, path = Groups.of([], read_dimacs(source).groups), Path(folder, source.name.removesuffix(".gz"))
        path.write_text(f"p cnf {formula.variables} {len(formula.groups)}\n{clause_lines(formula.clauses())}")
        formulas[path] = formula
    runs = pool.map(partial(timed, limit), [[*command, path] for path in formulas for command in rivals.values()])
    table = {path: [next(runs) for _ in rivals] for path in formulas}
header("Formula", "Clauses", *(title for name in rivals for title in (name, "MUS size")))
for path, own in table.items():
    cells = (cell for run in own for cell in ((f"{run[0]:.1f} s", f"{len(run[1]):,}") if run else ("over", "")))
    row([path.stem.partition(".shuffled")[0], f"{len(formulas[path].groups):,}", *cells])
columns = list(zip(*table.values(), strict=True))
row(["Solved", "", *(cell for own in columns for cell in (sum(map(bool, own)), ""))])
scores = (mean(run[0] if run else 2 * limit for run in own) for own in columns)
row(["PAR-2", "", *(cell for score in scores for cell in (f"**{score:.1f} s**", ""))])
ratios = [theirs[0] / ours[0] for ours, theirs in table.values() if ours and theirs]
print(f"Where both finish ({len(ratios)}), MUSer2 takes {geometric_mean(ratios):.2f} times as long.", flush=True)
for path, own in table.items() if arguments.verify else ():
    for name, run in zip(rivals, own, strict=True):
        if run and (wrong := flaw(formulas[path], [number - 1 for number in run[1]])):
            sys.exit(f"{name} on {path.name}: {wrong}")
