"""Distances on the ground."""

from math import asin, cos, radians, sin, sqrt

from ttapc.model.instance import Point

_EARTH_DIAMETER = 12_742


def kilometres(a: Point, b: Point) -> float | None:
    """As the crow flies; None unless both points have coordinates."""
    if a.lat is None or a.lon is None or b.lat is None or b.lon is None:
        return None
    north, east = sin(radians(b.lat - a.lat) / 2), sin(radians(b.lon - a.lon) / 2)
    return _EARTH_DIAMETER * asin(min(1, sqrt(north**2 + cos(radians(a.lat)) * cos(radians(b.lat)) * east**2)))
