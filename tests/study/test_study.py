import csv
import json
import os
import re
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import ttapc
from support.commands import alive, program, real, started, ttapc_cli, wait_until
from support.effort import slow
from support.lines import faults, train
from support.triangle import OUT, saved, triangle_document
from ttapc.study.plan import read_study
from ttapc.study.results import Results


def study(**keys):
    Path("s.yaml").write_text(json.dumps({"instances": [{"instance": "toy.yaml"}]} | keys, indent=1))
    return "s.yaml"


def results():
    path = Path("out/s/results.csv")
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())) if path.exists() else []


def solver(name, folder, script, kind="sat"):
    return {"name": name, "kind": kind, "command": [program(folder, script, name), "{input}"]}


def test_mus_mode_measures_and_verifies(examples):
    real("minisat")
    grids = [
        {"backend": ["embedded", "minisat"], "granularity": "constraint"},
        {"granularity": ["service", "clause"], "encoding": "clock"},
    ]
    assert "PAR-2" in ttapc_cli("study", study(mode="mus", grids=grids), "--jobs", 2).stdout
    rows = results()
    assert [(row["status"], row["verified"]) for row in rows] == [("mus", "yes")] * 4
    assert len({row["clauses"] for row in rows if row["encoding"] == "shift"}) == 1
    measured = "wall_seconds", "cpu_seconds", "peak_mb", "solver_calls", "variables", "mus_size", "mus_share"
    assert all(float(row[key]) > 0 for row in rows for key in measured) and all(
        row["solver"] and row["machine"] for row in rows
    )
    _, *charts = Path("out/s/study.html").read_text().split('class="chart"')
    cactus, scatter = (set(re.findall(r'<title>([^<]+)</title>.*?<circle[^>]*fill="(#\w+)"', c)) for c in charts)
    assert len(scatter) == 3 and scatter < cactus


def test_whole_runs_over_many_works_files(examples):
    Path("year").mkdir()
    for month, tracks in ("jan", 0), ("feb", 1):
        Path(f"year/{month}.yaml").write_text(f"works: [{{between: [B, D], tracks: {tracks}}}]")
    ttapc_cli("study", study(instances=[{"instance": "toy.yaml", "works": "year/*.yaml"}]))
    assert {row["works"]: row["objective"] for row in results()} == {"year/feb.yaml": "212", "year/jan.yaml": "1000"}
    for row in results():
        ttapc_cli("check", "toy.yaml", f"out/s/{row['folder']}/solution.json", "--works", row["works"])


@slow
def test_failures_are_results_and_no_solver_stands_in(examples, tmp_path):
    hog = f"exec {sys.executable} -c 'import time; x = b\"x\" * 2**29; time.sleep(600)'"
    own = [
        solver("hang", tmp_path, "exec sleep 600"),
        solver("crash", tmp_path, "kill -9 $$"),
        solver("hog", tmp_path, hog),
    ]
    own.append(
        solver(
            "greedy",
            tmp_path,
            "echo 's UNSATISFIABLE'; echo v $(seq $(head -1 \"$1\" | cut -d' ' -f5)) 0; exit 20",
            "mus",
        )
    )
    own.append({"name": "cadical", "kind": "sat", "command": ["not-installed", "{input}"]})
    grid = {"backend": [entry["name"] for entry in own]}
    ttapc_cli("study", study(mode="mus", grid=grid, solvers=own, time_limit=5, memory_limit=400), "--jobs", 2, status=4)
    assert {row["backend"]: row["status"] for row in results()} == {
        "hang": "timeout",
        "crash": "crashed",
        "hog": "memout",
        "greedy": "wrong",
        "cadical": "missing",
    }


def test_a_crashed_job_fails_the_study_and_is_tried_again(examples, tmp_path):
    plan = study(grid={"backend": ["embedded", "mine"]}, solvers=[solver("mine", tmp_path, "kill -9 $$")])
    assert "1 crashed" in ttapc_cli("study", plan, status=4).stderr
    solver("mine", tmp_path, f'exec {real("cadical").path} "$@"')
    assert "1 are done already" in ttapc_cli("study", plan).stdout
    assert [row["status"] for row in results()] == ["optimal"] * 2


