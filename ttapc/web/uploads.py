"""Bringing a network and its demand into the folder."""

import json
import re
import shutil
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO, Any

from ttapc.backends.processes.running import scratch
from ttapc.exchange.importing import instance_file
from ttapc.formats.files.output import Outputs, write_file
from ttapc.formats.files.text import read_bytes, read_text
from ttapc.formats.gtfs.catalogue import RAIL, Filters
from ttapc.formats.gtfs.importer import import_gtfs
from ttapc.formats.inference import Assumptions, Notify
from ttapc.formats.inference.detailed import with_own_details
from ttapc.formats.native.instance import read_instance
from ttapc.formats.netzgrafik import import_netzgrafik
from ttapc.formats.table import import_table
from ttapc.instances import example_files
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance
from ttapc.planning.reading import ESTIMATE, adjust, read, with_demand
from ttapc.web.folder import (
    DEMAND,
    EARLIER_DEMAND,
    EDITING,
    FEED,
    INSTANCE,
    ORIGIN,
    SOURCE,
    Folder,
    Plan,
    digest,
    fresh_folder,
)
from ttapc.web.forms import Form, Refused, blaming
from ttapc.web.tasks import Link, Queue

EXAMPLES = {
    "toy": "A made-up line with five stations and a single-track stretch",
    "village": "A made-up line on which an intercity can make an extra stop",
    "oss-wijchen": "The Oss–Wijchen corridor, reconstructed from the thesis",
    "culemborg": "The corridor through Culemborg, reconstructed from the thesis",
    "netherlands": "The Dutch network: its public line plan, with computed times and assumed tracks",
}
TABLES = ".csv", ".tsv", ".txt", ".xlsx", ".xlsm"
_DOCUMENTS = ".yaml", ".yml", ".json"
_FIELDS = (
    "detailed",
    "date",
    "start",
    "period",
    "day",
    "route_type",
    "agency",
    "route",
    "min_tracks",
    "stock",
    "encoding",
)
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
        source = received(own, name, stream, (".zip", *_DOCUMENTS, *TABLES))
        fields = {field: form.text(field) for field in _FIELDS}
        try:
            instance, text, notes = imported(queue, source, Form(fields))
        except InputError as error:
            raise Refused("file", *(as_named(str(fault), source, name) for fault in error.faults)) from None
        notes = [as_named(note, source, name) for note in notes]
        origin = {"source": name, "notes": notes, "encoding": fields["encoding"] or None}
        if source.suffix in _DOCUMENTS and not _is_netzgrafik(source, fields["encoding"] or None):
            return _keep(folder, instance, text, origin)
        file = FEED if source.suffix == ".zip" else f"{SOURCE}/{source.name}"
        again = {"fields": fields, "file": file, "written": digest(text.encode())}
        return _keep(folder, instance, text, origin | again, source)


def imported(queue: Queue, source: Path, form: Form, table: Path | None = None) -> tuple[Instance, str, list[str]]:
    """The instance, its file's text and the notes, with this infrastructure `table`."""
    found: tuple[Instance, str, list[str]] = queue.submit(_import, _reader(source, form), assumed(form, table)).result()
    return found


def assumed(form: Form, table: Path | None) -> Assumptions:
    min_tracks, encoding = form.value("min_tracks", "count"), form.text("encoding") or None
    return Assumptions(table, min_tracks, encoding, form.flag("detailed"), form.text("stock") or "shared")


def filters(form: Form) -> Filters:
    types = [form.value("route_type", "count", word) for word in form.words("route_type")]
    return Filters(types or RAIL, form.words("agency"), form.words("route"))


def set_demand(plan: Plan, action: str, name: str, stream: IO[bytes]) -> list[str]:
    """It is kept as a list of pairs. One that was uploaded is set aside when another takes its place.

    Returns what was assumed in reading it.
    """
    from ttapc.formats.demand import demand_csv

    notes, earlier = list[str](), plan.path / EARLIER_DEMAND
    with EDITING, Outputs() as outputs, scratch() as own:
        if action == "remove":
            outputs.remove(plan.path / DEMAND)
        elif action == "restore":
            outputs.write(plan.path / DEMAND, read_bytes(earlier))
        else:
            source = Path(ESTIMATE) if action == ESTIMATE else received(own, name, stream, (*TABLES, ".giv"))
            try:
                instance = with_demand(read_instance(plan.path / INSTANCE), source, notes.append)
            except InputError as error:
                raise Refused("file", *(as_named(str(fault), source, name) for fault in error.faults)) from None
            assert instance.demand is not None
            outputs.write(plan.path / DEMAND, demand_csv(instance, instance.demand))
            notes = [as_named(note, source, name) for note in notes]
        if _has_uploaded_demand(plan):
            outputs.write(earlier, read_bytes(plan.path / DEMAND))
        elif action == "restore":
            outputs.remove(earlier)
    return notes


def _has_uploaded_demand(plan: Plan) -> bool:
    with suppress(InputError):
        return bool((demand := plan.instance().demand) and not demand.estimate)
    return plan.demand() is not None


def received(folder: Path, name: str, stream: IO[bytes], suffixes: Sequence[str]) -> Path:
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


def as_named(text: str, source: Path, name: str) -> str:
    return re.sub(f"{re.escape(str(source))}|{re.escape(source.name)}", lambda _: name, text) if name else text


def _reader(source: Path, form: Form) -> _Read:
    """A feed opens as a day, and so does a day's table, unless the form asks for a period."""
    period, start = form.value("period", "number"), form.time("start")
    if source.suffix in _DOCUMENTS:
        return partial(_document, source, period)
    if source.suffix in TABLES:
        if form.flag("day") and (period, start) != (None, None):
            raise Refused("day", "a whole day has no period and no start")
        length = 60 if period is None else period
        return partial(import_table, source, None if form.flag("day") else length, start, or_day=period is None)
    period = 60 if period is None and start is not None else period
    return partial(import_gtfs, source, form.day("date"), start, period, filters(form))


def _is_netzgrafik(source: Path, encoding: str | None) -> bool:
    return source.suffix == ".json" and '"trainruns"' in read_text(source, encoding)


def _document(source: Path, period: float | None, assumptions: Assumptions, notify: Notify) -> Instance:
    if _is_netzgrafik(source, assumptions.encoding):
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
    folder: Folder, instance: Instance, text: str | bytes, origin: dict[str, Any], source: Path | None = None
) -> Plan:
    plan = Plan(fresh_folder(folder.path, Path(origin["source"]).stem))
    plan.add("", instance)
    with Outputs() as outputs:
        outputs.write(plan.path / ORIGIN, json.dumps({"name": instance.name, **origin}, indent=1))
        if source:
            with outputs.draft(plan.path / origin["file"]) as draft:
                shutil.copyfile(source, draft)
        outputs.write(plan.path / INSTANCE, text)
    return plan
