"""Which of several choices is the cheapest. A choice is dropped once its bound loses, and needs no proof of its own."""

from collections import deque
from collections.abc import Iterator, Sequence
from math import inf

from ttapc.backends.protocol import Halt, never
from ttapc.windows.days import Problem
from ttapc.windows.prices import SAME, Prices, Request

Choice = Sequence[Problem]
"""A problem for each day that it touches."""


class Contest:
    """Takes the choices in their order, so the most promising should come first. A job gets `limit` seconds."""

    def __init__(self, prices: Prices, choices: Sequence[Choice], limit: float) -> None:
        self._prices, self._choices, self._limit, self._open = prices, choices, limit, deque(choices)
        self._best = min(map(prices.total, choices))

    def run(self, halt: Halt = never) -> int:
        """The position of the cheapest that was found."""
        self._prices.work(lambda: None if halt() else self._next_request())
        return min(range(len(self._choices)), key=lambda number: self._prices.total(self._choices[number]))

    @property
    def proved(self) -> bool:
        """Whether no timetable for any choice costs less than that."""
        best = min(map(self._prices.total, self._choices))
        return all(sum(map(self._prices.floor, choice)) >= best - SAME for choice in self._choices)

    def _next_request(self) -> Request | None:
        prices, waiting, found = self._prices, list[Choice](), None
        while self._open and not found:
            choice = self._open.popleft()
            requests = list(self._requests(choice))
            self._best = min(self._best, prices.total(choice))
            if requests:
                waiting.append(choice)
                found = next((own for own in requests if not prices.is_running(own.problem)), None)
        self._open.extendleft(reversed(waiting))
        return found

    def _requests(self, choice: Choice) -> Iterator[Request]:
        """Each site is first priced alone, since that bounds every choice that has it."""
        prices = self._prices
        if (floor := sum(map(prices.floor, choice))) >= self._best - SAME:
            return
        unknown = [problem for problem in choice if prices.needs(Request(problem))]
        alone = (Problem(own.day, frozenset([one])) for own in unknown for one in own.possessions)
        first = [own for own in alone if prices.needs(Request(own))] or unknown
        yield from (Request(problem, None, self._best - floor + prices.floor(problem)) for problem in first)
        leads = prices.total(choice) <= self._best
        for problem in () if first else choice:
            request = Request(problem, self._limit, inf if leads else self._best - floor + prices.floor(problem))
            if prices.needs(request):
                yield request
