"""What a solution does to a service or a series, and why."""

from dataclasses import replace

from ttapc.model.diversions.sentences import describe_diversions
from ttapc.model.names import find_services
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Network
from ttapc.model.timetable import Solution
from ttapc.model.words.changes.reasons import Reasons, cancelled_stretches
from ttapc.model.words.explanation import ServiceAnswer
from ttapc.model.words.sentences import stretch_names

# A series is in the first that any of its trains is in.
_STATES = "cancelled", "diverted", "moved", "added", "unchanged", "unused"


def account_of(
    network: Network, solution: Solution, adjustment: Adjustment, word: str
) -> tuple[ServiceAnswer, tuple[str, ...]]:
    """The answer as far as it needs no solver, and the services for which keeping can be priced."""
    instance = network.instance
    planned = {service.id: service for service in (*instance.replaced, *instance.services)}
    names = find_services(replace(instance, services=tuple(planned.values())), word)
    old = {diversion.replacement: diversion.service for diversion in solution.diversions}
    own = list(dict.fromkeys(old.get(name, name) for name in names))
    reasons = Reasons(network, network.layout, adjustment, solution.timetable, solution.least_lost is not None)
    found = [_one(network, solution, adjustment, reasons, name) for name in own]
    if len(found) == 1:
        return found[0]
    state = min((answer.state for answer, _ in found), key=_STATES.index)
    partly = any(answer.partly or answer.state != state for answer, _ in found)
    told = (r.replace("It ", f"{a.service} ", 1) if r.startswith("It ") else r for a, _ in found for r in a.reasons)
    whole = ServiceAnswer(f"series {planned[names[0]].series}", state, tuple(told), partly=partly, services=tuple(own))
    names = tuple(name for name in names if not planned[name].optional or state == "unused")
    priced = any(keep for answer, keep in found if answer.state == state)
    return whole, tuple(name for name in names if priced and name in instance.by_id)


def _one(
    network: Network, solution: Solution, adjustment: Adjustment, reasons: Reasons, name: str
) -> tuple[ServiceAnswer, tuple[str, ...]]:
    instance = network.instance
    diversions = zip(solution.diversions, describe_diversions(instance, solution), strict=True)
    runs_as, told = next(((d.replacement, [text]) for d, text in diversions if d.service == name), (name, []))
    if runs_as not in instance.by_id:
        return ServiceAnswer(name, "cancelled", ("It was taken out of the plan, by --drop or a works file.",)), ()
    number = list(instance.by_id).index(runs_as)
    if instance.services[number].optional:
        [part] = network.service_parts[number]
        told = [reasons.optional(part), *(f"It moves because {reason}." for reason in reasons.moved(number))]
        if part in adjustment.extra:
            return ServiceAnswer(name, "added", tuple(told)), ()
        return ServiceAnswer(name, "unused", tuple(told)), () if network.parts[part].closed else (name,)
    stretches = cancelled_stretches(network, adjustment, number)
    moved = any(event in adjustment.shifts for event in network.service_events(number))
    told += (f"{stretch_names(network, stretch)[0]}: {reasons.cancelled(stretch)}" for stretch in stretches)
    told += (f"It moves because {reason}." for reason in reasons.moved(number))
    lost = [network.parts[part] for stretch in stretches for part in stretch]
    avoidable = not all(part.closed for part in lost)
    if not lost and runs_as != name:  # its new path has no planned times to keep
        return ServiceAnswer(name, "diverted", tuple(told)), ()
    state = "cancelled" if avoidable or (lost and not moved) else "moved" if moved else "unchanged"
    partly = state == "cancelled" and len(lost) < len(network.service_parts[number])
    return ServiceAnswer(name, state, tuple(told), partly=partly), (runs_as,) if avoidable or moved else ()
