"""Which column of a table is which."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from ttapc.formats.files.fields import clean_text
from ttapc.formats.files.tables.cells import clock_minutes, written_day
from ttapc.formats.files.tables.units import COUNTS, DATES, TIMES, YES_OR_NO, is_unit, stated_unit, titled_unit
from ttapc.formats.files.tables.weekdays import daily_hours
from ttapc.formats.files.tables.words import BLOCKED, FLAGS, HEADINGS, LINKS, NOTHING, QUALIFIERS, REMARK, STEMS, plain
from ttapc.model.errors import Fault

Columns = Mapping[str, Collection[str]]
"""Each column with the headings that it may have, the preferred ones first."""

_BRACKETS = re.compile(r"\(.*\)|\[.*\]")
_TIME_WORDS = {word for word in HEADINGS["dep"] if f"start{word}" in HEADINGS["start_time"]}


def columns_of(*keys: str, **several: str) -> Columns:
    """Columns with their usual headings, and those that go by the headings of several."""
    every = {key: key for key in keys} | several
    return {key: [word for name in names.split() for word in HEADINGS[name]] for key, names in every.items()}


class Header(NamedTuple):
    line: int
    labels: list[str]
    positions: dict[str, int]
    units: dict[str, str]
    faults: list[Fault]
    remarks: Sequence[str] = ()
    """The words in its brackets that are taken to change nothing."""


class Headings:
    """Reads rows as headers of one kind of table."""

    def __init__(self, columns: Columns) -> None:
        self._ranks = {
            key: {plain(word): rank for rank, word in reversed(list(enumerate(words)))}
            for key, words in columns.items()
        }
        self._words = {word for ranks in self._ranks.values() for word in ranks}

    def knows(self, label: str) -> bool:
        return bool(self._word(label)[0])

    def stacked(self, upper: Sequence[str], lower: Sequence[str]) -> list[str] | None:
        """One header from two rows, if the lower has only units, or headings such as date and time under start."""
        labels, above = [], ""
        for i in range(max(len(upper), len(lower))):
            top, low = (clean_text(row[i]) if i < len(row) else "" for row in (upper, lower))
            above, bare = top or above, plain(low).strip("()[]")
            if not low or low == top:
                labels.append(top)
            elif self._is_value(top, low):
                return None
            elif is_unit(bare) or (top and _BRACKETS.fullmatch(low)):
                labels.append(f"{top or (above if self.knows(above) else '')} ({bare})")
            elif self.knows(low) or bare in _TIME_WORDS:
                labels.append(f"{above} {low}" if self.knows(f"{above} {low}") else low)
            elif top and (BLOCKED.search(bare) or QUALIFIERS.fullmatch(bare)) and not re.search(r"\d", "".join(lower)):
                labels.append(f"{top} ({bare})")
            else:
                return None
        return labels

    def _is_value(self, top: str, low: str) -> bool:
        """Under a heading, a letter is a station and a word such as 'no' is an answer, unless it is part of a name."""
        is_short = (len(low) == 1 and not is_unit(plain(low))) or plain(low) in FLAGS
        return is_short and self.knows(top) and "".join(_tokens(f"{top} {low}")) not in self._words

    def header(self, line: int, cells: Sequence[str], below: Sequence[Sequence[str]], title: str = "") -> Header:
        """The rows below tell a 'from' of days from one of stations."""
        labels, words = list(map(clean_text, cells)), list[dict[str, int]]()
        read = list(map(self._word, labels))
        for i, (word, _, rank) in enumerate(read):
            bare = "".join(_tokens(_BRACKETS.sub("", labels[i])))
            if bare in _TIME_WORDS and words:  # the time of the day to its left
                sides = (side for side in ("start", "end") if self._is(words[-1], side, f"{side}_date"))
                word = next((f"{side}time" for side in sides), word)
            texts = [row[i].strip() for row in below if i < len(row) and row[i].strip().lower() not in NOTHING]
            words.append(self._by_content(word, word or bare, rank, texts))
        positions, faults = dict[str, int](), list[Fault]()
        for key, ranks in self._ranks.items():
            free = (i for i in range(len(labels)) if i not in positions.values())
            fits = sorted((rank, ranks[word], i) for i in free for word, rank in words[i].items() if word in ranks)
            if fits:
                positions[key] = i = fits[0][2]
                if len(fits) > 1 and fits[0][:2] == fits[1][:2]:
                    faults.append(Fault(f"two columns are headed '{labels[i]}'", None, line, "rename or remove one"))
        header = Header(line, labels, positions, {}, faults, remarks := [])
        for key, i in positions.items():
            # In a list of works, any word beside the tracks may make them those that are blocked.
            is_left = key == "tracks" and "start" in self._ranks
            unit, unknown = stated_unit(key, read[i][1], strict=is_left or key in YES_OR_NO)
            if unit is None:
                faults.append(_unclear(key, labels[i], line, is_left))
            header.units[key] = unit or ""
            remarks += [f"'{' '.join(unknown)}' in the heading '{labels[i]}'"] if unknown else []
        for key, unit in header.units.items():
            if not unit or key in COUNTS:
                header.units[key] = f"{unit} {_implied_unit(key, header, title)}".strip()
        return header

    def may_be(self, header: Header, label: str, key: str) -> bool:
        """Whether a column that is not read may be this one: a rival, or the like of one that the table lacks."""
        word, _, rank = self._word(label)
        bare = "".join(_tokens(label))
        alike = re.search(STEMS.get(key, "$^"), bare) or get_close_matches(bare, self._ranks[key], 1, 0.85)
        if key not in header.positions:
            return bool(alike) and not REMARK.search(bare)
        if key == "tracks" and "start" in self._ranks:
            # Beside those left or blocked, plain tracks may be all there are.
            is_plain = not self._word(header.labels[header.positions[key]])[1]
            return is_plain and (word in self._ranks[key] or bool(alike and BLOCKED.search(bare)))
        return word in self._ranks[key] and (not rank or key == "speed")

    def _is(self, words: Collection[str], *keys: str) -> bool:
        return any(word in self._ranks.get(key, ()) for word in words for key in keys)

    def _by_content(self, word: str, stem: str, rank: int, texts: Sequence[str]) -> dict[str, int]:
        if not stem or not texts:
            return {word: rank}
        if stem.removeprefix("end") in _TIME_WORDS and all(map(daily_hours, texts)):
            return {"hours": rank}
        if self._is([word], "start", "end"):
            return {word: rank} if re.search(r"\d", "".join(texts)) else {word: rank, f"{word}station": 2}
        if f"{stem}date" in self._words and any(map(written_day, texts)):
            return {f"{stem}date": rank}
        # Stations may go by numbers.
        clocks = (clock_minutes(text, bare=not (word and text.isdigit())) for text in texts)
        if f"{stem}time" in self._words and None not in clocks:
            return {f"{stem}time": rank}
        return {word: rank}

    def _word(self, label: str) -> tuple[str, str, int]:
        """The heading's word if it is known, what else it says, and 1 if qualifiers had to go."""
        text = re.sub(r"\bno(\.| of\b)", "number ", plain(label[:200]))
        bare, aside = _BRACKETS.sub(" ", text).strip(), " ".join(_BRACKETS.findall(text))
        # Brackets may complete a name, as in 'station (to)'; but 'start (s)' is not 'starts'.
        readings = [(bare, aside)] if re.search(r" [(\[](s|[^a-z]+)[)\]]", text) else [(text, ""), (bare, aside)]
        for gap in re.finditer(r"[\s_,/]+", bare):
            if is_unit(bare[gap.end() :]):
                readings.append((bare[: gap.start()], f"{bare[gap.end() :]} {aside}"))
        for rank, dropped in ((0, ()), (0, (LINKS,)), (1, (LINKS, QUALIFIERS))):
            for name, rest in readings:
                kept = [token for token in _tokens(name) if not any(p.fullmatch(token) for p in dropped)]
                if (word := "".join(kept)) in self._words:
                    qualifiers = [token for token in _tokens(name) if token not in kept and not LINKS.fullmatch(token)]
                    return word, " ".join([*qualifiers, rest]).strip(), rank
        return "", "", 0


