"""A dated list of works, read against a feed or against a day that repeats."""

from dataclasses import replace
from datetime import datetime, time, timedelta

from ttapc.calendars.dates import Dates, concerned
from ttapc.calendars.guests import planned_span
from ttapc.formats.dated_works import read_dated_works, read_spans
from ttapc.formats.files.text import Source
from ttapc.formats.gtfs.service_days import ServiceDays
from ttapc.formats.inference import Assumptions, Notify, some
from ttapc.formats.native.instance import with_deviation
from ttapc.model.dates import Zone
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance
from ttapc.model.journeys.trips import seconds
from ttapc.model.names import plural
from ttapc.model.works import describe_work


def feed_dates(
    days: ServiceDays, works: Source, assumptions: Assumptions, max_deviation: float | None, notify: Notify
) -> Dates:
    """The list is read twice, since its dates decide which days the network is inferred from."""

    def allowed(plan: Instance) -> Instance:
        return plan if max_deviation is None else with_deviation(plan, max_deviation)

    (first, last), stations, usual = days.calendar.covers, allowed(days.stations()), days.calendar.choose(None)
    opens, closes = datetime.combine(first, time()), datetime.combine(last + timedelta(2), time())
    times = ((max(start, opens), min(end, closes)) for start, end in read_spans(works, stations, assumptions.encoding))
    touched = concerned((own for own in times if own[0] < own[1]), days.zone, days.span, stations)
    plans = days.plans({usual, *touched}, assumptions)
    dated = read_dated_works(works, plans[usual], assumptions.encoding, notify)
    covers = f"covers {first} to {last}"
    if all(end <= opens or start.date() > last for _, start, end in dated) and not touched:
        cause = f"all its works lie outside the feed, which {covers}"
        raise InputError(Fault(cause, str(works), hint="check the dates, or give the feed for them"))
    # The last service day's trains may run into the next morning.
    if outside := [d for d in dated if not first <= d.start.date() <= last or d.end > closes - timedelta(0.5)]:
        named = some((f"{describe_work(plans[usual], w)} ({a:%Y-%m-%d} to {b:%Y-%m-%d})" for w, a, b in outside), 3)
        notify(f"The feed {covers}. Nothing is planned outside it for {plural(len(outside), 'row')}: {named}.")
    distinct = {id(plan): allowed(plan) for plan in plans.values()}
    return Dates({day: distinct[id(plans[day])] for day in touched}, dated, days.zone)


def repeated_dates(day: Instance, works: Source, encoding: str | None, notify: Notify) -> Dates:
    """The day's trains run on every date."""
    dated, zone = read_dated_works(works, day, encoding, notify), Zone(day.timezone or "Etc/UTC")
    first, last = (seconds(day, ticks) for ticks in planned_span(day))
    touched = concerned((own[1:] for own in dated), zone, lambda _: (first, last), day)
    return Dates(dict.fromkeys(touched, replace(day, works=())), dated, zone)
