"""`read`, `unroll` and `check`."""

import re
from collections.abc import Iterable, Sequence, Sized
from dataclasses import replace
from functools import partial
from math import inf
from typing import Any

from ttapc.formats.files.fields import typed_value
from ttapc.formats.files.text import Source
from ttapc.formats.native.instance import read_instance, with_deviation
from ttapc.formats.native.replacement import make_replacement
from ttapc.formats.native.schema import DEPOT, REPLACEMENT, RULES, WORK
from ttapc.formats.native.works import make_work, read_works, timed
from ttapc.model import checker
from ttapc.model.checker.violation import Violation
from ttapc.model.diversions.dropping import unfair_swaps
from ttapc.model.errors import Fault, InputError, Notify, quiet
from ttapc.model.instance import Demand, Instance, Overlay, StationWork, Work
from ttapc.model.levers import Change
from ttapc.model.names import find_all, find_point, listed, point_list, some_of
from ttapc.model.network.tracks import require_few_pairs
from ttapc.model.timetable import Solution, as_run, cost, shifts
from ttapc.model.works import around_works, overlaid
from ttapc.planning.counting import SAME_MINUTES
from ttapc.planning.editing import SAME_OBJECTIVE, read_timetable

Region = int | Iterable[str]
"""Points by id or name, or a number of sections around the works."""

ESTIMATE = "estimate"
"""In place of a demand's file."""


Words = Iterable[Sequence[Any]]
Clock = str | float | None
"""Text is a clock time, such as 10:30, 1030 or 8pm. A number is minutes from midnight."""


def read(
    path: Source | Instance,
    works: Source | None = None,
    max_deviation: float | None = None,
    *,
    close: Words = (),
    single_track: Words = (),
    speed: Words = (),
    extra_run: Words = (),
    station_tracks: Words = (),
    no_stop: Iterable[str] = (),
    detailed: bool = False,
    notify: Notify = quiet,
    meet_at: Iterable[str] = (),
    turn_at: Iterable[str] = (),
    min_turn: Words = (),
    tracks_at: Words = (),
    max_turn: float | Words = (),
    start: Clock = None,
    end: Clock = None,
    demand: Demand | Source | None = None,
    no_early: bool = False,
    fix: Iterable[str] = (),
    depot: Words = (),
    thin: Words = (),
    shuttle: Words = (),
    divert: Words = (),
    bus: Words = (),
) -> Instance:
    """An instance, from a file or from another. A works file, and works given as keywords, replace its own works.

    `close` and `single_track` take (A, B); `speed`, (A, B, km/h); `extra_run`, (A, B, minutes); and `station_tracks`,
    (point, tracks). `notify` hears what `detailed` assumes. `pulled` describes the levers, and
    `with_replacement` the last four keywords.
    In a day, the works given as keywords last from `start` to `end`. `demand` is a file, or "estimate".
    """
    more = speed, extra_run, station_tracks, no_stop
    plan = path if isinstance(path, Instance) else read_instance(path)
    instance = adjust(plan, works, max_deviation, close, single_track, *more, detailed, notify, start, end)
    instance = held(pulled(instance, meet_at, turn_at, min_turn, tracks_at, max_turn, depot), no_early, fix)
    return with_demand(with_replacement(instance, thin, shuttle, divert, bus), demand, notify)


def with_replacement(
    instance: Instance, thin: Words = (), shuttle: Words = (), divert: Words = (), bus: Words = ()
) -> Instance:
    """`thin` takes (series, minutes), `shuttle` and `bus` take (A, B, minutes), and `divert` takes (series, points)."""
    every, road = (partial(_value, instance, key) for key in ("every", "minutes"))
    entries: list[dict[str, Any]] = [
        *({"thin": str(series), "every": every(n)} for series, n in _tuples("thin", thin, "series", "minutes")),
        *({"shuttle": ends, "every": every(n)} for *ends, n in _tuples("shuttle", shuttle, "A", "B", "minutes")),
        *({"bus": ends, "minutes": road(n)} for *ends, n in _tuples("bus", bus, "A", "B", "minutes")),
    ]
    for series, via in _tuples("divert", divert, "series", "points"):
        entries.append({"divert": str(series), "via": point_list(instance, via) if isinstance(via, str) else via})
    wanted = tuple(make_replacement(instance, keys) for keys in entries)
    return overlaid(instance, Overlay(replacement=wanted)) if wanted else instance


def held(instance: Instance, no_early: bool, fix: Iterable[str]) -> Instance:
    """With no early departures, and with these services and series fixed."""
    fixed = find_all(instance, [fix] if isinstance(fix, str) else fix)
    overlay = Overlay({"no_early": True} if no_early else {}, fix=fixed)
    return instance if overlay == Overlay() else overlaid(instance, overlay)


