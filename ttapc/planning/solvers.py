"""Finding a backend by name, among the built-in ones, a user's own programs, and plug-ins."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ttapc.backends.confirmed import Confirmed
from ttapc.backends.embedded import DEFAULT, FOR_LONG_PROOFS, Embedded
from ttapc.backends.extractor import Extractor
from ttapc.backends.ipasir import Ipasir
from ttapc.backends.programs.maxsat_program import MaxSatProgram
from ttapc.backends.programs.program import Program, SatProgram
from ttapc.backends.proofs import Recorded
from ttapc.backends.protocol import Backend, BackendMissing, MaxSatBackend
from ttapc.backends.registry import Entry, Solver, find_entry, load_or_stand_in
from ttapc.formats.files.fields import Field, Reader, Spec, Values
from ttapc.formats.files.text import Source
from ttapc.model.errors import Fault, InputError, Notify, quiet

SOLVERS_VARIABLE = "TTAPC_SOLVERS"

_INPUTS = {"sat": ("cnf",), "mus": ("gcnf", "cnf"), "maxsat": ("wcnf", "wcnf2022"), "ipasir": ("cnf",)}
SOLVER: Spec = {
    "name": Field("text", "the name to give to --backend", required=True),
    "kind": Field("text", "sat, mus, maxsat or ipasir", required=True, choices=tuple(_INPUTS)),
    "command": Field("words", "the program and its arguments, with {input} for the formula"),
    "library": Field("word", "for ipasir: the shared library"),
    "input": Field("text", "the format that it reads", choices=("cnf", "gcnf", "wcnf", "wcnf2022")),
    "version": Field("words", "the arguments that make it print its version"),
    "exits": Field("counts", "further exit statuses that may come with a verdict"),
}
_FILE: Spec = {"format": Field("number"), "solvers": Field("records", "a list of solvers", required=True, spec=SOLVER)}


def own_solvers(path: Source | None = None) -> list[Entry]:
    """The programs listed in this file, or else in the one that TTAPC_SOLVERS names."""
    path = path or os.environ.get(SOLVERS_VARIABLE)
    if not path:
        return []
    reader, node = Reader.open(path, "a list under 'solvers'")
    entries = solver_entries(reader, reader.record(node, _FILE).get("solvers", []))
    reader.finish()
    return entries


def solver_entries(reader: Reader, records: list[Values]) -> list[Entry]:
    entries: dict[str, Entry] = {}
    for values in (values for values in records if values.whole):
        name, kind = values["name"], values["kind"]
        needed, other = ("library", "command") if kind == "ipasir" else ("command", "library")
        if needed not in values or other in values:
            cause = f"'{other}' does not go with kind {kind}" if other in values else f"'{needed}' is missing"
            reader.fault(values.line(other), cause, f"give '{needed}': {SOLVER[needed].about}")
            continue
        program, *arguments = values.get("command", [values.get("library")]) or ("",)
        format = values.get("input", _INPUTS[kind][0])
        if kind != "ipasir" and not any("{input}" in word for word in arguments):
            reader.fault(values.line("command"), "the command has no {input}", "write [program, '{input}']")
        if format not in _INPUTS[kind]:
            hint = f"give {' or '.join(_INPUTS[kind])}"
            reader.fault(values.line("input"), f"a {kind} solver cannot read {format}", hint)
        if name in entries:
            reader.fault(values.line("name"), f"solver '{name}' is defined twice", "give each its own name")
        if "/" in program or os.sep in program or (kind == "ipasir" and (Path(reader.file).parent / program).exists()):
            program = str(Path(reader.file).parent.absolute() / Path(program).expanduser())
        if kind == "ipasir":
            entries[name] = Entry(name, kind, partial(Ipasir, name, path=program))
            continue
        adapters: dict[str, Callable[..., Solver]] = {
            "sat": SatProgram,
            "mus": partial(Extractor, groups=format == "gcnf"),
            "maxsat": partial(MaxSatProgram, new_format=format == "wcnf2022"),
        }
        version, exits = values.get("version", ("--version",)), values.get("exits", ())
        make = partial(adapters[kind], name, arguments=tuple(arguments), version_arguments=version, exits=exits)
        entries[name] = Entry(name, kind, make, program)
    return list(entries.values())


def named_entry(name: str, extra: list[Entry]) -> Entry:
    try:
        return find_entry(name, extra)
    except BackendMissing as error:  # a name that no one knows is a typo, not a missing program
        raise InputError(str(error)) from None


def load_backend(name: str, path: str | None = None, solvers: Source | None = None, notify: Notify = quiet) -> Solver:
    entry = named_entry(name, own_solvers(solvers))
    if path and entry.program is None:
        raise InputError(Fault(f"the backend {name} runs no program", hint="name one with --backend, such as cadical"))
    return load_or_stand_in(entry, path, notify)


def sat_backend(backend: str | Solver | None) -> Backend:
    solver = load_backend(backend or "embedded") if backend is None or isinstance(backend, str) else backend
    if not isinstance(solver, Backend):
        raise InputError(Fault(f"{solver.describe()} solves MaxSAT only", hint="use it with --strategy maxsat"))
    return solver


def searchers(solver: Backend, named: bool) -> tuple[Backend, Backend, dict[str, str]]:
    """For the optimal strategy: who answers in a quick search, who in a hard one, and their roles for the record."""
    hard = Embedded(FOR_LONG_PROOFS)
    if isinstance(solver, Recorded):
        quick, slow, roles = searchers(solver.backend, named=solver.backend != Embedded())
        return Recorded(quick, solver.folder), Recorded(slow, solver.folder), roles
    if isinstance(solver, Program):
        roles = {"SAT": solver.describe(), "SAT proposals": f"{DEFAULT} and {hard.describe()}"}
        return Confirmed(Embedded(), solver), Confirmed(hard, solver), roles
    if named:
        return solver, solver, {"SAT": solver.describe()}
    return solver, hard, {"SAT": f"{DEFAULT} and {hard.describe()}"}


def maxsat_backend(backend: str | Solver | None) -> MaxSatBackend:
    name = "rc2" if backend is None or backend == "embedded" else backend
    solver = load_backend(name) if isinstance(name, str) else name
    if not isinstance(solver, MaxSatBackend):
        raise InputError(Fault(f"{solver.describe()} does not solve MaxSAT", hint="choose --backend rc2 or clasp"))
    return solver
