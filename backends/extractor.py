"""MUS extractor programs, such as MUSer2 and picomus.

MUSer2 prints no model, so an embedded solver beside the program supplies those.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ttapc.backends.dimacs import Garbled, clause_lines, highest_variable
from ttapc.backends.embedded import Embedded
from ttapc.backends.mus.deletion import shrink_by_refinement
from ttapc.backends.process import scratch
from ttapc.backends.program import Program, ProgramSession
from ttapc.backends.protocol import BackendError, Halt, Session, never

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


class _ExtractorSession(ProgramSession):
    def __init__(self, program: Extractor, halt: Halt) -> None:
        super().__init__(program, halt, "{0} " if program.groups else "")
        self._groups = program.groups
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
        program, known = self.program, set(fixed)
        selectors = [literal for literal in dict.fromkeys(selectors) if literal not in known]
        hard = len(self.clauses) + len(fixed)
        if self._groups:
            variables = max(self.variables, highest_variable([fixed, selectors]))
            units = (f"{{{group}}} {literal} 0\n" for group, literal in enumerate(selectors, 1))
            header = f"p gcnf {variables} {hard + len(selectors)} {len(selectors)}\n"
            formula, skip = [header, *self.text, clause_lines(zip(fixed), "{0} "), *units], 0
        else:
            formula, skip = self.cnf([*fixed, *selectors]), hard
        with scratch() as folder:
            finished, answer = program.call(folder, formula, "gcnf" if self._groups else "cnf", self.halt)
        status, words = _MUSER2_SATISFIABLE
        if (finished.status == status and words in finished.output) or program.says_satisfiable(finished, answer):
            return None
        with program.distrusting(finished):
            if not answer.closed:
                raise Garbled("its MUS is cut short")
            if not all(0 < number <= skip + len(selectors) for number in answer.numbers):
                raise Garbled("its MUS names a group that the formula lacks")
        return [selectors[number - skip - 1] for number in sorted(set(answer.numbers)) if number > skip]
