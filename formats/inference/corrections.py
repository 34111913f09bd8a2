"""Infrastructure tables that come one after the other, gathered into one."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from math import isclose

from ttapc.formats.files.tables.delimited import Row
from ttapc.formats.files.tables.sites import read_sites
from ttapc.formats.files.text import Source, decimal
from ttapc.formats.inference.overrides import COLUMNS, OF_DEPOTS, YES_OR_NO, infrastructure_rows
from ttapc.model.errors import Fault, InputError, Notify
from ttapc.model.instance import Instance
from ttapc.model.names import find_point, squeezed

Cells = Mapping[str, str]
_ENDS = "from", "to"
_NAMING = *_ENDS, "series"


def read_corrections(path: Source, instance: Instance, notify: Notify) -> list[Row]:
    """Of a table with every section, as `infrastructure_rows` writes it, only what differs. The rest says nothing."""
    if not (read := read_sites(path, COLUMNS, (), instance, None, notify)):
        hint = "give a row for each section or station to correct"
        raise InputError(Fault("the table has a header and no rows", str(path), 1, hint))
    rows = [Row(row.line, cells) for row in read for cells in _apart(instance, row.cells)]
    header, *written = infrastructure_rows(instance)
    lines = ({str(k): str(v) for k, v in zip(header, own, strict=True) if v is not None} for own in written)
    known = {_subject(cells): cells for line in lines for cells in _apart(instance, line)}
    if not {_subject(row.cells) for row in rows} >= {key for key, cells in known.items() if "to" in cells}:
        return rows
    changed = (Row(row.line, _differing(row.cells, known.get(_subject(row.cells), {}))) for row in rows)
    return [row for row in changed if row.cells]


def gathered(earlier: Sequence[Cells], new: Sequence[Cells]) -> list[Cells]:
    """The new rows come last, and the earlier ones lose what those state anew."""
    kept = list[Cells]()
    for cells in earlier:
        same = [other for other in new if _is_about(other, cells)]
        left = {key: text for key, text in cells.items() if key in _NAMING or not any(key in own for own in same)}
        if left.keys() - _NAMING and not (same and _is_depot(cells)):
            kept.append(left)
    return [*kept, *new]


def table_of(rows: Sequence[Cells]) -> list[list[str | None]]:
    header = list(dict.fromkeys([*_ENDS, *(key for cells in rows for key in cells)]))
    return [list(header), *([cells.get(key) for key in header] for cells in rows)]


def _apart(instance: Instance, cells: Cells) -> Iterator[dict[str, str]]:
    """With ids for names, and a depot in a row of its own. Faults are left to whoever applies the rows."""
    named = dict(cells)
    for end in (end for end in _ENDS if end in cells):
        with suppress(InputError):
            named[end] = find_point(instance, cells[end])
    others = {key: text for key, text in named.items() if key not in OF_DEPOTS}
    if _is_depot(cells) and others.keys() - _NAMING:
        yield others
        yield {key: text for key, text in named.items() if key in (*_NAMING, *OF_DEPOTS)}
    else:
        yield named


def _is_depot(cells: Cells) -> bool:
    return "series" not in cells and not cells.keys().isdisjoint(OF_DEPOTS)


def _subject(cells: Cells) -> object:
    stock = squeezed(cells.get("stock", "")) if _is_depot(cells) else None
    return frozenset(squeezed(cells[key]) for key in _NAMING if key in cells), "series" in cells, stock


def _is_about(one: Cells, other: Cells) -> bool:
    """A depot's row need not name the stock."""
    if _is_depot(one) and _is_depot(other) and not ("stock" in one and "stock" in other):
        return one.get("from") == other.get("from")
    return _subject(one) == _subject(other)


def _differing(cells: Cells, known: Cells) -> dict[str, str]:
    """Empty if nothing does."""
    changed = {key for key in cells.keys() - _NAMING if not _is_same(cells[key], known.get(key, ""))}
    needed = {*_NAMING, "direct", "stock", *changed}
    return {key: text for key, text in cells.items() if key in needed} if changed else {}


def _is_same(text: str, other: str) -> bool:
    if (a := decimal(text)) is not None and (b := decimal(other)) is not None:
        return isclose(a, b, rel_tol=1e-8)
    return YES_OR_NO.get(text.lower(), squeezed(text)) == YES_OR_NO.get(other.lower(), squeezed(other))
