"""What has been released keeps working. Add to these lists and fixtures; never change or remove."""

import inspect
import json
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
import typer

import ttapc
from support.commands import ttapc_cli
from ttapc.cli import app
from ttapc.decoding import decode
from ttapc.study.plan import read_study

FROZEN = Path(__file__).parent / "fixtures"
WORKS = (
    "--works --close --single-track --max-deviation "
    "--speed --extra-run --station-tracks --close-station --no-stop --detailed"
)
LEVERS = "--meet-at --turn-at --min-turn --tracks-at --max-turn"
SOLVER = "--backend --program --solvers"
INFERENCE = "--out --infrastructure --min-tracks --detailed --write-infrastructure"
FLAGS = {
    "run": f"{WORKS} {LEVERS} {SOLVER} --keep --drop --region --out --corridor --report --time-limit --gap --strategy --threads "
    "--seed --cancel --granularity --mus --encoding --without --period --reroute --from --levers --certify --tune --log --start --end --pattern",
    "check": f"{WORKS} {LEVERS} --period",
    "explain": f"{WORKS} {LEVERS} {SOLVER} --levers --solution --service --most --json --time-limit --certify",
    "report": f"{WORKS} --against --against-works --corridor --out",
    "export": f"{WORKS} --out --date --until --start --end --agency --agency-url --timezone --like --exact-times --buses --bus-speed --time-limit",
    "calendar": "--out --jobs --scheduler --max-deviation --detailed --reroute --keep --drop --region --time-limit --gap "
    "--start --end --route-type --agency --route --infrastructure --min-tracks --exact-times --buses --bus-speed --withdraw",
    "when": "--hours --date --earliest --latest --step --out --close --single-track --works --demand --jobs --scheduler",
    "unroll": "--start --end --out",
    "compile": f"{WORKS} --region --format --encoding --out --period",
    "decode": "--out --json",
    "mus": f"{WORKS} {SOLVER} --count --all --smallest --mcs --json --time-limit --mus --granularity --encoding --extent "
    "--certify --verify --out --seed",
    "serve": "--port --folder",
    "backends": "--solvers",
    "study": "--out --jobs --scheduler --formulas --solvers",
    "example": "--out",
    "generate": "--out --lines --sites --seed --detailed --suite",
    "schema": "--works",
    "import gtfs": f"{INFERENCE} --date --start --period --route-type --agency --route --encoding --day",
    "import netzgrafik": f"{INFERENCE} --period",
    "import lintim": f"{INFERENCE} --timetable --period --units-per-minute",
    "import table": f"{INFERENCE} --start --period --encoding --day",
}
PARAMETERS = {
    "read": "path works max_deviation close single_track speed extra_run station_tracks no_stop detailed notify",
    "solve": "instance strategy backend time_limit gap threads seed keep drop region cancel granularity mus encoding "
    "without on_progress on_iteration clock reroute",
    "check": "instance solution notify",
    "compile": "instance out format encoding region inputs",
    "explain": "instance backend most time_limit",
    "calendar": "source works out",
    "when": "source wishes out hours date earliest latest step",
    "find_levers": "result time_limit clock",
    "explain_service": "instance solution service backend time_limit",
}


@pytest.mark.parametrize("name", FLAGS)
def test_flags_stay_and_have_help(name):
    command = typer.main.get_command(app)
    for word in name.split():
        command = command.commands[word]
    options = [parameter for parameter in command.params if parameter.opts[0].startswith("--")]
    assert set(FLAGS[name].split()) <= {option.opts[0] for option in options}
    assert command.help and all(option.help for option in options)


def test_the_python_api_stays():
    assert {*PARAMETERS, "Instance", "Result", "InputError", "BackendError"} <= set(ttapc.__all__)
    assert all(getattr(ttapc, name) for name in ttapc.__all__)
    for name, words in PARAMETERS.items():
        assert list(inspect.signature(getattr(ttapc, name)).parameters)[: len(words.split())] == words.split()
    result = ttapc.solve(ttapc.read(FROZEN / "instance.yaml"))
    assert all(hasattr(result, n) for n in ("status", "objective", "bound", "solution", "conflict", "summary", "write"))


