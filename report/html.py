"""Filling the page templates."""

from contextlib import suppress
from functools import cache
from pathlib import Path
from pickle import UnpicklingError

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined, __version__
from jinja2.bccache import Bucket

from ttapc.model.names import listed
from ttapc.report.summary import figure, plural


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


def load_templates() -> None:
    """Now, so that the first page need not wait for them."""
    for name in _environment().list_templates(["html"]):
        _environment().get_template(name)


class _Cache(FileSystemBytecodeCache):
    """Compiling the templates takes a tenth of a short run. A page is written without this if it fails."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, EOFError, ValueError, UnpicklingError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _cache() -> _Cache | None:
    """In Jinja's own temporary folder, which only this user can write to."""
    with suppress(OSError, RuntimeError):
        return _Cache(pattern=f"ttapc-{__version__}-%s.cache")
    return None


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        bytecode_cache=_cache(),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(figure=figure, listed=listed, plural=plural)
    return environment
