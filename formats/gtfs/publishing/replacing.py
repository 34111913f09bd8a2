"""What a day's timetable leaves of each of the feed's trips."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from math import ceil, floor

from ttapc.formats.gtfs.day import Run, Timed
from ttapc.formats.gtfs.service_days import FeedDay
from ttapc.model.dates import Adjusted
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Service
from ttapc.model.journeys.trips import (
    NOT_ALLOWED,
    PublicCalls,
    Visit,
    as_end,
    as_start,
    as_told,
    seconds,
    train_journeys,
)
from ttapc.model.sets.duties import pieces as running_pieces
from ttapc.model.timetable import Timetable, planned_times
from ttapc.model.travel.passengers import is_new, passenger_services

Place = tuple[str, int]
"""A train, and a position in its route."""


@dataclass(eq=False)
class Piece:
    """`sources` has each visit's position among the run's calls, or None for a new one."""

    run: Run
    start: Place
    end: Place
    block: str
    visits: list[Visit] = field(default_factory=list)
    sources: list[int | None] = field(default_factory=list)
    stops: list[str] = field(default_factory=list)
    strays: bool = False
    """Whether it leaves the run's own way."""


class Replacements:
    """`pieces` has what is left of each run, and `changed` those of the runs that differ from the feed's.

    A diverted train is what is left of its run. The trains that are `added`, such as shuttles, are modelled on one.
    At the stations where trains are `tied` to others, rounding must not eat up the time between them.
    """

    def __init__(self, timed: Timed, day: FeedDay, adjusted: Adjusted, exact: bool, tied: Collection[str] = ()) -> None:
        self._timed, self._day, self.adjusted, self._exact, self._tied = timed, day, adjusted, exact, tied
        self.links, self.in_duties = day.draft.links, set[Piece]()
        self._public = PublicCalls(*adjusted)
        self._steps: dict[tuple[str, str], list[tuple[int, Place]]] = defaultdict(list)
        for service in day.draft.services:
            for i, (a, b) in enumerate(pairwise(service.route)):
                self._steps[a.at, b.at].append((a.dep or 0, (service.id, i)))
        self._own = {service.id: service.route for service in day.draft.services}
        self._stations = {run: tuple(call.station for call in timed.calls(run)) for run in day.names}
        self._platforms: dict[tuple[str, str | None], Counter[str]] = defaultdict(Counter)
        for run in day.names:
            route, calls = day.trains.alone(run).route, timed.calls(run)
            for k, source in self._sources(run).items():
                for towards in None, *(stop.at for stop in route[k + 1 : k + 2]):
                    self._platforms[route[k].at, towards][calls[source].stop] += 1
        self._seated: dict[Run, dict[Run, str]] = defaultdict(dict)
        for run, onward, at in day.trains.seated():
            self._seated[run][onward] = at
        self.pieces = {run: self._pieces(run) for run in sorted(day.names)}
        self.added = list[Piece]()
        self._add_new_trains()
        self._onward = dict(self.pieces)
        self.changed = {
            run: own for run, own in self.pieces.items() if [piece.visits for piece in own] != [self._planned(run)]
        }

    @property
    def kept(self) -> list[Piece]:
        return [piece for run, own in self.pieces.items() if run not in self.changed for piece in own]

    @property
    def running(self) -> list[Piece]:
        return [*(piece for own in self.pieces.values() for piece in own), *self.added]

    def run_into(self, next_day: "Replacements", later: int, links: Iterable[tuple[Run, Run, str]]) -> None:
        """Lets passengers stay seated for runs of the next day, which begins so many seconds later."""
        for run, pieces in next_day.pieces.items():
            self._onward[run.later(later)] = [replace(piece, run=run.later(later)) for piece in pieces]
            self._seated[run.later(later)] = {other.later(later): at for other, at in next_day._stays(run)}
        for run, onward, at in links:
            self._seated[run][onward] = at

    def _stays(self, run: Run) -> list[tuple[Run, str]]:
        return [(onward, at) for onward, at in self._seated[run].items() if not onward.borrowed]

    def seated_in(self, piece: Piece, as_planned: bool = False) -> Iterator[tuple[Piece, list[str]]]:
        """The piece and those that it runs on as, each with the stations that its passengers reach in it."""
        first = self._whole(piece.run) if as_planned else piece
        waiting, seen = [(first, piece.visits[0].at)], {piece.run}
        for own, start in waiting:
            stations = [visit.at for visit in own.visits]
            if ahead := stations[stations.index(start) + 1 if start in stations else 1 :]:
                yield own, ahead
            for onward, at in self._seated[own.run].items():
                if at in ahead and onward not in seen:
                    seen.add(onward)
                    pieces = [self._whole(onward)] if as_planned else self._onward[onward]
                    waiting += [(other, at) for other in pieces if _leaves(other, at)]

    def runs_through(self, run: Run) -> bool:
        """Whether the feed has its passengers stay seated for another run."""
        return bool(self._seated[run])

    def runs_on(self, piece: Piece) -> bool:
        end, onward = piece.visits[-1].at, self._seated[piece.run]
        return any(_leaves(other, end) for run in onward if onward[run] == end for other in self._onward[run])

    def platform(self, point: str, towards: str | None = None) -> str:
        """That which most trains use, if possible on their way to this point."""
        for own in self._platforms[point, towards], self._platforms[point, None]:
            if own:
                return own.most_common(1)[0][0]
        timed = self._timed
        if not (stops := [stop for stop, number in timed.stops.items() if number == timed.stops.get(point)]):
            raise InputError(Fault(f"the feed has no stop '{point}'", hint="give the feed that was imported"))
        used = (stop for stop in timed.used if stop in stops)
        return next(used, next((stop for stop in stops if timed.parents[stop].id != stop), point))

    def _add_new_trains(self) -> None:
        instance, timetable = self.adjusted
        for service in (service for service in passenger_services(instance) if is_new(instance, service)):
            for _, first, last, *_ in running_pieces(service, timetable):
                times = {service.id: timetable.times[service.id][first : last + 1]}
                own = replace(service, route=service.route[first : last + 1])
                for journey in train_journeys(instance, Timetable(times), [own]):
                    piece = self._modelled(own, as_told(journey.visits, self._exact))
                    piece.start, piece.end = (service.id, first), (service.id, last)
                    if self._day.names[piece.run] in service.replaces:
                        self.pieces[piece.run].append(piece)
                    else:
                        piece.block = piece.block and service.id
                        self.added.append(piece)

    def _modelled(self, service: Service, visits: list[Visit]) -> Piece:
        """On the run that it replaces, or else on the one of its series that makes most of its calls."""
        series = {own.id for own in self._day.draft.services if own.series == service.series}
        names, stations = self._day.names, tuple(self._timed.stops.get(visit.at) for visit in visits)

        def likeness(run: Run) -> tuple[bool, bool, int, int]:
            shared = _shared_calls(stations, self._stations[run])
            apart = abs(run.start - visits[0].dep)
            return names[run] in service.replaces, names[run] in series, -shared.count(None), -apart

        run, way = max(names, key=likeness), [stop.at for stop in service.route]
        calls, sources = self._timed.calls(run), _shared_calls(stations, self._stations[run])
        towards = dict(pairwise(way))
        stops = [
            self.platform(visit.at, towards.get(visit.at)) if source is None else calls[source].stop
            for visit, source in zip(visits, sources, strict=True)
        ]
        strays = not set(pairwise(way)) <= set(pairwise(stop.at for stop in self._day.trains.alone(run).route))
        return Piece(run, ("", 0), ("", 0), self._timed.trips[run.trip].block, visits, list(sources), stops, strays)

    def _sources(self, run: Run) -> dict[int, int]:
        """From the run's route, which has the stations that it passes, to its calls."""
        found, calls = dict[int, int](), self._timed.calls(run)
        for k, stop in enumerate(self._day.trains.alone(run).route):
            if stop.at == self._timed.stations[calls[len(found)].station].id:
                found[k] = len(found)
        return found

    def _carriers(self, run: Run) -> Iterator[Place]:
        """On each section, the train that the run is or is coupled to."""
        name = self._day.names[run]
        for a, b in pairwise(self._day.trains.alone(run).route):
            yield min((abs(dep - (a.dep or 0)), own[0] != name, own) for dep, own in self._steps[a.at, b.at])[-1]

    def _shift(self, place: Place | None, side: int) -> int | None:
        """In seconds, of an arrival (side 0) or a departure (1); None if it is cancelled."""
        instance, timetable = self.adjusted
        if place is None or place[0] not in timetable.times:
            return None
        if (new := timetable.times[place[0]][place[1]][side]) is None:
            return None
        stop = self._own[place[0]][place[1]]
        return seconds(instance, new - ((stop.dep if side else stop.arr) or 0))

    def _pieces(self, run: Run) -> list[Piece]:
        instance, calls, sources = self.adjusted.instance, self._timed.calls(run), self._sources(run)
        route, leaving = self._day.trains.alone(run).route, list(self._carriers(run))
        arriving, pieces = [(name, i + 1) for name, i in leaving], list[Piece]()
        for k, (stop, before, after) in enumerate(zip(route, [None, *arriving], [*leaving, None], strict=True)):
            late, later = self._shift(before, 0), self._shift(after, 1)
            if (place := before if late is not None else after) is None or late is later is None:
                continue
            if late is None:
                pieces.append(Piece(run, place, place, self._timed.trips[run.trip].block))
            piece, source, cut = pieces[-1], sources.get(k), 0 < k < len(leaving) and (late is None or later is None)
            if source is None:
                visit = Visit(stop.at, *[seconds(instance, stop.time)] * 2)
            else:
                visit = Visit(stop.at, *calls[source][1:3], calls[source].pickup, calls[source].drop_off)
            added = not stop.public and self._calls_anew(place, cut)
            piece.end = place
            if (added or source is not None) and not self._public.bars(stop):
                visit = visit._replace(pickup=0, drop_off=0) if added else visit
                visit = self._told(visit, late, later, stop.at in self._tied or stop.at in self._seated[run].values())
                towards = route[k + 1].at if after else None
                piece.visits.append(visit)
                piece.sources.append(source)
                piece.stops.append(self.platform(stop.at, towards) if source is None else calls[source].stop)
        return [piece for piece in pieces if _trimmed(piece, len(calls) - 1)]

    def _calls_anew(self, place: Place, cut: bool) -> bool:
        """Whether a train that was to pass now stands there for passengers."""
        (instance, timetable), (name, i) = self.adjusted, place
        service = instance.by_id[name]
        if timetable.times[name] == planned_times(service):
            return cut and service.route[i].public
        return (cut or not service.route[i].public) and i in self._public(service)

    def _told(self, visit: Visit, late: int | None, later: int | None, tied: bool) -> Visit:
        """Only a time that moves is rounded, and never to the other side of the planned one."""
        arr, dep, stands = visit.arr + (late or 0), visit.dep + (later or 0), visit.dep - visit.arr
        if late and not self._exact:
            arr = _rounded(arr, visit.arr, floor if tied else ceil)
        if later and not self._exact:
            dep = _rounded(dep, visit.dep, floor)
        if late is None:
            return visit._replace(arr=dep - stands, dep=dep)
        if later is None:
            return visit._replace(arr=arr, dep=arr + stands)
        return visit._replace(arr=min(arr, dep), dep=dep)

    def _planned(self, run: Run) -> list[Visit]:
        calls, stations = self._timed.calls(run), self._timed.stations
        return [Visit(stations[call.station].id, call.arr, call.dep, call.pickup, call.drop_off) for call in calls]

    def _whole(self, run: Run) -> Piece:
        return Piece(run, ("", 0), ("", 0), "", self._planned(run))


