"""Why a counted set does not work some stretch, if all other trains keep their sets."""

from collections.abc import Iterator
from itertools import pairwise

from ttapc.model.instance import Instance, Service
from ttapc.model.sets.duties import Piece, duties
from ttapc.model.sets.needs import sets_standing
from ttapc.model.timetable import Stabling, Timetable, sets_at_night
from ttapc.model.words.stock import depot_name


class SpareSets:
    def __init__(self, instance: Instance, timetable: Timetable) -> None:
        self._instance, self._timetable = instance, timetable
        self._standing, self._night = sets_standing(instance, timetable), sets_at_night(instance, timetable)
        self.duties = duties(instance, timetable)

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
            yield f"it would leave a set without a train at {instance.place(end.at)}, which has no depot{instead}"
        if not start.open and (needed := next((move for move in later if held + move.sets <= 0), None)):
            yield f"no set is left to spare at {where}: {self._leaving(needed, 'is needed for')}"
        if source and source != home and self._night[source] <= source.wanted:
            yield f"{instance.place(start.at)} would lack a set at night, when it should have {source.wanted}"

    def _next(self, service: Service, position: int) -> str:
        """What its set does instead, if the train has come this far."""
        for duty in self.duties:
            for piece, following in pairwise((*duty.pieces, None)):
                if piece and (piece.service.id, piece.last) == (service.id, position):
                    return f"; its set {duty.number} {f'works {self._named(following)}' if following else 'is stabled'}"
        return ""

    def _leaving(self, move: Stabling, verb: str) -> str:
        start = move.end.service.id, move.end.position
        duty, piece = next((d, p) for d in self.duties for p in d.pieces if (p.service.id, p.first) == start)
        return f"set {duty.number} {verb} {self._named(piece)}"

    def _named(self, piece: Piece) -> str:
        way = f"{self._instance.clock(piece.departure)} to {self._instance.place(piece.ends[1])}"
        return f"{piece.service.id} ({way})"
