"""One train to a slot.

Two trains of a source can share one: a portion is coupled to another train, or one periodic train has two forms,
such as one that starts further out every other hour.
"""

from bisect import bisect_left, bisect_right, insort
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import compress, groupby, pairwise, starmap
from typing import NamedTuple

from ttapc.formats.inference.draft import Draft, Notify, some, unique
from ttapc.model.errors import quiet
from ttapc.model.instance import Activity, EventName, SectionKey, Service, Stop, section_key
from ttapc.model.time import Period

# So many sections in another's slot, or this share of the route, are no coincidence.
_SECTIONS, _SHARE = 2, 0.7

Departures = Collection[tuple[str, str, int]]
"""Every train of the day from a stop to its next, with the time."""

_Tie = tuple[str, str, str, int, int]
"""The arriving and the leaving service, the point, and the two times."""


class _Slot(NamedTuple):
    service: Service
    position: int

    @property
    def times(self) -> tuple[int, int]:
        return self.service.route[self.position].dep or 0, self.service.route[self.position + 1].arr or 0

    @property
    def calls(self) -> tuple[bool, bool]:
        return not self.service.route[self.position].passing, not self.service.route[self.position + 1].passing

    def departure(self, later: int) -> tuple[str, str, int] | None:
        """None where it passes, since a source does not list that."""
        here, *onward = self.service.route[self.position :]
        goal = next((stop for stop in onward if not stop.passing), onward[-1])
        return None if here.passing else (here.at, goal.at, self.times[0] + later)


def departures_of(routes: Iterable[Sequence[Stop]]) -> Departures:
    calls = ([stop for stop in route if not stop.passing] for route in routes)
    return {(a.at, b.at, a.dep or 0) for own in calls for a, b in pairwise(own)}


