"""The instance: infrastructure, planned services and works. All times are whole ticks."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from ttapc.model.time import Day, Period, Window

DEFAULT_RULES: Mapping[str, float] = {
    "max_deviation": 5,
    "headway": 3,
    "crossing": 1,
    "run_extension": 2,
    "min_dwell": 1,
    "dwell_extension": 5,
    "min_turn": 4,
    "max_turn": 40,
    "stop_penalty": 2,
    "max_extra_dwell": 5,
    "clearance": 1,
}
"""In minutes."""

MIN_STABLE = 15
"""The minutes that a set stays in a depot, unless the rules say otherwise."""


@dataclass(frozen=True)
class Rules:
    max_deviation: int
    headway: int
    crossing: int
    run_extension: int
    min_dwell: int
    dwell_extension: int
    min_turn: int
    max_turn: int
    stop_penalty: int
    max_extra_dwell: int
    clearance: int | None = None
    turn_at_passes: bool = False
    braking: int = 0
    no_early: bool = False
    min_stable: int | None = None

    @classmethod
    def default(cls, resolution: float) -> "Rules":
        ticks: dict[str, Any] = {key: round(minutes / resolution) for key, minutes in DEFAULT_RULES.items()}
        return cls(**ticks)


@dataclass(frozen=True)
class Costs:
    """`cancel` is for each part, and None forbids cancelling. `late` and `early` are for each minute and event.

    `cut_off` is for each hop that no train serves, and counts only in the instance's costs for passengers.
    `empty_run` is for each end of a piece that has no turnaround, which only a day allows. An optional train
    that runs costs `extra`, and `extra_per_minute` from its first departure to its last arrival. `displaced` is for
    each set that a depot lacks at night, and like `cut_off` it counts only in the instance's costs for passengers.
    """

    cancel: float | None
    late: float
    early: float
    cancel_per_minute: float = 0
    cut_off: float = 0
    empty_run: float = 500
    extra: float = 100
    extra_per_minute: float = 2
    displaced: float = 500


DEFAULT_COSTS: Mapping[str, Costs] = {
    "passenger": Costs(100, 1, 2),
    "freight": Costs(None, 0.01, 0.01),
    "deadhead": Costs(None, 0.01, 0.01),
}


@dataclass(frozen=True)
class Point:
    id: str
    name: str | None = None
    lat: float | None = None
    lon: float | None = None
    turning: bool = False
    meet: bool = True
    extra_stop: bool = False
    fixed: bool = False
    min_turn: int | None = None
    max_turn: int | None = None
    tracks: int | None = None
    clearance: int | None = None
    assumed: Mapping[str, Any] = field(default_factory=dict, compare=False)
    """What was only inferred, with its value: once a key has another value, someone has stated it."""
    min_change: float | None = None
    x: float | None = None
    y: float | None = None
    """Its place on a drawn map, in any unit, with y downwards."""


@dataclass(frozen=True)
class Section:
    between: tuple[str, str]
    tracks: int = 2
    km: float | None = None
    headway: int | None = None
    crossing: int | None = None
    assumed: Mapping[str, Any] = field(default_factory=dict, compare=False)


@dataclass(frozen=True)
class Depot:
    """Where sets of a stock stand off the running lines: `sets` in the morning, and `end` or as many at night."""

    at: str
    stock: str
    sets: int
    end: int | None = None
    assumed: Mapping[str, Any] = field(default_factory=dict, compare=False)
    """As for a point."""

    @property
    def key(self) -> tuple[str, str]:
        return self.at, self.stock

    @property
    def wanted(self) -> int:
        return self.sets if self.end is None else self.end


def laid_over(below: Iterable[Depot], above: Iterable[Depot]) -> tuple[Depot, ...]:
    """A depot replaces the one with its point and stock."""
    return tuple({depot.key: depot for depot in (*below, *above)}.values())


SectionKey = tuple[str, str]


def section_key(a: str, b: str) -> SectionKey:
    """The same key for both directions."""
    return (a, b) if a < b else (b, a)


BOARDING = NEVER, BY_PHONE, ON_REQUEST = "never", "by_phone", "on_request"
"""Limits on getting on or off, in the order in which GTFS numbers them from 1."""


class Stop(NamedTuple):
    """A route entry. Times count on along the route; the first has no `arr`, the last no `dep`."""

    at: str
    arr: int | None
    dep: int | None
    passing: bool = False
    min_run: int | None = None
    max_run: int | None = None
    min_dwell: int | None = None
    max_dwell: int | None = None
    fixed: bool = False
    open: bool = False
    pickup: str | None = None
    drop_off: str | None = None

    @property
    def time(self) -> int:
        """When the train comes, or else when it starts."""
        return self.arr if self.arr is not None else self.dep or 0

    @property
    def public(self) -> bool:
        """Neither a pass, nor a wait at which no one gets on or off."""
        return not self.passing and not self.pickup == self.drop_off == NEVER


Times = tuple[tuple[int | None, int | None], ...]
"""Arrival and departure at each route entry, in ticks; None where cancelled or absent."""


def later_times(times: Times, ticks: int) -> Times:
    return tuple((arr if arr is None else arr + ticks, dep if dep is None else dep + ticks) for arr, dep in times)


@dataclass(frozen=True)
class Service:
    id: str
    route: tuple[Stop, ...]
    series: str | None = None
    kind: str = "passenger"
    stock: str | None = None
    costs: Costs = DEFAULT_COSTS["passenger"]
    own_costs: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """The costs that it states itself, which those of its kind do not replace."""
    optional: bool = False
    """A candidate: the plan does not run it, and a timetable may, in full. Cancelling it costs nothing."""
    replaces: tuple[str, ...] = ()
    """The services that do not run if this one does."""
    extra: bool = False
    """An optional train that a timetable brings with it, such as an empty run. It can only move as a whole."""

    def __getstate__(self) -> dict[str, Any]:
        return {own.name: getattr(self, own.name) for own in fields(self)}

    @cached_property
    def times(self) -> Times:
        return tuple([(stop.arr, stop.dep) for stop in self.route])

    @cached_property
    def points(self) -> tuple[str, ...]:
        return tuple([stop.at for stop in self.route])

    @cached_property
    def public_calls(self) -> tuple[int, ...]:
        """The route positions of its public stops."""
        return tuple([i for i, stop in enumerate(self.route) if stop.public])

    @property
    def keeps_its_limits(self) -> bool:
        """Whether its planned runs and dwells lie within the limits that it states."""
        for before, stop in pairwise(self.route):
            run, dwell = stop.time - (before.dep or 0), (stop.dep or stop.time) - stop.time
            for least, most, planned in (stop.min_run, stop.max_run, run), (stop.min_dwell, stop.max_dwell, dwell):
                if (least is not None and planned < least) or (most is not None and planned > most):
                    return False
        return True

    def running(self, first: int, last: int) -> int:
        """The planned running time from one route position to another, without the dwells."""
        return sum((b.arr or 0) - (a.dep or 0) for a, b in pairwise(self.route[first : last + 1]))

    def later(self, ticks: int) -> "Service":
        times = later_times(self.times, ticks)
        route = (stop._replace(arr=arr, dep=dep) for stop, (arr, dep) in zip(self.route, times, strict=True))
        return replace(self, route=tuple(route))


@dataclass(frozen=True)
class EventName:
    """The first `arr` or `dep` of a service at a point."""

    service: str
    at: str
    event: str


@dataclass(frozen=True)
class Activity:
    """The time from `source` to `target` lies in a window. One whose end is below its start wraps."""

    kind: str
    source: EventName
    target: EventName
    windows: tuple[tuple[int, int], ...]


_ALWAYS = 10**12


@dataclass(frozen=True, kw_only=True)
class Timed:
    """In a day, works may have a `start` and an `end`."""

    start: int | None = None
    end: int | None = None

    @property
    def window(self) -> Window | None:
        """None for works that last all the time."""
        if self.start is None and self.end is None:
            return None
        return -_ALWAYS if self.start is None else self.start, _ALWAYS if self.end is None else self.end


@dataclass(frozen=True)
class Work(Timed):
    """Works along a line. `speed` is in km/h."""

    between: tuple[str, str]
    tracks: int | None
    via: tuple[str, ...] = ()
    meet_at: tuple[str, ...] = ()
    speed: float | None = None
    extra_run: int = 0


@dataclass(frozen=True)
class StationWork(Timed):
    at: str
    tracks: int | None = None
    stop: bool = True


@dataclass(frozen=True)
class Thin(Timed):
    """About one train of the series runs `every` so many ticks, in each direction."""

    series: str
    every: int


@dataclass(frozen=True)
class Shuttle(Timed):
    """Trains in a regular pattern, in place of the pieces that the works leave between two turning points."""

    between: tuple[str, str]
    every: int


@dataclass(frozen=True)
class Divert(Timed):
    """The series' trains that the works cut run through by other points. By default they call at those."""

    series: str
    via: tuple[str, ...]
    calls: tuple[str, ...] | None = None


