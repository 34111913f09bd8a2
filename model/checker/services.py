"""Each service on its own: its parts, its pieces, and the times along its route."""

from collections.abc import Iterator
from itertools import pairwise

from ttapc.model.checker.violation import Violation, allowed
from ttapc.model.instance import Instance, Service, section_key
from ttapc.model.names import listed
from ttapc.model.timetable import Times, Timetable, extra_trains
from ttapc.model.works import Layout, closed_paths, describe_time

MOST_PIECES = 3


def check_shape(instance: Instance, service: Service, times: Times | None) -> Iterator[Violation]:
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
            way = instance.place(*(stop.at for stop in service.route[first : last + 1]))
            text = f"{service.id} runs only some of {way}, where it cannot turn"
            yield Violation("parts", (service.id,), ends, text)


def check_cancellations(instance: Instance, left: Layout, service: Service, times: Times) -> Iterator[Violation]:
    who, route = (service.id,), service.route
    pieces, ran = 0, False
    for first, last in pairwise(instance.cuts(service)):
        runs, way = times[first][1] is not None, [stop.at for stop in route[first : last + 1]]
        pieces, ran = pieces + (runs and not ran), runs
        if runs:
            if closed := closed_paths(left, way):
                where = listed(instance.place(*path) for path in closed)
                yield Violation("closed", who, (closed[0][0], closed[-1][-1]), f"{service.id} runs over closed {where}")
        elif service.costs.cancel is None:
            ends = route[first].at, route[last].at
            text = f"{service.id} may not be cancelled, but does not run {instance.place(*way)}"
            yield Violation("cancel", who, ends, text)
    if pieces > MOST_PIECES:
        yield Violation("pieces", who, (), f"{service.id} runs in {pieces} pieces; the limit is {MOST_PIECES}")


def check_replacements(instance: Instance, timetable: Timetable) -> Iterator[Violation]:
    for service in extra_trains(instance, timetable):
        for name in service.replaces:
            if any(dep is not None for _, dep in timetable.times.get(name, ())):
                yield Violation("replaces", (service.id, name), (), f"{service.id} replaces {name}, but both run")


def check_durations(instance: Instance, works: Layout, service: Service, times: Times) -> Iterator[Violation]:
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
            banned = instance.rules.no_early and service.kind == "passenger" and stop.public
            if banned and dep is not None and dep < (stop.dep or 0):
                text = f"{service.id} leaves {instance.place(stop.at)} {span((stop.dep or 0) - dep)} early"
                yield Violation("early", who, (stop.at,), f"{text}, which no passenger train may")
        if arr is None:
            continue
        left = times[i - 1][1]
        assert left is not None
        low, high = works.run_window(instance, route[i - 1], stop)
        if not low <= arr - left <= high:
            ends = route[i - 1].at, stop.at
            text = f"{service.id} takes {span(arr - left)} for {instance.place(*ends)}"
            slowed = "" if (low, high) == instance.run_window(route[i - 1], stop) else " under the works"
            yield Violation("run", who, ends, f"{text}; allowed{slowed} is {allowed(instance, (low, high))}")
        elif instance.rules.braking:
            cuts = [route[j].at for j in (i - 1, i) if route[j].passing and None in times[j]]
            during = (own for (start, end), own, _ in works.phases if arr > start and left < end)
            slow = (own.run_window(instance, route[i - 1], stop)[0] for own in during)
            if cuts and arr - left < (least := max(slow, default=low) + len(cuts) * instance.rules.braking):
                text = (
                    f"{service.id} takes {span(arr - left)} for {instance.place(route[i - 1].at, stop.at)}; since it "
                    f"stands at {listed(map(instance.place, cuts))} instead of passing, it needs {span(least)}"
                )
                yield Violation("braking", who, tuple(cuts), text)
        if dep is not None:
            windows = works.dwell_windows(instance, stop)
            if not (windows[0][0] <= dep - arr <= windows[0][1] or windows[-1][0] <= dep - arr <= windows[-1][1]):
                text = f"{service.id} stands {span(dep - arr)} at {instance.place(stop.at)}"
                kind = "pass" if stop.passing else "dwell"
                yield Violation(kind, who, (stop.at,), f"{text}; allowed is {allowed(instance, *windows)}")


def check_timed_works(instance: Instance, works: Layout, service: Service, times: Times) -> Iterator[Violation]:
    """A run is during a work unless it arrives by its start, or leaves at its end or later."""
    for (start, end), left, sections in works.phases:
        closed, when = list[int](), describe_time(instance, (start, end))
        for i, (before, stop) in enumerate(pairwise(service.route) if sections else ()):
            leaves, arrives, key = times[i][1], times[i + 1][0], section_key(before.at, stop.at)
            if key not in sections or leaves is None or arrives is None or arrives <= start or leaves >= end:
                continue
            if left.tracks[key] == 0 < works.tracks[key]:
                closed.append(i)
            usual, least = (own.run_window(instance, before, stop)[0] for own in (works, left))
            if usual <= arrives - leaves < least:
                text = f"{service.id} takes {instance.span(arrives - leaves)} for {instance.place(before.at, stop.at)}"
                text += f" at {instance.clock(leaves)}; under the works{when} it needs {instance.span(least)}"
                yield Violation("run", (service.id,), (before.at, stop.at), text)
        if closed:
            path = [stop.at for stop in service.route[closed[0] : closed[-1] + 2]]
            there = f"{instance.clock(times[closed[0]][1] or 0)}–{instance.clock(times[closed[-1] + 1][0] or 0)}"
            text = f"{service.id} ({there}) runs over {instance.place(*path)}, which is closed{when}"
            yield Violation("closed", (service.id,), (path[0], path[-1]), text)
