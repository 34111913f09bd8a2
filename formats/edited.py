"""`timetable.csv` or the workbook, back from a planner who may have edited it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from ttapc.formats.files.fields import Reader
from ttapc.formats.files.tables.cells import clock_minutes, decimal
from ttapc.formats.files.tables.delimited import CHANGED_SHEET, TIMETABLE_SHEET, Meaning, Row, read_rows
from ttapc.formats.files.tables.words import STATUSES, plain
from ttapc.formats.files.text import Source
from ttapc.formats.files.text import is_table as is_table
from ttapc.formats.native.dump import moment
from ttapc.formats.spreadsheet import EXTRA, HEADER
from ttapc.model.errors import Fault, InputError, Notify
from ttapc.model.instance import Instance, Service, Stop, Times, to_ticks
from ttapc.model.names import diverted_name, find_point, find_service, some_of
from ttapc.model.sets.extra import Speeds
from ttapc.model.time import Period
from ttapc.model.timetable import Edited, Timetable, Turnaround, planned_times, with_extra

_EVENTS, _SHIFTS = ("arr", "dep"), ("arr_shift", "dep_shift")
_CLOCK = re.compile(r"(-?)(\d\d+):(\d\d)(?::(\d\d))?")
_WHOLE_NUMBER = re.compile(r"0*(\d+)(?:[.,]0+)?")


class _Call(NamedTuple):
    """The times of a row, and the events among them that the planner has set."""

    times: list[int | None]
    touched: set[str]


def read_edited(path: Source, instance: Instance, notify: Notify, strangers: bool = False) -> Edited:
    """The turnarounds are as stated, and may no longer fit. If it may have `strangers`, those trains are left out."""
    meaning, reader = Meaning(_EVENTS, _is_call, own_sheets=(TIMETABLE_SHEET, CHANGED_SHEET)), Reader(str(path))
    columns = {key: [key.replace("_", "")] for key in (*HEADER, "stock")}
    rows = read_rows(path, columns, ("service", "point|name", *_EVENTS), None, notify, meaning)
    rows, extra = _take_extra(reader, instance, rows)
    instance = with_extra(instance, Timetable({}, (), tuple(extra)))
    if not (trains := _by_train(reader, instance, rows, notify if strangers else None)) and not reader.faults:
        reader.fault(1, "it lists no train of the instance", "give a timetable.csv that was made for it")
    with_shifts = any(key in row.cells for row in rows for key in _SHIFTS)
    times = {s.id: s.times if s.extra else planned_times(s) for s in instance.services}
    onward = [(s.id, len(s.route) - 1, target) for s, target in extra.items() if target in instance.by_id]
    touched, differing = set[tuple[str, int, str]](), []
    for name, own in trains.items():
        placed = list(_placed(reader, instance, service := instance.by_id[name], own))
        calls, settled = _calls(reader, instance, service, placed, with_shifts)
        if not settled:
            differing.append(name)
        onward += [(name, position, row.cells["turns_into"]) for position, row in placed if "turns_into" in row.cells]
        if len(calls) == len(service.route):
            for (before, _), (after, _) in pairwise(calls[i] for i in range(len(calls))):
                if None in (before[1], after[0]):  # a run needs both
                    before[1] = after[0] = None
            times[name] = tuple((calls[i].times[0], calls[i].times[1]) for i in range(len(calls)))
            touched.update((name, i, event) for i, call in calls.items() for event in call.touched)
    reader.finish()
    for note in _ignored(trains, differing):
        notify(f"{Path(path).name}: {note}")
    if missing := [name for name in times if name not in trains and not instance.by_id[name].extra]:
        lacks = f"{Path(path).name} lacks {some_of(missing)}"
        notify(f"{lacks}: taken to run as planned. Empty its times to cancel a train.")
    return Edited(Timetable(times, tuple(_turnarounds(instance, times, onward)), tuple(extra)), frozenset(touched))


def _is_call(row: Row) -> bool:
    return "point" in row.cells or "name" in row.cells


def _take_extra(reader: Reader, instance: Instance, rows: Sequence[Row]) -> tuple[list[Row], dict[Service, str]]:
    """The rows of the instance's own trains; and the extra trains that still run, each with the one it turns into."""
    planned = {service.id for service in instance.services if not service.extra}
    stated = (row.cells for row in rows if "stock" in row.cells)
    stated = (cells for cells in stated if cells.get("status") == EXTRA or cells.get("kind") == "deadhead")
    names = {*instance.by_id, *(cells.get("service", "") for cells in stated)} - planned - {""}
    sheets, extra = defaultdict[tuple[str, str], list[Row]](list), dict[str, tuple[Service, str] | None]()
    for row in (row for row in rows if row.cells.get("service") in names):
        sheets[row.cells["service"], getattr(row.line, "sheet", "")].append(row)
    for (name, _), own in sheets.items():
        edited = any(_differs(row.cells) for row in own)
        if name not in extra or edited:  # of a workbook's two sheets, the edited one counts
            extra[name] = _extra_train(reader, instance, name, own)
    for row in rows:
        if (target := row.cells.get("turns_into", "")) in names and not extra.get(target):
            del row.cells["turns_into"]
    return [row for row in rows if row.cells.get("service") not in names], dict(filter(None, extra.values()))


