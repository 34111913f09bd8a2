"""The semicolon files of LinTim, TimPassLib and PESPlib."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ttapc.formats.files.fields import Reader, clean_text
from ttapc.formats.files.text import Source, decimal, read_text
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError, Notify, quiet
from ttapc.model.pesp import Pesp, PespActivity

_NAMES = {
    "events": ("events-periodic.giv", "events.csv"),
    "activities": ("activities-periodic.giv", "activities.csv"),
    "timetable": ("timetable-periodic.tim", "timetable.csv"),
    "config": ("config.cnf", "config.csv"),
    "stops": ("stop.giv", "stops.csv"),
}
_CELL = re.compile(r'\s*("[^"]*"\s*|[^;\t]*)(?:[;\t]|$)')


class Line(NamedTuple):
    number: int
    cells: list[str]


class Event(NamedTuple):
    kind: str
    stop: str
    line: str
    direction: str
    repetition: str


def find(source: Source, what: str) -> Path | None:
    """In the folder, in those of a LinTim data set, or beside a file that is given in its place."""
    folder = Path(source) if Path(source).is_dir() else Path(source).parent
    nearby = [folder, folder / "timetabling", folder / "basis"]
    nearby += [folder.absolute().parent / "basis"] if folder.absolute().name == "timetabling" else []
    files = {file.name.lower(): file for place in nearby[::-1] for file in place.glob("*.*")}
    return next((files[name] for name in _NAMES[what] if name in files), None)


def need(source: Source, what: str) -> Path:
    if not Path(source).exists():
        raise InputError(Fault("cannot read it: no such file or directory", str(source)))
    if (path := find(source, what)) is None:
        first, second = (name.capitalize() for name in _NAMES[what])
        hint = "give a LinTim or TimPassLib folder"
        raise InputError(Fault(f"it has no {first} or {second}", str(source), hint=hint))
    return path


def is_member(path: Path) -> bool:
    return any(path.name.lower() in names for names in _NAMES.values())


def lines(path: Source, notify: Notify | None = None) -> Iterator[Line]:
    """Without comments. A spreadsheet may have put tabs or commas for the semicolons."""
    text = read_text(path, notify=notify)
    text = text if ";" in text or "\t" in text else text.replace(",", ";")
    for number, line in enumerate(text.split("\n"), 1):
        if '"' in line or "\t" in line:
            cells = [cell.strip().strip('"').strip() for cell in _CELL.findall(line)]
        else:
            cells = [cell.strip() for cell in line.split(";")]
        comment = next((i for i, cell in enumerate(cells) if "#" in cell and f'"{cell}"' not in line[1:]), None)
        if comment is not None:
            cells[comment:] = [cells[comment].partition("#")[0].strip()]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Line(number, cells)


def records(
    reader: Reader, rows: Sequence[Line], columns: Mapping[str, type], least: int
) -> Iterator[tuple[int, list[Any]]]:
    """The rows' cells as these types, of which the first few must be there. A first row of words is a header."""
    seen: dict[object, int] = {}
    for row in rows[bool(rows) and all(decimal(cell) is None for cell in rows[0].cells) :]:
        values: list[Any] = []
        for (name, kind), cell in zip(columns.items(), row.cells, strict=False):
            number = None if kind is str else decimal(cell)
            if kind is not str and (number is None or (kind is int and not number.is_integer())):
                hint = "give a whole number" if kind is int else "give a number"
                reader.fault(row.number, f"the {name} is '{cell[:40]}'", hint)
                break
            values.append(clean_text(cell) if kind is str else kind(number))
        else:
            if len(values) < least:
                hint = f"give {'; '.join(list(columns)[:least])}"
                reader.fault(row.number, f"the line has {len(values)} fields", hint)
            elif seen.setdefault(values[0], row.number) != row.number:
                cause = f"{next(iter(columns))} {values[0]} is also on line {seen[values[0]]}"
                reader.fault(row.number, cause, "keep one")
            else:
                yield row.number, values


def activities(
    reader: Reader, rows: Sequence[Line], typed: bool, events: Mapping[int, object] | None
) -> list[PespActivity]:
    """PESPlib's lines are LinTim's without the type."""
    columns: dict[str, type] = {"activity": int, "type": str, "first event": int, "second event": int}
    columns |= {"lower bound": int, "upper bound": int, "weight": float}
    found = []
    for line, values in records(reader, rows, {k: v for k, v in columns.items() if typed or k != "type"}, 5 + typed):
        kind = values.pop(1).lower() if typed else "activity"
        activity = PespActivity(*values)._replace(kind=kind or "activity")
        for event in (activity.source, activity.target):
            if event < 0 or (events is not None and event not in events):
                reader.fault(line, f"there is no event {event}", "check the list of events")
        if activity.low > activity.high:
            reader.fault(line, f"the lower bound {activity.low} is above the upper bound {activity.high}", "swap them")
        found.append(activity)
    if not found and not reader.faults:
        reader.fault(1, "the file lists no activities")
    reader.finish()
    return found


