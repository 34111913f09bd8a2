import random
from itertools import permutations

import pytest

from ttapc.model.matching import cheapest_match, match


@pytest.mark.parametrize("seed", range(30))
def test_matchings_are_largest_and_cheapest(seed):
    rng = random.Random(seed)
    prices = [{right: rng.randrange(9) for right in range(5) if rng.random() < 0.6} for _ in range(5)]
    pairings = [[row.get(right) for row, right in zip(prices, order, strict=True)] for order in permutations(range(5))]
    assert len(match([list(row) for row in prices])) == max(5 - pairing.count(None) for pairing in pairings)
    found = cheapest_match(prices)
    expected = min((sum(pairing) for pairing in pairings if None not in pairing), default=None)
    assert (found and sum(prices[left][right] for left, right in found.items())) == expected
