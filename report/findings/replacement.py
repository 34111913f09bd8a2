"""What has become of the replacement service that the planner asked for."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ttapc.model.instance import Divert, Instance, Service, Shuttle, Thin, section_key
from ttapc.model.names import figure, listed, plural, some_of
from ttapc.model.network.adjustment import holds
from ttapc.model.network.rules import Network
from ttapc.model.replacing import open_times, replaced_by, thinned_out, thinnings, to_divert
from ttapc.model.timetable import Timetable, extra_trains, planned_times, train_minutes
from ttapc.model.words.sentences import rules_at
from ttapc.model.words.tolls import hours
from ttapc.model.works import before_works

_NO_LINE = "No open line with passenger trains leads that way, with a turning point wherever it must reverse."
_NO_PATH = "No path was found that fits between the other trains, and leaves its set with a train to work."
_MOST_NAMES = 8
_MOST_EVENTS = 40_000  # beyond that, estimating and counting a demand takes most of a minute


@dataclass(frozen=True)
class ReplacementFindings:
    network: Network
    timetable: Timetable

    @property
    def instance(self) -> Instance:
        return self.network.instance

    @cached_property
    def sentences(self) -> list[str]:
        """Buses are told with the passengers."""
        instance, found = self.instance, list[str]()
        for wish in instance.replacement:
            match wish:
                case Thin():
                    found.append(self._thinning(wish))
                case Shuttle():
                    found += self._shuttle(wish)
                case Divert():
                    found += self._diversion(wish)
        if found:
            plan, each = before_works(instance), "in the day" if instance.day else "in a period"
            before = train_minutes(plan, {service.id: planned_times(service) for service in plan.services})
            now = figure(train_minutes(instance, self.timetable.times))
            found.append(f"Passenger trains run for {now} minutes {each}, against {figure(before)} in the plan.")
        return found

    @cached_property
    def _added(self) -> list[Service]:
        extra = extra_trains(self.instance, self.timetable)
        return sorted((s for s in extra if s.extra and s.kind == "passenger"), key=lambda s: s.route[0].time)

    def _thinning(self, wish: Thin) -> str:
        trains = sum(len(own.trains) for own in thinnings(self.instance) if own.wish == wish)
        if not trains:
            return f"Series {wish.series} has no train to thin out while the works last."
        gone = sum(own == wish for own in thinned_out(self.instance, self.timetable.times).values())
        every = self.instance.span(wish.every)
        return f"Series {wish.series} is thinned to a train about every {every}: {gone} of {trains} are cancelled."

    def _shuttle(self, wish: Shuttle) -> Iterator[str]:
        instance, where = self.instance, self.instance.place(*wish.between)
        if not replaced_by(instance, wish):
            yield f"No shuttle runs {where}: the works cut no train there."
            return
        for ends in wish.between, wish.between[::-1]:
            own = (s for s in self._added if not s.replaces and (s.route[0].at, s.route[-1].at) == ends)
            times, way = [s.route[0].time for s in own], f"from {instance.place(ends[0])} to {instance.place(ends[1])}"
            if not times:
                yield f"No shuttle runs {way}: it would find no set or no path."
                continue
            clocks = list(map(instance.clock, times))
            spell = f"every {instance.span(wish.every)} from {clocks[0]} to {clocks[-1]}"
            when = spell if instance.day else f"at {listed(clocks)}"
            pauses = [f"{instance.clock(a)} and {instance.clock(b)}" for a, b in pairwise(times) if b - a > wish.every]
            none = f" None leaves between {', nor between '.join(pauses)}." if pauses else ""
            yield f"{plural(len(times), 'shuttle')} {way}, {when}.{none}"

    def _diversion(self, wish: Divert) -> Iterator[str]:
        instance, by = self.instance, listed(map(self.instance.place, wish.via))
        running = {s.replaces[0]: s for s in self._added if s.replaces}
        cut = list(to_divert(instance, wish))
        if not cut:
            yield f"No train of series {wish.series} is diverted: the works close no line that it uses."
        if through := [running[service.id] for service, _, _ in cut if service.id in running]:
            longer = sorted({_duration(s) - _duration(instance.by_id[s.replaces[0]]) for s in through})
            more = " to ".join(dict.fromkeys(f"{instance.minutes(ticks):.0f}" for ticks in (longer[0], longer[-1])))
            yield f"Through by {by}, in {more} min more: {some_of([s.replaces[0] for s in through], _MOST_NAMES)}."
            yield from self._new_sections(through)
            yield self._giving_way(through)
            yield from self._gain(through)
        reasons = self._why_not(wish, [own for own in cut if own[0].id not in running])
        yield from (f"Cut as before: {some_of(names, _MOST_NAMES)}. {reason}" for reason, names in reasons.items())

    def _why_not(self, wish: Divert, cut: Sequence[tuple[Service, int, int]]) -> dict[str, list[str]]:
        """The trains that each reason holds for."""
        if not cut:
            return {}
        from ttapc.model.diversions.paths import Paths
        from ttapc.model.diversions.through import detour

        instance, reasons = self.instance, defaultdict[str, list[str]](list)
        thinned, paths = thinned_out(instance, self.timetable.times), Paths(instance)
        for service, first, last in cut:
            if service.id in thinned:
                reason = "The thinning leaves it out."
            elif detour(instance, paths, wish, service, first, last) is None:
                reason = _NO_LINE
            else:
                reason = _NO_PATH
            reasons[reason].append(service.id)
        return reasons

    def _new_sections(self, through: Sequence[Service]) -> Iterator[str]:
        instance, service = self.instance, through[0]
        own = (s for s in before_works(instance).services if s.stock == service.stock)
        known = {section_key(a.at, b.at) for s in own for a, b in pairwise(s.route)}
        stretches: list[list[str]] = []
        for a, b in ((a.at, b.at) for a, b in pairwise(service.route) if section_key(a.at, b.at) not in known):
            stretches.append([*stretches.pop(), b] if stretches and stretches[-1][-1] == a else [a, b])
        if stretches and service.stock:
            new = listed(instance.place(points[0], points[-1]) for points in stretches)
            yield f"New to stock {service.stock}, so check its power supply and its crews' route knowledge: {new}."

    def _giving_way(self, through: Sequence[Service]) -> str:
        """The trains that would be in their way at the planned times, and that have changed."""
        network, instance, names = self.network, self.instance, {s.id for s in through}
        numbers = (number for number, service in enumerate(instance.services) if service.id in names)
        rules = rules_at(network, (e for number in numbers for e in network.service_events(number)))
        clashing = (
            part for rule in rules if rule.kind != "replaces" and not holds(rule.options, {}) for part in rule.parts
        )
        told = []
        for part in sorted(set(clashing) - network.candidates - network.barred):
            event = network.events[network.parts[part].events[0]]
            service = instance.services[event.service]
            if not any(service.id in s.replaces for s in through):
                told.append(f"{service.id} ({'moved' if self.timetable.runs(service.id, event.position) else 'cut'})")
        return f"Giving way: {some_of([*dict.fromkeys(told)], _MOST_NAMES)}." if told else "No other train gives way."

    def _gain(self, through: Sequence[Service]) -> Iterator[str]:
        """Against the same timetable with those trains cut at the works."""
        from ttapc.model.journeys.estimate import with_some_demand
        from ttapc.model.journeys.loss import count_of

        if self.instance.demand is None and len(self.network.events) > _MOST_EVENTS:
            yield "Their passengers keep their seats. --demand counts what that gains."
            return
        instance, times = with_some_demand(self.instance), dict(self.timetable.times)
        for service in through:
            old = instance.by_id[service.replaces[0]]
            times |= {service.id: planned_times(service), old.id: open_times(instance, self.network.layout, old)}
        count, cut = count_of(instance), replace(self.timetable, times=times)
        now, before = (hours(count(own.times, with_legs=False).minutes) for own in (self.timetable, cut))
        with_buses = [hours(count.with_buses(own)) for own in (self.timetable, cut)]
        each = "in the day" if instance.day else "in a period"
        told = [f"By train, passengers lose {now} hours {each}, against {before} with those trains cut."]
        if with_buses != [now, before]:
            told.append(f"With buses, they lose {with_buses[0]} against {with_buses[1]}.")
        if self.instance.demand is None:
            told.append("The demand is an estimate from the timetable.")
        yield " ".join(told)


def _duration(service: Service) -> int:
    return service.route[-1].time - service.route[0].time
