"""`solution.json`, and `search.json`, which holds the timings so that the solution repeats byte for byte."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ttapc.formats.files.fields import FORMAT, Field, Reader, Spec, Values
from ttapc.formats.files.text import Source
from ttapc.formats.native.dump import Document, extra_document, minutes, number, setting_document, work_document
from ttapc.formats.native.overlay import read_overlay
from ttapc.formats.native.replacement import read_replacement
from ttapc.formats.native.schema import OVERLAY, SERVICE, STOP, WORK, WORKS_FILE
from ttapc.formats.native.services import read_services
from ttapc.formats.native.works import under_works
from ttapc.model.errors import did_you_mean
from ttapc.model.instance import Instance, Overlay, Service
from ttapc.model.sets.extra import Speeds
from ttapc.model.timetable import (
    Diversion,
    LossProgress,
    Pattern,
    Progress,
    Solution,
    Times,
    Timetable,
    Totals,
    Turnaround,
    as_run,
    extra_trains,
    with_extra,
)
from ttapc.model.travel.buses import stated_buses
from ttapc.model.works import swapped

_ENTRY: Spec = {"at": Field("text", "the point", required=True), "arr": Field("time"), "dep": Field("time")}
_SERVICE: Spec = {
    "id": Field("text", "the service's id", required=True),
    "route": Field("records", "its times", required=True, spec=_ENTRY),
}
_TURN: Spec = {
    "at": Field("text", "the point", required=True),
    "from": Field("text", "the arriving service", required=True),
    "from_index": Field("count", "the position in its route", required=True),
    "to": Field("text", "the departing service", required=True),
    "to_index": Field("count", "the position in its route", required=True),
}
_DIVERSION: Spec = {
    "service": Field("text", "the planned service", required=True),
    "replacement": Field("text", "the service that runs in its place", required=True),
    "planned_dep": Field("time", "the planned departure", required=True),
    "planned_minutes": Field("minutes", "the planned journey time", required=True),
    "via": Field("texts"),
    "reverses_at": Field("texts"),
}
_EXTRA: Spec = {
    **{key: SERVICE[key] for key in ("id", "series", "kind", "stock", "replaces")},
    "route": SERVICE["route"]._replace(spec={key: STOP[key] for key in ("at", "arr", "dep", "pass")}),
}
EXTRA_TRAINS = Field("records", spec=_EXTRA)
_TOTALS: Spec = {key: Field("total", "it as the program wrote it", required=True) for key in Totals._fields}
_SOLUTION: Spec = {
    "status": Field("text", "optimal or feasible", required=True, choices=("optimal", "feasible")),
    "objective": Field("total", "the cost", required=True),
    "bound": Field("total"),
    "journeys": Field("record", spec=_TOTALS),
    "journeys_with_buses": Field("record", spec=_TOTALS),
    "minutes_lost_bound": Field("total"),
    "strategy": Field("text"),
    "solvers": Field("map"),
    "keep": Field("texts"),
    "drop": Field("texts"),
    "region": Field("texts"),
    "pattern": Field("texts"),
    "fix": WORKS_FILE["fix"],
    "remove": WORKS_FILE["remove"],
    "add": WORKS_FILE["add"],
    "diversions": Field("records", spec=_DIVERSION),
    "services": Field("records", "the services with their times", required=True, spec=_SERVICE),
    "turnarounds": Field("records", spec=_TURN),
    "extra": EXTRA_TRAINS,
}
_AS_STATED = "status", "objective", "bound", "strategy", "keep", "drop", "region", "pattern", "fix"
_TERMS = "journey_terms"  # a works file's `journeys`, since that key holds the totals here
_SETTING: Spec = {
    "works": WORKS_FILE["works"]._replace(required=False),
    "remove": WORKS_FILE["remove"],
    "add": WORKS_FILE["add"],
    "fix": WORKS_FILE["fix"],
    **{_TERMS if key == "journeys" else key: field for key, field in OVERLAY.items()},
    "max_deviation": Field("minutes"),
}
_PRICING = "rules", "costs", "points", "require", "depots", "replacement"
_MOMENT: Spec = {"seconds": Field("number", required=True), "best": Field("total"), "bound": Field("total")}


def solution_json(instance: Instance, solution: Solution) -> str:
    instance, timetable = as_run(instance, solution), solution.timetable
    optional = {
        "keep": solution.keep,
        "drop": solution.drop,
        "region": solution.region,
        "pattern": solution.pattern,
        "period": not instance.day and instance.period != instance.hour and minutes(instance, instance.period),
        **{_TERMS if key == "journeys" else key: value for key, value in setting_document(instance).items()},
        "diversions": [_diversion_document(instance, timetable, diversion) for diversion in solution.diversions],
        "extra": [extra_document(instance, service) for service in extra_trains(instance, timetable) if service.extra],
    }
    totals = {"journeys": solution.journeys, "journeys_with_buses": solution.journeys_with_buses}
    document = {
        "format": FORMAT,
        "status": solution.status,
        "objective": number(solution.objective),
        "bound": None if solution.bound is None else number(solution.bound),
        **{key: {name: number(total) for name, total in own._asdict().items()} for key, own in totals.items() if own},
        **({} if solution.least_lost is None else {"minutes_lost_bound": number(solution.least_lost)}),
        "strategy": solution.strategy,
        "solvers": dict(solution.solvers),
        "max_deviation": minutes(instance, instance.rules.max_deviation),
        "works": [work_document(work, instance.resolution) for work in instance.works],
        **{key: value for key, value in optional.items() if value},
        "services": [_times_document(instance, timetable, s) for s in instance.services if not s.extra],
        "turnarounds": [dict(zip(_TURN, turn, strict=True)) for turn in timetable.turnarounds],
    }
    return as_json(document)


def _times_document(instance: Instance, timetable: Timetable, service: Service) -> Document:
    calls = zip(service.route, timetable.times[service.id], strict=True)
    route = [{"at": s.at, "arr": minutes(instance, arr), "dep": minutes(instance, dep)} for s, (arr, dep) in calls]
    return {"id": service.id, "route": route}


def _diversion_document(instance: Instance, timetable: Timetable, diversion: Diversion) -> Document:
    times = {"planned_dep": diversion.departure, "planned_minutes": diversion.duration}
    return {
        "service": diversion.service,
        "replacement": diversion.replacement,
        **{key: minutes(instance, ticks) for key, ticks in times.items()},
        "extra_minutes": minutes(instance, diversion.extra(timetable)),
        "via": diversion.via,
        "reverses_at": diversion.reverses_at,
    }


def as_json(document: Mapping[str, Any]) -> str:
    """One line for each key and for each record of a list, which keeps large files searchable."""
    encode = json.JSONEncoder(ensure_ascii=False).encode

    def value(item: Any) -> str:
        if isinstance(item, list) and item and isinstance(item[0], dict):
            return "[\n  " + ",\n  ".join(map(encode, item)) + "\n ]"
        return encode(item)

    return "{\n " + ",\n ".join(f"{encode(key)}: {value(item)}" for key, item in document.items()) + "\n}\n"


def _open(path: Source, instance: Instance, spec: Spec) -> tuple[Reader, Values]:
    """Only these keys of a solution are read."""
    reader, node = Reader.open(path, "a solution", instance.resolution)
    reader.day = bool(instance.day)
    return reader, reader.record(node, spec, strict=False)


def recorded_setting(path: Source, instance: Instance, works: bool = True) -> Instance:
    """The instance under the deviation that a solution records, and under its works if asked."""
    reader, top = _open(path, instance, _SETTING)
    if works and "works" in top:
        top["journeys"] = top.get(_TERMS, {})
        instance = under_works(reader, instance, top)
    reader.finish()
    deviation = top.get("max_deviation", instance.rules.max_deviation)
    return replace(instance, rules=replace(instance.rules, max_deviation=deviation))


def records_works(path: Source) -> bool:
    return "works" in Reader.open(path, "a solution")[1]


def priced_alike(path: Source, instance: Instance) -> bool:
    """Whether what a solution records of costs and parts is what has been laid over this instance."""
    reader, top = _open(path, instance, {key: OVERLAY[key] for key in _PRICING})
    own = read_overlay(reader, instance, top)
    if read_replacement(reader, instance, top.get("replacement", [])) != instance.overlay.replacement:
        return False

    def pricing(overlay: Overlay) -> object:
        turning = {point: values["turning"] for point, values in overlay.points.items() if "turning" in values}
        return overlay.costs, overlay.require, overlay.rules.get("turn_at_passes"), turning, overlay.depots

    return pricing(own) == pricing(instance.overlay)


def read_solution(path: Source, instance: Instance) -> Solution:
    """Keys that other programs add are passed over."""
    reader, top = _open(path, instance, _SOLUTION)
    reader.finish()
    instance = _without_extra(instance)
    remove, add = _swaps(reader, instance, top)
    instance = swapped(instance, remove, add)
    diversions = tuple(_diversion(reader, instance, values) for values in top.get("diversions", []))
    times: dict[str, Times] = {}
    for values in top["services"]:
        if values["id"] in times:
            reader.fault(values.line(), f"service '{values['id']}' is listed twice", "keep one")
        times[values["id"]] = _times(reader, instance, values)
    if missing := [name for name in instance.by_id if name not in times]:
        cause = f"{len(missing)} of the instance's services are missing, the first being '{missing[0]}'"
        reader.fault(top.line("services"), cause, "give the instance and works that the solution was made for")
    for values in top.get("turnarounds", []):
        if values["at"] not in instance.points:
            reader.fault(values.line(), f"unknown point '{values['at']}'", did_you_mean(values["at"], instance.points))
    extra = read_extra_trains(reader, instance, top)
    reader.finish()
    turns = tuple(Turnaround(*(values[key] for key in _TURN)) for values in top.get("turnarounds", []))
    solvers = {role: name for role, name in top.get("solvers", {}).items() if isinstance(name, str)}
    timetable = Timetable(times | {service.id: service.times for service in extra}, turns, extra)
    stated = {key: top[key] for key in _AS_STATED if key in top}
    stated |= {key: Totals(**top[key]) for key in ("journeys", "journeys_with_buses") if key in top}
    stated |= {"least_lost": top.get("minutes_lost_bound"), "buses_count": bool(stated_buses(instance))}
    return Solution(timetable, solvers=solvers, remove=remove, add=add, diversions=diversions, **stated)


def read_earlier(path: Source, instance: Instance) -> Timetable:
    """The times of a solution for other works: of those services that this instance has too, on the same route."""
    reader, top = _open(path, instance, {key: _SOLUTION[key] for key in ("services", "turnarounds", "extra")})
    reader.finish()
    instance = _without_extra(instance)
    extra = read_extra_trains(Reader(reader.file), instance, top)  # one that does not fit this instance is left out
    routes = {service.id: [stop.at for stop in service.route] for service in (*instance.services, *extra)}
    shared = [v for v in top["services"] if routes.get(v["id"]) == [entry["at"] for entry in v["route"]]]
    if routes and not shared:
        hint = "give a solution that was made for this instance"
        reader.fault(top.line("services"), "none of its services is in the instance", hint)
        reader.finish()
    times = {values["id"]: _times(reader, instance, values) for values in shared}
    times |= {service.id: service.times for service in extra}
    turns = (Turnaround(*(values[key] for key in _TURN)) for values in top.get("turnarounds", []))
    fit = (t for t in turns if all(name in times and t.at in routes[name][i : i + 1] for name, i in (t[1:3], t[3:])))
    return Timetable(times, tuple(fit), extra)


def read_pattern(path: Source, day: Instance) -> Pattern:
    """A periodic solution, on the day's grid. It states its period unless that is an hour."""
    works = _SETTING["works"]._replace(spec={key: WORK[key] for key in ("between", "at")})
    reader, top = _open(path, day, {"services": _SOLUTION["services"], "period": Field("minutes"), "works": works})
    reader.finish()
    routes, period = {values["id"]: values["route"] for values in top["services"]}, top.get("period") or day.hour
    if any((route[0].get("dep") or 0) >= 3 * period for route in routes.values() if route):
        reader.fault(top.line("services"), "this is a day's solution, not a periodic one", "start from it with --from")
        reader.finish()
    return Pattern(
        {name: tuple((entry.get("arr"), entry.get("dep")) for entry in route) for name, route in routes.items()},
        period,
        {name: tuple(entry["at"] for entry in route) for name, route in routes.items()},
        frozenset(point for work in top.get("works", []) for point in work.get("between", [work.get("at")])),
    )


