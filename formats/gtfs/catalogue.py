"""A feed's small tables: the wanted routes and trips, and the stations."""

import re
import shlex
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from ttapc.formats.files.fields import clean_text
from ttapc.formats.files.text import decimal
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.inference.draft import Notify, Spellings, some
from ttapc.model.dates import Zone
from ttapc.model.errors import Fault, InputError, did_you_mean, quiet
from ttapc.model.geography import kilometres
from ttapc.model.instance import Instance, Point
from ttapc.model.names import plural, squeezed

RAIL = frozenset((2, *range(100, 118)))
_BY_ROAD = frozenset((3, 11, *range(200, 300), *range(700, 900)))
_SAME_STATION_KM = 0.5
_MOST_NOTES = 6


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
    route: str = ""


def read_agencies(feed: Feed) -> tuple[dict[str, str], str | None]:
    """Their names by id, and the time zone."""
    rows = feed.rows_if_any("agency", (), ("agency_id", "agency_name", "agency_timezone"))
    agencies = [list(map(clean_text, cells)) for cells in rows]
    return {key: name for key, name, _ in agencies}, next((zone for _, _, zone in agencies if zone), None)


def read_zone(feed: Feed, default: str = "Etc/UTC") -> Zone:
    """The agency's, which all stop times are in. A stop in a station keeps the station's clock."""
    rows = feed.rows_if_any("agency", (), ("agency_timezone",))
    stated = [Zone(name, stated_in=feed.where()) for (cell,) in rows if (name := clean_text(cell))]
    agency, own = next(iter(stated), Zone(default)), dict[str, Zone]()
    for key, name in (map(clean_text, cells) for cells in feed.rows("stops", ("stop_id",), ("stop_timezone",))):
        if name not in ("", agency.name):
            own[key] = Zone(name, stated_in=feed.where())
    parents = read_parents(feed) if own else {}
    return replace(agency, stations={clean_text(key): own[top.id] for key, top in parents.items() if top.id in own})


def other_clocks(zone: Zone, points: Iterable[Point]) -> str:
    """Such as 'America/Denver at Ash, Birch'; empty if all these keep the agency's clock."""
    names = defaultdict(list)
    for point in points:
        if zone.at(point.id) != zone:
            names[zone.at(point.id).name].append(point.name or point.id)
    return "; ".join(f"{name} at {some(own, 3)}" for name, own in names.items())


def read_routes(feed: Feed, agencies: dict[str, str], filters: Filters, notify: Notify = quiet) -> dict[str, str]:
    """The wanted routes, each with the name of its series."""
    wanted = {
        "agency": {word.casefold() for word in filters.agencies},
        "route": {word.casefold() for word in filters.routes},
    }
    known: dict[str, set[str]] = {"agency": set(), "route": set()}
    routes, types, owners = {}, Counter[str](), defaultdict[str, set[str]](set)
    spelling, left_out = Spellings(), defaultdict[tuple[str, str], dict[str, None]](dict)
    taken: dict[str, dict[str, None]] = {"--route-type": {}, "--agency": dict.fromkeys(filters.agencies)}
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
        name = short or long or key
        barred = [w for w in wanted if wanted[w] and wanted[w].isdisjoint(map(str.casefold, labels[w]))]
        if int(kind) not in filters.route_types:
            left_out["--route-type", kind][name] = None
        elif barred:
            left_out[f"--{barred[0]}", (agencies.get(agency) or agency) if barred[0] == "agency" else ""][name] = None
        else:
            routes[key] = (name := spelling("series", name)), agency
            owners[name].add(agency)
            taken["--route-type"][kind] = None
    for what, words in ("agency", filters.agencies), ("route", filters.routes):
        for word in (word for word in words if word.casefold() not in map(str.casefold, known[what])):
            hint = did_you_mean(word, known[what])
            raise InputError(Fault(f"it has no {what} '{word}'", str(feed.source), hint=hint))
    if not routes:
        hint = f"its route types are {some(types) or 'none'}; choose with --route-type"
        raise InputError(Fault("no route is rail, or passes the filters", str(feed.source), hint=hint))
    spelling.tell(notify)
    groups = sorted(left_out.items(), key=lambda group: -len(group[1]))
    for (flag, value), names in groups[:_MOST_NOTES]:
        notify(_left_out(taken.get(flag, filters.routes), flag, value or next(iter(names)), names))
    if rest := [name for _, names in groups[_MOST_NOTES:] for name in names]:
        notify(f"Left out {plural(len(rest), 'more route')} of other types or agencies: {some(rest)}.")
    return {key: name if len(owners[name]) == 1 else f"{agency} {name}" for key, (name, agency) in routes.items()}


def read_owners(feed: Feed, agencies: Mapping[str, str]) -> dict[str, tuple[str, str]]:
    """By route, its agency's name and its mode."""
    owners = {}
    for cells in feed.rows("routes", ("route_id", "route_type"), ("agency_id",)):
        route, kind, agency = map(clean_text, cells)
        name = agencies.get(agency or next(iter(agencies), "")) or agency or "fleet"
        owners[route] = name, kind
    return owners


