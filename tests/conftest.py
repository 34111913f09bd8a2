import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from ttapc.instances import example_files

# The same examples on every run and machine, and nothing that depends on its speed.
settings.register_profile(
    "ttapc",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("TTAPC_EXAMPLES", 60)),
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("ttapc")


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
    if not folder.is_dir():
        pytest.skip("no sample data; TTAPC_SAMPLES names its folder")
    return folder
