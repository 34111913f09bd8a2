"""Changing a variant. Each edit is made to the files as they are then, so it cannot undo another tab's."""

import shlex
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from ttapc.formats.files.output import write_file
from ttapc.formats.files.text import read_bytes
from ttapc.formats.native.instance import with_deviation
from ttapc.model.errors import InputError, Notify
from ttapc.model.instance import Instance, Overlay, Requirement, StationWork, Work
from ttapc.model.levers import Change
from ttapc.model.names import find_services
from ttapc.model.works import overlaid, released
from ttapc.planning.options import Options
from ttapc.planning.reading import held
from ttapc.planning.result import SOLUTION
from ttapc.web import changes, works
from ttapc.web.folder import LEVER, Variant, token
from ttapc.web.forms import Form, Refused, blaming, time_limit
from ttapc.web.history import undoable


class _Draft(NamedTuple):
    name: str
    instance: Instance
    options: Options
    notify: Notify


def edit(variant: Variant, form: Form) -> list[str]:
    """One step for Undo. Returns what was assumed."""
    if form.text("action") not in _ACTIONS:
        raise Refused("action", "there is no such change")
    (action, what), notes = _ACTIONS[form.text("action")], list[str]()
    with undoable(variant, what):
        before = _Draft(variant.name, variant.instance(), variant.options(), notes.append)
        if (after := action(before, form, variant)) is not before:
            variant.save(*after[:3])
            variant.instance()
    return notes


def work_with(instance: Instance, wanted: str) -> Work | StationWork:
    """By its token."""
    for work in instance.works:
        if token(work) == wanted:
            return work
    raise InputError("those works have been changed or removed meanwhile")


def replacing(instance: Instance, old: Work | StationWork, new: Work | StationWork) -> Instance:
    return replace(instance, works=tuple(new if work is old else work for work in instance.works))


def _add_work(draft: _Draft, form: Form, _: Variant) -> _Draft:
    """A work at its place and time that states this key already takes the new value, and keeps all else."""
    instance = draft.instance
    new, key = (works.at_station if form.text("action") in ("tracks", "no_stop") else works.on_line)(instance, form)
    new = works.with_hours(instance, new, form, draft.notify)

    def site(work: Work | StationWork) -> object:
        return work.at if isinstance(work, StationWork) else (frozenset(work.between), work.via), work.window

    every, unset = list(instance.works), {"stop": True, "extra_run": 0}.get(key)
    same = [i for i, work in enumerate(every) if site(work) == site(new) and getattr(work, key) != unset]
    for i in same:
        every[i] = replace(every[i], **{key: getattr(new, key)})
    return draft._replace(instance=replace(instance, works=tuple(every) if same else (*every, new)))


def _hours(draft: _Draft, form: Form, _: Variant) -> _Draft:
    old = work_with(draft.instance, form.text("token"))
    new = works.with_hours(draft.instance, old, form, draft.notify, ("new_start", "new_end"))
    return draft._replace(instance=replacing(draft.instance, old, new))


def _meet_at(draft: _Draft, form: Form, _: Variant) -> _Draft:
    point = form.point(draft.instance, "from")
    with blaming("from"):
        return draft._replace(instance=Change(meet_at=(point,)).applied(draft.instance))


def _require(draft: _Draft, form: Form, _: Variant) -> _Draft:
    instance = draft.instance
    ends, trains = works.ends(instance, form), form.value("trains", "count", form.text("trains", "give a number"))
    if ends[0] == ends[1]:
        raise Refused("to", f"both ends are {instance.place(ends[0])}; name two stations")
    if not 0 < trains <= instance.period:
        raise Refused("trains", "give at least 1, and no more than one for each tick of the period")
    new = works.with_hours(instance, Requirement(ends, trains), form, draft.notify)
    others = (own for own in instance.overlay.require if (set(own.between), own.window) != (set(ends), new.window))
    return _laid_over(draft, replace(instance.overlay, require=(*others, new)))


def _replace_service(draft: _Draft, form: Form, _: Variant) -> _Draft:
    """One of the same kind, for the same trains and hours, gives way."""
    instance = draft.instance
    new = works.with_hours(instance, works.replacement(instance, form), form, draft.notify)

    def subject(wish: Any) -> object:
        return type(wish), getattr(wish, "series", None) or set(wish.between), wish.window

    others = (wish for wish in instance.overlay.replacement if subject(wish) != subject(new))
    return _laid_over(draft, replace(instance.overlay, replacement=(*others, new)))


def _overrule(draft: _Draft, form: Form, _: Variant) -> _Draft:
    """A train cannot be dropped and also be kept or fixed, so each of those ends the other."""
    with blaming("service"):
        names = find_services(draft.instance, form.text("service", "name a train or a series"))
    action, lists = form.text("action"), dict[str, Any]()
    ended = _ENDS[action]
    for verb in ("keep", "drop"):
        others = tuple(name for name in getattr(draft.options, verb) if name not in names or verb not in ended)
        lists[verb] = tuple(dict.fromkeys((*others, *names))) if verb == action else others
    instance = held(draft.instance, False, names) if action == "fix" else draft.instance
    instance = released(instance, names if "fix" in ended else ())
    return draft._replace(instance=instance, options=draft.options._replace(**lists))


def _no_early(draft: _Draft, form: Form, variant: Variant) -> _Draft:
    overlay, wanted = draft.instance.overlay, form.flag("no_early")
    rules = {key: value for key, value in overlay.rules.items() if key != "no_early"}
    rules |= {} if wanted == variant.plan.instance().rules.no_early else {"no_early": wanted}
    return _laid_over(draft, replace(overlay, rules=rules))


