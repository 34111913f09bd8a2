"""The stop times of a new trip: the old trip's rows, with only those cells changed that the works touch."""

from collections.abc import Sequence
from typing import NamedTuple

from ttapc.formats.gtfs.publishing.replacing import Piece
from ttapc.formats.gtfs.publishing.tables import Row, clock_text, stop_time
from ttapc.formats.gtfs.stop_times import Call, seconds_in
from ttapc.model.journeys.trips import Visit

_TIMES = "arrival_time", "departure_time"


class Rewritten(NamedTuple):
    """`old` is empty for a new call."""

    new: Row
    old: Row


def piece_rows(piece: Piece, calls: Sequence[Call], rows: Sequence[Row], later: int) -> list[Rewritten]:
    """`later` moves the piece to the clock of the service day that it is written under."""
    found, bounds = list[Rewritten](), [*(call.row for call in calls), len(rows)]
    for position, (visit, source, stop) in enumerate(zip(piece.visits, piece.sources, piece.stops, strict=True)):
        visit = visit._replace(arr=max(visit.arr + later, 0), dep=visit.dep + later)
        if source is None:
            found.append(Rewritten(stop_time("", 0, stop, visit) | {"timepoint": "1"}, {}))
            continue
        # A train that moves within a station has several rows there.
        own = rows[bounds[source] : bounds[source + 1]]
        if position == 0 and source > 0:
            found.append(_new_end(own[-1], visit))
        elif position == len(piece.visits) - 1 and source < len(calls) - 1:
            found.append(_new_end(own[0], visit))
        else:
            found += _retimed(own, calls[source], visit, piece.run.delay)
    if None in piece.sources:
        for number, (row, _) in enumerate(found, 1):
            row["stop_sequence"] = str(number)
    return found


def _new_end(old: Row, visit: Visit) -> Rewritten:
    """GTFS needs a time where a trip starts or ends. One that was only interpolated is marked as not exact."""
    new = old | dict(zip(_TIMES, map(clock_text, (visit.arr, visit.dep)), strict=True))
    if not any(map(old.get, _TIMES)):
        new["timepoint"] = "0"
    for column, limit in ("pickup_type", visit.pickup), ("drop_off_type", visit.drop_off):
        if float(old.get(column) or 0) != limit:
            new[column] = str(limit)
    return Rewritten(new, old)


def _retimed(own: Sequence[Row], call: Call, visit: Visit, delay: int) -> list[Rewritten]:
    """Empty times stay empty. `delay` is how long after its template's times a run with frequencies starts."""
    found = [Rewritten(dict(old), old) for old in own]
    cells = [(new, column) for new, _ in found for column in _TIMES if new[column]]
    for number, (new, column) in enumerate(cells, 1):
        planned = seconds_in(new[column])
        time = min(max(planned + delay + visit.arr - call.arr, visit.arr), visit.dep)
        if number == len(cells):
            time = visit.dep
        if time != planned:
            new[column] = clock_text(time)
    if (visit.pickup, visit.drop_off) != (call.pickup, call.drop_off):
        found[0].new.update(pickup_type=str(visit.pickup), drop_off_type=str(visit.drop_off))
    return found
