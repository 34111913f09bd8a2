"""The discrete choices of a scope as clauses: what runs, which option of a rule holds, who turns into whom.

Times do not appear. A constraint lists its bounds with the literals that switch them on; an encoding
of the times, or the LP, takes it from there.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from math import inf

from ttapc.compiler.clauses import Clause, Pool
from ttapc.compiler.constraint import Constraint, Timed
from ttapc.compiler.counting import at_most, exactly
from ttapc.compiler.quotas import QuotaClauses
from ttapc.model.checker.services import MOST_PIECES
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import LINKS, MIDNIGHT, End, Network, Option, Rule, Terminus, Turn, Way
from ttapc.model.network.scope import Scope, by_train, end_groups, events_of, turning_parts
from ttapc.model.network.turning import open_turns, planned_turns


class Skeleton:
    """Grows with its scope. `runs` has each part's variable; `planned`, the literals nearest to the plan.

    `priced` has the literals that cost something where they are false: of quotas, of the candidates that stay `off`,
    and of the ends that are `paired` and do not take their way out. From `balance_from` ends on, a terminus's trains
    are counted as well as paired.
    """

    def __init__(self, network: Network, pool: Pool | None = None, balance_from: float = inf) -> None:
        self.network = network
        self.pool = pool or Pool()
        self.scope = Scope()
        self.runs: dict[int, int] = {}
        self.options: dict[int, tuple[Rule, Option]] = {}
        self.turns: dict[int, Turn] = {}
        self.bounds: dict[int, Option] = {}
        """For each choice of any kind, the bounds that it switches on."""
        self.planned: list[int] = []
        self.priced: dict[int, float] = {}
        self.paired: dict[int, int] = {}
        self.off: dict[int, int] = {}
        self.quotas: dict[int, QuotaClauses] = {}
        self._balance_from = balance_from
        self._counted: set[int] = set()
        self._turns_of: dict[Turn, list[int]] = {}
        self._planned_turns: dict[int, int] = {}
        self._uses: dict[int, list[int]] = {}
        """For each end, the literals of its turnarounds and its way out."""

    def extend(self, more: Scope) -> list[Constraint]:
        """The constraints that are new."""
        network, old = self.network, self.scope
        self.scope = old | more
        constraints: list[Constraint] = []
        for parts in by_train(network, more.parts - old.parts):
            constraints += self._parts(parts)
        for number in sorted(more.rules - old.rules):
            constraints += self.rule(network.rules[number])
        constraints += self._stock(more, old)
        constraints += self._quotas(sorted(more.quotas - old.quotas))
        runs = set(self.runs.values())
        for guard, bound in (timed for constraint in constraints for timed in constraint.timed):
            if guard[0] not in runs:
                self.bounds[guard[0]] = (*self.bounds.get(guard[0], ()), bound)
        return constraints

    def adjustment(self, true: Callable[[int], object], shifts: dict[int, int]) -> Adjustment:
        """What a model stands for, given whether a variable is true in it, and the shifts."""
        cancelled = frozenset(part for part, runs in self.runs.items() if not true(runs))
        turns = dict(turn for variable, turn in self.turns.items() if true(variable))
        unpaired = frozenset(end for end, paired in self.paired.items() if not true(paired))
        return Adjustment(cancelled, shifts, turns, unpaired, frozenset(self.off) - cancelled).beyond(self.network)

    def rule(self, rule: Rule) -> list[Constraint]:
        if any(self.network.parts[part].barred for part in rule.parts):
            return []
        guard = tuple([self.runs[part] for part in rule.parts])
        options = rule.options if rule.kind in LINKS else tuple(filter(self.network.possible, rule.options))
        if len(options) == 1:
            return [Constraint(rule.kind, rule.parts, rule.place, (), [Timed(guard, b) for b in options[0]], rule)]
        first = self.pool.new(len(options))
        choices = range(first, first + len(options))
        clauses = [(*(-literal for literal in guard), *choices), *at_most(self.pool, choices, 1)]
        clauses += [(-choice, literal) for choice in choices for literal in guard]
        timed = [Timed((choice,), bound) for choice, option in zip(choices, options, strict=True) for bound in option]
        self.options |= {choice: (rule, option) for choice, option in zip(choices, options, strict=True)}
        nearest = min(choices, key=lambda choice: _distance(self.options[choice][1]), default=None)
        planned = nearest if self.network.candidates.isdisjoint(rule.parts) else None
        self.planned += [choice if choice == planned else -choice for choice in choices]
        return [Constraint(rule.kind, rule.parts, rule.place, clauses, timed, rule)]

    def _quotas(self, new: Sequence[int]) -> Iterator[Constraint]:
        growing = [own for own in self.quotas.values() if own.waiting]
        for number in new:
            if (stated := quota(self.network, number)).least > 0:
                own = QuotaClauses(stated, self.pool, self._asks, self.planned)
                self.priced |= dict.fromkeys(own.met, stated.price or 0)
                self.quotas[number] = own
                growing.append(own)
        plan = Adjustment(self.network.candidates, turns=self._planned_turns)
        for own in growing:
            yield from own.extend(self.scope, plan)

    def _asks(self, way: Way) -> list[int]:
        literals = [*(self.runs[part] for part in way.running), *(-self.runs[part] for part in way.cancelled)]
        literals += (-variable for turn in way.unmade for variable in self._turns_of.get(turn, ()))
        literals += (self.paired[end] for end in way.paired if end in self.paired)
        return literals + [-self.paired[end] for end in way.unpaired]

    def _parts(self, own: Sequence[int]) -> Iterator[Constraint]:
        network = self.network
        for number in own:
            part, runs = network.parts[number], self.pool.new()
            self.runs[number] = runs
            self.planned.append(-runs if part.barred or part.extra is not None else runs)
            place = network.part_ends(number)
            if part.extra is not None:
                off = self.off[number] = self.pool.new()
                self.planned.append(off)
                self.priced[off] = part.extra
                yield Constraint("optional", (number,), place, [(runs, off), (-runs, -off)])
            if part.barred:
                yield Constraint("closed" if part.closed else "dropped", (number,), place, [(-runs,)])
            if part.required:
                yield Constraint("required", (number,), place, [(runs,)])
            if part.required and network.held and number in network.held.parts:
                shifts = ((e, network.held.adjustment.shifts.get(e, 0)) for e in part.events)
                yield Constraint("held", (number,), (), (), [Timed((runs,), (MIDNIGHT, e, d, d)) for e, d in shifts])
        for link in filter(None, map(network.links.get, events_of(network, own))):
            yield from self.rule(link)
        yield from self._pieces(network.train(own[0]))

    def _pieces(self, own: range) -> Iterator[Constraint]:
        if len(own) > 2 * MOST_PIECES and self.scope.sees(own):
            starts = [self.pool.new() for _ in own[1:]]
            self.planned += [-start for start in starts]
            clauses: list[Clause] = [(-self.runs[p], self.runs[p - 1], s) for p, s in zip(own[1:], starts, strict=True)]
            clauses += at_most(self.pool, [self.runs[own[0]], *starts], MOST_PIECES)
            yield Constraint("pieces", tuple(own), (), clauses)

    def _stock(self, more: Scope, old: Scope) -> Iterator[Constraint]:
        """Terminus by terminus: its balance once all its parts are in, and the turnarounds of its new ends."""
        network, groups = self.network, defaultdict(list)
        whole = set(self.scope.all_termini(network) if more.parts - old.parts else ()) - self._counted
        self._counted |= whole
        for events in end_groups(network, more.ends - old.ends):
            groups[network.terminus_at[events[0]]].append(events)
        for number in sorted(whole.union(groups)):
            terminus = network.termini[number]
            if number in whole and (number not in groups or len(terminus.ends) >= self._balance_from):
                yield self._balance(terminus)
            yield from (self._turnarounds(terminus, events) for events in groups[number])

    def _balance(self, terminus: Terminus) -> Constraint:
        """As many trains leave as arrive. Those that run through stand on both sides."""
        balance = terminus.balance()
        literals = [sets * self.runs[part] for part, sets in balance.items()]
        clauses = exactly(self.pool, literals, sum(sets < 0 for sets in balance.values()))
        parts = tuple(sorted({end.part for end in terminus.ends}))
        return Constraint("stock balance", parts, (terminus.point,), clauses, (), terminus)

    def _turnarounds(self, terminus: Terminus, events: Sequence[int]) -> Constraint:
        """Each of these ends turns or takes its way out. Their partners need do neither, until the scope has them."""
        network, clauses, timed = self.network, list[Clause](), list[Timed]()
        self._planned_turns |= planned_turns(network, terminus)
        new = {event: self._way_out(event) for event in events}
        for turn in (turn for event in events for turn in open_turns(network, event)):
            literals = [] if turn in self._turns_of else self._turn(*turn, timed)
            for event in turn:
                new.setdefault(event, []).extend(literals)
        for event, literals in new.items():
            known, loose = self._uses.setdefault(event, []), self._loose(network.end_at[event])
            if event in events:
                clauses.append((*(-literal for literal in loose), *known, *literals))
            clauses += [(-literal, condition) for literal in literals for condition in loose]
            clauses += [(-literal, -other) for literal in literals for other in known]
            clauses += at_most(self.pool, literals, 1)
            known += literals
        arrivals = tuple(network.end_at[e] for e in new if network.events[e].kind == "arr")
        departures = tuple(network.end_at[e] for e in new if network.events[e].kind == "dep")
        source, parts = terminus._replace(arrivals=arrivals, departures=departures), turning_parts(network, events)
        return Constraint("turnaround", tuple(sorted(parts)), (terminus.point,), clauses, timed, source)

    def _way_out(self, event: int) -> list[int]:
        """The literal that takes it, if the end has one."""
        if (way_out := self.network.ways_out.get(event)) is None:
            return []
        paired = self.paired[event] = self.pool.new()
        self.planned.append(paired)
        self.priced[paired] = way_out.price
        return [-paired]

    def _turn(self, arrival: int, departure: int, timed: list[Timed]) -> list[int]:
        """A variable for each way to make this turnaround."""
        own = self._turns_of[arrival, departure] = []
        for option in self.network.turn_options(arrival, departure):
            own.append(turn := self.pool.new())
            self.turns[turn] = arrival, departure
            as_planned = self._planned_turns.get(arrival) == departure and not _distance(option)
            self.planned.append(turn if as_planned else -turn)
            timed += [Timed((turn,), bound) for bound in option]
        return own

    def _loose(self, end: End) -> list[int]:
        return [self.runs[end.part]] + ([] if end.beyond is None else [-self.runs[end.beyond]])


def _distance(option: Option) -> int:
    """How far the plan is from keeping this option."""
    return sum(max(low, 0, -high) for _, _, low, high in option)
