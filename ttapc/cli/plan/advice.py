"""What `run` and `explain` print about trains that must run: the ways out of a dead end, and those that were taken."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ttapc.cli.console import BROKEN, INTERRUPTED, NOT_IN_TIME, leave, say, warn
from ttapc.loop.clusters import demands
from ttapc.model.checker import conflicts_without_works
from ttapc.model.diversions.dropping import divertible
from ttapc.model.diversions.sentences import CAVEAT, describe_diversions
from ttapc.model.names import listed, plural
from ttapc.model.network.conflicts import conflicts_of_plan
from ttapc.model.network.rules import Network
from ttapc.model.network.scope import joined, services_of
from ttapc.model.words.explanation import Conflict
from ttapc.planning.result import Result
from ttapc.report.text.layout import paragraphs, wrapped
from ttapc.report.text.terminal import conflict_lines

if TYPE_CHECKING:
    from ttapc.freight.advice import ExplainedImpasse, Impasse


def require_timetable(
    result: Result, reroute: bool = False, certified: Sequence[str] = (), tell: Callable[..., None] = say
) -> None:
    if result.conflict:
        tell(*impasse_lines(result.conflict, result.network, reroute), *certified)
        note_faulty_plan(result)
        leave(BROKEN, "error: no timetable exists")
    if result.solution is None and result.interrupted:
        leave(INTERRUPTED, "Stopped before any timetable was found.")
    if result.solution is None:
        leave(NOT_IN_TIME, "error: no timetable was found within the time limit; raise --time-limit")


def note_faulty_plan(result: Result) -> None:
    """Only the stocks of the trains that are in any conflict are checked, which on a large network are few."""
    network, instance = result.network, result.network.instance
    troubled = services_of(network, joined(demands(network, conflicts_of_plan(network))).parts)
    stocks = set(map(network.stock, troubled)) - {None} | instance.counted
    near = {s.id: s for number, s in enumerate(instance.services) if number in troubled or s.stock in stocks}
    activities = tuple(a for a in instance.activities if a.source.service in near and a.target.service in near)
    if own := conflicts_without_works(replace(instance, services=tuple(near.values()), activities=activities)):
        warn(f"note: the plan has {plural(len(own), 'conflict')} even without works, such as: {own[0].text}")


def impasse_lines(conflict: Conflict, network: Network, reroute: bool) -> Iterator[str]:
    from ttapc.freight.advice import Impasse

    yield "No timetable exists, and --reroute found no way out." if reroute else "No timetable exists."
    if not isinstance(conflict, Impasse):
        yield from conflict_lines(conflict)
        yield from wrapped("The ways out are not known: the time ran out, or the formula is too large.")
        return
    several = len(conflict.conflicts) > 1
    for number, one in enumerate(conflict.conflicts, 1):
        # That a train must run and has no way is all in the summary, and in a list it would bury the others.
        plain = several and len(one.services) == 1 and one.services[0] in _closed(network)
        yield from conflict_lines(replace(one, rules=()) if plain else one, f"{number}. " if several else "")
    yield from advice_lines(conflict)


def advice_lines(impasse: "Impasse | ExplainedImpasse") -> Iterator[str]:
    for sentence in impasse.no_diversion:
        yield from wrapped(sentence)
    choice = "And one of:" if impasse.needed else "Ways out:"
    for heading, steps in ("To do:", impasse.needed), (choice, impasse.ways_out):
        if steps:
            yield heading
        for step in steps:
            yield from wrapped(f"{step.words}:" if step.paste else step.words, "  ", "- ")
            if step.paste:  # never wrapped, so that it can be copied
                yield f"      {step.paste}"


def freight_lines(result: Result, reroute: bool) -> Iterator[str]:
    network, solution = result.network, result.summary.solution
    if solution.diversions:
        yield "Diverted:"
        yield from paragraphs(describe_diversions(network.instance, solution), "  ", "- ")
        yield from wrapped(CAVEAT)
    if reroute:
        goods = (name for name in _closed(network) if divertible(network.instance.by_id[name]))
        if names := [name for name in goods if name not in solution.drop]:
            yield from wrapped(f"The network offers no diversion for {listed(names)}.")
        elif not solution.diversions:
            yield "No freight train needed a new path."
    diverted = {diversion.service for diversion in solution.diversions}
    if gone := [name for name in solution.remove if name not in diverted]:
        yield from wrapped(f"The objective counts nothing for leaving out {listed(gone)}, for which no cost is stated.")


def _closed(network: Network) -> tuple[str, ...]:
    """The trains with a part that the works leave no way."""
    return network.services_of([number for number, part in enumerate(network.parts) if part.closed])
