"""A calendar of works as people read it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ttapc.model.exchange.calendar import Clash, Outcome, Spell, Works, clashes
from ttapc.model.exchange.sheet import Cell
from ttapc.model.instance import Instance
from ttapc.model.names import listed, plural
from ttapc.model.works import describe_work
from ttapc.report.drawings.timeline import Bar, timeline
from ttapc.report.html import render
from ttapc.report.summary import figure
from ttapc.report.terminal import wrapped

_MOST_CLASHES = 5
_STATES = {"optimal": "", "feasible": "not proved best", "infeasible": "no timetable", "timeout": "out of time"}


class Entry(NamedTuple):
    spell: Spell
    works: list[str]
    outcome: Outcome
    clashes: list[Clash]

    @property
    def when(self) -> str:
        start, end = self.spell[:2]
        return f"{start:%a %d %b %Y %H:%M} to " + (
            f"{end:%H:%M}" if end.date() == start.date() else f"{end:%a %d %b %H:%M}"
        )

    @property
    def hours(self) -> float:
        return round((self.spell.end - self.spell.start).total_seconds() / 3600, 2)

    @property
    def state(self) -> str:
        return _STATES.get(self.outcome.status, f"failed: {self.outcome.status}")


class CalendarReport:
    def __init__(self, instance: Instance, spells: Sequence[Spell], outcomes: Mapping[Works, Outcome]) -> None:
        self.instance, self.clashes = instance, clashes(outcomes)
        self.entries = [
            Entry(s, self.names(s.works), outcomes[s.works], [c for c in self.clashes if c.works <= s.works])
            for s in spells
        ]

    def names(self, works: Works) -> list[str]:
        return sorted(describe_work(self.instance, work) for work in works)

    def sentence(self, clash: Clash) -> str:
        own = [entry for entry in self.entries if clash in entry.clashes]
        when = f"{figure(sum(entry.hours for entry in own))} hours, from {own[0].spell.start:%a %d %b %Y}"
        names = listed(f"{name.replace(': ', ' (', 1)})" for name in self.names(clash.works))
        if clash.together is None:
            return f"{names} leave no timetable together, though each has one alone. They overlap for {when}."
        cost = f"{figure(clash.together)} together{'' if clash.proved else ', as far as found,'}"
        return f"{names} cost {cost} and {figure(clash.apart)} apart. They overlap for {when}."

    def rows(self) -> Iterator[Sequence[Cell]]:
        yield (
            *("start", "end", "hours", "works", "status", "objective", "bound", "cancelled_trains", "cancelled"),
            *("dearer_together", "report", "note"),
        )
        for entry in self.entries:
            own, clashing = entry.outcome, frozenset().union(*(clash.works for clash in entry.clashes))
            moments = (f"{moment:%Y-%m-%d %H:%M}" for moment in entry.spell[:2])
            found = None not in (own.objective, own.bound)
            figures = (own.objective, own.bound, len(own.cancelled)) if found else (None, None, None)
            names = ", ".join(own.cancelled), "; ".join(self.names(clashing))
            yield *moments, entry.hours, "; ".join(entry.works), own.status, *figures, *names, own.report, own.note

    def lines(self) -> Iterator[str]:
        states = [entry.state or "proved optimal" for entry in self.entries]
        counts = ", ".join(f"{states.count(state)} {state}" for state in dict.fromkeys(sorted(states)))
        yield from wrapped(counts + ".", bullet="Stretches of time: ")
        if costed := [entry for entry in self.entries if entry.outcome.objective is not None]:
            dearest = max(costed, key=lambda entry: entry.outcome.objective or 0)
            cost = (
                f"{figure(dearest.outcome.objective or 0)}, with {plural(len(dearest.outcome.cancelled), 'train')} cut"
            )
            yield from wrapped(f"{dearest.when}, costs {cost}: {'; '.join(dearest.works)}.", bullet="The dearest: ")
        yield (
            "Dearer together than apart, so worth moving:"
            if self.clashes
            else "No works cost more together than apart."
        )
        for clash in self.clashes[:_MOST_CLASHES]:
            yield from wrapped(self.sentence(clash), "  ", "- ")
        if len(self.clashes) > _MOST_CLASHES:
            yield f"  The page has {len(self.clashes) - _MOST_CLASHES} more."

    def page(self) -> str:
        bars = [
            Bar(
                *entry.spell[:2],
                entry.outcome.objective,
                len(entry.outcome.cancelled),
                bool(entry.clashes),
                "\n".join(filter(None, [entry.when, *entry.works, entry.state])),
                f"./{entry.outcome.report}" if entry.outcome.report else f"#spell-{number}",
            )
            for number, entry in enumerate(self.entries)
        ]
        return render(
            "calendar.html", name=f"Works calendar: {self.instance.name}", calendar=self, timeline=timeline(bars)
        )
