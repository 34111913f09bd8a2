"""A scope's rules as a mixed-integer program, after the thesis (section 4.2).

Shifts replace its clock times, so that wrapping needs a binary only where a rule has several options, and every
big-M is as small as the windows allow. A cancelled part is taken to keep its planned times.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from math import inf

from ttapc.loop.lp.highs import Program
from ttapc.loop.mip.folding import Chains, folds
from ttapc.loop.mip.shifts import Shifts
from ttapc.model.checker.services import MOST_PIECES
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import End, Fact, Network, Option, Quota, Rule, Turn, Way
from ttapc.model.network.scope import Scope, by_train, events_of
from ttapc.model.network.turning import open_turns

_Literal = tuple[int, bool]
"""A binary column, and the value that it must have."""


class MipProgram(Program):
    def __init__(self, network: Network, scope: Scope, chains: Chains | None = None) -> None:
        super().__init__()
        self._network, self._scope = network, scope
        parts = network.parts
        self._cancel = {
            p: self.binary(parts[p].cost, parts[p].barred, not parts[p].required) for p in sorted(scope.parts)
        }
        self._candidates = network.candidates & scope.parts
        for part in sorted(self._candidates):  # it runs, and pays, unless it is cancelled
            self.row({self.binary(parts[part].extra or 0): 1, self._cancel[part]: 1}, 1, 1)
        self.shifts = Shifts(network, self, chains)
        self._turns: dict[Turn, list[int]] = {}
        self._unpaired: dict[int, int] = {}
        for own in by_train(network, scope.parts):
            self._links(own)
            self._pieces(own)
        for number in sorted(scope.rules):
            self._rule(network.rules[number], network.rules[number].parts)
        for number in scope.all_termini(network):
            balance = network.termini[number].balance()  # implied for whole numbers, but it tightens the relaxation
            surplus = sum(balance.values())
            self.row({self._cancel[part]: sets for part, sets in balance.items()}, surplus, surplus)
        self._turnarounds(scope.ends)
        for number in sorted(scope.quotas):
            self._quota(quota(network, number))
        self.shifts.fold()

    def adjustment(self, values: Sequence[float]) -> Adjustment:
        cancelled = frozenset(part for part, column in self._cancel.items() if values[column] > 0.5)
        shifts = self.shifts.read(values)
        turns = dict(turn for turn, columns in self._turns.items() if any(values[column] > 0.5 for column in columns))
        unpaired = frozenset(end for end, column in self._unpaired.items() if values[column] > 0.5)
        return Adjustment(cancelled, shifts, turns, unpaired, self._candidates - cancelled).beyond(self._network)

    def values(self, adjustment: Adjustment) -> dict[int, int]:
        """The columns that say what runs and when."""
        whole = adjustment.on(self._network)
        values = {column: int(part in whole.cancelled) for part, column in self._cancel.items()}
        for event, late in self.shifts.columns.items():
            shift = whole.shifts.get(event, 0)
            values |= {late: max(shift, 0), late + 1: max(-shift, 0)}
        return values

    def _links(self, own: Sequence[int]) -> None:
        """Those that do not fold."""
        for link in filter(None, map(self._network.links.get, events_of(self._network, own))):
            if not folds(link):  # a cancelled part's own links usually hold at its planned times
                self._rule(link, () if len(link.parts) == 1 and holds(link.options, {}) else link.parts)

    def _pieces(self, own: Sequence[int]) -> None:
        if len(own) == len(self._network.train(own[0])) > 2 * MOST_PIECES:
            starts = [self.column(upper=1) for _ in own[1:]]
            for part, start in zip(own[1:], starts, strict=True):
                self.row({start: 1, self._cancel[part]: 1, self._cancel[part - 1]: -1}, lower=0)
            self.row(dict.fromkeys(starts, 1) | {self._cancel[own[0]]: -1}, upper=MOST_PIECES - 1)

    def _rule(self, rule: Rule, unless_cancelled: Sequence[int]) -> None:
        parts = self._network.parts
        if any(parts[part].barred for part in unless_cancelled):
            return
        escapes = [part for part in unless_cancelled if not parts[part].required]
        if len(rule.options) == 1:
            for e, f, ticks in _one_sided(rule.options[0]):
                self._at_least(e, f, ticks, escapes)
            return
        choices = self._choose(rule.options)
        self.row(dict.fromkeys([*choices, *(self._cancel[part] for part in escapes)], 1), lower=1)
        for unless in [[self._cancel[part]] for part in escapes] or [[]]:
            self.row(dict.fromkeys([*choices, *unless], 1), upper=1)

    def _at_least(self, e: int, f: int, ticks: int, escapes: Sequence[int]) -> None:
        """The shift of f exceeds that of e by so many ticks, unless one of these parts is cancelled."""
        shifts, events = self.shifts, self._network.events
        if ticks <= shifts.least(e, f):
            return
        ends = {self._cancel[part]: [x for x in (e, f) if events[x].part == part] for part in escapes}
        short = {cancel: ticks - shifts.least(e, f, own) for cancel, own in ends.items()}
        self.row(shifts.difference(e, f) | {cancel: own for cancel, own in short.items() if own > 0}, lower=ticks)
        if ticks > 0:
            self.row({shifts.early(e): 1, shifts.late(f): 1} | dict.fromkeys(ends, ticks), lower=ticks)
        else:
            shifts.spread(e, f, -ticks, [c for c in ends if f not in ends[c]], [c for c in ends if e not in ends[c]])

    def _choose(self, options: Sequence[Option], priced: bool = True) -> list[int]:
        """A binary for each option, of which the caller lets at most one be true.

        What an option asks for, one event's earliness and the other's delay must supply. That is `priced` in a row of
        its own, since the big-M lets the LP off nearly free.
        """
        choices, shifts = [self.binary() for _ in options], self.shifts
        asked = defaultdict[tuple[int, int], dict[int, int]](dict)
        for choice, option in zip(choices, options, strict=True):
            for e, f, ticks in _one_sided(option):
                if ticks > shifts.least(e, f):
                    asked[e, f][choice] = max(ticks, asked[e, f].get(choice, ticks))
        for (e, f), own in asked.items():
            least = shifts.least(e, f)
            self.row(shifts.difference(e, f) | {choice: least - ticks for choice, ticks in own.items()}, lower=least)
            beyond = {choice: -ticks for choice, ticks in own.items() if ticks > 0}
            if beyond and priced and (shifts.window(e)[1] or shifts.window(f)[0]):
                self.row({shifts.early(e): 1, shifts.late(f): 1} | beyond, lower=0)
        return choices

    def _turnarounds(self, events: frozenset[int]) -> None:
        """Each of these ends turns or takes its way out. Their other partners need do neither."""
        network, uses = self._network, defaultdict[int, list[int]](list)
        for event in sorted(events):
            if way_out := network.ways_out.get(event):
                self._unpaired[event] = self.binary(way_out.price)
                uses[event].append(self._unpaired[event])
        for turn in sorted({turn for event in events for turn in open_turns(network, event)}):
            self._turns[turn] = self._choose(network.turn_options(*turn))
            for event in turn:
                uses[event] += self._turns[turn]
        for event in sorted(events.union(uses)):
            self._end_row(network.end_at[event], uses, needed=events)

    def _end_row(self, end: End, uses: Mapping[int, Iterable[int]], needed: Container[int]) -> None:
        """A loose end takes at most one of its `uses`, and exactly one if it is `needed`."""
        used, cancelled = dict.fromkeys(uses[end.event], 1.0), self._cancel[end.part]
        if end.beyond is None:
            self.row(used | {cancelled: 1}, 1 if end.event in needed else -inf, 1)
            return
        self.row(used | {cancelled: 1}, upper=1)
        self.row(used | {self._cancel[end.beyond]: -1}, upper=0)
        if end.event not in needed:
            return
        terms = used | {cancelled: 1, self._cancel[end.beyond]: -1}
        if self._network.events[end.event].kind == "dep" and (arrival := end.event - 1) in needed:
            # A train that runs on brings a set and takes it again, so its two ends differ only as its two parts do.
            self.row(terms | dict.fromkeys(uses[arrival], -1.0), 0, 0)
        else:
            self.row(terms, lower=0)

    def _quota(self, stated: Quota) -> None:
        """What no timetable can avoid is left out of the objective."""
        if stated.price is not None and not stated.facts:
            return
        unsure = [ways for ways in map(self._ways, stated.facts) if ways is not None]
        if (least := stated.least - len(stated.facts) + len(unsure)) <= 0:
            return
        terms, failing = defaultdict[int, float](float), 0
        for ways in unsure:
            if len(ways) == 1 and len(ways[0][0]) == 1 and not ways[0][1]:
                [(column, value)] = ways[0][0]
                terms[column] += 1 if value else -1
                failing += not value
            elif ways:
                taken = dict.fromkeys((self._taken(*way) for way in ways), 1.0)
                terms |= taken
                if least > 1 and len(taken) > 1:
                    self.row(taken, upper=1)
        for part in stated.parts:
            terms[self._cancel[part]] += least
        if stated.price is not None:
            terms[self.column(stated.price)] = 1
        self.row(terms, lower=least - failing)

    def _ways(self, fact: Fact) -> list[tuple[list[_Literal], Option]] | None:
        """What is open of each way in which it can hold. None if it does hold, or is not seen."""
        if not self._sees(fact):
            return None
        ways = []
        for way in fact.ways:
            if (literals := self._literals(way)) is not None and (bounds := self._seen(way.bounds)) is not None:
                if not literals and not bounds:
                    return None
                ways.append((literals, bounds))
        return ways

    def _literals(self, way: Way) -> list[_Literal] | None:
        """Those that are not settled; None if one is false."""
        if not all(end in self._unpaired for end in way.unpaired):
            return None
        literals = [(self._cancel[part], part in way.cancelled) for part in (*way.running, *way.cancelled)]
        literals += (
            (self._unpaired[e], e in way.unpaired) for e in (*way.paired, *way.unpaired) if e in self._unpaired
        )
        literals += ((column, False) for turn in way.unmade for column in self._turns.get(turn, ()))
        if any(self.lower[column] == self.upper[column] != value for column, value in literals):
            return None
        return [(column, value) for column, value in literals if self.lower[column] != self.upper[column]]

    def _taken(self, literals: Sequence[_Literal], bounds: Option) -> int:
        taken = self._choose([bounds])[0] if bounds else self.column(upper=1)
        for column, value in literals:
            self.row({taken: 1, column: -1 if value else 1}, upper=0 if value else 1)
        return taken

    def _sees(self, fact: Fact) -> bool:
        return self._scope.sees_fact(fact)

    def _seen(self, option: Option) -> Option | None:
        """Its bounds that can fail; None if it cannot hold."""
        least = self.shifts.least
        if any(low > -least(f, e) or high < least(e, f) for e, f, low, high in option):
            return None
        return tuple((e, f, low, high) for e, f, low, high in option if low > least(e, f) or high < -least(f, e))


def _one_sided(option: Option) -> Iterator[tuple[int, int, int]]:
    """Each bound as two: the shift of one event exceeds that of the other by at least so much."""
    for e, f, low, high in option:
        yield from ((e, f, low), (f, e, -high))
