import gc
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from support.browser import browser as browser
from support.browser import page as page
from support.effort import THOROUGH
from ttapc.instances import example_files

# The same examples on every run and machine, and nothing that depends on its speed.
settings.register_profile(
    "ttapc",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("TTAPC_EXAMPLES", 60 if THOROUGH else 25)),
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("ttapc")


def pytest_collection_finish():
    """As in the command line: the searches make many small objects, and hardly any cycles."""
    gc.freeze()
    gc.set_threshold(100_000, 20, 100)


@pytest.fixture(scope="session", autouse=True)
def ipasir_library(tmp_path_factory):
    """Debian ships CaDiCaL's IPASIR library as a static one, so the tests link a shared one."""
    if "TTAPC_IPASIR" not in os.environ and shutil.which("g++"):
        path = tmp_path_factory.mktemp("ipasir") / "libcadical.so"
        command = ["g++", "-shared", "-o", path, "-Wl,--whole-archive", "-l:libcadical.a", "-Wl,--no-whole-archive"]
        if subprocess.run(command, capture_output=True).returncode == 0:
            os.environ["TTAPC_IPASIR"] = str(path)


@pytest.fixture
def examples(tmp_path, monkeypatch):
    """A working folder, with a space in its name, that holds the examples."""
    folder = tmp_path / "my work"
    folder.mkdir()
    for name, text in example_files().items():
        (folder / name).write_text(text, encoding="utf-8")
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def samples():
    """Other producers' files, which the repository does not hold."""
    folder = Path(os.environ.get("TTAPC_SAMPLES") or Path(__file__).parents[2] / "shared" / "data")
    if not folder.is_dir() or not (THOROUGH or "TTAPC_SAMPLES" in os.environ):
        pytest.skip("no sample data; TTAPC_SAMPLES names its folder")
    return folder
