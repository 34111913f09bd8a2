"""A dated list of works, as CSV or xlsx: a row for each site."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import datetime, timedelta

from ttapc.formats.files.document import Items, Record
from ttapc.formats.files.fields import Reader
from ttapc.formats.files.tables.cells import Day, clock_minutes, decimal, written_day
from ttapc.formats.files.tables.delimited import Row
from ttapc.formats.files.tables.header import columns_of
from ttapc.formats.files.tables.sites import read_sites
from ttapc.formats.files.tables.units import DATES, ORDERS
from ttapc.formats.files.tables.weekdays import EVERY_DAY, Hours, daily_hours, occurrences, weekday_readings, weekdays
from ttapc.formats.files.tables.words import FLAGS, plain
from ttapc.formats.files.text import Source
from ttapc.formats.native.schema import WORK
from ttapc.formats.native.works import read_work_list
from ttapc.formats.spreadsheet import UTF8_MARK, csv_text
from ttapc.model import limits
from ttapc.model.dates import DatedWork as DatedWork
from ttapc.model.errors import Fault, InputError, Notify, quiet
from ttapc.model.instance import Instance, StationWork, Work
from ttapc.model.names import find_point
from ttapc.model.sheet import Cell

_PARTS = {side: (side, f"{side}_date", f"{side}_time") for side in ("start", "end")}
COLUMNS = columns_of(
    *_PARTS["start"], *_PARTS["end"], "date", "days", "hours", "via", "tracks", "speed", "extra_run", "stop"
)
NEEDED = list(map("|".join, _PARTS.values()))
_HINT = "write it as 2026-02-09 05:00"
_MONTHS = 12
_YEARS = range(1900, 2200)
_LENGTH = re.compile(r"[\d.,:]+ ?[a-z]*")
_ALL_DAY = re.compile(r"all day|continuous|hele dag|doorlopend|ganztagig|durchgehend|toute la journee|continu")
_Span = tuple[datetime, datetime]


def read_dated_works(path: Source, instance: Instance, encoding: str | None, notify: Notify) -> list[DatedWork]:
    reader, found = Reader(str(path), instance.resolution), list[DatedWork]()
    rows = read_sites(path, COLUMNS, NEEDED, instance, encoding, notify)
    day_first = is_day_first(rows)
    for row in rows:
        works = work_of(reader, instance, row)
        with reader.at(row.line):
            spans = spans_of(row, day_first, notify)
            found += (DatedWork(work, *span) for span in spans for work in works)
    if not rows:
        reader.fault(1, "it lists no works", "give a row for each site")
    reader.finish()
    note_short_years(rows, notify)
    return found


def note_short_years(rows: Sequence[Row], notify: Notify) -> None:
    texts = (text for row in rows for key, text in row.cells.items() if not _order(row, key))
    if short := next((text for text in texts if re.match(r"\d\d([-/])\d\d\1\d\d\b", text)), None):
        notify(f"Read dates such as '{short}' with the year last.")


def dated_csv(instance: Instance, works: Iterable[DatedWork]) -> str:
    """A row for each, in order of time."""

    def name(point: str) -> str:
        with suppress(InputError):
            return place if find_point(instance, place := instance.place(point)) == point else point
        return point

    def cells(work: Work | StationWork) -> dict[str, Cell]:
        if isinstance(work, StationWork):
            return {"from": name(work.at), "tracks": work.tracks, "stop": None if work.stop else "no"}
        (a, b), via = map(name, work.between), name(work.via[0]) if work.via else None
        slower = {"speed": work.speed, "extra_run": instance.minutes(work.extra_run) or None}
        return {"from": a, "to": b, "via": via, "tracks": work.tracks} | slower

    ordered = sorted(works, key=lambda dated: dated[1:])
    rows = [cells(work) | {"start": _written(start), "end": _written(end)} for work, start, end in ordered]
    optional = (key for key in ("via", "speed", "extra_run", "stop") if any(row.get(key) for row in rows))
    columns = ["from", "to", "tracks", *optional, "start", "end"]
    text = csv_text([columns, *([row.get(key) for key in columns] for row in rows)])
    return text if text.isascii() else UTF8_MARK + text


def _written(moment: datetime) -> str:
    return moment.isoformat(" ", "seconds" if moment.second else "minutes")


def read_spans(path: Source, stations: Instance, encoding: str | None) -> Iterator[tuple[datetime, datetime]]:
    """When there are works, before the network is known. A row's faults are left to `read_dated_works`."""
    rows = read_sites(path, COLUMNS, NEEDED, stations, encoding, quiet)
    day_first = is_day_first(rows)
    for row in rows:
        with suppress(InputError):
            yield from spans_of(row, day_first, quiet)


