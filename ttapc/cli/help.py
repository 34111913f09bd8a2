"""`--help`, with the flags and commands under the headings that `rich_help_panel` gives them.

Typer's own panels load a Markdown parser and a highlighter, break choices apart at 80 columns, and box in usage errors.
"""

from collections.abc import Mapping
from typing import Any

from typer.core import TyperCommand, TyperGroup

from ttapc.cli.options import PANELS

_ARGUMENTS, _COMMANDS, _OPTIONS = "Arguments", "Commands", "Options"
_INDENT = "  "

# Contexts, formatters and parameters are `Any`: they come from Click or from Typer's copy of it, by Typer's version.


class _Wide:
    def get_help(self, ctx: Any) -> str:
        from ttapc.report.text.layout import screen_width

        ctx.terminal_width = screen_width()
        return str(super().get_help(ctx))  # type: ignore[misc]


class Command(_Wide, TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        _write(formatter, _parameters(self, ctx))


class Group(_Wide, TyperGroup):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        panels = _parameters(self, ctx)
        # Typer lists groups last, but `import` comes before `export`.
        for name, command in sorted(self.commands.items(), key=lambda item: not isinstance(item[1], TyperGroup)):
            summary = (command.help or "").partition("\n\n")[0]
            panels.setdefault(_panel(command) or _COMMANDS, []).append((name, summary))
        _write(formatter, panels)


def _parameters(command: Any, ctx: Any) -> dict[str, list[tuple[str, str]]]:
    """A command that leaves some flags without a heading, or has one heading only, keeps them in one list."""
    headings = {_panel(flag) for flag in command.params if flag.param_type_name == "option"}
    grouped = len(headings) > 1 and None not in headings
    panels: dict[str, list[tuple[str, str]]] = {}
    for parameter in command.get_params(ctx):
        if not (record := parameter.get_help_record(ctx)):
            continue
        term, text = record
        heading = (grouped and _panel(parameter)) or _OPTIONS
        if parameter.param_type_name == "argument":
            heading = _ARGUMENTS
        elif choices := getattr(parameter.type, "choices", None):  # beside the flag they would leave the text no room
            own = parameter.help or ""
            term, text = f"{parameter.opts[0]} NAME", f"{own} Choices: {', '.join(choices)}.{text.removeprefix(own)}"
        panels.setdefault(heading, []).append((term, text))
    return panels


def _panel(item: object) -> str | None:
    name = getattr(item, "rich_help_panel", None)
    return name if isinstance(name, str) else None


def _write(formatter: Any, panels: Mapping[str, list[tuple[str, str]]]) -> None:
    from ttapc.report.text.layout import grid

    order = list(dict.fromkeys([_ARGUMENTS, *PANELS, *(name for name in panels if name != _OPTIONS), _OPTIONS]))
    headings = sorted(panels, key=order.index)
    # One grid for all, so that the columns line up down the page.
    rows = iter(grid([row for heading in headings for row in panels[heading]], formatter.width - len(_INDENT)))
    for heading in headings:
        with formatter.section(heading):
            formatter.write("".join(f"{_INDENT}{line}\n" for _ in panels[heading] for line in next(rows)))
