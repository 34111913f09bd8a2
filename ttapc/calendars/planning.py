"""`calendar`: checks what is asked, and tells a feed from a day and a period."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from ttapc.backends.processes.running import usable_cores
from ttapc.calendars.season import CalendarResult, Season
from ttapc.formats.files.text import Source
from ttapc.formats.gtfs.catalogue import RAIL, Filters
from ttapc.formats.inference import Assumptions
from ttapc.formats.table import time_of_day
from ttapc.model.errors import InputError, Notify, quiet
from ttapc.model.journeys.buses import BUS_SPEED
from ttapc.model.travel.buses import stated_buses
from ttapc.planning.options import Options, minimises_loss
from ttapc.planning.reading import Region, Words, read, with_replacement
from ttapc.planning.solvers import named_entry, own_solvers
from ttapc.report.text.layout import wrapped
from ttapc.study.runner import Runner

_DAY_MINUTES = 24 * 60


def calendar(
    source: Source,
    works: Source,
    out: Source = Path("out", "calendar"),
    *,
    max_deviation: float | None = None,
    detailed: bool = False,
    reroute: bool = False,
    keep: Iterable[str] = (),
    drop: Iterable[str] = (),
    fix: Iterable[str] = (),
    region: Region | None = None,
    no_early: bool = False,
    demand: Source | None = None,
    objective: str | None = None,
    time_limit: float = 60,
    gap: float = 0.0,
    seed: int = 0,
    strategy: str = "optimal",
    backend: str | None = None,
    solvers: Source | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    encoding: str | None = None,
    start: str | None = None,
    end: str | None = None,
    route_type: Collection[int] = (),
    agency: Collection[str] = (),
    route: Collection[str] = (),
    infrastructure: Source | None = None,
    min_tracks: int | None = None,
    exact_times: bool = False,
    buses: bool = False,
    bus_speed: float = BUS_SPEED,
    withdraw: bool = False,
    notify: Notify = quiet,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
    stock: str = "shared",
    levers: bool = True,
    thin: Words = (),
    shuttle: Words = (),
    divert: Words = (),
    bus: Words = (),
) -> CalendarResult:
    """Plans a dated list of works on a feed, a day or a period, and writes the answer to the folder `out`.

    The keywords are the flags of `ttapc calendar`. `notify` hears the lines that the command prints, and
    `on_progress` how many of the jobs are done. After Ctrl-C, the same call resumes.
    """
    options = Options().given(locals() | {"encoding": None})  # a calendar's is a code page
    minimises_loss(demand is not None, objective, strategy)
    named_entry(backend or "embedded", entries := own_solvers(solvers))
    path, inputs = Path(source), [Path(own) for own in (source, works, solvers, infrastructure, demand) if own]
    runner = Runner(Path(out), jobs or usable_cores(), scheduler, notify, on_progress)
    thin, shuttle, divert, bus = map(list, (thin, shuttle, divert, bus))
    speed, demand = bus_speed if buses or bus else 0, Path(demand) if demand else None
    season = Season(
        Path(works), runner, inputs, encoding, options, tuple(entries), speed, demand, withdraw, levers=levers
    )
    season = replace(season, replacing=partial(with_replacement, thin=thin, shuttle=shuttle, divert=divert, bus=bus))
    from_feed = path.is_dir() or path.suffix.lower() == ".zip"

    def note(text: str) -> None:
        for line in wrapped(text, bullet="- "):
            notify(line)

    problem = None if from_feed else read(path, max_deviation=max_deviation, detailed=detailed, notify=note)
    if problem and (route_type or agency or route or infrastructure or min_tracks or exact_times or stock != "shared"):
        flags = "--route-type, --agency, --route, --infrastructure, --min-tracks, --stock and --exact-times"
        raise InputError(f"{flags} are for a feed, and {source} is an instance")
    if problem and not problem.day:
        if buses or withdraw:
            raise InputError(f"{'--buses' if buses else '--withdraw'} is for a feed or a day")
        hours = _hours_of_service(start or "05:00", end or "24:00")
        return season.of_period(problem, path, hours, max_deviation, detailed)
    if start or end:
        raise InputError("--start and --end are for a period; a feed or a day has its own hours of service")
    if problem:
        return (replace(season, bus_speed=bus_speed) if stated_buses(problem) else season).of_day(problem)
    assumptions = Assumptions(infrastructure, min_tracks, encoding, detailed=True, stock=stock)
    return season.of_feed(path, Filters(route_type or RAIL, agency, route), assumptions, max_deviation, exact_times)


def _hours_of_service(start: str, end: str) -> tuple[int, int]:
    """In minutes after midnight. An end that is not after the start is on the next day."""
    first, last = round(time_of_day(start)), round(time_of_day(end))
    return first, min(last if last > first else last + _DAY_MINUTES, first + _DAY_MINUTES)
