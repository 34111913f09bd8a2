"""The judge of timetables.

It works from the instance and the clock times, and never from the derived rule list,
so that it can catch a mistake in that derivation.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise, product
from typing import NamedTuple

from ttapc.model.instance import EventName, Instance, Service, section_key
from ttapc.model.matching import match
from ttapc.model.timetable import Times, Timetable, Turnaround, planned_times
from ttapc.model.works import Layout, layout

MOST_PIECES = 3


class Violation(NamedTuple):
    """A broken rule. `text` says it in railway words."""

    kind: str
    services: tuple[str, ...]
    place: tuple[str, ...]
    text: str


class _Passage(NamedTuple):
    service: str
    enters: int
    leaves: int


class _LooseEnd(NamedTuple):
    service: str
    position: int
    time: int


_LooseEnds = dict[tuple[str, str], tuple[list[_LooseEnd], list[_LooseEnd]]]


def check(instance: Instance, timetable: Timetable) -> list[Violation]:
    """Every rule that the timetable breaks under the instance's works."""
    broken = [v for s in instance.services for v in _shape(instance, s, timetable.times.get(s.id))]
    if broken:
        return broken
    left = layout(instance)
    for service in instance.services:
        broken += _cancellations(instance, left, service, timetable.times[service.id])
        broken += _durations(instance, service, timetable.times[service.id])
    broken += _tracks(instance, left, timetable)
    broken += _activities(instance, timetable)
    broken += _turnarounds(instance, timetable)
    return broken


def planned_timetable(instance: Instance) -> Timetable:
    """The plan, with as many of its ends paired as can be, the shortest turnarounds first."""
    times = {service.id: planned_times(service) for service in instance.services}
    turns = []
    for (point, _), (arrivals, departures) in _loose_ends(instance, Timetable(times)).items():
        low, high = instance.turn_window(point)
        waits = [[(d.time - a.time - low) % instance.period for d in departures] for a in arrivals]
        partners = [[j for w, j in sorted((w, j) for j, w in enumerate(row)) if w <= high - low] for row in waits]
        for i, j in match(partners).items():
            a, d = arrivals[i], departures[j]
            turns.append(Turnaround(point, a.service, a.position, d.service, d.position))
    return Timetable(times, tuple(turns))


def plan_conflicts(instance: Instance) -> list[Violation]:
    """What breaks if every train runs as planned."""
    return check(instance, planned_timetable(instance))


def conflicts_without_works(instance: Instance) -> list[Violation]:
    """The plan's own conflicts, leaving aside the services that a works file adds."""
    own = tuple(service for service in instance.services if service.id not in instance.added)
    broken = plan_conflicts(replace(instance, works=(), services=own))
    return [v for v in broken if v.kind != "turnaround" or not instance.removed]


def _shape(instance: Instance, service: Service, times: Times | None) -> Iterator[Violation]:
    if times is None or len(times) != len(service.route):
        yield Violation("route", (service.id,), (), f"{service.id} does not have a time for each route entry")
        return
    if times[0][0] is not None or times[-1][1] is not None:
        text = f"{service.id} has a time before its first departure or after its last arrival"
        yield Violation("route", (service.id,), (), text)
    for first, last in pairwise(instance.cuts(service)):
        own = [time for pair in times[first : last + 1] for time in pair][1:-1]
        if 0 < own.count(None) < len(own):
            ends = service.route[first].at, service.route[last].at
            text = f"{service.id} runs only some of {instance.place(*ends)}, where it cannot turn"
            yield Violation("parts", (service.id,), ends, text)


def _cancellations(instance: Instance, left: Layout, service: Service, times: Times) -> Iterator[Violation]:
    who, route = (service.id,), service.route
    pieces, ran = 0, False
    for first, last in pairwise(instance.cuts(service)):
        runs = times[first][1] is not None
        pieces, ran = pieces + (runs and not ran), runs
        if runs:
            steps = pairwise(stop.at for stop in route[first : last + 1])
            closed = [step for step in steps if left.tracks[section_key(*step)] == 0]
            if closed:
                ends = closed[0][0], closed[-1][1]
                yield Violation("closed", who, ends, f"{service.id} runs over closed {instance.place(*ends)}")
        elif service.costs.cancel is None:
            ends = route[first].at, route[last].at
            text = f"{service.id} may not be cancelled, but does not run {instance.place(*ends)}"
            yield Violation("cancel", who, ends, text)
    if pieces > MOST_PIECES:
        yield Violation("pieces", who, (), f"{service.id} runs in {pieces} pieces; the limit is {MOST_PIECES}")


