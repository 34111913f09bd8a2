"""From a made-up feed and works to the published feed, in this process."""

from pathlib import Path

import ttapc
from support import outside
from support.feeds import write
from ttapc.calendars.reading import feed_dates
from ttapc.formats.gtfs.catalogue import Filters
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.publishing.like import write_days
from ttapc.formats.gtfs.service_days import ServiceDays
from ttapc.formats.inference import Assumptions
from ttapc.model.dates import Adjusted
from ttapc.model.timetable import as_run


def solver(**options):
    def solve(problems):
        found = {day: ttapc.solve(problem, threads=1, **options).solution for day, problem in problems.items()}
        return {day: own and Adjusted(as_run(problems[day], own), own.timetable) for day, own in found.items()}

    return solve


def publish(files, works=None, bus_speed=None, known=None, min_tracks=2, stock="shared", **options):
    """Writes new.zip, and returns its tables and the dates. `works` and `known` are the texts of the two tables."""
    write(Path(), {"works.csv": works, "known.csv": known})
    publish.notes = []
    assumptions = Assumptions(known and "known.csv", min_tracks, detailed=True, stock=stock)
    with Feed(write(Path("feed"), files)) as feed, Path("new.zip").open("wb") as target:
        days = ServiceDays(feed, Filters(), publish.notes.append)
        dates = feed_dates(days, "works.csv", assumptions, None, publish.notes.append)
        dates.solve(solver(**options))
        dates.require_sound("")
        write_days(target, days, dates.days, False, bus_speed, publish.notes.append)
    assert not dates.failed
    return outside.tables("new.zip"), dates
