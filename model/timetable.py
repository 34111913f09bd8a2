"""A timetable, its cost, and a solution: a timetable with what is proved about it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.instance import Depot, Instance, Service
from ttapc.model.instance import Times as Times
from ttapc.model.travel.passengers import shortfall_cost
from ttapc.model.works import swapped


class Turnaround(NamedTuple):
    """The train of `source` leaves again as `target`. The indices are positions in the routes."""

    at: str
    source: str
    source_index: int
    target: str
    target_index: int

    @property
    def ends(self) -> tuple[tuple[str, int, str], tuple[str, int, str]]:
        return (self.source, self.source_index, "arr"), (self.target, self.target_index, "dep")


@dataclass(frozen=True)
class Timetable:
    """Its `extra` trains are not in the instance until `with_extra` puts them there. They have `times` too."""

    times: Mapping[str, Times] = field(repr=False)
    turnarounds: tuple[Turnaround, ...] = field(default=(), repr=False)
    extra: tuple[Service, ...] = field(default=(), repr=False)

    @property
    def empty_runs(self) -> list[Service]:
        """Those with a path."""
        return [service for service in self.extra if service.kind == "deadhead"]

    def runs(self, service: str, index: int) -> bool:
        """Whether the service runs from this route position to the next."""
        return self.times[service][index][1] is not None


class Stretch(NamedTuple):
    """Consecutive parts of a service, from route position `first` to `last`."""

    service: Service
    first: int
    last: int
    parts: int

    @property
    def ends(self) -> tuple[str, str]:
        return self.service.route[self.first].at, self.service.route[self.last].at


class Shift(NamedTuple):
    service: Service
    position: int
    event: str
    ticks: int


class PieceEnd(NamedTuple):
    """A running piece ends with an `arr`, or starts with a `dep`."""

    service: Service
    position: int
    event: str
    time: int

    @property
    def at(self) -> str:
        return self.service.route[self.position].at

    @property
    def terminus(self) -> tuple[str, str]:
        return self.at, self.service.stock or ""

    @property
    def needs_partner(self) -> bool:
        return self.service.stock is not None and not self.service.route[self.position].open


class Cost(NamedTuple):
    """`cancellations` has all but the shifts: also missing trains, empty runs, optional trains and displaced sets."""

    cancellations: float
    shifts: float

    @property
    def total(self) -> float:
        return round(sum(self), 6)


class Diversion(NamedTuple):
    """`replacement` runs for `service`, which left at `departure` and took `duration`.

    `via` has the points that the old route lacked.
    """

    service: str
    replacement: str
    departure: int
    duration: int
    via: tuple[str, ...] = ()
    reverses_at: tuple[str, ...] = ()

    def extra(self, timetable: Timetable) -> int | None:
        """How much longer the journey is; None if some of it is cancelled."""
        times = timetable.times[self.replacement]
        if any(dep is None for _, dep in times[:-1]):
            return None
        return (times[-1][0] or 0) - (times[0][1] or 0) - self.duration


class Totals(NamedTuple):
    """The `passengers` who can travel in the plan and their `minutes` there, and what a timetable does to them."""

    passengers: float
    minutes: float
    minutes_lost: float
    minutes_gained: float
    give_up: float


@dataclass(frozen=True)
class Solution:
    """`bound` is a proved lower bound; `solvers` says which solver and version did what.

    `remove` and `add` are the trains that it takes out of the instance and puts in, beyond those of a works file.
    """

    timetable: Timetable
    status: str
    objective: float
    bound: float | None = None
    strategy: str | None = None
    solvers: Mapping[str, str] = field(default_factory=dict)
    keep: tuple[str, ...] = ()
    drop: tuple[str, ...] = ()
    region: tuple[str, ...] | None = None
    remove: tuple[str, ...] = ()
    add: tuple[Service, ...] = field(default=(), repr=False)
    diversions: tuple[Diversion, ...] = ()
    pattern: tuple[str, ...] = ()
    """The trains that were held to a periodic solution."""
    journeys: Totals | None = None
    journeys_with_buses: Totals | None = None
    least_lost: float | None = None
    """Where the minutes lost were minimised, a proved lower bound on them. The `status` is then about those."""
    fix: tuple[str, ...] = ()
    """The trains whose times the planner held."""
    buses_count: bool = False
    """Whether the planner stated a bus, so that the passengers are judged with buses."""

    @property
    def totals(self) -> Totals | None:
        """Those that a search for passengers is about."""
        return self.journeys_with_buses if self.buses_count and self.journeys_with_buses else self.journeys

    @property
    def minimised(self) -> float:
        """The minutes lost, or else the cost."""
        return self.totals.minutes_lost if self.totals and self.least_lost is not None else self.objective

    @property
    def fixed(self) -> dict[str, Times]:
        """The times that the search was not free to choose."""
        return {name: self.timetable.times[name] for name in (*self.pattern, *self.fix) if name in self.timetable.times}


class Pattern(NamedTuple):
    """A periodic solution, for a day to keep to. Its trains' `routes` and its works' `places` may be unknown."""

    times: Mapping[str, Times]
    period: int
    routes: Mapping[str, tuple[str, ...]] = {}
    places: frozenset[str] = frozenset()


class Edited(NamedTuple):
    """A planner's timetable. `touched` has each service, route position and `arr` or `dep` that they have set."""

    timetable: Timetable
    touched: frozenset[tuple[str, int, str]] = frozenset()


