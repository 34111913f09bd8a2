"""The few figures that a planner judges a timetable by, and compares variants by."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from ttapc.model.names import at_most, plural, some_of
from ttapc.model.timetable import Totals, cancellations, displaced_sets, train_minutes
from ttapc.model.travel.passengers import Chain, joined_hops
from ttapc.model.words.premises import premises
from ttapc.model.words.tolls import people
from ttapc.report.findings.passengers import NOTABLE_MINUTES, Frequency, Trains, chain_name
from ttapc.report.findings.ruling import Ruling, cost_by_kind, ruling
from ttapc.report.findings.stations import StationUse
from ttapc.report.findings.summary import Summary, figure

_MOST_NAMES = 3
DELAYS = 5, 15, 30
_PROOFS = {"optimal": "proved optimal", "faulty": "cannot run"}


class Gap(NamedTuple):
    """The longest time between departures on a hop, in minutes."""

    hop: str
    planned: float
    minutes: float


class Fullest(NamedTuple):
    """Trains at once. `tracks` is None where none are counted."""

    station: str
    planned: int
    trains: int
    tracks: int | None


class Cell(NamedTuple):
    """A figure in words. `loss` marks what is worse than the plan, and `best` what no variant beats and some trail."""

    text: str
    detail: str = ""
    loss: bool = False
    best: bool = False


class Row(NamedTuple):
    """A cell for each variant. Rows of one `group` stand under it as a heading.

    Only the row that `decides` which is better shows its best, since the others are many and do not weigh alike.
    """

    group: str
    label: str
    detail: str
    cells: list[Cell]
    decides: bool = False


@dataclass(frozen=True)
class Verdict:
    stretches: Sequence[Frequency]
    cancelled_minutes: float
    """Planned running time that is not run, in an hour or in the `day`."""
    cancelled_trains: int
    cut_off: Sequence[str]
    without_trains: Sequence[str]
    """The stretches that have no train left."""
    longest_gap: Gap | None
    """Of the hops that keep trains, and whose gap grows by some minutes."""
    fullest: Fullest | None
    """Of the stations where something changes; by the share of its tracks, where those are counted."""
    day: bool = False
    totals: Totals | None = None
    delayed: Sequence[float] = ()
    """The passengers who lose more than each of the `DELAYS`."""
    early: int = 0
    earliest: str = ""

    @classmethod
    def of(cls, summary: Summary) -> "Verdict":
        instance, timetable = summary.instance, summary.solution.timetable
        lost = list(cancellations(instance, timetable))
        ticks = sum(service.running(first, last) for service, first, last, _ in lost)
        grown = {hop: own for hop, own in summary.passengers.touched.items() if own.running and own.grows}
        gap = None
        if hop := max(grown, key=lambda hop: (grown[hop].gap, -grown[hop].planned_gap), default=None):
            chain = Chain(list(hop), hop[::-1] in grown and grown[hop[::-1]][3:] == grown[hop][3:])
            own = Trains.worst([grown[way] for way in chain.hops])
            gap = Gap(chain_name(instance, chain) + own.when.partition(",")[0], own.planned_gap, own.gap)
        use = max(summary.stations.changed, key=_fullness, default=None)
        return cls(
            summary.passengers.stretches,
            round(instance.minutes(ticks) if instance.day else ticks * 60 / instance.period, 1),
            len({stretch.service.id for stretch in lost}),
            summary.unserved,
            summary.buses,
            gap,
            Fullest(use.name, use.planned_peak, use.peak, use.tracks) if use and use.peak else None,
            bool(instance.day),
            summary.totals,
            list(map(summary.journeys.loss.delayed, DELAYS)) if summary.journeys else (),
            *summary.early,
        )

    @property
    def figures(self) -> dict[str, Cell]:
        """By their labels."""
        return {label: cell(self) for label, cell, _ in _FIGURES}

    @property
    def for_passengers(self) -> dict[str, tuple[Cell, float]]:
        """By their labels, each with its number."""
        if (totals := self.totals) is None:
            return {}
        among = f"{'in the day' if self.day else 'in a period'}, among {people(totals.passengers)} passengers"
        figures = [
            ("Passenger-hours lost", totals.minutes_lost / 60, among),
            *((f"Delayed over {m} min", count, "passengers") for m, count in zip(DELAYS, self.delayed, strict=False)),
            ("Give up", totals.give_up, "passengers, who travel another way"),
        ]
        return {label: (Cell(people(number), detail, number > 0), number) for label, number, detail in figures}

    def _cancelled(self) -> Cell:
        count = self.cancelled_trains
        detail = f"in {plural(count, 'train')}" if self.day else f"an hour, in {plural(count, 'service')}"
        return Cell(figure(self.cancelled_minutes), detail if count else "", count > 0)

    def _cut_off(self) -> Cell:
        return Cell(str(len(self.cut_off)), some_of(self.cut_off, _MOST_NAMES), bool(self.cut_off))

    def _gap(self) -> Cell:
        gap = self.longest_gap
        if self.without_trains:
            elsewhere = [f"elsewhere {gap.minutes:g} min (plan {gap.planned:g}), {gap.hop}"] if gap else []
            return Cell("no train", "; ".join([*at_most(self.without_trains, _MOST_NAMES), *elsewhere]), True)
        if gap:
            return Cell(f"{gap.minutes:g} min", f"{gap.hop} (plan {gap.planned:g} min)", True)
        return Cell("much as planned", f"none grows by {NOTABLE_MINUTES} min or more")

    def _fullest(self) -> Cell:
        if not (use := self.fullest):
            return Cell("as planned")
        tracks = "" if use.tracks is None else f", on {plural(use.tracks, 'track')}"
        detail = f"at once at {use.station}{tracks} (plan {use.planned})"
        return Cell(plural(use.trains, "train"), detail, use.trains > use.planned)


# Each with its label, its words, and what is least in the best variant. Stations differ too much to rank the fullest.
_FIGURES: list[tuple[str, Callable[[Verdict], Cell], Callable[[Verdict], tuple[float, ...]]]] = [
    ("Train-minutes cancelled", Verdict._cancelled, lambda v: (v.cancelled_minutes,)),
    ("Stations cut off", Verdict._cut_off, lambda v: (len(v.cut_off),)),
    (
        "Longest gap",
        Verdict._gap,
        lambda v: (inf if v.without_trains else v.longest_gap.minutes if v.longest_gap else 0,),
    ),
    ("Early departures", lambda v: Cell(str(v.early), v.earliest, v.early > 0), lambda v: (v.early,)),
    ("Fullest station", Verdict._fullest, lambda v: ()),
]


def comparison(summaries: Sequence[Summary], sides: Ruling | None = None) -> list[Row]:
    """The rows of the table in which variants stand side by side. The plan is that of the first."""
    if not summaries:
        return []
    verdicts, sides = [Verdict.of(summary) for summary in summaries], sides or ruling(summaries)
    rows = [Row("", "Works", "", [Cell("; ".join(s.works) or "none", "; ".join(s.overrules)) for s in summaries])]
    for label, texts in _premises(summaries).items():
        if any(own := [[text for text in side if text not in _shared(texts)] for side in texts]):
            rows.append(Row("", f"{label} besides", "", [Cell("; ".join(side) or "nothing") for side in own]))
    rows += _cost_rows(summaries, decides=not sides.by_passengers)
    counted = [verdict.for_passengers for verdict in verdicts]
    for label in (label for label in counted[0] if all(label in side for side in counted)):
        cells, numbers = zip(*(side[label] for side in counted), strict=True)
        decides = sides.by_passengers and not sides.replaces and label == next(iter(counted[0]))
        rows.append(Row("Passengers", label, "", _marked(cells, [(number,) for number in numbers]), decides))
    rows += _service_rows(sides)
    for label, cell, rank in _FIGURES:
        rows.append(Row("Trains", label, "", _marked([cell(v) for v in verdicts], [rank(v) for v in verdicts])))
    rows.append(
        Row(
            "Trains",
            "Services changed",
            "",
            [Cell(str(len(s.changed)), f"of {len(s.instance.services)}") for s in summaries],
        )
    )
    if sides.replaces:
        minutes = [train_minutes(s.instance, s.solution.timetable.times) for s in summaries]
        rows.append(Row("Trains", "Train-minutes run", "", _numbers(minutes)))
    if any(needs := [summary.sets.sentences["Sets needed"] for summary in summaries]):
        rows.append(Row("Sets", "Sets needed", "", [Cell(some_of(own, _MOST_NAMES) or "as planned") for own in needs]))
    if summaries[0].instance.day:
        rows.append(_counts("Empty runs", [len(summary.day.empty_starts) for summary in summaries]))
    if any(summary.instance.depots for summary in summaries):
        rows.append(_counts("Sets displaced", [displaced_sets(s.instance, s.solution.timetable) for s in summaries]))
    return [*rows, *_stretch_rows(summaries)]


def _cost_rows(summaries: Sequence[Summary], decides: bool) -> Iterator[Row]:
    totals = [Cell(figure(s.cost.total), _proof(s)) for s in summaries]
    yield Row("Cost", "Objective", "", _marked(totals, [(s.cost.total,) for s in summaries]), decides)
    parts = list(map(cost_by_kind, summaries))
    for kind in dict.fromkeys(kind for own in parts for kind in own if own[kind]):
        whats = (", ".join(what for own, price, what in s.prices if own == kind and price) for s in summaries)
        cells = [Cell(figure(own.get(kind, 0)), what) for own, what in zip(parts, whats, strict=True)]
        yield Row("Cost", f"For {kind}", "", cells)


def _counts(label: str, counts: Sequence[int]) -> Row:
    cells = [Cell(str(count), "", count > 0) for count in counts]
    return Row("Sets", label, "", _marked(cells, [(count,) for count in counts]))


def _numbers(numbers: Sequence[float]) -> list[Cell]:
    return _marked([Cell(figure(number)) for number in numbers], [(number,) for number in numbers])


def _service_rows(sides: Ruling) -> Iterator[Row]:
    if sides.hours_lost is None or sides.buses is None:
        return
    if sides.sides[0].instance.demand is None or sides.replaces or any(sides.buses):
        detail = "by an estimated demand" if sides.estimated else ""
        label = "Passenger-hours lost with buses" if sides.replaces or any(sides.buses) else "Passenger-hours lost"
        yield Row("Passengers", label, detail, _numbers(sides.hours_lost), sides.replaces)
    yield Row("Passengers", "Buses", "", _numbers(sides.buses))


def _proof(summary: Summary) -> str:
    proof = _PROOFS.get(summary.status, "not proved best")
    return proof if summary.solution.least_lost is None else f"{proof} for passengers"


def shared_premises(summaries: Sequence[Summary]) -> dict[str, list[str]]:
    """Those that stand above the table, since they hold for all variants."""
    return {label: _shared(sides) for label, sides in _premises(summaries).items()}


def _premises(summaries: Sequence[Summary]) -> dict[str, list[list[str]]]:
    sides = [premises(summary.instance, summaries[0].instance) for summary in summaries]
    return {label: [side[label] for side in sides] for first in sides[:1] for label in first}


def _shared(sides: Sequence[Sequence[str]]) -> list[str]:
    return [text for text in sides[0] if all(text in side for side in sides)]


def _stretch_rows(summaries: Sequence[Summary]) -> Iterator[Row]:
    """Hops are joined only where that is true of every variant, so that each row compares like with like."""
    first = summaries[0].passengers
    sides = [summary.passengers.on(first.hops) for summary in summaries]
    stories = {
        hop: (plan.planned, *(side[hop].running for side in sides))
        for hop, plan in sides[0].items()
        if any(side[hop].running != plan.planned or side[hop].grows for side in sides)
    }
    chains = joined_hops(first.patterns, stories)
    for chain in sorted(chains, key=lambda c: (min(story := stories[c.hops[0]]) / (story[0] or 1), -story[0])):
        new = [Trains.worst([side[hop] for hop in chain.hops]) for side in sides]
        planned, cells = new[0].planned, []
        for own in new:
            gap = f"gap {own.gap:g} min{own.when}" if own.gap else own.when.lstrip(", ")
            detail = gap if own.running else "no train"
            cells.append(Cell(f"{planned:g} → {own.running:g}", detail, own.running < planned or own.grows))
        yield Row(
            f"{first.counted}, before and after",
            chain_name(first.instance, chain),
            f"gap {new[0].planned_gap:g} min in the plan" if new[0].planned and not first.instance.day else "",
            _marked(cells, [(-own.running, own.gap if own.grows else 0) for own in new]),
        )


def _fullness(use: StationUse) -> tuple[float, ...]:
    """Any halt is full now and then, so that counts only where the works have made it so."""
    share = use.peak / use.tracks if use.tracks else 0
    uncounted = 0 if use.tracks else use.peak
    return share if use.peak > use.planned_peak else 0, uncounted, share * use.peak, -use.planned_peak


def _marked(cells: Sequence[Cell], ranks: Sequence[tuple[float, ...]]) -> list[Cell]:
    return [cell._replace(best=min(ranks) == rank < max(ranks)) for cell, rank in zip(cells, ranks, strict=True)]
