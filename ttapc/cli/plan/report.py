"""`ttapc report`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from ttapc.cli import options as o
from ttapc.cli.console import say, wrote
from ttapc.cli.works import WorksFlags


def report(
    instance: o.InstanceFile,
    solution: o.SolutionFile,
    against: Annotated[
        Path | None,
        Option(metavar="SOLUTION", help="A second solution, to set beside the first.", rich_help_panel=o.COMPARISON),
    ] = None,
    against_works: Annotated[
        Path | None, Option(metavar="FILE", help="Its works, if it does not record them.", rich_help_panel=o.COMPARISON)
    ] = None,
    corridor: o.Corridors = None,
    out: Annotated[
        Path | None,
        Option(metavar="DIR", help="The folder to write to; by default the solution's.", rich_help_panel=o.OUTPUT),
    ] = None,
    works: o.Works = None,
    close: o.Close = None,
    single_track: o.SingleTrack = None,
    max_deviation: o.Deviation = None,
    speed: o.Speed = None,
    extra_run: o.ExtraRun = None,
    station_tracks: o.StationTracks = None,
    close_station: o.CloseStation = None,
    no_stop: o.NoStop = None,
    detailed: o.Detailed = False,
) -> None:
    """Make report.html and its diagrams from a stored solution.

    Unless works are given, those that the solution records are used.
    """
    from ttapc.formats.files.output import require_writable
    from ttapc.formats.native.solution import read_course, records_works
    from ttapc.model.network.derive import derive
    from ttapc.reading import read
    from ttapc.report.page import report_files
    from ttapc.report.summary import Summary
    from ttapc.result import REPORT, SEARCH, write_folder

    flags = WorksFlags(
        works, max_deviation, close, single_track, speed, extra_run, station_tracks, close_station, no_stop, detailed
    )
    plan, folder = read(instance), out or solution.parent
    require_writable([folder / REPORT], [instance, solution, against, works])
    loaded = [(solution, flags.stored(plan, solution))]
    if against is not None:
        shared = against_works is None and not records_works(against)
        setting = flags if shared else WorksFlags(against_works, detailed=detailed and against_works is not None)
        loaded.append((against, setting.stored(plan, against)))
    sides = []
    for path, (problem, found) in loaded:
        course = read_course(path.with_name(SEARCH)) if path.with_name(SEARCH).is_file() else []
        course = course if course and course[-1].best == found.objective else []  # it may be another run's
        sides.append(Summary(derive(problem, found.keep, found.drop), found, course, str(path) if against else ""))
    written = write_folder(folder, report_files(sides, o.corridors_of(plan, corridor)))
    say(wrote(written))
