"""The minutes that passengers lose under a timetable, against the plan."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from time import thread_time
from typing import NamedTuple

import numpy as np

from ttapc.model.errors import InputError
from ttapc.model.instance import NEVER, Demand, Instance, Times
from ttapc.model.journeys.buses import BUS_SPEED, bus_journeys
from ttapc.model.journeys.routing import NONE, Graph, Journeys, Legs, Mask, Real, Stops, Terms, Whole, Wishes
from ttapc.model.journeys.trips import Journey
from ttapc.model.timetable import Timetable, Totals, planned_times
from ttapc.model.travel.buses import stated_buses
from ttapc.model.travel.passengers import passenger_services
from ttapc.model.works import layout, with_replaced

_SAME_MINUTES = 1e-4
_LAST: list["Count"] = []


class Count:
    """The plan's journeys are found once. `services` has every train that carries passengers, before or after."""

    def __init__(self, instance: Instance, demand: Demand) -> None:
        began = thread_time()
        self.instance, terms, tick = instance, instance.journeys, instance.resolution
        self.points = {point: number for number, point in enumerate(instance.points)}
        self.services = passenger_services(with_replaced(instance))
        self.first = [0, *accumulate(len(service.route) for service in self.services)]
        """Where each train's stops begin."""
        first = iter(self.first)
        self.first_of = [next(first) if service.kind == "passenger" else None for service in instance.services]
        """The same for each of the instance's services."""
        self.tick, self.give_up = tick, terms.give_up
        self._planned = [planned_times(service) for service in self.services]
        self.routes = routes = [stop for service in self.services for stop in service.route]
        self.train = np.repeat(np.arange(len(self.services)), np.diff(self.first))
        self._point = np.array([self.points[stop.at] for stop in routes], np.int64)
        self._times = _array([call for times in self._planned for call in times])
        bars, flags = layout(instance).bars, [(s.passing, s.pickup == NEVER, s.drop_off == NEVER) for s in routes]
        self._passing, self._no_pickup, self._no_drop_off = np.array(flags, bool).reshape(-1, 3).T
        self.barred = np.array(list(map(bars, routes)), bool)
        least = (terms.min_change if p.min_change is None else p.min_change for p in instance.points.values())
        changes = np.array([round(minutes / tick) for minutes in least], np.int64)
        self.terms = Terms(instance.period, not instance.day, changes, terms.change_penalty / tick, terms.wait_weight)
        new = [n for n, s in enumerate(self.services) if s.id in instance.added and instance.by_id.get(s.id) is s]
        added = np.isin(self.train, new)
        self.plan = self._stops(np.where(added[:, None], NONE, self._times), np.zeros(len(routes), bool))
        every = Graph(self.plan, self.terms).journeys(self._wishes(demand))
        self.left_out = float(every.wishes.passengers[every.value == np.inf].sum())
        self.before = _possible(every)
        self.stated = stated_buses(instance)
        """With any of these, the loss that counts is the one with buses."""
        self._bus_terms = self.terms._replace(changes=changes.copy())
        for bus in self.stated:
            ends = [self.points[point] for point in bus.between]
            self._bus_terms.changes[ends] = np.minimum(self._bus_terms.changes[ends], bus.change)
        self._last: tuple[Timetable, Losses] | None = None
        self.seconds = thread_time() - began
        """How long that took, to judge how long other counts will."""

    def __call__(
        self, times: Mapping[str, Times], buses: Sequence[Journey] = (), whole: bool = False, with_legs: bool = True
    ) -> "Loss":
        """Only a journey that is disturbed can lose. For the `whole`, those that gain are found too."""
        stops = self.stops(times, buses)
        again, known, usable = self.disturbed(stops), None, stops
        if whole:
            known = self.before.value.copy()
            known[again], again = np.nan, np.arange(len(known))
        elif self.instance.day and len(again) and not with_legs:
            usable = self._in_time(stops, again)
        graph = Graph(usable, self._bus_terms if buses else self.terms)
        after = graph.journeys(self.before.wishes if whole else self.before.wishes.only(again), with_legs, known)
        return Loss(self, stops, after._replace(wishes=after.wishes._replace(origin=again[after.wishes.origin])))

    def _in_time(self, stops: Stops, journeys: Whole) -> Stops:
        """Without the calls that are before these journeys, or so late that their passengers would have given up."""
        wishes, weight = self.before.wishes.only(journeys), self.terms.wait_weight
        longest = self.before.value[journeys] - weight * wishes.start + self.give_up / self.tick
        last = (wishes.end + longest / min(weight, 1)).max() if weight else np.inf
        useful = (np.maximum(stops.arr, stops.dep) >= wishes.start.min()) & (stops.arr <= last)
        return stops._replace(boards=stops.boards & useful, alights=stops.alights & useful)

    def judged(self, times: Mapping[str, Times], with_legs: bool = False) -> "Loss":
        """The loss that a search minimises."""
        plan = {service.id: planned_times(service) for service in self.instance.services} if self.stated else {}
        return self(times, self._buses(Timetable({**plan, **times})) if plan else (), with_legs=with_legs)

    @property
    def may_call(self) -> Mask:
        """The stops at which a train that runs on could call."""
        points = self.instance.points
        return np.array([not stop.passing or points[stop.at].extra_stop for stop in self.routes], bool)

    def in_full(self, timetable: Timetable) -> "Losses":
        """The last is kept, since a solution and its report ask for the same."""
        if (last := self._last) is None or last[0] is not timetable:
            buses = self._buses(timetable)
            with_buses = self(timetable.times, buses, whole=True) if buses else None
            last = self._last = timetable, Losses(self(timetable.times, whole=True), with_buses, buses)
        return last[1]

    def with_buses(self, timetable: Timetable) -> float:
        """The minutes lost."""
        return self(timetable.times, self._buses(timetable), with_legs=False).minutes

    def _buses(self, timetable: Timetable) -> list[Journey]:
        with suppress(InputError):  # without distances they have no times, and the report says so
            return list(bus_journeys(self.instance, timetable, BUS_SPEED))
        return []

    def sampled(self, stops: Whole, most: int) -> "Count":
        """For quick estimates: so many destinations, drawn by the passengers who leave these stops for them."""
        (wishes, value, legs), size = self.before, len(self.points)
        near = np.append(0, np.cumsum(np.isin(np.arange(len(self.routes)), stops)))
        riders = np.unique(legs.journey[near[legs.alight] > near[legs.board]])
        weights = np.bincount(wishes.target[riders], wishes.passengers[riders], size)
        if len(np.unique(wishes.target)) <= most or not weights.any():
            return self
        weights += weights.sum() / size / most  # so that each can be drawn
        chances = weights / weights.sum()
        for _ in range(most):
            chances = np.minimum(chances * most / chances.sum(), 1)
        drawn = np.diff(np.floor(np.append(0, np.cumsum(chances)) + 0.5)) > 0
        kept, sample = drawn[wishes.target], copy(self)
        own = Legs(*(column[kept[legs.journey]] for column in legs))
        wishes = wishes._replace(rate=wishes.rate / chances[wishes.target]).only(kept)
        sample.before = Journeys(wishes, value[kept], own._replace(journey=(np.cumsum(kept) - 1)[own.journey]))
        return sample

    def stops(self, times: Mapping[str, Times], buses: Sequence[Journey] = ()) -> Stops:
        """A train without `times` runs as planned. The stops of the buses come last."""
        new = self._times.copy()
        for number, service in enumerate(self.services):
            runs = self.instance.by_id.get(service.id) is service
            if (own := times.get(service.id, self._planned[number]) if runs else None) != self._planned[number]:
                new[self.first[number] : self.first[number + 1]] = NONE if own is None else _array(own)
        tick, parts = 60 * self.instance.resolution, [self._stops(new, self.barred)]
        for visits in (bus.visits for bus in buses):
            arr, dep = np.array([(round(visit.arr / tick), round(visit.dep / tick)) for visit in visits]).T
            arr[0] = dep[-1] = NONE
            parts.append(Stops(np.array([self.points[visit.at] for visit in visits]), arr, dep, dep > NONE, arr > NONE))
        return Stops(*map(np.concatenate, zip(*parts, strict=True)))

    def disturbed(self, stops: Stops) -> Whole:
        """The plan's journeys with a ride that is not as it was."""
        journey, board, alight, _ = self.before.legs
        cuts = np.append(0, np.cumsum(stops.dep == NONE))
        kept = (stops.dep[board] == self.plan.dep[board]) & (stops.arr[alight] == self.plan.arr[alight])
        return np.unique(journey[~(kept & stops.boards[board] & stops.alights[alight] & (cuts[board] == cuts[alight]))])

    def slack(self, stops: Stops, off: Whole, on: Whole) -> Whole:
        """The ticks to spare in each change of trains."""
        return self.instance.time.moment(stops.dep[on] - stops.arr[off] - self.least_change(stops, on))

    def least_change(self, stops: Stops, on: Whole) -> Whole:
        return (self._bus_terms if len(stops.point) > len(self.routes) else self.terms).changes[stops.point[on]]

    def _stops(self, times: Whole, barred: Mask) -> Stops:
        arr, dep = times.T
        calls = ((arr != dep) | ~self._passing) & ~barred
        boards = calls & (dep != NONE) & (~self._no_pickup | (arr == NONE))
        return Stops(self._point, arr, dep, boards, calls & (arr != NONE) & (~self._no_drop_off | (dep == NONE)))

    def _wishes(self, demand: Demand) -> Wishes:
        points = self.points
        rows = [(points[w.source], points[w.target], w.start, w.end) for w in demand.wishes]
        source, target, start, end = np.array(rows, np.int64).reshape(-1, 4).T
        rate = np.array([wish.passengers for wish in demand.wishes]) / (end - start)
        return Wishes(np.arange(len(rows)), source, target, start, end, rate)


