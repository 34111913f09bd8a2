"""Bringing a network into the folder, and correcting it."""

import json
import shutil
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO, Any

from ttapc.backends.processes.running import scratch
from ttapc.exchange.importing import corrected, instance_file
from ttapc.formats.files.output import Outputs, write_file
from ttapc.formats.files.text import read_bytes, read_text
from ttapc.formats.gtfs.catalogue import RAIL, Filters
from ttapc.formats.gtfs.importer import import_gtfs
from ttapc.formats.inference import Assumptions, Notify
from ttapc.formats.inference.detailed import with_own_details
from ttapc.formats.native.instance import read_instance
from ttapc.formats.netzgrafik import import_netzgrafik
from ttapc.formats.spreadsheet import csv_text
from ttapc.formats.table import import_table
from ttapc.instances import example_files
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance
from ttapc.planning.reading import ESTIMATE, adjust, read, with_demand
from ttapc.web.folder import DEMAND, EDITING, FEED, INSTANCE, ORIGIN, Folder, Plan, digest, fresh_folder
from ttapc.web.forms import Form, Refused, blaming
from ttapc.web.tasks import Link, Queue

EXAMPLES = {
    "toy": "A made-up line with five stations and a single-track stretch",
    "village": "A made-up line on which an intercity can make an extra stop",
    "oss-wijchen": "The Oss–Wijchen corridor, reconstructed from the thesis",
    "culemborg": "The corridor through Culemborg, reconstructed from the thesis",
    "netherlands": "The Dutch network: its public line plan, with computed times and assumed tracks",
}
_TABLES = ".csv", ".tsv", ".txt", ".xlsx", ".xlsm"
_DOCUMENTS = ".yaml", ".yml", ".json"
_Read = Callable[[Assumptions, Notify], Instance]


def adopt(folder: Folder, path: Path, works: Path | None = None) -> Plan:
    """A copy of this instance, or the one that an earlier call made. Its works, or else these, are a first variant."""
    instance, content = read(path), read_bytes(path)
    instance = instance if instance.works else adjust(instance, works)
    with EDITING:
        known = (plan for plan in folder.plans() if plan.origin().get("digest") == digest(content))
        return next(known, None) or _keep(folder, instance, content, {"source": path.name, "digest": digest(content)})


def open_example(folder: Folder, name: str) -> Plan:
    with scratch() as own:
        files = example_files(name)
        for file, text in files.items():
            write_file(own / file, text)
        if f"{name}.yaml" not in files:
            raise InputError(f"the example '{name}' is no instance")
        return adopt(folder, own / f"{name}.yaml", own / works if (works := f"{name}-works.yaml") in files else None)


def upload(folder: Folder, queue: Queue, name: str, stream: IO[bytes], form: Form) -> Plan:
    with scratch() as own, blaming("file"):
        source = _received(own, name, stream, (".zip", *_DOCUMENTS, *_TABLES))
        assumptions = Assumptions(None, form.value("min_tracks", "count"), form.text("encoding") or None)
        assumptions = replace(assumptions, detailed=form.flag("detailed"), stock=form.text("stock") or "shared")
        try:
            instance, text, notes = queue.submit(_import, _reader(source, form), assumptions).result()
        except InputError as error:
            raise Refused("file", *(_as_named(str(fault), source, name) for fault in error.faults)) from None
        notes = [_as_named(note, source, name) for note in notes]
        origin = {"source": name, "notes": notes, "encoding": assumptions.encoding}
        return _keep(folder, instance, text, origin, source if source.suffix == ".zip" else None)


def correct(plan: Plan, form: Form) -> None:
    """One row of an infrastructure table."""
    instance, field = plan.instance(), form.text("action")
    row = {"from": form.point(instance, "from")}
    if field == "line_tracks":
        row["to"] = form.point(instance, "to")
    if field in ("turning", "not_turning"):
        row["turning"] = "yes" if field == "turning" else "no"
    elif field in ("line_tracks", "point_tracks"):
        row["tracks"] = form.text(field, "give the number of tracks")
    else:
        raise Refused("action", "there is no such correction")
    with scratch() as own:
        write_file(table := own / "row.csv", csv_text([list(row), list(row.values())]))
        try:
            _correct(plan, table)
        except InputError as error:
            said = (replace(fault, file=None, line=None) for fault in error.faults)
            raise Refused(field.removeprefix("not_"), *map(str, said)) from None


