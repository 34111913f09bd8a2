"""Why a timetable moves a train: what pushes it, followed back to the works."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from ttapc.model.instance import StationWork
from ttapc.model.names import listed
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.rules import Network, Rule, Terminus
from ttapc.model.network.turning import turn_pairs
from ttapc.model.words.changes.extra_stops import extra_stops, widened_gaps
from ttapc.model.words.changes.tracks import FreeTracks
from ttapc.model.words.sentences import describe_rule, rules_at
from ttapc.model.words.works import slowing
from ttapc.model.works import Layout


class _Push(NamedTuple):
    """A rule that would break if one train went back to its planned times.

    It touches that train's `own` events, and the `others` of other trains. It is a `root` if it comes straight from
    the works or the plan, and not from another train's move. `words` takes what to call the train.
    """

    words: Callable[[str], str]
    own: tuple[int, ...]
    others: tuple[int, ...] = ()
    root: bool = False


_Chain = tuple[tuple[_Push, int], ...]
"""From the works on: each push, with the shifted event through which it passes its move on."""


class Moves:
    """A move is a run of shifted events of one train, known by the first. One train's moves can have two causes."""

    def __init__(self, network: Network, left: Layout, adjustment: Adjustment, tracks: FreeTracks) -> None:
        self._network, self._left, self._adjustment, self._tracks = network, left, adjustment, tracks
        self._move: dict[int, int] = {}
        for e in sorted(adjustment.shifts):
            joined = e - 1 in self._move and network.events[e - 1].service == network.events[e].service
            self._move[e] = self._move[e - 1] if joined else e

    def reasons(self, service: int) -> list[str]:
        """Clauses that go on from "it moves because", those nearest to the works first."""
        pushes, found = self._pushes.get(service, []), []
        for push in pushes:
            chain = () if push.root else self._lead(push, self._causes)
            # What this train has itself set off is an effect of its move, and no reason for it.
            if self._moves(push.own).isdisjoint(self._move[event] for _, event in chain):
                found.append(((not push.root and not chain, len(chain)), self._told(chain, push)))
        ranked = [text for _, text in sorted(found, key=lambda entry: entry[0])]
        return list(dict.fromkeys(ranked or (push.words("it") for push in pushes)))

    def _told(self, chain: _Chain, last: _Push) -> str:
        if not chain:
            return last.words("it")
        first, *others = (event for _, event in chain)
        steps = f"so {self._who(first)} is {self._shift(first)}"
        if others:
            through = f" through {listed(dict.fromkeys(map(self._who, others[:-1])))}" if others[:-1] else ""
            steps += f", and{through} that makes {self._who(others[-1])} {self._shift(others[-1])}"
        return f"{chain[0][0].words(self._who(first))}; {steps}; and {last.words(self._who(last.own[0]))}"

    def _who(self, event: int) -> str:
        return self._network.service_id(self._network.events[event].service)

    def _shift(self, event: int) -> str:
        instance, ticks = self._network.instance, self._adjustment.shifts[event]
        where = instance.place(self._network.events[event].point)
        return f"{instance.span(abs(ticks))} {'later' if ticks > 0 else 'earlier'} at {where}"

    @cached_property
    def _causes(self) -> dict[int, tuple[_Chain, _Push]]:
        """For each move that leads back to a root: the shortest chain up to its push, and that push."""
        causes: dict[int, tuple[_Chain, _Push]] = {}
        pushes = [push for own in self._pushes.values() for push in own]
        front: list[tuple[_Chain, _Push]] = [((), push) for push in pushes if push.root]
        while front:
            for chain, push in front:
                for move in self._moves(push.own):
                    causes.setdefault(move, (chain, push))
            waiting = (push for push in pushes if not self._moves(push.own) <= causes.keys())
            front = [(chain, push) for push in waiting if (chain := self._lead(push, causes))]
        return causes

    def _lead(self, push: _Push, causes: dict[int, tuple[_Chain, _Push]]) -> _Chain:
        """The shortest chain that ends in a moved event of the other train; empty if none is known."""
        moved = sorted((e for e in push.others if self._move.get(e) in causes), key=self._size, reverse=True)
        chains = ((*causes[self._move[e]][0], (causes[self._move[e]][1], e)) for e in moved)
        return min(chains, key=len, default=())

    def _size(self, event: int) -> int:
        return abs(self._adjustment.shifts[event])

    def _moves(self, events: Iterable[int]) -> set[int]:
        return {self._move[e] for e in events if e in self._move}

    @cached_property
    def _pushes(self) -> dict[int, list[_Push]]:
        moved = sorted({self._network.events[e].service for e in self._move})
        return {service: list(self._pushes_on(service)) for service in moved}

    def _pushes_on(self, service: int) -> Iterator[_Push]:
        network, adjustment = self._network, self._adjustment
        own = network.service_events(service)
        back = {e: shift for e, shift in adjustment.shifts.items() if e not in own}
        running = [e for e in own if network.events[e].part not in adjustment.cancelled]
        slowed = [e for e in running if slowing(network, self._left, [e])]
        if slow := slowing(network, self._left, slowed):
            events = tuple(e for arrival in slowed for e in (arrival - 1, arrival))
            yield _Push(_about("the works slow ", f" by {slow[1]} on {slow[0]}"), events, root=True)
        for stop in extra_stops(network, adjustment, service):
            if stop.for_passengers:
                words = _about("", f" makes an extra stop at {network.instance.place(stop.at)} {stop.reason}")
                yield _Push(words, (own[2 * stop.position - 1], own[2 * stop.position]), root=True)
        rules = [*rules_at(network, own), *(network.links[e] for e in own[1:] if e not in slowed)]
        broken = (r for r in rules if adjustment.cancelled.isdisjoint(r.parts) and not holds(r.options, back))
        yield from self._by_rules(own, broken)
        for number in network.termini_of[service]:
            yield from self._by_turns(own, network.termini[number], back)
        yield from self._by_tracks(service)
        moved_back = replace(adjustment, shifts=back)
        for limit in widened_gaps(network, adjustment, moved_back, network.service_parts[service]):
            yield _Push(_plain(limit), tuple(own), root=True)

    def _by_rules(self, own: range, broken: Iterable[Rule]) -> Iterator[_Push]:
        """Of the rules with one other train, one that the plan breaks, over the longest stretch, speaks for all."""
        network, chief = self._network, dict[object, _Push]()
        for rule in sorted(broken, key=lambda rule: (holds(rule.options, {}), -len(rule.place))):
            push = _split(_plain(describe_rule(network, rule)), rule.events, own, not holds(rule.options, {}))
            key = rule.kind, frozenset(network.services_of(rule.parts)), frozenset(self._moves(push.own))
            chief.setdefault(key, push)
        yield from chief.values()

    def _by_turns(self, own: range, terminus: Terminus, back: dict[int, int]) -> Iterator[_Push]:
        network, instance = self._network, self._network.instance
        short = {end.event for end in terminus.ends if end.beyond is not None}
        for pair in (turn_pairs(network, terminus, self._adjustment) or {}).items():
            if not holds(options := network.turn_options(*pair), back):
                first, second = (network.service_id(network.events[e].service) for e in pair)
                low, high = map(instance.span, terminus.window)
                cut = not short.isdisjoint(pair)
                turns = "turns short into" if cut else "turns into"
                text = f"{first} {turns} {second} at {instance.place(terminus.point)}, which takes from {low} to {high}"
                yield _split(_plain(text), pair, own, cut and not holds(options, {}))

    def _by_tracks(self, service: int) -> Iterator[_Push]:
        network = self._network
        worked = {work.at for work in network.instance.works if isinstance(work, StationWork)}
        for point, crowd in self._tracks.full_in_plan(service).items():
            station = network.stations[point][0] if point in network.stations else network.halts[point][0].station
            visits = (e for visit in station.visits for e in visit if e is not None)
            events = [e for e in visits if network.service_id(network.events[e].service) in crowd]
            where = self._tracks.place(point)
            words = _about("at its planned times ", f" would find no free track at {where}")
            yield _split(words, events, network.service_events(service), point in worked or point in network.halts)


def _split(words: Callable[[str], str], events: Iterable[int], own: range, root: bool) -> _Push:
    touched = tuple(events)
    return _Push(words, tuple(e for e in touched if e in own), tuple(e for e in touched if e not in own), root)


def _about(before: str, after: str) -> Callable[[str], str]:
    return lambda who: f"{before}{who}{after}"


def _plain(text: str) -> Callable[[str], str]:
    return lambda _: text
