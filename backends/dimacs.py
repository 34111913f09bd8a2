"""The competition formats: clauses out, `s` and `v` lines in."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from ttapc.backends.protocol import Clause

SATISFIABLE, UNSATISFIABLE, OPTIMUM = "SATISFIABLE", "UNSATISFIABLE", "OPTIMUM FOUND"


class Garbled(ValueError):
    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


class Answer(NamedTuple):
    """`numbers` are those on the `v` lines, without zeros; `closed` says that they end in one."""

    status: str | None
    numbers: list[int]
    closed: bool


def clause_lines(clauses: Iterable[Clause], prefix: str = "") -> str:
    return "".join([f"{prefix}{' '.join(map(str, clause))} 0\n" for clause in clauses])


def highest_variable(clauses: Iterable[Clause]) -> int:
    return max(map(abs, chain.from_iterable(clauses)), default=0)


def parse_answer(text: str) -> Answer:
    """Also reads MiniSat's result file, and a MaxSAT model given as one string of bits."""
    statuses: set[str] = set()
    tokens: list[int] = []
    bare = improved = False
    for number, line in enumerate(text.splitlines(), 1):
        head, *words = line.split() or [""]
        if head in ("SAT", "UNSAT") and not words:
            statuses.add(SATISFIABLE if head == "SAT" else UNSATISFIABLE)
            bare = True
        elif head == "s":
            statuses.add(" ".join(words))
        elif head == "o":
            improved = True
        elif head == "v" or (bare and head not in ("", "c")):
            words = words if head == "v" else [head, *words]
            if improved and tokens[-1:] == [0]:  # an anytime solver printed a better model
                tokens = []
            tokens += _numbers(words, number, bits=improved and not tokens)
    if len(statuses) > 1:
        raise Garbled("it gives more than one verdict")
    return Answer(statuses.pop() if statuses else None, [token for token in tokens if token], tokens[-1:] == [0])


def _numbers(words: list[str], line: int, bits: bool) -> list[int]:
    if bits and len(words) == 1 and not words[0].strip("01"):
        return [v if bit == "1" else -v for v, bit in enumerate(words[0], 1)] + [0]
    try:
        return list(map(int, words))
    except ValueError:
        raise Garbled("a line of literals holds something else", line) from None


def as_model(literals: Sequence[int], variables: int) -> list[int]:
    """Variables that a solver leaves out are free, and are taken as false."""
    true = {literal for literal in literals if literal > 0}
    if any(-literal in true for literal in literals):
        raise Garbled("it gives a variable both values")
    if highest_variable([literals]) > variables:
        raise Garbled(f"it names a variable above the formula's {variables}")
    return [v if v in true else -v for v in range(1, variables + 1)]


def satisfies(model: Sequence[int], clauses: Iterable[Clause]) -> bool:
    return not any(map(set(model).isdisjoint, clauses))
