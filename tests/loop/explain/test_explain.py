import json
from dataclasses import replace

import pytest

import ttapc
from support.commands import ttapc_cli
from support.effort import slow, some
from support.lines import line, train
from support.random_instances import random_instance
from ttapc.model.instance import Costs


def test_a_conflict_names_trains_place_and_numbers(examples):
    (site,) = ttapc.explain(ttapc.read("toy.yaml"), most=2).sites
    assert (site.place, {conflict.services for conflict in site.conflicts}) == (
        "Brook–Dale",
        {("X1", "S4")},
    )
    assert "X1 for 6.5 min and S4 for 10 min" in " ".join(conflict.summary for conflict in site.conflicts)
    assert [repair.cancel for repair in site.repairs] == [
        ("S3 Brook–Dale", "S4 Dale–Brook"),
        ("X1 Aldmoor–Eastport", "X2 Eastport–Aldmoor"),
    ]


def test_several_distinct_conflicts_are_listed(examples):
    conflicts = [
        conflict for site in ttapc.explain(ttapc.read("toy.yaml", None, 0), most=9).sites for conflict in site.conflicts
    ]
    # S3 leaves the single track at :58 and S4 enters at :59, which is just enough.
    assert sorted(conflict.services for conflict in conflicts) == [("S1", "S2"), ("X1", "S4"), ("X2", "S3")]


def test_a_chain_of_runs_and_dwells_is_one_line():
    slow = train("S", "A 0, B 8 9, C 17 18, D 26")
    slow["route"][0]["fixed"] = True
    back = train("T", "D 26, C ~30, B ~34, A 38")
    back["route"][0]["fixed"] = True
    instance = line(slow, back, stations="ABCD", works=[{"between": ["C", "D"], "tracks": 1}])
    (conflict,) = ttapc.explain(instance).sites[0].conflicts
    assert conflict.rules[1:] == ("S takes 26 to 42 min from A to D",)


def test_too_many_trains_for_the_hour(examples):
    (site,) = ttapc.explain(ttapc.read("oss-wijchen.yaml", "oss-wijchen-works.yaml")).sites
    assert (
        "all 8 planned trains would need" in site.conflicts[0].summary
        and "of every 60 min" in site.conflicts[0].summary
    )


@pytest.mark.parametrize("seed", some(range(40)))
@slow
def test_the_first_repairs_are_as_small_as_the_mip_finds(seed):
    instance = random_instance(seed)
    counting = [replace(s, costs=Costs(None if s.costs.cancel is None else 1, 0, 0)) for s in instance.services]
    fewest = ttapc.solve(replace(instance, services=tuple(counting)), strategy="mip")
    explanation = ttapc.explain(instance)
    assert explanation.complete and explanation.feasible == (fewest.status == "optimal")
    if explanation.feasible:
        closed = sum(part.closed for part in fewest.network.parts)
        assert closed + sum(site.repairs[0].parts for site in explanation.sites if site.repairs) == fewest.objective
        assert all(bool(site.conflicts) == bool(site.repairs) for site in explanation.sites)
    else:
        assert explanation.sites[0].conflicts[0].rules


def test_why_a_service_is_cancelled_or_moved_and_what_keeping_it_costs(examples):
    ttapc_cli("run", "toy.yaml")
    ask = "explain", "toy.yaml", "--solution", "out/solution.json", "--service"
    cancelled, moved, kept = (json.loads(ttapc_cli(*ask, name, "--json").stdout) for name in ("S4", "S2", "X1"))
    assert (cancelled["state"], cancelled["price"], cancelled["conflict"]["services"]) == (
        "cancelled",
        398,
        ["X1", "S4"],
    )
    assert (moved["state"], moved["price"]) == ("moved", 10) and "S1" in moved["reasons"][0]
    assert (kept["state"], kept["price"]) == ("unchanged", None)
    assert "Keeping S4 costs 398 more" in ttapc_cli(*ask, "S4").stdout


@pytest.mark.parametrize(
    "command", [["explain"], *(["run", "--strategy", s] for s in ("optimal", "feedback", "maxsat", "mip"))]
)
def test_freight_that_cannot_fit_is_named_with_the_place(examples, command):
    done = ttapc_cli(*command, "culemborg.yaml", "--close", "houten castellum", "Gdm", status=1)
    printed = " ".join(done.stdout.split())
    assert all(words in printed for words in ("GEa", "GEb", "Houten Castellum", "may not be cancelled"))
    assert not (examples / "out").exists()
