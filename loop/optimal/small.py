"""A small cluster on a coarse grid: all its times fit in the formula, and cores add up to its optimum."""

from collections import Counter

from ttapc.backends.protocol import Backend, Halt, Session
from ttapc.compiler.formula import Formula
from ttapc.loop.clusters import demands, unpriced_near
from ttapc.loop.cores import Cores
from ttapc.loop.optimal.search import ClusterSearch
from ttapc.loop.tracker import Statistics
from ttapc.loop.tuning import Tuning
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
        formula = Formula(network, scope)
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
