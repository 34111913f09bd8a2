"""Shapes that end where the new trips do, and the distances along them."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from math import ceil, floor, nan

import numpy as np

from ttapc.formats.files.text import decimal
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.publishing.calls import Rewritten
from ttapc.formats.gtfs.publishing.tables import NewRows, Row
from ttapc.formats.inference import unique

_DISTANCE = "shape_dist_traveled"
_COLUMNS = "shape_pt_lat", "shape_pt_lon", _DISTANCE
_OVERRUN = 1.1


class Shapes:
    """A place on a shape is a position among its points, with a fraction for the way to the next."""

    def __init__(self, feed: Feed, wanted: Collection[str], new: NewRows) -> None:
        self._points: dict[str, list[Row]] = defaultdict(list)
        self._taken, self._new = set[str](), new
        self._cuts: dict[tuple[str, float, float], str] = {}
        for row in feed.records("shapes") if any(wanted) else ():
            self._taken.add(row.get("shape_id", ""))
            if row.get("shape_id") in wanted and np.isfinite(_numbers(row, *_COLUMNS[:2], "shape_pt_sequence")).all():
                self._points[row["shape_id"]].append(row)
        for points in self._points.values():
            points.sort(key=lambda row: _numbers(row, "shape_pt_sequence"))
        self._stops = {row["stop_id"]: _numbers(row, "stop_lat", "stop_lon") for row in feed.records("stops")}

    def fit(self, shape: str, old: Sequence[Row], rows: Sequence[Rewritten], strays: bool = False) -> str:
        """The shape of the trip with these rows, which were made from the `old`. It corrects their distances."""
        if strays:  # the feed has no shape for its way
            _drop_distances(rows)
            return ""
        starts_later, ends_sooner = rows[0].old is not old[0], rows[-1].old is not old[-1]
        if len(self._points[shape]) > 1 and (starts_later or ends_sooner or not all(row.old for row in rows)):
            table = np.array([_numbers(row, *_COLUMNS) for row in self._points[shape]])
            if _numbers(old[-1], _DISTANCE)[0] > _OVERRUN * table[-1, 2]:  # they say nothing of places on this shape
                _drop_distances(rows)
            places, measured = self._places(table, old, rows), any(row.new.get(_DISTANCE) for row in rows)
            for place, (new, source) in zip(places, rows, strict=True):
                if not source and measured:
                    new[_DISTANCE] = _text(_at(table, place)[2])
            if starts_later or ends_sooner:
                first, last = places[0] if starts_later else 0, places[-1] if ends_sooner else len(table) - 1
                shape = self._cut(shape, table, first, last)
        if starts_later:
            (start,) = _numbers(rows[0].new, _DISTANCE)
            for new in (row.new for row in rows if row.new.get(_DISTANCE)):
                new[_DISTANCE] = _text(_numbers(new, _DISTANCE)[0] - start)
        return shape

    def _places(self, table: np.ndarray, old: Sequence[Row], rows: Sequence[Rewritten]) -> list[float]:
        """By the stated distances, or else by the map. The whole old trip shows which lap of a loop is meant."""
        kept = [i for i, row in enumerate(old) if any(row is own.old for own in rows)] or [0]
        before, calls = old[: kept[0]], [row.new for row in rows]
        stops = np.array([self._stops[row["stop_id"]] for row in (*before, *calls, *old[kept[-1] + 1 :])])
        places = _nearest_in_order(table[:, :2], stops)[len(before) :][: len(calls)]
        for i, (distance,) in enumerate(_numbers(row, _DISTANCE) for row in calls):
            if np.isfinite([distance, *table[:, 2]]).all():
                places[i] = float(np.interp(distance, table[:, 2], range(len(table))))
        return places

    def _cut(self, shape: str, table: np.ndarray, first: float, last: float) -> str:
        if (key := (shape, first, last)) not in self._cuts:
            name = self._cuts[key] = unique(f"{shape}-works", self._taken)
            start = _at(table, first)[2] if first else 0
            places = first, *range(floor(first + 1e-6) + 1, ceil(last - 1e-6)), last
            for number, place in enumerate(places):
                old, (north, east, distance) = self._points[shape][floor(place)], _at(table, place)
                cells = zip(_COLUMNS, map(_text, (north, east, distance - start)), strict=True)
                new = {column: text for column, text in cells if column in old}
                self._new.tables["shapes"].append({**old, **new, "shape_id": name, "shape_pt_sequence": number})
        return self._cuts[key]


def _drop_distances(rows: Sequence[Rewritten]) -> None:
    for new in (row.new for row in rows if _DISTANCE in row.new):
        new[_DISTANCE] = ""


def _nearest_in_order(line: np.ndarray, stops: np.ndarray) -> list[float]:
    """The places on a line, none before the last, that lie nearest to the stops in all."""
    scale = 1, np.cos(np.radians(line[0, 0]))
    steps, offsets = np.diff(line * scale, axis=0), (stops[:, None] - line[:-1]) * scale
    shares = np.nan_to_num((offsets * steps).sum(2) / np.maximum((steps**2).sum(1), 1e-18)).clip(0, 1)
    totals = np.nan_to_num(np.linalg.norm(offsets - shares[..., None] * steps, axis=2))
    for stop in range(1, len(stops)):
        totals[stop] += np.minimum.accumulate(totals[stop - 1])
    places, step = [], len(steps) - 1
    for stop in reversed(range(len(stops))):
        step = int(totals[stop, : step + 1].argmin())
        places.append(step + float(shares[stop, step]))
    return sorted(places)


def _at(table: np.ndarray, place: float) -> list[float]:
    return [float(np.interp(place, range(len(table)), column)) for column in table.T]


def _numbers(row: Row, *columns: str) -> list[float]:
    """Not a number where a cell is empty."""
    return [nan if (number := decimal(row.get(column, ""))) is None else number for column in columns]


def _text(number: float) -> str:
    return np.format_float_positional(number, 7, trim="0") if np.isfinite(number) else ""
