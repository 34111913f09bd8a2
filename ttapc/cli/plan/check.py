"""`ttapc check`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from ttapc.cli import options as o
from ttapc.cli.console import BROKEN, leave, say, warn
from ttapc.cli.works import WorksFlags, tell_touched
from ttapc.model.names import figure, plural
from ttapc.report.text.layout import paragraphs, wrapped

if TYPE_CHECKING:
    from ttapc.model.instance import Instance


@o.with_flags
def check(
    instance: o.ProblemFile,
    solution: Annotated[
        Path | None, Argument(metavar="[SOLUTION]", help="A solution.json, timetable.csv or workbook to judge.")
    ] = None,
    period: o.Period = None,
    *,
    flags: WorksFlags,
) -> None:
    """List the plan's conflicts under the works, or judge a solution.

    Exits with 1 if a rule is broken.
    """
    from ttapc.cli import pesp
    from ttapc.model.checker import conflicts_without_works
    from ttapc.planning import reading
    from ttapc.planning.editing import read_timetable

    if plain := pesp.read_if_pesp(instance, period, flags.given):
        pesp.check(plain, instance, solution)
        return
    problem = flags.problem(instance)
    if solution is None:
        tell_touched(problem)
    judged = None if solution is None else read_timetable(solution, problem, lambda note: say(*wrapped(note)))
    broken = [violation.text for violation in reading.check(problem, judged, notify=lambda note: say(*wrapped(note)))]
    if judged and not broken:
        say(f"Valid, with objective {figure(judged.objective)}, under {plural(len(problem.works), 'work')}.")
    elif judged:
        say(f"The solution breaks {plural(len(broken), 'rule')}:", *paragraphs(broken, "  ", "- "))
        if solution and _made_for_other_works(instance, solution, problem):
            warn("note: the solution records other works, rules or costs;", "give `check` the works flags of its run.")
    elif not broken:
        sizes = {"service": len(problem.services), "point": len(problem.points), "work": len(problem.works)}
        counts = (plural(size, noun) for noun, size in sizes.items())
        say(f"No conflicts: {', '.join(counts)}.")
    else:
        own = {violation.text for violation in conflicts_without_works(problem)}
        for when, inherent in ("even without works", True), ("under the works", False):
            if texts := [text for text in broken if (text in own) == inherent]:
                say(f"The plan has {plural(len(texts), 'conflict')} {when}:", *paragraphs(texts, "  ", "- "))
    if broken:
        leave(BROKEN)


def _made_for_other_works(instance: Path, solution: Path, problem: "Instance") -> bool:
    from ttapc.formats.native.solution import recorded_setting, records_works
    from ttapc.model.errors import InputError
    from ttapc.planning.editing import record_of
    from ttapc.planning.reading import read

    try:
        record = record_of(solution, problem)
        own = recorded_setting(record, read(instance)) if record and records_works(record) else problem
    except InputError:  # `check` does not judge the record
        return False
    return (set(own.works), own.rules, own.overlay) != (set(problem.works), problem.rules, problem.overlay)
