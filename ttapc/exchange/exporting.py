"""A solution in the forms that leave the planner's desk."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import IO
from zoneinfo import available_timezones

from ttapc.formats.files.text import Source
from ttapc.formats.gtfs.exporter import gtfs_zip
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.publishing.buses import assumption, bus_journeys
from ttapc.formats.gtfs.publishing.hours import Publication
from ttapc.formats.gtfs.publishing.like import write_like
from ttapc.formats.spreadsheet import timetable_sheets, workbook
from ttapc.model.errors import Fault, InputError, did_you_mean
from ttapc.model.instance import Instance
from ttapc.model.names import plural
from ttapc.model.network.derive import derive
from ttapc.model.timetable import Solution
from ttapc.report.summary import Summary
from ttapc.report.workbook import planner_sheets

_MOST_DAYS = 3660


def planner_workbook(instance: Instance, solution: Solution, corridors: Sequence[tuple[str, ...]] = ()) -> bytes:
    summary = Summary(derive(instance, solution.keep, solution.drop, solution.fixed), solution)
    return workbook([*planner_sheets(summary, corridors), *timetable_sheets(instance, solution.timetable)])


def publication_days(dates: Sequence[date], until: date | None) -> list[date]:
    """These, and each day from the last of them to `until`."""
    if not dates:
        raise InputError(Fault("a GTFS feed needs the days of the works", hint="give --date"))
    last = max(dates).toordinal()
    if until and not 0 <= until.toordinal() - last <= _MOST_DAYS:
        raise InputError("--until must be after the last --date, by at most ten years")
    return [*dates, *map(date.fromordinal, range(last + 1, until.toordinal() + 1 if until else 0))]


def publication_hours(start: float, end: float) -> tuple[float, float]:
    """In minutes after midnight. An end that is not after the start is on the next day."""
    return start, end + 24 * 60 * (end <= start)


def web_address(url: str) -> str:
    if not url.startswith(("http://", "https://")):
        raise InputError("--agency-url must start with https://")
    return url


def known_zone(name: str) -> str:
    if (known := available_timezones()) and name not in known:
        raise InputError(Fault(f"unknown time zone '{name}'", hint=did_you_mean(name, known)))
    return name


def write_feed(
    target: IO[bytes],
    plan: Instance,
    instance: Instance,
    solution: Solution,
    publication: Publication,
    like: Source | None = None,
    encoding: str | None = None,
    notify: Callable[[str], None] = lambda _: None,
) -> None:
    """A GTFS zip. `instance` is the `plan` under the solution's works, and `like` the feed that it came from."""
    if like is None:
        target.write(gtfs_zip(instance, solution.timetable, publication))
    else:
        with Feed(like, encoding) as feed:
            write_like(target, feed, plan, instance, solution.timetable, publication, notify)
    if speed := publication.bus_speed:
        buses = len(list(bus_journeys(instance, solution.timetable, speed)))
        added = f"Added {plural(buses, 'bus trip')} in each period. {assumption(speed)}"
        notify(added if buses else "No hop is left without trains, so there are no buses.")
