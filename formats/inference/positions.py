"""Coordinates that cannot be true, stand-ins for those that are missing, and what lies between two points."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import mean

from ttapc.formats.inference.draft import Draft, Notify, some
from ttapc.model.geography import kilometres
from ttapc.model.instance import Point, Stop, section_key

_FASTEST_KM_A_MINUTE = 10
# Published times are rounded, and a station's position is that of one of its doors.
_SLACK_MINUTES = 2
_KM_A_DEGREE, _SAME_PLACE_KM, _ON_THE_WAY = 111, 0.3, 1.1
# Near an end, a point may be little out of the way and yet lie off to one side.
_AHEAD = 0.7


def drop_false_positions(draft: Draft, routes: Collection[Sequence[Stop]], resolution: float, notify: Notify) -> None:
    """Feeds write 0, 0 for unknown. Others lie further from all their neighbours than any train gets in the time."""
    points, slowest = draft.points, defaultdict[tuple[str, str], float](float)
    for a, b in (step for route in routes for step in pairwise(route)):
        key = section_key(a.at, b.at)
        slowest[key] = max(slowest[key], ((b.arr or 0) - (a.dep or 0)) * resolution)
    dropped: list[str] = []
    false = sorted({point for hop in slowest for point in hop if points[point].lat == points[point].lon == 0})
    while True:
        points |= {point: replace(points[point], lat=None, lon=None) for point in false}
        dropped += false
        beyond, within = Counter[str](), set[str]()
        for (first, second), minutes in slowest.items():
            if (distance := kilometres(points[first], points[second])) is not None:
                too_far = distance > _FASTEST_KM_A_MINUTE * (minutes + _SLACK_MINUTES)
                (beyond if too_far else within).update((first, second))
        if not (false := [point for point, _ in beyond.most_common() if point not in within][:1]):
            break
    if dropped:
        names = some(points[point].name or point for point in dropped)
        notify(f"Left out positions that cannot be true, such as 0, 0: {names}. --infrastructure takes lat and lon.")


def with_guessed_positions(points: Mapping[str, Point], routes: Collection[Sequence[Stop]]) -> Mapping[str, Point]:
    """A point without a position lies between the nearest stops that have one, in proportion to the time."""
    guesses: dict[str, list[tuple[int, float, float]]] = defaultdict(list)
    for route in routes:
        along = enumerate(points[stop.at] for stop in route)
        placed = [(i, point.lat, point.lon) for i, point in along if point.lat is not None and point.lon is not None]
        for (first, north, east), (last, to_north, to_east) in pairwise(placed):
            leaves, arrives = route[first].dep or 0, route[last].arr or 0
            for stop in route[first + 1 : last]:
                share = (((stop.arr or 0) + (stop.dep or 0)) / 2 - leaves) / (arrives - leaves or 1)
                spot = north + share * (to_north - north), east + share * (to_east - east)
                guesses[stop.at].append((arrives - leaves, *spot))
    guessed = {}
    for point, own in guesses.items():
        best = [guess for guess in own if guess[0] == min(own)[0]]
        guessed[point] = replace(points[point], lat=mean(g[1] for g in best), lon=mean(g[2] for g in best))
    return {**points, **guessed}


class Map:
    """Points that all have a position."""

    def __init__(self, points: Mapping[str, Point]) -> None:
        self._points, self._northwards = points, sorted((point.lat or 0, key) for key, point in points.items())
        self._between: dict[tuple[str, str], dict[str, float]] = {}

    def km(self, a: str, b: str) -> float:
        return max(kilometres(self._points[a], self._points[b]) or 0, 0.01)

    def between(self, a: str, b: str) -> Mapping[str, float]:
        """The points that are hardly out of the way, each with the length by it as a multiple of the straight one."""
        if (key := section_key(a, b)) not in self._between:
            direct, middle = self.km(a, b), ((self._points[a].lat or 0) + (self._points[b].lat or 0)) / 2
            reach = _ON_THE_WAY * direct / 2 / _KM_A_DEGREE
            low, high = (bisect(self._northwards, (middle + side, "")) for side in (-reach, reach))
            legs = {point: sorted((self.km(a, point), self.km(point, b))) for _, point in self._northwards[low:high]}
            self._between[key] = {
                point: (near + far) / direct
                for point, (near, far) in legs.items()
                if near + far <= _ON_THE_WAY * direct and direct - far > max(_AHEAD * near, _SAME_PLACE_KM)
            }
        return self._between[key]
