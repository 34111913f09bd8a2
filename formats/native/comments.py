"""Keeping a YAML file's comments when it is written anew."""

import re
from collections import defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher

import yaml


def with_comments(old: str, plain: str, new: str) -> str:
    """The `new` text, with each comment of the `old` one at its entry. `plain` is the old one as ttapc would write it.

    The comments of an entry that is gone stay, on lines of their own.
    """
    was, lines, before = plain.splitlines(), new.splitlines(), defaultdict[int, list[str]](list)
    moved = {len(was): (len(lines), False)}
    for _, first, last, start, end in SequenceMatcher(None, was, lines, autojunk=False).get_opcodes():
        moved |= {line: (min(place := start + line - first, end), place < end) for line in range(first, last)}
    entries, same = list(_entries(old)), {path: line for path, line, _ in _entries(plain)}
    for number, comment, alone in _comments(old):
        within = [path for path, first, last in entries if first <= number <= last]
        following = [path for path, first, _ in entries if first > number][:1]
        path = (following if alone and len(within) < 2 else within)[-1:]
        line, stays = moved[same.get(path[0], same.get(path[0][:1], len(was))) if path else len(was)]
        if number < entries[0][1]:
            before[0].append(comment)
        elif stays and not alone:
            lines[line] += f"  {comment}"
        else:
            before[line].append(comment)
    return "".join(f"{text}\n" for n in range(len(lines) + 1) for text in (*before[n], *lines[n : n + 1]))


def _entries(text: str) -> Iterator[tuple[tuple[object, ...], int, int]]:
    """Each key and each item of its list, with the first and the last line."""

    def end(node: yaml.Node) -> int:
        """A block's own end mark lies past the comments that follow it."""
        if not isinstance(node, yaml.CollectionNode) or node.flow_style:
            return node.end_mark.line
        return end(node.value[-1] if isinstance(node, yaml.SequenceNode) else node.value[-1][1])

    top = yaml.compose(text, yaml.SafeLoader)
    for key, value in top.value if top else ():
        yield (key.value,), key.start_mark.line, end(value)
        for number, item in enumerate(value.value if isinstance(value, yaml.SequenceNode) else ()):
            yield (key.value, number), item.start_mark.line, end(item)


def _comments(text: str) -> Iterator[tuple[int, str, bool]]:
    """Each with its line, and whether it has that to itself. They are what the scanner passes over."""
    done = 0
    for token in yaml.scan(text, yaml.SafeLoader):
        assert token.start_mark and token.end_mark
        for found in re.compile("#.*").finditer(text, done, token.start_mark.index):
            head = text[: found.start()]
            yield head.count("\n"), found[0].rstrip(), not head.rpartition("\n")[2].strip()
        done = max(done, token.end_mark.index)
