"""Station tracks, passengers and the further works, on made-up lines. The values are worked out from the rules."""

import pytest

from support.lines import kinds, line, retimed, train, village
from ttapc.model.checker import check, plan_conflicts
from ttapc.model.timetable import Turnaround, cost

GONE = None, None, None, None


def texts(violations):
    return [violation.text for violation in violations]


@pytest.mark.parametrize(
    ("first", "second", "station", "broken"),
    [
        ("A 0, B 5 8, C 13", "C 4, B 9 10, A 15", {}, False),
        ("A 0, B 5 8, C 13", "C 4, B 8.9 10, A 15", {}, True),
        ("A 0, B 5 8, C 13", "C 4, B 8 10, A 15", {"clearance": 0}, False),
        ("A 0, B 5 8, C 13", "C 4, B 9.9 10, A 15", {"clearance": 2}, True),
        ("A 0, B 5 8, C 13", "C 2, B ~6, A 10", {}, True),
        ("A 0, B 5 8, C 13", "C 2, B ~6, A 10", {"tracks": 2}, False),
        ("A 53, B 58 61, C 66", "C 57, B ~61.9, A 66", {}, True),
        ("A 53, B 58 61, C 66", "C 57, B ~62, A 66", {}, False),
        ("A 0, B 5", "C 2, B ~5.9, A 10", {}, True),
        ("A 0, B 5", "C 2, B ~6, A 10", {}, False),
        ("B 5, A 10", "A 1, B ~5.9, C 10", {}, True),
    ],
)
def test_a_track_is_held_until_the_clearance_after_the_departure(first, second, station, broken):
    instance = line(train("S", first), train("T", second), points={"B": {"tracks": 1} | station})
    assert kinds(plan_conflicts(instance)) == ["station tracks"] * broken


@pytest.mark.parametrize(("passing", "broken"), [(9, False), (9.1, True), (20.9, True), (21, False)])
def test_a_turning_train_holds_its_track_throughout(passing, broken):
    services = train("S", "A 0, B 10", stock="x"), train("T", "B 20, A 30", stock="x")
    instance = line(*services, train("G", f"C 5, B ~{passing}, A 35"), tracks=4, points={"B": {"tracks": 1}})
    assert kinds(plan_conflicts(instance)) == ["station tracks"] * broken


@pytest.mark.parametrize(("tracks", "found"), [(1, ["station tracks"]), (2, [])])
def test_a_stay_that_outlasts_the_period_counts_again(tracks, found):
    # 2 min is too short to turn, so the train stands for 62.
    services = train("S", "A 0, B 10", stock="x"), train("T", "B 12, A 22", stock="x")
    assert kinds(plan_conflicts(line(*services, points={"B": {"tracks": tracks, "max_turn": 70}}))) == found


def test_a_crowd_is_named_once_at_its_largest():
    services = train("S", "A 0, B 5 9, C 14"), train("T", "C 0, B 6 9, A 14"), train("G", "A 3, B ~8, C 10")
    instance = line(*services, tracks=4, points={"B": {"tracks": 3}}, works=[{"at": "B", "tracks": 1}])
    assert texts(plan_conflicts(instance)) == ["B has 1 track; at :08 these 3 trains need one: S, T and G"]


def test_works_never_add_a_track():
    assert kinds(plan_conflicts(village(points={"B": {"tracks": 1}}, works=[{"at": "B", "tracks": 5}]))) == [
        "station tracks"
    ]


def test_a_turnaround_that_names_no_end_is_reported_and_holds_no_track():
    instance = village(points={"B": {"tracks": 2}})
    assert kinds(check(instance, retimed(instance, (Turnaround("B", "S1", 1, "X1", 1),)))) == ["turnaround"]


def test_no_train_enters_a_closed_station():
    instance = line(train("X", "A 0, B ~4, C 8"), works=[{"at": "B", "tracks": 0}])
    assert texts(plan_conflicts(instance)) == ["X enters B, which is closed"]
    assert not check(instance, retimed(instance, X=GONE))


@pytest.mark.parametrize(
    ("times", "found"),
    [
        ((0, 5, 7, 12), []),
        ((0, 5, 5, 10), []),
        ((0, 5, None, None), ["S ends at B, where no train may stop"]),
        ((None, None, 7, 12), ["S starts at B, where no train may stop"]),
    ],
)
def test_without_stops_the_dwell_may_go_and_no_piece_ends(times, found):
    instance = line(train("S", "A 0, B 5 7, C 12"), points={"B": {"turning": True}}, works=[{"at": "B", "stop": False}])
    assert texts(check(instance, retimed(instance, S=times))) == found


