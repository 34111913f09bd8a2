"""The ways out of a dead end, as flags and keys that can be pasted."""

import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ttapc.freight.dead_ends import DeadEnds
from ttapc.freight.rerouting import Rerouting
from ttapc.freight.sets import LackOfSets
from ttapc.model.case import Case
from ttapc.model.diversions.routes import Atlas
from ttapc.model.instance import Instance, Requirement, StationWork
from ttapc.model.names import listed, plural
from ttapc.model.words.explanation import Conflict, Explanation
from ttapc.model.words.sites import places
from ttapc.model.works import describe_work, layout

_SAMPLE_COST = 1000


@dataclass(frozen=True)
class Step:
    """What to do, and the flags of `ttapc run` or the keys that do it."""

    words: str
    paste: str = ""
    release: tuple[str, ...] = ()
    """The fixed trains that it frees."""


@dataclass(frozen=True)
class Impasse(Conflict):
    """All the `conflicts` as one. Every step in `needed` must be taken, and one of the `ways_out`, if there are any."""

    conflicts: tuple[Conflict, ...] = ()
    no_diversion: tuple[str, ...] = ()
    needed: tuple[Step, ...] = ()
    ways_out: tuple[Step, ...] = ()


@dataclass(frozen=True)
class ExplainedImpasse(Explanation):
    """With the advice of an `Impasse`."""

    no_diversion: tuple[str, ...] = ()
    needed: tuple[Step, ...] = ()
    ways_out: tuple[Step, ...] = ()


def impasse(case: Case, ends: DeadEnds, paths: Rerouting, rerouted: bool = False) -> Impasse:
    """If the planner has `rerouted` already, only what that leaves."""
    instance, conflicts = case.instance, ends.conflicts
    helped = {d.service for proposal in paths.choices[:1] for d in proposal.diversions}.difference(paths.crowded)
    left = list(dict.fromkeys([*(name for name in ends.stuck if name not in helped), *paths.crowded]))
    if rerouted:
        conflicts = [c for c in conflicts if helped.isdisjoint(c.services) or set(left) & set(c.services)] or conflicts
    ways = []
    if helped.intersection(ends.stuck) and not rerouted:
        words = f"Find a new path for {listed(sorted(helped))}" + (f", and leave out {listed(left)}" if left else "")
        ways.append(Step(words + _unkeep(case, left), f"--reroute {_drops(case, left)}".rstrip()))
    if stuck := left if rerouted else ends.stuck:
        ways += _giving_up(case, stuck)
        ways += (_eased(instance, wish) for wish in dict.fromkeys(ends.contested))
    ways += _stations(instance, [c for c in conflicts if not isinstance(c, LackOfSets)]) if stuck else ()
    for at, stock, sets in dict.fromkeys(c.depot for c in conflicts if isinstance(c, LackOfSets) and c.depot):
        words = f"See whether {'the day can start with a further set' if sets else 'sets can stand'} at"
        ways.append(Step(f"{words} {instance.place(at)}", shlex.join(["--depot", at, stock, str(sets)])))
    needed = [_unmet(instance, wish, eased) for wish, eased in ends.unmet.items()]
    if ends.released:
        words = f"Release {listed(ends.released)}, for the search to move or cancel"
        (needed if ways else ways).append(Step(words, release=tuple(ends.released)))
    return Impasse(
        tuple(dict.fromkeys(name for conflict in conflicts for name in conflict.services)),
        places(conflict.place for conflict in conflicts),
        " ".join(conflict.summary for conflict in conflicts),
        tuple(rule for conflict in conflicts for rule in conflict.rules),
        tuple(conflicts),
        tuple(_no_diversion(case, paths)),
        tuple(needed),
        tuple(ways),
    )


