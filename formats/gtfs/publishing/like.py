"""The operator's own feed, with the works in it.

A trip that changes keeps its rows, under a service that lacks the days of the works. New trips run on those.
"""

import shutil
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import chain, product
from typing import IO

from ttapc.formats.gtfs.catalogue import read_agencies
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.publishing.buses import bus_journeys
from ttapc.formats.gtfs.publishing.hours import Publication
from ttapc.formats.gtfs.publishing.journeys import train_journeys
from ttapc.formats.gtfs.publishing.matching import Piece
from ttapc.formats.gtfs.publishing.replacing import Replacement, Replacements
from ttapc.formats.gtfs.publishing.tables import NewRows, Record, columns_of, day_text, member, stop_time, write_table
from ttapc.formats.gtfs.transfers import IN_SEAT
from ttapc.formats.inference import Notify, some, unique
from ttapc.model.instance import Instance
from ttapc.model.names import plural
from ttapc.model.timetable import Timetable
from ttapc.model.travel.passengers import passenger_services

_Row = dict[str, str]


def write_like(
    target: IO[bytes],
    feed: Feed,
    plan: Instance,
    instance: Instance,
    timetable: Timetable,
    publication: Publication,
    notify: Notify,
) -> None:
    """`plan` is the instance as it was imported. The feed's own time zone holds."""
    publication = replace(publication, timezone=read_agencies(feed)[1] or publication.timezone)
    changes = Replacements(feed, plan, instance, timetable, publication)
    edit = _Edit(feed, changes, instance, publication)
    edit.replace_trips()
    edit.add_trips(timetable)
    with zipfile.ZipFile(target, "w") as archive:
        edit.write(archive)
    gone = sum(not own.pieces for own in changes.all)
    notify(f"Replaced {plural(len(changes.all) - gone, 'trip')} and cancelled {gone:,}; all else is as in the feed.")
    if changes.unplanned:
        notify(
            f"The instance lacks {plural(len(changes.unplanned), 'trip')} that come by the works: "
            f"{some(changes.unplanned)}. They are cut where the line is closed, and otherwise keep their times, "
            "unchecked. Import their hour to plan them."
        )


