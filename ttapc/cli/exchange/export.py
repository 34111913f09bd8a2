"""`ttapc export`."""

from datetime import date as Date
from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, leave, say, warn, wrote
from ttapc.cli.works import WorksFlags

_MOST_DAYS = 3660


def export(
    format: Annotated[
        Literal["gtfs", "xlsx", "csv", "lintim"], Argument(metavar="gtfs|xlsx|csv|lintim", help="The format to write.")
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
    start: Annotated[
        str, Option(metavar="HH:MM", help="The first trains start from this time.", rich_help_panel=o.GTFS)
    ] = "06:00",
    end: Annotated[
        str, Option(metavar="HH:MM", help="The last trains start before this time.", rich_help_panel=o.GTFS)
    ] = "24:00",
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
        Option(metavar="DIR", help="Write only a timetable, with this folder's event ids.", rich_help_panel=o.LINTIM),
    ] = None,
    works: o.Works = None,
    max_deviation: o.Deviation = None,
    close: o.Close = None,
    single_track: o.SingleTrack = None,
    speed: o.Speed = None,
    extra_run: o.ExtraRun = None,
    station_tracks: o.StationTracks = None,
    close_station: o.CloseStation = None,
    no_stop: o.NoStop = None,
    detailed: o.Detailed = False,
) -> None:
    """Write an adjusted timetable as a GTFS feed, a spreadsheet or LinTim files.

    Unless works are given, those that the solution records are used.
    """
    from ttapc.formats import spreadsheet
    from ttapc.formats.files.output import require_writable, write_file
    from ttapc.formats.gtfs.exporter import Publication, gtfs_zip
    from ttapc.formats.lintim import exporter, files
    from ttapc.reading import read
    from ttapc.result import write_folder

    flags = WorksFlags(
        works, max_deviation, close, single_track, speed, extra_run, station_tracks, close_station, no_stop, detailed
    )
    problem, found = flags.stored(read(instance), solution)
    timetable, inputs = found.timetable, [instance, solution, works]
    if format == "lintim":
        texts = exporter.timetable_like(problem, timetable, like) if like else exporter.lintim_files(problem, timetable)
        require_writable([out / name for name in texts], [*inputs, like and files.find(like, "timetable")])
        say(wrote(write_folder(out, texts)))
        return
    require_writable([out], inputs)
    if format == "gtfs":
        first, last = o.time_of_day(start), o.time_of_day(end)
        if not agency_url.startswith(("http://", "https://")):
            leave(BAD_INPUT, "error: --agency-url must start with https://")
        hours = first, last + 24 * 60 * (last <= first)
        publication = Publication(
            _days(date, until), *hours, agency or problem.name, agency_url, _zone(timezone or problem.timezone)
        )
        write_file(out, gtfs_zip(problem, timetable, publication))
    else:
        write_file(
            out, (spreadsheet.timetable_xlsx if format == "xlsx" else spreadsheet.timetable_csv)(problem, timetable)
        )
    say(f"Wrote {out}")


def _days(dates: list[datetime] | None, until: datetime | None) -> list[Date]:
    if not dates:
        leave(BAD_INPUT, "error: a GTFS feed needs the days of the works; give --date")
    last = max(dates).toordinal()
    if until and not 0 <= until.toordinal() - last <= _MOST_DAYS:
        leave(BAD_INPUT, "error: --until must be after the last --date, by at most ten years")
    return [day.date() for day in dates] + list(
        map(Date.fromordinal, range(last + 1, until.toordinal() + 1 if until else 0))
    )


def _zone(name: str | None) -> str:
    from zoneinfo import available_timezones

    from ttapc.model.errors import Fault, InputError, did_you_mean

    if name is None:
        warn("note: the instance has no timezone, so the feed says Etc/UTC; --timezone overrules this.")
    elif (known := available_timezones()) and name not in known:
        raise InputError(Fault(f"unknown time zone '{name}'", hint=did_you_mean(name, known)))
    return name or "Etc/UTC"
