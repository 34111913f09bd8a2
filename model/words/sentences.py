"""Rules and parts in railway words."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Protocol

from ttapc.model.checker.services import MOST_PIECES
from ttapc.model.checker.violation import allowed
from ttapc.model.instance import section_key
from ttapc.model.names import listed, plural
from ttapc.model.network.rules import Fact, Network, Quota, Rule, Terminus
from ttapc.model.works import Layout

_COUNTS = dict(enumerate(("two", "three", "four", "five", "six", "seven", "eight", "nine"), 2))
_OF_A_PART = {
    "runs": "{} runs",
    "required": "{} may not be cancelled",
    "closed": "{} cannot run: the works leave it no way",
    "dropped": "{} is dropped",
}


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
    return _OF_A_PART[constraint.kind].format(part_name(network, constraint.parts[0]))


def part_name(network: Network, part: int) -> str:
    return f"{network.service_id(network.parts[part].service)} {network.instance.place(*network.part_ends(part))}"


def stretch_names(network: Network, parts: Iterable[int]) -> list[str]:
    """One name for each run of consecutive parts of a service."""
    runs: list[list[int]] = []
    for part in sorted(parts):
        if runs and runs[-1][-1] == part - 1 and network.parts[part - 1].service == network.parts[part].service:
            runs[-1].append(part)
        else:
            runs.append([part])
    return [f"{network.services_of(run)[0]} {stretch_place(network, run)}" for run in runs]


def stretch_place(network: Network, parts: Sequence[int]) -> str:
    return network.instance.place(network.part_ends(parts[0])[0], network.part_ends(parts[-1])[1])


def closed_stretch(network: Network, left: Layout, parts: Iterable[int]) -> str:
    """From the first to the last closed section that these consecutive parts use; empty if there is none."""
    entries = (e for part in parts for e in network.parts[part].events[::2])
    steps = ((network.events[e].point, network.events[e + 1].point) for e in entries)
    closed = [step for step in steps if left.tracks[section_key(*step)] == 0]
    return network.instance.place(closed[0][0], closed[-1][1]) if closed else ""


def closure(network: Network, left: Layout, parts: Sequence[int]) -> tuple[str, str] | None:
    """Where the works bar these consecutive parts, and a clause that says how."""
    instance = network.instance
    points = dict.fromkeys(network.events[e].point for part in parts for e in network.parts[part].events)
    if stretch := closed_stretch(network, left, parts):
        return stretch, f"{stretch} is closed"
    if shut := [instance.place(point) for point in points if left.station_tracks.get(point) == 0]:
        return listed(shut), f"{listed(shut)} {'is' if len(shut) == 1 else 'are'} closed"
    route = instance.services[network.parts[parts[0]].service].route
    for e in network.parts[parts[0]].events[0], network.parts[parts[-1]].events[-1]:
        if network.events[e].point in left.no_stop and network.events[e].position in (0, len(route) - 1):
            where = instance.place(network.events[e].point)
            return where, f"no train may start or end at {where}"
    return None


def main_place(network: Network, rules: Iterable[tuple[str, tuple[str, ...]]]) -> str:
    """Where a conflict is, from its rules' kinds and places: a single track first, and of those the longest."""
    weight = {
        "single track": 4,
        "headway": 3,
        "station tracks": 3,
        "require": 2,
        "gap": 2,
        "no stop": 2,
        "turnaround": 1,
        "stock balance": 1,
    }
    places = Counter((weight.get(kind, 2 * kind.startswith("activity")), len(place), place) for kind, place in rules)
    best = max(places, key=lambda key: (*key[:2], places[key]), default=None)
    return network.instance.place(*best[2]) if best else ""


def describe_rule(network: Network, rule: Rule) -> str:
    instance = network.instance
    events = [network.events[e] for e in rule.events]
    who = [network.service_id(event.service) for event in events]
    where, windows = instance.place(*rule.place), allowed(instance, *rule.windows)
    if rule.kind in ("headway", "single track"):
        clock = [instance.clock(event.time) for event in events]
        both = f"{who[0]} ({clock[0]}–{clock[1]}) and {who[2]} ({clock[2]}–{clock[3]})"
        margin = instance.span(rule.windows[0][0])
        if rule.kind == "single track":
            return f"{both} share single track {where}: one must leave it {margin} before the other enters"
        return f"{both} must keep their order on {where}" + (f" and stay {margin} apart" if rule.windows[0][0] else "")
    if rule.kind in ("run", "journey") and len(rule.place) > 1:
        return f"{who[0]} takes {windows} from {instance.place(rule.place[0])} to {instance.place(rule.place[-1])}"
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
        return f"as many {trains} must leave {where} as arrive there"
    names = network.services_of([end.part for end in terminus.ends])
    shown = listed(names if len(names) <= 6 else [*names[:5], f"{len(names) - 5} more"])
    return f"{trains} that end at {where} must leave again {allowed(network.instance, terminus.window)} later ({shown})"


def describe_quota(network: Network, quota: Quota, facts: Sequence[Fact] = ()) -> str:
    """With `facts`, it names their trains."""
    instance = network.instance
    where = instance.place(*quota.place)
    event = None if quota.event is None else network.events[quota.event]
    if event is None:
        a, b = map(instance.place, quota.place)
        price = "" if quota.price is None else f", or each one short costs {quota.price:g}"
        return f"{plural(quota.number, 'train')} must run from {a} to {b} and call at both{price}"
    who = network.service_id(event.service)
    if quota.kind == "gap":
        a, b = map(instance.place, quota.place)
        return f"if {who} calls at {a} and {b}, the next such train leaves at most {instance.span(quota.number)} later"
    if quota.kind == "no stop":
        return f"{who} may not start or end at {where}"
    tracks, clock = f"{where} has {plural(quota.number, 'track')}", instance.clock(event.time)
    if len(facts) <= 1:
        return f"{tracks} when {who} {'arrives' if event.kind == 'arr' else 'starts'} ({clock})"
    names = stay_names(network, facts)
    return f"{tracks}; at {clock} these {_COUNTS.get(len(names), len(names))} trains need one: {listed(names)}"


def stay_names(network: Network, facts: Iterable[Fact]) -> list[str]:
    """One for each train that arrives, whichever departure it may turn into."""
    turning: dict[int, bool] = {}
    for fact in facts:
        turning[fact.events[0]] = turning.get(fact.events[0], True) and fact.terminus is not None
    return [network.service_id(network.events[e].service) + " (turning)" * turns for e, turns in turning.items()]
