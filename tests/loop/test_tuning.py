"""The tuned numbers, from the command line and from a study, and the search log."""

import csv
import re
import sys
from dataclasses import fields, replace
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from support.counted_days import shuttle_document
from support.effort import BY_CORES, BY_SWEEP, by_portfolio, slow
from support.journeys import with_random_demand
from support.lines import line, train
from support.random_instances import instance_of, random_instance
from ttapc.loop.tuning import DEFAULTS, tuned
from ttapc.model.instance import Shuttle

CORRIDOR = "run", "oss-wijchen.yaml", "--works", "oss-wijchen-works.yaml", "--no-report", "--no-levers"


def searches():
    """Small problems, each tuned to take a way that otherwise only a hard one takes."""
    corridor = ttapc.read("oss-wijchen.yaml", "oss-wijchen-works.yaml")
    yield corridor, replace(by_portfolio(), window_effort=30, longest_count=1, failures=2)
    yield random_instance(3978), BY_CORES
    routes = [f"A {start}, B {start + 5} {start + 9}, C {start + 14}" for start in range(0, 15, 3)]
    trains = [train(f"S{n}", route, costs={"cancel": 1000 if n else 5}) for n, route in enumerate(routes)]
    yield line(*trains, works=[{"at": "B", "tracks": 1}], rules={"max_deviation": 10}), by_portfolio(0)
    yield ttapc.read("commuter.yaml", "commuter-works.yaml"), BY_SWEEP
    firm = (train(name, route, costs={"cancel": None}) for name, route in (("T", "A 0, B 5"), ("U", "B 4, A 9")))
    yield line(*firm, tracks=1, day=True), ttapc.Tuning(turn=2)
    yield with_random_demand(corridor, 0), ttapc.Tuning(fruitless_rounds=2)
    counted = ttapc.unroll(ttapc.read("toy.yaml"), "06:00", "10:00", count_sets=True)
    yield replace(counted, works=ttapc.read("toy.yaml").works), ttapc.Tuning(set_gain=0.5)
    yield replace(counted, replacement=(Shuttle(("A", "B"), 300),)), ttapc.Tuning(rough_gap=0.5)
    yield with_random_demand(instance_of(shuttle_document(2)), 0), ttapc.Tuning(fruitless_rounds=1)
    for seed in range(5, 30):
        yield random_instance(seed, detailed=True), replace(by_portfolio(0), neighbourhood_effort=1)


@slow
def test_each_number_is_read_by_a_search(examples, monkeypatch):
    unread = {field.name for field in fields(ttapc.Tuning)}

    def noting(tuning, name):
        """Neither a copy, which reads them all, nor a look at the defaults counts."""
        if name in unread and tuning is not DEFAULTS and sys._getframe(1).f_globals["__name__"].startswith("ttapc."):
            unread.remove(name)
        return object.__getattribute__(tuning, name)

    monkeypatch.setattr(ttapc.Tuning, "__getattribute__", noting)
    for instance, tuning in searches():
        if unread:
            ttapc.solve(instance, tuning=tuning, threads=1)
    assert not unread


@pytest.mark.parametrize("field", fields(ttapc.Tuning), ids=lambda field: field.name)
def test_each_number_takes_its_default_and_refuses_nonsense(field):
    assert tuned([f"{field.name}={str(field.default).strip('()')}"]) == ttapc.Tuning()
    for text in "-1", "nan", "inf", "1e99", "9" * 400, "", "many", "2,-1":
        with pytest.raises(ttapc.InputError, match=f"{field.name} must be"):
            tuned([f"{field.name}={text}"])


def test_a_list_and_a_zero_can_be_stated():
    assert tuned(["windows=4", "overlap=0"]) == ttapc.Tuning(windows=(4,), overlap=0)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("trun=3", "unknown tuned number 'trun'.*turn"),
        ("turn=0", "turn must be a whole number above 0, not '0'"),
        ("turn=1.5", "whole number"),
        ("round", "round must be a number above 0"),
        ("round=nan", "above 0"),
        ("round=1,2", "above 0"),
        ("stride=1", "and below 1"),
        ("budget_factor=1", "above 1"),
    ],
)
def test_a_number_that_would_stall_the_search_is_refused(change, said):
    with pytest.raises(ttapc.InputError, match=re.compile(said, re.S)):
        tuned([change])


def test_the_log_names_each_technique_and_its_gains_also_in_a_child(examples):
    assert "cluster" not in ttapc_cli(*CORRIDOR).stderr
    early = "--tune", "portfolio_after=0", "--tune", "turn=2", "--tune", "overlap=0", "--tune", "round=20"
    log = ttapc_cli(*CORRIDOR, *early, "--threads", 2, "--log").stderr
    assert {"first timetable", "portfolio", "windows", "lower bound"} <= set(re.findall(r"\)  ([a-z ]+): starts", log))
    costs = [float(cost) for cost in re.findall(r"cost ([\d.]+)", log)]
    assert costs == sorted(costs, reverse=True) and re.search(r"bound [\d.]+ \(\+", log)


def test_a_study_varies_them(examples):
    case = "{instance: oss-wijchen.yaml, works: oss-wijchen-works.yaml}"
    Path("s.yaml").write_text(f"instances: [{case}]\ngrid: {{tuning: [default, cuts_per_proposal=1 ties=0]}}\n")
    assert "cuts_per_proposal=1 ties=0" in ttapc_cli("study", "s.yaml", "--out", "s").stdout
    rows = {row["tuning"]: row for row in csv.DictReader(Path("s/results.csv").read_text("utf-8-sig").splitlines())}
    usual, other = rows[""], rows["cuts_per_proposal=1 ties=0"]
    assert usual["objective"] == other["objective"] and usual["lp_solves"] != other["lp_solves"]
    assert "2 are done already" in ttapc_cli("study", "s.yaml", "--out", "s").stdout
