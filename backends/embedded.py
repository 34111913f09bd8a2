"""python-sat's solvers, in this process."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ttapc.backends.protocol import Clause, Halt, Session, Stopped, never

DEFAULT = "cadical195"

# kissat404 is left out: it ignores assumptions.
NAMES = (
    *("cadical103", "cadical153", "cadical195", "cadical300", "ergo", "glucose3", "glucose4", "glucose42"),
    *("gluecard3", "gluecard4", "lingeling", "maplechrono", "maplecm", "maplesat", "mergesat3", "minicard"),
    *("minisat22", "minisat-gh", "minisatep"),
)
_NO_BUDGET = ("lingeling",)
_NO_PHASES = ("cadical103",)

# A solve holds the interpreter lock, and CaDiCaL cannot be interrupted, so it runs in slices of conflicts.
_FIRST_SLICE, _LONGEST_SLICE = 1000, 5000
_LOAD_SLICE = 50_000


def pysat_version() -> str:
    import pysat

    return f"python-sat {pysat.__version__}"


@dataclass(frozen=True)
class Embedded:
    name: str = DEFAULT

    def describe(self) -> str:
        return f"{self.name} ({pysat_version()})"

    def open(self, halt: Halt = never) -> Session:
        if self.name in _NO_BUDGET:
            from ttapc.backends.child import ChildSession

            return ChildSession(self.name, halt)
        return EmbeddedSession(self.name, halt)


class EmbeddedSession(Session):
    def __init__(self, name: str, halt: Halt = never) -> None:
        from pysat.solvers import Solver

        self._name, self._halt = name, halt
        self._solver = Solver(name=name)
        self._refuted = False
        self._highest = 0

    def add(self, clauses: Iterable[Clause]) -> None:
        add = self._solver.solver.add_clause
        for count, clause in enumerate(clauses, 1):
            if clause:
                add(clause)
            else:  # not every solver takes an empty clause
                self._refuted = True
            if count % _LOAD_SLICE == 0 and self._halt():
                raise Stopped

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        self.calls += 1
        if self._refuted:
            return False
        self._declare(assumptions)
        if self._name in _NO_BUDGET:
            return bool(self._solver.solve(assumptions))
        budget = _FIRST_SLICE
        while not self._halt():
            self._solver.conf_budget(budget)
            answer = self._solver.solve_limited(assumptions)
            if answer is not None:
                return bool(answer)
            budget = min(2 * budget, _LONGEST_SLICE)
        raise Stopped

    def model(self) -> Sequence[int]:
        return self._solver.get_model() or []

    def core(self) -> Sequence[int]:
        return [] if self._refuted else self._solver.get_core() or []

    def prefer(self, literals: Sequence[int]) -> None:
        if self._name not in _NO_PHASES:
            self._declare(literals)
            self._solver.set_phases(literals)

    def close(self) -> None:
        self._solver.delete()

    def _declare(self, literals: Sequence[int]) -> None:
        """Some solvers crash on, and some ignore, a variable that no clause has named. MapleSAT needs at least one."""
        highest = max(map(abs, literals), default=1)
        if highest > self._highest:
            self._highest = highest
            self._solver.add_clause((highest, -highest))
