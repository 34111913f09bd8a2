"""The manual, followed word for word in an empty folder.

Every `sh` and `python` block runs. A block whose first line is `# file: NAME` is saved under that name, and a
`console` block's output must match but for the line with the time. `shell` blocks need things that are not here.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from support.effort import THOROUGH, slow
from support.forking import forking_ttapc

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def follow(page, folder):
    programs = [sys.executable] if THOROUGH else [forking_ttapc(), sys.executable]
    environment = os.environ | {"PATH": os.pathsep.join([*(str(Path(p).parent) for p in programs), os.environ["PATH"]])}
    environment["PYTHONPATH"] = os.environ.get("TTAPC_STAGED", "")

    def run(*command):
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, f"{command[-1]}\n{done.stdout}{done.stderr}"
        return done.stdout

    for language, text in blocks(page):
        if name := re.match(r"# file: (\S+)", text):
            (folder / name[1]).write_text(text, encoding="utf-8")
        elif language == "sh":
            run("bash", "-ec", text)
        elif language == "python":
            run(sys.executable, "-c", text)
        elif language == "console":
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
                printed, shown = (
                    re.sub(r"(?m)^Took .*\n", "", lines) for lines in (run("bash", "-ec", command), shown)
                )
                assert printed == shown


@pytest.mark.parametrize("page", [page for page in PAGES if page.stem != "tutorial"], ids=lambda page: page.stem)
@slow
def test_a_page(page, tmp_path):
    for link in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8")):
        assert (page.parent / link).exists(), link
    follow(page, tmp_path)


def test_the_tutorial(samples, tmp_path):
    (tmp_path / "caltrain.zip").symlink_to(samples / "gtfs/caltrain.zip")
    follow(ROOT / "docs/tutorial.md", tmp_path)
    assert (tmp_path / "out/report.html").exists()


def test_ci_runs_the_readmes_test_command():
    (command,) = (text for _, text in blocks(ROOT / "README.md") if "pytest" in text)
    assert command in (ROOT / ".ci/run").read_text()


def test_the_stated_limits_are_the_real_ones():
    from ttapc.model import limits

    page = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    counts = (
        limits.NESTING,
        limits.ALIASED_VALUES,
        limits.ZIP_RATIO,
        limits.PERIOD_TICKS,
        limits.TRAIN_PAIRS,
        limits.DAY_TRAIN_PAIRS,
        limits.SECTION_TRAINS,
        limits.REPEATED_TRIPS,
        limits.CLAUSES,
    )
    assert all(f"{value:,}" in page for value in (*counts, limits.FILE_BYTES // 2**20, limits.ZIP_BYTES // 2**30))
