"""An adjusted timetable as a GTFS feed of its own."""

import io
import zipfile
from collections import defaultdict
from functools import partial

from ttapc.formats.gtfs.publishing.hours import Publication as Publication
from ttapc.formats.gtfs.publishing.links import bus_transfers
from ttapc.formats.gtfs.publishing.tables import NewRows, Published, Starts, columns_of, write_table
from ttapc.formats.inference import some, unique
from ttapc.model.dates import Zone
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance
from ttapc.model.journeys.buses import assumption, bus_journeys
from ttapc.model.journeys.trips import seconds, train_journeys
from ttapc.model.timetable import Timetable
from ttapc.model.travel.passengers import passenger_services

_RAIL, _AGENCY = 2, "1"
_LONGEST_SHORT_NAME = 12


def gtfs_zip(instance: Instance, timetable: Timetable, publication: Publication) -> bytes:
    """Each running piece of a passenger service is a trip, in every period or on each date."""
    trains = list(train_journeys(instance, timetable, passenger_services(instance)))
    series = dict.fromkeys(str(journey.series) for journey in trains)
    new, numbers = NewRows(series, publication.exact), set[str]()
    starts: Starts = partial(publication.starts, period=seconds(instance, instance.period))
    if instance.day:
        starts = partial(Zone(publication.timezone).on, publication.days)
    tables = new.tables
    for name in series:
        short, long = (name, "") if len(name) <= _LONGEST_SHORT_NAME else ("", name)
        names = {"route_short_name": short, "route_long_name": long}
        tables["routes"].append({"route_id": name, "agency_id": _AGENCY, **names, "route_type": _RAIL})
    published = defaultdict[str, list[Published]](list)
    for journey in trains:
        number = (*instance.by_id[journey.name].replaces, journey.name)[0]  # a diverted train keeps its number
        numbered = journey._replace(name=unique(number, numbers) if instance.day else number)
        published[journey.name] += new.add(instance, numbered, str(journey.series), starts)
    if buses := list(bus_journeys(instance, timetable, publication.bus_speed) if publication.bus_speed else ()):
        route = new.add_bus_route(_AGENCY, assumption(publication.bus_speed or 0, buses))
        for bus in buses:
            for row in bus_transfers(bus, new.add(instance, bus, route, starts), published):
                tables["transfers"].append(row)
    if not tables["trips"]:
        raise InputError(Fault("no passenger train starts in those hours", hint="widen --start and --end"))
    used = {row["stop_id"] for row in tables["stop_times"]}
    points = [point for point in instance.points.values() if point.id in used]
    if unplaced := [point.id for point in points if point.lat is None or point.lon is None]:
        cause = f"GTFS needs coordinates, and {some(unplaced)} have none"
        raise InputError(Fault(cause, hint="give these points a lat and a lon"))
    tables["stops"] = [
        {"stop_id": p.id, "stop_name": p.name or p.id, "stop_lat": f"{p.lat:.6f}", "stop_lon": f"{p.lon:.6f}"}
        for p in points
    ]
    name, url, days = publication.agency, publication.url, sorted(str(row["date"]) for row in tables["calendar_dates"])
    agency = {"id": _AGENCY, "name": name, "url": url, "timezone": publication.timezone}
    tables["agency"] = [{f"agency_{key}": value for key, value in agency.items()}]
    about = {"publisher_name": name, "publisher_url": url, "lang": "en", "start_date": days[0], "end_date": days[-1]}
    about |= {"version": new.version(), "contact_url": url}
    tables["feed_info"] = [{f"feed_{key}": value for key, value in about.items()}]
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for table, rows in tables.items():
            write_table(archive, table, columns_of(rows), rows)
    return content.getvalue()
