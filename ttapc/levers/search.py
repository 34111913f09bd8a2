"""Trying the levers, each from the timetable in hand."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from math import ceil

from ttapc.levers import words
from ttapc.levers.candidates import candidates
from ttapc.levers.replacing import Scales
from ttapc.loop.clock import Clock, Share, time_left
from ttapc.model import checker
from ttapc.model.checker.occupation import fullest, stays
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance
from ttapc.model.levers import Change
from ttapc.model.network.derive import derive
from ttapc.model.network.rules import Network
from ttapc.model.timetable import Solution, Timetable, as_run, shifts, with_extra
from ttapc.model.words.tolls import Toll
from ttapc.model.works import at_worst, within
from ttapc.planning.counting import counted, objective_of
from ttapc.planning.options import clock_for
from ttapc.planning.reading import held
from ttapc.planning.result import Result
from ttapc.planning.solving import solve

_SHARE_OF_RUN, _SHARE_OF_LIMIT = 0.3, 0.1
# A small network's tries take hundredths of a second. The slack is there so that a busy machine prints the same.
_SMALL_EVENTS, _SMALL_SECONDS, _LEAST_SECONDS = 300, 4, 0.5
# A large network's try takes a second to set up and more to find anything, so a short run does not begin one.
_LARGE_EVENTS, _LARGE_SECONDS = 3000, 2
_LIKELIEST = 4  # turns for the middle meeting place, which saves most and takes longest to show it
_WORTH_TELLING = 0.02  # of the cost, for a lever that only makes the shifts smaller


@dataclass(frozen=True)
class Lever:
    """`kind` is deviation, meeting, turning, turn, tracks, layover, set or stabling; or shuttle, thinning or
    diversion, which save passengers' time or sets, and mostly no cost.

    `flag` and `key` state the `change`, in two ways.
    `solution` is the checked timetable that the `saving` comes from; its status says whether more could be saved.
    `trains` (cancelled in whole or part) and `minutes` (of cancelled running) are before and after, and so are
    the passengers' `minutes_lost` if there is a demand. A shuttle, a thinning or a diversion is judged by the
    `minutes_lost_with_buses`, from the demand or else from an estimate.
    """

    kind: str
    sentence: str
    saving: float
    trains: tuple[int, int]
    minutes: tuple[float, float]
    flag: str
    key: str
    change: Change
    solution: Solution = field(repr=False)
    minutes_lost: tuple[float, float] | None = None
    minutes_lost_with_buses: tuple[float, float] | None = None


@dataclass(frozen=True)
class Levers:
    """Those that save something, the largest saving first. Of the `candidates`, so many were `settled` by proof."""

    found: tuple[Lever, ...] = ()
    candidates: int = 0
    settled: int = 0
    notes: tuple[str, ...] = ()

    @property
    def complete(self) -> bool:
        return self.settled == self.candidates


def find_levers(
    result: Result,
    time_limit: float = 60,
    *,
    clock: Clock | None = None,
    on_found: Callable[[Levers], None] | None = None,
) -> Levers:
    """What would save some of the result's cancellations. A `clock` replaces the time limit, and can stop it.

    `on_found` hears of those so far, whenever one helps.
    """
    return _search(result.network, result.summary.solution, clock_for(time_limit, clock), True, 0, on_found)


def levers_for(instance: Instance, solution: Solution, time_limit: float = 60, *, clock: Clock | None = None) -> Levers:
    """The same for a stored solution."""
    instance = as_run(instance, solution)
    instance = instance if solution.region is None else within(instance, set(solution.region))
    network = derive(held(instance, False, solution.fix), solution.keep, solution.drop)
    return _search(network, solution, clock_for(time_limit, clock), True, 0)


def quick_levers(result: Result, clock: Clock) -> Levers:
    """The likeliest ones, in a small share of the time that the result took on this clock."""
    small = len(result.network.events) <= _SMALL_EVENTS
    seconds = max(_SHARE_OF_RUN * result.seconds, _SMALL_SECONDS if small else _LEAST_SECONDS)
    if len(result.network.events) > _LARGE_EVENTS and min(seconds, time_left(clock)) < _LARGE_SECONDS:
        untried = len(candidates(result.network, result.summary.solution.timetable, False, diverting=False))
        note = (
            "This run was too short to try levers." if seconds < _LARGE_SECONDS else "No time was left to try levers."
        )
        return Levers(candidates=untried, notes=(note,) if untried else ())
    share = Share(clock, min(seconds, _SHARE_OF_LIMIT * (clock.deadline - clock.started)))
    return _search(result.network, result.summary.solution, share, False, 0 if small else seconds)


def _search(
    network: Network,
    base: Solution,
    clock: Clock,
    thorough: bool,
    least_turn: float,
    on_found: Callable[[Levers], None] | None = None,
) -> Levers:
    """Each lever gets its turn, of no less than `least_turn` seconds. Time that is left goes to the unsettled."""
    instance, changes = network.instance, candidates(network, base.timetable, thorough)
    best: dict[Change, Solution] = {}
    objective, base = objective_of(instance, base), counted(instance, base)
    scales = Scales(network, base)
    waiting, shortest, levers = list(changes), 0.0, dict[Change, Lever | None]()
    weights = {change: _LIKELIEST if change == changes[0] and change.meet_at else 1 for change in changes}

    def so_far() -> Levers:
        found: list[Lever] = []
        for lever in filter(None, map(levers.get, changes)):
            if not any(_outdoes(other, lever) for other in found):
                found.append(lever)
        found.sort(key=lambda lever: (-_gain(lever), lever.minutes[1]))
        notes = words.notes(changes, len(waiting), bool(found), base.status == "optimal")
        return Levers(tuple(found), len(changes), len(changes) - len(waiting), tuple(notes))

    for _ in range(2):
        for turn, change in enumerate(queue := list(waiting)):
            if clock() or time_left(clock) < shortest:
                break
            due = time_left(clock) * weights[change] / sum(map(weights.__getitem__, queue[turn:]))
            share = Share(clock, max(due, least_turn, 3 * shortest))
            with suppress(InputError):  # a wider deviation can make the formula too large
                start, changed = best.get(change, base), change.applied(instance)
                overruled = partial(solve, keep=base.keep, drop=base.drop, pattern=base if base.pattern else None)
                aim = "costs" if change.replaces else objective
                result = overruled(changed, start=start, threads=1, clock=share, objective=aim)
                # A try is not begun without the time that it takes to have a first timetable.
                shortest = result.course[0].seconds if result.course else shortest
                if result.solution:
                    best[change] = result.solution
                    if change.replaces:
                        levers[change] = _service_lever(instance, base, change, result, scales)
                    else:
                        levers[change] = _lever(instance, base, change, result.solution)
                    if levers[change] and on_found:
                        on_found(so_far())
                # The least loss is seldom proved, so there a lever is settled by having its turn.
                ended = result.solution and (objective == "passengers" or not share())
                if ended or result.status in ("optimal", "infeasible"):
                    waiting.remove(change)
    return so_far()


def _gain(lever: Lever) -> float:
    """In what was minimised."""
    lost = lever.minutes_lost
    return lost[0] - lost[1] if lost and lever.solution.least_lost is not None else lever.saving


def _outdoes(earlier: Lever, later: Lever) -> bool:
    """A larger step of the same lever is worth telling only if it saves more."""
    return earlier.kind == later.kind in ("deviation", "turn") and _gain(earlier) >= _gain(later)


def _lever(instance: Instance, base: Solution, tried: Change, found: Solution) -> Lever | None:
    """None if it saves next to nothing. With a flat cost for each part, a lever may save minutes alone."""
    timetable, saving = found.timetable, round(base.objective - found.objective, 6)
    before, after = Toll.of(instance, base), Toll.of(tried.applied(instance), found)
    lost = None if before.minutes_lost is None else (before.minutes_lost, after.minutes_lost or 0)
    old, new = lost if lost and found.least_lost is not None else (before.cost, after.cost)
    less_lost = after.minutes < before.minutes or (
        tried.depots and len(timetable.empty_runs) < len(base.timetable.empty_runs)
    )
    if new > old + 1e-6 or (old - new <= _WORTH_TELLING * old and not less_lost):
        return None
    change = _needed(with_extra(instance, timetable), tried, timetable)
    # A timetable that is valid without the lever was only missed by the first search.
    if change == Change() or (base.status != "optimal" and not checker.check(instance, timetable)):
        return None
    if change != tried and checker.check(change.applied(instance), timetable):
        change = tried
    trains, minutes = (before[0], after[0]), (before[1], after[1])
    solution = replace(found, region=base.region, remove=base.remove, add=base.add, diversions=base.diversions)
    sentence = f"{words.subject(instance, change)} {after.against(before)}."
    ways = words.flag(change), words.key(instance, change)
    return Lever(words.kind(change), sentence, saving, trains, minutes, *ways, change, solution, lost)


def _service_lever(instance: Instance, base: Solution, change: Change, result: Result, scales: Scales) -> Lever | None:
    found, gain = result.summary.solution, scales.gain(result.summary)
    runs = change.thin or any(service.kind == "passenger" for service in found.timetable.extra)
    if not (runs and gain.counts(change)):
        return None
    before, after = Toll.of(instance, base), Toll.of(change.applied(instance), found)
    solution = replace(found, region=base.region, remove=base.remove, add=base.add, diversions=base.diversions)
    told = words.kind(change), f"{words.subject(instance, change)} {gain}.", round(before.cost - after.cost, 6)
    ways = words.flag(change), words.key(instance, change)
    lost = None if before.minutes_lost is None else (before.minutes_lost, after.minutes_lost or 0)
    return Lever(*told, (before[0], after[0]), (before[1], after[1]), *ways, change, solution, lost, gain.lost)


def _needed(instance: Instance, tried: Change, timetable: Timetable) -> Change:
    """As little of the change as the timetable uses."""
    changed, left, deviation = tried.applied(instance), at_worst(instance).station_tracks, None
    minute = max(round(1 / instance.resolution), 1)
    if tried.max_deviation is not None:
        largest = max((abs(shift.ticks) for shift in shifts(instance, timetable)), default=0)
        if largest > instance.rules.max_deviation:
            deviation = min(instance.minutes(ceil(largest / minute) * minute), tried.max_deviation)
    points = [point for point, _ in (*tried.min_turn, *tried.tracks_at, *tried.max_turn) if point]
    held = stays(changed, timetable, points)
    turns = ((p, min((s.length for s in held[p] if s.turns_into), default=None)) for p, _ in tried.min_turn)
    layovers = ((p, max((s.length for s in held[p] if s.turns_into), default=0)) for p, _ in tried.max_turn if p)
    longer = ((p, ceil(t / minute) * minute) for p, t in layovers if t > instance.turn_window(p)[1])
    max_turn = tuple((p, instance.minutes(t)) for p, t in longer)
    min_turn = tuple((p, instance.minutes(t)) for p, t in turns if t is not None and t < instance.turn_window(p)[0])
    tracks_at = tuple((p, n) for p, n in tried.tracks_at if len(fullest(held[p], instance.period)[1]) > left[p])
    return replace(tried, max_turn=max_turn, max_deviation=deviation, min_turn=min_turn, tracks_at=tracks_at)
