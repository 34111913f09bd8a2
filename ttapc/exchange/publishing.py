"""From a solution to the dated days that are published, once the checker accepts each with all its trains."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date

from ttapc.calendars.dates import Dates, concerned
from ttapc.calendars.guests import planned_span
from ttapc.calendars.reading import name_idle_dates
from ttapc.exchange.carrying import Carried
from ttapc.formats.files.text import Source
from ttapc.formats.gtfs.catalogue import Filters, modes_of
from ttapc.formats.gtfs.feed import Feed
from ttapc.formats.gtfs.publishing.hours import Publication
from ttapc.formats.gtfs.service_days import ServiceDays
from ttapc.formats.inference import Notify, some
from ttapc.model.dates import Adjusted, DatedWork, Zone
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Instance, StationWork, Work
from ttapc.model.journeys.trips import seconds
from ttapc.model.names import plural
from ttapc.model.timetable import as_run
from ttapc.planning.solving import solve

_HINT = "`ttapc calendar` plans every day that the works touch, with all its trains"


@contextmanager
def service_days(
    like: Source, encoding: str | None, plan: Instance, zone: str, notify: Notify
) -> Iterator[ServiceDays]:
    """With all the trains of the plan's modes. What other modes there are is no news."""

    def tell(note: str) -> None:
        if "--route-type" not in note:
            notify(note)

    with Feed(like, encoding) as feed:
        yield ServiceDays(feed, Filters(modes_of(feed, plan)), tell, zone)


def on_own_dates(day: Adjusted, publication: Publication) -> Dates:
    """Where there is no feed. The day is the same on each date."""
    zone, days = Zone(publication.timezone), publication.days
    dates = Dates(dict.fromkeys(days, day.instance), _dated(day.instance, day.instance.works, days, zone), zone)
    dates.days = dict.fromkeys(days, day)
    dates.require_sound(_HINT)
    return dates


def on_feed(days: ServiceDays, own: Adjusted, publication: Publication, time_limit: float, notify: Notify) -> Dates:
    """A day is published as it is. A period is the pattern for the days whose trains run in its hours."""
    (instance, timetable), zone, (first, last) = own, days.zone, days.calendar.covers
    if outside := [day for day in publication.days if not first <= day <= last]:
        cause = f"it covers {first} to {last}, and not {some(map(str, outside), 3)}"
        if len(outside) == len(publication.days):
            raise InputError(Fault(cause, str(days.feed.source), hint="give dates that it covers"))
        notify(f"Left out {plural(len(outside), 'date')}: of the feed, {cause}.")
    chosen = [day for day in publication.days if day not in outside]
    name_idle_dates(days, chosen, notify)
    times = [publication.hours(day) for day in chosen]
    if instance.day:
        whole = [*instance.works, StationWork("")]
        times = [dated[1:] for dated in _dated(instance, whole, chosen, zone)]
    if not (touched := concerned(times, zone, days.span, instance)):
        raise InputError(Fault("no train runs on those dates and in those hours", str(days.feed.source)))
    plans = days.plans_like(touched, instance)
    carried = Carried(instance, timetable, days.lines)
    if instance.day:
        dates = Dates(plans, _dated(instance, carried.works, chosen, zone), zone, days.ties)
        distinct = {id(plans[day]): (day, plans[day]) for day in reversed(chosen) if day in plans}
        for day, plan in distinct.values():
            if lacking := carried.lacking(plan):
                notify(f"On {day} the feed lacks {plural(len(lacking), 'train')} of the instance: {some(lacking)}.")
        adjusted = {key: carried.as_it_is(plan) for key, (_, plan) in distinct.items()}
        dates.days = {day: adjusted[id(plans[day])] for day in chosen if day in plans}
    else:
        dates = Dates(plans, [DatedWork(work, *hours) for hours in times for work in carried.works], zone, days.ties)
        notify("A period has no depots, so the sets of these days are not counted. `ttapc calendar` counts them.")
        dates.solve(lambda problems: _patterned(problems, carried, time_limit, notify))
    dates.require_sound(_HINT)
    for note in dates.clock_changes():
        notify(note)
    return dates


def _dated(day: Instance, works: Sequence[Work | StationWork], dates: Sequence[date], zone: Zone) -> list[DatedWork]:
    """Works without a start or an end last as long as the day's trains can run."""
    (first, last), reach = planned_span(day), day.rules.max_deviation
    found = []
    for work in works:
        ends = first - reach if work.start is None else work.start, last + reach if work.end is None else work.end
        for origin in map(zone.origin, dates):
            start, end = (zone.at(work).local(origin + seconds(day, ticks)) for ticks in ends)
            found.append(DatedWork(replace(work, start=None, end=None), start, end))
    return found


def _patterned(
    problems: Mapping[date, Instance], carried: Carried, time_limit: float, notify: Notify
) -> dict[date, Adjusted | None]:
    found: dict[date, Adjusted | None] = {}
    for day, problem in problems.items():
        instance, pattern = carried.as_a_pattern(problem)
        result = solve(instance, time_limit=time_limit, pattern=pattern)
        if result.interrupted:
            raise KeyboardInterrupt
        if (solution := result.solution) is None:
            why = result.conflict.summary if result.conflict else "none was found in time; raise --time-limit"
            raise InputError(f"{day} has no timetable, so nothing is published: {why}")
        held, proof = plural(len(solution.pattern), "train"), "the best" if result.status == "optimal" else "valid"
        notify(f"Planned {day} and the days like it, with {held} kept to the pattern; its timetable is {proof}.")
        found[day] = Adjusted(carried.with_replacement(as_run(instance, solution)), solution.timetable)
    return found
