"""Where a train would find no free track, if all others kept their times in a timetable."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from ttapc.model.checker import planned_timetable
from ttapc.model.checker.occupation import Stay, blocked, overlapping, present, stays
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.network.timetables import as_timetable
from ttapc.model.network.turning import planned_turns
from ttapc.model.timetable import Timetable


class FreeTracks:
    def __init__(self, network: Network, adjustment: Adjustment, timetable: Timetable | None = None) -> None:
        self._network, self._adjustment, self._given = network, adjustment, timetable
        self._points = network.stations.keys() | network.halts
        self._lines = list(network.layout.running_lines(network.instance))

    def place(self, point: str) -> str:
        name = self._network.instance.place(point)
        return f"{name} (where a turn blocks the line)" if point in self._network.halts else name

    def full_on_stretch(self, stretch: Sequence[int]) -> Iterator[str]:
        """The points that have no room for these cancelled parts at their planned times."""
        network = self._network
        first, last = network.parts[stretch[0]].events[0], network.parts[stretch[-1]].events[-1]
        own = network.service_events(network.events[first].service)
        # Where the train runs on beyond the stretch, it has a track already.
        if first == own[0] and self.full_for_end(first):
            yield network.events[first].point
        for e in range(first + 1, last, 2):
            if self._full(e, 0, network.events[e + 1].time - network.events[e].time):
                yield network.events[e].point
        if last == own[-1] and self.full_for_end(last):
            yield network.events[last].point

    def crowds_in_plan(self, stretch: Sequence[int]) -> Iterator[tuple[str, int, int]]:
        """The points of these parts where the plan has this train among more than fit, how many they are, and fit."""
        network, period = self._network, self._network.instance.period
        service = network.parts[stretch[0]].service
        name, own = network.service_id(service), network.service_events(service)
        span = range(network.parts[stretch[0]].events.start, network.parts[stretch[-1]].events.stop)
        events = (e for e in span if e in span[1:-1] or e in (own[0], own[-1]))
        for point in dict.fromkeys(network.events[e].point for e in events):
            for station in network.stations.get(point, ()):
                planned = overlapping(self._planned[point], station.during, period)
                its = [stay for stay in planned if name in (stay.service, stay.turns_into)]
                crowds = (present(planned, stay.start, period) for stay in planned if present(its, stay.start, period))
                if (most := max(map(len, crowds), default=0)) > station.tracks:
                    yield point, most, station.tracks

    def full_for_end(self, event: int) -> bool:
        """Whether a piece that starts or ends here as planned finds no room to turn."""
        wait = self._turning_time(event)
        before = wait if self._network.events[event].kind == "dep" else 0
        return self._full(event, before, wait, event in self._network.terminus_at)

    def full_in_plan(self, service: int) -> dict[str, set[str]]:
        """The points that would overflow if this service went back to its planned times, with the trains there."""
        network, instance = self._network, self._network.instance
        moved = (network.events[e].point for e in network.service_events(service) if e in self._adjustment.shifts)
        if not (points := [point for point in dict.fromkeys(moved) if point in self._points]):
            return {}
        own, timetable = instance.services[service], self._timetable
        back = tuple(
            (None if arr is None else stop.arr, None if dep is None else stop.dep)
            for stop, (arr, dep) in zip(own.route, timetable.times[own.id], strict=True)
        )
        turns = tuple(turn for turn in timetable.turnarounds if own.id in (turn.source, turn.target))
        alone = Timetable({**timetable.times, own.id: back}, turns)
        names = dict.fromkeys([own.id, *(name for turn in turns for name in (turn.source, turn.target))])
        full, involved = {}, tuple(instance.by_id[name] for name in names)
        for point, needed in stays(replace(instance, services=involved), alone, points).items():
            # A turnaround that no longer fits is a reason of its own, and not a stay of a whole period.
            its = (stay for stay in needed if own.id in (stay.service, stay.turns_into))
            fitting = (s for s in its if s.turns_into is None or s.length <= instance.turn_window(point)[1])
            if crowd := self._crowd(point, own.id, fitting):
                full[point] = {own.id, *(name for stay in crowd for name in (stay.service, stay.turns_into) if name)}
        return full

    @cached_property
    def _timetable(self) -> Timetable:
        return self._given or as_timetable(self._network, self._adjustment)

    @cached_property
    def _stays(self) -> dict[str, list[Stay]]:
        return stays(self._network.instance, self._timetable, self._points)

    @cached_property
    def _planned(self) -> dict[str, list[Stay]]:
        return stays(self._network.instance, planned_timetable(self._network.instance), self._network.stations)

    def _turning_time(self, event: int) -> int:
        """As planned where the planned partner is cancelled too, and else the least."""
        network = self._network
        if event not in network.terminus_at or network.events[event].point not in self._points:
            return 0
        terminus = network.terminus(event)
        least = terminus.window[0]
        for pair in planned_turns(network, terminus).items():
            arrival, departure = (network.events[e] for e in pair)
            if event in pair and {arrival.part, departure.part} <= self._adjustment.cancelled:
                return network.time.wait(arrival.time, departure.time, least)
        return least

    def _full(self, event: int, before: int, length: int, turns: bool = False) -> bool:
        network, at = self._network, self._network.events[event]
        if at.point not in self._points:
            return False
        name, start = network.service_id(at.service), network.time.moment(at.time - before)
        route = network.instance.services[at.service].route
        steps = (1 if at.kind == "dep" else -1,) if turns else (-1, 1)
        sides = tuple(route[i].at for step in steps if 0 <= (i := at.position + step) < len(route))
        stay = Stay(name, name if turns else None, start, length, network.instance.clearance(at.point), sides)
        return bool(self._crowd(at.point, name, [stay]))

    def _crowd(self, point: str, service: str, needed: Iterable[Stay]) -> Sequence[Stay]:
        """The first stays that are too many at once; empty if all fit."""
        period, own = self._network.instance.period, list(needed)
        everyone = own + [stay for stay in self._stays[point] if service not in (stay.service, stay.turns_into)]
        for at, line, during in self._lines:
            pairs = blocked(overlapping(everyone, during, period), line, period) if at == point else ()
            if pair := next((pair for pair in pairs if set(pair) & set(own)), None):
                return pair
        for station in self._network.stations.get(point, ()):
            counted, its = (overlapping(some, station.during, period) for some in (everyone, own))
            crowds = (present(counted, stay.start, period) for stay in counted if present(its, stay.start, period))
            if crowd := next((crowd for crowd in crowds if len(crowd) > station.tracks), None):
                return crowd
        return ()
