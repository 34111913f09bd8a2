"""A solution in the forms that leave the planner's desk."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import IO
from zoneinfo import available_timezones

from ttapc.exchange.publishing import on_feed, on_own_dates, service_days
from ttapc.formats.duties import duties_sheet
from ttapc.formats.files.text import Source
from ttapc.formats.gtfs.exporter import gtfs_zip
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.publishing.hours import Publication
from ttapc.formats.gtfs.publishing.like import write_days
from ttapc.formats.spreadsheet import timetable_sheets, workbook
from ttapc.model.dates import Adjusted
from ttapc.model.errors import Fault, InputError, Notify, did_you_mean, quiet
from ttapc.model.instance import Instance
from ttapc.model.journeys.buses import assumption, bus_journeys, speed_of
from ttapc.model.names import plural
from ttapc.model.timetable import Solution, Timetable, decided, displaced_sets, with_extra
from ttapc.report.documents.notice import Notice
from ttapc.report.documents.workbook import planner_sheets
from ttapc.report.findings.summary import Summary

_MOST_DAYS = 3660


def planner_workbook(instance: Instance, solution: Solution, corridors: Sequence[tuple[str, ...]] = ()) -> bytes:
    summary = Summary.of(instance, solution)
    duties = [duties_sheet(instance, summary.sets.duties)] if instance.depots else []
    return workbook([*planner_sheets(summary, corridors), *duties, *timetable_sheets(instance, solution.timetable)])


def publication_days(dates: Sequence[date], until: date | None, own: bool | date = False) -> list[date]:
    """These, or else a day's `own` date, and each day from the last of them to `until`."""
    if not (dates := dates or ([own] if isinstance(own, date) else [])):
        raise InputError(Fault("a feed or a notice needs the days of the works", hint="give --date"))
    last = max(dates).toordinal()
    if until and not 0 <= until.toordinal() - last <= _MOST_DAYS:
        raise InputError("--until must be after the last --date, by at most ten years")
    return [*dates, *map(date.fromordinal, range(last + 1, until.toordinal() + 1 if until else 0))]


def publication_hours(start: float, end: float) -> tuple[float, float]:
    """In minutes after midnight. An end that is not after the start is on the next day."""
    return start, end if end > start else end + 24 * 60


def web_address(url: str) -> str:
    if not url.startswith(("http://", "https://")):
        raise InputError("--agency-url must start with https://")
    return url


def known_zone(name: str) -> str:
    if (known := available_timezones()) and name not in known:
        raise InputError(Fault(f"unknown time zone '{name}'", hint=did_you_mean(name, known)))
    return name


def _to_publish(instance: Instance, timetable: Timetable, notify: Notify) -> Adjusted:
    instance = with_extra(instance, timetable)
    if displaced := displaced_sets(instance, timetable):
        notify(
            f"The timetable leaves the depots {plural(displaced, 'set')} short at night, and nothing here takes sets "
            "home for the next day. `ttapc calendar` does."
        )
    return Adjusted(decided(instance, timetable), replace(timetable, extra=()))


def write_feed(
    target: IO[bytes],
    plan: Instance,
    instance: Instance,
    solution: Solution,
    publication: Publication,
    like: Source | None = None,
    encoding: str | None = None,
    notify: Notify = quiet,
    time_limit: float = 60,
) -> None:
    """A GTFS zip. `instance` is the `plan` under the solution's works, and `like` the feed that it came from.

    The time limit is for each distinct day that a periodic solution is the pattern of.
    """
    own, speed = _to_publish(instance, solution.timetable, notify), speed_of(instance, publication.bus_speed)
    if like is not None:
        with service_days(like, encoding, plan, publication.timezone, notify) as days:
            dates = on_feed(days, own, publication, time_limit, notify)
            return write_days(target, days, dates.days, publication.exact, speed, notify)
    if instance.day:
        on_own_dates(own, publication)
    target.write(gtfs_zip(*own, replace(publication, bus_speed=speed)))
    if speed:
        buses, each = list(bus_journeys(*own, speed)), "day" if instance.day else "period"
        added = f"Added {plural(len(buses), 'bus trip')} in each {each}. {assumption(speed, buses)}"
        notify(added if buses else "No hop is left without trains, so there are no buses.")
    return None


def write_like(
    target: IO[bytes],
    feed: Feed,
    plan: Instance,
    instance: Instance,
    timetable: Timetable,
    publication: Publication,
    notify: Notify,
) -> None:
    """As `write_feed`, for a feed that is open."""
    solution = Solution(timetable, "feasible", 0)
    write_feed(target, plan, instance, solution, publication, feed.source, feed.encoding, notify)


def notice(
    plan: Instance,
    instance: Instance,
    solution: Solution,
    publication: Publication,
    like: Source | None = None,
    encoding: str | None = None,
    notify: Notify = quiet,
    time_limit: float = 60,
) -> str:
    """The page for passengers, of the same days as `write_feed` publishes."""
    own = _to_publish(instance, solution.timetable, notify)
    if like is not None:
        with service_days(like, encoding, plan, publication.timezone, notify) as days:
            dates = on_feed(days, own, publication, time_limit, notify)
    elif instance.day:
        dates = on_own_dates(own, publication)
    else:
        hint = "give the feed with --like, or solve a day that `ttapc unroll` makes"
        raise InputError(Fault("a notice has clock times, which a period lacks", hint=hint))
    name, numbers = (days.name, {trip.name for trip in days.timed.trips}) if like else (publication.agency, None)
    speed = speed_of(instance, publication.bus_speed)
    return Notice(name, dates.days, dates.works, dates.zone, speed, numbers=numbers).page()