def test_format_1_files_open(tmp_path):
    instance = ttapc.read(FROZEN / "instance.yaml", FROZEN / "works.yaml")
    assert not ttapc.check(instance, FROZEN / "solution.json")
    decoded = decode(FROZEN / "formula.wcnf.map.json", FROZEN / "model.txt").solution
    assert not ttapc.check(instance, decoded)
    assert decoded.objective == ttapc.solve(instance).objective == 7
    ttapc_cli("report", FROZEN / "instance.yaml", FROZEN / "solution.json", "--out", tmp_path)
    assert len(read_study(FROZEN / "study.yaml").jobs) == 12


RELEASED = json.loads((FROZEN / "0.1.0/names.json").read_text())
# Internal names that the manual never offered. They are gone, or have the parameters that scopes of parts need.
RETIRED = {
    "ttapc.cli.options": "with_joined_pairs pairs problem stored",
    "ttapc.formats.gtfs.catalogue": "read_stations",
    "ttapc.formats.spreadsheet": "timetable_xlsx",
    "ttapc.loop.descent": "Descent.grant",
    "ttapc.loop.ledger": "Ledger.include",
    "ttapc.loop.master": "Master.level_of",
    "ttapc.model.network": "Network",
    "ttapc.model.reasons": "why_cancelled why_moved",
    "ttapc.model.scope": "Scope Scope.parts with_all_rules",
    "ttapc.model.split": "whole_services",
    "ttapc.study.supervisor": "ORDER INSTANCE WORKS FINDINGS",
}


@pytest.mark.parametrize("path", RELEASED)
def test_a_released_module_keeps_its_names_and_their_parameters(path):
    module, everything = import_module(path), {}
    exec(f"from {path} import *", everything)
    for name, parameters in RELEASED[path].items():
        if name in RETIRED.get(path, "").split():
            continue
        found = module
        for word in name.split("."):
            found = getattr(found, word)
        assert name.partition(".")[0] in everything or path == "ttapc"
        if parameters is not None:
            now = list(inspect.signature(found).parameters.values())
            assert [parameter.name for parameter in now[: len(parameters)]] == parameters, name
            assert all(parameter.default is not parameter.empty for parameter in now[len(parameters) :]), name


def test_an_old_path_is_the_first_import_and_gives_the_same_objects(tmp_path):
    script = """
import ttapc.loop.master, ttapc.formats.text
from ttapc.model.network import Network
from ttapc.model import derive
from ttapc.loop.optimal.proposer import Proposer
from ttapc.model.network.rules import Network as Now
import ttapc.formats.files.text
from ttapc.loop.optimal.team.desk import Desk
from ttapc.loop.optimal.portfolio.worker import Worker
from ttapc.solving import solve
assert Desk is Worker and solve is ttapc.solve
assert ttapc.loop.master.Master is Proposer and Network is Now and ttapc.formats.text is ttapc.formats.files.text
assert derive.derive.__module__ == "ttapc.model.network.derive" and not hasattr(ttapc.loop.master, "Nothing")
"""
    assert subprocess.run([sys.executable, "-c", script], cwd=tmp_path).returncode == 0


def test_files_written_by_the_first_release_open(tmp_path):
    old = shutil.copytree(FROZEN / "0.1.0", tmp_path / "old")
    stored = old / "valley.yaml", old / "solution.json"
    assert "objective 212" in ttapc_cli("check", old / "toy.yaml", old / "toy-solution.json").stdout
    ttapc_cli("report", *stored, "--out", tmp_path)
    assert "Course of the search" in (tmp_path / "report.html").read_text(encoding="utf-8")
    ttapc_cli("export", "xlsx", *stored, "--out", tmp_path / "timetable.xlsx")
    ttapc_cli("import", "table", old / "toy-timetable.csv", "--out", tmp_path / "again.yaml")
    assert [c.kind for c in decode(old / "formula.gcnf.map.json", old / "core.txt").constraints][-1] == "runs"


def test_a_study_of_the_first_release_resumes_with_its_results(tmp_path):
    old = shutil.copytree(FROZEN / "0.1.0", tmp_path / "old")
    before = (old / "results.csv").read_text(encoding="utf-8-sig").splitlines()
    assert "2 are done already" in ttapc_cli("study", old / "study.yaml", "--out", old).stdout
    assert (old / "results.csv").read_text(encoding="utf-8-sig").splitlines() == before
