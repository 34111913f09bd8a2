"""Diversions in words."""

from collections.abc import Sequence

from ttapc.model.instance import Instance
from ttapc.model.names import listed
from ttapc.model.timetable import Diversion, Solution, Timetable, as_run

CAVEAT = "The status and the bound hold for the paths chosen; other paths may cost less."

_MOST_NAMED = 4


def describe_diversions(instance: Instance, solution: Solution) -> list[str]:
    """One sentence for each."""
    instance = as_run(instance, solution)
    return [_sentence(instance, solution.timetable, diversion) for diversion in solution.diversions]


def _sentence(instance: Instance, timetable: Timetable, diversion: Diversion) -> str:
    route, times = instance.by_id[diversion.replacement].route, timetable.times[diversion.replacement]
    landmarks = listed(map(instance.place, _landmarks(instance, diversion.via))) if diversion.via else ""
    way = f"via {landmarks}" if diversion.via else "on a new path along its own line"
    if (extra := diversion.extra(timetable)) is None:
        return f"{diversion.service} could run {way} as {diversion.replacement}, but cancelling costs no more."
    start, planned = instance.clock(times[0][1] or 0), instance.clock(diversion.departure)
    timing = "as planned" if start == planned else f"instead of {planned}"
    facts = [f"leaves {instance.place(route[0].at)} at {start} {timing}"]
    if diversion.reverses_at:
        facts.append(f"reverses at {listed(map(instance.place, diversion.reverses_at))}")
    waits = {
        stop.at: dep - arr
        for stop, (arr, dep) in zip(route, times, strict=True)
        if arr is not None and dep is not None and dep > arr and stop.at not in diversion.reverses_at
    }
    if waits:
        where = listed(map(instance.place, waits)) if len(waits) < _MOST_NAMED else f"{len(waits)} points"
        facts.append(f"waits {instance.span(sum(waits.values()))} at {where}")
    change = f"{instance.span(abs(extra))} {'more' if extra > 0 else 'less'} than" if extra else "as"
    facts.append(f"takes {instance.span(diversion.duration + extra)}, {change} planned")
    return f"{diversion.service} runs {way} as {diversion.replacement}: it {listed(facts)}."


def _landmarks(instance: Instance, via: Sequence[str]) -> Sequence[str]:
    """A few points, junctions for choice, spread along the way."""
    points = [point for point in via if len(instance.neighbours[point]) > 2 and instance.points[point].turning] or via
    count = min(len(points), _MOST_NAMED)
    return [points[(2 * i + 1) * len(points) // (2 * count)] for i in range(count)]
