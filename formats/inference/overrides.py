"""The `--infrastructure` table: what the user knows of sections, stations and sets."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple

from ttapc.formats.files.document import Record
from ttapc.formats.files.fields import Field, Reader, Spec, Values
from ttapc.formats.files.tables.delimited import Row
from ttapc.formats.files.tables.header import columns_of
from ttapc.formats.files.tables.sites import read_sites
from ttapc.formats.files.tables.words import FLAGS, TICKS
from ttapc.formats.files.text import Source, decimal
from ttapc.formats.inference.draft import Assumptions, Draft, Notify, some
from ttapc.formats.native.dump import minutes
from ttapc.formats.native.schema import DEPOT, POINT, SECTION
from ttapc.model.checker.violation import Violation
from ttapc.model.errors import Fault, InputError, did_you_mean, quiet
from ttapc.model.geography import kilometres
from ttapc.model.instance import Instance, Point, Section, SectionKey, section_key
from ttapc.model.names import find_point, squeezed
from ttapc.model.works import shortest_path

_OF_SECTIONS = {"direct": Field("flag"), **{key: SECTION[key] for key in ("tracks", "headway", "crossing", "km")}}
_OF_POINTS = {
    key: POINT[key]
    for key in ("tracks", "turning", "meet", "extra_stop", "fixed", "min_turn", "max_turn", "lat", "lon")
}
_TIMES = "headway", "crossing", "min_turn", "max_turn"
YES_OR_NO = {word: flag == "yes" for word, flag in FLAGS.items()} | dict.fromkeys(TICKS, True)
OF_DEPOTS = {"depot": Field("flag"), "sets": DEPOT["sets"]._replace(required=False), "stock": Field("text")}
_OF_SERIES = {"series": Field("text"), "stock": DEPOT["stock"]}
COLUMNS = columns_of(*_OF_SECTIONS, *_OF_POINTS, *OF_DEPOTS, *_OF_SERIES, km="km length")
_TWO_EACH_WAY = 4
_HEADER = "from", "to", *COLUMNS


@dataclass
class Overrides:
    file: str = ""
    sections: dict[SectionKey, dict[str, Any]] = field(default_factory=dict)
    points: dict[str, dict[str, Any]] = field(default_factory=dict)
    lines: dict[SectionKey | str, int] = field(default_factory=dict)
    added: dict[SectionKey, Section] = field(default_factory=dict)

    def apply(self, instance: Instance) -> Instance:
        def own(item: Point | Section, values: dict[str, Any]) -> dict[str, Any]:
            """A time that only repeats the rule goes on following it. What is stated is no longer assumed."""
            stated = {k: None if k in _TIMES and v == getattr(instance.rules, k) else v for k, v in values.items()}
            return stated | {"assumed": {k: v for k, v in item.assumed.items() if k not in values}}

        sections = {**instance.sections, **self.added}
        sections = {key: replace(s, **own(s, self.sections.get(key, {}))) for key, s in sections.items()}
        points = {key: replace(p, **own(p, self.points.get(key, {}))) for key, p in instance.points.items()}
        return replace(instance, sections=sections, points=points)

    def blame(self, violation: Violation, source: str) -> Fault:
        """A conflict of the plan, at the row that caused it."""
        places: list[SectionKey | str] = [*(section_key(*step) for step in pairwise(violation.place)), *violation.place]
        line = next((self.lines[place] for place in places if place in self.lines), None)
        if line is None:
            return Fault(f"the plan has a conflict: {violation.text}", source)
        return Fault(f"the plan does not fit this row: {violation.text}", self.file, line)


class DepotRow(NamedTuple):
    line: int
    at: str
    stock: str | None
    exists: bool
    sets: int | None


@dataclass
class StatedSets:
    """`stocks` is by series."""

    file: str = ""
    stocks: dict[str, str] = field(default_factory=dict)
    depots: list[DepotRow] = field(default_factory=list)

    def depots_of(self, days: Sequence[Instance]) -> dict[tuple[str, str], DepotRow]:
        """By point and stock. A row need not name the stock where only one comes."""
        found, reader = dict[tuple[str, str], DepotRow](), Reader(self.file)
        for row in self.depots:
            there = (s for day in days for s in day.services if any(stop.at == row.at for stop in s.route))
            stocks, place = sorted({s.stock for s in there if s.stock}), days[0].place(row.at)
            named = [stock for stock in stocks if row.stock is None or squeezed(stock) == squeezed(row.stock)]
            if len(named) != 1:
                cause = f"{len(named)} stocks come to {place}" if named else f"no set of that stock comes to {place}"
                hint = f"name one of {some(stocks)} under 'stock'" if stocks else "remove the row"
                reader.fault(row.line, cause, hint)
            elif (other := found.setdefault((row.at, named[0]), row)) is not row:
                cause = f"the depot of {named[0]} at {place} is also on line {other.line}"
                reader.fault(row.line, cause, "keep one, and count all its sets")
        reader.finish()
        return found


def read_sets(days: Sequence[Draft], assumptions: Assumptions, notify: Notify) -> StatedSets:
    if assumptions.infrastructure is None:
        return StatedSets()
    every = replace(days[0].instance(), services=tuple(service for day in days for service in day.services))
    counted = bool(every.day) and assumptions.stock != "uncounted"
    return stated_sets(assumptions.infrastructure, every, assumptions.encoding, counted, notify)


def stated_sets(path: Source, instance: Instance, encoding: str | None, counted: bool, notify: Notify) -> StatedSets:
    """The cells that `read_overrides` leaves: a series with its stock, and the depot at a station."""
    reader, stated = Reader(str(path)), StatedSets(str(path))
    known = {squeezed(service.series): service.series for service in instance.services if service.series}
    for row in read_sites(path, COLUMNS, (), instance, encoding, quiet):
        with reader.at(row.line):
            if "series" in row.cells:
                if not (series := known.get(squeezed(name := row.cells["series"]))):
                    hint = did_you_mean(name, known.values())
                    raise InputError(Fault(f"no train has the series '{name}'", hint=hint))
                stock = _values(reader, row, row.cells, _OF_SERIES).get("stock", "")
                if stated.stocks.setdefault(series, stock) != stock:
                    raise InputError(Fault(f"another row gives {series} the stock {stated.stocks[series]}"))
            elif own := {key: text for key, text in row.cells.items() if key in OF_DEPOTS}:
                values = _values(reader, row, own, OF_DEPOTS)
                exists, sets = values.get("depot", True), values.get("sets")
                if "from" not in row.cells or "to" in row.cells:
                    raise InputError(Fault("a depot is at one station", hint="give from alone, or else a series"))
                if sets and not exists:
                    raise InputError(Fault("the row has sets, but no depot", hint="leave 'sets' empty"))
                at = find_point(instance, row.cells["from"])
                stated.depots.append(DepotRow(row.line, at, values.get("stock"), exists, sets))
    reader.finish()
    if stated.depots and not counted:
        lines = some(str(row.line) for row in stated.depots)
        notify(f"Ignored the depots on lines {lines}: sets are not counted here.")
    return stated


def read_overrides(path: Source, instance: Instance, encoding: str | None, notify: Notify) -> Overrides:
    """A row with `from` and `to` is about every section between them; one with only `from`, about that station."""
    reader, overrides = Reader(str(path), instance.resolution), Overrides(str(path))
    rows = read_sites(path, COLUMNS, (), instance, encoding, notify)
    if not rows:
        reader.fault(1, "the table has a header and no rows", "give a row for each section or station to correct")
    for row in sorted(rows, key=lambda row: not _direct(row)):  # other rows may lead over a new section
        own = {key: text for key, text in row.cells.items() if key not in OF_DEPOTS}
        if "series" not in own and (own == row.cells or len(own) > 1):
            with reader.at(row.line):
                _read_row(reader, row._replace(cells=own), instance, overrides)
    reader.finish()
    if overrides.added:
        notify(f"Added sections that no train uses: {some(instance.place(*key) for key in overrides.added)}.")
    return overrides


def stated_sections(path: Source, instance: Instance, encoding: str | None) -> dict[SectionKey, bool | None]:
    """The pairs of points that the rows name, and whether each is one section. Faults are left to `read_overrides`."""
    found: dict[SectionKey, bool | None] = {}
    for row in read_sites(path, COLUMNS, (), instance, encoding, quiet):
        with suppress(InputError, KeyError):
            a, b = (find_point(instance, row.cells[end]) for end in ("from", "to"))
            found |= {section_key(a, b): _direct(row)} if a != b else {}
    return found


def parallel_sections(path: Source, instance: Instance, encoding: str | None) -> set[SectionKey]:
    """Those that are stated to have two tracks each way. Faults are left to `read_overrides`."""
    found = set[SectionKey]()
    for row in read_sites(path, COLUMNS, (), instance, encoding, quiet):
        with suppress(InputError, KeyError):
            if (decimal(row.cells["tracks"]) or 0) >= _TWO_EACH_WAY:
                ends = (find_point(instance, row.cells[end]) for end in ("from", "to"))
                found.update(section_key(*step) for step in pairwise(shortest_path(instance, *ends)))
    return found


def infrastructure_rows(instance: Instance) -> list[list[str | float | None]]:
    """All that is known of the sections and points, as the table that `read_overrides` reads."""
    labels = Counter(label for p in instance.points.values() for label in {squeezed(p.id), squeezed(p.name or "")})
    names = {key: p.name if p.name and labels[squeezed(p.name)] == 1 else key for key, p in instance.points.items()}
    rows: list[dict[str, Any]] = []
    for section in instance.sections.values():
        a, b = section.between
        times = {"headway": instance.headway(a, b), "crossing": instance.crossing(a, b)}
        rows.append(vars(section) | times | {"from": names[a], "to": names[b], "direct": True})
    for key, point in instance.points.items():
        times = dict(zip(("min_turn", "max_turn"), instance.turn_window(key), strict=True)) if point.turning else {}
        # Left empty, it is for --detailed to say.
        rows.append(vars(point) | times | {"from": names[key], "extra_stop": point.extra_stop or None})
    rows += ({"from": names[d.at], "depot": True, "sets": d.sets, "stock": d.stock} for d in instance.depots)
    stocks = defaultdict(set)
    for service in (service for service in instance.services if service.series and instance.depots):
        stocks[service.series].add(service.stock)
    rows += ({"series": series, "stock": own.pop()} for series, own in stocks.items() if len(own) == 1 and all(own))
    header = [key for key in _HEADER if instance.depots or key not in {**OF_DEPOTS, **_OF_SERIES}]

    def cell(key: str, value: Any) -> Any:
        if isinstance(value, bool):
            return "yes" if value else "no"
        return minutes(instance, value) if key in _TIMES else value

    return [list(header), *([cell(key, row.get(key)) for key in header] for row in rows)]


def _direct(row: Row) -> bool | None:
    """Only one section has a length."""
    stated = YES_OR_NO.get(row.cells.get("direct", "").lower())
    return True if stated is None and "km" in row.cells else stated


def _values(reader: Reader, row: Row, cells: Mapping[str, str], spec: Spec) -> Values:
    record = Record(row.line)
    for key, text in cells.items():
        kind, number = spec[key].kind if key in spec else "text", decimal(text)
        record[key], record.lines[key] = text if number is None or kind == "text" else repr(number), row.line
        if kind == "flag":
            record[key] = str(YES_OR_NO.get(text.lower(), text))
    return reader.record(record, spec)


def _read_row(reader: Reader, row: Row, instance: Instance, overrides: Overrides) -> None:
    record = {key: text for key, text in row.cells.items() if key not in ("from", "to")}
    if "from" not in row.cells or ("to" not in row.cells and record.keys() - _OF_POINTS.keys()):
        raise InputError(Fault("the row lacks a station", hint="give from, and for a section also to"))
    start = find_point(instance, row.cells["from"])
    values = _values(reader, row, record, _OF_SECTIONS if "to" in row.cells else _OF_POINTS)
    if not record:
        raise InputError(Fault("the row states nothing", hint=f"the columns are {', '.join(_HEADER)}"))
    if "to" in row.cells:
        values.pop("direct", None)
        for section in _sections(overrides, instance, (start, find_point(instance, row.cells["to"])), _direct(row)):
            overrides.sections.setdefault(section, {}).update(values)
            overrides.lines[section] = row.line
        return
    overrides.points.setdefault(start, {}).update(values)
    overrides.lines[start] = row.line
    point = replace(instance.points[start], **overrides.points[start])
    low, high = replace(instance, points={start: point}).turn_window(start)
    if low > high or abs(values.get("lat", 0)) > 90 or abs(values.get("lon", 0)) > 180:
        raise InputError("min_turn is above max_turn" if low > high else "the coordinates are not degrees")


def _sections(overrides: Overrides, instance: Instance, ends: tuple[str, str], direct: bool | None) -> list[SectionKey]:
    key = section_key(*ends)
    if ends[0] == ends[1]:
        raise InputError(Fault(f"the row starts and ends at {instance.place(ends[0])}", hint="name two points"))
    if key in instance.sections and direct is False:
        cause = f"trains run {instance.place(*ends)}, and no other way for them is known"
        raise InputError(Fault(cause, hint="leave 'direct' empty, or add the sections that they use"))
    if key in instance.sections:
        return [key]
    if direct:
        km = kilometres(*(instance.points[end] for end in ends))
        overrides.added[key] = Section(ends, km=km and round(km, 1))
        return [key]
    try:
        path = shortest_path(replace(instance, sections={**instance.sections, **overrides.added}), *ends)
    except InputError as error:
        hint = "give a row for each section; 'yes' in a column 'direct' adds one"
        raise InputError(Fault(error.faults[0].cause, hint=hint)) from None
    return [section_key(*step) for step in pairwise(path)]
