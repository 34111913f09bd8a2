"""An instance as the subject of `ttapc mus`."""

import random
from collections.abc import Sequence

from ttapc.backends.embedded import Embedded
from ttapc.backends.mus.groups import Groups, Solvers
from ttapc.compiler.formula import Formula
from ttapc.loop.clusters import first_clusters
from ttapc.loop.question import Question
from ttapc.loop.tuning import DEFAULTS
from ttapc.model.names import listed
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import joined, whole, with_all_rules
from ttapc.model.words.conflicts import conflict_of
from ttapc.model.words.sentences import describe, stretch_names
from ttapc.research.muses import Words, shuffled


class Trains(Question):
    """Can every part run that is not on a closed section? A `seed` shuffles the groups, and keeps their numbers."""

    def __init__(self, formula: Formula, granularity: str, seed: int = 0) -> None:
        super().__init__(formula, granularity, [formula.runs[part] for part in formula.open_parts()])
        self._unshuffled: Sequence[int] = range(len(self.bundles) if self.of_wishes else self._starts[-1])
        if seed and self.of_wishes:
            self._unshuffled = shuffled(len(self.bundles), seed)
            self.bundles = [self.bundles[position] for position in self._unshuffled]
        elif seed:
            order = shuffled(len(formula.groups), seed)
            self._unshuffled = [p for number in order for p in range(self._starts[number], self._starts[number + 1])]
            formula.groups[:] = [formula.groups[number] for number in order]
            self._starts = self._first_positions()

    @property
    def stated(self) -> Groups:
        return self.groups

    def numbers(self, positions: Sequence[int]) -> list[int]:
        return sorted(self._unshuffled[position] + 1 for position in positions)

    def words(self, positions: Sequence[int], correction: bool) -> Words:
        network = self.formula.network
        wishes = [wish for position in positions for wish in self.bundles[position]] if self.of_wishes else self.wishes
        if correction and self.of_wishes:
            names = stretch_names(network, map(self.part_of.__getitem__, wishes))
            return Words(f"The rest can run if {listed(names)} need not." if names else "")
        if correction:
            rules = (describe(network, constraint) for constraint in self.constraints(positions))
            return Words("Every train can run without these:" if positions else "", tuple(dict.fromkeys(rules)))
        if self.of_wishes:
            why = Question(self.formula, "constraint", wishes)
            constraints = why.constraints(why.shrink(Solvers(Embedded()), "cycles") or ())
        else:
            constraints = self.constraints(positions)
        named = {part for constraint in constraints for part in constraint.parts}
        wished = [part for wish in wishes if (part := self.part_of[wish]) in named]
        conflict = conflict_of(network, wished, constraints)
        members = [f"{name} runs" for name in stretch_names(network, wished)] if self.of_wishes else []
        return Words(conflict.summary, (*members, *conflict.rules))


def formula_for(network: Network, extent: str, encoding: str, seed: int = 0) -> Formula:
    """The extent `conflict` has the broken rules only; `cluster`, all rules among their services; else everything."""
    scope = joined(first_clusters(network)) if extent in ("conflict", "cluster") else whole(network)
    scope = with_all_rules(network, scope.parts) if extent == "cluster" else scope
    formula = Formula(network, scope, encoding, folded=extent == "conflict", balance_from=DEFAULTS.balance_from)
    if seed:
        random.Random(seed).shuffle(formula.groups)
    return formula
