"""`ttapc explain`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Option

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, BROKEN, NOT_IN_TIME, leave, say, warn
from ttapc.cli.works import WorksFlags


def explain(
    instance: o.InstanceFile,
    works: o.Works = None,
    close: o.Close = None,
    single_track: o.SingleTrack = None,
    max_deviation: o.Deviation = None,
    solution: Annotated[
        Path | None,
        Option(metavar="FILE", help="With --service: the solution.json to ask about.", rich_help_panel=o.QUESTION),
    ] = None,
    service: Annotated[
        str | None,
        Option(
            metavar="ID",
            help="Why is it cancelled or moved, and what would keeping it cost?",
            rich_help_panel=o.QUESTION,
        ),
    ] = None,
    most: Annotated[
        int, Option(metavar="N", min=1, help="Conflicts and repairs to list for each site.", rich_help_panel=o.OUTPUT)
    ] = 3,
    as_json: o.Json = False,
    time_limit: o.TimeLimit = 60,
    backend: o.BackendName = None,
    program: o.Program = None,
    solvers: o.Solvers = None,
    speed: o.Speed = None,
    extra_run: o.ExtraRun = None,
    station_tracks: o.StationTracks = None,
    close_station: o.CloseStation = None,
    no_stop: o.NoStop = None,
    detailed: o.Detailed = False,
) -> None:
    """Say which trains cannot all run and why, or why one is cancelled or moved.

    Exits with 1 if no timetable exists.
    """
    from ttapc import explaining
    from ttapc.reading import read
    from ttapc.report.terminal import answer_lines, explanation_lines

    if (solution is None) != (service is None):
        leave(BAD_INPUT, "error: --solution and --service go together")
    flags = WorksFlags(
        works, max_deviation, close, single_track, speed, extra_run, station_tracks, close_station, no_stop, detailed
    )
    tell = warn if as_json else say
    solver = o.backend_of(backend, program, solvers)
    if solution is not None and service is not None:
        problem, found = flags.stored(read(instance), solution, tell)
        answer = explaining.explain_service(problem, found, service, backend=solver, time_limit=time_limit)
        say(*[json.dumps(asdict(answer), indent=1)] if as_json else answer_lines(answer))
        return
    problem = flags.problem(instance, tell)
    explanation = explaining.explain(problem, backend=solver, most=most, time_limit=time_limit)
    say(
        *[json.dumps(asdict(explanation), indent=1)]
        if as_json
        else "\n".join(explanation_lines(explanation)).strip().split("\n")
    )
    if explanation.feasible is False:
        from ttapc.cli.plan.advice import advice_lines
        from ttapc.freight.advice import ExplainedImpasse

        if isinstance(explanation, ExplainedImpasse) and not as_json:
            say("", *advice_lines(explanation))
        leave(BROKEN)
    if explanation.feasible is None and not explanation.sites:
        leave(NOT_IN_TIME)