class Progress(NamedTuple):
    """A moment in a search."""

    seconds: float
    best: float | None
    bound: float


class LossProgress(Progress):
    """One in which `best` and `bound` are minutes lost."""


def as_run(instance: Instance, solution: Solution) -> Instance:
    """The instance with the trains of the solution. One that has them already stays as it is."""
    add = [service for service in solution.add if instance.by_id.get(service.id) != service]
    remove = set(solution.remove).intersection(instance.by_id).difference(service.id for service in solution.add)
    return with_extra(swapped(instance, remove, add) if remove or add else instance, solution.timetable)


def with_extra(instance: Instance, timetable: Timetable) -> Instance:
    """The instance with the timetable's extra trains, in place of those of any other."""
    if not timetable.extra and all(service.id in timetable.times for service in instance.services if service.extra):
        return instance
    services = (*(service for service in instance.services if not service.extra), *timetable.extra)
    return instance if services == instance.services else replace(instance, services=services)


def planned_times(service: Service) -> Times:
    """An optional train has none."""
    return ((None, None),) * len(service.route) if service.optional else service.times


def extra_trains(instance: Instance, timetable: Timetable) -> list[Service]:
    """The optional trains that run."""
    return [service for service in instance.services if service.optional and timetable.runs(service.id, 0)]


def decided(instance: Instance, timetable: Timetable) -> Instance:
    """To publish it: the optional trains that run are added like any other, and the rest are gone."""
    running = [replace(s, optional=False, extra=False) for s in extra_trains(instance, timetable)]
    return swapped(instance, [service.id for service in instance.services if service.optional], running)


def _off_their_times(instance: Instance, timetable: Timetable) -> Iterator[Service]:
    return (service for service in instance.services if timetable.times[service.id] != service.times)


def cancellations(instance: Instance, timetable: Timetable) -> Iterator[Stretch]:
    """Each longest stretch that a planned service does not run."""
    for service in (service for service in _off_their_times(instance, timetable) if not service.optional):
        stretch = None
        for first, last in pairwise(instance.cuts(service)):
            if not timetable.runs(service.id, first):
                start, before = (stretch.first, stretch.parts) if stretch else (first, 0)
                stretch = Stretch(service, start, last, before + 1)
            elif stretch:
                yield stretch
                stretch = None
        if stretch:
            yield stretch


def shifts(instance: Instance, timetable: Timetable) -> Iterator[Shift]:
    """Each event that runs at another time than planned."""
    for service in _off_their_times(instance, timetable):
        for position, (stop, (arr, dep)) in enumerate(zip(service.route, timetable.times[service.id], strict=True)):
            if arr != stop.arr and arr is not None and stop.arr is not None:
                yield Shift(service, position, "arr", arr - stop.arr)
            if dep != stop.dep and dep is not None and stop.dep is not None:
                yield Shift(service, position, "dep", dep - stop.dep)


