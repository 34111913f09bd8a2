"""The least loss for passengers: the usual search proposes under `prices`, and the true count is the `judge`.

`proposals` is one round of that, `polish` tries small changes to single trains, and `floor` is the lower bound.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, suppress
from functools import partial

from ttapc.backends.protocol import Backend, Stopped
from ttapc.loop.clock import Share, time_left
from ttapc.loop.clusters import is_valid
from ttapc.loop.optimal.log import ClusterLog
from ttapc.loop.optimal.portfolio.pool import Placement, ProcessPool
from ttapc.loop.optimal.portfolio.worker import SharedState
from ttapc.loop.passengers.floor import least_loss
from ttapc.loop.passengers.judge import Judge
from ttapc.loop.passengers.polish import polish
from ttapc.loop.passengers.proposals import Proposals
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Tracker
from ttapc.model.journeys.loss import Count
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import conflicts_of_plan
from ttapc.model.network.scope import Scope
from ttapc.model.network.turning import with_empty_runs
from ttapc.model.timetable import LossProgress, Progress

_LOOK_SECONDS = 0.05


class PassengerSearch:
    """The `tracker` keeps the timetable of least cost, and its bound. No timetable loses less than `floor`."""

    def __init__(self, tracker: Tracker, settings: Settings, counter: Callable[[], Count]) -> None:
        """The `counter` travels to other processes."""
        self._tracker, self._settings, self._counter = tracker, settings, counter
        self._on_progress, self._clock = tracker.on_progress, tracker.clock
        self._whole = min(time_left(self._clock), settings.tuning.longest_limit)
        self._log = ClusterLog("passengers", lambda: self._clock.seconds)
        self._judge: Judge | None = None
        self.floor, self.course = 0.0, list[Progress]()

    @property
    def best(self) -> Adjustment | None:
        return self._judge.best if self._judge and self.course else self._tracker.best

    def run(self, least_cost: Callable[[], None], backend: Backend, start: Adjustment | None) -> None:
        """The search for the least cost goes on to its end beside the proposals, so that its answer is among them."""
        tracker, clock = self._tracker, self._clock
        head_start = Share(clock, self._settings.tuning.head_start * self._whole)
        with ThreadPoolExecutor(1) as thread, suppress(Stopped):
            costs = thread.submit(least_cost)
            while not costs.done() and (tracker.best is None or not head_start()):
                wait([costs], _LOOK_SECONDS)
            if tracker.best is not None:
                self._search(judge := self._first_judge(tracker.best, start), backend, costs.done)
                wait([costs])
                judge.offer(tracker.best)
            costs.result()

    def _first_judge(self, cheapest: Adjustment, start: Adjustment | None) -> Judge:
        network, self._tracker.on_progress = self._tracker.network, None  # from now on, progress is in minutes lost
        # Passengers would gladly see freight cancelled.
        count = self._counter()
        kept = {n for n, part in enumerate(network.parts) if count.first_of[part.service] is None}
        kept, plan = kept - cheapest.cancelled, conflicts_of_plan(network)
        self._judge = judge = Judge(network, count, plan, frozenset(kept), self._report)
        judge.offer(cheapest)
        if start is not None and kept.isdisjoint(start.cancelled) and is_valid(network, start, plan):
            judge.offer(with_empty_runs(network, start))
        if not self._clock():
            self.floor = least_loss(judge)
            self._report()
        return judge

    def _search(self, judge: Judge, backend: Backend, alone: Callable[[], bool]) -> None:
        """`alone` says whether the search for the least cost has ended."""
        settings, tuning, clock = self._settings, self._settings.tuning, self._clock
        share, jobs = Share(clock, time_left(clock) - tuning.polish_share * self._whole), list[Placement]()
        fruitless, slow, numbers = 0, False, [0, 1]
        with closing(ProcessPool(judge.network, backend, settings, share)) as pool, suppress(Stopped):
            while not share() and (fruitless < tuning.fruitless_rounds or not alone()):
                judge.offer(self._tracker.best or judge.best)
                self._log.note("proposals", judge.lost, self.floor)
                if judge.lost * (1 - settings.gap) <= self.floor + judge.tolerance:
                    break
                if not jobs or (len(jobs) < min(settings.threads, 2) and slow and alone()):
                    number = numbers.pop(0 if alone() else -1)
                    job = partial(
                        Proposals, self._counter, judge.plan, judge.kept, number, tuning.proposal_share * self._whole
                    )
                    jobs.append(pool.place(job, away=not alone()))
                began, known = clock.seconds, SharedState(judge.best, judge.lost, Scope(), frozenset(), 0, {})
                found = pool.round([(own, known, frozenset()) for own in jobs], lambda: None)
                gained = [judge.offer(state.best, state.cost) for state in found]
                fruitless, slow = 0 if any(gained) else fruitless + 1, clock.seconds - began > tuning.process_after
        polish(judge, clock)
        self._log.note("polish", judge.lost, self.floor)

    def _report(self) -> None:
        assert self._judge is not None
        lost = self._judge.lost
        self.course.append(LossProgress(self._clock.seconds, round(lost, 1), round(min(self.floor, lost), 1)))
        if self._on_progress:
            self._on_progress(self.course[-1])
