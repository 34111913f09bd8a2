"""Sentences that must say exactly this, on made-up lines."""

import ttapc
from support.commands import ttapc_cli
from support.lines import line, train, village
from ttapc.model.words.touched import describe_touched
from ttapc.model.works import swapped


def single(*ends):
    return {"between": list(ends), "tracks": 1}


def test_a_conflict_says_that_the_question_holds_a_train():
    instance = line(
        *(train(*own, stock="s") for own in (("S", "A 0, B 10"), ("T", "B 4, A 14"))),
        works=[single(*"AB")],
        rules={"max_turn": 59, "min_turn": 0},
    )
    conflict = ttapc.explain_service(instance, ttapc.solve(instance).solution, "S").conflict
    assert conflict.summary.startswith("With S at its planned times, S and T cannot both run over single track A–B.")
    assert conflict.summary.endswith("No other shifts of up to 5 min make room. S is to be kept.")
    assert (
        "S A–B brings a set to B, and only T B–A can take it away: unless T runs, that set is left without a train"
        in (conflict.rules)
    )


def test_a_pushed_train_is_told_from_the_works_on():
    services = train("S", "A 0, B 5 6, C 11"), train("U", "B 9, C 14 15, D 20"), train("V", "C 18, D 23")
    services[0]["route"][0]["fixed"] = True
    instance = line(
        *services,
        stations="ABCD",
        works=[{"between": ["A", "B"], "extra_run": 2}],
        costs={"passenger": {"cancel": 1000, "early": 99}},
    )
    assert {row.service: row.reason for row in ttapc.solve(instance).summary.moved}["V"] == (
        "the works slow S by 2 min on A–B; so S is 2 min later at B, and that makes U 2 min later at C; "
        "and U (:15–:20) and V (:18–:23) must keep their order on C–D and stay 3 min apart"
    )
    answer = ttapc.explain_service(instance, ttapc.solve(instance).solution, "S")
    assert answer.reasons == ("It moves because the works slow it by 2 min on A–B.",)


def test_a_train_that_loses_its_set_names_the_one_that_brought_it():
    instance = line(train("S", "A 0, B 5", stock="s"), train("T", "B 20, A 25", stock="s"))
    assert [row.reason for row in ttapc.solve(instance, drop=["S"]).summary.cancelled] == [
        "The planner dropped it.",
        "It would have no set at B, since S A–B is cancelled.",
    ]


def behind_a_speed_limit(**costs):
    services = train("S", "A 0, B 5 6, C 11"), train("G", "B 9, C 14", kind="freight", costs=costs)
    for service in services:
        service["route"][0]["fixed"] = True
    return line(*services, works=[{"between": ["A", "B"], "extra_run": 2}])


def test_freight_behind_a_slowed_train_is_said_to_be_behind_it():
    (site,) = ttapc.explain(behind_a_speed_limit()).sites
    assert "G, planned behind S, would come too close to it on B–C. The works slow S by 2 min on A–B." in (
        site.conflicts[0].summary
    )
    assert ttapc.solve(behind_a_speed_limit()).summary.cancelled[0].reason == (
        "The works slow it by 2 min on A–B. Leaving as near to plan as it can, it would come too close to G on B–C."
    )


def test_one_place_is_one_site_whichever_way_its_trains_run():
    freight = train("G", "A 0, B 5", kind="freight"), train("H", "B 20, A 25", kind="freight")
    (site,) = ttapc.explain(line(*freight, works=[{"between": ["A", "B"], "tracks": 0}])).sites
    assert [conflict.services for conflict in site.conflicts] == [("G",), ("H",)]
    pairs = (train(f"{name}{t}", f"{a} {t}, {b} {t + 20}") for t in (0, 30) for name, a, b in ("SAB", "TBA"))
    (site,) = ttapc.explain(line(*pairs, works=[single(*"AB")], rules={"max_deviation": 0})).sites
    assert len(site.conflicts) == 2 and [repair.parts for repair in site.repairs] == [2, 2, 2]


def test_a_closure_names_its_path_and_the_series_that_share_only_a_piece():
    services = (
        train("S", "A 0, B 5 6, C 11 12, D 17", series="100"),
        train("T", "D 30, C 35", series="200"),
        train("G", "A 40, B 45", kind="freight"),
    )
    instance = line(*services, stations="ABCD", works=[{"between": ["A", "D"], "tracks": 0}, {"at": "B", "tracks": 1}])
    closure = (
        "A–D runs via B and C. All of it is used by series 100. C–D is also used by series 200. "
        "A–B is also used by freight G."
    )
    assert describe_touched(instance) == [closure, "B is used by series 100, and by freight G."]
    assert describe_touched(instance, only_notable=True) == [closure]


def test_an_express_needs_a_bus_only_where_no_train_is_left():
    services = train("X", "A 0, B ~4, C ~8, D 12"), train("S", "A 20, B 25 26, C 31 32, D 37")
    points = {name: {"turning": True} for name in "BC"}
    summary = ttapc.solve(
        line(*services, stations="ABCD", points=points, works=[{"between": ["B", "C"], "tracks": 0}])
    ).summary
    assert (sorted(summary.passengers.lost), summary.buses) == (["A to D", "B to C"], ["B to C"])


def test_before_is_the_plan_with_the_trains_that_the_works_take_out():
    summary = ttapc.solve(swapped(village(), ["S1", "S2"])).summary
    assert ("A–C", "2 → 1") in [row[:2] for row in summary.passengers.stretches]
    assert (summary.unserved, summary.buses) == (["B"], ["A–C calling at B"])
    assert (summary.stations.at("B").planned_peak, summary.stations.at("B").peak) == (2, 1)


def test_check_says_what_a_closure_touches_within_80_columns(examples):
    lines = ttapc_cli(
        "check", "toy.yaml", "--close", "A", "B", "--single-track", "B", "E", status=1
    ).stdout.splitlines()
    assert lines[0].startswith("Aldmoor–Brook is one section. It is used by series") and max(map(len, lines)) <= 80