@lru_cache(1024)
def _shared_calls(stations: tuple[int | None, ...], pattern: tuple[int, ...]) -> tuple[int | None, ...]:
    """Each station's place in the pattern, in order. To share one call says nothing of the direction."""
    found, start = list[int | None](), 0
    for station in stations:
        found.append(place := pattern.index(station, start) if station in pattern[start:] else None)
        start = start if place is None else place + 1
    return tuple(found) if len(found) - found.count(None) > 1 else (None,) * len(found)


def _rounded(time: int, planned: int, whole: Callable[[float], int]) -> int:
    rounded = 60 * whole(time / 60)
    return max(rounded, planned) if time > planned else min(rounded, planned)


def _leaves(piece: Piece, station: str) -> bool:
    return any(visit.at == station for visit in piece.visits[:-1])


def _trimmed(piece: Piece, last_call: int) -> bool:
    """Draws each new end back to where passengers get on or off, and says whether anything is left."""
    public = [i for i, visit in enumerate(piece.visits) if not visit.pickup == visit.drop_off == NOT_ALLOWED]
    new_start, new_end = piece.sources[:1] != [0], piece.sources[-1:] != [last_call]
    if (new_start or new_end) and len(public) < 2:
        return False
    kept = slice(public[0] if new_start else 0, public[-1] + 1 if new_end else None)
    piece.sources, piece.stops, visits = piece.sources[kept], piece.stops[kept], piece.visits[kept]
    if new_start:
        visits[0] = as_start(visits[0])
    if new_end:
        visits[-1] = as_end(visits[-1])
    piece.visits = list(_in_order(visits))
    return True


def _in_order(visits: Iterable[Visit]) -> Iterator[Visit]:
    """Rounding must not let a short run go back in time."""
    latest = None
    for visit in visits:
        arr = visit.arr if latest is None else max(visit.arr, latest)
        yield visit._replace(arr=arr, dep=(latest := max(visit.dep, arr)))
