"""The long mode of the differential tester."""

import argparse
import sys
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from support.differential import compare, installed

KINDS = "plain", "detailed", "halt", "day", "candidates"


def attempt(case, referee):
    seed, kind = case
    try:
        if kind == "candidates":  # in each other kind in turn, and without a referee, who may not know them
            return compare(seed, limit=10, candidates=True, **{KINDS[1 + seed % 3]: True})
        return compare(seed, referee, limit=10, **{kind: True} if kind != "plain" else {})
    except Exception:
        print(
            f"seed {seed}, {kind}, failed\n{traceback.format_exc(limit=-3)}",
            flush=True,
        )
        return "failed", 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=5000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--kind", action="append", choices=KINDS, help="of instances; by default all")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--referee", help="an independent judge's Python file, to run on every solution too")
    arguments = parser.parse_args()
    print("Backends:", ", ".join(installed()))
    kinds = arguments.kind or KINDS
    seeds = [(arguments.first + n // len(kinds), kinds[n % len(kinds)]) for n in range(arguments.count)]
    with ProcessPoolExecutor(arguments.jobs) as pool:
        outcomes = list(pool.map(partial(attempt, referee=arguments.referee), seeds, chunksize=10))
    counts = Counter(status for status, _ in outcomes)
    print(f"{dict(counts)}; searches that ran out of time: {sum(late for _, late in outcomes)}")
    return 1 if counts["failed"] or not outcomes else 0


if __name__ == "__main__":
    sys.exit(main())
