import pytest

from support.differential import compare
from support.effort import some

# A variable that Lingeling first meets in an assumption; a gap that is smaller than one step of the objective.
ONCE_FAILED = 10386, 10925


@pytest.mark.parametrize("seed", [*some(range(100), 7), *ONCE_FAILED])
def test_strategies_backends_and_brute_force_agree(seed):
    status, _ = compare(seed)
    assert status in ("optimal", "infeasible")


@pytest.mark.parametrize("seed", [*some(range(6)), *some(range(8, 140, 4), 5), *some([26, 31, 58, 101])])
def test_they_agree_on_stations_and_passengers(seed):
    status, _ = compare(seed, detailed=True)
    assert status in ("optimal", "infeasible")


@pytest.mark.parametrize("seed", some(range(40), 5))
def test_they_agree_on_turning_on_single_track(seed):
    status, _ = compare(seed, halt=True)
    assert status == "optimal"


@pytest.mark.parametrize("seed", [*some(range(20), 7), *some(range(20, 180, 4), 5)])
def test_they_agree_on_days(seed):
    status, _ = compare(seed, day=True)
    assert status in ("optimal", "infeasible")
