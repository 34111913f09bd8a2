"""Why a timetable cancels or moves a train, as far as that can be read off without a solver."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice, pairwise

from ttapc.model.instance import Shuttle, Thin
from ttapc.model.names import figure, listed, plural
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.rules import Network, Rule
from ttapc.model.network.timetables import as_timetable
from ttapc.model.network.turning import turn_pairs
from ttapc.model.replacing import replaced_by, thinned_out
from ttapc.model.timetable import Timetable
from ttapc.model.words.changes.extra_stops import serving, widened_gaps, worsened
from ttapc.model.words.changes.moves import Moves
from ttapc.model.words.changes.sets import SpareSets
from ttapc.model.words.changes.tracks import FreeTracks
from ttapc.model.words.sentences import describe_rule, main_path, rules_at, stretch_names, stretch_place, stretches
from ttapc.model.words.stock import describe_task
from ttapc.model.words.works import closure, no_ends, slowing
from ttapc.model.works import Layout, describe_time, share_section


def cancelled_stretches(network: Network, adjustment: Adjustment, service: int) -> list[list[int]]:
    """The service's cancelled parts, in runs of consecutive ones."""
    return stretches(network, adjustment.cancelled.intersection(network.service_parts[service]))


class Reasons:
    """For many questions about one timetable, which share the count of its station tracks."""

    def __init__(
        self,
        network: Network,
        left: Layout,
        adjustment: Adjustment,
        timetable: Timetable | None = None,
        for_passengers: bool = False,
    ) -> None:
        self._for_passengers, adjustment = for_passengers, adjustment.on(network)
        self._network, self._left, self._adjustment = network, left, adjustment
        self._tracks, self._wishes = FreeTracks(network, adjustment, timetable), network.instance.replacement
        self._moves, self._timetable = Moves(network, left, adjustment, self._tracks), timetable

    def cancelled(self, stretch: list[int]) -> str:
        if reason := self._grounded.get(stretch[0]):
            return reason
        network = self._network
        others = listed(network.services_of([part for _, _, parts in self._partners(stretch) for part in parts]))
        together = f" It shares its sets with {others}, and they are cancelled together." if others else ""
        if slow := slowing(network, self._left, (e for part in stretch for e in network.parts[part].events)):
            return f"The works slow it by {slow[1]} on {slow[0]}, so running it would take shifts as well.{together}"
        free = not any(network.parts[part].cost for part in stretch)
        costless = ", but cancelling it costs nothing" if free else ""
        return f"No one rule bars it at its planned times{costless}.{together}"

    def optional(self, part: int) -> str:
        """What a candidate runs for, or why it stays off."""
        network, adjustment = self._network, self._adjustment
        service = network.instance.services[network.parts[part].service]
        price = figure(network.instance.extra_cost(service))
        if service.extra:
            empty = " empty" if service.kind == "deadhead" else ""
            return f"It runs{empty} with {describe_task(self._sets.duties, service)}. It costs {price}."
        if part in adjustment.cancelled:
            against = list(islice(self._against([part]), 1))
            replaces = f" and replace {listed(service.replaces)}" if service.replaces else ""
            if not network.parts[part].barred:
                against.append(f"Running it would cost {price}{replaces}.")
            return " ".join(against)
        without = replace(adjustment, cancelled=adjustment.cancelled | {part})
        purpose = serving(network, worsened(network, adjustment, without, [part]))
        if network.parts[part].required:
            purpose = "because the planner asked for it"
        elif self._for_passengers and service.kind == "passenger":
            purpose = purpose or "for the passengers"
        does = listed([f"costs {price}", *self._hands_over(part), *(f"replaces {name}" for name in service.replaces)])
        return f"It is there {purpose}. It {does}." if purpose else f"It {does}."

    def _hands_over(self, part: int) -> Iterator[str]:
        network, (first, *_, last) = self._network, self._network.parts[part].events
        for event, text in (first, "takes over the set of {} at {}"), (last, "hands its set on to {} at {}"):
            pairs = turn_pairs(network, network.terminus(event), self._adjustment) if event in network.end_at else None
            for a, d in (turn for turn in (pairs or {}).items() if event in turn):
                other = network.events[a if d == event else d]
                yield text.format(network.service_id(other.service), network.instance.place(other.point))

    def moved(self, service: int) -> Iterator[str]:
        """Clauses that go on from "it moves because", those nearest to the works first."""
        moves = any(event in self._adjustment.shifts for event in self._network.service_events(service))
        if moves and self._network.service_id(service) in self._network.instance.overlay.fix:
            return iter(["the planner fixed it at these times"])
        chosen = ["the search chose that for the passengers; no one rule asks for it"]
        return iter(self._moves.reasons(service) or (chosen if self._for_passengers and moves else []))

    @cached_property
    def _grounded(self) -> dict[int, str]:
        """By first part. A stretch is blamed on another only once that has a reason, so no reasons form a circle."""
        network = self._network
        cancelled = stretches(network, self._adjustment.cancelled - network.candidates)
        stretch_of = {part: stretch for stretch in cancelled for part in stretch}
        reasons: dict[int, str] = {}
        new = {stretch[0]: reason for stretch in cancelled if (reason := next(self._against(stretch), None))}
        while new:
            reasons |= new
            new = {}
            for stretch in (stretch for stretch in cancelled if stretch[0] not in reasons):
                for leaving, point, parts in self._partners(stretch):
                    if known := [stretch_of[part] for part in parts if stretch_of[part][0] in reasons]:
                        other, where = stretch_names(network, known[0])[0], network.instance.place(point)
                        lack = "It would have no set" if leaving else "Its set would have no train"
                        new.setdefault(stretch[0], f"{lack} at {where}, since {other} is cancelled.")
        return reasons

    @cached_property
    def _sets(self) -> SpareSets:
        return SpareSets(self._network.instance, self._timetable or as_timetable(self._network, self._adjustment))

    @cached_property
    def _thinned(self) -> dict[str, Thin]:
        if not self._wishes:
            return {}
        return thinned_out(
            self._network.instance, (self._timetable or as_timetable(self._network, self._adjustment)).times
        )

    @cached_property
    def _shuttled(self) -> dict[tuple[str, int], Shuttle]:
        """By train and route position."""
        instance, wishes = self._network.instance, (wish for wish in self._wishes if isinstance(wish, Shuttle))
        return {(s.id, i): wish for wish in wishes for s, a, b in replaced_by(instance, wish) for i in range(a, b)}

    def _shuttles(self, stretch: list[int]) -> list[str]:
        network, name = self._network, self._network.services_of(stretch)[0]
        starts = (network.events[network.parts[part].events[0]].position for part in stretch)
        wishes = dict.fromkeys(self._shuttled[name, i] for i in starts if (name, i) in self._shuttled)
        return [f"The shuttle {network.instance.place(*wish.between)} takes its place." for wish in wishes]

    def _lack_of_set(self, parts: list[int]) -> str:
        """A clause; empty unless their stock is counted."""
        network = self._network
        first, last = (network.events[network.parts[parts[i]].events[i]] for i in (0, -1))
        service = network.instance.services[first.service]
        if service.stock not in network.instance.counted or network.parts[parts[0]].barred:
            return ""
        return next(self._sets.lack(service, first.position, last.position), "")

    def _open_stretches(self, stretch: list[int]) -> Iterator[str]:
        """Why the train also loses what the works leave open."""
        network, clear = self._network, []
        for part in (part for part in stretch if not network.parts[part].closed):
            if all(holds(r.options, {}) for r in rules_at(network, network.parts[part].events) if r.kind == "closure"):
                clear.append(part)
        for parts in stretches(network, clear):
            if clause := self._lack_of_set(parts):
                yield f"For {stretch_place(network, parts)}, {clause}."

    def _partners(self, stretch: list[int]) -> Iterator[tuple[bool, str, list[int]]]:
        """Where the stretch starts, the cancelled parts that would bring a set; where it ends, those that need one."""
        network = self._network
        first, last = network.parts[stretch[0]].events[0], network.parts[stretch[-1]].events[-1]
        for event, leaving in (first, True), (last, False):
            if event in network.terminus_at:
                cancelled, point = self._adjustment.cancelled, network.events[event].point
                partners = (network.end_at[a if leaving else d] for a, d in network.turns_of(event))
                ends = (end for end in partners if end.part in cancelled and end.part not in network.candidates)
                # A stretch that is cancelled on both sides of the point would have taken its set along.
                ordered = sorted(ends, key=lambda end: end.beyond in cancelled)
                yield leaving, point, [end.part for end in ordered if end.part not in stretch]

    def _against(self, stretch: list[int]) -> Iterator[str]:
        """What speaks against running these parts, the most telling first."""
        network, adjustment, instance = self._network, self._adjustment, self._network.instance
        events = [e for part in stretch for e in network.parts[part].events]
        service, rules = network.parts[stretch[0]].service, rules_at(network, events)
        swaps = [rule.parts for rule in rules if rule.kind == "replaces"]
        by = listed(network.services_of([new for new, old in swaps if old in stretch and new in adjustment.extra]))
        replaced = [f"It is replaced by {by}."] if by else []
        if thin := self._thinned.get(network.service_id(service)):
            yield f"Series {thin.series} is thinned to a train about every {instance.span(thin.every)}."
        shuttles = self._shuttles(stretch)
        if closed := closure(network, self._left, stretch):
            clause = closed[1].replace("trains", "Trains", 1) if closed[1] == no_ends(closed[0]) else closed[1]
            also = replaced or shuttles or [*self._not_nearer(stretch)] or self._open_stretches(stretch)
            yield " ".join([f"{clause}.", *also])
        yield from shuttles
        if network.parts[stretch[0]].barred:
            yield "The planner dropped it."
        if network.services_of(stretch)[0] in instance.overlay.fix:
            yield "The planner fixed it so."
        yield from replaced
        # Neither a candidate that is off nor a train that this one would replace is in its way.
        displaced = {old for new, old in swaps if new in stretch} - adjustment.cancelled
        absent = displaced | adjustment.cancelled.intersection(network.candidates).difference(stretch)
        rules = [rule for rule in rules if rule.kind != "replaces" and absent.isdisjoint(rule.parts)]
        slow = slowing(network, self._left, events)
        if slow and not all(_can_keep_time(network, part) for part in stretch):
            yield f"The works slow it by {slow[1]} on {slow[0]}, which the allowed shifts cannot make up."
        running = [rule for rule in rules if adjustment.cancelled.intersection(rule.parts) <= set(stretch)]
        if slow:
            shifts = {**adjustment.shifts, **_slowed_shifts(network, events)}
            if clashing := [rule for rule in running if not holds(rule.options, shifts)]:
                clash = f"Leaving as near to plan as it can, it would {_clash(network, clashing, service)}"
                yield f"The works slow it by {slow[1]} on {slow[0]}. {clash}."
        elif clashing := [rule for rule in running if not holds(rule.options, adjustment.shifts)]:
            closed_later = any(rule.kind == "closure" for rule in clashing)
            besides = self._open_stretches(stretch) if closed_later else ()
            yield " ".join([f"At its planned times it would {_clash(network, clashing, service)}.", *besides])
        if displaced:  # the tracks and gaps below are counted with those trains still there
            return
        if full := listed(map(self._tracks.place, dict.fromkeys(self._tracks.full_on_stretch(stretch)))):
            yield f"At its planned times it would find no free track at {full}."
        in_plan = (rule for rule in rules if network.candidates.isdisjoint(rule.parts))
        if planned := [rule for rule in in_plan if not holds(rule.options, {})]:
            yield f"In the plan it would {_clash(network, planned, service)}."
        for point, trains, count in self._tracks.crowds_in_plan(stretch):
            tracks = plural(count, "track")
            yield f"In the plan it is one of {trains} trains at once at {instance.place(point)}, which has {tracks}."
        restored = replace(adjustment, cancelled=adjustment.cancelled - set(stretch))
        for limit in widened_gaps(network, adjustment, restored, stretch):
            yield f"At its planned times it would break a rule ({limit})."
        if not slow and (clause := self._lack_of_set(stretch)):
            yield f"{clause[0].upper()}{clause[1:]}."

    def _not_nearer(self, stretch: list[int]) -> Iterator[str]:
        """Why the train does not run up to the last turning point before what bars it."""
        network, banned, full = self._network, [], []
        for before, after in pairwise(network.parts[part] for part in stretch):
            if before.closed != after.closed:
                end = before.events[-1] if after.closed else after.events[0]
                point = network.events[end].point
                if self._left.bars(network.stop(end)):
                    banned.append(point)
                elif self._tracks.full_for_end(end):
                    full.append(point)
        for text, points in ("It may not turn at {}.", banned), ("It would find no free track to turn at {}.", full):
            if points:
                yield text.format(listed(sorted(set(map(self._tracks.place, points)))))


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


