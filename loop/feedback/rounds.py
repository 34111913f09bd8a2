"""The loop on one cluster, and what it cancels after each MUS."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from time import monotonic

from ttapc.backends.mus.groups import Solvers
from ttapc.backends.proofs import bare
from ttapc.backends.protocol import Backend
from ttapc.compiler.constraint import Constraint
from ttapc.compiler.formula import Formula
from ttapc.loop.near_plan import near_plan
from ttapc.loop.oracle import Core, Oracle, audit
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Iteration, Tracker
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.scope import Scope, services_of, with_stock
from ttapc.model.words.sentences import main_place, part_name


class Feedback:
    """The formula itself keeps the stock in balance: a cancellation that upsets it shows up in the next MUS."""

    def __init__(
        self, tracker: Tracker, backend: Backend, settings: Settings, on_iteration: Callable[[Iteration], None] | None
    ) -> None:
        self.tracker, self.network, self.backend, self.settings = tracker, tracker.network, backend, settings
        self.on_iteration = on_iteration
        self.released: set[int] = set()
        """Parts that need not run."""
        self.struck: set[int] = set()
        """Released parts that are not to run either: those of services cancelled whole."""
        self.upset: frozenset[int] = frozenset()
        self.rungs: dict[int, int] = {}
        self.lap = monotonic()

    def with_series(self, scope: Scope) -> Scope:
        if self.settings.cancel != "series":
            return scope
        grown = scope | Scope(with_stock(self.network, self.series(services_of(self.network, scope.parts))))
        return scope if grown == scope else self.with_series(grown)

    def solve(self, scope: Scope) -> Adjustment:
        settings, folded = self.settings, self.settings.encoding == "shift"
        build = partial(Formula, self.network, scope, settings.encoding, folded, settings.tuning.balance_from)
        formula = build()
        with self.backend.open(self.tracker.clock) as session:
            solvers = Solvers(bare(self.backend), self.tracker.clock)
            oracle = Oracle(formula, session, settings.granularity, settings.mus, solvers)
            try:
                while found := self.next_conflict(oracle):
                    wishes, core = found
                    self.tracker.audits.append(partial(audit, build, settings.granularity, wishes, core))
                    self.resolve(oracle, core, scope)
                self.put_back(oracle)
                return near_plan(oracle, self.with_quotas(oracle), self.rungs)
            finally:
                oracle.record(self.tracker.statistics)

    def next_conflict(self, oracle: Oracle) -> tuple[list[int], Core] | None:
        """A fleet that has just lost a whole service is put back in balance first, so that no other pays for it."""
        wishes = self.wishes(oracle.formula)
        own = [wish for wish in wishes if oracle.part_of[abs(wish)] in self.upset]
        if own and (core := oracle.conflict(own)):
            return own, core
        self.upset = frozenset()
        return (wishes, core) if (core := oracle.conflict(wishes)) else None

    def wishes(self, formula: Formula) -> list[int]:
        """Parts in a rule come first, so that a MUS names them and not the far ends of their trains."""
        contested = formula.skeleton.scope.contested(self.network)
        parts = sorted(formula.open_parts(), key=lambda part: part not in contested)
        running = [formula.runs[part] for part in parts if part not in self.released]
        return running + [-formula.runs[part] for part in parts if part in self.struck]

    def resolve(self, oracle: Oracle, core: Core, scope: Scope) -> None:
        network = self.network
        if not core.wishes:
            raise Infeasible(scope)
        running = [oracle.part_of[wish] for wish in core.wishes if wish > 0]
        if not running:  # a train that cannot be cancelled needs this stock
            self.struck -= {oracle.part_of[-wish] for wish in core.wishes}
            return
        within, overall = self.conflicts(core.constraints), self.conflicts(oracle.formula.constraints)
        by_service: Counter[int] = Counter()
        for part, count in within.items():
            by_service[network.parts[part].service] += count

        def rank(number: int) -> tuple[bool, bool, float, int]:
            part = network.parts[number]
            return (not part.cost, within[number] > 0, by_service[part.service] / (part.cost or 1), overall[number])

        victim = max(running, key=rank)
        names: Iterable[str] = [part_name(network, victim)]
        self.released.add(victim)
        if self.settings.cancel != "part":
            services = self.companions(network.parts[victim].service, by_service, scope)
            parts = {part for service in services for part in network.service_parts[service]}
            self.released |= parts
            self.struck |= parts
            self.upset = with_stock(network, services)
            names = map(network.service_id, services)
        involved = network.services_of(sorted({*running, *within}))
        place = main_place(network, [(c.kind, c.place) for c in core.constraints if c.between_trains]) or "turnarounds"
        now = monotonic()
        self.tracker.iterations.append(Iteration(len(core.positions), involved, place, tuple(names), now - self.lap))
        self.lap = now
        if self.on_iteration:
            self.on_iteration(self.tracker.iterations[-1])

    def conflicts(self, constraints: Iterable[Constraint]) -> Counter[int]:
        """For each part, the number of rules between trains that it is in."""
        return Counter(part for constraint in constraints if constraint.between_trains for part in constraint.parts)

    def companions(self, service: int, conflicts: Counter[int], scope: Scope) -> list[int]:
        """The services that the policy cancels along with this one, itself first."""
        network = self.network
        others: list[int] = []
        if self.settings.cancel == "series":
            others = [other for other in self.series([service]) if scope.sees(network.service_parts[other])]
        elif self.settings.cancel == "pair":
            last = network.service_events(service)[-1]
            departures = network.terminus(last).departures if last in network.terminus_at else ()
            others = [network.parts[end.part].service for end in departures if end.beyond is None]
        free = {part for part in range(len(network.parts)) if not network.parts[part].required} - self.released
        others = [other for other in others if other != service and not free.isdisjoint(network.service_parts[other])]
        if self.settings.cancel == "pair" and others:
            others = [max(others, key=conflicts.__getitem__)]
        return [service, *others]

    def series(self, services: Iterable[int]) -> list[int]:
        names = set(map(self.network.series, services)) - {None}
        return [other for other in range(len(self.network.service_parts)) if self.network.series(other) in names]

    def with_quotas(self, oracle: Oracle) -> list[int]:
        """The wishes, with each priced quota that extra stops can meet beside them, the dearest first."""
        wishes, priced = self.wishes(oracle.formula), oracle.formula.skeleton.priced
        for met in sorted(priced, key=lambda met: -priced[met]):
            if oracle.satisfiable([*wishes, met]):
                wishes.append(met)
        return wishes

    def put_back(self, oracle: Oracle) -> None:
        """Lets each released part run again if it can, the dearest first."""
        formula = oracle.formula
        spare = [part for part in formula.open_parts() if part in self.released and part not in self.struck]
        for part in sorted(spare, key=lambda part: -self.network.parts[part].cost):
            if oracle.satisfiable([*self.wishes(formula), formula.runs[part]]):
                self.released.remove(part)
