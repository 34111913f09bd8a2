"""One MUS of a formula in groups, by any algorithm, and the check of one."""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from ttapc.backends.embedded import Embedded
from ttapc.backends.mus import ON_CLAUSES, mus
from ttapc.backends.mus.groups import Groups, Solvers
from ttapc.backends.mus.rotation import by_rotation
from ttapc.backends.mus.rotator import Rotator
from ttapc.backends.protocol import Halt, never

SATISFIABLE = "the MUS is satisfiable"
_JUDGE = Embedded("minisat22")
# A larger MUS is checked with rotation: a call for each member would take far longer than finding it did.
_CALL_FOR_EACH = 1500


@runtime_checkable
class WholeExtractor(Protocol):
    def extracts(self, formula: Groups) -> bool:
        """Whether it can take this formula as it is."""

    def extract(self, formula: Groups, halt: Halt) -> list[int] | None: ...


def extract(formula: Groups, solvers: Solvers, algorithm: str = "auto") -> list[int] | None:
    """None if it is satisfiable. `auto` is an extractor's own way; else `chains` where that pays, or as for `mus`."""
    backend = solvers.backend
    if algorithm in ("auto", "own") and isinstance(backend, WholeExtractor) and backend.extracts(formula):
        solvers.other_calls += 1
        return backend.extract(formula, solvers.halt)
    # Rotation needs a quick solver, and gets nowhere from groups that are mere switches for hard clauses.
    mere_switches = all(len(clause) <= 1 for group in formula.groups for clause in group)
    pays = not getattr(backend, "launches", False) and not mere_switches
    if algorithm in ON_CLAUSES or (algorithm == "auto" and pays):
        return by_rotation(formula, solvers, chained=algorithm != "rotation")
    session, selectors = solvers.load(formula)
    with solvers.watched(session, selectors) as session:
        if session.solve(selectors):
            return None
        return [selector - selectors[0] for selector in mus(session, selectors, (), algorithm)]


def satisfiable(formula: Groups, halt: Halt = never) -> bool:
    """By a fresh CaDiCaL."""
    with Embedded().open(halt) as session:
        session.add(formula.clauses())
        return session.solve()


def flaw(formula: Groups, positions: Sequence[int], halt: Halt = never) -> str | None:
    """Why these groups are no MUS. Fresh solvers judge: CaDiCaL the one hard call, and MiniSat the many easy ones."""
    own, needed = formula.only(positions).renumbered(), set[int]()
    if satisfiable(own, halt):
        return SATISFIABLE
    rotator = Rotator(own, needed, {}) if len(positions) > _CALL_FOR_EACH else None
    session, selectors = Solvers(_JUDGE, halt).load(own)
    with session:
        for number in (number for number in range(len(selectors)) if number not in needed):
            # A model of the others must break it. Saying so, and fixing what is settled, makes each call easy.
            broken = [-literal for literal in own.groups[number][0]] if len(own.groups[number]) == 1 else []
            if not session.solve(broken + [selectors[n] for n in range(number + 1, len(selectors)) if n not in needed]):
                return "the MUS is not minimal"
            session.add([(selectors[n],) for n in (rotator.rotate(number, session.model()) if rotator else [number])])
    return None


def correction_flaw(formula: Groups, positions: Sequence[int], halt: Halt = never) -> str | None:
    session, selectors = Solvers(_JUDGE, halt).load(formula)
    rest = sorted(set(selectors) - {selectors[position] for position in positions})
    with session:
        if not session.solve(rest):
            return "the correction set leaves a conflict"
        spare = any(session.solve([*rest, selectors[position]]) for position in positions)
    return "the correction set is not minimal" if spare else None
