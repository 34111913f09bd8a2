"""Child processes run the parent's ttapc, wherever they start, and end with it."""

import os
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

import ttapc
from support.commands import alive, program, ttapc_cli, wait_until
from ttapc.backends.processes import running as process
from ttapc.backends.processes.child import Child, ChildEnded, python_child
from ttapc.backends.processes.running import end, start

ROOT = Path(__file__).parents[2]
ROOMS = "backends", "compiler", "formats", "instances", "loop", "model", "report"
SCRIPT = str(Path(sys.executable).with_name("ttapc"))
STUDY = "instances: [{instance: toy.yaml}]\ngrid: {backend: lingeling}\n"


def trap(folder, *names):
    for name in names:
        (folder / name).write_text(f"raise SystemExit('{name} was imported')")


def copy_of_ttapc(folder, as_clone):
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "ttapc", folder / "ttapc", ignore=ignore)
    for room in ROOMS:
        shutil.copytree(ROOT / room, folder / room if as_clone else folder / "ttapc" / room, ignore=ignore)
    if as_clone:
        shutil.copy(ROOT / "pyproject.toml", folder)
    return folder


@pytest.mark.parametrize("command", [["run", "toy.yaml", "--backend", "lingeling"], ["study", "s.yaml"]])
def test_files_in_the_working_folder_stand_in_for_nothing(examples, command):
    trap(examples, "json.py", "ttapc.py", "pysat.py", "pickle.py")
    Path("s.yaml").write_text(STUDY)
    done = subprocess.run([SCRIPT, *command], capture_output=True, text=True)
    assert done.returncode == 0 and "212" in done.stdout, done.stdout + done.stderr


def test_nor_do_they_under_python_m(examples):
    trap(examples, "json.py", "csv.py", "yaml.py")
    ttapc_cli("run", "toy.yaml", "--backend", "lingeling")


@pytest.mark.parametrize("as_clone", [True, False])
def test_parent_and_child_take_every_folder_from_the_same_copy(tmp_path, as_clone):
    """Started in a clone's root, Python finds its `ttapc/` before the installed one."""
    copy = copy_of_ttapc(tmp_path / "copy", as_clone)
    (copy / "probe.py").write_text(
        "import ttapc.model.errors, ttapc.study\ndef show(): print(ttapc.model.errors.__file__, ttapc.study.__file__, sep='\\n')"
    )
    script = """
import os, subprocess, sys, probe
from ttapc.backends.processes.child import python_child
probe.show()
sys.path.append(os.getcwd())
os.chdir("..")
command, environment = python_child("probe:show")
subprocess.run(command, env=environment, check=True)
"""
    files = subprocess.check_output([sys.executable, "-c", script], cwd=copy, text=True).splitlines()
    assert len(files) == 4 and all(Path(file).is_relative_to(copy) for file in files)


@pytest.mark.parametrize("command", [[SCRIPT], [sys.executable, "-m", "ttapc"]])
def test_a_study_from_the_root_of_a_clone_with_another_copy_installed(examples, tmp_path, command):
    clone, installed = copy_of_ttapc(tmp_path / "clone", True), copy_of_ttapc(tmp_path / "site", False)
    if command == [SCRIPT]:
        trap(clone / "ttapc", "__init__.py")
    Path("s.yaml").write_text(STUDY)
    environment = os.environ | {"PYTHONPATH": str(installed)}
    done = subprocess.run([*command, "study", examples / "s.yaml"], cwd=clone, env=environment, capture_output=True)
    assert done.returncode == 0 and b"212" in done.stdout, done.stdout + done.stderr


def test_a_relative_pythonpath_does_not_follow_the_working_folder(examples, monkeypatch):
    trap(examples, "json.py")
    monkeypatch.setenv("PYTHONPATH", f".{os.pathsep}")
    assert ttapc.solve(ttapc.read("toy.yaml"), backend="lingeling").objective == 212


def test_a_child_sees_its_parent_end_without_reading_stdin(tmp_path):
    script = """
import sys
from ttapc.backends.processes.child import python_child, start
command, environment = python_child("ttapc.backends.processes.child:wait_for_parent")
print(start(command, environment=environment).pid, flush=True)
sys.stdin.read()
"""
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        child = int(parent.stdout.readline())
        assert alive(child)
        parent.kill()
    wait_until(lambda: not alive(child))


def test_arguments_reach_the_function_as_they_are():
    command, environment = python_child("builtins:print", "Zürich HB", "", "-c")
    assert subprocess.check_output(command, env=environment | {"PYTHONUTF8": "1"}).decode() == "Zürich HB  -c\n"


@pytest.mark.parametrize("windows", [False, True])
def test_descendants_outside_the_group_end_too(tmp_path, monkeypatch, windows):
    monkeypatch.setattr(process, "WINDOWS", windows)
    pid = tmp_path / "pid"
    sleeper = f"import os, time; os.setsid(); os.rename('{pid}.new', '{pid}'); time.sleep(600)"
    wait = f"until [ -s {pid}.new ]; do sleep 0.01; done"
    child = start([program(tmp_path, f'({wait}; exec {sys.executable} -c "{sleeper}") & echo $! > {pid}.new; wait')])
    wait_until(pid.exists)
    end(child)
    wait_until(lambda: not alive(int(pid.read_text())))


def echo(link, fate):
    for message in link:
        if message == "now":
            print("out of cheese", file=sys.stderr, flush=True)
            fate()
        link.send(message * 2)


def refuse():
    raise ttapc.BackendError("no such solver")


@pytest.mark.parametrize(
    ("fate", "error", "said"),
    [
        (os.abort, ChildEnded, "the echo was killed by signal 6; it said 'out of cheese'"),
        ({}.popitem, ChildEnded, r"the echo ended without an answer \(exit status 1\); it said .KeyError"),
        (refuse, ttapc.BackendError, "^no such solver$"),
    ],
)
def test_a_child_answers_and_says_how_it_ended(monkeypatch, fate, error, said):
    monkeypatch.syspath_prepend(Path(__file__).parent)
    import test_children

    with closing(Child("the echo", "test_children:echo", test_children.refuse if fate is refuse else fate)) as child:
        child.send([1])
        assert child.receive() == [1, 1]
        child.send("now")
        with pytest.raises(error, match=said):
            child.receive()
    assert not alive(child.process.pid)
