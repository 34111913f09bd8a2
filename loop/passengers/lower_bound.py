"""A true lower bound on the loss: each passenger alone has the open trains run as suits them best."""

import numpy as np

from ttapc.loop.passengers.judge import Judge
from ttapc.model.journeys.routing import NONE, Graph, Stops, Terms, Whole


def least_loss(judge: Judge) -> float:
    """For each journey, the worse of two hopes: no train is ever waited for, or each event has its own best shift."""
    count, loss, network = judge.count, judge.loss(judge.best), judge.network
    losing = np.unique(loss.after.wishes.origin[loss.lost > 0])  # no one else has to lose
    wishes, planned, terms = count.before.wishes.only(losing), count.before.value[losing], count.terms
    calls, ends = count.may_call, [judge.stop[part.events[i]] for part in network.parts for i in (0, -1)]
    calls[[stop for stop in ends if stop >= 0]] = True
    calls &= ~count.barred

    def lost(times: Whole, hoped: Terms, early: int) -> np.ndarray:
        """A journey takes at least what these times give, less `early`. The loss is least at its first tick."""
        (arr, dep), zeros = times, np.zeros_like(wishes.start)
        graph = Graph(Stops(count.plan.point, arr, dep, calls & (dep != NONE), calls & (arr != NONE)), hoped)
        asked = wishes if hoped.period > 1 else wishes._replace(start=zeros, end=zeros + 1)
        pieces, value, _ = graph.journeys(asked, with_legs=False)
        own = pieces if hoped.period > 1 else wishes.only(pieces.origin)
        ticks = value - early - planned[pieces.origin] + (terms.wait_weight - hoped.wait_weight) * own.start
        minutes = np.clip(ticks * count.tick, 0, count.give_up)
        return np.bincount(pieces.origin, own.passengers * minutes, len(losing))

    quickest, kindest = _hopes(judge)
    least, span = lost(quickest, terms.without_waits, 0), 2 * network.reach
    if terms.changes.min(initial=span) + terms.penalty >= span:  # or else changing trains would turn the clock back
        kindest[0, kindest[0] != NONE] += span  # so that no ride takes less than no time
        hoped = terms._replace(changes=terms.changes - span, wait_weight=min(terms.wait_weight, 1))
        least = np.maximum(least, lost(kindest, hoped, span))
    return float(least.sum())


def _hopes(judge: Judge) -> tuple[Whole, Whole]:
    """By stop: the times of trains at their quickest; and each earliest arrival with each latest departure."""
    network, events = judge.network, judge.network.events
    quickest, kindest = np.full((2, 2, len(judge.count.routes)), NONE, np.int64)
    for train in (own for own in network.service_parts if judge.stop[network.parts[own[0]].events[0]] >= 0):
        own = network.service_events(network.parts[train[0]].service)
        least = {e: network.links[e].options[0][0][2] for e in own[1:]}
        hurried, low, high = {own[0]: 0}, {e: -events[e].reach for e in own}, {e: events[e].reach for e in own}
        for rule in (network.rules[n] for e in own for n in network.rules_at[e]):
            for _, e, earliest, latest in rule.options[0] if rule.kind in ("early", "fixed") and rule.options else ():
                low[e], high[e] = max(low[e], earliest), min(high[e], latest)
        for e in own[1:]:
            hurried[e] = hurried[e - 1] + least[e]
            if events[e].part == events[e - 1].part:
                low[e] = min(max(low[e], low[e - 1] + least[e]), high[e])
        soonest = events[own[-1]].time + low[own[-1]]
        for e in reversed(own):
            event = events[e]
            if e != own[-1] and event.part == events[e + 1].part:
                high[e] = max(min(high[e], high[e + 1] - least[e + 1]), low[e])
            soonest = min(soonest, event.time + low[e]) if event.kind == "arr" else soonest
            if not network.parts[event.part].barred:
                place = 0 if event.kind == "arr" else 1, judge.stop[e]
                quickest[place] = event.time + hurried[e]
                kindest[place] = soonest if event.kind == "arr" else event.time + high[e]
    return quickest, kindest
