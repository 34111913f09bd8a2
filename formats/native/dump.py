"""Writing an instance as a document that a person can read and edit."""

import re
from collections.abc import Callable, Iterable
from dataclasses import asdict, replace
from datetime import date
from functools import lru_cache, partial
from typing import Any

import yaml

from ttapc.formats.files.fields import FORMAT, Spec, clean_text
from ttapc.formats.native.schema import DEPOT, JOURNEYS, POINT, REQUIREMENT, RULES, SECTION
from ttapc.model.instance import (
    DEFAULT_COSTS,
    Activity,
    Costs,
    Depot,
    Divert,
    Instance,
    JourneyTerms,
    Keys,
    Point,
    Replacement,
    Requirement,
    Rules,
    Section,
    Service,
    Shuttle,
    StationWork,
    Stop,
    Thin,
    Work,
    to_minutes,
)
from ttapc.model.time import Day

Document = dict[str, Any]
_CLOCK = re.compile(r"\d+(:\d\d)+").fullmatch
_STYLE: Document = {"sort_keys": False, "default_flow_style": None, "allow_unicode": True, "width": 10**6}


class _OneLine(Document):
    """A mapping that stays on one line although it holds others."""


_Dumper: Any = type("_Dumper", (getattr(yaml, "CSafeDumper", yaml.SafeDumper),), {})
_Dumper.add_representer(_OneLine, lambda dumper, own: dumper.represent_mapping("tag:yaml.org,2002:map", own, True))
# YAML 1.1 reads a bare 12:30 as 750, but leaves 09:30 alone. Quotes round all of them keep other readers right.
_Dumper.add_representer(
    str, lambda dumper, text: dumper.represent_scalar("tag:yaml.org,2002:str", text, '"' if _CLOCK(text) else None)
)


def instance_document(instance: Instance) -> Document:
    """In minutes, without the values that are defaults."""
    default_rules = asdict(Rules.default(instance.resolution))
    rules = {key: value for key, value in asdict(instance.rules).items() if value not in (None, default_rules[key])}
    head = _filled(
        format=FORMAT,
        name=instance.name,
        period=None if instance.day else minutes(instance, instance.period),
        day=instance.day.isoformat() if isinstance(instance.day, date) else instance.day or None,
        resolution=number(instance.resolution),
        timezone=instance.timezone,
        rules=_written(instance, rules, RULES),
        costs=_filled(**{kind: _costs(costs, DEFAULT_COSTS[kind]) for kind, costs in instance.costs.items()}),
        journeys=_changed(instance, instance.journeys, JourneyTerms(), JOURNEYS),
    )
    return {
        **head,
        "points": [_changed(instance, point, Point(""), POINT) for point in instance.points.values()],
        "sections": [_changed(instance, s, Section(("", "")), SECTION) for s in instance.sections.values()],
        **_filled(depots=_depots(instance, instance.depots)),
        "services": [service_document(instance, service) for service in instance.services],
        **_filled(
            activities=[_activity(instance, activity) for activity in instance.activities],
            works=[work_document(work, instance.resolution) for work in instance.works],
            require=[_changed(instance, wish, Requirement(("", "")), REQUIREMENT) for wish in instance.require],
            replacement=[replacement_document(instance, wish) for wish in instance.replacement],
        ),
    }


def service_document(instance: Instance, service: Service) -> Document:
    usual = replace(instance.costs[service.kind], cut_off=service.costs.cut_off, displaced=service.costs.displaced)
    return _filled(
        id=service.id,
        series=service.series,
        kind=None if service.kind == "passenger" else service.kind,
        stock=service.stock,
        costs=_costs(service.costs, usual),
        optional=service.optional or None,
        replaces=list(service.replaces),
        route=[_stop(instance, stop) for stop in service.route],
    )


def extra_document(instance: Instance, service: Service) -> Document:
    """An extra train states no more than its places and its times, which are in minutes like all of a solution's."""
    route = []
    for stop in service.route:
        times = {"pass": stop.arr} if stop.passing else {"arr": stop.arr, "dep": stop.dep}
        route.append(_filled(at=stop.at, **{key: minutes(instance, ticks) for key, ticks in times.items()}))
    names = _filled(id=service.id, series=service.series, kind=service.kind, stock=service.stock)
    return names | _filled(replaces=list(service.replaces), route=route)


def work_document(work: Work | StationWork, resolution: float = 0.1) -> Document:
    times = {"start": _clock(work.start, resolution), "end": _clock(work.end, resolution)}
    if isinstance(work, StationWork):
        return _filled(at=work.at, tracks=work.tracks, stop=None if work.stop else False, **times)
    idle = work.tracks is None and work.speed is None
    return _filled(
        between=list(work.between),
        tracks=work.tracks,
        via=list(work.via),
        meet_at=list(work.meet_at),
        speed=work.speed and number(work.speed),
        extra_run=_minutes(work.extra_run, resolution) if work.extra_run or idle else None,
        **times,
    )


def setting_document(instance: Instance) -> Document:
    """What has been changed since the instance was read, but for its works, with the keys of a works file."""
    overlay = instance.overlay
    return _filled(
        remove=list(instance.removed),
        add=[service_document(instance, instance.by_id[name]) for name in instance.added],
        rules=_written(instance, overlay.rules, RULES),
        costs={kind: {k: v and number(v) for k, v in costs.items()} for kind, costs in overlay.costs.items()},
        points=[{"id": point, **_written(instance, values, POINT)} for point, values in overlay.points.items()],
        require=[_changed(instance, wish, Requirement(("", "")), REQUIREMENT) for wish in overlay.require],
        journeys=dict(overlay.journeys),
        fix=list(overlay.fix),
        depots=_depots(instance, overlay.depots),
        replacement=[replacement_document(instance, wish) for wish in overlay.replacement],
    )


