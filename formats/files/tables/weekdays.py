"""Days of the week and hours of the day, as in 'Mon-Fri' and '22:00-05:00', and the times that they come to."""

import re
from collections.abc import Collection, Iterable
from datetime import datetime, timedelta

from ttapc.formats.files.tables.cells import clock_minutes
from ttapc.formats.files.tables.words import plain
from ttapc.model.errors import Fault, InputError

Days = frozenset[int]
"""Monday is 0."""
Hours = tuple[timedelta, timedelta]
"""After midnight. An end that is not after the start is on the next day."""

EVERY_DAY = frozenset(range(7))
_NAMES = {
    "day": "mondays tuesdays wednesdays thursdays fridays saturdays sundays",
    "dag": "maandagen dinsdagen woensdagen donderdagen vrijdagen zaterdagen zondagen",
    "tag": "montags dienstags mittwochs donnerstags freitags samstags sonntags",
    "jour": "lundis mardis mercredis jeudis vendredis samedis dimanches",
}
"""By the word that shows a heading's language. The first two letters or more will do."""
_TO = r" ?(?:[-–—−]+|\.\.+|\b(?:to|till|until|through|thru|t/m|tm|tot en met|tot|bis|au|a)\b) ?"
# Werktags and jours ouvrables are missing on purpose: to some they include Saturday.
_GROUPS = {
    r"week[- ]?end(s|en)?|weekeinden?|wochenend(s|en?)": range(5, 7),
    r"week ?days?|work(ing)? ?days?|(werk|week)dag(en)?|doordeweeks|wochentag[se]|en semaine|jours ouvres": range(5),
    r"daily|days?|all|dagelijks|dag(en)?|taglich|tgl|tage?|quotidien|jours?": range(7),
}
_FILLERS = r"\b(and|en|und|et|every|each|elke|alle|jede[nrs]?|chaque|tous|les?|du|from|van|von|on|op|am|only|nur)\b"
_NIGHTS = r"\b(night(s|ly)?|('s )?nacht(s|e|en|lich)?|(de )?nuits?)\b"
_EXCEPT = r"\b(?:except|behalve|ausser|sauf)\b"


def weekdays(text: str, headings: Iterable[str] = (), overnight: bool = False) -> Days:
    """Of a day, a range, a list or a word such as 'weekend'. If the hours run `overnight`, the text may say so."""
    readings = weekday_readings(re.sub(_NIGHTS, "", plain(text)).strip() or "daily" if overnight else text)
    headed = [days for word, days in readings.items() if word in plain(" ".join(headings))]
    found = set(headed or readings.values())
    if not found:
        hint = "write them as Sat-Sun, as Mon Wed Fri, or as daily; for nights, give the hours too"
        raise InputError(Fault(f"'{text[:30]}' are no days of the week", hint=hint))
    if len(found) > 1 or plain(text) == "we":
        cause = f"the days '{text[:30]}' differ from one language to another"
        raise InputError(Fault(cause, hint="write them in full"))
    (days,) = found
    if overnight and re.fullmatch(r"\w+\.? ?/ ?\w+\.?", text) and any((day + 1) % 7 in days for day in days):
        hint = "name the day on which each night starts, with commas between them"
        raise InputError(Fault(f"'{text}' may be one night or two", hint=hint))
    return days


def weekday_readings(text: str) -> dict[str, Days]:
    """In each language that can read it."""
    wanted, *excepted = re.split(_EXCEPT, plain(text[:200]), maxsplit=1)
    readings = {}
    for language, names in _NAMES.items():
        days = _listed(wanted, names.split()) if wanted or not excepted else EVERY_DAY
        without = [_listed(own, names.split()) for own in excepted]
        if days and all(without):
            readings[language] = days.difference(*without)
    return readings


def _listed(text: str, names: list[str]) -> Days:
    """Empty if a word is not understood."""
    days = set[int]()
    for words, group in _GROUPS.items():
        text, count = re.subn(rf"\b({words})\b", " ", text)
        if count and not (len(group) == len(EVERY_DAY) and days):  # as in 'all weekends'
            days.update(group)
    text = re.sub(_TO, "-", " ".join(re.sub(r"(?<!\.)\.(?!\.)", " ", text).split()))
    items = re.findall(r"[^\s,;/+&]+", re.sub(_FILLERS, " ", text))
    if items and days == EVERY_DAY:
        return frozenset()
    for item in items:
        spelt = item.split("-")
        ends = [[i for i, name in enumerate(names) if len(word) > 1 and name.startswith(word)] for word in spelt]
        if not all(ends):
            return frozenset()
        first, last = ends[0][0], ends[-1][0]
        days.update(own[0] for own in ends)
        if len(ends) == 2:  # more are a list
            days.update((first + step) % 7 for step in range((last - first) % 7))
    return frozenset(days)


def daily_hours(text: str) -> Hours | None:
    """From one time of day to another."""
    words = re.sub(r"^(from|van|von|de) ", "", plain(text))
    times = [clock_minutes(word, bare=True) for word in re.split(_TO, words)]
    if len(re.findall(r"[ap]\.?m", words)) == 1:  # in 1-5pm, the pm may be that of both
        return None
    if len(times) != 2 or times[0] is None or times[1] is None or times[0] >= 24 * 60:
        return None
    return timedelta(minutes=times[0]), timedelta(minutes=times[1])


def occurrences(
    days: Collection[int], hours: Hours, first: datetime, last: datetime
) -> list[tuple[datetime, datetime]]:
    """Those that start on the dates from `first` to `last`. One that starts as the one before ends is part of it."""
    starts, ends = hours if hours[1] > hours[0] else (hours[0], hours[1] + timedelta(1))
    found: list[tuple[datetime, datetime]] = []
    for day in (first + timedelta(number) for number in range((last - first).days + 1)):
        if day.weekday() in days:
            goes_on = found and found[-1][1] >= day + starts
            found.append((found.pop()[0] if goes_on else day + starts, day + ends))
    return found
