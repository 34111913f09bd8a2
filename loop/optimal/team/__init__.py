"""A hard cluster: two members work on it in rounds, and hear of each other's results between rounds.

Read `desk` (what a member knows), `member` (what it does, with `windows` for timetables, and `floors` and
`branching` for the bound) and `workers` (the processes).
"""

from collections.abc import Callable

from ttapc.loop.optimal.focus import focus_on
from ttapc.loop.optimal.search import ClusterSearch, to_beat
from ttapc.loop.optimal.team.desk import Brief, Standing
from ttapc.loop.optimal.team.member import ROUND
from ttapc.loop.optimal.team.workers import Seat, Workers

# Many a quick search ends within this effort, and a new member would have to learn its lessons again.
_LAST_CHANCE = 5000


class Team:
    """Joins a search that has not finished quickly, and looks the same to the coordinator.

    That search stands in for the first member for a while, and is then handed to `retire`.
    """

    def __init__(
        self, search: ClusterSearch, taken: frozenset[int], workers: Workers, retire: Callable[[ClusterSearch], None]
    ) -> None:
        assert search.best is not None
        self.network, self.seed, self._workers, self._retire = search.network, search.seed, workers, retire
        self._quick: ClusterSearch | None = search
        focus = focus_on(self.network, search.seed, search.scope, search.proposer.pressure(), taken)
        self._brief = Brief(search.seed | focus.scope, focus, first=False)
        self.best, self.cost, self.scope = search.best, search.cost, search.scope
        self.claimed, self.bound = search.claimed | focus.scope.services, search.bound
        self.rounds = 0
        self._floors: dict[int, float] = {}
        self._busy: list[int | None] = [None, None]
        self.seats = [workers.seat(self._brief, away=True)]

    @property
    def finished(self) -> bool:
        return self.bound >= to_beat(self.network, self.cost, self._workers.settings.gap)

    def tasks(self) -> list[tuple[Seat, Standing]]:
        known = Standing(self.best, self.cost, self.scope, self.claimed, self.bound, dict(self._floors))
        return [(seat, known._replace(busy=busy)) for seat, busy in zip(self.seats, self._busy[::-1], strict=False)]

    def stand_in(self, taken: frozenset[int]) -> None:
        """A round of the quick search, while the members have theirs. It is longer, so as not to wait for them."""
        if (search := self._quick) is None:
            return
        search.best, search.cost, search.claimed = self.best, self.cost, self.claimed
        until = search.effort + 2 * ROUND
        while search.effort < until and not search.finished:
            search.advance(1)
            search.grant(search.wanted - taken)
        assert search.best is not None
        self._take(Standing(search.best, search.cost, search.scope, search.claimed, search.bound, {}))

    def hear(self, reports: list[Standing], taken: frozenset[int]) -> None:
        """A member that took a service in the same round as another cluster starts again, and its round is void."""
        self.rounds += 1
        for number, report in enumerate(reports):
            if taken.isdisjoint(report.claimed):
                self._take(report)
                self._busy[number] = report.busy
            else:
                self._workers.restart(self.seats[number])
                self._busy[number] = None
        if self.finished:
            self.close()
        elif self._quick is not None and self._quick.effort - self._quick.dived > _LAST_CHANCE:
            self._retire_quick()
            self.seats.append(self._workers.seat(self._brief._replace(first=True)))

    def close(self) -> None:
        self._workers.release(self.seats)
        self._retire_quick()

    def _retire_quick(self) -> None:
        if self._quick is not None:
            self._retire(self._quick)
            self._quick = None

    def _take(self, report: Standing) -> None:
        ours, theirs = ((len(best.cancelled), len(best.shifts)) for best in (self.best, report.best))
        tolerance = self.network.tolerance
        if report.cost < self.cost + (tolerance if theirs < ours else -tolerance):
            self.best, self.cost, self.scope = report.best, report.cost, report.scope
        self.claimed |= report.claimed
        self.bound = max(self.bound, report.bound)
        self._floors |= {level: max(floor, self._floors.get(level, 0)) for level, floor in report.floors.items()}
