"""Branch and bound on a folded program, with rules added as its answers break them.

Where delays run on into many places, cuts must name every mix of choices there. An LP relaxation adds them up.
"""

from collections.abc import Generator
from contextlib import closing
from functools import cached_property
from itertools import takewhile

from ttapc.loop.clusters import demands
from ttapc.loop.mip import Chains, Step, mip_steps
from ttapc.loop.optimal.search import ClusterSearch, Steps
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import Conflicts
from ttapc.model.network.rules import LINKS, Network, Rule
from ttapc.model.network.scope import Scope, events_of, joined

_ROUNDING = 1e-9


def suits_branching(network: Network, seed: Scope) -> bool:
    """In a day, costs arise all along the works. In a period, cuts are quicker while there are trains to cancel."""
    return not network.time.wraps or only_retimes(network, seed)


def only_retimes(network: Network, seed: Scope) -> bool:
    return all(network.parts[part].required or network.parts[part].barred for part in seed.parts)


def lies_in_shifts(network: Network, best: Adjustment) -> bool:
    """Whether they make up most of what could be saved."""
    chosen = sum(network.parts[part].cost for part in best.cancelled - network.barred)
    return Adjustment(shifts=best.shifts).own_cost(network) > chosen


class BranchingSearch(ClusterSearch):
    """SAT finds the first timetable, and mends those of the program. That has only the rules which it has `learnt`."""

    technique = "mip"
    branching_effort = 0.0
    _latest: Step | None = None

    @property
    def effort(self) -> float:
        return super().effort + self.branching_effort

    @cached_property
    def _chains(self) -> Chains:
        return Chains(self.network)

    def sketch(self, effort: float) -> Generator[None, None, Adjustment | None]:
        """The program's latest answer after so much effort. It may break rules, but its cancellations are a guide."""
        until = self.effort + effort
        with closing(self.branch(mend=False)) as steps:
            yield from takewhile(lambda _: self.wanted or self.effort < until, steps)
        return self._latest.found if self._latest else None

    def branch(self, mend: bool = True) -> Generator[None, None, None]:
        """Each round starts afresh on a larger scope. It ends with a proof, or when there is nothing left to learn."""
        self.learnt |= self.seed
        while self.bound < self.to_beat():
            ties = demands(self.network, Conflicts(_ties(self.network, self.learnt)))
            self.wanted = joined(ties).parts - self.claimed
            if self.wanted:
                yield
            scope = self.learnt = joined([self.learnt, *(tie for tie in ties if tie.parts <= self.claimed)])
            yield from self._round(scope, mend)
            if self.learnt <= scope:
                return

    def _prove(self) -> Steps:
        yield from self.branch()
        yield from super()._prove()  # only if rounding has left the bound a hair short

    def _round(self, scope: Scope, mend: bool) -> Steps:
        """Only the optimum's broken rules are learnt. Those of other answers would mostly be ballast."""
        tuning, began, answer = self.tuning, self.branching_effort, None
        with closing(mip_steps(self.network, scope, self.best, self.seed_number, self._chains)) as steps:
            for step in steps:
                spent = self._effort_of(step)
                before, self.branching_effort = self.branching_effort, began + spent
                self.bound = max(self.bound, min(step.bound * (1 - _ROUNDING), self.cost))
                if step.answer and step.cost < self.to_beat():
                    self._latest, answer = step, step.answer
                    if spent > tuning.long_round:  # it may be valid, and the end may be far off
                        yield from self._examine(*answer(), scope)
                if self.bound >= self.to_beat():
                    return
                if self.branching_effort // tuning.lp_effort > before // tuning.lp_effort:
                    yield
        if answer is None or not (needs := (yield from self._examine(*answer(), scope))):
            return
        self.learnt, spent = joined([self.learnt, *needs]), self.branching_effort - began
        if mend and spent > tuning.long_round:
            until = self.effort + min(spent, tuning.mend_effort)
            yield from takewhile(lambda _: self.wanted or self.effort < until, self.follow(answer()[0]))

    def _effort_of(self, step: Step) -> float:
        tuning, size = self.tuning, step.rows / self.tuning.rows_per_effort
        return tuning.lp_effort + (tuning.program_effort + step.looks * tuning.node_effort) * size


def _ties(network: Network, scope: Scope) -> frozenset[int]:
    """The dwells between its parts, and their connections. A delay would otherwise take a round to pass each."""

    def ties(rule: Rule) -> bool:
        connects = rule.kind.startswith("activity") and len(rule.options) == 1
        return connects or (rule.kind in LINKS and len(rule.parts) > 1 and scope.sees(rule.parts))

    starts = (network.parts[part].events[0] for part in scope.parts)
    near = events_of(network, scope.parts) if network.has_activities else starts
    return frozenset(n for e in near for n in network.rules_at[e] if n not in scope.rules and ties(network.rules[n]))
