"""A local search over the times of a list's works. It goes by guesses, and each round prices what it has arrived at."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date
from itertools import chain, combinations, permutations

import numpy as np

from ttapc.backends.protocol import Halt
from ttapc.windows.days import Problem, Shift, Site, Times
from ttapc.windows.lists.apart import rivals
from ttapc.windows.lists.guesses import Guesses
from ttapc.windows.lists.shifts import Costs, Shifts, Way
from ttapc.windows.prices import SAME, Prices

Schedule = Mapping[int, Way]
"""By the position of each wish."""

_HOPEFUL, _WARY = 0.9, 1.5  # times its guess, for a problem without a price: while there is time, and at the end
_NO_TIMETABLE, _CUT_DIVERSION = 1e9, 1e8
_FOR_AN_HOUR, _FOR_SHARING_A_DAY = 1e-5, 1e-3  # these break ties


class Search:
    """The `fixed` shifts stay where they are."""

    def __init__(self, prices: Prices, wishes: Sequence[Shifts], fixed: Sequence[Shift]) -> None:
        self.prices, self.days, self.wishes, self.fixed = prices, prices.days, wishes, fixed
        self.guesses, self._trust = Guesses(self.days), _HOPEFUL
        sites = {*(own.wish.work for own in wishes), *(shift.site for shift in fixed)}
        self.rivals = rivals(max(self.days.plans.values(), key=lambda plan: len(plan.services)), sites)
        self._expected: dict[Problem, float] = {}

    def run(self, halt: Halt) -> Schedule:
        """It ends when its best hope has a price. The longest works are placed first."""
        schedule, tried = dict[int, Way](), list[Schedule]()
        for number in sorted(range(len(self.wishes)), key=lambda number: -self.wishes[number].wish.minutes):
            schedule[number] = self._placed(number, schedule)
        while not tried or not halt():
            schedule = self._improved(schedule)
            if schedule in tried:
                break
            tried.append(self._priced(schedule))
        self._trust = _WARY
        tried.append(self._priced(self._improved(min(tried, key=self.price))))
        return min(tried, key=self.price)

    def shifts(self, schedule: Schedule) -> list[Shift]:
        return [*self.fixed, *chain.from_iterable(schedule.values())]

    def problems(self, schedule: Schedule) -> dict[date, Problem]:
        return self.days.problems(self.shifts(schedule))

    def price(self, schedule: Schedule) -> tuple[int, int, float]:
        """To compare by: its days without a timetable, the diversions that it cuts, and what its other days cost."""
        values = [self.prices[problem].value for problem in self.problems(schedule).values()]
        return values.count(np.inf), len(self.clashes(self.shifts(schedule))), sum(v for v in values if v < np.inf)

    def clashes(self, shifts: Collection[Shift]) -> list[tuple[Shift, Shift]]:
        """Rivals that are closed at the same time, while both have trains to hinder."""
        pairs = combinations(shifts, 2) if self.rivals else ()
        together = ((a, b) for a, b in pairs if a.overlaps(b) and (a.site, b.site) in self.rivals)
        return [(a, b) for a, b in together if self.parts_hit(a) and self.parts_hit(b)]

    def parts_hit(self, shift: Shift) -> set[object]:
        possessions = self.days.possessions(shift)
        return {(day, part) for day, own in possessions for part in self.guesses.by_part(self.days.like[day], [own])}

    def expected(self, problem: Problem) -> float:
        """A rough timetable is about as far above the optimum as its bound is below."""
        if problem not in self._expected:
            if price := self.prices.known.get(problem):
                own = price.value if self.prices.for_passengers else (price.value + price.floor) / 2
            else:
                own = max(self._trust * self.guesses(problem), self.prices.floor(problem))
            self._expected[problem] = min(own, _NO_TIMETABLE)
        return self._expected[problem]

    def _priced(self, schedule: Schedule) -> Schedule:
        self.prices.survey(self.problems(schedule).values())
        self._expected.clear()
        solved = (problem for problem, price in self.prices.known.items() if price.value < np.inf)
        self.guesses.learn({problem: self.expected(problem) for problem in solved})
        return schedule

    def _hope(self, schedule: Schedule) -> float:
        clashes = len(self.clashes(self.shifts(schedule)))
        return sum(map(self.expected, self.problems(schedule).values())) + _CUT_DIVERSION * clashes

    def _improved(self, start: Schedule) -> dict[int, Way]:
        """Until no work gains by a move, and no two do by moving together."""
        self._expected.clear()
        schedule, hope, gained = dict(start), self._hope(start), True
        while gained and hope > SAME:
            gained = False
            for numbers in self._moves(schedule):
                if (own := self._hope(moved := self._moved(schedule, numbers))) < hope - SAME:
                    schedule, hope, gained = moved, own, True
        return schedule

    def _moves(self, schedule: Schedule) -> Iterator[tuple[int, ...]]:
        """Each work alone; then pairs that are in each other's way, or of which one may find the other's shadow."""
        yield from ((number,) for number in schedule)
        costly = [number for number, way in schedule.items() if any(map(self.parts_hit, way))]
        for a, b in permutations(costly, 2):
            one, other = self.wishes[a].wish, self.wishes[b].wish
            may_meet = one.earliest < other.latest and other.earliest < one.latest
            if may_meet and ((one.work, other.work) in self.rivals or self._share_parts(one.work, other.work)):
                yield a, b

    def _share_parts(self, site: Site, other: Site) -> bool:
        for day in set(self.days.like.values()):
            if {hit.part for hit in self.guesses.hits(day, site)} & {hit.part for hit in self.guesses.hits(day, other)}:
                return True
        return False

    def _moved(self, schedule: Schedule, numbers: Sequence[int]) -> dict[int, Way]:
        """Of two, the first goes where the second can join it, unless they are to be kept apart."""
        moved = {number: way for number, way in schedule.items() if number not in numbers}
        first, last = self.wishes[numbers[0]], self.wishes[numbers[-1]]
        joins = first is not last and (first.wish.work, last.wish.work) not in self.rivals
        for number in numbers:
            moved[number] = self._placed(number, moved, last if joins and number == numbers[0] else None)
        return moved

    def _placed(self, number: int, others: Schedule, beside: Shifts | None = None) -> Way:
        """The way that adds least to the others."""
        wish, costs = self.wishes[number], self._added(self.wishes[number], others)
        if beside:
            rows = beside.allowed.any(axis=1)
            starts, ends = beside.starts[rows], np.where(beside.allowed, beside.ends, 0).max(axis=1)[rows]
            last_before = np.searchsorted(starts, wish.ends) - 1
            costs += _CUT_DIVERSION * ((last_before < 0) | (ends[last_before] <= wish.starts[:, None]))
        return min(wish.trimmed(wish.cheapest(costs)), key=lambda way: self._hope({**others, number: way}))

    def _added(self, wish: Shifts, others: Schedule) -> Costs:
        """By each of its shifts."""
        days, site, problems = self.days, wish.wish.work, self.problems(others)
        costs: Costs = _FOR_AN_HOUR * (wish.ends - wish.starts[:, None]) / 3600
        hinders = np.zeros(wish.ends.shape, bool)
        for day in days.near(int(wish.starts[0]), int(wish.ends.max())):
            before = problems.get(day, Problem(days.like[day], frozenset()))
            starts, ends = days.narrowed(day, site, *days.on_clock(day, wish.starts[:, None], wish.ends))
            touches, starts = starts < ends, np.broadcast_to(starts, ends.shape)
            starts, ends = starts[touches], ends[touches]
            costs[touches] += self._added_on_a_day(before, site, starts, ends)
            if self.rivals:
                hinders[touches] |= self.guesses.added(Problem(before.day, frozenset()), site, starts, ends) > 0
        for rival in (own for own in self.shifts(others) if (site, own.site) in self.rivals and self.parts_hit(own)):
            costs += _CUT_DIVERSION * (hinders & (wish.starts[:, None] < rival.end) & (wish.ends > rival.start))
        return costs

    def _added_on_a_day(self, before: Problem, site: Site, starts: Times, ends: Times) -> Costs:
        together: Costs = self._trust * (self.guesses(before) + self.guesses.added(before, site, starts, ends))
        for problem in self.prices.known:
            if problem.day == before.day and len(new := problem.possessions - before.possessions) == 1:
                (own,) = new
                if own.site == site and before.possessions <= problem.possessions:
                    together[(starts == own.start) & (ends == own.end)] = self.expected(problem)
        if not before.possessions:
            return together
        return together - min(self.expected(before), float(together.min(initial=np.inf))) + _FOR_SHARING_A_DAY
