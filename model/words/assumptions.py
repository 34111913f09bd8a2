"""What a conflict takes for granted: times that may not move, and trains that must run or must not."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ttapc.model.names import listed, some_of
from ttapc.model.network.rules import MIDNIGHT, Network, Rule, Terminus
from ttapc.model.words.sentences import Stated


def held_times(network: Network, constraints: Sequence[Stated]) -> str:
    """A phrase such as 'with A500 at its planned times'; empty if every time in the conflict may move."""
    instance, fixed = network.instance, defaultdict[int, dict[str, None]](dict)
    for e in sorted({e for constraint in constraints for e in _timed(constraint)} - {MIDNIGHT}):
        if instance.rules.max_deviation and not network.events[e].reach:
            fixed[network.events[e].service][instance.place(network.events[e].point)] = None
    whole = [s for s in fixed if not any(network.events[e].reach for e in network.service_events(s))]
    names, times = listed(map(network.service_id, whole)), "its" if len(whole) == 1 else "their"
    phrases = [f"{names} at {times} planned times"] if whole else []
    phrases += (f"{network.service_id(s)}'s times fixed at {some_of(list(fixed[s]))}" for s in fixed if s not in whole)
    return f"with {listed(phrases)}" if phrases else ""


def overrules(network: Network, constraints: Sequence[Stated]) -> Iterator[str]:
    """A train that has a cost for cancelling is only kept, by the planner or by the question."""
    required, dropped = (
        network.services_of(sorted(part for c in constraints if c.kind == kind for part in c.parts))
        for kind in ("required", "dropped")
    )
    timed = network.services_of([network.events[e].part for c in constraints for e in _timed(c) if e >= 0])
    if fixed := [name for name in dict.fromkeys((*required, *timed)) if name in network.instance.overlay.fix]:
        yield f"{listed(fixed)} {'is' if len(fixed) == 1 else 'are'} fixed"
    if any(constraint.kind == "early" for constraint in constraints):
        yield "No passenger train may leave early"
    required = tuple(name for name in required if name not in fixed)
    kept = [name for name in required if network.instance.by_id[name].costs.cancel is not None]
    if firm := [name for name in required if name not in kept]:
        yield f"{listed(firm)} may not be cancelled"
    for names, state in (kept, "kept"), (dropped, "dropped"):
        if names:
            yield f"{listed(names)} {'is' if len(names) == 1 else 'are'} to be {state}"


def _timed(constraint: Stated) -> Iterator[int]:
    if isinstance(constraint.source, Rule):
        yield from constraint.source.events
    elif isinstance(constraint.source, Terminus) and constraint.kind == "turnaround":
        yield from (end.event for end in constraint.source.ends)
    elif constraint.fact:
        yield from (e for way in constraint.fact.ways for bound in way.bounds for e in bound[:2])
        if constraint.between_trains:  # a stay may need no bound just because its times are fixed
            yield from constraint.fact.events
