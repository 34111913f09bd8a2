"""SAT proposes a cluster's discrete choices, the LP prices them, and what it learns returns as clauses."""

import random
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from math import inf
from typing import NamedTuple

from ttapc.backends.protocol import Session
from ttapc.compiler.clauses import Clause
from ttapc.compiler.skeleton import Skeleton
from ttapc.loop.lp.duals import charges, impossible
from ttapc.loop.lp.retiming import Retiming, Truth
from ttapc.loop.optimal.lessons import Choices, Lessons
from ttapc.loop.settings import Settings
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope


class Proposal(NamedTuple):
    """Choices, priced. `booked` is the `cost` as if the cancellations had reached the `level` asked for."""

    truth: Truth
    level: int
    cancelled: list[int]
    shifts: float
    cost: float
    booked: float


class Proposer:
    """A learnt clause holds only for timetables below some budget, so each budget has a literal that enables it."""

    def __init__(self, network: Network, seed: Scope, session: Session, settings: Settings) -> None:
        self.network, self.session = network, session
        self.skeleton = Skeleton(network)
        self.retiming = Retiming(self.skeleton)
        self.forced = 0.0
        """The cost of the parts that are barred."""
        self.clauses = 0
        self._use_duals = "duals" not in settings.without
        self._shuffle = random.Random(settings.seed).shuffle if settings.seed else None
        self._choices = Choices()
        self._masks: list[int] = []
        self._open: dict[int, float] = {}
        self._certain: set[int] = set()
        self._budgets: dict[float, int] = {}
        contested = seed.contested(network)
        costs = (network.parts[part].cost for part in sorted(contested) + seed.parts(network))
        self.unit = next((cost for cost, _ in Counter(costs).most_common() if cost), 1.0)
        # The second set counts only the parts in the first conflicts, which frees its clauses from all the others.
        self._all, self._contested = Lessons(self.skeleton, self.unit), Lessons(self.skeleton, self.unit)
        self.extend(seed, contested)

    @property
    def fewest(self) -> int:
        """A proved floor on the level: the count of cancellations, in units."""
        return self._all.fewest

    @property
    def most(self) -> int:
        return self._all.tally.size

    def base(self, level: int) -> float:
        """The least that a timetable at this level costs."""
        return self.forced + level * self.unit

    def extend(self, more: Scope, contested: Collection[int] = ()) -> None:
        skeleton, parts = self.skeleton, self.network.parts
        known, hinted = len(skeleton.runs), len(skeleton.planned)
        constraints = skeleton.extend(more)
        self._add([clause for constraint in constraints for clause in constraint.clauses])
        self.retiming.extend(constraints)
        new = list(skeleton.runs)[known:]
        self.forced += sum(parts[part].cost for part in new if parts[part].barred)
        self._certain |= {skeleton.runs[part] for part in new if parts[part].required}
        free = [part for part in new if not parts[part].barred and not parts[part].required]
        self._open |= {skeleton.runs[part]: parts[part].cost for part in free}
        self._all.include(free, counted=True)
        self._contested.include([part for part in free if part in contested], counted=True)
        self._contested.include([part for part in free if part not in contested], counted=False)
        priced = {met: price for met, price in skeleton.priced.items() if met not in self._open}
        self._open |= priced
        self._all.book(priced, counted=True)
        self._contested.book(priced, counted=False)
        for guard in self.retiming.guards[len(self._masks) :]:
            self._masks.append(self._choices.mask(literal for literal in guard if literal not in self._certain))
        self.session.prefer(skeleton.planned[hinted:])

    def raise_floor(self, ceiling: float) -> None:
        """Proves as high a floor as the clauses give without any budget, up to a cost that is known to be reached."""
        while self.fewest <= self.most and self.base(self.fewest) < ceiling:
            if self._solve(inf, -self._all.tally.at_least(self.fewest + 1)):
                return
            self._all.fewest += 1

    def propose(self, budget: float, level: int | None, fixed: Sequence[int] = ()) -> Proposal | None:
        """Choices with at most this level that nothing learnt rules out, were they at this level exactly."""
        at_least = self._all.tally.at_least
        counted = [] if level is None else [-at_least(level + 1), *([at_least(level)] if level else [])]
        if not self._solve(budget, *counted, *fixed):
            return None
        truth = self.retiming.truth(self.session.model())
        shifts = self.retiming.price(truth)
        cancelled = [runs for runs in self._open if not truth[runs]]
        cost = self.forced + sum(map(self._open.__getitem__, cancelled)) + shifts
        count = self._all.count(cancelled)
        level = count if level is None else level
        return Proposal(truth, level, cancelled, shifts, cost, cost + (level - count) * self.unit)

    def level_of(self, literals: Iterable[int]) -> int:
        """The count of the cancellations among these literals."""
        return self._all.count(-literal for literal in literals if -literal in self._open)

    def avoiding(self, rules: Iterable[int]) -> int:
        """A literal under which each of these rules is met by a cancellation, wherever it can be."""
        literal, runs = self.skeleton.pool.new(), self.skeleton.runs
        ways = [[-runs[part] for part in self.network.rules[number].parts] for number in sorted(rules)]
        self._add([(-literal, *way) for way in ways if any(-cancel in self._open for cancel in way)])
        return literal

    def refute(self, proposal: Proposal, budget: float) -> None:
        """Rules out the last proposal, which reaches the budget, and as many like it as the dual allows."""
        flow = self.retiming.flow() if self._use_duals else None
        if proposal.cost == inf:
            cycles = [] if flow is None else list(map(self._choices.literals, sorted(impossible(flow, self._masks))))
            self._add([tuple([-literal for literal in cycle]) for cycle in cycles or [tuple(self._made())]])
            return
        paths = [(self._choices.mask(self._made()), proposal.shifts)] if flow is None else charges(flow, self._masks)
        clauses: dict[Clause, None] = {}
        covered = False
        for lessons, level in (
            (self._all, proposal.level),
            (self._contested, self._contested.count(proposal.cancelled)),
        ):
            for needed, clause in lessons.learn(self._choices, paths, proposal.cancelled, budget - self.forced):
                clauses[clause] = None
                covered |= needed <= level
        if not covered:  # rounding has left the charges a hair short of the LP's cost
            clauses[(*proposal.cancelled, *self._all.clause(self._made(), proposal.level))] = None
        guard = self._budget(budget)
        self._add([(*clause, -guard) for clause in clauses])

    def _made(self) -> list[int]:
        return sorted(self.retiming.active_guards() - self._certain)

    def _solve(self, budget: float, *assumptions: int) -> bool:
        if budget < inf:
            self._budget(budget)
        self._add([])
        enabled = [literal if other >= budget else -literal for other, literal in self._budgets.items()]
        return self.session.solve([*enabled, *assumptions])

    def _budget(self, budget: float) -> int:
        if budget not in self._budgets:
            above = min((other for other in self._budgets if other > budget), default=inf)
            literal = self._budgets[budget] = self.skeleton.pool.new()
            for lessons in self._all, self._contested:
                self._add([(*clause, -literal) for clause in lessons.recall(budget - self.forced, above - self.forced)])
        return self._budgets[budget]

    def _add(self, clauses: Sequence[Clause]) -> None:
        clauses = [*self._all.tally.take(), *self._contested.tally.take(), *clauses]
        if self._shuffle:
            self._shuffle(clauses)
        self.clauses += len(clauses)
        self.session.add(clauses)
