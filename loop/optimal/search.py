"""The search in one cluster: a quick first timetable, then rising budgets until one holds the optimum."""

from collections.abc import Collection, Generator, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from math import ceil, inf

from ttapc.backends.protocol import Session
from ttapc.loop.clusters import demands, price_of, unpriced_near
from ttapc.loop.optimal.master import Master, Proposal
from ttapc.loop.optimal.neighbourhoods import choices_of
from ttapc.loop.optimal.tidy import disruption
from ttapc.loop.optimal.units import Counting
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, joined, with_all_rules
from ttapc.model.network.turning import with_ways_out

Steps = Iterator[None]


class ClusterSearch:
    """The scope starts as the `seed`, and takes in a rule or a part only when a promising timetable breaks it.

    For a new part it pauses with `wanted` set, since another cluster may have it; `grant` is the answer.
    The first timetable stays as near to the `start` as the rules allow.
    """

    technique = "benders"

    def __init__(
        self,
        network: Network,
        seed: Scope,
        session: Session,
        settings: Settings,
        start: Adjustment | None = None,
        counting: Counting | None = None,
    ) -> None:
        self.network, self.seed, self.claimed = network, seed, seed.parts
        self.tuning, self.seed_number = settings.tuning, settings.seed
        self.learnt = Scope()
        """What branch and bound has taken in. The searches that follow this one start from it."""
        self.master = Master(network, seed, session, settings, counting)
        self.best: Adjustment | None = None
        self.cost = inf
        self.bound = self.master.forced
        self.finished = False
        self.wanted: frozenset[int] = frozenset()
        self._gap, self._lazy = settings.gap, "lazy-rules" not in settings.without
        self.dived = 0.0
        """The effort that the first timetable took."""
        self._counting = counting
        self._ties = self._refuted = 0
        self._checks = 0.0
        self._rejected = inf
        """Proposals over the budget are checked only below this cost, since most break a rule that is not in scope."""
        self._hours = network.running(seed.parts)
        self._steps = self._search(start)
        self._grow(seed)

    @property
    def scope(self) -> Scope:
        return self.master.skeleton.scope

    @property
    def effort(self) -> float:
        return self.master.effort + self._checks * (self.tuning.station_check_effort if self.network.stations else 1)

    def advance(self, proposals: int) -> None:
        """Works until it wants more parts, has a new timetable, or has priced so many proposals."""
        best = self.best
        for _ in islice(self._steps, proposals):
            if self.wanted or self.best is not best:
                return

    def grant(self, parts: Collection[int]) -> None:
        self.claimed, self.wanted = self.claimed.union(parts), frozenset()

    def close(self) -> None:
        self._steps.close()
        self.master.session.close()

    def settle(self, best: Adjustment, cost: float, scope: Scope) -> None:
        """Takes an optimum that was proved elsewhere, on a scope of its claimed parts."""
        self._grow(scope)
        self.best, self.cost, self.finished = best, cost, True

    def to_beat(self) -> float:
        return to_beat(self.network, self.cost, self._gap)

    def exhaust(self, budget: float, count: int | None, fixed: Sequence[int] = ()) -> Steps:
        """Ends when no timetable with this cancellation count is below both the budget and the best one."""
        master = self.master
        while master.base(count or 0) < (limit := min(budget, self.to_beat())):
            found = master.attempt(limit, count, fixed)
            if found is False:
                return
            if found:
                yield from self._judge(master.price(count), limit)
            yield

    def follow(self, start: Adjustment | None) -> Steps:
        """Makes the choices of another timetable, and gives up those that the solver blames: times first, and turns and
        extra trains last.

        Without one, it keeps the planned times and cancels whatever is in the way, which leaves little to arrange.
        """
        master, freed = self.master, set[int]()
        skeleton, scope, held = master.skeleton, None, list[int]()
        avoid = [master.avoiding(self.seed.rules)] if start is None else []
        while True:
            if scope is not self.scope:
                scope, held = self.scope, choices_of(skeleton, start or Adjustment())
                if start is None:  # of the plan, only the times are held
                    held = [*avoid, *(literal for literal in held if -literal in skeleton.bounds)]
            held = [literal for literal in held if literal not in freed]
            paired = set(skeleton.paired.values()).intersection(held)
            if paired and master.attempt(inf, None, held) is None:  # a set is short, which clauses are slow to prove
                freed |= paired
            elif (proposal := master.propose(inf, None, held)) is None:
                core = master.session.core()
                blamed = set(held) if core is None else set(held).intersection(core)
                if not blamed:
                    master.confirm(inf, None)
                    raise Infeasible(self.scope)
                times = {literal for literal in blamed if -literal in skeleton.bounds}
                added = {skeleton.runs.get(part) for part in start.extra} if start else set()
                freed |= times or blamed - paired - added or blamed - added or blamed
            elif proposal.cost == inf:
                master.refute(proposal, inf)
            else:
                yield from self._try(proposal, thorough=start is not None)
                if self.best is not None and (scope is self.scope or start is None):
                    return
            yield

    def _search(self, start: Adjustment | None) -> Generator[None, None, None]:
        yield from self.follow(start)
        self.dived = self.effort
        yield from self._prove()
        self.finished = True

    def _prove(self) -> Steps:
        """Each budget that holds no timetable is a lower bound, and its cuts carry over to the next."""
        master = self.master
        step = master.unit * master.width
        self._prove_fewest()
        while self.bound < self.to_beat():
            budget = half_step(self.network, self.bound + step)
            for count in master.counts(budget):
                yield from self.exhaust(budget, count)
            budget = min(budget, self.to_beat())
            master.confirm(budget, None)
            self.bound = max(self.bound, budget + self.network.tolerance)
            self._prove_fewest()
            step *= self.tuning.budget_growth

    def _judge(self, proposal: Proposal, limit: float) -> Steps:
        """Tries a proposal that is below the limit, and learns from one that is not."""
        if proposal.cost < limit:
            yield from self._try(proposal, thorough=True)
            return
        self.master.refute(proposal, limit)
        if proposal.cost == inf:
            return
        self._refuted += 1
        self._rejected *= self.tuning.check_growth
        gain, tolerance = self.cost - proposal.cost, self.network.tolerance
        promising = gain > tolerance and proposal.cost < self._rejected
        tied = -tolerance < gain <= tolerance and self._ties < self.tuning.ties
        if self._counting and self._refuted % self.tuning.consequences_every == 0:
            yield from self._take_in_consequences(self.master.retiming.adjustment(proposal.truth))
        elif promising or tied:
            self._keep_if_better(proposal)

    def _take_in_consequences(self, adjustment: Adjustment) -> Steps:
        """What its cancellations do to stock and passengers. Unseen, they look like cheap ways round every cut."""
        self._count_check(adjustment)
        stock = conflicts_of_change(self.network, replace(adjustment, shifts={}))
        needs = self._needs(self._unseen(adjustment)._replace(pieces=stock.pieces, ends=stock.ends))
        self.wanted = joined(needs).parts - self.claimed
        if self.wanted:
            yield
        self._grow(joined(need for need in needs if need.parts <= self.claimed))

    def _try(self, proposal: Proposal, thorough: bool) -> Steps:
        adjustment = self.master.retiming.adjustment(proposal.truth)
        if granted := (yield from self._examine(adjustment, proposal.cost, self.scope, thorough)):
            self._grow(joined(granted))

    def _examine(
        self, adjustment: Adjustment, cost: float, scope: Scope, thorough: bool = True
    ) -> Generator[None, None, list[Scope]]:
        """Holds a timetable that has this cost in the scope against the whole network. Returns what that lacks.

        A first timetable is far from the best. Unless `thorough`, what it leaves short is paid for but not taken in.
        """
        network = self.network
        ways_out = -adjustment.own_cost(network)
        adjustment = adjustment if thorough else with_ways_out(network, adjustment)
        ways_out += adjustment.own_cost(network)
        conflicts, unseen = conflicts_of_change(network, adjustment), unpriced_near(network, adjustment, scope)
        broken = self._needs(conflicts)
        self._count_check(adjustment)
        needs = broken + (demands(network, unseen) if thorough else [])
        self.wanted = joined(needs).parts - self.claimed
        if self.wanted:
            yield
        if not any(need.parts <= self.claimed for need in broken):
            own = (s for s in unseen.quotas if not thorough or self.claimed.issuperset(s.parts))
            cost += ways_out + price_of(network, adjustment, Conflicts(quotas=frozenset(own)))
            if cost < self.cost - network.tolerance:
                self.best, self.cost, self._ties = adjustment, cost, 0
        elif thorough and not conflicts._replace(termini=frozenset(), ends=frozenset()):  # empty runs would mend it
            other = with_ways_out(network, adjustment)
            cost += other.own_cost(network) - adjustment.own_cost(network)
            if cost < self.cost - network.tolerance and other.unpaired != adjustment.unpaired:
                yield from self._examine(other, cost, scope, False)
        return [need for need in needs if need.parts <= self.claimed]

    def _count_check(self, adjustment: Adjustment) -> None:
        changes = len(adjustment.shifts) + len(adjustment.cancelled) + len(adjustment.turns)
        self._checks += max(changes / self.tuning.changes_per_check, 1)

    def _needs(self, conflicts: Conflicts) -> list[Scope]:
        """A chain of turnarounds can run through a whole day. It is followed only while the seed's trains run."""
        if self.network.time.wraps or self.network.held:
            return demands(self.network, conflicts)
        (first, last), events = self._hours, self.network.events
        ends = frozenset(end for end in conflicts.ends if first <= events[end].time <= last)
        return demands(self.network, conflicts._replace(ends=ends))

    def _unseen(self, adjustment: Adjustment) -> Conflicts:
        return unpriced_near(self.network, adjustment, self.scope)

    def _keep_if_better(self, proposal: Proposal) -> None:
        """For a proposal that is over the budget, and so not worth a larger scope: cheaper, or as cheap and tidier."""
        network = self.network
        assert self.best is not None
        other = self.master.retiming.adjustment(proposal.truth)
        self._count_check(other)
        if proposal.cost > self.cost - network.tolerance:
            self._ties += 1
            if disruption(network, other, self.scope) >= disruption(network, self.best, self.scope):
                return
        if self._unseen(other) or conflicts_of_change(network, other):
            self._rejected = self.tuning.check_below * proposal.cost
        else:
            self.best, self.cost, self._rejected = other, proposal.cost, inf

    def _grow(self, more: Scope) -> None:
        more = more if self._lazy else more | with_all_rules(self.network, self.scope.parts | more.parts)
        if not more <= self.scope:
            self.master.extend(more)

    def _prove_fewest(self) -> None:
        self.master.prove_fewest(self.to_beat())
        self.bound = max(self.bound, min(self.master.base(self.master.fewest), self.cost))


def to_beat(network: Network, cost: float, gap: float) -> float:
    """The budget below which a timetable would be enough of a gain over one of this cost."""
    return inf if cost == inf else min(half_step(network, cost * (1 - gap)), cost - network.tolerance)


def half_step(network: Network, cost: float) -> float:
    """Just below a possible objective, where no rounding error can put a timetable on the wrong side."""
    step = 2 * network.tolerance
    return (ceil(cost / step) - 0.5) * step
