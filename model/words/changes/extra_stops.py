"""The stops that a timetable adds, and what each is for."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from ttapc.model.names import listed
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.rules import Network, Quota
from ttapc.model.words.quotas import braking, gap_limit, way

_NEAR_EVENTS = 6  # three sections


class ExtraStop(NamedTuple):
    """A train stands for `ticks` at a route position where the plan has it pass.

    `reason` goes on from "it stops", and is empty where no one rule asks for the stop.
    """

    service: str
    position: int
    at: str
    ticks: int
    reason: str
    for_passengers: bool


def extra_stops(network: Network, adjustment: Adjustment, service: int) -> Iterator[ExtraStop]:
    shift = adjustment.shifts.get
    for f in network.service_events(service)[2::2]:
        link, ticks = network.links[f], shift(f, 0) - shift(f - 1, 0)
        if ticks and link.kind == "pass" and adjustment.cancelled.isdisjoint(link.parts):
            event, serving = network.events[f], _for_passengers(network, adjustment, f)
            reason = serving or _for_trains(network, adjustment, f, ticks)
            yield ExtraStop(network.service_id(service), event.position, event.point, ticks, reason, bool(serving))


def worsened(network: Network, now: Adjustment, then: Adjustment, parts: range | list[int]) -> list[Quota]:
    """The quotas of passengers, on these parts, that `then` leaves shorter than `now` does."""
    quotas = (network.quotas[n] for n in sorted({n for part in parts for n in network.quotas_at[part]}))
    return [q for q in quotas if (failing := len(then.failing(q))) > q.slack and failing > len(now.failing(q))]


def widened_gaps(network: Network, now: Adjustment, then: Adjustment, parts: range | list[int]) -> list[str]:
    """The limits on gaps, and the times for braking, that `then` breaks, in words."""
    lost = worsened(network, now, then, parts) if network.instance.require or network.instance.rules.braking else []
    words = {"gap": gap_limit, "braking": braking}
    return list(dict.fromkeys(words[quota.kind](network, quota) for quota in lost if quota.kind in words))


def _for_passengers(network: Network, adjustment: Adjustment, departure: int) -> str:
    passing = replace(adjustment, shifts={**adjustment.shifts, departure: adjustment.shifts.get(departure - 1, 0)})
    return serving(network, worsened(network, adjustment, passing, list(network.links[departure].parts)))


def serving(network: Network, lost: list[Quota]) -> str:
    """What a stop or a train is for, if these quotas would be shorter without it."""
    if required := [way(network, quota) for quota in lost if quota.kind == "require"]:
        return f"to be a required train {listed(dict.fromkeys(required))}"
    if hops := [network.instance.place(*quota.place) for quota in lost if quota.kind == "hop"]:
        return f"to keep {listed(hops)} served"
    return next((f"since {gap_limit(network, quota)}" for quota in lost if quota.kind == "gap"), "")


def _for_trains(network: Network, adjustment: Adjustment, departure: int, ticks: int) -> str:
    """Who would be in the way if the train left at once, or came that much later. The nearest such train counts."""
    service, shift = network.events[departure].service, adjustment.shifts.get
    own, found = network.service_events(service), []
    for verb, events, change in (
        ("wait for", range(departure, own.stop), -ticks),
        ("make way for", range(departure - 1, own.start - 1, -1), ticks),
    ):
        # Where the train is back on time, the stop makes no difference any more.
        felt = [*events[:2], *takewhile(lambda e: shift(e, 0) * change < 0, events[2:])]  # noqa: B023
        shifts = {**adjustment.shifts, **{e: shift(e, 0) + change for e in felt}}
        for distance, rule in ((n, network.rules[r]) for n, e in enumerate(felt) for r in network.rules_at[e]):
            others = [part for part in rule.parts if network.parts[part].service != service]
            # Further off, only a conflict of the plan itself can be what the stop is for.
            near = distance < _NEAR_EVENTS or not holds(rule.options, {})
            if others and near and adjustment.cancelled.isdisjoint(rule.parts) and not holds(rule.options, shifts):
                names, elsewhere = listed(network.services_of(others)), network.instance.place(*rule.place)
                fitting = f"to fit in with {names} {'on' if len(rule.place) > 1 else 'at'} {elsewhere}"
                here = network.events[departure].point in rule.place
                found.append((distance, f"to {verb} {names}" if here else fitting))
                break
    early = "to get back towards its planned times" if abs(shift(departure, 0)) < abs(shift(departure - 1, 0)) else ""
    return min(found, key=lambda entry: entry[0], default=(0, early))[1]
