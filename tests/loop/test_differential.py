import pytest

from support.differential import compare

# A variable that Lingeling first meets in an assumption; a gap that is smaller than one step of the objective.
ONCE_FAILED = 10386, 10925


@pytest.mark.parametrize("seed", [*range(100), *ONCE_FAILED])
def test_strategies_backends_and_brute_force_agree(seed):
    status, _ = compare(seed)
    assert status in ("optimal", "infeasible")
