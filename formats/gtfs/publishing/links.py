"""Transfers and linked trips: the feed's own, for the new trips, and those between trains and buses."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date, timedelta
from itertools import product
from typing import NamedTuple

from ttapc.formats.files.text import decimal
from ttapc.formats.gtfs.day import DAY, HOUR, Run, Timed
from ttapc.formats.gtfs.publishing.tables import Published, Row
from ttapc.formats.gtfs.transfers import IN_SEAT, SAME_VEHICLE, TIMED, Transfer
from ttapc.model.journeys.trips import Journey, Visit

_LINKED = IN_SEAT, SAME_VEHICLE
_TRANSFER_COLUMNS = "from_stop_id", "to_stop_id", "from_trip_id", "to_trip_id", "transfer_type"


class StandIn(NamedTuple):
    """A new trip that runs in place of an old one on these dates. One with frequencies has no `visits`."""

    id: str
    dates: Collection[date]
    visits: Sequence[Visit]


class _Side(NamedTuple):
    """A trip that makes one side of a transfer. The feed's own has no `dates`: it runs unless it is replaced."""

    id: str
    dates: Collection[date]
    time: int | None


def portions(transfers: Iterable[Transfer], trips: Collection[str]) -> set[str]:
    """These trips, and those that split from or join the same trip as they do. GTFS demands one service for them."""
    groups, found = defaultdict[tuple[str, str], set[str]](set), set(trips)
    for transfer in (transfer for transfer in transfers if transfer.kind != TIMED):
        groups["from", transfer.source.trip].add(transfer.target.trip)
        groups["to", transfer.target.trip].add(transfer.source.trip)
    while more := [group for group in groups.values() if group & found and group - found]:
        found.update(*more)
    return found


def new_transfers(
    rows: Iterable[Row], timed: Timed, stand_ins: Mapping[str, Sequence[StandIn]], replaced: Mapping[str, set[date]]
) -> Iterator[Row]:
    """A row is repeated for each pair of trips that can still make it on some date."""
    for row in rows:
        if row.get("from_trip_id") not in stand_ins and row.get("to_trip_id") not in stand_ins:
            continue
        feeders, onward = (_sides(row, side, timed, stand_ins) for side in ("from", "to"))
        planned = _wait(feeders[0], onward[0])
        # The second trip may be of another service day. A row may also name one that has only just left.
        nights = 0 if planned is None else -((planned + HOUR) // DAY)
        promised = _kind(row) in (TIMED, *_LINKED) and (planned or 0) + nights * DAY >= 0
        for first, second in product(feeders, onward):
            wait, second_dates = _wait(first, second), {day - timedelta(nights) for day in second.dates}
            if promised and wait is not None and wait + nights * DAY < 0:
                continue
            if first.dates and second.dates:
                dates = second_dates.intersection(first.dates)
            elif first.dates:
                dates = {day + timedelta(nights) for day in first.dates}.difference(replaced.get(second.id, ()))
            else:
                dates = second_dates.difference(replaced.get(first.id, ()))
            if dates:
                yield {**row, "from_trip_id": first.id, "to_trip_id": second.id}


def bus_transfers(bus: Journey, trips: Iterable[Published], trains: Mapping[str, Sequence[Published]]) -> Iterator[Row]:
    """Timed ones, from the nearest trip of the train that feeds it, and to that of the train that it meets."""
    for trip in trips:
        first, last = (trip, 0), (trip, len(trip.visits) - 1)
        feeding = [(call, first) for call in _calls(trains.get(bus.feeds, ()), trip.visits[0].at) if call[1]]
        onward = [(last, call) for call in _calls(trains.get(bus.meets, ()), trip.visits[-1].at)]
        for changes in feeding, onward:
            waits = {
                b.visits[j].dep - a.visits[i].arr: (a.stops[i], b.stops[j], a.id, b.id, str(TIMED))
                for (a, i), (b, j) in changes
                if b.visits[j].dep >= a.visits[i].arr and j < len(b.visits) - 1 and not set(a.days).isdisjoint(b.days)
            }
            if waits:
                yield dict(zip(_TRANSFER_COLUMNS, waits[min(waits)], strict=True))


def _calls(trips: Iterable[Published], at: str) -> Iterator[tuple[Published, int]]:
    return ((trip, i) for trip in trips for i, visit in enumerate(trip.visits) if visit.at == at)


def _sides(row: Row, side: str, timed: Timed, stand_ins: Mapping[str, Sequence[StandIn]]) -> list[_Side]:
    """The trip that the row names, and its stand-ins that still bring passengers there, or take them on."""
    trip = row.get(f"{side}_trip_id", "")
    if (number := timed.numbers.get(trip)) is None or timed.times.flaw(number):
        return [_Side(trip, (), None)]
    planned = [Visit(timed.stations[call.station].id, call.arr, call.dep) for call in timed.calls(Run(0, number, 0))]
    station = timed.stops.get(row.get(f"{side}_stop_id", ""))
    at = None if station is None else timed.stations[station].id

    def time(visits: Sequence[Visit]) -> int | None:
        if side == "from":
            return next((visit.arr for visit in reversed(visits[1:]) if visit.at == at), None)
        return next((visit.dep for visit in visits[:-1] if visit.at == at), None)

    if time(planned) is None and _kind(row) in _LINKED:
        at = planned[-1 if side == "from" else 0].at
    found = [_Side(trip, (), None if number in timed.templates else time(planned))]
    for name, dates, visits in stand_ins.get(trip, ()):
        if not visits or time(visits) is not None:
            found.append(_Side(name, dates, time(visits)))
    return found


def _kind(row: Row) -> float:
    return decimal(row["transfer_type"]) or 0


def _wait(first: _Side, second: _Side) -> int | None:
    return None if first.time is None or second.time is None else second.time - first.time
