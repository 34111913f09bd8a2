"""Between two days: which sets go home, and where the next day finds the others."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import product
from typing import NamedTuple

from ttapc.formats.inference import unique
from ttapc.model import checker
from ttapc.model.dates import Adjusted
from ttapc.model.instance import Depot, Instance, Overlay, Service
from ttapc.model.sets.extra import Speeds
from ttapc.model.sets.ways import Ways
from ttapc.model.timetable import sets_at_night, stabling, with_extra
from ttapc.model.works import overlaid

Key = tuple[str, str]
Away = Mapping[Key, int]
"""By point and stock, how many sets a depot has more than in a usual morning."""

_OUTSIDE = ""  # where the sets of open ends come from and go to


class Night(NamedTuple):
    """`run` is the day with the `moves` as its last extra trains.

    A plan that ends the day otherwise than it begins has moves of its own. Those are `granted`, and get no path.
    """

    run: Adjusted
    away: Away
    moves: tuple[Service, ...] = ()
    granted: tuple[tuple[Key, Key], ...] = ()


def in_the_morning(day: Instance, away: Away) -> Instance:
    """The depots want at night what they always do."""
    moved = tuple(Depot(*d.key, d.sets + away[d.key], d.wanted) for d in day.depots if away.get(d.key))
    return overlaid(day, Overlay(depots=moved)) if moved else day


def night_after(plan: Adjusted, run: Adjusted, both: Adjusted, dawn: int) -> Night:
    """`both` has this day's `run` and the next day's plan, under the works. Its first train may leave at `dawn`."""
    away, usual = _surplus(plan.instance, run), _surplus(plan.instance, plan)
    speeds, moves, granted = Speeds(run.instance), list[Service](), list[tuple[Key, Key]]()
    for stock in sorted({stock for (_, stock), sets in away.items() if sets}):
        worked, plain = (cache(Ways(own, speeds, stock).quickest) for own in (both.instance, plan.instance))
        routes = []
        for a, b in product((key for key in away if key[1] == stock), repeat=2):
            if away[a] > 0 > away[b]:
                free = _free_from(run, a)
                now, before = (way(a[0], free).get(b[0]) if a[0] else None for way in (worked, plain))
                shut = before is not None and (now is None or now.time > max(dawn, before.time))
                routes += [] if shut else [(now.time - free if now else both.instance.period, a, b)]
        for _, a, b in sorted(routes):
            while min(away[a], usual[a]) > 0 > max(away[b], usual[b]):
                granted.append((a, b))
                for own in away, usual:
                    own.update({a: -1, b: 1})
        for _, a, b in sorted(routes):
            while away[a] > 0 > away[b] and (move := next(_paths(run, both, a, b, dawn), None)):
                moves.append(move)
                run, both = _with_move(run, move), _with_move(both, move)
                away.update({a: -1, b: 1})
    left = {key: sets for key, sets in away.items() if sets and key[0] != _OUTSIDE}
    return Night(run, left, tuple(moves), tuple(granted))


def _surplus(plan: Instance, run: Adjusted) -> Counter[Key]:
    found = Counter[Key]()
    for depot, sets in sets_at_night(*run).items():
        found[depot.key] = sets - plan.depot_at[depot.key].sets
        found[_OUTSIDE, depot.stock] -= found[depot.key]
    return found


def _free_from(run: Adjusted, key: Key) -> int:
    """When a depot has a set that it needs no more that day."""
    if (depot := run.instance.depot_at.get(key)) is None:
        return 0
    since, before = 0, depot.sets
    for move in stabling(*run)[depot]:
        since, before = since if before > 0 else move.time, move.sets
    return since


def _paths(run: Adjusted, both: Adjusted, origin: Key, home: Key, dawn: int) -> Iterator[Service]:
    """After the day's last train if that is in time, or else as soon as the set is free. The checker accepts each."""
    from ttapc.model.diversions.empty_runs import EmptyRuns, WantedRun

    if _OUTSIDE in (origin[0], home[0]):
        return
    free, generator = _free_from(run, origin), EmptyRuns(both.instance)
    last = max(service.route[-1].time for service in run.instance.services if not service.extra)
    for since in dict.fromkeys((max(free, last), free)):
        for path in generator.offers(*both, [WantedRun(home[1], origin[0], home[0], since, None, False, False)]):
            move = replace(path, id=unique("night run", set(both.instance.by_id)))
            in_time = move.route[-1].time + both.instance.min_stable <= dawn
            if in_time and all(move.id not in fault.services for fault in checker.check(*_with_move(both, move))):
                yield move


def _with_move(day: Adjusted, move: Service) -> Adjusted:
    instance, timetable = day
    timetable = replace(timetable, times={**timetable.times, move.id: move.times}, extra=(*timetable.extra, move))
    return Adjusted(with_extra(instance, timetable), timetable)