def train_minutes(instance: Instance, times: Mapping[str, Times]) -> float:
    """Of the passenger trains, from the start of each piece to its end."""
    calls = (call for service in instance.services if service.kind == "passenger" for call in times[service.id])
    return instance.minutes(sum((arr or 0) - (dep or 0) for arr, dep in calls if arr is None or dep is None))


def early_departures(instance: Instance, timetable: Timetable) -> list[Shift]:
    """Those at which passengers who trust the plan miss their train."""
    early = (shift for shift in shifts(instance, timetable) if shift.ticks < 0 and shift.event == "dep")
    return [s for s in early if s.service.kind == "passenger" and s.service.route[s.position].public]


def piece_ends(instance: Instance, timetable: Timetable) -> dict[tuple[str, int, str], PieceEnd]:
    """By service, route position and event."""
    ends = {}
    for service in instance.services:
        for i, (arr, dep) in enumerate(timetable.times[service.id]):
            if (arr is None) != (dep is None):
                event = "arr" if dep is None else "dep"
                ends[service.id, i, event] = PieceEnd(service, i, event, arr or dep or 0)
    return ends


def unpaired_ends(instance: Instance, timetable: Timetable) -> Iterator[PieceEnd]:
    turning = {end for turn in timetable.turnarounds for end in turn.ends}
    return (end for key, end in piece_ends(instance, timetable).items() if key not in turning)


def empty_runs(instance: Instance, timetable: Timetable) -> Iterator[PieceEnd]:
    """In a day, a set that is not counted and has no turnaround runs to some depot after an `arr`, or from one."""
    ends = unpaired_ends(instance, timetable) if instance.day else ()
    return (end for end in ends if end.needs_partner and end.service.stock not in instance.counted)


class Stabling(NamedTuple):
    """A set leaves a depot for the `end`, or is ready to leave again after it. The depot then holds `sets`."""

    time: int
    end: PieceEnd
    sets: int


def stabling(instance: Instance, timetable: Timetable) -> dict[Depot, list[Stabling]]:
    """What comes and goes at each depot, in order. At one moment, those that are ready come first."""
    moves: dict[tuple[str, str], list[tuple[int, PieceEnd]]] = {key: [] for key in instance.depot_at}
    for end in unpaired_ends(instance, timetable) if moves else ():
        if end.needs_partner and end.terminus in moves:
            moves[end.terminus].append((end.time + instance.min_stable if end.event == "arr" else end.time, end))
    found = {}
    for depot in instance.depots:
        found[depot], sets = list[Stabling](), depot.sets
        for time, end in sorted(moves[depot.key], key=lambda move: (move[0], move[1].event)):
            sets += 1 if end.event == "arr" else -1
            found[depot].append(Stabling(time, end, sets))
    return found


def sets_at_night(instance: Instance, timetable: Timetable) -> dict[Depot, int]:
    return {depot: own[-1].sets if own else depot.sets for depot, own in stabling(instance, timetable).items()}


def displaced_sets(instance: Instance, timetable: Timetable) -> int:
    """How many the depots lack at night."""
    return sum(max(depot.wanted - sets, 0) for depot, sets in sets_at_night(instance, timetable).items())


def cost(instance: Instance, timetable: Timetable) -> Cost:
    instance = with_extra(instance, timetable)
    cancelled = sum(instance.cancelling(*stretch) for stretch in cancellations(instance, timetable))
    cancelled += sum(run.service.costs.empty_run for run in empty_runs(instance, timetable))
    cancelled += instance.costs["passenger"].displaced * displaced_sets(instance, timetable)
    cancelled += shortfall_cost(instance, timetable.times)
    cancelled += sum(map(instance.extra_cost, extra_trains(instance, timetable)))
    moves = shifts(instance, timetable)
    moved = sum(max(s.ticks * s.service.costs.late, -s.ticks * s.service.costs.early) for s in moves)
    return Cost(round(float(cancelled), 6), round(moved * instance.resolution, 6))
