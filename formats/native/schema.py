"""The keys of instance and works files: one table for the reader and for the JSON Schema."""

from typing import Any

from ttapc.formats.files.fields import FORMAT, Field, Spec
from ttapc.model.instance import BOARDING, DEFAULT_COSTS, DEFAULT_RULES

_RULES_ABOUT = {
    "max_deviation": "the largest shift of an event",
    "headway": "the least time between two trains in one direction",
    "crossing": "the least time between opposing trains on a single track",
    "run_extension": "how much longer than planned a run may take",
    "min_dwell": "the shortest stop, unless the planned one is shorter",
    "dwell_extension": "how much longer than planned a stop may take",
    "min_turn": "the shortest turnaround",
    "max_turn": "the longest turnaround",
    "stop_penalty": "the least time that an extra stop takes",
    "max_extra_dwell": "how much longer than that an extra stop may take",
    "clearance": "how long a station track stays taken after a train has left",
}
RULES: Spec = {
    **{key: Field("minutes", _RULES_ABOUT[key]) for key in DEFAULT_RULES},
    "turn_at_passes": Field("flag", "passenger trains can also turn short at turning points that they pass"),
    "braking": Field("minutes", "the time that a run loses where a train ends or starts instead of passing"),
    "no_early": Field("flag", "no passenger train leaves a call before its planned time"),
    "min_stable": Field("minutes", "how long after its arrival a set can leave a depot again"),
}

COSTS: Spec = {
    "cancel": Field("price", "the cost of each cancelled part; null forbids cancelling"),
    "late": Field("number", "the cost of each minute that an event is late"),
    "early": Field("number", "the cost of each minute that an event is early"),
    "cancel_per_minute": Field("number", "the cost of each minute of a cancelled part's planned runs"),
    "empty_run": Field("number", "in a day, the cost of each train that starts or ends without a turnaround"),
    "extra": Field("number", "the cost of running an optional train"),
    "extra_per_minute": Field("number", "the cost of each minute from its first departure to its last arrival"),
}
_PASSENGER_COSTS: Spec = {
    **COSTS,
    "cut_off": Field("number", "the cost of each hop between two stations that no train serves"),
    "displaced": Field("number", "the cost of each set that a depot lacks at night"),
}
COSTS_BY_KIND: Spec = {
    kind: Field("record", kind, spec=_PASSENGER_COSTS if kind == "passenger" else COSTS) for kind in DEFAULT_COSTS
}

JOURNEYS: Spec = {
    "min_change": Field("number", "the minutes from an arrival to a departure that passengers can catch"),
    "change_penalty": Field("number", "the minutes that passengers add for each change"),
    "wait_weight": Field("number", "the weight of the wait for the first train"),
    "give_up": Field("number", "the most minutes that a passenger can lose, before travelling another way"),
}

POINT: Spec = {
    "id": Field("text", "a short name that routes refer to", required=True),
    "name": Field("text", "the full name"),
    "lat": Field("signed", "degrees north"),
    "lon": Field("signed", "degrees east"),
    "turning": Field("flag", "trains that stop here can turn short"),
    "meet": Field("flag", "trains can meet here between single-track sections"),
    "extra_stop": Field("flag", "passing trains may stop here"),
    "fixed": Field("flag", "no time may change here"),
    "min_turn": RULES["min_turn"],
    "max_turn": RULES["max_turn"],
    "tracks": Field("count", "the tracks on which a train can stand or pass; without it there is no limit"),
    "clearance": RULES["clearance"],
    "min_change": JOURNEYS["min_change"],
    "x": Field("signed", "its place on a drawn map, from left to right, where there are no coordinates"),
    "y": Field("signed", "the same, from top to bottom"),
}
_ASSUMED = "values that were only inferred; reports say so while the key still has that value"
POINT = {**POINT, "assumed": Field("record", _ASSUMED, spec={key: POINT[key] for key in ("turning", "tracks")})}

SECTION: Spec = {
    "between": Field("pair", "its two points", required=True),
    "tracks": Field("count", "the number of tracks"),
    "km": Field("number", "the length"),
    "headway": RULES["headway"],
    "crossing": RULES["crossing"],
    "assumed": Field("record", _ASSUMED, spec={"tracks": Field("count", "the number of tracks")}),
}

