"""Numbers, clock times and dates, as people type them into cells."""

import re
from typing import NamedTuple

from ttapc.formats.files.tables.units import CLOCK, CLOCK_HOURS, MINUTES_SECONDS, MOMENTS
from ttapc.formats.files.tables.words import MONTHS, UNITS, WEEKDAY, plain
from ttapc.formats.files.text import decimal as decimal
from ttapc.model.errors import Fault, InputError

_CLOCK = r"(\d\d?)(?:{}(\d\d)(?:[:.](\d\d))?|{})(?:[.,]0+)? ?(?:([ap])\.?m\.?|h|u|uur|uhr|hrs)?"
_MARKED = re.compile(_CLOCK.format("(?::| ?[hu] ?)", r"(?= ?[hu]| ?[ap]\.?m)"), re.I | re.A)
_ANY = re.compile(_CLOCK.format("(?:[:.,]| ?[hu] ?)?", ""), re.I | re.A)
_DATE = re.compile(
    rf"(?:{WEEKDAY})??(?:(?P<a>\d{{1,4}})(?P<mark>[-./]) ?(?P<b>\d\d?)(?P=mark) ?(?P<c>\d{{1,4}})"
    r"|(?P<day>\d\d?)(?:st|nd|rd|th|er)?[-. /]*(?P<month>[a-z]{3,})[-., /]*(?P<year>\d{4}|\d\d)"
    r"|(?P<month2>[a-z]{3,})\.? (?P<day2>\d\d?)(?:st|nd|rd|th)?,? (?P<year2>\d{4}))"
    r"(?:(?:t|,? (?:at |om |um |a |- )?)(?P<clock>.+))?",
    re.A,
)


class Day(NamedTuple):
    """As written. If it is `unsure`, the day and the month may be the other way round."""

    year: int
    month: int
    day: int
    unsure: bool
    rest: str


def in_own_unit(key: str, text: str, unit: str) -> str:
    """A quantity in the unit that follows it, or in that of its heading. Any other text stays as it is.

    A moment keeps its 'min', so that nothing takes it for a clock time.
    """
    number = _quantity(key, text, unit)
    if number is None and _is_out_of_form(key, text, unit):
        raise _contradiction(text, unit)
    if number is None:
        return text
    return f"{number:.10g} min" if key in MOMENTS else f"{number:.10g}"


def _quantity(key: str, text: str, unit: str) -> float | None:
    units = UNITS.get(key, {})
    if unit == MINUTES_SECONDS and (span := re.fullmatch(r"(?:0?0:(?=.*:))?(\d\d?)(?:[:.,]([0-5]\d))?", text)):
        return int(span[1]) + int(span[2] or 0) / 60
    if "min" in units and key not in MOMENTS and unit != MINUTES_SECONDS and ":" in text:
        return clock_minutes(text) if unit == CLOCK or text.count(":") == 2 else None
    found = re.fullmatch(r":?(.*\d) ?([a-z/]*)\.?", text.lower())
    if not found or not (factor := units.get(found[2] or unit)):
        return None
    if unit and units.get(unit, factor) != factor:
        raise _contradiction(text, unit)
    # With a small unit, 1.200 and 1,200 are twelve hundred.
    number = decimal(re.sub(r"(?<=\d)[., '](?=\d{3}$)", "", found[1]) if factor < 1 else found[1])
    return None if number is None else number * factor


def _is_out_of_form(key: str, text: str, unit: str) -> bool:
    if key in MOMENTS and unit == CLOCK_HOURS:  # 8.5 may be half past eight, or ten to nine
        return bool(re.fullmatch(r"\d+[.,]\d", text))
    if key in MOMENTS and unit in UNITS.get(key, {}):
        return clock_minutes(text) is not None
    return (unit == MINUTES_SECONDS or (unit == CLOCK and key not in MOMENTS)) and bool(text[:1].isdigit())


def _contradiction(text: str, unit: str) -> InputError:
    return InputError(Fault(f"'{text[:30]}' does not fit its heading, which says {unit}", hint="correct one of them"))


def clock_minutes(text: str, bare: bool = False) -> float | None:
    """Minutes after midnight for 8:05, 25:10:30 or 8 PM; with `bare`, also for 8, 8.05, 805 and 485 min."""
    if bare and text.endswith(" min"):
        return decimal(text.removesuffix(" min"))
    found = (_ANY if bare else _MARKED).fullmatch(re.sub(r"^\d{4}-\d\d-\d\d[ T]", "", text.strip()))
    if not found:
        return None
    hours, minutes, seconds = (int(found[group] or 0) for group in (1, 2, 3))
    half = (found[4] or "").lower()
    if hours > (12 if half == "a" else 23 if half else 47) or max(minutes, seconds) > 59:
        return None
    if half:
        hours = hours % 12 + (12 if half == "p" else 0)
    return 60 * hours + minutes + seconds / 60


def time_of_day(text: str) -> float:
    """In minutes, from a flag or a field."""
    if (minutes := clock_minutes(text, bare=True)) is None:
        raise InputError(Fault(f"'{text}' is not a time", hint="write it as 10:30"))
    return minutes


def written_day(text: str, order: str = "") -> Day | None:
    """The date that the text starts with, in the `order` that a heading states. Without one, the day comes first.

    A year of four digits or a month's name leaves no doubt, and that is how a workbook's dates come.
    """
    if order and (packed := re.match(r"(\d{4})(\d\d)(\d\d)\b" if order == "ymd" else r"(\d\d)(\d\d)(\d{4})\b", text)):
        text = "-".join(packed.groups()) + text[packed.end() :]
    if not (found := _DATE.fullmatch(plain(text))):
        return None
    if found["a"]:
        parts = dict(zip("ymd" if len(found["a"]) > 2 else order or "dmy", found.group("a", "b", "c"), strict=True))
        day, month, year = parts["d"], int(parts["m"]), parts["y"]
    else:
        day, name, year = (found[key] or found[f"{key}2"] for key in ("day", "month", "year"))
        day, year = (year, day) if order == "ymd" and len(year) == 2 else (day, year)
        months = [i for i, names in enumerate(MONTHS, 1) if f" {name.replace('bre', 'b')}" in f" {names}"]
        if len(months) != 1:
            return None
        month = months[0]
    unsure = not order and found["mark"] == "/" and len(found["a"]) < 3
    return Day(int(f"20{year}" if len(year) == 2 else year), month, int(day), unsure, found["clock"] or "")
