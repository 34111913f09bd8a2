"""One of python-sat's solvers, in this process."""

from collections.abc import Iterable, Sequence

from ttapc.backends.protocol import BackendMissing, Clause, Halt, Session, Stopped, never

NO_BUDGET = ("lingeling",)
# In that mode, Glucose 4.2 calls unsatisfiable formulas satisfiable, and crashes.
_INCREMENTAL = ("glucose3", "glucose4")
_NO_PHASES = ("cadical103",)
# These look at their budget only when they restart, which can take seconds. So they let go of the interpreter lock.
_OVERRUN = ("glucose", "gluecard")

# A solve holds the interpreter lock, and CaDiCaL cannot be interrupted, so it runs in slices of conflicts.
_FIRST_SLICE, _LONGEST_SLICE = 1000, 5000
_ATTEMPT = 400
_LOAD_SLICE = 50_000


class EmbeddedSession(Session):
    def __init__(self, name: str, halt: Halt = never, incremental: bool = False) -> None:
        from pysat.solvers import NoSuchSolverError, Solver

        self._name, self._halt = name, halt
        try:
            self._solver = Solver(name=name, incr=True) if incremental and name in _INCREMENTAL else Solver(name=name)
        except (NoSuchSolverError, AssertionError):  # the second is how a build says that it left a solver out
            raise BackendMissing(f"{name} is not installed: this build of python-sat lacks it") from None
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
        conflicts = _FIRST_SLICE
        while (answer := self._slice(assumptions, conflicts)) is None:
            conflicts = min(2 * conflicts, _LONGEST_SLICE)
        return answer

    def attempt(self, assumptions: Sequence[int] = ()) -> bool | None:
        return self._slice(assumptions, _ATTEMPT)

    def propagations(self) -> int:
        return int(self._solver.accum_stats()["propagations"])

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

    def _slice(self, assumptions: Sequence[int], conflicts: int) -> bool | None:
        answer: bool | None = False
        if not self._refuted:
            self._declare(assumptions)
            if self._name in NO_BUDGET:
                answer = bool(self._solver.solve(assumptions))
            elif self._halt():
                raise Stopped
            else:
                self._solver.conf_budget(conflicts)
                answer = self._solver.solve_limited(assumptions, expect_interrupt=self._name.startswith(_OVERRUN))
        self.calls += answer is not None
        return answer

    def _declare(self, literals: Sequence[int]) -> None:
        """Some solvers crash on, and some ignore, a variable that no clause has named. MapleSAT needs at least one."""
        highest = max(max(literals), -min(literals)) if literals else 1
        if highest > self._highest:
            self._highest = highest
            self._solver.add_clause((highest, -highest))
