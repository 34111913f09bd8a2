"""A list of works whose times are still open: a dated list in which a row may give its hours and a range instead."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from math import ceil
from typing import NamedTuple

from ttapc.formats.dated_works import COLUMNS, NEEDED, is_day_first, moment_of, note_short_years, spans_of, work_of
from ttapc.formats.files.fields import Reader
from ttapc.formats.files.tables.cells import decimal, in_own_unit
from ttapc.formats.files.tables.delimited import Row
from ttapc.formats.files.tables.header import columns_of
from ttapc.formats.files.tables.sites import read_sites
from ttapc.formats.files.tables.weekdays import EVERY_DAY, weekdays
from ttapc.formats.files.text import Source
from ttapc.model.dates import DatedWork, WishedWork
from ttapc.model.errors import Fault, InputError, Notify, quiet
from ttapc.model.instance import Instance, StationWork, Work
from ttapc.model.names import listed

_RANGE, _OF_SHIFTS = ("earliest", "latest"), ("setup", "min_shift", "max_shift")
_COLUMNS = {**COLUMNS, **columns_of(*_RANGE, "duration", *_OF_SHIFTS)}
_NEEDED = [f"{bound}|{fixed}" for bound, fixed in zip(_RANGE, NEEDED, strict=True)]
_MOST_MINUTES = 366 * 24 * 60


class WishList(NamedTuple):
    wishes: list[WishedWork]
    fixed: list[DatedWork]


def read_wishes(path: Source, instance: Instance, encoding: str | None, notify: Notify) -> WishList:
    reader, found = Reader(str(path), instance.resolution), WishList([], [])
    rows = read_sites(path, _COLUMNS, _NEEDED, instance, encoding, notify)
    day_first = is_day_first(rows)
    for row in rows:
        works = work_of(reader, instance, row)
        with reader.at(row.line):
            if not _is_fixed(row):
                found.wishes.extend(_wish(work, row, day_first) for work in works)
                continue
            spans = spans_of(row, day_first, notify)
            found.fixed.extend(DatedWork(work, *span) for span in spans for work in works)
            if idle := [_label(key) for key in (*_RANGE, "duration", *_OF_SHIFTS) if key in row.cells]:
                notify(f"Ignored {listed(idle)} on line {row.line}, which has its start and its end.")
    if all(map(_is_fixed, rows)):
        hint = "give a row hours, earliest and latest in place of start and end; `ttapc calendar` plans a dated list"
        reader.fault(1, "it leaves nothing to choose" if rows else "it lists no works", hint)
    reader.finish()
    note_short_years(rows, notify)
    return found


def read_ranges(path: Source, stations: Instance, encoding: str | None) -> Iterator[tuple[datetime, datetime]]:
    """When there may be works, before the network is known. A row's faults are left to `read_wishes`."""
    rows = read_sites(path, _COLUMNS, _NEEDED, stations, encoding, quiet)
    day_first = is_day_first(rows)
    for row in rows:
        with suppress(InputError):
            yield from spans_of(row, day_first, quiet) if _is_fixed(row) else [_range(row, day_first)]


def _is_fixed(row: Row) -> bool:
    return any(key.startswith(("start", "end")) for key in row.cells)


def _wish(work: Work | StationWork, row: Row, day_first: bool | None) -> WishedWork:
    earliest, latest = _range(row, day_first)
    minutes = _minutes(row, "duration" if "duration" in row.cells else "hours")
    setup, shortest, longest = (_minutes(row, key) for key in _OF_SHIFTS)
    if not minutes:
        raise InputError(Fault("the row does not say how long the works take", hint="give their hours, such as 5"))
    whole = minutes + setup
    if not shortest and 0 < longest < whole:
        cause = f"one shift of {whole / 60:g} hours is longer than the max shift"
        raise InputError(Fault(cause, hint="give a min shift too, so that the hours can be split"))
    if 0 < longest < shortest:
        raise InputError(Fault("the min shift is longer than the max shift", hint="give both in hours"))
    if 0 < longest <= setup:
        raise InputError(Fault("the setup takes all of the max shift", hint="give it in minutes, and shifts in hours"))
    shortest = shortest or whole
    days = weekdays(row.cells["days"], row.labels) if "days" in row.cells else EVERY_DAY
    longest = max(shortest, min(longest or whole, whole))
    return WishedWork(work, minutes, earliest, latest, setup, shortest, longest, days, row.line)


def _range(row: Row, day_first: bool | None) -> tuple[datetime, datetime]:
    """A `latest` without a time is the end of that day."""
    (first, starts), (last, ends) = (moment_of(row, [key], day_first) for key in _RANGE)
    if not first or not last:
        cause = f"{'latest' if first else 'earliest'} has no date"
        raise InputError(Fault(cause, hint="give earliest and latest as 2026-02-09, or else a start and an end"))
    earliest, latest = first + (starts or timedelta()), last + (timedelta(1) if ends is None else ends)
    if latest <= earliest:
        raise InputError(
            Fault(f"latest is {latest:%Y-%m-%d %H:%M}, which is not after earliest", hint="check the dates")
        )
    return earliest, latest


def _minutes(row: Row, key: str) -> int:
    """0 for an empty cell. The column `hours` has no unit of its own, since a fixed row has times of day in it."""
    text = row.cells.get(key, "0")
    number = in_own_unit("duration", text, "") if key == "hours" else text
    clock = re.fullmatch(r"(\d{1,4}):([0-5]\d)(:00)?", number)
    minutes = 60 * int(clock[1]) + int(clock[2]) if clock else decimal(number)
    if minutes is None or not 0 <= minutes <= _MOST_MINUTES:
        hint = "give the minutes, such as 30" if key == "setup" else "give a number of hours, such as 4.5"
        raise InputError(Fault(f"{_label(key)} has no length of time in this row", hint=hint))
    return ceil(round(minutes, 3))


def _label(key: str) -> str:
    return f"'{key.replace('_', ' ')}'"
