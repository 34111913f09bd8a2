"""The operator's own feed, with the works in it.

A trip that changes keeps its rows, under a service that lacks the days of the works. New trips run on those.
"""

import shutil
import zipfile
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date, timedelta
from functools import cache, partial
from itertools import chain
from typing import IO

from ttapc.formats.gtfs.publishing.blocks import assign_blocks, follow_duties
from ttapc.formats.gtfs.publishing.calls import Rewritten, piece_rows
from ttapc.formats.gtfs.publishing.frequencies import hours_without, lone_runs
from ttapc.formats.gtfs.publishing.headsigns import Headsigns
from ttapc.formats.gtfs.publishing.links import StandIn, bus_transfers, new_transfers, portions
from ttapc.formats.gtfs.publishing.replacing import Piece, Replacements
from ttapc.formats.gtfs.publishing.shapes import Shapes
from ttapc.formats.gtfs.publishing.tables import (
    NewRows,
    Published,
    Record,
    Row,
    columns_of,
    day_text,
    member,
    write_table,
)
from ttapc.formats.gtfs.service_days import ServiceDays
from ttapc.formats.inference import Notify, unique
from ttapc.model.checker import planned_timetable
from ttapc.model.dates import Adjusted, alike
from ttapc.model.journeys.buses import assumption, bus_journeys
from ttapc.model.journeys.trips import Journey, moved
from ttapc.model.names import plural

_Dates = tuple[date, ...]
_NIGHT = timedelta(1)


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
    changes = _changes(days, adjusted, exact)
    edit = _Edit(days, changes, exact)
    served = (on for on in changes if on[0] not in failed)
    buses = {on: list(bus_journeys(*changes[on].adjusted, bus_speed)) for on in served} if bus_speed else {}
    about = assumption(bus_speed or 0, [bus for own in buses.values() for bus in own])
    for dates, own in buses.items():
        edit.add_buses(dates, changes[dates], own, about)
    with zipfile.ZipFile(target, "w") as archive:
        edit.write(archive)
    left = [bool(pieces) for dates, own in changes.items() for pieces in own.changed.values() for _ in dates]
    changed = plural(sum(len(dates) for dates, own in changes.items() if own.changed), "day")
    counts = f"{plural(sum(left), 'trip')} and cancelled {left.count(False):,}"
    notify(f"Replaced {counts}, on {changed}; all else is as in the feed.")
    if trains := sum(len(dates) * len(own.added) for dates, own in changes.items()):
        notify(f"Added {plural(trains, 'train')} that the feed lacks.")
    if bus_speed:
        trips = sum(len(dates) * len(own) for dates, own in buses.items())
        added = f"Added {plural(trips, 'bus trip')}. {about}"
        notify(added if trips else "No hop is left without trains, so there are no buses.")


def _changes(days: ServiceDays, adjusted: Mapping[date, Adjusted], exact: bool) -> dict[_Dates, Replacements]:
    """For each set of dates that are alike. A train that runs on into a changed day may need another headsign."""
    timed, stops = days.timed, {transfer.source.stop for transfer in days.transfers}
    tied = {timed.stations[timed.stops[stop]].id for stop in stops if stop in timed.stops}
    overnight = {day - _NIGHT: links for day in adjusted if (links := days.seated_overnight(day - _NIGHT))}
    plans = {day: days.planned[day] for day in overnight if day not in adjusted}
    adjusted = {**adjusted, **{day: Adjusted(plan, planned_timetable(plan)) for day, plan in plans.items()}}
    changes, on = dict[_Dates, Replacements](), dict[date, Replacements]()
    for dates, own in alike(adjusted):
        usual = tuple(day for day in dates if day not in overnight)
        for group in filter(None, (usual, *((day,) for day in dates if day in overnight))):
            changes[group] = Replacements(timed, days.days[group[0]], own, exact, tied)
            on |= dict.fromkeys(group, changes[group])
    for day, links in overnight.items():
        on[day].run_into(on[day + _NIGHT], days.zone.between(day, day + _NIGHT), links)
    return changes


