"""Numbers, clock times and dates, as people type them into cells."""

import re
from typing import NamedTuple

from ttapc.formats.files.tables.words import MONTHS, UNITS, WEEKDAY, plain
from ttapc.model import limits

_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?")
_CLOCK = r"(\d\d?)(?:{}(\d\d)(?:[:.](\d\d))?(?:[.,]0+)?|(?= ?[hu]| ?[ap]\.?m)) ?(?:([ap])\.?m\.?|h|u|uur|uhr|hrs)?"
_MARKED, _ANY = (re.compile(_CLOCK.format(mark), re.I | re.A) for mark in ("(?::| ?[hu] ?)", "(?:[:.,]| ?[hu] ?)?"))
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


def decimal(text: str) -> float | None:
    """A number with a decimal point or comma."""
    text = text.replace("\u2212", "-")
    if _NUMBER.fullmatch(text) and abs(number := float(text.replace(",", "."))) <= limits.LARGEST_NUMBER:
        return number
    return None


def in_own_unit(key: str, text: str, unit: str) -> str:
    """A quantity in the unit that follows it, or else in that of its heading. Any other text stays as it is."""
    units = UNITS.get(key, {})
    span = re.fullmatch(r"(?:(\d\d?):)?(\d\d?):([0-5]\d)", text) if "min" in units else None
    if span and (key not in ("arr", "dep", "pass") if span[1] else unit == "mm:ss"):
        return f"{60 * int(span[1] or 0) + int(span[2]) + int(span[3]) / 60:.10g}"
    found = re.fullmatch(r"(.*\d) ?([a-z/]*)\.?", text.lower())
    if found and (found[2] or units.get(unit) != 1) and (factor := units.get(found[2] or unit)):
        # With a small unit, 1.200 and 1,200 are twelve hundred.
        digits = re.sub(r"(?<=\d)[., '](?=\d{3}$)", "", found[1]) if factor < 1 else found[1]
        if (number := decimal(digits)) is not None:
            return f"{number * factor:.10g}"
    return text


def clock_minutes(text: str, bare: bool = False) -> float | None:
    """Minutes after midnight for a time such as 8:05, 25:10:30 or 8:05 PM; with `bare`, also for 8.05 and 0805."""
    found = (_ANY if bare else _MARKED).fullmatch(re.sub(r"^\d{4}-\d\d-\d\d[ T]", "", text.strip()))
    if not found:
        return None
    hours, minutes, seconds = (int(found[group] or 0) for group in (1, 2, 3))
    if hours > 47 or max(minutes, seconds) > 59:
        return None
    return 60 * (hours % 12 + 12 * (found[4].lower() == "p") if found[4] else hours) + minutes + seconds / 60


def written_day(text: str) -> Day | None:
    """The date that the text starts with. The day comes first, unless a year of four digits does."""
    if not (found := _DATE.fullmatch(plain(text))):
        return None
    if found["a"]:
        day, month, year = found["a"], int(found["b"]), found["c"]
        day, year = (year, day) if len(day) > 2 else (day, year)
    else:
        day, name, year = (found[key] or found[f"{key}2"] for key in ("day", "month", "year"))
        months = [i for i, names in enumerate(MONTHS, 1) if f" {name.replace('bre', 'b')}" in f" {names}"]
        if len(months) != 1:
            return None
        month = months[0]
    unsure = found["mark"] == "/" and len(found["a"]) < 3
    return Day(int(year) + 2000 * (len(year) == 2), month, int(day), unsure, found["clock"] or "")
