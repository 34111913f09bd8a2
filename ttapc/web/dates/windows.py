"""When to do one work of a variant, beside its others."""

import json
from dataclasses import asdict, replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from flask import render_template

from ttapc.formats.files.output import write_file
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance
from ttapc.model.works import describe_work
from ttapc.web.edits import replacing, work_with
from ttapc.web.folder import Variant, record
from ttapc.web.forms import Form, Refused, blaming
from ttapc.web.tasks import Latest, Link, Task
from ttapc.web.wording import in_page_words
from ttapc.windows.units import clock_of

if TYPE_CHECKING:
    from ttapc.windows.ranking import PricedWindow, Ranking

_FOLDER, _ASKED, _FOUND = "when", "when/asked.json", "when/found.json"
_STEP = 60


def ask(variant: Variant, form: Form, tasks: Latest[Variant]) -> None:
    """Works without hours of their own wait until the planner has said how long they take."""
    from ttapc.windows.planning import require_question

    instance, options = variant.instance(), variant.options()
    work = work_with(instance, form.text("token"))
    own = None if work.start is None or work.end is None else round(instance.minutes(work.end - work.start) / 60, 2)
    hours, step = form.value("hours", "number"), form.value("step", "count")
    asked: dict[str, Any] = {"hours": own if hours is None else hours, "step": _STEP if step is None else step}
    asked |= {"earliest": form.time("earliest"), "latest": form.time("latest")}
    if form.text("step") and asked["hours"] is None:
        raise Refused("hours", "say how long the works take")
    with blaming("hours"):
        require_question(1 if asked["hours"] is None else asked["hours"], asked["step"])
    tasks.finish(variant)
    write_file(variant.path / _ASKED, json.dumps(asked | {"token": form.text("token")}))
    if asked["hours"]:
        others = (replace(own, start=0) if own.window is None else own for own in instance.works if own is not work)
        day = replace(instance, works=(replace(work, start=None, end=None), *others))
        firm = any(service.costs.cancel is None for service in day.services)
        wishes = {"keep": options.keep, "drop": options.drop, "objective": options.objective if day.demand else None}
        keywords = asked | wishes | {"reroute": options.reroute and firm}
        tasks.submit(variant, _rank, variant.path, day, keywords, _question(variant))


def as_variant(variant: Variant, form: Form) -> Variant:
    """A copy, with the work in the chosen window."""
    instance = variant.instance()
    work = work_with(instance, record(variant.path / _ASKED).get("token", ""))
    try:
        start, end = map(int, form.text("window").split("-"))
    except ValueError:
        raise InputError("there is no such window") from None
    if not 0 <= start < end <= instance.minutes(instance.period):
        raise InputError("there is no such window")
    moved = replace(work, start=round(start / instance.resolution), end=round(end / instance.resolution))
    twin = variant.copy(f"Window {clock_of(start)}–{clock_of(end)}")
    twin.save(twin.name, replacing(instance, work, moved), twin.options())
    return twin


def view(variant: Variant, task: Task | None) -> dict[str, str]:
    """The question and the answer are apart, so that the progress does not redraw the fields."""
    instance, asked, found = variant.instance(), record(variant.path / _ASKED), record(variant.path / _FOUND)
    try:
        work = replace(work_with(instance, asked.get("token", "")), start=None, end=None)
    except InputError:
        return {"question": render_template("question.html", work=None), "windows": ""}
    times = {key: "" if asked[key] is None else clock_of(round(asked[key])) for key in ("earliest", "latest")}
    question = render_template("question.html", work=describe_work(instance, work), asked=asked | times)
    values: dict[str, Any] = {"task": task, "advice": None}
    if found.get("token") == asked["token"]:
        from ttapc.windows.advice import RankingAdvice

        advice = RankingAdvice("", instance, [work], [ranking := _ranking(found["ranking"])], found["for_passengers"])
        picture = advice.picture(ranking, lambda own: f"#window-{own.start}-{own.end}")
        values |= {"advice": advice, "ranking": ranking, "picture": picture, "notes": found["notes"]}
        values["stale"] = found["question"] != _question(variant)
    return {"question": question, "windows": in_page_words(render_template("windows.html", **values))}


def _question(variant: Variant) -> dict[str, Any]:
    return record(variant.path / _ASKED) | {"inputs": variant.inputs}


def _rank(link: Link, folder: Path, day: Instance, keywords: dict[str, Any], question: dict[str, Any]) -> None:
    from ttapc.planning.options import minimises_loss
    from ttapc.windows.planning import when

    with link.interrupting():
        result = when(day, out=folder / _FOLDER, on_progress=link.progress, **keywords)
        found = {"token": question["token"], "question": question, "ranking": asdict(result.rankings[0])}
        found["for_passengers"] = minimises_loss(day.demand is not None, keywords["objective"], "optimal")
        write_file(folder / _FOUND, json.dumps(found | {"notes": [*result.failures, *result.notes]}, default=str))


def _ranking(stored: dict[str, Any]) -> "Ranking":
    from ttapc.windows.ranking import PricedWindow, Ranking

    def window(own: dict[str, Any]) -> "PricedWindow":
        return replace(PricedWindow(**own), day=date.fromisoformat(own["day"]))

    read: dict[str, Any] = {key: list(map(window, stored[key])) for key in ("windows", "others")}
    read |= {key: stored[key] and window(stored[key]) for key in ("free", "longer", "beyond_free")}
    return Ranking(**stored | read)
