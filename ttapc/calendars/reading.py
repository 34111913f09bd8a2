"""A dated list of works, read against a feed or against a day that repeats."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta

from ttapc.calendars.dates import Dates, concerned
from ttapc.calendars.guests import planned_span
from ttapc.formats.dated_works import read_dated_works, read_spans
from ttapc.formats.files.text import Source
from ttapc.formats.gtfs.catalogue import other_clocks
from ttapc.formats.gtfs.day import MOST_NIGHTS
from ttapc.formats.gtfs.service_days import ServiceDays
from ttapc.formats.inference import Assumptions, Notify, some
from ttapc.formats.native.instance import with_deviation
from ttapc.model.dates import Zone
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance
from ttapc.model.journeys.trips import seconds
from ttapc.model.names import plural
from ttapc.model.time import Window
from ttapc.model.works import describe_work
from ttapc.report.documents.notice import date_list

DAYS_CARRIED, _LONGEST_PAUSE = 3, 8


def feed_dates(
    days: ServiceDays, works: Source, assumptions: Assumptions, max_deviation: float | None, notify: Notify
) -> Dates:
    """The list is read twice, since its dates decide which days the network is inferred from."""

    def allowed(plan: Instance) -> Instance:
        return plan if max_deviation is None else with_deviation(plan, max_deviation)

    (first, last), stations, usual = days.calendar.covers, allowed(days.stations()), days.calendar.choose(None)
    # A feed that is meant to last for ever ends on the last date that there is.
    midnight = datetime.combine(min(last, date.max - timedelta(30)) + timedelta(1), time())
    opens, closes = datetime.combine(first, time()), midnight + timedelta(MOST_NIGHTS)
    spans = ((max(start, opens), min(end, closes)) for start, end in read_spans(works, stations, assumptions.encoding))
    times = [(start, end) for start, end in spans if start < end]
    touched = concerned(times, days.zone, days.span, stations)
    following = days_after(touched, times, days.span) if assumptions.stock != "uncounted" else {}
    needed = sorted({*touched, *following, *following.values()})
    plans = days.plans({usual, *needed}, assumptions)
    dated = read_dated_works(works, plans[usual], assumptions.encoding, notify)
    covers = f"covers {first} to {last}"
    if all(end <= opens or start >= midnight for _, start, end in dated) and not touched:
        cause = f"all its works lie outside the feed, which {covers}"
        raise InputError(Fault(cause, str(works), hint="check the dates, or give the feed for them"))
    # The last service day's trains may run into the next morning.
    if outside := [d for d in dated if not opens <= d.start < midnight or d.end > midnight + timedelta(0.5)]:
        named = some((f"{describe_work(plans[usual], w)} ({a:%Y-%m-%d} to {b:%Y-%m-%d})" for w, a, b in outside), 3)
        rows = f"{plural(len(outside), 'row')}, with each repeat counted as one"
        notify(f"The feed {covers}. Nothing is planned outside it for {rows}: {named}.")
    name_idle_dates(days, (day for during in times for day in dates_in(*during)), notify)
    notify(_clocks(days.zone, plans[usual]))
    distinct = {id(plan): allowed(plan) for plan in plans.values()}
    return Dates({day: distinct[id(plans[day])] for day in needed}, dated, days.zone, days.ties, following)


def days_after(
    touched: Iterable[date], times: Iterable[tuple[datetime, datetime]], span: Callable[[date], Window | None]
) -> dict[date, date]:
    """The next day with trains, as far as sets may be carried. Works at night can bar their way and meet no train."""
    found = {}
    for day in filter(span, {*touched, *((start - timedelta(0.5)).date() for start, _ in times)}):
        for _ in range(DAYS_CARRIED):
            if after := next(filter(span, (day + timedelta(nights) for nights in range(1, _LONGEST_PAUSE))), None):
                found[day] = after
                day = after
    return found


def name_idle_dates(days: ServiceDays, dates: Iterable[date], notify: Notify) -> None:
    """Those that the feed covers, but has no trains on. Its operator may have taken them out for these very works."""
    first, last = days.calendar.covers
    if idle := {day for day in dates if first <= day <= last and days.span(day) is None}:
        notify(f"The feed has no trains on {date_list(idle)}, so nothing is planned then.")


def dates_in(start: datetime, end: datetime) -> Iterator[date]:
    return map(date.fromordinal, range(start.toordinal(), (end - timedelta(seconds=1)).toordinal() + 1))


def _clocks(zone: Zone, plan: Instance) -> str:
    if not (others := other_clocks(zone, plan.points.values())):
        return f"All times are on the clock of {zone.name}."
    return (
        f"The works and the notice keep to each station's clock: {others}; else {zone.name}. Works along a line keep "
        f"to that of their first station. The feed and the days' reports have the agency's clock, {zone.name}."
    )


def repeated_dates(day: Instance, works: Source, encoding: str | None, notify: Notify) -> Dates:
    """The day's trains run on every date."""
    dated, zone = read_dated_works(works, day, encoding, notify), Zone(day.timezone or "Etc/UTC")
    first, last = (seconds(day, ticks) for ticks in planned_span(day))
    touched = concerned(times := [own[1:] for own in dated], zone, lambda _: (first, last), day)
    following = days_after(touched, times, lambda _: (first, last)) if day.depots else {}
    plans = dict.fromkeys(sorted({*touched, *following, *following.values()}), replace(day, works=()))
    return Dates(plans, dated, zone, following=following)