def with_demand(
    instance: Instance,
    demand: Demand | Source | None,
    notify: Notify = quiet,
    encoding: str | None = None,
) -> Instance:
    if demand is None or isinstance(demand, Demand):
        return replace(instance, demand=demand) if demand else instance
    from ttapc.formats.demand import read_demand
    from ttapc.model.journeys.estimate import from_timetable

    found = from_timetable(instance) if str(demand) == ESTIMATE else read_demand(demand, instance, encoding, notify)
    return replace(instance, demand=found)


def pulled(
    instance: Instance,
    meet_at: Iterable[str] = (),
    turn_at: Iterable[str] = (),
    min_turn: Words = (),
    tracks_at: Words = (),
    max_turn: float | Words = (),
    depot: Words = (),
) -> Instance:
    """The instance with these levers pulled. `min_turn` takes (point, minutes), and `tracks_at`, (point, tracks).

    `max_turn` takes minutes for all points, or (point, minutes), where a point of None stands for all.
    `depot` takes (point, sets), or (point, stock, sets) where several stocks could be meant.
    """

    def turns(key: str, entries: Words) -> list[tuple[Any, float]]:
        return [(at, instance.minutes(_value(instance, key, n))) for at, n in _tuples(key, entries, "point", "minutes")]

    tracks = _tuples("tracks_at", tracks_at, "point", "tracks")
    longest = turns("max_turn", [(None, max_turn)] if isinstance(max_turn, int | float) else max_turn)
    change = Change(
        meet_at=_points(instance, meet_at),
        turn_at=_points(instance, turn_at),
        min_turn=tuple((find_point(instance, at), least) for at, least in turns("min_turn", min_turn)),
        max_turn=tuple((None if at is None else find_point(instance, at), most) for at, most in longest),
        tracks_at=tuple((find_point(instance, at), _value(instance, "tracks", count)) for at, count in tracks),
        depots=tuple(_depot(instance, entry) for entry in depot),
    )
    return instance if change == Change() else change.applied(instance)


def _depot(instance: Instance, entry: Sequence[Any]) -> tuple[str, str, int]:
    shape = ("point", "stock", "sets") if isinstance(entry, Sized) and len(entry) > 2 else ("point", "sets")
    [(at, *named, sets)] = _tuples("depot", [entry], *shape)
    if not instance.day:
        raise InputError(Fault("sets are counted only in a day", hint="make one with `ttapc unroll`"))
    point, known = find_point(instance, at), sorted({s.stock for s in instance.services if s.stock is not None})
    housed = [depot.stock for depot in instance.depots if depot.at == point]
    stock, *others = list(map(str, named)) or housed or sorted(instance.counted) or known or [""]
    if others or stock not in known:
        cause = f"the depot at {instance.place(point)} needs one stock" + (f", not '{stock}'" if named else "")
        raise InputError(Fault(cause, hint=f"name it before the sets; the trains have {some_of(known) or 'none'}"))
    return point, stock, _value(instance, "sets", sets)


def _points(instance: Instance, words: Iterable[str]) -> tuple[str, ...]:
    return tuple(find_point(instance, word) for word in ([words] if isinstance(words, str) else words))


def adjust(
    instance: Instance,
    works: Source | None = None,
    max_deviation: float | None = None,
    close: Words = (),
    single_track: Words = (),
    speed: Words = (),
    extra_run: Words = (),
    station_tracks: Words = (),
    no_stop: Iterable[str] = (),
    detailed: bool = False,
    notify: Notify = quiet,
    start: Clock = None,
    end: Clock = None,
) -> Instance:
    plan = instance
    close, single_track = _tuples("close", close, "A", "B"), _tuples("single_track", single_track, "A", "B")
    speed, extra_run = _tuples("speed", speed, "A", "B", "km/h"), _tuples("extra_run", extra_run, "A", "B", "minutes")
    station_tracks = _tuples("station_tracks", station_tracks, "point", "tracks")
    if works is not None:
        instance = read_works(works, instance)
    stated: list[Work | StationWork] = [
        *(make_work(instance, ends, tracks) for tracks, pairs in enumerate((close, single_track)) for ends in pairs),
        *(make_work(instance, (a, b), None, speed=_value(instance, "speed", limit)) for a, b, limit in speed),
        *(make_work(instance, (a, b), None, extra_run=_value(instance, "extra_run", more)) for a, b, more in extra_run),
        *(StationWork(find_point(instance, at), _value(instance, "tracks", left)) for at, left in station_tracks),
        *(StationWork(at, stop=False) for at in _points(instance, no_stop)),
    ]
    during = timed(instance, stated, *map(partial(clock_value, instance), ("start", "end"), (start, end)))
    if stated:
        instance = replace(instance, works=(*(instance.works if works is not None else ()), *during))
    elif (start, end) != (None, None):
        hint = "add one, such as --close A B; in a works file, give each work its own 'start' and 'end'"
        raise InputError(Fault("--start and --end are for works that are given as flags", hint=hint))
    if detailed:
        from ttapc.formats.inference.detailed import detailed as with_details

        instance = with_details(instance, notify, plan)
    return instance if max_deviation is None else with_deviation(instance, max_deviation)


