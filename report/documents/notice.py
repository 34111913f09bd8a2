"""The notice for passengers: for each date and station, what changes and what to take."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, cached_property, partial
from itertools import groupby
from typing import NamedTuple

from ttapc.model.dates import Adjusted, DatedWork, Zone, alike
from ttapc.model.instance import Instance, Service, StationWork, Work
from ttapc.model.journeys.buses import bus_journeys
from ttapc.model.journeys.trips import Visit, as_told, seconds, train_journeys
from ttapc.model.names import listed
from ttapc.model.timetable import Timetable, planned_times
from ttapc.model.travel.passengers import passenger_services
from ttapc.model.works import before_works, layout, with_replaced
from ttapc.report.documents.html import render
from ttapc.report.documents.poster import Part, Posters
from ttapc.report.findings.calls import Calls, usual_name

KINDS = CANCELLED, TURNED, RETIMED, EXTRA = "Cancelled", "Turned short", "Retimed, or other stops", "Extra trains"


class Change(NamedTuple):
    """A train as passengers were told of it, and its pieces now."""

    train: str
    planned: Sequence[Visit]
    pieces: Sequence[Sequence[Visit]]

    @property
    def kind(self) -> str:
        if not self.planned or not self.pieces:
            return CANCELLED if self.planned else EXTRA
        ends = [(own[0].at, own[-1].at) for own in (self.planned, *self.pieces)]
        return RETIMED if ends[1:] == ends[:1] else TURNED


def changes(day: Adjusted) -> list[Change]:
    """By the minute, as in a feed, and in the order of departure."""
    (instance, timetable), plan, bars = day, with_replaced(day.instance), layout(day.instance).bars

    def differs(service: Service) -> bool:
        return timetable.times.get(service.id) != planned_times(service) or any(map(bars, service.route))

    def told(instance: Instance, timetable: Timetable, services: Iterable[Service]) -> dict[str, list[list[Visit]]]:
        found = defaultdict(list)
        for journey in train_journeys(instance, timetable, services):
            found[journey.name].append(as_told(journey.visits, False))
        return found

    services = [s for s in passenger_services(plan) if differs(s) or s.id in instance.added]
    planned = Timetable({service.id: planned_times(service) for service in services})
    before = told(replace(plan, works=()), planned, (s for s in services if s.id not in instance.added))
    after = told(instance, timetable, (s for s in services if s.id in timetable.times))
    found = (Change(s.id, next(iter(before[s.id]), []), after[s.id]) for s in services if before[s.id] != after[s.id])
    return sorted(found, key=lambda change: (change.planned or change.pieces[0])[0].dep)


class Dated(NamedTuple):
    """Dates that are alike, and the stations that are affected on them."""

    dates: str
    works: list[str]
    failed: bool
    parts: list[Part]


class Notice:
    """On the `failed` dates no timetable was found, and the trains that would meet the works are withdrawn.

    `numbers` are the train numbers that a feed shows to passengers. Without a feed, the ids of planned trains are.
    """

    def __init__(
        self,
        name: str,
        days: Mapping[date, Adjusted],
        works: Sequence[DatedWork],
        zone: Zone,
        bus_speed: float | None = None,
        failed: Collection[date] = (),
        numbers: Collection[str] | None = None,
    ) -> None:
        self.name, self._days, self._works, self._zone, self._speed = name, days, works, zone, bus_speed
        self._failed, self.failed, self._numbers = failed, date_list(failed), numbers
        self.assumed = "Bus times are estimates." if bus_speed else ""

    @property
    def works(self) -> Iterator[str]:
        return self._told(self._works if self._days else ())

    @property
    def parts(self) -> list[tuple[str, Part]]:
        return [(view.dates, part) for view in self.views for part in view.parts]

    @cached_property
    def views(self) -> list[Dated]:
        found: list[tuple[list[date], bool, list[Part]]] = []
        for dates, day in alike(self._days):
            failed = dates[0] in self._failed
            for own, parts in self._posters(dates, day, failed):
                if known := next((known for known, *other in found if other == [failed, parts]), None):
                    known += own
                elif parts:
                    found.append((own, failed, parts))
        found.sort(key=lambda entry: min(entry[0]))
        return [Dated(date_list(dates), self._works_on(dates), failed, parts) for dates, failed, parts in found]

    def page(self) -> str:
        return render("notice.html", name=f"{self.name}: changes to trains", notice=self, zones=self._zone.stations)

    def _posters(self, dates: Sequence[date], day: Adjusted, failed: bool) -> Iterator[tuple[list[date], list[Part]]]:
        """The same day reads differently on a date on which clocks change."""
        instance, by_clocks = day.instance, defaultdict(list)
        calls = Calls(day, list(bus_journeys(*day, self._speed)) if self._speed and not failed else ())
        planned = before_works(instance).by_id
        names = {name: name for name in planned} | {name: usual_name(instance, name) for name in instance.by_id}
        public = planned if self._numbers is None else self._numbers
        numbers = {train: name for train, name in names.items() if name in public}
        places = {self._zone.at(at): at for at in instance.points}.values()
        hours = range(-3600, seconds(instance, instance.extent[1]) + 7200, 3600)
        for when in dates:
            by_clocks[tuple(self._clock(when, at, hour) for at in places for hour in hours)].append(when)
        for own in by_clocks.values():
            yield own, Posters(calls, instance.place, cache(partial(self._clock, own[0])), numbers).parts()

    def _clock(self, day: date, station: str, time: int) -> str:
        moment = self._zone.at(station).local(self._zone.origin(day) + time)
        later = (moment.date() - day).days
        return f"{moment:%H:%M}" + {-1: " (the day before)", 0: "", 1: "*"}.get(later, f" ({later} days later)")

    def _works_on(self, dates: Iterable[date]) -> list[str]:
        """Those that last while these dates' trains run. A date may also feel the works of another."""
        spans = []
        for day in dates:
            instance, origin = self._days[day].instance, self._zone.origin(day)
            spans.append([self._zone.local(origin + seconds(instance, ticks)) for ticks in instance.extent])
        own = [work for work in self._works if any(work.start < end and start < work.end for start, end in spans)]
        return list(self._told(own or self._works))

    def _told(self, works: Iterable[DatedWork]) -> Iterator[str]:
        """Those with the same hours on several dates are told once."""
        dates = defaultdict(list)
        for work, start, end in sorted(works, key=lambda dated: dated.start):
            nights = (end.date() - start.date()).days
            until = f"{end:%H:%M}" + ("" if not nights else " the next day" if nights == 1 else f" on {end:%a %d %b}")
            what = _plainly(next(iter(self._days.values())).instance, work)
            zone = f" ({self._zone.at(work).name})" if self._zone.stations else ""
            dates[what, f"from {start:%H:%M} to {until}{zone}"].append(start.date())
        return (f"{what} on {date_list(own)}, {hours}." for (what, hours), own in dates.items())


def _plainly(instance: Instance, work: Work | StationWork) -> str:
    if isinstance(work, StationWork):
        closed = work.tracks == 0 or not work.stop
        return f"{instance.place(work.at)} is closed for works" if closed else f"Works at {instance.place(work.at)}"
    between = listed(map(instance.place, work.between))
    return f"The line between {between} is closed for works" if work.tracks == 0 else f"Works between {between}"


def date_list(dates: Iterable[date]) -> str:
    """Such as 'Mon 2 Oct to Fri 6 Oct and Mon 9 Oct 2023'."""
    days, texts = sorted(set(dates)), []
    for _, run in groupby(enumerate(days), lambda entry: entry[1].toordinal() - entry[0]):
        own = [f"{day:%a} {day.day} {day:%b}" + ("" if day.year == days[-1].year else f" {day.year}") for _, day in run]
        texts += own if len(own) < 3 else [f"{own[0]} to {own[-1]}"]
    return f"{listed(texts)} {days[-1].year}" if days else ""
