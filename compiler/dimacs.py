"""Formulas as DIMACS text, in pieces, so that no file is ever held in memory."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ttapc.compiler.clauses import Block, count

FILE_NAMES = {"cnf": "formula.cnf", "gcnf": "formula.gcnf", "wcnf": "formula.wcnf", "wcnf2022": "formula-2022.wcnf"}


@dataclass(frozen=True)
class Sheet:
    """A formula in one of the formats of `FILE_NAMES`: the structure first, then each group, then the soft clauses.

    In group CNF each group has a selector variable of its own in all its clauses, and as a unit clause:
    MUSer2 gives a clause that two groups share to the first of them only.
    """

    format: str
    own_variables: int
    structure: Sequence[Block]
    groups: Sequence[Sequence[Block]]
    soft: Sequence[tuple[int, Block]] = ()

    @property
    def variables(self) -> int:
        return self.own_variables + (len(self.groups) if self.format == "gcnf" else 0)

    @property
    def group_sizes(self) -> list[int]:
        return [count(blocks) + (self.format == "gcnf") for blocks in self.groups]

    @property
    def clauses(self) -> int:
        return count(self.structure) + sum(self.group_sizes) + count(block for _, block in self.soft)

    def text(self) -> Iterator[str]:
        top = sum(weight * block.size for weight, block in self.soft) + 1
        sizes = f"{self.variables} {self.clauses}"
        header, hard = {
            "cnf": (f"p cnf {sizes}\n", ""),
            "gcnf": (f"p gcnf {sizes} {len(self.groups)}\n", "{0} "),
            "wcnf": (f"p wcnf {sizes} {top}\n", f"{top} "),
            "wcnf2022": ("", "h "),
        }[self.format]
        yield header
        yield from (block.text(hard) for block in self.structure)
        for number, blocks in enumerate(self.groups, 1):
            prefix = hard
            if self.format == "gcnf":
                yield f"{{{number}}} {self.own_variables + number} 0\n"
                prefix = f"{{{number}}} {-self.own_variables - number} "
            yield from (block.text(prefix) for block in blocks)
        yield from (block.text(f"{weight} ") for weight, block in self.soft)
