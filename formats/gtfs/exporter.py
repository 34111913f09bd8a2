"""An adjusted timetable as a GTFS feed."""

import csv
import io
import zipfile
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from ttapc.formats.inference import some
from ttapc.model import passengers
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, Service
from ttapc.model.timetable import Timetable
from ttapc.model.works import layout

_Call = tuple[str, int, int]
_RAIL = 2


@dataclass(frozen=True)
class Publication:
    """Trains start from `start` to before `end`, in minutes after midnight. Periods count from midnight."""

    dates: Sequence[date]
    start: float
    end: float
    agency: str
    url: str
    timezone: str


def gtfs_zip(instance: Instance, timetable: Timetable, publication: Publication) -> bytes:
    """Each running piece of a passenger service is a trip, in every period."""
    trips: list[list[object]] = []
    stop_times: list[list[object]] = []
    first, last = (round(minutes / instance.resolution) for minutes in (publication.start, publication.end))
    platforms, no_stop = passengers.stations(instance), layout(instance).no_stop
    for service in (service for service in instance.services if service.kind == "passenger"):
        for calls in _pieces(service, timetable, platforms, no_stop):
            for start in range(first + (calls[0][2] - first) % instance.period, last, instance.period):
                clocks = [[_clock(instance, time + start - calls[0][2]) for time in call[1:]] for call in calls]
                trip = f"{service.id}-{len(trips) + 1}"
                trips.append([service.series or service.id, "works", trip, instance.place(calls[-1][0]), service.id])
                stop_times += (
                    [trip, *clock, call[0], n] for n, (call, clock) in enumerate(zip(calls, clocks, strict=True), 1)
                )
    if not trips:
        raise InputError(Fault("no passenger train starts in those hours", hint="widen --start and --end"))
    used = {row[3] for row in stop_times}
    points = [point for point in instance.points.values() if point.id in used]
    if unplaced := [point.id for point in points if point.lat is None or point.lon is None]:
        raise InputError(
            Fault(f"GTFS needs coordinates, and {some(unplaced)} have none", hint="give these points a lat and a lon")
        )
    days = [f"{day.year:04}{day:%m%d}" for day in sorted(set(publication.dates))]
    series = dict.fromkeys(str(trip[0]) for trip in trips)
    tables: dict[str, tuple[str, Sequence[Sequence[object]]]] = {
        "agency": (
            "agency_id agency_name agency_url agency_timezone",
            [[1, publication.agency, publication.url, publication.timezone]],
        ),
        "stops": (
            "stop_id stop_name stop_lat stop_lon",
            [[p.id, p.name or p.id, f"{p.lat:.6f}", f"{p.lon:.6f}"] for p in points],
        ),
        "routes": (
            "route_id agency_id route_short_name route_long_name route_type",
            [[name, 1, *((name, "") if len(name) <= 12 else ("", name)), _RAIL] for name in series],
        ),
        "trips": ("route_id service_id trip_id trip_headsign trip_short_name", trips),
        "stop_times": ("trip_id arrival_time departure_time stop_id stop_sequence", stop_times),
        "calendar_dates": ("service_id date exception_type", [["works", day, 1] for day in days]),
        "feed_info": (
            "feed_publisher_name feed_publisher_url feed_lang feed_start_date feed_end_date "
            "feed_version feed_contact_url",
            [[publication.agency, publication.url, "en", days[0], days[-1], 1, publication.url]],
        ),
    }
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, (header, rows) in tables.items():
            text = io.StringIO()
            csv.writer(text).writerows([header.split(), *rows])
            member = zipfile.ZipInfo(f"{name}.txt")
            member.external_attr = 0o644 << 16
            archive.writestr(member, text.getvalue(), zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _pieces(
    service: Service, timetable: Timetable, stations: Collection[str], no_stop: Collection[str]
) -> Iterator[list[_Call]]:
    """An extra stop away from stations is a wait at a signal, and a route that ends in a pass goes on elsewhere."""
    times = timetable.times[service.id]
    calling = set(passengers.calls(service, times, no_stop))
    calls: list[_Call] = []
    for i, (stop, (arr, dep)) in enumerate(zip(service.route, times, strict=True)):
        known = [time for time in (arr, dep) if time is not None]
        unplanned = 0 < i < len(times) - 1 and (stop.at in stations or len(known) == 1)
        if i in calling and (unplanned or not stop.passing):
            calls.append((stop.at, known[0], known[-1]))
        if dep is None:
            if len(calls) > 1:
                yield calls
            calls = []


def _clock(instance: Instance, ticks: int) -> str:
    minutes, seconds = divmod(round(ticks * instance.resolution * 60), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
