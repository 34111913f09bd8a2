"""A planner's changes to the times of a variant, until a solve holds them."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ttapc.formats.edited import typed_time
from ttapc.formats.files.output import write_file
from ttapc.formats.files.text import read_text
from ttapc.formats.native.solution import solution_json
from ttapc.model import checker
from ttapc.model.checker.violation import Violation
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance, Service, Times, later_times
from ttapc.model.names import find_service
from ttapc.model.network.derive import derive
from ttapc.model.timetable import Solution, Timetable, as_run, planned_times
from ttapc.model.works import layout, released
from ttapc.planning.editing import as_solution
from ttapc.planning.reading import held
from ttapc.report.documents.page import fragment
from ttapc.report.findings.summary import Summary
from ttapc.web.answers import stored_summary, version
from ttapc.web.folder import CHANGES, START, Variant, record
from ttapc.web.forms import Form, Refused, blaming
from ttapc.web.wording import in_page_words

_Flat = list[int | None]
"""A train's times in running order: an arrival and a departure for each route entry."""


class Draft(NamedTuple):
    """The stored timetable, or else the plan, with the `changed` trains."""

    summary: Summary
    changed: tuple[str, ...]
    conflicts: list[Violation]
    drawn: str


class Part(NamedTuple):
    first: int
    name: str
    runs: bool
    closed: bool


def pending(variant: Variant) -> dict[str, Times]:
    """They outlast any other change, until the stored timetable has them."""
    stated = record(variant.path / CHANGES)
    # A file that says which timetable they are `of` is done with once a solve has replaced that.
    if not stated.get("ticks") or ("of" in stated and stated["of"] != version(variant)):
        return {}
    instance, stored = variant.instance(), stored_summary(variant)
    done, scale = stored.solution.timetable.times if stored else {}, stated.get("resolution", instance.resolution)
    changes = {}
    for name, times in ((name, times) for name, times in stated["ticks"].items() if name in instance.by_id):
        service, ticks = instance.by_id[name], scale / instance.resolution
        times = tuple((arr and round(arr * ticks), dep and round(dep * ticks)) for arr, dep in times)
        changes[name] = _on_route(service, stated.get("routes", {}).get(name, service.points), times)
    return {name: times for name, times in changes.items() if times != done.get(name)}


def settle(variant: Variant) -> None:
    """Before anything else changes: forgets those that a solve has taken in, whose trains stay fixed."""
    if record(variant.path / CHANGES).get("ticks"):
        with suppress(InputError):
            changes = pending(variant)
            _write(variant, changes, [name for name in _held(variant) if name in changes])


def pin(variant: Variant) -> None:
    """Before the network changes: if the stored timetable then no longer fits, its fixed trains are changes again."""
    with suppress(InputError):
        instance, stored = variant.instance(), stored_summary(variant)
        times = stored.solution.timetable.times if stored else {}
        fixed = (name for name in instance.overlay.fix if name in times)
        if moved := {name: times[name] for name in fixed if times[name] != planned_times(instance.by_id[name])}:
            _write(variant, moved | pending(variant), list(dict.fromkeys([*_held(variant), *moved])))


def draft(variant: Variant) -> Draft | None:
    changes = pending(variant)
    return _draft(variant, variant.inputs + version(variant), tuple(changes.items())) if changes else None


def change(variant: Variant, form: Form) -> None:
    (instance, base), changes, action = _base(variant), pending(variant), form.text("action")
    if action == "forget":
        _keep(variant, {})
        return
    with blaming("service"):
        service = instance.by_id[name := find_service(instance, form.text("service"))]
    if name in base.timetable.times and name not in variant.instance().by_id:
        raise Refused("service", f"the search has chosen the path of {name}, so its times cannot be held")
    flat = [time for call in changes.get(name, base.timetable.times[name]) for time in call]
    planned = [time for call in service.times for time in call]
    if action == "move":
        ticks = round((form.value("minutes", "signed") or 0) / instance.resolution)
        flat = [None if time is None else time + ticks for time in flat]
    elif action == "time":
        _retime(instance, service, flat, _event(form, flat), form.text("time", "give a time"))
    elif action in ("cancel", "restore"):
        first = form.value("part", "count")
        if (last := dict(pairwise(instance.cuts(service))).get(first)) is None:
            raise Refused("part", "the train has no such part; load the page again")
        beside = ((flat[e], planned[e]) for e in (2 * first, 2 * last + 1))
        shift = next((now - (plan or 0) for now, plan in beside if now is not None), 0)
        for e in range(2 * first + 1, 2 * last + 1):
            flat[e] = None if action == "cancel" else (planned[e] or 0) + shift
    elif action == "plan":
        flat = [time for call in planned_times(service) for time in call]
    else:
        raise Refused("action", "there is no such change")
    changes[name] = tuple(zip(flat[::2], flat[1::2], strict=True))
    _keep(variant, {name: own for name, own in changes.items() if own != base.timetable.times.get(name)})