def _slowed_shifts(network: Network, events: list[int]) -> dict[int, int]:
    """The train leaves on time, or as much earlier as it must to arrive within its reach, and then hurries."""
    least = {e: network.links[e].options[0][0][2] for e in events[1:]}
    latest = {events[-1]: network.events[events[-1]].reach}
    for e in reversed(events[:-1]):
        latest[e] = min(latest[e + 1] - least[e + 1], network.events[e].reach)
    shifts = {events[0]: min(latest[events[0]], 0)}
    for e in events[1:]:
        shifts[e] = max(shifts[e - 1] + least[e], min(latest[e], 0))
    return shifts


def _clash(network: Network, rules: list[Rule], service: int) -> str:
    if closed := [rule for rule in rules if rule.kind == "closure"]:
        where = network.instance.place(closed[0].place[0], closed[-1].place[-1])
        return f"be on {where} while that is closed{describe_time(network.instance, closed[0].during)}"
    for kind, verb, noun in ("single track", "meet", "single track "), ("headway", "come too close to", ""):
        if chosen := [rule for rule in rules if rule.kind == kind]:
            path = main_path((rule.kind, rule.place) for rule in chosen)
            there = (part for rule in chosen if share_section(rule.place, path) for part in rule.parts)
            others, where = [p for p in there if network.parts[p].service != service], network.instance.place(*path)
            return f"{verb} {listed(network.services_of(others)) or 'itself'} on {noun}{where}"
    if rules[0].kind == "early":
        return "have to leave a call early"
    if rules[0].kind == "fixed":
        return "not keep to the pattern"
    return f"break a rule ({describe_rule(network, rules[0])})"
