"""The circulation of sets as an integer program: what runs, who turns into whom, and what each depot holds.

Only some trains have their times in it. The times of the others are either held, which makes every answer a timetable
once no rule is broken; or they may be anything within their reach, which makes the optimum a lower bound.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from math import inf

from ttapc.loop.mip import MipProgram
from ttapc.loop.sets.timeline import Timeline
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.depots import depot_termini
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import MIDNIGHT, End, Fact, Network, Option, Quota, Rule, Terminus, Turn, Way, between
from ttapc.model.network.scope import Scope, by_train
from ttapc.model.network.turning import planned_turns

_Literal = tuple[int, bool]
"""A binary column, and the value that it must have."""


@dataclass(frozen=True)
class Question:
    """The `parts` may run or not, and the `timed` trains among them may move. Of the rules, only these are known.

    All else is as `held`, which states all its turnarounds. Without that, the parts are whole stocks, and nothing else
    is seen.
    """

    parts: frozenset[int]
    timed: frozenset[int] = frozenset()
    rules: frozenset[int] = frozenset()
    quotas: frozenset[int] = frozenset()
    held: Adjustment | None = None


class Circulation(MipProgram):
    """`close` completes it. Until then, sets can be let in and out at its `ends` and `depots`."""

    def __init__(self, network: Network, question: Question) -> None:
        super().__init__(network, Scope())
        self.network, self.question, self._held = network, question, question.held
        self._hours = network.running(question.parts)
        self._stocks = {network.instance.services[network.parts[part].service].stock for part in question.parts}
        self._stablings: dict[Turn, list[int]] = {}
        self.ends: dict[int, list[int]] = {}
        """For each end that may be loose, the columns of which one then holds."""
        self.depots: dict[tuple[str, str], Timeline] = {}
        self._add_parts()
        for terminus in network.termini:
            self._add_terminus(terminus)
        for depot, terminus in depot_termini(network):
            if self._held or depot.stock in self._stocks:
                self._add_depot(terminus, depot.sets)
        for rule in (network.rules[number] for number in sorted(question.rules)):
            self._add_rule(rule, rule.parts)
        listed = {number for part in question.parts for number in network.quotas_at[part]}
        for stated in (quota(network, number) for number in sorted(listed | question.quotas)):
            if stated.kind not in ("depot", "night") and (stated.facts or stated.price is None):
                self._add_quota(stated)

    def close(self) -> None:
        for event, columns in self.ends.items():
            self._end_row(self.network.end_at[event], columns)
        price = next((own.price for own in self.network.quotas if own.kind == "night"), None) or 0
        for key, timeline in self.depots.items():
            self.row({timeline.close(self): 1, self.column(price): 1}, lower=self.network.instance.depot_at[key].wanted)

    def adjustment(self, values: Sequence[float]) -> Adjustment:
        """It states only the turnarounds that are not the plan's."""
        network, own = self.network, super().adjustment(values)
        still = (self._held or Adjustment()).shifts.items()
        shifts = {e: d for e, d in still if network.events[e].service not in self.question.timed} | dict(own.shifts)
        turns = {a: d for a, d in own.turns.items() if planned_turns(network, network.terminus(a)).get(a) != d}
        return replace(own, shifts=shifts, turns=turns).beyond(network)

    def mistimed(self, values: Sequence[float], adjustment: Adjustment) -> set[int]:
        """The trains that hand on a set at times which they do not keep, since they are not timed."""
        network, stable = self.network, self.network.instance.min_stable
        wanted = {turn: network.turn_options(*turn) for turn in _chosen(self._turns, values)}
        wanted |= {t: (between(network.events, *t, stable, inf) or (),) for t in _chosen(self._stablings, values)}
        late = (turn for turn, options in wanted.items() if not holds(options, adjustment.shifts))
        return {network.events[event].service for turn in late for event in turn}

    def times(self, event: int) -> tuple[int, int]:
        """The earliest and the latest that it can be."""
        (least, most), planned = self._shifts(event), self.network.events[event].time
        return planned + least, planned + most

    def _shifts(self, event: int) -> tuple[int, int]:
        if self._held and event not in self._late:
            return (self._held.shifts.get(event, 0),) * 2
        return -self.network.events[event].reach, self.network.events[event].reach

    def _add_parts(self) -> None:
        network, question, held = self.network, self.question, self._held
        moved = Counter[int]()
        for e, shift in held.shifts.items() if held else ():
            if (event := network.events[e]).service not in question.timed:
                moved[event.part] += max(shift * event.late, -shift * event.early)  # type: ignore[assignment]
        for number, part in enumerate(network.parts):
            if number in question.parts:
                self._cancel[number] = self.binary(part.cost - moved[number], part.barred, not part.required)
            elif held:
                self._cancel[number] = self.column(0, number in held.cancelled, number in held.cancelled)
        self._candidates = network.candidates.intersection(self._cancel)
        for number in sorted(self._candidates):
            self.row({self.column(network.parts[number].extra or 0): 1, self._cancel[number]: 1}, 1, 1)
        for own in by_train(network, question.parts):
            self._pieces(own)
            if (service := network.parts[own[0]].service) in question.timed:
                self._add_times(service)
            elif held:
                links = filter(None, map(network.links.get, network.service_events(service)))
                for link in (link for link in links if not holds(link.options, held.shifts)):
                    self._add_rule(link, link.parts)

    def _add_times(self, service: int) -> None:
        """Delay and earliness each spread along a train. Said apart, that keeps the LP from having both at once."""
        network = self.network
        self._times(network.service_parts[service])
        for link in filter(None, map(network.links.get, network.service_events(service))):
            (e, f), (low, high) = link.events, network.leeway(link.events[1])
            late, early = self._late[e], self._late[e] + 1
            onward, back = self._cancel[network.events[f].part], self._cancel[network.events[e].part]
            for source, target, slack, unless in (
                (late, self._late[f], -low, onward),
                (self._late[f] + 1, early, -low, back),
            ):
                if 0 <= slack < self.upper[source] and high >= 0:
                    cut = {unless: self.upper[source]} if len(link.parts) == 2 else {}
                    self.row({target: 1, source: -1, **cut}, lower=-slack)

    def _add_rule(self, rule: Rule, parts: Sequence[int]) -> None:
        options = tuple(own for own in map(self._seen, rule.options) if own is not None)
        if () not in options and not any(self.lower[self._cancel[part]] for part in parts):
            self._rule(rule._replace(options=options), parts)

    def _seen(self, option: Option) -> Option | None:
        """Its bounds on the timed events alone; None if it cannot hold."""
        bounds: dict[tuple[int, int], tuple[int, int]] = {}
        for e, f, low, high in option:
            (least_e, most_e), (least_f, most_f) = self._shifts(e), self._shifts(f)
            if low > most_f - least_e or high < least_f - most_e:
                return None
            if e not in self._late:
                e, low, high = MIDNIGHT, low + least_e, high + most_e
            if f not in self._late:
                f, low, high = MIDNIGHT, low - most_f, high - least_f
            span = self.network.events[e].reach + self.network.events[f].reach
            if e != f and (low > -span or high < span):
                known = bounds.get((e, f), (-span, span))
                bounds[e, f] = max(low, known[0]), min(high, known[1])
        return tuple((*pair, *limits) for pair, limits in bounds.items())

    def _choose(self, options: Sequence[Option]) -> list[int]:
        """What an option asks for, one event's delay and the other's earliness must supply."""
        choices = super()._choose(options)
        for choice, option in zip(choices, options, strict=True):
            for e, f, low, high in option:
                for early, late, ticks in (e, f, low), (f, e, -high):
                    if ticks > 0:
                        self.row({self._late[early] + 1: 1, self._late[late]: 1, choice: -ticks}, lower=0)
        return choices

    def _add_terminus(self, terminus: Terminus) -> None:
        network, held = self.network, self._held
        own = [end.event for end in terminus.ends if self._can_be_loose(end)]
        for event in own:
            self.ends[event] = []
            if way_out := network.ways_out.get(event):
                self._unpaired[event] = self.binary(way_out.price)
                self.ends[event].append(self._unpaired[event])
        has_depot = (terminus.point, terminus.stock) in network.instance.depot_at
        for arrival in (event for event in own if network.events[event].kind == "arr"):
            turns = []
            if terminus.stock in self._stocks and self._hours[0] <= network.events[arrival].time <= self._hours[1]:
                turns = [t for t in network.turns_of(arrival) if not has_depot or not self._surely_ready(*t)]
            if held and arrival in held.turns:
                turns.append((arrival, held.turns[arrival]))
            for turn in dict.fromkeys(turn for turn in turns if turn[1] in self.ends):
                self._turns[turn] = self._handover(turn, network.turn_options(*turn))
                for event in turn:
                    self.ends[event] += self._turns[turn]

    def _can_be_loose(self, end: End) -> bool:
        if end.part not in self._cancel or self.lower[self._cancel[end.part]]:
            return False
        return end.beyond is None or bool(self.upper[self._cancel[end.beyond]])

    def _end_row(self, end: End, columns: Iterable[int]) -> None:
        used, cancelled = dict.fromkeys(columns, 1.0), self._cancel[end.part]
        if end.beyond is None:
            self.row(used | {cancelled: 1}, 1, 1)
            return
        self.row(used | {cancelled: 1}, upper=1)
        self.row(used | {self._cancel[end.beyond]: -1}, upper=0)
        if self.network.events[end.event].kind == "dep" and (arrival := end.event - 1) in self.ends:
            # A train that runs on brings a set and takes it again, so its two ends differ only as its two parts do.
            terms = used | dict.fromkeys(self.ends[arrival], -1.0)
            self.row(terms | {cancelled: 1, self._cancel[end.beyond]: -1}, 0, 0)
        else:
            self.row(used | {cancelled: 1, self._cancel[end.beyond]: -1}, lower=0)

    def _handover(self, turn: Turn, options: Iterable[Option]) -> list[int]:
        """A column for each way in which an arrival's set can make a departure."""
        columns = []
        for option in options:
            if (seen := self._seen(option)) is not None:
                columns += self._choose([seen])
                if not self._held and option and self._late.keys().isdisjoint(turn):
                    self.costs[columns[-1]] = self._least_shifts(*option[0])
        return columns

    def _least_shifts(self, arrival: int, departure: int, low: int, high: int) -> float:
        """What it costs to move two ends, in their own parts. Each leaves out its far end, which may turn too."""
        network = self.network
        events = network.events
        if low <= 0:
            return max(-high, 0) * min(events[arrival].late, events[departure].early)
        after, before = (network.parts[events[e].part].events for e in (departure, arrival))
        delayed = departure, *takewhile(lambda e: network.leeway(e)[0] >= 0, after[1:-1])
        hastened = arrival, *takewhile(lambda e: network.leeway(e + 1)[0] >= 0, before[-2:0:-1])
        return low * min(sum(events[e].late for e in delayed), sum(events[e].early for e in hastened))

    def _surely_ready(self, arrival: int, departure: int) -> bool:
        """Then the set may as well wait in the depot, where it holds no platform."""
        return self.times(arrival)[1] + self.network.instance.min_stable <= self.times(departure)[0]

    def _add_depot(self, terminus: Terminus, sets: int) -> None:
        """Its timeline has each end at its worst time. Where shifts decide, a set goes straight to its departure."""
        network, stable = self.network, self.network.instance.min_stable
        timeline = self.depots[terminus.point, terminus.stock] = Timeline(sets)
        straight, reach = defaultdict[int, list[int]](list), 2 * network.reach
        for arrival in (end.event for end in terminus.arrivals if end.event in self.ends):
            ready = network.events[arrival].time + stable
            for turn in (
                (arrival, end.event) for end in network.within(terminus.departures, ready - reach, ready + reach)
            ):
                option = between(network.events, *turn, stable, inf)
                if turn[1] in self.ends and option is not None and not self._surely_ready(*turn):
                    self._stablings[turn] = self._handover(turn, [option])
                    for event in turn:
                        straight[event] += self._stablings[turn]
        for event in (end.event for end in terminus.ends if end.event in self.ends):
            waits = self._unpaired[event]
            if straight[event]:
                waits = self.column(upper=1)
                self.row({self._unpaired[event]: -1, waits: 1, **dict.fromkeys(straight[event], 1)}, 0, 0)
            if network.events[event].kind == "arr":
                timeline.comes(self.times(event)[1] + stable, waits)
            else:
                timeline.goes(self.times(event)[0], waits)

    def _add_quota(self, stated: Quota) -> None:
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
        """What is open of each way in which it can hold. None if it does hold, or names a part that is not seen."""
        if not all(part in self._cancel for part in fact.parts):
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


def _chosen(columns: dict[Turn, list[int]], values: Sequence[float]) -> Iterator[Turn]:
    return (turn for turn, own in columns.items() if any(values[column] > 0.5 for column in own))
