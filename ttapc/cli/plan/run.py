"""`ttapc run`."""

import gc
from dataclasses import replace
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Annotated

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, leave, say, stopping_gently, warn, wrote
from ttapc.cli.plan.levers import lever_lines
from ttapc.cli.works import DemandFlags, tell_touched
from ttapc.loop.choices import Algorithm, Encoding, Granularity, Policy
from ttapc.model.names import figure, plural
from ttapc.report.text.layout import paragraphs, wrapped

if TYPE_CHECKING:
    from ttapc.planning.result import Result
    from ttapc.planning.solving import Run
    from ttapc.research.certifying import Certificate

_COVERS = {
    "optimal": "That covers the SAT part of the bound: no choices cost less, given the clauses learnt from the LP. "
    "Those clauses, and the encoding, are not checked.",
    "feedback": "That covers that each MUS is unsatisfiable.",
}
_THREADS_HELP = "Processes for a hard search; by default the cores, up to 4. For mip, HiGHS's threads."
_WITHOUT_HELP = (
    "Switch off clusters (solve the whole network), parts, lazy-rules, duals, sat, cores, times, "
    "windows, lns, flow, mip or sweep."
)
_FROM_HELP = "Start from this earlier timetable. An edited one, or a table, is repaired with the least change."
_PATTERN_HELP = "For a day: trains that repeat this periodic solution keep to it while the works last."
_LEVERS_HELP = "After a run that cancels, briefly try what would help."


@o.with_flags
def run(
    instance: o.ProblemFile,
    keep: o.Keep = None,
    drop: o.Drop = None,
    region: o.Region = None,
    out: o.Out = Path("out"),
    corridor: o.Corridors = None,
    report: Annotated[bool, o.flag(o.OUTPUT, "--report/--no-report", "Write report.html and the diagrams.")] = True,
    time_limit: o.TimeLimit = 60,
    gap: o.Gap = 0,
    strategy: o.StrategyName = "optimal",
    backend: o.BackendName = None,
    program: o.Program = None,
    solvers: o.Solvers = None,
    threads: Annotated[int | None, o.flag(o.SEARCH, "N", _THREADS_HELP, min=1, max=256)] = None,
    seed: o.Seed = 0,
    cancel: Annotated[
        Policy, o.flag(o.RESEARCHERS, "--cancel", "For feedback: what to cancel after each MUS.")
    ] = "part",
    granularity: Annotated[
        Granularity, o.flag(o.RESEARCHERS, "--granularity", "For feedback: what a MUS is made of.")
    ] = "part",
    mus: Annotated[Algorithm, o.flag(o.RESEARCHERS, "--mus", "For feedback and PESP: how a MUS is found.")] = "auto",
    encoding: Annotated[
        Encoding, o.flag(o.RESEARCHERS, "--encoding", "For feedback: `clock` is the thesis's.")
    ] = "shift",
    without: Annotated[list[str] | None, o.flag(o.RESEARCHERS, "TECHNIQUE", _WITHOUT_HELP)] = None,
    period: o.Period = None,
    reroute: o.Reroute = False,
    earlier: Annotated[Path | None, o.flag(o.SEARCH, "--from SOLUTION", _FROM_HELP)] = None,
    pattern: Annotated[Path | None, o.flag(o.SEARCH, "SOLUTION", _PATTERN_HELP)] = None,
    certify: o.Certify = None,
    levers: Annotated[bool, o.flag(o.SEARCH, "--levers/--no-levers", _LEVERS_HELP)] = True,
    tune: Annotated[
        list[str] | None, o.flag(o.RESEARCHERS, "NAME=VALUE", "Change a tuned number of the search.")
    ] = None,
    log: Annotated[bool, o.flag(o.RESEARCHERS, "--log", "Say when each technique starts and what it gains.")] = False,
    objective: o.Minimised = None,
    *,
    flags: DemandFlags,
) -> None:
    """Find the best timetable under the works.

    Writes solution.json, timetable.csv and report.html. Ctrl-C keeps the best timetable found so far, or the
    folder's earlier one if that is better.
    """
    started = monotonic()
    from ttapc.cli import pesp
    from ttapc.cli.plan.advice import require_timetable
    from ttapc.cli.progress import progress_bar, search_log
    from ttapc.formats.files.output import require_writable
    from ttapc.loop.clock import Clock
    from ttapc.loop.tuning import tuned
    from ttapc.planning.options import Options
    from ttapc.planning.result import FILES
    from ttapc.planning.solving import Run
    from ttapc.planning.wrap_up import wrap_up_seconds

    options = Options().given(locals())
    clock = Clock(time_limit, started)
    solver = o.backend_of(backend, program, solvers) if strategy != "mip" else None
    if strategy == "mip" and backend:
        warn("note: the mip strategy runs on HiGHS alone, so --backend has no effect.")
    of_trains = flags.given, flags.demand, objective, keep, drop, region, reroute or None, earlier, pattern
    if plain := pesp.read_if_pesp(instance, period, *of_trains):
        pesp.run(plain, instance, out, solver, mus, clock, certify)
        return
    if certify and (strategy in ("mip", "maxsat") or "sat" in (without or ())):
        leave(BAD_INPUT, "error: --certify needs a search that asks a SAT solver: optimal or feedback")
    problem = flags.problem(instance)
    corridors = o.corridors_of(problem, corridor) if corridor else []
    require_writable([out / name for name in FILES], [instance, flags.works, flags.demand, solvers])
    tell_touched(problem)
    options = options.given({"region": o.region_of(problem, region), "tuning": tuned(tune or (), warn)})
    notes: list[str] = []
    if flags.demand and strategy != "optimal" and objective is None:
        warn(f"note: the {strategy} strategy minimises the costs, and only counts the passengers.")
    with o.certificate(certify, solver) as certificate, stopping_gently(clock):
        options = options._replace(backend=certificate.backend if certificate else solver)
        with progress_bar(clock) as bar, search_log(log):
            search = Run(options, clock, bar.show, bar.count, _settled, notes.append, spare=wrap_up_seconds(problem))
            result = search.solve(problem, earlier, pattern)
            free = _without_overrules(result, Run(options, clock), pattern)
        gc.freeze()
        certified = _certified(certificate, result, strategy, out) if certificate else []
        require_timetable(result, reroute, certified)
        searched = result
        if strategy != "feedback" or clock():  # a heuristic that ran to its end has given the answer asked of it
            result = searched.or_earlier(out)
        written = result.write(out, report=report, corridors=corridors)
    _show(result, free, reroute)
    say(*paragraphs(notes))
    if pattern and not result.summary.solution.pattern:
        warn("note: no train keeps to the pattern: the works are too short, or other trains are in its way.")
    if result is not searched:
        _show_kept(searched, out)
    # Beside another strategy's answer, a saving would mostly measure the strategies.
    if levers and strategy == "optimal" and not clock.interrupted and not result.repaired and result.summary.cancelled:
        from ttapc.levers import quick_levers

        with stopping_gently(clock):
            say(*lever_lines(quick_levers(result, clock), thorough=False))
    _show_effort(searched, clock.seconds)
    say(*certified, wrote(written))


