"""The rows of `transfers.txt` that tie trains to each other."""

from typing import NamedTuple

from ttapc.formats.files.fields import clean_text
from ttapc.formats.files.text import decimal
from ttapc.formats.gtfs.feed import Feed

TIMED, IN_SEAT, SAME_VEHICLE = 1, 4, 5
_KINDS = 6


class Side(NamedTuple):
    """What a row leaves empty holds for all."""

    stop: str
    route: str
    trip: str


class Transfer(NamedTuple):
    kind: int
    source: Side
    target: Side
    least_seconds: int | None


def read_transfers(feed: Feed) -> list[Transfer]:
    found = []
    columns = [f"{side}_{what}_id" for side in ("from", "to") for what in Side._fields]
    for cells in feed.rows_if_any("transfers", ("transfer_type",), ("min_transfer_time", *columns)):
        kind, least, *ids = map(str.strip, cells)
        number, seconds = decimal(kind or "0"), decimal(least)
        if number not in range(_KINDS):
            feed.fault(f"the transfer_type is '{kind}'", "give 0 to 5")
        elif least and (seconds is None or seconds < 0):
            feed.fault(f"the min_transfer_time is '{least}'", "give seconds")
        elif number in (TIMED, IN_SEAT, SAME_VEHICLE):
            source, target = (Side(stop, clean_text(route), trip) for stop, route, trip in (ids[:3], ids[3:]))
            found.append(Transfer(int(number), source, target, None if seconds is None else int(seconds)))
    return found
