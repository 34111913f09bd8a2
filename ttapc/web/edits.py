"""Changing a variant. Each edit is made to the files as they are then, so it cannot undo another tab's."""

import shlex
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from ttapc.formats.files.fields import Field, typed_value
from ttapc.formats.files.output import write_file
from ttapc.formats.files.text import read_bytes
from ttapc.formats.native.instance import with_deviation
from ttapc.formats.native.works import make_work, timed
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance, Overlay, Requirement, StationWork, Work
from ttapc.model.levers import Change
from ttapc.model.names import find_services
from ttapc.model.works import overlaid, released
from ttapc.planning.options import Options
from ttapc.planning.reading import clock_value, held
from ttapc.planning.result import SOLUTION
from ttapc.web import changes
from ttapc.web.folder import EDITING, LEVER, Variant, token
from ttapc.web.forms import Form, Refused, blaming

_EFFECTS = {
    "speed": ("speed", "number", "give the limit in km/h"),
    "tracks_left": ("tracks", "count", "give the number of tracks that stay open"),
    "extra_run": ("extra_run", "minutes", "give the minutes"),
}


class _Draft(NamedTuple):
    name: str
    instance: Instance
    options: Options


def edit(variant: Variant, form: Form) -> None:
    if (action := _ACTIONS.get(form.text("action"))) is None:
        raise Refused("action", "there is no such change")
    with EDITING:
        variant.save(*action(_Draft(variant.name, variant.instance(), variant.options()), form, variant))


def _ends(instance: Instance, form: Form) -> tuple[str, str]:
    return form.point(instance, "from"), form.point(instance, "to")


def _on_line(draft: _Draft, form: Form, _: Variant) -> _Draft:
    instance, action = draft.instance, form.text("action")
    ends, via = _ends(instance, form), [form.point(instance, "via")] if form.text("via") else []
    with blaming("to"):
        make_work(instance, ends, None, via)
    key, kind, needed = _EFFECTS.get(action, ("tracks", "", ""))
    with blaming(action):
        text = form.text(action, needed)
        label = action.replace("_", " ")
        value = typed_value(label, text, Field(kind), instance.resolution) if kind else int(action == "single")
        stated: dict[str, Any] = {"tracks": None, key: value}
        if key == "extra_run" and not value:
            raise InputError("give more than 0 minutes")
        return _with_work(draft, form, make_work(instance, ends, via=via, **stated), key)


def _at_station(draft: _Draft, form: Form, _: Variant) -> _Draft:
    point = form.point(draft.instance, "from")
    if form.text("action") == "no_stop":
        return _with_work(draft, form, StationWork(point, stop=False), "stop")
    if form.text("action") == "meet_at":
        with blaming("from"):
            return draft._replace(instance=Change(meet_at=(point,)).applied(draft.instance))
    tracks = form.value("tracks", "count", form.text("tracks", "give a number"))
    return _with_work(draft, form, StationWork(point, tracks), "tracks")


def _with_work(draft: _Draft, form: Form, new: Work | StationWork, key: str) -> _Draft:
    """A work at its place and time that states this `key` already takes the new value, and keeps all else."""
    times = []
    for field in "start", "end":
        with blaming(field):
            times.append(clock_value(draft.instance, field, form.text(field) or None))
    with blaming("end"):
        [new] = timed(draft.instance, [new], *times)

    def site(work: Work | StationWork) -> object:
        return work.at if isinstance(work, StationWork) else (frozenset(work.between), work.via), work.window

    works, unset = list(draft.instance.works), {"stop": True, "extra_run": 0}.get(key)
    same = [i for i, work in enumerate(works) if site(work) == site(new) and getattr(work, key) != unset]
    for i in same:
        works[i] = replace(works[i], **{key: getattr(new, key)})
    return draft._replace(instance=replace(draft.instance, works=tuple(works) if same else (*works, new)))


