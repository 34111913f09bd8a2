"""Each counted set's day: the trains that it works, from the depot of its morning to that of its night."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, groupby
from typing import NamedTuple

from ttapc.model.instance import Instance, Service
from ttapc.model.timetable import Timetable, stabling, with_extra

Parked = Mapping[tuple[str, str], Sequence[int]]
"""The numbers of the sets in each depot, by point and stock. The first is the next to leave."""


class Piece(NamedTuple):
    """What runs of a service without a break, from route position `first` to `last`."""

    service: Service
    first: int
    last: int
    departure: int
    arrival: int

    @property
    def ends(self) -> tuple[str, str]:
        return self.service.route[self.first].at, self.service.route[self.last].at


class Duty(NamedTuple):
    """`morning` and `night` are its depots; None if it comes from outside the instance, or leaves it."""

    number: int
    stock: str
    morning: str | None
    night: str | None
    pieces: tuple[Piece, ...]


def pieces(service: Service, timetable: Timetable) -> Iterator[Piece]:
    times = timetable.times[service.id]
    for runs, steps in groupby(range(len(times) - 1), lambda i: times[i][1] is not None):
        if runs:
            own = list(steps)
            yield Piece(service, own[0], own[-1] + 1, times[own[0]][1] or 0, times[own[-1] + 1][0] or 0)


def duties(instance: Instance, timetable: Timetable, parked: Parked | None = None) -> list[Duty]:
    """Of all counted sets, the idle ones too. The set that has stood longest leaves a depot first.

    Sets are numbered from 1, depot by depot, unless the night before has left them `parked`. In a timetable that the
    checker rejects, a set that comes from nowhere gets a number too.
    """
    instance, parked = with_extra(instance, timetable), parked or {}
    fresh = count(1 + max((number for own in parked.values() for number in own), default=0))
    yards = {d.key: deque(parked.get(d.key) or [next(fresh) for _ in range(d.sets)]) for d in instance.depots}
    found = {number: Duty(number, stock, at, at, ()) for (at, stock), own in yards.items() for number in own}
    turns = {(turn.source, turn.source_index): (turn.target, turn.target_index) for turn in timetable.turnarounds}
    running = [piece for s in instance.services if s.stock in instance.counted for piece in pieces(s, timetable)]
    starting = {(piece.service.id, piece.first): piece for piece in running}
    stabled: dict[tuple[str, int], int] = {}
    """For an arrival that ends a chain of turnarounds, its set."""

    def work(number: int, start: tuple[str, int] | None) -> None:
        while start is not None and (piece := starting.pop(start, None)):
            found[number] = found[number]._replace(night=None, pieces=(*found[number].pieces, piece))
            stabled[piece.service.id, piece.last] = number
            start = turns.get((piece.service.id, piece.last))

    def from_outside(piece: Piece) -> None:
        number = next(fresh)
        found[number] = Duty(number, piece.service.stock or "", None, None, ())
        work(number, (piece.service.id, piece.first))

    moves = [(move, depot) for depot, own in stabling(instance, timetable).items() for move in own]
    known = {*turns.values(), *((move.end.service.id, move.end.position) for move, _ in moves)}
    for piece in sorted(running, key=lambda piece: piece.departure):
        if (piece.service.id, piece.first) not in known:
            from_outside(piece)
    for move, depot in sorted(moves, key=lambda entry: (entry[0].time, entry[0].end.event)):
        place, yard = (move.end.service.id, move.end.position), yards[depot.key]
        if move.end.event == "dep" and yard:
            work(yard.popleft(), place)
        elif move.end.event == "dep":
            from_outside(starting[place])
        elif place in stabled:
            yard.append(number := stabled[place])
            found[number] = found[number]._replace(night=depot.at)
    return sorted(found.values(), key=lambda duty: duty.number)


def parked_at_night(found: Sequence[Duty]) -> Parked:
    """For the next day's `duties`."""
    yards: dict[tuple[str, str], list[int]] = {}
    for duty in sorted(found, key=lambda duty: duty.pieces[-1].arrival if duty.pieces else -1):
        if duty.night is not None:
            yards.setdefault((duty.night, duty.stock), []).append(duty.number)
    return yards
