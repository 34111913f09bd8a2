"""Can all these parts run? A formula as the groups of one granularity, and its MUSes."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from itertools import accumulate

from ttapc.backends.mus import mus
from ttapc.backends.mus.extraction import extract
from ttapc.backends.mus.groups import Groups, Solvers
from ttapc.compiler.clauses import count, expand
from ttapc.compiler.constraint import Constraint
from ttapc.compiler.formula import Formula
from ttapc.loop.cycles import CycleSession


class Question:
    """With `part` or `service`, a group is a bundle of wishes. Otherwise the wishes are hard, like the structure."""

    def __init__(self, formula: Formula, granularity: str, wishes: Sequence[int]) -> None:
        self.formula, self.granularity, self.wishes = formula, granularity, wishes
        self.part_of = {runs: part for part, runs in formula.runs.items()}
        self.of_wishes = granularity in ("part", "service")
        bundles: dict[int, list[int]] = defaultdict(list)
        for wish in wishes if self.of_wishes else ():
            service = formula.network.parts[self.part_of[abs(wish)]].service
            bundles[service if granularity == "service" else wish].append(wish)
        self.bundles = list(bundles.values())
        self._starts = self._first_positions()

    def _first_positions(self) -> list[int]:
        """Where each constraint's groups begin, and where the last one's end."""
        sizes = (count(blocks) if self.granularity == "clause" else 1 for _, blocks in self.formula.groups)
        return list(accumulate(sizes, initial=0))

    @cached_property
    def groups(self) -> Groups:
        if self.of_wishes:
            bundles = [[(wish,) for wish in bundle] for bundle in self.bundles]
            return Groups(list(self.formula.clauses()), bundles, self.formula.pool.top)
        return self._of_constraints(range(len(self.formula.groups)))

    def shrink(self, solvers: Solvers, algorithm: str, positions: Sequence[int] | None = None) -> list[int] | None:
        """A MUS among these groups, or among all. None if they are satisfiable."""
        every = range(len(self.bundles) if self.of_wishes else self._starts[-1])
        positions = every if positions is None else positions
        if algorithm != "cycles" or (self.granularity == "clause" and len(positions) < len(every)):
            search = partial(extract, self.groups.only(positions), solvers, algorithm)
        elif self.of_wishes:
            search = partial(self._by_cycles, solvers, (), [self.bundles[position] for position in positions], None)
        elif self.granularity == "constraint":
            search = partial(self._by_cycles, solvers, self.wishes, (), positions)
        elif (numbers := self._by_cycles(solvers, self.wishes, (), range(len(self.formula.groups)))) is None:
            return None
        else:
            positions = [p for number in numbers for p in range(self._starts[number], self._starts[number + 1])]
            search = partial(extract, self._of_constraints(numbers), solvers, "chains")
        with solvers.among(positions):
            found = search()
        return None if found is None else [positions[position] for position in found]

    def constraints(self, positions: Iterable[int]) -> list[Constraint]:
        """Those that these groups of the formula belong to."""
        numbers = dict.fromkeys(bisect_right(self._starts, position) - 1 for position in positions)
        return [self.formula.groups[number].constraint for number in numbers]

    def _of_constraints(self, numbers: Iterable[int]) -> Groups:
        formula = self.formula
        groups = [list(expand(formula.groups[number].blocks)) for number in numbers]
        groups = [[clause] for group in groups for clause in group] if self.granularity == "clause" else groups
        return Groups([*expand(formula.structure), *zip(self.wishes)], groups, formula.pool.top)

    def _by_cycles(
        self, solvers: Solvers, fixed: Sequence[int], bundles: Sequence[Sequence[int]], numbers: Sequence[int] | None
    ) -> list[int] | None:
        """A MUS of the bundles under all constraints; or, given their `numbers`, of the constraints."""
        formula, first = self.formula, self.formula.choices + 1
        selectors = list(range(first, first + len(bundles if numbers is None else numbers)))
        with CycleSession(formula.network, solvers.open()) as session:
            session.add([*zip(fixed), *((-first - i, wish) for i, bundle in enumerate(bundles) for wish in bundle)])
            for i, number in enumerate(range(len(formula.groups)) if numbers is None else numbers):
                selector = [] if numbers is None else [first + i]
                session.state(formula.groups[number].constraint, *selector)
            session.prefer(formula.skeleton.planned)
            # A core of constraints is not yet one of clauses.
            asked = session if self.granularity == "clause" else solvers.watched(session, selectors)
            if asked.solve(selectors):
                return None
            return [selector - first for selector in mus(asked, selectors)]
