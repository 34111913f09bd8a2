"""A folder holds one run's files, also when Windows refuses to touch one of them."""

import errno
import tempfile
from pathlib import Path

import pytest

import ttapc
from ttapc.cli.plan.run import run
from ttapc.formats.files import output
from ttapc.formats.files.output import Locked, require_writable, write_file
from ttapc.planning.result import write_folder

OLD = {"solution.json": "old", "timetable.csv": "old", "report.html": "old", "diagram-2.svg": "old"}
NEW = {"solution.json": "new", "search.json": "new", "timetable.csv": "new", "report.html": "new"}


def texts(folder):
    return {path.name: path.read_text(encoding="utf-8") for path in Path(folder).iterdir()}


def sharing_violation():
    error = PermissionError(errno.EACCES, "The process cannot access the file")
    error.winerror = 32
    return error


@pytest.fixture
def refuse(monkeypatch):
    """Makes each rename raise what the rule returns for its two paths."""
    monkeypatch.setattr(output, "_WAITS_SECONDS", (0, 0))

    def install(rule):
        def move(old, new, replace=Path.replace):
            if error := rule(old, new):
                raise error
            return replace(old, new)

        monkeypatch.setattr(Path, "replace", move)
        monkeypatch.setattr(Path, "rename", move)

    return install


def holding(path):
    return lambda old, new: Path(path) in (old, new) and sharing_violation()


@pytest.mark.parametrize("name", OLD)
def test_a_locked_file_is_named_and_all_stay_old(tmp_path, refuse, name):
    write_folder(tmp_path, OLD)
    refuse(holding(tmp_path / name))
    with pytest.raises(Locked, match=f"{name}: .*open in another program.*close it"):
        write_folder(tmp_path, NEW)
    assert texts(tmp_path) == OLD


@pytest.mark.parametrize("step", range(8))
@pytest.mark.parametrize(
    ("error", "raised", "left"),
    [(OSError(errno.EIO, "Input/output error"), ttapc.InputError, OLD), (KeyboardInterrupt(), KeyboardInterrupt, NEW)],
)
def test_old_and_new_never_meet_whichever_rename_fails(tmp_path, refuse, step, error, raised, left):
    write_folder(tmp_path, OLD)
    errors = iter([None] * step + [error])

    def rule(old, new):
        assert len({text for name, text in texts(tmp_path).items() if name[0] != "."}) <= 1
        return next(errors, None)

    refuse(rule)
    with pytest.raises(raised):
        write_folder(tmp_path, NEW)
    assert texts(tmp_path) == left


def test_an_earlier_file_that_cannot_be_put_back_is_kept_and_named(tmp_path, refuse):
    write_folder(tmp_path, OLD)
    refuse(lambda old, new: new.name == "timetable.csv" and sharing_violation())
    with pytest.raises(ttapc.InputError, match="its earlier version is") as caught:
        write_folder(tmp_path, NEW)
    assert texts(tmp_path)[str(caught.value).split()[-1]] == "old"


def test_a_brief_lock_is_waited_out(tmp_path, refuse):
    errors = iter([sharing_violation()] * 2)
    refuse(lambda old, new: next(errors, None))
    write_file(tmp_path / "a", "new")
    assert texts(tmp_path) == {"a": "new"}


def test_a_lock_is_found_before_the_search(examples, refuse, monkeypatch):
    write_folder(Path("out"), OLD)
    refuse(holding("out/timetable.csv"))
    monkeypatch.setattr("ttapc.planning.solving.Run.solve", lambda *_, **__: pytest.fail("it searched"))
    with pytest.raises(Locked, match=r"timetable\.csv"):
        run(Path("toy.yaml"))
    assert texts("out") == OLD


def test_a_lock_that_comes_during_the_search_does_not_lose_its_result(examples, tmp_path, refuse, monkeypatch):
    write_folder(Path("out"), OLD)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    result = ttapc.solve(ttapc.read("toy.yaml"))
    refuse(holding("out/timetable.csv"))
    with pytest.raises(Locked, match=r"timetable\.csv") as caught:
        result.write("out")
    assert texts("out") == OLD and texts(str(caught.value).partition("files from ")[2]) == result.files()


def test_a_drive_that_is_not_there(monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(ttapc.InputError, match="no such drive"):
        patch.setattr(Path, "exists", lambda _: False)
        require_writable(["Z:/out/solution.json"])
