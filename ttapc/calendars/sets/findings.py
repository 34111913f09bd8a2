"""Each set's duties over a calendar's days, and what the nights do to the sets."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from itertools import count

from ttapc.calendars.sets.nights import Key, Night
from ttapc.model.instance import Instance
from ttapc.model.names import listed, plural
from ttapc.model.sets.duties import Duty, Parked, duties, parked_at_night
from ttapc.report.documents.notice import date_list


class CarriedSets:
    """A set keeps its number, and starts each of these days where the one before has left it."""

    def __init__(
        self, nights: Mapping[date, Night], plans: Mapping[date, Instance], followed: Collection[date]
    ) -> None:
        """`followed` has the days whose next one is planned too."""
        self.duties: dict[date, tuple[Instance, list[Duty]]] = {}
        self.nights: list[str] = []
        parked = dict[Key, Sequence[int]]()
        for day, night in sorted(nights.items()):
            own: list[Duty] = []
            if (instance := night.run.instance).depots:
                parked |= _shared_out(parked, instance)
                self.duties[day] = instance, (own := duties(*night.run, parked))
                parked |= {**dict.fromkeys(instance.depot_at, ()), **_moved(parked_at_night(own), night.granted)}
            if told := [*_moves(instance, night, own), *_left(instance, night, parked)]:
                beyond = " That day is not planned." if night.away and day not in followed else ""
                self.nights.append(f"After {date_list([day])}, {'; '.join(told)}.{beyond}")
        depots = {depot.key: depot.sets for day in self.duties for depot in plans[day].depots}
        runs = plural(sum(len(own.run.timetable.empty_runs) - len(own.moves) for own in nights.values()), "empty run")
        held = f"{sum(depots.values()):,} in {plural(len(depots), 'depot')}"
        self.total = f"{held}, with {runs} by day." if depots else ""
        if depots and not self.nights:
            self.total += " Each depot has its sets back every night."


def _left(instance: Instance, night: Night, parked: Parked) -> Iterator[str]:
    for key, sets in night.away.items():
        if sets > 0 and (numbers := listed(map(str, sorted(parked.get(key, ())[-sets:])))):
            yield f"{f'set {numbers} stays' if sets == 1 else f'sets {numbers} stay'} at {instance.place(key[0])}"
    lacking = [f"{plural(-sets, 'set')} at {instance.place(at)}" for (at, _), sets in night.away.items() if sets < 0]
    if lacking:
        yield f"the next day lacks {listed(lacking)}"


def _moves(instance: Instance, night: Night, own: Sequence[Duty]) -> Iterator[str]:
    for duty in own:
        for piece in (piece for piece in duty.pieces if piece.service in night.moves):
            (start, end), clock = map(instance.place, piece.ends), instance.clock
            yield f"set {duty.number} runs home from {start} {clock(piece.departure)} to {end} {clock(piece.arrival)}"


def _moved(parked: Parked, moves: Iterable[tuple[Key, Key]]) -> dict[Key, list[int]]:
    """The set that came last goes."""
    yards = {key: list(own) for key, own in parked.items()}
    for origin, home in moves:
        if yards.get(origin):
            yards.setdefault(home, []).append(yards[origin].pop())
    return yards


def _shared_out(parked: Mapping[Key, Sequence[int]], instance: Instance) -> Parked:
    """As many as each depot has this morning. They differ only after days that are not planned, or by open ends."""
    fresh, yards = count(1 + max((number for own in parked.values() for number in own), default=0)), {}
    spare = {stock: list[int]() for stock in instance.counted}
    for depot in instance.depots:
        spare[depot.stock] += parked.get(depot.key, ())[depot.sets :]
    for depot in instance.depots:
        yards[depot.key] = own = list(parked.get(depot.key, ())[: depot.sets])
        while len(own) < depot.sets:
            own.append(spare[depot.stock].pop() if spare[depot.stock] else next(fresh))
    return yards
