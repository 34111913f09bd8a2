"""The sets that wait at one place, as rows of a program."""

from collections import defaultdict
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from ttapc.loop.lp.highs import Program


class Move(NamedTuple):
    """The sets of a column come or go. At one moment, those that come are first."""

    time: int
    goes: bool
    column: int


class Timeline:
    """It starts with some `sets`, and never holds fewer than none."""

    def __init__(self, sets: int = 0) -> None:
        self.sets, self._moves = sets, list[Move]()

    def comes(self, time: int, column: int) -> None:
        self._moves.append(Move(time, False, column))

    def goes(self, time: int, column: int) -> None:
        self._moves.append(Move(time, True, column))

    def close(self, program: Program, most_left: float = inf) -> int:
        """Returns the column of the sets that are left. It takes one row for each time that the count is lowest."""
        waiting, moves = program.column(lower=self.sets, upper=self.sets), sorted(self._moves)
        terms = defaultdict[int, float](float, {waiting: 1})
        for move, following in zip(moves, [*moves[1:], None], strict=False):
            terms[move.column] += -1 if move.goes else 1
            if following is None or (move.goes and not following.goes):
                waiting = program.column(upper=inf if following else most_left)
                program.row({**terms, waiting: -1}, 0, 0)
                terms = defaultdict[int, float](float, {waiting: 1})
        return waiting

    def needed_by(self, column: int, values: Sequence[float]) -> Move | None:
        """The first move that would lack a set, had none come with this column."""
        sets = float(self.sets)
        for move in sorted(self._moves):
            if move.goes:
                sets -= values[move.column]
            elif move.column != column:
                sets += values[move.column]
            if sets < -0.5:
                return move
        return None
