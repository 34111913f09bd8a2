"""The peer for Norway's snapshots: a small MIP on HiGHS that orders two trains only once they have clashed.

    python norway_mip.py SNAPSHOT WINDOW LIMIT

It prints the least delay in seconds, or `none`, and the seconds that its search took. It uses nothing of ttapc.
"""

import re
import sys
from collections import defaultdict
from itertools import combinations, pairwise
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import highspy


class Visit(NamedTuple):
    """A train is on a track for `run` seconds from its entry. That is `earliest`, or `wait` after the last track."""

    track: str
    aimed: int
    wait: int
    earliest: int
    run: int


def read(path: Path) -> list[list[Visit]]:
    trains = []
    for block in re.split(r"\n\s*\n", path.read_text(encoding="utf-8").strip()):
        visits: list[Visit] = []
        for line in block.strip().splitlines()[1:]:
            visit = Visit(line.split()[0], *map(int, re.findall(r"=(-?\d+)", line)))
            ready = visits[-1].earliest + visits[-1].run + visit.wait if visits else visit.earliest
            visits.append(visit._replace(earliest=max(visit.earliest, ready)))
        trains.append(visits)
    return trains


def rivals(trains: list[list[Visit]]) -> list[tuple[tuple[int, int], tuple[int, int]]]:
    """The pairs of visits to one track, each as its train and its position."""
    users = defaultdict(list)
    for train, visits in enumerate(trains):
        for position, visit in enumerate(visits):
            users[visit.track].append((train, position))
    return [pair for own in users.values() for pair in combinations(own, 2)]


def least_delay(trains: list[list[Visit]], window: int, limit: float) -> int | None:
    visit = {(train, i): own for train, visits in enumerate(trains) for i, own in enumerate(visits)}
    steps = {(train, i): visit[train, i - 1].run + visit[train, i].wait for train, i in visit if i}
    lasts = [(train, len(visits) - 1) for train, visits in enumerate(trains)]
    pairs, clashed, orders, deadline = rivals(trains), [], [], perf_counter() + limit
    while True:
        time = _earliest(visit, [*(((t, i - 1), (t, i), step) for (t, i), step in steps.items()), *orders])
        new = [(a, b) for a, b in pairs if time[a] + visit[a].run > time[b] and time[b] + visit[b].run > time[a]]
        if not new:
            return sum(max(time[last] - visit[last].aimed, 0) for last in lasts)
        clashed += new
        highs = highspy.Highs()
        for name, value in ("output_flag", False), ("mip_rel_gap", 0.0), ("time_limit", deadline - perf_counter()):
            highs.setOptionValue(name, max(value, 0.0) if name == "time_limit" else value)
        kept = sorted({*lasts, *(own for pair in clashed for own in pair)})
        entry = {own: highs.addVariable(visit[own].earliest, visit[own].earliest + window) for own in kept}
        for (train, i), (other, j) in pairwise(kept):
            if train == other:
                highs.addConstr(entry[train, j] - entry[train, i] >= sum(steps[train, k + 1] for k in range(i, j)))
        for last in lasts:
            highs.addConstr(highs.addVariable(obj=1) >= entry[last] - visit[last].aimed)
        firsts = [highs.addBinary() for _ in clashed]
        for (a, b), first in zip(clashed, firsts, strict=True):
            for early, late, off in (a, b, 1 - first), (b, a, first):
                most = visit[early].earliest + window + visit[early].run - visit[late].earliest
                highs.addConstr(entry[late] - entry[early] + most * off >= visit[early].run)
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        ordered = (pair if value > 0.5 else pair[::-1] for pair, value in zip(clashed, highs.vals(firsts), strict=True))
        orders = [(a, b, visit[a].run) for a, b in ordered]


def _earliest(visit: dict, gaps: list) -> dict:
    time = {key: own.earliest for key, own in visit.items()}
    while late := [(a, b, gap) for a, b, gap in gaps if time[b] < time[a] + gap]:
        for a, b, gap in late:
            time[b] = max(time[b], time[a] + gap)
    return time


if __name__ == "__main__":
    began = perf_counter()
    delay = least_delay(read(Path(sys.argv[1])), int(sys.argv[2]), float(sys.argv[3]))
    print("none" if delay is None else delay, perf_counter() - began)