@pytest.mark.parametrize("resumed", [False, True])
def test_rows_wait_while_a_spreadsheet_has_the_results_open(examples, monkeypatch, resumed):
    first, second = read_study(Path(study(grid={"seed": [1, 2]}))).jobs
    table = Results(path := Path("out/s/results.csv"))
    table.add(first, {"status": "optimal", "note": "Zürich"})

    def refusing(self, *arguments, open=Path.open, **options):
        if self == path:
            raise PermissionError
        return open(self, *arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", refusing)
        table.add(second, {"status": "optimal"})
    Results(path) if resumed else table.save()
    assert [(row["job"], row["note"]) for row in results()] == [(first.id, "Zürich"), (second.id, "")]
    assert list(path.parent.iterdir()) == [path] and path.read_bytes().startswith(b"\xef\xbb\xbfjob,")


def test_ctrl_c_stops_a_study_and_its_solver(examples, tmp_path):
    script = f"echo $$ > {tmp_path}/new; mv {tmp_path}/new {tmp_path}/pid; exec sleep 600"
    process = started("study", study(grid={"backend": "slow"}, solvers=[solver("slow", tmp_path, script)]))
    wait_until((tmp_path / "pid").exists)
    process.send_signal(signal.SIGINT)
    assert "to resume" in process.communicate()[1] and process.returncode == 130 and not results()
    wait_until(lambda: not alive(int((tmp_path / "pid").read_text())))


@slow
def test_a_study_resumes_after_a_kill_and_leaves_nothing_behind(examples, tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    script = f'[ -e {tmp_path}/pid ] && exec {real("cadical").path} "$@"; echo $$ > {tmp_path}/new; mv {tmp_path}/new {tmp_path}/pid; exec sleep 600'
    grid = {"strategy": "feedback", "backend": ["embedded", "slow"]}
    process = started(
        "study", study(grid=grid, solvers=[solver("slow", tmp_path, script)]), environment={"TMPDIR": str(scratch)}
    )
    wait_until(lambda: (tmp_path / "pid").exists() and results())
    process.kill()
    process.communicate()
    wait_until(lambda: not alive(int((tmp_path / "pid").read_text())) and not list(scratch.iterdir()))
    (first,) = results()
    with Path("out/s/results.csv").open("a") as file:
        file.write("a line cut sh")
    assert "1 are done already" in ttapc_cli("study", "s.yaml").stdout
    assert results()[0] == first and [(row["backend"], row["verified"]) for row in results()] == [
        ("embedded", "yes"),
        ("slow", "yes"),
    ]


@pytest.fixture
def cluster(tmp_path):
    """A local scheduler's address, and a function that starts a worker for it."""
    pytest.importorskip("distributed")
    address, members = tmp_path / "scheduler.json", []

    def member(role, *flags):
        loopback = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", "--scheduler-file", address, *loopback, *flags]
        environment = os.environ | {"TMPDIR": str(tmp_path)}
        members.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL, env=environment))
        return members[-1]

    try:
        member("scheduler", "--port", "0")
        scheduler = json.loads(wait_until(lambda: address.exists() and address.read_text()))["address"]
        yield scheduler, lambda: member("worker", "--no-nanny", "--nthreads", "1")
    finally:
        for process in members:
            process.kill()
            process.wait()


@slow
def test_a_dask_cluster_survives_the_loss_of_a_worker(examples, tmp_path, cluster):
    scheduler, worker = cluster
    workers = worker(), worker()
    # The first call kills the Dask worker that runs its job: the parent of the job's process.
    script = f'mkdir {tmp_path}/once 2>/dev/null && kill -9 $(cut -d" " -f4 /proc/$PPID/stat); exec {real("cadical").path} "$@"'
    plan = study(grid={"backend": "killer", "seed": [1, 2, 3]}, solvers=[solver("killer", tmp_path, script)])
    ttapc_cli("study", plan, "--scheduler", scheduler, timeout=240)
    assert [(row["status"], row["objective"]) for row in results()] == [("optimal", "212")] * 3
    assert [process.poll() for process in workers].count(-signal.SIGKILL) == 1
    day = ttapc.unroll(ttapc.read("toy.yaml"), "06:00", "07:00")
    windows = ttapc.when(day, hours=1, earliest="04:00", latest="05:00", scheduler=scheduler).windows
    assert [(own.status, own.objective) for own in windows] == [("optimal", 0)] and Path(
        "out/when", windows[0].report
    ).is_file()


