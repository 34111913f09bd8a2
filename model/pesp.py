"""Plain PESP: events and periodic activities, with no plan to stay near."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ttapc.model.time import Period


class PespActivity(NamedTuple):
    id: int
    source: int
    target: int
    low: int
    high: int
    weight: float = 0
    kind: str = "activity"

    def __str__(self) -> str:
        return f"{self.kind} {self.id}: event {self.target} is {self.low} to {self.high} after event {self.source}"


@dataclass(frozen=True)
class Pesp:
    """Times are in the file's own unit."""

    name: str
    period: int
    events: tuple[int, ...] = field(repr=False)
    activities: tuple[PespActivity, ...] = field(repr=False)

    @property
    def time(self) -> Period:
        return Period(self.period)

    def slack(self, activity: PespActivity, times: Mapping[int, int]) -> int:
        return self.time.wait(times[activity.source] + activity.low, times[activity.target])

    def broken(self, times: Mapping[int, int]) -> list[PespActivity]:
        return [a for a in self.activities if self.slack(a, times) > a.high - a.low]

    def weighted_slack(self, times: Mapping[int, int]) -> float:
        return sum(a.weight * self.slack(a, times) for a in self.activities)