@dataclass(frozen=True)
class Bus(Timed):
    """It takes so long on the `road`, its `calls` included, and passengers need `change` between it and a train."""

    between: tuple[str, str]
    road: int
    change: int
    calls: tuple[str, ...] = ()


Replacement = Thin | Shuttle | Divert | Bus
"""What the planner wants of the replacement service. Without times of its own, it holds while the works last."""


@dataclass(frozen=True)
class Requirement(Timed):
    """So many trains each way. Each one short costs `cost`; without one, the count is a rule.

    With a start or an end, it holds only in the clock hours that have some of that time.
    """

    between: tuple[str, str]
    trains: int = 1
    max_gap: int | None = None
    cost: float | None = None


@dataclass(frozen=True)
class JourneyTerms:
    """How passengers judge a journey. Times are in minutes."""

    min_change: float = 3
    change_penalty: float = 10
    wait_weight: float = 1
    give_up: float = 60


class Wish(NamedTuple):
    """So many passengers wish to leave, evenly from `start` to before `end`."""

    source: str
    target: str
    passengers: float
    start: int
    end: int


@dataclass(frozen=True, eq=False)
class Demand:
    """An `estimate` says what it was made from."""

    wishes: Sequence[Wish] = field(repr=False)
    estimate: str = ""


Keys = Mapping[str, Any]


