"""A rule of the railway as clauses, and as bounds that literals switch on."""

from collections.abc import Sequence
from typing import NamedTuple

from ttapc.compiler.clauses import Clause
from ttapc.model.network.rules import Bound, Fact, Quota, Rule, Terminus


class Timed(NamedTuple):
    """A bound that holds while all literals of the guard are true."""

    guard: tuple[int, ...]
    bound: Bound


class Constraint(NamedTuple):
    """`source` is what it came from, if anything. `fact` is the one of a quota's facts that it defines."""

    kind: str
    parts: tuple[int, ...]
    place: tuple[str, ...]
    clauses: Sequence[Clause] = ()
    timed: Sequence[Timed] = ()
    source: Rule | Terminus | Quota | None = None
    fact: Fact | None = None

    @property
    def between_trains(self) -> bool:
        kinds = "headway", "single track", "activity", "station tracks", "running line", "replaces"
        return self.kind.startswith(kinds)
