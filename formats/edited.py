"""`timetable.csv` or the workbook, back from a planner who may have edited it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path

from ttapc.formats.files.cells import clock_minutes, decimal
from ttapc.formats.files.delimited import CHANGED_SHEET, TIMETABLE_SHEET, Meaning, Row, read_rows
from ttapc.formats.files.fields import Reader
from ttapc.formats.files.text import Source
from ttapc.formats.files.words import VALUES, plain
from ttapc.formats.spreadsheet import HEADER
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, Service, to_ticks
from ttapc.model.names import find_point, find_service, some_of
from ttapc.model.time import Period
from ttapc.model.timetable import Edited, Timetable, Turnaround, planned_times

_TABLES = ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"
_EVENTS = "arr", "dep"
_CLOCK = re.compile(r"(-?)(\d\d+):(\d\d)(?::(\d\d))?")
_Call = tuple[list[int | None], set[str]]
"""The times of a row, and those of them that the planner has set."""


def is_table(path: Source) -> bool:
    return Path(path).suffix.lower() in _TABLES


def read_edited(path: Source, instance: Instance, notify: Callable[[str], None], strangers: bool = False) -> Edited:
    """The turnarounds are as stated, and may no longer fit. If it may have `strangers`, those trains are left out."""
    meaning, reader = Meaning(_EVENTS, own_sheets=(TIMETABLE_SHEET, CHANGED_SHEET)), Reader(str(path))
    rows = read_rows(
        path,
        {key: [key.replace("_", "")] for key in HEADER},
        ("service", "point|name", *_EVENTS),
        None,
        notify,
        meaning,
    )
    trains, unknown = defaultdict[str, list[Row]](list), dict[str, None]()
    for row in rows:
        if (word := row.cells.get("service", "")) not in unknown:
            try:
                trains[_service(instance, word)].append(row)
            except InputError as error:
                unknown[word] = None
                if not strangers:
                    hint = error.faults[0].hint or "give the instance and works that the timetable was made for"
                    reader.fault(row.line, error.faults[0].cause, hint)
    if not trains and not reader.faults:
        reader.fault(1, "it lists no train of the instance", "give a timetable.csv that was made for it")
    times, touched, onward = {s.id: planned_times(s) for s in instance.services}, set[tuple[str, int, str]](), []
    for name, own in trains.items():
        calls = dict[int, _Call]()
        for position, row in _placed(reader, instance, service := instance.by_id[name], own):
            with reader.at(row.line):
                call = _call(instance, service, position, row)
                first = calls.setdefault(position, call)
                if first[1] and call[1] and first[0] != call[0]:
                    raise InputError(Fault(f"{name} is edited differently on both sheets", hint="make them agree"))
                calls[position] = call if call[1] else first
            onward += [(name, position, row.cells["turns_into"])] if "turns_into" in row.cells else []
        if len(calls) == len(service.route):
            for (before, _), (after, _) in pairwise(calls[i] for i in range(len(calls))):
                if None in (before[1], after[0]):  # a run needs both
                    before[1] = after[0] = None
            times[name] = tuple((calls[i][0][0], calls[i][0][1]) for i in range(len(calls)))
            touched.update((name, i, event) for i, (_, events) in calls.items() for event in events)
    reader.finish()
    if unknown:
        notify(f"Passed over {some_of(list(unknown))} of {Path(path).name}, which the instance lacks.")
    if missing := [name for name in times if name not in trains]:
        notify(
            f"{Path(path).name} lacks {some_of(missing)}: taken to run as planned. Empty its times to cancel a train."
        )
    turns = {
        Turnaround(at, source, i, target, j): None
        for source, i, target in onward
        if target in times
        for j, stop in enumerate(instance.by_id[target].route)
        if stop.at == (at := instance.by_id[source].route[i].at) and times[target][j][0] is None
    }
    return Edited(Timetable(times, tuple(turns)), frozenset(touched))


def _service(instance: Instance, word: str) -> str:
    """A spreadsheet drops the zeros of 0800."""
    same = [name for name in instance.by_id if name.lstrip("0") == word] if word not in instance.by_id else []
    return same[0] if len(same) == 1 else find_service(instance, word)


def _placed(reader: Reader, instance: Instance, service: Service, rows: Sequence[Row]) -> Iterator[tuple[int, Row]]:
    """Each row with its route position, in whatever order they are sorted. A second visit goes by its planned time."""
    free, known = defaultdict[str, list[int]](lambda: list(range(len(service.route)))), len(reader.faults)
    for row in rows:
        with reader.at(row.line):
            word, left = row.cells.get("point") or row.cells.get("name", ""), free[getattr(row.line, "sheet", "")]
            there = [i for i in left if service.route[i].at.lstrip("0") == word.lstrip("0")]
            if not (there := there or [i for i in left if service.route[i].at == find_point(instance, word)]):
                cause = f"{service.id} has no {'further ' * any(s.at == word for s in service.route)}call at '{word}'"
                raise InputError(Fault(cause, hint="a train keeps its route; remove the row"))
            if len(there) > 1 and (text := row.cells.get("planned_arr") or row.cells.get("planned_dep")):
                there.sort(key=lambda i: typed_time(instance, text, service.route[i].time) != service.route[i].time)
            left.remove(there[0])
            yield there[0], row
    if len(reader.faults) == known and (lacking := set.intersection(*map(set, free.values()))):
        cause = f"{service.id} has no row for {some_of([instance.place(service.route[i].at) for i in sorted(lacking)])}"
        reader.fault(rows[0].line, cause, "put it back; to cancel the train there, empty its times")


def _call(instance: Instance, service: Service, position: int, row: Row) -> _Call:
    """ttapc writes each time with its shift, so one that no longer fits its shift was edited."""
    stop, times, touched = service.route[position], list[int | None](), set[str]()
    status = plain(row.cells.get("status", ""))
    for event, planned in zip(_EVENTS, (stop.arr, stop.dep), strict=True):
        text, shift = row.cells.get(event), decimal(row.cells.get(f"{event}_shift", ""))
        if planned is None and text:
            raise InputError(Fault(f"{service.id} has no {event} here in the plan", hint="leave it empty"))
        time = typed_time(instance, text, planned or 0) if text else None
        written = None if shift is None else (planned or 0) + round(shift / instance.resolution)
        if VALUES.get(status) == "cancelled" and written is not None:  # a row that ttapc cancels has no shifts
            time = None
        elif status == "as planned" and time == planned and written is not None:  # so it is the shift that is new
            time, touched = written, touched | ({event} if written != time else set())
        times.append(time)
        touched |= {event} if time != written and "status" in row.cells else set()
    if stop.passing and len(touched) == 1 and None not in times and row.cells.get("call") == "pass":
        waits = touched == {"dep"} and instance.points[stop.at].extra_stop
        if not (waits and (times[1] or 0) - (times[0] or 0) >= instance.rules.stop_penalty):  # a pass has one time
            times = [times["dep" in touched]] * 2
    return times, touched


def typed_time(instance: Instance, text: str, planned: int) -> int:
    """The nearest to the planned time that reads the same: 2 for 62 in an hour, and 00:15 for 24:15."""
    minutes = decimal(text.removeprefix(":"))
    if clock := _CLOCK.fullmatch(text):
        minutes = (60 * int(clock[2]) + int(clock[3]) + int(clock[4] or 0) / 60) * (-1 if clock[1] else 1)
    if (minutes := clock_minutes(text) if minutes is None else minutes) is None:
        raise InputError(Fault(f"'{text[:30]}' is no time", hint=f"write {'HH:MM' if instance.day else 'minutes'}"))
    if (ticks := to_ticks(minutes, instance.resolution)) is None:
        raise InputError(Fault(f"'{text}' is off the grid", hint=f"give a multiple of {instance.resolution:g} min"))
    lap = Period(24 * instance.hour if instance.day else instance.period)
    return min(ticks, planned + lap.offset(planned, ticks), key=lambda time: abs(time - planned))
