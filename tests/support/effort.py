"""How much the tests try, and tunings that make small instances take the ways of hard ones."""

import os
from math import inf

import pytest

from ttapc import Tuning

THOROUGH = bool(os.environ.get("TTAPC_THOROUGH"))
"""On CI. Otherwise the slowest tests on random instances take only `some` of their seeds."""

slow = pytest.mark.skipif(not THOROUGH, reason="slow; TTAPC_THOROUGH=1 runs it")
"""For the longest tests, so that the others stay within five minutes on two cores."""

BY_CORES = Tuning(turn=1, cores_after=-1)


def some(seeds, every=3):
    return seeds if THOROUGH else seeds[::every]


def by_portfolio(proposals=5):
    """Each cluster goes to a portfolio after a few proposals, and the workers take short turns."""
    return Tuning(
        turn=1, cores_after=inf, portfolio_after=2 * proposals, overlap=-1, round=10, stall_cuts=1, first_proof=10
    )


BY_SWEEP = Tuning(day_trains=2, sweep_after=1, sweep_round=30, sweep_trains=2)
