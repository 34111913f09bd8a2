"""A dated list of works on an uploaded feed, and its calendar."""

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import IO, Any

from flask import render_template

from ttapc.backends.processes.running import scratch
from ttapc.formats.dated_works import dated_csv, read_dated_works
from ttapc.formats.files.output import write_file
from ttapc.formats.files.text import read_bytes
from ttapc.formats.spreadsheet import UTF8_MARK, csv_text
from ttapc.model.dates import DatedWork
from ttapc.model.errors import InputError
from ttapc.model.instance import StationWork, Work
from ttapc.model.works import describe_work
from ttapc.web import history
from ttapc.web.folder import CALENDAR, CORRECTIONS, DATED_WORKS, FEED, Missing, Plan, digest, record, token
from ttapc.web.forms import Form, Refused, time_limit
from ttapc.web.tasks import Latest, Link, Task
from ttapc.web.uploads import TABLES, as_named, assumed, filters, received
from ttapc.web.wording import in_page_words

_OUT, _SETTINGS, _ANSWER = f"{CALENDAR}/out", f"{CALENDAR}/settings.json", f"{CALENDAR}/answer.json"
_USUAL = {"buses": True, "withdraw": False, "time_limit": 60, "route_type": ""}
# Each with its column, and its value unless the planner gives a number.
_EFFECTS = {
    "closed": ("tracks", "0"),
    "single": ("tracks", "1"),
    "no_stop": ("stop", "no"),
    **{key: (key, "") for key in ("tracks", "speed", "extra_run")},
}


def add(plan: Plan, form: Form) -> list[str]:
    """One row. Returns what was assumed."""
    instance, (key, value) = plan.instance(), _EFFECTS.get(form.text("effect"), _EFFECTS["closed"])
    row = {field: form.point(instance, field) for field in ("from", "to", "via") if field == "from" or form.text(field)}
    row[key] = value or form.text("value", "give the number")
    row |= {field: form.text(field, "give a date and a time") for field in ("start", "end")}
    row |= {field: form.text(field) for field in ("days", "hours") if form.text(field)}
    with scratch() as own:
        write_file(table := own / "row.csv", UTF8_MARK + csv_text([list(row), list(row.values())]))
        try:
            return [note.replace(" on line 2", "") for note in _append(plan, table)]
        except InputError as error:
            raise Refused("", *(str(replace(fault, file=None, line=None)) for fault in error.faults)) from None


def upload(plan: Plan, name: str, stream: IO[bytes]) -> list[str]:
    """Its rows join those that are there."""
    with scratch() as own:
        table = received(own, name, stream, TABLES)
        try:
            return [as_named(note, table, name) for note in _append(plan, table)]
        except InputError as error:
            raise Refused("file", *(as_named(str(fault), table, name) for fault in error.faults)) from None


def remove(plan: Plan, form: Form) -> None:
    """One time of a work, or all of them."""
    with history.changing(plan, CALENDAR, "the removal"):
        _save(plan, [own for own in plan.dated_works() if form.text("token") not in (token(own), token(own.work))])


def settle(plan: Plan, form: Form) -> None:
    stated = {"buses": form.flag("buses"), "withdraw": form.flag("withdraw"), "route_type": form.text("route_type")}
    filters(form)
    write_file(plan.path / _SETTINGS, json.dumps(stated | {"time_limit": time_limit(form) or _USUAL["time_limit"]}))


def start(plan: Plan, tasks: Latest[Plan]) -> None:
    """With the trains, the assumptions and the corrections of its network."""
    if not plan.dated_works():
        raise InputError("there are no works yet; upload a list, or add one")
    origin, settings, table = plan.origin(), _settings(plan), plan.path / CORRECTIONS
    form = Form(
        origin.get("fields") or {"route_type": settings["route_type"], "encoding": origin.get("encoding") or ""}
    )
    chosen, known = filters(form), assumed(form, table if table.exists() else None)
    keywords = {key: settings[key] for key in ("buses", "withdraw", "time_limit")}
    keywords |= {"route_type": chosen.route_types, "agency": chosen.agencies, "route": chosen.routes}
    keywords |= {key: getattr(known, key) for key in ("infrastructure", "min_tracks", "encoding", "stock")}
    tasks.submit(plan, _plan, plan.path, read_bytes(plan.path / DATED_WORKS), keywords, _inputs(plan))