def work_of(reader: Reader, instance: Instance, row: Row) -> Sequence[Work | StationWork]:
    """Read as an entry of a works file is."""
    cells, record = row.cells, Record(row.line)

    def items(*words: str) -> Items:
        listed = Items(row.line)
        listed += words
        listed.lines = [row.line] * len(words)
        return listed

    if "from" not in cells:
        reader.fault(row.line, "the row names no station", "give from, and for a line also to")
        return ()
    if cells.keys().isdisjoint(("tracks", "speed", "extra_run", "stop")):
        reader.fault(row.line, "the row does not say what the works do", "give the tracks left (0 closes), or a speed")
        return ()
    if "to" not in cells and (misplaced := sorted(cells.keys() & {"speed", "extra_run", "via"})):
        reader.fault(row.line, f"{misplaced[0]} is for a line, and the row names one station", "give to as well")
        return ()
    record.update({"between": items(cells["from"], cells["to"])} if "to" in cells else {"at": cells["from"]})
    for key in cells.keys() & WORK.keys() - _PARTS.keys():
        text = cells[key] if (number := decimal(cells[key])) is None else f"{number:.10g}"
        record[key] = items(cells[key]) if key == "via" else FLAGS.get(text.lower(), text) if key == "stop" else text
    record.lines.update(dict.fromkeys(record, row.line))
    before = len(reader.faults)
    works = read_work_list(reader, instance, [reader.record(record, WORK)])
    for number, fault in enumerate(reader.faults[before:], before):
        if fault.hint and (ways := re.findall(r"'via: \[(.*?)\]'", fault.hint)):
            hint = f"choose one with {' or '.join(map(instance.place, ways))} in a column 'via'"
            reader.faults[number] = Fault(fault.cause, fault.file, fault.line, hint)
    return works


def _order(row: Row, key: str) -> str:
    """Of day, month and year, if the heading states it."""
    return unit if (unit := row.units.get(key, "")) in ORDERS else ""


def is_day_first(rows: Sequence[Row]) -> bool | None:
    """What the dates with slashes show, where no heading says it."""
    written = (written_day(row.cells.get(key, ""), _order(row, key)) for row in rows for key in DATES)
    days = [day for day in written if day and day.unsure]
    first, second = any(day.day > _MONTHS for day in days), any(day.month > _MONTHS for day in days)
    return first if first != second else None


def spans_of(row: Row, day_first: bool | None, notify: Notify) -> list[_Span]:
    """An end without a time is the end of that day, and one without a day is the next such time."""
    first, starts = moment_of(row, _PARTS["start"], day_first)
    last, ends = moment_of(row, _PARTS["end"], day_first)
    if not (first := first or moment_of(row, ["date"], day_first)[0]):
        raise InputError(Fault("start is empty" if starts is None else "start has a time and no date", hint=_HINT))
    if not last and ends is None:
        raise InputError(Fault("end is empty", hint=_HINT))
    start = first + (starts or timedelta())
    end = (last or first) + (timedelta(1) if ends is None else ends)
    if not last and end < start:
        end += timedelta(1)
    days, hours = _repetition(row, start, end, notify)
    if not days and not hours:
        if end <= start:
            raise InputError(Fault(f"the works end at {end:%Y-%m-%d %H:%M}, before they start", hint="check the dates"))
        return [(start, end)]
    if not hours and (starts is None) != (ends is None):
        hint = "give both, or none for whole days"
        raise InputError(Fault("works that repeat have a time at one end only", hint=hint))
    # A date with its time in one cell is the very end. On its own, it is the last day on which the works start.
    is_last_moment = last and ends is not None and len(row.cells.keys() & _PARTS["end"]) == 1
    hours = hours or (starts or timedelta(), ends or timedelta())
    overnight = bool(hours[0]) and (hours[1] <= hours[0] or hours[1] > timedelta(1))
    each = occurrences(weekdays(days, row.labels, overnight) if days else EVERY_DAY, hours, first, last or first)
    return _within(row, each, start, end if is_last_moment else datetime.max, notify)