def _remove(draft: _Draft, form: Form, _: Variant) -> _Draft:
    gone, instance, overlay = form.text("token"), draft.instance, draft.instance.overlay
    points = {point: values for point, values in overlay.points.items() if token((point, values)) != gone}
    left: dict[str, Any] = {
        key: tuple(own for own in getattr(overlay, key) if token(own) != gone)
        for key in ("require", "depots", "replacement")
    }
    draft = draft._replace(instance=replace(instance, works=tuple(own for own in instance.works if token(own) != gone)))
    return _laid_over(draft, replace(overlay, points=points, **left))


def _laid_over(draft: _Draft, overlay: Overlay) -> _Draft:
    """Only the works and the overlay are saved, so nothing else need follow."""
    return draft._replace(instance=replace(draft.instance, overlay=overlay))


def _settings(draft: _Draft, form: Form, _: Variant) -> _Draft:
    minutes = form.value("max_deviation", "number", form.text("max_deviation", "give the minutes"))
    with blaming("max_deviation"):
        ticks = with_deviation(draft.instance, minutes).rules.max_deviation
    if ticks != draft.instance.rules.max_deviation:
        draft = draft._replace(instance=overlaid(draft.instance, Overlay({"max_deviation": ticks})))
    return draft._replace(options=draft.options._replace(reroute=form.flag("reroute")))


def _time_limit(draft: _Draft, form: Form, variant: Variant) -> _Draft:
    form.text("time_limit", "give the seconds")
    variant.limit_time(time_limit(form) or variant.time_limit())
    return draft


def _objective(draft: _Draft, form: Form, _: Variant) -> _Draft:
    return draft._replace(options=draft.options._replace(objective="costs" if form.flag("costs") else None))


def _lever(draft: _Draft, form: Form, variant: Variant) -> _Draft:
    for lever in variant.answer().get("levers", ()):
        if lever["token"] == form.text("token"):
            with suppress(InputError):  # the next solve then starts with the saving in hand
                write_file(variant.path / SOLUTION, read_bytes(variant.path / LEVER.format(form.text("token"))))
            stated = {key: _frozen(value) for key, value in lever["change"].items()}
            return draft._replace(instance=Change(**stated).applied(draft.instance))
    raise InputError("that lever belongs to an earlier answer; solve again")


def ways_out(answer: dict[str, Any]) -> dict[str, list[str]]:
    """Those of a dead end that the page can take: by their words, their flags. --keep and --fix are to be undone."""
    found = {}
    for step in (own for key in ("needed", "ways_out") for own in (answer.get("impasse") or {}).get(key, ())):
        if not step["paste"] or step["paste"].startswith("--"):
            flags = shlex.split(f"{step['paste']} {step['words'].partition(', running without')[2]}")
            found[step["words"]] = [*flags, *(word for name in step.get("release", ()) for word in ("--fix", name))]
    return {words: flags for words, flags in found.items() if flags}


def _way_out(draft: _Draft, form: Form, variant: Variant) -> _Draft:
    ways = ways_out(variant.answer())
    if not (flags := next((ways[words] for words in ways if token(words) == form.text("token")), None)):
        raise InputError("that way out belongs to an earlier answer; solve again")
    dropped, unkept, freed = (
        tuple(b for a, b in pairwise(flags) if a == flag) for flag in ("--drop", "--keep", "--fix")
    )
    changes.forget(variant, freed)
    instance, options = released(draft.instance, freed), draft.options
    if flags[0] == "--depot":
        instance = Change(depots=((flags[1], flags[2], int(flags[3])),)).applied(instance)
    elif flags[0] == "--station-tracks":
        instance = Change(tracks_at=((flags[1], int(flags[2])),)).applied(instance)
    keep, drop = tuple(name for name in options.keep if name not in unkept), (*options.drop, *dropped)
    options = options._replace(
        keep=keep, drop=tuple(dict.fromkeys(drop)), reroute=options.reroute or "--reroute" in flags
    )
    return draft._replace(instance=instance, options=options)


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _rename(draft: _Draft, form: Form, _: Variant) -> _Draft:
    return draft._replace(name=form.text("name", "give the variant a name"))


# For each overrule, those that it ends.
_ENDS = {
    **dict.fromkeys(("keep", "fix", "undrop"), ("drop",)),
    "drop": ("keep", "fix"),
    "unkeep": ("keep",),
    "unfix": ("fix",),
    "release": ("keep", "drop", "fix"),
}
# Each with what Undo calls it.
_ACTIONS: dict[str, tuple[Callable[[_Draft, Form, Variant], _Draft], str]] = {
    **dict.fromkeys(("close", "single", "tracks", "no_stop", *works.EFFECTS), (_add_work, "adding works")),
    **dict.fromkeys(("thin", "shuttle", "divert", "bus"), (_replace_service, "a wish for the replacement service")),
    **dict.fromkeys(_ENDS, (_overrule, "a change to what is kept, fixed or dropped")),
    "hours": (_hours, "the new hours"),
    "meet_at": (_meet_at, "the meeting place"),
    "no_early": (_no_early, "the rule on early departures"),
    "require": (_require, "the required connection"),
    "remove": (_remove, "the removal"),
    "settings": (_settings, "a setting"),
    "time_limit": (_time_limit, "the time limit"),
    "objective": (_objective, "the objective"),
    "lever": (_lever, "taking the lever"),
    "way_out": (_way_out, "taking the way out"),
    "rename": (_rename, "the new name"),
}
