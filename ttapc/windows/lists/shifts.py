"""The shifts that a wish allows, and the cheapest way to do its hours in them."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta
from math import ceil, gcd

import numpy as np
from numpy.typing import NDArray

from ttapc.model import limits
from ttapc.model.dates import WishedWork, Zone
from ttapc.model.errors import Fault, InputError
from ttapc.windows.days import Shift, Times

Way = tuple[Shift, ...]
"""The shifts in which one wish is done, in order."""
Costs = NDArray[np.float64]

_NIGHT_ENDS = time(6)  # a night belongs to the day on which it starts
_MOST_LENGTHS, _MOST_STATES = 24, 1000


class Shifts:
    """A table with a row for each of the `starts`, which are instants, and a column for each length in minutes.

    Between two shifts the track is given back for at least a step. Where the clocks change, a shift has its length
    both by the clock and in fact.
    """

    def __init__(self, wish: WishedWork, zone: Zone, step: int) -> None:
        self.wish, self._clock = wish, zone.at(wish.work)
        first, last = self._clock.instant(wish.earliest, latest=True), self._clock.instant(wish.latest)
        self.starts = np.arange(first, last - 60 * wish.shortest + 1, 60 * step)
        if len(self.starts) > limits.STARTS:
            cause = f"its range has {len(self.starts):,} starts; the limit is {limits.STARTS:,}"
            raise InputError(Fault(cause, hint="narrow the range, or give a longer --step"))
        stride = step * ceil((wish.longest - wish.shortest + 1) / step / _MOST_LENGTHS)
        self.lengths = np.array(
            [n for n in (*range(wish.shortest, wish.longest, stride), wish.longest) if n > wish.setup]
        )
        self.ends = self.starts[:, None] + 60 * self.lengths
        self.ends += np.maximum(self._ahead(self.starts)[:, None] - self._ahead(self.ends), 0)
        self.allowed = self.ends <= np.array([self._last_end(start, last) for start in self.starts.tolist()])[:, None]
        self._next = np.searchsorted(self.starts, self.ends + 60 * step)
        worked = (self.lengths - wish.setup).tolist()
        unit = max(gcd(wish.minutes, *worked), ceil(wish.minutes / _MOST_STATES))
        self._need = ceil(wish.minutes / unit)
        self._gains = np.array([self._need if own >= wish.minutes else own // unit for own in worked])

    def earliest(self) -> Way:
        """As soon as it can be done. Each shift counts with its end, so they are few and long."""
        if not len(self.starts) or not (way := self.cheapest((self.ends - self.starts[0]).astype(float))):
            wish, with_setup = self.wish, " with their setup" if self.wish.setup else ""
            span = f"{wish.earliest:%a %Y-%m-%d %H:%M} and {wish.latest:%a %Y-%m-%d %H:%M}"
            cause = f"its {wish.minutes / 60:g} hours{with_setup} do not fit between {span}"
            hint = "widen the range" + (" or the days" if len(wish.days) < 7 else "") + ", or change the shifts"
            raise InputError(Fault(cause, hint=hint))
        return next(self.trimmed(way))

    def cheapest(self, costs: Costs) -> Way:
        """By dynamic programming over the starts and the work that is left. Empty if the hours do not fit."""
        costs, rows = np.where(self.allowed, costs, np.inf), len(self.starts)
        if self._gains.min() >= self._need:
            row, column = divmod(int(costs.argmin()), costs.shape[1])
            return (self._shift(row, column),) if costs[row, column] < np.inf else ()
        after = np.maximum(np.arange(self._need + 1) - self._gains[:, None], 0)
        least = np.full((rows + 1, self._need + 1), np.inf)
        least[:, 0] = 0
        for row in reversed(range(rows)):
            taken = costs[row][:, None] + least[self._next[row][:, None], after]
            least[row, 1:] = np.minimum(least[row + 1], taken.min(axis=0))[1:]
        way, row, left = list[Shift](), 0, self._need
        while left and least[row, left] < np.inf:
            taken = costs[row] + least[self._next[row], after[:, left]]
            if taken[column := int(taken.argmin())] <= least[row + 1, left]:
                way.append(self._shift(row, column))
                row, left = self._next[row, column], after[column, left]
            else:
                row += 1
        return tuple(way)

    def trimmed(self, way: Way) -> Iterator[Way]:
        """With the time that it has to spare taken off either end of one shift, as far as that may be shortened."""
        local, wish = self._clock.local, self.wish
        lengths = [min(end - start, round((local(end) - local(start)).total_seconds())) for _, start, end in way]
        spare = sum(lengths) - 60 * (wish.minutes + len(way) * wish.setup)
        cuts = [min(spare, length - 60 * wish.shortest) for length in lengths]
        if (most := max(cuts)) <= 0:
            yield way
            return
        for number, own in reversed(list(enumerate(way))):
            later = own._replace(start=own.start + most)
            for shorter in (own._replace(end=own.end - most), later) if cuts[number] == most else ():
                if local(shorter.start).weekday() in wish.days:
                    yield from self.trimmed((*way[:number], shorter, *way[number + 1 :]))

    def ways(self) -> Iterator[Way]:
        """All in which no shift could be left out or be a length shorter."""
        shorter = np.diff(self._gains, prepend=0).tolist()
        after, most = self._next.tolist(), self._most_work()

        def from_row(first: int, left: int, least_cut: int) -> Iterator[Way]:
            for row in range(first, len(self.starts)):
                if most[row] < left:
                    return
                for column in np.flatnonzero(self.allowed[row]).tolist():
                    rest, cut, shift = (
                        left - self._gains[column],
                        min(least_cut, shorter[column]),
                        self._shift(row, column),
                    )
                    if rest > 0:
                        yield from ((shift, *others) for others in from_row(after[row][column], rest, cut))
                    elif cut > -rest:
                        yield (shift,)

        return (own for way in from_row(0, self._need, self._need + 1) for own in self.trimmed(way))

    def _most_work(self) -> list[int]:
        """That can be done from each start on."""
        most = np.zeros(len(self.starts) + 1, int)
        for row in reversed(range(len(self.starts))):
            most[row] = ((self._gains + most[self._next[row]]) * self.allowed[row]).max(initial=most[row + 1])
        return list(most)

    def _ahead(self, instants: Times) -> Times:
        """By how many seconds the local clock is ahead then, but for a constant."""
        distinct, positions = np.unique(instants, return_inverse=True)
        ahead = [round((self._clock.local(own) - datetime.min).total_seconds()) - own for own in distinct.tolist()]
        return np.array(ahead, int)[positions].reshape(instants.shape)

    def _shift(self, row: int, column: int) -> Shift:
        return Shift(self.wish.work, int(self.starts[row]), int(self.ends[row, column]))

    def _last_end(self, start: int, last: int) -> int:
        """Of a shift that starts then. It may run on into a day that is not allowed only until the night ends."""
        today = self._clock.local(start).date()
        barred = next((day for n in range(7) if (day := today + timedelta(n)).weekday() not in self.wish.days), None)
        if barred is None:
            return last
        return start if barred == today else min(last, self._clock.instant(datetime.combine(barred, _NIGHT_ENDS)))