@dataclass(frozen=True)
class Overlay:
    """Values that are laid over an instance's own, key by key: `costs` by kind, and `points` by id."""

    rules: Keys = field(default_factory=dict)
    costs: Mapping[str, Keys] = field(default_factory=dict)
    points: Mapping[str, Keys] = field(default_factory=dict)
    require: tuple[Requirement, ...] = ()
    journeys: Keys = field(default_factory=dict)
    fix: tuple[str, ...] = ()
    """The services that hold their times: the planned ones, or those that a search starts from."""
    depots: tuple[Depot, ...] = ()
    replacement: tuple[Replacement, ...] = ()

    def __or__(self, top: "Overlay") -> "Overlay":
        costs, points = (
            {name: {**below.get(name, {}), **above.get(name, {})} for name in {**below, **above}}
            for below, above in ((self.costs, top.costs), (self.points, top.points))
        )
        journeys, fix = {**self.journeys, **top.journeys}, tuple(dict.fromkeys(self.fix + top.fix))
        rules, depots = {**self.rules, **top.rules}, laid_over(self.depots, top.depots)
        replacement = tuple(dict.fromkeys(self.replacement + top.replacement))
        return Overlay(rules, costs, points, self.require + top.require, journeys, fix, depots, replacement)


@dataclass(frozen=True)
class Instance:
    name: str
    period: int
    resolution: float
    rules: Rules
    points: Mapping[str, Point] = field(repr=False)
    sections: Mapping[SectionKey, Section] = field(repr=False)
    services: tuple[Service, ...] = field(repr=False)
    activities: tuple[Activity, ...] = field(default=(), repr=False)
    works: tuple[Work | StationWork, ...] = ()
    costs: Mapping[str, Costs] = field(default_factory=lambda: dict(DEFAULT_COSTS), repr=False)
    timezone: str | None = field(default=None, repr=False)
    removed: tuple[str, ...] = field(default=(), repr=False)
    added: tuple[str, ...] = field(default=(), repr=False)
    """The services that a works file took out and put in."""
    require: tuple[Requirement, ...] = field(default=(), repr=False)
    overlay: Overlay = field(default_factory=Overlay, repr=False)
    """What has been laid over the file's own values, for a solution to record."""
    stated: Overlay = field(default_factory=Overlay, repr=False, compare=False)
    """What the file states itself, even where that is the default."""
    replaced: tuple[Service, ...] = field(default=(), repr=False, compare=False)
    """The `removed` services as they were planned, to compare a timetable with."""
    day: bool | date = False
    """In a day, the `period` is `time.NEVER` in ticks."""
    journeys: JourneyTerms = field(default=JourneyTerms(), repr=False)
    demand: Demand | None = field(default=None, repr=False, compare=False)
    """It comes from a file of its own."""
    depots: tuple[Depot, ...] = field(default=(), repr=False)
    replacement: tuple[Replacement, ...] = field(default=(), repr=False)
    memo: dict[str, Any] | None = field(default=None, repr=False, compare=False)
    """If a caller will try many works on it, a place for what need be derived only once."""

    @cached_property
    def time(self) -> Period:
        return (Day if self.day else Period)(self.period)

    @cached_property
    def hour(self) -> int:
        return round(60 / self.resolution)

    @property
    def cycle(self) -> int:
        """What passengers and planners count trains by: the period, or an hour of a day."""
        return self.hour if self.day else self.period

    @cached_property
    def extent(self) -> Window:
        """The period; or the whole hours in which a day's trains can run."""
        if not self.day:
            return 0, self.period
        hour, reach = self.hour, self.rules.max_deviation
        first = min((service.route[0].dep or 0 for service in self.services), default=0) - reach
        last = max((service.route[-1].arr or 0 for service in self.services), default=0) + reach
        return max(first, 0) // hour * hour, (last // hour + 1) * hour

    @cached_property
    def by_id(self) -> Mapping[str, Service]:
        return {service.id: service for service in self.services}

    @cached_property
    def depot_at(self) -> Mapping[tuple[str, str], Depot]:
        """By point and stock."""
        return {depot.key: depot for depot in self.depots}

    @cached_property
    def counted(self) -> frozenset[str]:
        """The stocks whose sets are counted, since they have a depot."""
        return frozenset(depot.stock for depot in self.depots)

    @property
    def min_stable(self) -> int:
        """How long after its arrival a set can leave a depot again."""
        return round(MIN_STABLE / self.resolution) if self.rules.min_stable is None else self.rules.min_stable

    @cached_property
    def neighbours(self) -> Mapping[str, list[str]]:
        beside: dict[str, list[str]] = {point: [] for point in self.points}
        for a, b in self.sections:
            beside[a].append(b)
            beside[b].append(a)
        return beside

    def minutes(self, ticks: int) -> float:
        return to_minutes(ticks, self.resolution)

    def span(self, ticks: int) -> str:
        """A duration for people."""
        return f"{round(self.minutes(ticks), 2):g} min"

    def clock(self, ticks: int) -> str:
        """A time for people."""
        return self.time.written(ticks, self.resolution)

    def place(self, *points: str) -> str:
        """A point's name, or those of a path's ends; with where it reverses, or the far side of a ring."""
        if len(points) > 2:
            turns = [b for a, b, c in zip(points, points[1:], points[2:], strict=False) if a == c]
            far_side = [points[len(points) // 2]] if points[0] == points[-1] else []
            points = points[0], *(turns or far_side), points[-1]
        return "–".join(self.points[point].name or point for point in points)

    def turn_window(self, point: str) -> tuple[int, int]:
        own = self.points[point]
        shortest = self.rules.min_turn if own.min_turn is None else own.min_turn
        longest = self.rules.max_turn if own.max_turn is None else own.max_turn
        return shortest, longest

    def clearance(self, point: str) -> int:
        """How long a track there stays taken after a train has left."""
        known = self.points[point].clearance, self.rules.clearance, round(DEFAULT_RULES["clearance"] / self.resolution)
        return next(ticks for ticks in known if ticks is not None)

    def headway(self, a: str, b: str) -> int:
        own = self.sections[section_key(a, b)].headway
        return self.rules.headway if own is None else own

    def crossing(self, *path: str) -> int:
        """The least time between opposing trains on this single track."""
        stated = (self.sections[section_key(*step)].crossing for step in pairwise(path))
        return min(self.rules.crossing if own is None else own for own in stated)

    def run_window(self, before: Stop, stop: Stop) -> tuple[int, int]:
        """The shortest and the longest run from one route entry to the next."""
        assert before.dep is not None and stop.arr is not None
        planned = stop.arr - before.dep
        shortest = planned if stop.min_run is None else stop.min_run
        longest = planned + self.rules.run_extension if stop.max_run is None else stop.max_run
        return shortest, longest

    def dwell_windows(self, stop: Stop) -> tuple[tuple[int, int], ...]:
        """How long a train may stand at an inner route entry."""
        rules = self.rules
        if stop.passing:
            if self.points[stop.at].extra_stop:
                return (0, 0), (rules.stop_penalty, rules.stop_penalty + rules.max_extra_dwell)
            return ((0, 0),)
        assert stop.dep is not None and stop.arr is not None
        planned = stop.dep - stop.arr
        low = min(planned, rules.min_dwell) if stop.min_dwell is None else stop.min_dwell
        return ((low, planned + rules.dwell_extension if stop.max_dwell is None else stop.max_dwell),)

    def cuts(self, service: Service) -> list[int]:
        """The route positions at which parts start or end."""
        inner = enumerate(() if service.optional else service.route[1:-1], 1)
        anywhere = self.rules.turn_at_passes and service.kind == "passenger"
        turning = [i for i, stop in inner if (anywhere or not stop.passing) and self.points[stop.at].turning]
        return [0, *turning, len(service.route) - 1]

    def extra_cost(self, service: Service) -> float:
        """Of running an optional train, beside that of its shifts."""
        minutes = self.minutes(service.route[-1].time - service.route[0].time)
        return round(service.costs.extra + service.costs.extra_per_minute * minutes, 9)

    def cancelling(self, service: Service, first: int, last: int, parts: int = 1) -> float:
        """The cost of cancelling so many parts, from one route position to another."""
        costs = service.costs
        if costs.cancel is None or not costs.cancel_per_minute:
            return parts * (costs.cancel or 0)
        ticks = service.running(first, last)
        return round(parts * costs.cancel + costs.cancel_per_minute * ticks * self.resolution, 9)


def to_minutes(ticks: int, resolution: float) -> float:
    return round(ticks * resolution, 6)


def to_ticks(minutes: float, resolution: float) -> int | None:
    """None for a value off the grid. The tolerance admits a resolution typed as 0.0166667."""
    exact = minutes / resolution
    ticks = round(exact)
    return ticks if abs(exact - ticks) <= 1e-3 + min(abs(exact) * 1e-5, 0.1) else None
