"""`ttapc calendar`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ttapc.cli import options as o
from ttapc.cli.console import say, warn, wrote
from ttapc.cli.jobs import RESULTS, leave_if_failed, run_studies
from ttapc.cli.works import WorksFlags
from ttapc.loop.settings import Settings

_FILES = "calendar.csv", "calendar.html"


def calendar(
    instance: o.InstanceFile,
    works: Annotated[
        Path, Argument(metavar="WORKS", help="A CSV or xlsx file with from, to, tracks or speed, start and end.")
    ],
    out: o.Out = Path("out", "calendar"),
    max_deviation: o.Deviation = None,
    detailed: o.Detailed = False,
    reroute: o.Reroute = False,
    keep: o.Keep = None,
    drop: o.Drop = None,
    region: o.Region = None,
    time_limit: Annotated[float, Option(metavar="S", help="For each set of works.", rich_help_panel=o.SEARCH)] = 60,
    gap: o.Gap = 0,
    seed: o.Seed = 0,
    jobs: Annotated[
        int | None,
        Option(metavar="N", min=1, max=1024, help="Jobs at once; by default the cores.", rich_help_panel=o.SEARCH),
    ] = None,
    scheduler: o.Scheduler = None,
    strategy: o.StrategyName = "optimal",
    backend: o.BackendName = None,
    solvers: o.Solvers = None,
    encoding: Annotated[
        str | None, Option(metavar="NAME", help="The list's code page, if it is not Unicode.", rich_help_panel=o.INPUT)
    ] = None,
) -> None:
    """Solve a dated list of works, and find those that cost more together than apart.

    Writes calendar.csv, calendar.html and a report for each set of works. Run it again to resume.
    """
    from ttapc.backends.processes.running import usable_cores
    from ttapc.formats.dated_works import read_dated_works
    from ttapc.formats.files.output import require_writable
    from ttapc.formats.files.text import read_bytes
    from ttapc.formats.spreadsheet import UTF8_MARK, csv_text
    from ttapc.freight.case import overruled
    from ttapc.planning.reading import region_points
    from ttapc.planning.result import write_folder
    from ttapc.planning.solvers import named_entry, own_solvers
    from ttapc.planning.solving import require_valid
    from ttapc.report.calendar import CalendarReport
    from ttapc.study.calendar import INSTANCE, Calendar
    from ttapc.study.plan import Job

    require_valid(Settings(time_limit=time_limit, gap=gap))
    entries, problem = (
        own_solvers(solvers),
        WorksFlags(max_deviation=max_deviation, detailed=detailed).problem(instance),
    )
    named_entry(backend or "embedded", entries)
    within = o.region_of(problem, region)
    overruled(problem, keep or (), drop or (), region_points(problem, within) if isinstance(within, list) else None)
    dated = read_dated_works(works, problem, encoding, lambda note: warn(f"note: {note}"))
    require_writable([out / name for name in (*_FILES, RESULTS, INSTANCE)], [instance, works, solvers])
    pattern = Job("run", INSTANCE, None, max_deviation, strategy, backend, seed=seed, time_limit=time_limit)
    pattern = replace(pattern, detailed=detailed, reroute=reroute)
    options = {"keep": keep or [], "drop": drop or [], "region": within, "gap": gap}
    plan = Calendar(problem, read_bytes(instance), dated, pattern, options)
    say(f"Works: {len(dated)}. Stretches of time: {len(plan.spells)}. Distinct sets of works: {len(plan.sets)}.")
    plan.write_inputs(out)
    rows = run_studies(plan.studies(out, entries), out, jobs or usable_cores(), scheduler).rows
    report = CalendarReport(problem, plan.spells, plan.outcomes(out, rows))
    written = write_folder(out, dict(zip(_FILES, (UTF8_MARK + csv_text(report.rows()), report.page()), strict=True)))
    say(*report.lines())
    if not reroute and any(entry.outcome.status == "infeasible" for entry in report.entries):
        say("Where freight is what leaves no timetable, --reroute looks for diversions.")
    say(wrote(written))
    leave_if_failed((rows[job.id] for job in plan.jobs.values()), out)