def one_to_a_slot(draft: Draft, services: Sequence[Service], day: Departures | None, notify: Notify) -> list[Service]:
    """Of a train in a longer one's slot, only the rest stays. The services are at their times of the `day`.

    Without a day, only coupled trains share a slot. A portion is tied to its train in the draft's activities.
    """
    # A period's table may be a plan to the tick, where only a whole minute looks like rounding.
    grain = max(round(1 / draft.resolution), 1) if day is None else 1
    owners = _owners(services, draft.period, day, draft.rules.headway // 2, grain, draft.parallel)
    names, kept, gone, cut = {service.id for service in services}, [], [], []
    ties, pieces = list[_Tie](), dict[str, str]()
    for service in services:
        own, route = owners[service.id], service.route
        if not any(own):
            kept.append(service)
            continue
        other = Counter(slot.service.id for slot in own if slot).most_common(1)[0][0]
        spans = list(_unshared(route, own))
        if not spans:
            gone.append(f"{service.id} (as {other})")
        for number, (first, last) in enumerate(spans):
            stops = route[first]._replace(arr=None), *route[first + 1 : last], route[last]._replace(dep=None)
            kept.append(piece := replace(service, id=unique(service.id, names) if number else service.id, route=stops))
            pieces[piece.id] = service.id
            if first and (before := own[first - 1]):
                ties.append((before.service.id, piece.id, stops[0].at, before.times[1], stops[0].dep or 0))
            if last < len(own) and (after := own[last]):
                ties.append((piece.id, after.service.id, stops[-1].at, stops[-1].arr or 0, after.times[0]))
            cut.append(f"{piece.id} {draft.instance().place(stops[0].at, stops[-1].at)} (else as {other})")
    draft.activities += _couplings(draft, kept, pieces, ties)
    if gone:
        notify(f"Left out trains that run in another's slot: {some(gone)}.")
    if cut:
        notify(f"Took portions only where they run alone: {some(cut)}.")
    events = {EventName(s.id, stop.at, kind) for s in kept for stop in s.route for kind in _events(stop)}
    draft.activities = [activity for activity in draft.activities if {activity.source, activity.target} <= events]
    return kept


def whole_day(draft: Draft, services: Sequence[Service]) -> Draft:
    """All the trains of the day that the draft is a period of."""
    day = replace(Draft.empty(draft.source, draft.name, None, draft.resolution), points=draft.points)
    day.parallel = draft.parallel
    day.services = one_to_a_slot(day, services, (), quiet)
    return day


def shadows(services: Iterable[Service], period: int) -> dict[str, str]:
    """Services that run most of their way in the very slot of a longer one, each with that one's id."""
    return {
        name: Counter(slot.service.id for slot in own if slot).most_common(1)[0][0]
        for name, own in _owners(list(services), period, None, 0).items()
        if sum(map(bool, own)) > _SHARE * len(own)
    }


def _owners(
    services: Sequence[Service],
    period: int,
    day: Departures | None,
    near: int,
    grain: int = 1,
    parallel: Collection[SectionKey] = (),
) -> dict[str, list[_Slot | None]]:
    """For each section of each service, the slot of another that it runs in."""
    taken: dict[tuple[str, str], list[_Slot]] = defaultdict(list)
    found, time = {}, Period(period)

    def enters(slot: _Slot) -> int:
        return time.moment(slot.times[0])

    def beside(slot: _Slot, own: Sequence[_Slot]) -> Iterator[_Slot]:
        for moment in (enters(slot) + lap for lap in (-period, 0, period)):
            yield from own[bisect_left(own, moment - near, key=enters) : bisect_right(own, moment + near, key=enters)]

    for service in sorted(services, key=lambda service: -len(service.route)):
        steps = [(a.at, b.at) for a, b in pairwise(service.route)]
        slots = [_Slot(service, position) for position in range(len(steps))]
        close = [
            [other for other in beside(slot, taken[step]) if _within(slot, other, period, near)]
            for step, slot in zip(steps, slots, strict=True)
        ]
        pairs = [(slot, other) for slot, others in zip(slots, close, strict=True) for other in others]
        distinct = {other.service.id for slot, other in pairs if _seen_together(slot, other, period, day)}
        coupled = set(_coupled(pairs, period, grain))
        coupled -= set(_side_by_side([pair for pair in pairs if _key(*pair) in coupled], parallel))
        same = [
            next((o for o in others if o.service.id not in distinct or (i, o.service.id) in coupled), None)
            for i, others in enumerate(close)
        ]
        if sum(map(bool, same)) <= _SHARE * len(same):
            runs = (list(run) for _, run in groupby(same, bool))
            same = [other if len(run) >= _SECTIONS else None for run in runs for other in run]
        found[service.id] = same
        for step, slot, other in zip(steps, slots, same, strict=True):
            if not other:
                insort(taken[step], slot, key=enters)
    return found


def _coupled(pairs: Iterable[tuple[_Slot, _Slot]], period: int, grain: int) -> Iterator[tuple[int, str]]:
    """Of slots that are close, the positions at which the two run as one train, each with the other's id.

    The times of coupled trips are often rounded apart. Of two trains that make the same calls, one is always ahead.
    """
    stretches: dict[tuple[str, int], list[tuple[int, list[int]]]] = {}
    for slot, other in pairs:
        name = other.service.id
        offsets = [Period(period).offset(*two) for two in zip(slot.times, other.times, strict=True)]
        if not any(offsets):
            yield slot.position, name
        if slot.calls == other.calls and not any(offset % grain for offset in compress(offsets, slot.calls)):
            stretch = stretches[name, slot.position] = stretches.pop((name, slot.position - 1), [])
            stretch.append((slot.position, list(compress(offsets, slot.calls))))
    for (name, _), stretch in stretches.items():
        offsets = [offset for _, own in stretch for offset in own]
        if len(stretch) >= _SECTIONS and min(offsets, default=1) <= 0 <= max(offsets):
            yield from ((position, name) for position, _ in stretch)


def _side_by_side(pairs: Sequence[tuple[_Slot, _Slot]], parallel: Collection[SectionKey]) -> Iterator[tuple[int, str]]:
    """Of slots with the same times, those of two series that only meet on their way, or that have tracks of their own.

    A portion of another series starts or ends with the train that it is coupled to.
    """
    shared = defaultdict(list)
    for slot, other in pairs:
        if slot.service.series != other.service.series:
            shared[other.service.id].append((slot, other))
    for own in shared.values():
        at_an_end = any(slot.position in (0, len(slot.service.route) - 2) for pair in own for slot in pair)
        sections = (section_key(*(stop.at for stop in service.route[i : i + 2])) for (service, i), _ in own)
        if not at_an_end or all(section in parallel for section in sections):
            yield from starmap(_key, own)


def _key(slot: _Slot, other: _Slot) -> tuple[int, str]:
    return slot.position, other.service.id


def _within(slot: _Slot, other: _Slot, period: int, ticks: int) -> bool:
    return all(abs(Period(period).offset(*times)) <= ticks for times in zip(slot.times, other.times, strict=True))


def _seen_together(slot: _Slot, other: _Slot, period: int, day: Departures | None) -> bool:
    """Whether the day has both trains this close, so that they are two."""
    apart = other.times[0] - slot.times[0]
    laps = apart - Period(period).offset(slot.times[0], other.times[0])
    if day is None or not laps:
        return True
    # At the very same time, each would be taken for a sighting of the other.
    return apart != laps and (slot.departure(laps) in day or other.departure(-laps) in day)


def _unshared(route: Sequence[Stop], owners: Sequence[_Slot | None]) -> Iterator[tuple[int, int]]:
    """The route positions between which it runs alone, drawn out to where it stops."""
    stops = sorted({0, len(route) - 1, *(i for i, stop in enumerate(route) if not stop.passing)})
    for shared, run in groupby(pairwise(stops), lambda hop: all(owners[hop[0] : hop[1]])):
        if not shared:
            hops = list(run)
            yield hops[0][0], hops[-1][1]


def coupling(draft: Draft, arrival: EventName, departure: EventName, wait: int) -> Activity:
    """A portion leaves no sooner after its train has come than planned, and likewise where it joins one."""
    least = draft.time.moment(wait)
    return Activity("coupling", arrival, departure, ((least, least + 2 * draft.rules.max_deviation),))


def _couplings(
    draft: Draft, kept: Sequence[Service], pieces: Mapping[str, str], ties: Iterable[_Tie]
) -> list[Activity]:
    """`pieces` says what each was cut from, since a portion's train may be a portion too."""

    def event(name: str, at: str, kind: str) -> EventName | None:
        own = (s for s in kept if name in (s.id, pieces.get(s.id)) and sum(stop.at == at for stop in s.route) == 1)
        calling = (s for s in own if any(stop.at == at and kind in _events(stop) for stop in s.route))
        return next((EventName(s.id, at, kind) for s in calling), None)

    return [
        coupling(draft, arrival, departure, leaves - arrives)
        for arriving, leaving, at, arrives, leaves in ties
        if (arrival := event(arriving, at, "arr")) and (departure := event(leaving, at, "dep"))
    ]


def _events(stop: Stop) -> list[str]:
    return [kind for kind, time in (("arr", stop.arr), ("dep", stop.dep)) if time is not None]
