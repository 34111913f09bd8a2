"""From trains and times alone to a whole instance: what most timetable formats leave out is inferred.

Read `draft` (what a source states), then `routes` (the lines under the trains), `slots` (trains that are there twice),
`tracks`, `speeds`, `stock`, `fleet` and `detailed`. The table of `overrides` corrects them, and `complete` calls all.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ttapc.formats.inference.detailed import with_own_details
from ttapc.formats.inference.draft import Assumptions, Draft, Notify, some, unique
from ttapc.formats.inference.fleet import assumed_depots, share_stocks, with_depots
from ttapc.formats.inference.overrides import Overrides, StatedSets, read_overrides, read_sets
from ttapc.formats.inference.speeds import absurd_speeds
from ttapc.formats.inference.stock import with_open_ends, with_quick_turns, with_turning_points
from ttapc.formats.inference.tracks import with_sections, with_trains_abreast
from ttapc.model.checker import plan_conflicts
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, Overlay

__all__ = ["Assumptions", "Draft", "Notify", "complete", "inferred", "some", "unique"]


def complete(
    draft: Draft, assumptions: Assumptions, notify: Notify, min_tracks: int = 1, calls: Mapping[str, int] | None = None
) -> Instance:
    """An instance whose plan has no conflicts. `calls` ranks the stations by more than the services show."""
    if not draft.services:
        raise InputError(Fault("no train is left to import", draft.source))
    stated = read_sets([draft], assumptions, notify)
    share_stocks([draft], assumptions, stated, notify)
    instance = inferred(draft, assumptions, notify, min_tracks, calls, stated)
    for note in assumed_depots([instance]):
        notify(note)
    return instance


def inferred(
    draft: Draft,
    assumptions: Assumptions,
    notify: Notify,
    min_tracks: int = 1,
    calls: Mapping[str, int] | None = None,
    stated: StatedSets | None = None,
) -> Instance:
    """As `complete`, for services that have their stocks."""
    used = {stop.at for service in draft.services for stop in service.route}
    instance = replace(draft.instance(), points={key: point for key, point in draft.points.items() if key in used})
    day = draft.whole_day.instance() if draft.whole_day else None
    instance = with_sections(instance, draft.lengths, assumptions.min_tracks or min_tracks, day)
    instance = with_quick_turns(with_turning_points(instance, calls))
    overrides = Overrides()
    if assumptions.infrastructure is not None:
        overrides = read_overrides(assumptions.infrastructure, instance, assumptions.encoding, notify)
        instance = with_trains_abreast(overrides.apply(instance), instance)
    if instance.day and assumptions.stock != "uncounted":
        (instance,) = with_depots([instance], stated)
    else:
        instance = with_open_ends(instance, draft.links)
    for note in absurd_speeds(instance):
        notify(note)
    if broken := plan_conflicts(instance):
        raise InputError(*(overrides.blame(violation, draft.source) for violation in broken))
    for note in _assumed(instance, assumptions.min_tracks or min_tracks, overrides, "whole day" if day else "plan"):
        notify(note)
    if assumptions.detailed:
        return with_own_details(replace(instance, stated=Overlay(points=overrides.points)), notify, draft.platforms)
    return instance


def _assumed(instance: Instance, min_tracks: int, overrides: Overrides, what: str) -> Iterable[str]:
    sections = instance.sections.values()
    single, double = (sum(section.tracks == tracks for section in sections) for tracks in (1, 2))
    floor = f"at least {min_tracks} tracks everywhere, and more only where the {what} needs them"
    fewest = f"the fewest tracks that the {what} fits on" if min_tracks == 1 else floor
    known = sum("tracks" in values for values in overrides.sections.values())
    stated = f", but for {known} that the table states" if known else ""
    yield (
        f"Assumed {fewest}{stated}: {single} sections single, {double} double, "
        f"{len(sections) - single - double} with more. --infrastructure or --min-tracks overrules this."
    )
    default = instance.rules.headway
    if closer := [s for s in sections if s.headway is not None and s.headway < default]:
        shown = some(f"{instance.place(*s.between)} ({instance.span(s.headway or 0)})" for s in closer)
        yield f"Assumed a headway of {instance.span(default)}, and less where the plan has less: {shown}."
    guessed = (p for p in instance.points.values() if p.turning and "turning" not in overrides.points.get(p.id, {}))
    if turning := some(instance.place(point.id) for point in guessed):
        yield f"Assumed that trains can turn at {turning}."
    quick = (
        f"{instance.place(point.id)} ({instance.span(point.min_turn)})"
        for point in instance.points.values()
        if point.min_turn is not None and point.min_turn < instance.rules.min_turn
        if "min_turn" not in overrides.points.get(point.id, {})
    )
    if shown := some(quick):
        yield f"Lowered the shortest turnaround where the plan has a quicker one: {shown}."
    stocks = {service.stock for service in instance.services} - {None}
    loose = sum(stop.open for service in instance.services for stop in service.route)
    free = sum(service.stock is None for service in instance.services)
    counts = f"stocks: {len(stocks)}, open ends: {loose}, services without a stock: {free}"
    yield (
        f"Assumed turnarounds of {instance.span(instance.rules.min_turn)} to {instance.span(instance.rules.max_turn)} "
        f"within each stock; {'a set that would stand longer goes to a depot' if instance.day else counts}."
    )
