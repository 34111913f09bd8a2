"""Timetables and bounds from the circulation, in turns."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from math import inf

from ttapc.loop.clusters import demands, is_valid
from ttapc.loop.log import ClusterLog
from ttapc.loop.sets.answers import Answer, ask, parts_of, taught, with_stocks
from ttapc.loop.sets.program import Question
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.diversions.empty_runs import EmptyRuns
from ttapc.model.instance import Service
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import conflicts_of_change, conflicts_of_plan, stuck
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, joined, services_of, whole
from ttapc.model.network.timetables import as_timetable
from ttapc.model.network.turning import pairing, with_ways_out

Offering = Callable[[Sequence[Service]], Network]
"""Gives the network with these candidates after its own trains, so that an adjustment means the same in both."""


class SetSearch:
    """Without an `offering`, it keeps to the empty runs that the network has, and so does its bound."""

    def __init__(self, tracker: Tracker, settings: Settings, offering: Offering | None) -> None:
        self.tracker, self.settings, self._tuning, self._offering = tracker, settings, settings.tuning, offering
        network = tracker.network
        self._generator = EmptyRuns(network.instance) if offering else None
        self._ways = self._generator.ways if self._generator else None
        self._offered = [service for service in network.instance.services if service.extra]
        self._tried: set[object] = set()
        self.log = ClusterLog("sets", lambda: tracker.clock.seconds)
        self.plan = conflicts_of_plan(network)
        self._planned = with_ways_out(network, Adjustment(), network.end_at)
        self.disturbed = self._disturbed()
        self._rules, self._quotas = self.plan.rules, frozenset[int]()
        self.retimes = any(len(network.services_of(network.rules[n].parts)) > 1 for n in self.plan.rules)
        self._slowed = services_of(
            network, (p for p in parts_of(network, self.plan.services) - network.barred if stuck(network, p))
        )
        self.retimes |= bool(self._slowed)
        """Whether trains are in each other's way, or slowed down."""
        self._relaxation = Question(with_stocks(network, self.disturbed))
        self.exact = False
        """Whether the relaxation has nothing more to learn."""

    @property
    def network(self) -> Network:
        return self.tracker.network

    @property
    def done(self) -> bool:
        return self.tracker.best is not None and self.tracker.within(self.settings.gap)

    @property
    def least_run_cost(self) -> float:
        """Of any empty run that is not yet on offer."""
        return self.network.instance.costs["deadhead"].extra if self._offering else inf

    def offer(self, adjustment: Adjustment, technique: str) -> bool:
        """Any adjustment. Says whether it is valid, and a gain."""
        network = self.network
        gain = network.ways_out.keys() >= adjustment.unpaired
        gain = gain and adjustment.cost(network) < self.tracker.cost - network.tolerance
        if gain := gain and is_valid(network, adjustment, self.plan):
            self.tracker.offer(adjustment)
        self.log.note(technique, self.tracker.cost, self.tracker.bound)
        return gain

    def adopt(self, adjustment: Adjustment) -> bool:
        """One that did not count sets. Says whether the depots can supply it for nothing."""
        own = with_ways_out(self.network, adjustment, self.network.end_at)
        return self.offer(own, "clusters") and not any(own.price(q) for q in self.network.quotas if q.kind == "night")

    def go_round(self) -> None:
        if not self.done:
            self.follow(self.relax())

    def offer_other_runs(self) -> None:
        """Where an empty run has no good path, the relaxation may want another."""
        while self._ways and not self.done:
            answer = self.other_runs()
            if all(key in self._tried for key, _ in answer.wanted):
                return
            self.follow(answer)

    def begin(self, start: Adjustment | None) -> None:
        """The last resort is that no train of a disturbed stock runs. Then all run that can, at their planned times."""
        network = self.network
        self.tracker.prove(self._unavoidable() + sum(network.parts[part].cost for part in network.barred))
        idle = frozenset(part for part in self._relaxation.parts if not network.parts[part].required)
        for trial in self._planned.without(network, idle), self._planned, start:
            if trial is not None:
                cancelled = trial.cancelled if trial is start or trial is self._planned else idle - network.candidates
                self.offer(with_ways_out(network, replace(trial, cancelled=cancelled), self.plan.ends), "start")
        if not self.done:
            self.improve(start or self._planned, (), "first timetable")

    def improve(self, near: Adjustment, timed: Collection[int], technique: str) -> None:
        """Looks for a timetable in which only these trains leave the times of an adjustment, valid or not."""
        network = self.network
        trains = self._around(self.disturbed | near.changed_services(network)).union(timed)
        trains |= services_of(network, network.candidates)
        question = Question(
            parts_of(network, trains), frozenset(timed), self._rules, self._quotas, _stated(network, near)
        )
        while (answer := ask(self.tracker, self.settings, question, self._slack())).adjustment is not None:
            if answer.adjustment.cost(network) > self.tracker.cost - network.tolerance:
                break
            known, question = question, taught(network, self.plan, question, answer)
            self._rules, self._quotas = question.rules, question.quotas
            if question == known:
                self.offer(answer.adjustment, technique)
                break

    def relax(self) -> Answer:
        """One round for the bound. The relaxation then learns from its answer."""
        answer = ask(self.tracker, self.settings, self._relaxation, self._slack(), self._ways)
        if answer.bound == inf:
            raise Infeasible(whole(self.network))
        if "flow" not in self.settings.without:
            self.tracker.prove(self.in_units(answer.bound))
        self.log.note("circulation", self.tracker.cost, self.tracker.bound)
        known = self._relaxation
        if answer.adjustment is not None:
            answer = answer._replace(adjustment=self._completed(answer.adjustment))
            self._relaxation = taught(self.network, self.plan, replace(known, timed=known.timed | self._slowed), answer)
        self.exact = self._relaxation == known
        return answer

    def follow(self, answer: Answer) -> None:
        """Looks for a timetable like the relaxation's answer: with its shifts, and paths for its empty runs."""
        if (wish := answer.adjustment) is None:
            return
        self.offer(wish, "circulation")
        timed = self._relaxation.timed
        self.find_paths(answer)
        if not self.done:
            self.improve(
                self.tracker.best or wish, timed | services_of(self.network, self.network.candidates), "retiming"
            )

    def find_paths(self, answer: Answer) -> bool:
        """Offers those that have not been looked for. Says whether there were any."""
        wanted = [run for key, run in answer.wanted if key not in self._tried]
        if not wanted or not self._generator or not self._offering or answer.adjustment is None:
            return False
        self._tried.update(key for key, _ in answer.wanted)
        network = self.network
        if new := self._generator.offers(network.instance, as_timetable(network, answer.adjustment), wanted):
            self._offered += new
            self._move_to(self._offering(self._offered))
        return True

    def other_runs(self) -> Answer:
        """The relaxation once more, where the runs that have been looked for are there with a path or not at all."""
        answer = ask(self.tracker, self.settings, self._relaxation, self._slack(), self._ways, self._tried)
        return answer._replace(adjustment=answer.adjustment and self._completed(answer.adjustment))

    def bound_with_a_run(self) -> float:
        """On the timetables that have any empty run."""
        if not self._ways:
            return inf
        question = replace(self._relaxation, parts=frozenset(range(len(self.network.parts))))
        return self.in_units(ask(self.tracker, self.settings, question, 0, self._ways, some_run=True).bound)

    def in_units(self, bound: float) -> float:
        return bound + self._unavoidable()

    def _move_to(self, network: Network) -> None:
        """Parts and events keep their numbers, but rules and quotas do not."""
        old, relaxation = self.network, self._relaxation
        numbers = {(rule.kind, rule.events, rule.during): number for number, rule in enumerate(network.rules)}

        def rules(own: Iterable[int]) -> frozenset[int]:
            return frozenset(numbers[(rule := old.rules[number]).kind, rule.events, rule.during] for number in own)

        def quotas(own: Iterable[int]) -> frozenset[int]:
            places = (divmod(number - len(old.quotas), len(old.events)) for number in own)
            return frozenset(len(network.quotas) + kind * len(network.events) + moment for kind, moment in places)

        self.tracker.network, self.plan = network, conflicts_of_plan(network)
        self._rules, self._quotas = rules(self._rules), quotas(self._quotas)
        parts = with_stocks(network, services_of(network, relaxation.parts))
        self._relaxation = Question(parts, relaxation.timed, rules(relaxation.rules), quotas(relaxation.quotas))

    def _disturbed(self) -> frozenset[int]:
        """The trains that cannot run as planned, or that decide what a depot has at night if that is too few."""
        network, planned = self.network, self._planned
        needs = demands(network, conflicts_of_change(network, planned, self.plan)._replace(services=self.plan.services))
        needs += (
            Scope(frozenset(part for f in q.facts for part in f.parts))
            for q in network.quotas
            if planned.on(network).price(q)
        )
        return frozenset(services_of(network, joined(needs).parts))

    def _around(self, trains: Collection[int]) -> frozenset[int]:
        """The trains of their stocks that run within some hours of them."""
        network = self.network
        first, last = network.running(parts_of(network, trains))
        margin, services = self._tuning.set_margin * network.minute, network.instance.services
        own = services_of(network, with_stocks(network, trains))
        return frozenset(
            n for n in own if services[n].route[-1].time > first - margin and services[n].route[0].time < last + margin
        )

    def _completed(self, adjustment: Adjustment) -> Adjustment:
        """With the stocks that the relaxation does not see, as planned."""
        others = self._planned.without(self.network, self._relaxation.parts)
        return replace(adjustment, unpaired=adjustment.unpaired | others.unpaired)

    def _unavoidable(self) -> float:
        return sum((q.price or 0) * q.least for q in self.network.quotas if not q.facts and q.kind != "night")

    def _slack(self) -> float:
        """What a program may leave open. It shrinks with the gap."""
        tracker = self.tracker
        gap = min(tracker.cost - tracker.bound, self._tuning.set_gap * tracker.bound) if tracker.best else 0
        return 0 if self.exact else self._tuning.set_slack * gap


def _stated(network: Network, adjustment: Adjustment) -> Adjustment:
    """In full, and with all its turnarounds."""
    full = adjustment.on(network)
    return replace(full, turns={a: d for own in network.termini for a, d in pairing(network, own, full).turns.items()})
