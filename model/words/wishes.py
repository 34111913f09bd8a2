"""What a works file asks for besides its works."""

from collections.abc import Iterator

from ttapc.model.instance import Bus, Divert, Instance, Keys, Replacement, Requirement, Shuttle, Thin
from ttapc.model.names import listed, plural
from ttapc.model.works import describe_time

_TIMES = {
    "min_turn": "turns take at least",
    "max_turn": "turns take at most",
    "clearance": "a track clears in",
    "braking": "braking or starting instead of passing takes",
}
_ABILITIES = {
    "turning": "turn",
    "meet": "meet",
    "extra_stop": "make an extra stop",
    "turn_at_passes": "turn short where they were to pass",
}


def describe_wishes(instance: Instance) -> Iterator[tuple[object, str]]:
    """Each requirement, point with its values, depot and part of the replacement service, and a phrase for it."""
    yield from zip(instance.overlay.require, describe_requirements(instance), strict=True)
    for point, values in instance.overlay.points.items():
        yield (point, values), f"{instance.place(point)}: {', '.join(describe_values(instance, values))}"
    for depot in instance.overlay.depots:
        yield depot, f"{instance.place(depot.at)}: a depot with {plural(depot.sets, 'set')} of {depot.stock}"
    for wish in instance.overlay.replacement:
        yield wish, _replacement(instance, wish) + describe_time(instance, wish.window)


def _replacement(instance: Instance, wish: Replacement) -> str:
    match wish:
        case Thin():
            return f"Series {wish.series}: one train every {instance.span(wish.every)}"
        case Shuttle():
            return f"{instance.place(*wish.between)}: a shuttle every {instance.span(wish.every)}"
        case Divert():
            return f"Series {wish.series}: diverted by way of {listed(map(instance.place, wish.via))}"
        case Bus():
            return f"{instance.place(*wish.between)}: buses that take {instance.span(wish.road)}"


def describe_requirements(instance: Instance) -> list[str]:
    return [_required(instance, wish) for wish in instance.overlay.require]


def _required(instance: Instance, wish: Requirement) -> str:
    gap = "" if wish.max_gap is None else f", at most {instance.span(wish.max_gap)} apart"
    when = describe_time(instance, wish.window)
    price = "" if wish.cost is None else f", or {wish.cost:g} for each one short"
    return f"{instance.place(*wish.between)}: at least {plural(wish.trains, 'train')} each way{when}{gap}{price}"


def describe_values(instance: Instance, values: Keys) -> Iterator[str]:
    """Of a point, or of the rules."""
    for key, value in values.items():
        if key in _TIMES:
            yield f"{_TIMES[key]} {instance.span(value)}"
        elif key == "no_early":
            yield "no early departures" if value else "early departures"
        elif key in _ABILITIES:
            yield f"trains {'can' if value else 'cannot'} {_ABILITIES[key]}"
        elif hasattr(instance.rules, key):
            yield f"{key} {instance.span(value)}"
        elif key != "assumed":
            yield plural(value, "track") if key == "tracks" else f"{key} {value}".lower()
