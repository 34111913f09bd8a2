"""A competition-style MaxSAT program, such as clasp."""

from collections.abc import Iterable
from dataclasses import dataclass

from ttapc.backends import dimacs
from ttapc.backends.dimacs import Garbled
from ttapc.backends.processes.running import scratch
from ttapc.backends.programs.program import Program
from ttapc.backends.protocol import Clause, Halt, Optimum, never


@dataclass(frozen=True)
class MaxSatProgram(Program):
    """Most programs read only the old WCNF format; `new_format` writes that of 2022."""

    new_format: bool = False

    def optimise(
        self, hard: Iterable[Clause], soft: Iterable[tuple[int, Clause]], halt: Halt = never
    ) -> Optimum | None:
        hard, soft = list(hard), list(soft)
        variables = max(dimacs.highest_variable(hard), dimacs.highest_variable(clause for _, clause in soft))
        top = sum(weight for weight, _ in soft) + 1
        formula = [
            "" if self.new_format else f"p wcnf {variables} {len(hard) + len(soft)} {top}\n",
            dimacs.clause_lines(hard, "h " if self.new_format else f"{top} "),
            dimacs.clause_lines((weight, *clause) for weight, clause in soft),
        ]
        with scratch() as folder:
            finished, answer = self.call(folder, formula, "wcnf", halt, variables)
        if self.agrees(finished, answer, dimacs.UNSATISFIABLE, 20, 0):
            return None
        proved = self.agrees(finished, answer, dimacs.OPTIMUM, 30, 0)
        if not proved and not self.agrees(finished, answer, dimacs.SATISFIABLE, 10, 30):
            raise finished.failure(self.name, "gave no verdict")
        with self.distrusting(finished):
            model = dimacs.as_model(answer.numbers, variables)
            if not dimacs.satisfies(model, hard):
                raise Garbled("its model breaks a hard clause")
            true = set(model)
            cost = sum(weight for weight, clause in soft if true.isdisjoint(clause))
            claims = [line.split()[1:] for line in finished.output.splitlines() if line.startswith("o ")]
            if claims and claims[-1] != [str(cost)]:
                raise Garbled("its model does not have the cost that it states")
            if cost and not (proved and (claims or answer.closed)):
                raise Garbled("its model is not proved optimal")
        return Optimum(model, cost)
