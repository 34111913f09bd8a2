"""Which trains cannot all run: MUSes of constraints."""

from collections.abc import Collection
from copy import copy

from ttapc.backends.embedded import Embedded
from ttapc.backends.proofs import bare
from ttapc.backends.protocol import Backend, Halt
from ttapc.compiler.constraint import Constraint
from ttapc.compiler.formula import Formula
from ttapc.loop.oracle import Core, Oracle
from ttapc.loop.tuning import DEFAULTS
from ttapc.model.network.rules import Network, Rule, Terminus
from ttapc.model.network.scope import Scope
from ttapc.model.words.conflicts import conflict_of
from ttapc.model.words.explanation import Conflict

# Up to this many constraints, a slower MUS algorithm that keeps to the order of preference is affordable.
_CHOOSY_UP_TO = 1500


def find_conflicts(
    network: Network,
    scope: Scope,
    wanted: Collection[int],
    backend: Backend,
    halt: Halt,
    most: int = 1,
    off: Collection[int] = (),
) -> list[Conflict]:
    """Different reasons why the wanted parts cannot all run within the scope; none if they can.

    Candidates are free to run and help, but for those that are to stay `off`.
    """
    formula = Formula(network, scope, folded=True, balance_from=DEFAULTS.balance_from)
    formula.groups.sort(key=lambda group: _plainest_first(group.constraint))
    wishes = formula.wishes(wanted) + [-runs for runs in formula.wishes(off)]
    choosy = isinstance(bare(backend), Embedded) and len(formula.groups) <= _CHOOSY_UP_TO
    found: dict[tuple[str, ...], Conflict] = {}
    with backend.open(halt) as session:
        oracle = Oracle(formula, session, "constraint", "quickxplain" if choosy else "auto")
        while len(found) < most and (core := oracle.conflict(wishes)):
            needed = _needed(oracle, core)
            wished, unused = ([oracle.part_of[abs(wish)] for wish in needed if wish * sign > 0] for sign in (1, -1))
            conflict = conflict_of(network, wished, core.constraints, unused)
            found.setdefault(conflict.services, conflict)
            # The next one is to be about other trains, and not about these two a section further on.
            key = next((c for c in core.constraints if c.between_trains), core.constraints[-1])
            oracle.retire(c for c, _ in formula.groups if c is key or (c.between_trains and c.parts == key.parts))
    return list(found.values())


def _needed(oracle: Oracle, core: Core) -> list[int]:
    """The wishes that the conflict rests on. A turnaround or a count names many more."""
    timed = {part for c in core.constraints if isinstance(c.source, Rule) for part in c.parts}
    inside, alone = set(map(id, core.constraints)), copy(oracle)
    alone.retire(c for c, _ in oracle.formula.groups if id(c) not in inside)
    needed = list(core.wishes)
    for wish in reversed(core.wishes):
        rest = [other for other in needed if other != wish]
        if oracle.part_of[abs(wish)] not in timed and not alone.satisfiable(rest):
            needed = rest
    return needed


def _plainest_first(constraint: Constraint) -> tuple[bool, bool, int, int]:
    """Turnarounds come last, and a whole single-track stretch before its sections."""
    options = len(constraint.source.options) if isinstance(constraint.source, Rule) else 0
    return isinstance(constraint.source, Terminus), constraint.between_trains, -len(constraint.place), options
