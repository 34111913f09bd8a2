"""A calendar of works that is planned day by day, as people read it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from ttapc.calendars.period_report import state
from ttapc.calendars.sets.findings import CarriedSets
from ttapc.calendars.spells import Outcome
from ttapc.model.dates import Adjusted, alike
from ttapc.model.names import listed, plural
from ttapc.model.sheet import Cell
from ttapc.model.words.tolls import people
from ttapc.model.works import describe_work
from ttapc.report.documents.html import render
from ttapc.report.documents.notice import CANCELLED, RETIMED, TURNED, changes, date_list
from ttapc.report.drawings.timeline import Bar, timeline
from ttapc.report.findings.summary import figure
from ttapc.report.text.layout import wrapped

_COUNTED = CANCELLED, TURNED, RETIMED
_MOST_NIGHTS, _DEAREST = 6, 3


class Entry(NamedTuple):
    """A service day. `counts` has its trains that are cancelled, turned short and retimed."""

    day: date
    works: list[str]
    outcome: Outcome
    counts: list[int]

    @property
    def state(self) -> str:
        return state(self.outcome.status)


class DatesReport:
    """`files` are the other things that were written, for the page to link to.

    A day without a timetable has counts only if its trains at the works are published as `withdrawn`.
    """

    def __init__(
        self,
        name: str,
        days: Mapping[date, Adjusted],
        outcomes: Mapping[date, Outcome],
        notes: Sequence[str],
        files: Sequence[str],
        withdrawn: bool = True,
        sets: CarriedSets | None = None,
    ) -> None:
        self.name, self.notes, self.files, self.entries = name, notes, files, list[Entry]()
        self.withdrawn, self.lever = withdrawn, ""
        self.sets, self.nights = (sets.total, sets.nights) if sets else ("", [])
        self._sites: dict[str, list[Entry]] = defaultdict(list)
        for dates, own in alike(days):
            kinds, instance = Counter(change.kind for change in changes(own)), own.instance
            works = [describe_work(instance, work) for work in instance.works]
            known = withdrawn or outcomes[dates[0]].objective is not None
            counts = [kinds[kind] for kind in _COUNTED] if known else []
            self.entries += (entries := [Entry(day, works, outcomes[day], counts) for day in dates])
            for site in {describe_work(instance, replace(work, start=None, end=None)) for work in instance.works}:
                self._sites[site] += entries
        self.entries.sort(key=lambda entry: entry.day)
        self.counted = any(own.passenger_hours is not None for own in outcomes.values())

    @property
    def total(self) -> str:
        return total_of(self.entries)

    @property
    def totals(self) -> list[tuple[str, str]]:
        """For each site, of the days that it touches."""
        return [(site, total_of(entries)) for site, entries in sorted(self._sites.items())]

    @property
    def dearest(self) -> list[Entry]:
        """A day that costs most, and those like it."""
        first = max((entry for entry in self.entries if entry.outcome.objective), key=_cost, default=None)
        return [entry for entry in self.entries if first and entry.outcome == first.outcome]

    @property
    def dearest_days(self) -> list[tuple[str, str, str]]:
        return dearest_days(self.entries)

    @property
    def failures(self) -> list[str]:
        days = defaultdict(list)
        for entry in (entry for entry in self.entries if entry.outcome.objective is None):
            days[": ".join(filter(None, (entry.state, entry.outcome.note)))].append(entry.day)
        return [f"{date_list(own)}: {why}" for why, own in days.items()]

    def rows(self) -> Iterator[Sequence[Cell]]:
        header = ["date", "works", "status", "objective", "bound", "cancelled", "turned_short", "retimed"]
        header += ["report", "note", "passenger_hours"] if self.counted else ["report", "note"]
        yield header
        for day, works, own, counts in self.entries:
            figures = own.objective, None if own.objective is None else own.bound, *(counts or (None, None, None))
            row = str(day), "; ".join(works), own.status, *figures, own.report, own.note, own.passenger_hours
            yield row[: len(header)]

    def lines(self) -> Iterator[str]:
        states = Counter(entry.state or "proved optimal" for entry in self.entries)
        yield from wrapped(", ".join(f"{n} {word}" for word, n in states.most_common()) or "none", bullet="Days: ")
        yield from wrapped(self.total, bullet="In all: ") if self.entries else ()
        for dearest in self.dearest[:1]:
            same = date_list(entry.day for entry in self.dearest)
            lost = f"{people(_cost(dearest))} passenger-hours lost, " if self.counted else ""
            yield from wrapped(f"{same}, with {lost}{_changed(dearest.counts)} a day.", bullet="The dearest: ")
            yield from wrapped(self.lever, bullet="What would help then: ") if self.lever else ()
        yield from wrapped(self.sets, bullet="Sets: ") if self.sets else ()
        for night in self.nights[:_MOST_NIGHTS]:
            yield from wrapped(night, "  ", "- ")
        if more := self.nights[_MOST_NIGHTS:]:
            yield f"  The page has {plural(len(more), 'more night')}."

    def page(self) -> str:
        drawing = timeline(list(map(_bar, self.entries)), "day", self.counted)
        return render("dates.html", name=f"Works calendar: {self.name}", calendar=self, timeline=drawing)


def dearest_days(entries: Sequence[Entry]) -> list[tuple[str, str, str]]:
    """The first few kinds: their dates, what each costs, and their report."""
    kinds = defaultdict[Outcome, list[Entry]](list)
    for entry in sorted((entry for entry in entries if entry.outcome.price), key=_cost, reverse=True):
        kinds[entry.outcome].append(entry)

    def price(own: Entry) -> str:
        lost = own.outcome.passenger_hours
        cost = f"a cost of {figure(_cost(own))}" if lost is None else f"{people(lost)} passenger-hours lost"
        return f"{cost} a day, with {_changed(own.counts)}"

    told = ((date_list(entry.day for entry in own), price(own[0]), kind.report) for kind, own in kinds.items())
    return list(told)[:_DEAREST]


def _bar(entry: Entry) -> Bar:
    start = datetime.combine(entry.day, time())
    title = "\n".join(filter(None, [date_list([entry.day]), *entry.works, entry.state]))
    link = f"./{entry.outcome.report}" if entry.outcome.report else f"#day-{entry.day}"
    return Bar(start, start + timedelta(1), entry.outcome.price, sum(entry.counts[:2]), False, title, link)


def _cost(entry: Entry) -> float:
    return entry.outcome.price or 0


def _changed(counts: Sequence[int]) -> str:
    cancelled, turned, retimed = counts
    return listed([f"{plural(cancelled, 'train')} cancelled", f"{turned:,} turned short", f"{retimed:,} retimed"])


def total_of(entries: Sequence[Entry]) -> str:
    solved = [entry for entry in entries if entry.outcome.objective is not None]
    failed = [entry for entry in entries if entry.outcome.objective is None]
    counts = [sum(entry.counts[kind] for entry in solved) for kind in range(len(_COUNTED))]
    total, days, sentences = sum(map(_cost, solved)), plural(len(solved), "day"), []
    if any(entry.outcome.passenger_hours is not None for entry in solved):
        sentences.append(f"{people(total)} passenger-hours lost, with {_changed(counts)}, on {days}.")
    elif solved or not failed:
        sentences.append(f"{_changed(counts)}, at a cost of {figure(total)}, on {days}.")
    if any(entry.counts for entry in failed):
        gone = plural(sum(sum(entry.counts) for entry in failed), "train")
        sentences.append(f"{gone} withdrawn on {plural(len(failed), 'day')} without a timetable.")
    elif failed:
        sentences.append(f"There is no timetable for {plural(len(failed), 'day')}.")
    return " ".join(sentences)
