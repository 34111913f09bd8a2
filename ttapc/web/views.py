"""The parts of a variant's page. The dear ones are kept for as long as what they show stays the same."""

from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from flask import render_template
from markupsafe import Markup, escape

from ttapc.model.checker import plan_conflicts
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance, SectionKey, StationWork, Work
from ttapc.model.names import listed
from ttapc.model.network.derive import derive
from ttapc.model.timetable import LossProgress, Progress
from ttapc.model.words.touched import describe_touched
from ttapc.model.words.wishes import describe_wishes
from ttapc.model.works import describe_time, describe_work
from ttapc.planning.result import SOLUTION
from ttapc.report.documents.page import course_chart, fragment
from ttapc.report.drawings.network_map import instance_map
from ttapc.report.findings.summary import Summary
from ttapc.web.answers import FAILED, is_current, stored_drawings, stored_summary
from ttapc.web.changes import draft, parts_of, pending
from ttapc.web.corrections import corrected_places
from ttapc.web.downloads import command
from ttapc.web.edits import ways_out
from ttapc.web.folder import EARLIER_DEMAND, Plan, Variant, token
from ttapc.web.tasks import Task
from ttapc.web.wording import in_page_words
from ttapc.web.works import night_after

_CHART = 350, 130


class Entry(NamedTuple):
    """A work or a wish in a list, with what takes it out."""

    text: str
    detail: str
    token: str
    hours: tuple[str, ...] = ()
    warning: str = ""


def parts(variant: Variant, task: Task | None) -> dict[str, str]:
    """By the id of the element that holds each.

    The answer is `current` if it is one to the present inputs. The drawn timetable is then `fresh`, unless the solve
    found none and left the one before it.
    """
    inputs, answer = variant.inputs, variant.answer()
    phase = task.news.get("phase", "waiting") if task and not task.done.is_set() else None
    live = task.news if task and phase == "searching" else {}
    if "drawn" in live:
        drawn, own, current = live["drawn"], None, live["inputs"] == inputs
        fresh = current
    else:
        drawn, own, fresh = stored_drawings(variant), draft(variant), is_current(variant)
        current = answer.get("inputs") == inputs and (fresh or not drawn or answer.get("status") in FAILED)
    if drawn and not phase and (stored := stored_summary(variant)) and stored.faults:
        answer = answer | {"status": "faulty"}
    earlier = ""
    if own:
        drawn = {"timetable": own.drawn}
    elif drawn and current and answer.get("status") == "infeasible" and "drawn" not in live:
        drawn, earlier = {}, drawn["timetable"]
    course: Sequence[Progress] = live.get("course", ())
    last = course[-1] if course else None
    values = {"variant": variant, "answer": answer, "current": current, "fresh": fresh, "phase": phase, "draft": own}
    values |= {"solved": bool(drawn), "unfit": not drawn and not earlier and (variant.path / SOLUTION).exists()}
    shown: dict[str, dict[str, object]] = {
        "variants": {},
        "control": {},
        "changes": {},
        "earlier": {"earlier": Markup(earlier)},
        "limit": {},
        "status": {"error": task and task.error, "last": last, "counted": isinstance(last, LossProgress)},
        "course": {"chart": course_chart(course, _CHART) if course and course[-1].seconds > 1 else None},
        "notice": {"takeable": {words: token(words) for words in ways_out(answer)}},
        "levers": {},
        "works": _works(variant, inputs) | {"mended": fresh and not own},
        "files": {"command": command(variant)},
        "names": {},
        "title": {},
        "spare-demand": {"spare": (variant.plan.path / EARLIER_DEMAND).exists()},
    }
    found = {name: render_template(f"{name}.html", **values, **own) for name, own in shown.items()}
    found |= dict.fromkeys(("timetable", "stations"), "") | _stated(variant, inputs, corrected_places(variant.plan))
    found["facts"] = _facts(variant.plan, inputs + repr(variant.plan.origin()))
    return (
        found
        | {"network-name": escape(variant.plan.name)}
        | {k: html for k, html in drawn.items() if k != "map" or fresh}
    )


