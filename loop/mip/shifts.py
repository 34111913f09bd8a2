"""A program's columns for shifts. Only an event that a row asks for gets any, and the rest of its part is folded."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import inf

from ttapc.loop.lp.highs import Program, Terms
from ttapc.loop.mip.folding import EARLY, LATE, Chain, Chains
from ttapc.model.network.rules import MIDNIGHT, Network
from ttapc.model.time import Window


class Shifts:
    """A shift is a delay less an earliness. Rows may take it that one of the two is 0, since no optimum needs both."""

    def __init__(self, network: Network, program: Program, chains: Chains | None = None) -> None:
        self._network, self._program = network, program
        self._chains = Chains(network) if chains is None else chains
        self._kept: dict[Chain, list[int]] = {}
        self.columns: dict[int, int] = {}
        """For each kept event, the column of its delay. That of its earliness is the next."""

    def window(self, event: int) -> Window:
        """The least and the largest shift."""
        network = self._network
        if event == MIDNIGHT:
            return 0, 0
        if network.held and network.events[event].part in network.held.parts:
            return (network.held.adjustment.shifts.get(event, 0),) * 2
        return self._chains[event].windows[event]

    def late(self, event: int) -> int:
        if event not in self.columns:
            (least, most), own = self.window(event), self._network.events[event]
            self.columns[event] = self._program.column(own.late, max(least, 0), max(most, 0))
            self._program.column(own.early, max(-most, 0), max(-least, 0))
        return self.columns[event]

    def early(self, event: int) -> int:
        return self.late(event) + 1

    def difference(self, e: int, f: int) -> Terms:
        return {self.late(f): 1, self.early(f): -1, self.late(e): -1, self.early(e): 1}

    def least(self, e: int, f: int, planned: Iterable[int] = ()) -> int:
        """By which the shift of f can exceed that of e, while the `planned` events keep their times."""
        return (0 if f in planned else self.window(f)[0]) - (0 if e in planned else self.window(e)[1])

    def spread(self, e: int, f: int, slack: int, unless_e: Sequence[int] = (), unless_f: Sequence[int] = ()) -> None:
        """A delay of e spreads to f, and an earliness of f to e, but for the slack and unless a column cancels either.

        A bound on their difference says as much. Said apart, it keeps the LP from having both at once for nothing.
        """
        if (most := self.window(e)[1] - slack) > 0:
            self._program.row({self.late(f): 1, self.late(e): -1} | dict.fromkeys(unless_f, most), lower=-slack)
        if (most := -self.window(f)[0] - slack) > 0:
            self._program.row({self.early(e): 1, self.early(f): -1} | dict.fromkeys(unless_e, most), lower=-slack)

    def fold(self) -> None:
        """Once all other rows are there: ties each chain's kept events together, and charges them for the others."""
        for event in sorted(self.columns.keys() & self._chains.keys()):
            self._kept.setdefault(self._chains[event], []).append(event)
        for chain, kept in self._kept.items():
            for e, f in pairwise(kept):
                low, high = chain.leeway(e, f)
                binds = low > self.least(e, f), high < -self.least(f, e)
                if any(binds):
                    self._program.row(self.difference(e, f), low if binds[0] else -inf, high if binds[1] else inf)
                self.spread(e, f, -low)
            self._charge(chain, kept)

    def read(self, values: Sequence[float]) -> dict[int, int]:
        """The shifts of all events."""
        shifts = {e: round(values[late + LATE] - values[late + EARLY]) for e, late in self.columns.items()}
        for chain, kept in self._kept.items():
            if any(map(shifts.__getitem__, kept)):
                shifts.update(list(chain.unfolded(kept, shifts)))
        return shifts

    def _charge(self, chain: Chain, kept: Sequence[int]) -> None:
        program, breaks = self._program, defaultdict[int, dict[int, float]](dict)
        for pulls, rate in chain.rates(kept).items():
            slacks = {self.columns[pull.event] + pull.side: pull.slack for pull in pulls}
            if len(slacks) == 1:
                [(column, slack)] = slacks.items()
                breaks[column][slack] = rate
                continue
            pulled = program.column(rate)
            for column, slack in slacks.items():
                program.row({pulled: 1, column: -1}, lower=-slack)
        for column, rates in breaks.items():
            program.costs[column] += rates.pop(0, 0)
            terms, slope = {column: 1.0}, 0.0
            for slack, following in pairwise([*sorted(rates), int(program.upper[column])]):
                slope += rates[slack]
                terms[program.column(slope, upper=following - slack)] = -1
            if rates:
                program.row(terms, upper=min(rates))
