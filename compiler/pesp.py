"""Plain PESP as CNF: order-encoded times within the period, and one group of clauses for each activity."""

from collections.abc import Sequence
from itertools import pairwise

from ttapc.compiler.clauses import Block, Pool, count
from ttapc.compiler.formula import read_shift, require_size
from ttapc.compiler.shifts import ShiftEncoding
from ttapc.model.pesp import Pesp, PespActivity
from ttapc.model.time import Period


class PespFormula:
    """Activities that admit every time get no group, and events that only they touch get no variables."""

    def __init__(self, pesp: Pesp) -> None:
        self.pesp = pesp
        self.pool = Pool()
        self.times = ShiftEncoding(self.pool)
        self.activities = [a for a in pesp.activities if a.high - a.low < pesp.period - 1]
        events = sorted({event for a in self.activities for event in (a.source, a.target)})
        self.structure = [block for event in events for block in self.times.declare(event, 0, pesp.period - 1)]
        self.groups = list(map(self._activity, self.activities))
        require_size(count(self.structure) + sum(map(count, self.groups)))

    def schedule(self, model: Sequence[int]) -> dict[int, int]:
        true = {literal for literal in model if literal > 0}
        times = {event: read_shift(true, domain, 0, None) for event, domain in self.times.domains.items()}
        return {event: times.get(event, 0) for event in self.pesp.events}

    def _activity(self, activity: PespActivity) -> list[Block]:
        period, span = self.pesp.period, activity.high - activity.low
        low = Period(period).moment(activity.low)
        windows = [(start, start + span) for start in (low - 2 * period, low - period, low) if start + span > -period]
        if activity.source == activity.target:
            return [] if any(start <= 0 <= stop for start, stop in windows) else [Block(())]
        # One variable for each gap between two windows says on which side of it the difference lies.
        blocks = self.times.bound((), (activity.source, activity.target, windows[0][0], windows[-1][1]))
        for (_, below), (above, _) in pairwise(windows):
            later = self.pool.new()
            blocks += self.times.bound((later,), (activity.source, activity.target, above, period))
            blocks += self.times.bound((-later,), (activity.source, activity.target, -period, below))
        return blocks
