"""PicoSAT, the one program here that takes assumptions and names those that failed."""

from collections.abc import Sequence
from dataclasses import replace

from ttapc.backends.dimacs import Garbled, highest_variable
from ttapc.backends.processes.running import fits, scratch
from ttapc.backends.programs.program import Program, ProgramSession
from ttapc.backends.protocol import Halt, Session, never

# Assumptions go on the command line, which has a size limit, far lower on Windows; past it they become unit clauses.
_MOST_ASSUMPTIONS = 5000


class Picosat(Program):
    def open(self, halt: Halt = never) -> Session:
        return _PicosatSession(self, halt)


class _PicosatSession(ProgramSession):
    _failed: list[int] | None = None

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        self._failed = None
        if not 0 < len(assumptions) <= _MOST_ASSUMPTIONS:
            return super().solve(assumptions)
        self.variables = max(self.variables, highest_variable([assumptions]))
        with scratch() as folder:
            failed = folder / "failed"
            flags = (word for literal in assumptions for word in ("-a", str(literal)))
            program = replace(self.program, arguments=(*flags, "-A", str(failed), *self.program.arguments))
            if not fits([program.path, *program.arguments, str(folder)]):
                return super().solve(assumptions)
            self.calls += 1
            finished, answer = program.call(folder, self.cnf(()), "cnf", self.halt)
            if self.verdict(finished, answer, assumptions):
                return True
            if failed.exists():
                with program.distrusting(finished):
                    known = {str(literal): literal for literal in assumptions}
                    words = failed.read_text("utf-8", "replace").split()
                    if not known.keys() >= set(words):
                        raise Garbled("its core holds something that was not assumed")
                    self._failed = [known[word] for word in words]
        return False

    def core(self) -> Sequence[int] | None:
        return self._failed
