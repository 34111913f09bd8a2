"""Trips as the rows of a feed, and rows as a zip."""

import csv
import hashlib
import io
import zipfile
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from datetime import date
from typing import IO, NamedTuple

from ttapc.formats.inference import unique
from ttapc.model.instance import Instance
from ttapc.model.journeys.trips import Journey, Visit, as_told, moved

Row = dict[str, str]
Record = Mapping[str, object]
Starts = Callable[[int], Iterable[tuple[int, tuple[date, ...]]]]
"""From a departure in the timetable to when it is made, and on which service days."""
_BUS = 3


class Published(NamedTuple):
    """A trip of the feed, on these service days. `stops` has the feed's stop for each of its `visits`."""

    id: str
    days: Collection[date]
    visits: Sequence[Visit]
    stops: Sequence[str]


class NewRows:
    """By table. `taken` has the ids that new ones must differ from."""

    def __init__(self, taken: Iterable[str], exact: bool) -> None:
        self.taken, self._exact = set(taken), exact
        self.tables: dict[str, list[Record]] = defaultdict(list)
        self._services: dict[tuple[date, ...], str] = {}

    def service_id(self, days: tuple[date, ...]) -> str:
        if days not in self._services:
            self._services[days] = unique("works", self.taken)
            self.add_dates(self._services[days], days, runs=True)
        return self._services[days]

    def add_dates(self, service: str, days: Iterable[date], runs: bool) -> None:
        rows = ({"service_id": service, "date": day_text(day), "exception_type": 1 if runs else 2} for day in days)
        self.tables["calendar_dates"] += rows

    def add_bus_route(self, agency: str, about: str, network: str = "") -> str:
        route = unique("works-bus", self.taken)
        row = {"route_short_name": "Bus", "route_long_name": "Rail replacement", "route_desc": about}
        if network:
            row["network_id"] = network
        self.tables["routes"].append({"route_id": route, "agency_id": agency, **row, "route_type": _BUS})
        return route

    def version(self) -> str:
        """It differs where the rows do, so that those who fetch a feed see that it is new."""
        return hashlib.sha256(repr(sorted(self.tables.items())).encode()).hexdigest()[:8]

    def add(
        self, instance: Instance, journey: Journey, route: str, starts: Starts, stop_of: Callable[[str], str] = str
    ) -> list[Published]:
        visits, stops, found = journey.visits, [stop_of(visit.at) for visit in journey.visits], []
        for start, days in starts(visits[0].dep):
            trip = unique(f"{journey.name}-{len(self.tables['trips']) + 1}", self.taken)
            names = {"trip_headsign": instance.place(visits[-1].at), "trip_short_name": journey.series and journey.name}
            service, told = self.service_id(days), as_told(moved(visits, start - visits[0].dep), self._exact)
            self.tables["trips"].append({"route_id": route, "service_id": service, "trip_id": trip, **names})
            for number, (visit, stop) in enumerate(zip(told, stops, strict=True), 1):
                known = {"timepoint": "0" if journey.series is None else "1"}
                self.tables["stop_times"].append(stop_time(trip, number, stop, visit) | known)
            found.append(Published(trip, days, told, stops))
        return found


def stop_time(trip: str, number: int, stop: str, visit: Visit) -> Row:
    times = {"arrival_time": clock_text(visit.arr), "departure_time": clock_text(visit.dep)}
    limits = {"pickup_type": str(visit.pickup), "drop_off_type": str(visit.drop_off)}
    return {"trip_id": trip, **times, "stop_id": stop, "stop_sequence": str(number), **limits}


def day_text(day: date) -> str:
    return f"{day.year:04}{day:%m%d}"


def columns_of(rows: Iterable[Record], first: Sequence[str] = ()) -> list[str]:
    return list(dict.fromkeys([*first, *(column for row in rows for column in row)]))


def write_table(
    archive: zipfile.ZipFile, name: str, columns: Sequence[str], rows: Iterable[Record], size: int = 0
) -> None:
    with io.TextIOWrapper(member(archive, f"{name}.txt", size), "utf-8", newline="") as text:
        writer = csv.writer(text)
        writer.writerow(columns)
        writer.writerows([row.get(column) for column in columns] for row in rows)


def member(archive: zipfile.ZipFile, name: str, size: int = 0) -> IO[bytes]:
    """Undated, so that the same export gives the same bytes. A `size` near 2 GB needs the zip format's large form."""
    info = zipfile.ZipInfo(name)
    info.external_attr, info.compress_type = 0o644 << 16, zipfile.ZIP_DEFLATED
    return archive.open(info, "w", force_zip64=size > 2**30)


def clock_text(time: int) -> str:
    minutes, rest = divmod(time, 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{rest:02}"
