"""A hard cluster's lower bound: from LPs that count trains, and from budgets.

Timetables are grouped by their cancellation count. Each group has a bound of its own, and the least of these holds.
"""

from collections import Counter
from math import ceil

from ttapc.loop.lp.bottleneck import Bottleneck
from ttapc.loop.lp.station import count_station
from ttapc.loop.optimal.cuts import units
from ttapc.loop.optimal.portfolio.worker import Worker
from ttapc.loop.optimal.search import ClusterSearch, Steps, half_step
from ttapc.loop.optimal.units import scale_of
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.quotas import quota
from ttapc.model.network.scope import Scope, around


def count_trains(worker: Worker) -> Steps:
    """Bounds from the busiest single track. They rise on both sides of the count at which its LP is cheapest."""
    network, focus, tuning = worker.network, worker.configuration.focus, worker.tuning
    rules = (network.rules[number] for number in sorted(focus.scope.rules))
    tracks = [rule for rule in rules if rule.kind == "single track" and len(rule.place) == 2]
    if not tracks or not network.time.wraps:
        return
    unit, width = scale_of(network, focus.parts, tuning.portfolio_part_units, tuning)
    weights = {p: units(network.parts[p].cost, unit, tuning) for p in focus.parts if not network.parts[p].required}
    a, b = Counter(rule.place for rule in tracks).most_common(1)[0][0]
    program = Bottleneck(network, Scope(worker.state.claimed), (a, b), weights, tuning)

    def solve(*counts: float) -> Steps:
        for iterations in program.solve(*counts):
            worker.spent += tuning.relaxation_effort + iterations * tuning.iteration_effort
            yield

    yield from solve()
    worker.raise_bound(min(program.bound, worker.state.cost))
    counts = range(0, sum(weights.values()) + 1, width)
    fewer = [count for count in reversed(counts) if count + width - 1 <= program.count]
    more = [count for count in counts if count >= program.count]
    for side in fewer, more:
        bound = 0.0
        for count in side:
            if bound < worker.state.cost:
                yield from solve(count, count + width - 1)
                bound = max(bound, program.bound)
            worker.raise_bound_at(count, bound)


def count_tracks(worker: Worker) -> Adjustment | None:
    """A bound from the busiest station, if nothing need be cancelled. It returns the times that its LP suggests."""
    network, best, scope = worker.network, worker.state.best, worker.configuration.focus.scope
    busiest = Counter(own.place[0] for n in sorted(scope.quotas) if (own := quota(network, n)).kind == "station tracks")
    if not busiest or not network.time.wraps or not all(network.parts[part].barred for part in best.cancelled):
        return None
    if network.candidates:  # the LP takes it that every train runs
        return None
    point = busiest.most_common(1)[0][0]
    paid = set(range(len(network.parts))) - worker.state.taken
    events = (e for visit in network.stations[point][0].visits for e in visit if e is not None)
    if not paid.issuperset(network.events[e].part for e in events):
        return None
    forced = sum(network.parts[p].cost for p in sorted(worker.configuration.seed.parts) if network.parts[p].barred)
    least, used, shifts, iterations = count_station(network, point, paid, worker.state.cost - forced, worker.tuning)
    worker.spent += iterations * worker.tuning.iteration_effort
    if forced + least > worker.state.bound:
        worker.hear(worker.state._replace(claimed=worker.state.claimed | around(network, used)))
        worker.raise_bound(forced + least)
    return Adjustment(best.cancelled, shifts) if shifts else None


def prove(worker: Worker, search: ClusterSearch) -> Steps:
    """Raises the weakest bound that the other worker is not working on, and so on for ever."""
    master, tuning = search.master, worker.tuning
    tolerance, leads = worker.network.tolerance, worker.configuration.leads

    def bound_at(count: int) -> float:
        return max(worker.bound_at(count), master.base(count))

    def still_open() -> list[int]:
        counts = [count for count in master.counts(search.to_beat()) if bound_at(count) < search.to_beat()]
        worker.raise_bound(min(map(bound_at, counts), default=search.to_beat() + tolerance))
        return counts

    def budget_at(count: int) -> float:
        gap, helping = search.cost - bound_at(count), count == worker.state.busy and not leads
        if gap < tuning.last_gap * search.cost or helping:
            return search.cost  # each step would cost as much as the last, or the other worker takes them
        grid = (search.cost - master.forced) / tuning.budget_steps
        steps_left = ceil((1 - tuning.stride) * gap / grid - 1.01)
        return search.cost - grid * max(steps_left, 0)

    while True:
        while not (counts := still_open()):
            yield
        counts = [count for count in counts if count != worker.state.busy] or counts
        count = worker.busy = min(counts if leads else reversed(counts), key=bound_at)
        budget = half_step(worker.network, max(budget_at(count), bound_at(count) + 3 * tolerance))
        known = worker.state.bounds
        for _ in search.exhaust(budget, count):
            yield
            if worker.state.bounds != known:  # the other worker may have got there first
                known = worker.state.bounds
                if count not in still_open() or bound_at(count) > budget:
                    break
        else:
            budget = min(budget, search.to_beat())
            master.confirm(budget, count)
            worker.raise_bound_at(count, budget + tolerance)
        worker.busy = None
