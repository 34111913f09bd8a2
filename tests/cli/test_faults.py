"""Whatever goes wrong, earlier results and inputs stay whole, and nothing stays behind."""

import json
import os
import pty
import resource
import signal
import subprocess
import sys
import termios
from itertools import product
from pathlib import Path

import pytest

import ttapc
from support.commands import TTAPC, alive, program, real, started, ttapc_cli, wait_until
from support.effort import slow
from ttapc.formats.files.output import Outputs

SIGNALS = [signal.SIGINT, signal.SIGTERM]


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


@pytest.fixture
def guarded(examples, tmp_path):
    """An earlier result and a folder for temporary files, both of which must be the same after the test."""
    ttapc.solve(ttapc.read("toy.yaml", "toy-works.yaml")).write("out")
    (scratch := tmp_path / "scratch").mkdir()
    before = contents(examples)
    yield {"TMPDIR": str(scratch)}
    assert contents(examples) == before and not list(scratch.iterdir())


def hanging(folder, after=0):
    """A solver that answers so many calls, and then never returns. Also gives the file with its process id."""
    script = f"""echo >> {folder}/calls
[ $(wc -l < {folder}/calls) -le {after} ] && exec {real("cadical").path if after else "false"} "$@"
echo $$ > {folder}/new; mv {folder}/new {folder}/pid; exec sleep 600"""
    return ("--backend", "cadical", "--program", program(folder, script)), folder / "pid"


FAILING = "kill -9 $$", "echo garbage", "echo 's SATISFIABLE'; echo 'v 1 0'; exit 10"


# The optimal strategy asks a program only what is unsatisfiable, so there a program that always says so is right.
@pytest.mark.parametrize(
    ("strategy", "script"),
    [*product(["optimal", "feedback"], FAILING), ("feedback", "echo 's UNSATISFIABLE'; exit 20")],
)
def test_a_failing_or_lying_solver_is_exit_4(guarded, tmp_path, strategy, script):
    flags = "--strategy", strategy, "--backend", "cadical", "--program", program(tmp_path, script)
    assert ttapc_cli("run", "toy.yaml", *flags, status=4, environment=guarded).stderr.startswith("error: ")


def test_a_hanging_solver_is_ended_at_the_time_limit(guarded, tmp_path):
    flags, pid = hanging(tmp_path)
    ttapc_cli("run", "toy.yaml", *flags, "--time-limit", 3, status=3, environment=guarded)
    assert not pid.exists() or not alive(int(pid.read_text()))


@pytest.mark.parametrize("sign", SIGNALS)
@pytest.mark.parametrize("command", ["run", "explain"])
def test_a_signal_before_any_timetable(guarded, tmp_path, sign, command):
    flags, pid = hanging(tmp_path)
    process = started(command, "toy.yaml", *flags, environment=guarded)
    wait_until(pid.exists)
    process.send_signal(sign)
    assert "Traceback" not in process.communicate()[1] and process.returncode == (130 if command == "run" else 3)
    assert not alive(int(pid.read_text()))


@pytest.mark.parametrize("sign", SIGNALS)
def test_a_signal_during_the_search_writes_the_best_so_far(examples, tmp_path, sign):
    flags, pid = hanging(tmp_path, after=1)
    process = started("run", "toy.yaml", *flags)
    wait_until(pid.exists)
    process.send_signal(sign)
    assert "Stopped after" in process.communicate()[0] and process.returncode == 0
    assert json.loads(Path("out/solution.json").read_text())["status"] == "feasible"
    assert not ttapc.check(ttapc.read("toy.yaml"), "out/solution.json")


@pytest.mark.parametrize("limit", [None, 3])
def test_a_search_that_is_cut_short_keeps_the_better_earlier_timetable(examples, tmp_path, limit):
    ttapc_cli("run", "toy.yaml", "--no-levers")
    before = Path("out/solution.json").read_text()
    flags, pid = hanging(tmp_path, after=1)
    process = started("run", "toy.yaml", *flags, *["--time-limit", limit] * bool(limit))
    if not limit:
        wait_until(pid.exists)
        process.send_signal(signal.SIGINT)
    said = process.communicate()[0]
    if not (limit and process.returncode == 3):  # on a slow machine, nothing is found in time
        assert "Kept the earlier timetable in out" in said and "Objective: 212 " in said and process.returncode == 0
    assert Path("out/solution.json").read_text() == before


