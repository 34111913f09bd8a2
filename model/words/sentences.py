"""Rules and parts in railway words."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Protocol

from ttapc.model.checker.services import MOST_PIECES
from ttapc.model.checker.violation import allowed
from ttapc.model.names import some_of
from ttapc.model.network.rules import Fact, Network, Quota, Rule, Terminus
from ttapc.model.words.quotas import describe_quota
from ttapc.model.words.stock import describe_balances
from ttapc.model.words.works import closed_stretch as closed_stretch
from ttapc.model.words.works import closure
from ttapc.model.works import describe_time

_OF_A_PART = {
    "runs": "{} runs",
    "required": "{} may not be cancelled",
    "kept": "{} is to be kept",
    "optional": "{} is optional",
    "dropped": "{} is dropped",
    "fixed": "{} is fixed, so it runs",
}
_TELLING = (  # the kinds of rule, from those that say least about where a conflict is
    ("slow run", "turnaround", "stock balance"),
    ("require", "gap", "no stop", "activity"),
    ("headway", "running line", "station tracks"),
    ("single track", "closure"),
)
_WAYS_OUT = {"empty run": "run empty", "depot": "go into the depot"}


class Stated(Protocol):
    """A constraint of a formula, as far as words go."""

    @property
    def kind(self) -> str: ...
    @property
    def parts(self) -> tuple[int, ...]: ...
    @property
    def place(self) -> tuple[str, ...]: ...
    @property
    def source(self) -> Rule | Terminus | Quota | None: ...
    @property
    def fact(self) -> Fact | None: ...
    @property
    def between_trains(self) -> bool: ...


def describe(network: Network, constraint: Stated) -> str:
    if isinstance(constraint.source, Rule):
        return describe_rule(network, constraint.source)
    if isinstance(constraint.source, Terminus):
        return describe_terminus(network, constraint.source, constraint.kind == "turnaround")
    if isinstance(constraint.source, Quota):
        return describe_quota(network, constraint.source, [constraint.fact] if constraint.fact else ())
    if constraint.kind == "pieces":
        return f"{network.services_of(constraint.parts)[0]} runs in at most {MOST_PIECES} pieces"
    if constraint.kind == "closed" and (closed := closure(network, network.layout, constraint.parts)):
        return f"{part_name(network, constraint.parts[0])} cannot run: {closed[1]}"
    costs = network.instance.services[network.parts[constraint.parts[0]].service].costs
    kind = "kept" if constraint.kind == "required" and costs.cancel is not None else constraint.kind
    if constraint.kind == "required" and network.services_of(constraint.parts)[0] in network.instance.overlay.fix:
        kind = "fixed"
    return _OF_A_PART[kind].format(part_name(network, constraint.parts[0]))


def rules_at(network: Network, events: Iterable[int]) -> list[Rule]:
    """The rules between trains that touch these events."""
    return [network.rules[number] for number in sorted({n for e in events for n in network.rules_at[e]})]


def part_name(network: Network, part: int) -> str:
    return f"{network.service_id(network.parts[part].service)} {stretch_place(network, [part])}"


def stretches(network: Network, parts: Iterable[int]) -> list[list[int]]:
    """The runs of consecutive parts of one service."""
    runs: list[list[int]] = []
    for part in sorted(parts):
        if not runs or runs[-1][-1] != part - 1 or part - 1 not in network.train(part):
            runs.append([])
        runs[-1].append(part)
    return runs


def stretch_names(network: Network, parts: Iterable[int]) -> list[str]:
    return [f"{network.services_of(run)[0]} {stretch_place(network, run)}" for run in stretches(network, parts)]


def stretch_place(network: Network, parts: Sequence[int]) -> str:
    return network.instance.place(*network.way(parts))


def main_place(network: Network, rules: Iterable[tuple[str, tuple[str, ...]]]) -> str:
    """Where a conflict is, from its rules' kinds and places: a single track first, and of those the longest."""
    return network.instance.place(*main_path(rules))


