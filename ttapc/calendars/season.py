"""The steps of a calendar, for a feed, a day and a period."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO

from ttapc.backends.registry import Entry
from ttapc.calendars import day_report, period_report
from ttapc.calendars.dates import Dates
from ttapc.calendars.day_jobs import DayJobs
from ttapc.calendars.folder import DEMAND, DUTIES, FEED, INSTANCE, NOTICE, PAGE, TABLE, forget_other_jobs, stale_files
from ttapc.calendars.period_jobs import PeriodJobs
from ttapc.calendars.reading import feed_dates, repeated_dates
from ttapc.calendars.sets.findings import CarriedSets
from ttapc.formats.dated_works import read_dated_works
from ttapc.formats.duties import dated_duties_csv
from ttapc.formats.files.output import Content, Outputs, require_writable
from ttapc.formats.files.text import read_bytes
from ttapc.formats.gtfs.catalogue import Filters
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.publishing.like import write_days
from ttapc.formats.gtfs.service_days import ServiceDays
from ttapc.formats.inference import Assumptions
from ttapc.formats.spreadsheet import UTF8_MARK, csv_text
from ttapc.model.errors import InputError
from ttapc.model.instance import Instance, Point
from ttapc.model.journeys.estimate import profile
from ttapc.model.names import plural
from ttapc.model.time import Window
from ttapc.model.words.tolls import estimated
from ttapc.planning.options import Options
from ttapc.planning.reading import ESTIMATE, typed_region, with_demand
from ttapc.report.documents.notice import Notice
from ttapc.report.text.layout import wrapped
from ttapc.study.plan import Study
from ttapc.study.results import RESULTS, Row
from ttapc.study.runner import Runner


@dataclass(frozen=True)
class CalendarResult:
    """`entries` has one for each service day that the works touch, or for each stretch of time of a period.

    `failures` says which days have no timetable, and why. `jobs` has the rows of results.csv, and `notes` what was
    assumed.
    """

    entries: Sequence[day_report.Entry] | Sequence[period_report.Entry]
    files: Sequence[Path]
    failures: Sequence[str]
    jobs: Sequence[Row]
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Season:
    """The region in its `options` may be as it was typed."""

    works: Path
    runner: Runner
    inputs: Sequence[Path | None]
    encoding: str | None
    options: Options
    solvers: tuple[Entry, ...]
    bus_speed: float
    demand: Path | None = None
    withdraw: bool = False
    notes: list[str] = field(default_factory=list)
    levers: bool = True
    replacing: Callable[[Instance], Instance] = lambda instance: instance
    """It lays the replacement service over an instance."""

    def of_period(
        self, problem: Instance, path: Path, service: Window, max_deviation: float | None = None, detailed: bool = False
    ) -> CalendarResult:
        options, out = self._checked(problem), self.runner.folder
        dated = read_dated_works(self.works, problem, self.encoding, lambda note: self._say(f"note: {note}"))
        problem = with_demand(self.replacing(problem), self.demand, self._note, self.encoding)
        names = [TABLE, PAGE, RESULTS, INSTANCE]
        require_writable([out / name for name in ([*names, DEMAND] if self.demand else names)], self.inputs)
        plan = PeriodJobs(problem, read_bytes(path), dated, options, service, max_deviation, detailed)
        counts = f"Stretches of time: {len(plan.spells)}. Distinct sets of works: {len(plan.sets)}."
        self._say(f"Works: {len(dated)}. {counts}")
        while True:
            plan.write_inputs(out)
            rows = self._run(plan.studies(out, self.solvers))
            if not plan.add_the_rest(outcomes := plan.outcomes(out, rows)):
                break
        report = period_report.CalendarReport(problem, plan.spells, outcomes, service)
        self._say(*report.lines())
        if not options.reroute and any(entry.status == "infeasible" for entry in report.entries):
            self._say("Where freight is what leaves no timetable, --reroute looks for diversions.")
        jobs = [rows[job.id] for job in plan.jobs.values()]
        files = self._write({TABLE: UTF8_MARK + csv_text(report.rows()), PAGE: report.page()}, jobs)
        return CalendarResult(report.entries, files, (), jobs)

    def of_day(self, day: Instance) -> CalendarResult:
        return self._by_date(day.name, repeated_dates(day, self.works, self.encoding, self._note), None, {})

    def of_feed(
        self, path: Path, filters: Filters, assumptions: Assumptions, max_deviation: float | None, exact: bool
    ) -> CalendarResult:
        def write_feed(target: IO[bytes]) -> None:
            write_days(target, days, dates.days, exact, self.bus_speed, self._say, dates.failed)

        with Feed(path, self.encoding) as feed:
            days = ServiceDays(feed, filters, self._note)
            dates = feed_dates(days, self.works, assumptions, max_deviation, self._note)
            stations = days.stations().points if self.demand else {}
            return self._by_date(days.name, dates, write_feed, stations, {trip.name for trip in days.timed.trips})

    def _by_date(
        self,
        name: str,
        dates: Dates,
        feed: Content | None,
        stations: Mapping[str, Point],
        numbers: set[str] | None = None,
    ) -> CalendarResult:
        public = [FEED, NOTICE] if feed else [NOTICE]
        if any(plan.depots for plan in dates.plans.values()):
            public.append(DUTIES)
        require_writable([self.runner.folder / file for file in (*public, TABLE, PAGE, RESULTS)], self.inputs)
        jobs = self._solve(dates, stations)
        rows, outcomes, unsound = [jobs.rows[day] for day in sorted(set(dates.like.values()))], jobs.outcomes(), None
        try:
            dates.require_sound("give more time with --time-limit, or move the works")
        except InputError as error:
            unsound = error
        published = not unsound and (self.withdraw or not dates.failed)
        by_date = {day: outcomes[dates.like[day]].less(dates.previewed[day]) for day in dates.days}
        nights = {day: night for day, night in dates.nights.items() if day in dates.days or night.away}
        sets = CarriedSets(nights, dates.plans, dates.following)
        links = public if published else ()
        report = day_report.DatesReport(name, dates.days, by_date, self.notes, links, published, sets)
        if self.levers and report.dearest:
            report.lever = jobs.best_lever(dates.like[report.dearest[0].day])
        self._say(*report.lines())
        contents: dict[str, Content | None] = dict.fromkeys(public)
        if published and feed:
            contents[FEED] = feed
        if published and DUTIES in public:
            contents[DUTIES] = dated_duties_csv(sets.duties)
        if published:
            notice = Notice(name, dates.days, dates.works, dates.zone, self.bus_speed, dates.failed, numbers)
            contents[NOTICE] = notice.page()
        files = self._write(contents | {TABLE: UTF8_MARK + csv_text(report.rows()), PAGE: report.page()}, jobs.every)
        if unsound:
            raise unsound
        return CalendarResult(report.entries, files, report.failures, rows, self.notes)

    def _solve(self, dates: Dates, stations: Mapping[str, Point]) -> DayJobs:
        def counted(day: Instance) -> Instance:
            """A demand may name `stations` that have no trains on this day."""
            wider = replace(day, points={**stations, **day.points})
            if (demand := with_demand(wider, self.demand, self._note, self.encoding).demand) and demand.estimate:
                self._note(estimated(demand))
            return replace(day, demand=demand)

        plans = list(dates.plans.values())
        trains = {service.id: service for plan in plans for service in plan.services}
        every = [self.replacing(replace(plan, services=tuple(trains.values()))) for plan in plans[:1]]
        options, wanted = (self._checked(every[0]), every[0].replacement) if every else (self.options, ())
        self._say(f"Works: {len(dates.works)}.")
        jobs = DayJobs(self.runner.folder, options, self.solvers, self._run, counted, dates.plans, wanted)
        dates.solve(jobs, profile if str(self.demand) == ESTIMATE else lambda _: None)
        distinct = len(set(dates.like.values()))
        self._say(f"They touch {plural(len(dates.days), 'service day')}; distinct among them: {distinct}.")
        for note in dates.clock_changes():
            self._note(note)
        return jobs

    def _write(self, contents: Mapping[str, Content | None], rows: list[Row]) -> list[Path]:
        """All files change together. One whose content is None is removed, as are those of earlier runs."""
        out = self.runner.folder
        stale = stale_files(out, rows, self.inputs)
        with Outputs() as outputs:
            for path in (*stale, *(out / name for name in contents)):
                outputs.remove(path)
            for name, content in contents.items():
                if content is not None:
                    outputs.write(out / name, content)
        forget_other_jobs(out, rows, stale)
        return [out / name for name, content in contents.items() if content is not None]

    def _checked(self, instance: Instance) -> Options:
        """The options, once it is clear that the names in them mean something."""
        options = self.options
        if isinstance(options.region, str):
            options = options.given({"region": typed_region(instance, options.region)})
        # A number of sections is counted from the works, which each job has its own of.
        options._replace(region=None if isinstance(options.region, int) else options.region).case(instance)
        return options

    def _run(self, studies: Sequence[Study]) -> Mapping[str, Row]:
        return self.runner.run(studies).rows

    def _say(self, *lines: str) -> None:
        for line in lines:
            self.runner.notify(line)

    def _note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)
            self._say(*wrapped(note, bullet="- "))
