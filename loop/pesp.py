"""A periodic timetable from scratch, or the activities that rule one out."""

from itertools import chain
from typing import NamedTuple

from ttapc.backends.mus import mus
from ttapc.backends.protocol import Backend, BackendError, Halt
from ttapc.compiler.clauses import expand
from ttapc.compiler.pesp import PespFormula
from ttapc.model.pesp import Pesp, PespActivity


class PespResult(NamedTuple):
    """Either `times` for every event, or a MUS of activities."""

    times: dict[int, int] | None
    conflict: tuple[PespActivity, ...] = ()


def solve_pesp(pesp: Pesp, backend: Backend, halt: Halt, algorithm: str = "auto") -> PespResult:
    formula = PespFormula(pesp)
    # Selectors slow the solver down, so they are added only once they are needed.
    with backend.open(halt) as session:
        session.add(expand(chain(formula.structure, *formula.groups)))
        if session.solve():
            times = formula.schedule(session.model())
            if pesp.broken(times):
                raise BackendError(f"{backend.describe()} gave a model that breaks {pesp.broken(times)[0]}")
            return PespResult(times)
    with backend.open(halt) as session:
        session.add(expand(formula.structure))
        selectors = {formula.pool.new(): activity for activity in formula.activities}
        for selector, blocks in zip(selectors, formula.groups, strict=True):
            session.add(expand(blocks, -selector))
        if session.solve(list(selectors)):
            raise BackendError(f"{backend.describe()} called one formula both satisfiable and unsatisfiable")
        return PespResult(None, tuple(selectors[s] for s in mus(session, list(selectors), (), algorithm)))
