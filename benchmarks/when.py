"""`ttapc when` on Caltrain, beside a run for each window. The works and `wishes.csv` are made up."""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

from days import imported
from public import public
from timing import TTAPC, header, row, timed

ONE_TRACK, CLOSED = ("--single-track", "Millbrae", "San Mateo"), ("--close", "Millbrae", "Redwood City")
TEN = "--hours", 6, "--earliest", "06:00", "--latest", "21:00", "--step", 60
ROUND_THE_CLOCK = "--hours", 6, "--earliest", "00:00", "--latest", "29:30"
BY_DAY = "--hours", 6, "--earliest", "06:00", "--latest", "23:45", "--step", 15


def when(*arguments: object) -> tuple[float, str, list[dict[str, str]]]:
    """The seconds of the whole process, what it says, and its table if it has one."""
    with tempfile.TemporaryDirectory() as out:
        started = perf_counter()
        command = [*TTAPC, "when", *map(str, arguments), "--out", out]
        said = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        seconds, table = perf_counter() - started, Path(out, "when.csv")
        return seconds, " ".join(said.split()), list(csv.DictReader(table.open())) if table.exists() else []


def ranked(name: str, *arguments: object) -> tuple[float, list[dict[str, str]]]:
    seconds, said, windows = when(*arguments)
    gaps = sorted(1 - float(own["bound"]) / float(own["objective"]) for own in windows if float(own["objective"]))
    best = f"{windows[0]['start']}, at {float(windows[0]['objective']):,.0f}"
    row([name, f"{seconds:.0f} s", best + (", proved" if "is proved" in said else ""), f"{gaps[len(gaps) // 2]:.0%}"])
    return seconds, windows


with tempfile.TemporaryDirectory() as folder:
    (feed,), day = public("caltrain"), Path(folder, "day.yaml")
    imported(folder, feed, "--stock", "uncounted")
    header("Six hours of", "Time", "Best start", "Median gap of the windows")
    seconds, windows = ranked("One track, 10 starts", day, *ONE_TRACK, *TEN)
    for name, works in ("One track", ONE_TRACK), ("A closure", CLOSED):
        ranked(f"{name}, 48 starts round the clock", day, *works, *ROUND_THE_CLOCK)
        ranked(f"{name}, 48 starts by day", day, *works, *BY_DAY)
    runs = [timed([day, *ONE_TRACK, "--start", own["start"], "--end", own["end"]], 60) for own in windows]
    for run, own in zip(runs, windows, strict=True):
        if float(own["bound"]) > run.objective + 1e-3 or float(own["objective"]) < run.bound - 1e-3:
            sys.exit(f"the window from {own['start']} contradicts its run")
    total = sum(run.seconds for run in runs)
    above = [float(own["objective"]) / run.objective - 1 for run, own in zip(runs, windows, strict=True)]
    print(f"\nTen runs: {total:.0f} s, or {total / seconds:.1f} times as long.")
    mean = sum(above) / len(above)
    print(f"The windows' objectives are {mean:.0%} above theirs on average, and {max(above):.0%} at most.")
    seconds, said, _ = when(feed, Path(__file__).with_name("wishes.csv"))
    print(
        f"\n20 works over four weeks of the feed: {seconds:.0f} s. {said[said.index('In all') : said.index('Wrote')]}"
    )
