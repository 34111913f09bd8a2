"""The windows of one work as people read them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from math import inf

from markupsafe import Markup

from ttapc.formats.spreadsheet import csv_text
from ttapc.model.instance import Instance
from ttapc.model.names import plural
from ttapc.model.sheet import Cell
from ttapc.model.works import describe_work
from ttapc.report.documents.html import render
from ttapc.report.drawings.windows import Dot, cost_by_start
from ttapc.report.text.layout import paragraphs, wrapped
from ttapc.report.text.terminal import table
from ttapc.windows.days import Site
from ttapc.windows.prices import SAME
from ttapc.windows.ranking import PricedWindow, Ranking
from ttapc.windows.units import Units, clock_of, length_of

_SHOWN = 5
_STATES = {"optimal": "proved", "feasible": "not proved", "infeasible": "no timetable", "unknown": "none found"}


def hours_of(window: PricedWindow) -> str:
    return f"{clock_of(window.start)} to {clock_of(window.end)}"


class RankingAdvice:
    def __init__(
        self,
        name: str,
        network: Instance,
        sites: Sequence[Site],
        rankings: Sequence[Ranking],
        for_passengers: bool,
        notes: Sequence[str] = (),
    ) -> None:
        self.name, self.units, self.notes = name, Units(for_passengers), notes
        self.rankings = sorted(rankings, key=lambda ranking: ranking.windows[0].value)
        best = self.rankings[0].windows[0]
        self.works = (
            f"{'; '.join(describe_work(network, site) for site in sites)}, for {length_of(best.end - best.start)}"
        )

    @property
    def failures(self) -> list[str]:
        """There is one only if no window at all has a timetable."""
        if (best := self.rankings[0].windows[0]).value < inf:
            return []
        if any(own.status == "unknown" for ranking in self.rankings for own in ranking.windows):
            return ["No window got a timetable in the time; give more with --time-limit."]
        return [f"No window has a timetable. From {hours_of(best)}: {best.note}"]

    def sentences(self, ranking: Ranking) -> list[str]:
        if ranking.windows[0].value == inf:
            return ["No window has a timetable.", *self._free(ranking)]
        return [*self._best(ranking), *self._longer(ranking), *self._free(ranking)]

    def rows(self, ranking: Ranking) -> list[tuple[PricedWindow, Sequence[str]]]:
        def cells(own: PricedWindow) -> Sequence[str]:
            floor = self.units.number(own.floor) if own.floor < own.value else ""
            return hours_of(own), self.units.number(own.value), floor, str(own.cut or ""), _STATES[own.status]

        return [(own, cells(own)) for own in ranking.windows]

    @property
    def headings(self) -> Sequence[str]:
        return "Window", self.units.heading, "At least", "Trains cut", "Figure"

    def lines(self) -> Iterator[str]:
        yield from wrapped(self.works, bullet="Works: ")
        for ranking in self.rankings:
            yield from [f"{ranking.kind}, such as {ranking.day}:"] if ranking.kind else []
            yield from table(
                (cells for _, cells in self.rows(ranking)[:_SHOWN]), [own.lower() for own in self.headings]
            )
            yield from paragraphs(self.sentences(ranking))

    def table(self) -> str:
        """when.csv. It has further columns only where there are passengers, or several kinds of day."""
        windows = [(ranking, own) for ranking in self.rankings for own in ranking.windows]
        counted, kinds = any(own.minutes_lost is not None for _, own in windows), bool(self.rankings[0].kind)
        header = [
            "start",
            "end",
            "objective",
            "bound",
            "status",
            *["minutes_lost"] * counted,
            *["days", "date"] * kinds,
        ]
        rows: list[Sequence[Cell]] = [header]
        for ranking, own in sorted(windows, key=lambda entry: entry[1].value):
            row: list[Cell] = [clock_of(own.start), clock_of(own.end), own.objective, own.bound, own.status]
            rows.append([*row, *[own.minutes_lost] * counted, *[ranking.kind, str(ranking.day)] * kinds])
        return csv_text(rows)

    def picture(
        self, ranking: Ranking, link: Callable[[PricedWindow], str] = lambda own: own.report and f"./{own.report}"
    ) -> Markup:
        """Cost against start, with a line for each length."""
        lengths, scale = defaultdict[int, list[Dot]](list), 1 / 60 if self.units.for_passengers else 1
        for own in sorted({*ranking.windows, *ranking.others}, key=lambda own: own.start):
            title = f"{hours_of(own)} {self.units.price(own.value, own.floor)}"
            best = own == ranking.windows[0] and own.value < inf
            lengths[own.end - own.start].append(
                Dot(own.start, own.value * scale, own.floor * scale, title, link(own), best)
            )
        asked, free = ranking.windows[0].end - ranking.windows[0].start, ranking.free
        lines = {length_of(length): lengths[length] for length in sorted(lengths, key=lambda own: (own != asked, own))}
        return cost_by_start(
            lines, self.units.heading.lower(), (free.start, free.end) if free and not free.value else None
        )

    def page(self) -> str:
        return render("when.html", name=f"When to do the works: {self.name}", advice=self)

    def _best(self, ranking: Ranking) -> Iterator[str]:
        (best, *others), units = ranking.windows, self.units
        starts = plural(len(ranking.windows), "start")
        proof = f"That is proved to be the best of {starts}."
        if not ranking.proved:
            proof = f"That is the best found among {starts}, and is not proved."
        yield f"Best: {hours_of(best)}, which {units.price(best.value, best.floor)}. {proof}"
        if tied := [own for own in others if own.value < best.value + SAME]:
            yield f"{plural(len(tied), 'other window')} of that length {'cost' if tied[1:] else 'costs'} the same."
        worst = max(ranking.windows, key=lambda own: own.value if units.for_passengers else own.floor)
        if worst.value > best.value + SAME:
            yield f"At the other end, {hours_of(worst)} {units.price(worst.value, worst.floor)}."

    def _longer(self, ranking: Ranking) -> Iterator[str]:
        best, longer = ranking.windows[0], ranking.longer
        more = ""
        if best.value > SAME and longer.value < inf:
            at_most = "" if longer.status == "optimal" else "up to "
            more = f", which is {at_most}{self.units.number(max(longer.value - best.value, 0))} more"
        yield f"With one hour more, {hours_of(longer)} {self.units.price(longer.value, longer.floor)}{more}."

    def _free(self, ranking: Ranking) -> Iterator[str]:
        free, beyond, units = ranking.free, ranking.beyond_free, self.units
        if not free or not beyond:
            yield "There is no minute in this range at which the works are in no train's way."
            return
        window = f"{hours_of(free)}, or {length_of(free.end - free.start)}"
        if free.value < SAME:
            first = f"The longest window that costs nothing is {window}."
        else:
            still = units.price(free.value, free.floor)
            first = f"The longest window in no planned train's way is {window}. That day still {still}."
        yield f"{first} One hour more than that, {hours_of(beyond)}, {units.price(beyond.value, beyond.floor)}."