def correct_by_table(plan: Plan, name: str, stream: IO[bytes]) -> None:
    with scratch() as own:
        table = _received(own, name, stream, _TABLES)
        try:
            _correct(plan, table)
        except InputError as error:
            raise Refused("file", *(_as_named(str(fault), table, name) for fault in error.faults)) from None


def set_demand(plan: Plan, action: str, name: str, stream: IO[bytes]) -> list[str]:
    """It is kept as a list of pairs. Returns what was assumed in reading it."""
    notes: list[str] = []
    with EDITING, Outputs() as outputs, scratch() as own:
        if action == "remove":
            if plan.demand():
                outputs.remove(plan.path / DEMAND)
            return notes
        from ttapc.formats.demand import demand_csv

        source = Path(ESTIMATE) if action == ESTIMATE else _received(own, name, stream, (*_TABLES, ".giv"))
        try:
            instance = with_demand(read_instance(plan.path / INSTANCE), source, notes.append)
        except InputError as error:
            raise Refused("file", *(_as_named(str(fault), source, name) for fault in error.faults)) from None
        assert instance.demand is not None
        outputs.write(plan.path / DEMAND, demand_csv(instance, instance.demand))
    return [_as_named(note, source, name).replace(source.name, name) for note in notes]


def _correct(plan: Plan, table: Path) -> None:
    with EDITING:
        notes = [*plan.origin().get("notes", ()), "Tracks, turning points or sets have been corrected since."]
        instance = corrected(plan.instance(), table, notes.append)
        write_file(plan.path / INSTANCE, instance_file(instance, notes, INSTANCE))


def _received(folder: Path, name: str, stream: IO[bytes], suffixes: Sequence[str]) -> Path:
    """Under a harmless form of its name, which importers take for the network's."""
    if not name:
        raise Refused("file", "choose a file")
    stem, _, suffix = name.rpartition(".")
    if f".{suffix.lower()}" not in suffixes:
        raise Refused("file", f"{name}: this kind of file is not known; give one of {', '.join(suffixes)}")
    own = fresh_folder(folder, stem)
    path = own / f"{own.name}.{suffix.lower()}"
    write_file(path, lambda file: shutil.copyfileobj(stream, file))
    return path


def _as_named(text: str, source: Path, name: str) -> str:
    return text.replace(str(source), name)


def _reader(source: Path, form: Form) -> _Read:
    """A feed opens as a day, and so does a day's table, unless the form asks for a period."""
    period, start = form.value("period", "number"), form.time("start")
    if source.suffix in _DOCUMENTS:
        return partial(_document, source, period)
    if source.suffix in _TABLES:
        if form.flag("day") and (period, start) != (None, None):
            raise Refused("day", "a whole day has no period and no start")
        length = 60 if period is None else period
        return partial(import_table, source, None if form.flag("day") else length, start, or_day=period is None)
    types = [form.value("route_type", "count", word) for word in form.words("route_type")]
    filters = Filters(types or RAIL, form.words("agency"), form.words("route"))
    period = 60 if period is None and start is not None else period
    return partial(import_gtfs, source, form.day("date"), start, period, filters)


def _document(source: Path, period: float | None, assumptions: Assumptions, notify: Notify) -> Instance:
    if source.suffix == ".json" and '"trainruns"' in read_text(source, assumptions.encoding):
        return import_netzgrafik(source, period, assumptions, notify)
    instance = read_instance(source)
    if not assumptions.detailed:
        return instance
    return replace(with_own_details(replace(instance, works=()), notify), works=instance.works)


def _import(_: Link, reader: _Read, assumptions: Assumptions) -> tuple[Instance, str, list[str]]:
    notes: list[str] = []
    try:
        instance = reader(assumptions, notes.append)
    except InputError as error:  # the notes may name the filter that left nothing
        raise InputError(*error.faults, *map(Fault, notes)) from None
    return instance, instance_file(instance, notes, INSTANCE), notes


def _keep(
    folder: Folder, instance: Instance, text: str | bytes, origin: dict[str, Any], feed: Path | None = None
) -> Plan:
    plan = Plan(fresh_folder(folder.path, Path(origin["source"]).stem))
    plan.add("", instance)
    with Outputs() as outputs:
        outputs.write(plan.path / ORIGIN, json.dumps({"name": instance.name, **origin}, indent=1))
        if feed:
            with outputs.draft(plan.path / FEED) as draft:
                shutil.copyfile(feed, draft)
        outputs.write(plan.path / INSTANCE, text)
    return plan
