"""What a planner has entered, and which field is at fault."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime
from typing import Any

from ttapc.formats.files.fields import Field, clean_text, typed_value
from ttapc.formats.files.tables.cells import time_of_day
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance
from ttapc.model.names import find_point
from ttapc.planning.options import Options

_LONGEST = 300


class Refused(Exception):
    def __init__(self, field: str, *messages: str) -> None:
        self.field, self.messages = field, messages


@contextmanager
def blaming(field: str) -> Iterator[None]:
    """Input errors inside belong beside this field."""
    try:
        yield
    except InputError as error:
        raise Refused(field, *map(str, error.faults)) from None


class Form:
    def __init__(self, values: Mapping[str, str]) -> None:
        self._values = values

    def text(self, field: str, needed: str = "") -> str:
        """`needed` says what to do if it is empty."""
        text = clean_text(self._values.get(field, ""))
        if len(text) > _LONGEST:
            raise Refused(field, f"this is longer than {_LONGEST} characters")
        if needed and not text:
            raise Refused(field, needed)
        return text

    def flag(self, field: str) -> bool:
        return self.text(field) in ("on", "true")

    def words(self, field: str) -> list[str]:
        return [word for piece in self.text(field).split(",") if (word := piece.strip())]

    def value(self, field: str, kind: str, text: str | None = None) -> Any:
        """Read as a value of this kind in a file is. None if it is empty."""
        with blaming(field):
            return typed_value(field.replace("_", " "), text or self.text(field) or None, Field(kind))

    def point(self, instance: Instance, field: str) -> str:
        with blaming(field):
            return find_point(instance, self.text(field, "name a station, or pick one on the map"))

    def time(self, field: str) -> float | None:
        with blaming(field):
            return time_of_day(text) if (text := self.text(field)) else None

    def day(self, field: str) -> date | None:
        try:
            return datetime.strptime(text, "%Y-%m-%d").date() if (text := self.text(field)) else None
        except ValueError:
            raise Refused(field, f"'{text}' is not a date; write it as 2026-02-09") from None


def time_limit(form: Form) -> float | None:
    """None if the form has none."""
    seconds = form.value("time_limit", "number")
    with blaming("time_limit"):
        return None if seconds is None else Options().given({"time_limit": seconds}).settings.time_limit
