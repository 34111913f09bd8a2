"""A calendar of works, cut into spells in which the works stay the same."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime, time, timedelta
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.instance import StationWork, Work
from ttapc.model.time import Window

Works = frozenset[Work | StationWork]
_SAME_COST = 1e-3
_SAME_LOSS = 0.05  # as a share: two searches for the least loss differ by that much


class Spell(NamedTuple):
    start: datetime
    end: datetime
    works: Works

    def hours(self, service: Window = (0, 24 * 60)) -> float:
        """Those within the hours of service, which are in minutes after each midnight and may pass the next."""
        first, total = datetime.combine(self.start, time()) - timedelta(1), timedelta()
        for midnight in (first + timedelta(days) for days in range((self.end - first).days + 1)):
            opens, closes = (midnight + timedelta(minutes=minutes) for minutes in service)
            total += max(min(closes, self.end) - max(opens, self.start), timedelta())
        return round(total.total_seconds() / 3600, 2)


class Outcome(NamedTuple):
    """Of one set of works. `cancelled` names the trains that lose a part, and `report` is a relative path."""

    status: str
    objective: float | None
    bound: float | None
    cancelled: tuple[str, ...] = ()
    report: str = ""
    note: str = ""
    passenger_hours: float | None = None

    @property
    def price(self) -> float | None:
        """The passenger-hours lost if they are counted, or else the cost."""
        return self.objective if self.passenger_hours is None else self.passenger_hours

    def less(self, cost: float) -> "Outcome":
        if not cost or self.objective is None:
            return self
        bound = self.bound and max(round(self.bound - cost, 6), 0)
        return self._replace(objective=round(self.objective - cost, 6), bound=bound)


class Clash(NamedTuple):
    """Works that cost more together than `apart`. `together` is None if they leave no timetable."""

    works: Works
    together: float | None
    apart: float
    proved: bool

    @property
    def excess(self) -> float:
        return float("inf") if self.together is None else self.together - self.apart


def spells(dated: Iterable[tuple[Work | StationWork, datetime, datetime]]) -> list[Spell]:
    """Only those with works."""
    rows, found = list(dated), list[Spell]()
    for start, end in pairwise(sorted({moment for _, *moments in rows for moment in moments})):
        works = frozenset(work for work, first, last in rows if first <= start < last)
        if found and found[-1][1:] == (start, works):
            start = found.pop().start
        if works:
            found.append(Spell(start, end, works))
    return found


def stuck(works: Works, outcomes: Mapping[Works, Outcome]) -> Works:
    """Those that leave no timetable even alone."""
    return frozenset(work for work in works if outcomes[frozenset([work])].status == "infeasible")


def clashes(outcomes: Mapping[Works, Outcome]) -> list[Clash]:
    """The dearest first. A set is left out where the clashes within it account for its excess."""
    found: list[Clash] = []
    for clash in sorted(_dearer_together(outcomes), key=lambda clash: len(clash.works)):
        if clash.excess > sum(inner.excess for inner in found if inner.works < clash.works) + _SAME_COST:
            found.append(clash)
    return sorted(found, key=lambda clash: -clash.excess)


def _dearer_together(outcomes: Mapping[Works, Outcome]) -> Iterator[Clash]:
    for works, own in outcomes.items():
        alone = [outcomes[frozenset([work])].price for work in works]
        if len(works) > 1 and None not in alone and (own.objective is not None or own.status == "infeasible"):
            apart = sum(filter(None, alone))
            proved = own.objective is None or (own.passenger_hours is None and (own.bound or 0) > apart + _SAME_COST)
            if own.passenger_hours is None or own.passenger_hours > (1 + _SAME_LOSS) * apart:
                yield Clash(works, own.price, apart, proved)
