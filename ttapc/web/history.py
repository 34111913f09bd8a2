"""Undo: a variant's files as they were before each change."""

import json
from collections.abc import Iterator
from contextlib import contextmanager

from ttapc.formats.files.output import Outputs, write_file
from ttapc.formats.files.text import read_bytes
from ttapc.model.errors import InputError
from ttapc.planning.result import SEARCH, SOLUTION, TIMETABLE, write_folder
from ttapc.web.folder import ANSWER, CHANGES, EDITING, OPTIONS, START, WORKS, Variant, digest, record

_FOLDER, _STEPS, _MOST = ".undo", ".undo/steps.json", 50
_FILES = WORKS, OPTIONS, CHANGES, START, SOLUTION, TIMETABLE, SEARCH, ANSWER


def steps(variant: Variant) -> list[dict[str, str]]:
    """For each, the digests under which its files are kept."""
    return list(record(variant.path / _STEPS).get("steps", ()))


@contextmanager
def undoable(variant: Variant) -> Iterator[None]:
    with EDITING:
        before = _files(variant)
        yield
        if _files(variant) != before:
            for content in before.values():
                if not (path := variant.path / _FOLDER / digest(content)).exists():
                    write_file(path, content)
            _keep(variant, [*steps(variant), {name: digest(content) for name, content in before.items()}][-_MOST:])


def undo(variant: Variant) -> None:
    """No solve may be running."""
    with EDITING:
        if not (known := steps(variant)):
            raise InputError("there is nothing to undo")
        now, last = _files(variant), known.pop()
        kept = (name for name in _FILES if last.get(name, "").isalnum())
        then = {name: read_bytes(variant.path / _FOLDER / last[name]) for name in kept}
        write_folder(variant.path, {}, solution_follows=now.get(SOLUTION) != then.get(SOLUTION))
        for name in (name for name in then if now.get(name) != then[name]):
            write_file(variant.path / name, then[name])
        with Outputs() as outputs:
            for name in now.keys() - then.keys():
                outputs.remove(variant.path / name)
        _keep(variant, known)


def _files(variant: Variant) -> dict[str, bytes]:
    return {name: read_bytes(variant.path / name) for name in _FILES if (variant.path / name).exists()}


def _keep(variant: Variant, known: list[dict[str, str]]) -> None:
    write_file(variant.path / _STEPS, json.dumps({"steps": known}))
    wanted = {name for step in known for name in step.values()}
    with Outputs() as outputs:
        for path in (variant.path / _FOLDER).iterdir():
            if not path.suffix and path.name not in wanted:
                outputs.remove(path)
