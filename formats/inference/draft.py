"""What an import starts from: what the source states, and what the user knows better."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from datetime import date

from ttapc.formats.files.text import Source
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError
from ttapc.model.errors import Notify as Notify
from ttapc.model.instance import Activity, Instance, JourneyTerms, Point, Rules, Section, SectionKey, Service, to_ticks
from ttapc.model.names import squeezed
from ttapc.model.time import NEVER, Day, Period

STOCKS = "shared", "series", "uncounted"
_RESOLUTIONS = 0.1, 0.05, 1 / 30, 1 / 60
"""Each divides a tenth, so that all that can be stated of one import can be stated of any."""


@dataclass(frozen=True)
class Assumptions:
    """What the user knows better than an import can infer."""

    infrastructure: Source | None = None
    min_tracks: int | None = None
    encoding: str | None = None
    detailed: bool = False
    stock: str = "shared"
    """One of `STOCKS`. It is about a day."""

    def __post_init__(self) -> None:
        if self.stock not in STOCKS:
            raise InputError(Fault(f"--stock is '{self.stock}'", hint=f"give one of {', '.join(STOCKS)}"))


@dataclass
class Draft:
    """What a source states. The points may include some that no service uses."""

    source: str
    name: str
    period: int
    resolution: float
    rules: Rules
    points: dict[str, Point] = field(default_factory=dict)
    services: list[Service] = field(default_factory=list)
    activities: list[Activity] = field(default_factory=list)
    lengths: dict[SectionKey, float] = field(default_factory=dict)
    timezone: str | None = None
    platforms: dict[str, int] = field(default_factory=dict)
    day: bool | date = False
    links: list[tuple[str, str]] = field(default_factory=list)
    """Services that one vehicle works in turn."""
    journeys: JourneyTerms = field(default_factory=JourneyTerms)
    whole_day: "Draft | None" = None
    """The day that a period is taken from, which shows more of the tracks."""
    parallel: set[SectionKey] = field(default_factory=set)
    """The sections that are stated to have two tracks each way."""
    owners: dict[str, tuple[str, str]] = field(default_factory=dict)
    """The agency and the mode of each passenger series whose stock the source does not state."""

    @classmethod
    def empty(cls, source: Source, name: str, minutes: float | None, resolution: float = 0.1) -> "Draft":
        """Without `minutes` it is a day, in which a set that stands for over an hour goes to a depot."""
        if minutes is None:
            hour = cls.empty(source, name, 60, resolution)
            return replace(hour, period=NEVER // 60 * hour.period, day=True)
        period = to_ticks(minutes, resolution) if 0 < minutes < limits.LARGEST_NUMBER else None
        if not period or period > limits.PERIOD_TICKS:
            most = limits.PERIOD_TICKS * resolution
            cause = f"the period must be a multiple of {resolution:g} min, up to {most:g}, not {minutes:g}"
            raise InputError(Fault(cause, str(source)))
        rules = Rules.default(resolution)
        # No source says how long a train may stand at a terminus.
        rules = replace(
            rules, max_turn=max(period, rules.min_turn), max_deviation=min(rules.max_deviation, period // 2)
        )
        return cls(str(source), name, period, resolution, rules)

    @property
    def time(self) -> Period:
        return (Day if self.day else Period)(self.period)

    def instance(self) -> Instance:
        """As yet without sections."""
        stated = self.points, dict[SectionKey, Section](), tuple(self.services), tuple(self.activities)
        head = self.name, self.period, self.resolution, self.rules
        return Instance(*head, *stated, timezone=self.timezone, day=self.day, journeys=self.journeys)


def resolution_for(times: Collection[float], period: float | None, notify: Notify) -> float:
    """The coarsest of those on whose grid the most of these minutes lie."""
    allowed = [step for step in _RESOLUTIONS[1:] if (period or 0) / step <= limits.PERIOD_TICKS]
    distinct = set(times)
    best = max([_RESOLUTIONS[0], *allowed], key=lambda step: sum(is_on_grid(time, step) for time in distinct))
    if best != _RESOLUTIONS[0]:
        notify(f"Took a resolution of {60 * best:g} s, and not the usual 6 s, so that the times keep their precision.")
    return best


def is_on_grid(minutes: float, resolution: float) -> bool:
    """A third of a minute may be written 0.333."""
    return abs(minutes - round(minutes / resolution) * resolution) < 5e-4


class Spellings:
    """Names that differ only in case, width, spacing or a final point are one, spelt as it first was."""

    def __init__(self) -> None:
        self._first: dict[tuple[str, str], str] = {}
        self._others: dict[str, str] = {}

    def __call__(self, kind: str, name: str) -> str:
        first = self._first.setdefault((kind, squeezed(name).rstrip(".")), name)
        if first != name:
            self._others[name] = first
        return first

    def tell(self, notify: Notify) -> None:
        if self._others:
            pairs = (f"'{name}' as '{first}'" for name, first in self._others.items())
            notify(f"Took names that differ only in case, width, spacing or a final point for one: {some(pairs)}.")


def unique(name: str, taken: set[str]) -> str:
    """The name, numbered if it is taken; and takes it."""
    found, number = name, 1
    while found in taken:
        number += 1
        found = f"{name}-{number}"
    taken.add(found)
    return found


def some(names: Iterable[str], most: int = 8) -> str:
    """The first few of the names, and how many more there are."""
    every = list(names)
    return ", ".join(every[:most]) + (f" and {len(every) - most:,} more" if len(every) > most else "")
