"""This ttapc beside that of an earlier commit: whole processes with the default flags, taking turns."""

import io
import os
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
_SCRIPT = "import sys; from ttapc.cli import main; sys.argv[0] = 'ttapc'; main()"


def seconds(source: Path, arguments: list[object]) -> float:
    started, environment = perf_counter(), os.environ | {"PYTHONPATH": str(source), "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "-P", "-c", _SCRIPT, *map(str, arguments)]
    subprocess.run(command, env=environment, check=True, capture_output=True)
    return perf_counter() - started


def installed(commit: str, folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder / "source")
    return built(folder / "source", folder / "earlier")


def built(source: Path, target: Path) -> Path:
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", target, source], check=True)
    return target


options = parser(__doc__, 60)
options.add_argument("--commit", default="fba970d")
options.add_argument("--start-up", action="store_true", help="time `ttapc mus` on a formula of two clauses instead")
arguments = options.parse_args()
with tempfile.TemporaryDirectory() as name:
    folder, ratios = Path(name), []
    sources = installed(arguments.commit, folder), built(ROOT, folder / "now")
    (tiny := folder / "tiny.cnf").write_text("p cnf 1 2\n1 0\n-1 0\n")
    runs = ((case, ["run", *own, "--out", folder / "out"]) for case, own in cases(arguments))
    header("Case", arguments.commit, "Now", "Ratio")
    for case, command in [("start-up", ["mus", tiny])] if arguments.start_up else runs:
        turns = [[seconds(source, command) for source in sources] for _ in range(arguments.repeats)]
        then, now = map(median, zip(*turns, strict=True))
        ratios.append(now / then)
        row([case, f"{then:.2f} s", f"{now:.2f} s", f"{ratios[-1]:.2f}"])
    row(["Geometric mean", "", "", f"**{geometric_mean(ratios):.2f}**"])
