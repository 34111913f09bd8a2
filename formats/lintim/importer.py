"""Importing a LinTim or TimPassLib network that has a timetable."""

from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from ttapc.formats.files.fields import clean_text
from ttapc.formats.files.text import Source
from ttapc.formats.inference import Assumptions, Draft, Notify, complete, some, unique
from ttapc.formats.inference.stock import with_stocks
from ttapc.formats.lintim import files
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Activity, EventName, Instance, JourneyTerms, Point, Service, Stop
from ttapc.model.pesp import Pesp, PespActivity

# Without a config file, these periods are one or two hours in tenths of a minute, or in seconds.
_USUAL_UNITS = {600: 10, 1200: 10, 3600: 60, 7200: 60}


class Trains(NamedTuple):
    """Each service's event ids, in running order, and the drive or wait that leads to each event."""

    pesp: Pesp
    events: Mapping[int, files.Event]
    chains: Mapping[str, list[int]]
    leading: Mapping[int, PespActivity]


def read_trains(source: Source, period: int | None, notify: Notify) -> Trains:
    pesp, events = files.read_network(source, period, notify)
    file = str(files.need(source, "activities"))
    leading: dict[int, PespActivity] = {}
    onward: dict[int, int] = {}
    for activity in (a for a in pesp.activities if a.kind in ("drive", "wait")):
        first, second = events[activity.source], events[activity.target]
        kinds = ("departure", "arrival") if activity.kind == "drive" else ("arrival", "departure")
        if (first.kind, second.kind) != kinds or (first.stop == second.stop) != (activity.kind == "wait"):
            where = "another stop" if activity.kind == "drive" else "the same stop"
            cause = f"{activity.kind} {activity.id} must lead from a {kinds[0]} to a {kinds[1]} at {where}"
            raise InputError(Fault(cause, file))
        if activity.source in onward or activity.target in leading:
            cause = f"{activity.kind} {activity.id} makes a train split or join, which is not modelled"
            raise InputError(Fault(cause, file))
        onward[activity.source], leading[activity.target] = activity.target, activity
    chains, names, seen = {}, set[str](), set[int]()
    departures = [number for number, event in events.items() if event.kind == "departure" and number in onward]
    # A circular line has no first event, so it is cut at its lowest departure.
    for start in sorted(departures, key=lambda e: e in leading and leading[e].source in leading):
        chain, event = [], start
        while event not in seen and event in onward:
            chain += [event, onward[event]]
            seen.add(event)
            event = onward.get(chain[-1], start)
        if chain:
            first = events[start]
            way = {">": "a", "<": "b"}.get(first.direction, first.direction)
            chains[unique(f"L{first.line}{way}{first.repetition}", names)] = chain
    return Trains(pesp, events, chains, leading)


