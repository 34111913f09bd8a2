"""The circulation of sets as an integer program: what runs, who turns into whom, and what each depot holds.

Only some trains have their times in it. The times of the others are either held, which makes every answer a timetable
once no rule is broken; or they may be anything within their reach, which makes the optimum a lower bound.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from math import inf

from ttapc.loop.mip import MipProgram
from ttapc.loop.sets.questions import Question
from ttapc.loop.sets.timeline import Timeline
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.depots import depot_termini
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import (
    MIDNIGHT,
    End,
    Fact,
    Network,
    Option,
    Quota,
    Rule,
    Station,
    Terminus,
    Turn,
    Way,
    between,
)
from ttapc.model.network.scope import Scope, by_train
from ttapc.model.network.turning import planned_turns

_Literal = tuple[int, bool]
"""A binary column, and the value that it must have."""


class Circulation(MipProgram):
    """`close` completes it. Until then, sets can be let in and out at its `ends` and `depots`."""

    def __init__(self, network: Network, question: Question) -> None:
        super().__init__(network, Scope())
        self.network, self.question, self._held = network, question, question.held
        self._stocks = {network.stock(network.parts[part].service) for part in question.parts}
        times = [network.events[end].time for end in question.paired]
        self.hours = min(times, default=0), max(times, default=-1)
        """Where the program is at its most exact."""
        self._stablings: dict[Turn, list[int]] = {}
        self._spreads: dict[int, int] = {}
        self._shares = defaultdict[int, list[int]](list)
        self._waiting: dict[int, int] = {}
        self.ends: dict[int, list[int]] = {}
        """For each end that may be loose, the columns of which one then holds."""
        self.depots: dict[tuple[str, str], Timeline] = {}
        self._one = self.column(lower=1, upper=1)
        self._add_parts()
        for terminus in (terminus for terminus in network.termini if terminus.stock in self._stocks):
            self._add_terminus(terminus)
        for depot, terminus in depot_termini(network):
            if depot.stock in self._stocks:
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
        for point in sorted(self.network.stations.keys() & {self.network.events[event].point for event in self.ends}):
            for station in self.network.stations[point]:
                self._add_tracks(point, station)
        for source, shares in self._shares.items():  # an end has one partner, so these add up
            self.row({source: 1, **dict.fromkeys(shares, -1)}, lower=0)
        price = next((own.price for own in self.network.quotas if own.kind == "night"), None) or 0
        for key, timeline in self.depots.items():
            self.row({timeline.close(self): 1, self.column(price): 1}, lower=self.network.depots[key].wanted)

    def adjustment(self, values: Sequence[float]) -> Adjustment:
        """It states only the turnarounds that are not the plan's."""
        network, own = self.network, super().adjustment(values)
        held = self._held or Adjustment()
        shifts = {e: d for e, d in held.shifts.items() if e not in self._late} | dict(own.shifts)
        turns = {a: d for a, d in own.turns.items() if planned_turns(network, network.terminus(a)).get(a) != d}
        turns |= {a: d for a, d in held.turns.items() if network.terminus(a).stock not in self._stocks}
        unpaired = own.unpaired.union(e for e in held.unpaired if network.terminus(e).stock not in self._stocks)
        return replace(own, shifts=shifts, turns=turns, unpaired=unpaired).beyond(network)

    def mistimed(self, values: Sequence[float], adjustment: Adjustment) -> frozenset[int]:
        """The ends that hand on a set at times which they do not keep, since they are not timed."""
        network, stable = self.network, self.network.min_stable
        wanted = {turn: network.turn_options(*turn) for turn in _chosen(self._turns, values)}
        wanted |= {t: (between(network.events, *t, stable, inf) or (),) for t in _chosen(self._stablings, values)}
        late = (turn for turn, options in wanted.items() if not holds(options, adjustment.shifts))
        return frozenset(event for turn in late for event in turn)

    def way_out(self, end: int) -> int:
        """The column that says it takes that."""
        return self._unpaired[end]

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
        """Ends that are not paired are only counted: no set leaves before it is ready, and none stays too long."""
        network, waiting, overdue = self.network, Timeline(), Timeline()
        own = [end.event for end in terminus.ends if self._can_be_loose(end)]
        for event in self.question.settled.intersection(own):
            self._settle(event)
        own = [event for event in own if event not in self.question.settled]
        paired = {e for e in own if e in self.question.paired or e in self._late or e in network.ways_out}
        for event in own:
            self.ends[event] = []
            if way_out := network.ways_out.get(event):
                self._unpaired[event] = self.binary(way_out.price)
                self.ends[event].append(self._unpaired[event])
            if event not in paired:
                column = self._waiting[event] = self.column(upper=1)
                self.ends[event].append(column)
                earliest, latest = self.times(event)
                if network.events[event].kind == "arr":
                    waiting.comes(earliest + terminus.window[0], column)
                    overdue.goes(latest + terminus.window[1], column)
                else:
                    waiting.goes(latest, column)
                    overdue.comes(earliest, column)
        waiting.close(self, most_left=0)
        overdue.close(self)
        has_depot = (terminus.point, terminus.stock) in network.depots
        for turn in sorted({turn for event in paired for turn in network.turns_of(event)}):
            if turn[0] in self.ends and turn[1] in self.ends and not (has_depot and self._surely_ready(*turn)):
                self._turns[turn] = self._handover(turn, network.turn_options(*turn))
                for event in turn:
                    self.ends[event] += self._turns[turn]

    def _settle(self, end: int) -> None:
        assert self._held is not None
        if end in self._held.unpaired:
            self._unpaired[end] = self._one
        elif end in self._held.turns:
            self._turns[end, self._held.turns[end]] = [self._one]

    def _add_tracks(self, point: str, station: Station) -> None:
        """The free tracks of a station where trains turn, counting each stay only for as long as it surely lasts."""
        free, (start, end) = Timeline(station.tracks), station.during or (-inf, inf)
        for first, last, column in self._stays(point, station):
            taken, freed = self.times(first)[1], self.times(last)[0] + station.clearance
            if taken < freed and taken < end and freed > start:
                free.goes(taken, column)
                free.comes(freed, column)
        for event, column in self._waiting.items() if station.during is None else ():
            if self.network.events[event].point == point and self.network.events[event].kind == "arr":
                free.goes(self.times(event)[1], column)
            elif self.network.events[event].point == point:
                free.comes(self.times(event)[0] + station.clearance, column)
        free.close(self)

    def _stays(self, point: str, station: Station) -> Iterator[tuple[int, int, int]]:
        """The first and the last event of each, and the column that says whether it takes place."""
        events = self.network.events
        for turn, columns in self._turns.items():
            yield from ((*turn, column) for column in columns if events[turn[0]].point == point)
        yield from ((e, e, column) for e, column in self._unpaired.items() if events[e].point == point)
        for arrival, departure in station.visits:
            if (
                arrival is None
                or departure is None
                or self.times(arrival)[1] >= self.times(departure)[0] + station.clearance
            ):
                continue
            cancelled = [self._cancel.get(events[e].part, -1) for e in (arrival, departure)]
            if -1 in cancelled or any(self.lower[column] for column in cancelled):
                continue
            if not any(self.upper[column] for column in cancelled):
                yield arrival, departure, self._one
            elif arrival in self.ends or cancelled[0] == cancelled[1] or not self.upper[cancelled[1]]:
                yield arrival, departure, (through := self.column(upper=1))
                self.row(dict.fromkeys([through, cancelled[0], *self.ends.get(arrival, ())], 1), 1, 1)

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
                columns += MipProgram._choose(self, [seen])
                for e, f, low, high in seen if self._held else option:
                    self._make_time(columns[-1], e, f, low)
                    self._make_time(columns[-1], f, e, -high)
        return columns

    def _make_time(self, column: int, early: int, late: int, ticks: int) -> None:
        """If the column holds, one event's earliness and the other's delay add up to so many ticks."""
        if ticks <= 0:
            return
        ends, arrives = {early, late} - {MIDNIGHT}, self.network.events[early].kind == "arr"
        if ends <= self._late.keys():
            sources = [self._late[e] + (1 if e == early else 0) for e in sorted(ends)]
        elif not arrives:  # the wait is too long
            return
        elif ends.isdisjoint(self.question.paired) and ends.isdisjoint(self._late):
            self.costs[column] += ticks * min(self._rate(early), self._rate(late))
            return
        else:
            sources = [self._spread(early), self._spread(late)]
        shares = [self.column() for _ in sources]
        self.row({**dict.fromkeys(shares, 1), column: -ticks}, 0, 0)
        for source, share in zip(sources, shares, strict=True):
            self._shares[source].append(share)

    def _spread(self, end: int) -> int:
        """The column of a departure's delay, or of an arrival's earliness. It spreads as far as the train runs."""
        network = self.network
        event, step = network.events[end], 1 if network.events[end].kind == "dep" else -1
        if end in self._late:
            return self._late[end] + (0 if step > 0 else 1)
        if end not in self._spreads:
            self._spreads[end] = self.column(self._rate(end), upper=event.reach)
            own, following = network.parts[event.part].events, event.part + step
            if following in network.train(event.part) and not network.parts[following].barred:
                onward = own[-1] + 1 if step > 0 else own[0] - 1
                slack = -sum(network.leeway(e)[0] for e in range(min(end, onward) + 1, max(end, onward) + 1))
                terms = {self._spread(onward): 1, self._spreads[end]: -1, self._cancel[following]: event.reach}
                self.row(terms, lower=-max(slack, 0))
        return self._spreads[end]

    def _rate(self, end: int) -> float:
        """What a tick of that costs in its own part, as far as none can be made up."""
        network = self.network
        own = network.parts[network.events[end].part].events
        if network.events[end].kind == "dep":
            delayed = end, *takewhile(lambda e: network.leeway(e)[0] >= 0, own[1:])
            return sum(network.events[e].late for e in delayed)
        hastened = end, *takewhile(lambda e: network.leeway(e + 1)[0] >= 0, own[-2::-1])
        return sum(network.events[e].early for e in hastened)

    def _surely_ready(self, arrival: int, departure: int) -> bool:
        """Then the set may as well wait in the depot, where it holds no platform."""
        return self.times(arrival)[1] + self.network.min_stable <= self.times(departure)[0]

    def _add_depot(self, terminus: Terminus, sets: int) -> None:
        """Its timeline has each end at its worst time. Where shifts decide, a set goes straight to its departure."""
        network, stable = self.network, self.network.min_stable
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
        for event in (end.event for end in terminus.ends if end.event in self._unpaired):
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