@pytest.mark.parametrize("sign", SIGNALS)
def test_a_signal_while_reading(guarded, tmp_path, sign):
    os.mkfifo(pipe := tmp_path / "slow.yaml")
    process = started("run", pipe, environment=guarded)
    with pipe.open("w"):
        process.send_signal(sign)
        assert "Traceback" not in process.communicate()[1] and process.returncode == 130


@pytest.mark.parametrize("sign", SIGNALS)
def test_a_signal_while_writing(guarded, sign):
    ttapc_cli("generate", "--lines", 4, "--out", big := Path(guarded["TMPDIR"]).with_name("big.yaml"))
    process = started("compile", big, "--max-deviation", 30, environment=guarded)
    wait_until(lambda: list(Path("out").glob(".*.partial")))
    process.send_signal(sign)
    assert "Traceback" not in process.communicate()[1] and process.returncode == 130


@pytest.mark.parametrize("sign", SIGNALS)
def test_a_signal_after_the_search_does_not_lose_the_timetable(examples, sign):
    script = (
        "import os, ttapc.cli, ttapc.report.documents.page as page; make = page.report_files\n"
        f"page.report_files = lambda *given: (os.kill(os.getpid(), {int(sign)}), make(*given))[1]; ttapc.cli.main()"
    )
    assert subprocess.run([sys.executable, "-c", script, "run", "toy.yaml"], capture_output=True).returncode == 0
    assert not ttapc.check(ttapc.read("toy.yaml"), "out/solution.json")


def test_an_interrupt_between_two_renames_still_publishes_all(tmp_path, monkeypatch):
    rename, calls = Path.replace, []

    def interrupted(self, target):
        calls.append(target)
        if len(calls) == 2:
            raise KeyboardInterrupt
        return rename(self, target)

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt), Outputs() as outputs:
        for name in "abc":
            outputs.write(tmp_path / name, name)
    assert contents(tmp_path) == {tmp_path / name: name.encode() for name in "abc"}


def capped(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.parametrize("size", [0, 500, 6000])
@pytest.mark.parametrize("kind", ["xlsx", "csv", "gtfs", "lintim"])
@slow
def test_a_full_disk_during_an_export(examples, tmp_path, kind, size):
    ttapc.solve(ttapc.read("oss-wijchen.yaml")).write("out", report=False)
    (scratch := tmp_path / "scratch").mkdir()
    before, environment = contents(examples), {"TMPDIR": str(scratch), "PYTHONDONTWRITEBYTECODE": "1"}
    command = "export", kind, "oss-wijchen.yaml", "out/solution.json", "--date", "2027-05-01", "--out", "new"
    done = ttapc_cli(*command, status=2, environment=environment, preexec_fn=capped(size))
    assert "cannot write" in done.stderr.splitlines()[-1] and "Exception" not in done.stderr
    assert contents(examples) == before and not list(scratch.iterdir())


@pytest.mark.parametrize("command", [["run", "toy.yaml"], ["compile", "toy.yaml"]])
def test_a_full_disk(guarded, command):
    environment = guarded | {"PYTHONDONTWRITEBYTECODE": "1"}
    assert "cannot write it" in ttapc_cli(*command, status=2, environment=environment, preexec_fn=capped(6000)).stderr


def test_an_unwritable_folder_is_found_before_the_search(guarded, tmp_path):
    flags, _ = hanging(tmp_path)
    assert "cannot write it" in ttapc_cli("run", "toy.yaml", *flags, "--out", "toy.yaml/out", status=2).stderr
    assert not (tmp_path / "calls").exists()


def test_an_input_is_never_overwritten(guarded):
    assert "destroy an input" in ttapc_cli("import", "table", "table.csv", "--out", "./table.csv", status=2).stderr
    ttapc_cli("export", "csv", "toy.yaml", "out/solution.json", "--out", "out/solution.json", status=2)


def test_a_closed_pipe_loses_only_the_words(examples):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*TTAPC, "run", "toy.yaml"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"") and Path("out/solution.json").exists()


def test_a_terminal_shows_progress(examples, tmp_path):
    flags, _ = hanging(tmp_path, after=1)
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    process = subprocess.Popen([*TTAPC, "run", "toy.yaml", *flags], stdout=subprocess.DEVNULL, stderr=terminal)
    os.close(terminal)
    shown = b""
    while b"gap" not in shown:
        shown += os.read(screen, 4096)
    process.terminate()
    assert process.wait() == 0 and b"best" in shown and b"bound" in shown
    os.close(screen)
