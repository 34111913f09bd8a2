"""Keeping a SAT answer near the plan. Left alone a solver scatters the times, and no LP can mend its orders."""

from collections import defaultdict
from collections.abc import Sequence
from math import inf

from ttapc.backends.protocol import BackendError
from ttapc.compiler.clauses import expand
from ttapc.loop.lp.retiming import Retiming
from ttapc.loop.oracle import Oracle
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import MIDNIGHT

_SHARES = (0, 0.1, 0.2, 0.35, 0.5, 0.75, 1)


def near_plan(oracle: Oracle, wishes: Sequence[int], rungs: dict[int, int]) -> Adjustment:
    """A timetable that grants the wishes, which must be satisfiable.

    Each service starts out held to its planned times, and is let go a rung at a time, only when a core
    names it. `rungs` carries that over to the next formula. The LP then finds the best times for the orders.
    """
    formula, network = oracle.formula, oracle.formula.network
    events: dict[int, list[int]] = defaultdict(list)
    for event in (event for event in formula.times.domains if event != MIDNIGHT):
        events[network.events[event].service].append(event)
    caps = sorted({round(share * network.reach) for share in _SHARES})
    holds: dict[tuple[int, int], int] = {}

    def hold(service: int) -> int:
        key = service, rungs.setdefault(service, 0)
        if key not in holds:
            holds[key] = formula.pool.new()
            blocks = [b for event in events[service] for b in formula.times.confine(holds[key], event, caps[key[1]])]
            oracle.session.add(expand(blocks))
        return holds[key]

    def price(service: int) -> float:
        """Roughly what its next rung may cost."""
        return sum(network.events[e].late for e in network.service_events(service)) * caps[rungs[service] + 1]

    while True:
        held = {hold(service): service for service in events if rungs.get(service, 0) < len(caps) - 1}
        if oracle.satisfiable([*wishes, *held]):
            break
        blamed = [held[selector] for selector in oracle.blame(list(held), wishes)]
        if not blamed:
            raise BackendError("the backend called one formula both satisfiable and unsatisfiable")
        least = min(map(price, blamed))
        for service in [service for service in blamed if price(service) <= 2 * least]:
            rungs[service] += 1
    retiming = Retiming(formula.skeleton)
    retiming.extend(formula.constraints)
    truth = retiming.truth(oracle.session.model())
    if retiming.price(truth) == inf:
        raise BackendError("the backend's model does not satisfy the formula")
    return retiming.adjustment(truth)
