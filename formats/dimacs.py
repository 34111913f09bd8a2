"""Reading DIMACS CNF, group CNF and WCNF, plain or compressed."""

import io
import json
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from ttapc.formats.files.text import Source, detect_encoding, read_bytes
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError, Notify, quiet

_Clause = tuple[int, ...]
_PACKED = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ": "lzma", b"\x5d\0\0": "lzma"}
_COMMENTS = r"(?:[ \t]*(?:c[^\n]*)?\r?\n)*+[ \t]*"
_NAME = r"(?i)\.[gw]?cnf(\.(gz|bz2|xz|lzma))?$|\.dimacs$"
_SIZES = {"cnf": (2,), "gcnf": (3,), "wcnf": (2, 3)}
_HARD, _SOFT = 0, -1


class Dimacs(NamedTuple):
    """`numbers` has each group's own: without groups, the clause's position from 1. Group 0 is `hard`."""

    hard: list[_Clause]
    groups: list[list[_Clause]]
    numbers: list[int]
    grouped: bool
    clauses: int


def is_dimacs(path: Source, head: bytes | None = None) -> bool:
    """By its name or its first bytes. Give those if it is a pipe, which this would drain."""
    if head is None:
        try:
            with Path(path).open("rb") as file:
                head = file.read(2**16)
        except OSError:
            head = b""
    if re.search(_NAME, str(path)) or head.startswith(tuple(_PACKED)):
        return True
    return bool(re.match(_COMMENTS + r"(p[ \t]+[gw]?cnf\b|(h|\d+)[ \t]+-?\d)", _decoded(head[: 2**16])))


def read_dimacs(path: Source, notify: Notify = quiet, content: bytes | None = None) -> Dimacs:
    """A clause may span lines, and a line may hold several. In WCNF, each soft clause is a group."""
    file, text = str(path), _text(path, content)
    start = len(re.match(_COMMENTS, text)[0])  # type: ignore[index]
    line, (first, _, body) = text.count("\n", 0, start) + 1, text[start:].partition("\n")
    kind, sizes = "".join(first.split()[1:2]), first.split()[2:]
    if first[:1] != "p" and first and (".wcnf" in file.lower() or re.search(r"(?m)^h\s", text)):
        kind, sizes, body, line = "wcnf", [], text[start:], line - 1  # since 2022, it has no header
    elif first.split()[:1] != ["p"] or len(sizes) not in _SIZES.get(kind, ()) or not all(map(_is_count, sizes)):
        hint = "start with one line 'p cnf VARIABLES CLAUSES', or 'p gcnf VARIABLES CLAUSES GROUPS'"
        raise InputError(Fault("this is no header" if first[:1] not in "c" else "it has no header", file, line, hint))
    rows = _regular(body, kind) or list(_rows(body, kind, sizes[2:], file, line))
    if sizes and len(rows) != int(sizes[1]):
        what = "All are read." if len(rows) > int(sizes[1]) else "The file may be cut short."
        notify(f"{file} has {len(rows):,} clauses, and its header says {int(sizes[1]):,}. {what}")
    if kind == "cnf":
        return Dimacs([], [[row] for row in map(tuple, rows)], list(range(1, len(rows) + 1)), False, len(rows))
    groups: dict[int, list[_Clause]] = defaultdict(list)
    for position, row in enumerate(rows, 1):
        groups[position if row[0] == _SOFT else row[0]].append(tuple(row[1:]))
    numbers = sorted(groups.keys() - {_HARD})
    if kind == "wcnf":
        notify(f"{file} has {len(numbers):,} soft clauses. They are the groups, and their weights are ignored.")
    return Dimacs(groups[_HARD], [groups[number] for number in numbers], numbers, kind == "gcnf", len(rows))


def _is_count(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= 30


def _regular(body: str, kind: str) -> list[list[int]] | None:
    """The rows of a body without comments or faults, read as JSON, which is several times faster than Python."""
    if kind == "wcnf":
        return None
    text, group = " ".join(body.split()), r"\{(?:0|[1-9][0-9]{0,9})\} " if kind == "gcnf" else ""
    if not re.fullmatch(f"(?:{group}(?:-?[1-9][0-9]{{0,9}}+ )++0 )++", f"{text} "):
        return None
    text = text[:-2].replace(" 0 ", "],[").replace("{", "").replace("}", "").replace(" ", ",")
    return list(json.loads(f"[[{text}]]"))


def _rows(body: str, kind: str, top: Sequence[str], file: str, before: int) -> Iterator[list[int]]:
    """Each clause. Unless the kind is plain CNF, its group comes first."""
    row, number = list[int](), before

    def fault(cause: str, hint: str | None = None) -> InputError:
        return InputError(Fault(cause, file, number, hint))

    for number, line in enumerate(body.splitlines(), before + 1):  # noqa: B007
        if not (words := line.replace("}", "} ").split()) or words[0][0] == "c":
            continue
        if words[0] == "%":  # SATLIB's files end so
            break
        if words[0] == "p":
            raise fault("this is a second header", "a file holds one formula")
        for word in words:
            if kind == "gcnf" and not row:
                if not (word[0] + word[-1] == "{}" and _is_count(word[1:-1])):
                    raise fault(f"the clause starts with '{word[:20]}'", "give its group first, as {1}")
                row.append(int(word[1:-1]))
            elif kind == "wcnf" and not row:
                if word != "h" and not _is_count(word):
                    raise fault(f"the clause starts with '{word[:20]}'", "give its weight first, or h if it is hard")
                row.append(_HARD if word == "h" or (top and int(word) >= int(top[0])) else _SOFT)
            elif word == "0":
                yield row
                row = []
            elif _is_count(word[word[0] in "+-" :]) and int(word):
                row.append(int(word))
            else:
                raise fault(f"'{word[:20]}' is not a literal")
    if row:
        raise fault("the last clause does not end in 0", "the file may be cut short")


def _text(path: Source, content: bytes | None) -> str:
    data = read_bytes(path, limits.FORMULA_BYTES) if content is None else content
    for mark, module in _PACKED.items():
        if data.startswith(mark):
            import lzma
            import zlib

            try:
                data = import_module(module).open(io.BytesIO(data)).read(limits.FORMULA_BYTES + 1)
            except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
                raise InputError(Fault(f"cannot unpack it: {error}", str(path))) from None
            if len(data) > limits.FORMULA_BYTES:
                raise InputError(Fault(f"it unpacks to over {limits.FORMULA_BYTES // 2**20:,} MB", str(path)))
    return _decoded(data)


def _decoded(data: bytes) -> str:
    text = data.decode(detect_encoding(data), "replace").lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")
