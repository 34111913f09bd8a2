"""The levers that a planner has, as a change to an instance under its works."""

from dataclasses import dataclass, replace
from typing import Any

from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import (
    Depot,
    Divert,
    Instance,
    Overlay,
    Replacement,
    Shuttle,
    StationWork,
    Thin,
    Work,
    to_ticks,
)
from ttapc.model.works import overlaid, work_path


@dataclass(frozen=True)
class Change:
    """Points are ids, and times are minutes. `tracks_at` is the least that a station has, whatever the works say."""

    max_deviation: float | None = None
    meet_at: tuple[str, ...] = ()
    turn_at: tuple[str, ...] = ()
    min_turn: tuple[tuple[str, float], ...] = ()
    tracks_at: tuple[tuple[str, int], ...] = ()
    max_turn: tuple[tuple[str | None, float], ...] = ()
    """Without a point, it holds everywhere."""
    depots: tuple[tuple[str, str, int], ...] = ()
    """A point, a stock, and the sets that are there in the morning. As many more, or fewer, are wanted at night."""
    thin: tuple[tuple[str, float], ...] = ()
    shuttle: tuple[tuple[str, str, float], ...] = ()
    divert: tuple[tuple[str, tuple[str, ...]], ...] = ()

    @property
    def replaces(self) -> bool:
        return bool(self.thin or self.shuttle or self.divert)

    def applied(self, instance: Instance) -> Instance:
        """All of it goes into the works and the overlay, so a works file and a solution can record it."""
        overlay = self.overlay(instance)
        changed = instance if overlay == Overlay() else overlaid(instance, overlay)
        for point in changed.points if self.min_turn or self.max_turn else ():
            least, longest = changed.turn_window(point)
            if least > longest:
                cause = f"a turn of {changed.span(least)} is longer than {instance.place(point)} allows"
                raise InputError(Fault(cause, hint=f"give at most {instance.span(longest)}, or raise its 'max_turn'"))
        return replace(changed, works=self.works(instance))

    def overlay(self, instance: Instance) -> Overlay:
        points: dict[str, dict[str, Any]] = {point: {"turning": True} for point in self.turn_at}
        rules = {} if self.max_deviation is None else {"max_deviation": _ticks(instance, self.max_deviation)}
        for at, minutes in sorted(self.max_turn, key=lambda entry: entry[0] is not None):
            rules |= {} if at else {"max_turn": _ticks(instance, minutes)}
            for point in [at] if at else (p.id for p in instance.points.values() if p.max_turn is not None):
                points.setdefault(point, {})["max_turn"] = _ticks(instance, minutes)
        for point, minutes in self.min_turn:
            points.setdefault(point, {})["min_turn"] = _ticks(instance, minutes)
        for point, tracks in self.tracks_at:
            if (own := instance.points[point].tracks) is not None and own < tracks:
                points.setdefault(point, {})["tracks"] = tracks
        replacement: tuple[Replacement, ...] = (
            *(Thin(series, _ticks(instance, every)) for series, every in self.thin),
            *(Shuttle((a, b), _ticks(instance, every)) for a, b, every in self.shuttle),
            *(Divert(series, tuple(via)) for series, via in self.divert),
        )
        depots = tuple(_depot(instance, *depot) for depot in self.depots)
        return Overlay(rules, points=points, depots=depots, replacement=replacement)

    def works(self, instance: Instance) -> tuple[Work | StationWork, ...]:
        """The instance's works, in their order."""
        works, tracks, unused = list(instance.works), dict(self.tracks_at), set(self.meet_at)
        for i, work in enumerate(works):
            if isinstance(work, StationWork):
                if work.tracks is not None:
                    works[i] = replace(work, tracks=max(work.tracks, tracks.get(work.at, 0)))
            elif work.tracks == 1:
                inside = [point for point in work_path(instance, work)[1:-1] if point in self.meet_at]
                works[i] = replace(work, meet_at=tuple(dict.fromkeys((*work.meet_at, *inside))))
                unused.difference_update(inside)
        for point in self.meet_at:
            if point in unused:
                cause = f"{instance.place(point)} does not lie inside single-track works"
                raise InputError(Fault(cause, hint="name a point between their two ends"))
            if not instance.points[point].meet:
                cause = f"trains cannot meet at {instance.place(point)} even without works"
                raise InputError(Fault(cause, hint="if they can, give that point 'meet: true'"))
        return tuple(works)


def _depot(instance: Instance, at: str, stock: str, sets: int) -> Depot:
    old = instance.depot_at.get((at, stock))
    if old is None or old.wanted == old.sets:
        return Depot(at, stock, sets)
    return Depot(at, stock, sets, max(old.wanted + sets - old.sets, 0))


def _ticks(instance: Instance, minutes: float) -> int:
    if (ticks := to_ticks(minutes, instance.resolution)) is None:
        raise InputError(f"{minutes:g} min is off the instance's grid of {instance.resolution:g} min")
    return ticks
