"""The smallest sets of cancellations after which a timetable exists (minimal correction sets).

Running a candidate counts as one change too.
"""

from collections.abc import Collection

from ttapc.backends.protocol import Backend, Halt
from ttapc.compiler.counting import Tally
from ttapc.compiler.formula import Formula
from ttapc.loop.clusters import settle
from ttapc.loop.near_plan import near_plan
from ttapc.loop.oracle import Oracle
from ttapc.loop.tracker import Infeasible
from ttapc.loop.tuning import DEFAULTS
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope


class Repairs:
    """Each repair is tried against the whole network, so that it comes with a timetable that proves it."""

    def __init__(self, network: Network, backend: Backend, halt: Halt) -> None:
        self._network, self._backend, self._halt = network, backend, halt
        self._solved: dict[tuple[Scope, tuple[frozenset[int], ...]], Adjustment] = {}

    def smallest(
        self, clusters: list[Scope], unlike: Collection[frozenset[int]] = ()
    ) -> list[tuple[Scope, frozenset[int]]]:
        """The clusters as they end up, each with its fewest cancellations that include none of the `unlike` sets."""

        def solve(scope: Scope) -> Adjustment:
            key = scope, tuple(known for known in unlike if known <= scope.parts)
            if key not in self._solved:
                self._solved[key] = self._fewest(*key, rungs)
            return self._solved[key]

        rungs: dict[int, int] = {}
        adjustment, clusters = settle(self._network, solve, clusters, priced=False)
        chosen = frozenset(part for part in adjustment.cancelled if not self._network.parts[part].barred)
        chosen |= {part for part in adjustment.extra if not self._network.parts[part].required}
        return [(scope, chosen & scope.parts) for scope in clusters]

    def _fewest(self, scope: Scope, unlike: Collection[frozenset[int]], rungs: dict[int, int]) -> Adjustment:
        formula = Formula(self._network, scope, folded=True, balance_from=DEFAULTS.balance_from)
        with self._backend.open(self._halt) as session:
            oracle = Oracle(formula, session)
            planned = {part: formula.runs[part] for part in formula.open_parts()}
            planned |= {part: -formula.runs[part] for part in formula.open_candidates()}
            session.add([tuple(planned[part] for part in sorted(known)) for known in unlike])
            if not oracle.satisfiable([]):
                session.confirm([])
                raise Infeasible(scope)
            tally = Tally(formula.pool)
            tally.include([-literal for literal in planned.values()])
            count = 0
            while True:
                wish = -tally.at_least(count + 1)
                session.add(tally.take())
                if oracle.satisfiable([wish]):
                    if count:
                        session.confirm([-tally.at_least(count)])
                    return near_plan(oracle, [wish], rungs)
                count += 1