DEPOT: Spec = {
    "at": Field("text", "a point, by id or name", required=True),
    "stock": Field("text", "the stock whose sets stand there", required=True),
    "sets": Field("count", "the sets that are there in the morning", required=True),
    "end": Field("count", "the sets that are wanted there at night; by default as many"),
    "assumed": Field("record", _ASSUMED, spec={"sets": Field("count", "the sets that are there in the morning")}),
}

STOP: Spec = {
    "at": Field("text", "a point's id", required=True),
    "arr": Field("moment", "the arrival"),
    "dep": Field("moment", "the departure"),
    "pass": Field("moment", "the time of passing without a stop"),
    "min_run": Field("minutes", "the shortest run that ends here"),
    "max_run": Field("minutes", "the longest run that ends here"),
    "min_dwell": Field("minutes", "the shortest stop"),
    "max_dwell": Field("minutes", "the longest stop"),
    "fixed": Field("flag", "these times may not change"),
    "open": Field("flag", "a train that starts or ends here needs no turnaround"),
    "pickup": Field("text", "a limit on getting on here", choices=BOARDING),
    "drop_off": Field("text", "a limit on getting off here", choices=BOARDING),
}

SERVICE: Spec = {
    "id": Field("text", "a name for the service", required=True),
    "series": Field("text", "the line that it belongs to"),
    "kind": Field("text", "what it carries", choices=tuple(DEFAULT_COSTS)),
    "stock": Field("text", "services with the same stock can turn into each other"),
    "costs": Field("record", "costs for this service alone", spec=COSTS),
    "optional": Field("flag", "it runs only if that is worth its cost, and then in full"),
    "replaces": Field("texts", "the services that do not run if this optional one does"),
    "route": Field("records", "its points and times, in order", required=True, spec=STOP),
}

_EVENT: Spec = {
    "service": Field("text", "a service's id", required=True),
    "at": Field("text", "a point's id", required=True),
    "event": Field("text", "arr or dep", required=True, choices=("arr", "dep")),
}

ACTIVITY: Spec = {
    "kind": Field("text", "a word for it, such as crossing or connection", required=True),
    "from": Field("record", "the first event", required=True, spec=_EVENT),
    "to": Field("record", "the second event", required=True, spec=_EVENT),
    "windows": Field("windows", "the allowed times from the first to the second", required=True),
}

WORK: Spec = {
    "between": Field("pair", "the two ends, by id or name"),
    "at": Field("text", "a station, by id or name, in place of 'between'"),
    "tracks": Field("count", "the number of tracks left; 0 is a closure"),
    "via": Field("texts", "points that pick the path"),
    "meet_at": Field("texts", "points inside a single-track stretch where trains can still meet"),
    "speed": Field("number", "a speed limit, in km/h"),
    "extra_run": Field("minutes", "the time that the works add to a run over the whole path"),
    "stop": Field("flag", "false: trains may pass the station, but none calls, starts or ends there"),
    "start": Field("clock", "in a day, when the work starts"),
    "end": Field("clock", "in a day, when it ends; 25:00 is one o'clock at night"),
}

WORK_EFFECTS = {"between": ("tracks", "speed", "extra_run"), "at": ("tracks", "stop")}
"""A work has one of these places, and at least one of its effects."""

REQUIREMENT: Spec = {
    "between": Field("pair", "two stations, by id or name", required=True),
    "trains": Field("count", "the fewest trains in each direction; 1 by default"),
    "max_gap": Field("minutes", "the longest time between two of their departures"),
    "cost": Field("price", "the cost of each train short; without it, the number is a rule"),
    "start": Field("clock", "in a day, from when it holds"),
    "end": Field("clock", "in a day, until when"),
}

REPLACEMENT: Spec = {
    "thin": Field("text", "a series, of which only some trains run"),
    "shuttle": Field("pair", "two turning points, between which a shuttle runs"),
    "divert": Field("text", "a series whose trains run round the works"),
    "bus": Field("pair", "two stations, between which buses run"),
    "every": Field("minutes", "the minutes from one train to the next"),
    "via": Field("texts", "the points by way of which the trains run"),
    "calls": Field("texts", "the stops on the way"),
    "minutes": Field("minutes", "the minutes that the bus takes"),
    "change": Field("minutes", "the time that passengers need between a train and the bus; 3 minutes by default"),
    "start": Field("clock", "in a day, from when it holds; by default while the works last"),
    "end": Field("clock", "in a day, until when it holds"),
}

REPLACEMENT_KEYS = {
    "thin": ("every",),
    "shuttle": ("every",),
    "divert": ("via", "calls"),
    "bus": ("minutes", "calls", "change"),
}
"""An entry has one of these keys, with the first of its others and perhaps the rest."""