def _require(draft: _Draft, form: Form, _: Variant) -> _Draft:
    instance = draft.instance
    ends, trains = _ends(instance, form), form.value("trains", "count", form.text("trains", "give a number"))
    if ends[0] == ends[1]:
        raise Refused("to", f"both ends are {instance.place(ends[0])}; name two stations")
    if not 0 < trains <= instance.period:
        raise Refused("trains", "give at least 1, and no more than one for each tick of the period")
    others = tuple(wish for wish in instance.overlay.require if set(wish.between) != set(ends))
    return _laid_over(draft, replace(instance.overlay, require=(*others, Requirement(ends, trains))))


def _overrule(draft: _Draft, form: Form, _: Variant) -> _Draft:
    with blaming("service"):
        names = find_services(draft.instance, form.text("service", "name a train or a series"))
    action, lists = form.text("action"), dict[str, Any]()
    for verb in ("keep", "drop"):
        others = tuple(name for name in getattr(draft.options, verb) if name not in names)
        lists[verb] = (*others, *names) if verb == action else others
    instance = held(draft.instance, False, names) if action == "fix" else draft.instance
    instance = released(instance, names if action in ("drop", "release") else ())
    return draft._replace(instance=instance, options=draft.options._replace(**lists))


def _no_early(draft: _Draft, form: Form, variant: Variant) -> _Draft:
    overlay, wanted = draft.instance.overlay, form.flag("no_early")
    rules = {key: value for key, value in overlay.rules.items() if key != "no_early"}
    rules |= {} if wanted == variant.plan.instance().rules.no_early else {"no_early": wanted}
    return _laid_over(draft, replace(overlay, rules=rules))


def _remove(draft: _Draft, form: Form, _: Variant) -> _Draft:
    gone, instance, overlay = form.text("token"), draft.instance, draft.instance.overlay
    works = tuple(work for work in instance.works if token(work) != gone)
    points = {point: values for point, values in overlay.points.items() if token((point, values)) != gone}
    require = tuple(wish for wish in overlay.require if token(wish) != gone)
    depots = tuple(depot for depot in overlay.depots if token(depot) != gone)
    draft = draft._replace(instance=replace(instance, works=works))
    return _laid_over(draft, replace(overlay, points=points, require=require, depots=depots))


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
    """Those of a dead end that only drop, divert or release trains: by their words, their flags."""
    steps = [own for key in ("needed", "ways_out") for own in (answer.get("impasse") or {}).get(key, ())]
    plain = (own for own in steps if own["paste"].startswith(("--drop", "--reroute")) and "--keep" not in own["words"])
    releasing = (own for own in steps if own.get("release"))
    freeing = {own["words"]: [w for name in own["release"] for w in ("--fix", name)] for own in releasing}
    return {own["words"]: shlex.split(own["paste"]) for own in plain} | freeing


def _way_out(draft: _Draft, form: Form, variant: Variant) -> _Draft:
    for words, flags in ways_out(variant.answer()).items():
        if token(words) == form.text("token"):
            options, names = draft.options, [name for flag, name in pairwise(flags) if flag == "--drop"]
            changes.forget(variant, freed := tuple(name for flag, name in pairwise(flags) if flag == "--fix"))
            draft = draft._replace(instance=released(draft.instance, freed))
            drop = tuple(dict.fromkeys((*options.drop, *names)))
            return draft._replace(options=options._replace(drop=drop, reroute=options.reroute or "--reroute" in flags))
    raise InputError("that way out belongs to an earlier answer; solve again")


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _rename(draft: _Draft, form: Form, _: Variant) -> _Draft:
    return draft._replace(name=form.text("name", "give the variant a name"))


_ACTIONS: dict[str, Callable[[_Draft, Form, Variant], _Draft]] = {
    **dict.fromkeys(("close", "single", *_EFFECTS), _on_line),
    **dict.fromkeys(("tracks", "no_stop", "meet_at"), _at_station),
    **dict.fromkeys(("keep", "drop", "fix", "release"), _overrule),
    "no_early": _no_early,
    "require": _require,
    "remove": _remove,
    "settings": _settings,
    "objective": _objective,
    "lever": _lever,
    "way_out": _way_out,
    "rename": _rename,
}
