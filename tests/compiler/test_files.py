"""`compile` and `decode`, with real solvers in between."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from pysat.formula import CNF, WCNF

import ttapc
from support.commands import real, ttapc_cli
from support.lines import faults
from ttapc.research.decoding import decode


def answer(*command):
    Path("answer").write_text(subprocess.run(command, capture_output=True, text=True).stdout)
    return "answer"


@pytest.mark.parametrize("format", ["cnf", "gcnf", "wcnf", "wcnf2022"])
def test_the_header_and_the_map_account_for_every_clause(examples, format):
    done = ttapc.compile(ttapc.read("toy.yaml"), "out", format)
    lines, legend = done.formula.read_text().splitlines(), json.loads(done.map.read_text())
    if format != "wcnf2022":
        assert lines.pop(0).split()[:4] == ["p", format, str(done.variables), str(len(lines))]
    position = legend["structure_clauses"] + 1
    for constraint in legend["constraints"]:
        assert constraint["first_clause"] == position and constraint["text"] and constraint["services"]
        own, position = lines[position - 1 :][: constraint["clauses"]], position + constraint["clauses"]
        assert format != "gcnf" or {line.split()[0] for line in own} == {f"{{{constraint['group']}}}"}
    assert position - 1 == legend["hard_clauses"] <= legend["clauses"] == len(lines)


def test_no_clause_is_in_two_groups(examples):
    owners = {}
    for line in ttapc.compile(ttapc.read("toy.yaml"), "out", "gcnf").formula.read_text().splitlines()[1:]:
        group, *literals = line.split()
        assert owners.setdefault(frozenset(literals), group) == group
    assert len(set(owners.values())) > 1


def test_both_weighted_formats_are_one_formula(examples):
    old, new = (WCNF(from_file=ttapc.compile(ttapc.read("toy.yaml"), "out", f).formula) for f in ("wcnf", "wcnf2022"))
    assert (old.hard, old.soft, old.wght) == (new.hard, new.soft, new.wght)


@pytest.mark.parametrize("encoding", ["shift", "clock"])
@pytest.mark.parametrize("solver", ["cadical", "minisat"])
def test_a_model_decodes_to_a_checked_timetable(examples, solver, encoding):
    ttapc_cli("compile", "toy.yaml", "--works", "toy-works.yaml", "--encoding", encoding)
    result = ["result"] * (solver == "minisat")
    printed = answer(real(solver).path, "out/formula.cnf", *result)
    ttapc_cli("decode", "out/formula.cnf.map.json", *result or [printed])
    assert "Valid" in ttapc_cli("check", "toy.yaml", "out/solution.json", "--works", "toy-works.yaml").stdout


@pytest.mark.parametrize("solver", ["clasp", "rc2", "rc2 with bits"])
def test_a_maxsat_answer_decodes_to_the_optimum(examples, solver):
    done = ttapc.compile(ttapc.read("toy.yaml"), "out", "wcnf")
    rc2 = [sys.executable, "-m", "pysat.examples.rc2", "-vv", *["--vnew"] * ("bits" in solver)]
    solution = decode(done.map, answer(*[real("clasp").path] if solver == "clasp" else rc2, done.formula)).solution
    assert (solution.status, solution.objective) == ("optimal", 212)


@pytest.mark.parametrize("format", ["wcnf", "wcnf2022"])
def test_stations_and_prices_survive_compile_and_decode(examples, format):
    instance = ttapc.read(
        "toy.yaml", single_track=[("B", "D")], station_tracks=[("B", 1)], no_stop=["C"], detailed=True
    )
    done = ttapc.compile(instance, "out", format)
    legend = json.loads(done.map.read_text())
    assert legend["prices"] and {"station tracks", "hop"} <= {
        constraint["kind"] for constraint in legend["constraints"]
    }
    solution = decode(done.map, answer(sys.executable, "-m", "pysat.examples.rc2", "-vv", done.formula)).solution
    assert (solution.status, solution.objective) == ("optimal", ttapc.solve(instance).objective)


def test_a_core_names_the_full_station(examples):
    ttapc_cli("compile", "toy.yaml", "--station-tracks", "B", 1, "--max-deviation", 0)
    printed = answer(real("picomus").path, "out/formula.cnf")
    found = json.loads(ttapc_cli("decode", "out/formula.cnf.map.json", printed, "--json").stdout)["constraints"]
    assert any(c["kind"] == "station tracks" and "Brook has 1 track" in c["text"] for c in found)


@pytest.mark.parametrize("solver", ["picomus", "muser2"])
def test_a_core_decodes_to_constraints(examples, solver):
    format, flags = ("gcnf", ["-comp", "-ichk", "-grp"]) if solver == "muser2" else ("cnf", [])
    ttapc_cli("compile", "toy.yaml", "--format", format)
    printed = answer(real(solver).path, *flags, f"out/formula.{format}")
    found = json.loads(ttapc_cli("decode", f"out/formula.{format}.map.json", printed, "--json").stdout)["constraints"]
    assert {"single track", "runs"} <= {constraint["kind"] for constraint in found}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("s UNKNOWN\nv 1 2 0\n", "no verdict"),
        ("s SATISFIABLE\nv -1 -2 0\n", "not a valid timetable"),
        ("s SATISFIABLE\nv 1 -1 0\n", "both values"),
        ("s SATISFIABLE\nv 1 x 0\n", "something else"),
        ("s SATISFIABLE\n", "no model"),
        ("s UNSATISFIABLE\nv 99999999 0\n", "names clause 99999999"),
        ("Segmentation fault\n", "no verdict"),
    ],
)
def test_an_answer_that_is_no_answer_is_refused(examples, text, cause):
    Path("toy.yaml").write_text(Path("toy.yaml").read_text().replace("{cancel: 300}", "{cancel: null}"))
    done = ttapc.compile(ttapc.read("toy.yaml"), "out")
    assert CNF(from_file=done.formula).nv == done.variables
    Path("answer").write_text(text)
    assert cause in faults(decode, done.map, "answer")[0].cause


def test_a_region_leaves_the_outside_without_variables(examples):
    legend = json.loads(ttapc.compile(ttapc.read("toy.yaml"), "out", region=0).map.read_text())
    assert {event["at"] for event in legend["events"] if event["high"]} == {"B", "C", "D"}
