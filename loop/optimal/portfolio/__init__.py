"""A portfolio for a hard cluster: two workers search it in rounds, and share their results between rounds.

Read `worker` (what one knows) and `schedule` (what it does when: `lns` for timetables, and `bounds` for the proof).
"""

from collections.abc import Callable
from functools import partial

from ttapc.loop.log import ClusterLog
from ttapc.loop.optimal.focus import focus_on
from ttapc.loop.optimal.portfolio.schedule import Schedule
from ttapc.loop.optimal.portfolio.worker import Configuration, SharedState
from ttapc.loop.optimal.search import ClusterSearch, to_beat
from ttapc.loop.pool import Placement, ProcessPool


class Portfolio:
    """Joins a cluster's first search when that has not finished quickly, and looks the same to the coordinator.

    Many a first search is nearly done, and a new worker would have to learn its cuts again. So it goes on in place of
    the leading worker for a while, and is then handed to `retire`.
    """

    def __init__(
        self,
        search: ClusterSearch,
        taken: frozenset[int],
        pool: ProcessPool,
        retire: Callable[[ClusterSearch], None],
        log: ClusterLog,
    ) -> None:
        assert search.best is not None
        self.network, self.seed, self._tuning = search.network, search.seed, search.tuning
        self._pool, self._retire, self._log = pool, retire, log
        self._first: ClusterSearch | None = search
        focus = focus_on(self.network, search.seed, search.scope, search.master.pressure, taken, self._tuning)
        self._configuration = Configuration(search.seed | focus.scope, focus, leads=False)
        self.best, self.cost, self.scope = search.best, search.cost, search.scope
        self.claimed, self.bound = search.claimed | focus.scope.parts, search.bound
        self.rounds, self.learnt = 0, search.learnt
        self._bounds: dict[int, float] = {}
        self._busy: list[int | None] = [None, None]
        self.placements = [pool.place(partial(Schedule, self._configuration), away=True)]
        log.note("portfolio", self.cost, self.bound)

    @property
    def finished(self) -> bool:
        return self.bound >= to_beat(self.network, self.cost, self._pool.settings.gap)

    def tasks(self, taken: frozenset[int]) -> list[tuple[Placement, SharedState]]:
        """Each worker hears what the other is busy with."""
        known = SharedState(self.best, self.cost, self.scope, self.claimed, self.bound, dict(self._bounds), taken)
        return [(own, known._replace(busy=busy)) for own, busy in zip(self.placements, self._busy[::-1], strict=False)]

    def continue_first_search(self, taken: frozenset[int]) -> None:
        """While the workers have their round. Its own is longer, so as not to wait for them."""
        if (search := self._first) is None or search.effort - search.dived > self._tuning.overlap:
            return
        search.best, search.cost, search.claimed = self.best, self.cost, self.claimed
        until = search.effort + 2 * self._tuning.round
        while search.effort < until and not search.finished:
            search.advance(1)
            search.grant(search.wanted - taken)
        assert search.best is not None
        self._log.note("benders", search.cost, search.bound)
        self._take(SharedState(search.best, search.cost, search.scope, search.claimed, search.bound, {}))

    def hear(self, reports: list[SharedState], taken: frozenset[int]) -> None:
        """A worker that took a part in the same round as another cluster starts again, and its round is void."""
        self.rounds += 1
        for number, report in enumerate(reports):
            if taken.isdisjoint(report.claimed):
                self._take(report)
                self._busy[number] = report.busy
            else:
                self._pool.restart(self.placements[number])
                self._busy[number] = None
        if self.finished:
            self.close()
        elif self._first is not None and self._first.effort - self._first.dived > self._tuning.overlap:
            self._retire_first()
            self.placements.append(self._pool.place(partial(Schedule, self._configuration._replace(leads=True))))

    def close(self) -> None:
        self._pool.release(self.placements)
        self._retire_first()

    def _retire_first(self) -> None:
        if self._first is not None:
            self._retire(self._first)
            self._first = None

    def _take(self, report: SharedState) -> None:
        for entry in report.trail:
            self._log.note(*entry)
        ours, theirs = ((len(best.cancelled), len(best.shifts)) for best in (self.best, report.best))
        margin = self.network.tolerance if theirs < ours else -self.network.tolerance  # the tidier one wins a tie
        if report.cost < self.cost + margin:
            self.best, self.cost, self.scope = report.best, report.cost, report.scope
        self.claimed |= report.claimed
        self.bound = max(self.bound, report.bound)
        self._bounds |= {count: max(bound, self._bounds.get(count, 0)) for count, bound in report.bounds.items()}
