"""From a minimal set of constraints to sentences: which trains cannot all run, where, and by which rules."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise

from ttapc.model.instance import Instance, section_key
from ttapc.model.names import listed
from ttapc.model.network.rules import Fact, Network, Quota, Rule, Terminus
from ttapc.model.words.assumptions import held_times, overrules
from ttapc.model.words.explanation import Conflict
from ttapc.model.words.quotas import crowd, describe_quota, gap_limit
from ttapc.model.words.sentences import Stated, describe, describe_rule, main_place
from ttapc.model.words.stock import depot_name, describe_balances
from ttapc.model.words.works import closure, no_ends, slowing
from ttapc.model.works import Layout, at_worst, describe_time, share_section

_TIMED = ("closure", "slow run", "fixed", "early")
_ONE_TRAIN = ("run", "dwell", "pass", "journey", "slow run", "required", "require")


def conflict_of(
    network: Network, wished: Sequence[int], constraints: Sequence[Stated], unused: Sequence[int] = ()
) -> Conflict:
    """The constraints cannot hold while the `wished` parts run and the `unused` candidates do not.

    The summary states all that this takes for granted.
    """
    instance, left = network.instance, network.layout
    timing = [part for c in constraints if isinstance(c.source, Rule) for part in c.parts]
    timing += (network.events[c.fact.events[0]].part for c in constraints if c.fact and c.between_trains)
    stated = [part for c in constraints if c.kind == "required" for part in c.parts]
    named = sorted({*timing, *wished, *stated} or {part for c in constraints for part in c.parts}.difference(unused))
    services = network.services_of(named)
    closures = [found for c in constraints if c.kind == "closed" and (found := closure(network, left, c.parts))]
    place = main_place(network, [(c.kind, c.place) for c in constraints if c.kind != "closed"])
    held = held_times(network, constraints)
    subject = f"W{held[1:]}, {listed(services) or 'the trains'}" if held else listed(services) or "The trains"
    unable = f"{subject} " + {1: "cannot run", 2: "cannot both run"}.get(len(services), "cannot all run")
    # A train that can turn short may well run, in this very timetable, on the rest of its route.
    cannot = f"{unable} in full" if any(len(network.train(part)) > 1 for part in named) else unable
    required = [quota for quota, _ in _quotas(constraints, "require")]
    causes = [clause for _, clause in closures]
    causes += (no_ends(instance.place(*quota.place)) for quota, _ in _quotas(constraints, "no stop"))
    gaps = [gap_limit(network, quota) for quota, _ in _quotas(constraints, "gap")]
    slowed = _slowed(network, left, constraints)
    if too_far := _fixed_too_far(network, constraints):
        most = f"the largest shift, {instance.span(instance.rules.max_deviation)}"
        summary = f"{too_far} cannot run at the times to which it is fixed: it would move by more than {most}"
        summary += ", or where no time may change." if _has_fixed_times(instance, too_far) else "."
        return Conflict(services, place, summary, tuple(_lines(network, constraints, {*wished, *stated})))
    if depots := _quotas(constraints, "depot"):
        quota = depots[-1][0]
        train = instance.services[network.events[quota.event or 0].service]
        place, where = instance.place(*quota.place), depot_name(instance, quota.place[0], train.stock or "")
        sentences = [f"{cannot}: no set is left at {where} for {train.id}"]
    elif halts := _quotas(constraints, "running line"):
        quota, facts = max(halts, key=lambda entry: len(entry[1]))
        place, sentences = instance.place(*quota.place), [f"{cannot}: {describe_quota(network, quota, facts)}"]
    elif single := [c.place for c in constraints if c.kind == "single track"]:
        stretch = _stretch(instance, at_worst(instance), max(single, key=len))
        place = instance.place(*stretch)
        on_it = [part for part in named if share_section(network.way([part]), stretch)]
        over = on_it == named
        opening = f"{unable} over single track {place}" if over else f"{cannot}, because of single track {place}"
        sentences = [opening, *_load(instance, left, stretch, network.services_of(on_it))]
    elif shut := [c.source for c in constraints if c.kind == "closure" and isinstance(c.source, Rule)]:
        place = instance.place(*shut[0].place)
        sentences = [f"{cannot}: {place} is closed{describe_time(instance, shut[0].during)}"]
    elif stations := _quotas(constraints, "station tracks"):
        quota, facts = max(stations, key=lambda entry: (bool(crowd(network, *entry)), len(entry[1])))
        place, sentences = instance.place(*quota.place), [cannot, describe_quota(network, quota, facts)]
    elif required and not (timing or wished or stated):
        quota = required.pop(0)
        place = instance.place(*quota.place)
        why = _too_few(network, left, quota, causes + gaps) or ("too few do" if unused else "")
        why = f"{why}, {held}" if why and held else why or (cannot.replace("W", "w", 1) if held else cannot)
        sentences = [f"{describe_quota(network, quota)}, but {why}"]
    elif len(slowed) == len(services) == 1 and all(c.kind in _ONE_TRAIN for c in constraints):
        _, place, lost = slowed.pop()
        sentences = [f"{cannot}: the works slow it by {lost} on {place}"]
    elif (causes or gaps) and all(c.source is None or isinstance(c.source, Quota) for c in constraints):
        place = closures[0][0] if closures else place
        sentences = [f"{cannot}: {', and '.join(dict.fromkeys(causes + gaps))}"]
    else:
        sentences = [cannot + _trouble(network, constraints, place)]
    if slowed:
        sentences.append(f"The works slow {listed(f'{name} by {lost} on {where}' for name, where, lost in slowed)}")
    if any(c.kind != "replaces" and (isinstance(c.source, Rule) or (c.fact and c.between_trains)) for c in constraints):
        other = "other " if held else ""
        sentences.append(f"No {other}shifts of up to {instance.span(instance.rules.max_deviation)} make room")
    sentences += overrules(network, constraints)
    if unused:
        sentences.append(f"That is without the optional {listed(network.services_of(unused))}")
    sentences += dict.fromkeys(describe_quota(network, quota) for quota in required)
    lines = _lines(network, constraints, {*wished, *stated})
    return Conflict(services, place, ". ".join(sentences) + ".", tuple(lines))


def _fixed_too_far(network: Network, constraints: Sequence[Stated]) -> str:
    """A train that the planner holds at times which it may not have."""
    rules = (c.source for c in constraints if c.kind == "fixed" and isinstance(c.source, Rule) and not c.source.options)
    names = network.services_of([rule.parts[0] for rule in rules if network.parts[rule.parts[0]].required])
    return next((name for name in names if name in network.instance.overlay.fix), "")


def _has_fixed_times(instance: Instance, name: str) -> bool:
    return any(stop.fixed or instance.points[stop.at].fixed for stop in instance.by_id[name].route)


def _trouble(network: Network, constraints: Sequence[Stated], place: str) -> str:
    """What goes wrong at the main place, by the kind of its rule."""
    if replacing := [describe(network, c) for c in constraints if c.kind == "replaces"]:
        return f": {replacing[0]}"
    there = [c for c in constraints if c.place and network.instance.place(*c.place) == place]
    if rule := next((c.source for c in there if c.kind == "headway" and isinstance(c.source, Rule)), None):
        a, b = network.events[rule.events[0]], network.events[rule.events[2]]
        order = (a, b) if network.time.offset(a.time, b.time) >= 0 else (b, a)
        ahead, behind = (network.service_id(event.service) for event in order)
        return f": {behind}, planned behind {ahead}, would come too close to it on {place}"
    if any(isinstance(c.source, Terminus) for c in there):
        return f": the sets and the trains would not pair up at {place}"
    return f": the conflict is at {place}" if place else ""


def _too_few(network: Network, left: Layout, required: Quota, causes: Sequence[str]) -> str:
    """Why a requirement cannot be met, where that is not a matter of times."""
    if banned := [network.instance.place(point) for point in required.place if point in left.no_stop]:
        return f"no train may stop at {listed(banned)}"
    if len(required.facts) < required.number:
        return f"only {len(required.facts)} in the plan could" if required.facts else "none in the plan could"
    return ", and ".join(dict.fromkeys(causes))


def _slowed(network: Network, left: Layout, constraints: Sequence[Stated]) -> list[tuple[str, str, str]]:
    """Each train whose slower runs take part, with where and how much it loses."""
    arrivals: dict[int, list[int]] = defaultdict(list)
    runs = ("run", "journey", "slow run")
    for rule in (c.source for c in constraints if isinstance(c.source, Rule) and c.kind in runs):
        arrivals[network.events[rule.events[0]].service] += range(rule.events[0] + 1, rule.events[1] + 1)
    losses = ((network.service_id(s), slowing(network, left, own)) for s, own in sorted(arrivals.items()))
    return [(name, *loss) for name, loss in losses if loss]


def _lines(network: Network, constraints: Sequence[Stated], running: Collection[int]) -> Iterator[str]:
    """One line for each rule, for each chain of runs and dwells, and for the balance of each stock."""
    rules = [c for c in constraints if isinstance(c.source, Rule)]
    between = (c for c in rules if c.between_trains)
    yield from (describe(network, c) for c in sorted(between, key=lambda c: c.kind != "single track"))
    yield from dict.fromkeys(describe_quota(network, *entry) for entry in _quotas(constraints))
    yield from (describe(network, c) for c in constraints if c.kind in _TIMED)
    chains: list[Rule] = []
    links = (c.source for c in rules if isinstance(c.source, Rule) and not c.between_trains and c.kind not in _TIMED)
    for link in sorted(links, key=lambda link: link.events):
        if chains and chains[-1].events[1] == link.events[0]:
            before = chains.pop()
            window = tuple(before.windows[end][end] + link.windows[end][end] for end in (0, -1))
            place, events = (before.place[0], link.place[-1]), (before.events[0], link.events[1])
            link = link._replace(kind="journey", events=events, place=place, windows=((window[0], window[1]),))
        chains.append(link)
    yield from (describe_rule(network, chain) for chain in chains)
    balances: list[Terminus] = []
    for constraint in (c for c in constraints if not isinstance(c.source, Rule | Quota)):
        if constraint.kind == "stock balance" and isinstance(constraint.source, Terminus):
            balances.append(constraint.source)
        else:
            yield describe(network, constraint)
    yield from describe_balances(network, balances, [part for part in running if not network.parts[part].barred])


def _quotas(constraints: Iterable[Stated], kind: str | None = None) -> list[tuple[Quota, list[Fact]]]:
    """Each quota, or each of one kind, with all its facts."""
    found: dict[int, tuple[Quota, list[Fact]]] = {}
    for constraint in constraints:
        if isinstance(constraint.source, Quota) and kind in (None, constraint.kind):
            _, facts = found.setdefault(id(constraint.source), (constraint.source, []))
            facts += [constraint.fact] if constraint.fact else ()
    return list(found.values())


def _stretch(instance: Instance, left: Layout, path: Sequence[str]) -> list[str]:
    """The path, drawn out both ways to where trains can meet."""
    points = list(path)
    for _ in range(2):
        while points[-1] in left.no_meet:
            onward = [p for p in instance.neighbours[points[-1]] if left.tracks[section_key(points[-1], p)] == 1]
            if len(onward := [point for point in onward if point not in points]) != 1:
                break
            points += onward
        points.reverse()
    return points


def _load(instance: Instance, left: Layout, stretch: list[str], services: Sequence[str]) -> Iterator[str]:
    """How long the trains hold the stretch: as in the plan, and longer where the works slow them."""
    holding: list[tuple[str, int]] = []
    for service in (service for service in instance.services if not service.optional or service.id in services):
        for i in range(len(service.route) - len(stretch) + 1):
            piece = service.route[i : i + len(stretch)]
            if [stop.at for stop in piece] in (stretch, stretch[::-1]):
                runs = ((left.run_window(instance, a, b)[0], (b.arr or 0) - (a.dep or 0)) for a, b in pairwise(piece))
                lost = sum(max(least - planned, 0) for least, planned in runs)
                holding.append((service.id, (piece[-1].arr or 0) - (piece[0].dep or 0) + lost))
    if own := [f"{name} for {instance.span(ticks)}" for name, ticks in holding if name in services]:
        yield f"It is held by {listed(own)}"
    total = sum(ticks + instance.crossing(*stretch[:2]) for _, ticks in holding)
    if total > instance.period:
        period = instance.span(instance.period)
        yield f"One at a time, all {len(holding)} planned trains would need {instance.span(total)} of every {period}"
