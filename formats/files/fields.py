"""Typed fields on a document tree. Faults are collected, so that a file's errors come all at once."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from typing import Any, NamedTuple

from ttapc.formats.files.document import Items, Node, Record, read_document
from ttapc.formats.files.text import Source
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError, did_you_mean
from ttapc.model.instance import to_ticks
from ttapc.model.time import Day

FORMAT = 1


class Field(NamedTuple):
    """`kind` names a converter of `Reader`. A 'record' or 'records' field has a `spec` of its own."""

    kind: str
    about: str = ""
    required: bool = False
    spec: "Spec | None" = None
    choices: tuple[str, ...] = ()


Spec = Mapping[str, Field]


def required(**kinds: str) -> Spec:
    """Fields that a program writes, and always does."""
    return {key: Field(kind, "it as the program wrote it", required=True) for key, kind in kinds.items()}


class Values(dict[str, Any]):
    """A record's converted fields. `whole` is false if one of them was faulty or missing."""

    __slots__ = ("source", "whole")

    def __init__(self, source: Record) -> None:
        self.source = source
        self.whole = True

    def line(self, key: str = "") -> int:
        return self.source.lines.get(key, self.source.line)


class _Wrong(Exception):
    def __init__(self, cause: str, hint: str | None = None) -> None:
        self.cause, self.hint = cause, hint


_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_CLOCK = re.compile(r"([0-9]{1,3}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]{1,6})?))?")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def clean_text(text: str) -> str:
    """One spelling for a name: composed accents, single spaces, and no control characters."""
    if text.isascii() and text.isalnum():
        return text
    return unicodedata.normalize("NFC", " ".join(_CONTROL.sub(" ", text).replace("\u200b", "").split()))


