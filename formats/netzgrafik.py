"""Importing the JSON that the Netzgrafik-Editor exports."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations, pairwise
from math import lcm
from pathlib import Path
from typing import NamedTuple

from ttapc.formats.files.fields import Field, Reader, Spec, Values, required
from ttapc.formats.files.text import Source
from ttapc.formats.inference import Assumptions, Draft, Notify, complete, some, unique
from ttapc.formats.inference.draft import resolution_for
from ttapc.formats.inference.routes import in_first_period
from ttapc.formats.inference.stock import with_stocks
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import DEFAULT_COSTS, NEVER, Activity, EventName, Instance, Point, Service, Stop


def _records(spec: Spec, needed: bool = False) -> Field:
    return Field("records", "what the editor exports", needed, spec)


_POSITION = "positionX", "positionY"
_TIME = Field("record", "a time", spec={"time": Field("signed")})
_LINK = {**required(port1Id="text", port2Id="text"), "isNonStopTransit": Field("flag")}
_DWELL = Field("record", spec={"haltezeit": Field("signed"), "no_halt": Field("flag")})
_NODE: Spec = {
    **required(id="text"),
    **dict.fromkeys(("betriebspunktName", "fullName"), Field("label")),
    "ports": _records(required(id="text", trainrunSectionId="text")),
    **dict.fromkeys(("transitions", "connections"), _records(_LINK)),
    "connectionTime": Field("number"),
    **dict.fromkeys(_POSITION, Field("signed")),
    "trainrunCategoryHaltezeiten": Field(
        "record", spec={f"Haltezeit{c}": _DWELL for c in ("IPV", "A", "B", "C", "D", "Uncategorized")}
    ),
}
_SECTION: Spec = {
    **required(id="text", sourceNodeId="text", targetNodeId="text", trainrunId="text"),
    **dict.fromkeys(("sourceDeparture", "sourceArrival", "targetDeparture", "targetArrival"), _TIME),
    **dict.fromkeys(("travelTime", "backwardTravelTime"), _TIME),
}
_HEADWAYS = "sectionHeadway", "nodeHeadwayStop", "nodeHeadwayNonStop"
_CATEGORY: Spec = {
    **required(id="text"),
    **dict.fromkeys(("shortName", "name", "fachCategory"), Field("label")),
    **dict.fromkeys((*_HEADWAYS, "minimalTurnaroundTime"), Field("number")),
}
_METADATA: Spec = {
    "trainrunCategories": _records(_CATEGORY, True),
    "trainrunFrequencies": _records({**required(id="text", frequency="count"), "offset": Field("number")}, True),
}
_RUN = {
    **required(id="text", categoryId="text", frequencyId="text"),
    "name": Field("label"),
    "direction": Field("label"),
}
_FILE: Spec = {
    "nodes": _records(_NODE, True),
    "trainrunSections": _records(_SECTION, True),
    "trainruns": _records(_RUN, True),
    "metadata": Field("record", "what the editor exports", True, _METADATA),
}
_FREIGHT = re.compile("güter|freight|fret|cargo|marchandises|merci", re.I)
_HOUR = 60


class _Leg(NamedTuple):
    """A section, in the direction of travel."""

    section: Values
    forward: bool

    @property
    def start(self) -> str:
        return str(self.section["sourceNodeId" if self.forward else "targetNodeId"])

    @property
    def end(self) -> str:
        return _Leg(self.section, not self.forward).start

    def field(self, what: str) -> Mapping[str, float]:
        source, target = ("source", "target") if self.forward else ("target", "source")
        backward = not self.forward and "time" in self.section.get("backwardTravelTime", {})
        travel = "backwardTravelTime" if backward else "travelTime"
        key = {"dep": f"{source}Departure", "arr": f"{target}Arrival"}.get(what, travel)
        if "time" not in self.section.get(key, {}):
            raise InputError(Fault(f"section {self.section['id']} has no time under '{key}'"))
        return dict(self.section[key])

    @property
    def minutes(self) -> float:
        within = (self.field("arr")["time"] - self.field("dep")["time"]) % _HOUR
        return within + max(self.field("run")["time"], 0) // _HOUR * _HOUR

    def wait_for(self, onward: "_Leg") -> float:
        return round(onward.field("dep")["time"] - self.field("arr")["time"], 6) % _HOUR


def import_netzgrafik(path: Source, period: float | None, assumptions: Assumptions, notify: Notify) -> Instance:
    reader, node = Reader.open(path, "a Netzgrafik export")
    top = reader.record(node, _FILE, strict=False)
    reader.finish()
    graphic = _Graphic(reader, top)
    running = (run for run in top["trainruns"] if run["id"] in graphic.sections)
    intervals = [graphic.frequencies[run["frequencyId"]]["frequency"] for run in running]
    period, fields = period or lcm(_HOUR, *intervals), [key for key, field in _SECTION.items() if field is _TIME]
    times = [section.get(key, {}).get("time", 0) for section in top["trainrunSections"] for key in fields]
    draft = Draft.empty(path, Path(path).stem, period, resolution_for(times, period, notify))
    if misfits := sorted({interval for interval in intervals if round(draft.period * draft.resolution) % interval}):
        cause = f"trains run every {misfits[0]} min, which does not divide the period"
        raise InputError(Fault(cause, str(path), hint="leave out --period"))
    graphic.fill(draft, notify)
    reader.finish()
    return complete(draft, assumptions, notify, min_tracks=2)


class _Graphic:
    def __init__(self, reader: Reader, top: Values) -> None:
        self.reader, self.runs = reader, top["trainruns"]
        self.nodes = {values["id"]: values for values in top["nodes"]}
        self.categories = {values["id"]: values for values in top["metadata"]["trainrunCategories"]}
        self.frequencies = {v["id"]: v for v in top["metadata"]["trainrunFrequencies"] if v["frequency"]}
        self.sections: dict[str, list[Values]] = defaultdict(list)
        runs = {run["id"]: run for run in self.runs}
        known = {"sourceNodeId": self.nodes, "targetNodeId": self.nodes, "trainrunId": runs}
        known |= {"categoryId": self.categories, "frequencyId": self.frequencies}
        for values in (*top["trainrunSections"], *self.runs):
            for key in values.keys() & known.keys():
                if values[key] not in known[key]:
                    cause = f"'{key}' is {values[key]}, which the file does not define"
                    reader.fault(values.line(key), cause, "export it again")
        for section in top["trainrunSections"]:
            if section["sourceNodeId"] == section["targetNodeId"]:
                reader.fault(section.line(), f"section {section['id']} starts and ends at one node", "remove it")
            self.sections[section["trainrunId"]].append(section)
        reader.finish()
        self.ids: dict[str, str] = {}
        self.category: dict[str, Values] = {}
        self.waits: dict[str, None] = {}
        self.calls: dict[tuple[str, str, str], list[tuple[str, int]]] = defaultdict(list)
        """By node, section and 'arr' or 'dep': the services there, with their times."""
        self.through = {(n, a): (b, stop) for n in self.nodes for a, b, stop in self._links(n, "transitions")}

    def fill(self, draft: Draft, notify: Notify) -> None:
        points, names, series = set[str](), set[str](), set[str]()
        for key, node in self.nodes.items():
            point = self.ids[key] = unique(node.get("betriebspunktName") or node.get("fullName") or key, points)
            name, (x, y) = node.get("fullName"), map(node.get, _POSITION)
            draft.points[point] = Point(point, None if name in ("", point) else name, x=x, y=y)
        for run in self.runs:
            category = self.categories[run["categoryId"]]
            name = unique(f"{category.get('shortName', '')}{run.get('name', '')}" or run["id"], series)
            kind = "freight" if _FREIGHT.search(category.get("name", "")) else "passenger"
            stock = name if kind == "passenger" and run.get("direction") != "one_way" else None
            for chain in self._chains(self.sections.get(run["id"], [])):
                with self.reader.at(chain[0].section.line()):
                    for suffix, legs, route in self._trains(draft, run, chain):
                        train = unique(f"{name}{suffix}", names)
                        service = Service(train, route, name, kind, stock, DEFAULT_COSTS[kind])
                        draft.services.append(in_first_period(service, draft.period))
                        self.category[service.id] = category
                        for leg, (a, b) in zip(legs, pairwise(route), strict=True):
                            self.calls[leg.start, leg.section["id"], "dep"].append((service.id, a.dep or 0))
                            self.calls[leg.end, leg.section["id"], "arr"].append((service.id, b.arr or 0))
        if empty := [run.get("name") or run["id"] for run in self.runs if run["id"] not in self.sections]:
            notify(f"Left out train runs without sections: {some(empty)}.")
        notify("Took every train run, whatever its times of day; stops that a section only counts are left out.")
        if self.waits:
            notify(f"Took non-stop transits whose times differ for waits that are no call: {some(self.waits)}.")
        draft.services = with_stocks(draft.services)
        self._margins(draft)
        self._connections(draft)

    def _links(self, node: str, kind: str) -> Iterator[tuple[str, str, bool]]:
        """Pairs of sections, each way round, and whether a train stops between them."""
        ports = {port["id"]: port["trainrunSectionId"] for port in self.nodes[node].get("ports", [])}
        for link in self.nodes[node].get(kind, []):
            if link["port1Id"] in ports and link["port2Id"] in ports:
                a, b, stops = ports[link["port1Id"]], ports[link["port2Id"]], not link.get("isNonStopTransit")
                yield from ((a, b, stops), (b, a, stops))
            elif ports:
                cause = f"one of the node's {kind} names a port that it lacks"
                self.reader.fault(link.line(), cause, "export it again")

    def _chains(self, sections: list[Values]) -> Iterator[list[_Leg]]:
        """A train run's unbroken pieces. Where a node has no ports, it joins any two of the sections."""
        left = {section["id"]: section for section in sections}
        while left:
            chain = [_Leg(left.pop(next(iter(left))), True)]
            for _ in range(2):
                while True:
                    node = chain[-1].end
                    if self.nodes[node].get("ports"):
                        onward = self.through.get((node, chain[-1].section["id"]), ("", False))[0]
                    else:
                        touching = (key for key, s in left.items() if node in (s["sourceNodeId"], s["targetNodeId"]))
                        onward = next(touching, "")
                    if onward not in left or node not in (left[onward]["sourceNodeId"], left[onward]["targetNodeId"]):
                        break
                    chain.append(_Leg(left[onward], left.pop(onward)["sourceNodeId"] == node))
                chain = _reversed(chain)
            yield chain

    def _trains(
        self, draft: Draft, run: Values, chain: list[_Leg]
    ) -> Iterator[tuple[str, list[_Leg], tuple[Stop, ...]]]:
        """Each train of the period. Times are minutes within the hour, and the hour is derived as the editor does.

        It ignores the stored consecutive times. A run leaves its left or top end at the offset, and comes back
        symmetrically about a multiple of the interval.
        """
        frequency = self.frequencies[run["frequencyId"]]
        interval, offset = frequency["frequency"], frequency.get("offset", 0)
        ways = [chain] if run.get("direction") == "one_way" else [chain, _reversed(chain)]
        outward = chain if self._left_or_top(chain[0].start, chain[-1].end) else _reversed(chain)
        copies = round(draft.period * draft.resolution) // interval
        for letter, way in zip("ab", ways, strict=False):
            hour = offset if way == outward or not _HOUR % interval else _hour_back(outward, interval, offset)
            for copy in range(copies):
                start = (way[0].field("dep")["time"] + hour) % interval + copy * interval
                yield f"{letter}{copy + 1 if copies > 1 else ''}", way, self._route(draft, run, way, start)

    def _left_or_top(self, first: str, second: str) -> bool:
        right, down = (self.nodes[second].get(key, 0) - self.nodes[first].get(key, 0) for key in _POSITION)
        return bool((down if abs(down) > abs(right) else right) >= 0)

    def _route(self, draft: Draft, run: Values, legs: list[_Leg], clock: float) -> tuple[Stop, ...]:
        kind = self.categories[run["categoryId"]].get("fachCategory")
        route = [Stop(self.ids[legs[0].start], None, round(clock / draft.resolution))]
        for leg, onward in zip(legs, [*legs[1:], None], strict=True):
            clock += leg.minutes
            arr = round(clock / draft.resolution)
            if onward is None:
                return (*route, Stop(self.ids[leg.end], arr, None))
            clock += leg.wait_for(onward)
            dep = round(clock / draft.resolution)
            stops = self.through.get((leg.end, leg.section["id"]), ("", None))[1]
            if stops is False and arr != dep:
                self._note_wait(run, leg, onward)
                route.append(Stop(self.ids[leg.end], arr, dep, min_dwell=0, pickup=NEVER, drop_off=NEVER))
                continue
            passes = arr == dep and not stops
            least = self.nodes[leg.end].get("trainrunCategoryHaltezeiten", {}).get(kind, {}).get("haltezeit")
            dwell = None if passes or least is None else min(max(round(least / draft.resolution), 0), dep - arr)
            route.append(Stop(self.ids[leg.end], arr, dep, passes, min_dwell=dwell))
        raise AssertionError("a chain has at least one section")

    def _note_wait(self, run: Values, leg: _Leg, onward: _Leg) -> None:
        name, at = f"{self.categories[run['categoryId']].get('shortName', '')}{run.get('name', '')}", self.ids[leg.end]
        if leg.wait_for(onward) >= _HOUR / 2:
            arrives, leaves = leg.field("arr")["time"], onward.field("dep")["time"]
            cause = f"{name} passes {at} without a stop, but arrives at minute {arrives:g} and leaves at {leaves:g}"
            self.reader.fault(onward.section.line(), cause, "correct the times, or make it a stop")
        else:
            self.waits[f"{name} at {at} ({leg.wait_for(onward):g} min)"] = None

    def _margins(self, draft: Draft) -> None:
        """The least headway and turnaround become the rules; longer ones go to pairs of trains and to termini."""
        default = draft.rules

        def ticks(service: Service, keys: tuple[str, ...], otherwise: int) -> int:
            stated = [self.category[service.id][key] for key in keys if key in self.category[service.id]]
            return round(max(stated) / draft.resolution) if stated else otherwise

        headways = {s.id: ticks(s, _HEADWAYS, default.headway) for s in draft.services}
        turns = {
            s.id: min(ticks(s, ("minimalTurnaroundTime",), default.min_turn), default.max_turn) for s in draft.services
        }
        draft.rules = replace(
            default, headway=min(headways.values(), default=0), min_turn=min(turns.values(), default=0)
        )
        entering: dict[tuple[str, str], list[tuple[str, Stop, Stop]]] = defaultdict(list)
        for service in draft.services:
            end = draft.points[service.route[-1].at]
            if service.stock and turns[service.id] > (end.min_turn or draft.rules.min_turn):
                draft.points[end.id] = replace(end, min_turn=turns[service.id])
            for a, b in pairwise(service.route) if _simple(service) else ():
                entering[a.at, b.at].append((service.id, a, b))
        for (first, a, b), (second, c, d) in (pair for trains in entering.values() for pair in combinations(trains, 2)):
            need = max(headways[first], headways[second])
            gaps = ("dep", a.at, (c.dep or 0) - (a.dep or 0)), ("arr", b.at, (d.arr or 0) - (b.arr or 0))
            for event, at, gap in gaps:
                if draft.rules.headway < need <= draft.time.moment(gap) <= draft.period - need:
                    names = EventName(first, at, event), EventName(second, at, event)
                    draft.activities.append(Activity("headway", *names, ((need, draft.period - need),)))

    def _connections(self, draft: Draft) -> None:
        """Each arrival keeps its connection to the first departure that it makes in the plan."""
        simple = {service.id for service in draft.services if _simple(service)}
        for key, node in self.nodes.items():
            least, at = round(node.get("connectionTime", 0) / draft.resolution), self.ids[key]
            for a, b, _ in self._links(key, "connections"):
                for feeder, arrives in self.calls[key, a, "arr"]:
                    departures = self.calls[key, b, "dep"]
                    waits = [(draft.time.wait(arrives, leaves, least), name) for name, leaves in departures]
                    if waits and {feeder, min(waits)[1]} <= simple:
                        window = least, min(waits)[0] + 2 * draft.rules.max_deviation
                        names = EventName(feeder, at, "arr"), EventName(min(waits)[1], at, "dep")
                        draft.activities.append(Activity("connection", *names, (window,)))


def _hour_back(outward: list[_Leg], interval: int, offset: float) -> float:
    waits = (leg.wait_for(onward) for leg, onward in pairwise(outward))
    arrival = offset + outward[0].field("dep")["time"] + sum(leg.minutes for leg in outward) + sum(waits)
    return (arrival // interval * interval + interval - arrival % interval) // _HOUR * _HOUR


def _reversed(chain: list[_Leg]) -> list[_Leg]:
    return [_Leg(leg.section, not leg.forward) for leg in reversed(chain)]


def _simple(service: Service) -> bool:
    """An activity can only name a service's first visit to a point."""
    return len({stop.at for stop in service.route}) == len(service.route)