def _durations(instance: Instance, service: Service, times: Times) -> Iterator[Violation]:
    who, route, span = (service.id,), service.route, instance.span
    for i, (stop, (arr, dep)) in enumerate(zip(route, times, strict=True)):
        if arr != stop.arr or dep != stop.dep:
            reach = 0 if stop.fixed or instance.points[stop.at].fixed else instance.rules.max_deviation
            pairs = (arr, stop.arr), (dep, stop.dep)
            moved = max((abs(t - p) for t, p in pairs if t is not None and p is not None), default=0)
            if moved > reach:
                limit = f"the limit is {span(reach)}" if reach else "its time there is fixed"
                text = f"{service.id} moves by {span(moved)} at {instance.place(stop.at)}; {limit}"
                yield Violation("deviation", who, (stop.at,), text)
        if arr is None:
            continue
        left = times[i - 1][1]
        assert left is not None
        low, high = instance.run_window(route[i - 1], stop)
        if not low <= arr - left <= high:
            ends = route[i - 1].at, stop.at
            text = f"{service.id} takes {span(arr - left)} for {instance.place(*ends)}"
            yield Violation("run", who, ends, f"{text}; allowed is {allowed(instance, (low, high))}")
        if dep is not None:
            windows = instance.dwell_windows(stop)
            if not (windows[0][0] <= dep - arr <= windows[0][1] or windows[-1][0] <= dep - arr <= windows[-1][1]):
                text = f"{service.id} stands {span(dep - arr)} at {instance.place(stop.at)}"
                kind = "pass" if stop.passing else "dwell"
                yield Violation(kind, who, (stop.at,), f"{text}; allowed is {allowed(instance, *windows)}")


def allowed(instance: Instance, *windows: tuple[int, int]) -> str:
    """Windows for people: '0 min or 2 to 7 min'."""
    return " or ".join(
        instance.span(low) if low == high else f"{instance.span(low).removesuffix(' min')} to {instance.span(high)}"
        for low, high in windows
    )


def _passages(instance: Instance, left: Layout, timetable: Timetable) -> dict[tuple[str, ...], list[_Passage]]:
    """Who uses each checked section, and each two single-track sections with no meeting between them."""
    passages = defaultdict(list)
    for service in instance.services:
        times, points = timetable.times[service.id], [stop.at for stop in service.route]
        tracks = [left.tracks[section_key(a, b)] for a, b in pairwise(points)]
        for i, count in enumerate(tracks):
            leaves = times[i + 1][0]
            if leaves is None or count not in (1, 2):
                continue
            joined = i and count == tracks[i - 1] == 1 and points[i] in left.no_meet
            for start in (i, i - 1) if joined and points[i - 1] != points[i + 1] else (i,):
                if (enters := times[start][1]) is not None:
                    passages[tuple(points[start : i + 2])].append(_Passage(service.id, enters, leaves))
    return passages


def _tracks(instance: Instance, left: Layout, timetable: Timetable) -> Iterator[Violation]:
    period, rules = instance.period, instance.rules
    passages = _passages(instance, left, timetable)

    def both(a: _Passage, b: _Passage) -> str:
        return " and ".join(f"{p.service} ({instance.clock(p.enters)}–{instance.clock(p.leaves)})" for p in (a, b))

    for path, trains in passages.items():
        sections = [instance.sections[section_key(*step)] for step in pairwise(path)]
        own = sections[0].headway
        headway = 0 if len(sections) > 1 else rules.headway if own is None else own
        for a, b in combinations(trains, 2):
            at_entry = (b.enters - a.enters) % period
            at_exit = at_entry + (b.leaves - b.enters) - (a.leaves - a.enters)
            if at_entry == 0 and at_exit < 0:  # entering together, either train counts as the first
                at_entry, at_exit = period, at_exit + period
            gap = min(at_entry, at_exit, period - at_entry, period - at_exit)
            if gap < headway:
                where = instance.place(*path)
                fault = f"overtake each other on {where}"
                if gap >= 0:
                    fault = f"are {instance.span(gap)} apart on {where}; the headway is {instance.span(headway)}"
                yield Violation("headway", (a.service, b.service), path, f"{both(a, b)} {fault}")
        if left.tracks[section_key(*path[:2])] == 1 and path < path[::-1]:
            crossing = min(rules.crossing if s.crossing is None else s.crossing for s in sections)
            for a, b in product(trains, passages.get(path[::-1], ())):
                wait = (b.enters - a.leaves - crossing) % period
                if (a.leaves - a.enters) + (b.leaves - b.enters) + 2 * crossing + wait > period:
                    text = (
                        f"{both(a, b)} meet on single track {instance.place(*path)}; "
                        f"one must leave it {instance.span(crossing)} before the other enters"
                    )
                    yield Violation("single track", (a.service, b.service), path, text)


