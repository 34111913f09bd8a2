"""`ttapc mus`: MUSes and correction sets, of a formula's file or of `trains`. It loads nothing about trains itself."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple, Protocol

from ttapc.backends.dimacs import clause_lines, highest_variable
from ttapc.backends.mus.extraction import WholeExtractor, correction_flaw, extract, flaw, satisfiable
from ttapc.backends.mus.groups import Groups, Solvers
from ttapc.backends.protocol import Backend, BackendError, Clause, Halt
from ttapc.formats.dimacs import read_dimacs
from ttapc.model.errors import Fault, InputError


class Words(NamedTuple):
    summary: str = ""
    rules: tuple[str, ...] = ()


class Subject(Protocol):
    """What is searched. A set of groups is a list of positions."""

    @property
    def groups(self) -> Groups: ...

    @property
    def stated(self) -> Groups:
        """The same groups, with the variables as the user numbers them."""

    def shrink(self, solvers: Solvers, algorithm: str, positions: Sequence[int] | None = None) -> list[int] | None: ...

    def numbers(self, positions: Sequence[int]) -> list[int]:
        """As a user counts the groups."""

    def words(self, positions: Sequence[int], correction: bool) -> Words: ...


class FormulaFile:
    """It has words if its map lies beside it. `content` stands for a file that cannot be read again."""

    def __init__(
        self, path: Path, notify: Callable[[str], None] = lambda _: None, seed: int = 0, content: bytes | None = None
    ) -> None:
        read, beside = read_dimacs(path, notify, content), Path(f"{path}.map.json")
        self._numbers, groups = read.numbers, read.groups
        if seed:
            order = shuffled(len(groups), seed)
            self._numbers, groups = [read.numbers[i] for i in order], [groups[i] for i in order]
        self.groups = self.stated = Groups.of(read.hard, groups)
        self.clauses, self._map = read.clauses, None
        if self.groups.variables > 2 * read.clauses:  # a solver keeps room for every variable below the highest
            self.groups = self.groups.renumbered()
        if beside.is_file():
            from ttapc.formats.native.formula_map import read_map

            self._map = read_map(beside)
            if (self._map.clauses, self._map.formula == "gcnf") != (read.clauses, read.grouped):
                hint = "compile again, or remove it"
                raise InputError(Fault(f"it is not the map of {path.name}", str(beside), hint=hint))

    def shrink(self, solvers: Solvers, algorithm: str, positions: Sequence[int] | None = None) -> list[int] | None:
        if algorithm == "cycles":
            raise InputError(Fault("cycles needs the rules of an instance, which a formula lacks", hint="try chains"))
        if positions is None:
            return extract(self.groups, solvers, algorithm)
        with solvers.among(positions):
            found = extract(self.groups.only(positions), solvers, algorithm)
        return None if found is None else [positions[position] for position in found]

    def numbers(self, positions: Sequence[int]) -> list[int]:
        return sorted(self._numbers[position] for position in positions)

    def words(self, positions: Sequence[int], correction: bool) -> Words:
        if self._map is None or self._map.weighted:  # its soft clauses are costs, which the map does not word
            return Words()
        from ttapc.research.decoding import constraints_of

        return Words("", tuple(dict.fromkeys(own.text for own in constraints_of(self._map, self.numbers(positions)))))


def shuffled(count: int, seed: int) -> list[int]:
    from random import Random

    return Random(seed).sample(range(count), count)


def found_sets(
    subject: Subject,
    solvers: Solvers,
    algorithm: str,
    corrections: bool,
    smallest: bool,
    count: int | None,
    distrust: bool = False,
) -> Iterator[list[int]]:
    """MUSes or correction sets as they are found: so many, or all; or if `smallest`, ever smaller ones.

    With `distrust`, each verdict of an extractor is confirmed. A study checks afterwards, so as not to time that.
    """
    doubted = distrust and isinstance(solvers.backend, WholeExtractor)
    shrink: Callable[..., list[int] | None] = partial(_confirmed, subject) if doubted else subject.shrink
    shrink = partial(shrink, solvers, algorithm)
    if count == 1 and not smallest and not corrections:  # some algorithms need not build the groups for that
        return (own for own in map(shrink, [None]) if own is not None)
    from ttapc.backends.mus.marco import all_corrections, all_muses
    from ttapc.backends.mus.smallest import ever_smaller_corrections, ever_smaller_muses

    if corrections:
        found = (ever_smaller_corrections if smallest else all_corrections)(subject.groups, solvers)
    else:
        found = (ever_smaller_muses if smallest else all_muses)(subject.groups, solvers, shrink)
    return islice(found, None if smallest else count)


def _confirmed(subject: Subject, solvers: Solvers, algorithm: str, positions: Sequence[int] | None) -> list[int] | None:
    found = subject.shrink(solvers, algorithm, positions)
    claimed = positions if found is None else found
    formula = subject.groups if claimed is None else subject.groups.only(claimed)
    if satisfiable(formula, solvers.halt) != (found is None):
        wrong = "called an unsatisfiable formula satisfiable" if found is None else "gave a MUS that is satisfiable"
        raise BackendError(f"{solvers.backend.describe()} {wrong}")
    return found


def verify(formula: Groups, sets: Sequence[Sequence[int]], corrections: bool, solver: Backend, halt: Halt) -> None:
    for own in sets:
        if wrong := (correction_flaw if corrections else flaw)(formula, own, halt):
            raise BackendError(f"the answer of {solver.describe()} failed its check: {wrong}")


def claim(formula: Groups, positions: Sequence[int], correction: bool) -> list[Clause]:
    """What must be unsatisfiable: a MUS; or what a correction set leaves, with any one of its groups put back."""
    if not correction:
        return formula.only(positions).clauses()
    inside, own = set(positions), dict(enumerate(positions, formula.variables + 1))
    rest = formula.only(position for position in range(len(formula.groups)) if position not in inside)
    guarded = ((*clause, -selector) for selector, position in own.items() for clause in formula.groups[position])
    return [*rest.clauses(), *guarded, tuple(own)]


def as_formula(subject: Subject, positions: Sequence[int], grouped: bool) -> str:
    """These groups and the hard clauses, as CNF or as group CNF with the groups' own numbers."""
    own = dict(sorted((subject.numbers([position])[0], subject.stated.groups[position]) for position in positions))
    groups = {0: subject.stated.hard} | own
    clauses = [clause for group in groups.values() for clause in group]
    sizes = f"{highest_variable(clauses)} {len(clauses)}"
    if not grouped:
        return f"p cnf {sizes}\n{clause_lines(clauses)}"
    lines = (clause_lines(group, f"{{{number}}} ") for number, group in groups.items())
    return "".join([f"p gcnf {sizes} {max(groups)}\n", *lines])
