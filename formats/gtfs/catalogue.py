"""A feed's small tables: the wanted routes and trips, and the stations."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from ttapc.formats.files.delimited import decimal
from ttapc.formats.files.fields import clean_text
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.inference import Notify, some
from ttapc.model.errors import Fault, InputError, did_you_mean
from ttapc.model.geography import kilometres
from ttapc.model.instance import Point

RAIL = frozenset((2, *range(100, 118)))
_SAME_STATION_KM = 0.5


@dataclass(frozen=True)
class Filters:
    """Agencies and routes go by id or by name."""

    route_types: Collection[int] = RAIL
    agencies: Collection[str] = ()
    routes: Collection[str] = ()


class Trip(NamedTuple):
    id: str
    name: str
    series: str
    service: str
    block: str


def read_agencies(feed: Feed) -> tuple[dict[str, str], str | None]:
    """Their names by id, and the time zone."""
    rows = feed.rows("agency", (), ("agency_id", "agency_name", "agency_timezone")) if feed.has("agency") else ()
    agencies = [list(map(clean_text, cells)) for cells in rows]
    return {key: name for key, name, _ in agencies}, next((zone for _, _, zone in agencies if zone), None)


def read_routes(feed: Feed, agencies: dict[str, str], filters: Filters) -> dict[str, str]:
    """The wanted routes, each with the name of its series."""
    wanted = {
        "agency": {word.casefold() for word in filters.agencies},
        "route": {word.casefold() for word in filters.routes},
    }
    known: dict[str, set[str]] = {"agency": set(), "route": set()}
    routes, types, owners = {}, Counter[str](), defaultdict[str, set[str]](set)
    for cells in feed.rows("routes", ("route_id", "route_type"), ("agency_id", "route_short_name", "route_long_name")):
        key, kind, agency, short, long = map(clean_text, cells)
        agency = agency or next(iter(agencies), "")
        labels = {"agency": {agency, agencies.get(agency, "")}, "route": {key, short, long}}
        types[kind] += 1
        if not re.fullmatch("[0-9]{1,6}", kind):
            feed.fault(f"the route_type is '{kind}'", "give a number, such as 2 for rail")
            continue
        for what in known:
            known[what] |= labels[what]
        if int(kind) in filters.route_types and all(
            not wanted[w] or wanted[w] & set(map(str.casefold, labels[w])) for w in wanted
        ):
            routes[key] = short or long or key, agency
            owners[short or long or key].add(agency)
    for what, words in ("agency", filters.agencies), ("route", filters.routes):
        for word in (word for word in words if word.casefold() not in map(str.casefold, known[what])):
            raise InputError(
                Fault(f"it has no {what} '{word}'", str(feed.source), hint=did_you_mean(word, known[what]))
            )
    if not routes:
        hint = f"its route types are {some(types) or 'none'}; choose with --route-type"
        raise InputError(Fault("no route is rail, or passes the filters", str(feed.source), hint=hint))
    return {key: name if len(owners[name]) == 1 else f"{agency} {name}" for key, (name, agency) in routes.items()}


def read_trips(feed: Feed, routes: dict[str, str], notify: Notify) -> tuple[list[Trip], set[str]]:
    """Those of the wanted routes, and the ids of all."""
    trips, others = dict[str, Trip](), set[str]()
    for route, service, key, name, block in feed.rows(
        "trips", ("route_id", "service_id", "trip_id"), ("trip_short_name", "block_id")
    ):
        if (series := routes.get(clean_text(route))) is None:
            others.add(key.strip())
        elif (key := key.strip()) in trips:
            feed.fault(f"trip {key} is listed twice", "keep one")
        else:
            trips[key] = Trip(key, clean_text(name), series, service.strip(), block.strip())
    if others:
        notify(f"Left out {len(others):,} trips of other routes, route types or agencies.")
    return list(trips.values()), others.union(trips)


def read_stations(feed: Feed) -> tuple[list[Point], dict[str, int]]:
    """The stations, and each stop's number among them. Stops without a parent join by name, if they lie close."""
    stops: dict[str, tuple[Point, str]] = {}
    for cells in feed.rows("stops", ("stop_id",), ("stop_name", "stop_lat", "stop_lon", "parent_station")):
        key, name, lat, lon, parent = map(str.strip, cells)
        north, east = decimal(lat), decimal(lon)
        if north is None or east is None or abs(north) > 90 or abs(east) > 180:
            if lat or lon:
                feed.fault(f"'{lat}' and '{lon}' are not a latitude and a longitude", "give degrees, such as 52.089")
            north = east = None
        if key in stops or not clean_text(key):
            feed.fault(
                f"stop {key} is listed twice" if clean_text(key) else "the stop has no stop_id",
                "give each stop its own id",
            )
        stops[key] = Point(clean_text(key), clean_text(name) or None, north, east), parent
    stations: list[Point] = []
    numbers: dict[str, int] = {}
    namesakes: dict[str | None, list[int]] = defaultdict(list)
    for key in stops:
        top = key
        for _ in range(2):  # a boarding area's parent is a platform
            top = stops[top][1] if stops[top][1] in stops else top
        if top not in numbers:
            point = stops[top][0]
            near = (n for n in namesakes[point.name][-20:] if 0 <= _apart(stations[n], point) < _SAME_STATION_KM)
            numbers[top] = next(near, len(stations)) if point.name else len(stations)
            if numbers[top] == len(stations):
                namesakes[point.name].append(len(stations))
                stations.append(point)
        numbers[key] = numbers[top]
    return stations, numbers


def _apart(a: Point, b: Point) -> float:
    distance = kilometres(a, b)
    return -1 if distance is None else distance
