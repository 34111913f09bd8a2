"""What differs on Windows and macOS, as far as it can be played here."""

import codecs
import errno
import io
import os
import sys
from pathlib import Path

import pytest

from support.commands import program, real, ttapc_cli
from ttapc.backends import embedded, registry
from ttapc.backends.processes import running
from ttapc.backends.processes.running import Finished
from ttapc.backends.protocol import BackendMissing
from ttapc.backends.registry import find_entry
from ttapc.cli import console


@pytest.fixture
def zurich(examples):
    text = Path("toy.yaml").read_text(encoding="utf-8")
    Path("toy.yaml").write_text(text.replace("Brook", "Zürich Łęg"), encoding="utf-8")


def test_csv_for_a_spreadsheet_is_marked_as_utf8_and_reads_again(zurich):
    ttapc_cli("run", "toy.yaml", "--no-report")
    ttapc_cli("export", "csv", "toy.yaml", "out/solution.json", "--out", "new.csv")
    for data in map(Path.read_bytes, (Path("out/timetable.csv"), Path("new.csv"))):
        assert data.startswith(codecs.BOM_UTF8 + b"service,") and "Zürich Łęg".encode() in data
    ttapc_cli("import", "table", "new.csv", "--out", "again.yaml")


@pytest.mark.parametrize("command", ["run toy.yaml", "compile toy.yaml", "study s.yaml"])
def test_files_do_not_depend_on_the_systems_encoding(zurich, command):
    Path("s.yaml").write_text("instances: [{instance: toy.yaml}]")
    legacy = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "PYTHONIOENCODING": "cp1252"}
    ttapc_cli(*command.split(), environment=legacy, encoding="cp1252")
    assert any("Zürich Łęg".encode() in path.read_bytes() for path in Path("out").rglob("*.*"))


def test_time_zones_are_known_without_the_systems_files(examples):
    ttapc_cli("run", "toy.yaml", "--no-report")
    stored = "toy.yaml", "out/solution.json", "--date", "2030-01-05", "--out", "feed.zip"
    done = ttapc_cli(
        "export", "gtfs", *stored, "--timezone", "Europe/Zurch", status=2, environment={"PYTHONTZPATH": ""}
    )
    assert "did you mean 'Europe/Zurich'" in done.stderr


@pytest.mark.parametrize(("name", "count", "as_flags"), [("p", 1000, True), ("p", 4900, False), ("p.BAT", 1200, False)])
def test_picosats_command_line_fits_windows(tmp_path, monkeypatch, name, count, as_flags):
    monkeypatch.setattr(running, "WINDOWS", True)
    path = program(tmp_path, f'echo "$@" > {tmp_path}/line; exec {real("picosat").path} "$@"', name)
    with find_entry("picosat").load(path).open() as session:
        session.add([[-1, -2]])
        assert not session.solve(range(1, count + 1)) and session.calls == 1
        assert (session.core() is not None) == as_flags == ("-a 1 " in (tmp_path / "line").read_text())


def test_a_program_that_ends_its_lines_as_windows_does(tmp_path):
    (path := tmp_path / "solver.exe").write_text(
        "#!/bin/sh\n[ $1 = --version ] && printf '965\\r\\n' && exit\nprintf 's SATISFIABLE\\r\\nv 1 0\\r\\n'; exit 10"
    )
    path.chmod(0o755)
    solver = find_entry("picosat").load(str(path))
    assert solver.describe() == "picosat program 965" and solver.open().solve([1])


def test_a_path_may_leave_out_exe(tmp_path, monkeypatch):
    monkeypatch.setattr(registry, "WINDOWS", True)
    path = program(tmp_path, "", "solver.exe")
    assert find_entry("cadical").load(path.removesuffix(".exe")).path == path


def test_a_crash_on_windows_is_called_one():
    assert (
        str(Finished(3221225477, "", "").failure("x", "gave no verdict")) == "x crashed with Windows error 0xC0000005"
    )


@pytest.mark.parametrize("platform", ["win32", "darwin"])
def test_apt_is_advised_on_linux_only(monkeypatch, platform):
    monkeypatch.setattr(registry, "_which", lambda _: None)
    monkeypatch.setattr(registry, "_in_wheel", lambda _: None)
    with monkeypatch.context() as patch, pytest.raises(BackendMissing, match="not installed: put it on PATH"):
        patch.setattr(sys, "platform", platform)
        find_entry("clasp").load()


def test_a_solver_that_the_wheel_lacks_is_missing(monkeypatch):
    monkeypatch.setattr(embedded, "NAMES", ())
    assert find_entry("ergo").load().name == "ergo"
    monkeypatch.setattr("pysat.solvers.ergo_present", False)
    with pytest.raises(BackendMissing, match="python-sat lacks it"):
        find_entry("ergo").load()


def test_windows_has_another_error_for_a_closed_pipe(monkeypatch):
    class Closed(io.TextIOWrapper):
        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    with Closed(io.FileIO(os.devnull, "w")) as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        patch.setattr(sys, "platform", "win32")
        console.say("lost, and no reason to stop")
