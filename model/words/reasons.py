"""Why a timetable cancels or moves a train, as far as that can be read off without a solver."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from ttapc.model.names import listed, plural
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.rules import Network, Rule
from ttapc.model.network.turning import turn_pairs
from ttapc.model.timetable import Timetable
from ttapc.model.words.extra_stops import extra_stops, worsened
from ttapc.model.words.quotas import gap_limit
from ttapc.model.words.sentences import describe_rule, main_place
from ttapc.model.words.tracks import FreeTracks
from ttapc.model.words.works import closure, no_ends, slowing
from ttapc.model.works import Layout, layout


def cancelled_stretches(network: Network, adjustment: Adjustment, service: int) -> list[list[int]]:
    """The service's cancelled parts, in runs of consecutive ones."""
    stretches: list[list[int]] = []
    for part in network.service_parts[service]:
        if part in adjustment.cancelled:
            if not stretches or stretches[-1][-1] != part - 1:
                stretches.append([])
            stretches[-1].append(part)
    return stretches


def why_cancelled(network: Network, left: Layout, adjustment: Adjustment, stretch: list[int]) -> str:
    return Reasons(network, left, adjustment).cancelled(stretch)


def why_moved(network: Network, adjustment: Adjustment, service: int) -> list[str]:
    """What would break if only this service went back to its planned times."""
    return list(Reasons(network, layout(network.instance), adjustment).moved(service))