def main_path(rules: Iterable[tuple[str, tuple[str, ...]]]) -> tuple[str, ...]:
    weights = {kind: weight for weight, kinds in enumerate(_TELLING, 1) for kind in kinds}
    named = (("activity" if kind.startswith("activity") else kind, place) for kind, place in rules)
    places = Counter((weights.get(kind, 0), len(place), place) for kind, place in named)
    best = max(places, key=lambda key: (*key[:2], places[key]), default=None)
    return best[2] if best else ()


def describe_rule(network: Network, rule: Rule) -> str:
    instance = network.instance
    events = [network.events[e] for e in rule.events]
    who = [network.service_id(event.service) for event in events]
    where, windows = instance.place(*rule.place), allowed(instance, *rule.windows)
    when, entry = describe_time(instance, rule.during), f"{who[0]} ({instance.clock(events[0].time)})"
    if rule.kind == "replaces":
        return f"{who[0]} replaces {who[1]}"
    if rule.kind == "early":
        return f"{part_name(network, rule.parts[0])} may not leave a call early"
    if rule.kind == "fixed" and who[0] in instance.overlay.fix:
        name, leaves = part_name(network, rule.parts[0]), rule.options[0][0] if rule.options else None
        if leaves is None:
            most = instance.span(instance.rules.max_deviation)
            beyond = f"at times more than {most} from the plan, or that may not move"
            return f"{name} is fixed {beyond if network.parts[rule.parts[0]].required else 'as cancelled'}"
        event = network.events[leaves[1]]
        return f"{name} is fixed, with {instance.clock(event.time + leaves[2])} at {instance.place(event.point)}"
    if rule.kind == "fixed":
        return f"{part_name(network, rule.parts[0])} keeps to the pattern{'' if rule.options else ', which cancels it'}"
    if rule.kind == "closure":
        return f"{entry} must keep off {where} while that is closed{when}"
    if rule.kind == "slow run":
        return f"{entry} takes at least {instance.span(rule.windows[0][0])} for {where} under the works{when}"
    if rule.kind in ("headway", "single track"):
        clock = [instance.clock(event.time) for event in events]
        both = f"{who[0]} ({clock[0]}–{clock[1]}) and {who[2]} ({clock[2]}–{clock[3]})"
        margin = instance.span(rule.windows[0][0])
        where += when
        if rule.kind == "single track":
            return f"{both} share single track {where}: one must leave it {margin} before the other enters"
        return f"{both} must keep their order on {where}" + (f" and stay {margin} apart" if rule.windows[0][0] else "")
    if rule.kind in ("run", "journey") and len(rule.place) > 1:
        start, end = instance.place(rule.place[0]), instance.place(rule.place[-1])
        planned = events[-1].time - events[0].time
        slower = f" ({instance.span(planned)} in the plan)" if planned < rule.windows[0][0] else ""
        return f"{who[0]} takes {windows} from {start} to {end}{slower}"
    if rule.kind == "pass" and len(rule.windows) == 1:
        return f"{who[0]} passes {where} without stopping"
    if not rule.kind.startswith("activity"):
        return f"{who[0]} stands {windows} at {where}"
    first, second = (
        f"{name}'s {'arrival at' if event.kind == 'arr' else 'departure from'} {instance.place(event.point)}"
        for name, event in zip(who, events, strict=True)
    )
    return f"{rule.kind.removeprefix('activity ')}: {second} is {windows} after {first}"


def describe_terminus(network: Network, terminus: Terminus, timed: bool) -> str:
    trains = f"trains of stock {terminus.stock}"
    where = network.instance.place(terminus.point)
    if not timed:
        return next(describe_balances(network, [terminus]), f"{trains} bring their own sets back to {where}")
    shown = some_of(network.services_of([end.part for end in terminus.ends]))
    ways_out = dict.fromkeys(_WAYS_OUT[own.kind] for end in terminus.ends if (own := network.ways_out.get(end.event)))
    later = ", or ".join([f"{allowed(network.instance, terminus.window)} later", *ways_out])
    return f"{trains} that end at {where} must leave again {later} ({shown})"
