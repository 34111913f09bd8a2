"""The parts of a variant's page. The dear ones are kept for as long as what they show stays the same."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from flask import render_template

from ttapc.model.checker import plan_conflicts
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance
from ttapc.model.timetable import LossProgress, Progress
from ttapc.model.words.touched import describe_touched
from ttapc.model.words.wishes import describe_wishes
from ttapc.model.works import describe_work
from ttapc.report.documents.page import course_chart, fragment
from ttapc.report.drawings.network_map import instance_map
from ttapc.report.findings.summary import Summary
from ttapc.web.answers import stored_drawings, stored_summary
from ttapc.web.changes import draft, parts_of
from ttapc.web.downloads import command
from ttapc.web.edits import ways_out
from ttapc.web.folder import Plan, Variant, token
from ttapc.web.history import steps
from ttapc.web.tasks import Task

_CHART = 350, 130


class Entry(NamedTuple):
    """A work or a wish in a list, with what takes it out."""

    text: str
    detail: str
    token: str


def parts(variant: Variant, task: Task | None) -> dict[str, str]:
    """By the id of the element that holds each."""
    inputs, answer = variant.inputs, variant.answer()
    current = answer.get("inputs") == inputs
    busy = task is not None and not task.done.is_set()
    phase = task.news.get("phase", "waiting") if task and busy else None
    if task and phase == "searching" and "drawn" in task.news:
        drawn, current = task.news["drawn"], task.news["inputs"] == inputs
    else:  # after a solve that found none, the stored timetable is only there to start from
        drawn = stored_drawings(variant) if answer.get("status") not in ("infeasible", "unknown") else {}
    course: Sequence[Progress] = task.news.get("course", ()) if task and phase == "searching" else ()
    if drawn and not phase and (stored := stored_summary(variant)) and stored.faults:
        answer = answer | {"status": "faulty"}
    own = None if phase == "searching" and task and "drawn" in task.news else draft(variant)
    if own:
        drawn = {"timetable": own.drawn}
    last = course[-1] if course else None
    values = {"variant": variant, "answer": answer, "current": current, "phase": phase, "solved": bool(drawn)}
    values["draft"] = own
    shown: dict[str, dict[str, object]] = {
        "variants": {},
        "control": {},
        "changes": {},
        "undo": {"undoable": bool(steps(variant))},
        "status": {"error": task and task.error, "last": last, "counted": isinstance(last, LossProgress)},
        "course": {"chart": course_chart(course, _CHART) if course and course[-1].seconds > 1 else None},
        "notice": {"takeable": {words: token(words) for words in ways_out(answer)}},
        "levers": {},
        "works": _works(variant, inputs) | {"mended": bool(drawn) and current and not own},
        "files": {"command": command(variant)},
    }
    found = {name: render_template(f"{name}.html", **values, **own) for name, own in shown.items()}
    found |= dict.fromkeys(("timetable", "stations"), "") | _stated(variant, inputs)
    return found | {name: html for name, html in drawn.items() if name != "map" or current}


def train(variant: Variant, name: str) -> str:
    """The card of a chosen train. A diverted one goes by its old name, and its times are the search's."""
    summary, instance = own.summary if (own := draft(variant)) else stored_summary(variant), variant.instance()
    diverted = {own.replacement: own.service for own in summary.solution.diversions} if summary else {}
    values = {"name": diverted.get(name, name), "options": variant.options(), "fixed": name in instance.overlay.fix}
    if summary and name in summary.instance.by_id and name not in diverted:
        service = summary.instance.by_id[name]
        values |= {"side": summary, "service": service, "parts": parts_of(summary, name), "draft": own}
        return render_template("train.html", **values)
    times = fragment("service", [summary], service=name) if summary else ""
    return render_template("train.html", times=times, **values)


def stations(instance: Instance) -> dict[str, str]:
    """By id, the name to type for each: its own where no other has it. The busiest come first."""
    visits = Counter(stop.at for service in instance.services for stop in service.route if stop.public)
    names = Counter(instance.place(point).casefold() for point in instance.points)
    ranked = sorted(instance.points, key=lambda point: -visits[point])
    return {point: name if names[(name := instance.place(point)).casefold()] == 1 else point for point in ranked}


def comparison(plan: Plan, wanted: Sequence[str]) -> dict[str, Any]:
    """Unless some are `wanted`, all that have a timetable for their present works."""
    ready: dict[Variant, Summary] = {}
    for variant in plan.variants():
        try:
            answer = variant.answer()
            found = answer.get("inputs") == variant.inputs and answer.get("status") in ("optimal", "feasible")
        except InputError:
            continue
        if found and (summary := stored_summary(variant)):
            ready[variant] = replace(summary, title=variant.name)
    chosen = [variant for variant in ready if variant.key in wanted or not wanted]
    sides = [ready[variant] for variant in chosen]
    drawn = [fragment(part, sides) for part in ("comparison", "diagrams")] if sides else []
    return {"ready": ready, "chosen": chosen, "drawn": drawn}


@lru_cache(32)
def _works(variant: Variant, _inputs: str) -> dict[str, object]:
    instance = variant.instance()
    works = [
        Entry(describe_work(instance, work), describe_touched(replace(instance, works=(work,)))[0], token(work))
        for work in instance.works
    ]
    return {"works": works, "conflicts": plan_conflicts(instance)}


@lru_cache(32)
def _stated(variant: Variant, _inputs: str) -> dict[str, str]:
    instance, options = variant.instance(), variant.options()
    wishes = [Entry(text, "", token(thing)) for thing, text in describe_wishes(instance)]
    values = {"instance": instance, "options": options, "variant": variant}
    return {
        "wishes": render_template("wishes.html", wishes=wishes, **values),
        "settings": render_template("settings.html", **values),
        "early": render_template("early.html", **values),
        "demand": render_template("demand.html", **values),
        "facts": render_template("facts.html", plan=variant.plan.instance(), origin=variant.plan.origin()),
        "map": instance_map(instance),
    }
