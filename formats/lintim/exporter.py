"""An adjusted timetable as LinTim files."""

from collections.abc import Iterable
from itertools import pairwise

from ttapc.formats.files.text import Source
from ttapc.formats.lintim.importer import read_trains
from ttapc.formats.lintim.pesp import timetable_text
from ttapc.model.errors import Fault, InputError, quiet
from ttapc.model.instance import EventName, Instance, to_ticks
from ttapc.model.timetable import Timetable
from ttapc.model.works import layout

TIMETABLE = "Timetable-periodic.tim"
_EVENTS = "event-id; type; stop-id; line-id; passengers; line-direction; line-freq-repetition"
_ACTIVITIES = "activity-id; type; from-event; to-event; lower-bound; upper-bound; passengers"


def lintim_files(instance: Instance, timetable: Timetable) -> dict[str, str]:
    """A whole network of the events that run, numbered anew, by file name."""
    if instance.day:
        cause = "LinTim's files hold a periodic timetable, and this is a day"
        raise InputError(Fault(cause, hint="export gtfs or csv"))
    # LinTim counts in whole units, of which a whole number make a minute.
    unit = next((n for n in range(1, 6001) if to_ticks(instance.resolution * n, 1)), None)
    if unit is None:
        raise InputError(f"a resolution of {instance.resolution:g} min has no LinTim time unit")
    scale, period, left = round(instance.resolution * unit), instance.period, layout(instance)
    stops = {point: number for number, point in enumerate(instance.points, 1)}
    lines = {name: number for number, name in enumerate(dict.fromkeys(s.series or s.id for s in instance.services), 1)}
    events: list[tuple[object, ...]] = []
    activities: list[tuple[object, ...]] = []
    times: dict[int, int] = {}
    numbers: dict[tuple[str, int, int], int] = {}
    first: dict[EventName, int | None] = {}
    seen: dict[tuple[int, str], int] = {}

    def link(kind: str, source: int | None, target: int | None, *windows: tuple[int, int]) -> None:
        """Of several windows, LinTim can hold one: that which the timetable uses."""
        if source and target:
            gap = (times[target] - times[source]) // scale
            spans = [(low, high + period if high < low else high) for low, high in windows]
            low, high = next((low, high) for low, high in spans if instance.time.wait(0, gap, low) <= high)
            activities.append((len(activities) + 1, f'"{kind}"', source, target, low * scale, high * scale, 0))

    for service in instance.services:
        route, line = service.route, lines[service.series or service.id]
        way = ">" if stops[route[0].at] <= stops[route[-1].at] else "<"
        repetition = seen[line, way] = seen.get((line, way), 0) + 1
        for i, stop in enumerate(route):
            for side, time in enumerate(timetable.times[service.id][i]):
                if time is not None:
                    numbers[service.id, i, side] = number = len(events) + 1
                    kind = ('"arrival"', '"departure"')[side]
                    events.append((number, kind, stops[stop.at], line, 0, way, repetition))
                    times[number] = instance.time.moment(time) * scale
                if (stop.arr, stop.dep)[side] is not None:
                    event = EventName(service.id, stop.at, ("arr", "dep")[side])
                    first.setdefault(event, numbers.get((service.id, i, side)))
        for i, (before, stop) in enumerate(pairwise(route), 1):
            arrival = numbers.get((service.id, i, 0))
            link("drive", numbers.get((service.id, i - 1, 1)), arrival, left.run_window(instance, before, stop))
            if i < len(route) - 1:
                link("wait", arrival, numbers.get((service.id, i, 1)), *left.dwell_windows(instance, stop))
    for turn in timetable.turnarounds:
        ends = numbers[turn.source, turn.source_index, 0], numbers[turn.target, turn.target_index, 1]
        link("turnaround", *ends, instance.turn_window(turn.at))
    for activity in instance.activities:
        kind = activity.kind if activity.kind in ("sync", "change", "turnaround") else "headway"
        link(kind, first[activity.source], first[activity.target], *activity.windows)
    named = ((number, _quoted(point), _quoted(instance.place(point)), 0, 0) for point, number in stops.items())
    return {
        TIMETABLE: timetable_text(times),
        "Events-periodic.giv": _text(_EVENTS, events),
        "Activities-periodic.giv": _text(_ACTIVITIES, activities),
        "Stop.giv": _text("stop-id; short-name; long-name; x-coordinate; y-coordinate", named),
        "Config.cnf": f"setting-name; setting-value\nperiod_length; {period * scale}\ntime_units_per_minute; {unit}\n",
    }


def timetable_like(instance: Instance, timetable: Timetable, source: Source) -> dict[str, str]:
    """Only a timetable, under the event ids of the imported folder. Cancelled events have no line."""
    chains, times = read_trains(source, instance.period, quiet).chains, dict[int, int]()
    for service in (service for service in instance.services if service.id not in instance.added):
        own = [time for pair in timetable.times[service.id] for time in pair][1:-1]
        if len(chains.get(service.id, ())) != len(own):
            hint = "give the folder that was imported"
            raise InputError(Fault(f"it has no train like {service.id}", str(source), hint=hint))
        events = zip(chains[service.id], own, strict=True)
        times |= {event: instance.time.moment(time) for event, time in events if time is not None}
    return {TIMETABLE: timetable_text(times)}


def _quoted(name: str) -> str:
    """LinTim's readers know no escapes."""
    return '"' + name.translate(str.maketrans({'"': "'", ";": ",", "#": ""})) + '"'


def _text(header: str, rows: Iterable[tuple[object, ...]]) -> str:
    return f"# {header}\n" + "".join("; ".join(map(str, row)) + "\n" for row in rows)
