"""`ttapc study`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ttapc.cli import options as o
from ttapc.cli.console import say
from ttapc.cli.jobs import RESULTS, leave_if_failed, run_studies


def study(
    file: Annotated[Path, Argument(metavar="STUDY", help="A study file; `ttapc example studies` writes two.")],
    out: Annotated[
        Path | None, o.flag(o.OUTPUT, "DIR", "The folder to write to; by default out/ and the study's name.")
    ] = None,
    jobs: Annotated[
        int, o.flag(o.SEARCH, "N", "Jobs at once. More than one disturbs the timings.", min=1, max=1024)
    ] = 1,
    scheduler: o.Scheduler = None,
    formulas: Annotated[Path | None, o.flag(o.OUTPUT, "DIR", "Write the formulas here, and run nothing.")] = None,
    solvers: o.Solvers = None,
    demand: o.Demand = None,
) -> None:
    """Run a grid of solvers and settings over instances and works.

    Writes results.csv as it goes, and study.html. Run it again to resume.
    Exits with 4 if a job crashed, or a solver was missing or gave a wrong answer.
    """
    from ttapc.formats.files.output import require_writable, write_file
    from ttapc.report.documents.study import Tables
    from ttapc.study.formulas import write_benchmark_set
    from ttapc.study.plan import read_study
    from ttapc.study.results import as_shown

    plan = read_study(file, solvers, demand)
    if formulas is not None:
        for path in write_benchmark_set(plan, formulas):
            say(f"Wrote {path}")
        return
    folder = out or Path("out", file.stem)
    table, page = folder / RESULTS, folder / "study.html"
    require_writable([table, page], plan.files)
    results = run_studies([plan], folder, jobs, scheduler)
    rows = [results.rows[job.id] for job in plan.jobs]
    tables = Tables([as_shown(row) for row in rows])
    write_file(page, tables.page(plan.name))
    if not tables.of_works:
        write_file(folder / "cactus.svg", f"{tables.cactus()}\n")
    say(*tables.lines(), f"Wrote {table} and {page}")
    leave_if_failed(rows, folder)