def _tuples(keyword: str, entries: Words, *shape: str) -> Words:
    found = list(entries)
    for entry in found:
        if not isinstance(entry, Sized) or len(entry) != len(shape):
            raise InputError(Fault(f"'{keyword}' holds {entry!r}", hint=f"give a list of ({', '.join(shape)})"))
    return found


def _value(instance: Instance, key: str, value: object) -> Any:
    """Read as the same key of a works file is."""
    return typed_value(key, str(value), {**DEPOT, **REPLACEMENT, **RULES, **WORK}[key], instance.resolution)


def clock_value(instance: Instance, key: str, value: Clock) -> int | None:
    if isinstance(value, str) and not re.fullmatch(r"\d+:\d\d(:[\d.]+)?", value := value.strip()):
        from ttapc.formats.files.tables.cells import time_of_day  # the words of tables are slow to load

        value = time_of_day(value)
    return None if value is None else _value(instance, key, value)


def unroll(instance: Instance, start: Clock = "05:00", end: Clock = "24:00", count_sets: bool = False) -> Instance:
    """The day of a periodic instance's trains that start from `start` to before `end`; to `count_sets`, with depots."""
    from ttapc.formats.inference.unrolling import unrolled

    first, last = clock_value(instance, "start", start), clock_value(instance, "end", end)
    return unrolled(instance, first or 0, last or 0, count_sets)


def typed_region(instance: Instance, text: str) -> int | list[str]:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else point_list(instance, text)


def region_points(instance: Instance, region: Region) -> tuple[str, ...]:
    if not isinstance(region, int):
        return tuple(sorted(set(_points(instance, region))))
    if region < 0 or not instance.works:
        raise InputError("a region given as a number of sections needs works to lie around, and cannot be negative")
    return tuple(sorted(around_works(instance, region)))


def check(instance: Instance, solution: Solution | Source | None = None, *, notify: Notify = quiet) -> list[Violation]:
    """The rules that a solution breaks; without one, the conflicts of the plan under the works.

    A file may be an edited solution.json, timetable.csv or workbook.
    `notify` hears of the trains that the solution removes and adds, which are taken as given.
    """
    require_few_pairs(instance)
    if solution is None:
        return checker.plan_conflicts(instance)
    if not isinstance(solution, Solution):
        solution = read_timetable(solution, instance, notify)
    if refused := list(unfair_swaps(instance, solution)):
        return refused
    swaps = ("removes", solution.remove), ("adds", [service.id for service in solution.add])
    if given := [f"{verb} {listed(names)}" for verb, names in swaps if names]:
        notify(f"Taken as given: the solution {', and '.join(given)}.")
    instance = as_run(instance, solution)
    broken = checker.check(instance, solution.timetable)
    if any(violation.kind in ("route", "parts") for violation in broken):
        return broken
    moved = {shift.service.id for shift in shifts(instance, solution.timetable)} if instance.overlay.fix else ()
    for name in (name for name in instance.overlay.fix if name in moved and name not in solution.fix):
        broken.append(Violation("fixed", (name,), (), f"{name} is fixed, but does not keep its planned times"))
    true, claims = cost(instance, solution.timetable).total, []
    if abs(true - solution.objective) > SAME_OBJECTIVE:
        claims.append(f"the stated objective is {solution.objective:.10g}, but the timetable costs {true:.10g}")
    if solution.bound is not None and solution.bound > solution.objective + SAME_OBJECTIVE:
        claims.append(f"the stated bound {solution.bound:.10g} is above the objective")
    if solution.least_lost is not None:
        lost = solution.totals.minutes_lost if solution.totals else inf
        if solution.status == "optimal" and solution.least_lost < lost - SAME_MINUTES:
            claims.append("the status is optimal, but the bound does not reach the minutes lost")
    elif solution.status == "optimal" and (
        solution.bound is None or solution.bound < solution.objective - SAME_OBJECTIVE
    ):
        claims.append("the status is optimal, but the bound does not reach the objective")
    return broken + [Violation("objective", (), (), text) for text in claims]