def _within(row: Row, each: list[_Span], start: datetime, end: datetime, notify: Notify) -> list[_Span]:
    if not (spans := [(max(a, start), min(b, end)) for a, b in each if max(a, start) < min(b, end)]):
        raise InputError(Fault("none of its days and hours lies between start and end", hint="check the dates"))
    if len(spans) > limits.REPEATS:
        raise InputError(Fault(f"the works repeat more than {limits.REPEATS:,} times", hint="check the dates"))
    first, last = ("from {:%a %Y-%m-%d %H:%M} to {:%a %H:%M}".format(*span) for span in (spans[0], spans[-1]))
    when = f"{len(spans)} times: first {first}, and last {last}" if len(spans) > 1 else f"once, {first}"
    notify(f"The works on line {row.line} take place {when}.")
    return spans


def _repetition(row: Row, start: datetime, end: datetime, notify: Notify) -> tuple[str, Hours | None]:
    """The days as they are written, and the hours. Either column may instead say how long the works last."""
    days, hours, length = row.cells.get("days", ""), row.cells.get("hours", ""), (end - start) / timedelta(1)
    named = weekday_readings(row.cells.get("date", "")).values()
    if not days and named and (length > len(EVERY_DAY) or {start.weekday()} not in named):
        hint = "if the works repeat, head the column 'days'; if not, head it 'remark'"
        raise InputError(Fault(f"'{row.cells['date']}' stands in a column for a date", hint=hint))
    if (count := decimal(days)) is not None and abs(count - length) <= 1:
        notify(f"Took the days on line {row.line} for the length of the works.")
        days = ""
    if not hours and (both := re.fullmatch(r"(\D+?)[ ,:]+(\d.*)", days)):
        days, hours = both.groups()
    elif _LENGTH.fullmatch(hours) and not days:
        notify(f"Took the hours on line {row.line} for the length of the works.")
        hours = ""
    if not hours or _ALL_DAY.fullmatch(plain(hours)):
        return days, None
    if (daily := daily_hours(hours)) is None:
        raise InputError(Fault(f"the hours are '{hours[:30]}'", hint="write them as 22:00-05:00"))
    return days, daily


def moment_of(row: Row, keys: Sequence[str], day_first: bool | None) -> tuple[datetime | None, timedelta | None]:
    """The day and the time of day, which may be in one cell or in two."""
    days, times = set[datetime](), list[timedelta]()
    for column in (column for column in keys if column in row.cells):
        key, text, order = column.replace("_", " "), row.cells[column], _order(row, column)
        day = written_day(text, order)
        clock = day.rest if day else text
        # Alone, 07.03 may be a day without its year.
        bare = bool(day) or key.endswith("time") or (key == keys[0] and any("date" in other for other in row.cells))
        minutes = clock_minutes(clock, bare)
        if clock and minutes is None:
            hint = "format the column as dates" if re.match(r"[45]\d{4}\b", text) else _HINT
            what = "time of day" if day or key.endswith("time") else "date"
            raise InputError(Fault(f"{key} is '{text}', which is not a {what}", hint=hint))
        try:
            if (minutes or 0) > 24 * 60:
                raise ValueError
            days |= {_midnight(day, day_first, f"{key} is '{text}'")} if day else set()
        except ValueError:
            stated = f" in the order that the headings state, {'-'.join(2 * c for c in order)}" if order else ""
            hint = "correct the date or the headings" if order else _HINT
            raise InputError(Fault(f"{key} is '{text}', and there is no such moment{stated}", hint=hint)) from None
        times += [] if minutes is None else [timedelta(seconds=round(60 * minutes))]
    # A date beside its time may be shown with a midnight of its own.
    if len(days) > 1 or len(set(filter(None, times))) > 1:
        raise InputError(Fault(f"the columns for the {keys[0]} disagree", hint="give one date and one time"))
    return next(iter(days), None), max(times, default=None)


def _midnight(day: Day, day_first: bool | None, said: str) -> datetime:
    if day.unsure and day_first is None and day.day != day.month:
        raise InputError(Fault(f"{said}, in which the day or the month may come first", hint=_HINT))
    if day.year not in _YEARS:
        raise ValueError
    return datetime(day.year, *((day.day, day.month) if day.unsure and not day_first else (day.month, day.day)))
