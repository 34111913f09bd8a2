"""The times that were chosen for a list, as people read them."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from math import inf

from ttapc.model.dates import DatedWork, WishedWork
from ttapc.model.instance import Instance
from ttapc.model.names import plural
from ttapc.model.works import describe_work
from ttapc.report.documents.html import render
from ttapc.report.documents.notice import date_list
from ttapc.report.drawings.timeline import Lane, lanes
from ttapc.report.text.layout import paragraphs, wrapped
from ttapc.windows.days import Site
from ttapc.windows.lists.choosing import Choice, total_of
from ttapc.windows.prices import SAME
from ttapc.windows.units import Units, length_of


def times_of(shift: DatedWork) -> str:
    _, start, end = shift
    until = f"{end:%H:%M}" if end.date() == start.date() else f"{end:%a} {end.day} {end:%b %H:%M}"
    return f"{start:%a} {start.day} {start:%b %H:%M} to {until}"


class ListAdvice:
    def __init__(
        self, name: str, network: Instance, choice: Choice, step: int, for_passengers: bool, notes: Sequence[str]
    ) -> None:
        self.name, self.choice, self.units, self.notes = name, choice, Units(for_passengers), notes
        self._network, self._step = network, step

    def site(self, site: Site) -> str:
        return describe_work(self._network, site)

    def shifts(self, wish: WishedWork) -> list[str]:
        return list(map(times_of, self.choice.shifts[wish]))

    def hours(self, wish: WishedWork) -> str:
        count = len(self.choice.shifts[wish])
        return f"{length_of(wish.minutes)} of work" + (f" in {count} shifts" if count > 1 else "")

    @property
    def failures(self) -> list[str]:
        return [
            f"{date_list([day])} {self.units.price(own.value, own.floor)}"
            + (f": {own.row['note']}" if own.row else ".")
            for day, own in self.choice.days.items()
            if own.value == inf
        ]

    @property
    def sentences(self) -> list[str]:
        return [*self._total(), *self._saving(), *self._proof()]

    @property
    def pairs(self) -> list[str]:
        choice, site = self.choice, self.site
        shadows = (
            f"{site(a.work)} and {site(b.work)} are in each other's shadow, from {times_of(_overlap(a, b))}."
            for a, b in choice.shadows
        )
        apart = (
            f"{site(a)} and {site(b)} are kept apart, since one is on the way round the other." for a, b in choice.apart
        )
        together = (
            f"{site(a.work)} and {site(b.work)} cut a line and the way round it, from {times_of(_overlap(a, b))}. "
            "No way to keep them apart was found; widen a range."
            for a, b in choice.together
        )
        return [*together, *apart, *shadows]

    def lines(self) -> Iterator[str]:
        for wish in self.choice.shifts:
            yield from wrapped(f"{self.site(wish.work)}, {self.hours(wish)}", bullet=f"Line {wish.line}: ")
            yield from (f"  {shift}" for shift in self.shifts(wish))
        yield from paragraphs([*self.pairs, *self.sentences])

    def page(self) -> str:
        choice, days = self.choice, self.choice.days
        rows = [
            Lane(self.site(w.work), (w.earliest, w.latest), _bars(own), w.work.tracks == 0)
            for w, own in choice.shifts.items()
        ]
        for work in dict.fromkeys(own.work for own in choice.fixed):
            bars = _bars([own for own in choice.fixed if own.work == work])
            rows.append(Lane(f"{self.site(work)} (fixed)", None, bars, work.tracks == 0))
        prices = {
            day: (own.value, f"{date_list([day])} {self.units.price(own.value, own.floor)}")
            for day, own in days.items()
        }
        drawing = lanes(rows, prices, self.units.heading.lower())
        return render("shifts.html", name=f"When to do the works: {self.name}", advice=self, timeline=drawing)

    def _total(self) -> Iterator[str]:
        total, costly = self.choice.total, [own for own in self.choice.days.values() if own.value > SAME]
        if total.value == inf:
            yield "No choice was found in which every day has a timetable."
            return
        yield f"In all, this {self.units.price(total.value, total.floor)}" + (
            f", on {plural(len(costly), 'day')}." if costly else "."
        )
        if unproved := sum(not own.proved for own in costly):
            yield f"For {unproved} of those days, the timetable is the best found and not proved."
        elif costly:
            yield "Each day's figure is proved."

    def _saving(self) -> Iterator[str]:
        total, earliest, units = self.choice.total, total_of(self.choice.at_earliest), self.units
        first = f"Doing each at its earliest {units.price(earliest.value, earliest.floor)}"
        if inf in (total.value, earliest.value):
            yield f"{first}."
        elif (saved := earliest.value - total.value) < SAME:
            yield f"{first}, so that is as good."
        elif earliest.proved and total.proved:
            yield f"{first}, so this saves {units.amount(saved)}, or {saved / earliest.value:.0%}."
        else:
            surely = f", and surely {units.number(least)}" if (least := earliest.floor - total.value) > SAME else ""
            saving = f"{units.amount(saved)}, or {saved / earliest.value:.0%}"
            yield f"{first}. As far as found, this saves {saving}{surely}."

    def _proof(self) -> Iterator[str]:
        if self.choice.proved and self.choice.total.value < inf:
            yield f"The choice is proved to be the best, of all with starts and lengths in steps of {self._step} min."
        elif not self.choice.proved:
            yield "The choice of times is the best found. It is not proved that no other costs less."


def _overlap(a: DatedWork, b: DatedWork) -> DatedWork:
    return a._replace(start=max(a.start, b.start), end=min(a.end, b.end))


def _bars(shifts: Sequence[DatedWork]) -> list[tuple[datetime, datetime, str]]:
    return [(own.start, own.end, times_of(own)) for own in shifts]
