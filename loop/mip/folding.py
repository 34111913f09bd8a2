"""A part, folded to the few events that rules touch.

Between two of those, its runs and dwells add up to one bound. Every other event lies as near to its plan as its two
kept neighbours let it, so its cost is a convex, piecewise linear function of their shifts.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ttapc.model.network.rules import MIDNIGHT, Network, Rule
from ttapc.model.time import Window

LATE, EARLY = 0, 1


class Pull(NamedTuple):
    """A folded event is at least as late, or early, as this kept `event` is, less the `slack` between them."""

    event: int
    side: int
    slack: int


def folds(link: Rule) -> bool:
    """Whether it is a plain run or dwell within one part, which the plan keeps."""
    return len(link.parts) == len(link.options) == 1 and link.options[0][0][2] <= 0 <= link.options[0][0][3]


def _is_window(rule: Rule) -> bool:
    """Whether it only holds one part's events to the clock, as the plan does."""
    alone = len(rule.parts) == len(rule.options) == 1
    return alone and all(e == MIDNIGHT and low <= 0 <= high for e, _, low, high in rule.options[0])


class Chain:
    """Consecutive events whose links all fold. Each has the window that its train alone leaves to its shift."""

    def __init__(self, network: Network, events: range) -> None:
        self.events, self._network = events, network
        self._rates: dict[tuple[int, ...], dict[tuple[Pull, ...], float]] = {}
        self._least, self._most = {events[0]: 0}, {events[0]: 0}
        for f in events[1:]:
            [(e, _, low, high)] = network.links[f].options[0]
            self._least[f], self._most[f] = self._least[e] + low, self._most[e] + high
        self.windows = {e: (-network.events[e].reach, network.events[e].reach) for e in events}
        for rule in (network.rules[n] for n in {n for e in events for n in network.rules_at[e]}):
            for _, e, low, high in rule.options[0] if _is_window(rule) else ():
                if e in events:
                    self._narrow(e, MIDNIGHT, (low, high))
        for e, f in pairwise(events):
            self._narrow(f, e, self.leeway(e, f))
        for e, f in pairwise(reversed(events)):
            self._narrow(f, e, self.leeway(e, f))

    def leeway(self, e: int, f: int) -> Window:
        """The least and the most by which the shift of f can exceed that of e."""
        low, high = self._least[f] - self._least[e], self._most[f] - self._most[e]
        return (low, high) if e <= f else (high, low)

    def rates(self, kept: Sequence[int]) -> dict[tuple[Pull, ...], float]:
        """What the folded events cost for each tick of the strongest of their pulls."""
        if (key := tuple(kept)) not in self._rates:
            rates = defaultdict[tuple[Pull, ...], float](float)
            for e, neighbours in self._folded(kept):
                event = self._network.events[e]
                for side, rate in (LATE, event.late), (EARLY, event.early):
                    if rate and self.windows[e][1 - side] and (pulls := tuple(self._pulls(e, neighbours, side))):
                        rates[pulls] += rate
            self._rates[key] = dict(rates)
        return self._rates[key]

    def _pulls(self, event: int, neighbours: Sequence[int], side: int) -> Iterator[Pull]:
        for other in neighbours:
            (low, high), (earliest, latest) = self.leeway(other, event), self.windows[other]
            slack, most = (-low, latest) if side == LATE else (high, -earliest)
            if most > slack:
                yield Pull(other, side, slack)

    def unfolded(self, kept: Sequence[int], shifts: Mapping[int, int]) -> Iterator[tuple[int, int]]:
        """The shifts of the other events."""
        for e, neighbours in self._folded(kept):
            shift = 0
            for other in neighbours:
                low, high = self.leeway(other, e)
                shift = min(max(shift, shifts[other] + low), shifts[other] + high)
            yield e, shift

    def _folded(self, kept: Sequence[int]) -> Iterator[tuple[int, list[int]]]:
        """Each with the kept events before and after it."""
        for before, after in pairwise([self.events.start - 1, *kept, self.events.stop]):
            neighbours = [e for e in (before, after) if e in self.events]
            yield from ((e, neighbours) for e in range(before + 1, after))

    def _narrow(self, event: int, source: int, leeway: Window) -> None:
        (earliest, latest), (low, high) = self.windows.get(source, (0, 0)), self.windows[event]
        self.windows[event] = max(low, earliest + leeway[0]), min(high, latest + leeway[1])


class Chains(dict[int, Chain]):
    """By event, as they are asked for. Programs on the same network can share them."""

    def __init__(self, network: Network) -> None:
        self._network = network

    def __missing__(self, event: int) -> Chain:
        network = self._network
        events = network.parts[network.events[event].part].events
        breaks = [f for f in events[1:] if not folds(network.links[f])]
        for own in (range(*ends) for ends in pairwise([events.start, *breaks, events.stop])):
            self.update(dict.fromkeys(own, Chain(network, own)))
        return self[event]
