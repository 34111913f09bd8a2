"""`ttapc study`."""

from collections import Counter
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ttapc.cli import options as o
from ttapc.cli.console import BACKEND_FAILED, INTERRUPTED, leave, say

_FAILURES = {"crashed": "crashed", "missing": "had no solver", "wrong": "gave a wrong answer"}


def study(
    file: Annotated[Path, Argument(metavar="STUDY", help="A study file; `ttapc example studies` writes two.")],
    out: Annotated[
        Path | None, Option(metavar="DIR", help="The folder to write to; by default out/ and the study's name.")
    ] = None,
    jobs: Annotated[
        int, Option(metavar="N", min=1, max=1024, help="Jobs at once. More than one disturbs the timings.")
    ] = 1,
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="Run the jobs on this Dask cluster.")] = None,
    formulas: Annotated[Path | None, Option(metavar="DIR", help="Write the formulas here, and run nothing.")] = None,
    solvers: o.Solvers = None,
) -> None:
    """Run a grid of solvers and settings over instances and works.

    Writes results.csv as it goes, and study.html. Run it again to resume.
    Exits with 4 if a job crashed, or a solver was missing or gave a wrong answer.
    """
    from tqdm import tqdm

    from ttapc.formats.files.output import require_writable, write_file
    from ttapc.report.study import Tables
    from ttapc.study.formulas import write_benchmark_set
    from ttapc.study.plan import read_study
    from ttapc.study.results import Results, as_shown
    from ttapc.study.runner import dask_pool, local_pool, run_jobs

    plan = read_study(file, solvers)
    if formulas is not None:
        for path in write_benchmark_set(plan, formulas):
            say(f"Wrote {path}")
        return
    folder = out or Path("out", file.stem)
    table, page = folder / "results.csv", folder / "study.html"
    require_writable([table, page], plan.files)
    results = Results(table, plan.jobs)
    done = sum(job.id in results.rows for job in plan.jobs)
    say(f"Jobs: {len(plan.jobs)}" + (f", of which {done} are done already." if done else "."))
    try:
        with dask_pool(scheduler) if scheduler else local_pool(jobs) as pool:
            for _ in tqdm(
                run_jobs(plan, results, folder, pool), initial=done, total=len(plan.jobs), disable=None, leave=False
            ):
                pass
    except KeyboardInterrupt:
        leave(INTERRUPTED, f"Stopped. {table} has the finished jobs; run the same command to resume.")
    results.save()
    rows = [results.rows[job.id] for job in plan.jobs]
    tables = Tables([as_shown(row) for row in rows])
    write_file(page, tables.page(plan.name))
    say(*tables.lines(), f"Wrote {table} and {page}")
    failed = Counter(row["status"] for row in rows if row["status"] in _FAILURES)
    if failed:
        counts = ", ".join(f"{failed[status]} {words}" for status, words in _FAILURES.items() if failed[status])
        again = ", and the same command tries again those without an answer" if set(failed) != {"wrong"} else ""
        leave(BACKEND_FAILED, f"error: of the study's jobs, {counts}; the notes in {table} say why{again}")