def _settled(_: object) -> None:
    """A collection over a large network takes a second, and would find nothing."""
    gc.freeze()


def _without_overrules(result: "Result", run: "Run", pattern: Path | None) -> "Result | None":
    """With the same diversions and removed trains: without those there may be no timetable to compare with."""
    from ttapc.model.works import released

    own, solved = result.solution, result.network.instance
    if not own or not (own.keep or own.drop or own.fix) or run.clock() or result.repaired:
        return None
    free = replace(run, options=run.options._replace(keep=(), drop=(), reroute=False))
    return free.solve(released(solved, solved.overlay.fix), pattern=pattern)


def _certified(certificate: "Certificate", result: "Result", strategy: str, out: Path) -> list[str]:
    """If the check fails, the timetable is still valid, and is written without its bound."""
    from ttapc.backends.proofs import FalseClaim
    from ttapc.backends.protocol import Stopped
    from ttapc.loop.clock import Clock

    covers = "That covers that no timetable exists." if result.conflict else _COVERS[strategy]
    try:
        with stopping_gently(clock := Clock()):
            return wrapped(certificate.finish(covers, clock))
    except Stopped:
        return ["Stopped before the proofs were checked, so nothing is certified."]
    except FalseClaim:
        if result.solution:
            # An earlier bound may come from the same solver.
            warn(wrote(_unproved(_unproved(result).or_earlier(out)).write(out)) + ", without a bound.")
        raise


def _unproved(result: "Result") -> "Result":
    solution = replace(result.summary.solution, status="feasible", bound=None)
    return replace(result, status="feasible", solution=solution, course=())


def _show(result: "Result", free: "Result | None", reroute: bool) -> None:
    from ttapc.cli.plan.advice import freight_lines, note_faulty_plan
    from ttapc.model.words.tolls import Toll
    from ttapc.report.text.terminal import summary_lines, table

    note_faulty_plan(result)
    rounds = [
        (n, i.mus_size, ", ".join(i.cancelled), i.place, round(i.seconds, 2))
        for n, i in enumerate(result.iterations, 1)
    ]
    say(*table(rounds, ("iteration", "MUS size", "cancelled", "conflict at", "seconds"), indent=""))
    say(*summary_lines(result.summary))
    solution = result.summary.solution
    say(*freight_lines(result, reroute))
    if free and free.solution:
        proof = "" if result.status == free.status == "optimal" else ", as far as found"
        before, after = (Toll.of(result.network.instance, own) for own in (free.solution, solution))
        more = figure(after.cost - before.cost)
        price = f"Price of the overrules: {more} (without them {figure(before.cost)}{proof})."
        say(*wrapped(f"Overruling the search {after.against(before)}{proof}.") if solution.journeys else [price])
    elif (solution.keep or solution.drop or solution.fix) and not result.repaired:
        say("No time was left to price the overrules.")


def _show_kept(searched: "Result", out: Path) -> None:
    from ttapc.model.words.tolls import hours

    reached = figure(searched.objective or 0)
    if searched.summary.solution.least_lost is not None:
        reached = f"{hours(searched.minutes_lost or 0)} passenger-hours"
    say(*wrapped(f"Kept the earlier timetable in {out}, checked again: this search got no further than {reached}."))


def _show_effort(result: "Result", seconds: float) -> None:

    solution = result.summary.solution
    counts, shared = result.statistics, "SAT proposals" in solution.solvers
    answered = {"SAT": counts.confirmations, "SAT proposals": counts.solver_calls}
    roles = "; ".join(
        f"{role}: {solver}" + (f", {plural(answered[role], 'answer')}" if role in answered and shared else "")
        for role, solver in solution.solvers.items()
    )
    took = f"{'Stopped after' if result.interrupted else 'Took'} {seconds:.1f} s."
    say(f"{took} {roles}." if roles else took)
