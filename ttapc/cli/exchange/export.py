"""`ttapc export`."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, leave, say, warn, wrote
from ttapc.cli.works import WorksFlags
from ttapc.report.text.layout import paragraphs

_LIKE_HELP = (
    "What was imported. For gtfs, write that feed with the works in it; for lintim, only a timetable, "
    "with its event ids."
)


@o.with_flags
def export(
    format: Annotated[
        Literal["gtfs", "notice", "xlsx", "csv", "lintim"],
        Argument(metavar="gtfs|notice|xlsx|csv|lintim", help="The format to write."),
    ],
    instance: o.InstanceFile,
    solution: o.SolutionFile,
    out: Annotated[Path, o.flag(o.OUTPUT, "PATH", "The file to write; for lintim, a folder.")],
    date: Annotated[
        list[datetime] | None, o.flag(o.GTFS, "YYYY-MM-DD", "A day of the works. Repeatable.", formats=o.DATE_FORMATS)
    ] = None,
    until: Annotated[
        datetime | None,
        o.flag(o.GTFS, "YYYY-MM-DD", "Also each day from the last --date to this.", formats=o.DATE_FORMATS),
    ] = None,
    start_: Annotated[str | None, o.flag(o.GTFS, "--start HH:MM", "When a period's works start; 06:00.")] = None,
    end_: Annotated[str | None, o.flag(o.GTFS, "--end HH:MM", "When they end; 24:00.")] = None,
    agency: Annotated[str | None, o.flag(o.GTFS, "NAME", "The operator; by default the instance's name.")] = None,
    agency_url: Annotated[str, o.flag(o.GTFS, "URL", "The operator's site.")] = "https://example.org",
    timezone: Annotated[
        str | None, o.flag(o.GTFS, "ZONE", "Such as Europe/Amsterdam; by default the instance's.")
    ] = None,
    like: Annotated[Path | None, o.flag(o.OUTPUT, "SOURCE", _LIKE_HELP)] = None,
    exact_times: o.ExactTimes = False,
    buses: o.Buses = False,
    bus_speed: o.BusSpeed = 40,
    encoding: Annotated[str | None, o.flag(o.GTFS, "NAME", "The code page of the --like feed, if not UTF-8.")] = None,
    corridor: o.Corridors = None,
    time_limit: Annotated[float, o.flag(o.GTFS, "S", "For each day that --like plans from a period.")] = 60,
    *,
    flags: WorksFlags,
) -> None:
    """Write an adjusted timetable as a GTFS feed, a notice, a workbook, CSV or LinTim files.

    Unless works are given, those that the solution records are used.
    """
    from ttapc.exchange import exporting
    from ttapc.formats import spreadsheet
    from ttapc.formats.files.output import require_writable, write_file
    from ttapc.formats.gtfs.exporter import Publication
    from ttapc.formats.lintim import exporter, files
    from ttapc.model.travel.buses import stated_buses
    from ttapc.planning.reading import read
    from ttapc.planning.result import write_folder

    if (buses or exact_times or like) and format not in ("gtfs", "notice") and not (format == "lintim" and like):
        leave(BAD_INPUT, f"error: --like, --buses and --exact-times have no meaning for {format}")
    plan = read(instance)
    problem, found = (replace(flags, start=start_, end=end_) if plan.day else flags).stored(plan, solution)
    timetable, inputs = found.timetable, [instance, solution, flags.works]
    if format == "lintim":
        texts = exporter.timetable_like(problem, timetable, like) if like else exporter.lintim_files(problem, timetable)
        require_writable([out / name for name in texts], [*inputs, like and files.find(like, "timetable")])
        say(wrote(write_folder(out, texts)))
        return
    require_writable([out], [*inputs, like, *(like.glob("*.txt") if like and like.is_dir() else ())])
    if format in ("gtfs", "notice"):
        hours = exporting.publication_hours(o.time_of_day(start_ or "06:00"), o.time_of_day(end_ or "24:00"))
        days = exporting.publication_days([day.date() for day in date or ()], until and until.date(), plan.day)
        zone = exporting.known_zone(timezone or problem.timezone or "Etc/UTC")
        if format == "gtfs" and not (timezone or problem.timezone or like):
            warn("note: the instance has no timezone, so the feed says Etc/UTC; --timezone overrules this.")
        operator, site = agency or problem.name, exporting.web_address(agency_url)
        speed = bus_speed if buses or stated_buses(problem) else 0
        publication = Publication(days, *hours, operator, site, zone, exact_times, speed)
        notes: list[str] = []
        order = plan, problem, found, publication, like, encoding, notes.append, time_limit
        if format == "notice":
            write_file(out, exporting.notice(*order))
        else:
            write_file(out, lambda target: exporting.write_feed(target, *order))
        if format == "gtfs" and like is None and plan.timezone:
            notes.append("If the instance came from a feed, --like FEED keeps its ids, platforms and train numbers.")
        say(*paragraphs(notes, bullet="- "))
    elif format == "xlsx":
        write_file(out, exporting.planner_workbook(problem, found, o.corridors_of(problem, corridor)))
    else:
        write_file(out, spreadsheet.timetable_csv(problem, timetable))
    say(f"Wrote {out}")
