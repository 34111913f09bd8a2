"""`when`: checks what is asked, and takes one work or a list through its steps."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date as Date
from datetime import datetime, time, timedelta
from math import ceil
from pathlib import Path
from typing import Any

from ttapc.backends.processes.running import usable_cores
from ttapc.backends.registry import Entry
from ttapc.calendars.reading import dates_in, name_idle_dates
from ttapc.formats.dated_works import dated_csv
from ttapc.formats.files.fields import Reader
from ttapc.formats.files.output import Outputs, require_writable
from ttapc.formats.files.text import Source
from ttapc.formats.gtfs.catalogue import RAIL, Filters
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.service_days import ServiceDays
from ttapc.formats.inference import Assumptions
from ttapc.formats.table import time_of_day
from ttapc.formats.wishes import read_ranges, read_wishes
from ttapc.loop.clock import Clock
from ttapc.model import limits
from ttapc.model.dates import Zone
from ttapc.model.errors import Fault, InputError, Notify, quiet
from ttapc.model.instance import Instance
from ttapc.planning.options import Options, minimises_loss
from ttapc.planning.reading import Clock as TimeOfDay
from ttapc.planning.reading import read
from ttapc.planning.solvers import named_entry, own_solvers
from ttapc.report.text.layout import wrapped
from ttapc.study.job import PLAN, Job
from ttapc.study.results import RESULTS, Row
from ttapc.study.runner import Runner
from ttapc.windows import reading
from ttapc.windows.advice import RankingAdvice
from ttapc.windows.days import Days, Shift
from ttapc.windows.lists.advice import ListAdvice
from ttapc.windows.lists.choosing import Choice, choose
from ttapc.windows.lists.search import Search
from ttapc.windows.lists.shifts import Shifts
from ttapc.windows.prices import PAGE, Prices
from ttapc.windows.ranking import Asked, PricedWindow, Ranker, Ranking
from ttapc.windows.units import clock_of

TABLE, WORKS = "when.csv", "works.csv"
_FOR_A_WINDOW, _FOR_PASSENGERS, _FOR_A_LIST = 60, 10, 200


@dataclass(frozen=True)
class WhenResult:
    """One work has a ranking for each kind of day, and a list has a `choice`.

    `failures` says where no timetable was found, and `jobs` has the rows of results.csv that the answer rests on.
    `notes` says what was assumed.
    """

    rankings: Sequence[Ranking]
    choice: Choice | None
    files: Sequence[Path]
    failures: Sequence[str]
    jobs: Sequence[Row] = field(repr=False)
    notes: Sequence[str] = ()

    @property
    def windows(self) -> list[PricedWindow]:
        """The rows of when.csv."""
        return sorted((own for ranking in self.rankings for own in ranking.windows), key=lambda own: own.value)


def when(
    source: Source | Instance,
    wishes: Source | None = None,
    out: Source = Path("out", "when"),
    *,
    hours: float | None = None,
    date: Date | str | None = None,
    earliest: TimeOfDay = None,
    latest: TimeOfDay = None,
    step: int = 30,
    objective: str | None = None,
    keep: Iterable[str] = (),
    drop: Iterable[str] = (),
    reroute: bool = False,
    time_limit: float | None = None,
    gap: float = 0.0,
    seed: int = 0,
    backend: str | None = None,
    solvers: Source | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    encoding: str | None = None,
    route_type: Collection[int] = (),
    agency: Collection[str] = (),
    route: Collection[str] = (),
    infrastructure: Source | None = None,
    min_tracks: int | None = None,
    stock: str = "shared",
    notify: Notify = quiet,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
    **setting: Any,
) -> WhenResult:
    """Says when to do works of so many `hours`, or those in a list of `wishes`, and writes that to the folder `out`.

    The keywords are the flags of `ttapc when`. Those of `read` state the works and the demand, as in
    `close=[("A", "B")]`. `notify` hears the lines that the command prints, and `on_progress` how many jobs are done.
    After Ctrl-C, the same call resumes.
    """
    has_demand = setting.get("demand") is not None or (isinstance(source, Instance) and source.demand is not None)
    for_passengers = minimises_loss(has_demand, objective, "optimal")
    if time_limit is None:
        time_limit = _FOR_A_LIST if wishes else _FOR_PASSENGERS if for_passengers else _FOR_A_WINDOW
    options = Options().given(locals() | {"encoding": None})  # this one is a code page
    _require_one_question(wishes, hours, (date, earliest, latest), step, setting)
    named_entry(backend or "embedded", entries := own_solvers(solvers))
    inputs = [source, wishes, solvers, infrastructure, setting.get("works"), setting.get("demand")]
    targets = [Path(out, name) for name in (WORKS if wishes else TABLE, PAGE, RESULTS)]
    require_writable(targets, [own for own in inputs if isinstance(own, str | Path)])
    runner = Runner(Path(out), jobs or usable_cores(), scheduler, notify, on_progress)
    steps = _Steps(runner, options, entries, for_passengers, setting, encoding, step)
    length, first, last = ceil(round(60 * (hours or 0), 3)), _minutes(earliest), _minutes(latest)
    if not isinstance(source, Instance) and (Path(source).is_dir() or Path(source).suffix.lower() == ".zip"):
        assumptions = Assumptions(infrastructure, min_tracks, encoding, detailed=True, stock=stock)
        with Feed(Path(source), encoding) as feed:
            days = ServiceDays(feed, Filters(route_type or RAIL, agency, route), steps.note)
            if wishes:
                return steps.list_on_feed(days, wishes, assumptions)
            return steps.work_on_feed(days, _date(date), length, first, last, assumptions)
    if date or route_type or agency or route or infrastructure or min_tracks or stock != "shared":
        flags = "--date, --route-type, --agency, --route, --infrastructure, --min-tracks and --stock"
        raise InputError(f"{flags} are for a feed, and this is an instance")
    if not (day := read(source)).day:
        raise InputError(Fault("a periodic timetable is the same at all hours", hint="make a day with `ttapc unroll`"))
    return steps.list_on_day(day, wishes) if wishes else steps.work_on_day(day, length, first, last)


def _require_one_question(
    wishes: Source | None, hours: float | None, range_: Sequence[object], step: int, setting: Mapping[str, Any]
) -> None:
    works = "works", "close", "single_track", "speed", "extra_run", "station_tracks", "no_stop"
    if setting.get("start") is not None or setting.get("end") is not None:
        raise InputError(Fault("--start and --end are what is chosen", hint="limit them with --earliest and --latest"))
    if wishes and (hours is not None or any(own is not None for own in range_) or any(map(setting.get, works))):
        hint = "leave out --hours, --date, --earliest, --latest and the flags that state works"
        raise InputError(Fault("a list has its works, their hours and their ranges in its rows", hint=hint))
    if not wishes and hours is None:
        raise InputError(Fault("it is not said how long the works take", hint="give --hours 5, or a list of wishes"))
    require_question(hours, step)


def require_question(hours: float | None, step: int) -> None:
    if hours is not None and not 0 < 60 * hours <= limits.DAY_MINUTES:
        hint = f"give more than 0 and at most {limits.DAY_MINUTES // 60}; longer works go in a list"
        raise InputError(Fault(f"--hours is {hours:g}", hint=hint))
    if not isinstance(step, int) or not 0 < step <= reading.DAY:
        raise InputError(Fault(f"--step is {step}", hint=f"give whole minutes, from 1 to {reading.DAY}"))


def _minutes(value: TimeOfDay) -> int | None:
    minutes = time_of_day(value) if isinstance(value, str) else value
    if minutes is not None and not 0 <= minutes <= limits.DAY_MINUTES:
        raise InputError(Fault(f"{value} is not a time of a service day", hint="write it as 10:30"))
    return None if minutes is None else round(minutes)


def _date(value: Date | str | None) -> Date | None:
    if isinstance(value, datetime):
        return value.date()
    try:
        return Date.fromisoformat(value) if isinstance(value, str) else value
    except ValueError:
        raise InputError(Fault(f"'{value}' is not a date", hint="write it as 2026-02-09")) from None


@dataclass(frozen=True)
class _Steps:
    runner: Runner
    options: Options
    solvers: Sequence[Entry]
    for_passengers: bool
    setting: Mapping[str, Any]
    encoding: str | None
    step: int
    notes: list[str] = field(default_factory=list)
    clock: Clock = field(default_factory=Clock)

    def work_on_day(self, day: Instance, length: int, earliest: int | None, latest: int | None) -> WhenResult:
        asked = reading.asked_of(length, earliest, latest, self.step, own := reading.own_hours(day, self.step))
        if asked.earliest <= own[0] - self.step or asked.latest > own[1]:
            hours = " or after ".join(map(clock_of, own))
            self.note(
                f"Only this day's trains count. Before {hours}, those of another day may be out; a feed has them."
            )
        return self._ranked(day.name, {reading.ANY_DATE: day}, Zone("Etc/UTC"), {reading.ANY_DATE: ""}, asked)

    def work_on_feed(
        self,
        feed: ServiceDays,
        day: Date | None,
        length: int,
        earliest: int | None,
        latest: int | None,
        assumptions: Assumptions,
    ) -> WhenResult:
        """By default the starts go once round the clock, from the hour of the first train."""
        busy = feed.calendar.choose(None)
        first = (feed.span(busy) or (0, 0))[0] // 3600 * 60 if earliest is None else earliest
        asked = reading.asked_of(length, earliest, latest, self.step, (first, first + reading.DAY - self.step + length))
        if day and not feed.span(day):
            hint = "the feed covers {} to {}".format(*feed.calendar.covers)
            raise InputError(Fault(f"no train runs on {day}", str(feed.feed.source), hint=hint))
        kinds = {day: ""} if day else reading.kinds_of_day(feed, asked, self.note)
        midnights = [datetime.combine(own, time()) for own in kinds]
        spans = [
            (own + timedelta(minutes=asked.earliest - 60), own + timedelta(minutes=asked.latest + 60))
            for own in midnights
        ]
        name_idle_dates(feed, (own for span in spans for own in dates_in(*span)), self.note)
        plans = reading.feed_plans(feed, [*spans, *((own, own + timedelta(1)) for own in midnights)], assumptions)
        return self._ranked(feed.name + (f", {day:%a} {day}" if day else ""), plans, feed.zone, kinds, asked)

    def list_on_day(self, day: Instance, wishes: Source) -> WhenResult:
        zone, plain = Zone(day.timezone or "Etc/UTC"), replace(day, works=())
        if day.works:
            self.note("The instance's own works are left out, since the list says which there are.")
        plans = reading.repeated_plans(plain, read_ranges(wishes, day, self.encoding), zone)
        return self._chosen(day.name, plans, zone, wishes, None)

    def list_on_feed(self, feed: ServiceDays, wishes: Source, assumptions: Assumptions) -> WhenResult:
        """The list is read twice, since its dates decide which days the network is inferred from."""
        opens, closes = reading.covered(feed)
        ranges = ((max(a, opens), min(b, closes)) for a, b in read_ranges(wishes, feed.stations(), self.encoding))
        spans = [(start, end) for start, end in ranges if start < end]
        name_idle_dates(feed, (day for span in spans for day in dates_in(*span)), self.note)
        return self._chosen(feed.name, reading.feed_plans(feed, spans, assumptions), feed.zone, wishes, (opens, closes))

    def _ranked(
        self, name: str, plans: Mapping[Date, Instance], zone: Zone, kinds: Mapping[Date, str], asked: Asked
    ) -> WhenResult:
        plans = reading.as_asked(plans, self.setting, self.options, self.encoding, self.note)
        sites, plans = reading.to_place(plans, self.note)
        with self._prices(Days(plans, zone, self.options), reports=True) as prices:
            limit = self.options.settings.time_limit
            rankings = [Ranker(prices, sites, day, asked, limit).ranking(kind) for day, kind in kinds.items()]
        advice = RankingAdvice(name, next(iter(plans.values())), sites, rankings, self.for_passengers, self.notes)
        self._say(advice.lines())
        files = self._write({TABLE: advice.table(), PAGE: advice.page()})
        return WhenResult(rankings, None, files, advice.failures, prices.rows, self.notes)

    def _chosen(
        self, name: str, plans: Mapping[Date, Instance], zone: Zone, path: Source, covered: reading.Span | None
    ) -> WhenResult:
        plans = reading.as_asked(plans, self.setting, self.options, self.encoding, self.note)
        network = next(iter(plans.values()))
        listed, reader = read_wishes(path, network, self.encoding, self.note), Reader(str(path))
        wishes, earliest = list[Shifts](), {}
        for number, wish in enumerate(listed.wishes):
            with reader.at(wish.line):
                wishes.append(
                    Shifts(reading.within_feed(wish, covered, self.note) if covered else wish, zone, self.step)
                )
                earliest[number] = wishes[-1].earliest()
        reader.finish()
        clocks = [zone.at(own.work) for own in listed.fixed]
        fixed = [
            Shift(work, own.instant(start), own.instant(end, latest=True))
            for own, (work, start, end) in zip(clocks, listed.fixed, strict=True)
        ]
        with self._prices(Days(plans, zone, self.options), reports=False) as prices:
            clock = Clock(self.options.settings.time_limit, self.clock.started)
            choice = choose(Search(prices, wishes, fixed), earliest, listed.fixed, clock)
        advice = ListAdvice(name, network, choice, self.step, self.for_passengers, self.notes)
        self._say(advice.lines())
        files = self._write({WORKS: dated_csv(network, choice.works), PAGE: advice.page()})
        return WhenResult((), choice, files, advice.failures, prices.rows, self.notes)

    @contextmanager
    def _prices(self, days: Days, reports: bool) -> Iterator[Prices]:
        with self.runner.workers(Job("run", "", start=PLAN)) as workers:
            prices = Prices(days, workers, self.solvers, self.for_passengers, reports, self.runner.on_progress)
            yield prices
            prices.finish()

    def _write(self, contents: Mapping[str, str]) -> list[Path]:
        with Outputs() as outputs:
            for name, content in contents.items():
                outputs.write(self.runner.folder / name, content)
        return [self.runner.folder / name for name in contents]

    def _say(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.runner.notify(line)

    def note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)
            self._say(wrapped(note, bullet="- "))
