"""Pairing arrivals with departures."""

from collections.abc import Mapping, Sequence


def match(partners: Sequence[Sequence[int]]) -> dict[int, int]:
    """A largest matching from left to right; `partners[left]` lists what it may pair with, best first."""
    owner: dict[int, int] = {}
    paired: dict[int, int] = {}
    for start in range(len(partners)):
        came_from: dict[int, int] = {}
        queue, free = [start], None
        for left in queue:
            fresh = [right for right in partners[left] if right not in came_from]
            came_from.update(dict.fromkeys(fresh, left))
            free = next((right for right in fresh if right not in owner), None)
            if free is not None:
                break
            queue += [owner[right] for right in fresh]
        while free is not None:
            left = came_from[free]
            owner[free] = left
            paired[left], free = free, paired.get(left)
    return paired


def cheapest_match(prices: Sequence[Mapping[int, int]]) -> dict[int, int] | None:
    """The cheapest matching that pairs every left side, by shortest augmenting paths; None if there is none."""
    owner: dict[int, int] = {}
    paired: dict[int, int] = {}
    for start in range(len(prices)):
        distance: dict[int, int] = {}
        came_from: dict[int, int] = {}
        queue = [(start, 0)]
        for left, spent in queue:
            for right, price in prices[left].items():
                if right not in distance or spent + price < distance[right]:
                    distance[right], came_from[right] = spent + price, left
                    if right in owner:
                        queue.append((owner[right], spent + price - prices[owner[right]][right]))
        free = min((right for right in distance if right not in owner), key=distance.__getitem__, default=None)
        if free is None:
            return None
        while free is not None:
            left = came_from[free]
            owner[free] = left
            paired[left], free = free, paired.get(left)
    return paired


def shortest_match(waits: Sequence[Mapping[int, int]]) -> dict[int, int]:
    """A largest matching that takes short waits first. If it pairs every left side, no other has less waiting."""
    quick = match([sorted(row, key=row.__getitem__) for row in waits])
    if len(quick) < len(waits) or len(waits) < 2:
        return quick
    return min(quick, cheapest_match(waits) or quick, key=lambda pairs: sum(waits[i][j] for i, j in pairs.items()))
