"""`ttapc calendar`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ttapc.cli import options as o
from ttapc.cli.console import BROKEN, NOT_IN_TIME, leave, say, warn, wrote
from ttapc.cli.jobs import leave_if_failed, progress_bar, tell
from ttapc.cli.works import replacement_words
from ttapc.report.text.layout import paragraphs

_WITHDRAW_HELP = "Publish even if a day has no timetable: its trains that would meet the works are cancelled."


def calendar(
    instance: Annotated[
        Path, Argument(metavar="FEED|INSTANCE", help="A GTFS feed, as a zip or a folder; or a day or a period.")
    ],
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
    time_limit: Annotated[float, o.flag(o.SEARCH, "S", "For each distinct day, or set of works.")] = 60,
    gap: o.Gap = 0,
    seed: o.Seed = 0,
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
    strategy: o.StrategyName = "optimal",
    backend: o.BackendName = None,
    solvers: o.Solvers = None,
    encoding: o.CodePage = None,
    start: Annotated[str | None, o.flag(o.INPUT, "HH:MM", "When a period's trains start; 05:00.")] = None,
    end: Annotated[str | None, o.flag(o.INPUT, "HH:MM", "When they end; 24:00.")] = None,
    route_type: o.RouteTypes = None,
    agency: o.Agencies = None,
    route: o.Routes = None,
    infrastructure: o.Infrastructure = None,
    min_tracks: o.MinTracks = None,
    exact_times: o.ExactTimes = False,
    buses: o.Buses = False,
    bus_speed: o.BusSpeed = 40,
    demand: o.Demand = None,
    objective: o.Minimised = None,
    no_early: o.NoEarly = False,
    fix: o.Fix = None,
    withdraw: Annotated[bool, o.flag(o.OUTPUT, "--withdraw", _WITHDRAW_HELP)] = False,
    stock: o.Stock = "shared",
    levers: Annotated[
        bool, o.flag(o.SEARCH, "--levers/--no-levers", "Briefly try what would help the dearest day.")
    ] = True,
    thin: o.Thin = None,
    shuttle: o.Shuttle = None,
    divert: o.Divert = None,
    bus: o.Bus = None,
) -> None:
    """Plan a dated list of works. From a feed, write the feed to publish, and a notice.

    Writes calendar.html, calendar.csv and a report for each distinct day, or set of works. Run it again to resume.
    """
    keywords = {flag: value for flag, value in locals().items() if value is not None}
    keywords |= replacement_words(keywords)
    from ttapc.calendars.planning import calendar as plan

    with progress_bar(out) as advance:
        result = plan(keywords.pop("instance"), **keywords, notify=tell, on_progress=advance)
    say(wrote(result.files))
    if result.failures:
        warn(*paragraphs(result.failures, bullet="error: "))
        if withdraw:
            warn("On those days, the trains that would meet the works are withdrawn.")
        else:
            warn("So there is nothing to publish. --withdraw publishes those days without the trains at the works.")
    leave_if_failed(result.jobs, out)
    if result.failures:
        leave(BROKEN if any(row["status"] == "infeasible" for row in result.jobs) else NOT_IN_TIME)
