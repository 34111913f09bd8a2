"""From a minimal set of constraints to sentences: which trains cannot all run, where, and by which rules."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ttapc.model.instance import Instance, section_key
from ttapc.model.names import listed
from ttapc.model.network.rules import Fact, Network, Quota, Rule, Terminus
from ttapc.model.words.explanation import Conflict
from ttapc.model.words.sentences import Stated, closure, describe, describe_quota, describe_rule, main_place
from ttapc.model.works import layout


def conflict_of(network: Network, wished: Sequence[int], constraints: Sequence[Stated]) -> Conflict:
    instance = network.instance
    timing = [part for c in constraints if isinstance(c.source, Rule) for part in c.parts]
    timing += (network.events[c.fact.events[0]].part for c in constraints if c.fact and c.between_trains)
    stated = [part for c in constraints if c.kind == "required" for part in c.parts]
    services = network.services_of(sorted({*(timing or wished), *stated}))
    closed = [c for c in constraints if c.kind == "closed"]
    place = main_place(network, [(c.kind, c.place) for c in constraints if c.kind != "closed"])
    verb = {1: "cannot run", 2: "cannot both run"}.get(len(services), "cannot all run")
    if single := [c.place for c in constraints if c.kind == "single track"]:
        stretch = _stretch(instance, max(single, key=len))
        place = instance.place(*stretch)
        summary = f"{listed(services)} {verb} over single track {place}. {_load(instance, stretch, services)}".strip()
    elif crowded := _quotas(network, (c for c in constraints if c.kind == "station tracks")):
        summary = f"{listed(services)} {verb}. {crowded[0]}."
    elif required := _quotas(network, (c for c in constraints if c.kind == "require")):
        summary = f"{required[0]}, but " + (f"{listed(services)} {verb}." if timing or wished else "too few can.")
    elif closed and not any(c.source for c in constraints):
        place, cause = closure(network, layout(instance), closed[0].parts) or ("", "")
        summary = f"{listed(services)} {verb}: {cause}."
    else:
        summary = f"{listed(services)} {verb}" + (f": the conflict is at {place}." if place else ".")
    if timing:
        summary += f" No shifts of up to {instance.span(instance.rules.max_deviation)} make room."
    if stated:
        summary += f" {listed(network.services_of(sorted(stated)))} may not be cancelled."
    return Conflict(services, place, summary, tuple(_lines(network, constraints)))


def _lines(network: Network, constraints: Sequence[Stated]) -> Iterator[str]:
    """One line for each rule, for each chain of runs and dwells, and for the balance of each stock."""
    yield from (describe(network, c) for c in constraints if c.between_trains and isinstance(c.source, Rule))
    yield from _quotas(network, constraints)
    chains: list[Rule] = []
    links = (c.source for c in constraints if isinstance(c.source, Rule) and not c.between_trains)
    for link in sorted(links, key=lambda link: link.events):
        if chains and chains[-1].events[1] == link.events[0]:
            before = chains.pop()
            window = tuple(before.windows[end][end] + link.windows[end][end] for end in (0, -1))
            place, events = (before.place[0], link.place[-1]), (before.events[0], link.events[1])
            link = link._replace(kind="journey", events=events, place=place, windows=((window[0], window[1]),))
        chains.append(link)
    yield from (describe_rule(network, chain) for chain in chains)
    balances: dict[str, list[str]] = defaultdict(list)
    for constraint in (c for c in constraints if not isinstance(c.source, Rule | Quota)):
        if constraint.kind == "stock balance" and isinstance(constraint.source, Terminus):
            balances[constraint.source.stock].append(network.instance.place(*constraint.place))
        else:
            yield describe(network, constraint)
    yield from (
        f"as many trains of stock {stock} must leave as arrive at {listed(places)}"
        for stock, places in balances.items()
    )


def _quotas(network: Network, constraints: Iterable[Stated]) -> list[str]:
    """One line for each quota, with all its facts."""
    found: dict[int, tuple[Quota, list[Fact]]] = {}
    for constraint in constraints:
        if isinstance(constraint.source, Quota):
            _, facts = found.setdefault(id(constraint.source), (constraint.source, []))
            facts += [constraint.fact] if constraint.fact else ()
    return list(dict.fromkeys(describe_quota(network, *entry) for entry in found.values()))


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
    total = sum(ticks + instance.crossing(*stretch[:2]) for _, ticks in holding)
    if total > instance.period:
        period = instance.span(instance.period)
        text += (
            f" One at a time, all {len(holding)} planned trains would need {instance.span(total)} of every {period}."
        )
    return text.strip()