OVERLAY: Spec = {
    "rules": Field("record", "times that hold everywhere, in minutes", spec=RULES),
    "costs": Field("record", "costs by kind", spec=COSTS_BY_KIND),
    "points": Field("records", "values to lay over those of the instance's points", spec=POINT),
    "require": Field("records", "trains that passengers must keep", spec=REQUIREMENT),
    "journeys": Field("record", "how passengers judge a journey", spec=JOURNEYS),
    "depots": Field("records", "in a day, where sets stand off the running lines, and how many", spec=DEPOT),
    "replacement": Field("records", "what runs in place of the trains that the works cut", spec=REPLACEMENT),
}

_FORMAT = Field("number", f"the format version, {FORMAT}")

GRID: Spec = {
    "period": Field("number", "the length of the repeating pattern, in minutes"),
    "day": Field("day", "true or a date, in place of 'period': the trains of one day, whose times never wrap"),
    "resolution": Field("number", "one tick, in minutes"),
}

INSTANCE: Spec = {
    "format": _FORMAT,
    "name": Field("text", "a title"),
    **GRID,
    "timezone": Field("text", "the time zone for a GTFS export, such as Europe/Amsterdam"),
    "rules": OVERLAY["rules"],
    "costs": OVERLAY["costs"],
    "points": Field("records", "a list of stations and junctions", required=True, spec=POINT),
    "sections": Field("records", "a list of the lines between points", required=True, spec=SECTION),
    "depots": OVERLAY["depots"],
    "services": Field("records", "a list of the trains of one period, or of the day", required=True, spec=SERVICE),
    "activities": Field("records", "further periodic constraints", spec=ACTIVITY),
    "works": Field("records", "the construction works", spec=WORK),
    "require": OVERLAY["require"],
    "journeys": OVERLAY["journeys"],
    "replacement": OVERLAY["replacement"],
}

WORKS_FILE: Spec = {
    "format": _FORMAT,
    "name": Field("text", "a title"),
    "works": Field("records", "a list of works, which may be empty", required=True, spec=WORK),
    "remove": Field("texts", "services that do not run during the works"),
    "add": Field("records", "services that run only during the works", spec=SERVICE),
    "fix": Field("texts", "services and series that hold their times: the planned ones, or those of --from"),
    **OVERLAY,
}

# YAML editors read an unquoted id such as 3600 as a number; the reader takes it as text.
_TEXT = {"type": ["string", "number", "boolean"]}
_NUMBER = {"type": "number", "minimum": 0}
_MOMENT = {"type": ["number", "string"], "minimum": 0, "pattern": r"^-?\d+:[0-5]\d(:[0-5]\d(\.\d+)?)?$"}
_TYPES: dict[str, dict[str, Any]] = {
    "text": _TEXT,
    "texts": {"type": "array", "items": _TEXT},
    "pair": {"type": "array", "items": _TEXT, "minItems": 2, "maxItems": 2},
    "flag": {"type": "boolean"},
    "signed": {"type": "number"},
    "number": _NUMBER,
    "minutes": _NUMBER,
    "moment": _MOMENT,
    "clock": _MOMENT,
    "day": {"type": ["boolean", "string"]},
    "price": {"type": ["number", "null"], "minimum": 0},
    "count": {"type": "integer", "minimum": 0},
    "windows": {
        "type": "array",
        "minItems": 1,
        "items": {"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2},
    },
}


def json_schema(works: bool = False) -> dict[str, Any]:
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"ttapc {'works' if works else 'instance'}"}
    schema: dict[str, Any] = head | _object(WORKS_FILE if works else INSTANCE)
    schema["properties"]["format"] = {"const": FORMAT}
    schema["properties"]["works"]["items"]["oneOf"] = [
        {"required": [where], "anyOf": [{"required": [key]} for key in effects]}
        for where, effects in WORK_EFFECTS.items()
    ]
    return schema


def _object(spec: Spec) -> dict[str, Any]:
    return {
        "type": "object",
        "properties": {key: {"description": field.about} | _type(field) for key, field in spec.items()},
        "required": [key for key, field in spec.items() if field.required],
        "additionalProperties": False,
    }


def _type(field: Field) -> dict[str, Any]:
    if field.spec is not None:
        return _object(field.spec) if field.kind == "record" else {"type": "array", "items": _object(field.spec)}
    return {"enum": list(field.choices)} if field.choices else _TYPES[field.kind]