def _differs(cells: Mapping[str, str]) -> bool:
    return cells.get("status") != EXTRA or any(cells.get(key) != cells.get(f"planned_{key}") for key in _EVENTS)


def _extra_train(reader: Reader, instance: Instance, name: str, rows: Sequence[Row]) -> tuple[Service, str] | None:
    """It has no plan to keep to, so its rows are its route, in the order of their times."""
    route, cells = [], {key: text for row in rows for key, text in row.cells.items()}
    for row in rows:
        with reader.at(row.line):
            stated = ((row.cells[key], row.cells.get(f"planned_{key}")) for key in _EVENTS if key in row.cells)
            times = [typed_time(instance, text, _ticks(instance, written or text)) for text, written in stated]
            if times and not _is_cancelled(row):
                point = find_point(instance, row.cells.get("point") or row.cells["name"])
                passes = row.cells.get("call") == "pass" and times[0] == times[-1]
                route.append(Stop(point, times[0], times[-1], passes))
    if len(route := sorted(route, key=lambda stop: stop.time)) < 2:
        return None
    if gap := next(((a.at, b.at) for a, b in pairwise(route) if b.at not in instance.neighbours[a.at]), None):
        cause = f"by its times, {name} runs {instance.place(*gap)}, which is no section"
        reader.fault(rows[0].line, cause, "give it a row at every point; to cancel it, empty all its times")
        return None
    route[0], route[-1] = route[0]._replace(arr=None, passing=False), route[-1]._replace(dep=None, passing=False)
    kind = "passenger" if cells.get("kind") == "passenger" else "deadhead"
    stock = cells.get("stock") or getattr(instance.by_id.get(name), "stock", None)
    replaces = tuple(old for old in instance.by_id if name == diverted_name(instance, old))
    service = Service(name, tuple(route), cells.get("series"), kind, stock, replaces=replaces)
    return Speeds(instance).as_extra(service), cells.get("turns_into", "")


