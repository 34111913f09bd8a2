"""A fixed track for each train, against trying every assignment."""

from itertools import combinations, product

from hypothesis import example, given
from hypothesis import strategies as st

from ttapc.model.checker.occupation import Stay, fullest
from ttapc.report.findings.assignment import assign

PERIOD = 12
# Each overlaps the next, round the clock: two at once at most, yet an odd ring needs three tracks.
RING = [(0, 3, 1), (3, 2, 1), (5, 2, 1), (7, 2, 1), (9, 3, 1)]


def stays_of(spans):
    return [Stay(str(i), None, *span) for i, span in enumerate(spans)]


@given(
    st.lists(st.tuples(st.integers(0, PERIOD - 1), st.integers(0, 6), st.integers(0, 1)), max_size=7), st.integers(1, 3)
)
@example(RING, 2)
@example(RING, 3)
@example([(4, 11, 1), (5, 0, 0)], 1)
def test_an_assignment_is_found_exactly_where_one_exists(spans, tracks):
    held = [{tick % PERIOD for tick in range(start, start + length + clearance)} for start, length, clearance in spans]
    clashes = [(i, j) for i, j in combinations(range(len(spans)), 2) if held[i] & held[j]]
    valid = {way for way in product(range(tracks), repeat=len(spans)) if all(way[i] != way[j] for i, j in clashes)}
    found = assign(stays_of(spans), PERIOD, tracks)
    assert found.verdict == ("fixed" if valid else "none")
    assert not valid or found.tracks in valid


def test_the_count_can_fit_where_no_assignment_does():
    assert len(fullest(stays_of(RING), PERIOD)[1]) == 2 and assign(stays_of(RING), PERIOD, 2).verdict == "none"
    assert assign(stays_of([(0, PERIOD, 1)]), PERIOD, 5).verdict == "none"


def test_a_search_that_is_cut_short_claims_nothing():
    assert assign(stays_of(RING), PERIOD, 2, effort=0).verdict == "unknown"
