"""The search in one cluster: a quick first timetable, then rising budgets until one holds the optimum."""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from math import ceil, floor, inf

from ttapc.backends.protocol import Session
from ttapc.loop.clusters import demands, joined, price_of, unpriced
from ttapc.loop.optimal.neighbourhoods import Neighbourhoods
from ttapc.loop.optimal.proposer import Proposal, Proposer
from ttapc.loop.optimal.tidy import disruption
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, with_all_rules

# Effort is counted in proposals, never in seconds, so that a run repeats exactly.
_QUICK_PROOF = 250
_PROOF_SHARE = 10
_IMPROVING_EFFORT = 40
_MOST_TIES = 8

Steps = Iterator[None]


class ClusterSearch:
    """The scope starts as the `seed`, and takes in a rule or a service only when a promising timetable breaks it.

    For a new service it pauses with `wanted` set, since another cluster may have it; `grant` is the answer.
    """

    def __init__(self, network: Network, seed: Scope, session: Session, settings: Settings) -> None:
        self.network, self.seed, self.claimed = network, seed, seed.services
        self.proposer = Proposer(network, seed, session, settings)
        self.best: Adjustment | None = None
        self.cost = inf
        self.bound = self.proposer.forced
        self.finished = False
        self.wanted: frozenset[int] = frozenset()
        self._gap, self._lazy = settings.gap, "lazy-rules" not in settings.without
        self._seed = settings.seed
        self._ties = self._refuted = 0
        self._steps = self._search()
        self._grow(seed)

    @property
    def scope(self) -> Scope:
        return self.proposer.skeleton.scope

    def advance(self, proposals: int) -> None:
        """Works until it wants more services, has a new timetable, or has priced so many proposals."""
        best = self.best
        for _ in islice(self._steps, proposals):
            if self.wanted or self.best is not best:
                return

    def grant(self, services: Collection[int]) -> None:
        self.claimed, self.wanted = self.claimed.union(services), frozenset()

    def _search(self) -> Steps:
        """A proof that drags on shares its turns with improving, the more so while that succeeds."""
        yield from self._dive()
        proof = self._proof()
        yield from islice(proof, _QUICK_PROOF)
        neighbourhoods, failures = Neighbourhoods(self.proposer.skeleton, self._seed), 0
        while not self.finished:
            before = self.cost
            yield from self._improve(neighbourhoods)
            failures = 0 if self.cost < before else failures + 1
            yield from islice(proof, _PROOF_SHARE * failures)

    def _dive(self) -> Steps:
        """Any timetable at all: first by cancelling whatever is in a conflict, which leaves little to arrange."""
        for fixed in [self.proposer.avoiding(self.seed.rules)], []:
            for _ in self._exhaust(inf, None, fixed):
                yield
                if self.best is not None:
                    return
        raise Infeasible(self.scope)

    def _improve(self, neighbourhoods: Neighbourhoods) -> Steps:
        """For the planner who cannot wait for a hard proof: rearranges a few fleets, and holds the rest."""
        assert self.best is not None
        proposer, fixed = self.proposer, neighbourhoods.draw(self.best)
        patience = self._refuted + _IMPROVING_EFFORT
        lowest = max(proposer.fewest, proposer.level_of(fixed))
        highest = min(floor((self.cost - proposer.forced) / proposer.unit), proposer.most)
        for level in range(highest, lowest - 1, -1):
            for _ in self._exhaust(inf, level, fixed):
                yield
                if self._refuted >= patience:
                    neighbourhoods.narrow()
                    return
        neighbourhoods.widen()
        yield

    def _proof(self) -> Steps:
        """Each budget that holds no timetable is a bound, and its lessons carry over to the next."""
        proposer, step = self.proposer, self.proposer.unit
        self._raise_floor()
        while self.bound < self._to_beat():
            budget, level = self._half_step(self.bound + step), proposer.fewest
            while level <= proposer.most and proposer.base(level) < min(budget, self._to_beat()):
                yield from self._exhaust(budget, level)
                level += 1
            self.bound = max(self.bound, min(budget, self._to_beat()) + self.network.tolerance)
            self._raise_floor()
            step *= 1.5
        self.finished = True

    def _exhaust(self, budget: float, level: int | None, fixed: Sequence[int] = ()) -> Steps:
        """Ends when no timetable at this level is below both the budget and the best one."""
        proposer = self.proposer
        while proposer.base(level or 0) < (limit := min(budget, self._to_beat())):
            proposal = proposer.propose(limit, level, fixed)
            if proposal is None:
                return
            if proposal.booked < limit:
                yield from self._try(proposal)
            else:
                proposer.refute(proposal, limit)
                self._refuted += 1
                if abs(proposal.cost - self.cost) < self.network.tolerance and self._ties < _MOST_TIES:
                    self._break_tie(proposer.retiming.adjustment(proposal.truth))
            yield

    def _try(self, proposal: Proposal) -> Steps:
        """Holds a promising timetable against the whole network."""
        adjustment = self.proposer.retiming.adjustment(proposal.truth)
        network = self.network
        broken = demands(network, conflicts_of_change(network, adjustment))
        unseen = unpriced(network, adjustment, [self.scope])
        unseen = unseen._replace(quotas=frozenset(s for s in unseen.quotas if self.scope.touches(network, s.parts)))
        # The first timetable is far from the best, so what it leaves short is paid for but not taken in.
        needs = broken + (demands(network, unseen) if self.best else [])
        self.wanted = joined(needs).services - self.claimed
        if self.wanted:
            yield
        if not any(need.services <= self.claimed for need in broken):
            own = (s for s in unseen.quotas if not self.best or Scope(self.claimed).sees(network, s.parts))
            cost = proposal.cost + price_of(network, adjustment, Conflicts(quotas=frozenset(own)))
            if cost < self.cost:
                self.best, self.cost, self._ties = adjustment, cost, 0
        if granted := [need for need in needs if need.services <= self.claimed]:
            self._grow(joined(granted))

    def _break_tie(self, other: Adjustment) -> None:
        assert self.best is not None
        self._ties += 1
        tidier = disruption(self.network, other, self.scope) < disruption(self.network, self.best, self.scope)
        if (
            tidier
            and other.cost(self.network) < self.best.cost(self.network) + self.network.tolerance
            and not conflicts_of_change(self.network, other)
        ):
            self.best = other

    def _grow(self, more: Scope) -> None:
        more = more if self._lazy else more | with_all_rules(self.network, self.scope.services | more.services)
        if not more <= self.scope:
            self.proposer.extend(more)

    def _raise_floor(self) -> None:
        self.proposer.raise_floor(self._to_beat())
        self.bound = max(self.bound, min(self.proposer.base(self.proposer.fewest), self.cost))

    def _to_beat(self) -> float:
        if self.best is None:
            return inf
        return min(self._half_step(self.cost * (1 - self._gap)), self.cost - self.network.tolerance)

    def _half_step(self, cost: float) -> float:
        """Just below a possible objective, where no rounding error can put a timetable on the wrong side."""
        step = 2 * self.network.tolerance
        return (ceil(cost / step) - 0.5) * step
