"""A scope as CNF: the skeleton with its times encoded, each clause under the constraint that it came from."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from math import inf
from typing import NamedTuple

from ttapc.compiler.clauses import Block, Clause, Pool, count, expand
from ttapc.compiler.clock import ClockEncoding
from ttapc.compiler.constraint import Constraint
from ttapc.compiler.shifts import ShiftEncoding
from ttapc.compiler.skeleton import Skeleton
from ttapc.model import limits
from ttapc.model.errors import Fault, InputError
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import LINKS, MIDNIGHT, Network, Quota, Rule
from ttapc.model.network.scope import Scope, events_of

# So many rules and quotas stand for all, in the estimate of a large formula's size.
_SAMPLE = 300


class Group(NamedTuple):
    constraint: Constraint
    blocks: Sequence[Block]


class Formula:
    """`structure` only gives the time variables their meaning; the `groups` say the rest.

    A `folded` formula has times only for the events that a rule between trains touches, and one `journey`
    for each chain of runs and dwells between them. It is satisfiable for exactly the same choices.
    It also has a group for each fact of a quota, so that a MUS names the trains that matter.
    For `balance_from`, see `Skeleton`.
    """

    def __init__(
        self, network: Network, scope: Scope, encoding: str = "shift", folded: bool = False, balance_from: float = inf
    ) -> None:
        require_size(_estimate(network, scope, encoding, folded))
        self.network = network
        self.skeleton = Skeleton(network, balance_from=balance_from)
        self.pool, self.runs = self.skeleton.pool, self.skeleton.runs
        self.constraints = self.skeleton.extend(scope)
        encoded = self._fold() if folded else _whole_quotas(self.constraints)
        self.choices = self.pool.top
        """The highest variable that is not about times."""
        events = sorted(_timed_events(encoded)) if folded else self.events()
        if network.anchored and not folded:
            events.append(MIDNIGHT)
        window = 2 * network.reach + 1
        modulus = max(network.time.length if network.time.wraps else 2, window)
        self.times = ShiftEncoding(self.pool) if encoding == "shift" else ClockEncoding(self.pool, modulus)
        if encoding == "clock":  # its clauses are built one by one, so they are counted first
            require_size(len(events) * modulus + 2 * window * sum(len(c.timed) for c in encoded))
        self.structure: list[Block] = []
        for e in events:
            event = network.events[e]
            self.structure += self.times.declare(e, -event.reach, event.reach, event.time)
        self.groups = [group for constraint in encoded if (group := self._group(constraint)).blocks]
        require_size(self.size)

    @property
    def size(self) -> int:
        return count(self.structure) + sum(count(group.blocks) for group in self.groups)

    def events(self) -> list[int]:
        return events_of(self.network, self.skeleton.scope.parts)

    def clauses(self) -> Iterator[Clause]:
        return expand(chain(self.structure, *(group.blocks for group in self.groups)))

    def open_parts(self) -> list[int]:
        """The planned parts that may either run or be cancelled."""
        return [part for part in self._free() if part not in self.network.candidates]

    def open_candidates(self) -> list[int]:
        return [part for part in self._free() if part in self.network.candidates]

    def wishes(self, wanted: Container[int]) -> list[int]:
        """The literals that ask these parts to run, where there is a choice."""
        return [self.runs[part] for part in self._free() if part in wanted]

    def demands(self) -> list[Group]:
        """What turns the formula into the question: can every planned part run that is not on a closed section?"""
        ends = self.network.part_ends
        return [Group(Constraint("runs", (p,), ends(p)), [Block((self.runs[p],))]) for p in self.open_parts()]

    def penalties(self) -> list[tuple[int, Block]]:
        """Soft clauses, with weights in the network's cost unit. A cancelled event is free to stay at zero."""
        assert isinstance(self.times, ShiftEncoding)
        network, unit = self.network, self.network.cost_unit
        soft = [(network.parts[part].cost, Block((runs,))) for part, runs in self.runs.items()]
        soft += [(price, Block((met,))) for met, price in self.skeleton.priced.items()]
        for number in self.times.domains:
            event, zero = network.events[number], self.times.at_most(number, 0)
            soft.append((event.late, Block((), (range(zero, zero + event.reach),))))
            soft.append((event.early, Block((), (range(1 - zero, 1 - zero + event.reach),))))
        return [(round(cost / unit), block) for cost, block in soft if cost and block.size]

    def adjustment(self, model: Sequence[int]) -> Adjustment:
        """What a model of an unfolded formula stands for."""
        true = {literal for literal in model if literal > 0}
        modulus = self.times.modulus if isinstance(self.times, ClockEncoding) else None
        events = self.network.events
        shifts = {e: read_shift(true, domain, events[e].time, modulus) for e, domain in self.times.domains.items()}
        return self.skeleton.adjustment(true.__contains__, shifts)

    def _free(self) -> Iterator[int]:
        return (p for p in self.runs if not self.network.parts[p].barred and not self.network.parts[p].required)

    def _group(self, constraint: Constraint) -> Group:
        blocks = list(map(Block, constraint.clauses))
        for guard, bound in constraint.timed:
            blocks += self.times.bound(guard, bound)
        return Group(constraint, blocks)

    def _fold(self) -> list[Constraint]:
        """Between two events with the full reach, the ones left out can always lie between their shifts."""
        network = self.network
        kept = [c for c in self.constraints if not (c.kind in LINKS and _yields(network, c))]
        anchors = sorted(_timed_events(kept))
        unfolded = {c.source.events[1] for c in kept if c.kind in LINKS and isinstance(c.source, Rule)}
        for e, f in pairwise(anchors):
            if network.events[e].service == network.events[f].service and f not in unfolded:
                kept += self.skeleton.rule(_journey(network, e, f))
        return kept


