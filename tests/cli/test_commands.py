import json
from pathlib import Path

import pytest

from support.commands import ttapc_cli


def test_run_writes_the_contracts_solution(examples):
    ttapc_cli("run", "toy.yaml")
    solution = json.loads(Path("out/solution.json").read_text())
    assert [solution[key] for key in ("format", "status", "objective", "bound")] == [1, "optimal", 212, 212]
    assert [(entry["arr"], entry["dep"]) for entry in solution["services"][4]["route"]] == [
        (None, 40),
        (46, None),
        (None, None),
        (None, 61),
        (67, None),
    ]
    assert {"at": "B", "from": "S3", "from_index": 1, "to": "S4", "to_index": 3} in solution["turnarounds"]
    assert "S3,Stopping,passenger,B,Brook,stop,ends,46,48,46,,0,,S4" in Path("out/timetable.csv").read_text()


def test_check_judges_times_and_claims(examples):
    ttapc_cli("run", "toy.yaml")
    text = Path("out/solution.json").read_text()
    for old, new, words in [
        ('"bound": 212', '"bound": 100', "the bound does not reach"),
        ('"arr": 67', '"arr": 66', "S3 takes 5 min for Dale–Eastport; allowed is 6 to 8 min"),
    ]:
        Path("edited.json").write_text(text.replace(old, new))
        assert words in ttapc_cli("check", "toy.yaml", "edited.json", status=1).stdout
    Path("edited.json").write_text(text.replace('"objective": 212', '"objective": 200'))
    said = ttapc_cli("check", "toy.yaml", "edited.json").stdout
    assert "states an objective of 200" in said and "Valid, with objective 212" in said
    assert "no service 'X1'" in ttapc_cli("check", "culemborg.yaml", "out/solution.json", status=2).stderr


@pytest.mark.parametrize("name", ["oss-wijchen", "culemborg"])
def test_the_corridors_conflict_only_under_their_works(examples, name):
    ttapc_cli("check", f"{name}.yaml")
    assert "under the works" in ttapc_cli("check", f"{name}.yaml", "--works", f"{name}-works.yaml", status=1).stdout


def test_a_plan_that_conflicts_without_works_is_reported_as_that(examples):
    Path("toy.yaml").write_text(Path("toy.yaml").read_text().replace("{at: A, dep: 10}", "{at: A, dep: 1}"))
    assert "1 conflict even without works" in ttapc_cli("check", "toy.yaml", status=1).stdout
    assert "even without works" in ttapc_cli("run", "toy.yaml").stderr


def test_an_overrule_shows_its_price(examples):
    assert "Price of the overrules: 398 (without them 212)." in ttapc_cli("run", "toy.yaml", "--keep", "S4").stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("run nothing.yaml", "nothing.yaml: cannot read it"),
        ("run toy-works.yaml", "give works with --works"),
        ("run toy.yaml --works toy.yaml", "unknown key 'services'"),
        ("run toy.yaml --close Brok Dale", "did you mean 'Brook'"),
        ("run toy.yaml --close Brook", "two points"),
        ("run toy.yaml --keep S9", "unknown service 'S9'"),
        ("run toy.yaml --corridor Brook", "two or more points"),
        ("run toy.yaml --time-limit 0", "time limit"),
        ("run toy.yaml --gap 5", "0.05 is 5%"),
        ("run toy.yaml --without clustrs", "did you mean 'clusters'"),
        ("run toy.yaml --backend rc2", "--strategy maxsat"),
        ("run toy.yaml --strategy best", "best"),
        ("run .", "LinTim"),
        ("explain toy.yaml --service S1", "go together"),
        ("import gtfs toy.yaml --out x.yaml", "not a zip file"),
        ("import table table.csv --out x.yaml --start noon", "not a time"),
        ("example tyo", "did you mean 'toy'"),
    ],
)
def test_bad_usage_is_exit_2_with_a_reason(examples, arguments, words):
    assert words in ttapc_cli(*arguments.split(), status=2).stderr


def test_an_example_does_not_overwrite_an_edited_copy(examples):
    ttapc_cli("example", "toy")
    Path("toy.yaml").write_text("mine")
    ttapc_cli("example", "toy", status=2)
    assert Path("toy.yaml").read_text() == "mine"


def test_a_console_without_unicode(examples):
    assert "Brook-Dale" in ttapc_cli("run", "toy.yaml", environment={"PYTHONIOENCODING": "ascii"}).stdout