def file(plan: Plan, name: str) -> Path:
    """Only an answer to the present list leaves the page. A name is only ever compared with those in the folder."""
    if name == "works.csv" and (plan.path / DATED_WORKS).exists():
        return plan.path / DATED_WORKS
    out = plan.path / _OUT
    if name not in (
        path.relative_to(out).as_posix() for pattern in ("*.*", "runs/*/*.*") for path in out.glob(pattern)
    ):
        raise Missing(f"there is no file '{name}'")
    if record(plan.path / _ANSWER).get("inputs") != _inputs(plan):
        raise InputError("the works have changed since that was written; plan the calendar again")
    return out / name


def view(plan: Plan, task: Task | None) -> dict[str, str]:
    inputs, answer = _inputs(plan), record(plan.path / _ANSWER)
    values = {"plan": plan, "task": task, "answer": answer, "current": answer.get("inputs") == inputs}
    values |= {"sites": _sites(plan, inputs), "settings": _settings(plan)}
    parts = "dated-works", "calendar-settings", "planning", "calendar"
    return {name: in_page_words(render_template(f"dates/{name}.html", **values)) for name in parts}


def _append(plan: Plan, table: Path) -> list[str]:
    notes: list[str] = []
    with history.changing(plan, CALENDAR, "adding works"):
        _save(plan, [*plan.dated_works(), *read_dated_works(table, plan.instance(), None, notes.append)])
    return notes


def _save(plan: Plan, works: Sequence[DatedWork]) -> None:
    if works:
        write_file(plan.path / DATED_WORKS, dated_csv(plan.instance(), dict.fromkeys(works)))
    else:
        (plan.path / DATED_WORKS).unlink(missing_ok=True)


def _settings(plan: Plan) -> dict[str, Any]:
    return _USUAL | record(plan.path / _SETTINGS)


def _inputs(plan: Plan) -> str:
    files = (read_bytes(path) for name in (DATED_WORKS, CORRECTIONS) if (path := plan.path / name).exists())
    return digest(b"".join(files) + repr(sorted((_settings(plan) | {"time_limit": 0}).items())).encode())


@lru_cache(4)
def _sites(plan: Plan, _inputs: str) -> list[tuple[str, str, list[tuple[str, str]]]]:
    """Each work in words, with its times. Each of them has the token that removes it."""
    from ttapc.windows.lists.advice import times_of

    times = defaultdict[Work | StationWork, list[tuple[str, str]]](list)
    for own in plan.dated_works():
        times[own.work].append((f"{times_of(own)}, {own.end.year}", token(own)))
    return [(describe_work(plan.instance(), work), token(work), own) for work, own in times.items()]


def _plan(link: Link, folder: Path, works: bytes, keywords: dict[str, Any], inputs: str) -> None:
    """It works on a copy of the list, which the planner may change meanwhile."""
    from ttapc.calendars.day_report import Entry, dearest_days, total_of
    from ttapc.calendars.planning import calendar

    with link.interrupting(), scratch() as own:
        write_file(table := own / "works.csv", works)
        try:
            result = calendar(folder / FEED, table, folder / _OUT, levers=False, on_progress=link.progress, **keywords)
        except InputError as error:
            raise InputError(*(replace(fault, file=None, line=None) for fault in error.faults)) from None
        days = [entry for entry in result.entries if isinstance(entry, Entry)]
        answer = {"inputs": inputs, "total": total_of(days), "dearest": dearest_days(days), "notes": result.notes}
        answer |= {"failures": result.failures, "files": [path.name for path in result.files]}
        unproved = sum(entry.outcome.status == "feasible" for entry in days)
        write_file(folder / _ANSWER, json.dumps(answer | {"unproved": unproved}))
