import random
from itertools import permutations

import pytest

from support.lines import faults, line, line_document, train
from support.random_instances import instance_of, random_instance
from ttapc.model.adjustment import Adjustment, as_adjustment, as_timetable, holds
from ttapc.model.checker import check
from ttapc.model.derive import derive
from ttapc.model.matching import cheapest_match, match
from ttapc.model.names import find_point
from ttapc.model.works import around_works, work_path


@pytest.mark.parametrize("seed", range(40))
def test_the_rules_between_trains_break_exactly_where_the_checker_says(seed):
    instance, rng = random_instance(seed), random.Random(seed)
    network = derive(instance)
    for _ in range(20):
        # Whole services move as one, so that no train runs backwards.
        moves = [rng.randint(-1, 1) * rng.randint(0, instance.rules.max_deviation) for _ in instance.services]
        rigid = [all(network.events[e].reach for e in network.service_events(s)) for s in range(len(moves))]
        cancelled = frozenset(part for part in range(len(network.parts)) if rng.random() < 0.2)
        shifts = {
            e: moves[event.service]
            for e, event in enumerate(network.events)
            if moves[event.service] and rigid[event.service] and event.part not in cancelled
        }
        timetable = as_timetable(network, Adjustment(cancelled, shifts))
        broken = [
            rule for rule in network.rules if cancelled.isdisjoint(rule.parts) and not holds(rule.options, shifts)
        ]
        seen = [v for v in check(instance, timetable) if v.kind in ("headway", "single track", "activity")]
        assert len(broken) == len(seen)
        assert as_adjustment(network, timetable) == Adjustment(cancelled, shifts)


@pytest.mark.parametrize("seed", range(30))
def test_matchings_are_largest_and_cheapest(seed):
    rng = random.Random(seed)
    prices = [{right: rng.randrange(9) for right in range(5) if rng.random() < 0.6} for _ in range(5)]
    pairings = [[row.get(right) for row, right in zip(prices, order, strict=True)] for order in permutations(range(5))]
    assert len(match([list(row) for row in prices])) == max(5 - pairing.count(None) for pairing in pairings)
    found = cheapest_match(prices)
    expected = min((sum(pairing) for pairing in pairings if None not in pairing), default=None)
    assert (found and sum(prices[left][right] for left, right in found.items())) == expected


def test_a_tie_between_paths_needs_a_via():
    ring = line_document(train("S", "A 0, B 5"), stations="ABCDA")
    ring["points"].pop()
    (fault,) = faults(instance_of, ring | {"works": [{"between": ["A", "C"], "tracks": 0}]})
    assert "equally few sections" in fault.cause and "via" in fault.hint
    instance = instance_of(ring | {"works": [{"between": ["A", "C"], "tracks": 0, "via": ["D"]}]})
    assert work_path(instance, instance.works[0]) == ["A", "D", "C"]


def test_a_region_counts_sections_from_the_works():
    instance = line(stations="ABCDEF", works=[{"between": ["C", "D"], "tracks": 1}])
    assert [sorted(around_works(instance, n)) for n in (0, 1)] == [["C", "D"], ["B", "C", "D", "E"]]


def test_points_are_found_by_name_in_any_case_and_typos_get_a_suggestion():
    instance = line(points={"A": {"name": "Zürich HB"}, "B": {"name": "Olten"}, "C": {"name": "olten"}})
    assert {find_point(instance, word) for word in ("a", "ZÜRICH hb", "zurich HB", "Zu\u0308rich HB")} == {"A"}
    assert faults(find_point, instance, "Zurch HB")[0].hint == "did you mean 'Zürich HB'?"
    assert faults(find_point, instance, "Olten")[0].cause == "'Olten' fits the points B and C"
