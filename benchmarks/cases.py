"""The cases that a benchmark runs: a network with works files, or made-up ones."""

import argparse
import atexit
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from known import files

from ttapc.formats.native.dump import instance_yaml
from ttapc.instances.generator import generate

_UNTIL_EXIT = ExitStack()
atexit.register(_UNTIL_EXIT.close)


class Parser(argparse.ArgumentParser):
    """The name of a set of the Dutch benchmark stands for its network and works."""

    def parse_args(self) -> argparse.Namespace:
        arguments = super().parse_args()
        if own := files(str(arguments.network)):
            arguments.network, arguments.works = own[0], arguments.works or own[1:]
        return arguments


def parser(description: str, limit: float) -> Parser:
    arguments = Parser(description=description)
    about = "an instance, or standard, detailed, bottlenecks or passengers; without one, made-up networks are used"
    arguments.add_argument("network", nargs="?", type=Path, help=about)
    arguments.add_argument("works", nargs="*", type=Path, help="its works files")
    arguments.add_argument("--time-limit", type=float, default=limit, help="for each run, in seconds")
    arguments.add_argument("--repeats", type=int, default=3, help="of each short run; the median counts")
    return arguments


@contextmanager
def made_up(lines: int, sites: int) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "network.yaml")
        path.write_text(instance_yaml(generate(lines, sites)), encoding="utf-8")
        yield path


def cases(arguments: argparse.Namespace) -> Iterator[tuple[str, list[object]]]:
    """Names, with the arguments of `ttapc run`."""
    for works in arguments.works:
        yield works.stem, [arguments.network, "--works", works]
    if arguments.network and not arguments.works:
        yield arguments.network.stem, [arguments.network]
    for sites in () if arguments.network else (1, 3, 10):
        yield f"made up, sites: {sites}", [_UNTIL_EXIT.enter_context(made_up(20, sites))]