class _Edit:
    def __init__(self, feed: Feed, changes: Replacements, instance: Instance, publication: Publication) -> None:
        self._feed, self._changes, self._timed, self._instance = feed, changes, changes.timed, instance
        self._by_trip: dict[str, list[Replacement]] = defaultdict(list)
        for own in changes.all:
            self._by_trip[self._timed.trips[own.run.trip].id].append(own)
        self._calendars = {table: list(feed.records(table)) for table in ("calendar", "calendar_dates")}
        self._routes = {row["route_id"]: row for row in feed.records("routes")}
        services = {row["service_id"] for rows in self._calendars.values() for row in rows}
        self._new = NewRows(instance, publication, chain(changes.trip_ids, services, self._routes))
        self._other_days: dict[str, str] = {}
        """For each trip that changes, the service of the days on which it does not."""
        self._stops: dict[str, list[str]] = {}

    def replace_trips(self) -> None:
        feed, rows = self._feed, defaultdict[str, list[_Row]](list)
        for row in feed.records("stop_times") if self._by_trip else ():
            if row["trip_id"] in self._by_trip:
                rows[row["trip_id"]].append(row)
        services: dict[tuple[str, frozenset[date]], str] = {}
        for trip in (row for row in feed.records("trips") if row["trip_id"] in self._by_trip):
            own = self._by_trip[trip["trip_id"]]
            key = trip["service_id"], frozenset(day for replacement in own for day in replacement.days)
            if key not in services:
                services[key] = self._without(*key)
            self._other_days[trip["trip_id"]] = services[key]
            in_order = sorted(rows[trip["trip_id"]], key=lambda row: float(row["stop_sequence"]))
            for replacement in own:
                replacement.ids = [self._add_piece(trip, in_order, replacement, piece) for piece in replacement.pieces]
        self._new.tables["transfers"] += self._transfers()

    def add_trips(self, timetable: Timetable) -> None:
        """The trains that a works file adds, and the buses."""
        instance, new, changes = self._instance, self._new, self._changes
        routes = {series: route for route, series in changes.routes.items()}
        usual = next((routes[s.series] for s in instance.services if s.series in routes), next(iter(changes.routes)))
        added = (service for service in passenger_services(instance) if service.id in instance.added)
        for journey in train_journeys(instance, timetable, added):
            new.add_periodic(journey, routes.get(journey.series or "", usual), changes.platform)
        speed = new.publication.bus_speed
        if buses := list(bus_journeys(instance, timetable, speed) if speed else ()):
            route = new.add_bus_route(self._routes.get(usual, {}).get("agency_id", ""))
            for journey in buses:
                new.add_periodic(journey, route, changes.platform)

    def write(self, archive: zipfile.ZipFile) -> None:
        feed = self._feed
        changed = {table: rows for table, rows in self._new.tables.items() if rows}
        changed |= {"trips": changed.get("trips", [])} if self._other_days else {}
        for name, content in feed.files():
            if name.removesuffix(".txt") not in changed:
                with member(archive, name, feed.size(name)) as copy:
                    shutil.copyfileobj(content, copy)
        for table, rows in changed.items():
            old = feed.records(table)
            if table == "trips":
                old = (row | {"service_id": self._other_days.get(row["trip_id"], row["service_id"])} for row in old)
            columns = feed.columns(table)
            if table == "stop_times":  # an empty column would say that all the other times are not exact
                rows = [{key: row[key] for key in row if key != "timepoint" or key in columns} for row in rows]
            write_table(archive, table, columns_of(rows, columns), chain(old, rows), feed.size(f"{table}.txt"))

    def _without(self, service: str, days: frozenset[date]) -> str:
        name, texts = unique(f"{service}-without-works", self._new.taken), set(map(day_text, days))
        for table, rows in self._calendars.items():
            own = (
                row
                for row in rows
                if row["service_id"] == service and row.get("date", "").replace("-", "") not in texts
            )
            self._new.tables[table] += ({**row, "service_id": name} for row in own)
        self._new.add_dates(name, sorted(days), runs=False)
        return name

    def _add_piece(self, trip: _Row, rows: list[_Row], replacement: Replacement, piece: Piece) -> str:
        new, calls = self._new, self._timed.calls(replacement.run)
        name, cut_short = unique(f"{trip['trip_id']}-works", new.taken), piece.sources[-1] != len(calls) - 1
        # Which vehicle works what has changed with the turnarounds.
        record: Record = {**trip, **dict.fromkeys(trip.keys() & {"block_id"}, "")}
        record |= {"trip_id": name, "service_id": new.service_id(replacement.days)}
        if cut_short and piece.visits[-1].at and trip.get("trip_headsign"):
            record["trip_headsign"] = self._instance.place(piece.visits[-1].at)
        new.tables["trips"].append(record)
        self._stops[name] = []
        for number, (visit, source) in enumerate(zip(*piece, strict=True)):
            old = {} if source is None else rows[calls[source].row]
            towards = piece.visits[number + 1].at if number + 1 < len(piece.visits) else None
            self._stops[name].append(stop := old.get("stop_id") or self._changes.platform(visit.at, towards))
            row = {**old, **stop_time(name, number + 1, stop, visit)}
            row |= dict.fromkeys(old.keys() & {"stop_headsign"}, "") if cut_short else {}
            new.tables["stop_times"].append(row if old else row | {"timepoint": 1})
        return name

    def _transfers(self) -> Iterator[Record]:
        """The feed's rows again for the new trips, and rows for those that a block used to join."""
        trips, seen = self._timed.trips, set[tuple[str, ...]]()
        through = (
            {"from_trip_id": trips[a.trip].id, "to_trip_id": trips[b.trip].id, "transfer_type": str(IN_SEAT)}
            for a, b in self._changes.through_runs()
        )
        for row in chain(self._feed.records("transfers"), through):
            ends = row.get("from_trip_id", ""), row.get("to_trip_id", "")
            linked = row.get("transfer_type") in ("4", "5")
            sides = (
                self._stand_ins(end, row.get(f"{side}_stop_id", ""), linked, side)
                for side, end in zip(("from", "to"), ends, strict=True)
            )
            for (first, days), (second, other_days) in product(*sides):
                key = (first, second) if linked else (first, second, *row.values())
                together = not days or not other_days or not set(days).isdisjoint(other_days)
                if (first, second) != ends and together and key not in seen:
                    seen.add(key)
                    yield {**row, "from_trip_id": first, "to_trip_id": second}

    def _stand_ins(self, trip: str, stop: str, linked: bool, side: str) -> list[tuple[str, tuple[date, ...]]]:
        """The trip itself, and the pieces that still make its side of a transfer, with their days."""
        found: list[tuple[str, tuple[date, ...]]] = [(trip, ())]
        for own in self._by_trip.get(trip, ()):
            last = len(self._timed.calls(own.run)) - 1
            for name, piece in zip(own.ids, own.pieces, strict=True):
                whole = piece.sources[-1] == last if side == "from" else piece.sources[0] == 0
                calls = any(stop in (at, self._timed.parents[at].id) for at in self._stops[name])
                if whole if linked else calls:
                    found.append((name, own.days))
        return found