def _possible(journeys: Journeys) -> Journeys:
    """It overwrites them, since a large day has no room for a copy."""
    (wishes, value, legs), can = journeys, journeys.value < np.inf
    legs.journey[:] = (np.cumsum(can) - 1)[legs.journey]
    size = int(can.sum())
    for column in *wishes, value:
        column[:size] = column[can]
    return Journeys(Wishes(*(column[:size] for column in wishes)), value[:size], legs)  # type: ignore[arg-type]


def count_of(instance: Instance) -> Count:
    """Of an instance with a demand. The last is kept, since a search and its report ask for the same."""
    assert instance.demand is not None
    _LAST[:] = kept = [count for count in _LAST if count.instance is instance] or [Count(instance, instance.demand)]
    return kept[0]


@dataclass(frozen=True)
class Loss:
    """`after` has the journeys that were sought again. The `origin` of each is one of the plan's."""

    count: Count
    stops: Stops
    after: Journeys

    @cached_property
    def longer(self) -> Real:
        """The minutes by which each takes longer. Without a journey, they are infinite."""
        return (self.after.value - self.count.before.value[self.after.wishes.origin]) * self.count.tick

    @cached_property
    def lost(self) -> Real:
        """By all the passengers of each."""
        return self.after.wishes.passengers * np.clip(self.longer, 0, self.count.give_up)

    @property
    def minutes(self) -> float:
        return float(self.lost.sum())

    @cached_property
    def given_up(self) -> Mask:
        return self.longer > self.count.give_up + _SAME_MINUTES

    def delayed(self, minutes: float) -> float:
        """The passengers who lose more than that, those who give up included."""
        return float(self.after.wishes.passengers[(self.longer > minutes + _SAME_MINUTES) | self.given_up].sum())

    @cached_property
    def totals(self) -> Totals:
        """The gains are all there only if the whole was counted."""
        count, riding = self.count, self.after.wishes.passengers
        wishes, value, _ = count.before
        planned = value - count.terms.wait_weight * (wishes.start + wishes.end - 1) / 2
        minutes, gained = wishes.passengers @ planned * count.tick, riding @ np.maximum(-self.longer, 0)
        sums = wishes.passengers.sum(), minutes, self.minutes, gained, riding[self.given_up].sum()
        return Totals(*(round(float(total), 1) for total in sums))

    @cached_property
    def rides(self) -> tuple[Legs, Real]:
        """Of all who travel, each with its passengers."""
        before, after = self.count.before, self.after
        weights = np.append(before.wishes.passengers, after.wishes.passengers * ~self.given_up)
        weights[after.wishes.origin] = 0
        again = after.legs._replace(journey=after.legs.journey + len(before.value))
        taken = weights[np.append(before.legs.journey, again.journey)] > 0
        legs = Legs(*(np.append(*both)[taken] for both in zip(before.legs, again, strict=True)))
        return legs, weights[legs.journey]


class Losses(NamedTuple):
    by_train: Loss
    with_buses: Loss | None
    buses: Sequence[Journey]


def loads(legs: Legs, passengers: Real, stops: int) -> Real:
    """On board as the train leaves each stop."""
    return np.cumsum(np.bincount(legs.board, passengers, stops) - np.bincount(legs.alight, passengers, stops)).round(6)


def _array(times: Sequence[tuple[int | None, int | None]]) -> Whole:
    return np.array([[NONE if time is None else time for time in call] for call in times], np.int64).reshape(-1, 2)
