"""The trips of the replacement buses, timed to the trains, so that nobody is stranded."""

from collections.abc import Iterator, Mapping, Sequence
from math import inf
from typing import NamedTuple

from ttapc.model.instance import Instance
from ttapc.model.journeys.meeting import Call, Meeting
from ttapc.model.journeys.roads import DWELL, assumed_visits, stated_visits, whole_minutes
from ttapc.model.journeys.trips import Journey, Visit, moved, seconds
from ttapc.model.timetable import Timetable
from ttapc.model.travel.buses import Hours, needed_buses, stated_buses
from ttapc.model.travel.passengers import is_new, planned_services, stations
from ttapc.model.travel.rides import Line, Ride, bus_rides, onward_from, stated_lines, times_of
from ttapc.model.works import shortest_path

CHANGE_MINUTES, BUS_SPEED = 5, 40
_NEAR = 3600  # seconds from a train's planned time, within which a shuttle brings its passengers


def bus_journeys(
    instance: Instance, timetable: Timetable, speed: float, needed: Hours | None = None
) -> Iterator[Journey]:
    """One for each train that is lost on the way of a stated bus, or over the stretches that the report names."""
    needed = needed_buses(instance, timetable.times) if needed is None else needed
    trips = _Trips(instance, timetable, speed, needed).journeys()
    distinct = {trip.visits: trip for trip in trips}.values()
    in_order = sorted(distinct, key=lambda trip: (trip.visits[0].dep, trip.visits))
    return (trip._replace(name=f"bus{number}") for number, trip in enumerate(in_order, 1))


def speed_of(instance: Instance, asked: float | None) -> float:
    """0 if no buses are published. To state one is to ask for them."""
    return asked or (BUS_SPEED if stated_buses(instance) else 0)


def transfer_ticks(instance: Instance, a: str, b: str) -> int:
    """From a train's arrival at one station, by the quickest bus, to the earliest train at another."""
    if a == b:
        own = instance.points[a].min_change
        return round((instance.journeys.min_change if own is None else own) / instance.resolution)
    known, times = stations(instance, public=True), []
    for line in (line for line in stated_lines(instance) if b in onward_from(line.along or line.stops, a)):
        visits = {visit.at: visit for visit in _visits(instance, line, BUS_SPEED)}
        boards, alights = a if a in visits else line.stops[0], b if b in visits else line.stops[-1]
        beside_trains = _by_train(instance, boards, a) + _by_train(instance, b, alights)
        times.append(visits[alights].arr - visits[boards].dep + 2 * _change(instance, line) - beside_trains)
    if not times:
        stops = [point for point in shortest_path(instance, a, b) if point in known or point in (a, b)]
        times.append(assumed_visits(instance, stops, BUS_SPEED)[-1].arr + 2 * 60 * CHANGE_MINUTES)
    return round(min(times) / 60 / instance.resolution)


def assumption(speed: float, buses: Sequence[Journey] = ()) -> str:
    """What the times of these buses rest on."""
    rule = f"{speed:g} km/h, and {CHANGE_MINUTES} min to change between train and bus"
    if not any(bus.stated for bus in buses):
        return f"Times are assumed: {rule}."
    if not all(bus.stated for bus in buses):
        return f"Times are as stated for some buses, and assumed for the others: {rule}."
    beyond = any(bus.runs_on or bus.starts_back for bus in buses)
    return "Times are as stated" + (f", and assume {speed:g} km/h where a bus goes further." if beyond else ".")


class _Trip(NamedTuple):
    """For one of a train's `rides`. Its passengers go on to the `goals`."""

    start: int
    ride: Ride
    rides: Sequence[Ride]
    goals: set[str]


