"""`ttapc mus`."""

import json
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

from typer import Argument

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, INTERRUPTED, NOT_IN_TIME, leave, say, stopping_gently, warn
from ttapc.cli.works import WorksFlags
from ttapc.loop.choices import Algorithm, Encoding, Extent, Granularity, time_limit_faults
from ttapc.report.text.layout import paragraphs

if TYPE_CHECKING:
    from ttapc.backends.protocol import Backend
    from ttapc.research.muses import Subject

_COVERS = {
    False: "That covers that each MUS is unsatisfiable, and not that it is minimal, smallest or the last.",
    True: "That covers that each correction set is minimal, and not that it is smallest or the last.",
}


@o.with_flags
def mus(
    source: Annotated[
        Path, Argument(metavar="SOURCE", help="An instance; or CNF, group CNF or WCNF, in a file or as - from a pipe.")
    ],
    count: Annotated[int | None, o.flag(o.QUESTION, "N", "Find up to so many.", min=1, max=10**9)] = None,
    every: Annotated[bool, o.flag(o.QUESTION, "--all", "Find them all.")] = False,
    smallest: Annotated[bool, o.flag(o.QUESTION, "--smallest", "Find one of least size.")] = False,
    mcs: Annotated[bool, o.flag(o.QUESTION, "--mcs", "Minimal correction sets, in place of MUSes.")] = False,
    as_json: o.Json = False,
    time_limit: o.TimeLimit = 60,
    backend: o.BackendName = None,
    program: o.Program = None,
    solvers: o.Solvers = None,
    algorithm: Annotated[Algorithm, o.flag(o.RESEARCHERS, "--mus", "How a MUS is found.")] = "auto",
    granularity: Annotated[
        Granularity | None,
        o.flag(o.RESEARCHERS, "--granularity", "What a MUS of an instance is made of; by default part."),
    ] = None,
    encoding: Annotated[
        Encoding | None, o.flag(o.RESEARCHERS, "--encoding", "For an instance: shift, or the thesis's clock.")
    ] = None,
    extent: Annotated[
        Extent | None, o.flag(o.RESEARCHERS, "--extent", "How much of an instance is encoded; by default the network.")
    ] = None,
    certify: o.Certify = None,
    verify: Annotated[bool, o.flag(o.OUTPUT, "--verify", "Have fresh solvers check that each set is minimal.")] = False,
    out: Annotated[
        Path | None, o.flag(o.OUTPUT, "FILE", "Write the MUS as a formula: .cnf, or .gcnf with groups.")
    ] = None,
    seed: Annotated[int, o.flag(o.SEARCH, "N", "Shuffle the groups, unless it is 0. They keep their numbers.")] = 0,
    *,
    flags: WorksFlags,
) -> None:
    """Find minimal unsatisfiable subsets, or correction sets, as `s` and `v` lines.

    For an instance, or a formula with its map, `c` lines put them in railway words.
    If time runs out before the first MUS, it prints the smallest core so far, and exits with 3.
    """
    from ttapc.backends.mus.groups import Solvers
    from ttapc.backends.protocol import Stopped
    from ttapc.loop.clock import Clock
    from ttapc.model.errors import InputError
    from ttapc.research import muses

    if faults := time_limit_faults(time_limit):
        raise InputError(*faults)
    if (count is not None) + every + smallest > 1:
        leave(BAD_INPUT, "error: give only one of --count, --all and --smallest")
    clock, most = Clock(time_limit), None if every else count or 1
    if out:
        _require_target(out, source, mcs)
    solver = _solver(backend, program, solvers)
    subject = _subject(source, flags, seed, granularity, encoding, extent)
    if algorithm == "auto" and not (backend or program or isinstance(subject, muses.FormulaFile)):
        algorithm = "cycles"  # a named solver is to be tried on the whole formula
    asked, sets, complete = Solvers(solver, clock), list[list[int]](), False
    printer = _Printer(subject, mcs)
    at_once = not (as_json or smallest or verify)

    def search() -> None:
        for found in muses.found_sets(subject, asked, algorithm, mcs, smallest, most, distrust=True):
            sets[0 if smallest else len(sets) :] = [found]
            if at_once:
                printer.show(found)

    with o.certificate(certify, solver) as certificate:
        with stopping_gently(clock), suppress(Stopped):
            clock.run(search)
            complete = True
        found, seconds = list(sets), clock.seconds  # a solver that overran may still add to them
        if not found and not complete:
            _leave_unfinished(subject, None if mcs else asked.core, as_json, out, clock.interrupted)
        satisfiable, notes = found == [[]] if mcs else not found, list[str]()
        shown = [] if satisfiable else found
        if not complete:
            doubt = "there may be a smaller one" if smallest else "this may not be all"
            notes.append(f"The search was stopped, so {doubt}.")
        if mcs and not found:
            notes.append("The hard clauses are unsatisfiable alone, so there is no correction set.")
        if verify and shown:
            try:
                (unlimited := Clock()).run(lambda: muses.verify(subject.groups, shown, mcs, solver, unlimited))
            except Stopped:
                leave(INTERRUPTED, "Stopped before the answer was verified.")
            notes.append(f"Verified: each set is a minimal {'correction set' if mcs else 'unsatisfiable subset'}.")
        if certificate:
            from ttapc.backends.proofs import record

            for own in () if satisfiable else found or [[]]:
                record(certificate.backend.folder, muses.claim(subject.groups, own, mcs and bool(found)))
            notes.append(certificate.finish(_COVERS[mcs]))
    if out:
        notes.append(_write(subject, shown, out, numbered=most != 1))
    if as_json:
        facts: dict[str, object] = {}
        facts |= {"status": "satisfiable" if satisfiable else "unsatisfiable", "muses": [], "stopped": not complete}
        facts |= {"mcses" if mcs else "muses": list(map(subject.numbers, shown))}
        facts |= {"words": [subject.words(own, mcs)._asdict() for own in shown], "notes": notes}
        say(json.dumps(facts | {"solver": solver.describe(), "calls": asked.calls, "seconds": round(seconds, 3)}))
        return
    if not shown:
        say(f"s {'' if satisfiable else 'UN'}SATISFIABLE")
    for own in () if at_once else shown:
        printer.show(own)
    say(*_comments(notes), f"c {solver.describe()}: {asked.calls:,} calls")


