"""The command line. Only this package prints or exits.

Commands import what they need when they run, and a call loads only its own command, so that it starts at once.
"""

import gc
import os
import sys
from functools import cache
from importlib import import_module
from typing import Annotated

import typer

from ttapc import __version__
from ttapc.cli.console import run_to_exit
from ttapc.cli.help import Command, Group
from ttapc.cli.options import EXCHANGE, PLAN, RESEARCH
from ttapc.cli.works import joined_values

__all__ = ["app", "main"]
app: typer.Typer
"""With all commands. It is built when it is first asked for."""

# Each room's commands, with their modules.
_ROOMS = {
    PLAN: {name: name for name in ("serve", "run", "check", "explain", "report", "when", "calendar")},
    EXCHANGE: {"export": "export", "unroll": "unroll"} | dict.fromkeys(("example", "generate", "schema"), "example"),
    RESEARCH: {"compile": "formulas", "decode": "formulas", "mus": "mus", "backends": "backends", "study": "study"},
}


@cache
def _application(only: str | None = None) -> typer.Typer:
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
    app.callback()(_options)
    for room, commands in _ROOMS.items():
        for name, module in commands.items():
            if only in (None, name):
                command = getattr(import_module(f"{__name__}.{room.lower()}.{module}"), name)
                app.command(cls=Command, rich_help_panel=room)(command)
    if only is None:
        from ttapc.cli.exchange import importers

        app.add_typer(importers.app, name="import", rich_help_panel=EXCHANGE)
    return app


def __getattr__(name: str) -> typer.Typer:
    if name != "app":
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
    return _application()


def _version(asked: bool) -> None:
    if asked:
        typer.echo(f"ttapc {__version__}")
        raise typer.Exit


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
    gc.set_threshold(1_000_000, 20, 100)
    only = next((name for commands in _ROOMS.values() for name in commands if [name] == sys.argv[1:2]), None)
    run_to_exit(lambda: _application(only)(joined_values(sys.argv[1:]), prog_name="ttapc"))
