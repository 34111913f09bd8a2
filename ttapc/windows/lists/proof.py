"""Going through all choices, for each group of works that is small enough and shares no day with another."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import islice, product
from math import prod

from ttapc.backends.protocol import Halt
from ttapc.windows.cheapest import Contest
from ttapc.windows.days import Problem
from ttapc.windows.lists.search import Schedule, Search
from ttapc.windows.lists.shifts import Shifts, Way
from ttapc.windows.prices import SAME

MOST_CHOICES = 120_000


def best_of_all(search: Search, schedule: Schedule, limit: float, halt: Halt) -> tuple[Schedule, bool]:
    """The cheapest that is found, and whether that is proved. A job gets `limit` seconds."""
    proved = True
    for numbers, dates in sorted(_groups(search), key=lambda group: len(group[0])):
        own = {number: schedule[number] for number in numbers}
        if not search.clashes(search.shifts(own)) and search.prices.total(_problems(search, own, dates)) < SAME:
            continue
        if halt() or not (choices := _choices(search, own, dates)):
            proved = False
            continue
        search.prices.expect(0)
        contest = Contest(search.prices, problems := list(choices), limit)
        if search.prices.total(cheapest := problems[contest.run(halt)]) < float("inf"):
            schedule = {**schedule, **choices[cheapest]}
        proved &= contest.proved and schedule.items() >= choices[cheapest].items()
    return schedule, proved


def _groups(search: Search) -> Iterator[tuple[list[int], set[date]]]:
    """The wishes that can meet on a day, with those days."""
    groups = list[tuple[list[int], set[date]]]()
    for number, wish in enumerate(search.wishes):
        dates = _dates(search, wish)
        joined = [group for group in groups if group[1] & dates]
        groups = [group for group in groups if group not in joined]
        groups.append(([*(n for group in joined for n in group[0]), number], dates.union(*(own for _, own in joined))))
    return iter(groups)


def _dates(search: Search, wish: Shifts) -> set[date]:
    days, found = search.days, set()
    for day in days.near(int(wish.starts[0]), int(wish.ends.max())):
        starts, ends = days.narrowed(day, wish.wish.work, *days.on_clock(day, wish.starts[:, None], wish.ends))
        if (wish.allowed & (starts < ends)).any():
            found.add(day)
    return found


def _problems(search: Search, schedule: Schedule, dates: set[date]) -> tuple[Problem, ...]:
    return tuple(problem for day, problem in search.problems(schedule).items() if day in dates)


def _choices(search: Search, found: Schedule, dates: set[date]) -> dict[Sequence[Problem], Schedule]:
    """The distinct ones among those that cut fewest diversions, the most hopeful first. None if there are too many."""
    ways = list[list[Way]]()
    for number in found:
        room = MOST_CHOICES // prod(len(own) for own in ways)
        ways.append(list(islice(search.wishes[number].ways(), room + 1)))
        if len(ways[-1]) > room:
            return {}
    schedules = [found, *(dict(zip(found, own, strict=True)) for own in product(*ways))]
    clashes = [len(search.clashes(search.shifts(schedule))) for schedule in schedules]
    choices, fewest = dict[Sequence[Problem], Schedule](), min(clashes)
    for schedule in (own for own, count in zip(schedules, clashes, strict=True) if count == fewest):
        choices.setdefault(_problems(search, schedule, dates), schedule)
    return dict(sorted(choices.items(), key=lambda entry: (entry[1] is not found, sum(map(search.expected, entry[0])))))