@pytest.mark.parametrize(
    ("work", "least"),
    [({"speed": 70}, 8.6), ({"speed": 200}, 6), ({"extra_run": 1.5}, 7.5), ({"speed": 70, "extra_run": 1}, 9.6)],
)
def test_slower_runs_move_both_ends_of_the_window(work, least):
    # 10 km at 70 km/h take 8.57 min. The run may be 2 min longer than its least.
    sections = [{"between": ["A", "B"], "km": 10}]
    instance = line(
        train("S", "B 0, A 6"),
        stations="AB",
        sections=sections,
        works=[{"between": ["A", "B"]} | work],
        rules={"max_deviation": 9},
    )
    found = [kinds(check(instance, retimed(instance, S=(0, least + more)))) for more in (-0.1, 0, 2, 2.1)]
    assert found == [["run"], [], [], ["run"]]


def test_extra_running_time_is_shared_out_from_the_first_point_named():
    # Of 10 ticks, the sections from D get 10//3 = 3, 20//3 - 3 = 3 and 10 - 6 = 4.
    instance = line(
        train("S", "A 0, B ~5, C ~10, D 15"), stations="ABCD", works=[{"between": ["D", "A"], "extra_run": 1}]
    )
    assert texts(plan_conflicts(instance)) == [
        "S takes 5 min for A–B; allowed under the works is 5.4 to 7.4 min",
        "S takes 5 min for B–C; allowed under the works is 5.3 to 7.3 min",
        "S takes 5 min for C–D; allowed under the works is 5.3 to 7.3 min",
    ]


def test_a_requirement_holds_each_way_and_an_extra_stop_meets_it():
    instance = village(require=[{"between": ["A", "B"], "trains": 2}])
    assert texts(plan_conflicts(instance)) == [
        "passengers have 1 train from A to B; the requirement is 2",
        "passengers have 1 train from B to A; the requirement is 2",
    ]
    assert not check(instance, retimed(instance, X1=(20, 24, 26, 30), X2=(40, 44, 46, 50)))


@pytest.mark.parametrize(("limit", "broken"), [(40, 0), (39.9, 2)])
def test_the_gap_runs_over_the_end_of_the_period_and_is_a_rule_even_with_a_cost(limit, broken):
    instance = village(require=[{"between": ["A", "C"], "max_gap": limit, "cost": 5}])
    assert [violation.kind for violation in plan_conflicts(instance)] == ["gap"] * broken
    assert texts(check(instance, retimed(instance, X1=GONE, S2=GONE, X2=GONE))) == [
        f"trains from A to C leave up to 60 min apart; the limit is {limit} min"
    ]


def test_a_train_serves_a_pair_only_if_every_part_between_them_runs():
    points = {name: {"turning": True} for name in "BC"}
    services = train("S", "A 0, B 5 6, C 11 12, D 17"), train("T", "D 0, C 5 6, B 11 12, A 17")
    instance = line(*services, stations="ABCD", points=points, require=[{"between": ["A", "D"]}])
    assert not plan_conflicts(instance)
    assert kinds(check(instance, retimed(instance, S=(0, 5, None, None, 12, 17)))) == ["require"]


def test_prices_of_minutes_hops_and_required_trains():
    costs = {"passenger": {"cancel": 7, "cancel_per_minute": 10, "cut_off": 300}}
    instance = village(costs=costs, require=[{"between": ["A", "C"], "trains": 2, "cost": 50}])
    # S1 runs for 10 min without its dwell. A to B and B to C lose their train, and A to C one of two.
    assert cost(instance, retimed(instance, S1=GONE)) == (107 + 600 + 50, 0)
    assert cost(instance, retimed(instance, S1=GONE, X1=(20, 24, 26, 30))) == (107 + 50, 4)


def test_a_standing_train_does_not_call_where_stops_are_forbidden():
    instance = village(costs={"passenger": {"cut_off": 300}}, works=[{"at": "B", "stop": False}])
    assert cost(instance, retimed(instance)) == (4 * 300, 0)


@pytest.mark.parametrize(("allowed", "found"), [(False, ["parts"]), (True, [])])
def test_a_train_may_end_where_it_passes_only_with_turn_at_passes(allowed, found):
    instance = village(points={"B": {"turning": True}}, rules={"turn_at_passes": allowed})
    assert kinds(check(instance, retimed(instance, X1=(20, 24, None, None)))) == found
