"""The command line. Only this package prints or exits.

Commands import what they need when they run, so that `--help` is instant.
"""

import gc
import os
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from ttapc import __version__
from ttapc.cli.console import run_to_exit
from ttapc.cli.exchange import example, export, importers, unroll
from ttapc.cli.help import Command, Group
from ttapc.cli.options import EXCHANGE, PLAN, RESEARCH
from ttapc.cli.plan import calendar, check, explain, report, run, serve
from ttapc.cli.research import backends, formulas, mus, study
from ttapc.cli.works import joined_values

app = typer.Typer(
    cls=Group,
    help="Adjust a railway timetable to construction works: the best timetable, proved and explained.",
    epilog="Start with: ttapc example toy && ttapc run toy.yaml",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
_ROOMS: dict[str, list[Callable[..., None]]] = {
    PLAN: [serve.serve, run.run, check.check, explain.explain, report.report, calendar.calendar],
    EXCHANGE: [export.export, unroll.unroll, example.example, example.generate, example.schema],
    RESEARCH: [formulas.compile, formulas.decode, mus.mus, backends.backends, study.study],
}
for room, commands in _ROOMS.items():
    for command in commands:
        app.command(cls=Command, rich_help_panel=room)(command)
app.add_typer(importers.app, name="import", rich_help_panel=EXCHANGE)


def _version(asked: bool) -> None:
    if asked:
        typer.echo(f"ttapc {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    # Nothing here multiplies matrices, and starting a thread pool for it slows the import of numpy.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Reading makes many objects and no cycles.
    gc.set_threshold(200_000, 20, 100)
    run_to_exit(lambda: app(joined_values(sys.argv[1:]), prog_name="ttapc"))
