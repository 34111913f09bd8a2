"""The bound of a hard cluster: a floor for each level of cancellations, from LPs that count, and from budgets."""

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
    """Floors from the busiest single track. They rise on both sides of the level at which its LP is cheapest."""
    network, focus, tuning = worker.network, worker.configuration.focus, worker.tuning
    rules = (network.rules[number] for number in sorted(focus.scope.rules))
    tracks = [rule for rule in rules if rule.kind == "single track" and len(rule.place) == 2]
    if not tracks or not network.time.wraps:
        return
    unit, width = scale_of(network, focus.parts, tuning.portfolio_part_units, tuning)
    weights = {p: units(network.parts[p].cost, unit, tuning) for p in focus.parts if not network.parts[p].required}
    a, b = Counter(rule.place for rule in tracks).most_common(1)[0][0]
    program = Bottleneck(network, Scope(worker.state.claimed), (a, b), weights, tuning)

    def solve(*levels: float) -> Steps:
        for iterations in program.solve(*levels):
            worker.spent += tuning.relaxation_effort + iterations * tuning.iteration_effort
            yield

    yield from solve()
    worker.raise_bound(min(program.bound, worker.state.cost))
    levels, middle = range(0, sum(weights.values()) + 1, width), program.level
    for side in [n for n in reversed(levels) if n + width - 1 <= middle], [n for n in levels if n >= middle]:
        floor = 0.0
        for level in side:
            if floor < worker.state.cost:
                yield from solve(level, level + width - 1)
                floor = max(floor, program.bound)
            worker.raise_floor(level, floor)


def count_tracks(worker: Worker) -> Adjustment | None:
    """A bound from the busiest station, if nothing need be cancelled. It returns the times that its LP suggests."""
    network, best, scope = worker.network, worker.state.best, worker.configuration.focus.scope
    busiest = Counter(own.place[0] for n in sorted(scope.quotas) if (own := quota(network, n)).kind == "station tracks")
    if not busiest or not network.time.wraps or not all(network.parts[part].barred for part in best.cancelled):
        return None
    point = busiest.most_common(1)[0][0]
    paid = set(range(len(network.parts))) - worker.taken
    events = (e for visit in network.stations[point][0].visits for e in visit if e is not None)
    if not paid.issuperset(network.events[e].part for e in events):
        return None
    forced = sum(network.parts[p].cost for p in sorted(worker.configuration.seed.parts) if network.parts[p].barred)
    least, used, shifts, iterations = count_station(network, point, paid, worker.state.cost - forced, worker.tuning)
    worker.spent += iterations * worker.tuning.iteration_effort
    if forced + least > worker.state.bound:
        worker.claim(around(network, used))
        worker.raise_bound(forced + least)
    return Adjustment(best.cancelled, shifts) if shifts else None


def prove(worker: Worker, search: ClusterSearch) -> Steps:
    """Raises the lowest floor that the other worker is not working on, and so on for ever."""
    master, tolerance, tuning = search.master, worker.network.tolerance, worker.tuning

    def floor(level: int) -> float:
        return max(worker.floor(level), master.base(level))

    def still_open() -> list[int]:
        levels = [level for level in master.levels(search.to_beat()) if floor(level) < search.to_beat()]
        worker.raise_bound(min(map(floor, levels), default=search.to_beat() + tolerance))
        return levels

    while True:
        if not (levels := still_open()):
            yield
            continue
        levels = [level for level in levels if level != worker.state.busy] or levels
        level = worker.busy = min(levels if worker.configuration.leads else levels[::-1], key=floor)
        grid, gap = (search.cost - master.forced) / tuning.budget_steps, search.cost - floor(level)
        budget = search.cost - grid * max(ceil((1 - tuning.stride) * gap / grid - 1.01), 0)
        if gap < tuning.last_gap * search.cost or (level == worker.state.busy and not worker.configuration.leads):
            budget = search.cost  # each step would cost as much as the last, or the other worker takes them
        budget = half_step(worker.network, max(budget, floor(level) + 3 * tolerance))
        known = worker.state.floors
        for _ in search.exhaust(budget, level):
            yield
            if worker.state.floors != known:
                known = worker.state.floors
                if level not in still_open() or floor(level) > budget:
                    break
        else:
            master.confirm(budget := min(budget, search.to_beat()), level)
            worker.raise_floor(level, budget + tolerance)
        worker.busy = None