def read_shift(true: set[int], domain: tuple[int, int, int], time: int, modulus: int | None) -> int:
    """An event's shift in a model, given by its true variables. Clock encodings have a modulus."""
    first, low, high = domain
    variables = range(first, first + (high - low if modulus is None else modulus - 1))
    value = len(variables) - len(true.intersection(variables))
    return low + (value if modulus is None else (value - time - low) % modulus)


def require_size(clauses: int) -> None:
    if clauses > limits.CLAUSES:
        cause = f"the formula would have about {clauses:,} clauses; the limit is {limits.CLAUSES:,}"
        raise InputError(Fault(cause, hint="lower --max-deviation, give a --region, or use a coarser resolution"))


def _estimate(network: Network, scope: Scope, encoding: str, folded: bool) -> int:
    """From a sample, since merely stating all station quotas takes long. 0 for a scope that is quickly counted."""
    step = (len(scope.rules) + len(scope.quotas)) // _SAMPLE
    if step < 4:
        return 0
    rules, quotas = (frozenset(sorted(numbers)[step // 2 :: step]) for numbers in (scope.rules, scope.quotas))
    times, events = ShiftEncoding(Pool()), network.events
    declared = [times.declare(e, -events[e].reach, events[e].reach) for e in events_of(network, scope.parts)]
    total = 0 if folded else sum(map(count, declared))
    times.declare(MIDNIGHT, 0, 0)
    for constraint in Skeleton(network).extend(replace(scope, rules=rules, quotas=quotas)):
        if constraint.kind not in LINKS or not folded:
            sampled = isinstance(constraint.source, Rule | Quota) and constraint.kind not in LINKS
            timed = sum(count(times.bound(*own)) for own in constraint.timed)
            if encoding == "clock":
                timed = 2 * (2 * network.reach + 1) * len(constraint.timed)
            total += (len(constraint.clauses) + timed) * (step if sampled else 1)
    return total


def _whole_quotas(constraints: Sequence[Constraint]) -> list[Constraint]:
    """One constraint for each quota, with its facts."""
    joined: list[Constraint] = []
    for constraint in constraints:
        if constraint.fact is None:
            joined.append(constraint)
        else:
            whole = joined.pop()
            clauses, timed = [*whole.clauses, *constraint.clauses], [*whole.timed, *constraint.timed]
            parts = tuple(dict.fromkeys(whole.parts + constraint.parts))
            joined.append(whole._replace(parts=parts, clauses=clauses, timed=timed))
    return joined


def _timed_events(constraints: Sequence[Constraint]) -> set[int]:
    return {event for constraint in constraints for timed in constraint.timed for event in timed.bound[:2]}


def _yields(network: Network, link: Constraint) -> bool:
    """Whether the link holds when both its events move alike, and both can."""
    if link.clauses:
        return False
    e, f, low, high = link.timed[0].bound
    return low <= 0 <= high and network.events[e].reach == network.events[f].reach


def _journey(network: Network, e: int, f: int) -> Rule:
    first, last = network.events[e], network.events[f]
    bounds = [network.links[event].options[0][0] for event in range(e + 1, f + 1)]
    low, high = sum(bound[2] for bound in bounds), sum(bound[3] for bound in bounds)
    planned = last.time - first.time
    place = tuple(dict.fromkeys((first.point, last.point)))
    parts = tuple(range(first.part, last.part + 1))
    return Rule("journey", parts, (((e, f, low, high),),), (e, f), place, ((planned + low, planned + high),))
