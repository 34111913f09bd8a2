"""The arguments and flags that several commands share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from inspect import signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from ttapc.cli.console import silence_libraries, warn
from ttapc.loop.choices import Objective, Strategy

if TYPE_CHECKING:
    from ttapc.backends.registry import Solver
    from ttapc.model.instance import Instance
    from ttapc.research.certifying import Certificate

# The headings in `--help`. Every command shows them in the order of PANELS.
QUESTION, INPUT, INFERENCE = "Question", "Input", "Inference"
WORKS, OVERRULES, OUTPUT, SEARCH, RESEARCHERS = "Works", "Overrules", "Output", "Search", "For researchers"
PASSENGERS, COMPARISON, GTFS, LINTIM = "Passengers", "Comparison", "For GTFS", "For LinTim"
REPLACEMENT = "Replacement service"
PLAN, EXCHANGE, RESEARCH = "Plan", "Exchange", "Research"
PANELS = (
    *(QUESTION, INPUT, INFERENCE, WORKS, REPLACEMENT, PASSENGERS, OVERRULES, COMPARISON, OUTPUT, GTFS, LINTIM),
    *(SEARCH, RESEARCHERS, PLAN, EXCHANGE, RESEARCH),
)


def flag(panel: str, usage: str, text: str, **limits: Any) -> Any:
    """The `usage` is a word for its value. The flag's name comes first, where that is not the parameter's own."""
    name, _, value = usage.partition(" ") if usage.startswith("--") else ("", "", usage)
    return Option(*name.split(), metavar=value or None, help=text, rich_help_panel=panel, **limits)


InstanceFile = Annotated[Path, Argument(metavar="INSTANCE", help="The network and its plan, as YAML or JSON.")]
ProblemFile = Annotated[
    Path,
    Argument(metavar="INSTANCE", help="The network and its plan; or, for plain PESP, a PESPlib file or LinTim folder."),
]
SolutionFile = Annotated[
    Path, Argument(metavar="SOLUTION", help="A solution.json, or an edited timetable.csv or workbook.")
]
Works = Annotated[Path | None, flag(WORKS, "FILE", "A works file. It replaces the instance's own works.")]
Deviation = Annotated[float | None, flag(WORKS, "MIN", "The largest shift of an event, in minutes.")]
Close = Annotated[list[str] | None, flag(WORKS, "A B", "Close the line from A to B. Repeatable.")]
SingleTrack = Annotated[list[str] | None, flag(WORKS, "A B", "Leave one track from A to B. Repeatable.")]
_Words = list[str] | None
Thin = Annotated[_Words, flag(REPLACEMENT, "SERIES MIN", "Run one train of a series every so many minutes.")]
Shuttle = Annotated[_Words, flag(REPLACEMENT, "A B MIN", "Run a shuttle from A to B every so many minutes.")]
Divert = Annotated[_Words, flag(REPLACEMENT, "SERIES P[,Q]", "Run a series through by way of these points.")]
Bus = Annotated[_Words, flag(REPLACEMENT, "A B MIN", "Run buses from A to B, which take so many minutes.")]
DETAILED_HELP = "Assume station tracks, extra stops and passenger costs where none are stated."
Detailed = Annotated[bool, flag(WORKS, "--detailed", DETAILED_HELP)]
_DEMAND_HELP = "Who travels: pairs of stations, a matrix or boardings; `estimate` guesses from the timetable."
Demand = Annotated[Path | None, flag(PASSENGERS, "FILE|estimate", _DEMAND_HELP)]
Minimised = Annotated[
    Objective | None, flag(PASSENGERS, "--objective", "With --demand, `costs` only counts the passengers.")
]
Region = Annotated[
    str | None, flag(OVERRULES, "N|A,B,...", "Fix all times outside these points, or beyond N sections from the works.")
]
Keep = Annotated[list[str] | None, flag(OVERRULES, "SERVICE", "Never cancel this service or series. Repeatable.")]
Drop = Annotated[
    list[str] | None, flag(OVERRULES, "SERVICE", "Leave out this service or series, even freight. Repeatable.")
]
Fix = Annotated[
    list[str] | None,
    flag(OVERRULES, "SERVICE", "Hold this service or series at its planned times, or those of --from. Repeatable."),
]
NoEarly = Annotated[bool, flag(OVERRULES, "--no-early", "No passenger train leaves a call before its time.")]
Reroute = Annotated[
    bool, flag(OVERRULES, "--reroute", "Find new paths for freight and deadhead trains that cannot run as planned.")
]
Gap = Annotated[float, flag(SEARCH, "FRACTION", "Stop once proved this near the best; 0.05 is 5%.")]
Seed = Annotated[int, flag(SEARCH, "N", "Varies the search; one seed always gives one result.")]
StrategyName = Annotated[
    Strategy, flag(RESEARCHERS, "--strategy", "`feedback` is the thesis's loop, and `mip` its baseline.")
]
Certify = Annotated[
    Path | None,
    flag(RESEARCHERS, "DIR", "Write the unsatisfiable formulas that the answer rests on, with checked DRAT proofs."),
]
Jobs = Annotated[int | None, flag(SEARCH, "N", "Jobs at once; by default the cores.", min=1, max=1024)]
CodePage = Annotated[str | None, flag(INPUT, "NAME", "The code page of text that is not Unicode.")]
Scheduler = Annotated[str | None, flag(SEARCH, "ADDRESS", "Run the jobs on this Dask cluster.")]
Period = Annotated[int | None, flag(RESEARCHERS, "N", "For plain PESP: the period, where the file states none.", min=1)]
Out = Annotated[Path, flag(OUTPUT, "DIR", "The folder to write to.")]
TimeLimit = Annotated[float, flag(SEARCH, "S", "Stop after so many seconds, with the best found so far.")]
BackendName = Annotated[str | None, flag(SEARCH, "--backend NAME", "The solver; `ttapc backends` lists them.")]
Program = Annotated[str | None, flag(RESEARCHERS, "PATH", "Where the backend's program is, if not on PATH.")]
Solvers = Annotated[Path | None, flag(RESEARCHERS, "FILE", "A YAML file that defines further solver programs.")]
Corridors = Annotated[
    list[str] | None, flag(OUTPUT, "--corridor A,B", "Draw the line from A to B, or A,VIA,B. Repeatable.")
]
Infrastructure = Annotated[
    Path | None, flag(INFERENCE, "FILE", "A CSV or xlsx table (from, to, tracks, ...) that overrules what is inferred.")
]
MinTracks = Annotated[int | None, flag(INFERENCE, "N", "Assume at least so many tracks everywhere.", min=1)]
_STOCK_HELP = "In a day, series that share a section share their sets; or each has its own; or sets are not counted."
Stock = Annotated[str, flag(INFERENCE, "shared|series|uncounted", _STOCK_HELP)]
RouteTypes = Annotated[list[int] | None, flag(INPUT, "N", "By default rail: 2 and 100 to 117. Repeatable.")]
Agencies = Annotated[list[str] | None, flag(INPUT, "NAME", "Only this agency, by id or name. Repeatable.")]
Routes = Annotated[list[str] | None, flag(INPUT, "NAME", "Only this route, by id or name. Repeatable.")]
ExactTimes = Annotated[bool, flag(GTFS, "--exact-times", "Keep the seconds; do not round to minutes.")]
Buses = Annotated[bool, flag(GTFS, "--buses", "Add assumed buses over the hops without trains.")]
BusSpeed = Annotated[int, flag(GTFS, "KMH", "Their assumed speed on the road.", min=5, max=130)]
Json = Annotated[bool, flag(OUTPUT, "--json", "Print JSON, for programs.")]

DATE_FORMATS = ["%Y-%m-%d", "%Y%m%d"]


def with_flags(command: Callable[..., None]) -> Callable[..., None]:
    """The command's last parameter, `flags`, is a record. Typer sees each of its fields as a flag.

    A field is left out where the command has a parameter of its own with that name and an underscore after it.
    """
    *own, record = signature(command).parameters.values()
    fields = (
        f for f in signature(record.annotation).parameters.values() if f"{f.name}_" not in command.__annotations__
    )
    shared = [field.replace(kind=field.KEYWORD_ONLY) for field in fields]

    @wraps(command)
    def spread(*arguments: Any, **given: Any) -> None:
        flags = record.annotation(**{field.name: given.pop(field.name) for field in shared if field.name in given})
        command(*arguments, **given, flags=flags)

    vars(spread)["__signature__"] = signature(command).replace(parameters=[*own, *shared])
    spread.__annotations__ = {parameter.name: parameter.annotation for parameter in (*own, *shared)}
    return spread


def time_of_day(text: str) -> float:
    from ttapc.formats.files.tables import cells

    return cells.time_of_day(text)


def region_of(instance: "Instance", text: str | None) -> int | list[str] | None:
    from ttapc.planning.reading import typed_region

    return None if text is None else typed_region(instance, text)


def corridors_of(instance: "Instance", texts: list[str] | None) -> list[tuple[str, ...]]:
    from ttapc.model.names import point_list
    from ttapc.report.drawings.corridor import corridor_through

    return [corridor_through(instance, point_list(instance, text)) for text in texts or ()]


def backend_of(name: str | None, program: str | None, solvers: Path | None) -> "Solver | None":
    if name in (None, "embedded") and program is None and solvers is None:
        return None
    from ttapc.backends.ipasir import Ipasir
    from ttapc.planning.solvers import load_backend

    solver = load_backend(name or "embedded", program, solvers, lambda text: warn(f"note: {text}"))
    if isinstance(solver, Ipasir):
        silence_libraries()
    return solver


@contextmanager
def certificate(folder: Path | None, solver: "Solver | None") -> "Iterator[Certificate | None]":
    if folder is None:
        yield None
        return
    from ttapc.planning.solvers import sat_backend
    from ttapc.research.certifying import certifying

    with certifying(folder, sat_backend(solver)) as own:
        yield own
