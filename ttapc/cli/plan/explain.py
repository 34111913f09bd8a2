"""`ttapc explain`."""

import json
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, BROKEN, NOT_IN_TIME, leave, say, stopping_gently, warn
from ttapc.cli.plan.levers import lever_lines, levers_document
from ttapc.cli.works import DemandFlags, tell_touched
from ttapc.report.text.layout import wrapped

if TYPE_CHECKING:
    from ttapc.backends.registry import Solver

_T = TypeVar("_T")
_FIRST_SEARCH = 0.4  # of the time, for the timetable that the levers start from
_OF_CONFLICTS = "That covers that each conflict is real, and that no repair is smaller than the first."
_OF_A_PRICE = "That covers the conflict; and of the price's proof the SAT part, given the clauses learnt from the LP."
_SERVICE_HELP = "A service or series: why is it cancelled or moved, and what would keeping it cost?"
_LEVERS_HELP = "What would save cancellations? For the --solution, or else for the best timetable."
_SOLUTION_HELP = "With --service or --levers: the solution.json to ask about."


@o.with_flags
def explain(
    instance: o.InstanceFile,
    solution: Annotated[Path | None, o.flag(o.QUESTION, "FILE", _SOLUTION_HELP)] = None,
    service: Annotated[str | None, o.flag(o.QUESTION, "ID", _SERVICE_HELP)] = None,
    most: Annotated[int, o.flag(o.OUTPUT, "N", "Conflicts and repairs to list for each site.", min=1)] = 3,
    as_json: o.Json = False,
    time_limit: o.TimeLimit = 60,
    backend: o.BackendName = None,
    program: o.Program = None,
    solvers: o.Solvers = None,
    certify: o.Certify = None,
    levers: Annotated[bool, o.flag(o.QUESTION, "--levers", _LEVERS_HELP)] = False,
    *,
    flags: DemandFlags,
) -> None:
    """Say which trains cannot all run and why, why one is cancelled or moved, or what would help.

    Exits with 1 if no timetable exists.
    """
    from ttapc.planning import explaining
    from ttapc.planning.reading import read
    from ttapc.report.text.terminal import answer_lines, explanation_lines

    if levers and (service is not None or certify):
        leave(BAD_INPUT, "error: --levers goes with neither --service nor --certify")
    if not levers and (solution is None) != (service is None):
        leave(BAD_INPUT, "error: --solution and --service go together")
    tell = warn if as_json else say
    solver, certified = o.backend_of(backend, program, solvers), list[str]()

    def ask(question: Callable[..., _T], covers: str) -> _T:
        with o.certificate(certify, solver) as certificate:
            answer = question(backend=certificate.backend if certificate else solver)
            certified.extend(wrapped(certificate.finish(covers)) if certificate else ())
        return answer

    if levers:
        _show_levers(flags, instance, solution, solver, time_limit, as_json)
        return
    if solution is not None and service is not None:
        problem, found = flags.stored(read(instance), solution, tell, to_read=True)
        answer = ask(partial(explaining.explain_service, problem, found, service, time_limit=time_limit), _OF_A_PRICE)
        say(*[json.dumps(asdict(answer), indent=1)] if as_json else answer_lines(answer))
        tell(*certified)
        return
    problem = flags.problem(instance, tell)
    tell_touched(problem, tell)
    explanation = ask(partial(explaining.explain, problem, most=most, time_limit=time_limit), _OF_CONFLICTS)
    say(json.dumps(asdict(explanation), indent=1) if as_json else "\n".join(explanation_lines(explanation)).strip())
    tell(*certified)
    if explanation.feasible is False:
        from ttapc.cli.plan.advice import advice_lines
        from ttapc.freight.advice import ExplainedImpasse

        if isinstance(explanation, ExplainedImpasse) and not as_json:
            say("", *advice_lines(explanation))
        leave(BROKEN)
    if explanation.feasible is None and not explanation.sites:
        leave(NOT_IN_TIME)


def _show_levers(
    flags: DemandFlags, instance: Path, solution: Path | None, solver: "Solver | None", time_limit: float, as_json: bool
) -> None:
    from ttapc.cli.plan.advice import require_timetable
    from ttapc.cli.progress import progress_bar
    from ttapc.levers import find_levers, levers_for
    from ttapc.loop.clock import Share
    from ttapc.planning.options import clock_for
    from ttapc.planning.reading import read
    from ttapc.planning.solving import solve

    clock, tell = clock_for(time_limit), warn if as_json else say
    problem, stored = (
        flags.stored(read(instance), solution, tell) if solution else (flags.problem(instance, tell), None)
    )
    with stopping_gently(clock), progress_bar(clock) as bar:
        if stored is None:
            share = Share(clock, time_limit * _FIRST_SEARCH)
            result = solve(problem, backend=solver, clock=share, on_progress=bar.show)
            require_timetable(result, tell=tell)
        bar.text = "trying levers"
        found = levers_for(problem, stored, clock=clock) if stored else find_levers(result, clock=clock)
    if as_json:
        say(json.dumps(levers_document(found), indent=1))
    elif found.candidates:
        say(*lever_lines(found, thorough=True))
    else:
        say("Nothing is cancelled that a lever could save.")