def replacement_document(instance: Instance, wish: Replacement) -> Document:
    times = _filled(start=moment(instance, wish.start), end=moment(instance, wish.end))
    match wish:
        case Thin():
            return {"thin": wish.series, "every": minutes(instance, wish.every)} | times
        case Shuttle():
            return {"shuttle": list(wish.between), "every": minutes(instance, wish.every)} | times
        case Divert():
            calls = {} if wish.calls is None else {"calls": list(wish.calls)}
            return {"divert": wish.series, "via": list(wish.via)} | calls | times
    road, change = minutes(instance, wish.road), minutes(instance, wish.change)
    return _filled(bus=list(wish.between), minutes=road, calls=list(wish.calls), change=change) | times


def instance_yaml(instance: Instance, remarks: Iterable[str] = ()) -> str:
    """One line for each point, section and route entry. The remarks become a comment at the top."""
    document = instance_document(instance)
    for key in document.keys() & {"points", "sections", "depots"}:
        document[key] = list(map(_OneLine, document[key]))
    text = str(yaml.dump(document, Dumper=_Dumper, **_STYLE))
    lines = [f"# {clean_text(remark)}".rstrip() for remark in remarks]
    points = (instance.points[stop.at] for service in instance.services for stop in service.route)
    for line in text.rstrip("\n").split("\n"):
        # An id such as 8000191 tells a reader nothing.
        point = next(points) if line.startswith("  - {at: ") else None
        lines.append(f"{line}  # {point.name}" if point and point.name and any(map(str.isdigit, point.id)) else line)
    return "\n".join(lines) + "\n"


def works_yaml(instance: Instance, name: str | None = None) -> str:
    """A works file with the instance's works, and all that has been laid over it."""
    works = [work_document(work, instance.resolution) for work in instance.works]
    document = {**_filled(name=name), "works": works, **setting_document(instance)}
    return str(yaml.safe_dump(document, **_STYLE))


def flow_yaml(value: object) -> str:
    """A list or a mapping on one line."""
    return yaml.safe_dump(value, sort_keys=False, default_flow_style=True, allow_unicode=True, width=10**6).strip()


def number(value: float) -> float | int:
    return int(value) if float(value).is_integer() else value


def minutes(instance: Instance, ticks: int | None) -> float | int | None:
    return _minutes(ticks, instance.resolution)


def moment(instance: Instance, ticks: int | None) -> str | float | None:
    """A day's is on the clock."""
    return (_clock if instance.day else _minutes)(ticks, instance.resolution)


@lru_cache(2**14)  # rounding is slow, and a timetable has few distinct times
def _minutes(ticks: int | None, resolution: float) -> float | int | None:
    return None if ticks is None else number(to_minutes(ticks, resolution))


@lru_cache(2**15)
def _clock(ticks: int | None, resolution: float) -> str | float | None:
    """In minutes where a tick is no whole number of seconds."""
    if ticks is None or abs(60 * resolution - round(60 * resolution)) > 1e-5:
        return _minutes(ticks, resolution)
    return Day(2**62).written(ticks, resolution)


def _stop(instance: Instance, stop: Stop) -> Document:
    found: Document = {"at": stop.at}
    times = {"pass": stop.dep if stop.arr is None else stop.arr} if stop.passing else {"arr": stop.arr, "dep": stop.dep}
    for key, ticks in times.items():
        if ticks is not None:
            found[key] = moment(instance, ticks)
    for key in "min_run", "max_run", "min_dwell", "max_dwell":
        if (ticks := getattr(stop, key)) is not None:
            found[key] = minutes(instance, ticks)
    return found | _filled(fixed=stop.fixed or None, open=stop.open or None, pickup=stop.pickup, drop_off=stop.drop_off)


def _activity(instance: Instance, activity: Activity) -> Document:
    windows = [[minutes(instance, bound) for bound in window] for window in activity.windows]
    return {"kind": activity.kind, "from": asdict(activity.source), "to": asdict(activity.target), "windows": windows}


def _depots(instance: Instance, depots: Iterable[Depot]) -> list[Document]:
    return [_changed(instance, depot, Depot("", "", -1), DEPOT) for depot in depots]


def _costs(costs: Costs, default: Costs) -> Document:
    return {k: v if v is None else number(v) for k, v in vars(costs).items() if v != getattr(default, k)}


def _changed(instance: Instance, item: object, default: object, spec: Spec) -> Document:
    return _written(instance, {k: v for k, v in vars(item).items() if v != getattr(default, k)}, spec)


def _written(instance: Instance, values: Keys, spec: Spec) -> Document:
    plain: dict[str, Callable[[Any], Any]] = {"minutes": partial(minutes, instance), "pair": list, "record": dict}
    plain["clock"] = partial(moment, instance)
    return {key: plain[spec[key].kind](value) if spec[key].kind in plain else value for key, value in values.items()}


def _filled(**values: Any) -> Document:
    return {key: value for key, value in values.items() if value is not None and value not in ({}, [])}
