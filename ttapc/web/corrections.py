"""Correcting a network. Where its source is kept, that is imported again with all corrections so far."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import IO

from ttapc.backends.processes.running import scratch
from ttapc.exchange.importing import corrected, instance_file
from ttapc.formats.files.output import write_file
from ttapc.formats.files.tables.delimited import Row
from ttapc.formats.files.text import read_bytes, read_text
from ttapc.formats.inference.corrections import Cells, gathered, read_corrections, table_of
from ttapc.formats.spreadsheet import UTF8_MARK, csv_rows, csv_text
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, SectionKey, Work
from ttapc.model.works import work_sections
from ttapc.web.folder import CORRECTIONS, INSTANCE, Plan, digest
from ttapc.web.forms import Form, Refused
from ttapc.web.tasks import Queue
from ttapc.web.uploads import TABLES, as_named, imported, received

_NUMBERS = {"line_tracks": "tracks", "point_tracks": "tracks", "sets": "sets"}
_TICKS = {"turning": ("turning", "yes"), "not_turning": ("turning", "no"), "not_sets": ("depot", "no")}


def correct(plan: Plan, form: Form, queue: Queue | None = None) -> None:
    """One row of an infrastructure table."""
    instance, action = plan.instance(), form.text("action")
    row = {"from": form.point(instance, "from")}
    if action == "line_tracks":
        row["to"] = form.point(instance, "to")
    if action in _NUMBERS:
        row[_NUMBERS[action]] = form.text(action, f"give the number of {_NUMBERS[action]}")
    elif action in _TICKS:
        row.update([_TICKS[action]])
    else:
        raise Refused("action", "there is no such correction")
    if action.endswith("sets") and form.text("stock"):
        row["stock"] = form.text("stock")
    with _refusing(action.removeprefix("not_")):
        _apply(plan, [Row(0, row)], "", queue, [])


def correct_by_table(plan: Plan, name: str, stream: IO[bytes], queue: Queue | None = None) -> list[str]:
    """Returns a word for the planner if that changes nothing."""
    notes: list[str] = []
    with scratch() as own:
        table = received(own, name, stream, TABLES)
        with _refusing("file", table, name):
            if not (rows := read_corrections(table, plan.instance(), notes.append)):
                return ["The table says what is known already, so nothing changes."]
            _apply(plan, rows, name, queue, [as_named(note, table, name) for note in notes])
    return []


def corrected_places(plan: Plan) -> frozenset[str | SectionKey]:
    path = plan.path / CORRECTIONS
    return _places(plan, digest(plan.content() + read_bytes(path))) if path.exists() else frozenset()


@lru_cache(4)
def _places(plan: Plan, _content: str) -> frozenset[str | SectionKey]:
    found = set[str | SectionKey]()
    for cells in (cells for cells in _stored(plan) if "from" in cells):
        with suppress(InputError, KeyError):
            line = Work((cells["from"], cells["to"]), None) if "to" in cells else None
            found.update(work_sections(plan.instance(), line) if line else [cells["from"]])
    return frozenset(found)


@contextmanager
def _refusing(field: str, table: Path = Path(), name: str = "") -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise Refused(field, *(as_named(str(fault), table, name) for fault in error.faults)) from None


def _stored(plan: Plan) -> list[Cells]:
    header, *rows = csv_rows(read_text(path)) if (path := plan.path / CORRECTIONS).exists() else [[]]
    return [{key: text for key, text in zip(header, row, strict=False) if text} for row in rows]


def _apply(plan: Plan, rows: Sequence[Row], name: str, queue: Queue | None, said: list[str]) -> None:
    """Nothing is written unless the plan fits the new network, and all works can still be read on it."""
    origin, new = plan.origin(), [row.cells for row in rows]
    every, before = gathered(_stored(plan), new), list(origin.get("notes", ()))
    from_source = plan.is_from_source()
    with scratch() as own:
        applied = every if from_source else new
        write_file(table := own / CORRECTIONS, _text(applied))
        try:
            instance, notes = _imported_again(plan, table, queue) if from_source else _laid_over(plan, table, before)
        except InputError as error:
            lines = dict(enumerate((row.line for row in rows), 2 + len(applied) - len(rows)))
            raise InputError(*(_at_its_row(fault, table, lines, name) for fault in error.faults)) from None
    for what in plan.unreadable(instance).keys() - plan.unreadable().keys():
        cause = f"with that, {what} could no longer be read: {plan.unreadable(instance)[what]}"
        raise InputError(Fault(cause, hint="remove those works, correct the network, and state them again"))
    text = instance_file(instance, notes, INSTANCE)
    write_file(plan.path / CORRECTIONS, _text(every))
    write_file(plan.path / INSTANCE, text)
    news = [*said, *(note for note in notes if note not in before)]
    plan.note(notes=notes, corrected=news, written=digest(text.encode()) if from_source else None)


def _imported_again(plan: Plan, table: Path, queue: Queue | None) -> tuple[Instance, list[str]]:
    origin, queue = plan.origin(), queue or Queue(1)
    instance, _, notes = imported(queue, source := plan.path / origin["file"], Form(origin["fields"]), table)
    return replace(instance, name=plan.instance().name), [as_named(note, source, origin["source"]) for note in notes]


def _laid_over(plan: Plan, table: Path, before: Sequence[str]) -> tuple[Instance, list[str]]:
    notes = [*before, "Tracks, turning points or sets have been corrected since."]
    instance = corrected(plan.instance(), table, notes.append)
    if instance.sections.keys() - plan.instance().sections.keys() and plan.origin().get("notes"):
        notes.append(
            "The trains keep their routes, since this network cannot be imported again. Upload it anew for that."
        )
    return instance, list(dict.fromkeys(notes))


def _at_its_row(fault: Fault, table: Path, lines: dict[int, int], name: str) -> Fault:
    if fault.file == str(table) and fault.line not in lines:
        return replace(fault, cause=f"it clashes with an earlier correction: {fault.cause}", file=None, line=None)
    is_row = fault.file == str(table) and name
    return replace(fault, file=name or None, line=lines[fault.line or 0] if is_row else None)


def _text(rows: Sequence[Cells]) -> str:
    return UTF8_MARK + csv_text(table_of(rows))