def modes_of(feed: Feed, plan: Instance) -> frozenset[int]:
    """The route types of the instance's series. A bus line may share a name with one."""
    series = {squeezed(service.series or "") for service in plan.services}
    series |= {name for joined in series for name in joined.split("/")}
    rows = feed.rows("routes", ("route_type", "route_id"), ("route_short_name", "route_long_name"))
    named = (kind.strip() for kind, key, short, long in rows if squeezed(short or long or key) in series)
    types = frozenset(int(kind) for kind in named if kind.isascii() and kind.isdigit())
    on_rails = types - _BY_ROAD
    return on_rails | RAIL if on_rails & RAIL else on_rails or types or RAIL


def _left_out(kept: Iterable[str], flag: str, value: str, names: Collection[str]) -> str:
    """A flag replaces its default, so the hint repeats what is taken now."""
    flags = " ".join(f"{flag} {shlex.quote(word)}" for word in dict.fromkeys([*kept, value]))
    what = {"--route-type": f" of type {value}", "--agency": f" of {value}"}.get(flag, "")
    routes = plural(len(names), "route")
    return f"Left out {routes}{what}: {some(names)}. To take {'those' if what else value} in: {flags}"


def read_trips(
    feed: Feed, routes: dict[str, str], notify: Notify, types: Collection[int] = RAIL
) -> tuple[list[Trip], set[str]]:
    """Those of the wanted routes, and the ids of all. A trip may state a type of its own, such as a bus's."""
    trips, others, by_road = dict[str, Trip](), set[str](), defaultdict[str, list[str]](list)
    for route, service, key, name, block, kind in feed.rows(
        "trips", ("route_id", "service_id", "trip_id"), ("trip_short_name", "block_id", "trip_route_type")
    ):
        key, kind = key.strip(), kind.strip().removesuffix(".0")
        if (series := routes.get(route := clean_text(route))) is None:
            others.add(key)
        elif kind and not (re.fullmatch("[0-9]{1,6}", kind) and int(kind) in types):
            others.add(key)
            by_road[kind].append(f"{key} ({series})")
        elif key in trips:
            feed.fault(f"trip {key} is listed twice", "keep one")
        else:
            trips[key] = Trip(key, clean_text(name), series, service.strip(), block.strip(), route)
    for kind, names in by_road.items():
        notify(f"Left out trips whose own trip_route_type is {kind}: {some(names)}. --route-type takes them in.")
    return list(trips.values()), others.union(trips)


def read_parents(feed: Feed) -> dict[str, Point]:
    """For each stop, the station that the feed puts it in, or else itself."""
    stops: dict[str, tuple[Point, str]] = {}
    for cells in feed.rows("stops", ("stop_id",), ("stop_name", "stop_lat", "stop_lon", "parent_station")):
        key, name, lat, lon, parent = map(str.strip, cells)
        north, east = decimal(lat), decimal(lon)
        if north is None or east is None or abs(north) > 90 or abs(east) > 180:
            if lat or lon:
                feed.fault(f"'{lat}' and '{lon}' are not a latitude and a longitude", "give degrees, such as 52.089")
            north = east = None
        if key in stops or not clean_text(key):
            cause = f"stop {key} is listed twice" if clean_text(key) else "the stop has no stop_id"
            feed.fault(cause, "give each stop its own id")
        stops[key] = Point(clean_text(key), clean_text(name) or None, north, east), parent
    tops = {}
    for key in stops:
        top = key
        for _ in range(2):  # a boarding area's parent is a platform
            top = stops[top][1] if stops[top][1] in stops else top
        tops[key], (station, parent), own = top, stops[top], stops[key][0]
        if _placed(own) and not _placed(station):
            stops[top] = replace(station, lat=own.lat, lon=own.lon), parent
    order = {key: number for number, key in enumerate(stops)}
    return {key: stops[tops[key]][0] for key in sorted(tops, key=lambda key: order[tops[key]])}


def as_stations(parents: Mapping[str, Point]) -> tuple[list[Point], dict[str, int]]:
    """The stations, and each stop's number among them. Those of one name are one station, if they lie close."""
    stations: list[Point] = []
    numbers: dict[str, int] = {}
    namesakes: dict[str | None, list[int]] = defaultdict(list)
    for point in parents.values():
        if point.id not in numbers:
            near = (n for n in namesakes[point.name][-20:] if _close(stations[n], point))
            numbers[point.id] = next(near, len(stations)) if point.name else len(stations)
            if numbers[point.id] == len(stations):
                namesakes[point.name].append(len(stations))
                stations.append(point)
    return stations, {key: numbers[point.id] for key, point in parents.items()}


def _placed(point: Point) -> bool:
    return bool(point.lat or point.lon)


def _close(a: Point, b: Point) -> bool:
    return _placed(a) and _placed(b) and (kilometres(a, b) or 0) < _SAME_STATION_KM
