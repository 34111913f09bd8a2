"""The MaxSAT solvers of the hermax package. Each call is a child process, since few of them can be interrupted."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec

from ttapc.backends.dimacs import as_model, highest_variable, satisfies
from ttapc.backends.processes.child import Child, Link
from ttapc.backends.protocol import BackendError, BackendMissing, Clause, Halt, Optimum, never

SOLVERS = {
    "uwrmaxsat": "incremental:UWrMaxSAT",
    "evalmaxsat": "incremental:EvalMaxSAT",
    "cashwmaxsat": "non_incremental:CASHWMaxSAT",
    "aperture": "incremental:Aperture",
    "coretrail": "incremental:CoreTrail",
    "openwbo": "non_incremental:OpenWBOOLL",
    "wmaxcdcl": "non_incremental:WMaxCDCL",
}
_UNSATISFIABLE, _OPTIMUM = 20, 30


@dataclass(frozen=True)
class Hermax:
    name: str

    def describe(self) -> str:
        from importlib.metadata import version

        return f"{self.name} (hermax {version('hermax')})"

    def optimise(
        self, hard: Iterable[Clause], soft: Iterable[tuple[int, Clause]], halt: Halt = never
    ) -> Optimum | None:
        with closing(Child(self.name, f"{__name__}:_serve", self.name, list(hard), list(soft))) as child:
            optimum: Optimum | None = child.receive(halt)
        return optimum


def load(name: str) -> Hermax:
    if find_spec("hermax") is None:
        raise BackendMissing(f"{name} is not installed: install ttapc's `maxsat` extra, which brings hermax")
    return Hermax(name)


def _serve(link: Link, name: str, hard: list[Clause], soft: list[tuple[int, Clause]]) -> None:
    if not all(hard):
        return link.send(None)
    module, _, kind = SOLVERS[name].partition(":")
    solver = getattr(import_module(f"hermax.{module}"), kind)()
    variables = highest_variable([*hard, *(clause for _, clause in soft)])
    for clause in hard:
        solver.add_clause(list(clause))
    # A literal of its own for each, since the interface keeps only one weight for a literal.
    for relaxed, (weight, clause) in enumerate(soft, variables + 1):
        solver.add_clause([*clause, relaxed])
        solver.set_soft(-relaxed, weight)
    solver.solve()
    if (status := int(solver.get_status())) != _OPTIMUM:
        return link.send(None if status == _UNSATISFIABLE else BackendError(f"{name} gave no verdict"))
    model = as_model([literal for literal in solver.get_model() or () if 0 < abs(literal) <= variables], variables)
    true = set(model)
    cost = sum(weight for weight, clause in soft if true.isdisjoint(clause))
    if not satisfies(model, hard) or cost != solver.get_cost():
        raise BackendError(f"{name} gave a model that breaks a hard clause, or does not have the cost that it states")
    return link.send(Optimum(model, cost))
