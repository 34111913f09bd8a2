"""Reading the map file that `ttapc compile` writes beside a formula."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf
from pathlib import Path
from typing import NamedTuple

from ttapc.formats.files.document import Record
from ttapc.formats.files.fields import Field, Reader, Spec, Values, required
from ttapc.formats.files.text import Source
from ttapc.formats.native.instance import instance_from
from ttapc.formats.native.overlay import read_overlay
from ttapc.formats.native.schema import OVERLAY, WORKS_FILE
from ttapc.formats.native.solution import EXTRA_TRAINS, read_extra_trains
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance
from ttapc.model.pesp import Pesp, PespActivity
from ttapc.model.timetable import Timetable, Turnaround, with_extra


class MappedConstraint(NamedTuple):
    group: int
    first_clause: int
    kind: str
    text: str
    services: tuple[str, ...] = ()
    place: tuple[str, ...] = ()


class MappedEvent(NamedTuple):
    """`name` is a service, a route position, and 0 for the arrival or 1 for the departure; in PESP, ('', id, 0)."""

    name: tuple[str, int, int]
    planned: int
    domain: tuple[int, int, int]


@dataclass(frozen=True)
class FormulaMap:
    file: str
    problem: Instance | Pesp
    formula: str
    variables: int
    clauses: int
    modulus: int | None
    cost_unit: float
    region: tuple[str, ...] | None
    constraints: list[MappedConstraint]
    events: list[MappedEvent]
    parts: list[tuple[int, str, int, int]]
    """A variable, its service, and the first and last route position."""
    turnarounds: Sequence[tuple[int, Turnaround]] = ()
    bound_with_other_runs: float = inf
    """No timetable costs less if it has an empty run that the formula lacks."""

    @property
    def weighted(self) -> bool:
        return self.formula.startswith("wcnf")


_WHERE = required(service="text", index="count", event="text")
_DOMAIN = required(first="count", low="whole", high="whole")
_CONSTRAINT = {
    **required(group="count", first_clause="count", kind="text", text="text"),
    "services": Field("texts"),
    "place": Field("texts"),
}
_COMMON: Spec = {
    **required(formula="text", variables="count", clauses="count"),
    "constraints": Field("records", "the constraints", required=True, spec=_CONSTRAINT),
}
_PART = {
    **required(variable="count"),
    **{key: Field("record", "an event", required=True, spec=_WHERE) for key in ("from", "to")},
}
_OF_INSTANCE: Spec = {
    **_COMMON,
    **required(instance="map", cost_unit="number"),
    "modulus": Field("count"),
    "setting": Field("map"),
    "region": Field("texts"),
    "events": Field("records", "the events", required=True, spec={**_WHERE, **_DOMAIN, **required(planned="count")}),
    "parts": Field("records", "the parts", required=True, spec=_PART),
    "turnarounds": Field("records", spec=_PART),
    "bound_with_other_runs": Field("total"),
}
_ACTIVITY = required(
    id="whole", source="whole", target="whole", low="whole", high="whole", weight="signed", kind="text"
)
_PESP = {**required(name="text", period="count", events="counts"), "activities": Field("records", "", True, _ACTIVITY)}
_OF_PESP: Spec = {
    **_COMMON,
    "pesp": Field("record", "the problem", required=True, spec=_PESP),
    "events": Field("records", "the events", required=True, spec={**_DOMAIN, **required(id="count")}),
}


def read_map(path: Source) -> FormulaMap:
    reader, node = Reader.open(path, "the map that `ttapc compile` wrote")
    if "constraints" not in node:
        raise InputError(Fault("this is not a map", str(path), 1, "give the .map.json file that `ttapc compile` wrote"))
    top = reader.record(node, _OF_PESP if "pesp" in node else _OF_INSTANCE, strict=False)
    reader.finish()
    problem = _pesp(top["pesp"]) if "pesp" in node else _with_extra_trains(reader, _instance(reader, top), node)
    parts = ((own["variable"], _name(own["from"]), _name(own["to"])) for own in top.get("parts", []))
    turns = ((own["variable"], _name(own["from"]), _name(own["to"])) for own in top.get("turnarounds", []))
    legend = FormulaMap(
        Path(path).name.removesuffix(".map.json"),
        problem,
        top["formula"],
        top["variables"],
        top["clauses"],
        top.get("modulus"),
        top.get("cost_unit", 1),
        top.get("region"),
        [MappedConstraint(**values) for values in top["constraints"]],
        list(map(_event, top["events"])),
        [(variable, first[0], first[1], last[1]) for variable, first, last in parts],
        [(variable, Turnaround("", *arrival[:2], *departure[:2])) for variable, arrival, departure in turns],
        top.get("bound_with_other_runs", inf),
    )
    if not _consistent(legend):
        raise InputError(Fault("the map does not fit the problem that it holds", str(path), hint="compile it again"))
    return legend


def _instance(reader: Reader, top: Values) -> Instance:
    """It stands under its setting already, which is read only for a solution to record."""
    instance = instance_from(reader, top["instance"])
    if "setting" not in top:
        return instance
    setting = reader.record(top["setting"], {key: WORKS_FILE[key] for key in ("remove", "add", *OVERLAY)})
    overlay = read_overlay(reader, instance, setting)
    reader.finish()
    added = tuple(values["id"] for values in setting.get("add", []) if values["id"] in instance.by_id)
    return replace(instance, overlay=overlay, removed=setting.get("remove", ()), added=added)


def _with_extra_trains(reader: Reader, instance: Instance, node: Record) -> Instance:
    """Their times are on the instance's grid, so they are read after it."""
    top = reader.record(node, {"extra": EXTRA_TRAINS}, strict=False)
    reader.finish()
    extra = read_extra_trains(reader, instance, top)
    reader.finish()
    return with_extra(instance, Timetable({}, (), extra))


def _name(values: Values) -> tuple[str, int, int]:
    return values["service"], values["index"], int(values["event"] == "dep")


def _event(values: Values) -> MappedEvent:
    name = _name(values) if "service" in values else ("", values["id"], 0)
    return MappedEvent(name, values.get("planned", 0), (values["first"], values["low"], values["high"]))


def _pesp(values: Values) -> Pesp:
    activities = tuple(PespActivity(**activity) for activity in values["activities"])
    return Pesp(values["name"], values["period"], values["events"], activities)


def _consistent(legend: FormulaMap) -> bool:
    problem, names = legend.problem, {event.name for event in legend.events}
    widths = [legend.modulus or 1, *(event.domain[2] - event.domain[1] + 1 for event in legend.events)]
    if legend.variables > limits.CLAUSES or legend.modulus == 0 or not legend.cost_unit:
        return False
    if not all(0 < width <= 2 * limits.PERIOD_TICKS for width in widths):
        return False
    if isinstance(problem, Pesp):
        named = {e for activity in problem.activities for e in (activity.source, activity.target)}
        return problem.period > 0 and named.issubset(problem.events)
    stops = ((s.id, i, (stop.arr, stop.dep)) for s in problem.services for i, stop in enumerate(s.route))
    own = {(service, i, side) for service, i, times in stops for side in (0, 1) if times[side] is not None}
    names |= {name for _, s, first, last in legend.parts for name in ((s, first, 1), (s, last, 0))}
    return names.union(*(((*turn[1:3], 0), (*turn[3:], 1)) for _, turn in legend.turnarounds)) <= own