def import_lintim(
    source: Source,
    timetable: Source | None,
    period: int | None,
    unit: int | None,
    assumptions: Assumptions,
    notify: Notify,
) -> Instance:
    """`period` is in the files' time unit, and `unit` says how many of those make a minute."""
    trains = read_trains(source, period, notify)
    pesp, events = trains.pesp, trains.events
    if timetable is None and files.find(source, "timetable") is None:
        hint = "`ttapc run` on it finds one; give that with --timetable"
        raise InputError(Fault("it has no timetable", str(source), hint=hint))
    times = files.read_times(timetable or files.need(source, "timetable"), pesp.events)
    settings = files.read_settings(source)
    if unit is None and "time_units_per_minute" not in settings and pesp.period in _USUAL_UNITS:
        unit = _USUAL_UNITS[pesp.period]
        took = f"Took a minute to be {unit} time units, for a period of {pesp.period // unit} min."
        notify(f"{took} --units-per-minute overrules this.")
    unit = unit or settings.get("time_units_per_minute", 1)
    draft = Draft.empty(source, clean_text(pesp.name) or "LinTim", pesp.period / unit, 1 / unit)
    names = _stop_names(source, notify)
    changes: dict[str, float] = {}
    for change in sorted((a for a in pesp.activities if a.kind == "change"), key=lambda a: -a.low):
        changes[events[change.source].stop] = round(max(change.low, 0) / unit, 6)
    usual = Counter(changes.values()).most_common(1)[0][0] if changes else draft.journeys.min_change
    if changes or "ean_change_penalty" in settings:
        draft.journeys = JourneyTerms(usual, round(settings.get("ean_change_penalty", 0) / unit, 6), wait_weight=0)
        notify("Journeys count as in LinTim: its change times and penalty, and no wait for the first train.")
    own = {stop: least for stop, least in changes.items() if least != usual}
    draft.points = {e.stop: Point(e.stop, names.get(e.stop), min_change=own.get(e.stop)) for e in events.values()}
    broken = set(pesp.broken(times))
    services = [
        Service(name, tuple(_route(trains, chain, times)), f"L{events[chain[0]].line}")
        for name, chain in trains.chains.items()
    ]
    draft.services = with_stocks(services)
    draft.activities = list(_activities(trains, broken, notify))
    if broken:
        ids = some(str(activity.id) for activity in sorted(broken))
        notify(f"The timetable breaks activities {ids}: drives and waits are widened, the rest left out.")
    return complete(draft, assumptions, notify, min_tracks=2)


def _route(trains: Trains, chain: list[int], times: Mapping[int, int]) -> Iterator[Stop]:
    clock = trains.pesp.time.moment(times[chain[0]])

    def advance(event: int) -> tuple[int, int]:
        nonlocal clock
        activity = trains.leading[event]
        duration = max(activity.low + trains.pesp.slack(activity, times), 0)
        if duration > activity.high:  # the timetable breaks the bounds; it may have been too quick
            duration = min(duration, trains.pesp.time.moment(duration), key=lambda d: abs(d - activity.low))
        clock += duration
        return max(min(activity.low, duration), 0), max(activity.high, duration)

    yield Stop(trains.events[chain[0]].stop, None, clock)
    for i in range(1, len(chain), 2):
        low, high = advance(chain[i])
        stop = Stop(trains.events[chain[i]].stop, clock, None, min_run=low, max_run=high)
        if i + 1 < len(chain):
            low, high = advance(chain[i + 1])
            stop = stop._replace(dep=clock)
            stop = stop._replace(min_dwell=low, max_dwell=high) if high else stop._replace(passing=True)
        yield stop


def _activities(trains: Trains, broken: set[PespActivity], notify: Notify) -> Iterator[Activity]:
    """Those that bind, other than the drives and waits of the routes."""
    names: dict[EventName, int] = {}
    for service, chain in trains.chains.items():
        for position, event in enumerate(chain):
            names.setdefault(EventName(service, trains.events[event].stop, "arr" if position % 2 else "dep"), event)
    named = {event: name for name, event in names.items()}
    in_routes = {trains.leading[event] for chain in trains.chains.values() for event in chain[1:]}
    kept, free, unnamed = Counter[str](), 0, []
    for activity in (a for a in trains.pesp.activities if a not in in_routes and a not in broken):
        if activity.high - activity.low >= trains.pesp.period - 1:
            free += 1
        elif activity.source in named and activity.target in named:
            kept[activity.kind] += 1
            window = activity.low, activity.high
            yield Activity(activity.kind, named[activity.source], named[activity.target], (window,))
        else:
            unnamed.append(str(activity.id))
    counts = ", ".join(f"{count:,} {kind}" for kind, count in kept.items())
    notify(f"Kept activities: {counts or 'none'}. {free:,} more allow any time.")
    if unnamed:
        why = "they name an event of no train, or a train's second visit to a stop"
        notify(f"Left out activities {some(unnamed)}: {why}.")


def _stop_names(source: Source, notify: Notify) -> dict[str, str]:
    path: Path | None = files.find(source, "stops")
    rows = [row.cells for row in files.lines(path, notify)] if path else []
    return {cells[0]: name for cells in rows if len(cells) > 2 and (name := clean_text(cells[2]))}
