"""What `run`, `check`, `compile` and `decode` do with plain PESP."""

import json
from collections.abc import Mapping
from pathlib import Path

from ttapc.backends.protocol import Stopped
from ttapc.backends.registry import Solver
from ttapc.cli.console import BAD_INPUT, BROKEN, INTERRUPTED, NOT_IN_TIME, leave, say, warn
from ttapc.cli.options import certificate
from ttapc.formats.files.output import require_writable
from ttapc.formats.lintim import pesp as files
from ttapc.loop.clock import Clock
from ttapc.model.names import figure, plural
from ttapc.model.pesp import Pesp
from ttapc.planning.result import SOLUTION, write_folder
from ttapc.planning.solvers import sat_backend
from ttapc.report.text.layout import wrapped

_TIMETABLE = "Timetable-periodic.tim"


def read_if_pesp(path: Path, period: int | None, *railway_flags: object) -> Pesp | None:
    if not files.is_pesp(path):
        if period is not None:
            leave(BAD_INPUT, "error: --period is for plain PESP; an instance states its own")
        return None
    if any(flag is not None and flag != [] for flag in railway_flags):
        cause = f"{path} is plain PESP, which has no works, plan or services"
        leave(BAD_INPUT, f"error: {cause}; `ttapc import` makes an instance")
    return files.read_pesp(path, period, lambda text: warn(f"note: {text}"))


def run(
    pesp: Pesp,
    source: Path,
    out: Path,
    solver: Solver | None,
    algorithm: str,
    clock: Clock,
    certify: Path | None = None,
) -> None:
    from ttapc.cli.progress import progress_bar
    from ttapc.loop.pesp import solve_pesp

    backend = sat_backend(solver)
    require_writable([out / SOLUTION, out / _TIMETABLE], [source, files.own_timetable(source)])
    try:
        with certificate(certify, solver) as proofs:
            with progress_bar(clock):
                result = clock.run(lambda: solve_pesp(pesp, proofs.backend if proofs else backend, clock, algorithm))
            say(*wrapped(proofs.finish("That covers that these activities cannot all hold.")) if proofs else ())
    except Stopped:
        status = INTERRUPTED if clock.interrupted else NOT_IN_TIME
        leave(status, "error: no timetable was found in time; raise --time-limit")
    if result.times is None:
        say("No timetable exists. These activities cannot all hold:")
        say(*(f"  {activity}" for activity in result.conflict))
        leave(BROKEN)
    write_schedule(pesp, result.times, out, {"SAT": backend.describe()})
    say(f"Took {clock.seconds:.1f} s. SAT: {backend.describe()}.")


def write_schedule(
    pesp: Pesp, times: Mapping[int, int], out: Path, solvers: Mapping[str, str], as_json: bool = False
) -> None:
    write_folder(out, {SOLUTION: files.schedule_json(pesp, times, solvers), _TIMETABLE: files.timetable_text(times)})
    if as_json:
        facts = {"status": "feasible", "objective": pesp.weighted_slack(times), "solution": str(out / SOLUTION)}
        say(json.dumps(facts))
    else:
        say(_verdict(pesp, times), f"Wrote {SOLUTION}, {_TIMETABLE} to {out}")


def check(pesp: Pesp, source: Path, solution: Path | None) -> None:
    path = solution or files.own_timetable(source)
    if path is None:
        say(f"The file is well formed: {_size(pesp)}. It has no timetable to check.")
        return
    times = files.read_schedule(path, pesp)
    if broken := pesp.broken(times):
        say(f"The timetable breaks {len(broken):,} of the activities:")
        say(*(f"  {a}, but it is {a.low + pesp.slack(a, times)}" for a in broken))
        leave(BROKEN)
    say(_verdict(pesp, times))


def _size(pesp: Pesp) -> str:
    return f"{plural(len(pesp.events), 'event')}, {len(pesp.activities):,} activities, period {pesp.period}"


def _verdict(pesp: Pesp, times: Mapping[int, int]) -> str:
    return f"A valid timetable for {_size(pesp)}. Weighted slack: {figure(pesp.weighted_slack(times))} (not minimised)."
