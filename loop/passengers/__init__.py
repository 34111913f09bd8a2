"""The least loss for passengers: the usual search proposes under `prices`, and the true count is the `judge`.

`proposals` is one round of that, `polish` tries small changes to single trains, and there is a `lower_bound`.
"""

import gc
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, suppress
from functools import partial

from ttapc.backends.protocol import Backend, Stopped
from ttapc.loop.clock import Share, Until, time_left
from ttapc.loop.clusters import is_valid
from ttapc.loop.log import ClusterLog
from ttapc.loop.passengers.judge import Judge
from ttapc.loop.passengers.lower_bound import least_loss
from ttapc.loop.passengers.polish import polish
from ttapc.loop.passengers.proposals import Proposals
from ttapc.loop.pool import Placement, ProcessPool
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Tracker
from ttapc.model.journeys.loss import Count
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import conflicts_of_plan
from ttapc.model.network.turning import with_ways_out
from ttapc.model.timetable import LossProgress, Progress

_LOOK_SECONDS = 0.05


class PassengerSearch:
    """The `tracker` keeps the timetable of least cost, and its bound. No timetable loses less than `lower_bound`."""

    def __init__(self, tracker: Tracker, settings: Settings, counter: Callable[[], Count]) -> None:
        """The `counter` travels to other processes."""
        self._tracker, self._settings, self._counter = tracker, settings, counter
        self._on_progress, self._clock = tracker.on_progress, tracker.clock
        self._seconds = min(time_left(self._clock), settings.tuning.longest_limit)
        self._log = ClusterLog("passengers", lambda: self._clock.seconds)
        self._judge: Judge | None = None
        self._large = len(tracker.network.events) > settings.tuning.large_events
        self.lower_bound, self.course = 0.0, list[Progress]()

    @property
    def best(self) -> Adjustment | None:
        return self._judge.best if self._judge and self.course else self._tracker.best

    def run(self, least_cost: Callable[[], None], backend: Backend, start: Adjustment | None) -> None:
        """The search for the least cost goes on to its end beside the proposals, so that its answer is among them."""
        tracker, clock = self._tracker, self._clock
        head_start = Share(clock, self._settings.tuning.head_start * self._seconds)
        in_turn = bool(tracker.network.depots) or self._large
        with ThreadPoolExecutor(1) as thread, suppress(Stopped):
            costs = thread.submit(partial(self._settle_costs, least_cost) if in_turn else least_cost)
            while not costs.done() and (in_turn or tracker.best is None or not head_start()):
                wait([costs], _LOOK_SECONDS)
            if tracker.best is not None:
                self._search(judge := self._first_judge(tracker.best, start), backend, costs.done)
                wait([costs])
                judge.offer(tracker.best)
            costs.result()

    def _settle_costs(self, least_cost: Callable[[], None]) -> None:
        """With counted sets, that search must end first: it adds empty runs. A large day has no memory for both."""
        tracker, share = self._tracker, Share(self._clock, self._settings.tuning.set_head_start * self._seconds)
        tracker.clock = Until(self._clock, lambda: tracker.best is not None and share())
        try:
            with suppress(Stopped):
                least_cost()
        finally:
            tracker.clock = self._clock

    def _first_judge(self, cheapest: Adjustment, start: Adjustment | None) -> Judge:
        network, self._tracker.on_progress = self._tracker.network, None  # from now on, progress is in minutes lost
        clock, tuning = self._clock, self._settings.tuning
        count, plan = self._counter(), conflicts_of_plan(network)
        clock.spare += tuning.last_counts * count.seconds
        running = set(range(len(network.parts))) - cheapest.on(network).cancelled
        # Passengers would gladly see freight trains cancelled, and may not need the trains that the planner wants.
        freight = (part for part in running - network.candidates if count.first_of[network.parts[part].service] is None)
        wanted = (part for quota in network.quotas if quota.kind == "wanted" for part in quota.facts[0].parts)
        kept = frozenset((*freight, *running.intersection(wanted)))
        self._judge = judge = Judge(network, count, plan, kept)
        judge.on_gain = self._report
        judge.offer(cheapest)
        if start is not None and judge.keeps(start) and is_valid(network, start, plan):
            judge.offer(with_ways_out(network, start))
        in_time = count.seconds * tuning.bound_counts < time_left(clock)
        if in_time and not count.stated:  # buses come and go with the timetable, which the bound ignores
            self.lower_bound = least_loss(judge)
            self._report()
        return judge

    def _search(self, judge: Judge, backend: Backend, alone: Callable[[], bool]) -> None:
        """`alone` says whether the search for the least cost has ended."""
        settings, tuning, clock = self._settings, self._settings.tuning, self._clock
        share = Share(clock, time_left(clock) - tuning.polish_share * self._seconds)
        proposals = partial(Proposals, self._counter, judge.plan, judge.kept, tuning.proposal_share * self._seconds)
        workers: dict[bool, Placement] = {}  # by whether they search neighbourhoods
        fruitless, slow = 0, False
        with closing(ProcessPool(judge.network, backend, settings, share)) as pool, suppress(Stopped):
            while not share() and (fruitless < tuning.fruitless_rounds or not alone()):
                judge.offer(self._tracker.best or judge.best)
                self._log.note("proposals", judge.lost, self.lower_bound)
                if judge.lost * (1 - settings.gap) <= self.lower_bound + judge.tolerance:
                    break
                if not workers or (len(workers) < min(settings.threads, 2) and slow and alone() and not self._large):
                    lns = not alone() or False in workers  # the first is plain, unless it has the least cost beside it
                    workers[lns] = pool.place(partial(proposals, lns), away=not alone())
                began = clock.seconds
                found = pool.round([(worker, (judge.best, judge.lost)) for worker in workers.values()])
                slow = clock.seconds - began > tuning.process_after
                gained = [judge.offer(best, lost) for best, lost in found]
                fruitless = 0 if any(gained) else fruitless + 1
        if self._large:  # the prices refer to themselves, and the last count needs their memory
            gc.collect()
        polish(judge, clock)
        self._log.note("polish", judge.lost, self.lower_bound)

    def _report(self) -> None:
        assert self._judge is not None
        lost = self._judge.lost
        self.course.append(LossProgress(self._clock.seconds, round(lost, 1), round(min(self.lower_bound, lost), 1)))
        if self._on_progress:
            self._on_progress(self.course[-1])