def _without_extra(instance: Instance) -> Instance:
    return with_extra(instance, Timetable({}))


def read_extra_trains(reader: Reader, instance: Instance, top: Values) -> tuple[Service, ...]:
    stated = read_services(reader, instance, top.get("extra", []))
    return tuple(map(Speeds(instance).as_extra, stated)) if stated else ()


def _swaps(reader: Reader, instance: Instance, top: Values) -> tuple[tuple[str, ...], tuple[Service, ...]]:
    """What the solution removes and adds, apart from what the instance's works have already."""
    recorded = read_services(reader, replace(instance, services=()), top.get("add", []))
    reader.finish()
    stated, listed = top.get("remove", ()), {values["id"] for values in top["services"]}
    remove = [name for name in stated if name in instance.by_id and name not in instance.added]
    remove += (name for name in instance.added if name not in listed and recorded)
    add = tuple(s for s in recorded if s.id in remove or instance.by_id.get(s.id) != s)
    return tuple(dict.fromkeys(remove)), add


def _diversion(reader: Reader, instance: Instance, values: Values) -> Diversion:
    diversion = Diversion(*(values.get(key, ()) for key in _DIVERSION))
    service = instance.by_id.get(diversion.replacement)
    if service is None or not {*diversion.via, *diversion.reverses_at} <= {stop.at for stop in service.route}:
        cause = f"the diversion of '{diversion.service}' does not fit a service '{diversion.replacement}'"
        reader.fault(values.line(), cause, "list that service under 'add', or take the diversion out")
    return diversion


