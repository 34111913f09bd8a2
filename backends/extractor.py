"""MUS extractor programs, such as MUSer2 and picomus.

MUSer2 prints no model, so an embedded solver beside the program supplies those.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ttapc.backends.dimacs import Garbled, clause_lines, highest_variable
from ttapc.backends.embedded import Embedded
from ttapc.backends.mus.deletion import shrink_by_refinement
from ttapc.backends.mus.groups import Groups
from ttapc.backends.processes.running import scratch
from ttapc.backends.programs.program import Program, ProgramSession
from ttapc.backends.protocol import BackendError, Clause, Halt, Session, never

# MUSer2 exits with 5 for a bad flag too, so only these words mean satisfiable.
_MUSER2_SATISFIABLE = 5, "the instance is SATISFIABLE"


@dataclass(frozen=True)
class Extractor(Program):
    """With `groups` it reads group CNF, and otherwise plain CNF."""

    groups: bool = True

    def describe(self) -> str:
        share = "with models" if self.groups else "for MUSes, with the rest"
        return f"{super().describe()} {share} from {Embedded().describe()}"

    def open(self, halt: Halt = never) -> Session:
        return _ExtractorSession(self, halt)

    def extracts(self, formula: Groups) -> bool:
        return self.groups or (not formula.hard and all(len(group) == 1 for group in formula.groups))

    def extract(self, formula: Groups, halt: Halt) -> list[int] | None:
        return self.ask(self.text(formula), len(formula.groups), halt)

    def text(self, formula: Groups) -> list[str]:
        """The program gets the formula as it is, unless two groups share a clause, which MUSer2 mishandles."""
        hard, groups, variables = formula
        if any(len(group) > 1 for group in groups) and _share_a_clause(groups):
            own = enumerate(groups, variables + 1)
            groups = [[(v,), *((*clause, -v) for clause in group)] for v, group in own]
            variables += len(groups)
        sizes = f"{variables} {len(hard) + sum(map(len, groups))}"
        if self.groups:
            text = [f"p gcnf {sizes} {len(groups)}\n", clause_lines(hard, "{0} ")]
            text += (clause_lines(group, f"{{{number}}} ") for number, group in enumerate(groups, 1))
        else:
            text = [f"p cnf {sizes}\n", clause_lines(formula.clauses())]
        return text

    def ask(self, text: Iterable[str], groups: int, halt: Halt) -> list[int] | None:
        """The positions of a MUS; None if the formula is satisfiable."""
        with scratch() as folder:
            finished, answer = self.call(folder, text, "gcnf" if self.groups else "cnf", halt)
        status, words = _MUSER2_SATISFIABLE
        if (finished.status == status and words in finished.output) or self.says_satisfiable(finished, answer):
            return None
        with self.distrusting(finished):
            if not answer.closed:
                raise Garbled("its MUS is cut short")
            if not all(0 < number <= groups for number in answer.numbers):
                raise Garbled("its MUS names a group that the formula lacks")
        return [number - 1 for number in sorted(set(answer.numbers))]


def _share_a_clause(groups: Sequence[Sequence[Clause]]) -> bool:
    distinct = [set(map(frozenset, group)) for group in groups]
    return len(set[frozenset[int]]().union(*distinct)) < sum(map(len, distinct))


class _ExtractorSession(ProgramSession):
    def __init__(self, program: Extractor, halt: Halt) -> None:
        super().__init__(program, halt, "{0} " if program.groups else "")
        self._extractor, self._groups = program, program.groups
        self._embedded = Embedded().open(halt)
        self._shared = 0

    def prefer(self, literals: Sequence[int]) -> None:
        self._embedded.prefer(literals)

    @property
    def _beside(self) -> Session:
        """The embedded solver, which gets the clauses only once it is needed."""
        self._embedded.add(self.clauses[self._shared :])
        self._shared = len(self.clauses)
        return self._embedded

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        satisfiable = self._beside.solve(assumptions)
        # A clause-level extractor cannot give a verdict without a MUS of all the clauses, which takes far longer.
        if self._groups and satisfiable != (self._extract((), assumptions) is None):
            raise BackendError(f"{self.program.name} and {Embedded().describe()} disagree on satisfiability")
        return satisfiable

    def model(self) -> Sequence[int]:
        return self._embedded.model()

    def own_mus(self, selectors: Sequence[int], fixed: Sequence[int] = ()) -> list[int]:
        core = self._extract(selectors, fixed)
        if core is None or (self._shared and self._beside.solve([*fixed, *core])):
            raise BackendError(f"{self.program.name} gave no unsatisfiable subset of an unsatisfiable formula")
        # Minimal among clauses is not minimal among groups.
        return core if self._groups else shrink_by_refinement(self._beside, core, fixed)

    def close(self) -> None:
        self._embedded.close()

    def _extract(self, selectors: Sequence[int], fixed: Sequence[int]) -> list[int] | None:
        """None if satisfiable. Each group is one unit clause: MUSer2 mishandles a clause that two groups share."""
        self.calls += 1
        known = set(fixed)
        selectors = [literal for literal in dict.fromkeys(selectors) if literal not in known]
        hard = len(self.clauses) + len(fixed)
        if self._groups:
            variables = max(self.variables, highest_variable([fixed, selectors]))
            units = (f"{{{group}}} {literal} 0\n" for group, literal in enumerate(selectors, 1))
            header = f"p gcnf {variables} {hard + len(selectors)} {len(selectors)}\n"
            formula, skip = [header, *self.text, clause_lines(zip(fixed), "{0} "), *units], 0
        else:
            formula, skip = self.cnf([*fixed, *selectors]), hard
        found = self._extractor.ask(formula, skip + len(selectors), self.halt)
        return None if found is None else [selectors[position - skip] for position in found if position >= skip]
