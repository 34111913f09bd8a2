"""The operator's own feed, with the works in it.

A trip that changes keeps its rows, under a service that lacks the days of the works. New trips run on those.
"""

import shutil
import zipfile
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import chain, product
from typing import IO, NamedTuple

from ttapc.formats.gtfs.publishing.blocks import assign_blocks
from ttapc.formats.gtfs.publishing.replacing import Piece, Replacements
from ttapc.formats.gtfs.publishing.tables import NewRows, Record, columns_of, day_text, member, stop_time, write_table
from ttapc.formats.gtfs.service_days import ServiceDays
from ttapc.formats.inference import Notify, unique
from ttapc.model.dates import Adjusted, alike
from ttapc.model.journeys.buses import assumption, bus_journeys
from ttapc.model.journeys.trips import train_journeys
from ttapc.model.names import plural
from ttapc.model.travel.passengers import passenger_services

_Row = dict[str, str]


class _Written(NamedTuple):
    """A new trip: its rows, and those of the old one that each was made from."""

    piece: Piece
    days: tuple[date, ...]
    rows: list[tuple[Record, _Row]]


def write_days(
    target: IO[bytes],
    days: ServiceDays,
    adjusted: Mapping[date, Adjusted],
    exact: bool,
    bus_speed: float | None,
    notify: Notify,
    failed: Collection[date] = (),
) -> None:
    """A day that has `failed` has no timetable for buses to fit into."""
    changes = {dates: Replacements(days.timed, days.days[dates[0]], own, exact) for dates, own in alike(adjusted)}
    edit = _Edit(days, changes, exact)
    buses = sum(len(on) * edit.add_trips(on, own, bus_speed) for on, own in changes.items() if on[0] not in failed)
    with zipfile.ZipFile(target, "w") as archive:
        edit.write(archive)
    left = [bool(pieces) for dates, own in changes.items() for pieces in own.changed.values() for _ in dates]
    changed = plural(sum(len(dates) for dates, own in changes.items() if own.changed), "day")
    counts = f"{plural(sum(left), 'trip')} and cancelled {left.count(False):,}"
    notify(f"Replaced {counts}, on {changed}; all else is as in the feed.")
    if bus_speed:
        added = f"Added {plural(buses, 'bus trip')}. {assumption(bus_speed)}"
        notify(added if buses else "No hop is left without trains, so there are no buses.")


