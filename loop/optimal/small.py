"""A small cluster on a coarse grid: all its times fit in the formula, and cores add up to its optimum."""

from collections import Counter
from collections.abc import Mapping

from ttapc.backends.protocol import Backend, Halt, Session
from ttapc.compiler.clauses import Pool
from ttapc.compiler.counting import Tally
from ttapc.compiler.formula import Formula
from ttapc.loop.clusters import demands, unpriced_near
from ttapc.loop.optimal.search import ClusterSearch
from ttapc.loop.tracker import Statistics
from ttapc.loop.tuning import DEFAULTS, Tuning
from ttapc.model.network.conflicts import conflicts_of_change
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, events_of, joined, with_all_rules


def is_small(network: Network, scope: Scope, tuning: Tuning) -> bool:
    reaches = [network.events[e].reach for e in events_of(network, scope.parts)]
    return max(reaches, default=0) <= tuning.small_reach and sum(reaches) <= tuning.small_times


def settle_by_cores(search: ClusterSearch, taken: frozenset[int], backend: Backend, halt: Halt) -> Statistics:
    """Raises the search's bound, and hands it the optimum if that is reached without the `taken` parts."""
    network, scope, tuning, statistics = search.network, search.scope, search.tuning, Statistics()
    while is_small(network, scope, tuning) and taken.isdisjoint(scope.parts):
        scope |= with_all_rules(network, scope.parts)
        formula = Formula(network, scope, balance_from=tuning.balance_from)
        with backend.open(halt) as session:
            least, solved = _least_cost(formula, session, tuning)
            adjustment = formula.adjustment(session.model()) if solved else None
            statistics += Statistics(session.calls, 0, formula.pool.top, formula.size, 0, session.confirmations)
        search.claimed |= scope.parts
        search.bound = max(search.bound, least * network.cost_unit)
        if adjustment is None:
            break
        conflicts = conflicts_of_change(network, adjustment)
        quotas = conflicts.quotas | unpriced_near(network, adjustment, scope).quotas
        if not (needs := demands(network, conflicts._replace(quotas=quotas))):
            search.settle(adjustment, least * network.cost_unit, scope)
            break
        if statistics.solver_calls >= tuning.core_questions:
            break
        scope = joined([scope, *needs])
    return statistics


def _least_cost(formula: Formula, session: Session, tuning: Tuning) -> tuple[int, bool]:
    """A bound in cost units, and whether the session's model reaches it."""
    session.add(formula.clauses())
    session.prefer(formula.skeleton.planned)
    weights: Counter[int] = Counter()
    for weight, block in formula.penalties():
        weights.update({literal: weight for (literal,) in block.clauses()})
    cores = Cores(session, formula.pool, weights, tuning)
    while session.calls < tuning.core_questions and session.propagations() < tuning.core_propagations:
        if (answer := cores.step()) is not None:
            return cores.least, answer
    return cores.least, False


class Cores:
    """The OLL algorithm for MaxSAT, one question at a time on any backend. Costs that lie apart add up by themselves.

    `weights` has what each literal costs where it is false, and no model costs less than `least`.
    """

    def __init__(self, session: Session, pool: Pool, weights: Mapping[int, int], tuning: Tuning = DEFAULTS) -> None:
        self.least, self._trims = 0, tuning.core_trims
        self._session, self._pool, self._weights = session, pool, +Counter(weights)
        self._sums: dict[int, tuple[Tally, int]] = {}
        self._threshold = max(self._weights.values(), default=0)
        self._found: list[tuple[list[int], int]] = []

    def step(self) -> bool | None:
        """True if the session's model costs `least`, False if there is no going on, and else None."""
        weights, session = self._weights, self._session
        wishes = [literal for literal, weight in weights.items() if weight >= self._threshold]
        answer = session.attempt(wishes)
        if answer and self._found:  # cores that share nothing are collected first, since sums slow the solver
            self._relax()
        elif answer and len(wishes) < len(weights):  # the heaviest wishes go first
            self._threshold = max(weight for weight in weights.values() if weight < self._threshold) // 2
        elif answer is False and (core := self._shrunk()):
            session.confirm(core)
            weight = min(weights[literal] for literal in core)
            weights -= Counter(dict.fromkeys(core, weight))
            self.least += weight
            self._found.append((core, weight))
        else:
            return answer
        return None

    def _shrunk(self) -> list[int]:
        session, core = self._session, list(self._session.core() or ())
        for _ in range(self._trims):
            if len(core) < 2 or session.attempt(core) is not False or len(session.core() or core) == len(core):
                break
            core = list(session.core() or core)
        return core

    def _relax(self) -> None:
        """One of a core fails for certain. Each further one costs again, also in the sums that were in it."""
        for core, weight in self._found:
            tally = Tally(self._pool)
            tally.include([-literal for literal in core])
            for counter, count in [(tally, 1), *(self._sums[literal] for literal in core if literal in self._sums)]:
                if count < counter.size:
                    self._sums[literal := -counter.at_least(count + 1)] = counter, count + 1
                    self._weights[literal] += weight
                    self._session.add(counter.take())
        self._found.clear()
