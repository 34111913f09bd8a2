"""What a solution means for a planner, worked out once for the terminal and the page."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from ttapc.model.checker import planned_timetable
from ttapc.model.checker.stations import check_halts
from ttapc.model.instance import Divert, Instance, Service, Shuttle, Times
from ttapc.model.names import figure as figure
from ttapc.model.names import listed
from ttapc.model.names import plural as plural
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.derive import derive
from ttapc.model.network.rules import Network
from ttapc.model.network.timetables import as_adjustment, as_turnarounds
from ttapc.model.network.turning import planned_turns
from ttapc.model.timetable import (
    Cost,
    Progress,
    Shift,
    Solution,
    Timetable,
    Totals,
    Turnaround,
    cost,
    displaced_sets,
    early_departures,
    empty_runs,
    extra_trains,
    planned_times,
    shifts,
)
from ttapc.model.words.changes.extra_stops import ExtraStop, extra_stops
from ttapc.model.words.changes.reasons import Reasons
from ttapc.model.words.premises import premises
from ttapc.model.words.sentences import stretch_place, stretches
from ttapc.model.words.stock import loose_sets
from ttapc.model.words.tolls import hours
from ttapc.model.works import before_works, describe_work
from ttapc.report.findings.day import DayFindings
from ttapc.report.findings.passengers import Passengers
from ttapc.report.findings.replacement import ReplacementFindings
from ttapc.report.findings.sets import SetFindings
from ttapc.report.findings.stations import Stations

if TYPE_CHECKING:
    from ttapc.report.findings.journeys import JourneyFindings


class Cancelled(NamedTuple):
    service: str
    stretch: str
    parts: int
    reason: str


class OptionalTrain(NamedTuple):
    service: str
    way: str
    runs: str
    reason: str


class Moved(NamedTuple):
    service: str
    largest: str
    at: str
    events: int
    reason: str


class Shares(NamedTuple):
    """How many runs, or dwells, changed in length."""

    what: str
    longer: int
    shorter: int
    total: int


@dataclass(frozen=True)
class Summary:
    network: Network
    solution: Solution
    course: Sequence[Progress] = ()
    title: str = ""

    @classmethod
    def of(cls, instance: Instance, solution: Solution, course: Sequence[Progress] = (), title: str = "") -> "Summary":
        """For a stored solution, whose trains the instance has."""
        return cls(derive(instance, solution.keep, solution.drop, solution.fixed), solution, course, title)

    @property
    def instance(self) -> Instance:
        return self.network.instance

    @cached_property
    def works(self) -> list[str]:
        return [describe_work(self.instance, work) for work in self.instance.works]

    @cached_property
    def overrules(self) -> list[str]:
        solution, instance = self.solution, self.instance
        named = (
            ("kept", solution.keep),
            ("dropped", solution.drop),
            ("fixed", solution.fix),
            ("removed", instance.removed),
            ("added", [name for name in instance.added if not instance.by_id[name].optional]),
        )
        region = [] if solution.region is None else [f"times fixed outside {plural(len(solution.region), 'point')}"]
        held = [f"{plural(len(solution.pattern), 'train')} held to a pattern"] if solution.pattern else []
        return [f"{listed(services)} {verb}" for verb, services in named if services] + region + held

    @cached_property
    def premises(self) -> dict[str, list[str]]:
        return premises(self.instance)

    @cached_property
    def cost(self) -> Cost:
        return cost(self.instance, self.solution.timetable)

    @cached_property
    def faults(self) -> list[str]:
        """Those that a stored timetable may have: see `checker.NEWER_RULES`."""
        return [fault.text for fault in check_halts(self.instance, self.network.layout, self.solution.timetable)]

    @property
    def status(self) -> str:
        return "faulty" if self.faults else "feasible" if self._for_other_passengers else self.solution.status

    @cached_property
    def journeys(self) -> "JourneyFindings | None":
        if self.instance.demand is None:
            return None
        from ttapc.report.findings.journeys import JourneyFindings

        return JourneyFindings(self.instance, self.solution.timetable)

    @cached_property
    def totals(self) -> Totals | None:
        """Of the demand in hand, or else as the solution records them."""
        return self.journeys.loss.totals if self.journeys else self.solution.totals

    @property
    def _for_other_passengers(self) -> bool:
        return self.solution.least_lost is not None and self.totals != self.solution.totals

    @property
    def proof(self) -> str:
        solution = self.solution
        if self.faults:
            return f"This timetable cannot run: {'; '.join(self.faults)}. Solve it again."
        overruled = solution.keep or solution.drop or solution.fixed or solution.region is not None
        limited = " under these overrules" if overruled else ""
        if any(isinstance(wish, Shuttle | Divert) for wish in self.instance.replacement):
            limited += " with the paths that were offered for shuttles and diversions"
        if self._for_other_passengers:
            return "Valid, but made for another demand."
        if solution.least_lost is not None:
            if solution.status == "optimal":
                return f"Proved optimal: no timetable costs passengers less{limited}."
            floor = f" None{limited} can lose under {hours(solution.least_lost)} passenger-hours."
            found = "Valid, and the best found for passengers, but not proved best."
            return found + floor if solution.least_lost else found
        if solution.status == "optimal":
            return f"Proved optimal: no timetable costs less{limited}."
        if not solution.bound:
            return "Valid, but not proved best."
        gap = 1 - solution.bound / max(solution.objective, solution.bound)
        proved = f"no timetable costs less than {figure(solution.bound)}{limited}"
        return f"Valid, but not proved best: {proved} (gap {gap:.1%})."

    @property
    def objective(self) -> str:
        terms = (f"{figure(abs(price))} for {what}" for _, price, what in self.prices)
        return f"{figure(self.cost.total)} = " + " + ".join(terms)

    @cached_property
    def prices(self) -> list[tuple[str, float, str]]:
        """The cost in its parts: the kind of each, its price, and what it is for."""
        parts = plural(sum(row.parts for row in self.cancelled), "cancelled part")
        events = plural(sum(row.events for row in self.moved), "moved event")
        prices = [("lost connections", price, what) for price, what in self.passengers.prices]
        instance, timetable, priced = self.instance, self.solution.timetable, defaultdict[str, list[float]](list)
        priced["empty run"] += (run.service.costs.empty_run for run in empty_runs(instance, timetable))
        for service in extra_trains(instance, timetable):
            kind = "empty run" if service.kind == "deadhead" else "extra train"
            priced[kind if service.extra else "optional train"].append(instance.extra_cost(service))
        priced["displaced set"] += [instance.costs["passenger"].displaced] * displaced_sets(instance, timetable)
        prices += ((f"{what}s", sum(own), plural(len(own), what)) for what, own in priced.items() if own)
        cancelling = self.cost.cancellations - sum(price for _, price, _ in prices)
        return [("cancellations", cancelling, parts), *prices, ("shifts", self.cost.shifts, events)]

    @cached_property
    def services(self) -> list[Service]:
        """Without the optional trains that do not run."""
        return [s for s in self.instance.services if not s.optional or self.solution.timetable.runs(s.id, 0)]

    @cached_property
    def optional(self) -> list[OptionalTrain]:
        """Those that run come first."""
        network, extra, rows = self.network, self._adjustment.extra, []
        offered = (part for part in network.candidates if not self.instance.services[network.parts[part].service].extra)
        for part in sorted(offered, key=lambda part: (part not in extra, part)):
            first = network.parts[part].events[0]
            leaves = self.instance.clock(network.events[first].time + self._adjustment.shifts.get(first, 0))
            way, runs = f"{stretch_place(network, [part])} at {leaves}", "runs" if part in extra else "does not run"
            rows.append(OptionalTrain(network.services_of([part])[0], way, runs, self._reasons.optional(part)))
        return rows

    @cached_property
    def changed(self) -> list[Service]:
        return [s for s in self.instance.services if self.solution.timetable.times[s.id] != planned_times(s)]

    @cached_property
    def cancelled(self) -> list[Cancelled]:
        network, why = self.network, self._reasons.cancelled
        lost = stretches(network, self._adjustment.cancelled)
        return [Cancelled(network.services_of(own)[0], stretch_place(network, own), len(own), why(own)) for own in lost]

    @cached_property
    def cancelled_together(self) -> list[Cancelled]:
        """One row for all the services that lose one stretch for one reason."""
        groups: dict[tuple[str, str], list[Cancelled]] = defaultdict(list)
        for row in self.cancelled:
            groups[row.stretch, row.reason].append(row)
        return [
            Cancelled(", ".join(row.service for row in rows), stretch, sum(row.parts for row in rows), reason)
            for (stretch, reason), rows in groups.items()
        ]

    @cached_property
    def new_turnarounds(self) -> list[Turnaround]:
        new = sorted(set(self.solution.timetable.turnarounds).difference(self._plan.turnarounds))
        return sorted(new, key=self.wait) if self.instance.day else new

    @cached_property
    def turns(self) -> dict[str, list[str]]:
        """The new turnarounds, by station. An extra train's are told with it."""
        turns, trains = defaultdict(list), self.instance.by_id
        for turn in (t for t in self.new_turnarounds if not (trains[t.source].extra or trains[t.target].extra)):
            arrives, wait = self.wait(turn)
            when = f"{self.instance.clock(arrives)}, " if self.instance.day else ""
            told = f"{turn.source} into {turn.target} ({when}{self.instance.span(wait)})"
            turns[self.instance.place(turn.at)].append(told)
        return turns

    @cached_property
    def turning_ends(self) -> dict[tuple[str, int], bool]:
        """By service and route position, each arrival that turns, and whether that turnaround is new."""
        new = set(self.new_turnarounds)
        return {(turn.source, turn.source_index): turn in new for turn in self.solution.timetable.turnarounds}

    @cached_property
    def loose_sets(self) -> list[tuple[str, str]]:
        return list(loose_sets(self.instance, self.solution.timetable))

    def wait(self, turn: Turnaround) -> tuple[int, int]:
        """When a turning train arrives, and how long it stands."""
        times, low = self.solution.timetable.times, self.instance.turn_window(turn.at)[0]
        arrival = times[turn.source][turn.source_index][0] or 0
        departure = times[turn.target][turn.target_index][1] or 0
        return arrival, self.instance.time.wait(arrival, departure, low)

    @cached_property
    def moved(self) -> list[Moved]:
        """Passenger trains first, and of those the largest shifts."""
        instance, own = self.instance, defaultdict[str, list[Shift]](list)
        for shift in (shift for shift in shifts(instance, self.solution.timetable) if not shift.service.extra):
            own[shift.service.id].append(shift)
        numbers = {name: number for number, name in enumerate(instance.by_id)}
        largest = (max(group, key=lambda shift: abs(shift.ticks)) for group in own.values())
        ranked, rows = sorted(largest, key=lambda shift: (shift.service.kind != "passenger", -abs(shift.ticks))), []
        for service, position, _, ticks in ranked:
            by = f"{instance.span(abs(ticks))} {'later' if ticks > 0 else 'earlier'}"
            reason = next(self._reasons.moved(numbers[service.id]), "")
            rows.append(Moved(service.id, by, instance.place(service.route[position].at), len(own[service.id]), reason))
        return rows

    @cached_property
    def early(self) -> tuple[int, str]:
        """The early departures, and the earliest in words."""
        instance, own = self.instance, early_departures(self.instance, self.solution.timetable)
        if not (most := min(own, key=lambda shift: shift.ticks, default=None)):
            return 0, ""
        where = instance.place(most.service.route[most.position].at)
        return len(own), f"by up to {instance.span(-most.ticks)}: {most.service.id} at {where}"

    @cached_property
    def extra_stops(self) -> list[ExtraStop]:
        """Those for passengers first."""
        whole = self._adjustment.on(self.network)
        moved = sorted({self.network.events[event].service for event in self._adjustment.shifts})
        found = (stop for service in moved for stop in extra_stops(self.network, whole, service))
        return sorted(found, key=lambda stop: not stop.for_passengers)

    @cached_property
    def passengers(self) -> Passengers:
        return Passengers(self.instance, self.solution.timetable)

    @cached_property
    def day(self) -> DayFindings:
        return DayFindings(self.instance, self.solution.timetable, self.changed)

    @cached_property
    def sets(self) -> SetFindings:
        return SetFindings(self.instance, self._plan, self.solution.timetable, self.changed)

    @cached_property
    def replacement(self) -> list[str]:
        return ReplacementFindings(self.network, self.solution.timetable).sentences

    @cached_property
    def stations(self) -> Stations:
        return Stations(self.instance, self._plan, self.solution.timetable, self.extra_stops)

    @property
    def unserved(self) -> list[str]:
        return self.passengers.unserved

    @property
    def buses(self) -> list[str]:
        return self.passengers.buses

    @cached_property
    def shares(self) -> list[Shares]:
        signs: Counter[tuple[str, int]] = Counter()
        for service in self.instance.services:
            route, times = service.route, self.solution.timetable.times[service.id]
            if times == service.times:
                signs["run", 0] += len(route) - 1
                signs["dwell", 0] += sum(not stop.passing for stop in route[1:-1])
                continue
            for kind, change in _changes_in_length(service, times):
                signs[kind, (change > 0) - (change < 0)] += 1
        return [
            Shares(what, signs[kind, 1], signs[kind, -1], sum(signs[kind, sign] for sign in (-1, 0, 1)))
            for kind, what in (("run", "Runs"), ("dwell", "Dwells"))
        ]

    @cached_property
    def _adjustment(self) -> Adjustment:
        return as_adjustment(self.network, self.solution.timetable)

    @cached_property
    def _reasons(self) -> Reasons:
        network, solution = self.network, self.solution
        return Reasons(network, network.layout, self._adjustment, solution.timetable, solution.least_lost is not None)

    @cached_property
    def _plan(self) -> Timetable:
        """As it was before the works took services out and put others in."""
        network, instance, plan = self.network, self.instance, before_works(self.instance)
        stocks = {service.stock for service in (*instance.replaced, *map(instance.by_id.__getitem__, instance.added))}
        upset = planned_timetable(replace(plan, services=tuple(s for s in plan.services if s.stock in stocks)))
        termini = (terminus for terminus in network.termini if terminus.stock not in stocks)
        pairs = (pair for terminus in termini for pair in planned_turns(network, terminus).items())
        times = {service.id: planned_times(service) for service in plan.services}
        return Timetable(times, (*as_turnarounds(network, pairs), *upset.turnarounds))


def _changes_in_length(service: Service, times: Times) -> Iterator[tuple[str, int]]:
    """Of its runs and dwells that take place."""
    for (before, (_, left)), (stop, (arr, dep)) in pairwise(zip(service.route, times, strict=True)):
        if arr is not None:
            yield "run", arr - stop.time - (left or 0) + (before.dep or 0)
        if arr is not None and dep is not None and not stop.passing:
            yield "dwell", dep - (stop.dep or 0) - arr + stop.time
