"""A competition-style SAT program: a CNF file in, `s` and `v` lines out."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from time import monotonic
from typing import ClassVar

from ttapc.backends import dimacs
from ttapc.backends.dimacs import Answer, Garbled
from ttapc.backends.processes.running import Finished, run_program, scratch
from ttapc.backends.protocol import BackendError, Clause, Halt, Session, Stopped, never

_VERSION_SECONDS = 1
_VERSION = re.compile(r"\d+(\.\d+)+|^\w*\d\w*$|(?<=built: )\S+", re.M)


@dataclass(frozen=True)
class Program:
    """In `arguments`, {input} stands for the formula's file, and {output} for a file that the answer goes to.

    `exits` lists the exit statuses that may come with any verdict, for programs that do not use 10 and 20.
    """

    name: str
    path: str
    arguments: tuple[str, ...] = ("{input}",)
    version_arguments: tuple[str, ...] = ("--version",)
    exits: tuple[int, ...] = ()
    launches: ClassVar[bool] = True
    """Each question starts a process."""

    @cached_property
    def version(self) -> str:
        """MiniSat cannot print one, so a digest of the file stands in."""
        deadline = monotonic() + _VERSION_SECONDS
        with suppress(Stopped, BackendError), scratch() as folder:
            said = run_program([self.path, *self.version_arguments], folder, lambda: monotonic() > deadline)
            if said.status >= 0 and (found := _VERSION.search(said.output[:300])):
                return found[0]
        with suppress(OSError), Path(self.path).open("rb") as file:
            return f"of unknown version, sha256 {hashlib.file_digest(file, 'sha256').hexdigest()[:12]}"
        return "of unknown version"

    def describe(self) -> str:
        return f"{self.name} program {self.version}"

    def call(
        self, folder: Path, formula: Iterable[str], suffix: str, halt: Halt, variables: int | None = None
    ) -> tuple[Finished, Answer]:
        """`variables` is for MaxSAT, whose models may be strings of bits."""
        source, result = folder / f"formula.{suffix}", folder / "answer"
        with source.open("w", encoding="ascii", newline="\n") as file:
            file.writelines(formula)
        words = [word.replace("{input}", str(source)).replace("{output}", str(result)) for word in self.arguments]
        finished = run_program([self.path, *words], folder, halt)
        with self.distrusting(finished):
            text = result.read_text("utf-8", "replace") if result.exists() else finished.output
            return finished, dimacs.parse_answer(text, variables)

    def agrees(self, finished: Finished, answer: Answer, verdict: str, *statuses: int) -> bool:
        """A verdict counts only where the exit status says the same."""
        return answer.status == verdict and finished.status in (*statuses, *self.exits)

    def says_satisfiable(self, finished: Finished, answer: Answer) -> bool:
        """False only where it says unsatisfiable: no verdict at all is a failure."""
        if self.agrees(finished, answer, dimacs.SATISFIABLE, 10):
            return True
        if self.agrees(finished, answer, dimacs.UNSATISFIABLE, 20):
            return False
        raise finished.failure(self.name, "gave no verdict")

    @contextmanager
    def distrusting(self, finished: Finished) -> Iterator[None]:
        try:
            yield
        except Garbled as error:
            raise finished.failure(self.name, f"gave an answer that cannot be used: {error}") from None


class SatProgram(Program):
    def open(self, halt: Halt = never) -> Session:
        return ProgramSession(self, halt)


class ProgramSession(Session):
    """Each question writes the formula anew, with the assumptions as unit clauses."""

    def __init__(self, program: Program, halt: Halt, prefix: str = "") -> None:
        self.program, self.halt, self._prefix = program, halt, prefix
        self.clauses: list[Clause] = []
        self.variables = 0
        self.text: list[str] = []
        self._model: list[int] = []

    def add(self, clauses: Iterable[Clause]) -> None:
        new = list(clauses)
        self.clauses += new
        self.variables = max(self.variables, dimacs.highest_variable(new))
        self.text.append(dimacs.clause_lines(new, self._prefix))

    def cnf(self, assumptions: Sequence[int]) -> list[str]:
        self.variables = max(self.variables, dimacs.highest_variable([assumptions]))
        header = f"p cnf {self.variables} {len(self.clauses) + len(assumptions)}\n"
        return [header, *self.text, dimacs.clause_lines(zip(assumptions))]

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        self.calls += 1
        with scratch() as folder:
            return self.verdict(*self.program.call(folder, self.cnf(assumptions), "cnf", self.halt), assumptions)

    def verdict(self, finished: Finished, answer: Answer, assumptions: Sequence[int]) -> bool:
        program = self.program
        if not program.says_satisfiable(finished, answer):
            return False
        with program.distrusting(finished):
            if not answer.closed:
                raise Garbled("its model is cut short")
            self._model = dimacs.as_model(answer.numbers, self.variables)
            if not dimacs.satisfies(self._model, [*self.clauses, *zip(assumptions)]):
                raise Garbled("its model does not satisfy the formula")
        return True

    def model(self) -> Sequence[int]:
        return self._model
