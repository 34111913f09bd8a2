"""`--detailed`: station tracks and passenger costs for an instance that states none."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ttapc.formats.inference.draft import Notify, some
from ttapc.model.checker import planned_timetable
from ttapc.model.checker.occupation import fullest, stays
from ttapc.model.errors import quiet
from ttapc.model.instance import DEFAULT_COSTS, Instance, Overlay, Rules, section_key
from ttapc.model.names import listed, plural
from ttapc.model.travel.passengers import stations
from ttapc.model.works import overlaid

_COSTS = {"cancel": 0, "cancel_per_minute": 10, "cut_off": 300}
_COSTS_ABOUT = {
    "cancel": "{} for a cancelled part as such",
    "cancel_per_minute": "{} for each cancelled minute",
    "cut_off": "{} for each hop left without trains",
}


def detailed(
    instance: Instance,
    notify: Notify = quiet,
    plan: Instance | None = None,
    platforms: Mapping[str, int] | None = None,
) -> Instance:
    """Stated values win. `plan` is the instance before works took out or added services, which stations outlast."""
    stated, costs, usual = instance.stated | instance.overlay, instance.costs["passenger"], DEFAULT_COSTS["passenger"]
    plan = replace(instance, services=(plan or instance).services)
    points: dict[str, dict[str, Any]] = {point: {} for point in instance.points}
    raised = []
    for point, tracks in _tracks(plan).items():
        points[point]["tracks"] = max(tracks, (platforms or {}).get(point, 0))
        points[point]["assumed"] = {**plan.points[point].assumed, "tracks": points[point]["tracks"]}
        if points[point]["tracks"] > tracks:
            raised.append(point)
    for point in stations(plan):
        if not instance.points[point].extra_stop and "extra_stop" not in stated.points.get(point, {}):
            points[point]["extra_stop"] = True
    prices = {
        key: price
        for key, price in _COSTS.items()
        if key not in stated.costs.get("passenger", {}) and getattr(costs, key) == getattr(usual, key)
    }
    # Every point now counts its tracks, and they limit a layover better than `max_turn` does.
    rules = {"turn_at_passes": True, "braking": instance.rules.stop_penalty // 2, "max_turn": instance.cycle}
    own, default = vars(instance.rules), vars(Rules.default(instance.resolution))
    overlay = Overlay(
        {key: value for key, value in rules.items() if key not in stated.rules and default[key] == own[key] < value},
        {"passenger": prices} if prices else {},
        {point: values for point, values in points.items() if values},
    )
    for note in _assumed(instance, overlay):
        notify(note)
    if raised:
        shown = some(f"{instance.place(point)} {points[point]['tracks']}" for point in raised)
        notify(f"Raised the tracks to the platforms that the day's trains use: {shown}.")
    return overlaid(instance, overlay)


def with_own_details(
    instance: Instance, notify: Notify = quiet, platforms: Mapping[str, int] | None = None
) -> Instance:
    """For an instance that is about to be written: the details are its own values, and lie over nothing."""
    return replace(detailed(instance, notify, None, platforms), overlay=Overlay())


def _tracks(plan: Instance) -> dict[str, int]:
    """For each point that states none."""
    unknown = [point.id for point in plan.points.values() if point.tracks is None]
    found = {}
    for point, own in stays(plan, planned_timetable(plan), unknown).items() if unknown else ():
        lines = (plan.sections[section_key(point, other)].tracks for other in plan.neighbours[point])
        found[point] = max(len(fullest(own, plan.period)[1]) + plan.points[point].turning, 1, *lines)
    return found


def _assumed(instance: Instance, overlay: Overlay) -> Iterator[str]:
    if tracks := {point: values["tracks"] for point, values in overlay.points.items() if "tracks" in values}:
        largest = (f"{instance.place(p)} {tracks[p]}" for p in sorted(tracks, key=lambda point: -tracks[point])[:3])
        yield (
            f"Assumed tracks at {plural(len(tracks), 'point')}: what the plan needs, one more where trains can turn, "
            f"and no fewer than the lines have. The most: {listed(largest)}."
        )
    extra = sum("extra_stop" in values for values in overlay.points.values())
    may = [f"make an extra stop at {plural(extra, 'station')}"] if extra else []
    if "turn_at_passes" in overlay.rules:
        may.append("turn short at turning points that they pass")
    if "max_turn" in overlay.rules:
        may.append(f"lay over for {'an hour where' if instance.day else 'as long as'} a track is free")
    if may:
        yield f"Assumed that trains can {listed(may)}."
    if braking := overlay.rules.get("braking"):
        yield f"Assumed that a train loses {instance.span(braking)} where it ends or starts instead of passing."
    if prices := overlay.costs.get("passenger"):
        yield f"Assumed costs of {listed(_COSTS_ABOUT[key].format(price) for key, price in prices.items())}."