def read_events(source: Source) -> dict[int, Event]:
    reader = Reader(str(path := need(source, "events")))
    columns: dict[str, type] = {"event": int, "type": str, "stop": str, "line": str, "a": str, "b": str, "c": str}
    events = {}
    for _, (number, kind, stop, line, *rest) in records(reader, list(lines(path)), columns, 4):
        # LinTim has a column of passengers before the direction, and TimPassLib has none.
        direction, repetition = rest[-2:] if len(rest) >= 2 else ("", "")
        events[number] = Event(kind.lower(), stop, line, direction, repetition)
    reader.finish()
    return events


def read_times(path: Source, events: Sequence[int]) -> dict[int, int]:
    reader, known = Reader(str(path)), set(events)
    times = {}
    for line, (event, time) in records(reader, list(lines(path)), {"event": int, "time": int}, 2):
        if event not in known:
            reader.fault(line, f"there is no event {event}", "give this network's timetable")
        times[event] = time
    if missing := sorted(known - times.keys()) if not reader.faults else []:
        cause = f"{len(missing):,} events have no time, the first being {missing[0]}"
        reader.fault(None, cause, "give this network's timetable")
    reader.finish()
    return times


def read_settings(source: Source, notify: Notify = quiet) -> dict[str, int]:
    """The period, the time unit and the change penalty, where a config file, or one that it includes, states them."""
    path = find(source, "config")
    return _settings(path, (), {}, notify) if path else {}


def _settings(
    path: Path, including: tuple[Path, ...], known: dict[Path, dict[str, int]], notify: Notify
) -> dict[str, int]:
    """As LinTim reads them: an included file counts where it is named, and the last value wins."""
    if (own := path.resolve()) in known:
        return known[own]
    settings: dict[str, int] = {}
    for line in lines(path, quiet):
        if line.cells[0] in ("include", "include_if_exists") and len(line.cells) > 1:
            other = path.parent / clean_text(line.cells[1]).replace("\\", "/")
            if not os.path.isfile(other):  # noqa: PTH113 (pathlib raises for a name that is too long)
                if line.cells[0] == "include":
                    where = f"{path}:{line.number}"
                    notify(f"{where} includes {line.cells[1]}, which is missing; it may set the time unit.")
            elif other.resolve() in (*including, own) or len(including) >= limits.NESTING:
                raise InputError(Fault(f"including {line.cells[1]} never ends", str(path), line.number, "remove it"))
            else:
                settings |= _settings(other, (*including, own), known, notify)
        elif line.cells[0] in ("period_length", "time_units_per_minute"):
            value = decimal(line.cells[-1])
            if value is None or value < 1 or not value.is_integer():
                cause = f"{line.cells[0]} is '{line.cells[-1]}'"
                raise InputError(Fault(cause, str(path), line.number, "give a whole number above 0"))
            settings[line.cells[0]] = int(value)
        elif line.cells[0] == "ean_change_penalty" and (value := decimal(line.cells[-1])) is not None:
            settings[line.cells[0]] = max(round(value), 0)
    return known.setdefault(own, settings)


def checked_period(period: int, source: Source) -> int:
    if not 0 < period <= limits.PERIOD_TICKS:
        raise InputError(Fault(f"the period is {period:,}; it must be from 1 to {limits.PERIOD_TICKS:,}", str(source)))
    return period


def read_network(source: Source, period: int | None, notify: Notify) -> tuple[Pesp, dict[int, Event]]:
    events, path = read_events(source), need(source, "activities")
    found = activities(Reader(str(path)), list(lines(path)), True, events)
    settings = read_settings(source, notify)
    period = period or settings.get("period_length")
    if period is None:
        # A change of trains may take any time, so its window is one whole period.
        spans = {a.high - a.low + 1 for a in found if a.kind == "change"}
        if len(spans) != 1:
            hint = "give --period, in the files' time unit"
            raise InputError(Fault("no config file states the period", str(source), hint=hint))
        period = spans.pop()
        notify(f"No config file states the period; the change activities imply {period}. --period overrules this.")
    name = (Path(source) if Path(source).is_dir() else Path(source).parent).absolute().name
    return Pesp(name, checked_period(period, source), tuple(events), tuple(found)), events
