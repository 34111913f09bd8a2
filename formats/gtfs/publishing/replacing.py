"""What a day's timetable leaves of each of the feed's trips."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from ttapc.formats.gtfs.day import Run, Timed
from ttapc.formats.gtfs.service_days import FeedDay
from ttapc.model.dates import Adjusted
from ttapc.model.errors import Fault, InputError
from ttapc.model.journeys.trips import PublicCalls, Visit, seconds, with_open_ends
from ttapc.model.timetable import planned_times

Place = tuple[str, int]
"""A train, and a position in its route."""


@dataclass(eq=False)
class Piece:
    """`sources` has each visit's position among the run's calls, or None for a new one. `id` is for the writer."""

    run: Run
    start: Place
    end: Place
    block: str
    visits: list[Visit] = field(default_factory=list)
    sources: list[int | None] = field(default_factory=list)
    stops: list[str] = field(default_factory=list)
    id: str = ""


class Replacements:
    """`changed` has the pieces of the runs that change, and `kept` those of the others."""

    def __init__(self, timed: Timed, day: FeedDay, adjusted: Adjusted, exact: bool) -> None:
        self._timed, self._day, self.adjusted, self._exact = timed, day, adjusted, exact
        self._public = PublicCalls(*adjusted)
        self._steps: dict[tuple[str, str], list[tuple[int, Place]]] = defaultdict(list)
        for service in day.draft.services:
            for i, (a, b) in enumerate(pairwise(service.route)):
                self._steps[a.at, b.at].append((a.dep or 0, (service.id, i)))
        self._own = {service.id: service.route for service in day.draft.services}
        self._platforms: dict[tuple[str, str | None], Counter[str]] = defaultdict(Counter)
        for run in day.names:
            route, calls = day.trains.alone(run).route, timed.calls(run)
            for k, source in self._sources(run).items():
                for towards in None, *(stop.at for stop in route[k + 1 : k + 2]):
                    self._platforms[route[k].at, towards][calls[source].stop] += 1
        every = {run: self._pieces(run) for run in sorted(day.names)}
        # A template is replaced whole, so its other runs come along as they are.
        trips = {run.trip for run, own in every.items() if [piece.visits for piece in own] != self._planned(run)}
        self.changed = {run: own for run, own in every.items() if run.trip in trips}
        self.kept = [piece for run, own in every.items() if run.trip not in trips for piece in own]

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
                visit = self._told(visit._replace(pickup=0, drop_off=0) if added else visit, late, later)
                towards = route[k + 1].at if after else None
                piece.visits.append(visit)
                piece.sources.append(source)
                piece.stops.append(self.platform(stop.at, towards) if source is None else calls[source].stop)
        return list(filter(_trimmed, pieces))

    def _calls_anew(self, place: Place, cut: bool) -> bool:
        """Whether a train that was to pass now stands there for passengers."""
        (instance, timetable), (name, i) = self.adjusted, place
        service = instance.by_id[name]
        if timetable.times[name] == planned_times(service):
            return cut and service.route[i].public
        return (cut or not service.route[i].public) and i in self._public(service)

    def _told(self, visit: Visit, late: int | None, later: int | None) -> Visit:
        """Only a time that moves is rounded."""
        moved = visit._replace(arr=visit.arr + (late or 0), dep=visit.dep + (later or 0))
        arr = -(-moved.arr // 60) * 60 if late and not self._exact else moved.arr
        dep = moved.dep // 60 * 60 if later and not self._exact else moved.dep
        arr, dep = (dep, dep) if late is None else (arr, arr) if later is None else (min(arr, dep), dep)
        return visit._replace(arr=arr, dep=dep)

    def _planned(self, run: Run) -> list[list[Visit]]:
        calls, stations = self._timed.calls(run), self._timed.stations
        visits = [Visit(stations[call.station].id, call.arr, call.dep, call.pickup, call.drop_off) for call in calls]
        piece = Piece(run, ("", 0), ("", 0), "", visits)
        return [piece.visits] if _trimmed(piece) else []


def _trimmed(piece: Piece) -> bool:
    """Cuts it to where passengers get on and off, and says whether anything is left."""
    calls = [i for i, visit in enumerate(piece.visits) if not visit.pickup == visit.drop_off == 1]
    if len(calls) > 1:
        kept = slice(calls[0], calls[-1] + 1)
        piece.sources, piece.stops = piece.sources[kept], piece.stops[kept]
        piece.visits = list(_in_order(with_open_ends(piece.visits[kept])))
    return len(calls) > 1


def _in_order(visits: Iterable[Visit]) -> Iterator[Visit]:
    """Rounding must not let a short run go back in time."""
    latest = None
    for visit in visits:
        arr = visit.arr if latest is None else max(visit.arr, latest)
        yield visit._replace(arr=arr, dep=(latest := max(visit.dep, arr)))
