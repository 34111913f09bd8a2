"""What `ttapc calendar` does with a feed, a day and a period."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any

from ttapc.backends.registry import Entry
from ttapc.calendars.dates import Dates
from ttapc.calendars.day_jobs import DayJobs
from ttapc.calendars.day_report import DatesReport
from ttapc.calendars.period_jobs import DEMAND, INSTANCE, Calendar
from ttapc.calendars.period_report import CalendarReport
from ttapc.calendars.seasons import feed_dates, repeated_dates
from ttapc.cli import options as o
from ttapc.cli.console import BROKEN, NOT_IN_TIME, leave, say, warn, wrote
from ttapc.cli.jobs import RESULTS, leave_if_failed, run_studies
from ttapc.formats.dated_works import read_dated_works
from ttapc.formats.files.output import Outputs, require_writable
from ttapc.formats.files.text import read_bytes
from ttapc.formats.gtfs.catalogue import Filters
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.publishing.like import write_days
from ttapc.formats.gtfs.service_days import ServiceDays
from ttapc.formats.inference import Assumptions
from ttapc.formats.spreadsheet import UTF8_MARK, csv_text
from ttapc.freight.case import overruled
from ttapc.model.instance import Instance, Point
from ttapc.model.names import plural
from ttapc.model.time import Window
from ttapc.model.words.tolls import estimated
from ttapc.planning.reading import held, region_points, with_demand
from ttapc.planning.result import write_folder
from ttapc.report.notice import Notice
from ttapc.report.terminal import wrapped
from ttapc.study.job import Job
from ttapc.study.plan import Study
from ttapc.study.results import Row

TABLE, PAGE, NOTICE, FEED = "calendar.csv", "calendar.html", "notice.html", "feed.zip"


@dataclass(frozen=True)
class Season:
    """`options` are keywords of `solve`, but for the region, which is as it was typed."""

    works: Path
    out: Path
    inputs: Sequence[Path | None]
    encoding: str | None
    pattern: Job
    options: Mapping[str, Any]
    solvers: tuple[Entry, ...]
    jobs: int
    scheduler: str | None
    bus_speed: float
    demand: Path | None = None
    notes: list[str] = field(default_factory=list)

    def of_period(self, problem: Instance, path: Path, service: Window) -> None:
        options, out = self._checked(problem), self.out
        dated = read_dated_works(self.works, problem, self.encoding, lambda note: warn(f"note: {note}"))
        problem = with_demand(problem, self.demand, self._note, self.encoding)
        names = TABLE, PAGE, RESULTS, INSTANCE, *[DEMAND] * bool(self.demand)
        require_writable([out / name for name in names], self.inputs)
        plan = Calendar(problem, read_bytes(path), dated, self.pattern, options, service)
        say(f"Works: {len(dated)}. Stretches of time: {len(plan.spells)}. Distinct sets of works: {len(plan.sets)}.")
        while True:
            plan.write_inputs(out)
            rows = self._run(plan.studies(out, self.solvers))
            if not plan.add_the_rest(outcomes := plan.outcomes(out, rows)):
                break
        report = CalendarReport(problem, plan.spells, outcomes, service)
        written = write_folder(out, {TABLE: UTF8_MARK + csv_text(report.rows()), PAGE: report.page()})
        say(*report.lines())
        if not self.pattern.reroute and any(entry.status == "infeasible" for entry in report.entries):
            say("Where freight is what leaves no timetable, --reroute looks for diversions.")
        say(wrote(written))
        leave_if_failed((rows[job.id] for job in plan.jobs.values()), out)

    def of_day(self, day: Instance) -> None:
        self._by_date(day.name, repeated_dates(day, self.works, self.encoding, self._note), None, {})

    def of_feed(
        self, path: Path, filters: Filters, assumptions: Assumptions, max_deviation: float | None, exact: bool
    ) -> None:
        def write(target: IO[bytes]) -> None:
            dates.require_sound("give more time with --time-limit, or move the works")
            write_days(target, days, dates.days, exact, self.bus_speed, say, dates.failed)

        with Feed(path, self.encoding) as feed:
            days = ServiceDays(feed, filters, self._note)
            dates = feed_dates(days, self.works, assumptions, max_deviation, self._note)
            self._by_date(days.name, dates, write, days.stations().points if self.demand else {})

    def _by_date(
        self, name: str, dates: Dates, write: Callable[[IO[bytes]], None] | None, stations: Mapping[str, Point]
    ) -> None:
        def counted(day: Instance) -> Instance:
            """A demand may name `stations` that have no trains on this day."""
            wider = replace(day, points={**stations, **day.points})
            if (demand := with_demand(wider, self.demand, self._note, self.encoding).demand) and demand.estimate:
                self._note(estimated(demand))
            return replace(day, demand=demand)

        out, files, plans = self.out, [FEED] * bool(write) + [NOTICE, TABLE], list(dates.plans.values())
        require_writable([out / file for file in (*files, PAGE, RESULTS)], self.inputs)
        trains = {service.id: service for plan in plans for service in plan.services}
        options = self._checked(replace(plans[0], services=tuple(trains.values()))) if plans else self.options
        say(f"Works: {len(dates.works)}.")
        dates.solve(jobs := DayJobs(out, self.pattern, options, self.solvers, self._run, counted))
        say(f"They touch {plural(len(dates.days), 'service day')}; distinct among them: {len(jobs.rows)}.")
        for note in dates.clock_changes():
            self._note(note)
        outcomes = jobs.outcomes()
        report = DatesReport(name, dates.days, {d: outcomes[dates.like[d]] for d in dates.days}, self.notes, files)
        notice = Notice(name, dates.days, dates.works, dates.zone, self.bus_speed, dates.failed)
        say(*report.lines())
        with Outputs() as outputs:
            if write:
                with outputs.draft(out / FEED) as draft, draft.open("wb") as target:
                    write(target)
            outputs.write(out / NOTICE, notice.page())
            outputs.write(out / TABLE, UTF8_MARK + csv_text(report.rows()))
            outputs.write(out / PAGE, report.page())
        say(wrote([out / file for file in (*files, PAGE)]))
        if report.failures:
            warn(*(line for failure in report.failures for line in wrapped(failure, bullet="error: ")))
            warn("On those days, the trains that would meet the works are withdrawn.")
            leave_if_failed(jobs.rows.values(), out)
            leave(NOT_IN_TIME if all(row["status"] != "infeasible" for row in jobs.rows.values()) else BROKEN)

    def _checked(self, instance: Instance) -> dict[str, Any]:
        """The options, once it is clear that the names in them mean something."""
        options, within = self.options, o.region_of(instance, self.options["region"])
        points = region_points(instance, within) if isinstance(within, list) else None
        overruled(held(instance, False, options.get("fix", ())), options["keep"], options["drop"], points)
        return {**options, "region": within}

    def _run(self, studies: Sequence[Study]) -> Mapping[str, Row]:
        return run_studies(studies, self.out, self.jobs, self.scheduler).rows

    def _note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)
            say(*wrapped(note, bullet="- "))
