"""What `explain` and the reasons say of stations, passengers and slower runs, on made-up lines."""

import pytest

import ttapc
from support.lines import line, train, village

FIXED = {"max_deviation": 0}
CHEAP = {"cancel": 10}


def summaries(instance):
    return [conflict.summary for site in ttapc.explain(instance).sites for conflict in site.conflicts]


def cancelled(instance, **options):
    return {row.service: row.reason for row in ttapc.solve(instance, **options).summary.cancelled}


def moved(instance, **options):
    return {row.service: row.reason for row in ttapc.solve(instance, **options).summary.moved}


def crowd(**more):
    services = (
        train("S", "A 0, B 5 14, C 19"),
        train("T", "C 3, B 8 14, A 19"),
        train("U", "A 7, B 12 13, C 16", costs=CHEAP),
    )
    return line(*services, tracks=4, points={"B": {"name": "Oss", "tracks": 2}}, **more)


def test_a_full_station_names_its_tracks_the_moment_and_the_trains():
    assert summaries(crowd(rules=FIXED)) == [
        "S, T and U cannot all run. Oss has 2 tracks; at :12 these three trains need one: S, T and U. "
        "No shifts of up to 0 min make room."
    ]


@pytest.mark.parametrize(
    ("setting", "place"),
    [
        ({"works": [{"at": "B", "tracks": 1}]}, "B"),
        ({"works": [{"between": ["A", "C"], "extra_run": 1}]}, "A–C"),
    ],
)
def test_conflicts_that_shifts_mend_still_have_their_place(setting, place):
    (site,) = ttapc.explain(village(**setting)).sites
    assert (site.place, site.conflicts, site.repairs) == (place, (), ())


def test_a_train_is_cancelled_or_moved_for_want_of_a_track():
    assert cancelled(crowd(rules=FIXED)) == {"U": "At its planned times it would find no free track at Oss."}
    assert set(moved(crowd()).values()) == {"at its planned times it would find no free track at Oss"}


def test_trains_that_only_crowd_a_station_in_the_plan_are_said_to():
    # Neither can keep the gap alone, so both go, and either would now find a free track.
    services = train("S", "A 0, B 5 9, C 14", costs={"cancel": 0}), train("T", "C 0, B 6 9, A 14")
    instance = line(
        *services,
        points={"B": {"tracks": 1}},
        rules=FIXED,
        require=[{"between": ["A", "C"], "trains": 0, "max_gap": 30}],
    )
    assert cancelled(instance)["S"] == "In the plan it is one of 2 trains at once at B, which has 1 track."


@pytest.mark.parametrize(
    ("work", "reason"),
    [
        ({"at": "B", "tracks": 0}, "B is closed."),
        ({"at": "C", "stop": False}, "Trains may not start or end at C."),
        (
            {"between": ["A", "B"], "extra_run": 11},
            "The works slow it by 11 min on A–B, which the allowed shifts cannot make up.",
        ),
    ],
)
def test_works_that_leave_a_train_no_way(work, reason):
    assert cancelled(line(train("S", "A 0, B 5 6, C 11"), works=[work])) == {"S": reason}


def test_a_closure_says_why_the_train_does_not_turn_nearer():
    works = [{"between": ["C", "D"], "tracks": 0}, {"at": "C", "stop": False}]
    points = {name: {"turning": True} for name in "BC"}
    instance = line(train("S", "A 0, B 5 6, C 11 12, D 17"), stations="ABCD", points=points, works=works)
    assert cancelled(instance) == {"S": "C–D is closed. It may not turn at C."}


def test_a_slowed_train_says_where_and_how_much():
    works = [{"between": ["A", "B"], "extra_run": 2}]
    assert moved(line(train("S", "A 0, B 5 6, C 11"), works=works)) == {"S": "the works slow it by 2 min on A–B"}
    assert moved(line(train("R", "A 0, B 5 6, A 11"), works=works)) == {"R": "the works slow it by 4 min on A–B"}
    assert summaries(line(train("S", "A 0, B 5"), works=works, rules=FIXED)) == [
        "S cannot run: the works slow it by 2 min on A–B. No shifts of up to 0 min make room."
    ]


def test_an_extra_stop_says_what_it_is_for():
    assert moved(village(costs={"passenger": {"cut_off": 300}}), drop=["S1"]) == {
        "X1": "it makes an extra stop at B to keep A–B and B–C served"
    }
    instance = village(require=[{"between": ["A", "B"], "trains": 2}])
    answer = ttapc.explain_service(instance, ttapc.solve(instance).solution, "X2")
    assert answer.reasons[0] == "It moves because it makes an extra stop at B to be a required train from B to A."
    assert answer.keeping == "infeasible"


@pytest.mark.parametrize(
    ("trains", "works", "cause"),
    [
        (3, [], "only 2 in the plan could"),
        (1, [{"at": "B", "stop": False}], "no train may stop at B"),
        (1, [{"at": "C", "tracks": 0}], "C is closed"),
    ],
)
def test_a_requirement_that_cannot_be_met(trains, works, cause):
    conflict = ttapc.solve(village(require=[{"between": ["A", "B"], "trains": trains}], works=works)).conflict
    assert conflict.summary.startswith(f"{trains} train") and conflict.summary.endswith(f"call at both, but {cause}.")


@pytest.mark.parametrize(("single", "reason"), [("BC", "to wait for T"), ("CD", "to fit in with T on C–D")])
def test_a_train_waits_only_for_one_that_it_meets_there(single, reason):
    express = train("X", "A 0, B ~5, C ~10, D 15")
    express["route"][0]["fixed"] = True
    other = train("T", "C 1, B 7" if single == "BC" else "D 6, C 12", costs={"early": 99, "late": 99})
    works, rules = [{"between": list(single), "tracks": 1}], {"run_extension": 0}
    instance = line(express, other, stations="ABCD", points={"B": {"extra_stop": True}}, works=works, rules=rules)
    assert ttapc.solve(instance).summary.extra_stops == [("X", 1, "B", 30, reason, False)]


def test_a_train_moves_to_close_a_gap():
    reasons = moved(village(require=[{"between": ["A", "C"], "max_gap": 38}]))
    assert sorted(reasons.values()) == [
        f"trains from {way} must leave at most 38 min apart" for way in ("A to C", "C to A")
    ]