def _times(reader: Reader, instance: Instance, values: Values) -> Times:
    service = instance.by_id.get(values["id"])
    if service is None:
        hint = "give the instance and works that the solution was made for"
        reader.fault(values.line(), f"the instance has no service '{values['id']}'", hint)
    elif [entry["at"] for entry in values["route"]] != [stop.at for stop in service.route]:
        hint = f"list {', '.join(stop.at for stop in service.route)}"
        reader.fault(values.line("route"), f"the route of '{service.id}' is not the instance's", hint)
    return tuple((entry.get("arr"), entry.get("dep")) for entry in values["route"])


def search_json(seconds: float, course: Iterable[Progress], iterations: Iterable[Document], seal: str = "") -> str:
    course = list(course)
    moments = [moment._replace(seconds=round(moment.seconds, 3))._asdict() for moment in course]
    record = {"format": FORMAT, "seconds": round(seconds, 3), "course": moments, "iterations": list(iterations)}
    record |= {"of": "minutes_lost"} if course and isinstance(course[-1], LossProgress) else {}
    return as_json(record | ({"seal": seal} if seal else {}))


def read_course(path: Source) -> list[Progress]:
    reader, node = Reader.open(path, "the record of a search")
    top = reader.record(node, {"course": Field("records", spec=_MOMENT), "of": Field("text")}, strict=False)
    reader.finish()
    moment = LossProgress if top.get("of") == "minutes_lost" else Progress
    return [moment(values["seconds"], values.get("best"), values.get("bound", 0)) for values in top.get("course", [])]