def _by_train(
    reader: Reader, instance: Instance, rows: Sequence[Row], pass_over: Notify | None
) -> dict[str, list[Row]]:
    """In the rows, `turns_into` is an id. An unknown train is a fault, unless it may be passed over with a note."""
    numbered, unknown = defaultdict[str, list[str]](list), list[str]()
    for name in instance.by_id:
        numbered[_as_number(name)].append(name)
    ids: dict[str, str | None] = {name: name for name in instance.by_id}

    def identify(word: str, line: int) -> str | None:
        if word not in ids:
            try:
                alike = numbered[_as_number(word)]
                ids[word] = alike[0] if len(alike) == 1 else find_service(instance, word)
            except InputError as error:
                ids[word] = None
                unknown.append(word)
                if not pass_over:
                    hint = error.faults[0].hint or "give the instance and works that the timetable was made for"
                    reader.fault(line, error.faults[0].cause, hint)
        return ids[word]

    trains = defaultdict[str, list[Row]](list)
    for row in rows:
        if "service" not in row.cells:
            reader.fault(row.line, "the row has no service", "fill it in")
        elif train := identify(row.cells["service"], row.line):
            trains[train].append(row)
        if (onward := row.cells.pop("turns_into", None)) and (target := identify(onward, row.line)):
            row.cells["turns_into"] = target
    if unknown and pass_over:
        pass_over(f"Passed over {some_of(unknown)} of {Path(reader.file).name}, which the instance lacks.")
    return trains


def _as_number(word: str) -> str:
    """A spreadsheet saves 0800 as 800, or as 800.0."""
    return number[1] if (number := _WHOLE_NUMBER.fullmatch(word)) else word


def _turnarounds(
    instance: Instance, times: Mapping[str, Times], onward: Iterable[tuple[str, int, str]]
) -> Iterator[Turnaround]:
    """Those whose trains still end and start there."""
    for source, i, target in dict.fromkeys(onward):
        at, (arrives, leaves) = instance.by_id[source].route[i].at, times[source][i]
        if arrives is not None and leaves is None:
            for j, (arr, dep) in enumerate(times[target]):
                if arr is None and dep is not None and instance.by_id[target].route[j].at == at:
                    yield Turnaround(at, source, i, target, j)


def _placed(reader: Reader, instance: Instance, service: Service, rows: Sequence[Row]) -> Iterator[tuple[int, Row]]:
    """Each row with its route position, in whatever order they are sorted. A second visit goes by its planned time."""
    free, known = defaultdict[str, list[int]](lambda: list(range(len(service.route)))), len(reader.faults)
    for row in rows:
        with reader.at(row.line):
            word, left = row.cells.get("point") or row.cells.get("name", ""), free[getattr(row.line, "sheet", "")]
            there = [i for i in left if _as_number(service.route[i].at) == _as_number(word)]
            if not (there := there or [i for i in left if service.route[i].at == find_point(instance, word)]):
                call = "further call" if any(stop.at == word for stop in service.route) else "call"
                cause = f"{service.id} has no {call} at '{word}'"
                raise InputError(Fault(cause, hint="a train keeps its route; remove the row"))
            if len(there) > 1 and (text := row.cells.get("planned_arr") or row.cells.get("planned_dep")):
                there.sort(key=lambda i: typed_time(instance, text, service.route[i].time) != service.route[i].time)
            left.remove(there[0])
            yield there[0], row
    if len(reader.faults) == known and (lacking := set.intersection(*map(set, free.values()))):
        cause = f"{service.id} has no row for {some_of([instance.place(service.route[i].at) for i in sorted(lacking)])}"
        reader.fault(rows[0].line, cause, "put it back; to cancel the train there, empty its times")


def _calls(
    reader: Reader, instance: Instance, service: Service, placed: Sequence[tuple[int, Row]], with_shifts: bool
) -> tuple[dict[int, _Call], bool]:
    """By route position. Of a workbook's two rows the edited one counts; also says whether that settles them all."""
    calls, settled = dict[int, _Call](), True
    for position, row in placed:
        with reader.at(row.line):
            call = _call(instance, service, position, row, with_shifts)
            first = calls.setdefault(position, call)
            if first.times != call.times and first.touched and call.touched:
                raise InputError(Fault(f"{service.id} is edited differently on both sheets", hint="make them agree"))
            if call.touched:
                calls[position] = call
            elif first.times != call.times and not first.touched:
                settled = False
    return calls, settled