class _Edit:
    def __init__(self, days: ServiceDays, changes: Mapping[_Dates, Replacements], exact: bool) -> None:
        feed = days.feed
        self._days, self._feed, self._timed, self._headsigns = days, feed, days.timed, Headsigns(feed, days.timed)
        small = "calendar", "calendar_dates", "fare_rules", "route_networks", "frequencies"
        self._tables = {table: list(feed.records(table)) for table in small}
        self._routes = {row["route_id"]: row for row in feed.records("routes")}
        self._trips = {row["trip_id"]: row for row in feed.records("trips")}
        services = (row["service_id"] for table in small[:2] for row in self._tables[table])
        self._new = NewRows(chain(days.trip_ids, services, self._routes), exact)
        self._blocks = {row.get("block_id", "") for row in self._trips.values()}
        self._bus_routes: dict[str, str] = {}
        self._stand_ins: dict[str, list[StandIn]] = defaultdict(list)
        self._published: dict[Piece, list[Published]] = defaultdict(list)
        self._rewritten: dict[str, list[Rewritten]] = {}
        """For each new trip, its own row and then those of its calls."""
        self._replaced: dict[str, set[date]] = defaultdict(set)
        for dates, day in changes.items():
            follow_duties(day, self._blocks)
            self._widen(day)
            for run in day.changed:
                self._replaced[self._timed.trips[run.trip].id].update(dates)
        models = {self._timed.trips[piece.run.trip].id for day in changes.values() for piece in day.added}
        self._calls = self._old_calls(models.union(self._replaced))
        self._shapes = Shapes(feed, {self._trips[trip].get("shape_id", "") for trip in self._calls}, self._new)
        self._take_out_dates()
        for dates, day in changes.items():
            self._add_pieces(dates, day)
            self._add_new_trains(dates, day)
            self._add_other_runs(dates, day)
        tables = self._new.tables
        tables["transfers"] += new_transfers(feed.records("transfers"), self._timed, self._stand_ins, self._replaced)
        tables["attributions"] += self._attributions()
        tables["translations"] += self._translations()

    def add_buses(self, dates: _Dates, day: Replacements, buses: Iterable[Journey], about: str) -> None:
        starts, trains = partial(self._days.zone.on, dates), defaultdict[str, list[Published]](list)
        for piece in day.running:
            trip = self._timed.trips[piece.run.trip].id
            # A run of a trip with frequencies has no id of its own for a transfer to name.
            usual = (
                [] if piece.run.trip in self._timed.templates else [Published(trip, dates, piece.visits, piece.stops)]
            )
            for name in {piece.start[0], piece.end[0]}:
                trains[name] += self._published.get(piece, usual)
        for bus in buses:
            route = self._bus_route(self._route_like(dates, bus), about)
            trips = self._new.add(day.adjusted.instance, bus, route, starts, day.platform)
            self._new.tables["transfers"] += bus_transfers(bus, trips, trains)

    def write(self, archive: zipfile.ZipFile) -> None:
        feed, new = self._feed, {table: rows for table, rows in self._new.tables.items() if rows}
        old: dict[str, Iterable[Record]] = {table: feed.records(table) for table in new}
        if new:
            old["trips"] = self._trips.values()
        if new and "feed_version" in feed.columns("feed_info"):
            old["feed_info"] = [row | {"feed_version": self._version(row)} for row in feed.records("feed_info")]
        if "stop_times" in new and "timepoint" not in feed.columns("stop_times"):
            # Without the column all times are exact. It is added only for a train's time that is not.
            if any(new.get("timepoint") == "0" for rows in self._rewritten.values() for new, _ in rows):
                old["stop_times"] = map(_with_timepoint, old["stop_times"])
                new["stop_times"] = list(map(_with_timepoint, new["stop_times"]))
            else:
                new["stop_times"] = [{key: row[key] for key in row if key != "timepoint"} for row in new["stop_times"]]
        for name, content in feed.files():
            if name.removesuffix(".txt") not in old:
                with member(archive, name, feed.size(name)) as copy:
                    shutil.copyfileobj(content, copy)
        for table, rows in old.items():
            more, size = new.get(table, ()), feed.size(f"{table}.txt")
            write_table(archive, table, columns_of(more, feed.columns(table)), chain(rows, more), size)

    def _version(self, info: Row) -> str:
        return f"{info['feed_version']}-works-{self._new.version()}".lstrip("-")

    def _route_like(self, dates: _Dates, journey: Journey) -> str:
        """The route of the train that it replaces, or else of one that calls at most of its stations."""
        timed, names = self._timed, self._days.days[dates[0]].names
        stations = {timed.stops.get(visit.at) for visit in journey.visits}
        runs = [run for run, name in names.items() if name == journey.replaces] or names
        run = max(runs, key=lambda run: len(stations.intersection(timed.times.pattern(run.trip))))
        return self._trips[timed.trips[run.trip].id]["route_id"]

    def _bus_route(self, rail: str, about: str) -> str:
        """It has the agency and the fares of the rail route. Routes that agree in those share it."""
        agency, network = (self._routes[rail].get(column, "") for column in ("agency_id", "network_id"))
        fares = {
            table: [row | {"route_id": ""} for row in self._tables[table] if row.get("route_id") == rail]
            for table in ("fare_rules", "route_networks")
        }
        if (key := repr((agency, network, fares))) not in self._bus_routes:
            route = self._bus_routes[key] = self._new.add_bus_route(agency, about, network)
            for table, rows in fares.items():
                self._new.tables[table] += (row | {"route_id": route} for row in rows)
        return self._bus_routes[key]

    def _widen(self, day: Replacements) -> None:
        """Some runs that keep their times need new trips too: for their headsign, as lone runs, or as portions."""
        trips = self._timed.trips
        for piece in day.kept:
            if day.runs_through(piece.run) and self._headsigns.untrue(day, piece):
                day.changed[piece.run] = [piece]
        day.changed |= {run: day.pieces[run] for run in lone_runs(self._timed, day.changed)}
        changed = {trips[run.trip].id for run in day.changed}
        beside = portions(self._days.transfers, changed) - changed
        day.changed |= {run: pieces for run, pieces in day.pieces.items() if trips[run.trip].id in beside}

    def _old_calls(self, trips: Collection[str]) -> dict[str, list[Row]]:
        rows = defaultdict(list)
        for row in self._feed.records("stop_times") if trips else ():
            if row["trip_id"] in trips:
                rows[row["trip_id"]].append(row)
        return {trip: sorted(own, key=lambda row: float(row["stop_sequence"])) for trip, own in rows.items()}

    def _take_out_dates(self) -> None:
        services = cache(self._without)
        for trip, dates in self._replaced.items():
            self._trips[trip]["service_id"] = services(self._trips[trip]["service_id"], frozenset(dates))

    def _without(self, service: str, days: frozenset[date]) -> str:
        name, texts = unique(f"{service}-without-works", self._new.taken), set(map(day_text, days))
        for table in "calendar", "calendar_dates":
            for row in self._tables[table]:
                if row["service_id"] == service and row.get("date", "").replace("-", "") not in texts:
                    self._new.tables[table].append({**row, "service_id": name})
        self._new.add_dates(name, sorted(days), runs=False)
        return name

    def _add_pieces(self, dates: _Dates, day: Replacements) -> None:
        assign_blocks(day, self._blocks)
        trips, numbered = self._timed.trips, set[str]()
        numbers = {trips[run.trip].name for run in day.pieces}
        for piece in (piece for run in sorted(day.changed) for piece in day.changed[run]):
            trip, signs = trips[piece.run.trip], self._headsigns.untrue(day, piece)
            before_midnight = piece.visits[0].dep < 0  # then it is written under the day before
            if piece.block and before_midnight:
                piece.block = unique(f"{piece.block}-works", self._blocks)
            cells = {"block_id": piece.block}
            if trip.name and (trip.id in numbered or before_midnight):
                cells["trip_short_name"] = unique(trip.name, numbers)
            numbered.add(trip.id)
            for start, days in self._days.zone.on(dates, piece.visits[0].dep):
                name = self._add_piece(piece, start - piece.visits[0].dep, days, cells, signs)
                planned = [day + _NIGHT for day in days] if before_midnight else days
                self._stand_ins[trip.id].append(StandIn(name, planned, piece.visits))

    def _add_new_trains(self, dates: _Dates, day: Replacements) -> None:
        """Each has the route, the direction and the platforms of the run that it is modelled on."""
        numbers = {self._timed.trips[run.trip].name for run in day.pieces}
        for piece in day.added:
            train, end = piece.start[0], day.adjusted.instance.place(piece.visits[-1].at)
            cells = {"trip_id": train, "trip_short_name": unique(train, numbers), "block_id": piece.block}
            if not any(source is not None for source in piece.sources):
                cells["direction_id"] = ""
            signs = dict.fromkeys(self._headsigns.of(piece), end)
            for start, days in self._days.zone.on(dates, piece.visits[0].dep):
                self._add_piece(piece, start - piece.visits[0].dep, days, cells, signs)

    def _add_piece(self, piece: Piece, later: int, days: _Dates, cells: Row, signs: Mapping[str, str]) -> str:
        trip = self._trips[self._timed.trips[piece.run.trip].id]
        old = self._calls[trip["trip_id"]]
        rows = piece_rows(piece, self._timed.calls(piece.run), old, later)
        cells = cells | {"shape_id": self._shapes.fit(trip.get("shape_id", ""), old, rows, piece.strays)}
        own = Rewritten({column: cells.get(column, text) for column, text in trip.items()}, trip)
        for new, _ in own, *rows:
            for column in new.keys() & {"trip_headsign", "stop_headsign"}:
                new[column] = signs.get(new[column], new[column])
        name = self._add_trip(own, rows, days)
        self._published[piece].append(Published(name, days, moved(piece.visits, later), piece.stops))
        return name

    def _add_other_runs(self, dates: _Dates, day: Replacements) -> None:
        """The runs of a trip with frequencies that do not change, as a copy of it for the hours around the works."""
        changed = {(run.trip, run.start) for run in day.changed}
        for number in sorted({piece.run.trip for piece in day.kept} & {trip for trip, _ in changed}):
            trip = self._trips[self._timed.trips[number].id]
            rows = [Rewritten(dict(row), row) for row in self._calls[trip["trip_id"]]]
            name = self._add_trip(Rewritten(dict(trip), trip), rows, dates)
            self._stand_ins[trip["trip_id"]].append(StandIn(name, dates, ()))
            for row in (row for row in self._tables["frequencies"] if row["trip_id"] == trip["trip_id"]):
                left_out = {start for own, start in changed if own == number}
                self._new.tables["frequencies"] += hours_without(row | {"trip_id": name}, left_out)

    def _add_trip(self, trip: Rewritten, rows: list[Rewritten], days: _Dates) -> str:
        name = unique(f"{trip.new['trip_id']}-works", self._new.taken)
        trip.new["service_id"], self._rewritten[name] = self._new.service_id(days), [trip, *rows]
        for new, _ in trip, *rows:
            new["trip_id"] = name
        self._new.tables["trips"].append(trip.new)
        self._new.tables["stop_times"] += (row.new for row in rows)
        return name

    def _attributions(self) -> Iterator[Record]:
        rows = list(self._feed.records("attributions"))
        taken = {row.get("attribution_id", "") for row in rows}
        for row in rows:
            for stand_in in self._stand_ins.get(row.get("trip_id", ""), ()):
                name = {"attribution_id": unique(row["attribution_id"], taken)} if row.get("attribution_id") else {}
                yield {**row, "trip_id": stand_in.id, **name}

    def _translations(self) -> Iterator[Record]:
        """Of the texts that stay. A train number that gets a suffix has it in every language."""
        for row in self._feed.records("translations"):
            table, field = row.get("table_name"), row.get("field_name", "")
            for name, *_ in self._stand_ins.get(row.get("record_id", ""), ()):
                trip, *calls = self._rewritten[name]
                own = [call for call in calls if call.old.get("stop_sequence") == row.get("record_sub_id")]
                for new, old in [trip] if table == "trips" else own if table == "stop_times" else ():
                    text, before = new.get(field, ""), old.get(field, "")
                    if text == before or field == "trip_short_name":
                        call = {"record_sub_id": new["stop_sequence"]} if table == "stop_times" else {}
                        translation = row.get("translation", "") + text.removeprefix(before)
                        yield {**row, "record_id": name, "translation": translation, **call}


def _with_timepoint(row: Record) -> Record:
    return {"timepoint": 1 if row["arrival_time"] and row["departure_time"] else 0, **row}
