"""Recursive model rotation (Belov and Marques-Silva, 2011), for clauses and for groups.

A model that breaks only one group shows that the group is needed. With one variable flipped it often breaks only
another, which is then needed too, without a call to the solver.
"""

from collections.abc import Iterator, Mapping, Sequence

from ttapc.backends.mus.groups import Groups
from ttapc.backends.protocol import Clause

_HARD = -1
# The walk may cross so many groups in a row that are known to be needed, since new ones often lie behind them.
# It goes further through those that it has not yet crossed.
_DETOUR, _LONG_DETOUR = 3, 12


class Rotator:
    """`needed` and `gone` are the caller's too. A flip of an order literal takes its `successors` along."""

    def __init__(self, formula: Groups, needed: set[int], successors: Mapping[int, int]) -> None:
        self.needed, self.gone = needed, set[int]()
        self._formula, self._successors = formula, successors
        self._holding: list[list[tuple[int, Clause]]] = [[] for _ in range(2 * formula.variables + 1)]
        for number, group in enumerate([formula.hard, *formula.groups], _HARD):
            for clause in group:
                entry = number, clause
                for literal in clause:
                    self._holding[literal].append(entry)
        self._true: set[int] = set()

    def rotate(self, group: int, model: Sequence[int]) -> list[int]:
        """The groups that turn out to be needed, given a model of all but this one."""
        found, crossed = [group], {group}
        true = self._true = self._formula.true_in(model)
        self.needed.add(group)
        broken = [clause for clause in self._formula.groups[group] if true.isdisjoint(clause)]
        walk = [(self._neighbours(group, broken, 0), 0)] if broken else []
        while walk:
            steps, detour = walk[-1]
            if (step := next(steps, None)) is None:
                walk.pop()
            elif step[0] not in self.needed:
                self.needed.add(step[0])
                found.append(step[0])
                walk.append((self._neighbours(*step), 0))
            elif detour < (_DETOUR if step[0] in crossed else _LONG_DETOUR):
                crossed.add(step[0])
                walk.append((self._neighbours(*step), detour + 1))
        return found

    def _neighbours(
        self, group: int, broken: Sequence[Clause], came_by: int
    ) -> Iterator[tuple[int, list[Clause], int]]:
        """Each flip after which just one group is broken, with its clauses. The flip holds while it is yielded."""
        true, successor = self._true, self._successors.get
        for first in (literal for literal in broken[0] if literal != -came_by):
            flipped = [first]
            while (literal := successor(flipped[-1])) and literal not in true:
                flipped.append(literal)
            undone = [-literal for literal in flipped]
            true.difference_update(undone)
            true.update(flipped)
            if now := self._only_broken(group, broken, undone):
                yield *now, first
            true.difference_update(flipped)
            true.update(undone)

    def _only_broken(
        self, group: int, before: Sequence[Clause], false: Sequence[int]
    ) -> tuple[int, list[Clause]] | None:
        unmet, gone = self._true.isdisjoint, self.gone
        clauses = [clause for clause in before if unmet(clause)]
        only = group if clauses else None
        for literal in false:
            for number, clause in self._holding[literal]:
                if unmet(clause) and number not in gone:
                    if number == _HARD or only not in (None, number):
                        return None
                    only = number
                    clauses.append(clause)
        return None if only is None else (only, clauses)
