"""`ttapc example`, `ttapc generate` and `ttapc schema`: files to start from."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, leave, say

_NAMES_HELP = "toy, village, oss-wijchen, culemborg, commuter, table, studies or netherlands."


def example(
    name: Annotated[str | None, Argument(metavar="[NAME]", help=_NAMES_HELP)] = None,
    out: o.Out = Path(),
) -> None:
    """Write out an example; without a name, all but netherlands."""
    from ttapc.instances import example_files
    from ttapc.model.errors import Fault, InputError
    from ttapc.planning.result import write_folder

    files = example_files(name)
    for file, text in files.items():
        if (out / file).is_file() and (out / file).read_bytes() != text.encode():
            cause = "it exists and differs from the example"
            raise InputError(Fault(cause, str(out / file), hint="choose another --out"))
    say(*(f"Wrote {path}" for path in write_folder(out, files)))


def generate(
    out: Annotated[Path | None, Option(metavar="FILE", help="The instance file to write.")] = None,
    lines: Annotated[
        int, Option(metavar="N", min=1, max=2000, help="Railway lines; 20 are about the Dutch network.")
    ] = 20,
    sites: Annotated[int, Option(metavar="N", min=0, help="Sites of works, each on a line of its own.")] = 1,
    seed: Annotated[int, Option(metavar="N", help="One seed always gives one network.")] = 0,
    detailed: Annotated[
        bool, Option("--detailed", help="With station tracks, passenger costs, and works of every kind.")
    ] = False,
    suite: Annotated[
        Path | None, Option(metavar="DIR", help="In place of a network, a family of hard formulas and a study over it.")
    ] = None,
) -> None:
    """Write a made-up network with works on it, or a family of formulas.

    With one seed, a larger network holds the smaller one, and its works.
    """
    from ttapc.formats.files.output import require_writable, write_file
    from ttapc.formats.inference.detailed import with_own_details
    from ttapc.formats.native.dump import instance_yaml
    from ttapc.instances import generator

    if suite is not None and (out, lines, sites, detailed) == (None, 20, 1, False):
        _generate_suite(suite, seed)
        return
    if out is None or suite is not None:
        leave(BAD_INPUT, "error: give --out FILE for a network; or --suite DIR, which takes only --seed")
    require_writable([out])
    instance = generator.generate(lines, sites, seed, varied=detailed)
    instance = with_own_details(instance) if detailed else instance
    command = f"ttapc generate --lines {lines} --sites {sites} --seed {seed}{' --detailed' if detailed else ''}"
    write_file(out, instance_yaml(instance, [f"A made-up network: {command}"]))
    events = sum(2 * len(service.route) - 2 for service in instance.services)
    say(f"Wrote {out}: {len(instance.points):,} points, {len(instance.services):,} services, {events:,} events.")


def _generate_suite(folder: Path, seed: int) -> None:
    from tqdm import tqdm

    from ttapc.formats.files.output import require_writable
    from ttapc.instances.suite import MEMBERS
    from ttapc.study.formulas import INDEX, STUDY, write_suite

    require_writable([folder / INDEX, folder / STUDY])
    names = list(tqdm(write_suite(folder, seed), total=MEMBERS, disable=None, leave=False))
    say(f"Wrote {len(names)} made-up conflicts to {folder}: CNF, group CNF and WCNF, with maps.")
    say(f"{folder / INDEX} lists them, and `ttapc study {folder / STUDY}` compares solvers on them.")


def schema(works: Annotated[bool, Option("--works", help="That of works files, not of instances.")] = False) -> None:
    """Print the JSON Schema of instance files, for editors."""
    from ttapc.formats.native.schema import json_schema

    say(json.dumps(json_schema(works), indent=1))