class _Trips:
    """Times the rides of each train to the trains that run."""

    def __init__(self, instance: Instance, timetable: Timetable, speed: float, needed: Hours) -> None:
        self._instance, self._times, self._speed = instance, timetable.times, speed
        self._rides = bus_rides(instance, timetable.times, needed)
        ends = {ride.line.stops[end] for own in self._rides for ride in own for end in (0, -1)}
        self._trains = Meeting(instance, timetable, ends)

    def journeys(self) -> Iterator[Journey]:
        trips = list[_Trip]()
        for rides in self._rides:
            by_bus: dict[str, int] = {}
            for ride in rides:
                visits = _visits(self._instance, ride.line, self._speed)
                trips.append(_Trip(self._start(ride, visits[-1].arr, by_bus), ride, rides, ride.goals))
                by_bus.setdefault(visits[-1].at, trips[-1].start + visits[-1].arr)
        for trip in sorted(trips, key=lambda trip: trip.start) if self._instance.day else ():
            self._serve_late_comers(trip, trips)
        return map(self._journey, trips)

    def _serve_late_comers(self, trip: _Trip, trips: list[_Trip]) -> None:
        """A bus that no train of its own feeds may leave before its passengers come. The last of them get one more."""
        instance, trains, (line, service, first, _) = self._instance, self._trains, trip.ride
        if times_of(instance, self._times, service)[first][0] is not None:
            return
        start = seconds(instance, service.route[first].time) // 60 * 60
        if shuttles := [call for call in self._shuttles(trip.ride) if call.ends]:
            start = (trains.after(shuttles, start) or shuttles[-1:])[0].time + _change(instance, line)
        if later := [own for own in trips if own.start >= start and _includes(own.ride.line.stops, line.stops)]:
            min(later, key=lambda own: own.start).goals.update(trip.ride.goals)
        elif not trains.after(trains.leaving(line.stops[0], line.stops[-1:]), start):
            trips.append(trip._replace(start=start, goals=trip.ride.goals))

    def _start(self, ride: Ride, road: int, by_bus: Mapping[str, int]) -> int:
        """After the train's passengers come, or else before it starts again, or else in its place."""
        instance, (line, service, first, last) = self._instance, ride
        times, route, change = times_of(instance, self._times, service), service.route, _change(instance, line)
        if (ends := times[first][0]) is not None and route[first].at == line.stops[0]:
            return whole_minutes(instance, ends) + change
        if line.stops[0] in by_bus:
            return by_bus[line.stops[0]] + change
        if (goes_on := times[last][1]) is not None and route[last].at == line.stops[-1]:
            return seconds(instance, goes_on) // 60 * 60 - change - road
        planned = seconds(instance, route[first].dep or route[first].time) // 60 * 60
        later = min((self._trains.time.offset(planned, c.time) for c in self._shuttles(ride)), key=abs, default=_NEAR)
        return planned + later + change if abs(later) < _NEAR else planned

    def _shuttles(self, ride: Ride) -> list[Call]:
        """The arrivals of the trains that the plan lacks."""
        instance, calls = self._instance, self._trains.arriving(ride.line.stops[0], ride.origins)
        return [call for call in calls if is_new(instance, instance.by_id[call.train])]

    def _journey(self, trip: _Trip) -> Journey:
        """Where another of the train's buses brings its passengers, or takes them on, it goes no further."""
        (start, ride, rides, goals), instance, trains = trip, self._instance, self._trains
        start, stops = start if instance.day else trains.time.moment(start), ride.line.stops
        visits, change = moved(_visits(instance, ride.line, self._speed), start), _change(instance, ride.line)
        arriving, leaving = trains.arriving(stops[0], ride.origins), trains.leaving(stops[-1], goals)
        feeders, onward = trains.before(arriving, start - change), trains.after(leaving, visits[-1].arr + change)
        missed = goals.intersection(at for call in leaving for at in call.stops).difference(*(c.stops for c in onward))
        starts_back = bool(arriving) and not feeders and not any(stops[0] in own.line.stops[1:] for own in rides)
        runs_on = bool(missed) and not any(stops[-1] in own.line.stops[:-1] for own in rides)
        if starts_back:
            way = assumed_visits(instance, (*arriving[0].stops, stops[0]), self._speed)
            visits = _joined(moved(way, start - DWELL - way[-1].arr), visits)
        if runs_on:
            model = max(leaving, key=lambda call: (len(missed.intersection(call.stops)), call.time))
            way = assumed_visits(instance, (stops[-1], *model.stops), self._speed)
            visits, onward = _joined(visits, moved(way, visits[-1].arr + DWELL)), []
        feeds, meets = (calls[0].train if calls else "" for calls in (feeders, onward))
        return Journey("", None, visits, ride.service.id, feeds, meets, bool(ride.line.bus), starts_back, runs_on)


def _visits(instance: Instance, line: Line, speed: float) -> list[Visit]:
    if line.bus:
        return stated_visits(instance, line.bus, line.stops, speed)
    return assumed_visits(instance, line.stops, speed)


def _change(instance: Instance, line: Line) -> int:
    return whole_minutes(instance, line.bus.change) if line.bus else 60 * CHANGE_MINUTES


def _by_train(instance: Instance, a: str, b: str) -> int:
    """The seconds of the quickest planned train."""
    times = ({stop.at: stop.time for stop in service.route} for service in planned_services(instance) if a != b)
    return seconds(instance, min((own[b] - own[a] for own in times if own.get(a, inf) < own.get(b, -inf)), default=0))


def _includes(stops: Sequence[str], others: Sequence[str]) -> bool:
    return set(others) <= set(onward_from(stops, others[0]))


def _joined(first: Sequence[Visit], second: Sequence[Visit]) -> tuple[Visit, ...]:
    return *first[:-1], first[-1]._replace(dep=second[0].dep), *second[1:]
