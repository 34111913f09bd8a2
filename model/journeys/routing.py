"""Passengers' best journeys: shortest paths, backwards from each destination, through a timetable's calls."""

from collections.abc import Iterator
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from ttapc.model.journeys.distances import Distances
from ttapc.model.time import Period

Whole = NDArray[np.int64]
Real = NDArray[np.float64]
Mask = NDArray[np.bool_]

NONE = -(2**40)
"""In place of a time."""
_MOST_LABELS = 4_000_000  # in memory at once


class Stops(NamedTuple):
    """All route entries of all trains, one after the other. Points are numbers, and times are ticks."""

    point: Whole
    arr: Whole
    dep: Whole
    boards: Mask
    alights: Mask


class Terms(NamedTuple):
    """In ticks. `changes` has each point's least time to change. A day's `period` is so long that nothing repeats."""

    period: int
    wraps: bool
    changes: Whole
    penalty: float
    wait_weight: float

    @property
    def without_waits(self) -> "Terms":
        """As if each train left at every tick."""
        return self._replace(period=1, wraps=True, wait_weight=0)


class Wishes(NamedTuple):
    """Groups who leave evenly from `start` to before `end`, so many at each tick. `origin` numbers their pair's row."""

    origin: Whole
    source: Whole
    target: Whole
    start: Whole
    end: Whole
    rate: Real

    def only(self, which: Whole | Mask) -> "Wishes":
        return Wishes(*(column[which] for column in self))  # type: ignore[arg-type]

    @property
    def passengers(self) -> Real:
        return self.rate * (self.end - self.start)


class Legs(NamedTuple):
    """Rides from stop to stop, in the order of each journey. Missing the train would cost so many ticks."""

    journey: Whole
    board: Whole
    alight: Whole
    missed: Real

    def transfers(self, weights: NDArray[np.number]) -> tuple[Whole, Whole, Real]:
        """Each pair of stops between which someone changes trains, with the summed `weights` of the onward rides."""
        onward, size = np.flatnonzero(self.journey[1:] == self.journey[:-1]) + 1, self.board.max(initial=0) + 1
        pairs, which = np.unique(
            self.alight[onward - 1].astype(np.int64) * size + self.board[onward], return_inverse=True
        )
        return pairs // size, pairs % size, np.bincount(which, weights[onward]).astype(float)


class Journeys(NamedTuple):
    """One for each group of `wishes`. It takes `value` ticks, less the weight of the wait times the wished moment."""

    wishes: Wishes
    value: Real
    legs: Legs


