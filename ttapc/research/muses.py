"""`ttapc mus`: MUSes and correction sets, of a formula's file or of an instance."""

import random
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple, Protocol

from ttapc.backends.embedded import Embedded
from ttapc.backends.mus.extraction import extract
from ttapc.backends.mus.groups import Groups, Solvers
from ttapc.backends.mus.marco import all_corrections, all_muses
from ttapc.backends.mus.smallest import ever_smaller_corrections, ever_smaller_muses
from ttapc.backends.protocol import Clause
from ttapc.compiler.formula import Formula
from ttapc.formats.dimacs import read_dimacs
from ttapc.formats.native.formula_map import read_map
from ttapc.loop.clusters import first_clusters
from ttapc.loop.question import Question
from ttapc.model.errors import Fault, InputError
from ttapc.model.names import listed
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import joined, whole, with_all_rules
from ttapc.model.words.conflicts import conflict_of
from ttapc.model.words.sentences import describe, stretch_names
from ttapc.research.decoding import constraints_of


class Words(NamedTuple):
    summary: str = ""
    rules: tuple[str, ...] = ()


class Subject(Protocol):
    """What is searched. A set of groups is a list of positions."""

    @property
    def groups(self) -> Groups: ...

    def shrink(self, solvers: Solvers, algorithm: str, positions: Sequence[int] | None = None) -> list[int] | None: ...

    def numbers(self, positions: Sequence[int]) -> list[int]:
        """As a user counts the groups."""

    def words(self, positions: Sequence[int], correction: bool) -> Words: ...


class FormulaFile:
    """It has words if its map lies beside it."""

    def __init__(self, path: Path, notify: Callable[[str], None] = lambda _: None, seed: int = 0) -> None:
        read, beside = read_dimacs(path, notify), path.with_name(f"{path.name}.map.json")
        self._numbers, groups = read.numbers, read.groups
        if seed:
            order = random.Random(seed).sample(range(len(groups)), len(groups))
            self._numbers, groups = [read.numbers[i] for i in order], [groups[i] for i in order]
        self.groups, self.clauses = Groups.of(read.hard, groups), read.clauses
        if self.groups.variables > 2 * read.clauses:  # a solver keeps room for every variable below the highest
            self.groups = self.groups.renumbered()
        self._map = read_map(beside) if beside.is_file() else None
        if self._map and (self._map.clauses, self._map.formula == "gcnf") != (read.clauses, read.grouped):
            raise InputError(
                Fault(f"it is not the map of {path.name}", str(beside), hint="compile again, or remove it")
            )

    def shrink(self, solvers: Solvers, algorithm: str, positions: Sequence[int] | None = None) -> list[int] | None:
        if algorithm == "cycles":
            raise InputError(Fault("cycles needs the rules of an instance, which a formula lacks", hint="try chains"))
        if positions is None:
            return extract(self.groups, solvers, algorithm)
        found = extract(self.groups.only(positions), solvers, algorithm)
        return None if found is None else [positions[position] for position in found]

    def numbers(self, positions: Sequence[int]) -> list[int]:
        return sorted(self._numbers[position] for position in positions)

    def words(self, positions: Sequence[int], correction: bool) -> Words:
        constraints = constraints_of(self._map, self.numbers(positions)) if self._map else ()
        return Words("", tuple(dict.fromkeys(constraint.text for constraint in constraints)))


class Trains(Question):
    """Can every part run that is not on a closed section?"""

    def __init__(self, formula: Formula, granularity: str) -> None:
        super().__init__(formula, granularity, [formula.runs[part] for part in formula.open_parts()])

    def numbers(self, positions: Sequence[int]) -> list[int]:
        return sorted(position + 1 for position in positions)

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
    formula = Formula(network, scope, encoding, folded=extent == "conflict")
    if seed:
        random.Random(seed).shuffle(formula.groups)
    return formula


def found_sets(
    subject: Subject, solvers: Solvers, algorithm: str, corrections: bool, smallest: bool, count: int | None
) -> Iterator[list[int]]:
    """MUSes or correction sets as they are found: so many, or all; or if `smallest`, ever smaller ones."""
    shrink = partial(subject.shrink, solvers, algorithm)
    if corrections:
        found = (ever_smaller_corrections if smallest else all_corrections)(subject.groups, solvers)
    elif count == 1 and not smallest:  # some algorithms need not build the groups for that
        found = (own for own in map(shrink, [None]) if own is not None)
    else:
        found = (ever_smaller_muses if smallest else all_muses)(subject.groups, solvers, shrink)
    return islice(found, None if smallest else count)


def claim(formula: Groups, positions: Sequence[int], correction: bool) -> list[Clause]:
    """What must be unsatisfiable: a MUS; or what a correction set leaves, with any one of its groups put back."""
    if not correction:
        return formula.only(positions).clauses()
    inside, own = set(positions), dict(enumerate(positions, formula.variables + 1))
    rest = formula.only(position for position in range(len(formula.groups)) if position not in inside)
    guarded = ((*clause, -selector) for selector, position in own.items() for clause in formula.groups[position])
    return [*rest.clauses(), *guarded, tuple(own)]
