"""What a timetable does with the sets: how many it needs, where a closure leaves them, and their empty runs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.checker.occupation import Stay, fullest, overlapping
from ttapc.model.instance import Instance, Service
from ttapc.model.names import listed, plural, some_of
from ttapc.model.sets.duties import Duty, duties, pieces
from ttapc.model.sets.needs import sets_needed
from ttapc.model.sets.sides import Side, closure_sides
from ttapc.model.timetable import Timetable, extra_trains, sets_at_night, unpaired_ends
from ttapc.model.words.stock import describe_task
from ttapc.model.works import before_works, describe_time


class Fleet(NamedTuple):
    """The sets that a stock needs in the plan and now. `note` says what is counted."""

    stock: str
    planned: int
    needed: int
    note: str

    def __str__(self) -> str:
        return f"{self.needed} of stock {self.stock} (plan {self.planned}{self.note})"


class SideUse(NamedTuple):
    """The sets that are `there` during a closure, and the most that are at work at once, in the plan and now."""

    side: Side
    name: str
    there: list[Duty]
    planned: int
    needed: int

    def __str__(self) -> str:
        if not self.there and not self.needed:
            return f"{self.name}: none (plan {self.planned} at work)"
        return f"{self.name}: {len(self.there)} there, and up to {self.needed} at work (plan {self.planned})"


class ExtraRun(NamedTuple):
    service: str
    way: str
    purpose: str


@dataclass(frozen=True)
class SetFindings:
    instance: Instance
    plan: Timetable
    timetable: Timetable
    changed: Sequence[Service]

    @cached_property
    def duties(self) -> list[Duty]:
        return duties(self.instance, self.timetable)

    @property
    def sentences(self) -> dict[str, list[str]]:
        """By their labels, for every form of the verdict."""
        return {
            "Sets needed": list(map(str, self.fleets)),
            "Sets on each side": list(map(str, self.sides)),
            "Sets shut in": list(self._shut_in()),
            "Sets at night": list(self._night()),
        }

    @cached_property
    def fleets(self) -> list[Fleet]:
        """Of a day, the counted stocks. Of a period, those whose trains change."""
        instance, found = self.instance, []
        if instance.day:
            needs = [sets_needed(*own) for own in self.before_and_after] if instance.depots else []
            for stock in sorted(instance.counted):
                before, after = (sum(need.sets for key, need in own.items() if key[1] == stock) for own in needs)
                held = sum(depot.sets for depot in instance.depots if depot.stock == stock)
                found.append(Fleet(stock, before, after, f", depots hold {held}"))
            return found
        added = map(instance.by_id.__getitem__, instance.added)
        leaving = {end.service.stock for end in unpaired_ends(instance, self.timetable)}
        for stock in sorted({s.stock for s in (*self.changed, *added, *instance.replaced) if s.stock is not None}):
            at_work = ([stay for _, stay in _at_work(*own, stock)] for own in self.before_and_after)
            before, after = (len(fullest(own, instance.period)[1]) for own in at_work)
            found.append(Fleet(stock, before, after, ", within the instance" if stock in leaving else ""))
        return found

    @cached_property
    def sides(self) -> list[SideUse]:
        instance, found = self.instance, []
        for side in closure_sides(instance):
            moment = max(side.during[0], 0) if side.during else 0
            own = (duty for duty in self.duties if duty.stock == side.stock)
            there = [duty for duty in own if _whereabouts(duty, self.timetable, moment) in side.points]
            name = instance.place(*side.ends) if len(side.ends) <= 2 else f"the side of {instance.place(side.ends[0])}"
            name += describe_time(instance, side.during) + self._of(side.stock)
            found.append(SideUse(side, name, there, *self._peaks(side)))
        return found

    @cached_property
    def displaced(self) -> list[Duty]:
        """Where a depot ends the day with more sets than are wanted there, the last to come.

        Those from a depot that lacks some go first.
        """
        found, night = [], sets_at_night(self.instance, self.timetable)
        lacking = {depot.key for depot, sets in night.items() if sets < depot.wanted}
        for depot, sets in night.items():
            there = (duty for duty in self.duties if (duty.night, duty.stock) == depot.key)
            latest = sorted(there, key=lambda duty: -duty.pieces[-1].arrival if duty.pieces else 0)
            latest.sort(key=lambda duty: (duty.morning, duty.stock) not in lacking)
            found += latest[: max(sets - depot.wanted, 0)]
        return found

    @cached_property
    def runs(self) -> dict[str, list[ExtraRun]]:
        """The trains that the timetable brings with it, by their heading."""
        found = defaultdict(list)
        extra = (service for service in extra_trains(self.instance, self.timetable) if service.extra)
        for service in sorted(extra, key=lambda service: service.route[0].time):
            heading = "Empty runs" if service.kind == "deadhead" else "Extra passenger trains"
            found[heading].append(ExtraRun(service.id, self._way(service), describe_task(self.duties, service)))
        return dict(found)

    def _way(self, service: Service) -> str:
        instance, route = self.instance, service.route
        start, end = (f"{instance.place(stop.at)} {instance.clock(stop.time)}" for stop in (route[0], route[-1]))
        if service.kind == "passenger":
            calls = [instance.place(stop.at) for stop in route[1:-1] if stop.public]
            return f"{start} to {end}" + (f", calling at {some_of(calls)}" if calls else "")
        via = []
        for before, stop, after in zip(route, route[1:], route[2:], strict=False):
            if stop.dep != stop.arr:
                stay = f"{instance.clock(stop.time)}–{instance.clock(stop.dep or 0)}"
                via.append(f"{instance.place(stop.at)} ({'reverses' if before.at == after.at else 'stands'} {stay})")
            elif instance.points[stop.at].turning or len(instance.neighbours[stop.at]) > 2:
                via.append(instance.place(stop.at))
        return f"{start} to {end}" + (f", via {listed(via)}" if via else "")

    def _shut_in(self) -> Iterator[str]:
        """Sets that can reach no depot, or that work nothing where the plan has trains."""
        for use in (use for use in self.sides if use.there):
            housed = any((point, use.side.stock) in self.instance.depot_at for point in use.side.points)
            if not housed or (use.planned and not use.needed):
                yield f"{_named(use.there)} at {use.name}, with {'no train to work' if housed else 'no depot'}"

    def _night(self) -> Iterator[str]:
        instance = self.instance
        for depot, sets in sets_at_night(instance, self.timetable).items():
            if sets != depot.wanted:
                there = [duty for duty in self.displaced if (duty.night, duty.stock) == depot.key]
                where = instance.place(depot.at) + self._of(depot.stock)
                which = f", with {_named(there)}" if there else ""
                yield f"{where} has {plural(sets, 'set')} instead of {depot.wanted}{which}"

    def _of(self, stock: str) -> str:
        return f" (stock {stock})" if len(self.instance.counted) > 1 else ""

    def _peaks(self, side: Side) -> Iterator[int]:
        period = self.instance.period
        for instance, timetable in self.before_and_after:
            own = [stay for point, stay in _at_work(instance, timetable, side.stock) if point in side.points]
            yield len(fullest(overlapping(own, side.during, period), period)[1])

    @cached_property
    def before_and_after(self) -> list[tuple[Instance, Timetable]]:
        return [(before_works(self.instance), self.plan), (self.instance, self.timetable)]


def _at_work(instance: Instance, timetable: Timetable, stock: str | None) -> Iterator[tuple[str, Stay]]:
    """Each time for which a set of this stock runs or turns, with the point that it has last reached."""
    times, time = timetable.times, instance.time
    for service in (service for service in instance.services if service.stock == stock):
        for piece in pieces(service, timetable):
            reached = [piece.departure, *(arr or 0 for arr, _ in times[service.id][piece.first + 1 : piece.last + 1])]
            for stop, (start, end) in zip(service.route[piece.first :], pairwise(reached), strict=False):
                yield stop.at, Stay(service.id, None, time.moment(start), end - start, 0)
    for at, source, i, target, j in timetable.turnarounds:
        if instance.by_id[source].stock == stock:
            arrival = times[source][i][0] or 0
            wait = time.wait(arrival, times[target][j][1] or 0, instance.turn_window(at)[0])
            yield at, Stay(source, target, time.moment(arrival), wait, 0)


def _whereabouts(duty: Duty, timetable: Timetable, moment: int) -> str | None:
    """The last point that the set has reached; None outside the instance."""
    point = duty.morning
    for service, first, last, departure, _ in (piece for piece in duty.pieces if piece.departure <= moment):
        reached = (departure if i == first else timetable.times[service.id][i][0] or 0 for i in range(first, last + 1))
        point = service.route[first + sum(time <= moment for time in reached) - 1].at
    return None if duty.night is None and duty.pieces[-1].arrival < moment else point


def _named(sets: Sequence[Duty]) -> str:
    return f"{'set' if len(sets) == 1 else 'sets'} {listed(map(str, sorted(duty.number for duty in sets)))}"