def _tokens(text: str) -> list[str]:
    return re.findall(r"[^\W_]+|%", plain(text))


def _implied_unit(key: str, header: Header, title: str) -> str:
    """Times and dates are written as those beside them are."""
    beside = (header.units.get(other) for family in (TIMES, DATES) if key in family for other in family)
    if unit := next(filter(None, beside), ""):
        return unit
    if (titled := titled_unit(key, title)) is None and not header.units[key]:
        cause = f"the title leaves the unit of the column '{header.labels[header.positions[key]]}' in doubt"
        header.faults.append(Fault(cause, None, header.line, "move the unit into the headings, as in 'headway (s)'"))
    return titled or ""


def _unclear(key: str, label: str, line: int, is_left: bool) -> Fault:
    if is_left:
        cause = f"the column '{label}' may not be the tracks left, which belong under 'tracks'"
        return Fault(cause, None, line, "give the number that stay open, where 0 closes, and head it so")
    if key in YES_OR_NO:
        return Fault(f"it is not clear what yes means under '{label}'", None, line, f"head it '{key}', with yes or no")
    if key in ("days", "hours"):
        return Fault(f"the column '{label}' may not say when the works are", None, line, f"give that under '{key}'")
    hint = "use one that the manual lists, and move anything else out of the heading"
    return Fault(f"the unit of the column '{label}' is not known", None, line, hint)
