"""Checked proofs of "unsatisfiable".

While a search runs, its solver's claims are written down. A fresh solver then refutes each formula with a DRAT proof,
and a checker that shares no code with any solver replays that.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ttapc.backends.confirmed import Relay
from ttapc.backends.dimacs import clause_lines, highest_variable
from ttapc.backends.protocol import Backend, BackendError, Clause, Halt, Session, Stopped, never

PROVER = "cadical195"
_CONFLICTS = 5000


class FalseClaim(BackendError):
    """A formula that was called unsatisfiable has a model, or its proof does not hold."""


@dataclass(frozen=True)
class Recorded:
    """A backend whose sessions write the questions that a proof rests on into the folder, from any process."""

    backend: Backend
    folder: Path

    def describe(self) -> str:
        return self.backend.describe()

    def open(self, halt: Halt = never) -> Session:
        return _RecordedSession(self.backend.open(halt), self.folder)


def bare(backend: Backend) -> Backend:
    return backend.backend if isinstance(backend, Recorded) else backend


def record(folder: Path, clauses: Sequence[Clause]) -> None:
    """Named after its content, so that a question that is asked twice is there once."""
    text = f"p cnf {highest_variable(clauses)} {len(clauses)}\n{clause_lines(clauses)}".encode()
    name = hashlib.sha256(text).hexdigest()[:16]
    (folder / f"{name}.partial").write_bytes(text)
    (folder / f"{name}.partial").replace(folder / f"{name}.cnf")


def checked_proof(cnf: str, halt: Halt = never) -> str:
    """For the text of a recorded formula."""
    from dratify import check_proof, parse_dimacs
    from pysat.solvers import Solver

    clauses = [list(map(int, line.split()[:-1])) for line in cnf.splitlines()[1:]]
    steps: list[str] = []
    if all(clauses):
        with Solver(name=PROVER, bootstrap_with=clauses, with_proof=True) as solver:
            answer = None
            while answer is None:
                if halt():
                    raise Stopped
                solver.conf_budget(_CONFLICTS)
                answer = solver.solve_limited()
            if answer:
                raise FalseClaim("it has a model")
            steps = solver.get_proof()
    if steps[-1:] != ["0"]:
        steps = [*steps, "0"]
    proof = "".join(f"{step}\n" for step in steps)
    if not (result := check_proof(parse_dimacs(cnf), proof)).ok:
        raise FalseClaim(f"the checker rejects its proof ({result.reason})")
    return proof


def checker_version() -> str:
    from importlib.metadata import version

    return f"dratify {version('dratify')}"


class _RecordedSession(Relay):
    def __init__(self, inner: Session, folder: Path) -> None:
        super().__init__(inner)
        self._folder = folder

    def confirm(self, assumptions: Sequence[int]) -> None:
        self._inner.confirm(assumptions)
        self.confirmations = self._inner.confirmations
        record(self._folder, [*self._clauses, *zip(assumptions)])
