"""Small changes to one train, which prices cannot foresee: back to its plan, or a little earlier or later."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, product

from ttapc.loop.clock import Clock
from ttapc.loop.clusters import is_valid
from ttapc.loop.passengers.judge import Judge
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.rules import Network
from ttapc.model.network.turning import with_ways_out


def polish(judge: Judge, clock: Clock) -> None:
    """Trains that need not change come first."""
    network, gained = judge.network, True

    def better(trial: Adjustment | None) -> bool:
        if trial is None or clock() or not judge.keeps(trial):
            return False
        trial = with_ways_out(network, trial, judge.plan.ends)
        return is_valid(network, trial, judge.plan) and judge.offer(trial)

    minute = max(round(network.minute), 1)
    while gained and not clock():
        changed = sorted(judge.best.changed_services(network))
        fleets = dict.fromkeys(network.fleets[train].intersection(changed) for train in changed)
        groups = [*(own for own in fleets if len(own) > 1), *([train] for train in changed)]
        parts = ({part for train in group for part in network.service_parts[train]} for group in groups)
        restored = [better(judge.best.without(network, own)) for own in parts]
        gained = any(restored)
        for train, ticks in product(changed, (minute, -minute)):
            for events in _stretches(network, judge.best, train):
                while better(_moved(network, judge.best, events, ticks)):
                    gained = True


def _stretches(network: Network, adjustment: Adjustment, train: int) -> Iterator[range]:
    """Each running piece, and its parts before and after each place where it could turn."""
    for cancelled, parts in groupby(network.service_parts[train], adjustment.on(network).cancelled.__contains__):
        if not cancelled:
            piece = [network.parts[part].events for part in parts]
            yield from (range(own.start, piece[-1].stop) for own in piece)
            yield from (range(piece[0].start, own.stop) for own in piece[:-1])


def _moved(network: Network, adjustment: Adjustment, events: range, ticks: int) -> Adjustment | None:
    """None if that breaks a rule that is quickly seen."""
    shifts = {**adjustment.shifts, **{e: adjustment.shifts.get(e, 0) + ticks for e in events}}
    cancelled = adjustment.on(network).cancelled
    rules = (network.rules[number] for e in events for number in network.rules_at[e])
    if any(abs(shifts[e]) > network.events[e].reach for e in events):
        return None
    if not all(holds(rule.options, shifts) for rule in rules if cancelled.isdisjoint(rule.parts)):
        return None
    return replace(adjustment, shifts={e: shift for e, shift in shifts.items() if shift})
