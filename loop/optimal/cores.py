"""A small cluster on a coarse grid: all its times fit in the formula, and unsatisfiable cores add up to its optimum.

This is the OLL algorithm for MaxSAT, on the search's own backend and with a limit on its effort.
"""

from collections import Counter

from ttapc.backends.protocol import Backend, Halt, Session
from ttapc.compiler.counting import Tally
from ttapc.compiler.formula import Formula
from ttapc.loop.clusters import demands, joined, unpriced
from ttapc.loop.optimal.search import ClusterSearch
from ttapc.loop.tracker import Statistics
from ttapc.model.network.conflicts import conflicts_of_change
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, with_all_rules

_WIDEST_REACH, _MOST_TIMES = 10, 2000
_MOST_QUESTIONS, _MOST_PROPAGATIONS = 1500, 3_000_000


def is_small(network: Network, scope: Scope) -> bool:
    reaches = [network.events[e].reach for part in scope.parts(network) for e in network.parts[part].events]
    return max(reaches, default=0) <= _WIDEST_REACH and sum(reaches) <= _MOST_TIMES


def settle_by_cores(search: ClusterSearch, taken: frozenset[int], backend: Backend, halt: Halt) -> Statistics:
    """Raises the search's bound, and hands it the optimum if that is reached without the `taken` services."""
    network, scope, statistics = search.network, search.scope, Statistics()
    while is_small(network, scope) and taken.isdisjoint(scope.services) and statistics.solver_calls < _MOST_QUESTIONS:
        scope |= with_all_rules(network, scope.services)
        formula = Formula(network, scope)
        with backend.open(halt) as session:
            least, solved = _least_cost(formula, session)
            adjustment = formula.adjustment(session.model()) if solved else None
            statistics += Statistics(session.calls, 0, formula.pool.top, formula.size, 0, session.confirmations)
        search.claimed |= scope.services
        search.bound = max(search.bound, least * network.cost_unit)
        if adjustment is None:
            break
        short = unpriced(network, adjustment, [scope]).quotas
        conflicts = conflicts_of_change(network, adjustment)
        quotas = conflicts.quotas.union(own for own in short if scope.touches(network, own.parts))
        if not (needs := demands(network, conflicts._replace(quotas=quotas))):
            search.settle(adjustment, least * network.cost_unit, scope)
            break
        scope = joined([scope, *needs])
    return statistics


def _least_cost(formula: Formula, session: Session) -> tuple[int, bool]:
    """A bound in cost units, and whether the session's model reaches it."""
    session.add(formula.clauses())
    session.prefer(formula.skeleton.planned)
    weights: Counter[int] = Counter()
    for weight, block in formula.penalties():
        weights.update({literal: weight for (literal,) in block.clauses()})
    sums: dict[int, tuple[Tally, int]] = {}
    least, threshold = 0, max(weights.values(), default=0)
    while session.calls < _MOST_QUESTIONS and session.propagations() < _MOST_PROPAGATIONS:
        wishes = [literal for literal, weight in weights.items() if weight >= threshold]
        answer = session.attempt(wishes)
        if answer and len(wishes) == len(weights):
            return least, True
        if answer:  # the heaviest wishes go first
            threshold = max(weight for weight in weights.values() if weight < threshold) // 2
        elif answer is not None:
            if not (core := session.core()):
                break
            session.confirm(core)
            least += (weight := min(weights[literal] for literal in core))
            tally = Tally(formula.pool)
            tally.include([-literal for literal in core])
            # One of the core fails for certain. Each further one costs again, also in the sums that were in it.
            for counter, count in [(tally, 1), *(sums[literal] for literal in core if literal in sums)]:
                if count < counter.size:
                    sums[literal := -counter.at_least(count + 1)] = counter, count + 1
                    weights[literal] += weight
                    session.add(counter.take())
            weights -= Counter(dict.fromkeys(core, weight))
    return least, False
