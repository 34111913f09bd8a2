"""YAML and JSON as a tree that knows its lines.

Every scalar stays text until a field asks for a number, so that a station called `No`, a series `0800`
and a time `12:30` are not turned into something else on the way in.
"""

import json
import re
from typing import Any, NoReturn, TypeAlias

import yaml

from ttapc.formats.files.text import Source, read_text
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError


class Record(dict[str, "Node"]):
    __slots__ = ("line", "lines")

    def __init__(self, line: int) -> None:
        self.line = line
        self.lines: dict[str, int] = {}


class Items(list["Node"]):
    __slots__ = ("line", "lines")

    def __init__(self, line: int) -> None:
        self.line = line
        self.lines: list[int] = []


Node: TypeAlias = Record | Items | str | None

_NULLS = frozenset(("", "~", "null"))
_SURROGATES = re.compile(r"\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_document(path: Source) -> tuple[Node, list[Fault]]:
    """The tree, and the faults that did not stop the parser."""
    return parse_document(read_text(path), str(path))


def parse_document(text: str, file: str) -> tuple[Node, list[Fault]]:
    builder = _Builder(file)
    # Text pasted from a web page or a word processor brings spaces that YAML does not take for spaces.
    text = text.replace("\xa0", " ")
    # JSON spells a rare character as two escapes, which YAML does not join.
    text = _SURROGATES.sub(lambda pair: json.loads(f'"{pair[0]}"'), text)
    try:
        return builder.build(_LOADER(text)), builder.faults
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        cause = f"not valid YAML: {error.problem}"
        if error.context and error.context_mark:
            cause += f" ({error.context} from line {error.context_mark.line + 1})"
        tabbed = line and "\t" in "".join(text.split("\n")[line - 1 : line])
        hint = "indent with spaces, not tabs" if tabbed else "check the indentation, brackets and quotes"
        raise InputError(*builder.faults, Fault(cause, file, line, hint)) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, max(text.find(chr(max(error.character, 0))), 0)) + 1
        raise InputError(Fault("the text holds a control character", file, line, "remove it")) from None


class _Builder:
    """Builds from parser events, without recursion, so that nesting and aliases are limited as they come."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.faults: list[Fault] = []

    def build(self, parser: Any) -> Node:
        top = Items(1)
        holder: Record | Items = top
        key: str | None = None
        key_line = values = aliased = 0
        stack: list[tuple[Record | Items, str | None, int, str | None, int]] = []
        anchors: dict[str, tuple[Node, int]] = {}
        node: Node
        for event in iter(parser.get_event, None):
            kind, line = type(event), event.start_mark.line + 1
            values += 1
            if kind is yaml.ScalarEvent:
                node = event.value
                if node in _NULLS and not event.style:
                    node = None
                if event.anchor:
                    anchors[event.anchor] = node, 1
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                if len(stack) >= limits.NESTING:
                    self.refuse(f"nested more than {limits.NESTING} deep", line)
                stack.append((holder, key, key_line, event.anchor, values))
                holder, key = Record(line) if kind is yaml.MappingStartEvent else Items(line), None
                continue
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                node, line = holder, holder.line
                if isinstance(node, Record) and "<<" in node:
                    self.merge(node)
                holder, key, key_line, anchor, before = stack.pop()
                if anchor:
                    anchors[anchor] = node, values - before
            elif kind is yaml.AliasEvent:
                if event.anchor not in anchors:
                    self.refuse(f"the alias *{event.anchor} has no anchor before it", line)
                node, size = anchors[event.anchor]
                values, aliased = values + size, aliased + size
                if aliased > limits.ALIASED_VALUES:
                    self.refuse(f"aliases expand to more than {limits.ALIASED_VALUES:,} values", line)
            else:
                continue
            if isinstance(holder, Items):
                holder.append(node)
                holder.lines.append(line)
            elif key is None:
                if isinstance(node, Record | Items):
                    self.refuse("a key must be plain text", line)
                key, key_line = (node or "null").strip(), line
            else:
                if key in holder:
                    cause = f"'{key}' is given twice, here and on line {holder.lines[key]}"
                    self.faults.append(Fault(cause, self.file, key_line, "keep one"))
                holder[key], holder.lines[key], key = node, key_line, None
        documents = [(document, line) for document, line in zip(top, top.lines, strict=True) if document is not None]
        if len(documents) > 1:
            self.refuse("the file holds more than one YAML document", documents[1][1])
        return documents[0][0] if documents else None

    def merge(self, record: Record) -> None:
        merged = record.pop("<<")
        for other in merged if isinstance(merged, Items) else [merged]:
            if not isinstance(other, Record):
                self.refuse("'<<' must merge keys and values", record.lines["<<"])
            for key in other:
                if key not in record:
                    record[key], record.lines[key] = other[key], other.lines[key]

    def refuse(self, cause: str, line: int) -> NoReturn:
        raise InputError(*self.faults, Fault(cause, self.file, line))
