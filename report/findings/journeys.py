"""What a timetable does to a demand: who is delayed, on which journeys, and which trains fill up."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from math import ceil
from typing import NamedTuple

import numpy as np

from ttapc.model.instance import Instance
from ttapc.model.journeys.loss import Loss, count_of, loads
from ttapc.model.journeys.routing import NONE, Journeys, Real, Stops
from ttapc.model.names import plural
from ttapc.model.timetable import Timetable
from ttapc.model.words.tolls import estimated, hours, people
from ttapc.model.works import work_path

_MOST = 10
_SEATS = 50
_NOTABLE_RISE = 0.25  # of the planned load, for a train away from the works


class Suffering(NamedTuple):
    """Of a pair of stations. `before` and `after` are the journey on which most is lost."""

    pair: str
    passengers: str
    hours: str
    before: str
    after: str


class Missed(NamedTuple):
    at: str
    trains: str
    passengers: str
    why: str


class Load(NamedTuple):
    service: str
    between: str
    planned: int
    passengers: int


class JourneyFindings:
    def __init__(self, instance: Instance, timetable: Timetable) -> None:
        self.instance, self._count = instance, count_of(instance)
        self._by_train, self._with_buses, self._buses = self._count.in_full(timetable)
        self.loss = self._with_buses if self._with_buses and self._count.stated else self._by_train
        self._names = list(instance.points)

    @property
    def notes(self) -> Iterator[str]:
        if self.instance.demand and self.instance.demand.estimate:
            yield estimated(self.instance.demand)
        if left_out := self._count.left_out:
            yield f"Left out: {people(left_out)} passengers who have no journey in the plan either."

    @cached_property
    def by_station(self) -> dict[str, float]:
        """The minutes lost by those who start there."""
        lost = np.bincount(self.loss.after.wishes.source, self.loss.lost, len(self._names))
        return {self._names[point]: float(lost[point]) for point in np.argsort(-lost, kind="stable") if lost[point] > 0}

    @cached_property
    def suffering(self) -> list[Suffering]:
        loss, count, wishes, found = self.loss, self._count, self.loss.after.wishes, []
        pairs = wishes.source * len(self._names) + wishes.target
        totals = np.bincount(pairs, loss.lost)
        for pair in (pair for pair in np.argsort(-totals, kind="stable")[:_MOST] if totals[pair] > 0):
            own = np.flatnonzero((pairs == pair) & (loss.lost > 0))
            worst, ends = own[np.argmax(loss.lost[own])], divmod(int(pair), len(self._names))
            before = self._journey(count.before, count.plan, wishes.origin[worst])
            after = "no journey" if np.isinf(loss.longer[worst]) else self._journey(loss.after, loss.stops, worst)
            after += "; they give up" if loss.given_up[worst] else f"; {loss.longer[worst]:.0f} min lost"
            name = " to ".join(self.instance.place(self._names[end]) for end in ends)
            found.append(Suffering(name, people(wishes.passengers[own].sum()), hours(totals[pair]), before, after))
        return found

    @cached_property
    def missed(self) -> list[Missed]:
        """The plan's changes that can no longer be made, by the passengers who lose time over it."""
        count, loss, stops = self._count, self.loss, self.loss.stops
        legs = count.before.legs
        delayed = np.where(loss.lost > 0, loss.after.wishes.passengers, 0)
        losing = np.bincount(loss.after.wishes.origin, delayed, len(count.before.value))
        off, on, passengers = legs.transfers(losing[legs.journey])
        spare = count.slack(count.plan, off, on)
        spare += stops.dep[on] - count.plan.dep[on] - stops.arr[off] + count.plan.arr[off]
        lost, found = (~stops.alights[off] | ~stops.boards[on] | (spare < 0)) & (passengers >= 0.5), []
        for i in sorted(np.flatnonzero(lost), key=lambda i: -passengers[i])[:_MOST]:
            first, second = self._train(off[i]), self._train(on[i])
            why = f"{self.instance.span(-int(spare[i]))} short" if stops.boards[on[i]] else f"{second} does not leave"
            why = why if stops.alights[off[i]] else f"{first} does not come"
            found.append(Missed(self._place(on[i]), f"{first} to {second}", people(passengers[i]), why))
        return found

    @cached_property
    def loads(self) -> tuple[list[Load], list[Load]]:
        """Of each train that runs to, over or from the works, and of those that fill up elsewhere."""
        count, stops = self._count, self.loss.stops
        legs, size = count.before.legs, len(stops.arr)
        planned, now = loads(legs, count.before.wishes.passengers[legs.journey], size), loads(*self.loss.rides, size)
        there = np.zeros(size, bool)
        for work in self.instance.works:
            on_site = np.isin(stops.point, [count.points[point] for point in work_path(self.instance, work)])
            start, end = work.window or (NONE, -NONE)
            there |= (on_site | np.roll(on_site, -1)) & (start <= np.roll(stops.arr, -1)) & (stops.dep < end)
        trains = len(count.routes)  # the stops of the buses come after theirs
        there, planned, now = (there & (stops.dep != NONE))[:trains], planned[:trains], now[:trains]
        rising = (now > (1 + _NOTABLE_RISE) * planned + 1) & ~np.isin(count.train, count.train[there])
        elsewhere = sorted(self._fullest(rising, planned, now), key=lambda load: load.planned - load.passengers)
        return sorted(self._fullest(there, planned, now), key=lambda load: -load.passengers), elsewhere[:_MOST]

    @property
    def by_bus(self) -> str:
        if (loss := self._with_buses) is None:
            return ""
        (legs, passengers), first = loss.rides, len(self._count.routes)
        on_bus, aboard = legs.board >= first, loads(legs, passengers, len(loss.stops.arr))
        riders = passengers[on_bus][np.unique(legs.journey[on_bus], return_index=True)[1]].sum()
        starts = list(accumulate((len(bus.visits) for bus in self._buses), initial=first))[:-1]
        each = "" if self.instance.day else " in a period"
        coaches = [ceil(load / _SEATS) for load in np.maximum.reduceat(aboard, starts)]
        lost = f"{people(riders)} passengers take one, and {hours(loss.minutes)} passenger-hours are lost"
        if loss is self.loss:
            lost = f"as counted here, {people(riders)} passengers take one; without them, "
            lost += f"{hours(self._by_train.minutes)} passenger-hours would be lost"
        return (
            f"With replacement buses, {lost}. That takes {plural(sum(coaches), 'run')} of a {_SEATS}-seat bus{each}, "
            f"with up to {self._on_the_road(loss, starts, coaches)} on the road at once."
        )

    def _on_the_road(self, loss: Loss, starts: Sequence[int], coaches: Sequence[int]) -> int:
        leaves = loss.stops.dep[starts]
        takes = np.array([loss.stops.arr[k + len(bus.visits) - 1] for k, bus in zip(starts, self._buses, strict=True)])
        since = self.instance.time.moment(leaves[:, None] - leaves)
        return int((np.maximum(np.ceil((takes - leaves - since) / self.instance.period), 0) @ coaches).max())

    def _fullest(self, where: np.ndarray, planned: Real, now: Real) -> Iterator[Load]:
        """Each train where it gains most, or loses least."""
        stops = np.flatnonzero(where)
        stops = stops[np.lexsort((-now[stops], (planned - now)[stops].round()))]
        for stop in stops[np.unique(self._count.train[stops], return_index=True)[1]]:
            between = f"{self._place(stop)}–{self._place(stop + 1)}"
            yield Load(self._train(stop), between, round(planned[stop]), round(now[stop]))

    def _journey(self, journeys: Journeys, stops: Stops, number: int) -> str:
        own, clock = journeys.legs.journey == number, self.instance.clock
        board, alight = journeys.legs.board[own], journeys.legs.alight[own]
        (first, *changes), least = board, self._count.least_change(stops, board[1:])
        waits = least + self._count.slack(stops, alight[:-1], board[1:])
        ticks = (stops.arr[alight] - stops.dep[board]).sum() + waits.sum()
        trains = ", ".join([self._train(first), *(f"at {self._place(stop)} {self._train(stop)}" for stop in changes)])
        return f"{clock(int(stops.dep[first]))} {trains}, {self.instance.span(int(ticks))}"

    def _train(self, stop: int) -> str:
        return self._count.services[int(self._count.train[stop])].id if stop < len(self._count.routes) else "bus"

    def _place(self, stop: int) -> str:
        return self.instance.place(self._names[self.loss.stops.point[stop]])