class Reasons:
    """For many questions about one timetable, which share the count of its station tracks."""

    def __init__(
        self, network: Network, left: Layout, adjustment: Adjustment, timetable: Timetable | None = None
    ) -> None:
        self._network, self._left, self._adjustment = network, left, adjustment
        self._tracks = FreeTracks(network, adjustment, timetable)

    def cancelled(self, stretch: list[int]) -> str:
        return next(self._against(stretch))

    def moved(self, service: int) -> Iterator[str]:
        """Clauses that go on from "it moves because", the most telling first."""
        network, adjustment, instance = self._network, self._adjustment, self._network.instance
        own = network.service_events(service)
        running = [e for e in own if network.events[e].part not in adjustment.cancelled]
        if slow := slowing(network, self._left, running):
            yield f"the works slow it by {slow[1]} on {slow[0]}"
        for stop in extra_stops(network, adjustment, service):
            if stop.for_passengers:
                yield f"it makes an extra stop at {instance.place(stop.at)} {stop.reason}"
        back = {e: shift for e, shift in adjustment.shifts.items() if e not in own}
        links = (network.links[e] for e in own[1:] if not slowing(network, self._left, [e]))
        rules = [*_rules_at(network, own), *links]
        broken = [
            rule for rule in rules if adjustment.cancelled.isdisjoint(rule.parts) and not holds(rule.options, back)
        ]
        # Of the rules with one other train, the one over the longest stretch speaks for all.
        chief: dict[tuple[str, ...], Rule] = {}
        for rule in sorted(broken, key=lambda rule: -len(rule.place)):
            chief.setdefault((rule.kind, *sorted(network.services_of(rule.parts))), rule)
        yield from (describe_rule(network, rule) for rule in chief.values())
        for terminus in (network.termini[number] for number in network.termini_of[service]):
            for pair in (turn_pairs(network, terminus, adjustment) or {}).items():
                if not holds(network.turn_options(*pair), back):
                    first, second = (network.service_id(network.events[e].service) for e in pair)
                    low, high = map(instance.span, terminus.window)
                    where = instance.place(terminus.point)
                    yield f"{first} turns into {second} at {where}, which takes from {low} to {high}"
        if full := listed(map(instance.place, self._tracks.full_in_plan(service))):
            yield f"at its planned times it would find no free track at {full}"
        yield from self._gaps(replace(adjustment, shifts=back), network.service_parts[service])

    def _against(self, stretch: list[int]) -> Iterator[str]:
        """What speaks against running these parts, the most telling first."""
        network, adjustment, instance = self._network, self._adjustment, self._network.instance
        events = [e for part in stretch for e in network.parts[part].events]
        if closed := closure(network, self._left, stretch):
            clause = closed[1].replace("trains", "Trains", 1) if closed[1] == no_ends(closed[0]) else closed[1]
            yield " ".join([f"{clause}.", *self._not_nearer(stretch)])
        if network.parts[stretch[0]].barred:
            yield "The planner dropped it."
        slow = slowing(network, self._left, events)
        if slow and not all(_can_keep_time(network, part) for part in stretch):
            yield f"The works slow it by {slow[1]} on {slow[0]}, which the allowed shifts cannot make up."
        service = network.parts[stretch[0]].service
        broken = [rule for rule in _rules_at(network, events) if not holds(rule.options, adjustment.shifts)]
        if with_running := [rule for rule in broken if adjustment.cancelled.intersection(rule.parts) <= set(stretch)]:
            yield f"At its planned times it would {_clash(network, with_running, service)}."
        if full := listed(map(instance.place, dict.fromkeys(self._tracks.full_on_stretch(stretch)))):
            yield f"At its planned times it would find no free track at {full}."
        if slow:
            yield f"The works slow it by {slow[1]} on {slow[0]}, so it cannot keep its planned times."
        if broken:
            yield f"In the plan it would {_clash(network, broken, service)}."
        for point, trains in self._tracks.crowds_in_plan(stretch):
            tracks = plural(network.stations[point].tracks, "track")
            yield f"In the plan it is one of {trains} trains at once at {instance.place(point)}, which has {tracks}."
        for limit in self._gaps(replace(adjustment, cancelled=adjustment.cancelled - set(stretch)), stretch):
            yield f"At its planned times it would break a rule ({limit})."
        for event, leaving in (events[0], True), (events[-1], False):
            if event in network.terminus_at:
                terminus = network.termini[network.terminus_at[event]]
                ends = terminus.arrivals if leaving else terminus.departures
                if partners := [end.part for end in ends if end.part in adjustment.cancelled]:
                    names, where = listed(network.services_of(partners)), instance.place(terminus.point)
                    yield f"It goes with {names}, so that as many trains leave {where} as arrive."
        yield "Running it at the times that the other trains leave would cost more than cancelling it."

    def _not_nearer(self, stretch: list[int]) -> Iterator[str]:
        """Why the train does not run up to the last turning point before what bars it."""
        network, banned, full = self._network, [], []
        for before, after in pairwise(network.parts[part] for part in stretch):
            if before.closed != after.closed:
                end = before.events[-1] if after.closed else after.events[0]
                if (point := network.events[end].point) in self._left.no_stop:
                    banned.append(point)
                elif self._tracks.full_for_end(end):
                    full.append(point)
        for text, points in ("It may not turn at {}.", banned), ("It would find no free track to turn at {}.", full):
            if points:
                yield text.format(listed(sorted(set(map(network.instance.place, points)))))

    def _gaps(self, other: Adjustment, parts: range | list[int]) -> Iterable[str]:
        lost = worsened(self._network, self._adjustment, other, parts) if self._network.instance.require else []
        return dict.fromkeys(gap_limit(self._network, quota) for quota in lost if quota.kind == "gap")


def _can_keep_time(network: Network, part: int) -> bool:
    """Whether the part, alone on the line and at its fastest, is nowhere later than it may be."""
    first, *others = network.parts[part].events
    earliest = -network.events[first].reach
    for e in others:
        reach = network.events[e].reach
        earliest = max(earliest + network.links[e].options[0][0][2], -reach)
        if earliest > reach:
            return False
    return True


def _rules_at(network: Network, events: Iterable[int]) -> list[Rule]:
    return [network.rules[number] for number in sorted({n for e in events for n in network.rules_at[e]})]


def _clash(network: Network, rules: list[Rule], service: int) -> str:
    for kind, verb, noun in ("single track", "meet", "single track "), ("headway", "come too close to", ""):
        if chosen := [rule for rule in rules if rule.kind == kind]:
            others = [part for rule in chosen for part in rule.parts if network.parts[part].service != service]
            where = main_place(network, [(rule.kind, rule.place) for rule in chosen])
            return f"{verb} {listed(network.services_of(others)) or 'itself'} on {noun}{where}"
    return f"break a rule ({describe_rule(network, rules[0])})"
