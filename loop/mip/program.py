"""The thesis's mixed-integer program (section 4.2), over the rule list of a scope.

Shifts replace its clock times, so that wrapping needs a binary only where a rule has several options,
and every big-M is as small as the windows allow.
"""

from collections import defaultdict
from collections.abc import Sequence
from math import inf

from ttapc.loop.lp.highs import Program
from ttapc.model.checker.services import MOST_PIECES
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import MIDNIGHT, Network, Option, Quota, Rule, Turn, Way
from ttapc.model.network.scope import Scope, by_train, events_of
from ttapc.model.network.turning import open_turns


class MipProgram(Program):
    def __init__(self, network: Network, scope: Scope) -> None:
        super().__init__()
        self._network = network
        parts = network.parts
        self._cancel = {
            p: self.binary(parts[p].cost, parts[p].barred, not parts[p].required) for p in sorted(scope.parts)
        }
        self._candidates = network.candidates & scope.parts
        for part in sorted(self._candidates):  # it runs, and pays, unless it is cancelled
            self.row({self.binary(parts[part].extra or 0): 1, self._cancel[part]: 1}, 1, 1)
        self._late: dict[int, int] = {}
        self._turns: dict[Turn, list[int]] = {}
        self._unpaired: dict[int, int] = {}
        if network.anchored:
            self._late[MIDNIGHT] = self.column(upper=0)
            self.column(upper=0)
        for own in by_train(network, scope.parts):
            self._times(own)
            self._pieces(own)
        for number in sorted(scope.rules):
            self._rule(network.rules[number], network.rules[number].parts)
        for number in scope.all_termini(network):
            balance = network.termini[number].balance()  # implied for whole numbers, but it tightens the relaxation
            surplus = sum(balance.values())
            self.row({self._cancel[part]: sets for part, sets in balance.items()}, surplus, surplus)
        self._turnarounds(scope.ends)
        for number in sorted(scope.quotas):
            self._quota(quota(network, number), scope)

    def adjustment(self, values: Sequence[float]) -> Adjustment:
        cancelled = frozenset(part for part, column in self._cancel.items() if values[column] > 0.5)
        shifts = {e: round(values[late] - values[late + 1]) for e, late in self._late.items()}
        turns = dict(turn for turn, columns in self._turns.items() if any(values[column] > 0.5 for column in columns))
        unpaired = frozenset(end for end, column in self._unpaired.items() if values[column] > 0.5)
        return Adjustment(cancelled, shifts, turns, unpaired, self._candidates - cancelled).beyond(self._network)

    def values(self, adjustment: Adjustment) -> dict[int, int]:
        """The columns that say what runs and when."""
        cancelled = adjustment.on(self._network).cancelled
        values = {column: int(part in cancelled) for part, column in self._cancel.items()}
        for event, late in self._late.items():
            shift = adjustment.shifts.get(event, 0)
            values |= {late: max(shift, 0), late + 1: max(-shift, 0)}
        return values

    def _times(self, own: Sequence[int]) -> None:
        network = self._network
        for number in events_of(network, own):
            event, link = network.events[number], network.links.get(number)
            self._late[number] = self.column(event.late, upper=event.reach)
            self.column(event.early, upper=event.reach)
            if link:  # a cancelled part stays at its planned times, where its own links usually hold
                self._rule(link, () if len(link.parts) == 1 and holds(link.options, {}) else link.parts)

    def _pieces(self, own: Sequence[int]) -> None:
        if len(own) == len(self._network.train(own[0])) > 2 * MOST_PIECES:
            starts = [self.column(upper=1) for _ in own[1:]]
            for part, start in zip(own[1:], starts, strict=True):
                self.row({start: 1, self._cancel[part]: 1, self._cancel[part - 1]: -1}, lower=0)
            self.row(dict.fromkeys(starts, 1) | {self._cancel[own[0]]: -1}, upper=MOST_PIECES - 1)

    def _rule(self, rule: Rule, unless_cancelled: Sequence[int]) -> None:
        parts, events = self._network.parts, self._network.events
        if any(parts[part].barred for part in unless_cancelled):
            return
        escapes = [part for part in unless_cancelled if not parts[part].required]
        if len(rule.options) != 1:
            choices = self._choose(rule.options)
            self.row(dict.fromkeys([*choices, *(self._cancel[part] for part in escapes)], 1), lower=1)
            self.row(dict.fromkeys(choices, 1), upper=1)
            return
        for e, f, low, high in rule.options[0]:
            if not escapes:
                self.row(self._difference(e, f), low, high)
                continue
            span = events[e].reach + events[f].reach
            left = {self._cancel[p]: sum(events[x].reach for x in (e, f) if events[x].part != p) for p in escapes}
            if low > -span:
                self.row(self._difference(e, f) | {y: low + r for y, r in left.items() if low + r > 0}, lower=low)
            if high < span:
                self.row(self._difference(e, f) | {y: high - r for y, r in left.items() if high < r}, upper=high)

    def _choose(self, options: Sequence[Option]) -> list[int]:
        """A binary for each option, of which the caller lets at most one be true."""
        choices = [self.binary() for _ in options]
        for e, f in dict.fromkeys(bound[:2] for option in options for bound in option):
            span = self._network.events[e].reach + self._network.events[f].reach
            own = [
                (z, b[2], b[3]) for z, option in zip(choices, options, strict=True) for b in option if b[:2] == (e, f)
            ]
            if lows := {z: -low - span for z, low, _ in own if low > -span}:
                self.row(self._difference(e, f) | lows, lower=-span)
            if highs := {z: span - high for z, _, high in own if high < span}:
                self.row(self._difference(e, f) | highs, upper=span)
        return choices

    def _turnarounds(self, events: frozenset[int]) -> None:
        """Each of these ends turns or takes its way out. Their other partners need do neither."""
        network, uses = self._network, defaultdict[int, dict[int, float]](dict)
        for event in sorted(events):
            if way_out := network.ways_out.get(event):
                self._unpaired[event] = self.binary(way_out.price)
                uses[event][self._unpaired[event]] = 1
        for turn in sorted({turn for event in events for turn in open_turns(network, event)}):
            self._turns[turn] = self._choose(network.turn_options(*turn))
            for event in turn:
                uses[event] |= dict.fromkeys(self._turns[turn], 1)
        for end in (network.end_at[event] for event in sorted(events.union(uses))):
            used, needed = uses[end.event] | {self._cancel[end.part]: 1}, end.event in events
            self.row(used, 1 if needed and end.beyond is None else -inf, 1)
            if end.beyond is not None:
                self.row(uses[end.event] | {self._cancel[end.beyond]: -1}, upper=0)
                self.row(used | {self._cancel[end.beyond]: -1}, lower=0 if needed else -inf)

    def _quota(self, stated: Quota, scope: Scope) -> None:
        """Facts outside the scope count as true. What no timetable can avoid is left out of the objective."""
        seen = [fact for fact in stated.facts if scope.sees_fact(fact)]
        least = len(seen) - stated.slack
        if least <= 0 or (stated.price is not None and not stated.facts):
            return
        terms = {self._cancel[part]: float(least) for part in stated.parts}
        for fact in seen:
            ways = dict.fromkeys(map(self._way, fact.ways), 1.0)
            self.row(ways, upper=1)
            terms |= ways
        if stated.price is not None:
            terms[self.binary(stated.price, upper=least)] = 1
        self.row(terms, lower=least)

    def _way(self, way: Way) -> int:
        (taken,) = self._choose([way.bounds])
        for column in *map(self._cancel.__getitem__, way.running), *map(self._unpaired.__getitem__, way.paired):
            self.row({taken: 1, column: 1}, upper=1)
        for column in *map(self._cancel.__getitem__, way.cancelled), *map(self._unpaired.__getitem__, way.unpaired):
            self.row({taken: 1, column: -1}, upper=0)
        for turn in way.unmade:
            self.row(dict.fromkeys([taken, *self._turns[turn]], 1), upper=1)
        return taken

    def _difference(self, e: int, f: int) -> dict[int, float]:
        return {self._late[f]: 1, self._late[f] + 1: -1, self._late[e]: -1, self._late[e] + 1: 1}
