"""Shuttles in a regular pattern, at the minutes that get through passengers there soonest."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count, pairwise, product
from math import inf
from typing import NamedTuple

import numpy as np

from ttapc.model.diversions.paths import Paths
from ttapc.model.diversions.traffic import Prices, Traffic
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Activity, EventName, Instance, Service, Shuttle
from ttapc.model.replacing import Replaced, open_times, replaced_by, thinned_out
from ttapc.model.sets.sides import closure_sides, sets_on
from ttapc.model.timetable import Timetable
from ttapc.model.travel.passengers import planned_services
from ttapc.model.works import shortest_path

Transfer = Callable[[str, str], int]
"""The ticks from a train's arrival at one station to the earliest train that its passengers can catch at another."""

# In minutes of a passenger's wait: a minute off the plan, a minute of standing to turn, and a set that is not there.
_OFF_PLAN, _STANDING, _NO_TURN = 0.05, 0.01, 100
_PAUSE_HOURS = 2  # without a train to replace, after which the shuttle pauses too


class _Link(NamedTuple):
    """A train that passengers change from or to, at the `event`. A shuttle that leaves at `ideal` just fits it."""

    event: EventName
    time: int
    ideal: int


class _Direction(NamedTuple):
    """The `train` leaves at 0, and stands in for those that were `planned` to leave at these times."""

    train: Service
    planned: Sequence[int]
    links: Sequence[_Link]


