"""Which column of a table is which."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from ttapc.formats.files.fields import clean_text
from ttapc.formats.files.tables.cells import clock_minutes, written_day
from ttapc.formats.files.tables.words import HEADINGS, LINKS, NOTHING, QUALIFIERS, REMARK, STEMS, TRACKS, UNITS, plain
from ttapc.model.errors import Fault

Columns = Mapping[str, Collection[str]]
"""Each column with the headings that it may have, the preferred ones first."""

_BRACKETS = re.compile(r"\(.*\)|\[.*\]")
_EVERY_UNIT = {unit for units in UNITS.values() for unit in units}
_PATTERN = re.compile(r"[hmsuydjt]+([-:./ ]+[hmsuydjta]+)+|hhmm|uumm")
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
            elif bare in _EVERY_UNIT or _PATTERN.fullmatch(bare):
                labels.append(f"{top} ({bare})")
            elif self.knows(low) or bare in _TIME_WORDS:
                labels.append(f"{above} {low}" if self.knows(f"{above} {low}") else low)
            else:
                return None
        return labels

    def header(self, line: int, cells: Sequence[str], below: Sequence[Sequence[str]]) -> Header:
        """The rows below tell a 'from' of days from one of stations."""
        labels, words = list(map(clean_text, cells)), list[dict[str, int]]()
        read = list(map(self._word, labels))
        for i, (word, _, rank) in enumerate(read):
            bare = "".join(_tokens(labels[i]))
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
        units = {key: _unit(key, read[i][1]) for key, i in positions.items() if key in UNITS}
        for key in (key for key, unit in units.items() if unit is None):
            hint = f"use {', '.join(list(UNITS[key])[:1]) or 'local time'}, or a unit that the manual lists"
            faults.append(Fault(f"the unit of the column '{labels[positions[key]]}' is not known", None, line, hint))
        return Header(line, labels, positions, {key: unit or "" for key, unit in units.items()}, faults)

    def may_be(self, header: Header, label: str, key: str) -> bool:
        """Whether a column that is not read may be this one: a rival, or the like of one that the table lacks."""
        word, _, rank = self._word(label)
        if key in header.positions:
            return word in self._ranks[key] and not rank
        bare = "".join(_tokens(label))
        alike = re.search(STEMS.get(key, "$^"), bare) or get_close_matches(bare, self._ranks[key], 1, 0.85)
        return bool(alike) and not REMARK.search(bare)

    def _is(self, words: Collection[str], *keys: str) -> bool:
        return any(word in self._ranks.get(key, ()) for word in words for key in keys)

    def _by_content(self, word: str, stem: str, rank: int, texts: Sequence[str]) -> dict[str, int]:
        if not stem or not texts:
            return {word: rank}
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
        text = plain(label[:200])
        bare, aside = _BRACKETS.sub(" ", text).strip(), " ".join(_BRACKETS.findall(text)).strip("()[] ")
        # Tracks that are closed are not those that are left.
        readings = [(text, ""), *([] if TRACKS.get(aside) == "0" else [(bare, aside)])]
        if (last := re.fullmatch(r"(.+?)[\s_,/]+([a-z/:.]+?)\.?", bare)) and (
            last[2] in _EVERY_UNIT or _PATTERN.fullmatch(last[2])
        ):
            readings.append((last[1], last[2]))
        for rank, dropped in ((0, ()), (0, (LINKS,)), (1, (LINKS, QUALIFIERS))):
            for name, rest in readings:
                word = "".join(token for token in _tokens(name) if not any(p.fullmatch(token) for p in dropped))
                if word in self._words:
                    return word, rest, rank
        return "", "", 0


def _tokens(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", plain(text))


def _unit(key: str, aside: str) -> str | None:
    """A unit or a pattern such as hh:mm. None for one that does not fit; a longer remark is no unit."""
    if _PATTERN.fullmatch(aside) and aside not in _EVERY_UNIT:
        return aside
    words = [w for w in re.findall(r"[a-z/]+", aside) if not (QUALIFIERS.fullmatch(w) or LINKS.fullmatch(w))]
    if unit := next((word for word in words if word in UNITS[key]), None):
        return str(unit)
    if words == ["h"] and key != "speed":
        return "hh:mm"
    return None if len(words) == 1 and words[0] not in (*_TIME_WORDS, *HEADINGS["date"]) else ""
