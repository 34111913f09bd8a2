"""`ttapc when`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ttapc.cli import options as o
from ttapc.cli.console import BROKEN, NOT_IN_TIME, leave, say, warn, wrote
from ttapc.cli.jobs import leave_if_failed, progress_bar, tell
from ttapc.cli.works import DemandFlags
from ttapc.report.text.layout import paragraphs

_PASSED_APART = "flags", "start_", "end_"  # the last two take the place of the works' own --start and --end
_WISHES_HELP = "A list like a calendar's, with hours, earliest and latest in place of start and end."
_LIMIT_HELP = "For a window that may be the best: 60, or 10 with a demand. For the whole of a list: 200."


@o.with_flags
def when(
    source: Annotated[Path, Argument(metavar="FEED|DAY", help="A GTFS feed, as a zip or a folder; or a day.")],
    wishes: Annotated[Path | None, Argument(metavar="[WISHES]", help=_WISHES_HELP)] = None,
    hours: Annotated[float | None, o.flag(o.QUESTION, "H", "How long the works take.")] = None,
    date: Annotated[str | None, o.flag(o.QUESTION, "YYYY-MM-DD", "Of a feed; by default each kind of day.")] = None,
    start_: Annotated[str | None, o.flag(o.QUESTION, "--earliest HH:MM", "The first start; by default, any.")] = None,
    end_: Annotated[
        str | None, o.flag(o.QUESTION, "--latest HH:MM", "The last end; 29:00 is the next morning.")
    ] = None,
    step: Annotated[int, o.flag(o.QUESTION, "MIN", "From one start to the next.")] = 30,
    out: o.Out = Path("out", "when"),
    objective: o.Minimised = None,
    keep: o.Keep = None,
    drop: o.Drop = None,
    reroute: o.Reroute = False,
    time_limit: Annotated[float | None, o.flag(o.SEARCH, "S", _LIMIT_HELP)] = None,
    gap: o.Gap = 0,
    seed: o.Seed = 0,
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
    backend: o.BackendName = None,
    solvers: o.Solvers = None,
    encoding: o.CodePage = None,
    route_type: o.RouteTypes = None,
    agency: o.Agencies = None,
    route: o.Routes = None,
    infrastructure: o.Infrastructure = None,
    min_tracks: o.MinTracks = None,
    stock: o.Stock = "shared",
    *,
    flags: DemandFlags,
) -> None:
    """Say when to do the works: rank the starts of one, or choose the dates and shifts of a list.

    Writes when.html, and when.csv or a works.csv for `ttapc calendar`. Run it again to resume.
    """
    keywords = {flag: value for flag, value in locals().items() if value is not None and flag not in _PASSED_APART}
    from ttapc.windows.planning import when as advise

    with progress_bar(out) as advance:
        result = advise(**keywords, **flags.keywords, earliest=start_, latest=end_, notify=tell, on_progress=advance)
    say(wrote(result.files))
    warn(*paragraphs(result.failures, bullet="error: "))
    leave_if_failed(result.jobs, out)
    if result.failures:
        leave(
            NOT_IN_TIME if any(row["status"] == "timeout" and not row["objective"] for row in result.jobs) else BROKEN
        )
