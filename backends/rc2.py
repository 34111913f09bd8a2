"""python-sat's core-guided MaxSAT solver, in this process."""

import threading
from collections.abc import Iterable

from ttapc.backends.dimacs import as_model, highest_variable
from ttapc.backends.embedded import pysat_version
from ttapc.backends.processes.running import POLL_SECONDS
from ttapc.backends.protocol import Clause, Halt, Optimum, Stopped, never


class Rc2:
    def describe(self) -> str:
        return f"RC2 ({pysat_version()})"

    def optimise(
        self, hard: Iterable[Clause], soft: Iterable[tuple[int, Clause]], halt: Halt = never
    ) -> Optimum | None:
        from pysat.examples.rc2 import RC2, RC2Stratified
        from pysat.formula import WCNF

        formula = WCNF()
        formula.hard = [list(clause) for clause in hard]
        for weight, clause in soft:
            formula.append(list(clause), weight=weight)
        formula.nv = variables = max(formula.nv, highest_variable(formula.hard), 1)
        if [] in formula.hard:
            return None
        done = threading.Event()
        # The stratified solver needs weights to stratify. Glucose is the oracle because it can be interrupted.
        with (RC2Stratified if formula.soft else RC2)(formula, solver="g4", minz=True) as solver:

            def watch() -> None:
                while not done.wait(POLL_SECONDS):
                    if halt():
                        solver.interrupt()

            watcher = threading.Thread(target=watch, daemon=True)
            watcher.start()
            try:
                model = solver.compute(expect_interrupt=True)
            finally:
                done.set()
                watcher.join()
            if halt():
                raise Stopped
            return None if model is None else Optimum(as_model(model, variables), solver.cost)
