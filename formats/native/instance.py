"""Reading an instance file."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path

from ttapc.formats.files.document import Record, parse_document
from ttapc.formats.files.fields import Reader, Values
from ttapc.formats.files.text import Source
from ttapc.formats.native.overlay import check_point, check_rules, read_depots, read_requirements
from ttapc.formats.native.replacement import read_replacement
from ttapc.formats.native.schema import GRID, INSTANCE
from ttapc.formats.native.services import check_candidates, known_point, read_activities, read_services
from ttapc.formats.native.works import read_work_list
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import (
    DEFAULT_COSTS,
    Instance,
    JourneyTerms,
    Overlay,
    Point,
    Rules,
    Section,
    SectionKey,
    section_key,
    to_ticks,
)
from ttapc.model.names import plural
from ttapc.model.sets.needs import sets_needed
from ttapc.model.time import NEVER

_FINEST_RESOLUTION = 0.001


def read_instance(path: Source) -> Instance:
    return instance_from(*Reader.open(path, "an instance with points, sections and services"))


def parse_instance(text: str, file: str) -> Instance:
    node, faults = parse_document(text, file)
    reader = Reader(file, faults=faults)
    return instance_from(reader, reader.top(node, "an instance"))


def instance_from(reader: Reader, node: Record) -> Instance:
    if "works" in node and node.keys().isdisjoint(("sections", "services")):
        cause = "this is not an instance: it has no sections or services"
        raise InputError(Fault(cause, reader.file, 1, "give works with --works"))
    period, day = _grid(reader, node)
    top = reader.record(node, INSTANCE)
    stated_costs = top.get("costs", {})
    instance = Instance(
        name=top.get("name", Path(reader.file).stem),
        period=period,
        resolution=reader.resolution,
        rules=_rules(reader, top.get("rules"), period),
        points={},
        sections={},
        services=(),
        day=day,
        timezone=top.get("timezone"),
        journeys=JourneyTerms(**top.get("journeys", {})),
        costs={kind: replace(costs, **stated_costs.get(kind, {})) for kind, costs in DEFAULT_COSTS.items()},
    )
    instance = replace(instance, points=_points(reader, instance, top.get("points", [])))
    instance = replace(instance, sections=_sections(reader, instance, top.get("sections", [])))
    services = top.get("services", [])
    instance = replace(instance, services=read_services(reader, instance, services))
    check_candidates(reader, instance, services)
    declared = {values.get("id") for values in services}
    activities = read_activities(reader, instance, top.get("activities", []), declared)
    works = read_work_list(reader, instance, top.get("works", []))
    require = read_requirements(reader, instance, top.get("require", []))
    instance = replace(instance, depots=read_depots(reader, instance, top.get("depots", []), added=services))
    reader.finish()
    instance = replace(instance, replacement=read_replacement(reader, instance, top.get("replacement", [])))
    reader.finish()
    _check_sets(reader, instance, top.get("depots", []))
    stated = Overlay(
        dict(top.get("rules", {})),
        {kind: dict(own) for kind, own in stated_costs.items()},
        {values["id"]: dict(values) for values in top["points"]},
    )
    return replace(instance, activities=activities, works=works, require=require, stated=stated)


def _check_sets(reader: Reader, instance: Instance, entries: list[Values]) -> None:
    """The plan must be able to run. Depots that a works file empties are what a search plans around."""
    needs = sets_needed(instance) if entries else {}
    for depot, values in zip(instance.depots, entries, strict=True):
        if (need := needs.get(depot.key)) and need.sets > depot.sets:
            cause = (
                f"the depot at {instance.place(depot.at)} has {plural(depot.sets, 'set')} of {depot.stock}, but the "
                f"plan needs {need.sets} there by the time {need.train} leaves at {instance.clock(need.time)}"
            )
            hint = f"give 'sets: {need.sets}'; to plan a day with fewer, state this depot in a works file"
            reader.fault(values.line("sets"), cause, hint)
    reader.finish()


def with_deviation(instance: Instance, minutes: float) -> Instance:
    most = limits.DAY_DEVIATION if instance.day else instance.minutes(instance.period) / 2
    if not 0 <= minutes <= most:
        half = "" if instance.day else "half the period, "
        raise InputError(f"the largest deviation must be from 0 to {half}{most:g} min, not {minutes:g}")
    ticks = to_ticks(minutes, instance.resolution)
    if ticks is None:
        raise InputError(f"a deviation of {minutes:g} min is off the instance's grid of {instance.resolution:g} min")
    return replace(instance, rules=replace(instance.rules, max_deviation=ticks))


def _grid(reader: Reader, node: Record) -> tuple[int, bool | date]:
    """Sets the reader's resolution and returns the period and the day. No time can be read without them."""
    grid = reader.record(node, GRID, strict=False)
    minutes, resolution = grid.get("period", 60), grid.get("resolution", 0.1)
    day = grid.get("day", False)
    period = to_ticks(60 if day else minutes, resolution) if resolution >= _FINEST_RESOLUTION else None
    if resolution < _FINEST_RESOLUTION:
        reader.fault(grid.line("resolution"), f"the resolution must be at least {_FINEST_RESOLUTION} min", "try 0.1")
    elif day and "period" in grid:
        reader.fault(grid.line("period"), "a day has no period", "remove 'period' or 'day'")
    elif day and not period:
        cause = f"an hour is not a whole number of ticks of {resolution:g} min"
        reader.fault(grid.line("resolution"), cause, "try 0.1")
    elif not period:
        cause = f"a period of {minutes:g} min is not a whole, positive number of ticks of {resolution:g} min"
        reader.fault(grid.line("period"), cause, "change the period or the resolution")
    elif period > limits.PERIOD_TICKS:
        cause = f"the period has {period:,} ticks; the limit is {limits.PERIOD_TICKS:,}"
        reader.fault(grid.line("period"), cause, "use a coarser resolution")
    elif grid.whole:
        reader.resolution, reader.day = resolution, bool(day)
        return period * (NEVER // 60 if day else 1), day
    raise InputError(*reader.faults)


def _rules(reader: Reader, stated: Values | None, period: int) -> Rules:
    rules = Rules.default(reader.resolution)
    if stated is None:
        return rules
    rules = replace(rules, **stated)
    check_rules(reader, rules, stated, period)
    return rules


def _points(reader: Reader, instance: Instance, entries: list[Values]) -> Mapping[str, Point]:
    points: dict[str, Point] = {}
    lines: dict[str, int] = {}
    for values in entries:
        if "id" not in values:
            continue
        point = Point(**values)
        if point.id in points:
            cause = f"point '{point.id}' is also defined on line {lines[point.id]}"
            reader.fault(values.line("id"), cause, "give each point its own id")
        check_point(reader, instance.rules, point, values)
        points[point.id], lines[point.id] = point, values.line()
    return points


def _sections(reader: Reader, instance: Instance, entries: list[Values]) -> Mapping[SectionKey, Section]:
    sections: dict[SectionKey, Section] = {}
    lines: dict[SectionKey, int] = {}
    for values in entries:
        if "between" not in values:
            continue
        (a, b), line = values["between"], values.line("between")
        key = section_key(a, b)
        if not known_point(reader, instance, a, line) & known_point(reader, instance, b, line):
            continue
        if a == b:
            reader.fault(line, f"the section starts and ends at '{a}'", "name two points")
        elif key in sections:
            cause = f"section {a}–{b} is also defined on line {lines[key]}"
            reader.fault(line, cause, "keep one, and count its tracks")
        else:
            sections[key], lines[key] = Section(**values), line
    return sections
