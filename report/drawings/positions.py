"""Where the points lie on a map: by their coordinates, as they were drawn, or so that distances follow the sections."""

from collections.abc import Iterable, Mapping, Sequence
from math import cos, dist, radians, sin, sqrt
from statistics import fmean, median

from ttapc.model.instance import Instance
from ttapc.report.drawings.svg import Spot

_Neighbours = Mapping[str, Sequence[str]]
_PIVOTS, _NEAR, _MOST_NEAR, _ROUNDS = 24, 4, 24, 60
_GOLDEN_ANGLE = 2.39996


def has_geography(instance: Instance) -> bool:
    """Whether enough points have coordinates to place the others among them."""
    return _are_enough(instance, _coordinates(instance))


def _are_enough(instance: Instance, known: Mapping[str, Spot]) -> bool:
    return len(set(known.values())) > 1 and 2 * len(known) >= len(instance.points)


def positions(instance: Instance) -> dict[str, Spot]:
    """Of every point, in any unit, with y downwards."""
    neighbours, spots = instance.neighbours, dict[str, Spot]()
    step = 1.0
    if has_geography(instance):
        known = _coordinates(instance)
        squeeze = max(cos(radians(fmean(lat for _, lat in known.values()))), 0.05)
        spots = {point: (lon * squeeze, -lat) for point, (lon, lat) in known.items()}
    elif _are_enough(instance, drawn := _drawn(instance)):
        spots = drawn
    if spots:
        lengths = (dist(spots[a], spots[b]) for a, b in instance.sections if a in spots and b in spots)
        step = median([length for length in lengths if length] or [0.05])
        _fill_in(spots, neighbours, step)
    pieces, seen = [], set(spots)
    for point in instance.points:
        if point not in seen:
            seen.update(piece := _hops(neighbours, [point]))
            pieces.append(_schematic(neighbours, list(piece)))
    _shelve(spots, pieces, step)
    return spots


def _coordinates(instance: Instance) -> dict[str, Spot]:
    return {p.id: (p.lon, p.lat) for p in instance.points.values() if p.lat is not None and p.lon is not None}


def _drawn(instance: Instance) -> dict[str, Spot]:
    return {p.id: (p.x, p.y) for p in instance.points.values() if p.x is not None and p.y is not None}


def _hops(neighbours: _Neighbours, starts: Iterable[str], most: int | None = None) -> dict[str, int]:
    """The fewest sections to each point within reach, the nearest first."""
    hops = dict.fromkeys(starts, 0)
    for point in (queue := list(hops)):
        if hops[point] == most:
            break
        for other in neighbours[point]:
            if other not in hops:
                hops[other] = hops[point] + 1
                queue.append(other)
    return hops


def _fill_in(spots: dict[str, Spot], neighbours: _Neighbours, step: float) -> None:
    """A point without coordinates goes between its neighbours, and a dead end a step beyond its only one."""
    missing = [point for point, hops in _hops(neighbours, spots).items() if hops]
    for _ in range(_ROUNDS if missing else 0):
        for i, point in enumerate(missing):
            xs, ys = zip(*(spots[other] for other in neighbours[point] if other in spots), strict=True)
            away = step if len(neighbours[point]) == 1 else 0
            spots[point] = fmean(xs) + away * cos(i * _GOLDEN_ANGLE), fmean(ys) + away * sin(i * _GOLDEN_ANGLE)


def _schematic(neighbours: _Neighbours, points: Sequence[str]) -> dict[str, Spot]:
    """One connected piece, with sections about 1 long and its longest extent from left to right.

    This is sparse stress majorization from a pivot MDS: each point heeds only those near it and a few far apart, so
    the time grows in proportion to the network.
    """
    if all(len(neighbours[point]) <= 2 for point in points) and (ends := [p for p in points if len(neighbours[p]) < 2]):
        return {point: (float(hops), 0.0) for point, hops in _hops(neighbours, ends[:1]).items()}
    import numpy as np

    n, number = len(points), {point: i for i, point in enumerate(points)}
    pivots, columns, nearest = [], [], np.full(n, n)
    for _ in range(min(_PIVOTS, n)):
        pivots.append(int(nearest.argmax()))
        hops = _hops(neighbours, [points[pivots[-1]]])
        columns.append([hops[point] for point in points])
        nearest = np.minimum(nearest, columns[-1])
    far = np.array(columns, dtype=float)
    centred = far**2 - (far**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    axes = np.linalg.eigh(centred @ centred.T)[1].T[::-1][:2] @ centred
    at = axes[0] + 1j * axes[1]
    # Points that are alike to all pivots would otherwise never part.
    at = at * far.max() / np.ptp(axes[0]) + 0.3 * np.exp(1j * _GOLDEN_ANGLE * np.arange(n))
    near = np.array(
        [
            (i, number[other], hops)
            for i, point in enumerate(points)
            for other, hops in list(_hops(neighbours, [point], _NEAR).items())[1:_MOST_NEAR]
        ]
    )
    own = np.concatenate([near[:, 0], np.tile(np.arange(n), len(pivots))])
    other = np.concatenate([near[:, 1], np.repeat(pivots, n)])
    length = np.concatenate([near[:, 2], far.ravel()])
    weight = (length > 0) / np.maximum(length, 1) ** 2
    weight[len(near) :] *= np.minimum(far.ravel(), n / len(pivots))  # a pivot stands for the points around it
    total = np.bincount(own, weight)
    for _ in range(_ROUNDS):
        apart = at[own] - at[other]
        pull = apart * (weight * (length / np.maximum(np.abs(apart), 1e-9) - 1))
        at = at + 0.9 * (np.bincount(own, pull.real) + 1j * np.bincount(own, pull.imag)) / total
    at = at - at.mean()
    at = at * np.exp(-0.5j * np.angle((at**2).sum()))
    flip = -1 if at[0].real > 0 else 1
    return {point: (flip * float(spot.real), float(spot.imag)) for point, spot in zip(points, at, strict=True)}


def _shelve(spots: dict[str, Spot], pieces: list[dict[str, Spot]], step: float) -> None:
    """Sets the pieces in rows, below what is there."""
    left, right = (pick((x for x, _ in spots.values()), default=0.0) for pick in (min, max))
    room = max((right - left) / step, 2 * sqrt(sum(map(len, pieces))))
    top, x, y, bottom = max((y for _, y in spots.values()), default=0.0), 0.0, 1.5, 0.0
    for piece in sorted(pieces, key=len, reverse=True):
        (west, east), (north, south) = ((min(axis), max(axis)) for axis in zip(*piece.values(), strict=True))
        if x and x + east - west > room:
            x, y = 0.0, bottom + 1.5
        spots |= {p: (left + (x + a - west) * step, top + (y + b - north) * step) for p, (a, b) in piece.items()}
        room, x, bottom = max(room, east - west), x + east - west + 1.5, max(bottom, y + south - north)