class Graph:
    """For each call, a node on board as it arrives and one on the platform before it leaves. Each point has a sink.

    Where the first wait has another weight than the others, it has platform nodes of its own.
    """

    def __init__(self, stops: Stops, terms: Terms) -> None:
        self.terms, period, moment = terms, terms.period, Period(terms.period).moment
        self._stop = stop = np.flatnonzero(stops.boards | stops.alights)
        point, arr, dep, n = stops.point[stop], stops.arr[stop], stops.dep[stop], len(stop)
        piece = np.cumsum(stops.arr == NONE)[stop]
        onward = np.append(piece[1:] == piece[:-1], False)[:n]
        boarding = np.flatnonzero(stops.boards[stop] & onward)
        self._leaving = leaving = boarding[np.argsort(point[boarding] * period + moment(dep[boarding]), kind="stable")]
        self._keys = np.append(point[leaving] * period + moment(dep[leaving]), np.iinfo(np.int64).max)
        self._first = np.searchsorted(self._keys, np.arange(len(terms.changes) + 1) * period)
        self._after_departures, m = np.unique(self._keys[:-1]) + 1, len(leaving)
        self._n, self._m, self._entry = n, m, n if terms.wait_weight == 1 else n + m
        self._sinks = self._entry + m
        self._after, self._wait = self._next(point[leaving], dep[leaving], np.arange(m) + 1)
        waits, places = np.flatnonzero(self._after >= 0), np.arange(m)
        staying, alighting = np.flatnonzero(onward & (arr != NONE)), np.flatnonzero(stops.alights[stop])
        least = terms.changes[point[alighting]]
        caught, wait = self._next(point[alighting], arr[alighting] + least)
        arcs = [
            (staying, staying + 1, arr[staying + 1] - arr[staying]),
            (alighting, self._sinks + point[alighting], np.zeros(len(alighting))),
            (alighting[caught >= 0], n + caught[caught >= 0], (least + wait + terms.penalty)[caught >= 0]),
        ]
        for first, weight in {n: 1, self._entry: terms.wait_weight}.items():
            arcs.append((first + places, leaving + 1, arr[leaving + 1] - dep[leaving]))
            arcs.append((first + waits, first + self._after[waits], weight * self._wait[waits]))
        tails, heads, weights = map(np.concatenate, zip(*arcs, strict=True))
        self._distances = Distances(self._sinks + len(terms.changes), tails, heads, weights)

    def _next(self, point: Whole, time: Whole, place: Whole | None = None) -> tuple[Whole, Whole]:
        """The first departure from then on, or from that place on, and the wait for it. -1 if there is none."""
        period, first = self.terms.period, self._first
        moment = point * period + Period(period).moment(time)
        place = np.searchsorted(self._keys, moment) if place is None else place
        over = place >= first[point + 1]
        place = np.where(over, first[point], place)
        none = over & ((first[point] == first[point + 1]) | (not self.terms.wraps))
        return np.where(none, -1, place), np.where(none, 0, self._keys[place] - moment + period * over)

    def journeys(self, wishes: Wishes, with_legs: bool = True, known: Real | None = None) -> Journeys:
        """Each group is cut where its best journey changes. The `origin` of a piece is the number of its group.

        A group is left out if all of it has the value that is `known` for it.
        """
        found = list(self._by_destination(wishes, with_legs, known))
        offsets = np.cumsum([0, *(len(own.value) for own in found)])
        legs = (own.legs._replace(journey=own.legs.journey + int(k)) for own, k in zip(found, offsets, strict=False))
        return Journeys(
            Wishes(*map(np.concatenate, zip(*(own.wishes for own in found), strict=True))),
            np.concatenate([own.value for own in found]),
            Legs(*map(np.concatenate, zip(*legs, strict=True))),
        )

    def _by_destination(self, wishes: Wishes, with_legs: bool, known: Real | None) -> Iterator[Journeys]:
        targets, rows = np.unique(wishes.target, return_inverse=True)
        step = max(_MOST_LABELS // self._distances.size, 1)
        for low in range(0, max(len(targets), 1), step):
            ticks = self._distances.to(self._sinks + targets[low : low + step])
            own = self._cut(wishes, np.flatnonzero((rows >= low) & (rows < low + step)))
            row, (place, wait) = rows[own.origin] - low, self._next(own.source, own.start)
            value = ticks[self._entry + place, row] + self.terms.wait_weight * (own.start + wait)
            value = np.where(place < 0, np.inf, value).round(4)
            last = np.append((own.origin[1:] != own.origin[:-1]) | (value[1:] != value[:-1]), True)[: len(value)]
            first = np.roll(last, 1)
            if known is not None:
                differs = np.zeros(len(known), bool)
                differs[own.origin[value != known[own.origin]]] = True
                first, last = first & differs[own.origin], last & differs[own.origin]
            own = own.only(last)._replace(start=own.start[first])
            travel = np.flatnonzero((value[last] < np.inf) & with_legs)
            legs = self._ride(ticks, travel, row[last][travel], self._entry + place[last][travel])
            narrow = Wishes._make([*map(_narrow, own[:-1]), own.rate])
            yield Journeys(narrow, value[last], legs)

    def _cut(self, wishes: Wishes, which: Whole) -> Wishes:
        """After each departure from the source."""
        own = wishes.only(which)
        own = own._replace(source=own.source.astype(np.int64))
        base, ends = own.source * self.terms.period, self._after_departures
        low, high = np.searchsorted(ends, base + own.start, "right"), np.searchsorted(ends, base + own.end)
        group = np.repeat(np.arange(len(which)), count := high - low + 1)
        k, ends = np.arange(len(group)) - (np.cumsum(count) - count - low)[group], np.append(ends, 0)
        cut = own.only(group)
        start = np.where(k == low[group], cut.start, ends[k - 1] - base[group])
        return cut._replace(
            origin=which[group], start=start, end=np.where(k == high[group], cut.end, ends[k] - base[group])
        )

    def _ride(self, ticks: Real, journey: Whole, row: Whole, node: Whole) -> Legs:
        """All journeys take their steps together."""
        n, nothing = self._n, np.zeros(0, np.int64)
        boards, alights = [(nothing, nothing, np.zeros(0))], [(nothing, nothing)]
        while len(journey):
            following = self._distances.onward(ticks, node, row)
            on, off = np.flatnonzero((node >= n) & (following < n)), (node < n) & (following >= n)
            place = (node[on] - n) % max(self._m, 1)
            later = np.where(self._after[place] < 0, np.inf, ticks[n + self._after[place], row[on]])
            boards.append((journey[on], self._leaving[place], later + self._wait[place] - ticks[node[on], row[on]]))
            alights.append((journey[off], node[off]))
            going = following < self._sinks
            journey, row, node = journey[going], row[going], following[going]
        who, board, missed = map(np.concatenate, zip(*boards, strict=True))
        same, alight = map(np.concatenate, zip(*alights, strict=True))
        order = np.argsort(who, kind="stable")
        alighting = self._stop[alight[np.argsort(same, kind="stable")]]
        return Legs(_narrow(who[order]), _narrow(self._stop[board[order]]), _narrow(alighting), missed[order])


def _narrow(column: Whole) -> Whole:
    """In half the memory, since a large day has millions of journeys."""
    return cast(Whole, column.astype(np.int32))
