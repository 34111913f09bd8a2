"""The days that windows can fall on: those of a feed, or an instance's own."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from math import ceil, floor
from typing import Any

from ttapc.calendars.dates import concerned
from ttapc.calendars.day_jobs import known
from ttapc.calendars.guests import planned_span
from ttapc.formats.gtfs.service_days import ServiceDays
from ttapc.formats.inference import Assumptions
from ttapc.model.dates import WishedWork, Zone
from ttapc.model.errors import Fault, InputError, Notify, quiet
from ttapc.model.instance import Instance
from ttapc.model.journeys.estimate import profile
from ttapc.model.journeys.trips import seconds
from ttapc.model.names import find_series, plural
from ttapc.model.words.tolls import estimated
from ttapc.planning.options import Options
from ttapc.planning.reading import ESTIMATE, read, with_demand
from ttapc.windows.days import Site
from ttapc.windows.ranking import Asked
from ttapc.windows.units import clock_of

Span = tuple[datetime, datetime]
DAY = 24 * 60
ANY_DATE = date(2001, 1, 1)  # for a day that needs none
_LOOK_AHEAD = 366  # days from a feed's first, among which its kinds of day are sought
_WEEKDAYS = "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"


def feed_plans(feed: ServiceDays, spans: Iterable[Span], assumptions: Assumptions) -> dict[date, Instance]:
    """Of the days with trains in those times, or else of a busy one."""
    dates = concerned(spans, feed.zone, feed.span, feed.stations())
    return feed.plans(dates or [feed.calendar.choose(None)], assumptions)


def repeated_plans(day: Instance, spans: Iterable[Span], zone: Zone) -> dict[date, Instance]:
    first, last = (seconds(day, ticks) for ticks in planned_span(day))
    return dict.fromkeys(concerned(spans, zone, lambda _: (first, last), day) or [ANY_DATE], day)


def as_asked(
    plans: Mapping[date, Instance], setting: Mapping[str, Any], options: Options, encoding: str | None, notify: Notify
) -> dict[date, Instance]:
    """Under the keywords of `read`. A train, series or station that they name need not be there on every day."""
    distinct, demand = {id(plan): plan for plan in plans.values()}, setting.get("demand")
    trains = {service.id: service for plan in distinct.values() for service in plan.services}
    setting, first = {**setting, "demand": None}, next(iter(distinct.values()))
    options.case(every := read(replace(first, services=tuple(trains.values())), **setting, notify=notify))
    found = dict[object, Instance]()

    def under_setting(day: date, plan: Instance) -> Instance:
        if (key := (id(plan), profile(day) if str(demand) == ESTIMATE else None)) not in found:
            series = {service.series for service in plan.services}
            named = {
                name: [own for own in setting.get(name, ()) if find_series(every, str(own[0])) in series]
                for name in ("thin", "divert")
            }
            own = read(plan, **{**setting, **named, "fix": known(plan, every.overlay.fix)})
            own = replace(own, day=day) if len(plans) > 1 else own
            found[key] = own = with_demand(own, demand, quiet if found else notify, encoding)
            if own.demand and own.demand.estimate:
                notify(estimated(own.demand))
        return found[key]

    return {day: under_setting(day, plan) for day, plan in plans.items()}


def to_place(plans: Mapping[date, Instance], notify: Notify) -> tuple[list[Site], dict[date, Instance]]:
    """The works without times, and the plans under the others. If all have times, all are placed anew."""
    works = next(iter(plans.values())).works
    if not works:
        raise InputError(
            Fault("there are no works to place", hint="give some, such as --close A B, or a list of wishes")
        )
    if not (sites := [work for work in works if work.window is None]):
        notify("The works' own times are ignored, since those are what is chosen.")
        sites = [replace(work, start=None, end=None) for work in works]
    kept = () if len(sites) == len(works) else tuple(work for work in works if work.window)
    if kept:
        notify("The other works stay at their own times.")
    distinct = {id(plan): replace(plan, works=kept) for plan in plans.values()}
    return list(dict.fromkeys(sites)), {day: distinct[id(plan)] for day, plan in plans.items()}


def asked_of(length: int, earliest: int | None, latest: int | None, step: int, usual: tuple[int, int]) -> Asked:
    """A `latest` that is not after `earliest` is on the next morning."""
    first = usual[0] if earliest is None else earliest
    last = max(usual[1], first + length if earliest is not None else 0) if latest is None else latest
    last += DAY if latest is not None and last <= first else 0
    if first + length > last:
        cause = f"{length / 60:g} hours do not fit between {clock_of(first)} and {clock_of(last)}"
        raise InputError(Fault(cause, hint="widen --earliest and --latest; 29:00 is five the next morning"))
    return Asked(length, first, last, step)


def own_hours(day: Instance, step: int) -> tuple[int, int]:
    """The time in which no train of the day before or after would be out, if every day were like it."""
    first, last = map(day.minutes, planned_span(day))
    start, end = (max(last - DAY, 0), first + DAY) if last - first < DAY else (first, last)
    return ceil(start / step) * step, floor(end)


def kinds_of_day(feed: ServiceDays, asked: Asked, notify: Notify) -> dict[date, str]:
    """A date for each, with its days of the week. Dates are alike if they and the days that windows reach into are."""
    (first, last), (opens, closes) = feed.calendar.covers, feed.span(feed.calendar.choose(None)) or (0, 0)
    nights = [n for n in range(-4, 5) if n * DAY + opens / 60 < asked.latest and n * DAY + closes / 60 > asked.earliest]
    dates = [first + timedelta(n) for n in range(min((last - first).days + 1, _LOOK_AHEAD))]
    kinds = {day: tuple(feed.running(day + timedelta(n)) for n in (0, *nights)) for day in dates if feed.span(day)}
    by_weekday = defaultdict[int, Counter[tuple[frozenset[str], ...]]](Counter)
    for day, kind in kinds.items():
        by_weekday[day.weekday()][kind] += 1
    usual = {weekday: counts.most_common(1)[0][0] for weekday, counts in sorted(by_weekday.items())}
    if unusual := [day for day, kind in kinds.items() if kind not in usual.values()]:
        others = f"{plural(len(unusual), 'date')} with other trains, such as {unusual[0]}"
        notify(f"The usual days of the week are priced. The feed also has {others}; --date prices any of those.")
    found = {}
    for kind in dict.fromkeys(usual.values()):
        own = [day for day in kinds if kinds[day] == kind == usual[day.weekday()]]
        steady = (day for day in own if feed.zone.between(day - timedelta(1), day + timedelta(2)) == 3 * DAY * 60)
        found[next(steady, own[0])] = _weekdays([weekday for weekday in usual if usual[weekday] == kind])
    return found


def _weekdays(numbers: Sequence[int]) -> str:
    in_a_row = len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1
    return f"{_WEEKDAYS[numbers[0]]}-{_WEEKDAYS[numbers[-1]]}" if in_a_row else ", ".join(_WEEKDAYS[n] for n in numbers)


def covered(feed: ServiceDays) -> Span:
    """Outside it, the feed cannot tell whether trains run."""
    first, last = feed.calendar.covers
    return datetime.combine(first, time()), datetime.combine(min(last, date.max - timedelta(30)) + timedelta(1), time())


def within_feed(wish: WishedWork, span: Span, notify: Notify) -> WishedWork:
    earliest, latest = max(wish.earliest, span[0]), min(wish.latest, span[1])
    covers = f"covers {span[0]:%Y-%m-%d} to {span[1] - timedelta(1):%Y-%m-%d}"
    if latest <= earliest:
        raise InputError(Fault(f"its range lies outside the feed, which {covers}", hint="check the dates"))
    if (earliest, latest) != (wish.earliest, wish.latest):
        notify(f"The feed {covers}, so the works on line {wish.line} are kept within that.")
    return wish._replace(earliest=earliest, latest=latest)
