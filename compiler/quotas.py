"""Quotas as clauses. A fact is encoded once the scope can see it, and counts as true until then."""

from collections.abc import Callable, Iterator, Sequence

from ttapc.compiler.clauses import Clause, Pool
from ttapc.compiler.constraint import Constraint, Timed
from ttapc.compiler.counting import Tally
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Fact, Quota, Way
from ttapc.model.network.scope import Scope


class QuotaClauses:
    """`met` has a literal for each fact that a priced quota asks for; it costs the price where it is false.

    `asks` gives the literals of a way, but for its bounds. Those that are true in the plan are added to `planned`.
    """

    def __init__(self, quota: Quota, pool: Pool, asks: Callable[[Way], list[int]], planned: list[int]) -> None:
        self.quota, self.waiting = quota, list(quota.facts)
        self._pool, self._asks, self._planned = pool, asks, planned
        self.met = [self._pool.new() for _ in range(0 if quota.price is None else quota.least)]
        self._tally: Tally | None = None
        self._true: set[int] = set()
        """The tally's variables that are true in the plan."""
        self._planned += self.met

    def extend(self, scope: Scope, plan: Adjustment) -> Iterator[Constraint]:
        """The count first, and then what is new of each fact."""
        quota = self.quota
        seen = [fact for fact in self.waiting if scope.sees_fact(fact)]
        unless = tuple(-runs for runs in self._asks(Way(quota.parts)))
        if quota.least == 1 and quota.slack >= 0 and not quota.parts:  # one clause says it all
            if len(seen) == len(self.waiting):
                self.waiting, clauses, timed = [], list[Clause](), list[Timed]()
                ways = [self._literal(way, plan, clauses, timed) for fact in seen for way in fact.ways]
                yield self._constraint(seen, [(*(-met for met in self.met), *dict.fromkeys(ways)), *clauses], timed)
            return
        self.waiting = [fact for fact in self.waiting if not scope.sees_fact(fact)]
        fails, defined = [self._pool.new() for _ in seen], []
        for fact, failing in zip(seen, fails, strict=True):
            clauses, timed = [], []
            clauses.append((failing, *(self._literal(way, plan, clauses, timed) for way in fact.ways)))
            defined.append(self._constraint([fact], clauses, timed)._replace(fact=fact))
            if not any(map(plan.takes, fact.ways)):
                self._true.add(failing)
        first, limits = self._tally is None, []
        self._tally = tally = self._tally or Tally(self._pool)
        for more, enabled in enumerate([(-met,) for met in self.met] or [unless], quota.slack + 1) if first else ():
            limits.append((*enabled, -tally.at_least(more)) if more > 0 else enabled)
        tally.include(fails)
        counting = tally.take()
        self._follow_plan(fails, counting)
        if limits or counting:
            yield self._constraint((), [*limits, *counting], ())
        yield from defined

    def _literal(self, way: Way, plan: Adjustment, clauses: list[Clause], timed: list[Timed]) -> int:
        literals = self._asks(way)
        if len(literals) == 1 and not way.bounds:
            return literals[0]
        taken = self._pool.new()
        clauses += ((-taken, literal) for literal in literals)
        timed += (Timed((taken,), bound) for bound in way.bounds)
        self._planned.append(taken if plan.takes(way) and not way.unmade else -taken)
        return taken

    def _follow_plan(self, fails: Sequence[int], counting: Sequence[Clause]) -> None:
        """A counter that a solver guesses freely would force facts to hold that need not."""
        known = -1
        while known < len(self._true):
            known = len(self._true)
            for clause in counting:
                if all(literal > 0 or -literal in self._true for literal in clause):
                    self._true.add(max(clause))
        own = dict.fromkeys([*fails, *map(max, counting)])
        self._planned += (variable if variable in self._true else -variable for variable in own)

    def _constraint(self, facts: Sequence[Fact], clauses: Sequence[Clause], timed: Sequence[Timed]) -> Constraint:
        parts = tuple(dict.fromkeys([*self.quota.parts, *(part for fact in facts for part in fact.parts)]))
        return Constraint(self.quota.kind, parts, self.quota.place, clauses, timed, self.quota)
