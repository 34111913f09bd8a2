"""Reading services and activities, for instances and works files alike."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from ttapc.formats.files.fields import Reader, Values
from ttapc.model.errors import did_you_mean
from ttapc.model.instance import Activity, EventName, Instance, Service, Stop, section_key
from ttapc.model.names import find_point
from ttapc.model.works import as_candidate

_ALWAYS = frozenset(("at", "arr", "dep", "pass"))
# A suggestion searches every name, so a file that is wrong throughout gets them for its first faults only.
_MOST_SUGGESTIONS = 50


def known_point(reader: Reader, instance: Instance, point: str, line: int) -> bool:
    if point in instance.points:
        return True
    if len(reader.faults) > _MOST_SUGGESTIONS:
        reader.fault(line, f"unknown point '{point}'")
        return False
    with reader.at(line):
        reader.fault(line, f"unknown point '{point}'", f"did you mean '{find_point(instance, point)}'?")
    return False


def read_services(reader: Reader, instance: Instance, entries: list[Values]) -> tuple[Service, ...]:
    """Those without faults. Their ids must differ from the ones that the instance has."""
    services = []
    seen = dict.fromkeys(instance.by_id, "in the instance")
    for values in entries:
        route = _route(reader, instance, values) if "route" in values else None
        if "id" not in values:
            continue
        if values["id"] in seen:
            cause = f"service '{values['id']}' is also defined {seen[values['id']]}"
            reader.fault(values.line("id"), cause, "give each service its own id")
        seen[values["id"]] = f"on line {values.line()}"
        if route:
            kind = values.get("kind", "passenger")
            own = values.get("costs", {})
            costs = replace(instance.costs[kind], **own), frozenset(own)
            service = Service(values["id"], route, values.get("series"), kind, values.get("stock"), *costs)
            service = replace(service, replaces=values.get("replaces", ()))
            services.append(as_candidate(service, service.replaces) if values.get("optional") else service)
    return tuple(services)


def check_candidates(reader: Reader, instance: Instance, entries: list[Values]) -> None:
    """Of the services in these entries, once the instance has them."""
    declared = {values.get("id") for values in entries}
    for values in (values for values in entries if values.whole):
        name, optional, line = values["id"], values.get("optional"), values.line("replaces")
        idle = ("cancel", "cancel_per_minute") if optional else ("extra", "extra_per_minute")
        for key in (key for key in idle if values.get("costs", {}).get(key, 0) != 0):
            cause = f"'{key}' does not apply to {name}, which is {'optional' if optional else 'not optional'}"
            hint = "an optional train costs 'extra' if it runs, and any other 'cancel' if it does not"
            reader.fault(values.line("costs"), cause, hint)
        if values.get("replaces") and not optional:
            hint = "add 'optional: true', or list those trains under 'remove'"
            reader.fault(line, f"{name} replaces other trains, but is not optional", hint)
        for other in values.get("replaces", ()):
            if other == name:
                reader.fault(line, f"{name} replaces itself", "name the trains that it stands in for")
            elif other in instance.by_id and instance.by_id[other].costs.cancel is None:
                reader.fault(line, f"{name} replaces {other}, which may not be cancelled", "give that a 'cancel' cost")
            elif other in instance.removed and other not in declared:
                reader.fault(line, f"{name} replaces {other}, which is removed", "list it in one place only")
            elif other not in instance.by_id and other not in declared:
                reader.fault(line, f"unknown service '{other}'", did_you_mean(other, instance.by_id))


def _route(reader: Reader, instance: Instance, service: Values) -> tuple[Stop, ...] | None:
    entries: list[Values] = service["route"]
    before = len(reader.faults)
    if len(entries) < 2:
        reader.fault(service.line("route"), "a route needs at least two entries", "give its start and its end")
        return None
    known = ["at" in e and known_point(reader, instance, e["at"], e.line("at")) for e in entries]
    for (a, a_known), (b, b_known) in pairwise(zip(entries, known, strict=True)):
        if a_known and b_known and section_key(a["at"], b["at"]) not in instance.sections:
            beside = ", ".join(instance.neighbours[a["at"]][:8]) or "nothing"
            hint = f"add the section, or list the points between; {a['at']} connects to {beside}"
            reader.fault(b.line("at"), f"no section joins {a['at']} and {b['at']}", hint)
    route: list[Stop] = []
    # Only a train of an earlier service day, which is held where it is, can be out before 00:00.
    clock = -instance.period if instance.day and entries[0].get("fixed") else 0
    for i, entry in enumerate(entries):
        first, last = i == 0, i == len(entries) - 1
        if not entry.whole or not _timed(reader, entry, first, last):
            continue
        times: list[int | None] = []
        for key, absent in ("arr", first), ("dep", last):
            if not absent:
                time: int = entry["pass" if "pass" in entry else key]
                if time < clock and instance.day:
                    cause = f"{instance.clock(time)} is before {instance.clock(clock)}, the time above it"
                    hint = "a day never wraps: ten past midnight is 24:10"
                    reader.fault(entry.line("pass" if "pass" in entry else key), cause, hint)
                    return None
                clock = time if time >= clock else clock + instance.time.wait(clock, time)
            times.append(None if absent else clock)
        more = {key: value for key, value in entry.items() if key not in _ALWAYS}
        route.append(Stop(entry["at"], times[0], times[1], "pass" in entry, **more))
    if len(reader.faults) > before or len(route) < len(entries):
        return None
    for i, (entry, stop) in enumerate(zip(entries, route, strict=True)):
        if i and (stop.min_run is not None or stop.max_run is not None):
            _ordered(reader, instance, entry, "run", instance.run_window(route[i - 1], stop))
        if 0 < i < len(route) - 1 and (stop.min_dwell is not None or stop.max_dwell is not None):
            _ordered(reader, instance, entry, "dwell", instance.dwell_windows(stop)[0])
    return tuple(route)


def _timed(reader: Reader, entry: Values, first: bool, last: bool) -> bool:
    arr, dep = "arr" in entry, "dep" in entry
    if (not arr and not dep) if "pass" in entry else (arr != first and dep != last):
        return True
    if "pass" in entry:
        cause, hint = "'pass' stands beside 'arr' or 'dep'", "a train either passes or stops"
    elif first:
        cause, hint = "a route's first entry has only a departure", "give 'dep' and no 'arr'"
    elif last:
        cause, hint = "a route's last entry has only an arrival", "give 'arr' and no 'dep'"
    else:
        cause, hint = f"the entry at {entry['at']} lacks a time", "give 'arr' and 'dep', or 'pass'"
    reader.fault(entry.line(), cause, hint)
    return False


def _ordered(reader: Reader, instance: Instance, entry: Values, what: str, window: tuple[int, int]) -> None:
    if window[0] > window[1]:
        low, high = map(instance.span, window)
        cause = f"the shortest {what}, {low}, is above the longest, {high}"
        reader.fault(entry.line(f"min_{what}"), cause, f"give 'min_{what}' and 'max_{what}' in that order")


def read_activities(
    reader: Reader, instance: Instance, entries: list[Values], declared: Collection[str | None]
) -> tuple[Activity, ...]:
    """`declared` also holds faulty services, which need no second complaint."""

    def event(values: Values) -> EventName | None:
        if not values.whole:
            return None
        name = EventName(**values)
        if name.service not in declared:
            hint = did_you_mean(name.service, instance.by_id) if len(reader.faults) < _MOST_SUGGESTIONS else None
            reader.fault(values.line("service"), f"unknown service '{name.service}'", hint)
        elif name.service in instance.by_id and known_point(reader, instance, name.at, values.line("at")):
            route = instance.by_id[name.service].route
            if any(stop.at == name.at and getattr(stop, name.event) is not None for stop in route):
                return name
            hint = f"it runs from {route[0].at} to {route[-1].at}"
            reader.fault(values.line("at"), f"{name.service} has no '{name.event}' at {name.at}", hint)
        return None

    activities = []
    for values in entries:
        source, target = (event(values[key]) if key in values else None for key in ("from", "to"))
        if any(low > high + instance.period for low, high in values.get("windows", ())):
            reader.fault(values.line("windows"), "a window ends more than a period before it starts", "swap its bounds")
        if source and target and values.whole:
            activities.append(Activity(values["kind"], source, target, values["windows"]))
    return tuple(activities)
