"""`ttapc calendar`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, leave
from ttapc.cli.works import WorksFlags
from ttapc.loop.settings import Settings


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
    time_limit: Annotated[
        float, Option(metavar="S", help="For each distinct day, or set of works.", rich_help_panel=o.SEARCH)
    ] = 60,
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
        str | None, Option(metavar="NAME", help="The code page of text that is not Unicode.", rich_help_panel=o.INPUT)
    ] = None,
    start: Annotated[
        str | None, Option(metavar="HH:MM", help="When a period's trains start; 05:00.", rich_help_panel=o.INPUT)
    ] = None,
    end: Annotated[str | None, Option(metavar="HH:MM", help="When they end; 24:00.", rich_help_panel=o.INPUT)] = None,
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
) -> None:
    """Plan a dated list of works. From a feed, write the feed to publish, and a notice.

    Writes calendar.html, calendar.csv and a report for each distinct day, or set of works. Run it again to resume.
    """
    from ttapc.backends.processes.running import usable_cores
    from ttapc.cli.plan.calendars import Season
    from ttapc.formats.gtfs.catalogue import RAIL, Filters
    from ttapc.formats.inference import Assumptions
    from ttapc.planning.solvers import named_entry, own_solvers
    from ttapc.planning.solving import minimises_loss, require_valid
    from ttapc.study.job import Job

    require_valid(Settings(time_limit=time_limit, gap=gap))
    minimises_loss(demand is not None, objective, strategy)
    named_entry(backend or "embedded", entries := own_solvers(solvers))
    pattern = Job("run", "", None, None, strategy, backend, seed=seed, time_limit=time_limit, reroute=reroute)
    pattern = replace(pattern, minimise=objective or "")
    options = {"keep": keep or [], "drop": drop or [], "region": region, "gap": gap}
    # These stay out where they are off, so that calendars from before they existed still resume.
    search = pattern, options | {key: own for key, own in (("no_early", no_early), ("fix", fix)) if own}, tuple(entries)
    inputs = instance, works, solvers, infrastructure, demand
    season = Season(works, out, inputs, encoding, *search, jobs or usable_cores(), scheduler, buses * bus_speed, demand)
    from_feed = instance.is_dir() or instance.suffix.lower() == ".zip"
    problem = None if from_feed else WorksFlags(max_deviation=max_deviation, detailed=detailed).problem(instance)
    if problem and (route_type or agency or route or infrastructure or min_tracks or exact_times):
        flags = "--route-type, --agency, --route, --infrastructure, --min-tracks and --exact-times"
        leave(BAD_INPUT, f"error: {flags} are for a feed, and {instance} is an instance")
    if problem and not problem.day:
        if buses:
            leave(BAD_INPUT, "error: --buses is for a feed or a day")
        first, last = round(o.time_of_day(start or "05:00")), round(o.time_of_day(end or "24:00"))
        season = replace(season, pattern=replace(pattern, max_deviation=max_deviation, detailed=detailed))
        season.of_period(problem, instance, (first, min(last + 1440 * (last <= first), first + 1440)))
    elif start or end:
        leave(BAD_INPUT, "error: --start and --end are for a period; a feed or a day has its own hours of service")
    elif problem:
        season.of_day(problem)
    else:
        filters = Filters(route_type or RAIL, agency or (), route or ())
        season.of_feed(
            instance, filters, Assumptions(infrastructure, min_tracks, encoding, True), max_deviation, exact_times
        )
