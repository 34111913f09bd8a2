"""`ttapc mus`."""

import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, INTERRUPTED, NOT_IN_TIME, leave, say, stopping_gently, warn
from ttapc.cli.works import WorksFlags
from ttapc.loop.settings import Algorithm, Encoding, Extent, Granularity, Settings

if TYPE_CHECKING:
    from ttapc.research.muses import Subject

_COVERS = {
    False: "That covers that each MUS is unsatisfiable, and not that it is minimal, smallest or the last.",
    True: "That covers that each correction set is minimal, and not that it is smallest or the last.",
}


@o.with_flags
def mus(
    source: Annotated[Path, Argument(metavar="SOURCE", help="An instance, or a file in DIMACS CNF or group CNF.")],
    count: Annotated[
        int | None, Option(metavar="N", min=1, max=10**9, help="Find up to so many.", rich_help_panel=o.QUESTION)
    ] = None,
    every: Annotated[bool, Option("--all", help="Find them all.", rich_help_panel=o.QUESTION)] = False,
    smallest: Annotated[bool, Option("--smallest", help="Find one of least size.", rich_help_panel=o.QUESTION)] = False,
    mcs: Annotated[
        bool, Option("--mcs", help="Minimal correction sets, in place of MUSes.", rich_help_panel=o.QUESTION)
    ] = False,
    as_json: o.Json = False,
    time_limit: o.TimeLimit = 60,
    backend: o.BackendName = None,
    program: o.Program = None,
    solvers: o.Solvers = None,
    algorithm: Annotated[
        Algorithm, Option("--mus", help="How a MUS is found.", rich_help_panel=o.RESEARCHERS)
    ] = "auto",
    granularity: Annotated[
        Granularity | None,
        Option(help="What a MUS of an instance is made of; by default part.", rich_help_panel=o.RESEARCHERS),
    ] = None,
    encoding: Annotated[
        Encoding | None, Option(help="For an instance: shift, or the thesis's clock.", rich_help_panel=o.RESEARCHERS)
    ] = None,
    extent: Annotated[
        Extent | None,
        Option(help="How much of an instance is encoded; by default the network.", rich_help_panel=o.RESEARCHERS),
    ] = None,
    certify: o.Certify = None,
    *,
    flags: WorksFlags,
) -> None:
    """Find minimal unsatisfiable subsets, or correction sets, as `s` and `v` lines.

    For an instance, or a formula with its map, `c` lines put them in railway words.
    """
    from ttapc.backends.embedded import FOR_LONG_PROOFS, Embedded
    from ttapc.backends.mus.groups import Solvers
    from ttapc.backends.proofs import record
    from ttapc.backends.protocol import Stopped
    from ttapc.formats.dimacs import is_dimacs
    from ttapc.loop.tracker import Clock
    from ttapc.model.network.derive import derive
    from ttapc.planning.solvers import sat_backend
    from ttapc.planning.solving import require_valid
    from ttapc.research import muses

    require_valid(Settings(time_limit=time_limit))
    if (count is not None) + every + smallest > 1:
        leave(BAD_INPUT, "error: give only one of --count, --all and --smallest")
    named, clock = o.backend_of(backend, program, solvers), Clock(time_limit)
    solver = sat_backend(named if backend or program else Embedded(FOR_LONG_PROOFS))
    subject: Subject
    if is_dimacs(source):
        if flags.given or granularity or encoding or extent:
            leave(BAD_INPUT, f"error: {source} is a formula, so its works, encoding and groups are as it was written")
        subject = muses.FormulaFile(source, lambda note: warn(f"note: {note}"))
    else:
        formula = muses.formula_for(derive(flags.problem(source, warn)), extent or "network", encoding or "shift")
        subject = muses.Trains(formula, granularity or "part")
        if algorithm == "auto" and not (backend or program):  # a named solver is to be tried on the whole formula
            algorithm = "cycles"
    asked, sets, complete = Solvers(solver, clock), list[list[int]](), False
    show = _printer(subject, mcs) if not (as_json or smallest) else lambda _: None

    def search() -> None:
        for found in muses.found_sets(subject, asked, algorithm, mcs, smallest, None if every else count or 1):
            sets[0 if smallest else len(sets) :] = [found]
            show(found)

    with o.certificate(certify, solver) as certificate:
        with stopping_gently(clock), suppress(Stopped):
            clock.run(search)
            complete = True
        if not sets and not complete:
            say(json.dumps({"status": "unknown", "muses": [], "stopped": True}) if as_json else "s UNKNOWN")
            leave(INTERRUPTED if clock.interrupted else NOT_IN_TIME, "error: no answer in time; raise --time-limit")
        satisfiable, found, notes = sets == [[]] if mcs else not sets, list(sets), list[str]()
        if not complete:
            notes.append(
                "The search was stopped, so " + ("there may be a smaller one." if smallest else "this may not be all.")
            )
        if mcs and not found:
            notes.append("The hard clauses are unsatisfiable alone, so there is no correction set.")
        if certificate:
            for own in () if satisfiable else found or [[]]:
                record(certificate.backend.folder, muses.claim(subject.groups, own, mcs and bool(found)))
            notes.append(certificate.finish(_COVERS[mcs]))
    shown = [] if satisfiable else found
    if as_json:
        facts: dict[str, object] = {}
        facts |= {"status": "satisfiable" if satisfiable else "unsatisfiable", "muses": [], "stopped": not complete}
        facts |= {"mcses" if mcs else "muses": list(map(subject.numbers, shown))}
        facts |= {"words": [subject.words(own, mcs)._asdict() for own in shown], "notes": notes}
        say(json.dumps(facts | {"solver": solver.describe(), "calls": asked.calls, "seconds": round(clock.seconds, 3)}))
        return
    if not shown:
        say(f"s {'' if satisfiable else 'UN'}SATISFIABLE")
    elif smallest:
        _printer(subject, mcs)(shown[0])
    say(*(line for note in notes for line in _comment(note)), f"c {solver.describe()}: {asked.calls:,} calls")


def _printer(subject: "Subject", correction: bool) -> Callable[[Sequence[int]], None]:
    verdict = ["s UNSATISFIABLE"]

    def show(positions: Sequence[int]) -> None:
        if positions or not correction:
            words = subject.words(positions, correction)
            comments = [*_comment(words.summary), *(line for rule in words.rules for line in _comment(rule, "- "))]
            say(*verdict, " ".join(["v", *map(str, subject.numbers(positions)), "0"]), *comments)
            verdict.clear()

    return show


def _comment(text: str, bullet: str = "") -> list[str]:
    from ttapc.report.terminal import wrapped

    return [f"c {line}" for line in wrapped(text, bullet=bullet, width=78)]
