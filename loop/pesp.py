"""A periodic timetable from scratch, or the activities that rule one out."""

from itertools import chain
from typing import NamedTuple

from ttapc.backends.mus.extraction import extract
from ttapc.backends.mus.groups import Groups, Solvers
from ttapc.backends.proofs import Recorded, bare, record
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
    groups = Groups(list(expand(formula.structure)), [list(expand(own)) for own in formula.groups], formula.pool.top)
    if (found := extract(groups, Solvers(bare(backend), halt), algorithm)) is None:
        raise BackendError(f"{backend.describe()} called one formula both satisfiable and unsatisfiable")
    if isinstance(backend, Recorded):
        record(backend.folder, groups.only(found).clauses())
    return PespResult(None, tuple(formula.activities[position] for position in sorted(found)))