@slow
def test_a_cluster_without_workers_is_named_and_ctrl_c_ends_its_jobs(examples, tmp_path, cluster):
    scheduler, start_worker = cluster
    script = f"echo $$ > {tmp_path}/new; mv {tmp_path}/new {tmp_path}/pid; exec sleep 600"
    plan = study(grid={"backend": "slow"}, solvers=[solver("slow", tmp_path, script)], time_limit=600)
    process = started("study", plan, "--scheduler", scheduler)
    try:
        assert select.select([process.stderr], [], [], 90)[0] and "has no workers" in process.stderr.readline()
        worker = start_worker()
        wait_until((tmp_path / "pid").exists)
        process.send_signal(signal.SIGINT)
        said = process.communicate()[1]
    finally:
        process.kill()
    assert "to resume" in said and "Traceback" not in said and process.returncode == 130
    wait_until(lambda: not alive(int((tmp_path / "pid").read_text())))
    assert worker.poll() is None


def test_the_formulas_make_a_benchmark_set(examples):
    ttapc_cli(
        "study",
        study(mode="mus", grid={"backend": ["embedded", "muser2"], "encoding": ["shift", "clock"]}),
        "--formulas",
        "set",
    )
    files = sorted(path.name for path in Path("set").glob("*cnf"))
    assert files == [
        f"toy-d2-{encoding}-conflict.{format}" for encoding in ("clock", "shift") for format in ("cnf", "gcnf")
    ]
    assert subprocess.run([real("cadical").path, f"set/{files[0]}"], capture_output=True).returncode == 20


def test_the_shipped_studies_are_whole(examples):
    assert [len(read_study(Path(f"{name}-study.yaml")).jobs) for name in ("thesis", "mus")] == [28, 81]


def test_a_study_files_faults_come_before_any_job(examples):
    Path("s.yaml").write_text(
        "instances:\n  - {instance: toy.yaml, works: [none*.yaml]}\ngrid:\n  backend: [kisat]\n  mus: [quick]\n  extent: network\n"
    )
    assert [fault.line for fault in faults(read_study, Path("s.yaml"))] == [2, 4, 5, 6]


def test_details_and_rerouting_are_settings(examples):
    saved("t.yaml", triangle_document(OUT, train("P", "A 30, B 39")))
    saved("w.yaml", {"works": [{"between": ["A", "B"], "tracks": 0}, {"between": ["A", "D"], "speed": 50}]})
    cases = [{"instance": "t.yaml", "works": "w.yaml"}]
    ttapc_cli("study", study(instances=cases))
    assert "reroute" not in results()[0]
    printed = ttapc_cli(
        "study", study(instances=cases, grid={"detailed": [False, True], "reroute": [False, True]})
    ).stdout
    assert "1 are done already" in printed and "+reroute" in printed
    assert {(row["detailed"], row["reroute"]): (row["status"], row["objective"]) for row in results()} == {
        ("", ""): ("infeasible", ""),
        ("yes", ""): ("infeasible", ""),
        ("", "yes"): ("optimal", "100"),
        ("yes", "yes"): ("optimal", "390"),
    }
    before = results()
    ttapc_cli("study", study(instances=cases))
    assert results() == before
    assert "no meaning in mode mus" in faults(read_study, Path(study(mode="mus", grid={"reroute": True})))[0].cause


def test_a_studys_map_has_the_setting_that_compile_writes(examples):
    saved("w.yaml", {"works": [{"at": "B", "tracks": 1}], "remove": ["S1", "S2"], "rules": {"clearance": 2}})
    cases = [{"instance": "toy.yaml", "works": "w.yaml"}]
    ttapc_cli("study", study(instances=cases, grid={"detailed": [False, True]}), "--formulas", "set")
    for name, flags in ("network", []), ("network-detailed", ["--detailed"]):
        ttapc_cli("compile", "toy.yaml", "--works", "w.yaml", *flags)
        ours, theirs = (
            json.loads(Path(f"{stem}.cnf.map.json").read_text()) for stem in (f"set/w-d2-shift-{name}", "out/formula")
        )
        assert ours["setting"] == theirs["setting"] and ours["setting"]["remove"] == ["S1", "S2"]
