from itertools import permutations

from hypothesis import given
from hypothesis import strategies as st

from ttapc.model.matching import cheapest_match, match

SIDE = 5
PRICES = st.lists(st.dictionaries(st.integers(0, SIDE - 1), st.integers(0, 8)), max_size=SIDE)


def pairings(prices):
    return [
        [row.get(r) for row, r in zip(prices, order, strict=True)] for order in permutations(range(SIDE), len(prices))
    ]


@given(PRICES)
def test_a_matching_is_a_largest_one(prices):
    found = match([list(row) for row in prices])
    assert all(right in prices[left] for left, right in found.items())
    assert len(set(found.values())) == len(found) == max(len(p) - p.count(None) for p in pairings(prices))


@given(
    PRICES | st.lists(st.fixed_dictionaries(dict.fromkeys(range(SIDE), st.integers(0, 8))), min_size=3, max_size=SIDE)
)
def test_a_full_matching_is_a_cheapest_one(prices):
    found = cheapest_match(prices)
    expected = min((sum(pairing) for pairing in pairings(prices) if None not in pairing), default=None)
    assert (found is None) == (expected is None)
    if found is not None:
        assert len(set(found.values())) == len(prices)
        assert sum(prices[left][right] for left, right in found.items()) == expected
