"""The tuned numbers, from the command line and from a study, and the search log."""

import csv
import re
from dataclasses import fields
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from ttapc.loop.tuning import tuned

CORRIDOR = "run", "oss-wijchen.yaml", "--works", "oss-wijchen-works.yaml", "--no-report", "--no-levers"


def test_each_number_can_be_stated_and_is_used():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(__file__).parents[2].glob("loop/**/*.py"))
    for field in fields(ttapc.Tuning):
        assert tuned([f"{field.name}={str(field.default).strip('()')}"]) == ttapc.Tuning()
        assert re.search(rf"tuning\.{field.name}\b", source), field.name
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
    assert {"first timetable", "portfolio", "windows", "levels"} <= set(re.findall(r"\)  ([a-z ]+): starts", log))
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
