"""`ttapc export`."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, leave, say, warn, wrote
from ttapc.cli.works import WorksFlags


@o.with_flags
def export(
    format: Annotated[
        Literal["gtfs", "notice", "xlsx", "csv", "lintim"],
        Argument(metavar="gtfs|notice|xlsx|csv|lintim", help="The format to write."),
    ],
    instance: o.InstanceFile,
    solution: o.SolutionFile,
    out: Annotated[
        Path, Option(metavar="PATH", help="The file to write; for lintim, a folder.", rich_help_panel=o.OUTPUT)
    ],
    date: Annotated[
        list[datetime] | None,
        Option(
            formats=o.DATE_FORMATS, metavar="YYYY-MM-DD", help="A day of the works. Repeatable.", rich_help_panel=o.GTFS
        ),
    ] = None,
    until: Annotated[
        datetime | None,
        Option(
            formats=o.DATE_FORMATS,
            metavar="YYYY-MM-DD",
            help="Also each day from the last --date to this.",
            rich_help_panel=o.GTFS,
        ),
    ] = None,
    start_: Annotated[
        str | None,
        Option("--start", metavar="HH:MM", help="When a period's works start; 06:00.", rich_help_panel=o.GTFS),
    ] = None,
    end_: Annotated[
        str | None, Option("--end", metavar="HH:MM", help="When they end; 24:00.", rich_help_panel=o.GTFS)
    ] = None,
    agency: Annotated[
        str | None, Option(metavar="NAME", help="The operator; by default the instance's name.", rich_help_panel=o.GTFS)
    ] = None,
    agency_url: Annotated[
        str, Option(metavar="URL", help="The operator's site.", rich_help_panel=o.GTFS)
    ] = "https://example.org",
    timezone: Annotated[
        str | None,
        Option(metavar="ZONE", help="Such as Europe/Amsterdam; by default the instance's.", rich_help_panel=o.GTFS),
    ] = None,
    like: Annotated[
        Path | None,
        Option(
            metavar="SOURCE",
            help="What was imported. For gtfs, write that feed with the works in it; for lintim, only a timetable, "
            "with its event ids.",
            rich_help_panel=o.OUTPUT,
        ),
    ] = None,
    exact_times: o.ExactTimes = False,
    buses: o.Buses = False,
    bus_speed: o.BusSpeed = 40,
    encoding: Annotated[
        str | None,
        Option(metavar="NAME", help="The code page of the --like feed, if not UTF-8.", rich_help_panel=o.GTFS),
    ] = None,
    corridor: o.Corridors = None,
    time_limit: Annotated[
        float, Option(metavar="S", help="For each day that --like plans from a period.", rich_help_panel=o.GTFS)
    ] = 60,
    *,
    flags: WorksFlags,
) -> None:
    """Write an adjusted timetable as a GTFS feed, a notice, a workbook, CSV or LinTim files.

    Unless works are given, those that the solution records are used.
    """
    from ttapc.exchange import exporting
    from ttapc.formats import spreadsheet
    from ttapc.formats.files.output import Outputs, require_writable, write_file
    from ttapc.formats.gtfs.exporter import Publication
    from ttapc.formats.lintim import exporter, files
    from ttapc.planning.reading import read
    from ttapc.planning.result import write_folder
    from ttapc.report.text.terminal import wrapped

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
        publication = Publication(
            days,
            *hours,
            agency or problem.name,
            exporting.web_address(agency_url),
            zone,
            exact_times,
            buses * bus_speed,
        )
        notes: list[str] = []
        order = plan, problem, found, publication, like, encoding, notes.append, time_limit
        if format == "notice":
            write_file(out, exporting.notice(*order))
        else:
            with Outputs() as outputs, outputs.draft(out) as draft, draft.open("wb") as target:
                exporting.write_feed(target, *order)
        if format == "gtfs" and like is None and plan.timezone:
            notes.append("If the instance came from a feed, --like FEED keeps its ids, platforms and train numbers.")
        say(*(line for note in notes for line in wrapped(note, bullet="- ")))
    elif format == "xlsx":
        write_file(out, exporting.planner_workbook(problem, found, o.corridors_of(problem, corridor)))
    else:
        write_file(out, spreadsheet.timetable_csv(problem, timetable))
    say(f"Wrote {out}")
