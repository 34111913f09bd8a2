"""Filling the page templates."""

import sys
from contextlib import suppress
from functools import cache
from importlib.util import cache_from_source
from pathlib import Path
from pickle import UnpicklingError

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined, __version__
from jinja2.bccache import Bucket

from ttapc.model.names import listed
from ttapc.report.findings.summary import figure, plural


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


def load_templates() -> None:
    """Now, so that the first page need not wait for them."""
    for name in _environment().list_templates(["html"]):
        _environment().get_template(name)


class _Cache(FileSystemBytecodeCache):
    """Compiling the templates takes a tenth of a short run, so they are kept with the bytecode, if they can be."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, EOFError, ValueError, UnpicklingError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            if not sys.dont_write_bytecode:
                super().dump_bytecode(bucket)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parents[1] / "templates"),
        bytecode_cache=_Cache(str(Path(cache_from_source(__file__)).parent), f"template-%s.jinja-{__version__}.pyc"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(figure=figure, listed=listed, plural=plural)
    return environment
