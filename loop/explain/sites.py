"""What is wrong under the works, and the least that mends it."""

from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache

from ttapc.backends.protocol import Backend, Halt
from ttapc.compiler.formula import Formula
from ttapc.loop.clusters import first_clusters, settle
from ttapc.loop.explain.conflicts import find_conflicts
from ttapc.loop.explain.repairs import Repairs
from ttapc.loop.near_plan import near_plan
from ttapc.loop.oracle import Oracle
from ttapc.loop.tracker import Infeasible
from ttapc.loop.tuning import DEFAULTS
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import conflicts_of_plan
from ttapc.model.network.quotas import quota
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import Scope, services_of
from ttapc.model.words.explanation import Conflict, Explanation, Repair, Site
from ttapc.model.words.sentences import main_place, stretch_names
from ttapc.model.words.sites import joined_sites, places
from ttapc.model.words.works import slow_places


def explanations(
    network: Network,
    backend: Backend,
    halt: Halt,
    most: int,
    all_can_run: Callable[[], bool] = lambda: False,
    lost: Callable[[frozenset[int]], float | None] = lambda _: None,
) -> Iterator[Explanation]:
    """Ever fuller ones, so that a caller who runs out of time has the last to show.

    `all_can_run` is a quicker search, true if it finds a timetable that cancels only what the works close.
    `lost` gives the minutes that passengers lose without some parts.
    """
    planned = set(range(len(network.parts))) - network.candidates
    closed = tuple(stretch_names(network, (part for part in planned if network.parts[part].closed)))
    plan = conflicts_of_plan(network)
    seeds, broken = first_clusters(network, plan, priced=False), plan.rules

    @cache
    def conflicts_in(scope: Scope) -> list[Conflict]:
        return find_conflicts(network, scope, planned, backend, halt, most, network.candidates)

    @cache
    def repair(parts: frozenset[int]) -> Repair:
        cost = sum(network.parts[part].extra or network.parts[part].cost for part in parts)
        cancel, run = tuple(stretch_names(network, parts & planned)), tuple(stretch_names(network, parts - planned))
        return Repair(cancel, len(parts), cost, lost(parts), run)

    def site(scope: Scope, repairs: Collection[frozenset[int]] = ()) -> Site:
        conflicts = [c for seed in seeds if seed <= scope for c in conflicts_in(seed)]
        conflicts = conflicts or (conflicts_in(scope) if repairs else [])
        rules = [(network.rules[n].kind, network.rules[n].place) for n in sorted(scope.rules & broken)]
        short = (quota(network, n) for n in sorted(scope.quotas.intersection(s.quota for s in plan.quotas)))
        rules += ((own.kind, own.place) for own in short)
        place = places(conflict.place for conflict in conflicts) or main_place(network, rules)
        place = place or places(slow_places(network, services_of(network, scope.parts)))
        return Site(place, tuple(conflicts), tuple(repair(parts) for parts in repairs))

    yield Explanation(None, closed, joined_sites((site(seed) for seed in seeds if conflicts_in(seed)), most), False)
    repairs = Repairs(network, backend, halt)
    try:
        mended = seeds and not any(map(conflicts_in, seeds)) and all_can_run()
        first = [(seed, frozenset[int]()) for seed in seeds] if mended else repairs.smallest(seeds)
    except Infeasible as error:
        conflicts = find_conflicts(network, error.scope, (), backend, halt)
        yield Explanation(False, closed, tuple(Site(conflict.place, (conflict,), ()) for conflict in conflicts))
        return
    clusters = [scope for scope, _ in first]
    sites = {scope: site(scope, [parts] if parts else []) for scope, parts in first}

    def so_far(complete: bool) -> Explanation:
        named = (found for found in sites.values() if found.place or found.conflicts)
        return Explanation(True, closed, joined_sites(named, most), complete)

    for scope, parts in first:
        known = [parts]
        with suppress(Infeasible):  # there is no other repair
            while parts and len(known) < most:
                yield so_far(False)
                known += [own for other, own in repairs.smallest(clusters, known) if scope.parts <= other.parts]
                ranked = sorted((repair(p) for p in known), key=lambda own: (own.parts, own.cost))
                sites[scope] = replace(sites[scope], repairs=tuple(ranked))
    yield so_far(True)


def obstacle(network: Network, wanted: Collection[int], backend: Backend, halt: Halt) -> Conflict | None:
    """Why the wanted parts cannot all run, whatever the times; None if they can."""
    rungs: dict[int, int] = {}

    def solve(scope: Scope) -> Adjustment:
        formula = Formula(network, scope, folded=True, balance_from=DEFAULTS.balance_from)
        wishes = formula.wishes(wanted)
        with backend.open(halt) as session:
            oracle = Oracle(formula, session)
            if not oracle.satisfiable(wishes):
                raise Infeasible(scope)
            return near_plan(oracle, wishes, rungs)

    try:
        settle(network, solve, first_clusters(network, priced=False), priced=False)
    except Infeasible as error:
        return find_conflicts(network, error.scope, wanted, backend, halt)[0]
    return None