class Reader:
    """Converts the records of one file."""

    def __init__(self, file: str, resolution: float = 0.1, faults: list[Fault] | None = None) -> None:
        self.file = file
        self.resolution = resolution
        self.faults = faults or []
        self.day = False
        """Whether a moment may be a time on the clock."""
        self._converters: dict[str, Callable[[Any], Any]] = {}
        self._moments: dict[tuple[str, float, bool], int] = {}

    @classmethod
    def open(cls, path: Source, what: str, resolution: float = 0.1) -> tuple["Reader", Record]:
        node, faults = read_document(path)
        reader = cls(str(path), resolution, faults)
        return reader, reader.top(node, what)

    def top(self, node: Node, what: str) -> Record:
        """The outermost record, if its format version can be read."""
        if not isinstance(node, Record):
            cause = "the file is empty" if node is None else "the file does not hold keys and values"
            raise InputError(Fault(cause, self.file, 1, f"{what} is expected"))
        version = node.get("format")
        if isinstance(version, str) and version.strip().removesuffix(".0") != str(FORMAT):
            newer = _NUMBER.fullmatch(version) and float(version) > FORMAT
            hint = "upgrade ttapc" if newer else f"write 'format: {FORMAT}'"
            cause = f"format {version} is {'newer than this ttapc reads' if newer else 'unknown'}"
            raise InputError(Fault(cause, self.file, node.lines["format"], hint))
        return node

    def fault(self, line: int | None, cause: str, hint: str | None = None) -> None:
        self.faults.append(Fault(cause, self.file, line, hint))

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """Files the input errors raised inside under this line."""
        try:
            yield
        except InputError as error:
            for fault in error.faults:
                self.fault(line, fault.cause, fault.hint)

    def finish(self) -> None:
        if self.faults:
            distinct = dict.fromkeys(self.faults)
            raise InputError(*sorted(distinct, key=lambda f: (f.file != self.file, f.file or "", f.line or 0)))

    def record(self, node: Record, spec: Spec, strict: bool = True) -> Values:
        values = Values(node)
        for key, raw in node.items():
            field = spec.get(key)
            if field is None:
                if strict:
                    self._unknown(node, key, spec)
                    values.whole = False
            elif raw is not None or field.kind == "price":
                try:
                    values[key] = self._convert(raw, field, strict)
                except _Wrong as wrong:
                    self.fault(node.lines[key], f"'{key}' {wrong.cause}", wrong.hint)
                    values.whole = False
        for key, field in spec.items():
            if field.required and node.get(key) is None:
                self.fault(node.lines.get(key, node.line), f"'{key}' is missing", f"give {field.about}")
                values.whole = False
        return values

    def _unknown(self, node: Record, key: str, spec: Spec) -> None:
        hint = did_you_mean(key, spec) or f"the keys here are {', '.join(spec)}"
        if node[key] is None and key.isdigit():
            hint = "write decimals with a point, not a comma"
        elif node[key] is None and ":" in key:
            hint = "put a space after the colon"
        self.fault(node.lines[key], f"unknown key '{key}'", hint)

    def _convert(self, raw: Node, field: Field, strict: bool) -> Any:
        if field.spec is None:
            if field.kind not in self._converters:
                self._converters[field.kind] = getattr(self, f"_{field.kind}")
            value = self._converters[field.kind](raw)
            if field.choices and value not in field.choices:
                hint = did_you_mean(value, field.choices) or f"choose from {', '.join(field.choices)}"
                raise _Wrong(f"cannot be '{value}'", hint)
            return value
        if field.kind == "record":
            return self.record(self._map(raw), field.spec, strict)
        items = self._list(raw)
        for item, line in zip(items, items.lines, strict=True):
            if not isinstance(item, Record):
                self.fault(line, "this entry must hold keys and values", f"the keys are {', '.join(field.spec)}")
        return [self.record(item, field.spec, strict) for item in items if isinstance(item, Record)]

    def _any(self, raw: Node) -> Node:
        return raw

    def _map(self, raw: Node) -> Record:
        if not isinstance(raw, Record):
            raise _Wrong("must hold keys and values", "write {key: value}")
        return raw

    def _list(self, raw: Node) -> Items:
        if not isinstance(raw, Items):
            raise _Wrong("must be a list", "write [a, b], or start each entry with '- '")
        return raw

    def _text(self, raw: Node) -> str:
        if not (text := self._label(raw)):
            raise _Wrong("is empty", "give it a value")
        return text

    def _label(self, raw: Node) -> str:
        """Text that may be empty."""
        if not isinstance(raw, str):
            raise _Wrong("must be text", "put it in quotes")
        return clean_text(raw)

    def _texts(self, raw: Node) -> tuple[str, ...]:
        return tuple(self._text(item) for item in self._list(raw))

    def _words(self, raw: Node) -> tuple[str, ...]:
        """Arguments and paths, whose spelling must stay as it is."""
        if not all(isinstance(item, str) for item in self._list(raw)):
            raise _Wrong("must be a list of text", "put each entry in quotes")
        return tuple(str(item) for item in self._list(raw))

    def _word(self, raw: Node) -> str:
        self._text(raw)
        return str(raw)

    def _pair(self, raw: Node) -> tuple[str, ...]:
        if len(pair := self._texts(raw)) != 2:
            raise _Wrong("must name two points", "write [A, B]")
        return pair

    def _flag(self, raw: Node) -> bool:
        if not isinstance(raw, str) or raw.strip().lower() not in _FLAGS:
            raise _Wrong(f"cannot be {_shown(raw)}", "write true or false")
        return _FLAGS[raw.strip().lower()]

    def _signed(self, raw: Node) -> float:
        if not isinstance(raw, str) or not _NUMBER.fullmatch(raw.strip()):
            hint = "write a number such as 12.5"
            if isinstance(raw, str) and ":" in raw:
                hint = "write minutes as a number, such as 12.5 for 12 minutes and 30 seconds"
            elif isinstance(raw, str) and "," in raw:
                hint = "write decimals with a point, not a comma"
            raise _Wrong(f"is {_shown(raw)}, which is not a number", hint)
        number = float(raw)
        if not math.isfinite(number) or abs(number) > limits.LARGEST_NUMBER:
            raise _Wrong(f"is {_shown(raw)}, which is too large", f"the limit is {limits.LARGEST_NUMBER:,}")
        return number

    def _number(self, raw: Node) -> float:
        if (number := self._signed(raw)) < 0:
            raise _Wrong(f"is {raw}, which is negative", "give 0 or more")
        return number

    def _numbers(self, raw: Node) -> tuple[float, ...]:
        return tuple(self._number(item) for item in self._list(raw))

    def _total(self, raw: Node) -> float:
        """A sum of costs, which may pass the limit on single numbers."""
        if isinstance(raw, str) and _NUMBER.fullmatch(raw) and math.isfinite(float(raw)):
            return float(raw)
        return self._signed(raw)

    def _price(self, raw: Node) -> float | None:
        return None if raw is None or raw in ("Null", "NULL") else self._number(raw)

    def _whole(self, raw: Node) -> int:
        if not (number := self._signed(raw)).is_integer():
            raise _Wrong(f"is {raw}", "give a whole number")
        return int(number)

    def _count(self, raw: Node) -> int:
        self._number(raw)
        return self._whole(raw)

    def _counts(self, raw: Node) -> tuple[int, ...]:
        return tuple(self._count(item) for item in self._list(raw))

    def _minutes(self, raw: Node) -> int:
        return self._on_grid(self._number(raw))

    def _moment(self, raw: Node) -> int:
        """Most of a file is moments, and few of them differ."""
        if not isinstance(raw, str):
            return self._new_moment(raw)
        if (key := (raw, self.resolution, self.day)) not in self._moments:
            self._moments[key] = self._new_moment(raw)
        return self._moments[key]

    def _new_moment(self, raw: Node) -> int:
        if not self.day and isinstance(raw, str) and _CLOCK.fullmatch(raw.strip()):
            hint = "write minutes as a number, such as 12.5 for 12 minutes and 30 seconds; or state 'day: true'"
            raise _Wrong(f"is {_shown(raw)}, which is not a number", hint)
        return self._clock(raw) if self.day else self._minutes(raw)

    def _clock(self, raw: Node) -> int:
        """Minutes from midnight, or HH:MM[:SS]. -00:10 is ten minutes before the day begins."""
        if isinstance(raw, str) and (clock := _CLOCK.fullmatch(raw.strip().removeprefix("-"))):
            minutes = 60 * int(clock[1]) + int(clock[2]) + float(clock[3] or 0) / 60
            minutes = -minutes if raw.strip().startswith("-") else minutes
        elif isinstance(raw, str) and _NUMBER.fullmatch(raw.strip()) and not re.match("0[0-9]", raw.strip()):
            minutes = self._number(raw)
        else:
            raise _Wrong(f"is {_shown(raw)}, which is not a time", "write 09:30, 25:10:30, or minutes from midnight")
        if abs(minutes) > limits.DAY_MINUTES:
            raise _Wrong(f"is {_shown(raw)}, which is too late", f"a day ends by {limits.DAY_MINUTES // 60}:00")
        if (ticks := to_ticks(minutes, self.resolution)) is None:
            near = Day(2**62).written(round(minutes / self.resolution), self.resolution)
            raise _Wrong(f"is {_shown(raw)}, off the grid of {self.resolution:g} min", f"the nearest is {near}")
        return ticks

    def _day(self, raw: Node) -> bool | date:
        if isinstance(raw, str) and raw.strip().lower() in _FLAGS:
            return self._flag(raw)
        try:
            return date.fromisoformat(self._text(raw))
        except ValueError:
            raise _Wrong(f"cannot be {_shown(raw)}", "write true, or a date such as 2027-05-01") from None

    def _time(self, raw: Node) -> int:
        return self._on_grid(self._signed(raw))

    def _on_grid(self, minutes: float) -> int:
        ticks = to_ticks(minutes, self.resolution)
        if ticks is None:
            near = round(minutes / self.resolution) * self.resolution
            raise _Wrong(f"is {minutes:g}, off the grid of {self.resolution:g} min", f"the nearest is {near:g}")
        return ticks

    def _windows(self, raw: Node) -> tuple[tuple[int, int], ...]:
        windows = self._list(raw)
        pairs = [window for window in windows if isinstance(window, Items) and len(window) == 2]
        if not pairs or len(pairs) < len(windows):
            raise _Wrong("must be a list of pairs", "write [[2, 57]]")
        return tuple((self._time(low), self._time(high)) for low, high in pairs)


def _shown(raw: Node) -> str:
    return f"'{clean_text(raw[:40])}'" if isinstance(raw, str) else "empty" if raw is None else "a list or a record"


def typed_value(key: str, text: str | None, field: Field, resolution: float = 0.1) -> Any:
    """What a person typed, read as this key of a file is. None stays None."""
    reader, record = Reader("", resolution), Record(0)
    record[key], record.lines[key] = text, 0
    values = reader.record(record, {key: field})
    reader.finish()
    return values.get(key)
