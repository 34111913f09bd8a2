"""Which of several variants is better, and why."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from ttapc.model.errors import InputError
from ttapc.model.names import figure, listed, plural
from ttapc.model.words.tolls import people
from ttapc.report.findings.summary import Summary

_SAME = 1e-3
_MOST_STOPS = 20_000  # beyond these, estimating a demand unasked would take too long


def cost_by_kind(summary: Summary) -> dict[str, float]:
    found = dict[str, float]()
    for kind, price, _ in summary.prices:
        found[kind] = round(found.get(kind, 0) + price, 6)
    return found


@dataclass(frozen=True)
class Ruling:
    """The passengers' time is that with buses, by the first variant's demand or else by an `estimated` one."""

    sides: Sequence[Summary]
    hours_lost: Sequence[float] | None
    buses: Sequence[int] | None
    estimated: bool

    @property
    def replaces(self) -> bool:
        """A replaced train counts as cancelled, so the cost cannot compare replacement services."""
        return self.hours_lost is not None and any(side.instance.replacement for side in self.sides)

    @property
    def by_passengers(self) -> bool:
        return self.replaces or all(side.solution.least_lost is not None and side.totals for side in self.sides)

    @cached_property
    def _scores(self) -> Sequence[float]:
        if self.replaces and self.hours_lost is not None:
            return self.hours_lost
        return [s.totals.minutes_lost / 60 if self.by_passengers and s.totals else s.cost.total for s in self.sides]

    @property
    def sentences(self) -> list[str]:
        scores = self._scores
        best, *others = sorted(range(len(scores)), key=lambda n: (round(scores[n], 3), self.sides[n].cost.total))
        if tied := [n for n in others if scores[n] < scores[best] + _SAME]:
            names = listed(map(self._name, (best, *tied)))
            same = f"{names} are as good as each other: {self._score(best, 'each')}."
            return [same, *self._besides(best, tied[0]), *self._doubts(best, others)]
        share = 1 - scores[best] / scores[second := others[0]]
        against = f"against {self._number(scores[second])} for {self._name(second)}, or {share:.0%} less"
        verdict = (
            f"{self._name(best)} is {'the best' if others[1:] else 'better'}: {self._score(best, 'it')}, {against}."
        )
        return [verdict, *self._why(best, second), *self._besides(best, second), *self._doubts(best, others)]

    def _name(self, number: int) -> str:
        return self.sides[number].title or f"Variant {number + 1}"

    def _number(self, score: float) -> str:
        return people(score) if self.by_passengers else figure(score)

    def _score(self, number: int, subject: str) -> str:
        score = self._number(self._scores[number])
        if self.by_passengers:
            return f"{subject} costs passengers {score} hours" + (" by an estimated demand" if self.estimated else "")
        return f"{subject} costs {score}"

    def _why(self, best: int, second: int) -> Iterator[str]:
        ours, theirs = (self.sides[n].cost.total for n in (best, second))
        if self.by_passengers:
            yield from [] if self.replaces else [f"In cost units, it is {figure(ours)} against {figure(theirs)}."]
            return
        saved = Counter(cost_by_kind(self.sides[second]))
        saved.subtract(cost_by_kind(self.sides[best]))
        (kind, most), (dearer, least) = saved.most_common()[0], saved.most_common()[-1]
        but = f", and pays {figure(-least)} more for {dearer}" if least < -_SAME else ""
        yield f"Above all, it saves {figure(most)} on {kind}{but}."

    def _besides(self, best: int, other: int) -> Iterator[str]:
        """What the score leaves out, where they differ."""
        if self.hours_lost and not self.by_passengers and self.hours_lost[best] != self.hours_lost[other]:
            ours, theirs = (people(self.hours_lost[n]) for n in (best, other))
            who = "By an estimated demand, passengers" if self.estimated else "Passengers"
            yield f"{who} lose {ours} hours with {self._name(best)}, against {theirs}."
        needs = []
        more_sets = [sum(own.needed - own.planned for own in self.sides[n].sets.fleets) for n in (best, other)]
        if difference := more_sets[0] - more_sets[1]:
            needs.append(f"{plural(abs(difference), 'set')} {'more' if difference > 0 else 'fewer'}")
        if self.buses and self.buses[best] != self.buses[other]:
            needs.append(f"{plural(self.buses[best], 'bus trip')} against {self.buses[other]:,}")
        if needs:
            yield f"{self._name(best)} needs {listed(needs)}."

    def _doubts(self, best: int, others: Sequence[int]) -> Iterator[str]:
        def floor(side: Summary) -> float:
            if self.by_passengers:
                return (side.solution.least_lost or 0) / 60
            return side.solution.bound or 0

        unproved = (n for n in others if self.sides[n].status != "optimal")
        if names := [self._name(n) for n in unproved if floor(self.sides[n]) < self._scores[best] - _SAME]:
            yield f"That is not proved: a longer search could still put {listed(names)} ahead."
        if not self.by_passengers and any(side.instance.costs != self.sides[0].instance.costs for side in self.sides):
            yield "The variants have different prices, so their costs do not compare like with like."


def ruling(sides: Sequence[Summary]) -> Ruling:
    from ttapc.model.journeys.estimate import with_some_demand
    from ttapc.model.journeys.loss import count_of

    first = sides[0].instance
    asked = first.demand or any(side.instance.replacement for side in sides)
    recorded = first.demand is None and all(side.totals for side in sides)  # under a demand that is not at hand
    if asked or (not recorded and sum(len(service.route) for service in first.services) <= _MOST_STOPS):
        with suppress(InputError):
            demand = with_some_demand(first).demand
            counts = [count_of(replace(s.instance, demand=demand)).in_full(s.solution.timetable) for s in sides]
            lost = [round((own.with_buses or own.by_train).minutes / 60, 1) for own in counts]
            return Ruling(sides, lost, [len(own.buses) for own in counts], bool(demand and demand.estimate))
    return Ruling(sides, None, None, False)
