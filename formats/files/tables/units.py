"""What a heading says besides its name: a unit, a form of time or an order of dates. It is obeyed, or else refused."""

import re
from collections.abc import Collection, Iterable

from ttapc.formats.files.tables.words import ALTERING, BLOCKED, COUNTED, HARMLESS, LINKS, QUALIFIERS, UNITS, plain

CLOCK, CLOCK_HOURS, MINUTES_SECONDS = "hh:mm", "h", "mm:ss"
DATES, TIMES = ("start", "end", "start_date", "end_date", "date", "earliest", "latest"), ("arr", "dep", "pass")
MOMENTS = *DATES, "start_time", "end_time", *TIMES
COUNTS = "passengers", "hourly", "daily", "weekly", "monthly", "yearly"
YES_OR_NO = "stop", "call", "direct", "turning", "meet", "extra_stop", "fixed"
_WITHOUT_UNIT = *COUNTS, "tracks", "lat", "lon"

ORDERS = {"dmy": "dmy dmj tmj jma dm tm jm", "mdy": "mdy mdj mtj mja md mt mj", "ymd": "ymd jmd jmt amj"}
"""Of day, month and year, by their initials in the four languages."""
_DATE_FORM = re.compile(r"\b[dtjmya]+(?:[-–.,/ ]+[dtjmya]+){0,2}\b")
_DATE_WORDS = {
    "mdy": r"\b(us|usa|american|month first)\b|\be\.g\. \d\d?[-./](1[3-9]|[23]\d)[-./]\d+",
    "dmy": r"\b(uk|eu|european|day first)\b",
    "ymd": r"\b(iso( ?8601)?|year first)\b",
    "dd": r"\b(day|dag|tag|jour)\b",
    "mm": r"\b(month|mon|maand|monat|mois)\b",
    "yy": r"\b(year|jaar|jahr|annee)\b",
    " ": r"(?<=d)t(?=h)",
}
_PHRASES = {
    r"\b(e\.g|z\. ?b|bijv|p\. ?ex)\..*|\b(empty|blank|leeg|leer|vide) ?(=|:|if|for)[^,;]*|\b[dl]['’]": "",
    rf"\b0 ?[=:]? ?((\w+ )?\w*({BLOCKED.pattern})\w*|no|nee|nein|non)\b|\b(y|yes|ja?|o|oui|true) ?/ ?[nf][a-z]*": "",
    r"\b(per|pro|par) (period|periode)\b|\b(after|since|from|past) (midnight|the hour)": "",
    r"\b24 ?-?h(ours?)?\b": "day",
    r" ?(/|\b(per|pro|par|je)\b) ?": "/",
    r"\b(hh?|uu?|ss)[:.h ]?(mm|mi|min|(?<=:)m)([:.]?ss?)?\b|\bam/pm\b": " hhmm ",
    r"\b(mm?|min)[:.]?(ss|se[ck]|(?<=:)s)\b": " mmss ",
    r"\b(km|kilomet\w+)/(h|hr|hour|u|uur|std|stunde|heure)\b": " kmh ",
    r"\b(mi|miles)/(h|hr|hour)\b": " mph ",
    r"\bm/s\b": " mps ",
    r"(?<![\d.,])(x ?)?1?[', .]?000[', .]?000s?\b": " millions ",
    r"(?<![\d.,])(x ?)?1?[', .]?000s?\b": " thousands ",
    r"\b(19|20)\d\d([-/]\d+)?\b": "",
}
"""In this order: examples and legends that change nothing go, and each unit becomes one word."""
_AMOUNT = r"(?<![x×(\d,.'])(?<![x×] )(?<!\bin )\b(\d[\d,.]*\b|a(?= [mth]))( ?[a-z]+)?"
"""Such as '1000 passengers' or '2 million', which is no scale."""
_FORMS = {"hhmm": CLOCK, "uhr": CLOCK, "mmss": MINUTES_SECONDS}
_HOURS = "h", "hr", "hour", "u", "uur", "stunde", "heure"
_NOT_THEN = re.compile(r"open|avail|beschik|verfug|dispon|except|excl|behalve|ausser|sauf|\bnot?\b|utc|gmt")
"""Beside days and hours, these say that the works are at other times."""
_EVERY_UNIT = {*_FORMS, "thousands", "millions", *(unit for units in UNITS.values() for unit in units)}