def _solver(name: str | None, program: str | None, solvers: Path | None) -> "Backend":
    from ttapc.backends.embedded import FOR_LONG_PROOFS, Embedded

    named = o.backend_of(name, program, solvers)
    if not (name or program):
        return Embedded(FOR_LONG_PROOFS)
    from ttapc.planning.solvers import sat_backend

    return sat_backend(named)


def _subject(
    source: Path, flags: WorksFlags, seed: int, granularity: str | None, encoding: str | None, extent: str | None
) -> "Subject":
    from ttapc.formats.dimacs import is_dimacs
    from ttapc.formats.files.text import read_bytes
    from ttapc.model.limits import FORMULA_BYTES
    from ttapc.research.muses import FormulaFile

    piped = source == Path("-") or not source.is_file()
    content = read_bytes(source, FORMULA_BYTES, source == Path("-")) if piped else None
    if piped or is_dimacs(source):
        if content and not is_dimacs(source, content):
            leave(BAD_INPUT, f"error: {source}: it has no header 'p cnf'; an instance must be a file, and not a pipe")
        if flags.given or granularity or encoding or extent:
            leave(BAD_INPUT, f"error: {source} is a formula, so its works, encoding and groups are as it was written")
        return FormulaFile(source, lambda note: warn(f"note: {note}"), seed, content)
    from ttapc.model.network.derive import derive
    from ttapc.research.trains import Trains, formula_for

    formula = formula_for(derive(flags.problem(source, warn)), extent or "network", encoding or "shift")
    return Trains(formula, granularity or "part", seed)


def _require_target(out: Path, source: Path, corrections: bool) -> None:
    from ttapc.formats.files.output import require_writable

    if corrections:
        leave(BAD_INPUT, "error: --out writes MUSes, so it does not go with --mcs")
    if out.suffix.lower() not in (".cnf", ".gcnf"):
        leave(BAD_INPUT, f"error: {out}: end the name in .cnf, or in .gcnf to keep the groups")
    require_writable([out], [source])


def _write(subject: "Subject", sets: Sequence[Sequence[int]], out: Path, numbered: bool) -> str:
    from ttapc.formats.files.output import Outputs
    from ttapc.research.muses import as_formula

    paths = [out.with_stem(f"{out.stem}-{number}") if numbered else out for number in range(1, len(sets) + 1)]
    with Outputs() as outputs:
        for path, own in zip(paths, sets, strict=True):
            outputs.write(path, as_formula(subject, own, out.suffix.lower() == ".gcnf"))
    return f"Wrote {' to '.join(map(str, dict.fromkeys(paths[:1] + paths[-1:]))) or 'no formula'}."


def _leave_unfinished(
    subject: "Subject", core: Sequence[int] | None, as_json: bool, out: Path | None, interrupted: bool
) -> NoReturn:
    notes = [] if core is None else ["The search was stopped, so this is a core that may not be minimal."]
    notes += [_write(subject, [core], out, numbered=False)] if out and core is not None else []
    facts: dict[str, object] = {"status": "unknown" if core is None else "unsatisfiable", "muses": [], "stopped": True}
    if as_json:
        say(json.dumps(facts if core is None else facts | {"core": subject.numbers(core), "notes": notes}))
    elif core is None:
        say("s UNKNOWN")
    else:
        say("s UNSATISFIABLE", _values(subject.numbers(core)), *_comments(notes))
    missing = "answer" if core is None else "MUS"
    leave(INTERRUPTED if interrupted else NOT_IN_TIME, f"error: no {missing} in time; raise --time-limit")


class _Printer:
    def __init__(self, subject: "Subject", correction: bool) -> None:
        self._subject, self._correction, self._verdict = subject, correction, ["s UNSATISFIABLE"]

    def show(self, positions: Sequence[int]) -> None:
        if positions or not self._correction:
            words = self._subject.words(positions, self._correction)
            comments = _comments([words.summary]) + _comments(words.rules, "- ")
            say(*self._verdict, _values(self._subject.numbers(positions)), *comments)
            self._verdict = []


def _values(numbers: Sequence[int]) -> str:
    return " ".join(["v", *map(str, numbers), "0"])


def _comments(texts: Iterable[str], bullet: str = "") -> list[str]:
    return [f"c {line}" for line in paragraphs(filter(None, texts), bullet=bullet, width=78)]
