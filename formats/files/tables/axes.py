"""Which way round a matrix of journeys is."""

import re
from collections.abc import Collection, Iterator, Sequence

from ttapc.formats.files.fields import clean_text
from ttapc.formats.files.tables.words import FOOTER, HEADINGS, REMARK, plain
from ttapc.model.errors import Fault, InputError

_Rows = Sequence[Sequence[str]]
_ORIGINS = re.compile(
    r"from|van|von|de|depuis|o|source|entr(y|ies|ees)|montees"
    r"|(orig|start|board|depart|herk|vertrek|instap|quell|abfahrt|einst[ei])\w*"
)
_DESTINATIONS = re.compile(
    r"to|naar|nach|a|vers|d|target|end|exits?|sorties|descentes"
    r"|(dest|alight|arriv|bestem|aankomst|uitstap|ziel|ankunft|ausst[ei])\w*"
)
_ROWS = re.compile(r"↓|rows?|down|rij(en)?|zeilen?|lignes")
_COLUMNS = re.compile(r"→|>|col(umn)?s?|across|kolom(men)?|spalten?|colonnes?")
_FILLERS = {*HEADINGS["station"], *HEADINGS["passengers"], "stations", "stops", "gares", "total", "totals", "of", "by"}


def is_aside(name: str) -> bool:
    """Whether a row or column that names no station is a total, a label or a remark."""
    is_note = FOOTER.match(re.sub(r"^\*+(?=\w)", "", plain(name))) or REMARK.search(plain(name))
    return not name or bool(is_note) or _names_a_side(name)


def sides_of(top: Sequence[str], above: _Rows, below: _Rows, asides: Collection[str]) -> tuple[str, str]:
    """What the rows and the columns are: 'from' and 'to', unless a label says otherwise."""
    # Each label is noted with whether it stands where it would name the rows. A column of exits adds up rows of them.
    corner, labels = top[0], [(name, True) for name in top[1:] if name in asides]
    under = [(name, not "".join(row[1:]).strip()) for row in below if (name := clean_text(row[0])) in asides]
    labels += [*under, (corner, not any(alone and _names_a_side(name) for name, alone in under))]
    labels += [(cell, i == 0 and not _names_a_side(corner)) for row in above for i, cell in enumerate(row)]
    claims = {claim: label for label, of_rows in labels for claim in _claims(label, of_rows, label == corner)}
    if len(claims) > 1:
        named = " and ".join(dict.fromkeys(f"'{label[:40]}'" for label in claims.values()))
        hint = "put 'from \\ to' or 'to \\ from' in the corner, and remove other labels"
        raise InputError(Fault(f"by {named}, the rows may be origins or destinations", hint=hint))
    return ("to", "from") if False in claims else ("from", "to")


def _names_a_side(label: str) -> bool:
    """And nothing else, as 'Exits' and 'Entry stations ->' do."""
    words = _words(label)
    return any(map(_is_side, words)) and all(_is_side(word) or _is_mark(word) or word in _FILLERS for word in words)


def _claims(label: str, of_rows: bool, is_corner: bool) -> Iterator[bool]:
    """Each says whether the origins are rows. Of two sides without marks, the first is that of the rows."""
    words = _words(label)
    sides = list(filter(_is_side, words))
    # 'Gare de destination' has one side, and 'passengers a day' none.
    if any(len(word) > 4 for word in sides):
        sides = [word for word in sides if word not in ("a", "d", "de", "o", "van", "von")]
    elif len(words) > len(sides) and not _names_a_side(label):
        sides = [word for word in sides if word not in ("a", "d", "de", "o")]
    marks = [bool(_ROWS.fullmatch(word)) for word in words if _is_mark(word)]
    if len(marks) != len(sides):
        if sides and any(word.isalpha() and _is_mark(word) for word in words):
            yield from (True, False)
        if not (is_corner or _names_a_side(label) or "\\" in label):  # a title may use these words for anything
            return
        marks = [True, False] if len(sides) > 1 else [of_rows]
    for side, is_rows in zip(sides, marks, strict=False):
        yield bool(_ORIGINS.fullmatch(side)) == is_rows


def _is_side(word: str) -> bool:
    return bool(_ORIGINS.fullmatch(word) or _DESTINATIONS.fullmatch(word))


def _is_mark(word: str) -> bool:
    return bool(_ROWS.fullmatch(word) or _COLUMNS.fullmatch(word))


def _words(label: str) -> list[str]:
    """Without 'origin-destination', which is what any such matrix is called."""
    text = re.sub(r"\b(origine?|o|herkomst|quelle)[-–](destination|d|bestemming|ziel)\b", "", plain(label[:200]))
    return re.findall(r"[a-z]+|[↓→>]", text)
