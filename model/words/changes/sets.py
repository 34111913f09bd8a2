"""Why a counted set does not work some stretch, if all other trains keep their sets."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from ttapc.model.instance import Depot, Instance, Service
from ttapc.model.sets.duties import Duty, Piece, duties
from ttapc.model.sets.needs import sets_standing
from ttapc.model.timetable import Stabling, Timetable, sets_at_night
from ttapc.model.words.stock import depot_name


class SpareSets:
    def __init__(self, instance: Instance, timetable: Timetable) -> None:
        self._instance, self._timetable = instance, timetable

    def lack(self, service: Service, first: int, last: int) -> Iterator[str]:
        """Clauses for the stretch between these route positions, at its planned times; the most telling first."""
        instance, start, end, stock = self._instance, service.route[first], service.route[last], service.stock or ""
        source, home = (instance.depot_at.get((stop.at, stock)) for stop in (start, end))
        moves, held = self._standing.get((start.at, stock), []), source.sets if source else 0
        arrival = self._timetable.times[service.id][first][0]
        # A train that has come this far has its set at hand.
        leaves = (start.dep or 0) if arrival is None else arrival + instance.turn_window(start.at)[0]
        earlier, later = [m for m in moves if m.time <= leaves], [m for m in moves if m.time > leaves]
        where = depot_name(instance, start.at, stock)
        if not start.open and held + (earlier[-1].sets if earlier else 0) <= 0:
            gone = [move for move in earlier if move.end.event == "dep"]
            last_set = self._leaving(gone[-1], "has left with") if gone else "none has come there"
            yield f"no set is left at {where}: {last_set}"
        if not end.open and home is None:
            instead = self._next(service, first)
            yield f"its set would have no train at {instance.place(end.at)}, which has no depot{instead}"
        if not start.open and (needed := next((move for move in later if held + move.sets <= 0), None)):
            yield f"no set is left to spare at {where}: {self._leaving(needed, 'is needed for')}"
        if source and source != home and self._night[source] <= source.wanted:
            yield f"{instance.place(start.at)} would lack a set at night, when it should have {source.wanted}"

    def work(self, service: Service) -> Iterator[str]:
        """What an extra train does with its set."""
        for duty, following in self._after(service, len(service.route) - 1):
            start, end = (self._instance.place(service.route[i].at) for i in (0, -1))
            purpose = following.service.id if following else "the night"
            yield f"to take set {duty.number} from {start} to {end}, for {purpose}"

    def _next(self, service: Service, position: int) -> str:
        for duty, following in self._after(service, position):
            return f"; set {duty.number} " + (f"works {self._named(following)}" if following else "is stabled")
        return ""

    def _after(self, service: Service, position: int) -> Iterator[tuple[Duty, Piece | None]]:
        """The set of a piece that ends there, if any does, and what it works next."""
        for duty in self._duties:
            for piece, following in pairwise((*duty.pieces, None)):
                if piece and (piece.service.id, piece.last) == (service.id, position):
                    yield duty, following

    def _leaving(self, move: Stabling, verb: str) -> str:
        start = move.end.service.id, move.end.position
        duty, piece = next((d, p) for d in self._duties for p in d.pieces if (p.service.id, p.first) == start)
        return f"set {duty.number} {verb} {self._named(piece)}"

    def _named(self, piece: Piece) -> str:
        way = f"{self._instance.clock(piece.departure)} to {self._instance.place(piece.ends[1])}"
        return f"{piece.service.id} ({way})"

    @cached_property
    def _standing(self) -> dict[tuple[str, str], list[Stabling]]:
        return sets_standing(self._instance, self._timetable)

    @cached_property
    def _night(self) -> dict[Depot, int]:
        return sets_at_night(self._instance, self._timetable)

    @cached_property
    def _duties(self) -> list[Duty]:
        return duties(self._instance, self._timetable)
