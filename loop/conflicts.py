"""From a MUS to sentences: which trains cannot all run, where, and by which rules."""

from collections.abc import Collection, Sequence

from ttapc.backends.protocol import Backend, Halt
from ttapc.compiler.describe import describe
from ttapc.compiler.formula import Formula
from ttapc.compiler.skeleton import Constraint
from ttapc.loop.oracle import Oracle
from ttapc.model.explanation import Conflict
from ttapc.model.instance import Instance, section_key
from ttapc.model.names import listed
from ttapc.model.network import Network, Rule, Terminus
from ttapc.model.scope import Scope
from ttapc.model.wording import main_place
from ttapc.model.works import layout


def find_conflicts(
    network: Network, scope: Scope, wanted: Collection[int], backend: Backend, halt: Halt, most: int = 1
) -> list[Conflict]:
    """Different reasons why the wanted parts cannot all run within the scope; none if they can."""
    coarse, fine = (Formula(network, scope, folded=True) for _ in range(2))
    contested = {part for number in scope.rules for part in network.rules[number].parts}
    parts = sorted((part for part in coarse.open_parts() if part in wanted), key=lambda part: part not in contested)
    wishes = [coarse.runs[part] for part in parts]
    found: dict[tuple[str, ...], Conflict] = {}
    with backend.open(halt) as first, backend.open(halt) as second:
        by_part, by_rule = Oracle(coarse, first), Oracle(fine, second, "constraint")
        while len(found) < most and (core := by_part.conflict(wishes)):
            rules = by_rule.conflict(core.wishes)
            assert rules is not None
            between = [describe(network, c) for c in rules.constraints if _between_trains(c)]
            conflict = _conflict(network, [by_part.part_of[wish] for wish in core.wishes], rules.constraints)
            found.setdefault(tuple(between) or conflict.rules, conflict)
            if not core.wishes:
                break
            wishes.remove(core.wishes[0])
    return list(found.values())


def _between_trains(constraint: Constraint) -> bool:
    return constraint.kind in ("headway", "single track") or constraint.kind.startswith("activity")


def _conflict(network: Network, parts: Sequence[int], constraints: Sequence[Constraint]) -> Conflict:
    instance = network.instance
    ordered = sorted(constraints, key=lambda c: (not _between_trains(c), isinstance(c.source, Terminus), c.parts))
    timing = [part for c in constraints if isinstance(c.source, Rule) for part in c.parts]
    stated = [part for c in constraints if c.kind == "required" for part in c.parts]
    services = network.services_of(sorted({*parts, *stated}) or sorted(timing))
    place = main_place(network, [(c.kind, c.place) for c in constraints])
    verb = {1: "cannot run", 2: "cannot both run"}.get(len(services), "cannot all run")
    single = [c.place for c in constraints if c.kind == "single track"]
    if single:
        stretch = _stretch(instance, max(single, key=len))
        place = instance.place(*stretch)
        summary = f"{listed(services)} {verb} over single track {place}. {_load(instance, stretch, services)}"
    else:
        summary = f"{listed(services)} {verb}" + (f": the conflict is at {place}." if place else ".")
    if any(c.timed for c in constraints):
        summary += f" No shifts of up to {instance.span(instance.rules.max_deviation)} make room."
    if stated:
        summary += f" {listed(network.services_of(sorted(stated)))} may not be cancelled."
    return Conflict(services, place, summary, tuple(describe(network, constraint) for constraint in ordered))


def _stretch(instance: Instance, path: Sequence[str]) -> list[str]:
    """The path, drawn out both ways to where trains can meet."""
    left, points = layout(instance), list(path)
    for _ in range(2):
        while points[-1] in left.no_meet:
            onward = [p for p in instance.neighbours[points[-1]] if left.tracks[section_key(points[-1], p)] == 1]
            if len(onward := [point for point in onward if point not in points]) != 1:
                break
            points += onward
        points.reverse()
    return points


def _load(instance: Instance, stretch: list[str], services: Sequence[str]) -> str:
    """How long the trains hold the stretch, in the plan."""
    holding: list[tuple[str, int]] = []
    for service in instance.services:
        for i in range(len(service.route) - len(stretch) + 1):
            piece = service.route[i : i + len(stretch)]
            if [stop.at for stop in piece] in (stretch, stretch[::-1]):
                holding.append((service.id, (piece[-1].arr or 0) - (piece[0].dep or 0)))
    own = [f"{name} for {instance.span(ticks)}" for name, ticks in holding if name in services]
    text = f"It is held by {listed(own)}." if own else ""
    stated = instance.sections[section_key(*stretch[:2])].crossing
    total = sum(ticks + (instance.rules.crossing if stated is None else stated) for _, ticks in holding)
    if total > instance.period:
        period = instance.span(instance.period)
        text += f" One at a time, all {len(holding)} planned trains would need {instance.span(total)} of every {period}."
    return text.strip()