class _Edit:
    def __init__(self, days: ServiceDays, changes: Mapping[tuple[date, ...], Replacements], exact: bool) -> None:
        self._days, self._feed, self._timed = days, days.feed, days.timed
        self._calendars = {table: list(days.feed.records(table)) for table in ("calendar", "calendar_dates")}
        self._routes = {row["route_id"]: row for row in days.feed.records("routes")}
        services = {row["service_id"] for rows in self._calendars.values() for row in rows}
        self._new, self._bus_route = NewRows(chain(days.trip_ids, services, self._routes), exact), ""
        self._other_days: dict[str, str] = {}
        """For each trip that changes, the service of the days on which it does not."""
        self._written: dict[str, list[_Written]] = defaultdict(list)
        self._replace_trips(changes)
        self._new.tables["transfers"] += self._transfers()
        self._new.tables["attributions"] += self._attributions()
        self._new.tables["translations"] += self._translations()

    def add_trips(self, dates: tuple[date, ...], day: Replacements, speed: float | None) -> int:
        """The trains that a works file adds, and the buses, which it counts."""
        (instance, timetable), new, starts = day.adjusted, self._new, partial(self._days.zone.on, dates)
        routes = {series: route for route, series in self._days.routes.items()}
        usual = next((routes[s.series] for s in instance.services if s.series in routes), next(iter(routes.values())))
        added, numbers = (s for s in passenger_services(instance) if s.id in instance.added), set[str]()
        for journey in train_journeys(instance, timetable, added):
            journey = journey._replace(name=unique(journey.name, numbers))
            new.add(instance, journey, routes.get(journey.series or "", usual), starts, day.platform)
        for journey in (buses := list(bus_journeys(instance, timetable, speed) if speed else ())):
            agency = self._routes.get(usual, {}).get("agency_id", "")
            self._bus_route = self._bus_route or new.add_bus_route(agency, speed or 0)
            new.add(instance, journey, self._bus_route, starts, day.platform)
        return len(buses)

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

    def _replace_trips(self, changes: Mapping[tuple[date, ...], Replacements]) -> None:
        feed, trips = self._feed, self._timed.trips
        changed, rows = defaultdict[str, set[date]](set), defaultdict[str, list[_Row]](list)
        for dates, run in ((dates, run) for dates, day in changes.items() for run in day.changed):
            changed[trips[run.trip].id].update(dates)
        for row in feed.records("stop_times") if changed else ():
            if row["trip_id"] in changed:
                rows[row["trip_id"]].append(row)
        records, services = {row["trip_id"]: row for row in feed.records("trips")}, dict[object, str]()
        for name, days in changed.items():
            rows[name].sort(key=lambda row: float(row["stop_sequence"]))
            if (key := (records[name]["service_id"], frozenset(days))) not in services:
                services[key] = self._without(*key)
            self._other_days[name] = services[key]
        blocks = {row.get("block_id", "") for row in records.values()}
        for dates, day in changes.items():
            assign_blocks(day, blocks)
            numbers, first = {trips[run.trip].name for run in self._days.days[dates[0]].names}, set[str]()
            for piece in chain(*day.changed.values()):
                trip, record = trips[piece.run.trip], dict(records[trips[piece.run.trip].id])
                if trip.name and (trip.id in first or piece.visits[0].dep < 0):
                    record["trip_short_name"] = unique(trip.name, numbers)
                if piece.sources[-1] != len(self._timed.calls(piece.run)) - 1 and record.get("trip_headsign"):
                    record["trip_headsign"] = day.adjusted.instance.place(piece.visits[-1].at)
                if piece.block and piece.visits[0].dep < 0:  # it is written under the day before
                    piece.block = unique(f"{piece.block}-works", blocks)
                first.add(trip.id)
                for when in self._days.zone.on(dates, piece.visits[0].dep):
                    self._add_piece(record, records[trip.id], rows[trip.id], piece, *when)

    def _add_piece(
        self, record: _Row, trip: _Row, rows: list[_Row], piece: Piece, start: int, days: tuple[date, ...]
    ) -> None:
        new, calls, later = self._new, self._timed.calls(piece.run), start - piece.visits[0].dep
        piece = replace(piece, id=unique(f"{trip['trip_id']}-works", new.taken))
        own: Record = {**record, "trip_id": piece.id, "service_id": new.service_id(days)}
        own |= dict.fromkeys(trip.keys() & {"block_id"}, piece.block)
        new.tables["trips"].append(own)
        self._written[trip["trip_id"]].append(written := _Written(piece, days, [(own, trip)]))
        for number, (visit, source, stop) in enumerate(zip(piece.visits, piece.sources, piece.stops, strict=True), 1):
            old = {} if source is None else rows[calls[source].row]
            visit = visit._replace(arr=visit.arr + later, dep=visit.dep + later)
            row = {**(old or {"timepoint": "1"}), **stop_time(piece.id, number, stop, visit)}
            row |= dict.fromkeys(old.keys() & {"stop_headsign"}, "") if piece.sources[-1] != len(calls) - 1 else {}
            new.tables["stop_times"].append(row)
            written.rows.append((row, old))

    def _attributions(self) -> Iterator[Record]:
        rows = list(self._feed.records("attributions"))
        taken = {row.get("attribution_id", "") for row in rows}
        for row in rows:
            for written in self._written.get(row.get("trip_id", ""), ()):
                name = {"attribution_id": unique(row["attribution_id"], taken)} if row.get("attribution_id") else {}
                yield {**row, "trip_id": written.piece.id, **name}

    def _translations(self) -> Iterator[Record]:
        """Of the texts that stay. A train number that gets a suffix has it in every language."""
        for row in self._feed.records("translations"):
            table, field = row.get("table_name"), row.get("field_name", "")
            for piece, _, (trip, *calls) in self._written.get(row.get("record_id", ""), ()):
                own = [(new, old) for new, old in calls if old.get("stop_sequence") == row.get("record_sub_id")]
                for new, old in [trip] if table == "trips" else own if table == "stop_times" else ():
                    text, before = str(new.get(field, "")), old.get(field, "")
                    if text == before or field == "trip_short_name":
                        call = {"record_sub_id": new["stop_sequence"]} if table == "stop_times" else {}
                        translation = row.get("translation", "") + text.removeprefix(before)
                        yield {**row, "record_id": piece.id, "translation": translation, **call}

    def _transfers(self) -> Iterator[Record]:
        """The feed's rows again, for the new trips."""
        seen = set[tuple[str, ...]]()
        for row in self._feed.records("transfers"):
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
        for piece, days, _ in self._written.get(trip, ()):
            last = len(self._timed.calls(piece.run)) - 1
            whole = piece.sources[-1] == last if side == "from" else piece.sources[0] == 0
            calls = any(stop in (at, self._timed.parents[at].id) for at in piece.stops)
            if whole if linked else calls:
                found.append((piece.id, days))
        return found