def forget(variant: Variant, names: tuple[str, ...]) -> None:
    if changes := pending(variant):
        _keep(variant, {name: own for name, own in changes.items() if name not in names})


def hold(variant: Variant) -> bool:
    """Fixes the changed trains, and writes what the solve is to start from. Says whether there are any."""
    if own := draft(variant):
        free = (name for name in own.changed if name not in variant.instance().overlay.fix)
        _write(variant, pending(variant), [*_held(variant), *free])
        variant.save(variant.name, held(variant.instance(), False, own.changed), variant.options())
        write_file(variant.path / START, solution_json(own.summary.instance, own.summary.solution))
    return bool(own)


def parts_of(summary: Summary, name: str) -> list[Part]:
    network, service = summary.network, summary.instance.by_id[name]
    own = network.service_parts[list(summary.instance.by_id).index(name)]
    runs, place = summary.solution.timetable.runs, summary.instance.place
    firsts = zip(own, summary.instance.cuts(service), strict=False)
    return [Part(first, place(*network.way([n])), runs(name, first), network.parts[n].closed) for n, first in firsts]


def _keep(variant: Variant, changes: Mapping[str, Times]) -> None:
    """A train that was fixed only for a change is free again when that goes."""
    fixed = _held(variant)
    if freed := [name for name in fixed if name not in changes]:
        variant.save(variant.name, released(variant.instance(), freed), variant.options())
    _write(variant, changes, [name for name in fixed if name in changes])


def _held(variant: Variant) -> list[str]:
    return list(record(variant.path / CHANGES).get("held", ()))


def _write(variant: Variant, changes: Mapping[str, Times], fixed: Sequence[str]) -> None:
    instance = variant.instance()
    routes = {name: instance.by_id[name].points for name in changes}
    stated = {"ticks": changes, "routes": routes, "resolution": instance.resolution, "held": fixed}
    if (text := json.dumps(stated) + "\n") != (read_text(path) if (path := variant.path / CHANGES).exists() else ""):
        write_file(path, text)


def _on_route(service: Service, points: Sequence[str], times: Times) -> Times:
    """A correction of the network may lead it past other points. There it keeps the shift that it came with."""
    known, found, shift = list(zip(points, times, strict=False)), [], None
    for stop in service.route:
        if stop.at in (ahead := [point for point, _ in known]):
            (_, call), *known = known[ahead.index(stop.at) :]
            shift = None if call[1] is None else call[1] - (stop.dep or 0)
        else:
            call = (None, None) if shift is None else later_times(((stop.arr, stop.dep),), shift)[0]
        found.append(call)
    return tuple(found)


def _base(variant: Variant) -> tuple[Instance, Solution]:
    """Under the variant's present works. Counting passengers would take too long for each move."""
    instance, stored = replace(variant.instance(), demand=None), stored_summary(variant)
    base = stored.solution if stored else Solution(Timetable({}), "feasible", 0)
    if not base.diversions:
        base = replace(base, remove=tuple(name for name in base.remove if name in variant.options().drop), add=())
    instance = as_run(released(instance, instance.overlay.fix), base)
    times = {s.id: base.timetable.times.get(s.id) or planned_times(s) for s in instance.services}
    return instance, replace(base, timetable=replace(base.timetable, times=times), fix=())


@lru_cache(4)
def _draft(variant: Variant, _key: str, changes: tuple[tuple[str, Times], ...]) -> Draft:
    instance, base = _base(variant)
    own = {name: times for name, times in changes if len(times) == len(base.timetable.times.get(name, ()))}
    network = derive(instance)
    solution = as_solution(network, replace(base.timetable, times={**base.timetable.times, **own}), base)
    summary = Summary(network, solution)
    drawn = in_page_words(fragment("figures", [summary]) + fragment("diagrams", [summary]))
    return Draft(summary, tuple(own), checker.check(instance, solution.timetable), drawn)


def _event(form: Form, flat: _Flat) -> int:
    if (event := form.value("event", "count") or 0) >= len(flat) or flat[event] is None:
        raise InputError("the train does not run there; restore that part first")
    return int(event)


def _retime(instance: Instance, service: Service, flat: _Flat, event: int, text: str) -> None:
    """The times before and after it follow only as far as the train's own runs and dwells force them."""
    left, route, old = layout(instance), service.route, list(flat)

    def window(e: int) -> tuple[int, int]:
        """From the event before it. A pass stays a pass, and an extra stop as long as it is."""
        stop, took = route[e // 2], (old[e] or 0) - (old[e - 1] or 0)
        if e % 2 == 0:
            return left.run_window(instance, route[e // 2 - 1], stop)
        return (took, took) if stop.passing else left.dwell_windows(instance, stop)[0]

    with blaming("time"):
        flat[event] = typed_time(instance, text, flat[event] or 0)
    for step in 1, -1:
        e = event
        while (now := flat[e]) != old[e] and now is not None and (beside := flat[e + step]) is not None:
            low, high = window(max(e, e + step))
            flat[e := e + step] = now + step * min(max(step * (beside - now), low), high)