def _activities(instance: Instance, timetable: Timetable) -> Iterator[Violation]:
    def time(name: EventName) -> int | None:
        side = name.event == "dep"
        entries = zip(instance.by_id[name.service].route, timetable.times[name.service], strict=True)
        return next(new[side] for stop, new in entries if stop.at == name.at and (stop.arr, stop.dep)[side] is not None)

    def words(name: EventName) -> str:
        return f"{name.service}'s {'arrival at' if name.event == 'arr' else 'departure from'} {instance.place(name.at)}"

    period = instance.period
    for activity in instance.activities:
        source, target = activity.source, activity.target
        start, end = time(source), time(target)
        if start is None or end is None:
            continue
        if not any(
            (end - start - low) % period <= high - low + period * (high < low) for low, high in activity.windows
        ):
            text = (
                f"{activity.kind}: {words(target)} is {instance.span((end - start) % period)} after {words(source)}; "
                f"allowed is {allowed(instance, *activity.windows)}"
            )
            yield Violation("activity", (source.service, target.service), (source.at, target.at), text)


def _loose_ends(instance: Instance, timetable: Timetable) -> _LooseEnds:
    """By point and stock, the arrivals that end a running piece and the departures that start one."""
    ends: _LooseEnds = defaultdict(lambda: ([], []))
    for service in instance.services:
        if service.stock is None:
            continue
        for i, (stop, (arr, dep)) in enumerate(zip(service.route, timetable.times[service.id], strict=True)):
            if arr is not None and dep is None and not stop.open:
                ends[stop.at, service.stock][0].append(_LooseEnd(service.id, i, arr))
            if dep is not None and arr is None and not stop.open:
                ends[stop.at, service.stock][1].append(_LooseEnd(service.id, i, dep))
    return ends


def _turnarounds(instance: Instance, timetable: Timetable) -> Iterator[Violation]:
    ends = _loose_ends(instance, timetable)
    arriving, leaving = (
        {(end.service, end.position): (key, end.time) for key, sides in ends.items() for end in sides[side]}
        for side in (0, 1)
    )
    for turn in timetable.turnarounds:
        who, where = (turn.source, turn.target), (turn.at,)
        what = f"{turn.source} turns into {turn.target} at {instance.place(turn.at)}"
        source = arriving.get((turn.source, turn.source_index))
        target = leaving.get((turn.target, turn.target_index))
        if source is None or target is None or source[0] != target[0] or source[0][0] != turn.at:
            yield Violation("turnaround", who, where, f"{what}, but they do not end and start there with one stock")
            continue
        low, high = instance.turn_window(turn.at)
        if (target[1] - source[1] - low) % instance.period > high - low:
            wait = instance.span((target[1] - source[1]) % instance.period)
            yield Violation("turnaround", who, where, f"{what} in {wait}; allowed is {allowed(instance, (low, high))}")
    sources = Counter((turn.source, turn.source_index) for turn in timetable.turnarounds)
    targets = Counter((turn.target, turn.target_index) for turn in timetable.turnarounds)
    for table, uses, verb, partner in (
        (arriving, sources, "ends", "departure"),
        (leaving, targets, "starts", "arrival"),
    ):
        for (service, position), ((point, stock), time) in table.items():
            if (count := uses[service, position]) != 1:
                text = (
                    f"{service} {verb} at {instance.place(point)} at {instance.clock(time)} with "
                    f"{'more than one' if count else 'no'} {partner} of stock {stock} to turn with"
                )
                yield Violation("turnaround", (service,), (point,), text)
