"""Why a timetable cancels or moves a train, as far as that can be read off without a solver."""

from collections.abc import Iterable

from ttapc.model.names import listed
from ttapc.model.network.adjustment import Adjustment, holds
from ttapc.model.network.rules import Network, Rule
from ttapc.model.network.turning import turn_pairs
from ttapc.model.words.sentences import closure, describe_rule, main_place
from ttapc.model.works import Layout


def cancelled_stretches(network: Network, adjustment: Adjustment, service: int) -> list[list[int]]:
    """The service's cancelled parts, in runs of consecutive ones."""
    stretches: list[list[int]] = []
    for part in network.service_parts[service]:
        if part in adjustment.cancelled:
            if not stretches or stretches[-1][-1] != part - 1:
                stretches.append([])
            stretches[-1].append(part)
    return stretches


def why_cancelled(network: Network, left: Layout, adjustment: Adjustment, stretch: list[int]) -> str:
    instance, parts = network.instance, network.parts
    events = [e for part in stretch for e in parts[part].events]
    if closed := closure(network, left, stretch):
        return f"{closed[1][0].upper()}{closed[1][1:]}." if closed[1].startswith("no train") else f"{closed[1]}."
    if parts[stretch[0]].barred:
        return "The planner dropped it."
    service = parts[stretch[0]].service
    broken = [rule for rule in _rules_at(network, events) if not holds(rule.options, adjustment.shifts)]
    with_running = [rule for rule in broken if adjustment.cancelled.intersection(rule.parts) <= set(stretch)]
    if with_running:
        return f"At its planned times it would {_clash(network, with_running, service)}."
    if broken:
        return f"In the plan it would {_clash(network, broken, service)}."
    for event, leaving in (events[0], True), (events[-1], False):
        if event in network.terminus_at:
            terminus = network.termini[network.terminus_at[event]]
            ends = terminus.arrivals if leaving else terminus.departures
            if partners := [end.part for end in ends if end.part in adjustment.cancelled]:
                names, where = listed(network.services_of(partners)), instance.place(terminus.point)
                return f"It goes with {names}, so that as many trains leave {where} as arrive."
    return "Running it at the times that the other trains leave would cost more than cancelling it."


def why_moved(network: Network, adjustment: Adjustment, service: int) -> list[str]:
    """The rules and turnarounds that would break if only this service went back to its planned times."""
    own = network.service_events(service)
    back = {e: shift for e, shift in adjustment.shifts.items() if e not in own}
    rules = [*_rules_at(network, own), *(network.links[e] for e in own[1:])]
    broken = [rule for rule in rules if adjustment.cancelled.isdisjoint(rule.parts) and not holds(rule.options, back)]
    # Of the rules with one other train, the one over the longest stretch speaks for all.
    chief: dict[tuple[str, ...], Rule] = {}
    for rule in sorted(broken, key=lambda rule: -len(rule.place)):
        chief.setdefault((rule.kind, *sorted(network.services_of(rule.parts))), rule)
    reasons = [describe_rule(network, rule) for rule in chief.values()]
    for terminus in (network.termini[number] for number in network.termini_of[service]):
        for pair in (turn_pairs(network, terminus, adjustment) or {}).items():
            if not holds(network.turn_options(*pair), back):
                first, second = (network.service_id(network.events[e].service) for e in pair)
                low, high = map(network.instance.span, terminus.window)
                where = network.instance.place(terminus.point)
                reasons.append(f"{first} turns into {second} at {where}, which takes from {low} to {high}")
    return reasons


def _rules_at(network: Network, events: Iterable[int]) -> list[Rule]:
    return [network.rules[number] for number in sorted({n for e in events for n in network.rules_at[e]})]


def _clash(network: Network, rules: list[Rule], service: int) -> str:
    for kind, verb, noun in ("single track", "meet", "single track "), ("headway", "come too close to", ""):
        if chosen := [rule for rule in rules if rule.kind == kind]:
            others = [part for rule in chosen for part in rule.parts if network.parts[part].service != service]
            where = main_place(network, [(rule.kind, rule.place) for rule in chosen])
            return f"{verb} {listed(network.services_of(others)) or 'itself'} on {noun}{where}"
    return f"break a rule ({describe_rule(network, rules[0])})"
