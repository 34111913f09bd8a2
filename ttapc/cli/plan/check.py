"""`ttapc check`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ttapc.cli import options as o
from ttapc.cli.console import BROKEN, leave, say


def check(
    instance: o.ProblemFile,
    solution: Annotated[Path | None, Argument(metavar="[SOLUTION]", help="A solution.json to judge.")] = None,
    works: o.Works = None,
    close: o.Close = None,
    single_track: o.SingleTrack = None,
    max_deviation: o.Deviation = None,
    period: o.Period = None,
) -> None:
    """List the plan's conflicts under the works, or judge a solution.

    Exits with 1 if a rule is broken.
    """
    from ttapc import reading
    from ttapc.cli import pesp
    from ttapc.formats.native.solution import read_solution
    from ttapc.model.checker import conflicts_without_works
    from ttapc.report.summary import figure, plural

    if plain := pesp.read_if_pesp(instance, period, works, close, single_track, max_deviation):
        pesp.check(plain, instance, solution)
        return
    problem = o.problem(instance, works, max_deviation, close, single_track)
    judged = None if solution is None else read_solution(solution, problem)
    broken = [violation.text for violation in reading.check(problem, judged)]
    if judged and not broken:
        say(f"Valid, with objective {figure(judged.objective)}, under {plural(len(problem.works), 'work')}.")
    elif judged:
        say(f"The solution breaks {plural(len(broken), 'rule')}:", *(f"  {text}" for text in broken))
    elif not broken:
        counts = (
            plural(len(problem.services), "service"),
            plural(len(problem.points), "point"),
            plural(len(problem.works), "work"),
        )
        say(f"No conflicts: {', '.join(counts)}.")
    else:
        own = {violation.text for violation in conflicts_without_works(problem)}
        for when, inherent in ("even without works", True), ("under the works", False):
            if texts := [text for text in broken if (text in own) == inherent]:
                say(f"The plan has {plural(len(texts), 'conflict')} {when}:", *(f"  {text}" for text in texts))
    if broken:
        leave(BROKEN)
