"""`ttapc import`."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Typer

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, leave, say
from ttapc.cli.help import Command, Group
from ttapc.model.names import plural
from ttapc.report.text.layout import paragraphs

if TYPE_CHECKING:
    from ttapc.model.instance import Instance

app = Typer(
    cls=Group, help="Make an instance from a timetable in another format.", no_args_is_help=True, rich_markup_mode=None
)

OutFile = Annotated[Path, o.flag(o.OUTPUT, "FILE", "The instance file to write.")]
WriteInfrastructure = Annotated[
    Path | None, o.flag(o.INFERENCE, "FILE", "Also write what is inferred as such a table, CSV or xlsx, to correct.")
]
Detailed = Annotated[bool, o.flag(o.INFERENCE, "--detailed", o.DETAILED_HELP)]
Encoding = Annotated[str | None, o.flag(o.INPUT, "NAME", "The code page of text that is not Unicode, such as cp1252.")]
Minutes = Annotated[float | None, o.flag(o.INPUT, "MIN", "60 by default; 120 for a two-hourly network.")]
WholeDay = Annotated[bool, o.flag(o.INPUT, "--day", "Take every train of the service day, not one period.")]
Start = Annotated[str | None, o.flag(o.INPUT, "HH:MM", "Take the trains that start in the period from this time.")]


@dataclass(frozen=True)
class _Flags:
    infrastructure: o.Infrastructure = None
    min_tracks: o.MinTracks = None
    encoding: Encoding = None
    detailed: Detailed = False
    write_infrastructure: WriteInfrastructure = None
    stock: o.Stock = "shared"


@app.command(cls=Command)
@o.with_flags
def gtfs(
    source: Annotated[Path, Argument(metavar="SOURCE", help="A feed, as a zip or a folder.")],
    out: OutFile,
    date: Annotated[datetime | None, o.flag(o.INPUT, "YYYY-MM-DD", "The day to take.", formats=o.DATE_FORMATS)] = None,
    start: Start = None,
    period: Minutes = None,
    day: WholeDay = False,
    route_type: o.RouteTypes = None,
    agency: o.Agencies = None,
    route: o.Routes = None,
    *,
    flags: _Flags,
) -> None:
    """A GTFS feed: an off-peak hour of a busy ordinary weekday, or with --day all of it."""
    from ttapc.formats.gtfs.catalogue import RAIL, Filters
    from ttapc.formats.gtfs.importer import import_gtfs

    filters, (minutes, period) = Filters(route_type or RAIL, agency or (), route or ()), _taken(start, period, day)
    chosen = date.date() if date else None
    _import(lambda *rest: import_gtfs(source, chosen, minutes, period, filters, *rest), [source], out, flags)


@app.command(cls=Command)
@o.with_flags
def netzgrafik(
    source: Annotated[Path, Argument(metavar="SOURCE", help="The editor's JSON export.")],
    out: OutFile,
    period: Annotated[
        float | None, o.flag(o.INPUT, "MIN", "By default the shortest that fits every frequency.", min=1)
    ] = None,
    *,
    flags: _Flags,
) -> None:
    """A network from the Netzgrafik-Editor."""
    from ttapc.formats.netzgrafik import import_netzgrafik

    _import(lambda *rest: import_netzgrafik(source, period, *rest), [source], out, flags)


@app.command(cls=Command)
@o.with_flags
def lintim(
    source: Annotated[Path, Argument(metavar="SOURCE", help="A LinTim or TimPassLib folder.")],
    out: OutFile,
    timetable: Annotated[Path | None, o.flag(o.INPUT, "FILE", "Another timetable than the folder's.")] = None,
    period: Annotated[int | None, o.flag(o.INPUT, "N", "The period, in the files' time unit.", min=1)] = None,
    units_per_minute: Annotated[int | None, o.flag(o.INPUT, "N", "The files' time unit.", min=1, max=1000)] = None,
    *,
    flags: _Flags,
) -> None:
    """A LinTim or TimPassLib network with a timetable."""
    from ttapc.formats.lintim.importer import import_lintim

    stated = source, timetable, period, units_per_minute
    _import(lambda *rest: import_lintim(*stated, *rest), [source, timetable], out, flags)


@app.command(cls=Command)
@o.with_flags
def table(
    source: Annotated[Path, Argument(metavar="SOURCE", help="A CSV or xlsx file; `ttapc example table` writes one.")],
    out: OutFile,
    start: Start = None,
    period: Minutes = None,
    day: WholeDay = False,
    *,
    flags: _Flags,
) -> None:
    """A spreadsheet with a row for each train and station: a period, or a day if its trains start over hours."""
    from ttapc.formats.table import import_table

    minutes, length = _taken(start, period, day)
    read = partial(import_table, source, length, minutes, or_day=period is None)
    _import(read, [source], out, flags)


def _taken(start: str | None, period: float | None, day: bool) -> tuple[float | None, float | None]:
    """The start and the period, in minutes. A day has neither."""
    if day and (start, period) != (None, None):
        leave(BAD_INPUT, "error: --day takes every train of the day; leave out --start and --period")
    return None if start is None else o.time_of_day(start), None if day else 60 if period is None else period


def _import(read: "Callable[..., Instance]", paths: list[Path | None], out: Path, flags: _Flags) -> None:
    from ttapc.exchange.importing import infrastructure_file, instance_file
    from ttapc.formats.files.output import Outputs, require_writable
    from ttapc.formats.inference import Assumptions

    table = flags.write_infrastructure
    if table is not None and table.resolve() == out.resolve():
        leave(BAD_INPUT, "error: --write-infrastructure and --out name the same file")
    members = [file for path in paths if path and path.is_dir() for file in path.glob("*") if file.suffix != ".yaml"]
    require_writable(filter(None, (out, table)), [*paths, *members, flags.infrastructure])
    notes: list[str] = []
    try:
        assumptions = Assumptions(flags.infrastructure, flags.min_tracks, flags.encoding, flags.detailed, flags.stock)
        instance = read(assumptions, notes.append)
    finally:
        say(*paragraphs(notes, bullet="- "))
    with Outputs() as outputs:
        outputs.write(out, instance_file(instance, notes, str(out)))
        if table is not None:
            outputs.write(table, infrastructure_file(instance, table))
    sizes = {"point": len(instance.points), "section": len(instance.sections), "service": len(instance.services)}
    counts = (plural(size, noun) for noun, size in sizes.items())
    extent = f"period {instance.span(instance.period)}"
    if instance.day:
        extent = f"from {' to '.join(map(instance.clock, instance.extent))}"
    say(f"Wrote {out}: {', '.join(counts)}, {extent}.")
    if table is not None:
        say(f"Wrote {table}. Correct it, and import again with --infrastructure {table}")
