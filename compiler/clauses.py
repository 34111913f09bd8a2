"""Clauses in bulk, and the supply of variables."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat
from typing import NamedTuple

Clause = tuple[int, ...]


class Block(NamedTuple):
    """Clauses that share the `common` literals and take one more from each column; one clause if there is none.

    The columns are ranges, so a block is counted without being built.
    """

    common: Clause
    columns: tuple[Sequence[int], ...] = ()

    @property
    def size(self) -> int:
        return len(self.columns[0]) if self.columns else 1

    def clauses(self, *more: int) -> Iterable[Clause]:
        common = (*more, *self.common)
        return zip(*map(repeat, common), *self.columns, strict=False) if self.columns else (common,)

    def text(self, prefix: str = "") -> str:
        """DIMACS lines."""
        head = prefix + "".join([f"{literal} " for literal in self.common])
        if len(self.columns) == 2:
            return "".join([f"{head}{a} {b} 0\n" for a, b in zip(*self.columns, strict=True)])
        if self.columns:
            return "".join([f"{head}{' '.join(map(str, row))} 0\n" for row in zip(*self.columns, strict=True)])
        return head + "0\n"


def expand(blocks: Iterable[Block], *more: int) -> Iterator[Clause]:
    """The clauses, each with the further literals."""
    return chain.from_iterable(block.clauses(*more) for block in blocks)


def count(blocks: Iterable[Block]) -> int:
    return sum(block.size for block in blocks)


class Pool:
    """Hands out variables."""

    def __init__(self) -> None:
        self.top = 0

    def new(self, many: int = 1) -> int:
        """The first of so many consecutive variables."""
        self.top += many
        return self.top - many + 1
