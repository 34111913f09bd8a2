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

# The headings in `--help`, for `rich_help_panel`. Every command shows them in the order of PANELS.
QUESTION, INPUT, INFERENCE = "Question", "Input", "Inference"
WORKS, OVERRULES, OUTPUT, SEARCH, RESEARCHERS = "Works", "Overrules", "Output", "Search", "For researchers"
PASSENGERS, COMPARISON, GTFS, LINTIM = "Passengers", "Comparison", "For GTFS", "For LinTim"
PLAN, EXCHANGE, RESEARCH = "Plan", "Exchange", "Research"
PANELS = (
    *(QUESTION, INPUT, INFERENCE, WORKS, PASSENGERS, OVERRULES, COMPARISON, OUTPUT, GTFS, LINTIM, SEARCH, RESEARCHERS),
    *(PLAN, EXCHANGE, RESEARCH),
)

InstanceFile = Annotated[Path, Argument(metavar="INSTANCE", help="The network and its plan, as YAML or JSON.")]
ProblemFile = Annotated[
    Path,
    Argument(metavar="INSTANCE", help="The network and its plan; or, for plain PESP, a PESPlib file or LinTim folder."),
]
SolutionFile = Annotated[
    Path, Argument(metavar="SOLUTION", help="A solution.json, or an edited timetable.csv or workbook.")
]
Works = Annotated[
    Path | None,
    Option(metavar="FILE", help="A works file. It replaces the instance's own works.", rich_help_panel=WORKS),
]
Deviation = Annotated[
    float | None, Option(metavar="MIN", help="The largest shift of an event, in minutes.", rich_help_panel=WORKS)
]
Close = Annotated[
    list[str] | None, Option(metavar="A B", help="Close the line from A to B. Repeatable.", rich_help_panel=WORKS)
]
SingleTrack = Annotated[
    list[str] | None, Option(metavar="A B", help="Leave one track from A to B. Repeatable.", rich_help_panel=WORKS)
]
DETAILED_HELP = "Assume station tracks, extra stops and passenger costs where none are stated."
Detailed = Annotated[bool, Option("--detailed", help=DETAILED_HELP, rich_help_panel=WORKS)]
Demand = Annotated[
    Path | None,
    Option(
        metavar="FILE|estimate",
        help="Who travels: pairs of stations, a matrix or boardings; `estimate` guesses from the timetable.",
        rich_help_panel=PASSENGERS,
    ),
]
Minimised = Annotated[
    Objective | None,
    Option("--objective", help="With --demand, `costs` only counts the passengers.", rich_help_panel=PASSENGERS),
]
Region = Annotated[
    str | None,
    Option(
        metavar="N|A,B,...",
        help="Fix all times outside these points, or beyond N sections from the works.",
        rich_help_panel=OVERRULES,
    ),
]
Keep = Annotated[
    list[str] | None,
    Option(metavar="SERVICE", help="Never cancel this service or series. Repeatable.", rich_help_panel=OVERRULES),
]
Drop = Annotated[
    list[str] | None,
    Option(
        metavar="SERVICE", help="Leave out this service or series, even freight. Repeatable.", rich_help_panel=OVERRULES
    ),
]
Fix = Annotated[
    list[str] | None,
    Option(
        metavar="SERVICE",
        help="Hold this service or series at its planned times, or those of --from. Repeatable.",
        rich_help_panel=OVERRULES,
    ),
]
NoEarly = Annotated[
    bool, Option("--no-early", help="No passenger train leaves a call before its time.", rich_help_panel=OVERRULES)
]
Reroute = Annotated[
    bool,
    Option(
        "--reroute",
        help="Find new paths for freight and deadhead trains that cannot run as planned.",
        rich_help_panel=OVERRULES,
    ),
]
Gap = Annotated[
    float, Option(metavar="FRACTION", help="Stop once proved this near the best; 0.05 is 5%.", rich_help_panel=SEARCH)
]
Seed = Annotated[
    int, Option(metavar="N", help="Varies the search; one seed always gives one result.", rich_help_panel=SEARCH)
]
StrategyName = Annotated[
    Strategy,
    Option("--strategy", help="`feedback` is the thesis's loop, and `mip` its baseline.", rich_help_panel=RESEARCHERS),
]
Certify = Annotated[
    Path | None,
    Option(
        metavar="DIR",
        help="Write the unsatisfiable formulas that the answer rests on, with checked DRAT proofs.",
        rich_help_panel=RESEARCHERS,
    ),
]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Run the jobs on this Dask cluster.", rich_help_panel=SEARCH)
]
Period = Annotated[
    int | None,
    Option(
        metavar="N", min=1, help="For plain PESP: the period, where the file states none.", rich_help_panel=RESEARCHERS
    ),
]
Out = Annotated[Path, Option(metavar="DIR", help="The folder to write to.", rich_help_panel=OUTPUT)]
TimeLimit = Annotated[
    float, Option(metavar="S", help="Stop after so many seconds, with the best found so far.", rich_help_panel=SEARCH)
]
BackendName = Annotated[
    str | None,
    Option("--backend", metavar="NAME", help="The solver; `ttapc backends` lists them.", rich_help_panel=SEARCH),
]
Program = Annotated[
    str | None,
    Option(metavar="PATH", help="Where the backend's program is, if not on PATH.", rich_help_panel=RESEARCHERS),
]
Solvers = Annotated[
    Path | None,
    Option(metavar="FILE", help="A YAML file that defines further solver programs.", rich_help_panel=RESEARCHERS),
]
Corridors = Annotated[
    list[str] | None,
    Option(
        "--corridor", metavar="A,B", help="Draw the line from A to B, or A,VIA,B. Repeatable.", rich_help_panel=OUTPUT
    ),
]
Infrastructure = Annotated[
    Path | None,
    Option(
        metavar="FILE",
        help="A CSV or xlsx table (from, to, tracks, ...) that overrules what is inferred.",
        rich_help_panel=INFERENCE,
    ),
]
MinTracks = Annotated[
    int | None,
    Option(metavar="N", min=1, help="Assume at least so many tracks everywhere.", rich_help_panel=INFERENCE),
]
RouteTypes = Annotated[
    list[int] | None, Option(metavar="N", help="By default rail: 2 and 100 to 117. Repeatable.", rich_help_panel=INPUT)
]
Agencies = Annotated[
    list[str] | None, Option(metavar="NAME", help="Only this agency, by id or name. Repeatable.", rich_help_panel=INPUT)
]
Routes = Annotated[
    list[str] | None, Option(metavar="NAME", help="Only this route, by id or name. Repeatable.", rich_help_panel=INPUT)
]
ExactTimes = Annotated[
    bool, Option("--exact-times", help="Keep the seconds; do not round to minutes.", rich_help_panel=GTFS)
]
Buses = Annotated[bool, Option("--buses", help="Add assumed buses over the hops without trains.", rich_help_panel=GTFS)]
BusSpeed = Annotated[
    int, Option(metavar="KMH", min=5, max=130, help="Their assumed speed on the road.", rich_help_panel=GTFS)
]
Json = Annotated[bool, Option("--json", help="Print JSON, for programs.", rich_help_panel=OUTPUT)]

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
