"""This checkout beside an earlier commit: whole processes with the default flags, taking turns."""

import compileall
import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from statistics import geometric_mean, median
from time import perf_counter

from cases import cases, parser
from timing import header, row

ROOT = Path(__file__).resolve().parents[1]
_FOLDERS = "backends", "compiler", "formats", "instances", "loop", "model", "report"
_SCRIPT = "import sys; from ttapc.cli import main; sys.argv[0] = 'ttapc'; main()"


def seconds(source: Path, arguments: list[object]) -> float:
    """It runs in the `source` folder, so that each version has its own results there."""
    started, command = perf_counter(), [sys.executable, "-P", "-c", _SCRIPT, *map(str, arguments)]
    subprocess.run(command, cwd=source, env=os.environ | {"PYTHONPATH": str(source)}, check=True, capture_output=True)
    return perf_counter() - started


def outcome(source: Path) -> str:
    solution = json.loads((source / "out" / "solution.json").read_bytes())
    return f"{solution['objective']} {solution['status']}"


def checked_out(commit: str, folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder)
    return folder


def laid_out(source: Path, target: Path) -> Path:
    """As one package, the way that an installation has it."""
    shutil.copytree(source / "ttapc", target / "ttapc")
    for name in _FOLDERS:
        shutil.copytree(source / name, target / "ttapc" / name)
    compileall.compile_dir(target, quiet=1)
    return target


options = parser(__doc__, 60)
options.add_argument("--commit", default="HEAD", help="the earlier one; the default shows what uncommitted changes do")
options.add_argument("--start-up", action="store_true", help="time `ttapc mus` on a formula of two clauses instead")
arguments = options.parse_args()
with tempfile.TemporaryDirectory() as name:
    folder, ratios = Path(name), []
    sources = laid_out(checked_out(arguments.commit, folder / "git"), folder / "then"), laid_out(ROOT, folder / "now")
    (tiny := folder / "tiny.cnf").write_text("p cnf 1 2\n1 0\n-1 0\n")
    flags = "--time-limit", arguments.time_limit, "--out", "out"
    runs = ((case, ["run", *own, *flags]) for case, own in cases(arguments))
    header("Case", "Result", arguments.commit, "Now", "Ratio")
    for case, command in [("start-up", ["mus", tiny])] if arguments.start_up else runs:
        command = [word.resolve() if isinstance(word, Path) else word for word in command]
        turns = []
        for _ in range(arguments.repeats):
            for source in sources:  # a run would hold its answer against the one that it finds there
                shutil.rmtree(source / "out", ignore_errors=True)
            turns.append([seconds(source, command) for source in sources])
        then, now = map(median, zip(*turns, strict=True))
        ratios.append(now / then)
        result = "" if arguments.start_up else " → ".join(dict.fromkeys(map(outcome, sources)))
        row([case, result, f"{then:.2f} s", f"{now:.2f} s", f"{ratios[-1]:.2f}"])
    row(["Geometric mean", "", "", "", f"**{geometric_mean(ratios):.2f}**"])
