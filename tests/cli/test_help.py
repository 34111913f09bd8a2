import re
import subprocess
import sys

import pytest
import typer
from typer.testing import CliRunner

from support.commands import ttapc_cli
from ttapc.cli import app
from ttapc.cli.options import PANELS


def commands(command, path=()):
    yield " ".join(path), command
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, (*path, name))


COMMANDS = dict(commands(typer.main.get_command(app)))


def help_of(name):
    done = CliRunner().invoke(app, [*name.split(), "--help"], prog_name="ttapc")
    assert done.exit_code == 0, done.output
    return done.output


def panels(name):
    found = re.findall(r"^(\w[\w ]*):\n((?:  .*\n)+)", help_of(name), re.M)
    return {heading: re.findall(r"^  ([^ ,]+)", body, re.M) for heading, body in found}


def test_the_flags_of_run_are_grouped():
    found = panels("run")
    assert list(found) == [
        "Arguments",
        "Works",
        "Replacement service",
        "Passengers",
        "Overrules",
        "Output",
        "Search",
        "For researchers",
        "Options",
    ]
    assert "--close" in found["Works"] and "--keep" in found["Overrules"] and "--mus" in found["For researchers"]


def test_the_commands_are_grouped_as_their_rooms():
    found = panels("")
    assert list(found) == ["Plan", "Exchange", "Research", "Options"]
    shown = {name: heading.lower() for heading, names in found.items() for name in names}
    for name, command in COMMANDS.items():
        if name and name != "import":
            assert command.callback.__module__.split(".")[2] == shown[name.split()[0]]


@pytest.mark.parametrize("name", COMMANDS)
def test_help_fits_80_columns_and_leaves_nothing_out(name):
    text = help_of(name)
    assert text.isascii() and all(len(line) <= 80 and line == line.rstrip() for line in text.splitlines())
    flowing = " ".join(text.split())
    for parameter in COMMANDS[name].params:
        assert parameter.help in flowing and (parameter.metavar or "") in text
        if parameter.param_type_name == "option":
            assert f"\n  {parameter.opts[0]} " in text
            assert ", ".join(getattr(parameter.type, "choices", ())) in flowing


@pytest.mark.parametrize(
    "name", [name for name, command in COMMANDS.items() if len(command.params) > 6 and name != "study"]
)
def test_a_command_with_many_flags_has_a_heading_for_each(name):
    flags = [parameter for parameter in COMMANDS[name].params if parameter.param_type_name == "option"]
    assert [flag.opts[0] for flag in flags if flag.rich_help_panel not in PANELS] == []
    assert panels(name)["Options"] == ["-h"]


def test_piped_help_is_the_same_on_any_console():
    environment = {"PYTHONIOENCODING": "ascii", "COLUMNS": "40", "FORCE_COLOR": "1"}
    assert ttapc_cli("check", "-h", environment=environment).stdout == help_of("check")
    assert "[SOLUTION]" in panels("check")["Arguments"]


def test_a_usage_error_is_one_plain_line():
    error = ttapc_cli("run", "toy.yaml", "--mus", "best", status=2).stderr
    assert error.isascii() and re.fullmatch(r"Error: .*'--mus'.*'best'.*'cycles'\.", error.splitlines()[-1])


@pytest.mark.parametrize(("flag", "more"), [("--help", []), ("--version", ["rich"])])
def test_starting_loads_nothing_heavy(flag, more):
    heavy = ["numpy", "highspy", "pysat", "yaml", "jinja2", "markdown_it", "pygments", *more]
    script = f"import sys, ttapc.cli; ttapc.cli.app([{flag!r}], standalone_mode=False); print({set(heavy)} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.endswith("\nset()\n")
