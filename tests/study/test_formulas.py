"""Studies of formulas, enumeration, and the made-up family."""

import csv
import json
from dataclasses import replace
from pathlib import Path

import pytest

import ttapc
from support.commands import program, ttapc_cli
from ttapc.instances import suite
from ttapc.report.documents.study import Tables
from ttapc.study import formulas
from ttapc.study.plan import read_study
from ttapc.study.results import COLUMNS

CNF = "p cnf 2 5\n1 0\n-1 0\n-1 2 0\n-2 0\n1 2 0\n"


def run(status=0, **keys):
    Path("f.cnf").write_text(CNF)
    Path("s.yaml").write_text(json.dumps({"instances": [{"formula": "*.cnf"}]} | keys))
    ttapc_cli("study", "s.yaml", "--jobs", 2, status=status)
    return list(csv.DictReader(Path("out/s/results.csv").read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize(
    ("keys", "status", "count", "size"),
    [
        ({"mode": "all"}, "mus", "4", "2.75"),
        ({"mode": "smallest"}, "mus", "1", "2"),
        ({"mode": "mcs", "count": 3}, "mcs", "3", "2"),
    ],
)
def test_modes(examples, keys, status, count, size):
    (row,) = run(**keys)
    assert (row["status"], row["verified"], row["mus_count"], row["mus_size"]) == (status, "yes", count, size)
    assert ("Sets against time" in Path("out/s/study.html").read_text()) == (keys["mode"] != "smallest")


def test_a_satisfiable_formula_is_not_scored_and_a_liar_is_wrong(examples):
    Path("sat.cnf").write_text("p cnf 1 1\n1 0\n")
    liar = {"name": "liar", "kind": "mus", "input": "cnf"}
    liar["command"] = [program(examples, "echo 's UNSATISFIABLE'; echo 'v 1 0'; exit 20"), "{input}"]
    rows = run(4, mode="mus", solvers=[liar], grid={"backend": ["embedded", "liar"]})
    assert {(row["instance"], row["backend"]): row["status"] for row in rows} == {
        ("f.cnf", "embedded"): "mus",
        ("sat.cnf", "embedded"): "satisfiable",
        ("f.cnf", "liar"): "wrong",
        ("sat.cnf", "liar"): "wrong",
    }


def test_faults_of_a_study_of_formulas(examples):
    Path("s.yaml").write_text("count: 2\ninstances:\n  - {formula: none.cnf}\n  - {works: toy-works.yaml}\n")
    with pytest.raises(ttapc.InputError) as error:
        read_study(Path("s.yaml"))
    assert [fault.line for fault in error.value.faults] == [1, 3, 3, 4]


def rows(seconds, **keys):
    blank = dict.fromkeys(COLUMNS, "") | {"mode": "mus", "instance": "f.cnf", "status": "mus", "time_limit": "9"}
    return [
        blank | {"backend": backend, "repeat": str(repeat), "wall_seconds": str(own)} | keys
        for backend, times in seconds.items()
        for repeat, own in enumerate(times, 1)
    ]


def test_the_page_says_which_differences_are_noise():
    page = Tables(rows({"a": [1, 1.3], "b": [1.2, 1.4], "c": [3, 3.1]})).page("")
    assert "within the noise of the next: a; b. Over the repeats, their PAR-2 is 1 to 1.4 wall s." in page
    assert Tables(rows({"a": [1, 1.1], "b": [2, 3]})).noise() == ["Each place in the ranking holds in every repeat."]
    assert "noise is unknown" in Tables(rows({"a": [1], "b": [2]})).page("")


def test_a_study_without_a_grid_opens_with_its_works():
    year = [
        rows({"embedded": [1]}, mode="run", works=name, objective=cost, status="optimal")[0]
        for name, cost in (("may", "5"), ("june", "70"))
    ]
    page, lines = Tables(year).page(""), list(Tables(year).lines())
    assert "PAR-2" not in page and page.index("june") < page.index("may")
    assert [line.split()[:2] for line in lines] == [["works", "cost"], ["june", "70"], ["may", "5"]]


def test_the_family_has_sound_plans_that_its_works_break():
    members = list(suite.suite())
    assert len({member.name for member in members}) == suite.MEMBERS == 60
    assert not any(ttapc.check(replace(member.instance, works=())) for member in members)
    assert all(ttapc.check(member.instance) for member in members)
    assert members == list(suite.suite()) != list(suite.suite(1))


def test_the_written_family_and_its_study(examples, monkeypatch):
    small = [member for member in suite.suite() if "-02-" in member.name]
    monkeypatch.setattr(formulas, "suite", lambda _: small)
    names = list(formulas.write_suite(Path("family")))
    assert [row["name"] for row in csv.DictReader(Path("family/index.csv").read_text().splitlines())] == names
    assert len(read_study(Path("family/study.yaml")).jobs) == 3 * len(small)
    for name in names:
        assert Path(f"family/{name}.wcnf.map.json").is_file()
        found = json.loads(ttapc_cli("mus", f"family/{name}.gcnf", "--json").stdout)
        assert found["status"] == "unsatisfiable" and found["words"][0]["rules"]


def test_scores_say_their_time_and_take_medians_over_the_same_jobs():
    easy = rows({"a": [1], "b": [3]}, mus_size="10", cpu_seconds="0.5")
    hard = rows({"a": [8], "b": [9]}, mus_size="90", cpu_seconds="4", instance="g.cnf")
    hard[1]["status"] = "timeout"
    tables = Tables(easy + hard)
    assert [(score.par2, score.mus_size) for score in tables.scores] == [(4.5, 10), (10.5, 10)]
    said, page = " ".join(tables.lines()), tables.page("")
    assert "over the 1 job that every configuration" in said and "whole process" in said
    assert all(
        words in page
        for words in ("PAR-2, wall s", "median MUS size", "wall s for each", "virtual best", "limit: 9 s", ">MUS size<")
    )
    assert "objective" not in page and "parts cancelled" not in page
    by_cpu = Tables([row | {"time": "cpu"} for row in easy + hard])
    assert [score.par2 for score in by_cpu.scores] == [2.25, 9.25] and "wall s" not in by_cpu.page("")


def test_a_cpu_limit_spares_a_solver_that_waits_and_stops_one_that_works(examples):
    scripts = {"waits": "sleep 1.5; echo 's UNSATISFIABLE'; echo 'v 1 2 0'; exit 20", "works": "while :; do :; done"}
    solvers = [
        {"name": name, "kind": "mus", "command": [program(examples, own, name), "{input}"]}
        for name, own in scripts.items()
    ]
    done = {
        row["backend"]: row
        for row in run(mode="mus", time="cpu", time_limit=1, solvers=solvers, grid={"backend": list(scripts)})
    }
    assert (done["waits"]["status"], done["waits"]["time"], done["works"]["status"]) == ("mus", "cpu", "timeout")
    assert float(done["waits"]["cpu_seconds"]) < 1 < float(done["waits"]["wall_seconds"])
