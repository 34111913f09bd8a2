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
    Rule,
    Station,
    Terminus,
    Turn,
    between,
)
from ttapc.model.network.scope import Scope, by_train
from ttapc.model.network.turning import planned_turns


class Circulation(MipProgram):
    """`close` completes it. Until then, sets can be let in and out at its `ends` and `depots`."""

    def __init__(self, network: Network, question: Question) -> None:
        super().__init__(network, Scope())
        self.network, self.question, self._held = network, question, question.held
        self._stocks = {network.stock(network.parts[part].service) for part in question.parts}
        times = [network.events[end].time for end in question.paired]
        self.hours = min(times, default=0), max(times, default=-1)
        """Where the program is at its most exact."""
        self._timed_trains: set[int] = set()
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
            if stated.kind not in ("depot", "night"):
                self._quota(stated)

    def close(self) -> None:
        for event in self.ends:
            self._end_row(self.network.end_at[event], self.ends, needed=self.ends)
        for point in sorted(self.network.stations.keys() & {self.network.events[event].point for event in self.ends}):
            for station in self.network.stations[point]:
                self._add_tracks(point, station)
        for source, shares in self._shares.items():  # an end has one partner, so these add up
            self.row({source: 1, **dict.fromkeys(shares, -1)}, lower=0)
        price = next((own.price for own in self.network.quotas if own.kind == "night"), None) or 0
        for key, timeline in self.depots.items():
            self.row({timeline.close(self): 1, self.column(price): 1}, lower=self.network.depots[key].wanted)
        self.shifts.fold()

    def adjustment(self, values: Sequence[float]) -> Adjustment:
        """It states only the turnarounds that are not the plan's."""
        network, own = self.network, super().adjustment(values)
        held = self._held or Adjustment()
        shifts = {e: d for e, d in held.shifts.items() if not self._timed(e)} | dict(own.shifts)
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
        if self._held and not self._timed(event):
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
                self._timed_trains.add(service)
                self._links(network.service_parts[service])
            elif held:
                links = filter(None, map(network.links.get, network.service_events(service)))
                for link in (link for link in links if not holds(link.options, held.shifts)):
                    self._add_rule(link, link.parts)

    def _timed(self, event: int) -> bool:
        return event == MIDNIGHT or self.network.events[event].service in self._timed_trains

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
            if not self._timed(e):
                e, low, high = MIDNIGHT, low + least_e, high + most_e
            if not self._timed(f):
                f, low, high = MIDNIGHT, low - most_f, high - least_f
            span = self.network.events[e].reach + self.network.events[f].reach
            if e != f and (low > -span or high < span):
                known = bounds.get((e, f), (-span, span))
                bounds[e, f] = max(low, known[0]), min(high, known[1])
        return tuple((*pair, *limits) for pair, limits in bounds.items())

    def _add_terminus(self, terminus: Terminus) -> None:
        """Ends that are not paired are only counted: no set leaves before it is ready, and none stays too long."""
        network, waiting, overdue = self.network, Timeline(), Timeline()
        own = [end.event for end in terminus.ends if self._can_be_loose(end)]
        for event in self.question.settled.intersection(own):
            self._settle(event)
        own = [event for event in own if event not in self.question.settled]
        paired = {e for e in own if e in self.question.paired or self._timed(e) or e in network.ways_out}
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

    def _handover(self, turn: Turn, options: Iterable[Option]) -> list[int]:
        """A column for each way in which an arrival's set can make a departure."""
        columns = []
        for option in options:
            if (seen := self._seen(option)) is not None:
                columns += self._choose([seen], priced=False)
                for e, f, low, high in seen if self._held else option:
                    self._make_time(columns[-1], e, f, low)
                    self._make_time(columns[-1], f, e, -high)
        return columns

    def _make_time(self, column: int, early: int, late: int, ticks: int) -> None:
        """If the column holds, one event's earliness and the other's delay add up to so many ticks."""
        if ticks <= 0:
            return
        ends, arrives = {early, late} - {MIDNIGHT}, self.network.events[early].kind == "arr"
        if all(map(self._timed, ends)):
            sources = [self.shifts.early(e) if e == early else self.shifts.late(e) for e in sorted(ends)]
        elif not arrives:  # the wait is too long
            return
        elif ends.isdisjoint(self.question.paired) and not any(map(self._timed, ends)):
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
        if self._timed(end):
            return self.shifts.late(end) if step > 0 else self.shifts.early(end)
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

    def _sees(self, fact: Fact) -> bool:
        return all(part in self._cancel for part in fact.parts)


def _chosen(columns: dict[Turn, list[int]], values: Sequence[float]) -> Iterator[Turn]:
    return (turn for turn, own in columns.items() if any(values[column] > 0.5 for column in own))
