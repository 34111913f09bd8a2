"""A formula loaded into a backend: can these parts run, and if not, why not?"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from time import monotonic
from typing import NamedTuple

from ttapc.backends.embedded import Embedded
from ttapc.backends.mus import ON_CLAUSES, mus
from ttapc.backends.mus.groups import Solvers
from ttapc.backends.protocol import BackendError, Session
from ttapc.compiler.clauses import expand
from ttapc.compiler.constraint import Constraint
from ttapc.compiler.formula import Formula
from ttapc.loop.question import Question
from ttapc.loop.tracker import Statistics


class Core(NamedTuple):
    """A MUS: its `positions` among the selectors of the question, and what they stand for."""

    positions: list[int]
    wishes: list[int]
    constraints: list[Constraint]


class Oracle:
    """A wish is a literal of a part's run variable. The granularity says what a MUS is made of.

    With `part` or `service` it is made of wishes; with `constraint` or `clause`, of the formula under all the wishes.
    """

    def __init__(
        self,
        formula: Formula,
        session: Session,
        granularity: str = "part",
        algorithm: str = "auto",
        solvers: Solvers | None = None,
    ) -> None:
        """The algorithms that work on clauses need further `solvers`."""
        self.formula, self.session, self._solvers = formula, session, solvers
        self.mus_seconds = 0.0
        self.part_of = {runs: part for part, runs in formula.runs.items()}
        self._granularity, self._algorithm = granularity, algorithm
        self._origin: dict[int, Constraint] = {}
        self._bundles: dict[tuple[int, ...], int] = {}
        self._of_formula = granularity in ("constraint", "clause")
        if not self._of_formula:
            session.add(formula.clauses())
        else:
            session.add(expand(formula.structure))
            for constraint, blocks in formula.groups:
                if granularity == "constraint":
                    session.add(expand(blocks, -self._select(constraint)))
                else:
                    session.add([(*clause, -self._select(constraint)) for clause in expand(blocks)])
        session.prefer(formula.skeleton.planned)

    def satisfiable(self, wishes: Sequence[int]) -> bool:
        return self.session.solve([*wishes, *self._origin])

    def _question(self, wishes: Sequence[int]) -> tuple[list[int], list[int]]:
        """The selectors that a MUS is taken from, and the literals that are fixed beside them."""
        return (list(self._origin), list(wishes)) if self._of_formula else (self._bundled(wishes), [])

    def conflict(self, wishes: Sequence[int], certain: bool = False) -> Core | None:
        """None if the wishes can all be granted. If a conflict is `certain`, an extractor skips the verdict."""
        selectors, fixed = self._question(wishes)
        chosen = self.session.own_mus(selectors, fixed) if certain and self._algorithm in ("auto", "own") else None
        if chosen is None:
            if self.session.solve([*fixed, *selectors]):
                return None
            on_clauses = self._algorithm in ON_CLAUSES and self._solvers
            chosen = self._from_clauses(wishes, selectors) if on_clauses else self.shrink(selectors, fixed)
        self.session.confirm([*fixed, *chosen])
        inside = set(chosen)
        positions = [position for position, selector in enumerate(selectors) if selector in inside]
        if self._of_formula:
            constraints = list({id(self._origin[s]): self._origin[s] for s in chosen}.values())
            parts = {part for constraint in constraints for part in constraint.parts}
            return Core(positions, [wish for wish in wishes if self.part_of[abs(wish)] in parts], constraints)
        bundles = {selector: bundle for bundle, selector in self._bundles.items()}
        involved = [wish for selector in chosen for wish in bundles.get(selector, (selector,))]
        running = {self.part_of[wish] for wish in involved if wish > 0}
        running |= {part for part in self.formula.runs if self.formula.network.parts[part].required}
        constraints = [constraint for constraint, _ in self.formula.groups if running.issuperset(constraint.parts)]
        return Core(positions, involved, constraints)

    def retire(self, constraints: Iterable[Constraint]) -> None:
        """Leaves these out of later questions."""
        gone = set(map(id, constraints))
        self._origin = {selector: c for selector, c in self._origin.items() if id(c) not in gone}

    def flaw(self, core: Core, wishes: Sequence[int]) -> str | None:
        """Why another oracle's core for these wishes is no MUS; None if it is one. It uses this oracle up."""
        selectors, fixed = self._question(wishes)
        chosen = [selectors[position] for position in core.positions]
        # Switching the rest off for good makes the many calls below quick.
        self.session.add([(-selector,) for selector in self._origin.keys() - set(chosen)])
        if self.session.solve([*fixed, *chosen]):
            return "the MUS is satisfiable"
        if not all(self.session.solve([*fixed, *(s for s in chosen if s != spare)]) for spare in chosen):
            return "the MUS is not minimal"
        return None

    def shrink(self, selectors: Sequence[int], fixed: Sequence[int]) -> list[int]:
        started = monotonic()
        try:
            return mus(self.session, selectors, fixed, self._algorithm)
        finally:
            self.mus_seconds += monotonic() - started

    def blame(self, selectors: Sequence[int], wishes: Sequence[int]) -> list[int]:
        """After a false `satisfiable`: selectors that take part in the conflict, not necessarily few."""
        core = self.session.core()
        if core is None:
            return self.shrink(selectors, [*wishes, *self._origin])
        return [selector for selector in selectors if selector in core]

    def record(self, statistics: Statistics) -> None:
        statistics.solver_calls += self.session.calls
        statistics.mus_seconds += self.mus_seconds
        statistics.formula(self.formula.pool.top, self.formula.size)

    def _from_clauses(self, wishes: Sequence[int], selectors: Sequence[int]) -> list[int]:
        assert self._solvers is not None
        started, calls = monotonic(), self._solvers.calls
        found = Question(self.formula, self._granularity, wishes).shrink(self._solvers, self._algorithm)
        self.mus_seconds += monotonic() - started
        self.session.calls += self._solvers.calls - calls
        if found is None:
            raise BackendError("the backend called one formula both satisfiable and unsatisfiable")
        return [selectors[position] for position in found]

    def _select(self, constraint: Constraint) -> int:
        selector = self.formula.pool.new()
        self._origin[selector] = constraint
        return selector

    def _bundled(self, wishes: Sequence[int]) -> list[int]:
        if self._granularity != "service":
            return list(wishes)
        by_service: dict[int, list[int]] = defaultdict(list)
        for wish in wishes:
            by_service[self.formula.network.parts[self.part_of[abs(wish)]].service].append(wish)
        for bundle in map(tuple, by_service.values()):
            if bundle not in self._bundles:
                selector = self._bundles[bundle] = self.formula.pool.new()
                self.session.add([(-selector, wish) for wish in bundle])
        return [self._bundles[tuple(bundle)] for bundle in by_service.values()]


def audit(build: Callable[[], Formula], granularity: str, wishes: Sequence[int], core: Core) -> str | None:
    """What is wrong with a MUS, as judged on a formula built anew, in a solver that has not seen it."""
    with Embedded("minisat22").open() as session:
        return Oracle(build(), session, granularity).flaw(core, wishes)
