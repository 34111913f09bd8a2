"""The `--infrastructure` table: what the user knows of sections and stations."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from ttapc.formats.files.delimited import Columns, Row, decimal, read_rows
from ttapc.formats.files.document import Record
from ttapc.formats.files.fields import Reader
from ttapc.formats.files.text import Source
from ttapc.formats.native.schema import POINT, SECTION
from ttapc.model.checker.violation import Violation
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, SectionKey, section_key
from ttapc.model.names import find_point
from ttapc.model.works import shortest_path

_OF_SECTIONS = {key: SECTION[key] for key in ("tracks", "headway", "crossing", "km")}
_OF_POINTS = {
    key: POINT[key] for key in ("turning", "meet", "extra_stop", "fixed", "min_turn", "max_turn", "lat", "lon")
}
_COLUMNS: Columns = {
    "from": ("from", "point", "station", "a", "van", "von"),
    "to": ("to", "b", "naar", "nach"),
    **{key: (key.replace("_", ""),) for key in (*_OF_SECTIONS, *_OF_POINTS)},
}


@dataclass
class Overrides:
    file: str = ""
    sections: dict[SectionKey, dict[str, Any]] = field(default_factory=dict)
    points: dict[str, dict[str, Any]] = field(default_factory=dict)
    lines: dict[SectionKey | str, int] = field(default_factory=dict)

    def apply(self, instance: Instance) -> Instance:
        return replace(
            instance,
            sections={
                key: replace(section, **self.sections.get(key, {})) for key, section in instance.sections.items()
            },
            points={key: replace(point, **self.points.get(key, {})) for key, point in instance.points.items()},
        )

    def blame(self, violation: Violation, source: str) -> Fault:
        """A conflict of the plan, at the row that caused it."""
        places: list[SectionKey | str] = [*(section_key(*step) for step in pairwise(violation.place)), *violation.place]
        line = next((self.lines[place] for place in places if place in self.lines), None)
        if line is None:
            return Fault(f"the plan has a conflict: {violation.text}", source)
        return Fault(f"the plan does not fit this row: {violation.text}", self.file, line)


def read_overrides(path: Source, instance: Instance, encoding: str | None, notify: Callable[[str], None]) -> Overrides:
    """A row with `from` and `to` is about every section between them; one with only `from`, about that station."""
    reader, overrides = Reader(str(path), instance.resolution), Overrides(str(path))
    for row in read_rows(path, _COLUMNS, ["from"], encoding, notify):
        with reader.at(row.line):
            _read_row(reader, row, instance, overrides)
    reader.finish()
    return overrides


def _read_row(reader: Reader, row: Row, instance: Instance, overrides: Overrides) -> None:
    record = Record(row.line)
    for key, text in row.cells.items():
        if key not in ("from", "to"):
            record[key], record.lines[key] = (text if (number := decimal(text)) is None else repr(number), row.line)
            if key in _OF_POINTS and _OF_POINTS[key].kind == "flag":
                record[key] = {"1": "true", "0": "false"}.get(text, text)
    if "from" not in row.cells or ("to" not in row.cells and record.keys() & _OF_SECTIONS.keys()):
        raise InputError(Fault("the row lacks a station", hint="give from, and for a section also to"))
    start = find_point(instance, row.cells["from"])
    values = reader.record(record, _OF_SECTIONS if "to" in row.cells else _OF_POINTS)
    if not record:
        raise InputError(Fault("the row states nothing", hint=f"the columns are {', '.join(_COLUMNS)}"))
    if "to" not in row.cells:
        overrides.points.setdefault(start, {}).update(values)
        overrides.lines[start] = row.line
        low, high = overrides.apply(instance).turn_window(start)
        if low > high or abs(values.get("lat", 0)) > 90 or abs(values.get("lon", 0)) > 180:
            raise InputError("min_turn is above max_turn" if low > high else "the coordinates are not degrees")
        return
    steps = list(pairwise(shortest_path(instance, start, find_point(instance, row.cells["to"]))))
    if "km" in values and len(steps) != 1:
        raise InputError(
            Fault(f"km is for one section, and {len(steps)} lie between these points", hint="give a row for each")
        )
    for section in (section_key(*step) for step in steps):
        overrides.sections.setdefault(section, {}).update(values)
        overrides.lines[section] = row.line
