"""Bounds, paths and timetables from the circulation, in turns."""

from collections.abc import Collection
from dataclasses import replace
from math import ceil, inf

from ttapc.loop.clusters import is_valid
from ttapc.loop.log import ClusterLog
from ttapc.loop.sets.asking import Asking, Method
from ttapc.loop.sets.disturbance import Disturbance
from ttapc.loop.sets.questions import Answer, Question, movable_candidates, parts_of, taught
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import conflicts_of_plan
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import whole
from ttapc.model.network.turning import with_ways_out
from ttapc.model.offers import RunOffers


class SetSearch:
    """Without `offers` of empty runs, it keeps to those that the network has, and so does its bound.

    Its relaxation is solved by diving, until neither its bound nor the timetable gets better. From then on it is
    `thorough`, and uses branch and bound. When that learns nothing and brings no gain, it is `exhausted`.
    """

    def __init__(self, tracker: Tracker, settings: Settings, offers: RunOffers | None) -> None:
        self.tracker, self.settings, self._offers, network = tracker, settings, offers, tracker.network
        self._log = ClusterLog("sets", lambda: tracker.clock.seconds)
        self._plan, self._margin = conflicts_of_plan(network), round(settings.tuning.set_margin * network.minute)
        self.disturbance = Disturbance(network, self._plan, self._margin)
        self._ask = Asking(tracker, settings, self.disturbance.planned, offers.ways if offers else {})
        self._relaxation = self.disturbance.relaxation()
        self._answer: Answer | None = None
        """The relaxation's, until that learns more."""
        self._learnt = Question(frozenset(), rules=self._plan.rules)
        """The rules that timetables have broken so far."""
        self._tried: set[object] = set()
        """The keys of the wanted runs for which a path has been sought."""
        unmet = (own for own in network.quotas if not own.facts and own.kind != "night")
        self._unavoidable = sum((own.price or 0) * own.least for own in unmet)
        self._step = settings.tuning.set_sweep_trains
        self._relaxed_bound = -inf
        self._fruitless = self.thorough = self.exhausted = False

    @property
    def network(self) -> Network:
        return self.tracker.network

    @property
    def done(self) -> bool:
        return self.tracker.best is not None and self.tracker.within(self.settings.gap)

    @property
    def _method(self) -> Method:
        return self._ask.carefully if self.thorough else self._ask.quickly

    def begin(self, start: Adjustment | None) -> None:
        """The last resort is that no train of a disturbed stock runs. Then all run that can, at their planned times."""
        network, planned = self.network, self.disturbance.planned
        self.tracker.prove(self._total(sum(network.parts[part].cost for part in network.barred)))
        idle = frozenset(p for p in self._relaxation.parts - network.candidates if not network.parts[p].required)
        self.offer(with_ways_out(network, replace(planned, cancelled=idle), network.end_at), "last resort")
        last_resort = self.tracker.cost
        if start is not None:
            self.offer(with_ways_out(network, start, network.end_at), "earlier timetable")
        for free in self.disturbance.circles():
            self.improve(start or planned, "first timetable", free=free)
            if self.tracker.cost < last_resort:
                return

    def go_round(self) -> None:
        """The relaxation raises the bound, and shows what a better timetable would be like."""
        cost, tried, bound = self.tracker.cost, len(self._tried), self._relaxed_bound
        answer = self.relax() if self.thorough or self._answer is None else self._answer
        if self._fruitless and not self.thorough and self._relaxed_bound <= bound:
            self.thorough = True
            return
        if answer.wanted and not self._untried(answer) and not self.done:
            answer = self._without_tried()
        self._take_runs(answer)
        self._retime(answer)
        self._fruitless = self.tracker.cost >= cost
        self.exhausted = self.thorough and self._fruitless and self._answer is not None and len(self._tried) == tried

    def offer_runs(self) -> None:
        """For a search of another kind: the empty runs that the relaxation wants, and those that it wants instead."""
        if not self.done:
            self._take_runs(self.relax())
        while self._tried and not self.done and self._untried(answer := self._without_tried()):
            cost = self.tracker.cost
            self._take_runs(answer)
            if self.tracker.cost >= cost:
                return

    def offer(self, adjustment: Adjustment, technique: str) -> None:
        """Any adjustment. It is taken if it is valid, and a gain."""
        network, tracker = self.network, self.tracker
        has_paths = adjustment.unpaired <= network.ways_out.keys()
        if has_paths and self._is_cheaper(adjustment) and is_valid(network, adjustment, self._plan):
            tracker.offer(adjustment)
            self._log.note(technique, tracker.cost, tracker.bound)

    def improve(
        self, near: Adjustment, technique: str, timed: Collection[int] = (), free: Collection[int] = ()
    ) -> None:
        """Looks for a timetable like an adjustment, valid or not. Only the `timed` trains leave its times.

        Those and the `free` trains may run or not, and so may all that are disturbed, changed or optional.
        """
        network, disturbance = self.network, self.disturbance
        trains = disturbance.trains.union(timed, free, disturbance.reshared, near.changed_services(network))
        parts = parts_of(network, trains) | network.candidates
        question = replace(self._learnt, parts=parts, timed=frozenset(timed), held=near.on(network))
        self._descend(question, technique, self._method)

    def relax(self) -> Answer:
        """One round for the bound. The relaxation then learns from its answer."""
        known = self._relaxation
        answer = self._to_the_end(known) if self.thorough else self._ask.relaxed(known, self._ask.quickly)
        if answer.bound == inf:
            raise Infeasible(whole(self.network))
        self._prove(answer.bound)
        self._relaxed_bound = max(self._relaxed_bound, self._total(answer.bound))
        if answer.adjustment is not None and not self.done:
            self._relaxation = self._taught(replace(known, timed=known.timed | self.disturbance.slowed), answer)
        self._answer = answer if self._relaxation == known else None
        return answer

    def bound_with_a_run(self) -> float:
        """On the timetables that have any empty run."""
        if not self._offers:
            return inf
        question = replace(self._relaxation, parts=frozenset(range(len(self.network.parts))))
        return self._total(self._ask.relaxed(question, self._ask.carefully, runs="some").bound)

    def _take_runs(self, answer: Answer) -> None:
        """Offers paths for the relaxation's empty runs, and looks for a timetable with them."""
        if (wish := answer.adjustment) is None:
            return
        self.offer(wish, "circulation")
        if self._offers is None or self.done or not self._untried(answer):
            return
        old, wanted = self.network, [run for key, run in answer.wanted if key not in self._tried]
        self._tried.update(key for key, _ in answer.wanted)
        if (new := self._offers.with_paths(old, wish, wanted)) is not old:
            self.tracker.network, self._plan = new, conflicts_of_plan(new)
            self._relaxation, self._learnt = self._relaxation.renumbered(old, new), self._learnt.renumbered(old, new)
            runs = movable_candidates(new)
            self.improve(self.tracker.best or wish, "empty runs", runs, wish.changed_services(new))

    def _retime(self, answer: Answer) -> None:
        """Moves the trains at the edges of the works first, and then all that the works or the relaxation change."""
        if (wish := answer.adjustment) is None:
            return
        network, disturbance, tracker = self.network, self.disturbance, self.tracker
        runs, changed = movable_candidates(network), wish.changed_services(network)
        mistimed = (network.events[end].service for end in answer.mistimed)
        moving = self._relaxation.timed.union(mistimed, disturbance.slowed, runs)
        if self.thorough or tracker.best is None:
            self.improve(tracker.best or wish, "retiming", moving, changed)
            return
        trains = moving.union(disturbance.trains, changed, tracker.best.changed_services(network))
        self._sweep(trains, disturbance.at_the_edge | runs, self.settings.tuning.set_trains)
        self._sweep(trains, trains, round(self._step))
        self._step *= self.settings.tuning.day_growth

    def _sweep(self, trains: Collection[int], timed: frozenset[int], size: int) -> None:
        """A rolling horizon: so many of these trains that follow each other are planned anew, and all else is held."""
        network, ordered, stride = self.network, self.disturbance.in_order(self.network, trains), max(size // 2, 1)
        for first in range(0, max(len(ordered) - stride, 1), stride):
            step, best = frozenset(ordered[first : first + size]), self.tracker.best
            if best is not None and step & timed:
                held = best.on(network)
                question = replace(self._learnt, parts=parts_of(network, step), timed=step & timed, held=held)
                self._descend(question, "sweep", self._ask.carefully, narrow=True)

    def _descend(self, question: Question, technique: str, method: Method, narrow: bool = False) -> None:
        """Asks again, with the rules that the answer breaks, until that is a timetable or no gain."""
        near = round(self.settings.tuning.set_turn_margin * self.network.minute)
        while not self.done:
            answer = self._ask.held(question.narrowed(self.network, near) if narrow else question, method)
            if answer.adjustment is None or not self._is_cheaper(answer.adjustment):
                return
            self._learnt = self._taught(question, answer)
            if self._learnt == question:
                self.offer(answer.adjustment, technique)
                return
            question = self._learnt

    def _to_the_end(self, question: Question) -> Answer:
        """Without any empty run, and then with some. Both together take longer, since their LP mixes the two."""
        to_beat = self.tracker.cost * (1 - self.settings.gap) - self._unavoidable - self.network.tolerance / 2

        def branch(most: float) -> Method:
            return lambda solver: solver.branch(None, to_beat, lambda bound: self._prove(min(bound, most)))

        if not self._offers:
            return self._ask.relaxed(question, branch(inf))
        plain = self._ask.relaxed(question, branch(-inf), runs="none")
        with_runs = self._ask.relaxed(question, branch(plain.bound), runs="some")
        return min(plain, with_runs, key=lambda answer: answer.bound)

    def _untried(self, answer: Answer) -> bool:
        return any(key not in self._tried for key, _ in answer.wanted)

    def _without_tried(self) -> Answer:
        """No bound: the runs that have been tried are there with their paths, or not at all."""
        return self._ask.relaxed(self._relaxation, self._method, without=self._tried)

    def _taught(self, question: Question, answer: Answer) -> Question:
        return taught(self.network, self._plan, question, answer, self._margin, self.settings.tuning.set_trains)

    def _is_cheaper(self, adjustment: Adjustment) -> bool:
        return adjustment.cost(self.network) < self.tracker.cost - self.network.tolerance

    def _prove(self, bound: float) -> None:
        if "flow" not in self.settings.without and self._total(bound) > self.tracker.bound:
            self.tracker.prove(self._total(bound))
            self._log.note("circulation", self.tracker.cost, self.tracker.bound)

    def _total(self, bound: float) -> float:
        """With the prices that every timetable pays. A cost is a whole number of units, so the bound rounds up."""
        bound, unit = bound + self._unavoidable, self.network.cost_unit
        return bound if abs(bound) == inf else ceil(bound / unit - 0.25) * unit
