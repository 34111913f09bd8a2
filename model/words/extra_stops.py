"""The stops that a timetable adds, and what each is for."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ttapc.model.names import listed
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.rules import Network, Quota
from ttapc.model.words.quotas import gap_limit, way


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


def _for_passengers(network: Network, adjustment: Adjustment, departure: int) -> str:
    passing = replace(adjustment, shifts={**adjustment.shifts, departure: adjustment.shifts.get(departure - 1, 0)})
    lost = worsened(network, adjustment, passing, list(network.links[departure].parts))
    if required := [way(network, quota) for quota in lost if quota.kind == "require"]:
        return f"to be a required train {listed(dict.fromkeys(required))}"
    if hops := [network.instance.place(*quota.place) for quota in lost if quota.kind == "hop"]:
        return f"to keep {listed(hops)} served"
    return next((f"since {gap_limit(network, quota)}" for quota in lost if quota.kind == "gap"), "")


def _for_trains(network: Network, adjustment: Adjustment, departure: int, ticks: int) -> str:
    """Who would be in the way if the train left at once, or else if it came that much later."""
    service = network.events[departure].service
    own = network.service_events(service)
    for verb, events, change in (
        ("wait for", range(departure, own.stop), -ticks),
        ("make way for", range(departure - 1, own.start - 1, -1), ticks),
    ):
        shifts = {**adjustment.shifts, **{e: adjustment.shifts.get(e, 0) + change for e in events}}
        for rule in (network.rules[number] for e in events for number in network.rules_at[e]):
            others = [part for part in rule.parts if network.parts[part].service != service]
            if others and adjustment.cancelled.isdisjoint(rule.parts) and not holds(rule.options, shifts):
                names = listed(network.services_of(others))
                if network.events[departure].point in rule.place:
                    return f"to {verb} {names}"
                elsewhere = network.instance.place(*rule.place)
                return f"to fit in with {names} {'on' if len(rule.place) > 1 else 'at'} {elsewhere}"
    return ""
