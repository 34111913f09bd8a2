"""`ttapc compile` and `ttapc decode`."""

import json
from math import inf
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument

from ttapc.cli import options as o
from ttapc.cli.console import BROKEN, NOT_IN_TIME, leave, say
from ttapc.cli.works import WorksFlags
from ttapc.loop.choices import Encoding
from ttapc.model.names import figure, plural

Format = Literal["cnf", "gcnf", "wcnf", "wcnf2022"]


@o.with_flags
def compile(
    instance: o.ProblemFile,
    region: o.Region = None,
    format: Annotated[
        Format, o.flag(o.OUTPUT, "--format", "cnf and gcnf ask whether everything can run; wcnf asks for the best.")
    ] = "cnf",
    encoding: Annotated[Encoding, o.flag(o.RESEARCHERS, "--encoding", "`clock` is the thesis's own.")] = "shift",
    out: o.Out = Path("out"),
    period: o.Period = None,
    *,
    flags: WorksFlags,
) -> None:
    """Write the problem as a DIMACS formula, with a map from clauses to constraints."""
    from ttapc.cli.pesp import read_if_pesp
    from ttapc.research import compiling

    if plain := read_if_pesp(instance, period, flags.given, region):
        done = compiling.compile(plain, out, format, inputs=[instance])
    else:
        problem = flags.problem(instance)
        points = o.region_of(problem, region)
        done = compiling.compile(problem, out, format, encoding=encoding, region=points, inputs=[instance, flags.works])
    say(f"{done.variables:,} variables, {done.clauses:,} clauses, {done.groups:,} constraints.")
    say(f"Wrote {done.formula} and {done.map}")


def decode(
    map: Annotated[Path, Argument(metavar="MAP", help="The .map.json file beside the formula.")],
    answer: Annotated[Path, Argument(metavar="ANSWER", help="The solver's output: a model, or a core.")],
    out: o.Out = Path("out"),
    as_json: o.Json = False,
) -> None:
    """Turn a solver's model into a timetable, or its core into constraints.

    A core lists group numbers for group CNF, and clause positions for CNF, both from 1.
    """
    from ttapc.cli.pesp import write_schedule
    from ttapc.formats.files.output import require_writable
    from ttapc.formats.native.solution import solution_json
    from ttapc.model.pesp import Pesp
    from ttapc.planning.result import SOLUTION, TIMETABLE, tables, write_folder
    from ttapc.research import decoding

    decoded = decoding.decode(map, answer)
    problem, solution = decoded.map.problem, decoded.solution
    if solution or decoded.times is not None:
        require_writable([out / SOLUTION, out / TIMETABLE], [map, answer])
    if isinstance(problem, Pesp) and decoded.times is not None:
        write_schedule(problem, decoded.times, out, {}, as_json)
    elif solution and not isinstance(problem, Pesp):
        write_folder(out, files := {SOLUTION: solution_json(problem, solution), **tables(problem, solution.timetable)})
        facts = {"status": solution.status, "objective": solution.objective, "solution": str(out / SOLUTION)}
        words = f"A valid timetable, {solution.status}, with objective {figure(solution.objective)}."
        if solution.status == "feasible" and solution.bound is not None:
            least = figure(solution.bound)
            words += f"\nIt is the best with the formula's empty runs. With other runs, none costs less than {least}."
        say(json.dumps(facts) if as_json else f"{words}\nWrote {', '.join(files)} to {out}")
    elif as_json:
        core = [constraint._asdict() for constraint in decoded.constraints]
        say(json.dumps({"status": "unsatisfiable", "constraints": core}, indent=1))
    elif decoded.constraints:
        say(f"The core holds {plural(len(decoded.constraints), 'constraint')}:")
        say(*(f"  {constraint.group}: {constraint.text}" for constraint in decoded.constraints))
    elif decoded.map.weighted and decoded.map.bound_with_other_runs < inf:
        leave(NOT_IN_TIME, "The solver finds no timetable with the formula's empty runs. Others might give one.")
    elif decoded.map.weighted or isinstance(problem, Pesp):
        leave(BROKEN, "The solver says that no timetable exists.")
    else:
        say("The solver says that not every train can run, and gives no core. `ttapc explain` names one.")
