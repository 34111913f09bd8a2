"""One question to HiGHS, and what the next must know of the rules that its answer breaks."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import replace
from math import inf
from typing import Any, NamedTuple

import highspy

from ttapc.backends.protocol import Stopped
from ttapc.loop.log import LOG
from ttapc.loop.lp.highs import failure, new_highs
from ttapc.loop.mip import at_vertex
from ttapc.loop.sets.pathless import Pathless
from ttapc.loop.sets.program import Circulation, Question
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Tracker
from ttapc.model.diversions.empty_runs import WantedRun
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.conflicts import Conflicts, conflicts_of_change
from ttapc.model.network.quotas import priced_shortfalls, quota
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import events_of, services_of
from ttapc.model.sets.ways import Ways

_Status = highspy.HighsModelStatus
# The LP is nearly whole, and each of these takes many times longer than solving it.
_PLAIN: dict[str, Any] = {"presolve": "off", "mip_detect_symmetry": False, "mip_heuristic_run_feasibility_jump": False}


class Answer(NamedTuple):
    """No answer to the question costs less than `bound`. The best one found has the `adjustment`, if there is any.

    Its `mistimed` trains are taken to move, but are not timed. Ends whose sets run empty without a path are unpaired.
    """

    bound: float
    adjustment: Adjustment | None = None
    mistimed: frozenset[int] = frozenset()
    wanted: tuple[tuple[object, WantedRun], ...] = ()
    proved: bool = True


def ask(
    tracker: Tracker,
    settings: Settings,
    question: Question,
    slack: float,
    ways: Mapping[str, Ways] | None = None,
    without: Container[object] = (),
    some_run: bool = False,
) -> Answer:
    """An answer within `slack` of the best will do. With `ways`, it may use empty runs without paths, or must."""
    if tracker.clock():
        raise Stopped
    program = Circulation(tracker.network, question)
    pathless = Pathless(program, ways, settings.tuning.pathless_runs, without) if ways else None
    if pathless and some_run:
        program.row({run.column: 1 for run in pathless.runs}, lower=1)
    program.close()
    tracker.statistics.lp_solves += 1
    if any(lower > upper for lower, upper in zip(program.lower, program.upper, strict=True)):
        return Answer(inf)
    gap, seed = max(slack, tracker.network.tolerance / 2), settings.seed % 2**31
    highs = new_highs(
        mip_rel_gap=0.0, mip_abs_gap=gap, random_seed=seed, mip_max_nodes=settings.tuning.set_nodes, **_PLAIN
    )
    program.pass_to(highs)

    def watch(event: Any) -> None:
        if tracker.clock():
            event.interrupt()

    highs.cbMipInterrupt.subscribe(watch)
    highs.run()
    status, info = highs.getModelStatus(), highs.getInfo()
    size = len(program.costs), len(program.rows), len(question.timed), len(question.rules), len(question.quotas)
    figures = info.mip_dual_bound, info.objective_function_value, highs.getRunTime()
    LOG.debug("%d columns, %d rows, %d timed trains, %d rules, %d quotas: %.1f to %.1f in %.2f s", *size, *figures)
    if status in (_Status.kInfeasible, _Status.kUnboundedOrInfeasible):
        return Answer(inf)
    if status not in (_Status.kOptimal, _Status.kSolutionLimit, _Status.kInterrupt):
        raise failure(highs)
    bound = info.mip_dual_bound if program.integers else info.objective_function_value
    if info.objective_function_value == inf or tracker.clock():
        return Answer(bound, proved=False)
    values = at_vertex(highs, program)
    adjustment = program.adjustment(values)
    mistimed = frozenset(program.mistimed(values, adjustment))
    wanted = tuple(pathless.wanted(values, adjustment)) if pathless else ()
    adjustment = replace(adjustment, unpaired=adjustment.unpaired | pathless.ends(values)) if pathless else adjustment
    return Answer(bound, adjustment, mistimed, wanted, status == _Status.kOptimal)


def taught(network: Network, plan: Conflicts, question: Question, answer: Answer) -> Question:
    """The question with the rules that its answer breaks, and with the trains that have a say in those."""
    assert answer.adjustment is not None
    adjustment, relaxed = answer.adjustment, question.held is None
    broken = conflicts_of_change(network, adjustment, plan)
    rules = {number for broken_rule in broken.rules for number in _alike(network, broken_rule)}
    involved = {part for number in rules for part in network.rules[number].parts}
    timed = set(answer.mistimed)
    if relaxed:
        timed |= services_of(network, involved)
    quotas = set()
    for short in (*broken.quotas, *(priced_shortfalls(network, adjustment) if relaxed else ())):
        stated = quota(network, short.quota)
        if stated.kind in ("depot", "night"):
            continue
        involved |= short.parts
        if short.quota >= len(network.quotas) and short.quota not in question.quotas:
            quotas.add(short.quota)
        elif relaxed:  # it was known, so some train is taken to move
            whole = adjustment.on(network)
            ways = (way for fact in whole.failing(stated) for way in fact.ways if whole.takes(way._replace(bounds=())))
            timed.update(network.events[e].service for way in ways for bound in way.bounds for e in bound[:2] if e >= 0)
    trains = services_of(network, involved) | timed
    parts = with_stocks(network, trains) if relaxed else parts_of(network, trains)
    known = question.parts | parts, question.timed | timed, question.rules | rules, question.quotas | quotas
    return Question(*known, question.held)


def parts_of(network: Network, trains: Iterable[int]) -> frozenset[int]:
    return frozenset(part for train in trains for part in network.service_parts[train])


def with_stocks(network: Network, trains: Iterable[int]) -> frozenset[int]:
    """The parts of these trains, and of all others of their stocks."""
    services, own = network.instance.services, set(trains)
    stocks = {services[train].stock for train in own} - {None}
    return parts_of(network, own.union(n for n, service in enumerate(services) if service.stock in stocks))


def _alike(network: Network, number: int) -> Iterable[int]:
    """All the rules between its parts. Two trains that clash in one place would otherwise just clash in the next."""
    parts = set(network.rules[number].parts)
    near = {other for e in events_of(network, parts) for other in network.rules_at[e]}
    return (other for other in near if set(network.rules[other].parts) == parts)
