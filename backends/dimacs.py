"""The competition formats: clauses out, `s` and `v` lines in."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from ttapc.backends.protocol import Clause

SATISFIABLE, UNSATISFIABLE, OPTIMUM = "SATISFIABLE", "UNSATISFIABLE", "OPTIMUM FOUND"

_Line = tuple[int, list[str]]
_LONGEST_LITERAL = 9


class Garbled(ValueError):
    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


class Answer(NamedTuple):
    """`numbers` are those on the `v` lines, without zeros; `closed` says that they are not cut short."""

    status: str | None
    numbers: list[int]
    closed: bool


def clause_lines(clauses: Iterable[Clause], prefix: str = "") -> str:
    return "".join([f"{prefix}{' '.join(map(str, clause))} 0\n" for clause in clauses])


def highest_variable(clauses: Iterable[Clause]) -> int:
    return max(map(abs, chain.from_iterable(clauses)), default=0)


def parse_answer(text: str, variables: int | None = None) -> Answer:
    """Also reads MiniSat's result file, and a MaxSAT program's last model, as literals or as a string of bits.

    For a MaxSAT formula, give its `variables`: they tell where one string of bits ends and the next begins.
    """
    statuses: set[str] = set()
    stretches: list[list[_Line]] = [[]]  # an `o` line parts two models, whether it comes before or after its own
    bare = False
    for number, line in enumerate(text.splitlines(), 1):
        head, *words = line.split() or [""]
        if head in ("SAT", "UNSAT") and not words:
            statuses.add(SATISFIABLE if head == "SAT" else UNSATISFIABLE)
            bare = True
        elif head == "s":
            statuses.add(" ".join(words))
        elif head == "o":
            stretches.append([])
        elif head == "v" and words:
            stretches[-1].append((number, words))
        elif bare and head not in ("", "c", "v"):
            stretches[-1].append((number, [head, *words]))
    if len(statuses) > 1:
        raise Garbled("it gives more than one verdict")
    status = statuses.pop() if statuses else None
    lines = next(filter(None, reversed(stretches)), [])
    optimising = len(stretches) > 1 or status == OPTIMUM
    if status != UNSATISFIABLE and (bits := _bits(lines, variables, optimising)):
        return Answer(status, [v if bit == "1" else -v for v, bit in enumerate(bits, 1)], len(bits) >= (variables or 0))
    tokens: list[int] = []
    for number, words in lines:
        if optimising and tokens[-1:] == [0]:  # an anytime solver printed a better model
            tokens = []
        try:
            tokens += map(int, words)
        except ValueError:
            raise Garbled("a line of literals holds something else", number) from None
    return Answer(status, [token for token in tokens if token], tokens[-1:] == [0])


def _bits(lines: list[_Line], variables: int | None, optimising: bool) -> str:
    """The last string of bits, or nothing if the lines hold literals."""
    if any(len(words) > 1 or words[0].strip("01") for _, words in lines):
        return ""
    pieces, length = list[str](), 0
    for _, (word,) in lines:
        if length == variables and length > 1:  # the next model begins
            pieces, length = [], 0
        pieces.append(word)
        length += len(word)
    # `v 1`, `v 10`, `v 0` is also a list with one literal a line; only a bit for each variable settles that it is not.
    longest = len(str(variables)) if variables else _LONGEST_LITERAL
    listed = pieces[-1:] == ["0"] and all(piece[0] == "1" and len(piece) <= longest for piece in pieces[:-1])
    return "".join(pieces) if length == variables or (optimising and not listed) else ""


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
