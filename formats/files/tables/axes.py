"""Which way round a matrix of journeys is."""

import re
from collections.abc import Iterable, Iterator

from ttapc.formats.files.tables.words import HEADINGS, SIDES, plain
from ttapc.model.errors import Fault, InputError

_ROWS = re.compile(r"↓|rows?|down|rij(en)?|zeilen?|lignes?")
_COLUMNS = re.compile(r"→|>|col(umn)?s?|across|kolom(men)?|spalten?|colonnes?")
_FILLERS = {*HEADINGS["station"], *HEADINGS["passengers"], "stations", "stops", "gares", "total", "totals", "of", "by"}


def origins_are_rows(labels: Iterable[tuple[str, bool]]) -> bool:
    """They are, unless a label says otherwise. Each comes with whether it stands where it would name the rows."""
    claims = {claim: label for label, of_rows in labels for claim in _claims(label, of_rows)}
    if len(claims) > 1:
        cause = (
            f"'{claims[True][:40]}' and '{claims[False][:40]}' leave open whether the rows are origins or destinations"
        )
        raise InputError(Fault(cause, hint="put 'from \\ to' or 'to \\ from' in the corner, and remove other labels"))
    return next(iter(claims), True)


def names_a_side(label: str) -> bool:
    """And nothing else, as 'Exits' and 'Entry stations ->' do."""
    words = _words(label)
    return not SIDES.keys().isdisjoint(words) and all(
        word in SIDES or word in _FILLERS or _is_mark(word) for word in words
    )


def _claims(label: str, of_rows: bool) -> Iterator[bool]:
    """Each says whether the origins are rows. Of two sides without marks, the first is that of the rows."""
    words = _words(label)
    sides = [word for word in words if word in SIDES]
    # 'Gare de destination' has one side, and 'passengers a day' none.
    if any(len(word) > 4 for word in sides) or len(words) > len(sides):
        small = ("a", "d", "de", "o") if all(len(word) < 5 for word in sides) else ("a", "d", "de", "o", "van", "von")
        sides = [word for word in sides if word not in small]
    marks = [bool(_ROWS.fullmatch(word)) for word in words if _is_mark(word)]
    if len(marks) != len(sides):
        if sides and any(word.isalpha() and _is_mark(word) for word in words):
            yield from (True, False)
        if not names_a_side(label) and not re.search(r"[\\/]", label):
            return
        marks = [True, False] if len(sides) > 1 else [of_rows]
    for side, is_rows in zip(sides, marks, strict=False):
        yield (SIDES[side] == "from") == is_rows


def _is_mark(word: str) -> bool:
    return bool(_ROWS.fullmatch(word) or _COLUMNS.fullmatch(word))


def _words(label: str) -> list[str]:
    """Without a unit, and without 'origin-destination', which is what any such matrix is called."""
    text = re.sub(r"\b(origine?|o|herkomst|quelle)[-–](destination|d|bestemming|ziel)\b", "", plain(label[:200]))
    text = re.sub(r"\((?![^)]*(?:row|col|rij|kolom|zeile|spalte|ligne|down|across|[↓→]))[^)]*\)", "", text)
    return re.findall(r"[a-z]+|[↓→>]", text)