def _no_diversion(case: Case, paths: Rerouting) -> Iterator[str]:
    instance = case.instance
    pathless = [instance.by_id[name] for name in paths.pathless if name in case.firm]
    atlas = Atlas(instance, layout(instance)) if pathless else None
    for service in pathless:
        a, b = (instance.place(service.route[i].at) for i in (0, -1))
        why = f"no open line leads from {a} to {b}"
        if atlas and (end := atlas.shut_end(service)):
            why = f"no train can start or end at {instance.place(end)}"
        yield f"The network offers no diversion for {service.id}: {why}."
    if paths.crowded:
        yield f"None of the paths tried leaves room for {listed(paths.crowded)} beside the other trains that must run."


def _drops(case: Case, names: Iterable[str]) -> str:
    bound = (name for name in names if case.instance.by_id[name].costs.cancel is None)
    return " ".join(f"--drop {shlex.quote(name)}" for name in bound)


def _unkeep(case: Case, names: Iterable[str]) -> str:
    flags = " ".join(f"--keep {shlex.quote(name)}" for name in names if name in case.keep)
    return f", running without {flags}" if flags else ""


def _giving_up(case: Case, names: list[str]) -> Iterator[Step]:
    instance, drops, also = case.instance, _drops(case, names), _unkeep(case, names)
    if not drops:
        yield Step(f"Let {listed(names)} be cancelled{also}")
        return
    yield Step(f"Leave out {listed(names)}{also}", drops)
    bound = [s for s in map(instance.by_id.__getitem__, names) if s.costs.cancel is None]
    where, costs = f"the entry of {listed(s.id for s in bound)}", f"cancel: {_SAMPLE_COST}"
    if not any("cancel" in s.own_costs or instance.costs[s.kind].cancel is not None for s in bound):
        laid_over = any(s.kind in instance.overlay.costs for s in bound)
        where = "the works file" if laid_over else "the instance or works file"
        costs = ", ".join(f"{kind}: {{{costs}}}" for kind in dict.fromkeys(s.kind for s in bound))
    yield Step(f"Give cancelling a cost, in {where}{also}", f"costs: {{{costs}}}")


def _eased(instance: Instance, wish: Requirement) -> Step:
    words = f"Make room by asking for less in the `require` for {instance.place(*wish.between)}"
    if wish.max_gap is not None:
        words += ", without a `max_gap`"
    if wish.cost is not None:
        return Step(words)
    return Step(f"{words}, or by pricing each train short", f"cost: {_SAMPLE_COST}")


def _unmet(instance: Instance, wish: Requirement, eased: Requirement) -> Step:
    works = (w for w in instance.works if isinstance(w, StationWork) and w.at in wish.between)
    cause = "".join(f" ({describe_work(instance, w)})" for w in works if w.tracks == 0 or not w.stop)
    less = "fewer `trains`" if wish.max_gap is None else "fewer `trains` or a wider `max_gap`"
    gap = "take out the `max_gap` and " if eased.max_gap != wish.max_gap else ""
    words = f"The `require` for {instance.place(*wish.between)} cannot be met{cause}."
    return Step(f"{words} Ask for {less}, or {gap}give it a price for each train short", f"cost: {_SAMPLE_COST}")


def _stations(instance: Instance, conflicts: Iterable[Conflict]) -> Iterator[Step]:
    named, left = {conflict.place for conflict in conflicts}, layout(instance)
    for point in (point for point in instance.points if instance.place(point) in named):
        name, tracks = instance.place(point), left.station_tracks.get(point)
        if point in left.no_stop:
            yield Step(f"See whether the works can let trains stop at {name}")
        elif tracks is not None and tracks == instance.points[point].tracks:
            words = f"If {name} has more than {plural(tracks, 'track')}, say so in its entry"
            yield Step(words, f"tracks: {tracks + 1}")
        elif tracks is not None:
            words = f"See whether the works can leave a further track at {name}, and state them instead as"
            yield Step(words, f"--station-tracks {shlex.quote(point)} {tracks + 1}")
