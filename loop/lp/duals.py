"""Reading the LP's dual flow: which choices are to blame for what.

A set of choices is a bit mask here. `masks` has the choices that switch each row on.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ttapc.loop.lp.retiming import ZERO_FLOW, Flow, Integers, Truth

Charge = tuple[int, float]
"""Choices, and a cost that any timetable which makes them all has to pay."""

_PLAN = -1


def impossible(flow: Flow, masks: Sequence[int]) -> set[int]:
    """Sets of choices under which no times fit: one cycle of tight rows through each broken row."""
    onward: dict[int, list[tuple[int, int]]] = defaultdict(list)
    arcs = list(zip(flow.tails.tolist(), flow.heads.tolist(), [masks[row] for row in flow.rows.tolist()], strict=True))
    for tail, head, mask in arcs:
        onward[tail].append((head, mask))
    for node in np.flatnonzero(flow.shifts >= flow.reach).tolist():
        onward[node].append((_PLAN, 0))
    onward[_PLAN] = [(node, 0) for node in np.flatnonzero(flow.shifts <= -flow.reach).tolist()]
    cycles = set()
    for arc in np.flatnonzero(flow.broken).tolist():
        goal, start, mask = arcs[arc]
        reached, queue = {start: mask}, [start]
        for node in queue:
            if node == goal:
                cycles.add(reached[node])
                break
            for head, mask in onward[node]:
                if head not in reached:
                    reached[head] = reached[node] | mask
                    queue.append(head)
    return cycles


def charges(flow: Flow, masks: Sequence[int]) -> list[Charge]:
    """Splits the LP's cost over the paths of its flow.

    A path leads from an event that is pushed early to one that is pushed late, and carries its share of both
    their costs. Any subset of the paths is a dual solution too, so the charges add up in any combination.
    """
    piece, kept = _contract(flow)
    size = len(flow.shifts)
    tails, heads, amounts = piece[flow.tails[kept]], piece[flow.heads[kept]], flow.amounts[kept]
    supply = (np.bincount(tails, amounts, size) - np.bincount(heads, amounts, size)).tolist()
    costs = np.bincount(piece, flow.costs, size).tolist()
    waiting = np.bincount(heads, minlength=size).tolist()
    onward: dict[int, list[tuple[int, float, int]]] = defaultdict(list)
    arcs = zip(tails.tolist(), heads.tolist(), amounts.tolist(), flow.rows[kept].tolist(), strict=True)
    for tail, head, amount, row in arcs:
        onward[tail].append((head, amount, masks[row]))

    # A packet is flow that has come through the same choices: (amount, cost for each unit).
    packets: dict[int, dict[int, tuple[float, float]]] = defaultdict(dict)
    total: dict[int, float] = defaultdict(float)
    queue = [node for node in onward if not waiting[node]]
    for node in queue:
        here = packets[node]
        if supply[node] > ZERO_FLOW:
            _pour(here, 0, supply[node], costs[node] / supply[node])
        stack = sorted(here.items(), key=lambda packet: -packet[0].bit_count())  # the fewest choices on top
        exits = onward.get(node, [])
        if supply[node] < -ZERO_FLOW:
            exits = [(_PLAN, -supply[node], 0), *exits]
        for head, room, mask in exits:
            while room > ZERO_FLOW and stack:
                choices, (amount, rate) = stack.pop()
                if amount > room + ZERO_FLOW:
                    stack.append((choices, (amount - room, rate)))
                    amount = room
                room -= amount
                if head == _PLAN:
                    total[choices] += amount * (rate - costs[node] / supply[node])
                else:
                    _pour(packets[head], choices | mask, amount, rate)
            if head != _PLAN:
                waiting[head] -= 1
                if not waiting[head]:
                    queue.append(head)
    return [(choices, cost) for choices, cost in total.items() if cost > 0]


def _contract(flow: Flow) -> tuple[Integers, Truth]:
    """Joins neighbours along a part where lateness only spreads or earliness only gathers.

    Returns each node's piece, and the arcs between pieces.
    """
    size = len(flow.shifts)
    at_tail, at_head = flow.shifts[flow.tails], flow.shifts[flow.heads]
    spreads = (at_tail > 0) & (at_head > 0) & (np.bincount(flow.heads, minlength=size)[flow.heads] == 1)
    gathers = (at_tail < 0) & (at_head < 0) & (np.bincount(flow.tails, minlength=size)[flow.tails] == 1)
    inside = flow.inner & (spreads | gathers)
    # A degenerate basis also sends flow along trains that no one pushes.
    adjacent = np.abs(flow.tails - flow.heads) == 1
    chain = _runs(flow, adjacent)
    matters = np.bincount(chain, flow.costs, size) > 0
    matters[chain[flow.tails[~adjacent]]] = matters[chain[flow.heads[~adjacent]]] = True
    return _runs(flow, inside), ~inside & matters[chain[flow.tails]]


def _runs(flow: Flow, joining: Truth) -> Integers:
    """Numbers the runs of consecutive nodes that these arcs join."""
    starts = np.ones(len(flow.shifts), np.intp)
    starts[np.maximum(flow.tails, flow.heads)[joining]] = 0
    return np.cumsum(starts) - 1


def _pour(packets: dict[int, tuple[float, float]], choices: int, amount: float, rate: float) -> None:
    if choices in packets:
        before, its_rate = packets[choices]
        amount, rate = before + amount, (before * its_rate + amount * rate) / (before + amount)
    packets[choices] = amount, rate
