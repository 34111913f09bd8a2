"""An LP that counts how many trains fit through one single track, which clauses cannot.

A node is a direction and a time at which the next train may enter. Each train and time of entry is an arc to the next
such time in either direction, and one unit of flow goes once round the period.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from math import ceil, inf

import highspy
import numpy as np

from ttapc.loop.lp.highs import MARGIN, Program, Terms, new_highs
from ttapc.loop.tuning import DEFAULTS, Tuning
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope
from ttapc.model.network.spread import spread


class Bottleneck:
    """A relaxation of the scope's parts on this single-track section.

    The cancellation count is a sum of `weights` over the cancelled parts.
    """

    def __init__(
        self,
        network: Network,
        scope: Scope,
        section: tuple[str, str],
        weights: Mapping[int, int],
        tuning: Tuning = DEFAULTS,
    ) -> None:
        self._network, self._program = network, Program()
        program, period = self._program, network.time.length
        shortest = ceil(period / tuning.track_moments)
        self._step = next(step for step in range(shortest, period + 1) if period % step == 0)
        self._moments = period // self._step
        self._cancelled: dict[int, int] = {}
        for number in sorted(scope.parts):
            part = network.parts[number]
            self._cancelled[number] = program.column(part.cost, part.barred, part.barred or not part.required)
        self._nodes: list[Terms] = [defaultdict(float) for _ in range(2 * self._moments)]
        self._laps: Terms = {}
        for side in 0, 1:
            for moment in range(self._moments):
                self._arc(side, moment, side, 1, 0)
        charged: set[range] = set()
        for number in self._cancelled:
            for e in network.parts[number].events[::2]:
                if {network.events[e].point, network.events[e + 1].point} == set(section):
                    self._passage(e, section, network.train(number) not in charged)
                    charged.add(network.train(number))
        for node in self._nodes:
            program.row({arc: sign for arc, sign in node.items() if sign}, 0, 0)
        program.row(self._laps, 1, 1)
        for balance in (network.termini[number].balance() for number in scope.all_termini(network)):
            surplus = sum(balance.values())
            program.row({self._cancelled[part]: sets for part, sets in balance.items()}, surplus, surplus)
        program.row({self._cancelled[part]: weight for part, weight in weights.items()})
        self._highs = new_highs(presolve="off", simplex_iteration_limit=tuning.track_iterations)
        program.pass_to(self._highs)
        self.bound = self.count = 0.0

    def solve(self, lowest: float = -inf, highest: float = inf) -> Iterator[int]:
        """Sets the `bound` for these counts, and the `count` at which it is reached. Pauses with its iterations."""
        highs, row, status = self._highs, len(self._program.rows) - 1, highspy.HighsModelStatus
        highs.changeRowBounds(row, lowest, highest)
        while True:
            highs.run()
            yield highs.getInfo().simplex_iteration_count
            if highs.getModelStatus() != status.kIterationLimit:
                break
        self.bound = inf if highs.getModelStatus() == status.kInfeasible else 0.0
        if highs.getModelStatus() == status.kOptimal:
            self.bound = highs.getInfo().objective_function_value * (1 - MARGIN)
            self.count = highs.getSolution().row_value[row]

    def _arc(self, side: int, moment: int, onward: int, length: int, cost: float) -> int:
        arc, (laps, end) = self._program.column(cost), divmod(moment + length, self._moments)
        self._nodes[side * self._moments + moment][arc] -= 1
        self._nodes[onward * self._moments + end][arc] += 1
        if laps:
            self._laps[arc] = laps
        return arc

    def _passage(self, entry: int, section: tuple[str, str], charged: bool) -> None:
        """A train that is `charged` pays what its shift at the entry spreads over its parts."""
        network, step, event = self._network, self._step, self._network.events[entry]
        side = int(event.point == section[0])
        run = network.events[entry + 1].time - event.time + network.leeway(entry + 1)[0]
        headway, crossing = network.margins(*section)
        follows, meets = headway // step, (run + crossing) // step
        moments = np.arange((event.time - event.reach) // step, (event.time + event.reach) // step + 1)
        shifts = np.clip(0, moments * step - event.time, moments * step - event.time + step - 1)
        costs = spread(network, entry, range(event.part, event.part + 1), shifts) if charged else np.zeros_like(shifts)
        arcs = [
            [self._arc(side, moment % self._moments, *way, cost) for way in ((side, follows), (1 - side, meets))]
            for moment, cost in zip(moments.tolist(), costs.tolist(), strict=True)
        ]
        self._program.row({arc: 1 for pair in arcs for arc in pair} | {self._cancelled[event.part]: 1}, 1, 1)
        for direction in (-1, 1) if charged else ():
            before, part, between = costs, event.part + direction, []
            while part in network.train(event.part) and part in self._cancelled:
                between.append(self._cancelled[part])
                so_far = spread(network, entry, range(min(part, event.part), max(part, event.part) + 1), shifts)
                more = so_far - before
                if most := more.max():  # it is due unless a part on the way is cancelled
                    terms = {arc: -cost for pair, cost in zip(arcs, more.tolist(), strict=True) if cost for arc in pair}
                    self._program.row(terms | dict.fromkeys(between, most) | {self._program.column(1): 1}, 0)
                before, part = so_far, part + direction