def _ignored(trains: Mapping[str, Sequence[Row]], differing: Sequence[str]) -> Iterator[str]:
    """What the planner may have meant, and does not get."""
    timed, unreadable = dict[str, None](), dict[str, None]()
    for name, row in ((name, row) for name, own in trains.items() for row in own):
        shifts = [decimal(row.cells[key]) for key in _SHIFTS if key in row.cells]
        if not _is_cancelled(row) and None in shifts:
            unreadable[name] = None
        elif _is_cancelled(row) and not shifts and not row.cells.keys().isdisjoint(_EVENTS):
            timed[name] = None
    if timed:
        yield f"the status cancels {some_of(list(timed))} in rows with times. To restore a train, clear the status."
    if unreadable:
        yield f"some shifts of {some_of(list(unreadable))} are no numbers, so only the times count."
    if differing:
        yield f"the sheets differ on {some_of(differing)}, and the first one counts."


def _is_cancelled(row: Row) -> bool:
    if (status := row.cells.get("status")) is None:
        return False
    if (meaning := STATUSES.get(re.sub(r"[\W_]", "", plain(status)))) is None:
        hint = "write cancelled, as planned, retimed, starts or ends, or leave it empty"
        raise InputError(Fault(f"unknown status '{status[:30]}'", hint=hint))
    return meaning == "cancelled"


def _call(instance: Instance, service: Service, position: int, row: Row, with_shifts: bool) -> _Call:
    """ttapc writes each time with its shift, so one that no longer fits its shift was edited."""
    stop, times, touched = service.route[position], list[int | None](), set[str]()
    if _is_cancelled(row):  # in a row that ttapc cancels, these cells are empty
        return _Call([None, None], {event for event in _EVENTS if row.cells.keys() & {event, f"{event}_shift"}})
    for event, planned in zip(_EVENTS, (stop.arr, stop.dep), strict=True):
        text, shift = row.cells.get(event), decimal(row.cells.get(f"{event}_shift", ""))
        if planned is None and text:
            raise InputError(Fault(f"{service.id} has no {event} here in the plan", hint="leave it empty"))
        time = typed_time(instance, text, planned or 0) if text else None
        written = None if shift is None or planned is None else planned + round(shift / instance.resolution)
        if time != written and with_shifts:
            touched.add(event)
        if row.cells.get("status") == "as planned" and time == planned and written is not None:
            time = written  # it is the shift that is new
        times.append(time)
    if stop.passing and len(touched) == 1 and None not in times and row.cells.get("call") == "pass":
        waits = touched == {"dep"} and instance.points[stop.at].extra_stop
        if not (waits and (times[1] or 0) - (times[0] or 0) >= instance.rules.stop_penalty):  # a pass has one time
            times = [times["dep" in touched]] * 2
    return _Call(times, touched)


def typed_time(instance: Instance, text: str, planned: int) -> int:
    """The nearest to the planned time that reads the same: 2 for 62 in an hour, and 00:15 for 24:15."""
    if abs((ticks := _ticks(instance, text)) - planned) <= instance.rules.max_deviation:  # it may exceed half a period
        return ticks
    lap = Period(24 * instance.hour if instance.day else instance.period)
    return min(ticks, planned + lap.offset(planned, ticks), key=lambda time: abs(time - planned))


def _ticks(instance: Instance, text: str) -> int:
    on_clock = isinstance(moment(instance, 0), str)  # as ttapc writes them
    minutes = clock_minutes(text, bare=True) if on_clock else decimal(text.removeprefix(":"))
    if clock := _CLOCK.fullmatch(text):
        minutes = (60 * int(clock[2]) + int(clock[3]) + int(clock[4] or 0) / 60) * (-1 if clock[1] else 1)
    if (minutes := clock_minutes(text, bare=text.endswith(" min")) if minutes is None else minutes) is None:
        raise InputError(Fault(f"'{text[:30]}' is no time", hint=f"write {'HH:MM' if instance.day else 'minutes'}"))
    if (ticks := to_ticks(minutes, instance.resolution)) is None:
        raise InputError(Fault(f"'{text}' is off the grid", hint=f"give a multiple of {instance.resolution:g} min"))
    return ticks
