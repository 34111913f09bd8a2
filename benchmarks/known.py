"""The Dutch benchmark's sets of works, and its best known values and bounds."""

import argparse
import csv
import sys
from collections.abc import Sequence
from pathlib import Path

INSTANCES = Path(__file__).resolve().parents[1] / "instances"
TABLE = INSTANCES / "netherlands" / "best-known.csv"
ROWS = list(csv.DictReader(TABLE.read_text(encoding="utf-8").splitlines()))
_ROUNDING = 0.05


def files(name: str) -> list[Path]:
    """A set's network and then its works; nothing if there is no such set."""
    own = [row for row in ROWS if name in row["sets"].split()]
    return [INSTANCES / own[0]["network"], *(TABLE.parent / row["works"] for row in own)] if own else []


def check(arguments: Sequence[object], objective: float | None, bound: float | None) -> None:
    """Holds a run of `ttapc run` against the table. No objective means that it calls the problem infeasible."""
    parser = argparse.ArgumentParser(allow_abbrev=False)
    parser.add_argument("network", type=Path)
    parser.add_argument("--works", type=Path, default=Path())
    parser.add_argument("--max-deviation", type=float, default=5)
    own, _ = parser.parse_known_args(list(map(str, arguments)))
    stated = own.network.resolve(), own.works.resolve(), own.max_deviation
    for row in ROWS:
        if stated == (INSTANCES / row["network"], TABLE.parent / row["works"], float(row["max_deviation"])):
            best, least, case = float(row["best"]), float(row["bound"]), f"{row['works']} on {row['network']}"
            if objective is None or objective < least - _ROUNDING or (bound or 0) > best + _ROUNDING:
                sys.exit(f"{case}: {objective} with a bound of {bound} contradicts {TABLE.name}")
            if objective < best - _ROUNDING or (bound or 0) > least + _ROUNDING:
                print(f"{case}: {objective} with a bound of {bound} improves on {TABLE.name}", file=sys.stderr)