def train(variant: Variant, name: str) -> str:
    """The card of a chosen train. A diverted one goes by its old name, and its times are the search's."""
    summary, instance = own.summary if (own := draft(variant)) else stored_summary(variant), variant.instance()
    diverted = {own.replacement: own.service for own in summary.solution.diversions} if summary else {}
    values = {"name": diverted.get(name, name), "options": variant.options(), "fixed": name in instance.overlay.fix}
    if summary and name in summary.instance.by_id and name not in diverted:
        service = summary.instance.by_id[name]
        values |= {"side": summary, "service": service, "parts": parts_of(summary, name), "draft": own}
        return render_template("train.html", **values)
    times = fragment("service", [summary], service=name) if summary and name in summary.instance.by_id else ""
    return render_template("train.html", times=times, **values)


def stations(instance: Instance) -> dict[str, str]:
    """By id, the name to type for each: its own where no other has it. The busiest come first."""
    visits = Counter(stop.at for service in instance.services for stop in service.route if stop.public)
    names = Counter(instance.place(point).casefold() for point in instance.points)
    ranked = sorted(instance.points, key=lambda point: -visits[point])
    return {point: name if names[(name := instance.place(point)).casefold()] == 1 else point for point in ranked}


def comparison(plan: Plan, wanted: Sequence[str], running: Collection[Variant] = ()) -> dict[str, Any]:
    """Unless some are `wanted`, all that have a timetable for their present works. Each other has its reason."""
    ready, reasons = dict[Variant, Summary](), dict[Variant, str]()
    for variant in plan.variants():
        reasons[variant] = "still being solved" if variant in running else "no timetable for its present works"
        with suppress(InputError):
            if pending(variant):
                reasons[variant] = "its changed trains are not solved yet"
            elif is_current(variant) and (summary := stored_summary(variant)):
                ready[variant] = replace(summary, title=variant.name)
    chosen = [variant for variant in ready if variant.key in wanted or not wanted]
    sides = [ready[variant] for variant in chosen]
    drawn = [Markup(in_page_words(fragment(part, sides))) for part in ("comparison", "diagrams")] if sides else []
    return {"ready": ready, "reasons": reasons, "chosen": chosen, "drawn": drawn}


@lru_cache(4)
def _facts(plan: Plan, _key: str) -> str:
    return render_template("facts.html", plan=plan.instance(), origin=plan.origin())


@lru_cache(32)
def _works(variant: Variant, _inputs: str) -> dict[str, object]:
    instance = variant.instance()
    works = [_work_entry(instance, work) for work in instance.works]
    return {"works": works, "conflicts": plan_conflicts(instance), "day": instance.day}


def _work_entry(instance: Instance, work: Work | StationWork) -> Entry:
    hours, warning = tuple("" if time is None else instance.clock(time) for time in (work.start, work.end)), ""
    if later := night_after(instance, work):
        warning = f"The day's last trains pass here{describe_time(instance, later)}, and these hours leave them out."
    detail = describe_touched(replace(instance, works=(work,)))[0]
    return Entry(describe_work(instance, work), detail, token(work), hours, warning)


def _blocked(instance: Instance, kept: Collection[str]) -> dict[str, str]:
    """For each kept train that a closure is in the way of, why keeping does not bring it back."""
    network, found = derive(instance) if kept else None, {}
    for number, name in ((number, name) for number, name in enumerate(instance.by_id) if name in kept):
        assert network is not None
        own = network.service_parts[number]
        if closed := [instance.place(*network.way([part])) for part in own if network.parts[part].closed]:
            rest = (
                "It is kept on the rest of its route." if len(closed) < len(own) else "So keeping it changes nothing."
            )
            found[name] = f"{name} cannot run {listed(closed)} because of the closure. {rest}"
    return found


@lru_cache(32)
def _stated(variant: Variant, _inputs: str, corrected: frozenset[str | SectionKey]) -> dict[str, str]:
    instance, options = variant.instance(), variant.options()
    wishes = [Entry(text, "", token(thing)) for thing, text in describe_wishes(instance)]
    values = {"instance": instance, "options": options, "variant": variant}
    return {
        "wishes": render_template("wishes.html", wishes=wishes, blocked=_blocked(instance, options.keep), **values),
        "settings": render_template("settings.html", **values),
        "early": render_template("early.html", **values),
        "demand": render_template("demand.html", **values),
        "map": instance_map(instance, corrected),
    }
