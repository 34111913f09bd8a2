"""A calendar of works as people read it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ttapc.calendars.spells import Clash, Outcome, Spell, Works, clashes, stuck
from ttapc.model.instance import Instance
from ttapc.model.names import listed, plural
from ttapc.model.sheet import Cell
from ttapc.model.time import Window
from ttapc.model.words.tolls import estimated, people
from ttapc.model.works import describe_work
from ttapc.report.documents.html import render
from ttapc.report.drawings.timeline import Bar, timeline
from ttapc.report.findings.summary import figure
from ttapc.report.text.layout import wrapped

_MOST_CLASHES = _MOST_TOTALS = 5
_IDLE = Outcome("no service", 0, 0)
_STATES = {"optimal": "", "feasible": "not proved best", "infeasible": "no timetable", "timeout": "out of time"}
_STATES["no service"] = "outside the hours of service"


class Entry(NamedTuple):
    """The `outcome` is None outside the hours of service. It leaves out the works that are `stuck`, unless all are."""

    spell: Spell
    works: list[str]
    outcome: Outcome | None
    clashes: list[Clash]
    stuck: list[str]
    served: float
    total: float | None

    @property
    def when(self) -> str:
        start, end = self.spell[:2]
        until = f"{end:%H:%M}" if end.date() == start.date() else f"{end:%a %d %b %H:%M}"
        return f"{start:%a %d %b %Y %H:%M} to {until}"

    @property
    def hours(self) -> float:
        return self.spell.hours()

    @property
    def status(self) -> str:
        return "no service" if self.outcome is None else "infeasible" if self.stuck else self.outcome.status

    @property
    def state(self) -> str:
        if self.stuck and self.total is not None:
            return "with a timetable for the other sites alone"
        return state(self.status)


class Total(NamedTuple):
    """Of one work on its own, over all its hours of service."""

    work: str
    hours: float
    served: float
    cost: float | None
    note: str


def state(status: str) -> str:
    return _STATES.get(status, f"failed: {status}")


class CalendarReport:
    """The hours of `service` are in minutes after midnight."""

    def __init__(
        self,
        instance: Instance,
        spells: Sequence[Spell],
        outcomes: Mapping[Works, Outcome],
        service: Window = (0, 24 * 60),
    ) -> None:
        self.instance, self.clashes, self._outcomes, self._service = instance, clashes(outcomes), outcomes, service
        self.service = " to ".join(f"{minutes // 60:02}:{minutes % 60:02}" for minutes in service)
        self.entries = list(map(self._entry, spells))
        self.counted = instance.demand is not None
        self.estimate = estimated(instance.demand) if instance.demand and instance.demand.estimate else ""

    def amount(self, price: float) -> str:
        return f"{people(price)} passenger-hours" if self.counted else figure(price)

    def _entry(self, spell: Spell) -> Entry:
        if not (served := spell.hours(self._service)):
            return Entry(spell, self.names(spell.works), None, [], [], 0, 0)
        dead = stuck(spell.works, self._outcomes)
        outcome = self._outcomes.get(spell.works - dead) or self._outcomes[spell.works]
        own = [clash for clash in self.clashes if clash.works <= spell.works]
        total = self._over(outcome, served)
        return Entry(spell, self.names(spell.works), outcome, own, self.names(dead), served, total)

    def _over(self, outcome: Outcome, hours: float) -> float | None:
        periods = hours * 60 / self.instance.minutes(self.instance.period)
        return None if outcome.price is None else round(outcome.price * periods, 1)

    @property
    def totals(self) -> list[Total]:
        """The dearest first, after those whose cost is unknown."""
        found = []
        for work in {work for entry in self.entries for work in entry.spell.works}:
            own = [entry for entry in self.entries if work in entry.spell.works]
            hours, served = sum(entry.hours for entry in own), sum(entry.served for entry in own)
            alone = self._outcomes[frozenset([work])] if served else _IDLE
            # Hardly any loss is proved least, so saying so of each would tell nothing.
            plain = alone.status == "optimal" or alone.passenger_hours is not None
            note = "" if plain else ": ".join(filter(None, (state(alone.status), alone.note)))
            found.append(Total(describe_work(self.instance, work), hours, served, self._over(alone, served), note))
        return sorted(found, key=lambda total: (total.cost is not None, -(total.cost or 0), total.work))

    @property
    def unknown(self) -> str:
        """What keeps the search for clashes from being complete."""
        lacking = [total.work.replace(": ", " (", 1) + ")" for total in self.totals if total.cost is None]
        unproved = any(own.status not in ("optimal", "infeasible") for own in self._outcomes.values())
        reasons = [f"{listed(lacking)} has no timetable of its own"] if lacking else []
        if unproved:
            reasons.append("some costs are not proved")
        return f"Whether more works cost more together is unknown: {', and '.join(reasons)}." if reasons else ""

    def names(self, works: Works) -> list[str]:
        return sorted(describe_work(self.instance, work) for work in works)

    def sentence(self, clash: Clash) -> str:
        own = [entry for entry in self.entries if clash in entry.clashes]
        when = f"{figure(sum(entry.hours for entry in own))} hours, from {own[0].spell.start:%a %d %b %Y}"
        names = listed(f"{name.replace(': ', ' (', 1)})" for name in self.names(clash.works))
        if clash.together is None:
            return f"{names} leave no timetable together, though each has one alone. They overlap for {when}."
        cost = f"{self.amount(clash.together)} together{'' if clash.proved else ', as far as found,'}"
        return f"{names} cost {cost} and {self.amount(clash.apart)} apart. They overlap for {when}."

    def rows(self) -> Iterator[Sequence[Cell]]:
        yield (
            *("start", "end", "hours", "works", "status", "objective", "bound", "cancelled_trains", "cancelled"),
            *("dearer_together", "report", "note", "service_hours", "total", "stuck"),
            *(["passenger_hours"] if self.counted else []),
        )
        for entry in self.entries:
            own, clashing = entry.outcome or _IDLE, frozenset().union(*(clash.works for clash in entry.clashes))
            moments = (f"{moment:%Y-%m-%d %H:%M}" for moment in entry.spell[:2])
            found = None not in (own.objective, own.bound)
            figures = (own.objective, own.bound, len(own.cancelled)) if found else (None, None, None)
            names = ", ".join(own.cancelled), "; ".join(self.names(clashing))
            more = own.report, own.note, entry.served, entry.total, "; ".join(entry.stuck)
            lost = [own.passenger_hours] if self.counted else []
            yield *moments, entry.hours, "; ".join(entry.works), entry.status, *figures, *names, *more, *lost

    def lines(self) -> Iterator[str]:
        states = [entry.state or "proved optimal" for entry in self.entries]
        counts = ", ".join(f"{states.count(state)} {state}" for state in dict.fromkeys(sorted(states)))
        yield from wrapped(counts + ".", bullet="Stretches of time: ")
        if dearest := max((e for e in self.entries if e.total), key=lambda entry: entry.total or 0, default=None):
            cut = plural(len((dearest.outcome or _IDLE).cancelled), "train")
            cost = f"{self.amount(dearest.total or 0)} in {figure(dearest.served)} hours of service"
            cost += f", with {cut} cut a period"
            works = "; ".join(work for work in dearest.works if work not in dearest.stuck)
            yield from wrapped(f"{dearest.when}, costs {cost}: {works}.", bullet="The dearest: ")
        yield f"Each work on its own, over its hours of service (trains run from {self.service}):"
        for total in self.totals[:_MOST_TOTALS]:
            cost = "unknown" if total.cost is None else self.amount(total.cost)
            note = f" ({total.note.rstrip('.')})" if total.note else ""
            yield from wrapped(f"{total.work}: {cost} in {figure(total.served)} hours{note}.", "  ", "- ")
        if self.clashes:
            yield "Dearer together than apart, so worth moving:"
        elif not self.unknown:
            yield "No works cost more together than apart."
        for clash in self.clashes[:_MOST_CLASHES]:
            yield from wrapped(self.sentence(clash), "  ", "- ")
        if len(self.clashes) > _MOST_CLASHES:
            yield f"  The page has {len(self.clashes) - _MOST_CLASHES} more."
        yield from (*wrapped(self.unknown), *wrapped(self.estimate))

    def page(self) -> str:
        bars = []
        for number, entry in enumerate(self.entries):
            own, title = entry.outcome or _IDLE, "\n".join(filter(None, [entry.when, *entry.works, entry.state]))
            price = None if entry.stuck else own.price
            link = f"./{own.report}" if own.report else f"#spell-{number}"
            bars.append(Bar(*entry.spell[:2], price, len(own.cancelled), bool(entry.clashes), title, link))
        drawing = timeline(bars, "period", self.counted)
        return render("calendar.html", name=f"Works calendar: {self.instance.name}", calendar=self, timeline=drawing)
