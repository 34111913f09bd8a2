"""The discrete choices of a scope as clauses: what runs, which option of a rule holds, who turns into whom.

Times do not appear. A constraint lists its bounds with the literals that switch them on; an encoding
of the times, or the LP, takes it from there.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ttapc.compiler.clauses import Clause, Pool
from ttapc.compiler.constraint import Constraint, Timed
from ttapc.compiler.counting import at_most, exactly
from ttapc.compiler.quotas import QuotaClauses
from ttapc.model.checker.services import MOST_PIECES
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import LINKS, MIDNIGHT, End, Network, Option, Rule, Terminus
from ttapc.model.network.scope import Scope, by_train, events_of, turning_parts
from ttapc.model.network.turning import planned_turns

# A matching leaves the solver to count by pigeonholes, which is slow from about this many ends on.
_COUNT_FROM = 10


class Skeleton:
    """Grows with its scope. `runs` has each part's variable; `planned`, the literals nearest to the plan.

    `priced` has the literals that cost something where they are false: of quotas, and of a day's ends that are
    `turned` and do not run empty.
    """

    def __init__(self, network: Network, pool: Pool | None = None) -> None:
        self.network = network
        self.pool = pool or Pool()
        self.scope = Scope()
        self.runs: dict[int, int] = {}
        self.options: dict[int, tuple[Rule, Option]] = {}
        self.turns: dict[int, tuple[int, int]] = {}
        self.bounds: dict[int, Option] = {}
        """For each choice of any kind, the bounds that it switches on."""
        self.planned: list[int] = []
        self.priced: dict[int, float] = {}
        self.turned: dict[int, int] = {}
        self.quotas: dict[int, QuotaClauses] = {}
        self._counted: set[int] = set()
        self._turns_of: dict[tuple[int, int], list[int]] = {}
        self._planned_turns: dict[int, int] = {}
        self._uses: dict[int, list[int]] = {}

    def extend(self, more: Scope) -> list[Constraint]:
        """The constraints that are new."""
        network, old = self.network, self.scope
        self.scope = old | more
        constraints: list[Constraint] = []
        for parts in by_train(network, more.parts - old.parts):
            constraints += self._parts(parts)
        for number in sorted(more.rules - old.rules):
            constraints += self.rule(network.rules[number])
        fresh = set(self.scope.all_termini(network) if more.parts - old.parts else ()) - self._counted
        self._counted |= fresh
        for number in sorted(fresh | (more.termini - old.termini)):
            terminus, timed = network.termini[number], number in more.termini
            if number in fresh and (not timed or len(terminus.ends) >= _COUNT_FROM):
                constraints.append(self._balance(terminus))
            if timed:
                constraints.append(self._turnarounds(terminus))
        constraints += map(self._end, sorted(more.ends - old.ends))
        constraints += self._quotas(sorted(more.quotas - old.quotas))
        runs = set(self.runs.values())
        for guard, bound in (timed for constraint in constraints for timed in constraint.timed):
            if guard[0] not in runs:
                self.bounds[guard[0]] = (*self.bounds.get(guard[0], ()), bound)
        return constraints

    def adjustment(self, true: Callable[[int], object], shifts: dict[int, int]) -> Adjustment:
        """What a model stands for, given whether a variable is true in it, and the shifts."""
        network, cancelled = self.network, frozenset(part for part, runs in self.runs.items() if not true(runs))
        turns = dict(pair for turn, pair in self.turns.items() if true(turn)) if self.turned else {}
        turns |= {end: end for end, turned in self.turned.items() if not true(turned)}
        found = Adjustment(
            cancelled, {e: d for e, d in shifts.items() if d and network.events[e].part not in cancelled}, turns
        )
        if network.held is None:
            return found
        new = {a: d for a, d in turns.items() if a not in network.held.turns}
        return replace(found.without(network, network.held_parts), turns=new)

    def rule(self, rule: Rule) -> list[Constraint]:
        if any(self.network.parts[part].barred for part in rule.parts):
            return []
        guard = tuple([self.runs[part] for part in rule.parts])
        options = rule.options if rule.kind in LINKS else tuple(filter(self.network.possible, rule.options))
        if len(options) == 1:
            return [Constraint(rule.kind, rule.parts, rule.place, (), [Timed(guard, b) for b in options[0]], rule)]
        first = self.pool.new(len(options))
        chosen = range(first, first + len(options))
        clauses = [(*(-literal for literal in guard), *chosen), *at_most(self.pool, chosen, 1)]
        clauses += [(-choice, literal) for choice in chosen for literal in guard]
        timed = [Timed((choice,), bound) for choice, option in zip(chosen, options, strict=True) for bound in option]
        self.options |= {choice: (rule, option) for choice, option in zip(chosen, options, strict=True)}
        nearest = min(chosen, key=lambda choice: _distance(self.options[choice][1]), default=None)
        self.planned += [choice if choice == nearest else -choice for choice in chosen]
        return [Constraint(rule.kind, rule.parts, rule.place, clauses, timed, rule)]

    def _quotas(self, new: Sequence[int]) -> Iterator[Constraint]:
        growing = [own for own in self.quotas.values() if own.waiting]
        for number in new:
            if (stated := quota(self.network, number)).least > 0:
                own = QuotaClauses(stated, self.pool, self.runs, self._turns_of, self.planned)
                self.priced |= dict.fromkeys(own.met, stated.price or 0)
                self.quotas[number] = own
                growing.append(own)
        for own in growing:
            yield from own.extend(self.scope, self._planned_turns)

    def _parts(self, own: Sequence[int]) -> Iterator[Constraint]:
        network = self.network
        for number in own:
            part, runs = network.parts[number], self.pool.new()
            self.runs[number] = runs
            self.planned.append(-runs if part.barred else runs)
            if part.barred:
                yield Constraint(
                    "closed" if part.closed else "dropped", (number,), network.part_ends(number), [(-runs,)]
                )
            if part.required:
                yield Constraint("required", (number,), network.part_ends(number), [(runs,)])
            if part.required and network.held and number in network.held_parts:
                shifts = ((e, network.held.shifts.get(e, 0)) for e in part.events)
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

    def _balance(self, terminus: Terminus) -> Constraint:
        """As many trains leave as arrive. Those that run through stand on both sides."""
        arriving, leaving = ({self.runs[end.part] for end in side} for side in (terminus.arrivals, terminus.departures))
        literals = sorted(arriving - leaving) + [-runs for runs in sorted(leaving - arriving)]
        clauses = exactly(self.pool, literals, len(leaving - arriving))
        return Constraint("stock balance", _parts(terminus), (terminus.point,), clauses, (), terminus)

    def _turnarounds(self, terminus: Terminus) -> Constraint:
        pairs: dict[int, list[int]] = {end.event: [] for end in terminus.ends}
        self._planned_turns |= planned_turns(self.network, terminus)
        clauses: list[Clause] = []
        timed: list[Timed] = []
        for arrival, departure in terminus.pairs():
            for turn in self._turn(arrival, departure, timed):
                pairs[arrival].append(turn)
                pairs[departure].append(turn)
        for end in terminus.ends:
            turns, loose = pairs[end.event], self._loose(end)
            clauses.append((*(-literal for literal in loose), *turns))
            clauses += [(-turn, literal) for turn in turns for literal in loose]
            clauses += at_most(self.pool, turns, 1)
        return Constraint("turnaround", _parts(terminus), (terminus.point,), clauses, timed, terminus)

    def _end(self, event: int) -> Constraint:
        """In a day, it turns or runs empty. Its partners need do neither, until the scope has them as ends too."""
        network, clauses, timed = self.network, list[Clause](), list[Timed]()
        terminus, held = network.termini[network.terminus_at[event]], network.held.turns if network.held else {}
        self._planned_turns |= planned_turns(network, terminus)
        turned = self.turned[event] = self.pool.new()
        self.planned.append(turned)
        self._turns_of[event, event] = [-turned]
        if event not in held:
            self.priced[turned] = network.end_at[event].price
        for a, d in (event, event), *(pair for pair in network.turns_of(event) if pair not in self._turns_of):
            for turn in [-turned] if a == d else self._turn(a, d, timed):
                for e in {a, d}:
                    clauses += [(-turn, literal) for literal in self._loose(network.end_at[e])]
                    clauses += [(-turn, -other) for other in self._uses.setdefault(e, [])]
                    self._uses[e].append(turn)
                if held.get(a) != d and (a in held or d in held.values() or not self._in_hours(a, d)):
                    clauses.append((-turn,))
        clauses.append((*(-literal for literal in self._loose(network.end_at[event])), *self._uses[event]))
        own = (network.end_at[event],), tuple(network.end_at[sum(pair) - event] for pair in network.turns_of(event))
        source = Terminus(*terminus[:3], *(own if network.events[event].kind == "arr" else own[::-1]))
        parts = tuple(sorted(turning_parts(network, event)))
        return Constraint("turnaround", parts, (terminus.point,), clauses, timed, source)

    def _in_hours(self, arrival: int, departure: int) -> bool:
        events, hours = self.network.events, self.network.hours
        if hours is None or departure in (arrival, self._planned_turns.get(arrival)):
            return True
        return hours[0] <= events[departure].time and events[arrival].time <= hours[1]

    def _turn(self, arrival: int, departure: int, timed: list[Timed]) -> list[int]:
        """A variable for each way to make this turnaround."""
        own = self._turns_of[arrival, departure] = []
        for option in self.network.turn_options(arrival, departure):
            own.append(turn := self.pool.new())
            self.turns[turn] = arrival, departure
            self.planned.append(
                turn if self._planned_turns.get(arrival) == departure and not _distance(option) else -turn
            )
            timed += [Timed((turn,), bound) for bound in option]
        return own

    def _loose(self, end: End) -> list[int]:
        return [self.runs[end.part]] + ([] if end.beyond is None else [-self.runs[end.beyond]])


def _parts(terminus: Terminus) -> tuple[int, ...]:
    return tuple(sorted({end.part for end in terminus.ends}))


def _distance(option: Option) -> int:
    """How far the plan is from keeping this option."""
    return sum(max(low, 0, -high) for _, _, low, high in option)
