"""The notice for passengers and staff: on each date, what is cancelled, turned short and retimed, and the buses."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from ttapc.model.dates import Adjusted, DatedWork, Zone, alike
from ttapc.model.instance import Instance, Service
from ttapc.model.journeys.buses import assumption, bus_journeys
from ttapc.model.journeys.trips import Journey, Visit, as_told, seconds, train_journeys
from ttapc.model.names import listed
from ttapc.model.timetable import Timetable, planned_times
from ttapc.model.travel.passengers import passenger_services
from ttapc.model.works import describe_work, layout, with_replaced
from ttapc.report.documents.html import render
from ttapc.report.findings.passengers import Passengers

KINDS = CANCELLED, TURNED, RETIMED, EXTRA = "Cancelled", "Turned short", "Retimed, or other stops", "Extra trains"
_Clock = Callable[[str, int], str]
"""A time of the service day, as the clock of a station shows it."""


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


class Line(NamedTuple):
    train: str
    planned: str
    now: list[str]


class Part(NamedTuple):
    """What holds on some dates. `needs` are the stretches without trains."""

    tables: dict[str, list[Line]]
    needs: list[str]
    buses: list[str]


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


class Notice:
    """On the `failed` dates no timetable was found, and the trains that would meet the works are withdrawn."""

    def __init__(
        self,
        name: str,
        days: Mapping[date, Adjusted],
        works: Sequence[DatedWork],
        zone: Zone,
        bus_speed: float | None = None,
        failed: Collection[date] = (),
    ) -> None:
        self.name, self._days, self._works, self._zone, self._speed = name, days, works, zone, bus_speed
        self._failed, self.failed = failed, date_list(failed)
        self.assumed = assumption(bus_speed) if bus_speed else ""

    @property
    def works(self) -> Iterator[str]:
        """Those with the same hours on several dates are told once."""
        dates = defaultdict(list)
        for work, start, end in sorted(self._works, key=lambda dated: dated.start) if self._days else ():
            nights = (end.date() - start.date()).days
            until = f"{end:%H:%M}" + ("" if not nights else " the next day" if nights == 1 else f" on {end:%a %d %b}")
            what = describe_work(next(iter(self._days.values())).instance, work)
            zone = f" ({self._zone.at(work).name})" if self._zone.stations else ""
            dates[f"{what}, from {start:%H:%M} to {until}{zone}"].append(start.date())
        return (f"{what}: {date_list(own)}" for what, own in dates.items())

    @cached_property
    def parts(self) -> list[tuple[str, Part]]:
        found: list[tuple[list[date], Part]] = []
        for dates, day in alike(self._days):
            own, needs = changes(day), self._needs(day, dates[0])
            buses = list(bus_journeys(*day, self._speed) if self._speed and dates[0] not in self._failed else ())
            for when in dates if own or buses else ():
                part = _part(day.instance, own, needs, buses, self._clock(when))
                if not (known := next((known for known, other in found if other == part), [])):
                    found.append((known, part))
                known.append(when)
        return [(date_list(dates), part) for dates, part in sorted(found, key=lambda entry: min(entry[0]))]

    def page(self) -> str:
        return render("notice.html", name=f"{self.name}: changes to trains", notice=self)

    def _needs(self, day: Adjusted, when: date) -> list[str]:
        passengers, clock = Passengers(*day), self._clock(when)
        if not self._zone.stations:
            return passengers.buses
        return passengers.buses_by(lambda station, ticks: clock(station, seconds(day.instance, ticks)))

    def _clock(self, day: date) -> _Clock:
        def clock(station: str, time: int) -> str:
            moment = self._zone.at(station).local(self._zone.origin(day) + time)
            return f"{moment:%H:%M}" + (f"{later:+}" if (later := (moment.date() - day).days) else "")

        return clock


def _part(instance: Instance, own: Sequence[Change], needs: list[str], buses: Sequence[Journey], clock: _Clock) -> Part:
    def run(visits: Sequence[Visit]) -> str:
        ends = (visits[0].at, visits[0].dep), (visits[-1].at, visits[-1].arr)
        return " → ".join(f"{instance.place(at)} {clock(at, time)}" for at, time in ends)

    tables: dict[str, list[Line]] = {kind: [] for kind in KINDS}
    for change in own:
        now = [run(piece) for piece in change.pieces if change.kind != RETIMED]
        now += _other_calls(instance, change, clock) if change.planned else ()
        tables[change.kind].append(Line(change.train, run(change.planned) if change.planned else "", now))
    trips = (", ".join(f"{instance.place(v.at)} {clock(v.at, v.dep)}" for v in bus.visits) for bus in buses)
    return Part({kind: lines for kind, lines in tables.items() if lines}, needs, list(trips))


def _other_calls(instance: Instance, change: Change, clock: _Clock) -> Iterator[str]:
    """Early departures first: those can make someone miss the train."""
    found, planned = defaultdict[str, list[str]](list), list(change.planned)
    for piece in change.pieces:
        for visit in piece:
            old = min((v for v in planned if v.at == visit.at), key=lambda v: abs(v.dep - visit.dep), default=None)
            ends = visit is piece[-1]
            time = visit.arr if ends else visit.dep
            if old is None or time != (before := old.arr if ends else old.dep):
                how = "Later" if old and time > before else "Arrives earlier" if ends else "Leaves earlier"
                found[how if old else "Also calls"].append(f"{instance.place(visit.at)} {clock(visit.at, time)}")
    called = {visit.at for piece in change.pieces for visit in piece}
    within = (v for v in planned if any(piece[0].dep < v.dep < piece[-1].arr for piece in change.pieces))
    found["Does not call"] = [instance.place(visit.at) for visit in within if visit.at not in called]
    order = "Leaves earlier", "Does not call", "Also calls", "Later", "Arrives earlier"
    yield from (f"{how}: {', '.join(found[how])}" for how in order if found[how])


def date_list(dates: Iterable[date]) -> str:
    """Such as 'Mon 2 Oct to Fri 6 Oct and Mon 9 Oct 2023'."""
    days, texts = sorted(set(dates)), []
    for _, run in groupby(enumerate(days), lambda entry: entry[1].toordinal() - entry[0]):
        own = [f"{day:%a} {day.day} {day:%b}" + ("" if day.year == days[-1].year else f" {day.year}") for _, day in run]
        texts += own if len(own) < 3 else [f"{own[0]} to {own[-1]}"]
    return f"{listed(texts)} {days[-1].year}" if days else ""