def is_unit(text: str) -> bool:
    """Of any column."""
    order, rest = _without_order(text)
    return bool(order or _words(rest)) and _EVERY_UNIT.issuperset(_words(rest))


def stated_unit(key: str, aside: str, strict: bool) -> tuple[str | None, list[str]]:
    """The unit, or None if it is in doubt; and the words that are not understood. If `strict`, none is a remark."""
    if key in ("days", "hours"):
        return None if _NOT_THEN.search(aside) else "", []
    if key not in (*UNITS, *MOMENTS, *_WITHOUT_UNIT, *YES_OR_NO):
        return "", []
    order, rest = _without_order(aside) if key in DATES else ("", aside)
    words = _words(rest)
    units = {word: unit for word in words if (unit := _unit(key, word))}
    unknown = [word for word in words if word not in units and not _is_harmless(key, word.lstrip("/"), words)]
    may_be_unit = len(unknown) == 1 and not units and not order and key not in _WITHOUT_UNIT
    if may_be_unit or any(strict or word in _EVERY_UNIT or ALTERING.fullmatch(word) for word in unknown):
        return None, unknown
    if key in COUNTS:
        return _counted(units.values()), unknown
    if CLOCK in units.values():
        return order or CLOCK, unknown
    sizes = {UNITS.get(key, {}).get(unit, unit) for unit in units.values()}
    if len(sizes) > 1 or (sizes == {CLOCK_HOURS} and "decimal" in words):
        return None, words
    return order or next(iter(units.values()), ""), unknown


def titled_unit(key: str, title: str) -> str | None:
    """What a title says, as do 'Trips per day, in thousands' and 'Dates: mm-dd-yyyy'. None if it leaves a doubt."""
    text = plain(title[:1000])
    if key in DATES:
        orders = (_without_order(form)[0] for form in _DATE_FORM.findall(text) if len(form) > 4)
        return next(filter(None, orders), "")
    if key not in COUNTS:  # it does not say which quantity its unit is of
        named = re.findall(r"(?:\bin |\ben |\()([a-z]{3,})\b", text)
        return None if any(UNITS.get(key, {}).get(word, 1) != 1 for word in named) else ""
    if re.search(r"(\bin |\ben |\()(%|p\w+[cz]ent)|\b(per|pro|par) \d+ ?(min|h|uur|st)", text):
        return None
    # Without 'per', a day or a year may be that of the survey.
    said = ((word, _unit(key, word)) for word in _words(re.sub(_AMOUNT, " ", text)) if word not in ("k", "/d"))
    return _counted(unit for word, unit in said if unit and (unit not in COUNTS or word == unit or word[0] == "/"))


def _counted(units: Iterable[str]) -> str | None:
    """At most one span of time and one scale."""
    distinct = sorted(set(units))
    return " ".join(distinct) if len({unit in COUNTS for unit in distinct}) == len(distinct) else None


def _unit(key: str, word: str) -> str | None:
    if key in COUNTS:  # without 'per', an is no year
        return COUNTED.get(word.lstrip("/")) if len(word) > 2 or word in ("k", "/d", "/h", "/u") else None
    if key in MOMENTS and (word in _HOURS or (word == "hours" and key not in TIMES)):
        return CLOCK_HOURS
    units = UNITS.get(key, {})
    return word if word in units else _FORMS.get(word) if "min" in units else None


def _is_harmless(key: str, word: str, words: Collection[str]) -> bool:
    if word == "no":  # short for number
        return key not in YES_OR_NO and len(words) == 1
    if word.isdigit():
        return key in ("tracks", *YES_OR_NO) and len(word) == 1
    return any(pattern.fullmatch(word) for pattern in (QUALIFIERS, LINKS, HARMLESS))


def _words(text: str) -> list[str]:
    for phrase, word in _PHRASES.items():
        text = re.sub(phrase, word, text)
    return re.findall(r'/?[^\W\d_]+|\d+|[%‰]|["′]+', text.replace("t/m", "incl"))


def _without_order(text: str) -> tuple[str, str]:
    lettered = text
    for letters, words in _DATE_WORDS.items():
        lettered = re.sub(words, letters, lettered)
    for form in _DATE_FORM.finditer(lettered):
        letters = re.sub(r"\W", "", form[0])
        initials = "".join(dict.fromkeys(letters))
        for order in (order for order, own in ORDERS.items() if initials in own.split() and len(letters) > 2):
            return order, lettered.replace(form[0], " ")
    return "", text
