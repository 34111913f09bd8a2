"""The Dutch benchmark, as it is shipped."""

import csv
import subprocess
import sys
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli

ROOT = Path(__file__).parents[1]
FOLDER = ROOT / "instances/netherlands"


def test_the_example_has_a_sound_plan_and_every_works_file_of_the_table(tmp_path):
    ttapc_cli("example", "netherlands", cwd=tmp_path)
    known = list(csv.DictReader((tmp_path / "netherlands/best-known.csv").read_text().splitlines()))
    assert {row["works"] for row in known} == {path.relative_to(FOLDER).as_posix() for path in FOLDER.glob("*/*.yaml")}
    assert all(
        float(row["bound"]) <= float(row["best"]) and (tmp_path / "netherlands" / row["works"]).is_file()
        for row in known
    )
    for name in {row["network"] for row in known}:
        assert not ttapc.check(ttapc.read(tmp_path / name))


def test_a_benchmark_runs_from_the_clone():
    command = sys.executable, "benchmarks/windows.py", "standard", FOLDER / "works/oss-wijchen.yaml", "--repeats", "1"
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    assert "| oss-wijchen | 5 | 448.7 |" in done.stdout and not done.stderr


@pytest.mark.parametrize(("objective", "bound"), [(400, 400), (500, 500), (None, None)])
def test_a_run_that_contradicts_the_table_ends_the_benchmark(monkeypatch, objective, bound):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    from known import check

    case = [ROOT / "instances/netherlands.yaml", "--works", FOLDER / "works/oss-wijchen.yaml", "--threads", 1]
    check(case, 500, 400)
    with pytest.raises(SystemExit, match="contradicts"):
        check(case, objective, bound)
