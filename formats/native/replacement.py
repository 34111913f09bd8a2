"""Reading the `replacement` service: thinnings, shuttles, diversions and buses."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ttapc.formats.files.fields import Reader, Values
from ttapc.formats.native.schema import REPLACEMENT, REPLACEMENT_KEYS
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Bus, Divert, Instance, Replacement, Shuttle, Thin
from ttapc.model.names import find_point, find_series, listed
from ttapc.model.sets.extra import Speeds
from ttapc.model.works import shortest_path

_Keys = Mapping[str, Any]
_CHANGE_MINUTES = 3


def read_replacement(reader: Reader, instance: Instance, entries: list[Values]) -> tuple[Replacement, ...]:
    found = []
    for values in (values for values in entries if values.whole and values.source.keys() <= REPLACEMENT.keys()):
        with reader.at(values.line()):
            found.append(make_replacement(instance, values))
    return tuple(found)


def make_replacement(instance: Instance, keys: _Keys) -> Replacement:
    """From the keys of one entry, with its times in ticks, and its points and series as they were typed."""
    kinds = [kind for kind in REPLACEMENT_KEYS if kind in keys]
    if len(kinds) != 1:
        cause = f"one entry has {listed(map(repr, kinds))}" if kinds else "this entry does not say what is wanted"
        raise InputError(Fault(cause, hint=f"give each entry one of {', '.join(REPLACEMENT_KEYS)}"))
    needed, *others = REPLACEMENT_KEYS[kind := kinds[0]]
    for key in sorted(keys.keys() - {kind, needed, *others, "start", "end"}):
        raise InputError(Fault(f"'{key}' does not go with '{kind}'", hint=f"it takes {listed([needed, *others])}"))
    if not keys.get(needed):
        cause = (
            f"'{needed}' is missing" if needed not in keys else f"'{needed}' is {'empty' if kind == 'divert' else 0}"
        )
        raise InputError(Fault(cause, hint=f"give {REPLACEMENT[needed].about}"))
    start, end = keys.get("start"), keys.get("end")
    if not instance.day and (start, end) != (None, None):
        raise InputError(Fault("'start' and 'end' are for a day, and this instance is periodic", hint="leave them out"))
    if end is not None and end <= (start or 0):
        raise InputError(
            Fault(f"'end' is {instance.clock(end)}, which is not after the start", hint="give a later one")
        )
    return replace(_MAKERS[kind](instance, keys), start=start, end=end)


def _thin(instance: Instance, keys: _Keys) -> Thin:
    if keys["every"] > instance.period:
        cause = f"one train every {instance.span(keys['every'])} is fewer than one in a period"
        raise InputError(Fault(cause, hint="make a day of it with `ttapc unroll`, or use --drop"))
    return Thin(find_series(instance, keys["thin"]), keys["every"])


def _shuttle(instance: Instance, keys: _Keys) -> Shuttle:
    ends, every, speeds = _two_points(instance, keys["shuttle"]), keys["every"], Speeds(instance)
    shortest_path(instance, *ends)
    for point in ends:
        if not any(speeds.may_end(point, stock) for stock in (None, *speeds.stocks)):
            hint = f"choose a turning point, or let them with --turn-at {point}"
            raise InputError(Fault(f"trains cannot turn at {instance.place(point)}", hint=hint))
    if every < max(instance.rules.headway, round(1 / instance.resolution)):
        raise InputError(Fault(f"a shuttle every {instance.span(every)} is too frequent", hint="keep to the headway"))
    if not instance.day and instance.time.moment(-(-instance.period // every) * every):
        cause = f"a shuttle every {instance.span(every)} does not repeat in {instance.span(instance.period)}"
        raise InputError(Fault(cause, hint="give minutes that divide the period"))
    return Shuttle(ends, every)


def _divert(instance: Instance, keys: _Keys) -> Divert:
    calls = _points(instance, keys["calls"]) if "calls" in keys else None
    series = find_series(instance, keys["divert"])
    if not any(service.stock for service in instance.services if service.series == series):
        hint = "give them a 'stock', since a train that a solution adds must say which sets it takes"
        raise InputError(Fault(f"the trains of series {series} have no stock", hint=hint))
    return Divert(series, _points(instance, keys["via"]), calls)


def _bus(instance: Instance, keys: _Keys) -> Bus:
    ends, calls = _two_points(instance, keys["bus"]), _points(instance, keys.get("calls", ()))
    if len({*ends, *calls}) < 2 + len(calls):
        raise InputError(Fault("the bus calls twice at one point", hint="list under 'calls' only the stops between"))
    return Bus(ends, keys["minutes"], keys.get("change", round(_CHANGE_MINUTES / instance.resolution)), calls)


def _points(instance: Instance, words: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(find_point(instance, word) for word in words)


def _two_points(instance: Instance, words: tuple[str, str]) -> tuple[str, str]:
    a, b = _points(instance, words)
    if a == b:
        raise InputError(Fault(f"both ends are {instance.place(a)}", hint="name two stations"))
    return a, b


_MAKERS: dict[str, Callable[[Instance, _Keys], Replacement]] = {
    "thin": _thin,
    "shuttle": _shuttle,
    "divert": _divert,
    "bus": _bus,
}