class Shuttles:
    """The generator. It times them to the trains of a timetable that has none yet."""

    def __init__(self, instance: Instance, timetable: Timetable, transfer: Transfer) -> None:
        self._instance, self._times, self._transfer, self._paths = instance, timetable.times, transfer, Paths(instance)
        firm = frozenset(service.id for service in instance.services if service.costs.cancel is None)
        self._traffic = Traffic(instance, self._paths.left, frozenset(), firm, timetable)
        self._names = (name for number in count(1) if (name := f"Shuttle{number}") not in instance.by_id)

    def offers(self, wish: Shuttle) -> tuple[list[Service], list[Activity]]:
        """The candidates, and the connections that keep other trains from moving away from them."""
        path, replaced = shortest_path(self._instance, *wish.between), replaced_by(self._instance, wish)
        thinned = thinned_out(self._instance, self._times)
        if not (replaced := [own for own in replaced if own.service.id not in thinned]):
            return [], []
        directions = [self._direction(points, replaced) for points in (path, path[::-1])]
        trains, connections = list[Service](), list[Activity]()
        for direction, phase in zip(directions, self._best_phases(directions, wish.every), strict=True):
            for leaves in self._departures(direction, phase, wish.every):
                trains.append(train := replace(direction.train.later(leaves), id=next(self._names)))
                connections += self._connections(train, direction.links, wish.every)
                self._traffic = self._traffic.with_train(train)
        return list(map(self._paths.speeds.as_extra, trains)), connections

    def _direction(self, points: Sequence[str], replaced: Sequence[Replaced]) -> _Direction:
        train = self._stopping_train(points, replaced)
        leaves = {stop.at: stop.dep or stop.time for stop in train.route}
        own = [(s, i, j) for s, i, j in replaced if points.index(s.route[i].at) < points.index(s.route[j].at)]
        planned = sorted((service.route[first].dep or 0) - leaves[service.route[first].at] for service, first, _ in own)
        return _Direction(train, planned, [link for stretch in own for link in self._links(train, *stretch)])

    def _stopping_train(self, points: Sequence[str], replaced: Sequence[Replaced]) -> Service:
        """It has the calls and the times of the train that calls most, by preference of one that it replaces."""
        instance, names, found = self._instance, {own.service.id for own in replaced}, []
        speeds = self._paths.speeds
        stocks = {stock for stock in speeds.stocks if all(speeds.may_end(points[i], stock) for i in (0, -1))}
        for service in (service for service in planned_services(instance) if service.stock in stocks):
            own = [stop.at for stop in service.route]
            if points[0] in own and own[(first := own.index(points[0])) : first + len(points)] == list(points):
                stops = service.route[first : first + len(points)]
                rank = sum(stop.public for stop in stops), service.id in names, (stops[0].dep or 0) - stops[-1].time
                found.append((rank, first, service))
        if not found:
            cause = f"no train with a stock that can turn at both ends runs {instance.place(points[0], points[-1])}"
            raise InputError(Fault(cause, hint="a shuttle takes its sets and its calls from such a train"))
        _, first, model = max(found, key=lambda own: own[0])
        route = self._paths.like(model, model.route[first : first + len(points)])
        return Service("", tuple(stop._replace(fixed=True) for stop in route), model.series, stock=model.stock)

    def _links(self, train: Service, service: Service, first: int, last: int) -> Iterator[_Link]:
        """Where the works end the replaced train before the shuttle's stretch, and where it starts again after that."""
        left, now = open_times(self._instance, self._paths.left, service), self._times[service.id]
        route, own = service.route, {stop.at: stop for stop in train.route}
        if (i := next((i for i in range(first, -1, -1) if left[i][0] is not None), None)) is not None:
            time, boards = now[i][0] or route[i].time, own[route[first].at]
            ideal = time + self._transfer(route[i].at, boards.at) - (boards.dep or 0)
            yield _Link(EventName(service.id, route[i].at, "arr"), time, ideal)
        if (j := next((j for j in range(last, len(route)) if left[j][1] is not None), None)) is not None:
            time, alights = now[j][1] or route[j].dep or 0, own[route[last].at]
            ideal = time - self._transfer(alights.at, route[j].at) - alights.time
            yield _Link(EventName(service.id, route[j].at, "dep"), time, ideal)

    def _best_phases(self, directions: Sequence[_Direction], every: int) -> tuple[int, int]:
        """When each direction leaves within the pattern, to the minute."""
        out, back = directions
        phases = range(0, every, max(round(1 / self._instance.resolution), 1))
        prices = [{phase: self._price(own, phase, every) for phase in phases} for own in directions]
        together = self._together(out, back, every)
        return min(product(phases, phases), key=lambda p: prices[0][p[0]] + prices[1][p[1]] + together[p[1] - p[0]])

    def _price(self, direction: _Direction, phase: int, every: int) -> float:
        """On average: the passengers' wait, what it costs other trains, and its distance from the plan."""
        instance, leaving = self._instance, self._departures(direction, phase, every)
        if not leaving:
            return 0
        waits = [_wait(link, phase, every) for link in direction.links]
        off_plan = [min((phase - time) % every, (time - phase) % every) for time in direction.planned]
        clashes = self._traffic.along(direction.train.route)[self._traffic.time.moment(np.array(leaving))]
        return float(
            instance.resolution * (np.mean(waits or [0]) + _OFF_PLAN * np.mean(off_plan or [0])) + clashes.mean()
        )

    def _together(self, out: _Direction, back: _Direction, every: int) -> Prices:
        """By how much later the second direction leaves: the price of their meetings, their turns and their sets."""
        instance, ticks, meeting = self._instance, np.arange(every), self._traffic
        start = (out.planned[len(out.planned) // 2] if out.planned else 0) // every * every
        laps = out.train.route[-1].time // every + 2 if instance.day else instance.period // every
        for lap in range(-laps if instance.day else 0, laps):
            meeting = meeting.with_train(out.train.later(start + lap * every))
        moments = meeting.time.moment(start + ticks)
        prices = (meeting.along(back.train.route) - self._traffic.along(back.train.route))[moments]
        cycle = np.zeros(every)
        for train, later in (out.train, ticks), (back.train, -ticks):
            end = train.route[-1]
            least, longest = instance.turn_window(end.at)
            stands = least + (later - end.time - least) % every
            fits = (stands <= longest) | ((end.at, train.stock) in instance.depot_at)
            prices += np.where(fits, _STANDING * instance.resolution * stands, _NO_TURN)
            cycle += end.time + stands
        prices += _NO_TURN * np.maximum(cycle / every - self._sets_for(out.train), 0)
        return prices

    def _sets_for(self, train: Service) -> float:
        """The most that closures leave on its side."""
        sides = (s for s in closure_sides(self._instance) if s.stock == train.stock and train.route[0].at in s.points)
        return max((sets_on(self._instance, self._times, side) for side in sides), default=inf)

    def _departures(self, direction: _Direction, phase: int, every: int) -> list[int]:
        """They cover the hours of the trains that they replace, and meet the first and the last of the others."""
        instance, half = self._instance, every // 2
        if not instance.day:
            return list(range(phase, instance.period, every))
        needed = [time + half - (time + half - phase) % every for time in direction.planned]
        for link in direction.links:
            needed.append(link.ideal + (1 if link.event.event == "arr" else -1) * _wait(link, phase, every))
        found = set(needed)
        for time, following in pairwise(sorted(found)):
            if following - time <= _PAUSE_HOURS * instance.hour:
                found.update(range(time, following, every))
        return sorted(time for time in found if time >= 0)

    def _connections(self, train: Service, links: Sequence[_Link], every: int) -> Iterator[Activity]:
        leaves, time, reach = train.route[0].time, self._instance.time, self._instance.rules.max_deviation
        own = EventName(train.id, train.route[0].at, "dep")
        for event, at, ideal in links:
            later = 1 if event.event == "arr" else -1
            if (wait := time.wait(later * ideal, later * leaves)) < min(every, 2 * reach):
                least = later * (ideal - at)
                source, target = (event, own) if later > 0 else (own, event)
                yield Activity("connection", source, target, ((least, least + wait + 2 * reach),))


def _wait(link: _Link, phase: int, every: int) -> int:
    return (phase - link.ideal if link.event.event == "arr" else link.ideal - phase) % every
