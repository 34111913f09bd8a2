"""Holds every strategy and backend against each other on seeded random instances.

The long mode: python tests/differential.py --count 5000 [--referee PATH]
"""

import json
import random
import runpy
from functools import cache

import ttapc
from support.brute_force import optimum
from support.effort import BY_CORES, BY_SWEEP, THOROUGH, by_portfolio
from support.random_instances import day_document, halt_document, instance_of, random_document, with_candidates
from ttapc.backends.protocol import Backend, BackendError
from ttapc.backends.registry import BUILT_IN
from ttapc.formats.native.solution import solution_json
from ttapc.loop import choices

MOST_LATE = 2
"""Of the nine or ten searches on an instance."""
SECOND_TRY = 30
"""Times the time limit."""


@cache
def installed():
    solvers = {}
    for entry in BUILT_IN:
        try:
            solvers[entry.name] = entry.load()
        except BackendError:
            continue
    return solvers


def variants(rng, day=False):
    """The baseline first. The rest are drawn, so that many seeds cover every combination."""
    sat = [name for name, solver in installed().items() if isinstance(solver, Backend)]
    yield {"strategy": "mip", "without": ["clusters"]}
    yield {"strategy": "mip"}
    yield {"strategy": "optimal"}
    yield {"strategy": "optimal", "backend": rng.choice(sat), "seed": rng.randrange(99), "threads": rng.choice([1, 2])}
    yield {"strategy": "optimal", "without": [rng.choice(choices.TECHNIQUES)], "gap": rng.choice([0, 0, 0.2])}
    yield {"strategy": "optimal", "tuning": BY_CORES}
    off = rng.sample(["windows", "lns", "flow", "times", "mip", "parts", "clusters"], rng.randrange(3))
    yield {"strategy": "optimal", "tuning": by_portfolio(rng.choice([0, 3])), "threads": 1, "without": off}
    if day:
        yield {"strategy": "optimal", "tuning": BY_SWEEP, "threads": 1, "without": rng.choice([[], ["mip"]])}
    yield {"strategy": "maxsat", "backend": rng.choice([name for name in installed() if name not in sat])}
    yield {
        "strategy": "feedback",
        "backend": rng.choice(sat),
        "cancel": rng.choice(choices.POLICIES),
        "granularity": rng.choices(choices.GRANULARITIES, [4, 4, 4, 1])[0],
        "mus": rng.choice([name for name in choices.MUS_ALGORITHMS if name not in ("own", "deletion")]),
        "encoding": rng.choice(choices.ENCODINGS),
    }


class TooLittleCompared(AssertionError):
    """Searches that ran out of time agree with anything."""


def compare(seed, referee=None, detailed=False, halt=False, day=False, candidates=False, limit=10 if THOROUGH else 1):
    """Raises AssertionError on any disagreement. Returns the status, and how many searches ran out of time.

    On a tiny instance all must finish, and else all but `MOST_LATE`. For a busy machine's sake, one that must finish
    gets a second try with more time.
    """
    tiny = seed % 4 == 0
    document = halt_document(seed, tiny) if halt else random_document(seed, tiny, detailed)
    document = day_document(seed, tiny) if day else document
    document = with_candidates(document, seed, tiny) if candidates else document
    instance, finished, late = instance_of(document), [], []
    most_late = 0 if tiny else MOST_LATE
    for variant in variants(random.Random(seed), day):
        for seconds in limit, SECOND_TRY * limit:
            result = ttapc.solve(instance, time_limit=seconds, **variant)
            in_time = result.seconds < seconds and result.status != "unknown"
            if in_time or len(late) < most_late:
                break
        (finished if in_time else late).append((variant, result))
        if len(late) > most_late:
            raise TooLittleCompared(f"seed {seed}: out of time with {[variant for variant, _ in late]}")
    best = optimum(instance) if tiny else next(result.objective for variant, result in finished if _is_exact(variant))
    for in_time, runs in (True, finished), (False, late):
        for variant, result in runs:
            label = f"seed {seed}, {variant}: {result.status} {result.objective}, expected {best}"
            if in_time:
                _assert_answer(variant, result, best, label)
            else:
                print(f"{label}: out of time", flush=True)
            if result.solution:
                _assert_timetable(instance, result, best, label)
            if result.solution and referee:
                stated = json.loads(solution_json(instance, result.solution))
                assert not _referee_faults(referee, document, stated), label
    return "infeasible" if best is None else "optimal", len(late)


def _is_exact(variant):
    return variant["strategy"] != "feedback" and not variant.get("gap")


def _assert_answer(variant, result, best, label):
    if best is None or result.status == "infeasible":
        assert best is None and result.status == "infeasible" and result.conflict.rules, label
    elif _is_exact(variant):
        assert result.status == "optimal" and result.objective <= best + 1e-6, label
    elif variant["strategy"] != "feedback":
        assert result.objective * (1 - variant["gap"]) <= best + 1e-6, label


def _assert_timetable(instance, result, best, label):
    assert best is not None and result.bound - 1e-6 <= best <= result.objective + 1e-6, label
    assert all(moment.bound <= best + 1e-6 for moment in result.course), label
    assert not ttapc.check(instance, result.solution), label
    assert not any(audit() for audit in result.audits), label


@cache
def _referee(path):
    return runpy.run_path(path)


def _referee_faults(path, document, solution):
    referee = _referee(path)
    whole = referee["overlaid"](document, {"works": document.get("works", []), "extra": solution.get("extra", [])})
    problem = referee["build"](whole)
    cancelled, shift, turns = referee["read_solution"](problem, solution)
    wrong = abs(referee["objective"](problem, cancelled, shift, turns) - solution["objective"]) > 1e-3
    faults = *referee["extra_faults"](whole, document), *referee["faults"](problem, cancelled, shift, turns)
    return [*faults, *["objective"] * wrong]
