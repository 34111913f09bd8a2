"""The Benders master problem: SAT proposes a cluster's discrete choices, the LP prices them, and cuts return."""

import random
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from math import ceil, inf
from typing import NamedTuple

from ttapc.backends.protocol import Session
from ttapc.compiler.clauses import Clause
from ttapc.compiler.counting import Tally
from ttapc.compiler.shift_costs import ShiftCosts
from ttapc.compiler.skeleton import Skeleton
from ttapc.loop.lp.duals import charges, impossible
from ttapc.loop.lp.retiming import Retiming, Truth
from ttapc.loop.optimal.cuts import Choices, Cuts
from ttapc.loop.optimal.focus import Pressure, in_time_order
from ttapc.loop.optimal.units import Counting, scale_of
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Statistics
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope


class Proposal(NamedTuple):
    """Choices, priced. `booked` is the `cost` as if the cancellations had reached `level`, the count asked for."""

    truth: Truth
    level: int
    cancelled: list[int]
    shifts: float
    cost: float
    booked: float


class Master:
    """A learnt clause holds only for timetables below some budget, so each budget has a literal that enables it.

    The cancellation count, `level` in the released signatures, is what is cancelled in `unit`s of cost. With `counting`
    it takes in only the parts in the focus, whatever the scope becomes.
    """

    def __init__(
        self, network: Network, seed: Scope, session: Session, settings: Settings, counting: Counting | None = None
    ) -> None:
        self.network, self.session, self.tuning = network, session, settings.tuning
        self.skeleton = Skeleton(network, balance_from=self.tuning.balance_from)
        self.retiming = Retiming(self.skeleton)
        self.forced = 0.0
        """The cost of the parts that are barred."""
        self.clauses = 0
        self.pressure: Pressure = Counter()
        self._use_duals = "duals" not in settings.without
        self._shuffle = random.Random(settings.seed).shuffle if settings.seed else None
        self._choices = Choices()
        self._masks: list[int] = []
        self._open: dict[int, float] = {}
        self._certain: set[int] = set()
        self._budgets: dict[float, int] = {}
        self._priced_rows = 0
        contested = counting.focus.parts if counting else in_time_order(network, seed.rules)
        fineness = counting.fineness if counting else self.tuning.part_units
        self.unit, self.width = scale_of(network, contested or sorted(seed.parts), fineness, self.tuning)
        self._shifts: ShiftCosts | None = None
        if counting and "times" not in settings.without:
            forced = sum(network.parts[part].cost for part in sorted(seed.parts) if network.parts[part].barred)
            self._shifts = counting.shift_costs(self.skeleton, forced, self.tuning)
        # Cuts that count only the contested parts are free of all the others.
        self._contested = self._all = Cuts(self.skeleton, self.unit, None, ceil(self.width / 2), self.tuning)
        # Where it is cheap, the parts that run are counted too. The count is then exact, and an odd one often empty.
        self._running = Tally(self.skeleton.pool) if counting and self.width == 1 else None
        self.extend(seed, contested)
        self._counted = self._contested if counting else self._all

    @property
    def fewest(self) -> int:
        """A lower bound on the count of all cancellations, in units."""
        return self._all.fewest

    @property
    def most(self) -> int:
        """The highest count."""
        return self._counted.tally.size

    @property
    def effort(self) -> float:
        tuning = self.tuning
        return (
            self.retiming.solves * (tuning.lp_effort + self.skeleton.pool.top / tuning.variables_per_effort)
            + self._priced_rows / tuning.rows_per_effort
            + self.clauses / tuning.clauses_per_effort
            + self.session.propagations() / tuning.propagations_per_effort
        )

    @property
    def statistics(self) -> Statistics:
        counts = self.session.calls, self.retiming.solves, self.skeleton.pool.top, self.clauses
        return Statistics(*counts, confirmations=self.session.confirmations)

    def base(self, level: int) -> float:
        """The least that a timetable with this count costs."""
        return self.forced + level * self.unit

    def counts(self, budget: float) -> Iterator[int]:
        """Those that can hold a timetable below the budget. They go further if the scope grows meanwhile."""
        count = self._counted.fewest
        while count <= self.most and self.base(count) < budget:
            yield count
            count += self.width

    def extend(self, more: Scope, contested: Collection[int] = ()) -> None:
        skeleton, parts = self.skeleton, self.network.parts
        known, hinted = len(skeleton.runs), len(skeleton.planned)
        constraints = skeleton.extend(more)
        self.retiming.extend(constraints)
        new = list(skeleton.runs)[known:]
        self.forced += sum(parts[part].cost for part in new if parts[part].barred)
        self._certain |= {skeleton.runs[part] for part in new if parts[part].required}
        free = {part: skeleton.runs[part] for part in new if not parts[part].barred and not parts[part].required}
        self._open |= {runs: parts[part].cost for part, runs in free.items()}
        if self._all is self._contested:
            counted = {runs: parts[part].cost for part in contested if (runs := free.pop(part, None))}
            self._contested.book(counted, counted=True)
            self._all = Cuts(skeleton, self.unit, self._contested, ceil(self.width / 2), self.tuning)
            if self._running:
                self._running.include([runs for runs in counted for _ in range(self._contested.count([runs]))])
        others = {runs: parts[part].cost for part, runs in free.items()}
        others |= {met: price for met, price in skeleton.priced.items() if met not in self._open}
        self._open |= others
        self._all.book(others, counted=True)
        self._contested.book(others, counted=False)
        for guard in self.retiming.guards[len(self._masks) :]:
            self._masks.append(self._choices.mask(literal for literal in guard if literal not in self._certain))
        timed = self._shifts.extend(constraints) if self._shifts else []
        self._add([clause for constraint in constraints for clause in constraint.clauses] + timed)
        self.session.prefer(skeleton.planned[hinted:])

    def prove_fewest(self, ceiling: float) -> None:
        """Raises `fewest` as far as the clauses allow without any budget, up to a cost that is known to be reached."""
        tally, before = self._all.tally, self.fewest
        while self.fewest <= tally.size and self.base(self.fewest) < ceiling:
            if self.session.solve(self._question(inf, None, [-tally.at_least(self.fewest + 1)])):
                break
            self._all.fewest += 1
        if self.fewest > before:
            self.session.confirm(self._question(inf, None, [-tally.at_least(self.fewest)]))
            self._add([(tally.at_least(self.fewest),)])

    raise_floor = prove_fewest  # its released name

    def propose(self, budget: float, level: int | None, fixed: Sequence[int] = ()) -> Proposal | None:
        """Choices with at most this count that nothing learnt rules out, if they reached it exactly."""
        return self.price(level) if self.session.solve(self._question(budget, level, fixed)) else None

    def attempt(self, budget: float, count: int | None, fixed: Sequence[int] = ()) -> bool | None:
        """Whether there is a proposal to `price`; None if the solver needs longer."""
        return self.session.attempt(self._question(budget, count, fixed))

    def confirm(self, budget: float, count: int | None) -> None:
        """Says that a bound will rest on there being no such proposal."""
        if budget < inf:  # the count may have grown to reach the budget only since that was set
            guard = self._budget(budget)
            self._add([(*clause, -guard) for clause in self._too_many(budget - self.forced)])
        self.session.confirm(self._question(budget, count, ()))

    def price(self, count: int | None) -> Proposal:
        truth = self.retiming.truth(self.session.model())
        shifts = self.retiming.price(truth)
        # A solver that drifts from the plan makes long cuts, full of choices that nothing called for.
        self.session.prefer(self.skeleton.planned)
        self._priced_rows += self.retiming.size
        cancelled = [runs for runs in self._open if not truth[runs]]
        cost = self.forced + sum(map(self._open.__getitem__, cancelled)) + shifts
        reached = self._counted.count(cancelled)
        count = max(reached, count or 0)
        return Proposal(truth, count, cancelled, shifts, cost, cost + (count - reached) * self.unit)

    def avoiding(self, rules: Iterable[int]) -> int:
        """A literal under which each of these rules is met by a cancellation, wherever it can be."""
        literal, runs = self.skeleton.pool.new(), self.skeleton.runs
        ways = [[-runs[part] for part in self.network.rules[number].parts] for number in sorted(rules)]
        self._add([(-literal, *way) for way in ways if any(-cancel in self._open for cancel in way)])
        return literal

    def refute(self, proposal: Proposal, budget: float) -> None:
        """Rules out the last proposal, which reaches the budget, and as many like it as the dual allows."""
        flow = self.retiming.flow() if self._use_duals else None
        if flow:  # a degenerate basis also has flow between trains that do not move
            moved = (flow.shifts[flow.tails] != 0) | (flow.shifts[flow.heads] != 0) | flow.broken
            places = map(self.retiming.places.__getitem__, flow.rows[moved & ~flow.inner].tolist())
            self.pressure.update(filter(None, places))
        if proposal.cost == inf:
            masks = sorted(impossible(flow, self._masks)) if flow else []
            cycles = [self._choices.literals(mask) for mask in masks] or [tuple(self._made())]
            self._add([tuple(-literal for literal in cycle) for cycle in cycles])
            return
        paths = charges(flow, self._masks) if flow else [(self._choices.mask(self._made()), proposal.shifts)]
        clauses: dict[Clause, None] = {}
        covered = False
        supposed = proposal.level - self._counted.count(proposal.cancelled)  # asked for, and not made
        overall = self._all.count(proposal.cancelled) + supposed
        contested = proposal.level if self._counted is self._contested else self._contested.count(proposal.cancelled)
        for cuts, count in (self._all, overall), (self._contested, contested):
            for needed, clause in cuts.learn(self._choices, paths, proposal.cancelled, budget - self.forced):
                clauses[clause] = None
                covered |= needed <= count
        if not covered:  # rounding has left the charges a hair short of the LP's cost
            clauses[(*proposal.cancelled, *self._all.clause(self._made(), overall))] = None
        guard = self._budget(budget)
        self._add([(*clause, -guard) for clause in clauses])

    def _made(self) -> list[int]:
        return sorted(self.retiming.active_guards() - self._certain)

    def _question(self, budget: float, count: int | None, fixed: Sequence[int]) -> list[int]:
        if budget < inf:
            self._budget(budget)
        counted = [] if count is None else [-self._counted.tally.at_least(count + self.width)]
        if count:
            counted.append(self._counted.tally.at_least(count))
        if count and self._running:
            counted.append(-self._running.at_least(self.most - count + 1))
        self._add([])  # the clauses that the tallies have just made
        enabled = [literal if other >= budget else -literal for other, literal in self._budgets.items()]
        return [*enabled, *counted, *fixed]

    def _budget(self, budget: float) -> int:
        if budget not in self._budgets:
            above = min((other for other in self._budgets if other > budget), default=inf)
            literal = self._budgets[budget] = self.skeleton.pool.new()
            clauses = self._spending(budget - self.forced)
            for cuts in self._all, self._contested:
                clauses += cuts.recall(budget - self.forced, above - self.forced)
            self._add([(*clause, -literal) for clause in clauses])
        return self._budgets[budget]

    def _too_many(self, budget: float) -> list[Clause]:
        count = max(ceil(budget / self.unit), 0)
        return [self._all.clause((), count)] if count <= self._all.tally.size else []

    def _spending(self, budget: float) -> list[Clause]:
        """The counted cancellations and shifts stay below the budget together."""
        clauses = self._too_many(budget)
        if self._shifts:
            allowed = inf
            for count in range(min(ceil(budget / self.unit), self._all.tally.size + 1)):
                left = max(ceil((budget - count * self.unit) / self._shifts.unit), 1)
                if left < allowed:
                    allowed = left
                    clauses.append(self._all.clause([self._shifts.total.at_least(left)], count))
        return clauses

    def _add(self, clauses: Sequence[Clause]) -> None:
        tallies = self._all.tally, self._running, self._shifts.total if self._shifts else None
        clauses = [*(clause for tally in tallies if tally for clause in tally.take()), *clauses]
        if self._shuffle:
            self._shuffle(clauses)
        self.clauses += len(clauses)
        self.session.add(clauses)
