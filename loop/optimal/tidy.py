"""Choosing among equally cheap timetables: the planned turnarounds, and the fewest moved events."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from math import inf

import highspy
import numpy as np

from ttapc.loop.lp.highs import Program, new_highs, set_row_bounds
from ttapc.loop.lp.retiming import ZERO_FLOW
from ttapc.loop.tuning import DEFAULTS, Tuning
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change
from ttapc.model.network.quotas import broken_quotas, priced_shortfalls, quota
from ttapc.model.network.rules import MIDNIGHT, Bound, Network, Option
from ttapc.model.network.scope import Scope
from ttapc.model.network.turning import planned_turns, turn_pairs, with_turns_at


def disruption(network: Network, adjustment: Adjustment, scope: Scope) -> tuple[int, int, int]:
    """What decides between two timetables of one cost; less is better."""
    unplanned, whole = 0, adjustment.on(network)
    for terminus in (network.termini[number] for number in scope.all_termini(network)):
        pairs = turn_pairs(network, terminus, whole) or {}
        unplanned += len(pairs.items() - planned_turns(network, terminus).items())
    return len(adjustment.cancelled | adjustment.extra), unplanned, len(adjustment.shifts)


def tidy(network: Network, adjustment: Adjustment, tuning: Tuning = DEFAULTS) -> Adjustment:
    """An optimal timetable without needless free cancellations, and with as few events moved as its choices allow."""
    for service in sorted({network.parts[part].service for part in adjustment.cancelled}):
        adjustment = _restored(network, adjustment, service) or adjustment
    held: set[int] = set()
    while adjustment.shifts:  # like the search, it learns of a quota only by leaving it short
        whole = _fewest_moved(network, adjustment.on(network), held, tuning.tidy_nodes)
        tidied = replace(adjustment, shifts=whole.shifts)
        broken = broken_quotas(network, whole, tidied.changed_parts(network) | adjustment.changed_parts(network))
        short = {shortfall.quota for shortfall in (*broken, *priced_shortfalls(network, tidied))}
        if short <= held:
            no_dearer = tidied.cost(network) < adjustment.cost(network) + network.tolerance
            return tidied if no_dearer and not broken else adjustment
        held |= short
    return adjustment


def _restored(network: Network, adjustment: Adjustment, service: int) -> Adjustment | None:
    own, events = network.service_parts[service], network.service_events(service)
    if any(network.parts[part].cost or network.parts[part].barred for part in own):
        return None
    trial = replace(adjustment, cancelled=adjustment.cancelled.difference(own))
    rules = frozenset(number for event in events for number in network.rules_at[event])
    if conflicts_of_change(network, trial, Conflicts(rules, frozenset(network.termini_of[service]))):
        return None
    dearer = trial.cost(network) > adjustment.cost(network) + network.tolerance
    if dearer or broken_quotas(network, trial.on(network), own):
        return None
    return trial if all(holds(network.links[e].options, trial.shifts) for e in events[1:]) else None


def _fewest_moved(network: Network, adjustment: Adjustment, quotas: Collection[int], nodes: int) -> Adjustment:
    """Searches the face of the retiming LP on which the cost is least."""
    events, shift = network.events, adjustment.shifts.get
    services = {events[e].service for e in adjustment.shifts}
    for e, f, low, high in list(_bounds(network, adjustment, services, quotas)):
        if shift(f, 0) - shift(e, 0) in (low, high) and (shift(e) or shift(f)):
            services |= {events[event].service for event in (e, f) if event != MIDNIGHT}
    program, late = Program(), dict[int, int]()
    for e in (e for service in sorted(services) for e in network.service_events(service)):
        if events[e].part not in adjustment.cancelled:
            late[e] = program.column(events[e].late * network.minute, upper=events[e].reach)
            program.column(events[e].early * network.minute, upper=events[e].reach)
    for e, f, low, high in _bounds(network, adjustment, services, quotas):
        signs = [(late[event], sign) for event, sign in ((e, -1), (f, 1)) if event in late]
        program.row({column + side: -sign if side else sign for column, sign in signs for side in (0, 1)}, low, high)
    highs = new_highs(mip_max_nodes=nodes, mip_rel_gap=0.0)
    program.pass_to(highs)
    highs.run()
    _keep_to_face(highs)
    columns = np.array(list(late.values()))
    count = len(program.costs)

    def solve(late_cost: float, early_cost: float) -> list[int]:
        highs.changeColsCost(count, np.arange(count, dtype=np.int32), np.tile([late_cost, early_cost], count // 2))
        highs.run()
        values = np.array(highs.getSolution().col_value)
        return [round(value) for value in values[columns] - values[columns + 1]]

    # The face is a lattice, so two solves give every event's range on it.
    ranges = zip(late.values(), solve(1.0, -1.0), solve(-1.0, 1.0), strict=True)
    free = [(column, low, high) for column, low, high in ranges if low <= 0 <= high and low < high]
    if not free:
        return adjustment
    for column, low, high in free:
        moved = program.binary(1)
        program.row({column: 1, moved: -high}, -inf, 0)
        program.row({column + 1: 1, moved: low}, -inf, 0)
    program.integers += range(count)
    program.pass_to(highs)
    # The small weight on the size of the shifts matters only where shifting is free.
    weight = 1 / (count * network.reach + 1)
    tidied = replace(adjustment, shifts={e: d for e, d in zip(late, solve(weight, weight), strict=True) if d})
    solved = highs.getInfo().primal_solution_status == int(highspy.kSolutionStatusFeasible)
    return tidied if solved and len(tidied.shifts) <= len(adjustment.shifts) else adjustment


def _keep_to_face(highs: highspy.Highs) -> None:
    """Fixes each column and row that has a price, which is all it takes to stay optimal."""
    solution = highs.getSolution()
    columns = np.flatnonzero(np.abs(solution.col_dual) > ZERO_FLOW).astype(np.int32)
    rows = np.flatnonzero(np.abs(solution.row_dual) > ZERO_FLOW).astype(np.int32)
    values, activities = np.round(solution.col_value)[columns], np.round(solution.row_value)[rows]
    highs.changeColsBounds(len(columns), columns, values, values)
    set_row_bounds(highs, rows, activities, activities)


def _bounds(network: Network, adjustment: Adjustment, services: set[int], quotas: Collection[int]) -> Iterator[Bound]:
    """The bounds on these services under the options, turnarounds and facts that the adjustment takes."""
    events = {e for service in services for e in network.service_events(service)}
    rules = [network.links[e] for e in sorted(events) if e in network.links]
    rules += [network.rules[number] for number in sorted({n for e in events for n in network.rules_at[e]})]
    choices: list[tuple[Option, ...]] = [rule.options for rule in rules if adjustment.cancelled.isdisjoint(rule.parts)]
    for number in sorted({number for service in services for number in network.termini_of[service]}):
        pairs = turn_pairs(network, network.termini[number], adjustment) or {}
        choices += [network.turn_options(arrival, departure) for arrival, departure in pairs.items()]
    for stated in (quota(network, number) for number in sorted(quotas)):
        turned = with_turns_at(network, adjustment, stated.place[0])
        for fact in stated.facts:
            ways = [way for way in fact.ways if turned.takes(way)]
            if ways and all(way.bounds for way in ways):
                yield from (bound for bound in ways[0].bounds if not events.isdisjoint(bound[:2]))
    for options in choices:
        yield from next(option for option in options if holds([option], adjustment.shifts))
